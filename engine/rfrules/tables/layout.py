"""Find a table's header among its title rows, on however many rows it stands."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from rfrules.errors import Position, refuse
from rfrules.hints import Hint, Setting
from rfrules.tables.cells import MAX_COLUMNS, Row, Sheet, is_nothing, is_numeric
from rfrules.tables.columns import Column, settle_columns
from rfrules.tables.delimited import HEADER_WITHIN
from rfrules.tables.headers import Vocabulary, is_unit, words
from rfrules.units.numbers import tidy

SAMPLE = 10_000
"""The rows that are looked at before the first is converted."""


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    vocabulary: Vocabulary
    columns: Sequence[Column]
    heading: Sequence[Row]
    titles: Sequence[Row]
    sample: Sequence[Row]

    def rows(self) -> Iterator[Row]:
        """The rows below the header. They can be gone through once."""
        return chain(self.sample, self.sheet.rows)

    def of_role(self, role: str) -> list[Column]:
        return [column for column in self.columns if column.meaning.role == role and not column.meaning.input]


def read_layout(sheet: Sheet, vocabulary: Vocabulary, forced: Mapping[str, str]) -> Layout:
    """`forced` holds what the user says that columns are."""
    filled = (row for row in sheet.rows if any(cell.strip() for cell in row.cells))
    start = list(islice(filled, HEADER_WITHIN + SAMPLE))
    named = {words(header) for header in forced}
    scores = (vocabulary.score(row.cells) + sum(words(c) in named for c in row.cells) for row in start[:HEADER_WITHIN])
    first = next((place for place, score in enumerate(scores) if score >= 2), None)
    if first is None:
        hint = Hint(
            'a table needs headers like "Frequency (MHz)"; name others with ', Setting("columns", "input", "HEADER")
        )
        raise refuse(
            "table", f"there is no header row within the first {HEADER_WITHIN} rows", Position(sheet.file), hint
        )
    last = first + 1
    while last < min(len(start), first + 3) and _continues_header(start[last], start[first], vocabulary):
        last += 1
    if first and _heads_groups(start[first - 1], start[first], vocabulary):
        first -= 1
    heading, sample = start[first:last], start[last:]
    headers = _headers(heading)
    if len(headers) > MAX_COLUMNS:
        raise refuse("too-large", f"the table has more than the limit of {MAX_COLUMNS} columns", Position(sheet.file))
    columns = settle_columns(
        headers, vocabulary, forced, sample, [sheet.at(heading[0].line, i) for i in range(len(headers))]
    )
    return Layout(sheet, vocabulary, columns, heading, start[:first], sample)


def _continues_header(row: Row, header: Row, vocabulary: Vocabulary) -> bool:
    """A row of units, or of the headers under a merged one."""
    if any(map(is_numeric, row.cells)):
        return False
    if any(cell.strip() and not header.cell(place).strip() for place, cell in enumerate(row.cells) if place):
        return True
    texts = [tidy(cell).strip("[]()") for cell in row.cells]
    return any((is_unit(text) and len(text) > 1) or text == "%" for text in texts) or vocabulary.score(row.cells) >= 2


def _heads_groups(above: Row, row: Row, vocabulary: Vocabulary) -> bool:
    """Whether the row above the header says more about some columns, as "EIRP" does above "Power (dBm)"."""
    own = [cell for cell in above.cells[1:] if cell != above.cell(0)]
    return (
        above.line + 1 == row.line
        and any(vocabulary.meaning(cell).input for cell in own)
        and not any(map(is_numeric, own))
    )


def _headers(heading: Sequence[Row]) -> list[str]:
    width = max(place + 1 for row in heading for place, cell in enumerate(row.cells) if cell.strip())
    stacks = [[" ".join(row.cell(place).split()) for row in heading] for place in range(width)]
    for place, stack in enumerate(stacks):
        # Saved as CSV, a merged header stands only above the first of its columns.
        if place and not stack[0] and any(stack[1:]) and stacks[place - 1][1:] != [""] * (len(stack) - 1):
            stack[0] = stacks[place - 1][0]
    parts = [
        [
            f"({text})" if is_unit(tidy(text)) and depth and text[0] != "(" else text
            for depth, text in enumerate(stack)
            if not is_nothing(text)
        ]
        for stack in stacks
    ]
    return [" ".join(text for i, text in enumerate(each) if text not in " ".join(each[:i])) for each in parts]
