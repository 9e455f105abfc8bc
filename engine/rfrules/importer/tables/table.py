"""A table whose columns are settled: the one reader of `assess`, `audit` and `batch`."""

import re
from collections.abc import Iterator, Mapping, Sequence

from rfrules.devices.device_files import ColumnReading
from rfrules.files.tree import Node
from rfrules.importer.tables.body import Body, Line
from rfrules.importer.tables.cells import Row, brief, is_nothing, is_numeric
from rfrules.importer.tables.columns import is_range, settle_columns
from rfrules.importer.tables.header_words import unit_in
from rfrules.importer.tables.layout import Finder, Layout
from rfrules.importer.tables.questions import Column
from rfrules.importer.tables.remarks import Remarks, some
from rfrules.importer.tables.rows import RowReader
from rfrules.importer.tables.stated import may_lessen, may_worsen, stated_inputs, with_footnotes
from rfrules.importer.tables.vocabulary import Kind, is_choice

_SAID = {
    Kind.QUALIFIER: "name",
    Kind.COUNT: "number of chains",
    Kind.SCALE: "scaling factor",
    Kind.OFFSET: "added to the measured power",
    Kind.IGNORE: "left out, as asked",
    Kind.UNKNOWN: "not recognised",
}


class Table:
    def __init__(
        self, layout: Layout, finder: Finder, forced: Mapping[str, str], settings: Mapping[str, Node], mark: str | None
    ) -> None:
        """Raises InputError for the columns that are in doubt."""
        self.layout, self.finder, self.vocabulary = layout, finder, finder.vocabulary
        sheet, line = layout.sheet, layout.heading[0].line
        self.columns = settle_columns(sheet, layout.headers, line, layout.sample, self.vocabulary, forced, settings)
        first = Body(layout, self.columns, finder, Remarks())
        self.sample = list(first.lines(layout.sample))
        beside = [*layout.titles, *first.left_out]
        self.columns = with_footnotes(self.columns, beside)
        self.reader = RowReader(
            sheet, self.columns, [each.row for each in self.sample], self.vocabulary, settings, mark
        )
        self.remarks = self.reader.remarks
        self._body = Body(layout, self.columns, finder, self.remarks)
        has_sections = len({each.section for each in self.sample}) > 1
        inputs = [each.meaning.input for each in self.columns if each.meaning.input]
        barred = {*settings, *(each.name for each in inputs if not may_worsen(each))}
        barred |= {
            name
            for name, each in self.vocabulary.inputs.items()
            if has_sections and may_lessen(each) and each not in inputs
        }
        self.reader.stated = stated_inputs(sheet, beside, self.vocabulary, barred, self.remarks)
        self._sampled = len(first.left_out)

    def lines(self) -> Iterator[Line]:
        """They can be gone through once."""
        return self._body.lines(self.layout.rows())

    @property
    def totals(self) -> Sequence[Row]:
        return self._body.totals

    @property
    def left_out(self) -> Sequence[Row]:
        return self._body.left_out

    def notes(self) -> list[str]:
        stated = {each.column.at.line for each in self.reader.stated}
        rows = [
            f"{row.line} '{brief(row.filled[0], 100)}'"
            for row in (*self.layout.titles, *self.left_out)
            if row.filled and row.line not in stated
        ]
        notes = [*self.layout.sheet.notes, *([f"Rows left out: {some(rows, '; ')}."] if rows else [])]
        notes += ["Commas are read as decimal marks."] if self.reader.mark == "," else []
        return [*notes, *self.remarks.notes]

    def warnings(self) -> list[str]:
        stated_inputs(
            self.layout.sheet, self.left_out[self._sampled :], self.vocabulary, self.vocabulary.inputs, self.remarks
        )
        return [*_column_warnings(self.reader, [each.row for each in self.sample]), *self.remarks.warnings]

    def reading(self, figures: Mapping[int, str] = {}) -> list[ColumnReading]:
        """`figures` holds what each column of results was found to be."""
        return [self._reading(column, figures) for column in self._described()]

    def unchecked(self, figures: Mapping[int, str]) -> list[ColumnReading]:
        """The columns of results that match no figure."""
        results = filter(self._prints_results, self._described())
        return [self._reading(column, figures) for column in results if column.place not in figures]

    def _described(self) -> list[Column]:
        filled = [column for column in self.columns if column.header or self._cells(column)]
        return [*filled, *(stated.column for stated in self.reader.stated)]

    def _reading(self, column: Column, figures: Mapping[int, str]) -> ColumnReading:
        unit = ""
        if column.meaning.kind not in (Kind.LABEL, Kind.NAME, Kind.QUALIFIER):
            stated = {each.column.place: unit_in(each.cell) for each in self.reader.stated}
            unit = column.meaning.unit or stated.get(column.place) or self._unit_of_cells(column)
        return {
            "column": column.letter,
            "header": column.header,
            "meaning": str(self._meaning(column, figures)),
            "unit": unit,
        }

    def _prints_results(self, column: Column) -> bool:
        meaning = column.meaning
        if meaning.name in self.reader.settings or (column.place >= 0 and not self._cells(column)):
            return False
        return meaning.kind is Kind.RESULT or bool(meaning.input and column.place not in self.reader.as_input)

    def _cells(self, column: Column) -> list[str]:
        return [cell for line in self.sample if not is_nothing(cell := line.row.cell(column.place))]

    def _unit_of_cells(self, column: Column) -> str:
        return ", ".join(
            dict.fromkeys(filter(None, (unit_in(cell) for cell in self._cells(column)[:50] if is_numeric(cell))))
        )

    def _meaning(self, column: Column, figures: Mapping[int, str]) -> str:
        meaning = column.meaning
        if meaning.kind is Kind.OFFSET and meaning.says("carriers"):
            return "multiplies the power"
        if meaning.name in self.reader.settings:
            return "replaced by a setting"
        if column.place >= 0 and not self._cells(column):
            return "empty"
        if self._prints_results(column):
            return f"result: {figures[column.place]}" if column.place in figures else "result, unchecked"
        if not meaning.input:
            return _SAID.get(meaning.kind, meaning.kind)
        where = (f" at {meaning.side}" if meaning.side in self.reader.positions else "") + (
            f" of antenna {meaning.tag}" if meaning.tag else ""
        )
        included = " and ".join(sorted(meaning.includes))
        return meaning.name + where + (f", {included} included" if included else "")


def _column_warnings(reader: RowReader, sample: Sequence[Row]) -> Iterator[str]:
    choices = [each for each in reader.inputs.values() if each.choices and "true" not in each.choices]
    for column in reader.every:
        meaning = column.meaning
        cells = [cell for row in sample[:200] if not is_nothing(cell := row.cell(column.place))]
        if meaning.kind is Kind.UNKNOWN and (numbers := [cell for cell in cells if is_numeric(cell)]):
            yield f"The column {column}, which holds '{brief(numbers[0])}', is not recognised, and is left out."
        elif meaning.kind in (Kind.UNKNOWN, Kind.LABEL) and not meaning.forced and cells:
            given = {*reader.settings, *(each.meaning.name for each in reader.every)}
            for declared in (
                each for each in choices if each.name not in given and all(is_choice(c, each) for c in cells)
            ):
                yield f"The column {column} is left out, but looks like the {declared.name}."
        elif meaning.input and meaning.input.evidence and meaning.says("limb") and "body_part" not in reader.settings:
            yield f"Column {column} is held to the limit for the body. If only limbs are exposed, set body_part."
        elif meaning.input and meaning.unit == "%" and cells and all(map(_may_be_fraction, cells)):
            yield f"No value in column {column} is above 1. They are read as per cent, not as fractions."
        elif meaning.input and meaning.says("band") and meaning.says("nominal_band") and not any(map(is_range, cells)):
            yield f"The frequency is taken from column {column}. The edge of that band may be less favourable."


def _may_be_fraction(cell: str) -> bool:
    return bool(re.fullmatch(r"0[.,]\d+|1(?:[.,]0+)?", cell.strip()))
