"""The bands of many rows. One frame holds one frequency of each, so there are verdicts but no derivations."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rfrules.editions.edition import Edition
from rfrules.evaluation.bands.driver import Evaluated
from rfrules.evaluation.bands.rows import Places, Points, Spans
from rfrules.evaluation.breakpoints import fixed_breakpoints
from rfrules.evaluation.decision import Decision, decide, decide_band
from rfrules.evaluation.frame import Frame
from rfrules.language.lanes import FAULT, Known, Mask, Number, Rows, Truth, any_of, rows_of, settle, take
from rfrules.units.precision import BESIDE, below

_SAME = 5e-12
"""Frequencies that are nearer than this share agree to 12 digits."""


class Decided(NamedTuple):
    rows: Rows
    frames: Sequence[Frame]
    """At the upper edge, at the lower, and then inside, by rising frequency."""
    points: Sequence[Decision]
    decision: Decision

    @property
    def refused(self) -> Mask:
        return any_of(objection.holds for objection in self._objections())

    @property
    def troubled(self) -> Mask:
        """Where the edition refuses the inputs, or is at fault."""
        flaws = [self.decision.fault, *(objection.flaw for objection in self._objections())]
        return any_of([self.refused, *(settle(flaw >= FAULT) for flaw in flaws)])

    def _objections(self) -> Iterator[Truth]:
        return (frame.holds(notice.when) for frame in self.frames[:2] for notice in frame.edition.refusals)


class ArrayBands:
    def __init__(
        self,
        edition: Edition,
        start_values: Mapping[str, Known],
        edges: tuple[Number, Number],
        rows: Places,
        keep: Callable[[Decided], None],
    ) -> None:
        """`keep` gets each result. A later one for a row takes the place of an earlier one."""
        self.edition, self._start, self._edges, self._rows, self._keep = edition, start_values, edges, rows, keep
        self.unproved: list[int] = []
        """The rows that must be evaluated one by one, since only single values can be bounded."""

    def at_breakpoints(self) -> Iterator[Evaluated]:
        (low, high), rows = self._edges, self._rows
        is_wide = low is not high and settle(below(low, high))
        if is_wide is False:
            is_whole = len(rows) == rows[-1] + 1  # then no lane needs to be copied
            self._evaluate(own := slice(len(rows)) if is_whole else rows, [rows_of(high, own)])
            return
        low, high, wide = (np.broadcast_to(rows_of(lane, rows), len(rows)) for lane in (low, high, is_wide))
        if not wide.all():
            self._evaluate(rows[~wide], [high[~wide]])
        cuts = np.array(fixed_breakpoints(self.edition))
        inner = np.sort(np.concatenate([cuts * factor for factor in (1, 1 - BESIDE, 1 + BESIDE)]))
        first, last = np.searchsorted(inner, low * (1 + _SAME)), np.searchsorted(inner, high * (1 - _SAME))
        counts = np.where(wide, np.maximum(last - first, 0), -1)
        for count in np.flatnonzero(np.bincount(counts[wide])).tolist():
            alike = np.flatnonzero(counts == count)
            frequencies = [high[alike], low[alike], *(inner[first[alike] + step] for step in range(count))]
            yield Evaluated(rows[alike], self._evaluate(rows[alike], frequencies))

    def inputs(self, rows: Sequence[int]) -> tuple[Mapping[str, Known], Spans]:
        places = np.array(rows)
        low, high = (np.broadcast_to(rows_of(edge, places), len(rows)) for edge in self._edges)
        return take(self._start, places), Spans(np.arange(len(rows)), low, high)

    def at(self, rows: Sequence[int], points: Points) -> Iterator[Evaluated]:
        counts = np.bincount(points.row)
        firsts = np.cumsum(counts) - counts
        table = points.frequency[firsts + np.minimum(np.arange(counts.max())[:, None], counts - 1)]  # the last repeats
        *rising, highest = np.sort(table, axis=0)
        yield Evaluated(rows, self._evaluate(np.array(rows), [highest, *rising]))

    def bound(self, row: int) -> None:
        self.unproved.append(row)

    def _evaluate(self, rows: Rows, frequencies: Sequence[Number]) -> list[Frame]:
        edition, start_values = self.edition, take(self._start, rows)
        frames = [Frame(edition, start_values | {edition.band.symbol: Known(each)}) for each in frequencies]
        points = [decide(frame, edition.source) for frame in frames]
        self._keep(Decided(rows, frames, points, decide_band(edition.source, points)))
        return [*frames[1:], frames[0]]
