"""Cut a record down to the steps that lead to one result."""

from collections.abc import Iterable
from typing import NamedTuple, cast

from rfrules.errors import Position, Problems, suggest
from rfrules.record.shape import Assessment, RecordData, Result, as_source, members_text, plain_results, with_position


class Focus(NamedTuple):
    source: str | None = None
    """A transmitter, a radio, or a group as in "Group 1"."""
    rule: str | None = None
    figure: str | None = None
    position: str | None = None


def narrowed(record: RecordData, focus: Focus) -> list[tuple[Assessment, str, Result]]:
    """Each result that the focus names, holding only the named check or figure."""
    every = [(each, name, result) for each in record["assessments"] for name, result in plain_results(each)]
    found = [entry for entry in every if focus.source is None or focus.source in _names(*entry[1:])]
    found = [
        (each, with_position(name, result.get("position")), result)
        for each, name, result in found
        if focus.position in (None, result.get("position"))
    ]
    problems = Problems()
    _known("position", focus.position, (result["position"] for *_, result in every if "position" in result), problems)
    _known("source", focus.source, (own for _, name, result in every for own in _names(name, result)), problems)
    problems.raise_any()
    _known("rule", focus.rule, (check["rule"] for *_, result in found for check in result["checks"]), problems)
    _known("figure", focus.figure, (name for *_, result in found for name in result["derivations"]), problems)
    problems.raise_any()
    if focus.rule is None and focus.figure is None:
        return found
    cut = [(assessment, name, _only(result, focus)) for assessment, name, result in found]
    return [entry for entry in cut if entry[2]["checks"] or entry[2]["figures"]]


def _names(name: str, result: Result) -> tuple[str, ...]:
    source = as_source(result)
    return name, with_position(name, result.get("position")), source["radio"] if source else members_text(result)


def _known(kind: str, name: str | None, known: Iterable[str], problems: Problems) -> None:
    if name is not None and name not in (names := dict.fromkeys(known)):
        problems.add(
            "unknown-name", f"there is no such {kind} here", getattr(name, "at", Position(kind)), suggest(name, names)
        )


def _only(result: Result, focus: Focus) -> Result:
    checks = [check for check in result["checks"] if check["rule"] == focus.rule]
    figures = {name: value for name, value in result["figures"].items() if name == focus.figure}
    derivations = {name: each for name, each in result["derivations"].items() if name == focus.figure}
    return cast(Result, {**result, "checks": checks, "figures": figures, "derivations": derivations})
