"""Numbers for people to read. Rounding never hides a difference that matters, nor turns a small value into 0."""

import re
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

DIGITS = 4
GLUE = "\u00a0"
"""A space at which no line breaks."""
NOTHING = "-"
_UNIT_SIGNS = {"percent": "%", "ohm": "Ω", "minute": "min", "linear": ""}


def number_text(value: float, digits: int = DIGITS, towards: int = 0) -> str:
    """To so many significant digits: to the nearest, or up (1) or down (-1). Whole numbers below a million are kept."""
    if digits > 12:  # only where a rounding or a comparison hangs on the last bits
        return f"{value:.{digits}g}"
    if not towards and 1e-4 <= abs(value) < 999:  # the usual case, without the cost of Decimal
        return f"{value * (1 + 1e-15):.{digits}g}"
    exact = Decimal(f"{value:.11e}")
    if not exact or not exact.is_finite():
        return f"{value + 0.0:g}"
    rounding = ROUND_CEILING if towards > 0 else ROUND_FLOOR if towards < 0 else ROUND_HALF_UP
    last = exact.adjusted() - digits + 1
    short = exact.quantize(Decimal(1).scaleb(min(last, 0) if exact.adjusted() < 6 else last), rounding).normalize()
    return f"{short:f}" if -5 < short.adjusted() < max(6, digits) else f"{short:e}".replace("e+", "e")


def digits_apart(first: float, second: float) -> int:
    """The digits that it takes to show which of two numbers is the larger."""
    apart = (digits for digits in range(DIGITS, 13) if number_text(first, digits) != number_text(second, digits))
    return next(apart, DIGITS)


def told_apart(first: float, second: float) -> tuple[str, str]:
    digits = digits_apart(first, second)
    return number_text(first, digits), number_text(second, digits)


def unit_sign(unit: str) -> str:
    """A unit's name as it is printed: mW/cm² for mW/cm2."""
    return _UNIT_SIGNS.get(unit, re.sub("(^|dB)u", r"\1µ", unit.replace("**", "").replace("2", "²")))


def amount_text(number: str, unit: str) -> str:
    return f"{number}{GLUE}{sign}" if (sign := unit_sign(unit)) else number


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def with_unit(number: str, unit: str) -> str:
    return f"{number} {unit}" if unit else number
