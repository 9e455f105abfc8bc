"""Turn a caller's arguments into the pipeline's own terms."""

import os
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import IO, Any, TypeAlias, TypedDict

from rfrules.api.editions import PathLike, Rules, listed, load_rules
from rfrules.editions.document import read_date
from rfrules.errors import Position, refuse
from rfrules.evaluation.job import Request
from rfrules.files.access import File, read_file
from rfrules.files.python_reader import read_python, scalar_text
from rfrules.files.tree import Node, Text, text_at
from rfrules.importer.device_loader import DeviceInput
from rfrules.importer.formats.signatures import MAX_WORKBOOK_BYTES
from rfrules.importer.options import ImportOptions

Device: TypeAlias = PathLike | Mapping[str, Any] | IO[bytes] | File | None
Editions: TypeAlias = str | Iterable[str] | None
Options: TypeAlias = Mapping[str, Any] | None
Day: TypeAlias = date | str | None
_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ",", None: None}


class HowToRead(TypedDict, total=False):
    """The keywords that every function with a device takes."""

    settings: Mapping[str, Any] | None
    columns: Mapping[str, str] | None
    sheet: str | None
    encoding: str | None
    decimal_mark: str | None
    table: int | None


def make_request(editions: Editions, options: Options, as_of: Day, rules: Rules) -> Request:
    day = as_of.date() if isinstance(as_of, datetime) else as_of
    return Request(
        catalogue=load_rules(rules),
        editions=[] if editions is None else [placed(each, "editions") for each in listed(editions, "editions")],
        options=_texts(options, "options"),
        as_of=None if day is None else read_date(day, getattr(day, "at", Position("as_of"))),
    )


def import_options(
    settings: Mapping[str, Any] | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal_mark: str | None = None,
    table: int | None = None,
) -> ImportOptions:
    if table is not None and (not isinstance(table, int) or table < 1):
        raise refuse("value", "tables are numbered from 1", Position("table"))
    if not isinstance(decimal_mark, str | None) or decimal_mark not in _MARKS:
        raise refuse("value", "the decimal mark is 'point' or 'comma'", Position("decimal_mark"))
    values: dict[str, Node] = {
        placed(key, "settings"): value if isinstance(value, Text) else read_python(value, "settings", key)
        for key, value in _mapping(settings, "settings").items()
    }
    names = (None if each is None else str(each) for each in (sheet, encoding))
    return ImportOptions(values, _texts(columns, "columns"), next(names), next(names), _MARKS[decimal_mark], table)


def device_input(device: Device, limit: int = MAX_WORKBOOK_BYTES) -> DeviceInput:
    if device is None or isinstance(device, File):
        return device
    if isinstance(device, str | os.PathLike) or hasattr(device, "read"):
        return read_file(device, limit)  # type: ignore[arg-type]
    return read_python(device, "device")


def placed(value: object, argument: str) -> Text:
    """A single value as text that knows its place. A front end may have given it a place already."""
    if isinstance(value, Text):
        return value
    at = Position(argument)
    return text_at(os.fspath(value) if isinstance(value, os.PathLike) else scalar_text(value, at), at)


def _mapping(value: object, argument: str) -> Mapping[Any, Any]:
    if value is not None and not isinstance(value, Mapping):
        raise refuse("value", f"{argument} must be a mapping", Position(argument), "write {'name': 'value'}")
    return value or {}


def _texts(value: object, argument: str) -> dict[str, str]:
    return {placed(key, argument): placed(own, argument) for key, own in _mapping(value, argument).items()}
