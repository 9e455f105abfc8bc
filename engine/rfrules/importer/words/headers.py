"""Take a header apart: its units, a distance that it states, and its words in a form that can be matched."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.numbers import MAX_LENGTH, SpellingError, tidy
from rfrules.units.registry import Unit
from rfrules.units.spelling import fitting_unit, spelled_unit

_BRACKETED = re.compile(r"[(\[{【]\s*(?:(?:in|en|unit:?) )?(?:±|\+/-)? ?([^()\[\]{}【】]*?)\s*[)\]}】]")
_UNIT_AMONG_WORDS = re.compile(r"(?<=\d) (?=dB|[mu]?W\b|W/|mW/|[cm]m$)")
_AFTER_A_SLASH = re.compile(r"/ ?([A-Za-z]+/[A-Za-z]+\^?\d?)$")
_WORD_BEFORE_A_UNIT = re.compile(r"(?<![\w-])[A-Za-z]{3,9}(?= (?:dB[idm]?|[cm]m|m?W|watts?)\b)")
_BRACKETED_AFTER_NUMBER = re.compile(r"(?<=\d) ?[(\[]([^()\[\]\d][^()\[\]]{0,9})[)\]]")
_BARE = re.compile(
    r"(?<![A-Za-z\d.])(?<!\d )[A-Za-z]+(?: ?/ ?[A-Za-z]+(?:\^?\d)?)?(?![A-Za-z\d.])|(?<![\d ])%|(?<!\d) %|^%"
)
_AT = re.compile(
    r",? ?\(?(?:@ ?(?:[dr] ?=)?|\b(?:at|bei|in|à)\b(?: [dr] ?=)?|\b[dr] ?=) ?"
    r"(\d[\d.]* ?(?:[cm]?m|met(?:er|re)s?|ft|feet))\b\)?|\((\d[\d.]* ?[cm]?m)\)",
    re.IGNORECASE,
)
_AFTER_NUMBER = re.compile(r"\d ?(%|[A-Za-z]+(?:/[A-Za-z]+(?:(?:\^|\*\*)?\d)?)?)")
_BEFORE_A_SQUARE = re.compile(r"(?<=m)\s+(?=²|2\s*[)\]])")
_TOKEN = re.compile(r"\d+(?:\.\d+)?|[a-z]+|[^\W\d_a-z]+|[±/+#√∑]")
# As words of a header these are far more often labels than units: Antenna A, Distance (min), SAR (1 g).
_NO_UNITS = {"a", "g", "h", "j", "s", "v", "min", "ratio", "second", "foot", "hour", "meter", "metre"}
_NO_UNITS_OF_VALUES = _NO_UNITS - {"meter", "metre", "foot", "min"}
_NO_BARE_UNITS = {*_NO_UNITS, "in", "us", "ma", "mt", "ut", "um", "lin", "minute", "sec"}


class Header(NamedTuple):
    text: str
    words: str
    """Without the units, in lower case, and with one space between any two."""
    units: tuple[str, ...]
    """As they were written. The last counts for a cell that has one value."""
    at: str
    """A distance that it states, as in "at 20 cm"."""

    @property
    def name(self) -> str:
        """Its text without a unit in brackets."""
        return " ".join(_BRACKETED.sub(lambda found: "" if is_unit(found[1]) else found[0], self.text).split())

    def is_like(self, unit_cell: str) -> bool:
        """Whether a header that is only a unit can be the same figure in another unit."""
        other = "".join(read_header(f"({unit_cell.strip('()[] ')})").units)
        if not self.units:
            return bool(self.words) and not is_like(other, "Hz")
        is_gain = {self.units[-1].lower(), other.lower()} & {"dbi", "dbd"} and is_like(other, "linear")
        return bool(is_gain or is_like(other, self.units[-1])) and other != self.units[-1]


@lru_cache(maxsize=8192)
def normal(text: str) -> str:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][A-Za-z])|(?<=\b[TR]x)(?=[A-Z])", " ", tidy(text[:MAX_LENGTH]))  # TxPower
    text = re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", re.sub(r"\+ ?/ ?-", "±", text.lower()))  # E.I.R.P.
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.replace("ß", "ss").replace("^?", " ")))
    return " ".join(_TOKEN.findall(unicodedata.normalize("NFC", plain)))


@lru_cache(maxsize=8192)
def read_header(text: str) -> Header:
    rest = tidy(_BEFORE_A_SQUARE.sub("", text[:MAX_LENGTH]))
    rest = rest.lower() if rest.isupper() else rest  # in capitals, MW says nothing about milli or mega
    at = _AT.search(rest)
    rest, found = _UNIT_AMONG_WORDS.sub("  ", _AT.sub(" ", rest)), {}
    if (quotient := _AFTER_A_SLASH.search(rest)) and is_unit(quotient[1]):
        rest = f"{rest[: quotient.start()]} ({quotient[1]})"
    timed = "time" in rest.lower() and "averag" not in rest.lower()

    def take(match: re.Match[str]) -> str:
        unit, bare = (match[1].rstrip("."), False) if match.re is _BRACKETED else (match[0].strip(), True)
        barred = unit.lower() in (_NO_BARE_UNITS if bare else _NO_UNITS - {"meter", "metre"}) and not (
            timed and unit in ("min", "s")
        )
        if is_unit(unit) and not barred and not (bare and unit in ("m", "M") and match.string[match.end() :].strip()):
            found[match.start()] = unit
            return " " * len(match[0])
        head, slash, tail = match[0].partition("/")
        if bare and slash and tail.strip().lower() not in _NO_BARE_UNITS and is_unit(tail.strip()):  # Distance/mm
            if is_unit(head) and head.strip().lower() not in _NO_BARE_UNITS:  # dBm/mW
                found[match.start()], head = head.strip(), ""
            found[match.end()] = tail.strip()
            return head.ljust(len(match[0]))
        return match[0]

    rest = _BARE.sub(take, _BRACKETED.sub(take, rest))
    words = re.sub(r" (?:in|en|/)$", "", normal(rest))
    return Header(
        text, words, tuple(dict.fromkeys(found[place] for place in sorted(found))), (at[1] or at[2]) if at else ""
    )


def is_unit(text: str) -> bool:
    try:
        return bool(text.strip("() .^")) and spelled_unit(text) is not None
    except SpellingError:  # a slip such as MW, which is reported once the column is known
        return True


def with_plain_units(text: str) -> str:
    """A tidied text in which "23 (dBm)" has become "23 dBm", and "five cm" has become "5 cm"."""
    text = _WORD_BEFORE_A_UNIT.sub(lambda found: lexicon().numbers.get(found[0].lower(), found[0]), text)
    if "(" not in text and "[" not in text:
        return text
    return _BRACKETED_AFTER_NUMBER.sub(lambda found: f" {found[1]}" if value_unit(found[1], "") else found[0], text)


@lru_cache(maxsize=4096)
def unit_in(cell: str) -> str:
    """The first unit after a number in a cell."""
    found = (each[1].rstrip("/") for each in _AFTER_NUMBER.finditer(with_plain_units(tidy(cell[:MAX_LENGTH]))))
    return next((each for each in found if is_unit(each) and each.lower() not in _NO_UNITS_OF_VALUES), "")


def value_unit(word: str, following: str) -> str:
    """The word after a number in a sentence, if it is that number's unit. In "2 in phase" it is none."""
    word = word.strip()
    if word.lower() in ("in", "us", "ma", "mt", "ut", "um", "lin") and following.strip()[:1].isalpha():
        return ""
    return word if is_unit(word) and word.lower() not in _NO_UNITS_OF_VALUES else ""


def known_unit(text: str) -> Unit | None:
    return spelled_unit(text.lower())


@lru_cache(maxsize=4096)
def is_like(unit: str, other: str, exactly: bool = False) -> bool:
    """Whether two units are of one dimension or, for pure numbers, the same."""
    own, model = known_unit(unit), known_unit(other)
    if not unit or not other or not own or not model:
        return unit == other
    return own.name == model.name if exactly or not model.dimension else own.dimension == model.dimension


def suits(unit: str, declared: Input) -> bool:
    with suppress(SpellingError):
        return declared.is_number and bool(fitting_unit(unit.lower(), declared.unit, declared.form))
    return False


@lru_cache(maxsize=4096)
def is_unit_cell(cell: str) -> bool:
    text = tidy(cell[:40]).strip("[]() ")
    return not text[:1].isdigit() and is_unit(text) and (text.lower() not in _NO_BARE_UNITS or text == "A/m")


def split_target(text: str) -> tuple[str, str]:
    """A name, and the unit in brackets after it."""
    found = re.fullmatch(r"(.+?) ?[(\[](.*)[)\]]", text.strip())
    return (found[1], found[2].strip()) if found else (text.strip(), "")
