"""Conclude an evaluation: the figures, the notices, and what each verdict rests on. A record only writes these down."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rfrules.editions.edition import About, Checked, Figure, NoticeRule
from rfrules.evaluation.decision import NO_RULE, TIE, Decision, figure_value
from rfrules.evaluation.evaluate import check_fault, is_raised
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import fill
from rfrules.evaluation.provenance import Mark, Provenances, basis, shown_at
from rfrules.evaluation.raised_notices import Raised, raised_notices, tell_verdict
from rfrules.evaluation.results import Evaluation, Point, Result
from rfrules.language.formula import Formula
from rfrules.language.lanes import Mask, any_of


class Reported(NamedTuple):
    """A figure's least favourable value, and where it comes from."""

    value: float
    formula: Formula
    point: Point
    note: str = ""


class Findings(NamedTuple):
    """Of one source or group."""

    shown: Sequence[Point]
    """For each rule, the frequency that stands for it."""
    figures: dict[Figure, Reported]
    marks: Sequence[Mark]


class Conclusion(NamedTuple):
    evaluation: Evaluation
    findings: Mapping[Result, Findings]
    warnings: Sequence[Raised]
    statements: Sequence[Raised]
    provenances: Provenances


def conclude(evaluation: Evaluation) -> Conclusion:
    """Raises InputError where the edition is at fault."""
    edition, provenances = evaluation.edition, Provenances()
    findings = {}
    for result in evaluation.results:
        findings[result] = _findings(result, provenances)
        if evaluation.is_large:
            provenances.clear()
    warnings = raised_notices(evaluation, [each for each in edition.warnings if not each.beside and not each.compares])
    for notice in (each for each in edition.warnings if each.beside):
        _add_note(notice, evaluation, findings)
    statements = raised_notices(evaluation, edition.statements) if evaluation.verdict.passes else []
    return Conclusion(evaluation, findings, warnings, statements, provenances)


def least_favourable(figure: Figure, results: Iterable[Result], points: Sequence[Point] = ()) -> Reported | None:
    """A figure's worst value over these sources or groups; with `points`, at those only."""
    best: Reported | None = None
    for result in results:
        for point in points or result.points:
            found = figure_value(point.frame, result.level, figure)
            check_fault(point.frame, found.fault, result.name)
            value = float(found.value)
            if figure.throughout and found.provider == NO_RULE:
                return None
            if found.provider != NO_RULE and (not best or figure.sign * (value - best.value) > TIE * abs(value)):
                best = Reported(value, result.level.providers(figure)[int(found.provider)].formula, point)
    return None if best and figure.unit.per_decade and best.value <= 0 else best


def rests_on_unconfirmed(frames: Sequence[Frame], points: Sequence[Decision], decision: Decision) -> Mask:
    """The rows of independent sources for which a record would list something as unconfirmed."""
    edition = frames[0].edition
    provenances = Provenances(readings=False)
    marks = basis(edition.source, decision, points, [provenances[frame] for frame in frames])
    rows = [own for mark, own in marks.items() if mark.is_unconfirmed]
    provenances.clear()  # they refer to each other, and would keep the frames' arrays until the collector runs
    for notice in edition.warnings:
        if notice.origin.checked is Checked.UNCONFIRMED and notice.about is About.SOURCE:
            tell_verdict(frames, decision)
            rows += [frame.holds(notice.when).holds for frame in frames]
    return any_of(rows)


def _add_note(notice: NoticeRule, evaluation: Evaluation, findings: Mapping[Result, Findings]) -> None:
    """A note is checked where its figure has the reported value."""
    for result in evaluation.groups if notice.about is About.GROUP else evaluation.sources:
        for figure, found in findings[result].figures.items():
            if figure.name == notice.beside:
                tell_verdict([frame := found.point.frame], result.decision)
                if is_raised(frame, notice, result.name):
                    findings[result].figures[figure] = found._replace(
                        note=f"{found.note} {fill(frame, notice)}".strip()
                    )


def _findings(result: Result, provenances: Provenances) -> Findings:
    level, points = result.level, [point.decision for point in result.points]
    figures = {figure: found for figure in level.figures if (found := least_favourable(figure, [result]))}
    marks = basis(level, result.decision, points, [provenances[point.frame] for point in result.points])
    shown = [result.points[int(shown_at(place, result.decision, points))] for place in range(len(level.rules))]
    return Findings(shown, figures, list(marks))
