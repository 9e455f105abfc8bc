"""What the workbench shows of the results that a filed report or table prints."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfrules.auditing import report_text
from rfrules.auditing.audit import Audit, Audited
from rfrules.auditing.audit_text import computed_text, finding_text
from rfrules.devices.device_files import ShownCalculation
from rfrules.errors import Position
from rfrules.render import to_text


class Mark(NamedTuple):
    is_error: bool
    text: str


class Slip(NamedTuple):
    id: str
    where: str
    sentence: str
    cause: str
    lines: Sequence[to_text.Row]


class AuditView(NamedTuple):
    headline: str
    passes: bool
    marks: Mapping[str | tuple[int, int], Mark]
    """By the name of a table's cell, or by the line and column in a report."""
    targets: Sequence[str]
    slips: Sequence[Slip] = ()
    conclusion: Sequence[str] = ()
    unchecked: Sequence[str] = ()
    calculations: Sequence[ShownCalculation] | None = None
    """None for a table that is no whole report."""
    can_be_marked: bool = False

    def mark_at(self, at: Position) -> Mark | None:
        return self.marks.get((at.line, at.column))


def audit_view(audit: Audit, targets: Sequence[str]) -> AuditView:
    slips, headline = [each for each in audit.claims if each.is_error], report_text.headline(audit)
    if not audit.report or not audit.conclusion:
        by_cells: dict[str | tuple[int, int], Mark] = {
            str(each.claim.entry["cell"]): Mark(each.is_error, finding_text(each)) for each in audit.claims
        }
        return AuditView(headline, audit.passes, by_cells, targets)
    worded = [
        Slip(
            f"slip-{number}",
            each.spot.where if each.spot else "",
            report_text.slip_sentence(each),
            report_text.cause_sentence(each) if each.causes else "",
            list(to_text.text_rows(each.working)) if each.working else [],
        )
        for number, each in enumerate(slips, start=1)
    ]
    return AuditView(
        headline,
        audit.passes and not audit.conclusion.failing,
        {(each.claim.entry.at.line, each.claim.entry.at.column): _short_mark(each) for each in audit.claims},
        targets,
        worded,
        report_text.conclusion_sentences(audit.conclusion, bool(audit.unchecked)),
        report_text.unchecked_sentences(audit.unchecked),
        audit.report.calculations,
        bool(audit.pdf and slips),
    )


def _short_mark(audited: Audited) -> Mark:
    """A slip of a report is explained above its tables."""
    return Mark(audited.is_error, f"should be {computed_text(audited)}" if audited.is_error else finding_text(audited))
