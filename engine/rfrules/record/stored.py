"""Read a record back from a file."""

from typing import Any, cast

from rfrules.errors import InputError, Position, refuse
from rfrules.reading.encodings import decode
from rfrules.reading.json_reader import parse_json
from rfrules.reading.schema import schema_problems
from rfrules.record.shape import FORMAT, RecordData

MAX_RECORD_BYTES = 500_000_000


def parse_record(data: bytes, name: str) -> dict[str, Any] | None:
    """The content of a file if it is a record, checked only as far as is needed to recompute it."""
    try:
        text = decode(data, name)[0]
    except InputError:
        return None
    if not text.lstrip().startswith("{") or '"assessments"' not in text:
        return None
    record = parse_json(text, name)
    if not isinstance(record, dict) or "assessments" not in record:
        return None
    at = Position(name)
    if record.get("format") != FORMAT:
        raise refuse("format", f"this rfrules reads records of format {FORMAT} only", at, "upgrade rfrules")
    listed = record["assessments"]
    pinned = isinstance(listed, list) and all(
        isinstance(each, dict) and all(isinstance(each.get(key), str) for key in ("edition", "digest"))
        for each in listed
    )
    if not (pinned and listed and isinstance(record.get("device"), dict)):
        raise refuse("schema", "this record lacks its device or its pins", at, "use the file as rfrules wrote it")
    return record


def complete_record(record: dict[str, Any], name: str) -> RecordData:
    """A parsed record, checked against the whole schema so that renderers can rely on its shape."""
    if faults := schema_problems(record, "record", name):
        raise InputError(*faults)
    for assessment in record["assessments"]:
        assessment.pop("curves", None)  # no part of the format
    return cast(RecordData, record)
