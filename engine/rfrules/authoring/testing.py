"""Run the examples of some editions, and say what failed and what none of them reached."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.authoring.coverage import reached, unreached
from rfrules.authoring.examples import Ran, examples_of, run_example
from rfrules.authoring.targets import Targets
from rfrules.editions.build import compile_edition
from rfrules.errors import InputError, Position
from rfrules.render.explanation import explain_results
from rfrules.render.page import Page, Style

_MOST_DERIVED = 3


class Tested(NamedTuple):
    edition: str
    runs: list[Ran]
    unreached: list[tuple[Position, str]]

    @property
    def failures(self) -> list[Ran]:
        return [run for run in self.runs if not run.passed]

    def to_dict(self) -> dict[str, object]:
        failures = [
            {
                "example": run.example.name,
                "at": str(run.example.at),
                "error": run.error,
                "mismatches": [each._asdict() for each in run.mismatches],
            }
            for run in self.failures
        ]
        missed = [{"at": str(at), "what": what} for at, what in self.unreached]
        return {"edition": self.edition, "examples": len(self.runs), "failures": failures, "unreached": missed}


def run_tests(targets: Targets) -> list[Tested]:
    """Raises InputError if a file cannot be compiled. A case counts as reached by the examples of any of the files."""
    runs = {}
    for revision in targets.revisions:
        with targets.problems:
            edition = compile_edition(revision)
            runs[edition] = [run_example(edition, example, targets.catalogue) for example in examples_of(edition)]
    targets.problems.raise_any()
    places = reached(run.evaluation for own in runs.values() for run in own if run.evaluation)
    return [Tested(edition.name, own, unreached(edition, places)) for edition, own in runs.items()]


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
