"""Drive the evaluation of bands, for `assess`, `screen`, `batch` and `solve` alike.

Each stage gets only the bands that the one before it could not prove.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from rfrules.editions.edition import Edition
from rfrules.evaluation.bands import peaks, spans
from rfrules.evaluation.bands.rows import (
    Places,
    Points,
    Spans,
    breakpoints_in,
    joined,
    on_both_sides,
    with_edges,
)
from rfrules.evaluation.bands.steps import beside_steps, has_roundings
from rfrules.evaluation.frame import Frame
from rfrules.language.lanes import Known, Mask, any_of


class Evaluated(NamedTuple):
    """Some of the bands, at equally many frequencies each."""

    rows: Sequence[int] | Places
    frames: Sequence[Frame]
    """By rising frequency."""


class Bands(Protocol):
    """Numbered sources, which keep the result of their latest evaluation."""

    def at_breakpoints(self) -> Iterable[Evaluated]:
        """Evaluate every source at its edges, and on both sides of each fixed breakpoint. Give those with a band."""

    def inputs(self, rows: Sequence[int]) -> tuple[Mapping[str, Known], Spans]:
        """The values and the bands of these sources, numbered from zero."""

    def at(self, rows: Sequence[int], points: Points) -> Iterable[Evaluated]:
        """Evaluate these sources again, at points that are numbered as `inputs` has it."""

    def bound(self, row: int) -> None:
        """Bound a band of which not all is proved."""


def drive(edition: Edition, bands: Bands, for_record: bool) -> None:
    """A record must also say where in a band something changes, which a verdict need not.

    It also names the frequencies that were evaluated, and a stored one must name them again. So only a verdict takes
    the short way over the steps of a rounding.
    """
    rows: list[int] = []
    for evaluated in bands.at_breakpoints():
        if not edition.bounds_bands or (for_record and spans.is_uneven(evaluated.frames)):
            rows += map(int, evaluated.rows)
        else:
            rows += _unproved([evaluated])
    if rows and edition.bounds_bands and not for_record and has_roundings(edition):
        start_values, whole = bands.inputs(rows)
        cuts = breakpoints_in(edition, whole)
        steps = beside_steps(edition, start_values, whole, cuts)
        rows = list(_unproved(bands.at(rows, with_edges(whole, joined(on_both_sides(cuts), steps))), True))
    if rows:
        searched = list(bands.at(rows, peaks.search(edition, *bands.inputs(rows), for_record)))
        for row in _unproved(searched) if edition.bounds_bands else ():
            bands.bound(row)


def _unproved(evaluated: Iterable[Evaluated], between_steps: bool = False) -> Iterator[int]:
    for rows, frames in evaluated:
        doubted: Mask = any_of(rows for *_, rows in spans.unproved(frames, between_steps))
        if doubted is not False:
            yield from np.asarray(rows)[np.broadcast_to(doubted, len(rows))].tolist()
