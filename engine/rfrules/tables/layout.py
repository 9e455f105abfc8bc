"""Find a table's header among its title rows, and settle what each column is."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from rfrules.errors import Position, Problems, refuse, suggest
from rfrules.tables.cells import MAX_COLUMNS, Row, Sheet, is_nothing, is_numeric, letters
from rfrules.tables.delimited import HEADER_WITHIN
from rfrules.tables.headers import IGNORE, NAME, QUALIFIER, RADIO, Meaning, Vocabulary, is_unit, split_unit, words
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.spelling import fitting_unit

SAMPLE = 10_000
"""The rows that are looked at before the first is converted."""
_CELL_UNIT = re.compile(r"\d ?([^\W\d][\w/]*|%)\)?$")


class Column(NamedTuple):
    place: int
    header: str
    meaning: Meaning

    def __str__(self) -> str:
        return f"{letters(self.place)} '{self.header}'" if self.header else letters(self.place)

    def flag(self, target: str) -> str:
        """The argument that settles this column."""
        quotable = self.header and not set(self.header) & set('$`!"')
        return f'--column "{self.header if quotable else letters(self.place)}={target}"'

    def unit_flag(self) -> str:
        """The argument that gives this column its input's usual unit."""
        declared = self.meaning.input
        return self.flag(f"{declared.name} ({declared.unit.name})" if declared else "input (unit)")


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
    """`forced` holds the user's own --column arguments."""
    filled = (row for row in sheet.rows if any(cell.strip() for cell in row.cells))
    start = list(islice(filled, HEADER_WITHIN + SAMPLE))
    named = {words(header) for header in forced}
    scores = (vocabulary.score(row.cells) + sum(words(c) in named for c in row.cells) for row in start[:HEADER_WITHIN])
    first = next((place for place, score in enumerate(scores) if score >= 2), None)
    if first is None:
        hint = 'a table needs headers like "Frequency (MHz)"; name others with --column "HEADER=input"'
        raise refuse(
            "table", f"there is no header row within the first {HEADER_WITHIN} rows", Position(sheet.file), hint
        )
    last = first + 1
    while last < min(len(start), first + 3) and _continues_header(start[last], vocabulary):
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


def settle_columns(
    headers: Sequence[str],
    vocabulary: Vocabulary,
    forced: Mapping[str, str],
    sample: Sequence[Row],
    places: Sequence[Position],
) -> list[Column]:
    """Raises InputError for each column that might matter and is not understood."""
    problems = Problems()
    columns = [Column(place, header, vocabulary.meaning(header)) for place, header in enumerate(headers)]
    for header, target in forced.items():
        with problems:
            for column in _named(header, columns):
                columns[column.place] = column._replace(meaning=_forced(column, target, vocabulary))
    bands = [each for each in columns if each.meaning.input and each.meaning.input.is_band]
    for column in bands:  # "Band" without a unit labels the row, if the frequency stands elsewhere
        if column.meaning.role == QUALIFIER and not column.meaning.unit and len(bands) > 1:
            columns[column.place] = column._replace(meaning=Meaning(role=QUALIFIER))
    for column in columns:
        with problems:
            _check(column, vocabulary, sample, places[column.place])
    problems.raise_any()
    return columns


def _continues_header(row: Row, vocabulary: Vocabulary) -> bool:
    """A row of units, or of the headers under a merged one."""
    if any(map(is_numeric, row.cells)):
        return False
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


def _named(header: str, columns: Sequence[Column]) -> list[Column]:
    """The columns with this header, with or without its unit, or the one with this letter."""
    for matches in (
        lambda column: tidy(column.header).lower() == tidy(header).lower(),
        lambda column: letters(column.place) == header,
        lambda column: words(split_unit(column.header)[0]) == words(header),
    ):
        if found := [column for column in columns if matches(column)]:  # type: ignore[no-untyped-call]
            return found
    hint = suggest(header, [column.header for column in columns if column.header])
    raise refuse("unknown-name", f"the table has no column '{header}'", getattr(header, "at", None), hint)


def _forced(column: Column, target: str, vocabulary: Vocabulary) -> Meaning:
    name, unit = (target, "") if target in vocabulary.inputs else (part.strip() for part in split_unit(target))
    if name in (NAME, RADIO, IGNORE):
        return Meaning(role=name, forced=True)
    if name not in vocabulary.inputs:
        hint = suggest(name, [*vocabulary.inputs, NAME, RADIO, IGNORE])
        raise refuse("unknown-name", f"there is no input '{name}'", getattr(target, "at", None), hint)
    return vocabulary.forced(column.header, vocabulary.inputs[name], unit)


def _check(column: Column, vocabulary: Vocabulary, sample: Sequence[Row], at: Position) -> None:
    meaning = column.meaning
    if meaning.input and meaning.unit and not meaning.input.choices:
        try:
            fitting_unit(meaning.unit, meaning.input.unit, meaning.input.form)
        except SpellingError as error:
            hint = f"{error.hint}: in the header, or with {column.unit_flag()}"
            raise refuse(error.code, f"column {column}: {error}", at, hint) from None
    if meaning.input or meaning.role:
        return
    cells = [cell for row in sample if is_numeric(cell := row.cell(column.place))]
    units = (found[1] for cell in cells[:50] if (found := _CELL_UNIT.search(tidy(cell))))
    alike = meaning.resembles or next(filter(None, map(vocabulary.resembled, units)), None)
    if alike and (cells or not sample):
        hint = f"say what it is, as in {column.flag(alike.name)}, or leave it out with {column.flag(IGNORE)}"
        raise refuse(
            "ambiguous", f"column {column} is not recognised, but looks like it could be {alike.name}", at, hint
        )
