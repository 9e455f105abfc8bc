"""Screen the caller's own arrays."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from rfrules.bulk.blocks import BlockReader
from rfrules.bulk.caller_columns import take_column
from rfrules.bulk.column_cells import cell_text
from rfrules.bulk.screening import BLOCK, Screened, screen_block
from rfrules.editions.edition import Edition
from rfrules.errors import InputError, Position, refuse
from rfrules.importer.cells import Row, Sheet
from rfrules.importer.choice.readings import open_doubts, reading_of
from rfrules.importer.choice.search import all_asked
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.meaning import Kind
from rfrules.importer.meanings.table_meanings import meanings_of
from rfrules.importer.meanings.vocabulary import vocabulary_for
from rfrules.importer.rows.reader import RowReader
from rfrules.importer.words.headers import read_header

_SAMPLE = 50
_MOST_ERRORS = 20


def screen_arrays(columns: Any, edition: Edition, options: Mapping[str, str]) -> tuple[dict[str, Any], list[str]]:
    """The arrays, and a warning for each column that was left out."""
    if not isinstance(columns, Mapping) and not (hasattr(columns, "shape") and hasattr(columns, "columns")):
        raise refuse("value", "columns must be a mapping of headers to arrays, or a data frame", Position("columns"))
    given = {str(header): columns[header] for header in (columns if isinstance(columns, Mapping) else columns.columns)}
    headers, vocabulary = list(given), vocabulary_for(edition)
    sheet = Sheet("columns", iter(()), headers=headers)
    taken = [take_column(value, sheet.at(None, place)) for place, value in enumerate(given.values())]
    cells = [each.cells for each in taken]
    sizes = {header: len(own) for header, own in zip(headers, cells, strict=True) if not isinstance(own, str)}
    if len(set(sizes.values())) > 1:
        raise refuse(
            "value", f"the columns differ in length: {sizes}", Position("columns"), "give one value for each row"
        )
    size = next(iter(sizes.values()), 1)

    def row_at(row: int) -> Row:
        return Row(row, [cell_text(own, row) for own in cells])

    sample = [Line(row_at(row)) for row in range(min(size, _SAMPLE))]
    named = [
        header if own.unit is None or read_header(header).units else f"{header} ({own.unit})"
        for header, own in zip(headers, taken, strict=True)
    ]
    table = Table(sheet, named, None, sample)
    meanings = meanings_of(table, vocabulary)
    if open_doubts(meanings):
        raise all_asked(table, meanings, "and arrays are not read in doubt")
    settled = reading_of(meanings, [0] * len(meanings.doubts)).columns
    settled = [
        column if own.unit is None else column._replace(meaning=replace(column.meaning, unit=own.unit))
        for column, own in zip(settled, taken, strict=False)
    ] + [each for each in settled if each.stated]
    reader = BlockReader(RowReader(table, settled, meanings.marks, vocabulary), edition)
    result = Screened.blank(size)
    for first in range(0, size, BLOCK):
        rows = slice(first, min(first + BLOCK, size))
        own = {column.place: cells[column.place] for column in reader.reader.columns if not column.stated}
        own = {place: each if isinstance(each, str) else each[rows] for place, each in own.items()}

        def own_row(place: int, first: int = first) -> Row:
            return row_at(first + place)

        block = reader.read(own, rows.stop - first, own_row, most_errors=_MOST_ERRORS)
        if not block.errors:
            screen_block(reader, options, block, own_row, result.part(rows), _MOST_ERRORS)
        if block.errors:
            raise InputError(*(problem for error in block.errors.values() for problem in error.problems))
    unknown = [each.header for each in settled if each.meaning.kind is Kind.UNKNOWN]
    left_out = [f"The column '{each}' is not recognised, and is left out." for each in unknown]
    return result.named(edition), [*left_out, *reader.reader.remarks.warnings]
