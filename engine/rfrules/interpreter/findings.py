"""Conclude an evaluation: the figures, the notices, and what each verdict rests on. A record only writes these down."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rfrules.editions.model import About, Checked, Figure
from rfrules.formulas.formula import Formula
from rfrules.interpreter.decision import NO_RULE, TIE, Decision, figure_value
from rfrules.interpreter.evaluation import check_fault
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import Mask, any_of
from rfrules.interpreter.notices import Raised, raised_notices, tell_verdict
from rfrules.interpreter.reliance import Mark, Reliance, basis, shown_at
from rfrules.interpreter.results import Evaluation, GroupResult, Point, Result


class Reported(NamedTuple):
    """A figure's least favourable value, and where it comes from."""

    value: float
    formula: Formula
    point: Point


class Findings(NamedTuple):
    """Of one source or group."""

    shown: Sequence[Point]
    """For each rule, the frequency that stands for it."""
    figures: Mapping[Figure, Reported]
    marks: Sequence[Mark]


class Conclusion(NamedTuple):
    evaluation: Evaluation
    findings: Mapping[Result, Findings]
    warnings: Sequence[Raised]
    statements: Sequence[Raised]
    reliances: "Reliances"


class Reliances(dict[Frame, Reliance]):
    def __missing__(self, frame: Frame) -> Reliance:
        self[frame] = Reliance(frame)
        return self[frame]


def conclude(evaluation: Evaluation) -> Conclusion:
    """Raises InputError where the edition is at fault."""
    edition, reliances = evaluation.edition, Reliances()
    findings = {result: _findings(result, reliances) for result in evaluation.results}
    warnings = raised_notices(evaluation, edition.warnings)
    statements = raised_notices(evaluation, edition.statements) if evaluation.verdict.passes else []
    return Conclusion(evaluation, findings, warnings, statements, reliances)


def least_favourable(figure: Figure, results: Iterable[Result], points: Sequence[Point] = ()) -> Reported | None:
    """A figure's worst value over these sources or groups; with `points`, at those only."""
    best: Reported | None = None
    for result in results:
        for point in points or result.points:
            found = figure_value(point.frame, result.level, figure)
            check_fault(point.frame, found.fault, result.name)
            value = float(found.value)
            if found.provider != NO_RULE and (not best or figure.sign * (value - best.value) > TIE * abs(value)):
                best = Reported(value, result.level.providers(figure)[int(found.provider)].formula, point)
    return None if best and figure.unit.per_decade and best.value <= 0 else best


def rests_on_unconfirmed(frames: Sequence[Frame], points: Sequence[Decision], decision: Decision) -> Mask:
    """The rows of independent sources for which a record would list something as unconfirmed."""
    edition = frames[0].edition
    marks = basis(edition.source, decision, points, [Reliance(frame, readings=False) for frame in frames])
    rows = [own for mark, own in marks.items() if mark.is_unconfirmed]
    for notice in edition.warnings:
        if notice.origin.checked is Checked.UNCONFIRMED and notice.about is About.SOURCE:
            tell_verdict(frames, decision)
            rows += [frame.holds(notice.when).holds for frame in frames]
    return any_of(rows)


def _findings(result: Result, reliances: Reliances) -> Findings:
    level, points = result.level, [point.decision for point in result.points]
    figures = {figure: found for figure in level.figures if (found := least_favourable(figure, [result]))}
    if isinstance(result, GroupResult):
        frame = result.worst.frame
        parts = {
            key: [(reliances[term.point.frame], frame.edition.refs[key].name) for term in terms]
            for key, terms in result.terms.items()
        }
        reliances[frame] = Reliance(frame, parts)
    marks = basis(level, result.decision, points, [reliances[point.frame] for point in result.points])
    shown = [result.points[int(shown_at(place, result.decision, points))] for place in range(len(level.rules))]
    return Findings(shown, figures, list(marks))
