"""Read a whole value: a band, a tolerance, a measuring distance, a bound, a ratio, or two forms of one figure."""

import math
import re
from contextlib import suppress
from typing import NamedTuple

from rfrules.units.numbers import MAX_LENGTH, NUMBER, SpellingError, tidy
from rfrules.units.precision import at_most, below
from rfrules.units.registry import Unit, unit
from rfrules.units.spelling import Amount, Form, amount, fitting_unit, read_amount, reconcile, split_amount

_SIMPLE = re.compile(r"([+-]?\d+(?:\.\d+)?) ?([A-Za-z%]+)")
_BOUND = re.compile(r"(<=?|>=?|[≤≦≥≧]) ?(.+)")
_AT = re.compile(r"(.+?) ?\(?(?:@|\b(?i:at)(?![A-Za-z])) ?([^()]+)\)?")
_TOLERANCE = re.compile(r"([^±]+?) ?(\()? ?± ?([^()]+)(?(2)\)) ?(.*)")
_TWO_FORMS = re.compile(rf"([^()]+?) ?\( ?({NUMBER}[^()]*)\)")
_BAND = re.compile(rf"({NUMBER}) ?([A-Za-z]*?) ?(?:--?|~|\.\.\.?|(?i:to)) ?({NUMBER}) ?([A-Za-z]*)")
_RATIO = re.compile(rf"({NUMBER}) ?([A-Za-z]*) ?[/:] ?({NUMBER}) ?([A-Za-z]*)")
_PLUS_MINUS = re.compile(r"\+ ?/? ?-")
_UNEVEN = re.compile(r"\+ ?(\d[\d.]*) ?(dB|%)? ?/ ?- ?\d[\d.]*(?(2) ?\2)")  # of +2/-1, only the +2 matters
_LOW_FIRST = re.compile(r"- ?(\d[\d.]*) ?(dB|%)? ?[/~] ?\+ ?(\d[\d.]*) ?((?:dB|%)?)")
_FOOTNOTE = re.compile(r"[*†‡]+(?=$| ?[A-Za-z(%])| ?[(\[](?i:see )?(?i:note) ?\d*[)\]]")
_FREE_SPACE = 377
SLACK = 1.02
"""How far two figures may be apart without a word."""
_CHANNELS = re.compile(rf"({NUMBER}(?: ?/ ?{NUMBER})+) ?([A-Za-z]+)")


class Spelled(NamedTuple):
    """What one piece of text says."""

    amounts: tuple[Amount, ...]
    """One amount, or the two ends of a band."""
    bound: str = ""
    """`<` or `>` if the text gives only a bound."""
    tolerance: str = ""
    at: str = ""
    doubt: str = ""
    """A warning on how it was read."""


def read_value(
    text: str,
    like: Unit,
    form: Form = Form.MEASURE,
    band: bool = False,
    safer_higher: bool | None = None,
    lower_of_equals: bool = False,
) -> Spelled:
    """Read text for an input that is declared in the unit `like`. Raises SpellingError.

    Of two forms of one figure that disagree, the less favourable counts, if `safer_higher` tells which that is.
    Of two that agree, the higher counts where either may be the other rounded; with `lower_of_equals`, the lower.
    """
    if len(text) > MAX_LENGTH:
        raise SpellingError(f"a value may be at most {MAX_LENGTH} characters long")
    if (found := _SIMPLE.fullmatch(text)) and found[2] != "G":
        return Spelled((amount(found[1], fitting_unit(found[2], like, form)),))
    text = _LOW_FIRST.sub(r"+\3\4/-\1\4", without_footnote(tidy(text)))
    text = _UNEVEN.sub(r"±\1\2", _PLUS_MINUS.sub("±", text))
    if band:
        text = re.sub(r"(?<=\d)G\b", " GHz", text)
    if not text:
        raise SpellingError("there is no value", "give one, or leave the key out")
    if band and (found := _BAND.fullmatch(text)):
        low = amount(found[1], fitting_unit(found[2] or found[4], like))
        return Spelled(ordered_band(low, amount(found[3], fitting_unit(found[4] or found[2], like))))
    if band and (found := _CHANNELS.fullmatch(text)):
        channels = sorted(
            (amount(each.strip(), fitting_unit(found[2], like)) for each in found[1].split("/")),
            key=lambda each: each.value,
        )
        return Spelled((channels[0], channels[-1]))
    bound = tolerance = at = ""
    if found := _BOUND.fullmatch(text):
        bound, text = "<" if found[1][0] in "<≤≦" else ">", found[2]
    if found := _AT.fullmatch(text):
        text, at = found[1], found[2]
    if form is Form.INCREASE:
        text = text.removeprefix("±").strip()
    elif found := _TOLERANCE.fullmatch(text):
        text, tolerance = _split_tolerance(found[1], f"{found[3]} {found[4]}".strip(), like, form)
    if at and (converted := _from_magnetic(text, like)):
        doubt = f"'{text}' is a magnetic field. It is taken as a plane wave, with E = {_FREE_SPACE} Ω · H."
        return Spelled((converted,), bound, tolerance, at, doubt)
    value, doubt = _agreed(text, like, form, safer_higher, lower_of_equals)
    return Spelled((value,), bound, tolerance, at, doubt)


def without_footnote(text: str) -> str:
    """A tidied text without marks such as 23.5* and 18 (Note 1)."""
    return _FOOTNOTE.sub("", text).strip()


def less_favourable(first: Amount, second: Amount, safer_higher: bool) -> tuple[Amount, bool]:
    """Of two spellings of one value, the one that counts, and whether they are near enough to go unremarked."""
    low, high = sorted((first, second), key=lambda each: each.value)
    is_near = at_most(high.value, low.value * SLACK)
    return (is_near and reconcile(first, second, safer_higher)) or (low if safer_higher else high), is_near


def _from_magnetic(text: str, like: Unit) -> Amount | None:
    with suppress(SpellingError):
        if like.dimension == unit("V/m").dimension:
            return amount(f"{read_amount(text, unit('A/m')).value * _FREE_SPACE:.12g}", unit("V/m"))
    return None


def ordered_band(low: Amount, high: Amount) -> tuple[Amount, Amount]:
    if below(high.value, low.value):
        raise SpellingError(f"the band runs backwards, from {low} down to {high}", "put the lower edge first", "range")
    return low, high


def _single(text: str, like: Unit, form: Form) -> Amount:
    if form is Form.FRACTION and len(factors := re.split(" ?[×x*·] ?", text)) > 1:
        return amount(f"{math.prod(_single(each, like, form).value for each in factors):.12g}", unit(""))
    if form is Form.FRACTION and (found := _RATIO.fullmatch(text)):
        units = [
            fitting_unit(name, unit("s" if found[2] or found[4] else "")) for name in (found[2] or found[4], found[4])
        ]
        part, whole = amount(found[1], units[0]), amount(found[3], units[1])
        if whole.value <= 0:
            raise SpellingError(f"'{text}' does not divide by a positive number")
        return amount(repr(part.value / whole.value), unit(""))
    result = read_amount(text, like, form)
    if form is Form.FRACTION and not result.unit.name and result.value > 1:
        raise SpellingError(f"a bare '{text}' is ambiguous", f"write {text} %, or a fraction up to 1", "ambiguous")
    return result


def _agreed(text: str, like: Unit, form: Form, safer_higher: bool | None, lower: bool) -> tuple[Amount, str]:
    found = _TWO_FORMS.fullmatch(text)
    if not found:
        return _single(text, like, form), ""
    forms = [found[1], found[2].strip()]
    if form is Form.GAIN and [bool(split_amount(each)[1]) for each in forms].count(True) == 1:
        forms = [each if split_amount(each)[1] else f"{each} linear" for each in forms]
    first, second = (_single(each, like, form) for each in forms)
    if safer_higher is None and (agreed := reconcile(first, second, lower)):
        return agreed, ""
    if safer_higher is None:
        raise SpellingError(f"{first} and {second} do not agree", "keep the one that is right", "conflict")
    value, is_near = less_favourable(first, second, bool(safer_higher))
    return value, "" if is_near else f"{first} and {second} do not agree. The less favourable, {value}, counts."


def _split_tolerance(nominal: str, spread: str, like: Unit, form: Form) -> tuple[str, str]:
    """The nominal value with its unit, and the tolerance in dB or as a percentage."""
    (number, own), (width, other) = split_amount(nominal), split_amount(spread)
    centre = amount(number, fitting_unit(own or other, like, form))
    relative = other.lower() in ("db", "%")
    given = fitting_unit(other, unit("")) if relative else fitting_unit(other or own, like, form)
    step = amount(width, given)
    if given.per_decade and (relative or given == centre.unit):
        return str(centre), f"{step.number} dB"
    if given.per_decade or (centre.unit.per_decade and not relative) or centre.value <= 0:
        raise SpellingError(f"cannot add {step} to {centre}", "give the tolerance in dB or %")
    # A share of a field strength counts twice over in the power.
    exponent = 2 if centre.unit.linear.dimension in (unit("V/m").dimension, unit("A/m").dimension) else 1
    share = step.value if relative else step.value / centre.value
    if not 0 <= share < 1e6:
        raise SpellingError(f"{step} is not a possible tolerance")
    return str(centre), f"{((1 + share) ** exponent - 1) * 100:.12g} %"
