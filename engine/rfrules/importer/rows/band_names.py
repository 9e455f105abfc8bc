"""Take a row's frequency from the name of its band, where nothing else gives it."""

import re
from collections.abc import Sequence

from rfrules.errors import refuse
from rfrules.hints import Hint, Setting
from rfrules.importer.meanings.entries import Entry
from rfrules.importer.meanings.meaning import Column
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.words.bands import Band, band_named, is_in_a_named_band
from rfrules.units.numbers import tidy

_NUMBER = r"\d+(?:\.\d+)?"
_RANGE = re.compile(rf"(?<![\w.,]){_NUMBER} ?(?:[kMG]Hz)? ?(?:[-~]|to) ?{_NUMBER} ?[kMG]Hz", re.IGNORECASE)
_ONE = re.compile(rf"(?<![\w.,]){_NUMBER} ?(?:[kMG]Hz|G\b)", re.IGNORECASE)
_WIDEST_CHANNEL = 320
"""In MHz. In the name of a mode, a number up to this is more often a bandwidth than a frequency."""


def frequency_by_name(
    labels: Sequence[tuple[Column, str]],
    section: str,
    captions: Sequence[str],
    stated: Sequence[Entry],
    remarks: Remarks,
) -> str | None:
    """`stated` holds the frequencies that the notes give. They stay, and a row whose band lies elsewhere is refused."""
    text = tidy(" ".join(cell[:60] for _, cell in labels))
    written = _RANGE.search(text)
    band = None if written else band_named(text)
    if band and section and (narrower := band_named(f"{section} {text}")) and _is_within(narrower, band):
        band = narrower
    if stated and (not band or any(_overlaps(band, each) for each in stated)) and not written:
        return None
    if stated and band:
        message = f"'{text[:60]}' names a band of {band}, but the frequency is stated as {stated[0].text}"
        hint = Hint(
            "give each row its frequency, or all one as in ",
            Setting("settings", stated[0].text, stated[0].column.meaning.name),
        )
        raise refuse("conflict", message, stated[0].text.at, hint)
    if written or (not band and (written := _one_frequency(labels))):
        remarks.warn("The frequency is taken from the rows' names. The edge of a band may be less favourable.")
        return written[0] + (" MHz" if written[0][-1].isdigit() else "")
    of_captions = {own: caption for caption in captions if (own := band_named(caption))}
    if not band and section:
        band, text = band_named(section), section
    if not band and len(of_captions) == 1:
        ((band, text),) = of_captions.items()
    if band:
        said = "No frequency is given, so the name of the band gives it, from a model-transcribed list"
        remarks.listed(said, f"{band} for '{text[:60]}'")
    return str(band) if band else None


def _one_frequency(labels: Sequence[tuple[Column, str]]) -> re.Match[str] | None:
    for column, cell in labels:
        is_of_bands = column.meaning.says("band")
        for found in _ONE.finditer(tidy(cell[:200])):
            is_bandwidth = "m" in found[0].lower() and float(re.sub(r"[^\d.]", "", found[0])) <= _WIDEST_CHANNEL
            if is_of_bands or (not is_bandwidth and not found[0].endswith("G") and "k" not in found[0].lower()):
                return found
        bare = re.fullmatch(r"\d{3,5}(?:\.\d+)?", cell.strip())
        if is_of_bands and bare and is_in_a_named_band(float(bare[0])) and float(bare[0]) > _WIDEST_CHANNEL:
            return bare
    return None


def _is_within(band: Band, other: Band) -> bool:
    return other.low <= band.low and band.high <= other.high


def _overlaps(band: Band, stated: Entry) -> bool:
    amounts = stated.spelled.amounts if stated.spelled else ()
    return bool(amounts) and amounts[0].value <= band.high * 1e6 and band.low * 1e6 <= amounts[-1].value
