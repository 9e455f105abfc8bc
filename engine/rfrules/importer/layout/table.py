"""A table as it is laid out: its headers, its rows, and the notes around it. Nothing here has a meaning yet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from rfrules.errors import InputError, Position
from rfrules.importer.cells import Row, Sheet, letters


class Named(NamedTuple):
    """What a text would name if it were a header. The layout needs no more of the meanings than this."""

    what: str = ""
    """The same for two texts that name the same thing, and empty for one that names nothing."""
    is_input: bool = False
    is_frequency: bool = False
    is_source: bool = False
    """Whether it is a power, or a measurement that takes the place of one."""


Namer: TypeAlias = Callable[[str], Named]


class Line(NamedTuple):
    """A row that is, or may be meant as, a transmitter."""

    row: Row
    section: str = ""
    """The last line of text above it."""
    continues: bool = False
    """Whether a transmitter's row stands right above it, so that a merged cell may reach into it."""
    fault: InputError | None = None


class Note(NamedTuple):
    """A title, a caption, a paragraph or a remark."""

    cells: Sequence[str]
    at: Position
    """That of its first cell. Only a note in the table's own sheet has the name of a cell."""
    rows: range | None = None
    """The places of the rows in the section that it heads; None if it is about all rows."""
    is_listed: bool = False
    """Whether its names and values are the table's own cells, so that only the rest of it is a note."""
    is_only_words: bool = False
    """Whether its figures are read elsewhere, as those of a report's text are."""

    @property
    def text(self) -> str:
        return " ".join(dict.fromkeys(" ".join(cell.split()) for cell in self.cells if cell.strip()))

    def cell_at(self, column: int) -> Position:
        if not self.at.cell:
            return self.at
        return self.at._replace(column=column + 1, cell=f"{letters(column)}{self.at.line}")


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    headers: Sequence[str]
    header_line: int | None
    lines: Sequence[Line]
    """All of them, unless the table is very long."""
    notes: Sequence[Note] = ()
    totals: Sequence[Row] = ()
    rest: Iterator[Line | Note] = field(default_factory=lambda: iter(()))
    """What follows in a very long table. It can be gone through once."""
    places: Mapping[tuple[int | None, int], Position] = field(default_factory=dict)
    """Where a table's columns run down the page: the place of each cell, by its row's line and its column."""
    remarks: Sequence[str] = ()
    """What is to be said of how the rows were read."""
    warnings: Sequence[str] = ()
    is_joined: bool = False
    """Whether its columns come from several tables, so that `places` holds each cell's own."""

    def at(self, line: int | None, column: int | None) -> Position:
        """The place of a cell, a row or a header."""
        if self.places:
            header = self.places.get((self.header_line, column or 0)) or Position(self.sheet.file)
            return self.places.get((line, column or 0), header)
        return self.sheet.at(line, column)

    def letter(self, column: int) -> str:
        """What a spreadsheet calls a column: its letter or, where the columns run down the page, its line."""
        if self.sheet.headers:
            return ""
        return str(self.at(self.header_line, column).line) if self.places and not self.is_joined else letters(column)


def note_of(row: Row, sheet: Sheet, rows: range | None = None) -> Note:
    return Note(row.cells, sheet.at(row.line, 0), rows)
