"""The text that `rfrules explain` prints: what a person would write to check each verdict by hand."""

from collections.abc import Iterable

from rfrules.record.shape import Assessment, Result, as_source, results
from rfrules.render.page import Page, Style, width
from rfrules.views.dossier import Dossier
from rfrules.views.full_explanation import full_explanation, parts_of
from rfrules.views.narrowing import Focus, narrowed
from rfrules.views.summary import headline, next_steps
from rfrules.views.words import assumed_text, verdict_sentence, worst_text
from rfrules.views.working import lines
from rfrules.views.working.workings import telling_check, terms_by_source

_LABEL, _OUTCOME = 12, 56


def explanation(dossier: Dossier, focus: Focus, everything: bool, style: Style) -> str:
    page, record = Page(style), dossier.record
    if dossier.caveat:
        page.say(dossier.caveat)
    if any(focus):
        found = narrowed(record, focus)
        if everything or focus.rule is not None or focus.figure is not None:
            return parts_of(page, found, focus.rule is None and focus.figure is None)
        for assessment in record["assessments"]:
            page.gap()
            page.say(f"Under {assessment['pin']}")
            explain_results(page, assessment, [(name, result) for own, name, result in found if own is assessment])
        return str(page)
    headline(page, record)
    if everything:
        return full_explanation(page, record)
    for assessment in record["assessments"]:
        if len(record["assessments"]) > 1:
            page.gap()
        page.say(f"Under {assessment['pin']}: {assessment['verdict']}", verdict=assessment["verdict"])
        explain_results(page, assessment, results(assessment))
        page.gap()
        if assumed := assumed_text(assessment):
            page.say(assumed, "Assumed: ")
        page.section("Readings, where the text is silent", [each["text"] for each in assessment["readings"]])
        page.section("Warnings", assessment["warnings"])
        page.section("Next step", next_steps(assessment))
    page.section("Notes", record["notes"])
    return str(page)


def explain_results(page: Page, assessment: Assessment, listed: Iterable[tuple[str, Result]]) -> None:
    writer, terms = lines.Writer(), terms_by_source(assessment)
    for name, result in listed:
        page.gap()
        check = telling_check(result)
        page.say(f"{name}: {verdict_sentence(result, check)}{worst_text(result, check)}", verdict=result["verdict"])
        if source := as_source(result):
            _write(page, writer.source(source, terms.get((source["name"], source.get("position")), ())))
        else:
            _write(page, lines.group(result))


def _write(page: Page, said: Iterable[lines.Said]) -> None:
    own = list(said)
    room = min(max([_LABEL - 2, *(width(each.label) for each in own)]), 28)
    for label, text, outcome in own:
        if width(label) > room:
            page.say(label, "  ")
            label = ""
        lead = f"  {label}{' ' * (room - width(label))} "
        if outcome:
            page.beside(lead, text, outcome, _OUTCOME)
        else:
            page.say(text, lead)
