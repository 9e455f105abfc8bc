"""Give the verdict on each row of a block."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from rfrules.bulk.blocks import Block, BlockReader
from rfrules.editions.model import Edition
from rfrules.errors import InputError, refuse
from rfrules.interpreter import bands, leaves
from rfrules.interpreter.decision import NO_RULE, Decision, decide, decide_band
from rfrules.interpreter.evaluation import evaluate_sources, refusals
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import FAULT, SOUND, Array, Known, Lane, either, settle, take
from rfrules.tables.cells import Row
from rfrules.units.precision import below
from rfrules.verdicts import BY_RANK

BLOCK = 32_768
"""Rows at a time: few enough for the arrays to stay in the processor's cache."""
NO_VERDICT = -1
_BAND_BLOCK = BLOCK // 2


class Screened(NamedTuple):
    """The rank of each row's verdict, the place of its rule, and its ratio."""

    rank: Any
    rule: Any
    ratio: Any

    @classmethod
    def blank(cls, size: int) -> "Screened":
        return cls(np.full(size, NO_VERDICT, np.int8), np.full(size, NO_RULE, np.int16), np.full(size, np.nan))

    def put(self, rows: Any, decision: Decision) -> None:
        self.rank[rows], self.rule[rows], self.ratio[rows] = decision[:3]

    def named(self, edition: Edition) -> dict[str, Any]:
        verdicts = np.array([*(verdict.value for verdict in BY_RANK), None], object)
        rules = np.array([*(rule.name for rule in edition.source.rules), None], object)
        return {"verdict": verdicts[self.rank], "rule": rules[self.rule], "ratio": self.ratio}


def screen_block(
    reader: BlockReader,
    options: Mapping[str, str],
    block: Block,
    row_at: Callable[[int], Row],
    into: Screened,
    most_errors: int | None = None,
) -> None:
    """Rows that the edition refuses, or is at fault for, get no verdict and join the block's errors."""
    edition, start = reader.edition, leaves.start(reader.edition, options)
    for name, values in block.values.items():
        leaves.put(start, edition.inputs[name], *values[:3])
    rows: Any = slice(None)
    if block.errors or block.remarks:
        rows = np.setdiff1d(np.arange(block.size), [*block.errors, *block.remarks])
        if not len(rows):
            return
    troubled = np.zeros(block.size, bool)
    with np.errstate(all="ignore"):
        for own, decision, trouble in _decisions(edition, start, block, rows):
            into.put(own, decision)
            troubled[own] = trouble
    for place in np.flatnonzero(troubled)[:most_errors].tolist():
        block.errors[place] = _error(reader, options, row_at(place))
        into.rank[place], into.rule[place], into.ratio[place] = NO_VERDICT, NO_RULE, np.nan


def _decisions(edition: Edition, start: leaves.Leaves, block: Block, rows: Any) -> Iterator[tuple[Any, Decision, Lane]]:
    low, high = block.values[edition.band.name][:2]
    wide = low is not high and settle(below(low, high))
    if wide is False:
        yield rows, *_decide(edition, take(start, rows), [high[rows] if high.__class__ is Array else high])
        return
    low, high, wide = (np.broadcast_to(each, block.size) for each in (low, high, wide))
    rows = np.arange(block.size)[rows]
    if len(narrow := rows[~wide[rows]]):
        yield narrow, *_decide(edition, take(start, narrow), [high[narrow]])
    rows = rows[wide[rows]]
    for own in (rows[first : first + _BAND_BLOCK] for first in range(0, len(rows), _BAND_BLOCK)):
        points = bands.search(edition, take(start, own), low[own], high[own])
        counts = np.bincount(points.row)
        firsts = np.cumsum(counts) - counts
        for count in np.unique(counts):  # bands with as many frequencies are decided together
            alike = counts == count
            frequencies = [points.frequency[firsts[alike] + step] for step in range(count)]
            yield own[alike], *_decide(edition, take(start, own[alike]), frequencies)


def _decide(edition: Edition, start: Mapping[str, Known], frequencies: list[Lane]) -> tuple[Decision, Lane]:
    frames = [Frame(edition, {**start, edition.band.symbol: (each, SOUND)}) for each in frequencies]
    decision = decide_band(edition.source, [decide(frame, edition.source) for frame in frames])[0]
    trouble = settle(decision.fault >= FAULT)
    for holds, flaw in (frame.holds(notice.when) for frame in frames[:2] for notice in edition.refusals):
        trouble = either(trouble, either(holds, settle(flaw >= FAULT)))
    return decision, trouble


def _error(reader: BlockReader, options: Mapping[str, str], row: Row) -> InputError:
    """The error as `assess` words it."""
    try:
        source = reader.source(row)
        if problems := [problem for _, problem in refusals(reader.edition, options, source)]:
            return InputError(*problems)
        evaluate_sources(reader.edition, options, [source])
    except InputError as error:
        return InputError(*error.problems)
    at = reader.reader.layout.sheet.at(row.line, None)
    return refuse("arithmetic", "a value is too large or too small to calculate with", at, "check this row")
