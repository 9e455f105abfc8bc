"""Run the examples of some editions, and find what failed and what none of them reached."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rfrules.authoring.coverage import reached, unreached
from rfrules.authoring.edition_files import Targets
from rfrules.authoring.examples import Ran, examples_of, run_example
from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import Catalogue
from rfrules.editions.edition import Edition
from rfrules.errors import Position
from rfrules.files.tree import text_at


class Tested(NamedTuple):
    edition: str
    runs: list[Ran]
    unreached: list[tuple[Position, str]]
    inherited: list[Ran]
    """The examples of what it uses that hold there, and not here. That may well be meant."""
    assumed: Mapping[str, str] = {}
    """The new inputs that those examples lack, each with the value that they were given."""

    @property
    def failures(self) -> list[Ran]:
        return [run for run in self.runs if not run.passed]

    def to_dict(self) -> dict[str, object]:
        return {
            "edition": self.edition,
            "examples": len(self.runs),
            "failures": [_described(run) for run in self.failures],
            "unreached": [{"at": str(at), "what": what} for at, what in self.unreached],
            "inherited": [_described(run) for run in self.inherited],
            "assumed": dict(self.assumed),
        }


def _described(run: Ran) -> dict[str, object]:
    mismatches = [each._asdict() for each in run.mismatches]
    return {"example": run.example.name, "at": str(run.example.at), "error": run.error, "mismatches": mismatches}


def _assumed(edition: Edition, catalogue: Catalogue) -> dict[str, str]:
    """For each input that the edition newly requires: its example, or else its first choice."""
    if catalogue.is_bundled(edition.name):
        return {}
    known = {name for used in edition.revision.uses for name in compile_edition(used).inputs}
    new = (each for name, each in edition.inputs.items() if name not in known and edition.revision.uses)
    values = {
        each.name: each.example or "".join(each.choices[:1]) for each in new if each.required or each.is_assumable
    }
    return {name: value for name, value in values.items() if value}


def _inherited(edition: Edition, catalogue: Catalogue) -> Iterator[Ran]:
    if not catalogue.entries[edition.name].loaded:
        return  # how the bundled editions differ from each other is in their own examples
    *parts, _ = edition.revision.lineage()
    assumed = {
        name: text_at(value, edition.inputs[name].origin.at) for name, value in _assumed(edition, catalogue).items()
    }
    for part in reversed(parts):
        parent = compile_edition(
            next(used for used in edition.revision.uses if part.digest in [each.digest for each in used.lineage()])
        )
        for example in examples_of(compile_edition(part)):
            run = run_example(edition, example._replace(varied={**assumed, **example.varied}), catalogue)
            if not run.passed and run_example(parent, example, catalogue).passed:
                yield run


def run_tests(targets: Targets) -> list[Tested]:
    """Raises InputError if a file cannot be compiled. A case counts as reached by the examples of any of the files."""
    runs = {}
    for revision in targets.revisions:
        with targets.problems:
            edition = compile_edition(revision)
            runs[edition] = [run_example(edition, example, targets.catalogue) for example in examples_of(edition)]
    targets.problems.raise_any()
    places = reached(run.assessment.evaluation for own in runs.values() for run in own if run.assessment)
    return [
        Tested(
            edition.name,
            own,
            unreached(edition, places),
            list(_inherited(edition, targets.catalogue)),
            _assumed(edition, targets.catalogue),
        )
        for edition, own in runs.items()
    ]
