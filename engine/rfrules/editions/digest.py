"""The digest of an edition: SHA-256 over its parsed content and the digests of what it uses.

Stored pins depend on every detail here, so the canonical form must never change.
"""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

_ORDERED = ("rules", "group_rules")  # the first rule that passes decides
_NAMED = ("inputs", "options", "quantities", "tables", "figures", "refusals", "warnings", "statements", *_ORDERED)
_FORMULAS = (
    "is",
    "when",
    "test",
    "applies",
    "provided",
    "rows",
    "smallest_of",
    "largest_of",
    "at",
    "columns",
    "by",
    "linear_when",
    "figures",
)
_NOTES = ("because", "next", "cite", "checked", "reading")  # the prose that a condition can carry
_TOKEN = re.compile(
    r""""[^"]*"|'[^']*'|[A-Za-z_]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,4})?|\*\*|[<>=!]=|\S""", re.ASCII
)
_NUMBER = re.compile(r"(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?", re.ASCII)


def digest_of(tree: Mapping[str, Any], used: Sequence[str]) -> str:
    content = {key: _section(key, value) for key, value in tree.items() if key not in ("examples", "uses")}
    canonical = json.dumps([content, list(used)], sort_keys=True, separators=(",", ":"), ensure_ascii=True)
    return hashlib.sha256(canonical.encode("ascii")).hexdigest()


def _section(key: str, value: Any) -> Any:
    if key not in _NAMED or not isinstance(value, dict):
        return _canonical(value, formula=False)
    entries = {name: _canonical(entry, formula=False) for name, entry in value.items()}
    return list(entries.items()) if key in _ORDERED else entries


def _canonical(node: Any, formula: bool) -> Any:
    if isinstance(node, dict):
        entries = {
            key: _canonical(value, key in _FORMULAS or (formula and isinstance(value, str) and key not in _NOTES))
            for key, value in node.items()
        }
        if isinstance(node.get("columns"), dict):  # their order says which cell of a row is which
            entries["columns"] = list(entries["columns"].items())
        return entries
    if isinstance(node, list):
        return [_canonical(item, formula) for item in node]
    return " ".join(map(_token, _TOKEN.findall(node)) if formula else node.split())


def _token(token: str) -> str:
    """One spelling for each number and each quoted choice: 0.30, .3 and 3e-1 are the same."""
    if number := _NUMBER.fullmatch(token):
        digits = (number[1] + number[2]).lstrip("0")
        short = digits.rstrip("0")
        return f"{short}e{int(number[3] or 0) - len(number[2]) + len(digits) - len(short)}" if short else "0"
    return f'"{token[1:-1]}"' if len(token) > 1 and token[0] == "'" else token
