"""Choose the frequencies at which a band is evaluated, such that nothing between them can be worse.

Most bands need only their edges and the edition's breakpoints, since the edition's shapes prove the rest. Where a
proof's condition fails, the crossing is searched for. What is then still unproved is bounded by interval arithmetic.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations, pairwise

import numpy as np

from rfrules.editions.edition import Edition
from rfrules.evaluation.bands.shapes import shapes_of
from rfrules.evaluation.breakpoints import fixed_breakpoints, varying_results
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


def unproved(frames: Sequence[Frame]) -> Iterator[tuple[Frame, Frame, Mask]]:
    """Each span between neighbours that has rows for which nothing is proved. The frames must be in rising order."""
    symbol = frames[0].edition.band.symbol
    for first, second in pairwise(frames):
        is_wide = settle(first.known[symbol].number * (1 + 3 * BESIDE) < second.known[symbol].number)
        if is_wide is not False and (rows := both(is_wide, any_of(_doubts(first, second)))) is not False:
            yield first, second, rows


def is_uneven(frames: Sequence[Frame]) -> bool:
    """For one source: whether a rule or a notice may change inside the band, so that a record must say where."""
    edition = frames[0].edition
    changes = (len({frame.outcome(rule).status for frame in frames}) > 1 for rule in edition.source.rules)
    return shapes_of(edition).has_narrow_notice or any(changes)


def is_open(frame: Frame) -> Mask:
    """The rows whose evaluation got to a formula of which nothing is proved."""
    return any_of(frame.reached(each) for each in shapes_of(frame.edition).open if each in frame.results)


def _doubts(first: Frame, second: Frame) -> Iterator[Mask]:
    edition, shapes = first.edition, shapes_of(first.edition)
    for frame in (first, second):
        for formula, _ in varying_results(edition):  # they must have been reached before they can be judged
            frame.run(formula)
        yield is_open(frame)

    def ends(formula: Formula) -> tuple[Number, Number]:
        return first.run(formula).sound_number, second.run(formula).sound_number

    for formula, watch in shapes.watched.items():
        if formula in first.results or formula in second.results:
            rows = either(first.reached(formula), second.reached(formula))
            for left, right in watch.orders:
                yield both(rows, _changes_order(ends(left), ends(right) if right else (0.0, 0.0)))
            for candidates in watch.contests:
                yield both(rows, _cross([ends(each) for each in candidates]))
    for quantity in (each for each in shapes.extremes if each.name in first.known):
        yield _cross([ends(case.value) for case in quantity.cases if case.value])
    for quantity, rule in (each for each in shapes.jumps if each[0].name in first.known):
        has_values = both(is_sound(first.get(quantity.name).flaw), is_sound(second.get(quantity.name).flaw))
        before, after = first.taken[quantity.name], second.taken[quantity.name]
        moves = any_of(settle(before.get(case, False) != after.get(case, False)) for case in quantity.cases)
        yield both(both(has_values, moves), settle(first.outcome(rule).passed != second.outcome(rule).passed))
    ratios = {
        rule: (where(own.tested, own.ratio, NAN), where(other.tested, other.ratio, NAN))
        for rule in edition.source.rules
        if (own := first.outcome(rule)).tested is not False and (other := second.outcome(rule))
    }
    for verdict in dict.fromkeys([None, *(rule.verdict for rule in ratios)]):
        yield _peaks_between([ends for rule, ends in ratios.items() if verdict in (None, rule.verdict)])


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
