"""Look a value up in a grid."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rfrules.editions.edition import Axis, Grid
from rfrules.language.lanes import Array, Floats, Mask, Number, both, either, settle, unless, where
from rfrules.units.precision import at_most, below

Node: TypeAlias = int | NDArray[np.intp]


class Place(NamedTuple):
    """Where a value lies on an axis."""

    node: Node
    weight: Number
    """The share of the next node: 0 at a node, at a held end, and without interpolation."""
    outside: Mask


def locate(axis: Axis, value: Number, linear: Mask) -> Place:
    nodes = axis.nodes
    node: Node = 0
    for edge in nodes[1:]:
        node = node + at_most(edge, value)
    lower, upper = cell_at(np.array(nodes), node), cell_at(np.array([*nodes[1:], np.inf]), node)
    between = both(linear, settle(below(lower, value)))
    under, over = settle(below(value, nodes[0])), settle(below(nodes[-1], value))
    outside = either(unless(under, axis.hold_below), unless(over, axis.hold_above))
    return Place(node, where(between, (value - lower) / (upper - lower), 0.0), outside)


def corners(places: Sequence[Place]) -> Iterator[tuple[list[Node], Number]]:
    """The cells around a place, each with its share of the value."""
    for corner in product((0, 1), repeat=len(places)):
        share: Number = 1.0
        for step, place in zip(corner, places, strict=True):
            share = share * (place.weight if step else 1.0 - place.weight)
        yield [place.node + step for step, place in zip(corner, places, strict=True)], share


def interpolate(grid: Grid, places: Sequence[Place]) -> Number:
    cells = _values(grid)
    total: Number = 0.0
    for nodes, share in corners(places):
        total = total + share * cell_at(cells, *nodes)
    return total


def padded(grid: Grid, rows: Sequence[Sequence[float]]) -> Floats:
    """A number for each cell, with a further row and column, which only ever get the weight 0."""
    cells = np.array(rows, float)
    return np.pad(cells if len(grid.axes) == 2 else cells[:, 0], (0, 1))


def cell_at(values: Floats, *nodes: Node) -> Number:
    found = values[nodes]
    return found if isinstance(found, Array) else float(found)


@lru_cache(maxsize=64)
def _values(grid: Grid) -> Floats:
    return padded(grid, [[cell.value for cell in row] for row in grid.rows])
