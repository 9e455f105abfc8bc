"""The bands of a device's sources. Each frequency of each has a frame of its own, from which a derivation is read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from rfrules.devices.device import Source
from rfrules.editions.edition import Edition
from rfrules.evaluation import input_values
from rfrules.evaluation.bands import bounding, spans
from rfrules.evaluation.bands.driver import Evaluated
from rfrules.evaluation.bands.rows import Points, Spans
from rfrules.evaluation.decision import decide, decide_band
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import check_fault
from rfrules.evaluation.results import Point, SourceResult
from rfrules.language.lanes import Known
from rfrules.units.precision import below


class SourceBands:
    def __init__(self, edition: Edition, options: Mapping[str, str], sources: Sequence[Source]) -> None:
        self.edition, self.sources = edition, sources
        self._starts = [input_values.of_source(edition, source, options) for source in sources]
        self._points: list[dict[float, Point]] = [{} for _ in sources]
        self._unbounded: set[int] = set()

    def at_breakpoints(self) -> Iterator[Evaluated]:
        for row, source in enumerate(self.sources):
            if below(source.low, source.high):
                yield self._evaluate(row, spans.fixed_frequencies(self.edition, source.low, source.high))
            else:
                self._points[row] = {source.high: self._point(row, source.high)}

    def inputs(self, rows: Sequence[int]) -> tuple[Mapping[str, Known], Spans]:
        low, high = np.array([(self.sources[row].low, self.sources[row].high) for row in rows]).T
        return input_values.stack([self._starts[row] for row in rows]), Spans(np.arange(len(rows)), low, high)

    def at(self, rows: Sequence[int], points: Points) -> Iterator[Evaluated]:
        by_row = np.split(points.frequency, np.cumsum(np.bincount(points.row))[:-1])
        for row, frequencies in zip(rows, by_row, strict=True):
            yield self._evaluate(row, frequencies.tolist())

    def bound(self, row: int) -> None:
        points = self._points[row]
        added, is_whole = bounding.bound(list(points.values()), lambda at: self._point(row, at))
        points |= {point.frequency: point for point in added}
        if not is_whole:
            self._unbounded.add(row)

    def results(self) -> Iterator[SourceResult]:
        level = self.edition.source
        for row, source in enumerate(self.sources):
            points = list(self._points[row].values())
            decision = decide_band(level, [point.decision for point in points])
            if row in self._unbounded:
                source = replace(source, warnings=(*source.warnings, bounding.UNBOUNDED))
                decision = bounding.as_no_pass(decision)
            yield SourceResult(source.name, source.position, level, points, decision, source)

    def _evaluate(self, row: int, frequencies: Sequence[float]) -> Evaluated:
        known = self._points[row]
        points = self._points[row] = {at: known.get(at) or self._point(row, at) for at in frequencies}
        return Evaluated([row], [points[frequency].frame for frequency in sorted(points)])

    def _point(self, row: int, frequency: float) -> Point:
        source, start_values = self.sources[row], self._starts[row]
        start_values[self.edition.band.symbol] = Known(frequency)
        frame = Frame(self.edition, start_values)
        frame.name, frame.inputs = source.name, source.given
        decision = decide(frame, self.edition.source)
        check_fault(frame, decision.fault, source.name)
        return Point(frequency, frame, decision)
