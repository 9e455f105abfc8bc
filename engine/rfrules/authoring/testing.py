"""Run the examples of some editions, and find what failed and what none of them reached."""

from typing import NamedTuple

from rfrules.authoring.coverage import reached, unreached
from rfrules.authoring.examples import Ran, examples_of, run_example
from rfrules.authoring.targets import Targets
from rfrules.editions.build import compile_edition
from rfrules.errors import Position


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
