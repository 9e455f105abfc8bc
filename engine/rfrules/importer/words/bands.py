"""The frequencies that the name of a band stands for."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from rfrules.importer.words.headers import normal
from rfrules.importer.words.lexicon import read_vocabulary

_DATA_RATE = re.compile(r"(LE\W*)[12] ?M\b")
"""As in "BLE 2M", which is not the band of 2 m."""


class Band(NamedTuple):
    low: float
    high: float
    """Both in MHz."""

    def __str__(self) -> str:
        return f"{self.low:g} MHz" if self.low == self.high else f"{self.low:g}-{self.high:g} MHz"


class _Name(NamedTuple):
    parts: Sequence[re.Pattern[str]]
    """Each must be somewhere in the text."""
    band: Band
    rank: int


@cache
def _names() -> list[_Name]:
    data = read_vocabulary("bands.yaml", "bands")

    def pattern(part: str) -> re.Pattern[str]:
        return _any_of(data["words"][part[1:]] if part.startswith("$") else [part])

    return [
        _Name([pattern(part.strip()) for part in name.split("&")], _band(edges), int(entry["rank"]))
        for entry in data["bands"]
        for edges, names in entry["names"].items()
        for name in names
    ]


class _Cellular(NamedTuple):
    number: re.Pattern[str]
    """It finds a band's number, and any further ones, as in "LTE B2/4/5"."""
    unless: re.Pattern[str]
    uplinks: dict[str, Band]


@cache
def _cellular() -> _Cellular:
    data = read_vocabulary("bands.yaml", "bands")["cellular"]
    uplinks = {number: _band(edges) for number, edges in data["uplinks"].items()}
    numerals = {numeral.lower(): uplinks[number] for numeral, number in data["numerals"].items()}
    prefixes, between = ("|".join(map(normal, data[key])) for key in ("prefixes", "between"))
    number = rf"(\d{{1,3}}|{'|'.join(numerals)})(?![\w.])(?! ?(?:[kmg]hz|g|c?m)\b)"
    pattern = re.compile(rf"(?<![\w.])(?:{prefixes})(?: (?:{between}))* {number}((?: / (?:[bn] )?\d+)*)")
    return _Cellular(pattern, _any_of(data["unless"]), uplinks | numerals)


def _any_of(phrases: Sequence[str]) -> re.Pattern[str]:
    return re.compile(rf"(?<![\w.])(?:{'|'.join(re.escape(normal(each)) for each in phrases)})(?![\w.])")


def _band(text: str) -> Band:
    edges = [float(each) for each in text.split("-")]
    return Band(edges[0], edges[-1])


@lru_cache(maxsize=2048)
def band_named(text: str) -> Band | None:
    """Of several names, the most exact counts. If several are as exact, the band over them all does."""
    words = normal(_DATA_RATE.sub(r"\1", text))
    found = [name for name in _names() if all(part.search(words) for part in name.parts)]
    best = max((name.rank for name in found), default=0)
    bands = [name.band for name in found if name.rank == best]
    cellular = _cellular()
    numbered = [] if cellular.unless.search(words) else cellular.number.findall(words)
    if numbers := [each for first, further in numbered for each in (first, *re.findall(r"\d+", further))]:
        if all(number in cellular.uplinks for number in numbers):
            bands = [cellular.uplinks[number] for number in numbers]
        elif best < 2:
            return None
    return Band(min(each.low for each in bands), max(each.high for each in bands)) if bands else None


def words_for_band(text: str) -> str:
    """The fewest words of a text that name the same band as all of them do, as "LTE Band 13"."""
    words = text.split()[-25:]
    if not (band := band_named(" ".join(words))):
        return ""
    runs = (" ".join(words[start : start + count]) for count in range(1, 5) for start in range(len(words)))
    found = next((each for each in runs if band_named(each) == band), "")
    with_its_system = re.search(rf"(?:\b[A-Z]{{2,5}} )?{re.escape(found)}", " ".join(words))
    return with_its_system[0].strip(",:;()") if found and with_its_system else ""


def is_in_a_named_band(megahertz: float) -> bool:
    bands = [*(name.band for name in _names() if name.rank), *_cellular().uplinks.values()]
    return any(band.low <= megahertz <= band.high for band in bands)
