"""What differs between the texts of two editions, each old line beside its new one."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from rfrules.editions.outline import Entry


class Change(NamedTuple):
    section: str
    name: str
    part: str
    old: str | None
    new: str | None


def text_changes(old: Sequence[Entry], new: Sequence[Entry]) -> list[Change]:
    before, after = ({(entry.section, entry.name): _parts(entry) for entry in entries} for entries in (old, new))
    return [
        Change(*key, part, *pair)
        for key in after | before
        for part in after.get(key, {}) | before.get(key, {})
        for pair in _aligned(before.get(key, {}).get(part, []), after.get(key, {}).get(part, []))
    ]


def _parts(entry: Entry) -> dict[str, list[str]]:
    parts = dict(entry.lines)
    if entry.axis_units:
        (_, *columns), *rows = entry.table
        for node, *cells in rows:
            for column, cell in zip(columns, cells, strict=True):
                places = (f"{float(at):g} {unit}" for at, unit in zip((node, column), entry.axis_units, strict=False))
                parts[f"cell at {', '.join(places)}"] = [cell]
    elif entry.table:
        heading, *rows = entry.table
        first = 2 if heading[:2] == ["from", "to"] else 1
        spans = [f"from {row[0]} to {row[1]}" if first == 2 else f"for {row[0]}" for row in rows]
        for place, column in enumerate(heading[first:], start=first):
            parts[column] = [f"{row[place]}, {span}" for row, span in zip(rows, spans, strict=True)]
    return parts


def _aligned(old: list[str], new: list[str]) -> Iterator[tuple[str | None, str | None]]:
    for verb, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if verb != "equal":
            yield from zip_longest(old[old_start:old_end], new[new_start:new_end])
