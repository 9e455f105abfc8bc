"""Give each column of an aligned text its header, from the phrases that stand above it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rfrules.importer.cells import Row, is_nothing
from rfrules.importer.layout.headings import ENOUGH, joined, score
from rfrules.importer.layout.phrases import Phrase, PhraseLine, Span, is_number, nearest, overlapped
from rfrules.importer.layout.table import Namer
from rfrules.importer.words.headers import is_unit_cell, read_header

_IN_LINE = 1.5
"""By how many characters a phrase may miss the middle or the edge of its column."""
_WIDEST_GROUP = 5
_FAR = 4
_AFTER_A_UNIT = re.compile(r"(?<=[)\]]) (?![(\[])")


def headers_over(lines: Sequence[PhraseLine], columns: Sequence[Span]) -> list[str]:
    """The lines are taken from the lowest up, since a phrase can head a group only of columns with headers."""
    stacks: list[list[str]] = [[] for _ in columns]
    spans = list(columns)
    all_spans = [phrase.span for line in lines for phrase in line.phrases]
    for line in reversed(lines):
        headed, before = {place for place, stack in enumerate(stacks) if stack}, list(spans)
        below = [joined(stack) for stack in stacks]
        for phrase in line.phrases:
            others = [each.span for each in line.phrases if each is not phrase]
            free = {place for place in headed if not overlapped(before[place], others)}
            parts = _parts(phrase, before, below) or dict.fromkeys(_group(phrase, before, free), phrase)
            for place, part in parts.items():
                if part.span.gap_to(before[place]) > _FAR and len(parts) == 1 and overlapped(columns[place], all_spans):
                    continue  # it heads a column that is empty
                stacks[place].insert(0, part.text)
                if len(parts) == 1 or part is not phrase:
                    spans[place] = spans[place].with_(part.span)
    return [joined(stack) for stack in stacks]


def _parts(phrase: Phrase, columns: Sequence[Span], below: Sequence[str]) -> dict[int, Phrase]:
    """The headers of neighbouring columns, where only one space parts them. `below` holds what each has so far."""
    if len(overlapped(phrase.span, columns)) < 2 or len(parts := phrase.by_columns(columns)) < 2:
        return {}
    if all(left.text[-1] in ")]" or is_unit_cell(left.text) for left, _ in pairwise(parts.values())):
        return parts
    lower = [below[place] for place in parts]
    if all(map(is_unit_cell, lower)) and all(read_header(left).is_like(right) for left, right in pairwise(lower)):
        return {}  # one figure in two units
    return parts if not all(lower) or all(_is_in_line(part.span, columns[at]) for at, part in parts.items()) else {}


def _group(phrase: Phrase, columns: Sequence[Span], free: set[int]) -> Sequence[int]:
    """The columns that a phrase heads: its own, or those whose common middle it stands over."""
    span, own = phrase.span, nearest(phrase.span, columns)
    covered = overlapped(span, columns)
    if is_unit_cell(phrase.text) and len(covered) < 2 and span.gap_to(columns[own]) <= 0:
        return [own]
    if len(covered) < 2 and _is_in_line(span, columns[own]):
        return [own]
    firsts = range(max(own - _WIDEST_GROUP + 1, 0), own + 1)
    groups = [range(first, last + 1) for first in firsts for last in range(max(own, first + 1), first + _WIDEST_GROUP)]
    groups = [group for group in groups if free >= set(group) >= set(covered)]

    def miss(group: Sequence[int]) -> float:
        return abs(columns[group[0]].with_(columns[group[-1]]).middle - span.middle) + len(group) * _IN_LINE / 2

    return min([covered or [own], *groups], key=miss)


def _is_in_line(span: Span, column: Span) -> bool:
    return abs(span.middle - column.middle) <= _IN_LINE or span.left == column.left or span.right == column.right


def split_unaligned(lines: Sequence[PhraseLine], place: int, namer: Namer) -> list[Row]:
    """A table whose cells only single spaces part, as some PDF viewers copy it. Its units end its headers."""
    if len(lines[place].phrases) != 1 or lines[place].texts[0].count(")") + lines[place].texts[0].count("]") < 2:
        return []
    headers = _AFTER_A_UNIT.split(lines[place].texts[0])
    last = [] if headers[-1][-1] in ")]" else [headers.pop()]
    if len(headers) < ENOUGH:
        return []
    rows = []
    for line in map(lines.__getitem__, range(place + 1, len(lines))):
        words = " ".join(line.texts).split()
        end = max((at + 1 for at, word in enumerate(words) if is_number(word)), default=0)
        values = words[max(end - len(headers), 0) : end]
        if len(values) < len(headers) or not all(is_number(word) or is_nothing(word) for word in values):
            break
        name = words[: end - len(headers)]
        if name and is_number(name[-1]) and (len(name) < 2 or is_number(name[-2]) or "." in name[-1]):
            return []  # it has more values than headers were found
        rows.append(Row(line.line, [" ".join(name), *values, " ".join(words[end:])]))
    of_names, _, first = headers[0].partition(" ") if any(row.cells[0] for row in rows) else ("", "", headers[0])
    headers = [of_names, first, *headers[1:], *last]
    return [Row(lines[place].line, headers), *rows] if rows and score(headers, namer) >= ENOUGH else []
