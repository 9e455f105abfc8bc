"""Complete the rows of a table whose merged cells were saved as empty ones."""

from collections.abc import Iterable, Iterator

from rfrules.importer.cells import Row, Unsound, is_nothing
from rfrules.importer.layout.table import Line
from rfrules.importer.meanings.doubts.empty_cells import is_filled_beside_an_empty_name, naming_columns
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Manner
from rfrules.importer.rows.reader import RowReader


def completed(lines: Iterable[Line], reader: RowReader) -> Iterator[Line]:
    labels = [each for each in reader.of_kind(*NAMING) if not each.stated]
    names = naming_columns(reader.every)
    own = [each for each in reader.every if not each.stated]
    bands = [each for each in own if each.meaning.input and each.meaning.input.is_band]
    always = [each for each in own if Manner.FROM_ABOVE in each.meaning.manners or [each] == bands]
    always += [each for each in labels if _may_be_merged(each, names)]
    if_nameless = [*always, *labels, *(each for each in own if is_filled_beside_an_empty_name(each.meaning))]
    from_below = {
        each.place: _cells_below(reader, each.place) for each in own if Manner.FROM_BELOW in each.meaning.manners
    }
    above: Row | None = None
    for line in lines:
        if from_below:
            cells = [from_below.get(at, {}).get(line.row.line, cell) for at, cell in enumerate(line.row.cells)]
            line = line._replace(row=Row(line.row.line, cells))
        if above and line.continues and not any(isinstance(cell, Unsound) for cell in line.row.cells):
            is_nameless = bool(names) and not any(line.row.cell(each.place).strip() for each in names)
            line = line._replace(row=_filled(line.row, above, if_nameless if is_nameless else always, reader))
        above = above if line.fault else line.row
        yield line


def _cells_below(reader: RowReader, place: int) -> dict[int, str]:
    """For each row whose cell is empty, the next filled one."""
    cells, below = {}, ""
    for row, *_ in reversed(reader.table.lines):
        if row.cell(place).strip():
            below = row.cell(place)
        else:
            cells[row.line] = below
    return cells


def _may_be_merged(column: Column, names: list[Column]) -> bool:
    """Beside a row's own name, only a label to its left can cover several rows. An empty radio is no radio."""
    return column.meaning.kind is not Kind.RADIO and (
        not column.place or (bool(names) and column.place < names[-1].place)
    )


def _filled(row: Row, above: Row, columns: Iterable[Column], reader: RowReader) -> Row:
    cells = list(row.cells)
    for column in columns:
        place = column.place
        is_as_written = Manner.AS_WRITTEN in column.meaning.manners and Manner.FROM_ABOVE not in column.meaning.manners
        if place < len(cells) and not cells[place].strip() and not is_nothing(above.cell(place)) and not is_as_written:
            cells[place] = above.cell(place)
            said = f"Empty cells of column {column} are filled from above"
            reader.remarks.at_cell(said, reader.table.at(row.line, place), is_note=True)
    return Row(row.line, cells)
