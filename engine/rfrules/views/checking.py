"""What `lint` and `test` found, as text."""

from collections.abc import Sequence

from rfrules.authoring.examples import Ran
from rfrules.authoring.lint import Linted
from rfrules.authoring.testing import Tested
from rfrules.errors import InputError
from rfrules.views.explanation import explain_results
from rfrules.views.page import Page, Style
from rfrules.views.words import counted

_MOST_DERIVED = 3


def lint_text(linted: Linted, style: Style) -> str:
    page = Page(style)
    for line in (*map(str, linted.problems), *(f"checked {name}" for name in linted.editions)):
        page.verbatim(line)
    page.say(f"{counted(linted.errors, 'error')}, {counted(len(linted.problems) - linted.errors, 'warning')}")
    return str(page)


def tests_text(tested: Sequence[Tested], style: Style) -> str:
    page = Page(style)
    failures = [run for each in tested for run in each.failures]
    for place, run in enumerate(failures):
        _failure(page, run, derive=place < _MOST_DERIVED)
    page.gap()
    for each in tested:
        reach = (
            "no example reaches:" if each.unreached else "every rule and case is reached" if each.runs else "add some"
        )
        page.say(f"{each.edition}: {len(each.runs) - len(each.failures)} of {len(each.runs)} examples hold; {reach}")
        for at, what in each.unreached:
            page.say(f"{what} (line {at.line})", "  - ")
    page.say(f"{sum(len(each.runs) for each in tested) - len(failures)} passed, {len(failures)} failed")
    return str(page)


def _failure(page: Page, run: Ran, derive: bool) -> None:
    page.gap()
    page.verbatim(f"{run.example.at}: FAILED: {run.example.name}")
    if run.error:
        page.verbatim(run.error)
        return
    page.table([("", "expected", "computed"), *run.mismatches])
    if derive and run.job:
        try:
            assessment = run.job.record()["assessments"][0]
        except InputError as error:
            page.verbatim(str(error))
            return
        explain_results(page, assessment)
