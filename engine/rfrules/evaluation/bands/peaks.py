"""Search bands for their crossings and peaks. The search does not prove that it has found them all.

It gives the edges; each breakpoint of the edition's conditions and tables, and both sides of it; and each interior
peak of a ratio, a figure, a term, or the best of several ratios, which is where two rules cross. All bands are
searched at once, one in each row.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache

import numpy as np

from rfrules.editions.edition import Edition
from rfrules.editions.levels import Tier
from rfrules.evaluation.bands.rows import (
    Places,
    Points,
    Spans,
    breakpoints_in,
    frame_over,
    joined,
    on_both_sides,
    split,
    with_edges,
)
from rfrules.evaluation.bands.watchlist import contests, watched_values
from rfrules.evaluation.breakpoints import against_constant, comparisons, table_nodes
from rfrules.evaluation.decision import figure_value, lowest
from rfrules.evaluation.frame import Frame
from rfrules.language.formula import Formula
from rfrules.language.lanes import NAN, Array, Floats, Known, Number, is_sound, where, worse
from rfrules.language.syntax import parse
from rfrules.units.precision import BESIDE, at_most

# The samples next to the ends give the slope there, so that a lone peak is found wherever it lies.
_SAMPLES = np.array([0, 1e-6, 0.25, 0.5, 0.75, 1 - 1e-6, 1])
_ZOOM = np.linspace(0, 1, 17)
_ZOOMS = 14
_NOISE = 1e-13
_AT_THE_ROOT = 3e-13
"""Within this share, a root is found as exactly as comparisons can tell."""

Heights = Callable[[Frame], Iterator[Number]]


def search(edition: Edition, start_values: Mapping[str, Known], bands: Spans, for_record: bool) -> Points:
    """The frequencies to evaluate, row by row. In each row the upper edge comes first, then the lower."""
    near_enough = 0 if for_record else _AT_THE_ROOT
    with np.errstate(all="ignore"):
        cuts = breakpoints_in(edition, bands)
        notches = _peaks(edition, start_values, split(bands, cuts), _leeways)  # a narrow one lies round such a peak
        cuts = joined(cuts, notches)
        cuts = joined(cuts, *_roots(edition, start_values, split(bands, cuts), near_enough))
        spans = split(bands, cuts)
        peaks = _peaks(
            edition, start_values, Spans(spans.row, spans.low * (1 + BESIDE), spans.high * (1 - BESIDE)), _heights
        )
    return with_edges(bands, joined(on_both_sides(cuts), peaks))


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


def _side(frame: Frame, sides: tuple[Formula, Formula], shape: tuple[int, ...]) -> Floats:
    """-1, 0 or 1 as the left is below, equal to or above the right; NaN where either has no value."""
    left, right = map(frame.run, sides)
    signs = np.subtract(at_most(right.number, left.number), at_most(left.number, right.number), dtype=float)
    side = where(is_sound(worse(left.flaw, right.flaw)), signs, NAN)
    return side.reshape(shape) if isinstance(side, Array) else np.full(shape, side)


def _roots(edition: Edition, start_values: Mapping[str, Known], spans: Spans, near_enough: float) -> Iterator[Points]:
    samples = spans.sample(_SAMPLES)
    frame = frame_over(edition, start_values, spans.row, samples)
    for sides in _searched(edition):
        side = _side(frame, sides, samples.shape)
        line, column = np.nonzero(np.abs(np.diff(side)) > 0)
        brackets, lines = (
            Spans(spans.row[line], samples[line, column], samples[line, column + 1]),
            np.arange(len(line)),
        )
        for _ in range(_ZOOMS):
            if (brackets.high < brackets.low * (1 + near_enough)).all():
                break
            fine = brackets.sample(_ZOOM)
            finer = frame_over(edition, start_values, brackets.row, fine)
            changed = _side(finer, sides, fine.shape) != side[line, column, None]
            changed[:, 0], changed[:, -1] = False, True
            first = changed.argmax(axis=1)
            brackets = Spans(brackets.row, fine[lines, first - 1], fine[lines, first])
        yield Points(brackets.row, brackets.high)


def _peaks(edition: Edition, start_values: Mapping[str, Known], spans: Spans, heights_of: Heights) -> Points:
    samples = spans.sample(_SAMPLES)
    found = []
    for place, heights in enumerate(heights_of(frame_over(edition, start_values, spans.row, samples, unrounded=True))):
        if not isinstance(heights, Array):
            continue
        heights = np.where(np.isnan(heights), -np.inf, heights).reshape(samples.shape)
        left, middle, right = heights[:, :-2], heights[:, 1:-1], heights[:, 2:]
        peaked = (middle >= np.maximum(left, right)) & (middle - np.minimum(left, right) > _NOISE * np.abs(middle))
        if peaked.any():
            line, column = np.nonzero(peaked)
            found.append((np.full(len(line), place), spans.row[line], samples[line, column], samples[line, column + 2]))
    if not found:
        return joined()
    which, *bracket = map(np.concatenate, zip(*found, strict=True))
    return _zoom(edition, start_values, which, Spans(*bracket), heights_of)


def _zoom(
    edition: Edition, start_values: Mapping[str, Known], which: Places, spans: Spans, heights_of: Heights
) -> Points:
    lines = np.arange(len(which))
    for _ in range(_ZOOMS):
        samples = spans.sample(_ZOOM)
        chosen = np.empty(samples.shape)
        for place, heights in enumerate(
            heights_of(frame_over(edition, start_values, spans.row, samples, unrounded=True))
        ):
            if (mine := which == place).any():
                chosen[mine] = np.broadcast_to(heights, samples.size).reshape(samples.shape)[mine]
        best = np.where(np.isnan(chosen), -np.inf, chosen).argmax(axis=1)
        spans = Spans(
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
    """The numbers of the watchlist, and each figure that a rule gives, always in the same order."""
    edition, level = frame.edition, frame.edition.source
    outcomes = {rule: frame.outcome(rule) for rule in level.rules}
    yield from (where(outcome.tested, outcome.ratio, NAN) for outcome in outcomes.values())
    for rules in contests(edition).values():
        yield lowest((outcomes[rule].tested, outcomes[rule].ratio) for rule in rules).value
    for figure in level.figures:
        if not figure.value and any(edition.varies_in_band(formula) for _, formula in level.providers(figure)):
            yield figure.sign * figure_value(frame, level, figure).value
    for formula, sign in watched_values(edition):
        if formula.alias in edition.units or not formula.alias:  # a condition has edges, and no peaks
            yield sign * frame.run(formula).sound_number
