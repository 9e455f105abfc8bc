"""Read a device file of either text format."""

from collections.abc import Collection, Mapping
from pathlib import PurePath
from typing import NamedTuple

from rfrules.files.access import check_size
from rfrules.files.encodings import decode, encoding_notes
from rfrules.files.json_reader import read_json
from rfrules.files.tree import Node
from rfrules.files.yaml_reader import read_yaml
from rfrules.record.shape import TableReading


class Loaded(NamedTuple):
    tree: Node
    notes: list[str]
    """How the input was read, where that involved a choice."""
    counted: Mapping[str, Collection[str]] = {}
    """For each transmitter, the inputs that its power already holds, and which were therefore left out."""
    reading: TableReading | None = None


def read_device_file(data: bytes, name: str, encoding: str | None = None) -> Loaded:
    check_size(data, name)
    text, used = decode(data, name, encoding)
    is_json = PurePath(name).suffix.lower() == ".json" or (
        not PurePath(name).suffix and text.lstrip()[:1] == "{" and '":' in text
    )
    return Loaded((read_json if is_json else read_yaml)(text, name), encoding_notes(used, encoding))
