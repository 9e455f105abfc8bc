"""Comparison and rounding at 12 significant digits, for single values and arrays alike."""

from typing import TypeAlias, cast, overload

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Truths: TypeAlias = NDArray[np.bool_]
Number: TypeAlias = float | Floats
"""One number, or one for each row."""
Mask: TypeAlias = bool | Truths
"""One truth, or one for each row."""

BESIDE = 1e-10
"""A relative step that is just large enough to leave an edge."""
_NEAR = 1.1e-11  # two values further apart than this, relatively, differ within their first 12 digits


def magnitude(value: Number) -> Number:
    return value.__abs__()  # abs() of a union is beyond the type checker


def snap(value: float) -> float:
    """The value to 12 significant digits. Values that agree so far are equal."""
    return float(f"{value:.11e}")


@overload
def at_most(left: float, right: float) -> bool: ...
@overload
def at_most(left: Floats, right: Floats) -> Truths: ...
@overload
def at_most(left: Number, right: Number) -> Mask: ...
def at_most(left: Number, right: Number) -> Mask:
    """left <= right. Only the few values that lie very near each other need to be snapped."""
    if not isinstance(left, np.ndarray) and not isinstance(right, np.ndarray):
        return bool(left <= right or (left - right <= _NEAR * abs(right) and snap(left) <= snap(right)))
    holds: Truths = np.less_equal(left, right)
    if isinstance(left, np.ndarray):  # widening a single value costs nothing
        near = np.less_equal(left, right + _NEAR * magnitude(right))
    else:
        near = np.less_equal(left - _NEAR * abs(left), right)
    near ^= holds
    if near.any():
        lefts, rights = np.broadcast_arrays(left, right)
        holds[near] = _snap_all(lefts[near]) <= _snap_all(rights[near])
    return holds


@overload
def below(left: float, right: float) -> bool: ...
@overload
def below(left: Floats, right: Floats) -> Truths: ...
@overload
def below(left: Number, right: Number) -> Mask: ...
def below(left: Number, right: Number) -> Mask:
    return at_most(right, left) ^ True


def equal(left: Number, right: Number) -> Mask:
    return at_most(left, right) & at_most(right, left)


def round_half_up(value: Number, decimals: float = 0) -> Number:
    scale: float = 10.0**decimals
    scaled = value * scale
    whole = np.floor(scaled) if isinstance(scaled, np.ndarray) else scaled // 1
    return (whole + at_most(whole + 0.5, scaled)) / scale


def floor(value: Number) -> Number:
    """A value that agrees with the next whole number to 12 digits is that number."""
    whole = np.floor(value) if isinstance(value, np.ndarray) else value // 1
    return cast(Number, whole + at_most(whole + 1, value))


def _snap_all(values: Floats) -> Floats:
    """As `snap`. Arithmetic gives the same wherever the power of ten is exact, and the value is not near a half."""
    with np.errstate(all="ignore"):
        shift = 11 - np.floor(np.log10(np.abs(values)))
        scale = 10.0 ** np.abs(shift)
        scaled = np.where(shift < 0, values / scale, values * scale)
        whole = np.round(scaled)
        snapped: Floats = np.where(shift < 0, whole * scale, whole / scale)
        doubted = ~((np.abs(shift) <= 22) & (np.abs(scaled - whole) < 0.499) & (np.abs(scaled) >= 1e11))
    distinct, places = np.unique(values[doubted], return_inverse=True)
    snapped[doubted] = np.array([snap(value) for value in distinct])[places]
    return snapped
