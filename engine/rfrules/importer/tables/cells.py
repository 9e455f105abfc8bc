"""Rows of cells, whatever file they came from."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rfrules.errors import Position
from rfrules.units.numbers import tidy

MAX_COLUMNS = 500
LAST_ROW = 1_048_576
HEADER_WITHIN = 60
WRITTEN_SUFFIXES = (".csv", ".tsv", ".xlsx")
_NOTHING = re.compile(
    r"-*|[/\\]|n\.? ?/? ?a\.?|n/?t|nil|not (?:applicable|tested|supported)|不适用|无|なし|entfällt|ー"
)
_NUMERIC = re.compile(r"(?:[<>≤≥≦≧±+(~≈-]|\+/-|=| )*[.,]?\d")
_FIGURE = re.compile(
    r"(?>[^A-Za-z]*\d[^A-Za-z]*(?:(?:dB|[A-Za-z]?Hz|[a-zA-Z]?[WVA]|[cm]?m\b|e)[\w/^]*)?[)*]?)+", re.IGNORECASE
)
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?: [\d:]+)?|\d\d?[./]\d\d?[./]\d{4}")
_WORD = re.compile(r"[^\W\d_]{2,}")
_ERROR = re.compile(r"#(?:[A-ZÄÖÜ/0_]{2,12}[!?]|N/?[AV]|#+)|Err:\d{3}")


class Stored(str):
    """A number that a workbook stores as such, so its decimal point is beyond doubt."""

    __slots__ = ()


class Unsound(str):
    """A cell whose value cannot be trusted."""

    why: str
    hint: str


def unsound(why: str, hint: str) -> Unsound:
    cell = Unsound("#")
    cell.why, cell.hint = why, hint
    return cell


_CALCULATE = "open the workbook in a spreadsheet program and save it, so that it is calculated"
UNCALCULATED = unsound("this formula has no stored value", _CALCULATE)
PLACEHOLDER = unsound("the workbook was never calculated, so this formula's stored value is a placeholder", _CALCULATE)


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if not is_nothing(cell)]


class Sheet(NamedTuple):
    file: str
    rows: Iterator[Row]
    title: str = ""
    """A workbook's name for it."""
    hidden: bool = False
    notes: Sequence[str] = ()
    delimiter: str = ""
    headers: Sequence[str] = ()
    """Only for a caller's arrays, whose cells are named as in Python."""
    turned: Sequence[int] = ()
    """Only where the modes run across: the line that each column was. A row's line is then the column that it was."""

    def at(self, line: int | None, column: int | None) -> Position:
        """The place of a cell, a row or a column."""
        if self.headers:
            header = "" if column is None else f"[{self.headers[column]!r}]"
            return Position(self.file + header + ("" if line is None else f"[{line}]"))
        if self.turned and line is not None:
            line, column = self.turned[min(column or 0, len(self.turned) - 1)], line - 1
        if line is None or column is None:
            return Position(self.file, line or 0, 1)
        return Position(self.file, line, column + 1, cell=f"{letters(column)}{line}")

    def key(self, column: int) -> str:
        """What a spreadsheet calls a column: its letter or, where the modes run across, its line."""
        return str(self.turned[column]) if self.turned else letters(column)


def letters(column: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@lru_cache(maxsize=4096)
def is_nothing(cell: str) -> bool:
    return len(cell) < 200 and bool(_NOTHING.fullmatch(tidy(cell).lower()))


def is_numeric(cell: str) -> bool:
    """Whether the cell starts as a value does."""
    return isinstance(cell, Unsound) or bool(_NUMERIC.match(tidy(cell[:40])))


def is_figure(cell: str) -> bool:
    """Whether the cell is one number or range, with at most a unit."""
    return isinstance(cell, Unsound) or (is_numeric(cell) and bool(_FIGURE.fullmatch(tidy(cell[:80]))))


def is_value(cell: str) -> bool:
    """Whether the cell is a number with little else: no date, and no sentence."""
    text = tidy(cell[:200])
    words = {word.lower() for word in _WORD.findall(text)}
    return isinstance(cell, Unsound) or (bool(re.search(r"\d", text)) and len(words) <= 2 and not _DATE.fullmatch(text))


def is_error(cell: str) -> bool:
    """Whether a spreadsheet failed to calculate the cell, as in #REF!."""
    return bool(_ERROR.fullmatch(cell.strip()))


def brief(cell: str, most: int = 40) -> str:
    text = " ".join(cell[: 4 * most].split())
    return text if len(text) <= most else text[: most - 3] + "..."
