"""A reader with a calculator, who redoes what `explain` prints. It shares nothing with the engine."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

_PREFIXES = {"": 1, "G": 1e9, "M": 1e6, "k": 1e3, "c": 1e-2, "m": 1e-3, "µ": 1e-6}
SIZES = {prefix + unit: size for unit in ("W", "Hz", "m", "V", "A", "s") for prefix, size in _PREFIXES.items()}
SIZES |= {"kg": 1, "Ω": 1, "%": 0.01, "min": 60, "ft": 0.3048, "inch": 0.0254}
DECIBELS = {
    "dB": (10, 1),
    "dBi": (10, 1),
    "dBd": (10, 10**0.215),
    "dBm": (10, 1e-3),
    "dBW": (10, 1),
    "dBµV/m": (20, 1e-6),
}
FUNCTIONS = {"max": max, "min": min, "log10": math.log10, "ln": math.log, "exp": math.exp, "abs": abs}
FUNCTIONS["floor"] = lambda x: math.floor(float(f"{x:.12g}"))
FUNCTIONS["round"] = lambda x, n=0: float(Decimal(f"{x:.12g}").quantize(Decimal(10) ** -int(n), ROUND_HALF_UP))
_UNIT = "(?:" + "|".join(sorted(SIZES, key=len, reverse=True)) + ")²?"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>\d[\d.]*(?:e-?\d+)?)|(?P<call>(?:{'|'.join(FUNCTIONS)})\()|(?P<decibels>dBµV/m|dB[imWd]?)"
    rf"|(?P<unit>{_UNIT}(?:/{_UNIT})?(?![\w(]))|(?P<sign>[-−+·/^√π(),]))"
)
_RELATIONS = {"<": float.__lt__, "≤": float.__le__, ">": float.__gt__, "≥": float.__ge__}


class NotNumbers(ValueError):
    """The text has names or words in it."""


class Level(float):
    """A value that was written in decibels. Adding one multiplies."""


def calculate(text):
    """The value of a printed calculation, in SI units. A number and the unit after it belong together."""
    tokens, place = [], 0
    while place < len(text.rstrip()):
        if not (found := _TOKEN.match(text, place)):
            raise NotNumbers(text)
        tokens.append((found.lastgroup, found[found.lastgroup]))
        place = found.end()
    if not any(kind == "number" for kind, _ in tokens):
        raise NotNumbers(text)
    calculator = _Calculator(tokens)
    value = calculator.sum()
    if calculator.tokens:
        raise NotNumbers(text)
    return float(value)


def holds(text):
    """Whether a printed comparison is true. Values that agree to 12 digits are equal, as the manual says."""
    parts = re.split(" ([<≤>≥]) ", text)
    values = [float(f"{calculate(side):.11e}") for side in parts[::2]]
    return all(_RELATIONS[sign](*pair) for sign, pair in zip(parts[1::2], pairwise(values), strict=True))


def _size(unit):
    top, _, bottom = unit.partition("/")
    return SIZES[top.rstrip("²")] ** (2 if "²" in top else 1) / (_size(bottom) if bottom else 1)


class _Calculator:
    def __init__(self, tokens):
        self.tokens = tokens

    def take(self, *wanted):
        return self.tokens.pop(0)[1] if self.tokens and set(self.tokens[0]) & set(wanted) else None

    def sum(self):
        total = self.product()
        while sign := self.take("+", "−"):
            term = self.product()
            if isinstance(term, Level):
                total = total * term if sign == "+" else total / term
            else:
                total = total + term if sign == "+" else total - term
        return total

    def product(self):
        value = self.amount()
        while sign := self.take("·", "/"):
            value = value * self.amount() if sign == "·" else value / self.amount()
        return value

    def amount(self):
        value = -self.power() if self.take("−", "-") else self.power()
        if unit := self.take("decibels"):
            per_decade, reference = DECIBELS[unit]
            return Level(10 ** (value / per_decade) * reference)
        return value * _size(unit) if (unit := self.take("unit")) else value

    def power(self):
        base = math.sqrt(self.atom()) if self.take("√") else self.atom()
        return base ** self.atom() if self.take("^") else base

    def atom(self):
        if number := self.take("number"):
            return float(number)
        if unit := self.take("unit"):
            return _size(unit)
        if self.take("π"):
            return math.pi
        if not (opening := self.take("call", "(")):
            raise NotNumbers
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.take(")")
        return arguments[0] if opening == "(" else FUNCTIONS[opening[:-1]](*arguments)
