"""Turn one row of a table into the inputs of a transmitter, and the results that it prints."""

from collections.abc import Mapping, Sequence

from rfrules.errors import Problems, refuse
from rfrules.files.tree import Node, map_at, text_at
from rfrules.hints import Hint
from rfrules.importer.tables.alternatives import Read, read_power
from rfrules.importer.tables.cells import Row, Sheet, Unsound, is_error, is_nothing, is_numeric
from rfrules.importer.tables.choosing import choose
from rfrules.importer.tables.columns import DISTANCE, GAIN, POWER
from rfrules.importer.tables.entries import Entry, printed_text, read_entry, read_number
from rfrules.importer.tables.marks import Marks, column_marks, settled_mark
from rfrules.importer.tables.printed import Printed
from rfrules.importer.tables.questions import Column
from rfrules.importer.tables.remarks import Remarks
from rfrules.importer.tables.scaling import scaled
from rfrules.importer.tables.stated import Stated
from rfrules.importer.tables.vocabulary import Kind, Vocabulary
from rfrules.units.registry import unit
from rfrules.units.values import read_value


class RowReader:
    def __init__(
        self,
        sheet: Sheet,
        columns: Sequence[Column],
        sample: Sequence[Row],
        vocabulary: Vocabulary,
        settings: Mapping[str, Node] = {},
        mark: str | None = None,
    ) -> None:
        """The inputs in `settings` take the place of their columns."""
        self.sheet, self.every, self.vocabulary, self.settings = sheet, columns, vocabulary, settings
        self.inputs, self.remarks = vocabulary.inputs, Remarks()
        self.columns = [each for each in columns if each.meaning.input and each.meaning.name not in settings]
        self.stated: list[Stated] = []
        self.as_input: set[int] = set()
        """The columns that gave some row a value."""
        numeric = [*self.columns, *self.of_kind(Kind.RESULT, Kind.SCALE, Kind.OFFSET, Kind.COUNT)]
        self.mark = mark or settled_mark(row.cell(column.place) for row in sample for column in self.columns)
        self.marks = {
            place: Marks(mark)
            if mark
            else column_marks((row.cell(place) for row in sample), self.mark, sheet.delimiter)
            for place, *_ in numeric
        }
        sides = [each for each in self.columns if each.meaning.name == DISTANCE and each.meaning.side]
        present = [each for each in sides if any(not is_nothing(row.cell(each.place)) for row in sample)]
        self.positions = list(dict.fromkeys(each.meaning.side for each in present)) if len(sides) > 1 else []
        for column in (each for each in sides if each not in present and self.positions):
            self.remarks.warn(f"Column {column} has no distance, so that side is not assessed.")

    def of_kind(self, *kinds: Kind) -> list[Column]:
        return [column for column in self.every if column.meaning.kind in kinds]

    def read(self, row: Row) -> Read:
        """Raises InputError."""
        self._check_width(row)
        entries, problems = self._entries(row), Problems()
        read = Read({}, set(), self._results(row), [])
        chosen: dict[str, Entry] = {}
        for name, own in entries.items():
            if not self.inputs[name].one_of and name != GAIN and not self.inputs[name].evidence:
                with problems:
                    chosen[name] = choose(self.inputs[name], own, None if self._is_by_side(own) else self.remarks)
                    read.values[name] = self._by_side(row, own) if self._is_by_side(own) else chosen[name].text
                    self.as_input.update(each.column.place for each in own)
        problems.raise_any()
        if DISTANCE not in entries and DISTANCE not in self.settings and DISTANCE in self.inputs:
            self._distance_from_header(read)
        power = read_power(self, row, entries, chosen, read)
        for name, own in entries.items():
            if self.inputs[name].evidence and not self.inputs[name].one_of and name not in read.values:
                own = scaled(self, row, own, power) if self.inputs[name].is_number else own
                read.values[name] = (
                    self._by_side(row, own)
                    if self._is_by_side(own)
                    else choose(self.inputs[name], own, self.remarks).text
                )
                self.as_input.update(each.column.place for each in own)
        order = {name: place for place, name in enumerate(entries)}
        return read._replace(
            values=dict(sorted(read.values.items(), key=lambda pair: order.get(pair[0], order.get(POWER, 0))))
        )

    def _check_width(self, row: Row) -> None:
        extra = [place for place in range(len(self.every), len(row.cells)) if not is_nothing(row.cells[place])]
        # In a CSV file, an unquoted comma pushes all later cells one column on.
        if extra and (self.sheet.delimiter == "," or any(is_numeric(row.cells[place]) for place in extra)):
            hint = "give that column a header; in a CSV file, put quotes round a cell that holds a comma"
            raise refuse("table", "this row has more cells than the header", self.sheet.at(row.line, extra[0]), hint)

    def _entries(self, row: Row) -> dict[str, list[Entry]]:
        entries: dict[str, list[Entry]] = {}
        problems = Problems()
        for column, cell in [*((each, row.cell(each.place)) for each in self.columns), *self.stated]:
            at, declared = (
                self.sheet.at(row.line, column.place) if column.place >= 0 else column.at,
                column.meaning.input,
            )
            if not is_nothing(cell):
                with problems:
                    entry = read_entry(cell, column, at, self.marks.get(column.place, Marks(self.mark)))
                    entries.setdefault(column.meaning.name, []).append(entry)
            elif not cell.strip() and declared and declared.default is not None:
                is_tolerance = any(each.tolerance == declared.name for each in self.inputs.values())
                self.remarks.at_cell(f"Empty cells take the default {declared.name}", at, is_note=not is_tolerance)
        problems.raise_any()
        return entries

    def _results(self, row: Row) -> list[Printed]:
        found = []
        for column in self.of_kind(Kind.RESULT):
            cell, at = row.cell(column.place), self.sheet.at(row.line, column.place)
            if isinstance(cell, Unsound) or is_error(cell):
                self.remarks.at_cell("Results that the spreadsheet did not calculate are not checked", at)
            elif is_numeric(cell):
                text = text_at(printed_text(cell, column, self.marks[column.place]), at)
                found.append(Printed(column, text, column.meaning.figures, column.meaning.sure))
        return found

    def numbers(self, row: Row, kind: Kind, like: str) -> list[tuple[Column, float]]:
        own = (each for each in self.of_kind(kind) if not is_nothing(row.cell(each.place)))
        return [
            (
                each,
                read_number(
                    row.cell(each.place), each, self.sheet.at(row.line, each.place), self.marks[each.place], unit(like)
                ),
            )
            for each in own
        ]

    def _is_by_side(self, entries: Sequence[Entry]) -> bool:
        return bool(self.positions) and any(each.column.meaning.side for each in entries)

    def _by_side(self, row: Row, entries: Sequence[Entry]) -> Node:
        declared, at = entries[0].column.meaning.input, entries[0].text.at
        assert declared
        for entry in (each for each in entries if each.column.meaning.side not in ("", *self.positions)):
            raise refuse(
                "conflict", f"column {entry.column} is for a side that has no distance", entry.text.at, "add one"
            )
        values = []
        for side in self.positions:
            if own := [each for each in entries if each.column.meaning.side in (side, "")]:
                values.append((text_at(side, at), choose(declared, own, None).text))
            elif declared.name == DISTANCE:
                column = next(each for each in self.columns if each.meaning.side == side)
                hint = Hint("fill it in, or leave that side out for all with ", column.flag("ignore"))
                raise refuse(
                    "missing-key",
                    f"column {column} has a distance in other rows, but none here",
                    self.sheet.at(row.line, column.place),
                    hint,
                )
        return map_at(values, at)

    def _distance_from_header(self, read: Read) -> None:
        stated = [
            each
            for each in self.every
            if each.meaning.at and not (each.meaning.input and each.meaning.input.measured_at)
        ]
        stated = [
            each
            for each in stated
            if each.meaning.kind is Kind.RESULT or (each.meaning.input and each.meaning.input.evidence)
        ]
        if stated and not any(each.meaning.name == DISTANCE for each in self.columns):
            nearest = min(stated, key=lambda each: read_value(each.meaning.at, unit("m")).amounts[0].value)
            read.values[DISTANCE] = text_at(nearest.meaning.at, nearest.at)
            self.remarks.note(f"The distance, {nearest.meaning.at}, is taken from the header of column {nearest}.")
