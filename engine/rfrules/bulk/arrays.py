"""Screen the caller's own arrays."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from rfrules.bulk.blocks import BlockReader
from rfrules.bulk.caller_columns import take_column
from rfrules.bulk.column_cells import Cells, cell_text
from rfrules.bulk.row_readings import Outcome, Readings
from rfrules.bulk.screening import BLOCK, Screened, screen_block
from rfrules.editions.edition import Edition
from rfrules.errors import InputError, Position, refuse
from rfrules.evaluation.job import Request
from rfrules.importer.cells import Row, Sheet
from rfrules.importer.choice.trials import Bench
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.meaning import Kind
from rfrules.importer.meanings.notes.corrections import correction_warning
from rfrules.importer.meanings.table_meanings import Meanings, meanings_of
from rfrules.importer.meanings.vocabulary import vocabulary_for
from rfrules.importer.words.headers import read_header

_SAMPLE = 50
_MOST_ERRORS = 20


def screen_arrays(
    columns: Any, edition: Edition, options: Mapping[str, str], request: Request
) -> tuple[dict[str, Any], list[str]]:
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
        header if own.unit is None or read_header(header).units[-1:] == (own.unit,) else f"{header} ({own.unit})"
        for header, own in zip(headers, taken, strict=True)
    ]
    table = Table(sheet, named, None, sample)
    meanings = _with_units(meanings_of(table, vocabulary), [each.unit for each in taken])
    readings = Readings(Bench(table, meanings.marks, vocabulary, {}, request), meanings)
    readers = [BlockReader(each, edition) for each in readings.readers]
    result = Screened.blank(size)
    for first in range(0, size, BLOCK):
        rows = slice(first, min(first + BLOCK, size))
        own = {place: each if isinstance(each, str) else each[rows] for place, each in enumerate(cells)}

        def own_row(place: int, first: int = first) -> Row:
            return row_at(first + place)

        parts = [result.part(rows), *(Screened.blank(rows.stop - first) for _ in readers[1:])]
        outcomes = [_screened(reader, options, own, own_row, part) for reader, part in zip(readers, parts, strict=True)]
        # A caller has no way to say what a remark means.
        if errors := readings.least_favourable(outcomes, asks_about_remarks=False).errors:
            raise InputError(*(problem for error in errors.values() for problem in error.problems))
    unknown = [each.header for each in readings.readers[0].of_kind(Kind.UNKNOWN)]
    left_out = [f"The column '{each}' is not recognised, and is left out." for each in unknown]
    corrections = [correction_warning(each.header) for each in readings.readers[0].of_kind(Kind.CORRECTION)]
    return result.named(edition), [*left_out, *corrections, *readings.warnings(), *readings.readers[0].remarks.warnings]


def _with_units(meanings: Meanings, units: Sequence[str | None]) -> Meanings:
    """A Pint quantity's own unit counts, whatever its header says."""
    columns = list(meanings.columns)
    for place, unit in enumerate(units):
        if unit is not None:
            columns[place] = columns[place]._replace(meaning=replace(columns[place].meaning, unit=unit))
    return meanings._replace(columns=columns)


def _screened(
    reader: BlockReader,
    options: Mapping[str, str],
    cells: Mapping[int, Cells],
    row_at: Callable[[int], Row],
    into: Screened,
) -> Outcome:
    block = reader.read(cells, len(into.rank), row_at, most_errors=_MOST_ERRORS)
    if len(block.errors) < _MOST_ERRORS:
        screen_block(reader, options, block, row_at, into, _MOST_ERRORS)
    return Outcome(into, block.errors)
