"""Tell for which spans of a band the edition's shapes prove that nothing inside can be worse than the two ends."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations, pairwise

import numpy as np

from rfrules.editions.edition import Edition
from rfrules.evaluation.bands.shapes import Shapes, shapes_of
from rfrules.evaluation.bands.watchlist import contests, several_rules_change, watched_values
from rfrules.evaluation.breakpoints import fixed_breakpoints
from rfrules.evaluation.frame import Frame
from rfrules.language.formula import Formula
from rfrules.language.lanes import NAN, Mask, Number, any_of, both, either, is_sound, settle, where
from rfrules.units.precision import BESIDE, at_most, below, magnitude

_CROSSED = 1e-9
"""Two values nearer than this share are at their crossing, and not on one side of it."""


def fixed_frequencies(edition: Edition, low: float, high: float) -> list[float]:
    """The upper edge, the lower, and each breakpoint between them with both its sides."""
    cuts = [each for each in fixed_breakpoints(edition) if low <= each * (1 + BESIDE) and each * (1 - BESIDE) <= high]
    inner = (each * factor for factor in (1, 1 - BESIDE, 1 + BESIDE) for each in cuts)
    return [high, low, *(each for each in inner if below(low, each) and below(each, high))]


def unproved(frames: Sequence[Frame], between_steps: bool = False) -> Iterator[tuple[Frame, Frame, Mask]]:
    """Each span between neighbours that has rows for which nothing is proved. The frames must be in rising order."""
    symbol, shapes = frames[0].edition.band.symbol, shapes_of(frames[0].edition, between_steps)
    for first, second in pairwise(frames):
        is_wide = settle(first.known[symbol].number * (1 + 3 * BESIDE) < second.known[symbol].number)
        if is_wide is not False and (rows := both(is_wide, any_of(_doubts(shapes, first, second)))) is not False:
            yield first, second, rows


def is_uneven(frames: Sequence[Frame]) -> bool:
    """For one source: whether a rule, a notice or a figure may turn inside the band, which a record must show."""
    edition, shapes = frames[0].edition, shapes_of(frames[0].edition)
    changes = (len({frame.outcome(rule).status for frame in frames}) > 1 for rule in edition.source.rules)
    return shapes.has_narrow_notice or shapes.has_open_figure or any(changes)


def reach_all_that_is_watched(frame: Frame) -> None:
    """A formula must have been reached before it can be judged."""
    for formula, _ in watched_values(frame.edition):
        frame.run(formula)


def _doubts(shapes: Shapes, first: Frame, second: Frame) -> Iterator[Mask]:
    edition = first.edition
    for frame in (first, second):
        reach_all_that_is_watched(frame)
        yield any_of(frame.reached(formula) for formula in shapes.open if formula in frame.results)
    yield several_rules_change(first, second)

    def ends(formula: Formula) -> tuple[Number, Number]:
        return first.run(formula).sound_number, second.run(formula).sound_number

    for formula, watch in shapes.watched.items():
        if formula in first.results or formula in second.results:
            rows = either(first.reached(formula), second.reached(formula))
            for left, right in watch.orders:
                yield both(rows, _changes_order(ends(left), ends(right) if right else (0.0, 0.0)))
            for candidates in watch.contests:
                yield both(rows, _cross([ends(each) for each in candidates]))
            for before_step, after_step in map(ends, watch.roundings):
                yield both(rows, settle(magnitude(before_step - after_step) > 0))
    for quantity in (each for each in shapes.extremes if each.name in first.known):
        yield _cross([ends(case.value) for case in quantity.cases if case.value])
    for quantity, rule in (each for each in shapes.jumps if each[0].name in first.known):
        # Where one end has no value, the source has no term and no figure anyway. A rule may still use the value.
        counts = both(is_sound(first.get(quantity.name).flaw), is_sound(second.get(quantity.name).flaw))
        counts = either(counts, quantity.name in shapes.needed_by_rules)
        before, after = first.taken[quantity.name], second.taken[quantity.name]
        moves = any_of(settle(before.get(case, False) != after.get(case, False)) for case in quantity.cases)
        yield both(both(counts, moves), settle(first.outcome(rule).passed != second.outcome(rule).passed))
    ratios = {
        rule: (where(own.tested, own.ratio, NAN), where(other.tested, other.ratio, NAN))
        for rule in edition.source.rules
        if (own := first.outcome(rule)).tested is not False and (other := second.outcome(rule))
    }
    for rules in contests(edition).values():
        yield _peaks_between([ratios[rule] for rule in rules if rule in ratios])


def _peaks_between(candidates: Sequence[tuple[Number, Number]]) -> Mask:
    """The rows in which the least of these, the best rule's ratio, may be higher inside the span than at its ends."""
    if len(candidates) < 2:
        return False
    ends = [reduce(np.fmin, each) for each in zip(*candidates, strict=True)]
    ceiling = reduce(np.fmin, (np.maximum(*each) for each in candidates))
    above = ceiling > np.maximum(*ends) * (1 + _CROSSED)
    return settle(above) if above.ndim else bool(above)


def _changes_order(left: tuple[Number, Number], right: tuple[Number, Number]) -> Mask:
    (a, b), (c, d) = left, right
    is_known = both(settle(a - c == a - c), settle(b - d == b - d))
    return both(is_known, either(settle(at_most(a, c) != at_most(b, d)), settle(at_most(c, a) != at_most(d, b))))


def _cross(candidates: Sequence[tuple[Number, Number]]) -> Mask:
    """The rows in which one rises, another falls, and they pass each other."""
    found: Mask = False
    for (a, b), (c, d) in combinations([each for each in candidates if each[0] is not each[1]], 2):
        if (opposed := settle((b - a) * (d - c) < 0)) is not False:
            apart = both(
                settle(magnitude(a - c) > _CROSSED * magnitude(a)), settle(magnitude(b - d) > _CROSSED * magnitude(b))
            )
            found = either(found, both(both(opposed, apart), settle((a - c) * (b - d) < 0)))
    return found
