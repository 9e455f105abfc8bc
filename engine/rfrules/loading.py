"""Load a device from a file of any supported kind, and apply what the caller sets for the whole of it."""

import re
from collections.abc import Mapping
from io import StringIO
from pathlib import PurePath
from typing import NamedTuple, TypeAlias

from rfrules.devices.files import Loaded, read_device_file
from rfrules.devices.settings import with_settings
from rfrules.errors import Position, refuse
from rfrules.hints import Hint, Setting
from rfrules.job import Request, choose_editions
from rfrules.reading.encodings import decode, encoding_notes
from rfrules.reading.files import File, check_size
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


DeviceInput: TypeAlias = File | Node | None
"""Without a device, the settings alone describe one source."""


class Reading(NamedTuple):
    """How to read a file, where it does not say so itself."""

    settings: Mapping[str, Node] = {}
    columns: Mapping[str, str] = {}
    sheet: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None


def load_device(device: DeviceInput, request: Request, reading: Reading = Reading()) -> Loaded:  # noqa: B008
    if isinstance(device, File) and is_table(device, reading.encoding):
        vocabulary = vocabulary_of(request)
        layout = read_layout(open_sheet(device.data, device.name, vocabulary, reading), vocabulary, reading.columns)
        loaded = table_device(layout, PurePath(device.name).stem, reading.settings, reading.decimal_mark)
    elif reading.columns or reading.sheet or reading.decimal_mark:
        at = Position(device.name) if isinstance(device, File) else None
        raise refuse("conflict", "only a table has columns, sheets and a decimal mark", at, "leave them out")
    elif isinstance(device, File):
        loaded = read_device_file(device.data, device.name, reading.encoding)
    elif device is not None:
        loaded = Loaded(device, [])
    elif reading.settings:
        loaded = Loaded(map_at((), Position("settings")), [])
    else:
        hint = Hint(
            "name a file, or describe one source by its inputs, each like ", Setting("settings", "5mm", "distance")
        )
        raise refuse("missing-key", "there is no device", hint=hint)
    if not reading.settings or not isinstance(loaded.tree, Map):
        return loaded
    tree = with_settings(loaded.tree, reading.settings, vocabulary_of(request, loaded.tree).inputs)
    if device is None:
        return loaded._replace(tree=tree)
    said = ", ".join(f"{name} = {value}" for name, value in reading.settings.items())
    return loaded._replace(tree=tree, notes=[*loaded.notes, f"Set for the whole device: {said}."])


def vocabulary_of(request: Request, device: Map | None = None) -> Vocabulary:
    named = [each for each in (device.listed("editions") if device else ()) if isinstance(each, Text)]
    return Vocabulary([each.edition for each in choose_editions(request, named)])


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP_START, _OLD_WORKBOOK))


def is_table(file: File, encoding: str | None = None) -> bool:
    name, data = file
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
        raise refuse("conflict", "this file has no sheets", Position(name), Hint("leave out ", Setting("sheet")))
    check_size(data, name)
    text, used = decode(data, name, reading.encoding)
    lines = StringIO(text.rstrip("\x1a"), newline="")  # old programs end a file with Ctrl-Z
    return read_delimited(lines, name, vocabulary.score, encoding_notes(used, reading.encoding))
