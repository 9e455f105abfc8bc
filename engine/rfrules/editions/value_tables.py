"""Read the two kinds of table: numbers at nodes (a grid), and formulas over ranges."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from rfrules.editions.edition import Axis, Case, Cell, Checked, Grid, Origin, Pick, Quantity
from rfrules.editions.parts import PLAIN_NUMBER, Reader, read_number, read_unit, require
from rfrules.errors import Problems, refuse
from rfrules.files.tree import Map, Seq, Text, text_at
from rfrules.units.registry import Unit

BLANK = "-"


def read_grid(reader: Reader, table: Map, parent: Origin, unit: Unit) -> Grid:
    rows, problems = table["rows"], Problems()
    across = table.get("across")
    if across:
        require(across, "across", "at")
    _check_widths(rows, 1 + (len(across["at"]) if across else 1), problems)
    axes, cells = [], []
    with problems:
        axes.append(_axis(reader, table["down"], [row[0] for row in rows], parent))
    with problems:
        axes += [_axis(reader, across, across["at"], parent)] if across else []
    for row in rows:
        with problems:
            origins = [Origin(text.at, reader.location(text.at), "", parent.cite, parent.checked) for text in row[1:]]
            cells.append([Cell(o, str(t), unit.to_base(read_number(t))) for o, t in zip(origins, row[1:], strict=True)])
    problems.raise_any()
    for block in table.get("parts", ()):
        for i in _places(block, "rows", axes[0]):
            for j in _places(block, "columns", axes[1]) if across else [0]:
                cells[i][j] = replace(
                    cells[i][j], origin=replace(cells[i][j].origin, checked=Checked(block["checked"]))
                )
    return Grid(tuple(axes), tuple(map(tuple, cells)))


def read_ranges(reader: Reader, name: str, table: Map) -> Iterator[Quantity]:
    """Each column becomes a quantity, with one case for each row."""
    require(table, name, "by", "units", "shared_edge", "columns", "rows")
    origin, rows, problems = reader.origin(table), table["rows"], Problems()
    units = {symbol: read_unit(text) for symbol, text in table["units"].items()}
    if table["by"] not in units:
        raise refuse(
            "missing-key", f"the unit of '{table['by']}' is not declared", table["units"].at, "add it to units"
        )
    _check_widths(rows, 2 + len(table["columns"]), problems)
    problems.raise_any()
    _check_ranges(rows, table["by"], units[table["by"]], problems)
    problems.raise_any()
    conditions = [reader.formula(_range(table, row, units[table["by"]])) for row in rows]
    pick = Pick.LOWEST if table["shared_edge"] == "lower-value" else Pick.ONLY
    for place, (column, unit_text) in enumerate(table["columns"].items(), start=2):
        unit, cases = read_unit(unit_text), []
        for when, row in zip(conditions, rows, strict=True):
            cell = row[place]
            value = None if cell == BLANK else reader.formula(_with_units(cell, units, unit))
            because = f"{origin.cite or name} gives no {column} here"
            cases.append(Case(replace(reader.origin(table, at=cell.at), reading=""), when, value, because))
        own = replace(origin, at=column.at)
        yield Quantity(str(column), own, unit, pick, tuple(cases), None, table.flag("steps_meant"), str(name))


def _check_widths(rows: Sequence[Seq], width: int, problems: Problems) -> None:
    for row in rows:
        if len(row) != width:
            hint = "look for a missing cell, or a comma inside a number"
            problems.add("table-ragged", f"this row has {len(row)} cells, where {width} are needed", row.at, hint)


def _check_ranges(rows: Sequence[Seq], by: str, unit: Unit, problems: Problems) -> None:
    previous = float("-inf")
    for row in rows:
        low = float("-inf") if row[0] == BLANK and row is rows[0] else read_number(row[0])
        high = float("inf") if row[1] == BLANK and row is rows[-1] else read_number(row[1])
        if high <= max(low, previous):
            problems.add("table-unsorted", "this range is out of order", row[0].at, "list the ranges from low to high")
        elif low < previous:
            message = f"this row overlaps the one before it, for example at {by} = {(low + previous) / 2:g} {unit.name}"
            problems.add("overlap", message, row[0].at, "let a row start where the one before it ends")
        previous = high


def _range(table: Map, row: Seq, unit: Unit) -> Text:
    """A row's range as a condition. The table's two outer edges are always included."""
    rows, edge = table["rows"], table["shared_edge"]
    low = "<" if edge == "lower-row" and row is not rows[0] else "<="
    high = "<" if edge == "upper-row" and row is not rows[-1] else "<="
    times = f"*{unit.formula}" if unit.formula else ""
    text = (f"{row[0]}{times} {low} " if row[0] != BLANK else "") + table["by"]
    text += f" {high} {row[1]}{times}" if row[1] != BLANK else ""
    return text_at("true" if text == table["by"] else text, row[0].at)


def _with_units(cell: Text, units: dict[str, Unit], result: Unit) -> Text:
    """In a cell, each name is a pure number in its declared unit, as regulations print it: 824/f."""

    def pure(found: re.Match[str]) -> str:
        divisor = units[found[0]].formula if found[0] in units else ""
        return f"({found[0]}/{divisor if divisor.isalpha() else f'({divisor})'})" if divisor else found[0]

    text = re.sub(r"(?<![\w.])[A-Za-z_]\w*", pure, cell)
    if result.formula:
        bare = PLAIN_NUMBER.fullmatch(text) or not re.search(r"(?<![eE])[+-]", text)
        text = f"{text if bare else f'({text})'} * {result.formula}"
    return text_at(text, cell.at)


def _axis(reader: Reader, entry: Map, labels: Sequence[Text], parent: Origin) -> Axis:
    unit = read_unit(entry["unit"])
    nodes = tuple(unit.to_base(read_number(label)) for label in labels)
    for (low, high), label in zip(pairwise(nodes), labels[1:], strict=True):
        if high <= low:
            raise refuse("table-unsorted", f"{label} is out of order", label.at, "list the nodes from low to high")
    linear = "true" if entry["between"] == "linear" else "false"
    return Axis(
        origin=reader.origin(entry, replace(parent, checked=None)),
        by=reader.formula(entry["by"]),
        unit=unit,
        labels=tuple(map(str, labels)),
        nodes=nodes,
        linear=reader.formula(entry.get("linear_when") or text_at(linear, entry["between"].at)),
        hold_below=entry.get("below") == "hold",
        hold_above=entry.get("above") == "hold",
    )


def _places(block: Map, key: str, axis: Axis) -> list[int]:
    numbers = [float(label) for label in axis.labels]
    for label in block.get(key, ()):
        if read_number(label) not in numbers:
            raise refuse(
                "table", f"the table has no {key[:-1]} {label}", label.at, f"choose from {', '.join(axis.labels)}"
            )
    return [numbers.index(float(label)) for label in block.get(key, axis.labels)]
