"""Compare the figures that a report printed with the recomputed ones."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from rfrules.editions.model import Figure
from rfrules.job import Job
from rfrules.reading.tree import plain
from rfrules.render.page import Page, Style
from rfrules.render.words import NOTHING, amount
from rfrules.review.causes import likely_causes
from rfrules.review.claims import Claim, Recomputer, read_claims
from rfrules.tracing.entries import quantity
from rfrules.tracing.groups import GroupTracer
from rfrules.tracing.results import Recorder, why_absent
from rfrules.units.display import number_text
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
            "figure": entry["figure"],
            "edition": self.claim.task.edition.name,
            "printed": entry["value"],
            "computed": quantity(self.computed, figure.unit) if figure and self.computed is not None else None,
            "finding": self.finding,
            "option": dict([self.option]) if self.option else None,
            "unsafe": self.unsafe,
            "reason": self.reason or None,
            "cause": "; or ".join(self.causes) or None,
        }


def audit(job: Job) -> list[Audited]:
    claims, recomputer = read_claims(job), Recomputer()
    return [
        _audit(claim, claim.figure, claim.printed, claims, recomputer)
        if claim.figure and claim.printed
        else Audited(claim, Finding.NOT_APPLICABLE, None, reason=f"{claim.task.edition.name} has no such figure")
        for claim in claims
    ]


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
    evaluation, edition = recomputer.evaluation(claim.task, None, None), claim.task.edition
    assert evaluation
    recorder = Recorder(edition)
    if claim.group is not None:
        return why_absent(GroupTracer(evaluation.groups[claim.group], recorder.tracer), edition.group, figure)
    result = next(each for each in evaluation.sources if each.source.name in claim.modes)
    return why_absent(recorder.tracer(result, result.worst), edition.source, figure)


def audit_text(audited: Sequence[Audited], name: str, style: Style) -> str:
    page, errors = Page(style), [each for each in audited if each.is_error]
    unsafe = sum(bool(each.unsafe) for each in errors)
    outcome = (
        f"{len(errors)} of {len(audited)} claims are wrong, {unsafe} on the unsafe side"
        if errors
        else f"no error in {len(audited)} claims"
    )
    page.say(f"{name}: {outcome}")
    for edition in dict.fromkeys(each.claim.task.edition for each in audited):
        own = [(place, each) for place, each in enumerate(audited, start=1) if each.claim.task.edition is edition]
        page.gap()
        page.say(f"Under {edition.revision.pin}")
        page.table(
            [("", "Of", "Figure", "Printed", "Computed", "Finding"), *(_row(*each) for each in own)],
            right=(0, 3, 4),
            indent=0,
        )
    page.gap()
    for place, each in enumerate(audited, start=1):
        if remark := _remark(each):
            page.say(f"{_subject(each)}, {each.claim.entry['figure']}: {remark}", f"{place:2}. ")
    return str(page)


def _subject(audited: Audited) -> str:
    return " + ".join(audited.claim.entry.listed("of"))


def _row(place: int, audited: Audited) -> tuple[str, ...]:
    entry, printed, computed = audited.claim.entry, audited.claim.printed, NOTHING
    if printed and audited.computed is not None:
        computed = amount(number_text(printed.unit.from_base(audited.computed), 5), printed.unit.name)
    return str(place), _subject(audited), entry["figure"], entry["value"], computed, audited.finding


def _remark(audited: Audited) -> str:
    option = " with the option {}={}".format(*audited.option) if audited.option else ""
    side = "" if audited.unsafe is None else f" It errs on the {'UNSAFE' if audited.unsafe else 'safe'} side."
    match audited.finding:
        case Finding.OTHER_READING:
            return f"agrees{option}."
        case Finding.CLOSE:
            return f"within {CLOSE:.0%}{option}.{side}".replace("%", " %")
        case Finding.NOT_APPLICABLE:
            return f"there is no such figure: {audited.reason}."
        case Finding.DIFFERS:
            return f"differs.{side}" + (f" Likely cause: {'; or '.join(audited.causes)}." if audited.causes else "")
    return ""
