"""Settle whether a table's commas and points are decimal marks or group thousands."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rfrules.importer.cells import Stored, is_numeric
from rfrules.importer.layout.table import Table
from rfrules.units.numbers import NUMBER, SpellingError, decimal_mark, plain_number, tidy

_NUMBER = re.compile(NUMBER)


class Marks(NamedTuple):
    """What is known of a column's marks. Only numbers like 2,402 and 2.402 need it."""

    decimal: str | None = None
    doubt_points: bool = False
    """Whether 2.402 may well be 2402, for all that is known."""


class TableMarks(NamedTuple):
    decimal: str | None
    by_place: Mapping[int, Marks]

    def of(self, place: int) -> Marks:
        return self.by_place.get(place) or Marks(self.decimal)


def table_marks(table: Table, of_values: Sequence[int], given: str | None) -> TableMarks:
    """`of_values` holds the columns whose numbers can show the mark of the whole table."""
    if given:
        return TableMarks(given, {})
    shown = [_marks_shown(line.row.cell(place) for line in table.lines) for place in range(len(table.headers))]
    decimal = _the_one({mark for place in of_values for mark in shown[place]})
    by_place = {place: _of_column(_the_one(own), decimal, table.sheet.delimiter) for place, own in enumerate(shown)}
    return TableMarks(decimal, by_place)


def _of_column(mark: str | None, of_table: str | None, delimiter: str) -> Marks:
    """Points are typed as decimal marks everywhere, so only its own column can show that one groups thousands."""
    if mark:
        return Marks(mark)
    return Marks(of_table, of_table == "," or (of_table is None and delimiter == ";"))


def _marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some number shows its writer to use."""
    typed = {cell for cell in cells if ("," in cell or "." in cell) and not isinstance(cell, Stored)}
    marks = {decimal_mark(number) for cell in typed if is_numeric(cell) for number in _NUMBER.findall(tidy(cell[:200]))}
    return set(filter(None, marks))


def _the_one(marks: set[str]) -> str | None:
    return next(iter(marks)) if len(marks) == 1 else None


def with_plain_numbers(text: str, marks: Marks, small: bool) -> str:
    """The text with decimal points only. A `small` unit is one that nobody counts in thousands."""

    def plain(found: re.Match[str]) -> str:
        number = found[0].lstrip()
        lead = found[0].removesuffix(number)
        if decimal_mark(number) is None and (own := re.search("[.,]", number)):
            if small:
                return lead + plain_number(number, own[0])
            if own[0] == "." and marks.doubt_points:
                whole = number.replace(".", "")
                raise SpellingError(
                    f"'{number}' could be a decimal or {whole}", f"write {number}0 or {whole}", "ambiguous"
                )
        return lead + plain_number(number, marks.decimal)

    return _NUMBER.sub(plain, text)
