"""Turn a whole table into the tree of a device file, and say how it was read."""

from collections.abc import Iterator, Mapping, Sequence

from rfrules.devices.files import Loaded
from rfrules.devices.structure import MAX_TRANSMITTERS
from rfrules.editions.model import Scope
from rfrules.errors import Position, Problems, refuse
from rfrules.hints import Call, Hint
from rfrules.reading.tree import Map, Node, map_at, seq_at, text_at
from rfrules.tables.cells import Row, Uncalculated, is_nothing, letters
from rfrules.tables.columns import Column
from rfrules.tables.entries import uncalculated
from rfrules.tables.headers import NAME, QUALIFIER, RADIO
from rfrules.tables.layout import Layout
from rfrules.tables.naming import Labels, names_and_radios
from rfrules.tables.rows import RowReader

_MOST_LISTED = 12


def table_device(layout: Layout, name: str, settings: Mapping[str, Node], mark: str | None) -> Loaded:
    reader, problems = RowReader(layout, settings, mark), Problems()
    rows: list[tuple[Row, str]] = []
    skipped, section = list(layout.titles), ""
    for row in layout.rows():
        if reader.is_data(row):
            rows.append((row, section))
        elif text := _first_text(row):
            skipped.append(row)
            section = section if _first_text(layout.heading[0]) == text else text
        if len(rows) + len(skipped) > MAX_TRANSMITTERS:
            raise refuse(
                "too-large",
                f"the table has more than the limit of {MAX_TRANSMITTERS:,} rows",
                Position(layout.sheet.file),
                Hint("screen it with ", Call("batch", "screen")),
            )
    if not rows:
        raise refuse("table", "there is no transmitter below the header", Position(layout.sheet.file), "give one a row")
    labels: list[Labels] = []
    values, counted = [], []
    for place, (row, section) in enumerate(rows):
        with problems:
            values.append(reader.values(row))
            counted.append(reader.counted)
            above = (rows[place - 1][0], labels[-1]) if labels and rows[place - 1][0].line + 1 == row.line else None
            labels.append(_labels(reader, row, section, values[-1], above))
    problems.raise_any()
    named = names_and_radios(labels)
    transmitters = [
        _transmitter(layout, row, *names, own) for (row, _), names, own in zip(rows, named, values, strict=True)
    ]
    at = Position(layout.sheet.file)
    tree = map_at([(text_at("name", at), text_at(name, at)), *_device_wide(layout, transmitters)], at)
    tree[text_at("transmitters", at)] = seq_at(transmitters, at)
    data = [row for row, _ in rows]
    notes = [*layout.sheet.notes, *column_notes(reader), *_row_notes(reader, data, skipped, named)]
    return Loaded(tree, notes, {name: own for (name, _), own in zip(named, counted, strict=True)})


def column_notes(reader: RowReader) -> Iterator[str]:
    """Which column became which input, and which were left out."""
    left_out = []
    for column in reader.layout.columns:
        meaning = column.meaning
        if meaning.input and column.place in reader.used:
            unit = f"in {meaning.unit}" if meaning.unit else "as each cell spells it"
            includes = "".join(f", {name} included" for name in sorted(meaning.includes))
            yield f"Column {column} gives {meaning.input.name}, {unit}{includes}."
        elif not meaning.input and meaning.role in (NAME, QUALIFIER, RADIO):
            yield f"Column {column} gives the {RADIO if meaning.role == RADIO else NAME}."
        elif column.header or any(row.cell(column.place).strip() for row in reader.layout.sample):
            left_out.append(f"{column} ({_why_left_out(column, reader)})")
    if left_out:
        yield f"Columns left out: {'; '.join(left_out)}."
    if reader.mark == ",":
        yield "Commas are read as decimal marks."


def _why_left_out(column: Column, reader: RowReader) -> str:
    meaning = column.meaning
    if not meaning.input:
        return "as asked" if meaning.forced else "a result" if meaning.role else "not recognised"
    if meaning.input.name in reader.settings:
        return "replaced by a setting"
    return (
        "empty"
        if all(is_nothing(row.cell(column.place)) for row in reader.layout.sample)
        else "counted through another column"
    )


def _row_notes(
    reader: RowReader, rows: Sequence[Row], skipped: Sequence[Row], named: Sequence[tuple[str, str]]
) -> Iterator[str]:
    if skipped:
        yield "Rows left out: " + _some([f"{row.line} '{_first_text(row)}'" for row in skipped], "; ")
    if not reader.layout.of_role(RADIO) and (radios := list(dict.fromkeys(radio for _, radio in named if radio))):
        yield "The rows of each of these modes are taken as one radio, one at a time: " + _some(radios, ", ")
    for column in (each for each in reader.columns if each.place in reader.used):
        blank = [f"{letters(column.place)}{row.line}" for row in rows if not row.cell(column.place).strip()]
        if blank and column.meaning.input and column.meaning.input.default is not None:
            yield f"Empty cells take the default {column.meaning.input.name}: " + _some(blank, ", ")
        cells = [row.cell(column.place).strip().replace(",", ".") for row in rows]
        if column.meaning.unit == "%" and all(
            cell == "1" or (cell.startswith("0.") and "%" not in cell) for cell in cells
        ):
            yield f"No value in column {column} is above 1. They are read as per cent, not as fractions."


def _some(items: Sequence[str], joint: str) -> str:
    return joint.join(items[:_MOST_LISTED]) + (
        f", and {len(items) - _MOST_LISTED} more." if len(items) > _MOST_LISTED else "."
    )


def _first_text(row: Row) -> str:
    text = next((" ".join(cell.split()) for cell in row.cells if not is_nothing(cell)), "")
    return text if len(text) <= 40 else text[:37] + "..."


def _labels(
    reader: RowReader, row: Row, section: str, values: Mapping[str, Node], above: tuple[Row, Labels] | None
) -> Labels:
    layout = reader.layout

    def joined(role: str) -> str:
        for column in (each for each in layout.of_role(role) if isinstance(row.cell(each.place), Uncalculated)):
            raise uncalculated(layout.sheet.at(row.line, column.place))
        cells = (" ".join(row.cell(column.place).split()) for column in layout.of_role(role))
        return " ".join(dict.fromkeys(cell for cell in cells if not is_nothing(cell)))

    frequency = next((str(value) for name, value in values.items() if reader.inputs[name].is_band), "")
    labels = Labels(row.line, joined(NAME), joined(QUALIFIER), section, joined(RADIO), frequency)
    if not above or not above[1].mode or not reader.is_nameless(row):
        return labels
    reader.check_continuation(row, above[0])
    return labels._replace(
        mode=above[1].mode, qualifier=labels.qualifier or above[1].qualifier, radio=labels.radio or above[1].radio
    )


def _transmitter(layout: Layout, row: Row, name: str, radio: str, values: Mapping[str, Node]) -> Map:
    at = Position(layout.sheet.file, row.line, 1)
    own = {NAME: text_at(name, at), **({RADIO: text_at(radio, at)} if radio else {}), **values}
    return map_at(((text_at(key, value.at), value) for key, value in own.items()), at)


def _device_wide(layout: Layout, transmitters: Sequence[Map]) -> Iterator[tuple[str, Node]]:
    """Move the inputs of the whole device out of the rows, which must agree on them."""
    for name in (name for name, each in layout.vocabulary.inputs.items() if each.scope is Scope.DEVICE):
        given = [each.pop(name) for each in transmitters if name in each]
        for other in (each for each in given if each != given[0]):
            message = f"{name} holds for the whole device, but is {other} here and {given[0]} above"
            raise refuse("conflict", message, other.at, "give the least favourable value only")
        yield from ((text_at(name, value.at), value) for value in given[:1])
