"""Interval arithmetic on a value together with its slope, over a span of the one variable."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

_LARGEST_EXPONENT = 1000


@cache
def _context() -> Any:
    from mpmath import iv  # few assessments need it, and it is slow to load

    return iv


def interval(low: float, high: float) -> Any:
    return _context().mpf([low, high])


class Bound(NamedTuple):
    """Two intervals, whose ends are `a` and `b`. An infinite slope stands for a step."""

    value: Any
    slope: Any

    @staticmethod
    def constant(value: float) -> "Bound":
        return Bound(interval(value, value), interval(0, 0))

    @staticmethod
    def unknown() -> "Bound":
        return Bound(interval(-math.inf, math.inf), interval(-math.inf, math.inf))

    @property
    def is_monotonic(self) -> bool:
        return bool(self.slope.a >= 0 or self.slope.b <= 0)

    def __neg__(self) -> "Bound":
        return Bound(-self.value, -self.slope)

    def plus(self, other: "Bound") -> "Bound":
        return Bound(self.value + other.value, self.slope + other.slope)

    def minus(self, other: "Bound") -> "Bound":
        return self.plus(-other)

    def times(self, other: "Bound") -> "Bound":
        return Bound(self.value * other.value, scaled(self.slope, other.value) + scaled(other.slope, self.value))

    def over(self, other: "Bound") -> "Bound":
        return self.times(other.through(1 / other.value, -1 / other.value**2))

    def to_the(self, exponent: "Bound") -> "Bound":
        power = float(exponent.value.a)
        if exponent.slope == 0 and power == int(power):
            return self.through(self.value ** int(power), power * self.value ** (int(power) - 1))
        return exponential(exponent.times(logarithm(self)))

    def through(self, value: Any, derivative: Any) -> "Bound":
        """The bound of a function of this one, by the chain rule."""
        return Bound(value, scaled(self.slope, derivative))


def scaled(slope: Any, factor: Any) -> Any:
    """A slope times a factor. A step keeps its direction."""
    if slope == 0 or factor == 0:
        return interval(0, 0)
    if math.isfinite(float(slope.a)) and math.isfinite(float(slope.b)):
        return slope * factor
    if (slope.a < 0 < slope.b) or (factor.a < 0 < factor.b):
        return interval(-math.inf, math.inf)
    return interval(0, math.inf) if (slope.a >= 0) == (factor.a >= 0) else interval(-math.inf, 0)


def square_root(bound: Bound) -> Bound:
    root = _context().sqrt(bound.value)
    return bound.through(root, 1 / (2 * root))


def exponential(bound: Bound) -> Bound:
    if bound.value.b > _LARGEST_EXPONENT:
        raise OverflowError
    value = _context().exp(interval(max(bound.value.a, -_LARGEST_EXPONENT), max(bound.value.b, -_LARGEST_EXPONENT)))
    return bound.through(value, value)


def logarithm(bound: Bound, base: int | None = None) -> Bound:
    scale = _context().log(base) if base else 1
    return bound.through(_context().log(bound.value) / scale, 1 / (bound.value * scale))


def absolute(bound: Bound) -> Bound:
    if bound.value.a >= 0:
        return bound
    return -bound if bound.value.b <= 0 else bound.through(abs(bound.value), interval(-1, 1))


def stepped(rounding: Callable[..., Any], bound: Bound, *settings: Bound) -> Bound:
    """The bound of a rounding. Its further arguments, such as the number of decimals, must not vary."""
    if any(setting.slope != 0 for setting in settings):
        return Bound.unknown()
    fixed = [float(setting.value.a) for setting in settings]
    low, high = (rounding(float(end), *fixed) for end in (bound.value.a, bound.value.b))
    if low == high:
        return Bound.constant(low)
    return Bound(interval(low, high), scaled(interval(0, math.inf), bound.slope))


def greatest(*candidates: Bound) -> Bound:
    floor = max(each.value.a for each in candidates)
    possible = [each for each in candidates if each.value.b >= floor]
    slopes = interval(min(each.slope.a for each in possible), max(each.slope.b for each in possible))
    return Bound(interval(floor, max(each.value.b for each in possible)), slopes)


def least(*candidates: Bound) -> Bound:
    return -greatest(*(-each for each in candidates))


def total(*terms: Bound) -> Bound:
    return Bound(sum(each.value for each in terms), sum(each.slope for each in terms))
