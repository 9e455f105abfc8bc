"""Turn one row of a table into the inputs of a transmitter, and the results that it prints."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from rfrules.editions.model import Input
from rfrules.errors import InputError, Problems, refuse
from rfrules.hints import Hint
from rfrules.reading.tree import Node, map_at, text_at
from rfrules.tables.antennas import Count, antenna_gains, feed, listed
from rfrules.tables.cells import Row, Sheet, Unsound, is_error, is_nothing, is_numeric
from rfrules.tables.choosing import choose, conflict
from rfrules.tables.columns import CHAINS, DISTANCE, GAIN, POWER
from rfrules.tables.entries import Entry, printed_text, read_entry, read_number
from rfrules.tables.marks import Marks, column_marks, settled_mark
from rfrules.tables.powers import Power, Ranking
from rfrules.tables.printed import Printed, check_instead, check_printed, figure_value
from rfrules.tables.questions import Column, Question, ask
from rfrules.tables.remarks import Remarks
from rfrules.tables.stated import Stated
from rfrules.tables.vocabulary import Kind, Vocabulary, terms_in
from rfrules.tables.words import is_like, normal
from rfrules.units.precision import equal
from rfrules.units.registry import unit
from rfrules.units.spelling import deviation
from rfrules.units.values import SLACK, read_value

_MOST_CHAINS = 256
LOSS = "cable_loss"
_SAME = 0.0005


class Read(NamedTuple):
    values: dict[str, Node]
    counted: set[str]
    """The inputs that the power holds, or may hold."""
    printed: list[Printed]
    overruns: list[InputError]
    """For each printed power that is more than the inputs give."""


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
        power = self._power(row, entries, chosen, read)
        for name, own in entries.items():
            if self.inputs[name].evidence and not self.inputs[name].one_of and name not in read.values:
                own = self._scaled(row, own, power) if self.inputs[name].is_number else own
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

    def _numbers(self, row: Row, kind: Kind, like: str) -> list[tuple[Column, float]]:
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

    def _scaled(self, row: Row, entries: list[Entry], power: Power | None) -> list[Entry]:
        """Measurements at the maximum power, unless the table has scaled them already."""
        factors = self._numbers(row, Kind.SCALE, "")
        for column, factor in factors:
            if not 1 / SLACK <= factor < 1000:
                hint = Hint("correct it, or give ", column.flag("ignore"))
                raise refuse(
                    "range",
                    f"a scaling factor of {factor:g} is not plausible",
                    self.sheet.at(row.line, column.place),
                    hint,
                )
        is_scaled = any(
            each.meaning.input
            and each.meaning.input.evidence
            and each.meaning.says("scaled", "result")
            and is_numeric(row.cell(each.place))
            for each in self.columns
        )
        raw = [each for each in entries if not each.says("scaled", "result")]
        if not is_like(entries[0].amount.unit.name, "W/kg") and not factors:
            return entries
        if len(raw) < len(entries) or (is_scaled and not factors):
            return entries
        factor = math.prod(max(each, 1.0) for _, each in factors)
        if not factors and any(
            each.meaning.name == "duty_cycle"
            and each.meaning.unit == "%"
            and row.cell(each.place).strip() not in ("", "100")
            for each in self.columns
        ):
            self.remarks.at_cell(
                "Measurements are taken as they stand, and not scaled to a higher duty cycle", raw[0].text.at
            )
        if not factors and power and (factor := power.headroom) > SLACK:
            self.remarks.at_cell("Measurements are scaled from the measured power to the maximum", raw[0].text.at)
        return [each.times(factor) for each in entries] if factors or factor > SLACK else entries

    def _power(self, row: Row, entries: dict[str, list[Entry]], chosen: dict[str, Entry], read: Read) -> Power | None:
        """Of a set of alternatives the first that the edition lists counts, unless the user has named another."""
        gains = antenna_gains(entries[GAIN], self.remarks) if GAIN in entries else []
        self.as_input.update(each.column.place for each in entries.get(GAIN, ()))
        sets: dict[str, list[str]] = {}
        for name in (name for name, each in self.inputs.items() if each.one_of and name in entries):
            sets.setdefault(self.inputs[name].one_of, []).append(name)
        read.values.update(listed(gains))
        if net := [each for each in gains if each.says("loss", "net")]:
            if LOSS in self.settings:
                raise refuse(
                    "conflict",
                    f"column {net[0].column} has the loss in it",
                    self.settings[LOSS].at,
                    "leave this setting out",
                )
            if read.values.pop(LOSS, None):
                self.remarks.note(f"Column {net[0].column} has the loss in it, so that is not taken off again.")
        power = None
        for names in sets.values():
            names.sort(key=lambda name: not any(each.column.meaning.forced for each in entries[name]))
            ranking = self._ranking(row, self.inputs[names[0]], chosen)
            if names[0] == POWER:
                read.values.pop(GAIN, None)
                own, power, printed = feed(entries[POWER], gains, ranking, self._count(row), self._is_mimo(row))
                if CHAINS in own and CHAINS not in self.inputs:
                    raise refuse(
                        "unknown-key",
                        "this revision of the edition has no chains",
                        power.chosen.text.at,
                        "give the total power and the directional gain",
                    )
            else:
                self._check_one_antenna(entries[names[0]])
                power = ranking.choose(entries[names[0]])
                own, printed = {names[0]: power.chosen.text}, []
            if own.get(names[0]) is power.chosen.text and len(names) > 1 and names[1] in self.vocabulary.figures:
                power = self._as_calculated_from(power, {**read.values, **own}, names[1], entries[names[1]])
                own[names[0]] = power.chosen.text
            before = {**read.values, **own}
            read.values.update(own)
            for name in (*power.chosen.includes, *(self.inputs[other].needs for other in names[1:])):
                read.values.pop(name, None)
            self._check_doubts(power.chosen, chosen, read)
            printed += [(names[0], each) for each in power.restated]
            self.as_input.update(
                e.column.place for e in entries[names[0]] if all(e is not other for _, other in printed)
            )
            spares = [
                (name, each)
                for name in names[1:]
                for each in entries[name]
                if not (CHAINS in own and each.column.meaning.tag)
            ]
            self._check_printed(power.chosen, [*printed, *spares], before, read)
        return power

    def _as_calculated_from(
        self, power: Power, values: Mapping[str, Node], figure: str, printed: Sequence[Entry]
    ) -> Power:
        """Of two spellings that agree, the one that the row's results were worked out from."""
        for other in (each for each in power.restated if deviation(each.amount, power.chosen.amount.value) < _SAME):
            value = figure_value(self.vocabulary.editions[0], {**values, other.column.meaning.name: other.text}, figure)
            if value and other.amount.unit.per_decade and all(each.amount.is_rounding_of(value) for each in printed):
                return Power(
                    other, [power.chosen if each is other else each for each in power.restated], power.headroom
                )
        return power

    def _ranking(self, row: Row, declared: Input, chosen: Mapping[str, Entry]) -> Ranking:
        factors = self._numbers(row, Kind.OFFSET, "")
        offset = math.prod(
            max(each, 1 / each) for column, each in factors if each and not column.meaning.says("carriers")
        )
        carriers = math.prod(max(each, 1) for column, each in factors if column.meaning.says("carriers"))
        spread = chosen[declared.tolerance].amount.value if declared.tolerance in chosen else 1.0
        return Ranking(self.inputs.get(declared.tolerance), spread, offset, carriers, self.remarks)

    def _count(self, row: Row) -> Count | None:
        counts = self._numbers(row, Kind.COUNT, "")
        for column, number in counts:
            if number != int(number) or not 1 <= number <= _MOST_CHAINS:
                hint = Hint("correct it, or give ", column.flag("ignore"))
                raise refuse("range", f"{number:g} is no number of chains", self.sheet.at(row.line, column.place), hint)
        return max(
            (Count(column, int(number)) for column, number in counts), key=lambda each: each.number, default=None
        )

    def _is_mimo(self, row: Row) -> bool:
        return any(
            "several" in terms_in(normal(row.cell(each.place)))
            for each in self.of_kind(Kind.NAME, Kind.QUALIFIER, Kind.LABEL)
        )

    def _check_one_antenna(self, entries: Sequence[Entry]) -> None:
        tagged = {each.column.meaning.tag: each for each in entries}
        if len(tagged) > 1 and "" not in tagged:
            first, second, *_ = tagged.values()
            message = f"columns {first.column} and {second.column} are for different antennas, which may add up"
            raise refuse(
                "ambiguous", message, second.text.at, "add a column with the total, or give each antenna a row"
            )

    def _check_doubts(self, power: Entry, chosen: Mapping[str, Entry], read: Read) -> None:
        meaning = power.column.meaning
        read.counted.update(power.includes | meaning.may_include)
        for name in (power.includes | meaning.may_include) & self.settings.keys():
            message = f"column {power.column} is headed as if the {name} were already counted in it"
            raise refuse("conflict", message, self.settings[name].at, "leave this setting out, or change that header")
        for name in meaning.may_include & read.values.keys():
            if not equal(chosen[name].amount.value, getattr(self.inputs[name].default, "value", 1)):
                choices = [
                    chosen[name].column.choice("ignore", "it is"),
                    power.column.choice(meaning.name, "it is not"),
                ]
                doubt = f"may have the {name} of column {chosen[name].column} counted in it already"
                raise ask(
                    power.column,
                    power.text,
                    doubt,
                    Question.of(choices[chosen[name].column.place < 0 :]),
                    power.text.at,
                )

    def _check_printed(
        self, power: Entry, spares: list[tuple[str, Entry]], before: Mapping[str, Node], read: Read
    ) -> None:
        edition, name = self.vocabulary.editions[0], power.column.meaning.name
        used = {**read.values, **self.settings}
        for printed in (
            each for each in read.printed if name == POWER and each.figures[:1] in ((POWER,), ("eirp",)) and each.sure
        ):
            with suppress(InputError):  # one that cannot be read is listed as unchecked
                column = printed.column._replace(
                    meaning=self.vocabulary.as_input(printed.column.meaning, self.inputs[POWER])
                )
                entry = read_entry(printed.text, column, printed.text.at, Marks("."))
                found = [check_printed(edition, used, power, figure, entry) for figure in printed.figures]
                if (known := [each for each in found if not each.is_open]) and all(each.overrun for each in known):
                    read.overruns.append(conflict(entry, power, "is more than follows from"))
        for figure, entry in spares:
            if figure not in self.vocabulary.figures:
                instead = {
                    key: node
                    for key, node in before.items()
                    if key not in (name, CHAINS, self.inputs[figure].tolerance)
                }
                fault = check_instead(edition, (used, {**instead, figure: entry.text, **self.settings}), power, entry)
                read.overruns.extend(filter(None, [fault]))
                self.as_input.add(entry.column.place)
                continue
            checked = check_printed(edition, used, power, figure, entry)
            read.printed.append(checked.printed)
            if checked.is_open or (checked.overrun and power.column.meaning.forced and figure == POWER != name):
                self.remarks.at_cell(
                    f"Column {entry.column} is not used, and cannot be confirmed from the inputs", entry.text.at
                )
            elif checked.overrun:
                read.overruns.append(checked.overrun)
