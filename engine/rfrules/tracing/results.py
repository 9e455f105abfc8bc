"""Record a source or a group: every check at the frequency that stands for it, and every figure."""

from collections.abc import Mapping
from itertools import groupby

from rfrules.editions.edition import Edition, Figure, Rule
from rfrules.evaluation import results
from rfrules.evaluation.conclusion import Findings
from rfrules.evaluation.decision import NO_RULE
from rfrules.evaluation.provenance import Provenances
from rfrules.evaluation.results import GroupResult, Point, SourceResult
from rfrules.record.shape import Check, Covered, GroupRecord, Q, Result, SourceRecord
from rfrules.tracing.checks import finite, obstacle, reason, trace_check
from rfrules.tracing.entries import Chain, quantity
from rfrules.tracing.terms import terms_added
from rfrules.tracing.tracer import Tracers, split
from rfrules.verdicts import Status, Verdict

_ELSEWHERE = {Status.NOT_APPLICABLE: "does not apply", Status.INCOMPLETE: "is incomplete", Status.FAIL: "fails"}


class Recorder:
    def __init__(self, edition: Edition, provenances: Provenances) -> None:
        self.edition, self.tracers = edition, Tracers(provenances)
        self.defaults: dict[tuple[str, str], dict[results.Result, None]] = {}
        """The sources that took each default."""
        self._chains: list[Chain] = []
        """Everything that was derived for the last source or group, its checks first."""
        self._unit = edition.units[edition.band.symbol]

    def source(self, result: SourceResult, findings: Findings) -> SourceRecord:
        source, band, record = result.source, self.edition.band.name, self._result(result, findings)
        for step in (entry.step for chain in self._chains for entry in chain.values()):
            if step and "default" in step:
                self.defaults.setdefault((step["input"], step["given"]), {})[result] = None
        return {
            "name": source.name,
            "radio": source.radio,
            "band": [quantity(source.low, self._unit), quantity(source.high, self._unit)],
            "frequency": quantity(result.worst.frequency, self._unit),
            "inputs": {name: given.text(name == band) for name, given in source.given.items()},
            "coverage": self._coverage(result) if len(result.points) > 1 else [],
            **record,
        }

    def group(self, result: GroupResult, findings: Findings) -> GroupRecord:
        record = self._result(result, findings)
        for check, chain in zip(record["checks"], self._chains, strict=False):
            check["terms"] = terms_added(result.worst.frame, chain)
        return {"sources": list(result.members), **record}

    def why_absent(self, result: results.Result, figure: Figure) -> str:
        """Why a figure has no value at the worst frequency."""
        tracer, reasons = self.tracers[result.worst.frame], []
        for rule, formula in result.level.providers(figure) if figure in result.level.figures else ():
            if rule and not tracer.frame.outcomes[rule.name].applies:
                reasons.append(f"{rule.origin.cite or rule.name} does not apply, as {reason(tracer, rule)}")
            else:
                reasons += [cause.because for cause in tracer.causes([formula], tracer.frame.results[formula].flaw)]
        kind = "group" if isinstance(result, GroupResult) else "source"
        return "; ".join(dict.fromkeys(reasons)) or f"it is not reported for a {kind}"

    def _frequency(self, point: Point) -> Q | None:
        return quantity(point.frequency, self._unit) if point.frequency == point.frequency else None

    def _result(self, result: results.Result, findings: Findings) -> Result:
        decision, level = result.decision, result.level
        chains = self._chains = []
        record: Result = {
            "verdict": str(decision.verdict),
            "rule": decision.rule_name(level),
            "ratio": finite(decision.ratio),
            "next_step": "" if decision.verdict.passes else self._next_step(result),
            "figures": {},
            "checks": [self._check(result, *each) for each in zip(level.rules, findings.shown, strict=True)],
            "derivations": {},
        }
        for figure, (value, formula, point, note) in findings.figures.items():
            chains.append(self.tracers[point.frame].chain([formula]))
            steps, facts = split(chains[-1])
            record["figures"][figure.name] = quantity(value, figure.unit)
            record["derivations"][figure.name] = {
                "title": figure.origin.title or figure.name,
                "frequency": self._frequency(point),
                "formula": formula.text,
                "steps": steps,
                "facts": facts,
            }
            if note:
                record["derivations"][figure.name]["note"] = note
        if result.position is not None:
            record["position"] = result.position
        if self.tracers.is_frugal:
            self.tracers.let_go([*record["checks"], *record["derivations"].values()])
        return record

    def _check(self, result: results.Result, rule: Rule, shown: Point) -> Check:
        check, chain = trace_check(self.tracers[shown.frame], rule, self._frequency(shown))
        self._chains.append(chain)
        if check["status"] == Status.PASS and len(result.points) > 1:
            first: Mapping[Status, Point] = {p.frame.outcomes[rule.name].status: p for p in reversed(result.points)}
            for status in (status for status in _ELSEWHERE if status in first):
                frequency = quantity(first[status].frequency, self._unit)
                at, why = (
                    f"{frequency['value']:.12g} {frequency['unit']}",
                    reason(self.tracers[first[status].frame], rule),
                )
                check["reason"] += f"; for part of the band only, since it {_ELSEWHERE[status]} at {at}: {why}"
        return check

    def _next_step(self, result: results.Result) -> str:
        decision, level, tracer = result.decision, result.level, self.tracers[result.worst.frame]
        obstacles = {rule: obstacle(tracer, rule) for rule in level.rules}
        if decision.verdict is Verdict.INCOMPLETE and decision.fallback == NO_RULE:
            lacking = (each for rule, each in obstacles.items() if tracer.frame.outcomes[rule.name].lacking)
            return f"Give {', '.join(dict.fromkeys(name for each in lacking for name in each.lacks))}."
        first = ""
        if decision.fallback != NO_RULE:
            first = level.otherwise[int(decision.fallback)].next
        elif decision.rule != NO_RULE:
            first = level.rules[int(decision.rule)].next
        advice = [] if decision.verdict is Verdict.EXCEEDS_LIMIT else [t for o in obstacles.values() for t in o.advice]
        return " ".join(dict.fromkeys([first or "No rule of this edition passes.", *advice]))

    def _coverage(self, result: SourceResult) -> list[Covered]:
        points = sorted(result.points, key=lambda point: point.frequency)
        runs = [list(run) for _, run in groupby(points, key=lambda point: (point.decision.rank, point.decision.rule))]
        return [
            {
                "band": [quantity(point.frequency, self._unit) for point in (run[0], run[-1])],
                "verdict": run[0].decision.verdict.value,
                "rule": run[0].decision.rule_name(result.level),
            }
            for run in runs
            if len(runs) > 1
        ]
