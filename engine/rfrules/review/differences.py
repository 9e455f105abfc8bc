"""Compare a stored record with a fresh one by meaning: wording, lines, added keys and last digits may all differ."""

import ast
import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from rfrules.formulas.syntax import FormulaError, parse
from rfrules.record.shape import group_name

TOLERANCE = 1e-6
"""The frequency of a smooth peak inside a band is only defined to about eight digits, and so is all that follows."""
ABSENT = "nothing"
_SHOWN_TOLERANCE = 2e-5
_PROSE = frozenset(
    {
        "tool",
        "device",
        "editions",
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
)
_FORMULAS = {"formula", "substituted", "when", "when_substituted"}
_BY_NAME = {"figures", "derivations", "options", "inputs"}
_ESSENTIAL = {"verdict", "sources", "groups", "name", "rule", "figures", "checks", "status", "frequency", "value"}
_ESSENTIAL |= {"limit", "ratio", "steps"}
"""The results themselves. Any other key that a record lacks may have been added after it was written."""
_LABELS = {
    "assessments": "edition",
    "sources": "name",
    "checks": "rule",
    "steps": "name",
    "facts": "name",
    "defaults": "input",
}

Path = tuple[str, ...]


class Difference(NamedTuple):
    where: str
    recorded: Any
    recomputed: Any


class Comparison:
    def __init__(self) -> None:
        self.lacking: dict[str, None] = {}
        """The keys that only the fresh record has."""

    def compare(self, old: Any, new: Any, path: Path, key: str) -> Iterator[Difference]:
        if isinstance(old, dict) and isinstance(new, dict) and new.keys() != {"value", "unit"}:
            yield from self._mappings(old, new, path, key)
        elif isinstance(old, list) and isinstance(new, list):
            yield from self._lists(old, new, path, key)
        elif not _same(old, new, key):
            yield Difference(", ".join(path), _brief(old), _brief(new))

    def _mappings(self, old: dict[str, Any], new: dict[str, Any], path: Path, parent: str) -> Iterator[Difference]:
        by_name = parent in _BY_NAME
        for key in new | old if by_name else new:
            if not by_name and (key in _PROSE or (parent, key) == ("unconfirmed", "name")):
                continue
            own = (*path[:-1], f"{parent[:-1]} {key}") if by_name else (*path, key)
            if key in old and key in new:
                yield from self.compare(old[key], new[key], own, "" if by_name else key)
            elif by_name or key in _ESSENTIAL:
                yield Difference(", ".join(own), _brief(old.get(key)), _brief(new.get(key)))
            else:
                self.lacking[key] = None

    def _lists(self, old: list[Any], new: list[Any], path: Path, key: str) -> Iterator[Difference]:
        before, after = _labelled(old, key), _labelled(new, key)
        for label in after | before:
            own = (*path[:-1], label[0])
            if label in before and label in after:
                yield from self.compare(before[label], after[label], own, key)
            else:
                yield Difference(", ".join(own), *("present" if label in side else ABSENT for side in (before, after)))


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


def _same(old: Any, new: Any, key: str) -> bool:
    if isinstance(new, dict) and isinstance(old, dict):
        floor = TOLERANCE if new["unit"].startswith("dB") else 0  # decibels pass through zero
        return old.get("unit") == new["unit"] and _close(old.get("value"), new["value"], TOLERANCE, floor)
    if isinstance(new, float):
        return _close(old, new, TOLERANCE)
    if old != new and isinstance(old, str) and isinstance(new, str):
        if key == "cite":
            return re.findall(r"\d+", old) == re.findall(r"\d+", new)
        if key in _FORMULAS:
            return _same_formula(old, new)
    return bool(old == new and isinstance(old, bool) == isinstance(new, bool))


def _same_formula(old: str, new: str) -> bool:
    """Part by part, whatever the spacing and brackets. Text that is no formula at all is taken as wording."""
    try:
        before, after = (list(ast.walk(parse(text, False))) for text in (old, new))
    except (FormulaError, RecursionError):
        return True
    return len(before) == len(after) and all(map(_same_part, before, after))


def _same_part(old: ast.AST, new: ast.AST) -> bool:
    if isinstance(old, ast.Constant) and isinstance(new, ast.Constant):
        return (
            _close(old.value, new.value, _SHOWN_TOLERANCE)
            if isinstance(new.value, int | float)
            else old.value == new.value
        )
    return type(old) is type(new) and getattr(old, "id", None) == getattr(new, "id", None)


def _close(old: Any, new: float, tolerance: float, floor: float = 0) -> bool:
    is_number = isinstance(old, int | float) and not isinstance(old, bool) and abs(old) < 1e308
    return is_number and math.isclose(old, new, rel_tol=tolerance, abs_tol=floor)


def _brief(value: Any) -> Any:
    if isinstance(value, dict) and "unit" in value:
        return f"{value.get('value')} {value['unit']}".strip()
    return "present" if isinstance(value, dict | list) else ABSENT if value is None else value
