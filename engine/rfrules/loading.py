"""Load a device from a file of any supported kind, and apply what the caller sets for the whole of it."""

import re
from collections.abc import Mapping
from io import StringIO
from pathlib import PurePath
from typing import NamedTuple

from rfrules.devices.files import Loaded, read_device_file
from rfrules.devices.settings import with_settings
from rfrules.errors import Position, refuse
from rfrules.job import Request, choose_editions
from rfrules.reading.encodings import decode, encoding_notes
from rfrules.reading.files import check_size, label, read_bytes
from rfrules.reading.tree import Map, Node, Text, map_at
from rfrules.tables.cells import Sheet
from rfrules.tables.conversion import table_device
from rfrules.tables.delimited import read_delimited
from rfrules.tables.headers import Vocabulary
from rfrules.tables.layout import read_layout
from rfrules.tables.workbook import MAX_WORKBOOK_BYTES, ZIP_START, read_workbook

DEVICE_SUFFIXES = (".yaml", ".yml", ".json")
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_DEVICE_KEY = re.compile(r"""\A\s*\{|^\s*["']?(transmitters|editions)["']?\s*:""", re.MULTILINE)


class Reading(NamedTuple):
    """How to read a file, where it does not say so itself."""

    settings: Mapping[str, Node] = {}
    columns: Mapping[str, str] = {}
    sheet: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None


def read_device_bytes(path: str) -> bytes:
    return read_bytes(path, MAX_WORKBOOK_BYTES)


def load_device(path: str | None, request: Request, reading: Reading = Reading(), data: bytes | None = None) -> Loaded:  # noqa: B008
    """Without a path, the settings alone describe one source. `data` is the file's content, if it has been read."""
    if path is None:
        loaded = Loaded(map_at((), Position("--set")), [])
    else:
        data, name = read_device_bytes(path) if data is None else data, label(path)
        if is_table(data, name, reading.encoding):
            vocabulary = vocabulary_of(request)
            layout = read_layout(open_sheet(data, name, vocabulary, reading), vocabulary, reading.columns)
            loaded = table_device(layout, PurePath(name).stem, reading.settings, reading.decimal_mark)
        elif reading.columns or reading.sheet or reading.decimal_mark:
            raise refuse(
                "conflict", "--column, --sheet and --decimal-mark are for tables only", Position(name), "leave them out"
            )
        else:
            loaded = read_device_file(data, name, reading.encoding)
    if not reading.settings or not isinstance(loaded.tree, Map):
        return loaded
    tree = with_settings(loaded.tree, reading.settings, vocabulary_of(request, loaded.tree).inputs)
    said = ", ".join(f"{name} = {value}" for name, value in reading.settings.items())
    return Loaded(tree, loaded.notes + [f"Set for the whole device: {said}."] * (path is not None))


def vocabulary_of(request: Request, device: Map | None = None) -> Vocabulary:
    named = [each for each in (device.listed("editions") if device else ()) if isinstance(each, Text)]
    return Vocabulary([each.edition for each in choose_editions(request, named)])


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP_START, _OLD_WORKBOOK))


def is_table(data: bytes, name: str, encoding: str | None = None) -> bool:
    suffix = PurePath(name).suffix.lower()
    if is_workbook(data) or suffix in TABLE_SUFFIXES:
        return True
    if suffix in DEVICE_SUFFIXES:
        return False
    check_size(data, name)
    return not _DEVICE_KEY.search(decode(data, name, encoding)[0])


def open_sheet(data: bytes, name: str, vocabulary: Vocabulary, reading: Reading) -> Sheet:
    if data.startswith(_OLD_WORKBOOK):
        raise refuse(
            "file",
            "this workbook is in the old XLS format, or has a password",
            Position(name),
            "save it as XLSX or CSV",
        )
    if data.startswith(ZIP_START):
        check_size(data, name, MAX_WORKBOOK_BYTES)
        return read_workbook(data, name, reading.sheet, vocabulary.score)
    if reading.sheet:
        raise refuse("conflict", "this file has no sheets", Position(name), "leave --sheet out")
    check_size(data, name)
    text, used = decode(data, name, reading.encoding)
    lines = StringIO(text.rstrip("\x1a"), newline="")  # old programs end a file with Ctrl-Z
    return read_delimited(lines, name, vocabulary.score, encoding_notes(used, reading.encoding))
