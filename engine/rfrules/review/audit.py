"""Compare the figures that a report printed with the recomputed ones."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from rfrules.editions.model import Figure
from rfrules.interpreter.reliance import Reliances
from rfrules.job import Job
from rfrules.reading.tree import plain
from rfrules.record.shape import device_name
from rfrules.review.causes import likely_causes
from rfrules.review.claims import Claim, Recomputer, read_claims, subjects_of
from rfrules.tracing.entries import quantity
from rfrules.tracing.results import Recorder
from rfrules.units.spelling import Amount, agrees, deviation

CLOSE = 0.02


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

    @property
    def is_error(self) -> bool:
        return self.finding in (Finding.DIFFERS, Finding.NOT_APPLICABLE)

    @property
    def unsafe(self) -> bool | None:
        """Whether the printed figure is more favourable than the right one."""
        figure, printed = self.claim.figure, self.claim.printed
        if figure is None or printed is None or self.computed is None or self.finding is Finding.AGREES:
            return None
        return figure.sign * (self.computed - printed.value) > 0

    def to_dict(self) -> dict[str, object]:
        entry, figure = self.claim.entry, self.claim.figure
        return {
            "of": plain(entry["of"]),
            "position": self.claim.position,
            "figure": str(entry["figure"]),
            "edition": self.claim.task.edition.name,
            "printed": str(entry["value"]),
            "computed": quantity(self.computed, figure.unit) if figure and self.computed is not None else None,
            "finding": str(self.finding),
            "option": dict([self.option]) if self.option else None,
            "unsafe": self.unsafe,
            "reason": self.reason or None,
            "cause": "; or ".join(self.causes) or None,
        }


@dataclass(frozen=True)
class Audit:
    device: str
    claims: Sequence[Audited]
    notes: Sequence[str]
    warnings: Sequence[str]

    @property
    def passes(self) -> bool:
        return not any(each.is_error for each in self.claims)

    def to_dict(self) -> dict[str, Any]:
        claims = [each.to_dict() for each in self.claims]
        return {"claims": claims, "notes": list(self.notes), "warnings": list(self.warnings)}


def audit(job: Job) -> Audit:
    claims, recomputer = read_claims(job), Recomputer()
    audited = [
        _audit(claim, claim.figure, claim.printed, claims, recomputer)
        if claim.figure and claim.printed
        else Audited(claim, Finding.NOT_APPLICABLE, None, reason=f"{claim.task.edition.name} has no such figure")
        for claim in claims
    ]
    return Audit(device_name(job.device.tree), audited, job.notes, job.warnings())


def _audit(claim: Claim, figure: Figure, printed: Amount, claims: Sequence[Claim], recomputer: Recomputer) -> Audited:
    computed, task = recomputer.value(claim, figure), claim.task
    if computed is not None and agrees(printed, computed):
        return Audited(claim, Finding.AGREES, computed)
    options = [
        (name, choice)
        for name, each in task.edition.options.items()
        for choice in each.choices
        if choice != task.options[name]
    ]
    readings = [
        (option, value) for option in (None, *options) if (value := recomputer.value(claim, figure, option)) is not None
    ]
    for option, value in readings:
        if agrees(printed, value):
            return Audited(claim, Finding.OTHER_READING, computed, option)
    for option, value in readings:
        if deviation(printed, value) <= CLOSE:
            return Audited(claim, Finding.CLOSE, computed, option)
    if computed is None:
        return Audited(claim, Finding.NOT_APPLICABLE, None, reason=_reason(claim, figure, recomputer))
    return Audited(
        claim, Finding.DIFFERS, computed, causes=likely_causes(claim, figure, printed, computed, claims, recomputer)
    )


def _reason(claim: Claim, figure: Figure, recomputer: Recomputer) -> str:
    evaluation = recomputer.evaluation(claim.task, None, None)
    assert evaluation
    return Recorder(claim.task.edition, Reliances()).why_absent(subjects_of(evaluation, claim)[0], figure)
