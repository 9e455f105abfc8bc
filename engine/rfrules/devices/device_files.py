"""Read a device file of either text format."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import PurePath
from typing import NamedTuple, NotRequired, TypedDict

from rfrules.errors import Position
from rfrules.files.access import check_size
from rfrules.files.encodings import decode, encoding_notes
from rfrules.files.json_reader import read_json
from rfrules.files.tree import Node, Text
from rfrules.files.yaml_reader import read_yaml


class ColumnReading(TypedDict):
    column: str
    header: str
    meaning: str
    unit: str


class Unchecked(ColumnReading):
    """Results in one column that could not be checked, all for one reason."""

    cells: list[str]
    reason: str
    where: NotRequired[str]
    page: NotRequired[int | None]
    printed: NotRequired[list[str]]


def unchecked_entry(column: ColumnReading, cells: list[str], reason: str) -> Unchecked:
    letter, header, meaning, unit = column["column"], column["header"], column["meaning"], column["unit"]
    return Unchecked(column=letter, header=header, meaning=meaning, unit=unit, cells=cells, reason=reason)


class TableReading(TypedDict):
    """How a table became the device. Its warnings are also among those of each assessment."""

    columns: list[ColumnReading]
    warnings: list[str]


class Box(NamedTuple):
    """On a page as it is shown, in points from its upper left corner."""

    left: float
    top: float
    right: float
    bottom: float


class Spot(NamedTuple):
    """Where a report prints a result."""

    where: str
    page: int | None
    box: Box | None
    doubt: str = ""
    """Why it may be called wrong only if the cause of the slip shows."""
    by_its_terms: float | None = None
    """For a sum of right figures over right limits: what those give, whichever rules they are of."""


def unchecked_in_report(header: str, printed: Mapping[str, str], reason: str, spot: Spot) -> Unchecked:
    """`printed` holds the results by their cells."""
    entry = unchecked_entry({"column": "", "header": header, "meaning": "result", "unit": ""}, list(printed), reason)
    entry.update({"where": spot.where, "page": spot.page, "printed": list(printed.values())})
    return entry


class Taken(TypedDict):
    """Something that was taken from a report's text."""

    what: str
    value: str
    where: str
    page: int | None
    words: str


class ShownColumn(NamedTuple):
    key: str
    """What `columns` calls it."""
    header: str
    meaning: str
    stated: str = ""
    """For a value that was taken from the text: that value."""
    where: str = ""


class ShownCalculation(NamedTuple):
    """A table or a passage of a report, as it was read."""

    name: str
    where: str
    columns: Sequence[ShownColumn]
    rows: Sequence[Sequence[Text]]
    """A result has the position of its claim."""
    taken: Sequence[ShownColumn]
    is_prose: bool


class ReportReading(NamedTuple):
    """How a whole report became the device."""

    taken: Sequence[Taken]
    tables: Sequence[tuple[str, Sequence[ColumnReading]]]
    """Each with its place."""
    spots: Mapping[Position, Spot]
    """By the positions of the claims."""
    conclusion: Taken | None
    lacking: Mapping[str, Sequence[str]]
    """For each transmitter, the inputs that the report does not give, and for which a value only stands in."""
    found: Sequence[Taken] = ()
    """All the inputs that its text states."""
    calculations: Sequence[ShownCalculation] = ()
    named_choices: Mapping[str, str] = {}
    """For some inputs, the choice that its text speaks of."""
    averaged_somehow: Collection[str] = ()
    """The transmitters whose results are averaged over time by a duty cycle that the report does not give."""
    reservation: str = ""
    """For an audit: why the device may not pass once all that the report states counts."""


class Loaded(NamedTuple):
    tree: Node
    notes: list[str]
    """How the input was read, where that involved a choice."""
    counted: Mapping[str, Collection[str]] = {}
    """For each transmitter, the inputs that its power already holds, and which were therefore left out."""
    table: TableReading | None = None
    unchecked: Sequence[Unchecked] = ()
    passed_over: Mapping[str, str] = {}
    """For an input that a table lacks: a hint that names the figures which could have been it."""
    report: ReportReading | None = None


def read_device_file(data: bytes, name: str, encoding: str | None = None) -> Loaded:
    check_size(data, name)
    text, used = decode(data, name, encoding)
    is_json = PurePath(name).suffix.lower() == ".json" or (
        not PurePath(name).suffix and text.lstrip()[:1] == "{" and '":' in text
    )
    return Loaded((read_json if is_json else read_yaml)(text, name), encoding_notes(used, encoding))
