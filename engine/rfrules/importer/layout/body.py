"""Sort the rows below a header into transmitters, totals and notes."""

import re
from collections.abc import Iterable, Iterator, Sequence

from rfrules.errors import InputError, refuse
from rfrules.importer.cells import (
    STRUCK,
    Row,
    Sheet,
    Unsound,
    brief,
    is_error,
    is_figure,
    is_nothing,
    is_numeric,
    is_value,
    letters,
)
from rfrules.importer.layout.headings import ENOUGH, has_page_number, is_name_and_value, joined_headers, repeats, score
from rfrules.importer.layout.table import Line, Namer, Note, note_of
from rfrules.importer.words.headers import is_unit_cell, normal, read_header, unit_in
from rfrules.importer.words.terms import starts_of, terms_of, without_terms

_ROW_IN_A_CELL = re.compile(
    r"(?:[;,|\t][-+]?\d[^;,|\t]*){3}|(?:\s[-+]?\d[\d.,]*(?: ?[MGk]Hz| ?dB[mi]| ?m?W)?(?<!,)(?=\s|$)){3}"
)
_MOST_TOTALS = 1000


def starts_another(row: Row, heading: Sequence[Row], namer: Namer) -> bool:
    if any(map(is_figure, row.cells)) or len(set(row.filled)) < 3 or repeats(row, heading):
        return False
    return sum(map(is_unit_cell, row.cells)) + 1 < len(row.filled) and score(row.cells, namer) >= ENOUGH


class Body:
    """It keeps what holds from one row to the next, so that a long table can be read in parts."""

    def __init__(self, sheet: Sheet, heading: Sequence[Row], namer: Namer) -> None:
        self.headers = joined_headers(heading)
        self.totals: list[Row] = []
        self.remarks: list[str] = []
        self.warnings: list[str] = []
        self._sheet, self._heading, self._namer = sheet, heading, namer
        self._named = [namer(header) for header in self.headers]
        self._inputs = [place for place, each in enumerate(self._named) if each.is_input]
        self._inputs = self._inputs or [place for place, each in enumerate(self._named) if each.what and place]
        self._main = [place for place, each in enumerate(self._named) if each.is_frequency or each.is_source]
        self._units: dict[int, str] = {}
        self._section, self._last_line = "", -1

    def sorted(self, rows: Iterable[Row]) -> Iterator[Line | Note]:
        width, first = len(self.headers), (self._main or self._inputs or [0])[0]
        of_totals = (" ", *starts_of("sum_row"))
        for row in rows:
            cells = row.cells
            is_plain = len(cells) == width and "" not in cells and cells[first][-1].isdigit() and not self._units
            if is_plain and not cells[0].startswith(of_totals) and (cells[0] != cells[-1] or is_figure(cells[0])):
                yield Line(row, self._section)  # by far the most rows; with no empty cell, none is merged
                self._last_line = row.line
            elif self._is_data(row):
                yield self._line(row)
                self._last_line = row.line
            elif row.filled and not repeats(row, self._heading) and row not in self.totals[-1:]:
                self._section = brief(row.filled[0])
                self._warn_if_without_values(row)
                yield note_of(row, self._sheet)

    def _is_data(self, row: Row) -> bool:
        filled = set(row.filled)
        if not filled or repeats(row, self._heading) or self._takes_units(row) or self._is_withdrawn(row):
            return False
        if any(isinstance(cell, Unsound) or is_error(cell) for cell in filled):
            return True
        if len(filled) == 1:
            cell = row.filled[0]
            in_inputs = any(place and row.cell(place) == cell for place in self._inputs)
            return bool(_ROW_IN_A_CELL.search(cell)) or (is_figure(cell) and in_inputs and cell != row.cell(0))
        if self._is_total(row):
            self.totals = [*self.totals[1 - _MOST_TOTALS :], row]
            return False
        if self._states_an_input(row) or (has_page_number(row.filled) and not any(map(is_figure, filled))):
            return False
        given = [place for place in self._inputs if not is_nothing(row.cell(place))]
        if len(given) > 1 and {row.cell(place) for place in given} == {row.cell(0)} and not is_numeric(row.cell(0)):
            return False  # a title, merged over the inputs
        if any(is_value(row.cell(place)) and (place or is_numeric(row.cell(0))) for place in given):
            return True
        is_remark = "remark" in terms_of(row.filled[0][:20]) or re.search(r"^\s*[#*]|:\s*$", row.filled[0])
        return not is_remark and len({self._named[place].what for place in given}) > 1

    def _is_withdrawn(self, row: Row) -> bool:
        values = [row.cell(place) for place in self._inputs if is_numeric(row.cell(place))]
        if len(values) < 2 or any(cell is not STRUCK for cell in values):
            return False
        self.warnings.append(f"Row {row.line} is struck out, and is not assessed.")
        row.cells.clear()
        return True

    def _states_an_input(self, row: Row) -> bool:
        """A name and its value, as in "Antenna gain, 3 dBi". A mode may be called "High power", too."""
        name, *rest = row.filled
        if is_numeric(name) or any(is_name_and_value(cell) and is_value(cell) for cell in row.filled):
            return not any(map(is_figure, row.filled))
        named, values = self._namer(name), [place for place, cell in enumerate(row.cells) if is_numeric(cell)]
        is_remark = "remark" in terms_of(name[:20]) and not any(map(is_figure, rest))
        if is_remark or len(set(rest)) > 2 or len({row.cells[place] for place in values}) != 1 or not named.is_input:
            return is_remark
        is_under_its_header = values[0] < len(self._named) and self._named[values[0]].what == named.what
        return not (named.is_source or named.is_frequency) or not is_under_its_header

    def _is_total(self, row: Row) -> bool:
        """A total of the rows above, which "Total radiated" or "MIMO" at a frequency of its own is not."""
        if not _may_be_total(row.filled[0]):
            return False
        has_frequency = any(self._named[place].is_frequency and is_numeric(row.cell(place)) for place in self._main)
        return not has_frequency or not without_terms(normal(row.filled[0]), ["total"])

    def _takes_units(self, row: Row) -> bool:
        places = [place for place in range(len(self.headers)) if is_unit_cell(row.cell(place))]
        if not set(places) & set(self._inputs) or any(is_numeric(row.cell(place)) for place in self._inputs):
            return False
        for place in places:
            self._units[place] = "".join(read_header(f"({row.cell(place).strip('()[] ')})").units) or row.cell(place)
            self.remarks.append(f"From row {row.line} on, column {letters(place)} is in {self._units[place]}.")
        return True

    def _warn_if_without_values(self, row: Row) -> None:
        is_marked_empty = bool(self._main) and all(row.cell(place).strip() for place in self._main)
        if len(row.filled) == 1 and is_marked_empty and is_nothing(row.cell(self._main[-1])):
            self.warnings += [f"Row {row.line}, '{self._section}', has no values, and is not assessed."]
            del self.warnings[_MOST_TOTALS:]

    def _line(self, row: Row) -> Line:
        at = self._sheet.at(row.line, 0)
        if starts_another(row, self._heading, self._namer):
            raise refuse("table", "another table starts here", at, "give it a file of its own")
        cells = [*row.cells, *[""] * (len(self.headers) - len(row.cells))]
        for place, unit in self._units.items():
            if is_numeric(cells[place]) and not unit_in(cells[place]):
                cells[place] = f"{cells[place]} {unit}"
        return Line(Row(row.line, cells), self._section, self._last_line + 1 >= row.line, self._fault(row))

    def _fault(self, row: Row) -> InputError | None:
        if len(set(row.filled)) == 1 and _ROW_IN_A_CELL.search(row.filled[0]):
            message = f"'{brief(row.filled[0])}' is a whole row in one cell"
            hint = "give each value its own cell, or remove the row"
            return refuse("table", message, self._sheet.at(row.line, 0), hint)
        return None


def _may_be_total(cell: str) -> bool:
    return cell.strip().startswith(starts_of("sum_row")) and "sum_row" in terms_of(cell[:60])
