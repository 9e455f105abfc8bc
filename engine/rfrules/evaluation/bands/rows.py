"""Points and spans of many bands at once. Each names the row, and so the band, that it belongs to."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rfrules.editions.edition import Edition
from rfrules.evaluation.breakpoints import fixed_breakpoints
from rfrules.evaluation.frame import Frame
from rfrules.language.lanes import Floats, Known, take
from rfrules.units.precision import BESIDE, below

Places: TypeAlias = NDArray[np.intp]
_PARTS = np.linspace(0, 1, 33)
_MOST_CHANGES = 100
"""In one row. With more, none of them is looked for."""


class Points(NamedTuple):
    row: Places
    frequency: Floats


class Spans(NamedTuple):
    row: Places
    low: Floats
    high: Floats

    def sample(self, shares: Floats) -> Floats:
        """Values across each span, evenly on a logarithmic scale."""
        return self.low[:, None] * (self.high / self.low)[:, None] ** shares

    def only(self, kept: NDArray[np.bool_]) -> "Spans":
        return Spans(self.row[kept], self.low[kept], self.high[kept])


def joined(*parts: Points) -> Points:
    rows, frequencies = [np.empty(0, int), *(p.row for p in parts)], [np.empty(0), *(p.frequency for p in parts)]
    return Points(np.concatenate(rows), np.concatenate(frequencies))


def breakpoints_in(edition: Edition, bands: Spans) -> Points:
    edges = np.array(fixed_breakpoints(edition))
    is_within = (bands.low <= edges[:, None] * (1 + BESIDE)) & (edges[:, None] * (1 - BESIDE) <= bands.high)
    edge, row = np.nonzero(is_within)
    return Points(row, edges[edge])


def on_both_sides(cuts: Points) -> Points:
    """Each point itself, and one just to either side of it."""
    return joined(*(Points(cuts.row, cuts.frequency * factor) for factor in (1, 1 - BESIDE, 1 + BESIDE)))


def with_edges(bands: Spans, inner: Points) -> Points:
    """Row by row: the upper edge, the lower edge, and those of the points that lie between them."""
    points = joined(Points(bands.row, bands.high), Points(bands.row, bands.low), _inside(bands, inner))
    order = np.argsort(points.row, kind="stable")
    return Points(points.row[order], points.frequency[order])


def split(bands: Spans, cuts: Points) -> Spans:
    if not len((cuts := _inside(bands, cuts)).row):
        return bands
    ends = joined(Points(bands.row, bands.low), cuts, Points(bands.row, bands.high))
    order = np.lexsort((ends.frequency, ends.row))
    row, frequency = ends.row[order], ends.frequency[order]
    keep = (row[:-1] == row[1:]) & (frequency[:-1] * (1 + 3 * BESIDE) < frequency[1:])
    return Spans(row[:-1], frequency[:-1], frequency[1:]).only(keep)


def frame_over(
    edition: Edition, start_values: Mapping[str, Known], rows: Places, frequencies: Floats, unrounded: bool = False
) -> Frame:
    """A frame over a matrix of frequencies, with one line of the matrix for each of the rows."""
    known = take(start_values, np.repeat(rows, frequencies.shape[1]))
    known[edition.band.symbol] = Known(frequencies.ravel())
    return Frame(edition, known, unrounded)


def narrowed_to_changes(spans: Spans, measure: Callable[[Places, Floats], Floats]) -> Spans:
    """A span of next to no width round each change of a measure that does not turn back. Where it is NaN, none counts.

    The measure is given a matrix of values, with the row of each line.
    """
    while len(spans.row) and (spans.high > spans.low * (1 + BESIDE)).any():
        samples = spans.sample(_PARTS)
        samples[:, -1] = spans.high
        line, column = np.nonzero(np.abs(np.diff(measure(spans.row, samples))) > 0)
        spans = Spans(spans.row[line], samples[line, column], samples[line, column + 1])
        spans = spans.only(np.bincount(spans.row)[spans.row] <= _MOST_CHANGES)
    return spans


def _inside(bands: Spans, points: Points) -> Points:
    keep = below(bands.low[points.row], points.frequency) & below(points.frequency, bands.high[points.row])
    return Points(points.row[keep], points.frequency[keep])
