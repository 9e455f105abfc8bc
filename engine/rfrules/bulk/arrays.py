"""Screen the caller's own arrays."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rfrules.bulk.blocks import BlockReader
from rfrules.bulk.columns import Cells, cell_text
from rfrules.bulk.screening import BLOCK, Screened, screen_block
from rfrules.editions.model import Edition
from rfrules.errors import InputError, Position, refuse
from rfrules.reading.python_reader import is_quantity, scalar_text, unit_text
from rfrules.tables.cells import Row, Sheet, Stored
from rfrules.tables.columns import Column, settle_columns
from rfrules.tables.headers import Vocabulary
from rfrules.tables.layout import Layout
from rfrules.tables.rows import RowReader
from rfrules.units.numbers import tidy

_SAMPLE = 50
_MOST_ERRORS = 20


def screen_arrays(columns: Any, edition: Edition, options: Mapping[str, str]) -> dict[str, Any]:
    if not isinstance(columns, Mapping) and not (hasattr(columns, "shape") and hasattr(columns, "columns")):
        raise refuse("value", "columns must be a mapping of headers to arrays, or a data frame", Position("columns"))
    given = {str(header): columns[header] for header in (columns if isinstance(columns, Mapping) else columns.columns)}
    headers, vocabulary = list(given), Vocabulary([edition])
    sheet = Sheet("columns", iter(()), [], headers=headers)
    cells = [_cells(value, sheet.at(None, place)) for place, value in enumerate(given.values())]
    sizes = {header: len(own) for header, own in zip(headers, cells, strict=True) if not isinstance(own, str)}
    if len(set(sizes.values())) > 1:
        raise refuse(
            "value", f"the columns differ in length: {sizes}", Position("columns"), "give one value for each row"
        )
    size = next(iter(sizes.values()), 1)

    def row_at(row: int) -> Row:
        return Row(row, [cell_text(own, row) for own in cells])

    sample = [row_at(row) for row in range(min(size, _SAMPLE))]
    settled = settle_columns(headers, vocabulary, {}, sample, [sheet.at(None, place) for place in range(len(headers))])
    settled = [_with_own_unit(column, value) for column, value in zip(settled, given.values(), strict=True)]
    reader = BlockReader(RowReader(Layout(sheet, vocabulary, settled, (), (), sample), {}), edition)
    result = Screened.blank(size)
    for first in range(0, size, BLOCK):
        rows = slice(first, min(first + BLOCK, size))
        own = {column.place: cells[column.place] for column in reader.reader.columns}
        own = {place: each if isinstance(each, str) else each[rows] for place, each in own.items()}

        def own_row(place: int, first: int = first) -> Row:
            return row_at(first + place)

        block = reader.read(own, rows.stop - first, own_row, most_errors=_MOST_ERRORS)
        if not block.errors:
            screen_block(reader, options, block, own_row, Screened(*(array[rows] for array in result)), _MOST_ERRORS)
        if block.errors:
            raise InputError(*(problem for error in block.errors.values() for problem in error.problems))
    return result.named(edition)


def _cells(value: Any, at: Position) -> Cells:
    try:
        array = np.asarray(value.magnitude if is_quantity(value) else value)
    except ValueError:
        array = np.empty((0, 0))
    if array.ndim > 1:
        raise refuse(
            "value", "a column is one value, or one for each row", at, "give a band as text, or as two columns"
        )
    if array.ndim == 0:
        return _text(array.item(), at)
    if array.dtype.kind in "fiu":
        return (
            np.ma.filled(value.astype(float), np.nan) if np.ma.isMaskedArray(value) else array.astype(float, copy=False)
        )
    return [each if each.__class__ is str else _text(each, at) for each in array.tolist()]


def _text(value: Any, at: Position) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return "" if value != value else Stored(scalar_text(value, at))
    try:
        return scalar_text(value, at)
    except InputError:  # pandas' own mark for no value, or a cell of a column that plays no part
        return "" if str(value) == "<NA>" else str(value)


def _with_own_unit(column: Column, value: Any) -> Column:
    """A Pint quantity's own unit counts, as a cell's does."""
    return (
        column._replace(meaning=replace(column.meaning, unit=tidy(unit_text(value)))) if is_quantity(value) else column
    )
