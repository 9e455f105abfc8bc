"""Find the ranges of one input in which a device passes. Nothing is assumed about their number or order."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from rfrules.devices.input_parser import allowed
from rfrules.evaluation.breakpoints import likely_edges
from rfrules.solving.edges import hidden_edges
from rfrules.solving.sweep import Finding
from rfrules.solving.trials import Trials
from rfrules.units.display import number_text
from rfrules.units.precision import BESIDE

DIGITS = 6
_PRECISION = 1e-8
_ROWS_A_CUT = 2500
_MOST_PARTS = 512
_EXPONENTS = [*range(-12, -2, 2), *np.arange(-2, 5, 0.5), *range(5, 13)]
# Where a rule looks at a rounded value, its edge lies a little off the constant that it names.
_NEAR_AN_EDGE = [1 + side * step for side in (-1, 1) for step in (BESIDE, 0.012, 0.05)]


class End(NamedTuple):
    """One end of a range that passes, and a value just beyond it; none, at the end of what was tried."""

    inside: float
    beyond: float | None


class Range(NamedTuple):
    low: End
    high: End


Scan: TypeAlias = dict[float, Finding]
"""From low to high."""


def passing_ranges(trials: Trials) -> tuple[list[Range], Scan]:
    """The ranges from low to high, and what was found at each value of the scan."""
    scan = _scanned(trials, _candidates(trials))
    stretches = [ends for ends in pairwise(scan) if all(scan[end] is Finding.PASSES for end in ends)]
    scan = dict(sorted((scan | _scanned(trials, hidden_edges(trials, stretches))).items()))
    values = list(scan)
    runs = groupby(range(len(values)), key=lambda place: scan[values[place]] is Finding.PASSES)
    passing = [list(run) for passes, run in runs if passes]
    return [Range(_end(trials, values, run[0], -1), _end(trials, values, run[-1], 1)) for run in passing], scan


def _scanned(trials: Trials, values: Sequence[float]) -> Scan:
    values = sorted(set(values))
    return dict(zip(values, trials.findings(values), strict=True))


def _candidates(trials: Trials) -> list[float]:
    declared = trials.declared
    edges = likely_edges(trials.base.edition, declared.symbol)
    own = [amount.value for each in trials.subjects if (given := trials.given(each.source)) for amount in given.amounts]
    grid = declared.unit.linear.factor * 10.0 ** np.array(_EXPONENTS)
    values: list[float] = allowed(
        declared, [*declared.ends, *own[:20], *edges, *(edge * near for edge in edges for near in _NEAR_AN_EDGE), *grid]
    ).tolist()
    return values


def _end(trials: Trials, scan: Sequence[float], place: int, outwards: int) -> End:
    if not 0 <= place + outwards < len(scan):
        return End(scan[place], None)
    inside, beyond = _narrowed(trials, scan[place], scan[place + outwards])
    # The answer is a short number that has itself been assessed.
    return End(next((value for value in _short(trials, inside, -outwards) if trials.run(value).passes), inside), beyond)


def _narrowed(trials: Trials, inside: float, beyond: float) -> tuple[float, float]:
    """Cut the stretch between them into many parts while a sweep can judge those, and else into two."""
    parts = max(min(_ROWS_A_CUT // len(trials.subjects), _MOST_PARTS), 2) if trials.sweeps else 2
    for _ in range(60):
        if math.isclose(inside, beyond, rel_tol=_PRECISION):
            break
        values = (np.geomspace if inside * beyond > 0 else np.linspace)(inside, beyond, parts + 1)[1:-1].tolist()
        findings = trials.swept(values) if parts > 2 else [trials.run(values[0]).finding]
        for value, finding in zip(values, findings, strict=True):
            if finding is Finding.UNSURE:
                parts = 2
                break
            if finding is not Finding.PASSES:
                beyond = value
                break
            inside = value
    return inside, beyond


def _short(trials: Trials, value: float, inwards: int) -> Iterator[float]:
    unit = trials.declared.unit
    shown = unit.from_base(value)
    if unit.per_decade:
        numbers = [round(shown, 4), round(shown + inwards * 1e-4, 4)]
    else:
        numbers = [
            float(number_text(shown, DIGITS)),
            float(number_text(shown * (1 + inwards * 2 * _PRECISION), DIGITS, inwards)),
        ]
    yield from allowed(trials.declared, [unit.to_base(number) for number in numbers]).tolist()
