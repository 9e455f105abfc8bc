"""Merge the samples at which two editions differ into rectangles of frequency and distance."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np


class Region(NamedTuple):
    """Frequencies and distances, in SI units, over which B differs from A in one direction."""

    stricter: bool
    frequency: tuple[float, float]
    distance: tuple[float, float]
    throughout: bool
    at: tuple[float, float]
    """Where the difference is largest."""
    powers: tuple[float, float]
    """The highest power that passes there, under A and under B; 0 if none does."""

    @property
    def decibels(self) -> float:
        with np.errstate(divide="ignore"):
            return float(abs(10 * np.log10(np.divide(*self.powers))))


class Span(NamedTuple):
    """The stretch between two edges, or one edge alone, with the places of its samples."""

    low: float
    high: float
    samples: slice


class Differences(NamedTuple):
    """Over a grid of samples: the logarithm of B's power over A's, and the two powers."""

    change: Any
    powers: Any
    frequencies: Any
    distances: Any

    def regions(self, sign: int, down: list[Span], across: list[Span]) -> Iterator[Region]:
        hit = sign * self.change > 0
        # Where one edition passes no power at all, the difference has no size; merged, it would hide those that have.
        kinds = hit * (1 + np.isinf(self.change))
        cells = np.array([[kinds[row.samples, column.samples].max() for column in across] for row in down])
        covered = np.zeros(cells.shape, bool)
        # Odd places are stretches, and even ones are edges. An edge gets a region only if no stretch beside it has.
        for first_row, first_column in ((1, 1), (0, 1), (1, 0), (0, 0)):
            rows = range(first_row, len(down), 2)
            runs = {row: _runs(cells[row] * ~covered[row], first_column) for row in rows}
            for key, group in groupby(rows, key=lambda row: (runs[row], None if first_row else row)):
                top, bottom = (places := list(group))[0], places[-1]
                for left, right, _ in key[0]:
                    covered[max(top - 1, 0) : bottom + 2, max(left - 1, 0) : right + 2] = True
                    yield self._region(sign, hit, (down[top], down[bottom]), (across[left], across[right]))

    def _region(self, sign: int, hit: Any, rows: tuple[Span, Span], columns: tuple[Span, Span]) -> Region:
        block = tuple(slice(first.samples.start, last.samples.stop) for first, last in (rows, columns))
        row, column = np.unravel_index(np.argmax(np.round(sign * self.change[block], 5)), self.change[block].shape)
        row, column = row + block[0].start, column + block[1].start
        return Region(
            stricter=sign < 0,
            frequency=(rows[0].low, rows[1].high),
            distance=(columns[0].low, columns[1].high),
            throughout=bool(hit[block].all()),
            at=(float(self.frequencies[row]), float(self.distances[column])),
            powers=(float(self.powers[0, row, column]), float(self.powers[1, row, column])),
        )


def _runs(cells: Any, first: int) -> list[tuple[int, int, int]]:
    """The first place, last place and kind of each run of like stretches; edges stand alone."""
    runs: list[tuple[int, int, int]] = []
    for place in range(first, len(cells), 2):
        if kind := int(cells[place]):
            joins = first and runs and runs[-1][1:] == (place - 2, kind)
            runs.append((runs.pop()[0] if joins else place, place, kind))
    return runs
