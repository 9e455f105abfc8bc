"""The aggregates, which combine the values of the items of a list, or of the members or pairs of a group."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias, cast

from rfrules.language import intervals
from rfrules.language.lanes import (
    NAN,
    NONE,
    SOUND,
    Array,
    Flaw,
    Known,
    Mask,
    Number,
    Value,
    any_of,
    both,
    settle,
    unless,
    where,
    where_code,
    worse,
)

Terms: TypeAlias = Sequence[tuple[Known, Mask]]
"""Each term comes with the rows that have it."""


class Aggregate(NamedTuple):
    """As for a function, no field has a default."""

    takes_conditions: bool
    gives_condition: bool
    """If not, it gives a number in the dimension of its terms, which is a pure number for conditions."""
    value: Callable[[Terms], Value]
    needs_a_term: bool
    interval: Callable[..., intervals.Bound]
    """A condition counts as 0 or 1. Every aggregate rises with each of its terms."""
    worst: int
    """1 where a radio adds the highest value of its modes, -1 where it adds the lowest."""
    operator: str
    """The operator or function with which it is written out."""

    def combine(self, terms: Terms) -> Known:
        """A flaw in any term is the flaw of the whole."""
        flaw: Flaw = SOUND
        for known, rows in terms:
            flaw = worse(flaw, where_code(rows, known.flaw, SOUND))
        if self.needs_a_term:
            flaw = where_code(any_of(rows for _, rows in terms), flaw, NONE)
        return Known(self.value(terms), flaw)


def _total(terms: Terms) -> Number:
    values = [where(rows, known.number, 0.0) for known, rows in terms]
    if any(isinstance(value, Array) for value in values):
        return sum(values, 0.0)
    return math.fsum(cast(list[float], values))


def _extreme(is_ahead: Callable[[Number, Number], Mask], terms: Terms) -> Number:
    best: Number = NAN
    for known, rows in terms:
        best = where(unless(rows, settle(is_ahead(best, known.number))), known.number, best)
    return best


def _all(terms: Terms) -> Mask:
    return unless(True, any_of(unless(rows, cast(Mask, known.value)) for known, rows in terms))


def _any(terms: Terms) -> Mask:
    return any_of(both(rows, cast(Mask, known.value)) for known, rows in terms)


# fmt: off
AGGREGATES: dict[str, Aggregate] = {
    #                     takes  gives  value                           a term interval            worst written
    "sum":      Aggregate(False, False, _total,                         False, intervals.total,    1,    "+"),
    "largest":  Aggregate(False, False, partial(_extreme, operator.ge), True,  intervals.greatest, 1,    "Max"),
    "smallest": Aggregate(False, False, partial(_extreme, operator.le), True,  intervals.least,    -1,   "Min"),
    "all":      Aggregate(True,  True,  _all,                           False, intervals.least,    -1,   "and"),
    "any":      Aggregate(True,  True,  _any,                           False, intervals.greatest, 1,    "or"),
    "count":    Aggregate(True,  False, _total,                         False, intervals.total,    1,    "+"),
}
# fmt: on
