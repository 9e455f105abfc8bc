"""Take in a caller's column: an array, a list, a Pint quantity, or one value."""

from typing import Any, NamedTuple

import numpy as np

from rfrules.bulk.column_cells import Cells
from rfrules.errors import InputError, Position, refuse
from rfrules.files.python_reader import is_quantity, scalar_text, unit_text
from rfrules.importer.cells import Stored
from rfrules.units.numbers import tidy
from rfrules.units.precision import Floats

_PLAIN = {float, int, np.float64}


class Taken(NamedTuple):
    cells: Cells
    unit: str | None = None
    """A Pint quantity's own unit, which counts as a cell's does."""


def take_column(value: Any, at: Position) -> Taken:
    if hasattr(value, "dtype") and hasattr(value.dtype, "units"):  # pandas, with Pint inside
        value = getattr(value, "array", value).quantity
    if is_quantity(value):
        return Taken(take_column(value.magnitude, at).cells, tidy(unit_text(value)))
    if isinstance(value, list | tuple) and not set(map(type, value)) <= _PLAIN:
        # NumPy would strip the units of quantities, widen float32, and turn a NaN among text into "nan".
        return Taken([_text(each, at) for each in value])
    array = np.ma.getdata(value) if np.ma.isMaskedArray(value) else np.asarray(value)
    hidden = np.ma.getmaskarray(value) if np.ma.isMaskedArray(value) else None
    if array.ndim > 1:
        raise _nested(at)
    if array.ndim == 0:
        return Taken("" if hidden is not None and hidden else _text(array[()], at))
    if array.dtype.kind in "fiu":
        numbers = as_meant(array)
        return Taken(numbers if hidden is None else np.where(hidden, np.nan, numbers))
    texts = [_text(each, at) for each in array.tolist()]
    return Taken(texts if hidden is None else ["" if gone else text for text, gone in zip(texts, hidden, strict=True)])


def as_meant(array: Any) -> Floats:
    """A narrow float stands for the shortest decimal that gives it: float32(0.0095) is 0.0095, not 0.009499999."""
    if array.dtype.kind != "f" or array.dtype.itemsize >= 8:
        return array.astype(float, copy=False)  # type: ignore[no-any-return]
    wide: Floats = array.astype(float)
    open_ = np.flatnonzero(np.isfinite(wide) & (wide != 0))
    for digits in range(np.finfo(array.dtype).precision, 10):
        own = wide[open_]
        scale = 10.0 ** (digits - 1 - np.floor(np.log10(np.abs(own))))
        with np.errstate(over="ignore"):
            fits = (short := np.round(own * scale) / scale).astype(array.dtype) == array[open_]
        wide[open_[fits]], open_ = short[fits], open_[~fits]
    return wide


def _text(value: Any, at: Position) -> str:
    if value.__class__ is str:
        return value
    if is_quantity(value) and np.ndim(value.magnitude) == 0:
        number = _text(value.magnitude, at)
        if not unit_text(value) and number:  # a bare share: the header's unit must not be added to it
            return Stored(f"{float(number) * 100:.15g} %")
        return number and Stored(f"{number} {unit_text(value)}")
    if value is np.ma.masked:
        return ""
    if isinstance(value, list | tuple) or np.ndim(getattr(value, "magnitude", value)):
        raise _nested(at)
    if isinstance(value, int | float | np.integer | np.floating) and not isinstance(value, bool):
        return "" if value != value else Stored(scalar_text(value, at))
    try:
        return scalar_text(bool(value) if isinstance(value, np.bool_) else value, at)
    except InputError:  # pandas' own mark for no value, or a cell of a column that plays no part
        return "" if str(value) == "<NA>" else str(value)


def _nested(at: Position) -> InputError:
    return refuse("value", "a column is one value, or one for each row", at, "give a band as text, or as two columns")
