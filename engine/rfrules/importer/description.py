"""Say how a table was read: what each column is, and what was left out."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import filterfalse, islice

from rfrules.devices.device_files import ColumnReading, Unchecked, unchecked_entry
from rfrules.hints import Hint, Part, as_flag
from rfrules.importer.cells import brief, is_nothing, is_numeric
from rfrules.importer.layout.figures import stated_in
from rfrules.importer.layout.table import Note
from rfrules.importer.meanings.looks import choice_in, looks_of
from rfrules.importer.meanings.meaning import CALCULATING, NAMING, Column, Kind, Manner
from rfrules.importer.meanings.notes.corrections import correction_warning, is_a_correction
from rfrules.importer.rows.reader import RowReader
from rfrules.importer.rows.remarks import some
from rfrules.importer.rows.row_values import Printed
from rfrules.importer.words.headers import suits, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of_prose

_SAID = {
    Kind.QUALIFIER: "name",
    Kind.COUNT: "number of chains",
    Kind.SCALE: "scaling factor",
    Kind.OFFSET: "added to the measured power",
    Kind.TOGETHER: "all rows transmit together",
    Kind.TRANSMITTER: "a further transmitter",
    Kind.UNKNOWN: "not recognised",
}
_LOOKED_AT = 200
_MOST_OFFERED = 4


class Description:
    def __init__(self, reader: RowReader, results: Mapping[int, str] = {}) -> None:
        """`results` holds the figure of each column of results; it is empty text for one that is unchecked."""
        self._reader, self._table, self._results = reader, reader.table, results

    def columns(self) -> list[ColumnReading]:
        every = self._reader.every
        own = [each for each in every if not each.stated and (each.header or self._cells(each))]
        return [self.column(each) for each in (*own, *(each for each in every if each.stated and _counts(each)))]

    def column(self, column: Column) -> ColumnReading:
        is_label = column.meaning.kind in (Kind.LABEL, *NAMING)
        of_cells = (unit_in(cell) for cell in self._cells(column) if is_numeric(cell))
        unit = "" if is_label else column.meaning.unit or ", ".join(dict.fromkeys(filter(None, of_cells)))
        return {"column": column.letter, "header": column.header, "meaning": str(self._meaning(column)), "unit": unit}

    def unchecked(self, cells: Sequence[tuple[Printed, str]]) -> list[Unchecked]:
        found: dict[tuple[int, str], Unchecked] = {}
        for printed, reason in cells:
            entry = unchecked_entry(self.column(printed.column), [], reason)
            at = printed.text.at
            found.setdefault((printed.column.place, reason), entry)["cells"].append(at.cell or f"line {at.line}")
        return list(found.values())

    def notes(self) -> list[str]:
        used = {each.at.line for each in self._reader.every if each.stated and _counts(each)}
        left_out = [(row.line, " ".join(row.filled[:1])) for row in self._table.totals]
        left_out += [(each.at.line, each.text) for each in self._table.notes if each.at.cell and not each.is_listed]
        rows = [f"{line} '{brief(text, 100)}'" for line, text in sorted(left_out) if line not in used]
        notes = [*self._table.sheet.notes, *([f"Rows left out: {some(rows, '; ')}."] if rows else [])]
        notes += ["Commas are read as decimal marks."] if self._reader.marks.decimal == "," else []
        for column in (each for each in self._reader.columns if each.stated):
            rows_of = f", in row {some(list(map(str, sorted(column.lines))))}" if column.lines else ""
            notes.append(
                f"The {column.meaning.name.replace('_', ' ')} {column.stated} is taken from {column}{rows_of}."
            )
        return [*notes, *self._table.remarks, *self._reader.remarks.notes]

    def warnings(self, later_notes: Sequence[Note] = ()) -> list[str]:
        """`later_notes` are those of a long table that came too late to be read."""
        warnings = [
            warning for column in self._reader.every if not column.stated for warning in self._of_column(column)
        ]
        for note in (*self._table.notes, *later_notes)[:_LOOKED_AT]:
            if "together" in terms_of_prose(note.text):
                warnings.append(
                    f"Line {note.at.line} is about transmitting together, and is not used: '{brief(note.text, 120)}'."
                )
        warnings += [correction_warning(each.header) for each in self._reader.of_kind(Kind.CORRECTION)]
        warnings += [correction_warning(each.text) for each in later_notes if is_a_correction(each.text)]
        for note in later_notes:
            if any(unit_in(each.value) for each in stated_in(note)):
                warnings.append(
                    f"Row {note.at.line} is no transmitter, and its figures are not used: '{brief(note.text, 80)}'."
                )
        return [*warnings, *self._table.warnings, *self._reader.remarks.warnings]

    def passed_over(self) -> dict[str, str]:
        """For each required input, the figures in its unit that were taken for something else."""
        hints = {}
        for declared in (each for each in self._reader.vocabulary.columns.values() if each.role):
            parts: list[Part] = []
            others = [each for each in self._reader.every if each.meaning.name != declared.name]
            fitting = [
                each
                for each in others
                if (unit := self.column(each._replace(meaning=each.meaning.as_kind(Kind.UNKNOWN)))["unit"])
                and suits(unit, declared)
            ]
            for column in fitting[:_MOST_OFFERED]:
                parts += [f"; {column.title} was not taken for it, and can be with ", column.flag(declared.name)]
            hints[declared.name] = Hint(*parts)
        return dict(hints)

    def _cells(self, column: Column) -> list[str]:
        if column.stated:
            return [column.stated]
        cells = (line.row.cell(column.place) for line in self._table.lines)
        return list(islice(filterfalse(is_nothing, cells), _LOOKED_AT))

    def _meaning(self, column: Column) -> str:
        meaning = column.meaning
        if meaning.name in self._reader.settings:
            return "replaced by a setting"
        if not self._cells(column):
            return "empty"
        is_only_a_result = not meaning.input or not self._is_ever_input(column)
        if is_only_a_result and (figure := self._results.get(column.place)):
            return f"result: {figure}"
        if meaning.kind is Kind.RESULT or (meaning.input and is_only_a_result and column.place in self._results):
            return "result, unchecked"
        if meaning.kind is Kind.OFFSET and (meaning.says("carriers") or Manner.ON_TOP in meaning.manners):
            return "multiplies the power" if meaning.says("carriers") else "added to the power"
        if meaning.kind is Kind.IGNORE:
            return "left out, as asked" if meaning.forced else "left out"
        if not meaning.input:
            return _SAID.get(meaning.kind, meaning.kind)
        where = f" at {meaning.side}" if meaning.side in self._reader.positions else ""
        where += f" of antenna {meaning.tag}" if meaning.tag else ""
        included = " and ".join(sorted(meaning.includes))
        return meaning.name + where + (f", {included} included" if included else "")

    def _is_ever_input(self, column: Column) -> bool:
        return column.place in self._reader.gave_values

    def _of_column(self, column: Column) -> Iterator[str]:
        reader, meaning, cells = self._reader, column.meaning, self._cells(column)
        numbers, part = list(filter(is_numeric, cells)), lexicon().roles.exposed_part
        if meaning.kind is Kind.UNKNOWN and numbers and not self._results.get(column.place):
            yield f"The column {column}, which holds '{brief(numbers[0])}', is not recognised, and is left out."
        elif meaning.kind in (Kind.UNKNOWN, Kind.LABEL, Kind.NAME) and not meaning.forced and cells and not numbers:
            given = {*reader.settings, *(each.meaning.name for each in reader.every)}
            for declared in reader.vocabulary.inputs.values():
                is_open = declared.choices and declared.name not in given and declared.name not in lexicon().choices
                if is_open and "true" not in declared.choices and all(choice_in(cell, declared) for cell in cells):
                    flag = as_flag(column.flag(declared.name))
                    yield f"The column {column} looks like the {declared.name}. It counts as that only with {flag}."
        elif meaning.input and meaning.input.excuses and meaning.says("limb") and part not in reader.settings:
            yield f"Column {column} is held to the limit for the body. If only limbs are exposed, set {part}."
        elif _is_name_of_band(column) and "cells:ranges" not in looks_of(cells, meaning.unit):
            yield f"The frequency is taken from column {column}. The edge of that band may be less favourable."


def _is_name_of_band(column: Column) -> bool:
    meaning = column.meaning
    return (
        bool(meaning.input)
        and meaning.says("band")
        and meaning.says("nominal_band")
        and not meaning.says("low", "high")
    )


def _counts(column: Column) -> bool:
    return column.meaning.kind in CALCULATING
