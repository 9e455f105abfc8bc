"""Turn the flags that several commands share into arguments of the API. Each value knows the flag that gave it."""

from argparse import Namespace
from collections.abc import Iterable
from typing import Any

from rfrules.errors import Position, Problems
from rfrules.files.tree import Text, text_at


def flagged(flag: str, value: str) -> Text:
    return text_at(value, Position(f"{flag} {value}"))


def optional(flag: str, value: str | None) -> Text | None:
    return None if value is None else flagged(flag, value)


def pairs(flag: str, texts: Iterable[str]) -> dict[str, Text]:
    """The K=V arguments of a flag."""
    found: dict[str, Text] = {}
    problems = Problems()
    for text in texts:
        at = Position(f"{flag} {text}")
        key, sign, value = (part.strip() for part in (text.rpartition if flag == "--column" else text.partition)("="))
        if not key or not sign:
            problems.add("syntax", "this needs a name and a value", at, f"write {flag} NAME=VALUE")
        elif found.setdefault(text_at(key, at), text_at(value, at)) != value:
            problems.add("duplicate", f"'{key}' is given twice", at, "give it once")
    problems.raise_any()
    return found


def how_to_read(args: Namespace) -> dict[str, Any]:
    return {
        "settings": pairs("--set", args.set),
        "columns": pairs("--column", args.column),
        "sheet": args.sheet,
        "table": args.table_number,
        "encoding": args.encoding,
        "decimal_mark": args.decimal_mark,
    }


def request(args: Namespace) -> dict[str, Any]:
    """All that goes with a device."""
    return {
        "editions": [flagged("-e", spec) for spec in args.edition],
        "options": pairs("--option", args.option),
        "as_of": optional("--as-of", args.as_of),
        "rules": args.rules,
        **how_to_read(args),
    }
