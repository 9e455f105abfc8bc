"""Find the rows that head a table, and join them into one header for each column."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rfrules.importer.cells import Row, is_figure, is_nothing, is_numeric
from rfrules.importer.layout.table import Namer
from rfrules.importer.words.headers import is_unit_cell, normal, read_header
from rfrules.importer.words.terms import terms_of

_PAGE_NUMBER = re.compile(r"\bpage (?:no\.?|number)? ?:? ?\(?\d+\)? ?(?:of|/) ?\(?\d+", re.IGNORECASE)
ENOUGH = 2
"""The things that a row must name to be a header."""
_MOST_ROWS = 4
_LOOKED_AT = 200
_NAME_AND_VALUE = re.compile(r"[:=：] *(?:[-+±]?\.?\d[^)]*)?$")


def score(cells: Sequence[str], namer: Namer) -> int:
    """How many different things these cells name, if they can be headers at all."""
    cells = [cell for cell in cells[:_LOOKED_AT] if cell.strip()]
    values = [cell for cell in cells if is_figure(cell) or is_name_and_value(cell)]
    named = {own.what: own for cell in cells if cell not in values and (own := namer(cell)).what}
    is_enough = len(named) > 2 or any(each.is_input for each in named.values())
    return len(named) if is_enough and 2 * len(values) < len(named) else 0


def is_name_and_value(cell: str) -> bool:
    """As in "Gain: 3 dBi", and in "Gain:" with its value in the next cell, but not in "SAR at d = 5 mm"."""
    return bool(_NAME_AND_VALUE.search(cell[:400])) and not (read_header(cell).at and len(normal(cell).split()) > 3)


def heading_at(rows: Sequence[Row], first: int, namer: Namer) -> range | None:
    """The places of the rows of a heading, if one starts at this row or just above it."""
    if len(set(rows[first].filled)) < 2 or 2 * sum(map(is_figure, rows[first].cells)) >= len(rows[first].filled):
        return None
    last = first + 1
    while last < min(len(rows), first + _MOST_ROWS) and _continues(rows[last], rows[first:last], namer):
        last += 1
    if score(rows[first].cells, namer) < ENOUGH:
        is_followed = last > first + 1 and score(rows[first + 1].cells, namer) < ENOUGH
        has_values = any(map(is_name_and_value, rows[first].cells))
        if has_values or not is_followed or score(joined_headers(rows[first:last]), namer) < ENOUGH:
            return None
    while first and last - first < _MOST_ROWS and _heads_groups(rows[first - 1], rows[first], namer):
        first -= 1
    return range(first, last)


def repeats(row: Row, heading: Sequence[Row]) -> bool:
    return any([normal(cell) for cell in row.filled] == [normal(cell) for cell in each.filled] for each in heading)


def joined_headers(heading: Sequence[Row]) -> list[str]:
    width = max(place + 1 for row in heading for place, cell in enumerate(row.cells) if cell.strip())
    stacks = [[" ".join(row.cell(place).split()) for row in heading] for place in range(width)]
    for before, stack in pairwise(stacks):
        _spread_merged(before, stack)
    headers = [joined(stack) for stack in stacks]
    for place in range(1, width):  # "Power (dBm)" and "(mW)" are one figure in two units
        if is_unit_cell(headers[place]) and (left := read_header(headers[place - 1])).is_like(headers[place]):
            headers[place] = joined([left.name, headers[place]])
    return headers


def joined(stack: Sequence[str]) -> str:
    """The texts that stand above each other, as one."""
    parts: list[str] = []
    for text in dict.fromkeys(text for text in stack if not is_nothing(text)):
        if parts and is_unit_cell(text) and text[0] not in "([" and parts[-1].count("(") == parts[-1].count(")"):
            text = f"({text})"
        if len(text) < 3 or text not in " ".join(parts):
            parts.append(text)
    return " ".join(parts)


def _spread_merged(before: list[str], stack: list[str]) -> None:
    """Saved as CSV, a merged header stands only above its first column."""
    for depth in range(len(stack) - 1):
        are_both_subdivided = any(stack[depth + 1 :]) and any(before[depth + 1 :])
        if stack[depth] or not are_both_subdivided or stack[:depth] != before[:depth]:
            return
        stack[depth] = before[depth]


def _continues(row: Row, heading: Sequence[Row], namer: Namer) -> bool:
    """A row of units, or of the headers under a merged one."""
    under_merged = [
        cell
        for place, cell in enumerate(row.cells)
        if place and cell.strip() and heading[-1].cell(place).strip() in ("", heading[-1].cell(place - 1).strip())
    ]
    values = [cell for cell in row.cells if is_numeric(cell) and not _is_numbered_header(cell, namer)]
    if values:
        is_first_empty = row.cell(0).strip() in ("", heading[0].cell(0).strip())
        numbers_antennas = values in (["0", "1"], ["1", "2"], ["0", "1", "2"], ["1", "2", "3"], ["1", "2", "3", "4"])
        return is_first_empty and bool(under_merged) and (numbers_antennas or any(map(is_unit_cell, row.cells)))
    if len(set(row.filled)) == 1 and row.cell(0).strip():
        return False  # the title of a section
    return bool(under_merged) or any(map(is_unit_cell, row.cells)) or score(row.cells, namer) >= ENOUGH


def _is_numbered_header(cell: str, namer: Namer) -> bool:
    """Such as "10 g", "1 + 2" and "5 GHz gain"."""
    return bool(terms_of(cell) & {"g1", "g10", "total"}) or (not is_figure(cell) and _has_no_value(cell, namer))


def _has_no_value(cell: str, namer: Namer) -> bool:
    return namer(cell).is_input and not namer(cell).is_frequency and bool(read_header(cell).units)


def _heads_groups(above: Row, row: Row, namer: Namer) -> bool:
    """Whether the row above the header says more about some columns, as "EIRP" does above "Power (dBm)"."""
    cells = [cell for cell in above.cells[1:] if cell.strip() and cell != above.cell(0)]
    if above.line + 1 != row.line or any(is_figure(cell) or ":" in cell for cell in (above.cell(0), *cells)):
        return False
    stands_over_headers = not above.cell(0).strip() or above.cell(0) == row.cell(0) or not row.cell(0).strip()
    return any(namer(cell).is_input or (stands_over_headers and terms_of(cell)) for cell in cells)


def has_page_number(cells: Sequence[str]) -> bool:
    return bool(_PAGE_NUMBER.search(" ".join(cells)))
