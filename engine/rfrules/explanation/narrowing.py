"""Pick the sources and groups that a reader asks about, and of those one rule or figure."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from rfrules.derivation.derivations import Derivation
from rfrules.devices.device import with_position
from rfrules.errors import Position, Problems, suggest
from rfrules.record.shape import RecordData, ResultData, named_results


class Subject(NamedTuple):
    """What can be asked for of one source or group."""

    name: str
    position: str | None
    other_name: str
    """Its radio, or its members."""
    rules: Collection[str]
    figures: Collection[str]

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, with_position(self.name, self.position), self.other_name


class Focus(NamedTuple):
    source: str | None = None
    """A transmitter, a radio, or a group as in "Group 1"."""
    rule: str | None = None
    figure: str | None = None
    position: str | None = None

    @property
    def is_whole(self) -> bool:
        """Whether every rule and figure of a source is asked for."""
        return self.rule is None and self.figure is None

    def takes(self, subject: Subject) -> bool:
        return self._names(subject) and (self.is_whole or self.rule in subject.rules or self.figure in subject.figures)

    def check(self, subjects: Sequence[Subject]) -> None:
        """Raises InputError for a name that none of them has."""
        problems = Problems()
        _check_known("position", self.position, (each.position for each in subjects if each.position), problems)
        _check_known("source", self.source, (name for each in subjects for name in each.names), problems)
        problems.raise_any()
        named = [subject for subject in subjects if self._names(subject)]
        _check_known("rule", self.rule, (name for each in named for name in each.rules), problems)
        _check_known("figure", self.figure, (name for each in named for name in each.figures), problems)
        problems.raise_any()

    def _names(self, subject: Subject) -> bool:
        return self.source in (None, *subject.names) and self.position in (None, subject.position)


def subject_of(derivation: Derivation) -> Subject:
    other_name = derivation.source.radio if derivation.source else " + ".join(derivation.members)
    rules = [rule.name for rule in derivation.result.level.rules]
    return Subject(
        derivation.name, derivation.position, other_name, rules, [figure.name for figure in derivation.reported]
    )


def stored_subject(name: str, result: ResultData) -> Subject:
    other_name = result["radio"] if "radio" in result else " + ".join(result["sources"])
    return Subject(
        name, result.get("position"), other_name, [check["rule"] for check in result["checks"]], result["figures"]
    )


def narrowed_record(record: RecordData, focus: Focus) -> dict[str, Any]:
    """Each result that the focus takes, holding only the named check or figure."""
    every = [
        (assessment["edition"], stored_subject(name, result), result)
        for assessment in record["assessments"]
        for name, result in named_results(assessment)
    ]
    focus.check([subject for _, subject, _ in every])
    results = []
    for edition, subject, result in (entry for entry in every if focus.takes(entry[1])):
        results.append({"edition": edition, "name": with_position(subject.name, subject.position), **result})
        if not focus.is_whole:
            results[-1]["checks"] = [check for check in result["checks"] if check["rule"] == focus.rule]
            results[-1]["figures"] = {name: each for name, each in result["figures"].items() if name == focus.figure}
            results[-1]["derivations"] = {
                name: each for name, each in result["derivations"].items() if name == focus.figure
            }
    return {"results": results}


def _check_known(kind: str, name: str | None, known: Iterable[str], problems: Problems) -> None:
    if name is not None and name not in (names := dict.fromkeys(known)):
        at = getattr(name, "at", Position(kind))
        problems.add("unknown-name", f"there is no such {kind} here", at, suggest(name, names))
