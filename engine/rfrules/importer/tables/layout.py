"""Find the tables in a sheet: their headers, on however many rows, and whether the modes run down or across."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise

from rfrules.errors import Position, refuse
from rfrules.importer.tables.cells import HEADER_WITHIN, MAX_COLUMNS, Row, Sheet, is_figure, is_nothing, is_numeric
from rfrules.importer.tables.header_words import is_unit_cell, normal, read_header
from rfrules.importer.tables.vocabulary import Kind, Vocabulary, terms_in

_SPLIT_WRONGLY = re.compile(r"(?:[\t;|]|  )[-+]?\d+$")
SAMPLE = 10_000
"""The rows that are looked at before the first is converted."""


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    headers: Sequence[str]
    heading: Sequence[Row]
    titles: Sequence[Row]
    sample: Sequence[Row]

    def rows(self) -> Iterator[Row]:
        """The rows below the header. They can be gone through once."""
        return chain(self.sample, self.sheet.rows)


class Finder:
    def __init__(self, vocabulary: Vocabulary, named: Collection[str]) -> None:
        """`named` holds the headers whose meaning the user gives."""
        self.vocabulary, self.named = vocabulary, {normal(header) for header in named}

    def score(self, rows: Sequence[Row]) -> int:
        """How much some rows look like the start of a table."""
        return max([self._down(rows)[0], *(self._across(row) for row in rows)])

    def layouts(self, sheet: Sheet) -> list[Layout]:
        filled = (row for row in sheet.rows if any(cell.strip() for cell in row.cells))
        rows = list(islice(filled, HEADER_WITHIN + SAMPLE))
        start = rows[:HEADER_WITHIN]
        (down, place), scores = self._down(start), [self._across(row) for row in start]
        if down >= 2 and down > max(scores) and len(rows) <= MAX_COLUMNS:
            return [_turned(sheet, rows, place)]
        found = []
        first = next((place for place, score in enumerate(scores) if score >= 2), None)
        while first is not None:
            first, last = self._heading(rows, first)
            heading, headers = rows[first:last], _headers(rows[first:last])
            if len(headers) > MAX_COLUMNS:
                message = f"the table has more than the limit of {MAX_COLUMNS} columns"
                raise refuse("too-large", message, Position(sheet.file))
            end = next((at for at in range(last, len(rows)) if self.starts_another(rows[at], heading)), None)
            own = sheet if end is None else sheet._replace(rows=iter(()))
            found.append(Layout(own, headers, heading, rows[:first], rows[last:end]))
            rows, first = (rows, None) if end is None else (rows[end:], 0)
        return found

    def starts_another(self, row: Row, heading: Sequence[Row]) -> bool:
        if (
            any(map(is_figure, row.cells))
            or repeats(row, heading)
            or sum(map(is_unit_cell, row.cells)) + 1 >= len(row.filled)
        ):
            return False
        return self._across(row) >= 2 and len(set(row.filled)) > 2

    def _across(self, row: Row) -> int:
        score = self._score(row.cells)
        return score if 2 * sum(map(is_figure, row.cells)) < score else 0

    def _down(self, rows: Sequence[Row]) -> tuple[int, int]:
        """The score of the column that looks most like a list of parameters, and its place."""

        def listed(place: int) -> list[str]:
            return [row.cell(place) for row in rows if any(map(is_numeric, row.cells[place + 1 :]))]

        best = max(range(3), key=lambda place: self._score(listed(place)))
        return self._score(listed(best)), best

    def _score(self, cells: Sequence[str]) -> int:
        cells = [cell for cell in cells[:200] if not _SPLIT_WRONGLY.search(cell[:400])]
        return self.vocabulary.score(cells) + sum(bool(c.strip()) and normal(c) in self.named for c in cells[:200])

    def _heading(self, rows: Sequence[Row], first: int) -> tuple[int, int]:
        last = first + 1
        while last < min(len(rows), first + 3) and self._continues(rows[last], rows[first]):
            last += 1
        return first - (bool(first) and self._heads_groups(rows[first - 1], rows[first])), last

    def _continues(self, row: Row, header: Row) -> bool:
        """A row of units, or of the headers under a merged one."""
        if any(is_numeric(cell) and not terms_in(normal(cell)) & {"g1", "g10", "total"} for cell in row.cells):
            return False
        own = [(place, cell) for place, cell in enumerate(row.cells) if place and cell.strip()]
        if len({cell for cell in row.cells if cell.strip()}) == 1 and row.cell(0).strip():
            return False  # the title of a section
        if any(header.cell(place).strip() in ("", header.cell(place - 1).strip()) for place, _ in own):
            return True
        return any(map(is_unit_cell, row.cells)) or self.vocabulary.score(row.cells) >= 2

    def _heads_groups(self, above: Row, row: Row) -> bool:
        """Whether the row above the header says more about some columns, as "EIRP" does above "Power (dBm)"."""
        own = [cell for cell in above.cells[1:] if cell.strip() and cell != above.cell(0)]
        meanings = [self.vocabulary.meaning(cell) for cell in own]
        says = any(each.kind in (Kind.INPUT, Kind.RESULT) or each.tag or each.side for each in meanings)
        return above.line + 1 == row.line and says and not any(map(is_numeric, own)) and not any(":" in c for c in own)


def repeats(row: Row, heading: Sequence[Row]) -> bool:
    return any([normal(c) for c in row.filled] == [normal(c) for c in each.filled] for each in heading)


def _headers(heading: Sequence[Row]) -> list[str]:
    width = max(place + 1 for row in heading for place, cell in enumerate(row.cells) if cell.strip())
    stacks = [[" ".join(row.cell(place).split()) for row in heading] for place in range(width)]
    for before, stack in pairwise(stacks):
        for depth in range(len(stack) - 1):  # saved as CSV, a merged header stands only above its first column
            if (
                stack[depth]
                or not any(stack[depth + 1 :])
                or not any(before[depth + 1 :])
                or stack[:depth] != before[:depth]
            ):
                break
            stack[depth] = before[depth]
    return [_joined(stack) for stack in stacks]


def _joined(stack: Sequence[str]) -> str:
    texts = [text for text in stack if not is_nothing(text)]
    parts = [
        f"({text})" if depth and is_unit_cell(text) and text[0] not in "([" else text
        for depth, text in enumerate(texts)
    ]
    return " ".join(text for depth, text in enumerate(parts) if text not in " ".join(parts[:depth]))


def _turned(sheet: Sheet, rows: Sequence[Row], labels: int) -> Layout:
    """Parameters down and modes across, as rows. A column of units joins the headers."""
    places = range(labels + 1, min(max(len(row.cells) for row in rows), SAMPLE))
    columns = {place: [row.cell(place) for row in rows] for place in places}
    valued = [place for place, cells in columns.items() if any(map(is_numeric, cells))]
    listed = [row for row in rows if any(row.cell(place).strip() for place in valued)]
    units = [place for place, cells in columns.items() if sum(map(is_unit_cell, cells)) > sum(map(is_figure, cells))]
    headers, above = [], ""
    for row in listed:
        label = " ".join(filter(None, (c.strip() for c in row.cells[: labels + 1] if not is_figure(c)))).rstrip(":：")
        unit = next((row.cell(place).strip() for place in units if is_unit_cell(row.cell(place))), "")
        above = label or (above if unit else "")
        headers.append(_joined([above, unit]))
    if not any(is_figure(listed[0].cell(place)) for place in valued) and not read_header(headers[0]).units:
        if all(terms_in(normal(listed[0].cell(place))) & {"value", "result"} for place in valued):
            listed, headers = listed[1:], headers[1:]
        elif not terms_in(normal(headers[0])) - {"mode"}:
            headers[0] = "Mode"
    modes = [Row(place + 1, [row.cell(place) for row in listed]) for place in valued if place not in units]
    own = sheet._replace(
        rows=iter(()), turned=[row.line for row in listed], delimiter=sheet.delimiter.replace(",", "|")
    )
    titles = [row for row in rows if row not in listed and len(row.filled) == 1]
    return Layout(own, headers, [Row(labels + 1, headers)], titles, modes)
