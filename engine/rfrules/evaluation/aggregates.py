"""Combine the values of the items of a list, or of the members or pairs of a group."""

import math
from collections.abc import Sequence
from typing import cast

from rfrules.evaluation.lanes import (
    NAN,
    NONE,
    SOUND,
    Array,
    Flaw,
    Known,
    Mask,
    Number,
    any_of,
    both,
    settle,
    unless,
    where,
    where_code,
    worse,
)

LEAST_IS_WORST = ("smallest", "all")
"""For these, a member adds the lowest value of its modes, or false if one is false. For the others, the highest."""


def combine(function: str, terms: Sequence[tuple[Known, Mask]]) -> Known:
    """Each term comes with the rows that have it. A flaw in any term is the flaw of the whole."""
    flaw: Flaw = SOUND
    for known, rows in terms:
        flaw = worse(flaw, where_code(rows, known.flaw, SOUND))
    if function == "all":
        return Known(unless(True, any_of(unless(rows, cast(Mask, known.value)) for known, rows in terms)), flaw)
    if function == "any":
        return Known(any_of(both(rows, cast(Mask, known.value)) for known, rows in terms), flaw)
    if function in ("sum", "count"):
        values = [where(rows, known.number, 0.0) for known, rows in terms]
        if any(isinstance(value, Array) for value in values):
            return Known(sum(values, 0.0), flaw)
        return Known(math.fsum(cast(list[float], values)), flaw)
    best: Number = NAN
    for known, rows in terms:
        stays = settle(best >= known.number if function == "largest" else best <= known.number)
        best = where(unless(rows, stays), known.number, best)
    return Known(best, where_code(any_of(rows for _, rows in terms), flaw, NONE))
