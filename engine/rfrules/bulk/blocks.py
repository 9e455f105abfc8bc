"""Turn a block of rows into the values of inputs: by column where that is possible, else row by row."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from rfrules.bulk.column_cells import Cells, Values, read_column
from rfrules.devices.binding import alternatives, bind, presence_faults
from rfrules.devices.device import Source
from rfrules.devices.input_parser import read_input
from rfrules.devices.settings import with_settings
from rfrules.devices.structure import read_structure
from rfrules.editions.edition import Edition, Input
from rfrules.errors import InputError, Position, Problems, suggest
from rfrules.evaluation.input_values import extremes
from rfrules.files.tree import Node, map_at, seq_at, text_at
from rfrules.importer.cells import Row
from rfrules.importer.choice.questions import excess_asked
from rfrules.importer.meanings.doubts.chains import OF_ANY_GAIN
from rfrules.importer.meanings.meaning import Column, Kind, Manner
from rfrules.importer.rows.reader import RowReader
from rfrules.importer.words.headers import read_header
from rfrules.importer.words.terms import without_terms
from rfrules.language.lanes import NAN, Mask, any_of, both, either, settle, unless, where
from rfrules.units.precision import below


class Block(NamedTuple):
    size: int
    values: dict[str, Values]
    errors: dict[int, InputError]
    singles: dict[int, list[Source]]
    """The rows with chains or positions, which fit no column."""


class BlockReader:
    def __init__(self, reader: RowReader, edition: Edition) -> None:
        """Raises InputError for what is wrong with every row."""
        self.reader, self.edition = reader, edition
        self.columns: dict[str, list[Column]] = {}
        for column in reader.columns:
            if column.meaning.input and column.meaning.input.name in edition.inputs:
                self.columns.setdefault(column.meaning.input.name, []).append(column)
        settings = {key: node for key, node in reader.settings.items() if key != "radio"}
        self.fixed = _fixed(settings, edition, reader.vocabulary.inputs)
        present, problems = {*self.columns, *self.fixed} & edition.inputs.keys(), Problems()
        may_name_bands = bool(reader.of_kind(Kind.NAME, Kind.QUALIFIER))
        for name, fault in presence_faults(edition, present):
            if name is None and not (fault.lacks == edition.band.name and may_name_bands):
                hint = "add a column for it, or give one value for all rows"
                problems.add(fault.code, f"the table {fault.message}", Position(reader.table.sheet.file), hint)
        problems.raise_any()
        self.on_top = _on_top(reader, edition)
        self.by_column = (
            all(map(_is_plain, self.columns.values()))
            and len(reader.of_kind(Kind.COUNT, Kind.SCALE, Kind.OFFSET)) == len(self.on_top)
            and not any(
                each.stated or each.meaning.at or each.meaning.manners - {Manner.FROM_ABOVE} for each in reader.columns
            )
            and not any(
                each.meaning.sure and set(each.meaning.figures) & edition.inputs.keys() for each in reader.every
            )
            and not any(reader.vocabulary.counted_with(each.meaning.includes) & present for each in reader.columns)
        )

    def read(
        self,
        cells: Mapping[int, Cells],
        size: int,
        row_at: Callable[[int], Row],
        odd: Mask = False,
        most_errors: int = 0,
    ) -> Block:
        """`cells` holds the columns by their place, and `odd` marks rows to read one by one.

        With `most_errors`, reading stops at so many, and the block is fit for nothing else.
        """
        values = {name: self._merged(columns, cells) for name, columns in self.columns.items() if self.by_column}
        for column in self.on_top if self.by_column else ():
            added = read_column(column.stated or cells[column.place], column, self.reader.marks.of(column.place))
            values = {
                name: _raised(own, added) if self.edition.inputs[name].tolerance else own
                for name, own in values.items()
            }
        unread = reduce(either, (each.unread for each in values.values()), either(odd, not self.by_column))
        if values.keys() & self.fixed.keys():  # a setting implies an input that has a column too
            unread = True
        values |= self.fixed
        unread = either(unread, any_of([self._ill_assorted(values), *(each.unread for each in self.fixed.values())]))
        block = Block(size, values, {}, {})
        if unread is not False:
            self._read_rows(block, np.flatnonzero(np.broadcast_to(unread, size)), row_at, most_errors)
        return block

    def sources(self, row: Row) -> list[Source]:
        """One row, read as `assess` would read it. Raises InputError."""
        at, problems = self.reader.table.at(row.line, None), Problems()
        read = self.reader.read(row)
        if excesses := self.reader.excesses(read):
            raise InputError(excess_asked(excesses[:1], ""))
        values: dict[str, Node] = {**read.values, **self.reader.settings}
        start = map_at([("transmitters", seq_at([map_at([("name", text_at(f"row {row.line}", at))], at)], at))], at)
        if self.reader.positions:
            start["positions"] = seq_at((text_at(each, at) for each in self.reader.positions), at)
        device = read_structure(with_settings(start, values, self.edition.inputs), problems)
        sources = bind(device, self.edition, problems)
        problems.raise_any()
        return sources

    def _merged(self, columns: Sequence[Column], cells: Mapping[int, Cells]) -> Values:
        first, *others = (read_column(cells[each.place], each, self.reader.marks.of(each.place)) for each in columns)
        for other in others:
            unread = either(first.unread, other.unread)
            if columns[0].meaning.input is self.reader.vocabulary.inputs[self.edition.band.name]:
                lower, upper = (first, other) if columns[0].meaning.says("low") else (other, first)
                unread = either(unread, both(both(lower.present, upper.present), settle(below(upper.high, lower.low))))
            low, high = np.fmin(first.low, other.low), np.fmax(first.high, other.high)
            low, high = (each if each.ndim else float(each) for each in (low, high))
            first = Values(low, high, either(first.present, other.present), unread)
        return first

    def _ill_assorted(self, values: Mapping[str, Values]) -> Mask:
        """The rows that do not have exactly one of each set of alternatives, or lack what one of their inputs needs."""
        present = {name: each.present for name, each in values.items()}
        found: Mask = False
        for names in alternatives(self.edition):
            found = either(found, settle(sum(present.get(name, False) for name in names) != 1))
        for name, own in present.items():
            if needs := self.edition.inputs[name].needs:
                found = either(found, unless(own, present.get(needs, False)))
        return found

    def _read_rows(self, block: Block, places: Any, row_at: Callable[[int], Row], most_errors: int) -> None:
        arrays = {
            name: np.array([np.broadcast_to(each, block.size) for each in own[:2]])
            for name, own in block.values.items()
        }
        for array in arrays.values():
            array[:, places] = NAN
        for place in places.tolist():
            try:
                first, *others = sources = self.sources(row_at(place))
                if others or any(given.items or given.bound for given in first.given.values()):
                    block.singles[place] = sources
                    continue
                for name, given in first.given.items():
                    if name not in arrays:
                        arrays[name] = np.full((2, block.size), NAN)
                    arrays[name][:, place] = extremes(given)
            except InputError as error:
                block.errors[place] = InputError(*error.problems)  # without the frames that the first one holds
                if len(block.errors) == most_errors:
                    break
        block.values.update({name: Values(low, high, settle(low == low)) for name, (low, high) in arrays.items()})


def _on_top(reader: RowReader, edition: Edition) -> list[Column]:
    """The offsets that a whole column of powers can take at once, each as if it were a tolerance."""
    powers = [each.meaning.input for each in reader.columns if each.meaning.input and each.meaning.is_power]
    if not powers or any(each.measured_at for each in powers) or powers[0].tolerance not in edition.inputs:
        return []
    offsets = [each for each in reader.of_kind(Kind.OFFSET) if Manner.ON_TOP in each.meaning.manners and not each.lines]
    return [each._replace(meaning=each.meaning.as_input(edition.inputs[powers[0].tolerance])) for each in offsets]


def _raised(powers: Values, added: Values) -> Values:
    factor = where(added.present, added.high, 1.0)
    return Values(powers.low * factor, powers.high * factor, powers.present, either(powers.unread, added.unread))


def _is_plain(columns: Sequence[Column]) -> bool:
    """One column, the two edges of a band, or alternatives in one unit."""
    meanings = [column.meaning for column in columns]
    if meanings[0].input and meanings[0].input.many:
        are_antennas = len({without_terms(read_header(each.header).words, OF_ANY_GAIN) for each in columns}) == len(
            columns
        )
        is_alike = len({each.unit for each in meanings}) == 1 and len({each.header for each in columns}) == len(columns)
        return (is_alike or are_antennas) and not any(
            each.says("extra", "loss", "net") or (each.tag and len(columns) > 1) for each in meanings
        )
    edges = sorted((each.says("low"), each.says("high")) for each in meanings)
    return len(columns) == 1 or (
        bool(meanings[0].input and meanings[0].input.is_band) and edges == [(False, True), (True, False)]
    )


def _fixed(settings: Mapping[str, Node], edition: Edition, known: Mapping[str, Input]) -> dict[str, Values]:
    fixed, pending, problems = {}, dict(settings), Problems()
    while pending:
        name, node = pending.popitem()
        if name not in known:
            problems.add("unknown-key", f"unknown input '{name}'", node.at, suggest(name, known))
        elif name in fixed:
            problems.add("conflict", f"{name} is given twice", node.at, "give it once")
        elif name in edition.inputs:
            with problems:
                parsed = read_input(edition.inputs[name], node)
                fixed[name] = Values(*extremes(parsed.given), True, unread=bool(parsed.given.bound))
                for other in parsed.implied.keys() & pending.keys():
                    problems.add("conflict", f"{other} is given twice", node.at, "give it once")
                pending |= parsed.implied
    problems.raise_any()
    return fixed
