"""Turn the rows of a table into the tree of a device file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from rfrules.devices.input_parser import read_input
from rfrules.editions.edition import Scope
from rfrules.errors import InputError, Position, Problem, Problems, refuse
from rfrules.files.tree import Map, Node, Text, map_at, plain, seq_at, text_at
from rfrules.importer.cells import is_nothing
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.entries import check_sound
from rfrules.importer.meanings.meaning import Column, Kind
from rfrules.importer.rows.excesses import figure_value
from rfrules.importer.rows.merged_cells import completed
from rfrules.importer.rows.reader import RowReader
from rfrules.importer.rows.remarks import Remarks, some
from rfrules.importer.rows.row_names import Labels, names_and_radios
from rfrules.importer.rows.row_values import RowValues
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.values import SLACK


class ReadRow(NamedTuple):
    of: str
    """The transmitter that it is."""
    position: str
    """Only where that transmitter has several rows."""
    read: RowValues


class Converted(NamedTuple):
    tree: Map
    rows: Sequence[ReadRow]


def convert(reader: RowReader, lines: Iterable[Line], name: str) -> Converted:
    """Raises InputError."""
    at, problems = Position(reader.table.sheet.file), Problems()
    rows: list[tuple[Labels, RowValues]] = []
    for line in completed(lines, reader):
        with problems:
            if line.fault:
                raise line.fault
            read = reader.read(line.row, line.section)
            rows.append((_labels(reader, line, read.values), read))
    if problems:
        raise InputError(*one_for_a_column(problems, reader.table))
    positions, groups = _by_position(rows, reader.positions)
    groups += [[_further(reader, column, rows[0][1])] for column in reader.of_kind(Kind.TRANSMITTER) if column.inputs]
    named = _names_and_radios(
        reader, [group[0][0]._replace(position="") if group[1:] else group[0][0] for group in groups]
    )
    transmitters = [_transmitter(reader, *names, group) for names, group in zip(named, groups, strict=True)]
    top: list[tuple[str, Node]] = [("name", text_at(name, at)), *_device_wide(reader, transmitters)]
    top += [("positions", seq_at((text_at(each, at) for each in positions), at))] if positions else []
    top.append(("transmitters", seq_at(transmitters, at)))
    read_rows = [
        ReadRow(name, labels.position if group[1:] else "", read)
        for (name, _), group in zip(named, groups, strict=True)
        for labels, read in group
    ]
    return Converted(map_at(((text_at(key, node.at), node) for key, node in top), at), read_rows)


def _further(reader: RowReader, column: Column, first: RowValues) -> tuple[Labels, RowValues]:
    """A transmitter that only a note describes. It is as far away as the first, and has its gain, unless it says."""
    inputs = reader.vocabulary.inputs
    values = {
        name: node for name, node in first.values.items() if name in (reader.vocabulary.distance, lexicon().roles.gain)
    }
    values |= {name: text_at(text, column.at) for name, text in column.inputs if inputs[name].scope is not Scope.DEVICE}
    return Labels(column.at.line, f"Line {column.at.line}", "", "", "", "", "", (0.0, 0.0)), RowValues(values)


def _names_and_radios(reader: RowReader, labels: Sequence[Labels]) -> list[tuple[str, str]]:
    named = names_and_radios(labels)
    if radio := reader.settings.get("radio"):
        pairs = zip(named, labels, strict=True)
        return [(f"{name} (row {row.line})" if name == radio else name, str(radio)) for (name, _), row in pairs]
    if reader.of_kind(Kind.TOGETHER):
        return [(name, "") for name, _ in named]
    if not reader.of_kind(Kind.RADIO) and (radios := list(dict.fromkeys(radio for _, radio in named if radio))):
        reader.remarks.note(f"The rows of each of these modes are taken as one radio, one at a time: {some(radios)}.")
    return named


def totals_over_their_rows(reader: RowReader, rows: Sequence[ReadRow]) -> Iterator[Problem]:
    """A total that is left out may not radiate more than all the rows, as it would with a directional gain."""
    edition, band = reader.vocabulary.editions[0], reader.vocabulary.band.name

    def value(read: RowValues, figure: str) -> float:
        return figure_value(edition, {**read.values, **reader.settings}, figure) or 0.0

    reader = copy(reader)
    reader.remarks = Remarks()  # how a row that is left out would be read is of no interest
    for row in reader.table.totals:
        with suppress(InputError):  # most totals are only of results
            total = reader.read(row)
            alike = [each.read for each in rows if total.values.get(band) in (None, each.read.values.get(band))]
            figure = lexicon().roles.radiated if value(total, lexicon().roles.radiated) else reader.vocabulary.power
            if alike and value(total, figure) > SLACK * sum(value(each, figure) for each in alike) > 0:
                at, hint = reader.table.at(row.line, 0), "if it is a mode of its own, give it another name"
                yield Problem("conflict", "this total radiates more than the rows that it sums", at, hint)


def one_for_a_column(problems: Sequence[Problem], table: Table) -> list[Problem]:
    """A fault that is the same in several cells of a column is reported once."""
    alike: dict[object, list[Problem]] = {}
    for each in problems:
        place = each.at and (each.at.line if table.places else each.at.column)
        is_general = each.code in ("conflict", "unit", "ambiguous")
        alike.setdefault((place, each.code, each.hint) if is_general else each, []).append(each)
    return [
        replace(first, message=f"{first.message} (likewise {some([each.at.cell for each in more if each.at])})")
        if more and first.at and first.at.cell
        else first
        for first, *more in alike.values()
    ]


def _labels(reader: RowReader, line: Line, values: Mapping[str, Node]) -> Labels:
    row = line.row

    def joined(kind: Kind) -> str:
        columns = [each for each in reader.of_kind(kind) if not each.stated]
        for column in columns:
            check_sound(row.cell(column.place), reader.table.at(row.line, column.place))
        cells = (" ".join(row.cell(column.place).split()) for column in columns)
        return " ".join(dict.fromkeys(cell for cell in cells if not is_nothing(cell)))

    band = reader.vocabulary.editions[0].band
    hertz = [each.value for each in read_input(band, values[band.name]).given.amounts] if band.name in values else [0.0]
    mode, qualifier, radio, position = map(joined, (Kind.NAME, Kind.QUALIFIER, Kind.RADIO, Kind.POSITION))
    if not mode and not qualifier:
        mode = radio
    return Labels(
        row.line, mode, qualifier, line.section, radio, position, str(values.get(band.name, "")), (hertz[0], hertz[-1])
    )


def _by_position(
    rows: list[tuple[Labels, RowValues]], sides: list[str]
) -> tuple[list[str], list[list[tuple[Labels, RowValues]]]]:
    """Rows that differ in their position are one transmitter, if each transmitter has one row for each position."""
    positions = list(dict.fromkeys(labels.position for labels, _ in rows))
    groups: dict[Labels, list[tuple[Labels, RowValues]]] = {}
    for labels, read in rows:
        groups.setdefault(labels._replace(line=0, position=""), []).append((labels, read))
    is_grid = all(sorted(labels.position for labels, _ in each) == sorted(positions) for each in groups.values())
    if (
        sides
        or len(positions) < 2
        or "" in positions
        or not is_grid
        or not all(labels.mode or labels.qualifier or len(groups) == 1 for labels in groups)
    ):
        return sides, [[row] for row in rows]
    return positions, list(groups.values())


def _transmitter(reader: RowReader, name: str, radio: str, rows: Sequence[tuple[Labels, RowValues]]) -> Map:
    at = reader.table.at(rows[0][0].line, 0)._replace(cell="")
    own: dict[str, Node] = {"name": text_at(name, at), **({"radio": text_at(radio, at)} if radio else {})}
    for key in dict.fromkeys(key for _, read in rows for key in read.values):
        nodes = {text_at(labels.position, at): read.values[key] for labels, read in rows if key in read.values}
        first = next(iter(nodes.values()))
        is_same = len(nodes) == len(rows) and all(plain(each) == plain(first) for each in nodes.values())
        own[key] = first if is_same else map_at(nodes.items(), first.at)
    return map_at(((text_at(key, value.at), value) for key, value in own.items()), at)


def _device_wide(reader: RowReader, transmitters: Sequence[Map]) -> Iterator[tuple[str, Node]]:
    """Move the inputs of the whole device out of the rows, which must agree on them."""
    for name in (name for name, each in reader.vocabulary.inputs.items() if each.scope is Scope.DEVICE):
        given: list[Text] = [each.pop(name) for each in transmitters if name in each]
        for other in (each for each in given if each != given[0]):
            message = f"{name} holds for the whole device, but is {other} here and {given[0]} above"
            raise refuse("conflict", message, other.at, "give the least favourable value only")
        yield from ((name, value) for value in given[:1])
