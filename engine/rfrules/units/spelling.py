"""Read one number with its unit, as filed reports spell them."""

import math
import re
from dataclasses import replace
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from rfrules.units.numbers import NUMBER, SpellingError, half_unit, plain_number, to_float
from rfrules.units.registry import DECIBEL_SYMBOLS, SYMBOLS, Unit, describe, unit

_AMOUNT = re.compile(rf"({NUMBER}) ?((?:[^\W\d]|%).*)?")
_PREFIXES = {"": "", "pico": "p", "nano": "n", "micro": "u", "milli": "m", "centi": "c", "kilo": "k"}
_PREFIXES |= {"mega": "M", "giga": "G", "tera": "T"}
_WORDS = {"watt": "W", "hertz": "Hz", "meter": "m", "metre": "m", "volt": "V", "ampere": "A", "second": "s"}
_OTHERS = {"in": "inch", "inches": "inch", "feet": "ft", "foot": "ft", "sec": "s", "msec": "ms", "min": "minute"}
_OTHERS |= {"minutes": "minute", "mins": "minute", "hours": "hour"}
_OTHERS |= {
    "h": "hour",
    "percent": "%",
    "pct": "%",
    "%": "%",
    "dbmw": "dBm",
    "dbic": "dBi",
    "decibel": "dB",
    "decibels": "dB",
}
_OTHERS |= dict.fromkeys(("linear", "numeric", "numerical", "lin", "ratio"), "linear")


class Form(StrEnum):
    """How an input is spelled. Pure numbers need this, since `dB` and `%` mean different things for each."""

    MEASURE = "measure"
    GAIN = "gain"
    INCREASE = "increase"
    DECIBELS = "decibels"
    FRACTION = "fraction"

    __hash__ = str.__hash__  # Enum's own is written in Python, and this is a key on every value read


_FORM_UNITS = {
    Form.GAIN: ("dBi", "dBd", "linear", "dB"),
    Form.INCREASE: ("dB", "%"),
    Form.DECIBELS: ("dB",),
    Form.FRACTION: ("%", ""),
}


class Amount(NamedTuple):
    """A number as it was written, its unit, and its value in SI units."""

    number: str
    unit: Unit
    value: float

    def __str__(self) -> str:
        return f"{self.number} {self.unit.name}" if self.unit.name else self.number

    def is_rounding_of(self, value: float) -> bool:
        """Whether `value`, in this unit and to these digits, would be printed like this."""
        exact = self.unit.from_base(value)
        return abs(exact - float(self.number)) <= half_unit(self.number) * (1 + 1e-9)


@cache
def _spellings() -> dict[str, str]:
    names = {symbol.lower(): symbol for symbol in SYMBOLS + DECIBEL_SYMBOLS}
    for prefix, letter in _PREFIXES.items():
        for word, symbol in _WORDS.items():
            if letter + symbol in SYMBOLS:
                names[prefix + word] = names[f"{prefix}{word}s"] = letter + symbol
    return names | _OTHERS


@lru_cache(maxsize=1024)
def spelled_unit(text: str) -> Unit | None:
    """The unit that this tidied text spells, in any letter case."""
    text = re.sub(r"[ ^()]|\*\*|\.$", "", text)
    if slip := re.match("MW|mHz", text):
        meant = "mW" if slip[0] == "MW" else "MHz"
        raise SpellingError(f"'{slip[0]}' is almost surely a slip", f"write {meant}, if that is meant", "unit")
    names = _spellings()
    name = names.get(text.lower()) or re.sub("[a-z]+", lambda word: names.get(word[0], "?"), text.lower())
    try:
        return unit(name)
    except KeyError:
        return None


@lru_cache(maxsize=1024)
def fitting_unit(text: str, like: Unit, form: Form = Form.MEASURE) -> Unit:
    """The unit that the text spells, which must suit an input of this form that is declared in `like`."""
    found = spelled_unit(text)
    allowed = _FORM_UNITS.get(form)
    hint = f"use {' or '.join(filter(None, allowed[:3]))}" if allowed else f"use a unit such as {like.name}"
    if found is None:
        raise SpellingError(f"unknown unit '{text}'", hint if like.name or allowed else "give a plain number", "unit")
    if found.name in allowed if allowed else found.dimension == like.dimension:
        return replace(found, offset=100.0) if form is Form.INCREASE and found.name == "%" else found
    if not text:
        raise SpellingError("the unit is missing", hint, "unit")
    if allowed:
        raise SpellingError(f"'{text}' is the wrong unit here", hint, "unit")
    raise SpellingError(f"'{text}' is {describe(found.dimension)}, not {describe(like.dimension)}", hint, "unit")


def split_amount(text: str) -> tuple[str, str]:
    """The number and the unit of a tidied text, both still as they were written."""
    if found := _AMOUNT.fullmatch(text.strip()):
        return found[1], found[2] or ""
    raise SpellingError(f"cannot read '{text}' as a number with a unit")


def amount(number: str, given: Unit) -> Amount:
    number = plain_number(number)
    try:
        value = given.to_base(to_float(number))
    except OverflowError:
        value = math.inf
    if not math.isfinite(value):
        raise SpellingError(f"{number} {given.name} is too large")
    return Amount(number, given, value + 0.0)


def read_amount(text: str, like: Unit, form: Form = Form.MEASURE) -> Amount:
    number, spelled = split_amount(text)
    return amount(number, fitting_unit(spelled, like, form))


def reconcile(first: Amount, second: Amount, lower: bool = False) -> Amount | None:
    """Of two printed forms of one value, the one that the other was rounded from; None if they disagree.

    Where that cannot be told, the higher is taken, or else the `lower`.
    """
    origins = [one for one, other in ((first, second), (second, first)) if other.is_rounding_of(one.value)]
    if origins:  # where either could be, labs have worked out the linear figure from the decibels
        return max(origins, key=lambda each: (bool(each.unit.per_decade), -each.value if lower else each.value))
    low, high = sorted((first, second), key=lambda each: each.value)
    try:
        top = low.unit.to_base(float(low.number) + half_unit(low.number))
    except OverflowError:
        return None
    return (low if lower else high) if high.is_rounding_of(top) else None


def deviation(printed: Amount, value: float) -> float:
    """How far a printed figure is from a value, as a share of the value; for decibels, as a ratio of powers."""
    if printed.unit.per_decade:
        return abs(10 ** min((float(printed.number) - printed.unit.from_base(value)) / 10, 99) - 1)
    return abs(printed.value - value) / abs(value) if value else math.inf if printed.value else 0.0


def agrees(printed: Amount, value: float) -> bool:
    """Within half a unit of the last printed digit; a whole number must also be within 5 %."""
    whole = half_unit(printed.number) >= 0.5
    return printed.is_rounding_of(value) and (not whole or deviation(printed, value) <= 0.05)
