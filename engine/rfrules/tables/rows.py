"""Turn one row of a table into the inputs of a transmitter."""

import re
from collections.abc import Mapping, Sequence

from rfrules.errors import Problems, refuse
from rfrules.hints import Hint
from rfrules.reading.tree import Node
from rfrules.tables.alternatives import check_spare
from rfrules.tables.cells import Row, Uncalculated, is_nothing, is_numeric
from rfrules.tables.choosing import choose, factor
from rfrules.tables.columns import Column
from rfrules.tables.entries import Entry, read_entry
from rfrules.tables.headers import IGNORE, NAME, words
from rfrules.tables.layout import Layout
from rfrules.tables.marks import Marks, column_marks, settled_mark
from rfrules.units.precision import equal

_ROW_IN_A_CELL = re.compile(r"(?:[;,|\t][-+]?\d[^;,|\t]*){3}")


class RowReader:
    """Remembers which columns it has used, so that the others can be named."""

    def __init__(self, layout: Layout, settings: Mapping[str, Node], mark: str | None = None) -> None:
        """The inputs in `settings` take the place of their columns."""
        self.layout, self.settings, self.inputs = layout, settings, layout.vocabulary.inputs
        self.columns = [
            each for each in layout.columns if each.meaning.input and each.meaning.input.name not in settings
        ]
        self.mark = mark or settled_mark(row.cell(column.place) for row in layout.sample for column in self.columns)
        self.marks = {
            place: Marks(mark)
            if mark
            else column_marks((row.cell(place) for row in layout.sample), self.mark, layout.sheet.delimiter)
            for place, *_ in self.columns
        }
        self.used: set[int] = set()
        self.counted: set[str] = set()
        """The inputs that the power of the last row holds, or may hold."""
        self._names = [column.place for column in layout.of_role(NAME)]
        self._heading = [[words(cell) for cell in row.cells if cell.strip()] for row in layout.heading]

    def is_remark(self, row: Row) -> bool:
        """Whether a row is plainly no transmitter: empty, a sentence, a total, or the header again."""
        filled = [cell for cell in row.cells if not is_nothing(cell)]
        if not filled or [words(cell[:200]) for cell in row.cells if cell.strip()] in self._heading:
            return True
        if len(set(filled)) == 1 and len(filled[0].split()) > 3 and not _ROW_IN_A_CELL.search(filled[0]):
            return True
        bands = (row.cell(each.place) for each in self.columns if each.meaning.input and each.meaning.input.is_band)
        return self.layout.vocabulary.is_note(filled[0]) and not any(
            is_numeric(c) and len(c.split()) < 6 for c in bands
        )

    def is_data(self, row: Row) -> bool:
        """Whether a row is, or may be meant as, a transmitter. Remarks and the titles of sections are not."""
        if self.is_remark(row):
            return False
        filled = {cell for cell in row.cells if not is_nothing(cell)}
        if len(filled) == 1:
            return any(
                _ROW_IN_A_CELL.search(cell)
                or isinstance(cell, Uncalculated)
                or (is_numeric(cell) and cell != row.cell(0))
                for cell in filled
            )
        own = [(each.meaning.input, row.cell(each.place)) for each in self.columns if each.meaning.input]
        needed = {declared.one_of or declared.name for declared, cell in own if not is_nothing(cell)}
        return len(needed) > 1 or any(is_numeric(cell) for _, cell in own)

    def is_nameless(self, row: Row) -> bool:
        return bool(self._names) and not any(row.cell(place).strip() for place in self._names)

    def check_continuation(self, row: Row, above: Row) -> None:
        """A merged cell, saved as CSV, is empty below its first row. That is safe to assume only of a name."""
        for column in self.columns:
            if not row.cell(column.place).strip() and not is_nothing(above.cell(column.place)):
                message = "this cell is empty, like the name; was it merged with the one above?"
                at = self.layout.sheet.at(row.line, column.place)
                raise refuse("ambiguous", message, at, "fill it in, or write - for no value")

    def values(self, row: Row) -> dict[str, Node]:
        """Raises InputError."""
        self._check_width(row)
        entries = self._entries(row)
        values: dict[str, Node] = {}
        sources: dict[str, list[Entry]] = {}
        problems = Problems()
        for name in sorted(entries, key=lambda name: bool(self.inputs[name].tolerance)):  # tolerances first
            tolerance = self.inputs.get(self.inputs[name].tolerance)
            spread = (
                factor(sources[tolerance.name][0].text, tolerance) if tolerance and tolerance.name in sources else 1
            )
            with problems:
                values[name], sources[name] = choose(self.inputs[name], entries[name], tolerance, spread)
        problems.raise_any()
        values = self._one_alternative(values, sources)
        chosen = [entry for name in values for entry in sources[name]]
        doubted = {name for each in chosen for name in each.column.meaning.may_include}
        self.counted = doubted.union(*(each.includes for each in chosen))
        self.used.update(entry.column.place for name in values for entry in sources[name])
        return values

    def _check_width(self, row: Row) -> None:
        width = len(self.layout.columns)
        extra = [place for place in range(width, len(row.cells)) if not is_nothing(row.cells[place])]
        # In a CSV file, an unquoted comma pushes all later cells one column on.
        if extra and (self.layout.sheet.delimiter == "," or any(is_numeric(row.cells[place]) for place in extra)):
            hint = "give that column a header; in a CSV file, put quotes round a cell that holds a comma"
            raise refuse(
                "table", "this row has more cells than the header", self.layout.sheet.at(row.line, extra[0]), hint
            )

    def _entries(self, row: Row) -> dict[str, list[Entry]]:
        entries: dict[str, list[Entry]] = {}
        problems = Problems()
        for column in self.columns:
            if column.meaning.input and not is_nothing(cell := row.cell(column.place)):
                with problems:
                    entry = read_entry(
                        cell, column, self.layout.sheet.at(row.line, column.place), self.marks[column.place]
                    )
                    entries.setdefault(column.meaning.input.name, []).append(entry)
        problems.raise_any()
        return entries

    def _one_alternative(self, values: dict[str, Node], sources: Mapping[str, Sequence[Entry]]) -> dict[str, Node]:
        """Of a set of alternatives the first that the edition lists counts, unless the user has named another."""
        sets: dict[str, list[str]] = {}
        for name in (name for name, each in self.inputs.items() if each.one_of and name in values):
            sets.setdefault(self.inputs[name].one_of, []).append(name)
        for names in sets.values():
            names.sort(key=lambda name: not sources[name][0].column.meaning.forced)
            chosen = sources[names[0]][0]
            used = self._with_only(names[0], names, values, chosen)
            self._check_doubts(chosen, used, sources)
            for name in names[1:] if not chosen.column.meaning.forced else ():
                instead = self._with_only(name, names, values, sources[name][0])
                instead.pop(self.inputs[name].tolerance, None)  # whether it is included is open, so do not add it
                edition = self.layout.vocabulary.editions[0]
                check_spare(edition, {**used, **self.settings}, {**instead, **self.settings}, chosen, sources[name][0])
            values = used
        return values

    def _with_only(self, name: str, names: Sequence[str], values: Mapping[str, Node], entry: Entry) -> dict[str, Node]:
        """The row without the other alternatives, what only they need, and what this one already includes."""
        others = [other for other in names if other != name]
        dropped = {*others, *(self.inputs[other].needs for other in others), *entry.includes}
        return {key: value for key, value in values.items() if key not in dropped}

    def _check_doubts(self, chosen: Entry, used: Mapping[str, Node], sources: Mapping[str, Sequence[Entry]]) -> None:
        for name in (chosen.includes | chosen.column.meaning.may_include) & self.settings.keys():
            message = f"column {chosen.column} is headed as if the {name} were already counted in it"
            raise refuse("conflict", message, self.settings[name].at, "leave this setting out, or change that header")
        for name in chosen.column.meaning.may_include & used.keys():
            other, default = sources[name][0], self.inputs[name].default
            if not (other.spelled and equal(other.spelled.amounts[0].value, getattr(default, "value", 1))):
                raise _doubt(chosen, other.column, name)


def _doubt(chosen: Entry, other: Column, name: str) -> Exception:
    declared = chosen.column.meaning.input
    assert declared
    hint = Hint("if it is, give ", other.flag(IGNORE), "; if not, give ", chosen.column.flag(declared.name))
    return refuse("ambiguous", f"the {name} may already be counted in column {chosen.column}", chosen.text.at, hint)
