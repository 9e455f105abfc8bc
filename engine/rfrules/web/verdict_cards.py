"""What the workbench shows of a form's verdicts. The steps of a result are worked out only when it is opened."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from typing import NamedTuple

from rfrules.api import devices, records
from rfrules.api.editions import Rules
from rfrules.api.tables import Preview, meanings_for, preview
from rfrules.auditing.audit import Audit
from rfrules.derivation.assessments import Assessment
from rfrules.derivation.curves import curves
from rfrules.derivation.derivations import Derivation
from rfrules.devices.device_files import ColumnReading
from rfrules.errors import InputError, Problem
from rfrules.explanation.advice import next_steps
from rfrules.explanation.exhibit.threshold_chart import threshold_pictures
from rfrules.explanation.explain import assumed_text
from rfrules.explanation.rules_shown import leading_check, tightest_check
from rfrules.explanation.summary import only_sums_fail
from rfrules.explanation.words import (
    MEANINGS,
    clause,
    margin_text,
    members_text,
    share_text,
    value_and_limit,
    verdict_sentence,
)
from rfrules.explanation.working import WorkingWriter, terms_by_source
from rfrules.notices import Code
from rfrules.render import to_text
from rfrules.render.document_model import Picture, plain_text
from rfrules.web import limits
from rfrules.web.audit_view import AuditView, audit_view
from rfrules.web.form import Form

_ALL_TOGETHER = "All radios are taken to transmit together, since no groups are given."


class Summary(NamedTuple):
    """A source or a group in one line, by the test that has least to spare."""

    name: str
    verdict: str
    rule: str = "No rule applies"
    value: str = ""
    limit: str = ""
    ratio: float | None = None
    share: str = ""
    margin: str = ""


class Steps(NamedTuple):
    sentence: str
    rule: str
    clause: str
    lines: Sequence[to_text.Row]


class Row(NamedTuple):
    id: str
    summary: Summary
    members: str
    steps: Steps | None
    source: str | None
    """What to solve for, if it does not pass: its name, or nothing for the whole device."""


class Card(NamedTuple):
    assessment: Assessment
    meaning: str
    rows: Sequence[Row]
    steps: Sequence[str]
    warnings: Sequence[str]
    pictures: Sequence[Picture]
    assumed: str | None
    """None until it is opened."""


@dataclass
class Outcome:
    problems: list[Problem] = field(default_factory=list)
    cards: list[Card] = field(default_factory=list)
    notes: Sequence[str] = ()
    table: Preview | None = None
    columns: Sequence[ColumnReading] = ()
    audit: AuditView | None = None
    only_sums_fail: bool = False


def outcome_of(form: Form, rules: Rules) -> Outcome:
    outcome = Outcome()
    if not form.has_device:
        return outcome
    try:
        arguments = form.arguments()
        if form.file:
            _read_the_file(form, rules, outcome)
        context = records.context_of(devices.assess(**arguments, rules=rules))
    except InputError as error:
        outcome.problems = list(error.problems)
        return outcome
    outcome.cards = [_card(each, place, form.opened) for place, each in enumerate(context.assessments, start=1)]
    outcome.notes, outcome.only_sums_fail = context.notes, only_sums_fail(context)
    outcome.columns = context.table["columns"] if context.table else ()
    return outcome


def _read_the_file(form: Form, rules: Rules, outcome: Outcome) -> None:
    """The assessment reports any fault, so none is reported here."""
    audit: Audit | None = None
    with suppress(InputError):
        outcome.table = preview(**form.arguments(), rules=rules)
    limits.check_count(outcome.table.size if outcome.table else 0)
    with suppress(InputError):
        audit = devices.audit(**form.arguments(), rules=rules)
    if audit:
        outcome.audit = audit_view(audit, meanings_for(form.editions or None, rules))
        outcome.columns = audit.table["columns"] if audit.table else ()


def _card(assessment: Assessment, number: int, opened: Collection[str]) -> Card:
    rows, pictures = list(_rows(assessment, number, opened)), list(threshold_pictures(curves(assessment)))
    assumed = assumed_text(assessment) if f"assumed-{number}" in opened else None
    warnings = [_ALL_TOGETHER if each.code is Code.NO_GROUPS else each.message for each in assessment.notices]
    return Card(assessment, MEANINGS[assessment.verdict], rows, next_steps(assessment), warnings, pictures, assumed)


def summaries(assessment: Assessment) -> Iterator[Summary]:
    return map(_summary, assessment.derivations())


def _summary(derivation: Derivation) -> Summary:
    if not (check := tightest_check(derivation, of_widest=True)):
        return Summary(derivation.label, derivation.verdict)
    value, limit = value_and_limit(check) if check.outcome.tested else ("", "")
    ratio = None if check.ratio is None or check.ratio < 0 else check.ratio
    figures = ("", "") if ratio is None else (share_text(ratio), margin_text(ratio))
    return Summary(derivation.label, derivation.verdict, check.rule.title, value, limit, ratio, *figures)


def _rows(assessment: Assessment, number: int, opened: Collection[str]) -> Iterator[Row]:
    terms = cache(partial(terms_by_source, assessment))
    for place, derivation in enumerate(assessment.derivations(), start=1):
        own_id = f"open-{number}-{place}"
        steps = _steps(derivation, WorkingWriter(terms())) if own_id in opened else None
        source = None if derivation.verdict.passes else derivation.name if derivation.source else ""
        yield Row(own_id, _summary(derivation), members_text(derivation), steps, source)


def _steps(derivation: Derivation, writer: WorkingWriter) -> Steps:
    check = leading_check(derivation)
    rule, cited = (check.rule.name, clause(check.rule.origin) or check.rule.title) if check else ("", "")
    lines = list(to_text.text_rows(writer.working(derivation)))
    return Steps(plain_text(verdict_sentence(derivation, check)), rule, cited, lines)
