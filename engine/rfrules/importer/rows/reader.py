"""Turn one row of a table into the inputs of a transmitter, and the results that it prints."""

import math
from collections.abc import Mapping, Sequence

from rfrules.errors import Position, Problems, refuse
from rfrules.files.tree import Node, map_at, text_at
from rfrules.hints import Hint
from rfrules.importer.cells import Row, Spanned, Unsound, is_error, is_nothing, is_numeric
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.doubts.chains import is_of_several_antennas
from rfrules.importer.meanings.entries import Entry, printed_text, read_entry, read_number
from rfrules.importer.meanings.marks import TableMarks
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Manner
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.rows.alternatives import check_against_settings, gains_with_loss, sets_of_alternatives, take_power
from rfrules.importer.rows.antennas import Feed, antenna_gains, listed
from rfrules.importer.rows.band_names import frequency_by_name
from rfrules.importer.rows.choosing import choose
from rfrules.importer.rows.excesses import excesses_of
from rfrules.importer.rows.measurements import scaled_measurements
from rfrules.importer.rows.powers import Excess, Factor, Ranking, multiplied
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.rows.row_values import Printed, RowValues
from rfrules.importer.words.headers import unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.registry import unit

_MOST_CHAINS = 256
_CAPTIONS = 20


class RowReader:
    """It reads the rows under one reading, in which each column has one meaning."""

    def __init__(
        self,
        table: Table,
        columns: Sequence[Column],
        marks: TableMarks,
        vocabulary: Vocabulary,
        settings: Mapping[str, Node] = {},
        believes_excess: bool = False,
    ) -> None:
        """The inputs in `settings` take the place of their columns.

        With `believes_excess`, a row's input is raised to what a higher figure in that row says.
        """
        self.table, self.every, self.marks, self.vocabulary, self.settings = table, columns, marks, vocabulary, settings
        self.believes_excess, self.remarks = believes_excess, Remarks()
        self.columns = [each for each in columns if each.meaning.input and each.meaning.name not in settings]
        """Those that give an input."""
        self.gave_values: set[int] = set()
        """The places of the columns that were an input, and not a result, in some row."""
        self._by_kind = {kind: [each for each in columns if each.meaning.kind is kind] for kind in Kind}
        sides = [each for each in self.columns if each.meaning.name == vocabulary.distance and each.meaning.side]
        present = [each for each in sides if any(not is_nothing(line.row.cell(each.place)) for line in table.lines)]
        self.positions = list(dict.fromkeys(each.meaning.side for each in present)) if len(sides) > 1 else []
        for column in (each for each in sides if each not in present and self.positions):
            self.remarks.warn(f"Column {column} has no distance, so that side is not assessed.")

    def of_kind(self, *kinds: Kind) -> list[Column]:
        return [column for kind in kinds for column in self._by_kind[kind]]

    def read(self, row: Row, section: str = "") -> RowValues:
        """Raises InputError."""
        self._check_width(row)
        read = self._read(row, section, [])
        if self.believes_excess or any(each.column.stated for each in read.rivals):
            believed = [each for each in self.excesses(read) if self.believes_excess or each.entry.column.stated]
            return self._read(row, section, believed) if believed else read
        return read

    def excesses(self, read: RowValues) -> list[Excess]:
        return excesses_of(read, self.settings, self.vocabulary, self.remarks)

    def _read(self, row: Row, section: str, believed: Sequence[Excess]) -> RowValues:
        inputs, gain = self.vocabulary.inputs, lexicon().roles.gain
        entries, read = self._entries(row), RowValues(printed=self._results(row))
        read.unsure = {name for name, own in entries.items() if len({e.text for e in own if e.column.stated}) > 1}
        plain = {name: own for name, own in entries.items() if not inputs[name].one_of and name != gain}
        chosen = self._take(row, {name: own for name, own in plain.items() if not inputs[name].evidence}, read)
        gains: Sequence[Entry] = antenna_gains(entries.get(gain, []), self.remarks)
        gains = gains_with_loss(gains, chosen.get(lexicon().roles.loss), self.settings, read, self.remarks)
        read.values.update(listed(gains))
        for names in sets_of_alternatives(entries, self.vocabulary):
            tolerance = inputs[names[0]].tolerance
            spread = chosen[tolerance].amount.value if tolerance in chosen else 1.0
            ranking = Ranking(inputs.get(tolerance), spread, *self._offsets(row, believed), self.remarks, read.excesses)
            feed = Feed(gains, self._count(row), self._is_mimo(row), ranking)
            take_power(names, entries, feed, self.vocabulary, read)
        check_against_settings(read, self.settings, self.vocabulary)
        if measured := {name: own for name, own in plain.items() if inputs[name].evidence}:
            measured = scaled_measurements(
                measured, self._factors(row, Kind.SCALE), self.vocabulary, read, self.remarks
            )
            self._take(row, {name: self._raised(own, believed) for name, own in measured.items()}, read)
        if self.vocabulary.band.name not in self.settings:
            self._take_band_name(row, section, entries.get(self.vocabulary.band.name, []), read)
        self.gave_values |= {each.column.place for own in entries.values() for each in own} - {
            each.column.place for each in read.printed
        }
        order = {name: place for place, name in enumerate(entries)}
        first_power = order.get(self.vocabulary.power, 0)
        read.values = dict(sorted(read.values.items(), key=lambda pair: order.get(pair[0], first_power)))
        return read

    def _take(self, row: Row, entries: Mapping[str, Sequence[Entry]], read: RowValues) -> dict[str, Entry]:
        chosen, problems = {}, Problems()
        for name, own in entries.items():
            with problems:
                is_by_side = bool(self.positions) and any(each.column.meaning.side for each in own)
                chosen[name] = choose(self.vocabulary.inputs[name], own, None if is_by_side else self.remarks)
                read.values[name] = self._by_side(row, own) if is_by_side else chosen[name].text
        problems.raise_any()
        return chosen

    def _take_band_name(self, row: Row, section: str, given: Sequence[Entry], read: RowValues) -> None:
        """Where no column gives the row's frequency, its labels may, or else the table's captions."""
        name = self.vocabulary.band.name
        is_a_stated_band = any(each.column.stated and each.spelled and each.spelled.amounts[1:] for each in given)
        read.unsure |= {name} if is_a_stated_band else set()
        if any(not each.column.stated or each.column.lines for each in given):
            read.unsure |= {name} if all(each.says("band") and each.says("nominal_band") for each in given) else set()
            return
        channels = [
            each
            for each in self.of_kind(Kind.LABEL)
            if each.meaning.says("channel") and "hz" in row.cell(each.place).lower()
        ]
        labels = [(each, row.cell(each.place)) for each in (*self.of_kind(*NAMING), *channels) if not each.stated]
        captions = [] if given else [note.text for note in self.table.notes[:_CAPTIONS]]
        if found := frequency_by_name(labels, section, captions, given, self.remarks):
            read.values[name] = text_at(found, self.table.at(row.line, labels[0][0].place if labels else 0))
            read.unsure |= set() if channels else {name}

    def _cell(self, row: Row, column: Column) -> str:
        if not column.stated:
            return row.cell(column.place)
        return column.stated if column.lines is None or row.line in column.lines else "-"

    def _at(self, row: Row, column: Column) -> Position:
        return column.at if column.stated else self.table.at(row.line, column.place)

    def _check_width(self, row: Row) -> None:
        extra = [place for place in range(len(self.table.headers), len(row.cells)) if not is_nothing(row.cells[place])]
        # In a CSV file, an unquoted comma pushes all later cells one column on.
        if extra and (
            self.table.sheet.delimiter == ","
            or any(unit_in(row.cells[at]) or is_numeric(row.cells[at]) for at in extra)
        ):
            hint = "give that column a header; in a CSV file, put quotes round a cell that holds a comma"
            raise refuse("table", "this row has more cells than the header", self.table.at(row.line, extra[0]), hint)

    def _entries(self, row: Row) -> dict[str, list[Entry]]:
        entries: dict[str, list[Entry]] = {}
        problems = Problems()
        for column in self.columns:
            cell, declared = self._cell(row, column), column.meaning.input
            if not is_nothing(cell):
                with problems:
                    self._check_span(row, column)
                    entry = read_entry(cell, column, self._at(row, column), self.marks.of(column.place))
                    entries.setdefault(column.meaning.name, []).append(entry)
            elif not cell.strip() and declared and declared.default is not None:
                is_tolerance = any(each.tolerance == declared.name for each in self.vocabulary.inputs.values())
                said = f"Empty cells take the default {declared.name}"
                self.remarks.at_cell(said, self._at(row, column), is_note=not is_tolerance)
        problems.raise_any()
        return entries

    def _check_span(self, row: Row, column: Column) -> None:
        """One number cannot be the value of two inputs, nor of one in two units."""
        if not column.stated and isinstance(row.cell(column.place), Spanned) and not self.table.places:
            left, own = self.every[column.place - 1], column.meaning
            if (left.meaning.name, left.meaning.unit) != (own.name, own.unit):
                message = f"one merged cell stands under both {left} and {column}"
                raise refuse("ambiguous", message, self._at(row, column), "split it, and give each column its value")

    def _results(self, row: Row) -> list[Printed]:
        found = []
        for column in (each for each in self.of_kind(Kind.RESULT, Kind.UNKNOWN) if not each.stated):
            cell, meaning = row.cell(column.place), column.meaning
            if isinstance(cell, Unsound) or is_error(cell):
                self.remarks.at_cell(
                    "Results that the spreadsheet did not calculate are not checked", self._at(row, column)
                )
            elif is_numeric(cell) and not isinstance(cell, Spanned):
                text = text_at(printed_text(cell, column, self.marks.of(column.place)), self._at(row, column))
                found.append(Printed(column, text, meaning.figures, meaning.sure))
        return found

    def _factors(self, row: Row, kind: Kind) -> list[Factor]:
        factors = []
        for column in self.of_kind(kind):
            if not is_nothing(cell := self._cell(row, column)):
                value = read_number(cell, column, self._at(row, column), self.marks.of(column.place), unit(""))
                shown = unit_in(cell) or column.meaning.unit
                if kind is Kind.OFFSET and shown == "%":
                    value += 1
                if kind is Kind.OFFSET and value <= 0:
                    hint = Hint("correct it, or give ", column.flag("ignore"))
                    raise refuse("range", f"{cell} cannot multiply a power", self._at(row, column), hint)
                if kind is Kind.OFFSET:  # whichever sign a table gives it, it adds
                    value = max(value, 1 / value if shown == "dB" else 1)
                text = f"+ {10 * math.log10(value):.4g} dB" if shown == "dB" and value else f"· {value:.4g}"
                factors.append(Factor(column._replace(at=self._at(row, column)), value, text))
        return factors

    def _offsets(self, row: Row, believed: Sequence[Excess]) -> tuple[list[Factor], list[Factor]]:
        """The factors on a measured power, and those on any."""
        factors = self._factors(row, Kind.OFFSET)
        on_top = [e for e in factors if Manner.ON_TOP in e.column.meaning.manners or e.column.meaning.says("carriers")]
        of_powers = [each for each in believed if each.counted.column.meaning.is_power]
        return [each for each in factors if each not in on_top], [*on_top, *_highest(of_powers)]

    def _raised(self, entries: Sequence[Entry], believed: Sequence[Excess]) -> list[Entry]:
        of_measurements = [each for each in believed if not each.counted.column.meaning.is_power]
        return [
            multiplied(entry, _highest([e for e in of_measurements if e.counted.column == entry.column]), self.remarks)
            for entry in entries
        ]

    def _count(self, row: Row) -> int | None:
        counts = self._factors(row, Kind.COUNT)
        for count in (each for each in counts if each.value != int(each.value) or not 1 <= each.value <= _MOST_CHAINS):
            hint = Hint("correct it, or give ", count.column.flag("ignore"))
            raise refuse("range", f"{count.value:g} is no number of chains", count.column.at, hint)
        return max((int(each.value) for each in counts), default=None)

    def _is_mimo(self, row: Row) -> bool:
        return is_of_several_antennas(
            [row.cell(each.place) for each in self.of_kind(*NAMING, Kind.LABEL, Kind.UNKNOWN)]
        )

    def _by_side(self, row: Row, entries: Sequence[Entry]) -> Node:
        declared, at = entries[0].column.meaning.input, entries[0].text.at
        assert declared
        for entry in (each for each in entries if each.column.meaning.side not in ("", *self.positions)):
            message = f"column {entry.column} is for a side that has no distance"
            raise refuse("conflict", message, entry.text.at, "add one")
        values = []
        for side in self.positions:
            if own := [each for each in entries if each.column.meaning.side in (side, "")]:
                values.append((text_at(side, at), choose(declared, own, None).text))
            elif declared.name == self.vocabulary.distance:
                column = next(each for each in self.columns if each.meaning.side == side)
                message = f"column {column} has a distance in other rows, but none here"
                hint = Hint("fill it in, or leave that side out for all with ", column.flag("ignore"))
                raise refuse("missing-key", message, self._at(row, column), hint)
        return map_at(values, at)


def _highest(excesses: Sequence[Excess]) -> list[Factor]:
    found = sorted(excesses, key=lambda each: -each.factor)[:1]
    return [
        Factor(each.entry.column, each.factor, f"· {each.factor:.4g}, to give {each.entry.text},") for each in found
    ]
