"""Choose the verdict: at one frequency, and over the frequencies of a band. `assess` and `screen` both end here."""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from rfrules.editions.edition import Figure, Level
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.rule_outcome import Outcome
from rfrules.language.lanes import (
    NAN,
    SOUND,
    Flaw,
    Index,
    Mask,
    Number,
    Rank,
    both,
    either,
    faults_in,
    is_sound,
    settle,
    unless,
    where,
    where_code,
    where_rank,
    worse,
    worse_rank,
)
from rfrules.units.precision import magnitude
from rfrules.verdicts import BY_RANK, Status, Verdict

NO_RULE = -1
TIE = 1e-9
"""A later frequency is named as the worst only if it is worse by this share."""


class Decision(NamedTuple):
    rank: Rank
    rule: Index
    """The place of the rule that decided or, if none did, of the one that came nearest to passing."""
    ratio: Number
    fallback: Index
    """The place of the fallback that gave the verdict, if one did."""
    fault: Flaw
    outcomes: Sequence[Outcome]
    worst: Index = 0
    """Over a band, the place of the frequency that gives the verdict."""

    @property
    def verdict(self) -> Verdict:
        """For a single row, as is `rule_name`."""
        return BY_RANK[int(self.rank)]

    def rule_name(self, level: Level) -> str | None:
        return None if self.rule == NO_RULE else level.rules[int(self.rule)].name


class Extreme(NamedTuple):
    """The best of several candidates; NO_RULE and NaN where none counts."""

    place: Index
    value: Number


class FigureValue(NamedTuple):
    value: Number
    provider: Index
    fault: Flaw


def decide(frame: Frame, level: Level) -> Decision:
    """A rule gives the verdict, or else a fallback does. A failed overriding rule can then only make it worse."""
    outcomes = [frame.outcome(rule) for rule in level.rules]
    fault: Flaw = reduce(worse, [SOUND, *(outcome.fault for outcome in outcomes)])
    rank, rule, undecided = _by_rules(level, outcomes)
    fallback: Index = NO_RULE
    for place, otherwise in enumerate(level.otherwise):
        if undecided is False:
            break
        holds, flaw = frame.holds(otherwise.when)
        taken, fault = both(undecided, holds), worse(fault, where_code(undecided, faults_in(flaw), SOUND))
        rank, fallback = where_rank(taken, otherwise.verdict.rank, rank), where_code(taken, place, fallback)
        undecided = unless(undecided, taken)
    for place, mildest in level.overriding:
        # Where an overriding rule lacks an input, it might fail, so nothing can pass.
        for rows, floor in ((outcomes[place].lacking, Verdict.INCOMPLETE), (outcomes[place].failed, mildest)):
            if rows is not False:
                taken = both(rows, settle(rank <= floor.rank))
                rank, rule = where_rank(taken, floor.rank, rank), where_code(taken, place, rule)
                fallback = where_code(taken, NO_RULE, fallback)
    ratio: Number = NAN
    for place, outcome in enumerate(outcomes):
        if outcome.tested is not False:
            ratio = where(both(outcome.tested, settle(rule == place)), outcome.ratio, ratio)
    return Decision(rank, rule, ratio, fallback, fault, outcomes)


def _by_rules(level: Level, outcomes: Sequence[Outcome]) -> tuple[Rank, Index, Mask]:
    """The verdict and its rule, and the rows that no rule decides. Those name the rule that came nearest to passing."""
    rank: Rank = Verdict.EVALUATION_REQUIRED.rank
    rule: Index = NO_RULE
    undecided: Mask = True
    for place, status, verdict in level.precedence:
        if (taken := both(undecided, outcomes[place].where(status))) is not False:
            rank, rule = where_rank(taken, verdict.rank, rank), where_code(taken, place, rule)
            if (undecided := unless(undecided, taken)) is False:
                return rank, rule, False
    nearest = lowest((both(undecided, outcome.failed), outcome.ratio) for outcome in outcomes)
    return rank, where_code(undecided, nearest.place, rule), undecided


def decide_band(level: Level, points: Sequence[Decision]) -> Decision:
    """The decision over a band, from those at its frequencies.

    The verdict is the worst of any frequency. A rule that passes the whole band decides, where it comes nearest to
    failing. Without one, the frequency at which the best rule has least to spare decides.
    """
    if len(points) == 1:
        return points[0]
    rank = reduce(worse_rank, [point.rank for point in points])
    worst = _highest((settle(point.rank == rank), _slack(level, point)) for point in points).place
    rule: Index = NO_RULE
    fallback: Index = NO_RULE
    ratio: Number = NAN
    for place, point in enumerate(points):
        here = settle(worst == place)
        rule, fallback = where_code(here, point.rule, rule), where_code(here, point.fallback, fallback)
        ratio = where(here, point.ratio, ratio)
    for place, each in reversed(list(enumerate(level.rules))):
        outcomes = [point.outcomes[place] for point in points]
        throughout = reduce(both, [outcome.passed for outcome in outcomes])
        if each.verdict and (taken := both(throughout, settle(rank == each.verdict.rank))) is not False:
            own = _highest((True, outcome.ratio) for outcome in outcomes)
            rule, worst = where_code(taken, place, rule), where_code(taken, own.place, worst)
            ratio = where(taken, own.value, ratio)
    return Decision(rank, rule, ratio, fallback, reduce(worse, [point.fault for point in points]), (), worst)


def weakest(outcomes: Sequence[Outcome]) -> Index:
    """The place of the frequency at which a rule does worst, of those that it applies to."""
    worst: Index = 0
    severity, ratio = _severity(outcomes[0]), outcomes[0].ratio
    for place, outcome in enumerate(outcomes[1:], start=1):
        own = _severity(outcome)
        taken = either(settle(own > severity), both(settle(own == severity), settle(outcome.ratio > ratio * (1 + TIE))))
        worst, severity = where_code(taken, place, worst), where_code(taken, own, severity)
        ratio = where(taken, outcome.ratio, ratio)
    return worst


def lowest(candidates: Iterable[tuple[Mask, Number]]) -> Extreme:
    """Each candidate is a number, with the rows in which it counts."""
    best: Index = NO_RULE
    least: Number = NAN
    for place, (counts, value) in enumerate(candidates):
        if counts is not False:
            taken = unless(counts, settle(least <= value))
            best, least = where_code(taken, place, best), where(taken, value, least)
    return Extreme(best, least)


def figure_value(frame: Frame, level: Level, figure: Figure) -> FigureValue:
    """The figure's least favourable value at this frequency, of all that the rules give for it."""
    candidates: list[tuple[Mask, Number]] = []
    fault: Flaw = SOUND
    for rule, formula in level.providers(figure):
        if (applies := frame.outcome(rule).applies if rule else True) is False:
            candidates.append((False, NAN))
            continue
        known = frame.run(formula)
        fault = worse(fault, where_code(applies, faults_in(known.flaw), SOUND))
        candidates.append((both(applies, is_sound(known.flaw)), -figure.sign * known.number))
    found = lowest(candidates)
    return FigureValue(-figure.sign * found.value, found.place, fault)


def _severity(outcome: Outcome) -> Index:
    """In the order of Status; of two alike, one that was tested counts before one that was not."""
    severity: Index = 0
    for place, status in enumerate(Status):
        if status is not Status.NOT_APPLICABLE:
            severity = where_code(outcome.where(status), 2 * place, severity)
    return where_code(outcome.tested, severity + 1, severity)


def _slack(level: Level, point: Decision) -> Number:
    best = lowest(
        (both(outcome.passed, settle(point.rank == rule.verdict.rank)), outcome.ratio)
        for rule, outcome in zip(level.rules, point.outcomes, strict=True)
        if rule.verdict
    )
    return where(settle(best.place == NO_RULE), point.ratio, best.value)


def _highest(candidates: Iterable[tuple[Mask, Number]]) -> Extreme:
    best: Index = NO_RULE
    most: Number = NAN
    for place, (counts, value) in enumerate(candidates):
        unset = either(settle(best == NO_RULE), both(settle(most != most), settle(value == value)))
        taken = both(counts, either(unset, settle(value > most + TIE * magnitude(most))))
        best, most = where_code(taken, place, best), where(taken, value, most)
    return Extreme(best, most)
