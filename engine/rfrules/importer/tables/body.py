"""Sort the rows below a header into transmitters and the rest, and complete what merged cells left empty."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from rfrules.errors import InputError, Position, refuse
from rfrules.importer.tables.cells import Row, Unsound, brief, is_error, is_figure, is_nothing, is_numeric, is_value
from rfrules.importer.tables.column_targets import AS_WRITTEN, FROM_ABOVE, in_manner
from rfrules.importer.tables.header_words import is_unit_cell, normal, read_header, suits, unit_in
from rfrules.importer.tables.layout import Finder, Layout, repeats
from rfrules.importer.tables.questions import Column, Question, ask
from rfrules.importer.tables.remarks import Remarks
from rfrules.importer.tables.vocabulary import Kind, lexicon, terms_in, without_terms

_ROW_IN_A_CELL = re.compile(
    r"(?:[;,|\t][-+]?\d[^;,|\t]*){3}|(?:\s[-+]?\d[\d.,]*(?: ?[MGk]Hz| ?dB[mi]| ?m?W)?(?=\s|$)){3}"
)
_LABELS = (Kind.NAME, Kind.QUALIFIER, Kind.RADIO, Kind.POSITION)


class Line(NamedTuple):
    """A row that is, or may be meant as, a transmitter."""

    row: Row
    section: str = ""
    """The last line of text above it."""
    fault: InputError | None = None


class Body:
    def __init__(self, layout: Layout, columns: Sequence[Column], finder: Finder, remarks: Remarks) -> None:
        self.layout, self.columns, self.finder, self.remarks = layout, columns, finder, remarks
        self.left_out: list[Row] = []
        self.totals: list[Row] = []
        self._inputs = [each for each in columns if each.meaning.input]
        self._main = [each for each in self._inputs if _is_main(each)]
        self._names = [each for each in columns if each.meaning.kind is Kind.NAME] or [
            each for each in columns if each.meaning.kind is Kind.QUALIFIER or each.meaning.says("nominal_band")
        ][:1]
        self._units: dict[int, str] = {}

    def lines(self, rows: Iterable[Row]) -> Iterator[Line]:
        width, main, section, above = len(self.columns), [each.place for each in self._main], "", None
        first = main[0] if main else 0
        for row in rows:
            cells = row.cells
            is_plain = len(cells) == width and "" not in cells and cells[first][-1].isdigit() and not self._units
            if (
                is_plain
                and not _may_be_total(cells[0])
                and (width == 1 or cells[0] != cells[-1] or is_figure(cells[0]))
            ):
                yield Line(above := row, section)  # by far the most rows
            elif self._is_data(row):
                line = self._completed(row, above if above and above.line + 1 >= row.line else None)
                above = Row(row.line, above.cells) if line.fault and above else line.row
                yield line._replace(section=section)
            else:
                above = None
                if row.filled and not repeats(row, self.layout.heading):
                    self.left_out += [row] if len(self.left_out) < 10_000 else []
                    section = brief(row.filled[0])
                    if (
                        len(row.filled) == 1
                        and main
                        and all(row.cell(place).strip() for place in main)
                        and is_nothing(row.cell(main[-1]))
                    ):
                        self.remarks.warn(f"Row {row.line}, '{section}', has no values, and is not assessed.")

    def _is_data(self, row: Row) -> bool:
        filled = set(row.filled)
        if not filled or repeats(row, self.layout.heading) or self._takes_units(row):
            return False
        if any(isinstance(cell, Unsound) or is_error(cell) for cell in filled):
            return True
        if len(filled) == 1:
            cell = row.filled[0]
            return bool(_ROW_IN_A_CELL.search(cell)) or (is_figure(cell) and cell != row.cell(0))
        if self._is_total(row):
            self.totals = [*self.totals[-999:], row]
            return False
        if self._states_an_input(row):
            return False
        own = [each for each in self._inputs if not is_nothing(row.cell(each.place))]
        if any(is_value(row.cell(each.place)) and (each.place or is_numeric(row.cell(0))) for each in own):
            return True
        is_remark = "remark" in terms_in(normal(row.filled[0][:20])) or bool(
            re.search(r"^\s*[#*]|:\s*$", row.filled[0])
        )
        return (
            not is_remark
            and len({each.meaning.input.one_of or each.meaning.name for each in own if each.meaning.input}) > 1
        )

    def _states_an_input(self, row: Row) -> bool:
        """A name and its value, as in "Antenna gain, 3 dBi"."""
        name, *rest = row.filled
        declared = self.finder.vocabulary.meaning(name).input
        is_short = len(rest) <= 2 and sum(map(is_numeric, rest)) == 1 and not is_numeric(name)
        return is_short and bool(declared and not declared.one_of and not declared.is_band)

    def _is_total(self, row: Row) -> bool:
        """A total of the rows above, which "Total radiated" or "MIMO" at a frequency of its own is not."""
        words = normal(row.filled[0])
        if not _may_be_total(row.filled[0]):
            return False
        has_band = any(
            each.meaning.input and each.meaning.input.is_band and is_numeric(row.cell(each.place))
            for each in self._main
        )
        return not has_band or not without_terms(words, ["total"])

    def _takes_units(self, row: Row) -> bool:
        units = {each: row.cell(each.place) for each in self._inputs if is_unit_cell(row.cell(each.place))}
        if not units or any(is_numeric(row.cell(each.place)) for each in self._inputs):
            return False
        for column, cell in units.items():
            self._units[column.place] = "".join(read_header(f"({cell.strip('()[] ')})").units) or cell
            self.remarks.note(f"From row {row.line} on, column {column} is in {self._units[column.place]}.")
        return True

    def _completed(self, row: Row, above: Row | None) -> Line:
        at = self.layout.sheet.at
        if len(set(row.filled)) == 1 and _ROW_IN_A_CELL.search(row.filled[0]):
            hint = "give each value its own cell, or remove the row"
            return Line(
                row,
                fault=refuse("table", f"'{brief(row.filled[0])}' is a whole row in one cell", at(row.line, 0), hint),
            )
        if self.layout.heading and self.finder.starts_another(row, self.layout.heading):
            raise refuse("table", "another table starts here", at(row.line, 0), "give it a file of its own")
        cells = [*row.cells, *[""] * (len(self.columns) - len(row.cells))]
        for place, unit in self._units.items():
            if is_numeric(cells[place]) and not unit_in(cells[place]):
                cells[place] = f"{cells[place]} {unit}"
        is_nameless = bool(self._names) and not any(cells[each.place].strip() for each in self._names)
        for column in self.columns if above and not any(isinstance(cell, Unsound) for cell in cells) else ():
            if above and not cells[column.place].strip() and not is_nothing(above.cell(column.place)):
                try:
                    if self._is_merged(column, is_nameless, above.cell(column.place), at(row.line, column.place)):
                        cells[column.place] = above.cell(column.place)
                except InputError as error:
                    return Line(row, fault=error)
        return Line(Row(row.line, cells))

    def _is_merged(self, column: Column, is_nameless: bool, above: str, at: Position) -> bool:
        """A merged cell, saved as CSV, is empty below its first row."""
        meaning, declared = column.meaning, column.meaning.input
        if meaning.says("as_written") or not (
            declared or meaning.kind in _LABELS or meaning.kind in (Kind.COUNT, Kind.SCALE)
        ):
            return False
        is_band = (
            bool(declared and declared.is_band)
            and sum(bool(e.meaning.input and e.meaning.input.is_band) for e in self._main) == 1
        )
        is_label = meaning.kind in _LABELS and (is_nameless or (meaning.kind is not Kind.RADIO and not column.place))
        if meaning.says("from_above") or is_label or (is_band and (is_nameless or not self._names)):
            self.remarks.at_cell(f"Empty cells of column {column} are filled from above", at, is_note=True)
            return True
        if is_band:
            self.remarks.at_cell(f"Empty cells of column {column} are filled from above", at)
            return True
        if declared and is_nameless and not declared.evidence and not (meaning.tag and suits("W", declared)):
            choices = [in_manner(column, FROM_ABOVE, "it was merged"), in_manner(column, AS_WRITTEN, "it has no value")]
            choices = choices[::-1] if declared.safer_higher or declared.name == "duty_cycle" else choices
            raise ask(
                column,
                above,
                "is empty here, like the name; was it merged with the cell above?",
                Question.of(choices),
                at,
            )
        return False


def _is_main(column: Column) -> bool:
    declared = column.meaning.input
    return bool(declared and (declared.is_band or declared.one_of))


def _may_be_total(cell: str) -> bool:
    return cell[:3].lower() in _total_starts() and "sum_row" in terms_in(normal(cell[:60]))


@cache
def _total_starts() -> set[str]:
    return {phrase.lstrip("~")[:3] + end for phrase in lexicon()["terms"]["sum_row"] for end in ("", ":")}
