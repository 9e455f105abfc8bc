"""Find the cell or the case at which a value jumps, as it does after a slip of the keyboard."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rfrules.authoring.lint.sample_inputs import Probes
from rfrules.editions.edition import Grid, Quantity
from rfrules.errors import Position, Problem
from rfrules.evaluation.breakpoints import against_constant
from rfrules.language.lanes import SOUND, Known
from rfrules.language.notation import as_text, expression_of
from rfrules.units.display import GLUE, number_text, with_unit

CASE_JUMP = 1.25
ROW_JUMP = 4
"""The rows of a grid are nodes that lie far apart, so they differ more than two cases at their common edge."""
_MEANT = "check it against the text; if the step is meant, add `steps_meant: true`"
_PROBES = 300


class _Edge(NamedTuple):
    """Where two cells or cases meet."""

    before: Position
    after: Position
    jump: str
    """Empty if the value does not jump there."""


def jumps(probes: Probes, quantity: Quantity, file: str) -> Iterator[Problem]:
    """Only those beside a value of this file."""
    if quantity.steps_meant or quantity.name not in probes.edition.units:
        return
    lines = _of_grid(quantity, quantity.grid) if quantity.grid else [list(_of_cases(probes, quantity))]
    for edges in lines:
        said: dict[Position, list[str]] = {}
        for edge in (each for each in edges if each.jump and file in (each.before.file, each.after.file)):
            said.setdefault(_odd_side(edge, edges, file), []).append(edge.jump)
        for at, steps in said.items():
            yield Problem("jump", f"{quantity.name} goes {', and '.join(steps)}", at, _MEANT, "warning")


def _odd_side(edge: _Edge, edges: Sequence[_Edge], file: str) -> Position:
    """A wrong value jumps at each edge that it has. Its right neighbour meets some other value smoothly."""

    def suspicion(side: Position) -> tuple[bool, int]:
        own = (each for each in edges if side in (each.before, each.after) and each is not edge)
        return side.file == file, sum(1 if each.jump else -1 for each in own)

    return max(edge.after, edge.before, key=suspicion)


def _of_grid(table: Quantity, grid: Grid) -> Iterator[list[_Edge]]:
    """For each column."""
    down, unit = grid.axes[0], table.unit.name if table.unit else ""
    nodes = [with_unit(label, down.unit.name) for label in down.labels]
    for column in zip(*grid.rows, strict=True):
        said = [f"{with_unit(cell.text, unit)} at {node}" for cell, node in zip(column, nodes, strict=True)]
        yield [
            _Edge(upper.origin.at, lower.origin.at, f"from {first} to {second}" if is_a_jump else "")
            for (upper, first), (lower, second) in pairwise(zip(column, said, strict=True))
            for is_a_jump in [_factor(upper.value, lower.value) >= ROW_JUMP]
        ]


def _of_cases(probes: Probes, quantity: Quantity) -> Iterator[_Edge]:
    """Each edge is named as the file writes it."""
    edition, few = probes.edition, probes.take(slice(_PROBES))
    compared = (sides for when in quantity.conditions if when in edition.sound for sides in when.comparisons())
    written = {pair: sides[sides[0].constant is None] for sides in compared if (pair := against_constant(sides))}
    for (key, edge), formula in (each for each in written.items() if each[0][0] in edition.units):
        (before, first), (after, second) = (_beside(few, quantity, key, edge * by) for by in (1 - 1e-9, 1 + 1e-9))
        factors = np.nan_to_num(_factor(before, after), nan=0)
        if factors.any():
            row, unit = int(np.argmax(factors >= min(factors.max(), CASE_JUMP))), edition.units[quantity.name]
            old, new = (with_unit(number_text(unit.from_base(float(each[row]))), unit.name) for each in (before, after))
            jump = f"from {old} to {new} at {key} = {as_text(expression_of(formula)).replace(GLUE, ' ')}"
            lower, upper = (quantity.cases[each[row]].origin.at for each in (first, second))
            if lower != upper or factors[row] >= CASE_JUMP:
                yield _Edge(lower, upper, jump if factors[row] >= CASE_JUMP else "")


def _beside(probes: Probes, quantity: Quantity, key: str, value: float) -> tuple[Any, Any]:
    """For each probe: the quantity's value, and the place of the case that gives it."""
    frame = probes.frame()
    frame.known[key] = Known(value)
    found, flaw = frame.get(quantity.name)
    cases = np.zeros(len(probes), int)
    for case, rows in frame.taken.get(quantity.name, {}).items():
        cases = np.where(rows, quantity.cases.index(case), cases)
    return np.broadcast_to(np.where(flaw == SOUND, found, np.nan), len(probes)), cases


def _factor(first: Any, second: Any) -> Any:
    with np.errstate(all="ignore"):
        return np.maximum(np.abs(np.divide(first, second)), np.abs(np.divide(second, first)))
