"""What the workbench shows of a form's verdicts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.api import devices, records
from rfrules.api.editions import Rules
from rfrules.api.tables import Preview, preview
from rfrules.auditing.audit_text import finding_text
from rfrules.derivation.assessments import Assessment
from rfrules.derivation.curves import curves
from rfrules.derivation.derivations import Derivation
from rfrules.devices.device_files import ColumnReading
from rfrules.errors import InputError, Problem
from rfrules.explanation.exhibit.threshold_chart import threshold_pictures
from rfrules.explanation.explain import assumed_text, next_steps
from rfrules.explanation.rules_shown import leading_check, tightest_check
from rfrules.explanation.summary import only_sums_fail
from rfrules.explanation.words import MEANINGS, clause, margin_text, members_text, value_and_limit, verdict_sentence
from rfrules.explanation.working import WorkingWriter, terms_by_source
from rfrules.render import to_text
from rfrules.render.document_model import Picture, plain_text
from rfrules.units.display import NOTHING
from rfrules.web import limits
from rfrules.web.form import Form


class Summary(NamedTuple):
    """A source or a group in one line, by the test that has least to spare."""

    name: str
    verdict: str
    rule: str
    value: str
    limit: str
    ratio: float | None
    margin: str


class Row(NamedTuple):
    name: str
    members: str
    verdict: str
    margin: str
    sentence: str
    rule: str
    clause: str
    derivation: Sequence[to_text.Row]
    source: str | None
    """What to solve for, if it does not pass: its name, or nothing for the whole device."""


class Card(NamedTuple):
    assessment: Assessment
    meaning: str
    rows: Sequence[Row]
    assumed: str
    steps: Sequence[str]
    pictures: Sequence[Picture]


@dataclass
class Outcome:
    problems: list[Problem] = field(default_factory=list)
    cards: list[Card] = field(default_factory=list)
    notes: Sequence[str] = ()
    table: Preview | None = None
    columns: Sequence[ColumnReading] = ()
    findings: dict[str, tuple[str, str]] = field(default_factory=dict)
    """For each cell that prints a result: its finding, and what there is to say about it."""
    only_sums_fail: bool = False


def outcome_of(form: Form, rules: Rules) -> Outcome:
    outcome = Outcome()
    if not form.has_device:
        return outcome
    try:
        arguments = form.arguments()
        if form.file:
            with suppress(InputError):  # a whole report has no one table, and any other fault is reported below
                outcome.table = preview(**arguments, rules=rules)
            limits.check_count(outcome.table.size if outcome.table else 0)
            _audit(form, rules, outcome)
        context = records.context_of(devices.assess(**arguments, rules=rules))
    except InputError as error:
        outcome.problems = list(error.problems)
        return outcome
    outcome.cards = [_card(assessment) for assessment in context.assessments]
    outcome.notes, outcome.only_sums_fail = context.notes, only_sums_fail(context)
    outcome.columns = context.table["columns"] if context.table else ()
    return outcome


def _audit(form: Form, rules: Rules, outcome: Outcome) -> None:
    try:
        audit = devices.audit(**form.arguments(), rules=rules)
    except InputError:
        return  # it prints no results, or has a fault that the assessment reports
    outcome.columns = audit.table["columns"] if audit.table else ()
    outcome.findings = {str(each.claim.entry["cell"]): (each.finding, finding_text(each)) for each in audit.claims}


def _card(assessment: Assessment) -> Card:
    rows, pictures = list(_rows(assessment)), list(threshold_pictures(curves(assessment)))
    return Card(
        assessment, MEANINGS[assessment.verdict], rows, assumed_text(assessment), next_steps(assessment), pictures
    )


def summaries(assessment: Assessment) -> Iterator[Summary]:
    return map(_summary, assessment.derivations())


def _summary(derivation: Derivation) -> Summary:
    check = tightest_check(derivation, of_widest=True)
    if not check:
        return Summary(derivation.label, derivation.verdict, "No rule applies", NOTHING, NOTHING, None, NOTHING)
    value, limit = value_and_limit(check)
    return Summary(
        derivation.label, derivation.verdict, check.rule.title, value, limit, check.ratio, margin_text(check.ratio)
    )


def _rows(assessment: Assessment) -> Iterator[Row]:
    terms = terms_by_source(assessment)
    for derivation in assessment.derivations():
        check, tightest = leading_check(derivation), tightest_check(derivation, of_widest=True)
        yield Row(
            derivation.label,
            members_text(derivation),
            derivation.verdict,
            margin_text(tightest.ratio if tightest else None),
            plain_text(verdict_sentence(derivation, check)),
            check.rule.name if check else "",
            (clause(check.rule.origin) or check.rule.title) if check else "",
            list(to_text.text_rows(WorkingWriter(terms).working(derivation))),
            None if derivation.verdict.passes else derivation.name if derivation.source else "",
        )
