"""Recompute a record under its own pins, and name what differs.

Meaning is compared, not bytes: wording, line numbers, added keys and last digits may all differ.
"""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from rfrules.api import make_request
from rfrules.devices.files import Loaded
from rfrules.editions.catalogue import Catalogue
from rfrules.editions.selection import corrections
from rfrules.errors import Position
from rfrules.job import Job, prepare
from rfrules.reading.python_reader import read_python
from rfrules.reading.tree import text_at
from rfrules.record.shape import group_name

TOLERANCE = 1e-6
"""The frequency of a smooth peak inside a band is only defined to about eight digits, and so is all that follows."""
_SHOWN_TOLERANCE = 2e-5
_NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*(?:e[+-]?\d+)?")
_PROSE = {
    "tool",
    "device",
    "notes",
    "warnings",
    "statements",
    "readings",
    "title",
    "reason",
    "next_step",
    "location",
    "text",
}
_SPELLED = {"formula", "substituted", "when", "when_substituted", "given", "cite", "inputs", "defaults"}
"""Text in which only the numbers count."""
_BY_NAME = {"figures", "derivations", "options", "inputs"}
_ESSENTIAL = {
    "verdict",
    "sources",
    "groups",
    "name",
    "rule",
    "figures",
    "checks",
    "status",
    "frequency",
    "value",
    "unit",
}
_ESSENTIAL |= {"limit", "ratio", "steps"}
"""Keys that every record has had. Any other that a record lacks was added after it was written."""
_LABELS = {
    "assessments": "edition",
    "sources": "name",
    "checks": "rule",
    "steps": "name",
    "facts": "name",
    "defaults": "input",
}
_ABSENT = "nothing"


class Difference(NamedTuple):
    where: str
    recorded: Any
    recomputed: Any


class Verification(NamedTuple):
    differences: list[Difference]
    pins: list[str]
    verdict: str
    warnings: list[str]


def job_of_record(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Job:
    """The record's own input, under its own pins and options."""
    pins = [text_at(f"{each['edition']}#{each['digest']}", Position(name)) for each in record["assessments"]]
    request = make_request(None, record.get("options"), record.get("as_of"), catalogue)._replace(editions=pins)
    return prepare(Loaded(read_python(record["device"], f"{name}: device"), []), request)


def verify(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Verification:
    job = job_of_record(record, name, catalogue)
    fresh, revisions = job.record(), [task.edition.revision for task in job.tasks]
    warnings = [warning for revision in revisions for warning in corrections(catalogue, revision)]
    differences = list(_compare(record, fresh, (), "", spelled=False))
    return Verification(differences, [revision.pin for revision in revisions], fresh["verdict"], warnings)


def _compare(old: Any, new: Any, path: tuple[str, ...], key: str, spelled: bool) -> Iterator[Difference]:
    if isinstance(old, dict) and isinstance(new, dict):
        if new.keys() == {"value", "unit"}:
            yield from _quantities(old, new, path)
        else:
            yield from _mappings(old, new, path, key, spelled)
    elif isinstance(old, list) and isinstance(new, list):
        yield from _lists(old, new, path, key, spelled)
    elif not _same(old, new, spelled):
        yield Difference(", ".join(path), _brief(old), _brief(new))


def _quantities(old: dict[str, Any], new: dict[str, Any], path: tuple[str, ...]) -> Iterator[Difference]:
    floor = TOLERANCE if new["unit"].startswith("dB") else 0  # decibels pass through zero
    if old.get("unit") != new["unit"] or not _close(old.get("value"), new["value"], TOLERANCE, floor):
        yield Difference(", ".join(path), _brief(old), _brief(new))


def _mappings(
    old: dict[str, Any], new: dict[str, Any], path: tuple[str, ...], parent: str, spelled: bool
) -> Iterator[Difference]:
    by_name = parent in _BY_NAME
    for key in new | old if by_name else new:
        if not by_name and (key in _PROSE or (parent, key) == ("unconfirmed", "name")):
            continue
        own = (*path[:-1], f"{parent[:-1]} {key}") if by_name else (*path, key)
        if key in old and key in new:
            yield from _compare(old[key], new[key], own, "" if by_name else key, spelled or key in _SPELLED)
        elif by_name or key in _ESSENTIAL:
            yield Difference(", ".join(own), _brief(old.get(key, _ABSENT)), _brief(new.get(key, _ABSENT)))


def _lists(old: list[Any], new: list[Any], path: tuple[str, ...], key: str, spelled: bool) -> Iterator[Difference]:
    before, after = _labelled(old, key), _labelled(new, key)
    for label in after | before:
        own = (*path[:-1], label[0])
        if label in before and label in after:
            yield from _compare(before[label], after[label], own, key, spelled)
        else:
            yield Difference(", ".join(own), *("present" if label in side else _ABSENT for side in (before, after)))


def _labelled(items: list[Any], key: str) -> dict[tuple[str, int], Any]:
    """Items by what they are called, so that one missing item does not put all later ones out of step."""
    found: dict[tuple[str, int], Any] = {}
    counts: dict[str, int] = {}
    for place, item in enumerate(items):
        label = group_name(place) if key == "groups" else f"{key} {place + 1}"
        if isinstance(item, dict) and _LABELS.get(key) in item:
            label = f"{'' if key in ('assessments', 'sources') else key[:-1]} {item[_LABELS[key]]}".strip()
            label += f" of {item['source']}" if "source" in item else ""
        counts[label] = counts.get(label, 0) + 1
        found[label, counts[label]] = item
    return found


def _same(old: Any, new: Any, spelled: bool) -> bool:
    if isinstance(new, float):
        return _close(old, new, TOLERANCE)
    if spelled and isinstance(old, str) and isinstance(new, str):
        before, after = _NUMBER.findall(old), _NUMBER.findall(new)
        pairs = zip(before, after, strict=True) if len(before) == len(after) else ()  # else it has been reworded
        return all(_close(float(first), float(second), _SHOWN_TOLERANCE) for first, second in pairs)
    return bool(old == new and isinstance(old, bool) == isinstance(new, bool))


def _close(old: Any, new: float, tolerance: float, floor: float = 0) -> bool:
    is_number = isinstance(old, int | float) and not isinstance(old, bool) and abs(old) < 1e308
    return is_number and math.isclose(old, new, rel_tol=tolerance, abs_tol=floor)


def _brief(value: Any) -> Any:
    if isinstance(value, dict) and "unit" in value:
        return f"{value.get('value')} {value['unit']}".strip()
    return "present" if isinstance(value, dict | list) else _ABSENT if value is None else value
