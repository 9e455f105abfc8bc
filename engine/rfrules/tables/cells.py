"""Rows of cells, whatever file they came from."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.errors import Position
from rfrules.units.numbers import tidy

MAX_COLUMNS = 500
_NOTHING = {"", "-", "--", "---", "/", "n/a", "na", "n.a."}
_NUMERIC = re.compile(r"(?:[<>≤≥±+-]|\+/-|=| )*[.,]?\d")


class Stored(str):
    """A number that a workbook stores as such, so its decimal point is beyond doubt."""

    __slots__ = ()


class Uncalculated(str):
    """A formula whose value the workbook does not store."""

    __slots__ = ()


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    file: str
    rows: Iterator[Row]
    notes: list[str]
    delimiter: str = ""
    headers: Sequence[str] = ()
    """Only for a caller's arrays, whose cells are named as in Python."""

    def at(self, line: int | None, column: int | None) -> Position:
        """The place of a cell, a row or a column."""
        if self.headers:
            return Position(
                self.file
                + ("" if column is None else f"[{self.headers[column]!r}]")
                + ("" if line is None else f"[{line}]")
            )
        if line is None or column is None:
            return Position(self.file, line or 0, 1)
        return Position(self.file, line, column + 1, cell=f"{letters(column)}{line}")


def letters(column: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def is_nothing(cell: str) -> bool:
    return tidy(cell).lower() in _NOTHING


def is_numeric(cell: str) -> bool:
    """Whether the cell starts as a value does."""
    return isinstance(cell, Uncalculated) or bool(_NUMERIC.match(tidy(cell[:40])))
