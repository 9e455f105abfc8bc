"""Look a value up in a grid."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from rfrules.editions.model import Axis, Grid
from rfrules.interpreter.lanes import Array, Lane, both, either, settle, unless, where
from rfrules.units.precision import at_most, below


class Place(NamedTuple):
    """Where a value lies on an axis."""

    node: Lane
    weight: Lane
    """The share of the next node: 0 at a node, at a held end, and without interpolation."""
    outside: Lane


def locate(axis: Axis, value: Lane, linear: Lane) -> Place:
    nodes, last = axis.nodes, len(axis.nodes) - 1
    node = sum(at_most(edge, value) for edge in nodes[1:])
    lower, upper = _at(np.array(nodes), node), _at(np.array([*nodes[1:], np.inf]), node)
    between = both(linear, settle(below(lower, value)))
    under, over = settle(below(value, nodes[0])), settle(below(nodes[last], value))
    outside = either(unless(under, axis.hold_below), unless(over, axis.hold_above))
    return Place(node, where(between, (value - lower) / (upper - lower), 0.0), outside)


def interpolate(grid: Grid, places: Sequence[Place]) -> Lane:
    cells = _padded(grid)
    total = 0.0
    for corner in product((0, 1), repeat=len(places)):
        share = 1.0
        for step, place in zip(corner, places, strict=True):
            share = share * (place.weight if step else 1.0 - place.weight)
        total = total + share * _at(cells, *(place.node + step for step, place in zip(corner, places, strict=True)))
    return total


@lru_cache(maxsize=64)
def _padded(grid: Grid) -> Any:
    """The cells with a further row and column, which only ever get the weight 0."""
    cells = np.array([[cell.value for cell in row] for row in grid.rows])
    return np.pad(cells if len(grid.axes) == 2 else cells[:, 0], (0, 1))


def _at(values: Any, *index: Lane) -> Lane:
    found = values[index]
    return found if found.__class__ is Array else float(found)
