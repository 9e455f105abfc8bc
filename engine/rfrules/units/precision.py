"""Comparison and rounding at 12 significant digits, for single values and arrays alike."""

from typing import Any

import numpy as np

BESIDE = 1e-10
"""A relative step that is just large enough to leave an edge."""
_NEAR = 1.1e-11  # two values further apart than this, relatively, differ within their first 12 digits


def snap(value: float) -> float:
    """The value to 12 significant digits. Values that agree so far are equal."""
    return float(f"{value:.11e}")


def at_most(left: Any, right: Any) -> Any:
    """left <= right. Only the few values that lie very near each other need to be snapped."""
    holds = left <= right
    if holds.__class__ is not np.ndarray:
        return bool(holds or (left - right <= _NEAR * abs(right) and snap(left) <= snap(right)))
    widen_right = left.__class__ is np.ndarray  # widening a single value costs nothing
    near = left <= right + _NEAR * abs(right) if widen_right else left - _NEAR * abs(left) <= right
    near ^= holds
    if near.any():
        left, right = np.broadcast_arrays(left, right)
        holds[near] = _snap_all(left[near]) <= _snap_all(right[near])
    return holds


def below(left: Any, right: Any) -> Any:
    return at_most(right, left) ^ True


def equal(left: Any, right: Any) -> Any:
    return at_most(left, right) & at_most(right, left)


def round_half_up(value: Any, decimals: float = 0) -> Any:
    scaled = value * 10.0**decimals
    whole = np.floor(scaled) if scaled.__class__ is np.ndarray else scaled // 1
    return (whole + at_most(whole + 0.5, scaled)) / 10.0**decimals


def _snap_all(values: Any) -> Any:
    distinct, places = np.unique(values, return_inverse=True)
    return np.array([snap(value) for value in distinct])[places]
