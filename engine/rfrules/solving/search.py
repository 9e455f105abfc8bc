"""Find the ranges of one input in which a device passes. Nothing is assumed about their number or order."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from rfrules.devices.input_parser import allowed
from rfrules.evaluation.breakpoints import likely_edges
from rfrules.progress import progress
from rfrules.solving.trials import Trial, Trials
from rfrules.units.display import number_text
from rfrules.units.precision import BESIDE

DIGITS = 6
_PRECISION = 1e-8
_EXPONENTS = [*range(-12, -2, 2), *np.arange(-2, 5, 0.5), *range(5, 13)]
# Where a rule looks at a rounded value, its edge lies a little off the constant that it names.
_NEAR_AN_EDGE = [1 + side * step for side in (-1, 1) for step in (BESIDE, 0.012, 0.05)]


class End(NamedTuple):
    """One end of a range that passes, and what happens just beyond it; nothing, at the end of what was tried."""

    inside: Trial
    beyond: Trial | None


class Range(NamedTuple):
    low: End
    high: End


def passing_ranges(trials: Trials) -> tuple[list[Range], list[Trial]]:
    """The ranges from low to high, and the trials of the scan."""
    scan = [trials.run(value) for value in progress(_candidates(trials), "Trying values")]
    runs = [list(run) for passes, run in groupby(range(len(scan)), key=lambda place: scan[place].passes) if passes]
    return [Range(_end(trials, scan, run[0], -1), _end(trials, scan, run[-1], 1)) for run in runs], scan


def _candidates(trials: Trials) -> list[float]:
    declared = trials.declared
    edges = likely_edges(trials.base.edition, declared.symbol)
    own = [amount.value for each in trials.subjects if (given := trials.given(each.source)) for amount in given.amounts]
    grid = declared.unit.linear.factor * 10.0 ** np.array(_EXPONENTS)
    values: list[float] = allowed(
        declared, [*declared.ends, *own[:20], *edges, *(edge * near for edge in edges for near in _NEAR_AN_EDGE), *grid]
    ).tolist()
    return sorted(set(values))


def _end(trials: Trials, scan: list[Trial], place: int, outwards: int) -> End:
    if not 0 <= place + outwards < len(scan):
        return End(scan[place], None)
    inside, beyond = scan[place], scan[place + outwards]
    for _ in range(60):
        if math.isclose(inside.value, beyond.value, rel_tol=_PRECISION):
            break
        product = inside.value * beyond.value
        middle = trials.run(
            math.copysign(math.sqrt(product), inside.value) if product > 0 else (inside.value + beyond.value) / 2
        )
        inside, beyond = (middle, beyond) if middle.passes else (inside, middle)
    # The answer is a short number that has itself been assessed.
    confirmed = next(
        (trial for value in _short(trials, inside.value, -outwards) if (trial := trials.run(value)).passes), inside
    )
    return End(confirmed, beyond)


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
