"""Read CSV and TSV, as the lines are needed."""

import csv
import re
from collections.abc import Iterable, Iterator

from rfrules.errors import Position, refuse
from rfrules.importer.cells import Row

DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)


def declared_delimiter(first_line: str) -> str | None:
    found = _DECLARED.fullmatch(first_line)
    return found[1] if found and found[1] in DELIMITERS else None


def delimited_rows(lines: Iterable[str], file: str, delimiter: str) -> Iterator[Row]:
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
