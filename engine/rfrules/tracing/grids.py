"""The step for a table look-up: the cells that were used, and the interpolation between them."""

from rfrules.editions.model import Axis, Checked, Grid, Quantity
from rfrules.interpreter.frame import Frame
from rfrules.record.shape import CellUsed, Step
from rfrules.tracing.entries import Entry, Mark, flagged, marks_of, quantity


def grid_entry(frame: Frame, table: Quantity, grid: Grid) -> Entry:
    unit, places = frame.edition.units[table.name], frame.places[table.name]
    cells: list[CellUsed] = []
    marks = [Mark(table.name, table.origin)] if table.origin.reading else []

    def along(depth: int, index: tuple[int, ...]) -> str:
        if depth == len(grid.axes):
            cell = grid.rows[index[0]][index[1] if depth == 2 else 0]
            nodes = [quantity(axis.nodes[i], axis.unit) for axis, i in zip(grid.axes, index, strict=True)]
            cells.append({"at": nodes, "value": quantity(cell.value, unit), "location": cell.origin.location})
            if cell.origin.checked is Checked.UNCONFIRMED:
                where = " and ".join(f"{node['value']:g} {node['unit']}".strip() for node in nodes)
                marks.append(Mark(f"the cell at {where}", cell.origin))
            return f"{unit.from_base(cell.value):.12g}"
        axis, (node, weight, _) = grid.axes[depth], places[depth]
        low = along(depth + 1, (*index, node))
        if not weight:
            return low
        marks.extend(marks_of(f"interpolation in {_named(frame, axis)}", axis.origin))
        here = axis.unit.from_base(frame.run(axis.by)[0])
        start, end = (f"{axis.unit.from_base(each):.12g}" for each in axis.nodes[node : node + 2])
        return f"({low} + ({here:.12g} - {start})/({end} - {start}) * ({along(depth + 1, (*index, node + 1))} - {low}))"

    text = along(0, ())
    step: Step = {
        "name": table.name,
        "formula": f"table({', '.join(axis.by.text for axis in grid.axes)})",
        "substituted": f"{text}*{unit.formula}" if unit.formula else text,
        "value": quantity(frame.known[table.name][0], unit),
        "cite": table.origin.cite,
        "location": cells[0]["location"],
        "cells": cells,
    }
    return flagged(step, tuple(dict.fromkeys(marks)))


def _named(frame: Frame, axis: Axis) -> str:
    declared = frame.edition.symbols.get(axis.by.alias)
    return declared.name if declared else axis.by.text
