"""Read a record back."""

import re
from collections.abc import Mapping
from typing import Any

from rfrules.errors import InputError, Position, refuse
from rfrules.files.access import File
from rfrules.files.encodings import decode
from rfrules.files.json_reader import parse_json
from rfrules.files.schema import schema_problems, validator
from rfrules.record.shape import FORMAT

MAX_RECORD_BYTES = 500_000_000
_VERSION = re.compile(r"\d[\w.+-]{0,30}")


def parse_record(file: File) -> dict[str, Any] | None:
    """The content of a file, if it is meant as a record."""
    try:
        text = decode(file.data, file.name)[0]
    except InputError:
        return None
    if not text.lstrip().startswith("{") or '"assessments"' not in text:
        return None
    record = parse_json(text, file.name)
    return record if isinstance(record, dict) and "assessments" in record else None


def checked_record(record: object, name: str) -> Mapping[str, Any]:
    """A record, checked only as far as is needed to recompute it."""
    at = Position(name)
    if not isinstance(record, Mapping) or "assessments" not in record:
        raise refuse("schema", "this is not a record", at, "use it as rfrules wrote it")
    if record.get("format") != FORMAT:
        raise refuse("format", f"this rfrules reads records of format {FORMAT} only", at, "upgrade rfrules")
    listed = record["assessments"]
    pinned = isinstance(listed, list) and all(
        isinstance(each, dict) and all(isinstance(each.get(key), str) for key in ("edition", "digest"))
        for each in listed
    )
    if not (pinned and listed and isinstance(record.get("device"), dict)):
        raise refuse("schema", "this record lacks its device or its pins", at, "use the file as rfrules wrote it")
    for key, kind in (("options", dict), ("editions", list), ("notes", list), ("tool", dict)):
        if not isinstance(record.get(key, kind()), kind):
            raise refuse("schema", f"the {key} of this record are ill-formed", at, "use the file as rfrules wrote it")
    tool = record.get("tool", {})
    if tool.get("name", "rfrules") != "rfrules" or not _VERSION.fullmatch(str(tool.get("version", "0"))):
        raise refuse("schema", "this record names no version of rfrules", at, "use the file as rfrules wrote it")
    if "reading" in record and not _is_reading(record["reading"]):
        raise refuse("schema", "the reading of this record is ill-formed", at, "use the file as rfrules wrote it")
    return record


def _is_reading(reading: object) -> bool:
    schema = validator("record")
    return bool(schema.evolve(schema=schema.schema["properties"]["reading"]).is_valid(reading))  # type: ignore[index]


def check_whole(record: Mapping[str, Any], name: str) -> None:
    """Check a record against the whole schema, so that it can be printed without being recomputed."""
    if faults := schema_problems(record, "record", name):
        raise InputError(*faults)
