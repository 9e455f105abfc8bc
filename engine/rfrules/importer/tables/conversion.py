"""Turn the rows of a table into the tree of a device file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from rfrules.devices.input_parser import read_input
from rfrules.devices.structure import MAX_TRANSMITTERS
from rfrules.editions.edition import Scope
from rfrules.errors import InputError, Position, Problem, Problems, refuse
from rfrules.files.tree import Map, Node, Text, map_at, plain, seq_at, text_at
from rfrules.hints import Call, Hint
from rfrules.importer.tables.alternatives import Read
from rfrules.importer.tables.body import Line
from rfrules.importer.tables.cells import is_nothing
from rfrules.importer.tables.entries import check_sound
from rfrules.importer.tables.printed import Printed, figure_value
from rfrules.importer.tables.questions import Question
from rfrules.importer.tables.remarks import some
from rfrules.importer.tables.row_names import Labels, names_and_radios
from rfrules.importer.tables.table import Table
from rfrules.importer.tables.vocabulary import Kind
from rfrules.units.values import SLACK


class Result(NamedTuple):
    of: str
    position: str
    printed: Printed


class Converted(NamedTuple):
    tree: Map
    counted: dict[str, set[str]]
    results: list[Result]
    overruns: list[Problem]


def convert(table: Table, lines: Iterable[Line], name: str) -> Converted:
    at, problems = Position(table.layout.sheet.file), Problems()
    own = list(islice(lines, MAX_TRANSMITTERS + 1))
    if len(own) > MAX_TRANSMITTERS:
        hint = Hint("screen it with ", Call("batch", "screen"))
        raise refuse("too-large", f"the table has more than the limit of {MAX_TRANSMITTERS:,} rows", at, hint)
    if not own:
        raise refuse("table", "there is no transmitter below the header", at, "give one a row")
    rows: list[tuple[Labels, Read]] = []
    for line in own:
        with problems:
            if line.fault:
                raise line.fault
            read = table.reader.read(line.row)
            rows.append((_labels(table, line, read.values), read))
    if problems:
        raise InputError(*one_for_a_column(problems, bool(table.layout.sheet.turned)))
    positions, groups = _by_position(rows, table.reader.positions)
    named = names_and_radios([each[0][0]._replace(position="") if len(each) > 1 else each[0][0] for each in groups])
    if radio := table.reader.settings.get("radio"):
        named = [
            (f"{each} (row {group[0][0].line})" if each == radio else each, str(radio))
            for (each, _), group in zip(named, groups, strict=True)
        ]
    elif not table.reader.of_kind(Kind.RADIO) and (radios := list(dict.fromkeys(radio for _, radio in named if radio))):
        table.remarks.note(f"The rows of each of these modes are taken as one radio, one at a time: {some(radios)}.")
    transmitters = [_transmitter(table, *names, group) for names, group in zip(named, groups, strict=True)]
    top: list[tuple[str, Node]] = [("name", text_at(name, at)), *_device_wide(table, transmitters)]
    top += [("positions", seq_at((text_at(each, at) for each in positions), at))] if positions else []
    tree = map_at(
        ((text_at(key, node.at), node) for key, node in [*top, ("transmitters", seq_at(transmitters, at))]), at
    )
    pairs = [(each, row, len(group) > 1) for (each, _), group in zip(named, groups, strict=True) for row in group]
    results = [
        Result(each, (labels.position if merged else ""), own)
        for each, (labels, read), merged in pairs
        for own in read.printed
    ]
    overruns = [problem for _, read in rows for error in read.overruns for problem in error.problems]
    overruns += _over_their_rows(table, [read for _, read in rows])
    return Converted(
        tree,
        {each: read.counted for each, (_, read), _ in pairs},
        results,
        one_for_a_column(overruns, bool(table.layout.sheet.turned)),
    )


def _over_their_rows(table: Table, rows: Sequence[Read]) -> Iterator[Problem]:
    """A total that is left out may not radiate more than all the rows, as it would with a directional gain."""

    def radiated(read: Read) -> float:
        return figure_value(table.vocabulary.editions[0], {**read.values, **table.reader.settings}, "eirp") or 0.0

    band = table.vocabulary.editions[0].band.name
    for row in table.totals:
        with suppress(InputError):  # most totals are only of results
            total = table.reader.read(row)
            alike = [each for each in rows if each.values.get(band) == total.values.get(band)]
            if alike and radiated(total) > SLACK * sum(map(radiated, alike)) > 0:
                at, hint = table.layout.sheet.at(row.line, 0), "if it is a mode of its own, give it another name"
                yield Problem("conflict", "this total radiates more than the rows that it sums", at, hint)


def one_for_a_column(problems: Sequence[Problem], turned: bool) -> list[Problem]:
    alike: dict[object, list[Problem]] = {}
    for each in problems:
        is_general = isinstance(each.hint, Question) or each.code in ("conflict", "unit", "ambiguous")
        place = each.at and (each.at.line if turned else each.at.column)
        alike.setdefault((place, each.code, each.hint) if is_general else each, []).append(each)
    return [
        replace(first, message=f"{first.message} (likewise {some([each.at.cell for each in more if each.at])})")
        if more and first.at and first.at.cell and not isinstance(first.hint, Question)
        else first
        for first, *more in alike.values()
    ]


def _labels(table: Table, line: Line, values: Mapping[str, Node]) -> Labels:
    row = line.row

    def joined(kind: Kind) -> str:
        columns = table.reader.of_kind(kind)
        for column in columns:
            check_sound(row.cell(column.place), table.layout.sheet.at(row.line, column.place))
        cells = (" ".join(row.cell(column.place).split()) for column in columns)
        return " ".join(dict.fromkeys(cell for cell in cells if not is_nothing(cell)))

    band = table.vocabulary.editions[0].band
    hertz = [each.value for each in read_input(band, values[band.name]).given.amounts] if band.name in values else [0.0]
    mode, qualifier, radio, position = map(joined, (Kind.NAME, Kind.QUALIFIER, Kind.RADIO, Kind.POSITION))
    if not mode and not qualifier:
        mode = radio
    return Labels(
        row.line, mode, qualifier, line.section, radio, position, str(values.get(band.name, "")), (hertz[0], hertz[-1])
    )


def _by_position(
    rows: list[tuple[Labels, Read]], sides: list[str]
) -> tuple[list[str], list[list[tuple[Labels, Read]]]]:
    """Rows that differ in their position are one transmitter, if each transmitter has one row for each position."""
    positions = list(dict.fromkeys(labels.position for labels, _ in rows))
    groups: dict[Labels, list[tuple[Labels, Read]]] = {}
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


def _transmitter(table: Table, name: str, radio: str, rows: Sequence[tuple[Labels, Read]]) -> Map:
    at = table.layout.sheet.at(rows[0][0].line, 0)._replace(cell="")
    own: dict[str, Node] = {"name": text_at(name, at), **({"radio": text_at(radio, at)} if radio else {})}
    for key in dict.fromkeys(key for _, read in rows for key in read.values):
        nodes = {text_at(labels.position, at): read.values[key] for labels, read in rows if key in read.values}
        first = next(iter(nodes.values()))
        is_same = len(nodes) == len(rows) and all(plain(each) == plain(first) for each in nodes.values())
        own[key] = first if is_same else map_at(nodes.items(), first.at)
    return map_at(((text_at(key, value.at), value) for key, value in own.items()), at)


def _device_wide(table: Table, transmitters: Sequence[Map]) -> Iterator[tuple[str, Node]]:
    """Move the inputs of the whole device out of the rows, which must agree on them."""
    for name in (name for name, each in table.vocabulary.inputs.items() if each.scope is Scope.DEVICE):
        given: list[Text] = [each.pop(name) for each in transmitters if name in each]
        for other in (each for each in given if each != given[0]):
            message = f"{name} holds for the whole device, but is {other} here and {given[0]} above"
            raise refuse("conflict", message, other.at, "give the least favourable value only")
        yield from ((name, value) for value in given[:1])
