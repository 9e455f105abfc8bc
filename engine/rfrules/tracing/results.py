"""Record a source or a group: every check at its worst frequency, every figure, and what the verdict rests on."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from rfrules.editions.model import Edition, Figure, Level, Rule
from rfrules.interpreter.decision import NO_RULE, TIE, Decision, figure_value
from rfrules.interpreter.evaluation import GroupResult, Point, SourceResult, check_fault
from rfrules.interpreter.frame import Frame
from rfrules.record.shape import Covered, Derivation, GroupRecord, Q, Result, SourceRecord
from rfrules.tracing.checks import Traced, finite, status_of, trace_check
from rfrules.tracing.entries import Mark, quantity
from rfrules.tracing.groups import GroupTracer
from rfrules.tracing.tracer import Chain, Tracer, split
from rfrules.verdicts import Status, Verdict

_SEVERITY = {status: place for place, status in enumerate(Status)}
_ELSEWHERE = {Status.NOT_APPLICABLE: "does not apply", Status.INCOMPLETE: "is incomplete", Status.FAIL: "fails"}


class View(NamedTuple):
    """A source at one of its frequencies, or a group."""

    tracer: Tracer
    frequency: Q | None
    decision: Decision


class Basis(NamedTuple):
    marks: list[Mark]
    """What the verdict rests on."""
    chains: list[Chain]
    """Everything that was derived."""


class Recorder:
    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self._tracers: dict[object, Tracer] = {}

    def tracer(self, result: SourceResult, point: Point) -> Tracer:
        if point.frame not in self._tracers:
            self._tracers[point.frame] = Tracer(point.frame, result.source.given)
        return self._tracers[point.frame]

    def source(self, result: SourceResult) -> tuple[SourceRecord, Basis]:
        edition, source = self.edition, result.source
        unit = edition.units[edition.band.symbol]
        views = [View(self.tracer(result, p), quantity(p.frequency, unit), p.decision) for p in result.points]
        worst = views[result.points.index(result.worst)]
        shared, basis = _result(source.name, edition.source, result.decision, views, worst)
        record: SourceRecord = {
            "name": source.name,
            "radio": source.radio,
            "band": [quantity(source.low, unit), quantity(source.high, unit)],
            "frequency": quantity(result.worst.frequency, unit),
            "inputs": {name: given.text(name == edition.band.name) for name, given in source.given.items()},
            "coverage": self._coverage(result) if len(views) > 1 else [],
            **shared,
        }
        return record, basis

    def group(self, result: GroupResult) -> tuple[GroupRecord, Basis]:
        tracer = GroupTracer(result, self.tracer)
        view, names = View(tracer, None, result.decision), list(result.names)
        shared, basis = _result(" + ".join(names), self.edition.group, result.decision, [view], view)
        for check, chain in zip(shared["checks"], basis.chains, strict=False):
            check["terms"] = tracer.terms(chain)
        return {"sources": names, **shared}, basis

    def _coverage(self, result: SourceResult) -> list[Covered]:
        unit, level = self.edition.units[self.edition.band.symbol], self.edition.source
        points = sorted(result.points, key=lambda point: point.frequency)
        runs = [list(run) for _, run in groupby(points, key=lambda point: point.decision[:2])]
        return [
            {
                "band": [quantity(point.frequency, unit) for point in (run[0], run[-1])],
                "verdict": run[0].decision.verdict.value,
                "rule": run[0].decision.rule_name(level),
            }
            for run in runs
            if len(runs) > 1
        ]


def _result(name: str, level: Level, decision: Decision, views: Sequence[View], worst: View) -> tuple[Result, Basis]:
    verdict = decision.verdict
    traced = [_check(rule, views, worst if place == decision.rule else None) for place, rule in enumerate(level.rules)]
    basis = Basis([], [each.chain for each in traced])
    overridden = any(place == decision.rule and worst.decision.outcomes[place].failed for place, _ in level.overriding)
    for place, (rule, each) in enumerate(zip(level.rules, traced, strict=True)):
        if place == decision.rule or (rule.verdict and rule.verdict.rank < verdict.rank and not overridden):
            basis.marks.extend(each.marks)
    for view in views if len(views) > 1 else ():  # other frequencies may rest on other cells, or on other rules
        whole = decision.rule != NO_RULE and view.decision.outcomes[decision.rule].passed
        if (place := decision.rule if whole else view.decision.rule) != NO_RULE and view is not worst:
            basis.marks.extend(trace_check(view.tracer, level.rules[place], view.frequency).marks)
    result: Result = {
        "verdict": str(verdict),
        "rule": decision.rule_name(level),
        "ratio": finite(decision.ratio),
        "next_step": "" if verdict.passes else _next_step(level, decision, worst),
        "figures": {},
        "checks": [each.check for each in traced],
        "derivations": {},
    }
    for figure in level.figures:
        if found := _figure(name, level, figure, views):
            result["figures"][figure.name], result["derivations"][figure.name], chain = found
            basis.chains.append(chain)
    return result, basis


def _check(rule: Rule, views: Sequence[View], deciding: View | None) -> Traced:
    """The deciding rule is shown where it decides; any other where it does worst, of the frequencies it applies to."""
    if len(views) == 1:
        return trace_check(views[0].tracer, rule, views[0].frequency)
    outcomes = [view.tracer.frame.outcome(rule) for view in views]
    statuses = [status_of(outcome) for outcome in outcomes]
    worst = 0
    for place, (outcome, status) in enumerate(zip(outcomes, statuses, strict=True)):
        rank, before = (_SEVERITY[status], outcome.tested), (_SEVERITY[statuses[worst]], outcomes[worst].tested)
        if rank > before or (rank == before and outcome.ratio > outcomes[worst].ratio * (1 + TIE)):
            worst = place
    view = deciding or views[worst]
    traced = trace_check(view.tracer, rule, view.frequency)
    if traced.check["status"] == Status.PASS:
        for status, words in _ELSEWHERE.items():
            if status in statuses:
                other = views[statuses.index(status)]
                assert other.frequency
                reason = trace_check(other.tracer, rule, other.frequency).check["reason"]
                at = f"{other.frequency['value']:.12g} {other.frequency['unit']}"
                traced.check["reason"] += f"; for part of the band only, since it {words} at {at}: {reason}"
    return traced


def least_favourable(name: str, level: Level, figure: Figure, frames: Sequence[Frame]) -> tuple[float, int, int] | None:
    """A figure's worst value in these frames, with the places of its provider and its frame."""
    best: tuple[float, int, int] | None = None
    for place, frame in enumerate(frames):
        value, provider, fault = figure_value(frame, level, figure)
        check_fault(frame, fault, name)
        if provider != NO_RULE and (best is None or figure.sign * (value - best[0]) > TIE * abs(value)):
            best = value, provider, place
    return None if best and figure.unit.per_decade and best[0] <= 0 else best


def _figure(name: str, level: Level, figure: Figure, views: Sequence[View]) -> tuple[Q, Derivation, Chain] | None:
    best = least_favourable(name, level, figure, [view.tracer.frame for view in views])
    if best is None:
        return None
    value, provider, view = best[0], best[1], views[best[2]]
    formula = level.providers(figure)[provider][1]
    chain = view.tracer.chain([formula])
    steps, facts = split(chain)
    derivation: Derivation = {
        "title": figure.origin.title or figure.name,
        "frequency": view.frequency,
        "formula": formula.text,
        "steps": steps,
        "facts": facts,
    }
    return quantity(value, figure.unit), derivation, chain


def why_absent(tracer: Tracer, level: Level, figure: Figure) -> str:
    """Why a figure has no value in this frame."""
    reasons = []
    for rule, formula in level.providers(figure) if figure in level.figures else ():
        if rule and not tracer.frame.outcome(rule).applies:
            reasons.append(
                f"{rule.origin.cite or rule.name} does not apply, as {trace_check(tracer, rule, None).check['reason']}"
            )
        else:
            reasons += [cause.because for cause in tracer.causes([formula], tracer.frame.run(formula)[1])]
    return (
        "; ".join(dict.fromkeys(reasons))
        or f"it is not reported for a {'group' if level is tracer.edition.group else 'source'}"
    )


def _next_step(level: Level, decision: Decision, worst: View) -> str:
    traced = [trace_check(worst.tracer, rule, worst.frequency) for rule in level.rules]
    if decision.verdict is Verdict.INCOMPLETE:
        lacks = dict.fromkeys(
            name for each in traced if each.check["status"] == Status.INCOMPLETE for name in each.lacks
        )
        return f"Give {', '.join(lacks)}."
    first = ""
    if decision.fallback != NO_RULE:
        first = level.otherwise[decision.fallback].next
    elif decision.rule != NO_RULE:
        first = level.rules[decision.rule].next
    advice = [text for each in traced for text in each.advice if decision.verdict is not Verdict.EXCEEDS_LIMIT]
    return " ".join(dict.fromkeys([first or "No rule of this edition passes.", *advice]))
