"""The parts of a record, just as they stand in its JSON. schemas/record.schema.json describes each key."""

from itertools import groupby
from typing import Any, NotRequired, TypedDict

from rfrules.devices.device import group_name
from rfrules.devices.device_files import TableReading
from rfrules.language.lanes import Value
from rfrules.units.precision import snap
from rfrules.units.registry import Unit

FORMAT = 1


class AmountData(TypedDict):
    value: float
    unit: str


class AmendmentData(TypedDict):
    amended_by: str | None
    confirmed_in: str | None
    cite: str | None
    checked: str | None
    checked_by: str | None


class OwnEditionData(TypedDict):
    edition: str
    digest: str
    uses: list[str]
    text: str


class CellData(TypedDict):
    at: list[AmountData]
    value: AmountData
    location: str
    amendment: NotRequired[AmendmentData]


class StepData(TypedDict):
    """A derived number; or, as a fact, a derived choice or truth, whose value is a word."""

    name: str
    formula: str
    substituted: str
    value: AmountData | str
    cite: str
    location: str
    input: NotRequired[str]
    given: NotRequired[str]
    default: NotRequired[bool]
    when: NotRequired[str]
    when_substituted: NotRequired[str]
    unconfirmed: NotRequired[bool]
    cells: NotRequired[list[CellData]]
    source: NotRequired[str]
    item: NotRequired[str]
    amendment: NotRequired[AmendmentData]


class ConditionData(TypedDict):
    formula: str
    substituted: str
    holds: bool | None
    location: str


class TermData(TypedDict):
    of: str
    member: str
    source: str
    frequency: AmountData | None
    value: AmountData | None


class CheckData(TypedDict):
    amendment: NotRequired[AmendmentData]
    rule: str
    title: str
    cite: str
    checked: str | None
    location: str
    status: str
    reason: str
    frequency: AmountData | None
    value: AmountData | None
    limit: AmountData | None
    ratio: float | None
    conditions: list[ConditionData]
    test: ConditionData | None
    steps: list[StepData]
    facts: list[StepData]
    terms: NotRequired[list[TermData]]


class FigureData(TypedDict):
    title: str
    frequency: AmountData | None
    formula: str
    steps: list[StepData]
    facts: list[StepData]
    note: NotRequired[str]


class ResultData(TypedDict):
    verdict: str
    rule: str | None
    ratio: float | None
    next_step: str
    figures: dict[str, AmountData]
    checks: list[CheckData]
    derivations: dict[str, FigureData]
    position: NotRequired[str]
    name: NotRequired[str]
    radio: NotRequired[str]
    inputs: NotRequired[dict[str, str]]
    """A source has these three, and also `band`, `frequency` and `coverage`."""
    sources: NotRequired[list[str]]
    """The members of a group."""


class DefaultData(TypedDict):
    input: str
    value: str
    sources: list[str]


class NoteData(TypedDict):
    name: str
    text: str
    cite: str
    location: str
    sources: list[str]


class NoticeData(TypedDict):
    code: str
    subjects: list[str]
    message: str
    hint: str


class AssessmentData(TypedDict):
    edition: str
    title: str
    digest: str
    pin: str
    verdict: str
    options: dict[str, str]
    warnings: list[str]
    notices: NotRequired[list[NoticeData]]
    statements: list[str]
    defaults: list[DefaultData]
    readings: list[NoteData]
    unconfirmed: list[NoteData]
    sources: list[ResultData]
    groups: list[ResultData]


class ToolData(TypedDict):
    name: str
    version: str


class RecordData(TypedDict):
    format: int
    tool: ToolData
    device: dict[str, Any]
    editions: list[str]
    options: dict[str, str]
    as_of: str | None
    notes: list[str]
    reading: NotRequired[TableReading]
    verdict: str
    assessments: list[AssessmentData]
    own_editions: NotRequired[list[OwnEditionData]]


def amount_data(value: Value, unit: Unit) -> AmountData:
    return {"value": snap(unit.from_base(float(value))) + 0.0, "unit": unit.name}


def named_results(assessment: AssessmentData) -> list[tuple[str, ResultData]]:
    """Each source and then each group. The groups are numbered anew at each position."""
    found = [(source["name"], source) for source in assessment["sources"]]
    for _, groups in groupby(assessment["groups"], key=lambda group: group.get("position")):
        found += [(group_name(place), group) for place, group in enumerate(groups)]
    return found
