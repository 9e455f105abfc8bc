"""Values that are either one number or an array with one for each row, and the operations that serve both.

The interpreter is written once on these. A value that is the same in every row stays a plain float, int or bool,
so a single source never touches an array, and an array never works on a branch that no row takes.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from rfrules.units.precision import Floats as Floats
from rfrules.units.precision import Mask as Mask
from rfrules.units.precision import Number as Number

Value: TypeAlias = Number | Mask
"""What a formula gives. A choice travels as a number."""
Flaw: TypeAlias = int | NDArray[np.int16]
"""SOUND, LACKING, NONE, or the number of a fault."""
Rank: TypeAlias = int | NDArray[np.int8]
"""The place of a verdict, mildest first."""
Index: TypeAlias = int | NDArray[np.int16]
"""The place of a rule, a fallback or a frequency in its list."""
Rows: TypeAlias = slice | NDArray[np.intp]

SOUND = 0
LACKING = 1
"""It needs an input that was not given."""
NONE = 2
"""There is no such value, or optional evidence was not given."""
FAULT = 3
"""This and higher numbers: the edition is at fault. The number says which fault."""
NAN = float("nan")
Array = np.ndarray

_Lane = TypeVar("_Lane", bound=Value | Flaw)


class Known(NamedTuple):
    """Where the flaw is not SOUND, the value means nothing."""

    value: Value
    flaw: Flaw = SOUND

    @property
    def number(self) -> Number:
        """The value of what the edition's check has found to be a number or a choice."""
        return cast(Number, self.value)

    @property
    def sound_number(self) -> Number:
        """NaN wherever it is flawed."""
        return where(is_sound(self.flaw), self.number, NAN)


class Truth(NamedTuple):
    """A condition, which is false wherever it is flawed."""

    holds: Mask
    flaw: Flaw = SOUND


def settle(mask: Mask) -> Mask:
    """True or False if every row agrees, else the mask."""
    if not isinstance(mask, Array):
        return mask
    count = np.count_nonzero(mask)
    return False if not count else True if count == mask.size else mask


def both(first: Mask, second: Mask) -> Mask:
    if first is True or second is False:
        return second
    return first if second is True or first is False else settle(first & second)


def either(first: Mask, second: Mask) -> Mask:
    if first is False or second is True:
        return second
    return first if second is False or first is True else settle(first | second)


def any_of(masks: Iterable[Mask]) -> Mask:
    found: Mask = False
    for mask in masks:
        found = either(found, mask)
    return found


def unless(first: Mask, second: Mask) -> Mask:
    """The first, and not the second."""
    if second is False or first is False:
        return first
    return False if second is True else ~second if first is True else settle(first > second)


def where(mask: Mask, chosen: _Lane, other: _Lane) -> _Lane:
    if mask is True:
        return chosen
    return other if mask is False else cast(_Lane, np.where(mask, chosen, other))


def where_code(mask: Mask, chosen: Flaw | Index, other: Flaw | Index) -> Flaw | Index:
    """`where` for flaws and places, by arithmetic, which on arrays is several times faster."""
    if mask is True:
        return chosen
    if mask is False or chosen is other:
        return other
    return cast(Flaw, other + mask * np.subtract(chosen, other, dtype=np.int16))


def where_rank(mask: Mask, chosen: Rank, other: Rank) -> Rank:
    if mask is True:
        return chosen
    return other if mask is False else cast(Rank, other + mask * np.subtract(chosen, other, dtype=np.int8))


def worse(first: Flaw, second: Flaw) -> Flaw:
    if isinstance(first, int):
        if isinstance(second, int):
            return first if first > second else second
        if first == SOUND:
            return second
    elif isinstance(second, int) and second == SOUND:
        return first
    return np.maximum(first, second)


def worse_rank(first: Rank, second: Rank) -> Rank:
    return max(first, second) if isinstance(first, int) and isinstance(second, int) else np.maximum(first, second)


def is_sound(flaw: Flaw) -> Mask:
    return flaw == SOUND if isinstance(flaw, int) else settle(flaw == SOUND)


def faults_in(flaw: Flaw) -> Flaw:
    """The flaw where it is a fault, else SOUND."""
    if isinstance(flaw, int):
        return flaw if flaw >= FAULT else SOUND
    return where_code(settle(flaw >= FAULT), flaw, SOUND)


def take(known: Mapping[str, Known], rows: Rows) -> dict[str, Known]:
    """The given rows of every lane."""
    return {key: Known(rows_of(value, rows), rows_of(flaw, rows)) for key, (value, flaw) in known.items()}


def rows_of(lane: _Lane, rows: Rows) -> _Lane:
    if not isinstance(lane, Array):
        return lane
    own: Any = lane[rows]
    return cast(_Lane, settle(own) if lane.dtype == bool else own)


def gather(rows: Sequence[Known]) -> Known:
    """One lane from the single values of several rows."""
    values, flaws = zip(*rows, strict=True)
    same_value = all(value is values[0] or value == values[0] for value in values)
    return Known(
        values[0] if same_value else np.array(values), flaws[0] if len(set(flaws)) == 1 else np.array(flaws, np.int16)
    )
