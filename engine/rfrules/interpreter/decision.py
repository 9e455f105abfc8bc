"""Choose the verdict: at one frequency, and over the frequencies of a band. `assess` and `screen` both end here."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from rfrules.editions.model import Figure, Level
from rfrules.interpreter.frame import Frame, Outcome
from rfrules.interpreter.lanes import (
    NAN,
    SOUND,
    Known,
    Lane,
    both,
    either,
    faults_in,
    is_sound,
    settle,
    unless,
    where,
    where_code,
    worse,
)
from rfrules.verdicts import BY_RANK, Verdict

NO_RULE = -1
TIE = 1e-9
"""A later frequency is named as the worst only if it is worse by this share."""


class Decision(NamedTuple):
    rank: Lane
    rule: Lane
    """The place of the rule that decided or, if none did, of the one that came nearest to passing."""
    ratio: Lane
    fallback: Lane
    """The place of the fallback that gave the verdict, if one did."""
    fault: Lane
    outcomes: Sequence[Outcome]

    @property
    def verdict(self) -> Verdict:
        """For a single row, as is `rule_name`."""
        return BY_RANK[int(self.rank)]

    def rule_name(self, level: Level) -> str | None:
        return None if self.rule == NO_RULE else level.rules[self.rule].name


def decide(frame: Frame, level: Level) -> Decision:
    outcomes = [frame.outcome(rule) for rule in level.rules]
    fault = reduce(worse, (outcome.fault for outcome in outcomes), SOUND)
    rank, rule, fallback, undecided = Verdict.EVALUATION_REQUIRED.rank, NO_RULE, NO_RULE, True
    for place, event, verdict in level.precedence:
        taken = both(undecided, getattr(outcomes[place], event))
        if taken is not False:
            rank, rule = where_code(taken, verdict.rank, rank), where_code(taken, place, rule)
            if (undecided := unless(undecided, taken)) is False:
                break
    if undecided is not False:
        nearest, _ = lowest_ratio([(both(undecided, outcome.failed), outcome.ratio) for outcome in outcomes])
        rule = where_code(undecided, nearest, rule)
        for place, each in enumerate(level.otherwise):
            holds, flaw = frame.holds(each.when)
            taken, fault = both(undecided, holds), worse(fault, where_code(undecided, faults_in(flaw), SOUND))
            rank, fallback = where_code(taken, each.verdict.rank, rank), where_code(taken, place, fallback)
            if (undecided := unless(undecided, taken)) is False:
                break
    for place, mildest in level.overriding:
        # Where an overriding rule lacks an input, it might fail, so nothing can pass.
        for rows, floor in ((outcomes[place].lacking, Verdict.INCOMPLETE), (outcomes[place].failed, mildest)):
            if rows is not False:
                taken = both(rows, settle(rank <= floor.rank))
                rank, rule = where_code(taken, floor.rank, rank), where_code(taken, place, rule)
                fallback = where_code(taken, NO_RULE, fallback)
    ratio = NAN
    for place, outcome in enumerate(outcomes):
        if outcome.tested is not False:
            ratio = where(both(outcome.tested, settle(rule == place)), outcome.ratio, ratio)
    return Decision(rank, rule, ratio, fallback, fault, outcomes)


def decide_band(level: Level, points: Sequence[Decision]) -> tuple[Decision, Lane]:
    """The decision over a band, and the place of the frequency that gives it.

    The verdict is the worst of any frequency. A rule that passes the whole band decides, where it comes nearest to
    failing. Without one, the frequency at which the best rule has least to spare decides.
    """
    if len(points) == 1:
        return points[0], 0
    rank = reduce(worse, (point.rank for point in points))
    worst = _highest([(settle(point.rank == rank), _slack(level, point)) for point in points])
    rule = ratio = fallback = NO_RULE
    for place, point in enumerate(points):
        here = settle(worst == place)
        rule, fallback = where_code(here, point.rule, rule), where_code(here, point.fallback, fallback)
        ratio = where(here, point.ratio, ratio)
    for place, each in reversed(list(enumerate(level.rules))):
        outcomes = [point.outcomes[place] for point in points]
        throughout = reduce(both, (outcome.passed for outcome in outcomes))
        if each.verdict and (taken := both(throughout, settle(rank == each.verdict.rank))) is not False:
            own = _highest([(True, outcome.ratio) for outcome in outcomes])
            rule, worst = where_code(taken, place, rule), where_code(taken, own, worst)
            for at, outcome in enumerate(outcomes):
                ratio = where(both(taken, settle(own == at)), outcome.ratio, ratio)
    fault = reduce(worse, (point.fault for point in points))
    return Decision(rank, rule, ratio, fallback, fault, ()), worst


def lowest_ratio(candidates: Sequence[Known]) -> tuple[Lane, Lane]:
    """Among pairs of a mask and a ratio: the place of the lowest ratio that counts, and that ratio."""
    best, lowest = NO_RULE, NAN
    for place, (counts, ratio) in enumerate(candidates):
        if counts is not False:
            taken = unless(counts, settle(lowest <= ratio))
            best, lowest = where_code(taken, place, best), where(taken, ratio, lowest)
    return best, lowest


def figure_value(frame: Frame, level: Level, figure: Figure) -> tuple[Lane, Lane, Lane]:
    """The figure's least favourable value at this frequency (NaN if none), its provider's place, and any fault."""
    candidates, fault = [], SOUND
    for rule, formula in level.providers(figure):
        applies = frame.outcome(rule).applies if rule else True
        value, flaw = frame.run(formula) if applies is not False else (NAN, SOUND)
        fault = worse(fault, where_code(applies, faults_in(flaw), SOUND))
        candidates.append((both(applies, is_sound(flaw)), -figure.sign * value))
    place, lowest = lowest_ratio(candidates)
    return -figure.sign * lowest, place, fault


def _slack(level: Level, point: Decision) -> Lane:
    passing = [
        (both(outcome.passed, settle(point.rank == rule.verdict.rank)), outcome.ratio)
        for rule, outcome in zip(level.rules, point.outcomes, strict=True)
        if rule.verdict
    ]
    place, lowest = lowest_ratio(passing)
    return where(settle(place == NO_RULE), point.ratio, lowest)


def _highest(candidates: Sequence[Known]) -> Lane:
    best, highest = NO_RULE, NAN
    for place, (counts, value) in enumerate(candidates):
        unset = either(settle(best == NO_RULE), both(settle(highest != highest), settle(value == value)))
        taken = both(counts, either(unset, settle(value > highest + TIE * abs(highest))))
        best, highest = where_code(taken, place, best), where(taken, value, highest)
    return best
