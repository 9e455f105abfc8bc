"""Read a grid: a table of numbers at the nodes of one axis or two."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from rfrules.editions.amending import amended_cells
from rfrules.editions.edition import Axis, Cell, Checked, Grid, Origin
from rfrules.editions.parts import Reader, read_number, read_unit, require
from rfrules.errors import Problems, refuse
from rfrules.files.tree import Map, Seq, Text, text_at
from rfrules.units.registry import Unit


def read_grid(reader: Reader, entry: Map, parent: Origin, unit: Unit) -> Grid:
    table, amended = entry["table"], amended_cells(entry)
    rows, problems = table["rows"], Problems()
    across = table.get("across")
    if across:
        require(across, "across", "at")
    check_widths(rows, 1 + (len(across["at"]) if across else 1), problems)
    axes, cells = [], []
    with problems:
        axes.append(_axis(reader, table["down"], [row[0] for row in rows], parent))
    with problems:
        axes += [_axis(reader, across, across["at"], parent)] if across else []
    for row in rows:
        with problems:
            origins = [reader.cell_origin(text, parent, amended) for text in row[1:]]
            cells.append([Cell(o, str(t), unit.to_base(read_number(t))) for o, t in zip(origins, row[1:], strict=True)])
    problems.raise_any()
    for block in table.get("parts", ()):
        for i in _places(block, "rows", axes[0]):
            for j in _places(block, "columns", axes[1]) if across else [0]:
                if cells[i][j].origin.at not in amended:
                    origin = replace(cells[i][j].origin, checked=Checked(block["checked"]))
                    cells[i][j] = replace(cells[i][j], origin=origin)
    return Grid(tuple(axes), tuple(map(tuple, cells)))


def check_widths(rows: Sequence[Seq], width: int, problems: Problems) -> None:
    for row in rows:
        if len(row) != width:
            hint = "look for a missing cell, or a comma inside a number"
            problems.add("table-ragged", f"this row has {len(row)} cells, where {width} are needed", row.at, hint)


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
