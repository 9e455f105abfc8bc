"""What `lint` and `test` found, as text."""

from collections.abc import Sequence

from rfrules.authoring.examples import Ran
from rfrules.authoring.failures import lines_to
from rfrules.authoring.lint.linter import Linted
from rfrules.authoring.test_runs import Tested
from rfrules.explanation.every_step import StepWriter
from rfrules.render.document_model import Working
from rfrules.render.page import Page, Style
from rfrules.render.to_text import write_working
from rfrules.units.display import counted

_MOST_DERIVED = 3
_MOST_CHANGES = 20


def lint_text(linted: Linted, style: Style) -> str:
    page = Page(style)
    for problem in linted.problems:
        page.verbatim(str(problem))
    for name in linted.editions:
        proved, sampled, _ = linted.proofs.get(name, ((), (), ()))
        said = f": {len(proved)} of {len(proved) + len(sampled)} quantities with cases proved"
        page.say(
            f"checked {name}{said if proved or sampled else ''}"
            + (f"; only sampled: {', '.join(sampled)}" if sampled else "")
        )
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
        if each.assumed:
            given = " and ".join(f"{name} = {value}" for name, value in each.assumed.items())
            page.say(f"The inherited examples do not know its new inputs, and were run with {given}.", "  ")
        if each.inherited:
            page.say(
                f"Notice: {len(each.inherited)} inherited examples now give another result. Check that this is meant:",
                "  ",
            )
        for line in inherited_changes(each.inherited):
            page.say(line, "  - ")
    page.say(f"{sum(len(each.runs) for each in tested) - len(failures)} passed, {len(failures)} failed")
    return str(page)


def inherited_changes(runs: Sequence[Ran]) -> list[str]:
    """A change that several examples share is said once."""
    names: dict[str, list[str]] = {}
    for run in runs:
        refusal = f"refused, for lack of {run.lacks}" if run.lacks else "refused"
        changes = "; ".join(f"{key} {old} → {new}" for key, old, new in run.mismatches) or refusal
        names.setdefault(changes, []).append(run.example.name)
    lines = [
        f"{first}{f', and {len(others)} more' if others else ''}: {changes}"
        for changes, (first, *others) in names.items()
    ]
    more = len(lines) - _MOST_CHANGES
    return [*lines[:_MOST_CHANGES], *[f"and {more} other changes, which --format json lists"] * (more > 0)]


def _failure(page: Page, run: Ran, derive: bool) -> None:
    page.gap()
    page.verbatim(f"{run.example.at}: FAILED: {run.example.name}")
    if run.error:
        page.verbatim(run.error)
        return
    page.table([("", "expected", "computed"), *run.mismatches])
    if derive and run.assessment:
        writer = StepWriter()
        lines = [line for mismatch in run.mismatches for line in lines_to(mismatch.key, run.assessment, writer)]
        write_working(page, Working(lines))
