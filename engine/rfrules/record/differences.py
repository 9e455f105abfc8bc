"""Compare a stored record with a fresh one by meaning: the last digits of numbers may differ."""

import ast
import math
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from rfrules.devices.device import group_name, with_position
from rfrules.language.syntax import FormulaError, parse
from rfrules.record.sentences import Sentences, same_text

TOLERANCE = 1e-6
"""The frequency of a smooth peak inside a band is only defined to about eight digits, and so is all that follows."""
ABSENT = "nothing"
_SHOWN_TOLERANCE = 2e-5
_NOT_COMPARED = frozenset({"tool", "device", "editions", "notes", "location", "own_editions"})
"""The input, and what cannot be told from it. The editions that a record carries are checked against its pins."""
_FORMULAS = {"formula", "substituted", "when", "when_substituted"}
_BY_NAME = {"figures", "derivations", "options", "inputs"}
_OPTIONAL = {"input", "given", "default", "when", "when_substituted", "unconfirmed", "cells", "source", "terms"}
_OPTIONAL |= {"position", "item", "note", "amendment"}
"""Keys that not every entry has, and that no other version can therefore have added."""
_ADDED_LATER = ("amendment",)
"""Keys that an earlier version did not write."""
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

    def __str__(self) -> str:
        return f"{self.where}: recorded {self.recorded}, recomputed {self.recomputed}"


class Comparison:
    def __init__(self, sentences: Sentences) -> None:
        self.sentences = sentences

    def compare(self, old: Any, new: Any, path: Path, key: str) -> Iterator[Difference]:
        if old == new and not isinstance(new, dict | list | bool | int):
            return
        if isinstance(old, dict) and isinstance(new, dict) and new.keys() != {"value", "unit"}:
            yield from self._mappings(old, new, path, key)
        elif isinstance(old, list) and isinstance(new, list):
            yield from self._lists(old, new, path, key)
        elif not (
            self.sentences.same_reason(old, new) if key == "reason" and isinstance(old, str) else _same(old, new, key)
        ):
            yield Difference(", ".join(path), _brief(old), _brief(new))

    def _mappings(self, old: dict[str, Any], new: dict[str, Any], path: Path, parent: str) -> Iterator[Difference]:
        by_name = parent in _BY_NAME
        skipped = _NOT_COMPARED
        if parent == "assessments":
            yield from self._warnings(old, new, path)
            skipped |= {"warnings", "notices"}
        for key in new | old:
            if key in skipped and not by_name and key in new:
                continue
            own = (*path[:-1], f"{parent[:-1]} {key}") if by_name else (*path, str(key))
            if key in _ADDED_LATER and not by_name and key not in old and self.sentences.may_differ:
                continue
            if key in old and key in new:
                yield from self.compare(old[key], new[key], own, "" if by_name else key)
            elif key in old and not by_name and key not in _OPTIONAL and self.sentences.may_differ:
                self.sentences.unchecked[f"the key {str(key)[:40]}"] = None
            else:
                yield Difference(", ".join(own), _brief(old.get(key)), _brief(new.get(key)))

    def _warnings(self, old: dict[str, Any], new: dict[str, Any], path: Path) -> Iterator[Difference]:
        """The warnings as text, and then as data. Only another version can have left the second out."""
        texts, notices, fresh = old.get("warnings"), old.get("notices", []), new["notices"]
        are_texts = isinstance(texts, list) and all(isinstance(text, str) for text in texts)
        if not are_texts or not isinstance(notices, list) or not all(map(_is_notice, notices)):
            yield Difference(", ".join((*path, "warnings")), "something ill-formed", "a list")
            return
        listed = {"warnings": old["warnings"]}
        if "notices" in old or not self.sentences.may_differ:
            listed["notices"] = [notice["message"] for notice in notices]
        for key, messages in listed.items():
            if key == "warnings" or messages != texts:
                for pair in self.sentences.warnings(messages, notices, fresh):
                    yield Difference(
                        ", ".join((*path, key)), *(ABSENT if text is None else f"'{text}'" for text in pair)
                    )
        by_message = {notice["message"]: notice for notice in fresh}
        for notice in notices:
            if same := by_message.get(notice["message"]):
                hint = {"hint": same["hint"]} if self.sentences.may_differ else {}
                yield from self.compare(notice | hint, same, (*path, f"notice {same['code']}"), "notices")

    def _lists(self, old: list[Any], new: list[Any], path: Path, key: str) -> Iterator[Difference]:
        before, after = _labelled(old, key), _labelled(new, key)
        for label in after | before:
            own = (*path[:-1], label[0])
            if label in before and label in after:
                yield from self.compare(before[label], after[label], own, key)
            else:
                yield Difference(", ".join(own), *("present" if label in side else ABSENT for side in (before, after)))


def _is_notice(notice: object) -> bool:
    return isinstance(notice, dict) and all(isinstance(notice.get(key), str) for key in ("code", "message"))


def _labelled(items: list[Any], key: str) -> dict[tuple[str, int], Any]:
    """Items by what they are called, so that one missing item does not put all later ones out of step."""
    found: dict[tuple[str, int], Any] = {}
    counts: dict[str, int] = {}
    groups: Counter[str] = Counter()
    for place, item in enumerate(items):
        position = item.get("position") if isinstance(item, dict) else None
        label = group_name(groups[str(position)]) if key == "groups" else f"{key} {place + 1}"
        groups[str(position)] += 1
        if isinstance(item, dict) and _LABELS.get(key) in item:
            label = f"{'' if key in ('assessments', 'sources') else key[:-1]} {item[_LABELS[key]]}".strip()
            label += f" of {item['source']}" if "source" in item else ""
        label = with_position(label, position)
        counts[label] = counts.get(label, 0) + 1
        found[label, counts[label]] = item
    return found


def _same(old: Any, new: Any, key: str) -> bool:
    if isinstance(new, dict) and isinstance(old, dict):
        floor = TOLERANCE if new["unit"].startswith("dB") else 0  # decibels pass through zero
        return (
            old.keys() == new.keys()
            and old["unit"] == new["unit"]
            and _close(old.get("value"), new["value"], TOLERANCE, floor)
        )
    if isinstance(new, float):
        return _close(old, new, TOLERANCE)
    if old != new and isinstance(old, str) and isinstance(new, str):
        return _same_formula(old, new) if key in _FORMULAS else same_text(old, new)
    return bool(old == new and isinstance(old, bool) == isinstance(new, bool))


def _same_formula(old: str, new: str) -> bool:
    """Part by part, whatever the spacing and brackets. Text that is no formula must be the same."""
    try:
        before, after = (list(ast.walk(parse(text, False))) for text in (old, new))
    except (FormulaError, RecursionError):
        return old.split() == new.split()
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
