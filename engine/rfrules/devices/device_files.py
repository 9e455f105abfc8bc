"""Read a device file of either text format."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import PurePath
from typing import NamedTuple, TypedDict

from rfrules.files.access import check_size
from rfrules.files.encodings import decode, encoding_notes
from rfrules.files.json_reader import read_json
from rfrules.files.tree import Node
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


class TableReading(TypedDict):
    """How a table became the device. Its warnings are also among those of each assessment."""

    columns: list[ColumnReading]
    warnings: list[str]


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


def read_device_file(data: bytes, name: str, encoding: str | None = None) -> Loaded:
    check_size(data, name)
    text, used = decode(data, name, encoding)
    is_json = PurePath(name).suffix.lower() == ".json" or (
        not PurePath(name).suffix and text.lstrip()[:1] == "{" and '":' in text
    )
    return Loaded((read_json if is_json else read_yaml)(text, name), encoding_notes(used, encoding))
