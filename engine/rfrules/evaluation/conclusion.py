"""Conclude an evaluation: the figures that it reports, and the notices that its edition raises."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from rfrules.editions.edition import About, Checked, Figure, NoticeRule
from rfrules.evaluation.decision import NO_RULE, TIE, Decision, figure_value
from rfrules.evaluation.evaluate import is_raised
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import check_fault, fill
from rfrules.evaluation.provenance import Provenances, basis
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


Figures: TypeAlias = dict[Figure, Reported]


class Conclusion(NamedTuple):
    evaluation: Evaluation
    figures: Mapping[Result, Figures]
    warnings: Sequence[Raised]
    statements: Sequence[Raised]


def conclude(evaluation: Evaluation) -> Conclusion:
    """Raises InputError where the edition is at fault. Nothing that follows from a conclusion can raise it."""
    edition = evaluation.edition
    figures = {result: _figures(result) for result in evaluation.results}
    warnings = raised_notices(evaluation, [rule for rule in edition.warnings if not rule.beside and not rule.compares])
    for rule in (rule for rule in edition.warnings if rule.beside):
        for result in evaluation.groups if rule.about is About.GROUP else evaluation.sources:
            _add_note(rule, result, figures[result])
    statements = raised_notices(evaluation, edition.statements) if evaluation.verdict.passes else []
    return Conclusion(evaluation, figures, warnings, statements)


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


def _figures(result: Result) -> Figures:
    return {figure: reported for figure in result.level.figures if (reported := least_favourable(figure, [result]))}


def _add_note(rule: NoticeRule, result: Result, figures: Figures) -> None:
    """A note is checked where its figure has the reported value."""
    for figure, reported in figures.items():
        if figure.name == rule.beside:
            frame = reported.point.frame
            tell_verdict([frame], result.decision)
            if is_raised(frame, rule, result.name):
                figures[figure] = reported._replace(note=f"{reported.note} {fill(frame, rule)}".strip())
