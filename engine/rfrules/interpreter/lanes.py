"""Values that are either one number or an array with one for each row, and the operations that serve both.

The interpreter is written once on these. A value that is the same in every row stays a plain float, int or bool,
so a single source never touches an array, and an array never works on a branch that no row takes.
"""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

Lane: TypeAlias = Any
Known: TypeAlias = tuple[Lane, Lane]
"""A value and its flaw. Where the flaw is not SOUND, the value means nothing."""

SOUND = 0
LACKING = 1
"""It needs an input that was not given."""
NONE = 2
"""There is no such value, or optional evidence was not given."""
FAULT = 3
"""This and higher numbers: the edition is at fault. The number says which fault."""

NAN = float("nan")
Array = np.ndarray


def settle(mask: Lane) -> Lane:
    """True or False if every row agrees, else the mask."""
    if mask.__class__ is not Array:
        return mask
    count = np.count_nonzero(mask)
    return False if not count else True if count == mask.size else mask


def both(first: Lane, second: Lane) -> Lane:
    if first is True or second is False:
        return second
    return first if second is True or first is False else settle(first & second)


def either(first: Lane, second: Lane) -> Lane:
    if first is False or second is True:
        return second
    return first if second is False or first is True else settle(first | second)


def unless(first: Lane, second: Lane) -> Lane:
    """The first, and not the second."""
    if second is False or first is False:
        return first
    return False if second is True else ~second if first is True else settle(first > second)


def where(mask: Lane, chosen: Lane, other: Lane) -> Lane:
    if mask is True:
        return chosen
    return other if mask is False else np.where(mask, chosen, other)


def where_code(mask: Lane, chosen: Lane, other: Lane) -> Lane:
    """`where` for small whole numbers, by arithmetic, which on arrays is several times faster."""
    if mask is True:
        return chosen
    if mask is False or chosen is other:
        return other
    return other + mask * np.subtract(chosen, other, dtype=np.int16)


def worse(first: Lane, second: Lane) -> Lane:
    """The higher of two flaws or ranks."""
    if first.__class__ is int:
        if second.__class__ is int:
            return first if first > second else second
        if not first:
            return second
    elif second.__class__ is int and not second:
        return first
    return np.maximum(first, second)


def is_sound(flaw: Lane) -> Lane:
    return not flaw if flaw.__class__ is int else settle(flaw == SOUND)


def faults_in(flaw: Lane) -> Lane:
    """The flaw where it is a fault, else SOUND."""
    return where_code(settle(flaw >= FAULT), flaw, SOUND)


def take(known: Mapping[str, Known], rows: Any) -> dict[str, Known]:
    """The given rows of every lane."""
    return {key: (_rows(value, rows), _rows(flaw, rows)) for key, (value, flaw) in known.items()}


def gather(values: list[Any]) -> Lane:
    """One lane from the single values of several rows."""
    first = values[0]
    return first if all(value is first or value == first for value in values) else np.array(values)


def _rows(lane: Lane, rows: Any) -> Lane:
    if lane.__class__ is not Array:
        return lane
    return settle(lane[rows]) if lane.dtype == bool else lane[rows]
