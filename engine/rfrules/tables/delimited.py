"""Read CSV and TSV, with whichever delimiter reveals a header."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from rfrules.errors import InputError, Position, refuse
from rfrules.tables.cells import Row, Sheet

DELIMITERS = ",;\t|"
HEADER_WITHIN = 60
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)


def read_delimited(lines: Iterable[str], file: str, score: Callable[[Sequence[str]], int], notes: list[str]) -> Sheet:
    """`score` says how much a row looks like a header. The lines are read as they are needed."""
    lines = iter(lines)
    start = list(islice(lines, HEADER_WITHIN))
    declared = _DECLARED.fullmatch(start[0]) if start else None
    if declared and declared[1] in DELIMITERS:
        delimiter, start[0] = declared[1], "\n"
    else:
        delimiter = max(DELIMITERS, key=lambda each: _best(start, file, each, score))
    return Sheet(file, _rows(chain(start, lines), file, delimiter), notes, delimiter)


def _best(start: Sequence[str], file: str, delimiter: str, score: Callable[[Sequence[str]], int]) -> int:
    best = 0
    with suppress(InputError):
        for row in _rows(start, file, delimiter):
            best = max(best, score(row.cells))
    return best


def _rows(lines: Iterable[str], file: str, delimiter: str) -> Iterator[Row]:
    reader, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 0
    try:
        for cells in reader:
            first, line = line + 1, reader.line_num
            if line > first and any(_holds_rows(cell, delimiter) for cell in cells):
                raise refuse("syntax", "a quotation mark is not closed", Position(file, first, 1), "close or remove it")
            yield Row(first, cells)
    except csv.Error as error:
        at = Position(file, line + 1, 1)
        raise refuse("syntax", f"cannot read this row: {error}", at, "look for an unclosed quotation mark") from None


def _holds_rows(cell: str, delimiter: str) -> bool:
    """Whether a cell of several lines has swallowed the rows after it."""
    return any(len(re.findall(rf'{re.escape(delimiter)}"?[-+]?\d', line)) >= 2 for line in cell.splitlines()[1:])
