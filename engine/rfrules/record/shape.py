"""The parts of a record, just as they stand in its JSON. schemas/record.schema.json describes each key."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any, NotRequired, TypedDict, cast

FORMAT = 1


class Q(TypedDict):
    value: float
    unit: str


class CellUsed(TypedDict):
    at: list[Q]
    value: Q
    location: str


class Step(TypedDict):
    """A derived number; or, as a fact, a derived choice or truth, whose value is a word."""

    name: str
    formula: str
    substituted: str
    value: Q | str
    cite: str
    location: str
    input: NotRequired[str]
    given: NotRequired[str]
    default: NotRequired[bool]
    when: NotRequired[str]
    when_substituted: NotRequired[str]
    unconfirmed: NotRequired[bool]
    cells: NotRequired[list[CellUsed]]
    source: NotRequired[str]
    item: NotRequired[str]


class ConditionSeen(TypedDict):
    formula: str
    substituted: str
    holds: bool | None
    location: str


class TermAdded(TypedDict):
    of: str
    member: str
    source: str
    frequency: Q | None
    value: Q | None


class Check(TypedDict):
    rule: str
    title: str
    cite: str
    checked: str | None
    location: str
    status: str
    reason: str
    frequency: Q | None
    value: Q | None
    limit: Q | None
    ratio: float | None
    conditions: list[ConditionSeen]
    test: ConditionSeen | None
    steps: list[Step]
    facts: list[Step]
    terms: NotRequired[list[TermAdded]]


class Derivation(TypedDict):
    title: str
    frequency: Q | None
    formula: str
    steps: list[Step]
    facts: list[Step]
    note: NotRequired[str]


class Result(TypedDict):
    verdict: str
    rule: str | None
    ratio: float | None
    next_step: str
    figures: dict[str, Q]
    checks: list[Check]
    derivations: dict[str, Derivation]
    position: NotRequired[str]


class Covered(TypedDict):
    band: list[Q]
    verdict: str
    rule: str | None


class SourceRecord(Result):
    name: str
    radio: str
    band: list[Q]
    frequency: Q
    inputs: dict[str, str]
    coverage: list[Covered]


class GroupRecord(Result):
    sources: list[str]


class Default(TypedDict):
    input: str
    value: str
    sources: list[str]


class Note(TypedDict):
    name: str
    text: str
    cite: str
    location: str
    sources: list[str]


class Curve(TypedDict):
    """A threshold over frequency, and the sources that it is the threshold of."""

    rule: str
    figure: str | None
    """The figure to mark against it, if that is not the tested value."""
    title: str
    """What the upright axis shows."""
    unit: str
    frequencies: list[float]
    limits: list[float | None]
    sources: list[str]


class Assessment(TypedDict):
    edition: str
    title: str
    digest: str
    pin: str
    verdict: str
    options: dict[str, str]
    warnings: list[str]
    statements: list[str]
    defaults: list[Default]
    readings: list[Note]
    unconfirmed: list[Note]
    sources: list[SourceRecord]
    groups: list[GroupRecord]


class Tool(TypedDict):
    name: str
    version: str


class ColumnReading(TypedDict):
    column: str
    header: str
    meaning: str
    unit: str


class TableReading(TypedDict):
    """How a table became the device. Its warnings are also among those of each assessment."""

    columns: list[ColumnReading]
    warnings: list[str]


class RecordData(TypedDict):
    format: int
    tool: Tool
    device: dict[str, Any]
    editions: list[str]
    options: dict[str, str]
    as_of: str | None
    notes: list[str]
    reading: NotRequired[TableReading]
    verdict: str
    assessments: list[Assessment]


def results(assessment: Assessment) -> list[tuple[str, Result]]:
    """Each source and then each group, with its name and position."""
    return [(with_position(name, result.get("position")), result) for name, result in plain_results(assessment)]


def plain_results(assessment: Assessment) -> list[tuple[str, Result]]:
    """The same without the positions. The groups are numbered anew at each."""
    found: list[tuple[str, Result]] = [(source["name"], source) for source in assessment["sources"]]
    for _, groups in groupby(assessment["groups"], key=lambda group: group.get("position")):
        found += [(group_name(place), group) for place, group in enumerate(groups)]
    return found


def with_position(name: str, position: str | None) -> str:
    return name if position is None else f"{name} ({position})"


def group_name(place: int) -> str:
    return f"Group {place + 1}"


def members_text(result: Result) -> str:
    """The members of a group; nothing for a source."""
    return "" if as_source(result) else " + ".join(cast(GroupRecord, result)["sources"])


def as_source(result: Result) -> SourceRecord | None:
    return cast(SourceRecord, result) if "band" in result else None


def deciding_check(result: Result) -> Check | None:
    return next((check for check in result["checks"] if check["rule"] == result["rule"]), None)


def device_name(device: Mapping[str, Any]) -> str:
    return str(device.get("name") or "Unnamed device")
