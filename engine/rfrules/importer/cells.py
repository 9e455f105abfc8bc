"""Rows of cells, and words with positions, whatever file they came from."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rfrules.errors import Position
from rfrules.files.tree import Text
from rfrules.units.numbers import tidy

MAX_COLUMNS = 500
LAST_ROW = 1_048_576
HEADER_WITHIN = 60
WRITTEN_SUFFIXES = (".csv", ".tsv", ".xlsx")
_NOTHING = re.compile(
    r"[-=_+|: ─━═]*|[/\\]|n\.? ?/? ?a\.?|n/?t|nil|not (?:applicable|tested|supported)"
    r"|不适用|无|なし|entfällt|ー|해당 ?없음"
)
_NUMERIC = re.compile(r"(?:[<>≤≥≦≧±+(~≈-]|\+/-|=| )*[.,]?\d")
_FIGURE = re.compile(
    r"(?>[^A-Za-z]*\d[^A-Za-z]*"
    r"(?:(?:dB|[A-Za-z]?Hz|[a-zA-Z]?[WVA]|[cm]?m\b|met[er]|f[ote]+\b|inch|to\b|e)[\w/^]*)?[)*]?)+",
    re.IGNORECASE,
)
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?: [\d:]+)?|\d\d?[./]\d\d?[./]\d{4}")
_WORD = re.compile(r"[^\W\d_]{2,}")
_ERROR = re.compile(r"#(?:[A-ZÄÖÜ/0_]{2,12}[!?]|N/?[AV]|#+)|Err:\d{3}")


class Stored(str):
    """A number that a workbook stores as such, so its decimal point is beyond doubt."""

    __slots__ = ()


class Spanned(str):
    """A figure in a merged cell, as it stands in the further columns that the cell covers."""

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
STRUCK = unsound("this cell is struck out or hidden, and nothing takes its place", "give its value, or empty it")
TOO_WIDE = unsound(f"the sheet goes on past the limit of {MAX_COLUMNS} columns", "give the table a sheet of its own")


class Word(NamedTuple):
    """A word of aligned text. Its edges are measured in characters, from the left margin."""

    text: str
    left: float
    right: float


class WordLine(NamedTuple):
    line: int
    words: Sequence[Word]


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
    above: Sequence[Text] = ()
    """In a document, the paragraphs between the table before and this one."""
    below: Sequence[Text] = ()
    """In a document, the paragraphs after its last table."""
    words: Sequence[WordLine] = ()
    """For plain text, in place of rows: the layout must still find its cells."""

    def at(self, line: int | None, column: int | None) -> Position:
        """The place of a cell, a row or a column."""
        if self.headers:
            header = "" if column is None else f"[{self.headers[column]!r}]"
            return Position(self.file + header + ("" if line is None else f"[{line}]"))
        if line is None or column is None:
            return Position(self.file, line or 0, 1)
        return Position(self.file, line, column + 1, cell=f"{letters(column)}{line}")


def letters(column: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@lru_cache(maxsize=4096)
def is_nothing(cell: str) -> bool:
    return len(cell) < 200 and bool(_NOTHING.fullmatch(tidy(cell).lower()))


@lru_cache(maxsize=4096, typed=True)
def is_numeric(cell: str) -> bool:
    """Whether the cell starts as a value does."""
    return isinstance(cell, Unsound) or bool(_NUMERIC.match(tidy(cell[:40])))


@lru_cache(maxsize=4096, typed=True)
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
