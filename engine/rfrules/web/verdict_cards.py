"""What the workbench shows of a form's verdicts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.api import devices, records
from rfrules.api.editions import Rules
from rfrules.api.tables import Preview, preview
from rfrules.auditing.audit_text import finding_text
from rfrules.errors import InputError, Problem
from rfrules.record.shape import Assessment, ColumnReading, as_source, members_text, results
from rfrules.render.document_model import Picture
from rfrules.verdicts import Verdict
from rfrules.views.dossier import Dossier
from rfrules.views.report.threshold_chart import threshold_pictures
from rfrules.views.summary import best_check, next_steps, only_sums_fail
from rfrules.views.words import MEANINGS, assumed_text, margin_text, verdict_sentence, worst_text
from rfrules.views.working import lines
from rfrules.views.working.workings import telling_check, terms_by_source
from rfrules.web import limits
from rfrules.web.form import Form


class Row(NamedTuple):
    name: str
    members: str
    verdict: str
    margin: str
    sentence: str
    rule: str
    clause: str
    derivation: Sequence[lines.Said]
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
    if not form.file and not form.filled and not form.rest.strip():
        return outcome
    try:
        arguments = form.arguments()
        if form.file:
            outcome.table = preview(**arguments, rules=rules)
            limits.check_count(outcome.table.size)
            _audit(form, rules, outcome)
        dossier = records.with_curves(devices.assess(**arguments, rules=rules))
    except InputError as error:
        outcome.problems = list(error.problems)
        return outcome
    outcome.cards = [_card(each, dossier) for each in dossier.record["assessments"]]
    outcome.notes, outcome.only_sums_fail = dossier.record["notes"], only_sums_fail(dossier.record)
    outcome.columns = dossier.record["reading"]["columns"] if "reading" in dossier.record else ()
    return outcome


def _audit(form: Form, rules: Rules, outcome: Outcome) -> None:
    try:
        audit = devices.audit(**form.arguments(), rules=rules)
    except InputError:
        return  # it prints no results, or has a fault that the assessment reports
    outcome.columns = audit.reading["columns"] if audit.reading else ()
    outcome.findings = {str(each.claim.entry["cell"]): (each.finding, finding_text(each)) for each in audit.claims}


def _card(assessment: Assessment, dossier: Dossier) -> Card:
    pictures = list(threshold_pictures(assessment, dossier.curves.get(assessment["edition"], ())))
    rows = list(_rows(assessment, dossier))
    meaning = MEANINGS[Verdict(assessment["verdict"])]
    return Card(assessment, meaning, rows, assumed_text(assessment), next_steps(assessment), pictures)


def _rows(assessment: Assessment, dossier: Dossier) -> Iterator[Row]:
    terms, edition = terms_by_source(assessment), dossier.edition_of(assessment)
    for name, result in results(assessment):
        check, best, source = telling_check(result), best_check(result, edition), as_source(result)
        own = terms.get((source["name"], source.get("position")), ()) if source else ()
        yield Row(
            name,
            members_text(result),
            result["verdict"],
            margin_text(best["ratio"] if best else None),
            verdict_sentence(result, check) + worst_text(result, check),
            check["rule"] if check else "",
            (check["cite"] or check["title"]) if check else "",
            list(lines.Writer().source(source, own) if source else lines.group(result)),
            None if Verdict(result["verdict"]).passes else source["name"] if source else "",
        )
