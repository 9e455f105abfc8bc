"""Compare the figures that a report printed with the recomputed ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, NamedTuple

from rfrules.auditing.causes import likely_causes
from rfrules.auditing.claims import Claim, Recomputer, other_options, read_claims, subjects_of
from rfrules.auditing.conclusion import Conclusion, recomputed_conclusion
from rfrules.auditing.correction import working_lines, working_of
from rfrules.auditing.slips import figure_words
from rfrules.derivation.checks import Check
from rfrules.derivation.step_reader import StepReaders
from rfrules.devices.device import device_name
from rfrules.devices.device_files import (
    ReportReading,
    Spot,
    TableReading,
    Unchecked,
    unchecked_in_report,
)
from rfrules.editions.edition import Figure
from rfrules.errors import refuse
from rfrules.evaluation.job import Job
from rfrules.files.access import File
from rfrules.files.tree import plain
from rfrules.record.reasons import reason
from rfrules.record.shape import amount_data
from rfrules.render.document_model import Working
from rfrules.units.spelling import agrees, deviation

CLOSE = 0.02
_MOST_EXPLAINED = 200


class Finding(StrEnum):
    """The first of these that holds is the finding."""

    AGREES = "agrees"
    OTHER_READING = "other-reading"
    CLOSE = "close"
    NOT_APPLICABLE = "not-applicable"
    DIFFERS = "differs"


class Audited(NamedTuple):
    claim: Claim
    finding: Finding
    computed: float | None
    option: tuple[str, str] | None = None
    reason: str = ""
    causes: Sequence[str] = ()
    fails: bool = False
    """For a figure that is close: whether what it is a figure of does not pass."""
    is_explained: bool = False
    """Whether one of the causes is a slip in its own calculation."""
    spot: Spot | None = None
    """Where a report prints it."""
    working: Working | None = None
    """For a slip in a report: the calculation done right."""

    @property
    def is_error(self) -> bool:
        return self.finding in (Finding.DIFFERS, Finding.NOT_APPLICABLE)

    @property
    def unsafe(self) -> bool | None:
        """Whether the printed figure is more favourable than the right one. A close one is so only over a limit."""
        figure, printed = self.claim.figure, self.claim.printed
        if figure is None or printed is None or self.computed is None or agrees(printed, self.computed):
            return None
        is_harmless = self.finding is Finding.CLOSE and not self.fails
        return figure.sign * (self.computed - printed.value) > 0 and not is_harmless

    def to_dict(self) -> dict[str, object]:
        entry, figure = self.claim.entry, self.claim.figure
        return {
            "of": plain(entry["of"]),
            "position": self.claim.position,
            "figure": str(entry["figure"]),
            "edition": self.claim.task.edition.name,
            "cell": str(entry["cell"]) if "cell" in entry else None,
            "printed": str(entry["value"]),
            "computed": amount_data(self.computed, figure.unit) if figure and self.computed is not None else None,
            "finding": str(self.finding),
            "option": dict([self.option]) if self.option else None,
            "unsafe": self.unsafe,
            "reason": self.reason or None,
            "cause": "; or ".join(self.causes) or None,
            **({"where": self.spot.where, "page": self.spot.page} if self.spot else {}),
            **({"working": working_lines(self.working)} if self.working else {}),
        }


@dataclass(frozen=True)
class Audit:
    device: str
    claims: Sequence[Audited]
    notes: Sequence[str]
    warnings: Sequence[str]
    table: TableReading | None
    unchecked: Sequence[Unchecked]
    """The results of a table that could not be checked."""
    report: ReportReading | None = None
    conclusion: Conclusion | None = None
    """For a whole report."""
    pdf: File | None = None
    """The file that was audited, if it is a PDF."""

    def marked(self) -> bytes:
        """A copy of the audited PDF, with each slip highlighted and explained in a comment. Raises InputError."""
        if not self.pdf:
            raise refuse("file", "only a PDF can be marked", hint="write the findings as text or as JSON")
        from rfrules.auditing.marked_pdf import marked_pdf  # its library is an extra

        return marked_pdf(self, self.pdf)

    @property
    def passes(self) -> bool:
        """An audit that could check nothing has not passed."""
        return bool(self.claims) and not any(each.is_error for each in self.claims)

    def to_dict(self) -> dict[str, Any]:
        claims = [each.to_dict() for each in self.claims]
        table: dict[str, Any] = (
            {"unchecked": list(self.unchecked), "columns": self.table["columns"]} if self.table else {}
        )
        if self.report and self.conclusion:
            tables = [{"where": where, "columns": list(columns)} for where, columns in self.report.tables]
            table |= {"taken": list(self.report.taken), "tables": tables, "conclusion": self.conclusion.to_dict()}
        return {"claims": claims, "notes": list(self.notes), "warnings": list(self.warnings), **table}


def audit(job: Job) -> Audit:
    recomputer = Recomputer()
    audited = [best_finding(each, recomputer) for each in read_claims(job)]
    claims = [each.claim for each in audited]
    wrong = [place for place, each in enumerate(audited) if each.finding is Finding.DIFFERS]
    for place in wrong[:_MOST_EXPLAINED]:
        claim, _, computed, *_ = audited[place]
        assert claim.figure and claim.printed and computed is not None
        causes = likely_causes(claim, claim.figure, claim.printed, computed, claims, recomputer)
        audited[place] = audited[place]._replace(causes=causes.sentences, is_explained=causes.are_telling)
    found = Audit(device_name(job.device.tree), audited, job.notes, job.warnings(), job.table, job.unchecked)
    return _of_report(found, job.report, recomputer) if job.report else found


def _of_report(found: Audit, report: ReportReading, recomputer: Recomputer) -> Audit:
    """Where the reading is in doubt, a figure is wrong only if the cause of its slip shows."""
    claims, unchecked = [], list(found.unchecked)
    for each in found.claims:
        entry, spot = each.claim.entry, report.spots[each.claim.entry.at]
        if each.finding is Finding.DIFFERS and _follows_from_its_terms(each.claim, spot):
            claims.append(_by_its_terms(each.claim, spot))
        elif each.finding is Finding.NOT_APPLICABLE or (each.is_error and spot.doubt and not each.is_explained):
            header = figure_words(each.claim.figure) if each.claim.figure else ""
            reason = each.reason or f"it does not follow from the inputs that were found, but {spot.doubt}"
            unchecked.append(unchecked_in_report(header, {str(entry["cell"]): str(entry["value"])}, reason, spot))
        else:
            working = working_of(each.claim, recomputer) if each.is_error else None
            claims.append(each._replace(spot=spot, working=working))
    claims.sort(key=lambda each: (not each.is_error, not (each.is_error and each.unsafe)))
    conclusion = recomputed_conclusion([each.claim for each in claims], report, recomputer)
    return replace(found, claims=claims, unchecked=unchecked, report=report, conclusion=conclusion)


def _follows_from_its_terms(claim: Claim, spot: Spot) -> bool:
    printed, total = claim.printed, spot.by_its_terms
    return bool(printed and total and (agrees(printed, total) or deviation(printed, total) <= CLOSE))


def _by_its_terms(claim: Claim, spot: Spot) -> Audited:
    """A report may claim any exemption that holds, also where another would give a lower sum."""
    assert claim.printed and spot.by_its_terms
    finding = Finding.AGREES if agrees(claim.printed, spot.by_its_terms) else Finding.CLOSE
    reason = "it is the sum under the limits that the report chose; other limits give a lower one"
    return Audited(claim, finding, spot.by_its_terms, reason=reason, spot=spot)


def best_finding(claims: Sequence[Claim], recomputer: Recomputer) -> Audited:
    """Of one claim under several editions. That an edition has no such figure counts only if none has."""
    order = [*(each for each in Finding if each is not Finding.NOT_APPLICABLE), Finding.NOT_APPLICABLE]
    return min((_audit(claim, recomputer) for claim in claims), key=lambda each: order.index(each.finding))


def _audit(claim: Claim, recomputer: Recomputer) -> Audited:
    figure, printed = claim.figure, claim.printed
    if not figure or not printed:
        return Audited(claim, Finding.NOT_APPLICABLE, None, reason=f"{claim.task.edition.name} has no such figure")
    computed, task = recomputer.value(claim, figure), claim.task
    if computed is not None and agrees(printed, computed):
        return Audited(
            claim, Finding.OTHER_READING if claim.other_choice else Finding.AGREES, computed, claim.other_choice
        )
    options = other_options(task)
    readings = [
        (option, value) for option in (None, *options) if (value := recomputer.value(claim, figure, option)) is not None
    ]
    for option, value in readings:
        if agrees(printed, value):
            return Audited(claim, Finding.OTHER_READING, computed, option)
    for option, value in readings:
        if deviation(printed, value) <= CLOSE:
            return Audited(claim, Finding.CLOSE, computed, option, fails=_fails(claim, recomputer))
    if computed is None:
        return Audited(claim, Finding.NOT_APPLICABLE, None, reason=_why_absent(claim, figure, recomputer))
    return Audited(claim, Finding.DIFFERS, computed)


def _fails(claim: Claim, recomputer: Recomputer) -> bool:
    evaluation = recomputer.evaluation(claim.task, None, None)
    assert evaluation
    return any(each.decision.verdict.is_over_a_limit for each in subjects_of(evaluation, claim))


def _why_absent(claim: Claim, figure: Figure, recomputer: Recomputer) -> str:
    evaluation = recomputer.evaluation(claim.task, None, None)
    assert evaluation
    result = max(subjects_of(evaluation, claim), key=lambda each: int(each.decision.rank))
    reader, reasons = StepReaders()[result.worst.frame], []
    for rule, formula in result.level.providers(figure) if figure in result.level.figures else ():
        if rule and not reader.frame.outcome(rule).applies:
            reasons.append(f"{rule.origin.cite or rule.name} does not apply, as {reason(Check(rule, reader))}")
        else:
            reasons += [cause.sentence for cause in reader.causes([formula], reader.frame.run(formula).flaw)]
    why = (
        "; ".join(dict.fromkeys(reasons)) or f"it is not reported for a {'source' if claim.group is None else 'group'}"
    )
    return why if result.position is None or claim.position else f"at the position '{result.position}', {why}"
