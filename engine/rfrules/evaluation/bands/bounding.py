"""Bound one source over a span of which nothing is proved, by halving it until no part can hide a worse frequency."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rfrules.editions.edition import Rule
from rfrules.evaluation.bands import spans
from rfrules.evaluation.bands.enclosure import Enclosure, steering
from rfrules.evaluation.bands.watchlist import several_rules_change, watched_values
from rfrules.evaluation.decision import Decision
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.results import Point
from rfrules.language.formula import Formula
from rfrules.language.intervals import Bound
from rfrules.notices import Code, Notice
from rfrules.units.precision import BESIDE, at_most
from rfrules.verdicts import BY_RANK, Verdict

MOST_HALVINGS = 600
"""A count, and not a time, so that the result is the same on every machine."""
_WORSE = 1e-7
"""A frequency is worth adding if something is worse there by this share."""
UNBOUNDED = Notice(
    Code.UNBOUNDED_BAND,
    "The edition's formulas could not be bounded over this band, so a worse frequency may lie inside it, and it does "
    "not pass. Give a narrower band, or each channel.",
)


class Bounded(NamedTuple):
    added: list[Point]
    is_whole: bool
    """Whether every part of the spans was bounded."""


def as_no_pass(decision: Decision) -> Decision:
    return decision._replace(rank=max(int(decision.rank), Verdict.EVALUATION_REQUIRED.rank))


def bound(points: Sequence[Point], at: Callable[[float], Point]) -> Bounded:
    """`at` evaluates the source at a further frequency."""
    rising = {point.frame: point for point in sorted(points, key=lambda point: point.frequency)}
    waiting = [(rising[first], rising[second]) for first, second, _ in spans.unproved(list(rising))]
    known = _worst(points)
    worst, holders = dict(known), dict[object, Point]()
    for _ in range(MOST_HALVINGS):
        if not waiting:
            break
        low, high = waiting.pop(0)
        middle = at(math.sqrt(low.frequency * high.frequency))
        for name, height in _heights(middle):
            if height > worst.get(name, -math.inf):
                worst[name], holders[name] = height, middle
        if high.frequency > low.frequency * (1 + BESIDE) and not _is_settled(low, middle, high, worst):
            waiting += [(low, middle), (middle, high)]
    worse = (point for name, point in holders.items() if name not in known or _exceeds(worst[name], known[name]))
    return Bounded(list({point.frequency: point for point in worse}.values()), not waiting)


def _exceeds(value: float, other: float) -> bool:
    return value > other + _WORSE * abs(other) or (at_most(other, 1.0) and not at_most(value, 1.0))


def _worst(points: Sequence[Point]) -> dict[object, float]:
    worst: dict[object, float] = {}
    for name, height in (pair for point in points for pair in _heights(point)):
        worst[name] = max(height, worst.get(name, -math.inf))
    return worst


def _heights(point: Point) -> Iterator[tuple[object, float]]:
    """The watchlist at one frequency. That a rule or a value is absent matters, too."""
    frame = point.frame
    yield "verdict", float(point.decision.rank)
    ratios = {
        rule: float(outcome.ratio) for rule in frame.edition.source.rules if (outcome := frame.outcome(rule)).tested
    }
    for rule in frame.edition.source.rules:
        yield (rule, frame.outcome(rule).status), 0.0
    yield from ((rule, ratio) for rule, ratio in ratios.items() if ratio == ratio)
    for verdict in {rule.verdict for rule in ratios}:
        yield verdict, min(ratio for rule, ratio in ratios.items() if rule.verdict is verdict)
    for formula, sign in watched_values(frame.edition):
        value, flaw = frame.run(formula)
        yield ((formula, sign, int(flaw)), 0.0) if flaw else ((formula, sign), sign * float(value))


def _is_settled(low: Point, middle: Point, high: Point, worst: dict[object, float]) -> bool:
    frame, width = middle.frame, high.frequency - low.frequency
    whole = Enclosure(frame, low.frequency, high.frequency)
    if several_rules_change(low.frame, high.frame):
        return False
    if not all(_keeps_its_order(*each, width) for each in steering(whole)):
        return False
    heights = dict(_heights(middle))

    def cannot_be_worse(name: object, own: Bound) -> bool:
        return own.is_monotonic or not _exceeds(_top(own, heights[name], width), worst[name])

    ratios = {
        rule: whole.formula(rule.test.value).over(whole.formula(rule.test.limit))
        for rule in frame.edition.source.rules
        if rule.test and rule in heights
    }

    def passes_throughout(rule: Rule) -> bool:
        is_within = ratios[rule].is_monotonic or at_most(_top(ratios[rule], heights[rule], width), 1.0)
        return bool(rule.verdict) and is_within and all(each.frame.outcome(rule).passed for each in (low, middle, high))

    has_passed, may_turn = BY_RANK[int(worst["verdict"])].passes, not all(each.is_monotonic for each in ratios.values())
    if has_passed and may_turn and not any(map(passes_throughout, ratios)):
        return False
    for verdict in {rule.verdict for rule in ratios}:
        own = {rule: each for rule, each in ratios.items() if rule.verdict is verdict}
        one_way = all(each.slope.a >= 0 for each in own.values()) or all(each.slope.b <= 0 for each in own.values())
        tops = (
            max(float(end.frame.outcome(rule).ratio) for end in (low, high))
            if each.is_monotonic
            else _top(each, heights[rule], width)
            for rule, each in own.items()
        )
        if not one_way and _exceeds(min(tops), worst[verdict]):
            return False
    results = {
        (formula, sign): whole.formula(formula) if sign > 0 else -whole.formula(formula)
        for formula, sign in watched_values(frame.edition)
        if (formula, sign) in heights
    }
    return all(cannot_be_worse(name, each) for name, each in (*ratios.items(), *results.items()))


def _top(bound: Bound, at_middle: float, width: float) -> float:
    """By the enclosure of the value, or by the steepest that it can rise from the middle."""
    steepest = max(abs(float(bound.slope.a)), abs(float(bound.slope.b)))
    top = min(float(bound.value.b), at_middle + steepest * width)
    return top if top == top else math.inf


def _keeps_its_order(enclosure: Enclosure, left: Formula, right: Formula | float, width: float) -> bool:
    frame: Frame = enclosure.frame
    sides = [frame.run(each) for each in (left, right) if isinstance(each, Formula)]
    if any(each.flaw for each in sides):
        return True
    if isinstance(right, Formula):
        other, at_middle = enclosure.formula(right), sides[1].number
    else:
        other, at_middle = Bound.constant(right), right
    gap, here = enclosure.formula(left).minus(other), float(sides[0].number - at_middle)
    return bool(gap.slope == 0) or _top(gap, here, width) <= 0 or _top(-gap, -here, width) <= 0
