"""Search bands for their crossings and peaks. The search does not prove that it has found them all.

It gives the edges; each breakpoint of the edition's conditions and tables, and both sides of it; and each interior
peak of a ratio, a figure, a term, or the best of several ratios, which is where two rules cross. All bands are
searched at once, one in each row.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rfrules.editions.edition import Edition
from rfrules.editions.levels import Tier
from rfrules.evaluation.breakpoints import against_constant, comparisons, fixed_breakpoints, gathered, table_nodes
from rfrules.evaluation.decision import figure_value, lowest
from rfrules.evaluation.frame import Frame
from rfrules.language.formula import Formula
from rfrules.language.lanes import NAN, Array, Floats, Known, Number, is_sound, take, where, worse
from rfrules.language.syntax import parse
from rfrules.units.precision import BESIDE, at_most, below

# The samples next to the ends give the slope there, so that a lone peak is found wherever it lies.
_SAMPLES = np.array([0, 1e-6, 0.25, 0.5, 0.75, 1 - 1e-6, 1])
_ZOOM = np.linspace(0, 1, 17)
_ZOOMS = 14
_NOISE = 1e-13

Places: TypeAlias = NDArray[np.intp]
Heights = Callable[[Frame], Iterator[Number]]


class Points(NamedTuple):
    row: Places
    frequency: Floats


class _Spans(NamedTuple):
    row: Places
    low: Floats
    high: Floats

    def sample(self, shares: Floats) -> Floats:
        """Frequencies across each span, evenly on a logarithmic scale."""
        return self.low[:, None] * (self.high / self.low)[:, None] ** shares


def search(edition: Edition, start_values: Mapping[str, Known], low: Floats, high: Floats) -> Points:
    """The frequencies to evaluate, row by row. In each row the upper edge comes first, then the lower."""
    bands = _Spans(np.arange(len(low)), low, high)
    with np.errstate(all="ignore"):
        cuts = _join(*(_within(bands, edge) for edge in fixed_breakpoints(edition)))
        cuts = _join(
            cuts, _peaks(edition, start_values, _split(bands, cuts), _leeways)
        )  # a narrow notch lies round one
        cuts = _join(cuts, *_roots(edition, start_values, _split(bands, cuts)))
        spans = _split(bands, cuts)
        peaks = _peaks(
            edition, start_values, _Spans(spans.row, spans.low * (1 + BESIDE), spans.high * (1 - BESIDE)), _heights
        )
    inner = _join(cuts, *(Points(cuts.row, cuts.frequency * (1 + side * BESIDE)) for side in (-1, 1)), peaks)
    points = _join(Points(bands.row, high), Points(bands.row, low), _inside(bands, inner))
    order = np.argsort(points.row, kind="stable")
    return Points(points.row[order], points.frequency[order])


@lru_cache(maxsize=64)
def _searched(edition: Edition) -> list[tuple[Formula, Formula]]:
    """The comparisons that change at a frequency which depends on other inputs."""
    nodes = [
        (by, Formula(repr(node), by.at, parse(repr(node))))
        for by, node in table_nodes(edition)
        if by.alias != edition.band.symbol and edition.varies_in_band(by)
    ]
    return [
        sides
        for sides in comparisons(edition) + nodes
        if (against_constant(sides) or ("",))[0] != edition.band.symbol
        and any(map(edition.varies_in_band, sides))
        and not _of_items(edition, sides)
        and not any("verdict" in edition.needs(side) for side in sides)
    ]


def _of_items(edition: Edition, sides: tuple[Formula, Formula]) -> bool:
    return any(edition.owners[key].tier is Tier.ITEM for side in sides for key in side.keys)


def _join(*parts: Points) -> Points:
    rows, frequencies = [np.empty(0, int), *(p.row for p in parts)], [np.empty(0), *(p.frequency for p in parts)]
    return Points(np.concatenate(rows), np.concatenate(frequencies))


def _within(bands: _Spans, edge: float) -> Points:
    rows = np.flatnonzero((bands.low <= edge * (1 + BESIDE)) & (edge * (1 - BESIDE) <= bands.high))
    return Points(rows, np.full(len(rows), edge))


def _inside(bands: _Spans, points: Points) -> Points:
    keep = below(bands.low[points.row], points.frequency) & below(points.frequency, bands.high[points.row])
    return Points(points.row[keep], points.frequency[keep])


def _split(bands: _Spans, cuts: Points) -> _Spans:
    if not len((cuts := _inside(bands, cuts)).row):
        return bands
    ends = _join(Points(bands.row, bands.low), cuts, Points(bands.row, bands.high))
    order = np.lexsort((ends.frequency, ends.row))
    row, frequency = ends.row[order], ends.frequency[order]
    keep = (row[:-1] == row[1:]) & (frequency[:-1] * (1 + 3 * BESIDE) < frequency[1:])
    return _Spans(row[:-1][keep], frequency[:-1][keep], frequency[1:][keep])


def _frame(
    edition: Edition, start_values: Mapping[str, Known], rows: Places, frequencies: Floats, unrounded: bool = False
) -> Frame:
    """A frame over a matrix of frequencies, with one line of the matrix for each of the rows."""
    known = take(start_values, np.repeat(rows, frequencies.shape[1]))
    known[edition.band.symbol] = Known(frequencies.ravel())
    return Frame(edition, known, unrounded)


def _side(frame: Frame, sides: tuple[Formula, Formula], shape: tuple[int, ...]) -> Floats:
    """-1, 0 or 1 as the left is below, equal to or above the right; NaN where either has no value."""
    left, right = map(frame.run, sides)
    signs = np.subtract(at_most(right.number, left.number), at_most(left.number, right.number), dtype=float)
    side = where(is_sound(worse(left.flaw, right.flaw)), signs, NAN)
    return side.reshape(shape) if isinstance(side, Array) else np.full(shape, side)


def _roots(edition: Edition, start_values: Mapping[str, Known], spans: _Spans) -> Iterator[Points]:
    samples = spans.sample(_SAMPLES)
    frame = _frame(edition, start_values, spans.row, samples)
    for sides in _searched(edition):
        side = _side(frame, sides, samples.shape)
        line, column = np.nonzero(np.abs(np.diff(side)) > 0)
        brackets, lines = (
            _Spans(spans.row[line], samples[line, column], samples[line, column + 1]),
            np.arange(len(line)),
        )
        for _ in range(_ZOOMS if len(line) else 0):
            fine = brackets.sample(_ZOOM)
            changed = (
                _side(_frame(edition, start_values, brackets.row, fine), sides, fine.shape) != side[line, column, None]
            )
            changed[:, 0], changed[:, -1] = False, True
            first = changed.argmax(axis=1)
            brackets = _Spans(brackets.row, fine[lines, first - 1], fine[lines, first])
        yield Points(brackets.row, brackets.high)


def _peaks(edition: Edition, start_values: Mapping[str, Known], spans: _Spans, heights_of: Heights) -> Points:
    samples = spans.sample(_SAMPLES)
    found = []
    for place, heights in enumerate(heights_of(_frame(edition, start_values, spans.row, samples, unrounded=True))):
        if not isinstance(heights, Array):
            continue
        heights = np.where(np.isnan(heights), -np.inf, heights).reshape(samples.shape)
        left, middle, right = heights[:, :-2], heights[:, 1:-1], heights[:, 2:]
        peaked = (middle >= np.maximum(left, right)) & (middle - np.minimum(left, right) > _NOISE * np.abs(middle))
        if peaked.any():
            line, column = np.nonzero(peaked)
            found.append((np.full(len(line), place), spans.row[line], samples[line, column], samples[line, column + 2]))
    if not found:
        return _join()
    which, *bracket = map(np.concatenate, zip(*found, strict=True))
    return _zoom(edition, start_values, which, _Spans(*bracket), heights_of)


def _zoom(
    edition: Edition, start_values: Mapping[str, Known], which: Places, spans: _Spans, heights_of: Heights
) -> Points:
    lines = np.arange(len(which))
    for _ in range(_ZOOMS):
        samples = spans.sample(_ZOOM)
        chosen = np.empty(samples.shape)
        for place, heights in enumerate(heights_of(_frame(edition, start_values, spans.row, samples, unrounded=True))):
            if (mine := which == place).any():
                chosen[mine] = np.broadcast_to(heights, samples.size).reshape(samples.shape)[mine]
        best = np.where(np.isnan(chosen), -np.inf, chosen).argmax(axis=1)
        spans = _Spans(
            spans.row, samples[lines, np.maximum(best - 1, 0)], samples[lines, np.minimum(best + 1, len(_ZOOM) - 1)]
        )
    return Points(spans.row, samples[lines, best])


def _leeways(frame: Frame) -> Iterator[Number]:
    """How far each searched comparison is from changing, in either direction."""
    for sides in _searched(frame.edition):
        left, right = map(frame.run, sides)
        leeway = 1.0 * left.sound_number - right.sound_number
        yield from (leeway, -leeway)


def _heights(frame: Frame) -> Iterator[Number]:
    """Everything whose highest value over the band matters, always in the same order."""
    edition, level = frame.edition, frame.edition.source
    outcomes = [(rule, frame.outcome(rule)) for rule in level.rules]
    yield from (where(outcome.tested, outcome.ratio, NAN) for _, outcome in outcomes)
    for verdict in dict.fromkeys([None, *(rule.verdict for rule in level.rules)]):
        yield lowest((each.tested, each.ratio) for rule, each in outcomes if verdict in (None, rule.verdict)).value
    for figure in level.figures:
        if any(edition.varies_in_band(formula) for _, formula in level.providers(figure)):
            yield figure.sign * figure_value(frame, level, figure).value
    for name, sign in gathered(edition):
        yield sign * frame.get(name).sound_number
