"""The step for a table look-up: the cells that were used, and the interpolation between them."""

from rfrules.editions.edition import Grid, Quantity
from rfrules.evaluation.frame import Frame
from rfrules.record.shape import CellUsed, Step
from rfrules.tracing.entries import quantity


def grid_step(frame: Frame, table: Quantity, grid: Grid) -> Step:
    unit, places = frame.edition.units[table.name], frame.places[table.name]
    cells: list[CellUsed] = []

    def along(index: tuple[int, ...]) -> str:
        if len(index) == len(grid.axes):
            cell = grid.cell(index)
            nodes = [quantity(axis.nodes[i], axis.unit) for axis, i in zip(grid.axes, index, strict=True)]
            cells.append({"at": nodes, "value": quantity(cell.value, unit), "location": cell.origin.location})
            return f"{unit.from_base(cell.value):.12g}"
        axis, place = grid.axes[len(index)], places[len(index)]
        node = int(place.node)
        low = along((*index, node))
        if not place.weight:
            return low
        here = axis.unit.from_base(float(frame.results[axis.by].value))
        start, end = (f"{axis.unit.from_base(each):.12g}" for each in axis.nodes[node : node + 2])
        return f"({low} + ({here:.12g} - {start})/({end} - {start}) * ({along((*index, node + 1))} - {low}))"

    text = along(())
    return {
        "name": table.name,
        "formula": f"table({', '.join(axis.by.text for axis in grid.axes)})",
        "substituted": f"{text}*{unit.formula}" if unit.formula else text,
        "value": quantity(frame.known[table.name].value, unit),
        "cite": table.origin.cite,
        "location": cells[0]["location"],
        "cells": cells,
    }
