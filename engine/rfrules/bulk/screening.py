"""Give the verdict on each row of a block."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rfrules.bulk.blocks import Block, BlockReader
from rfrules.devices.device import Source
from rfrules.editions.edition import Edition
from rfrules.errors import InputError, refuse
from rfrules.evaluation import input_values
from rfrules.evaluation.bands import peaks, spans
from rfrules.evaluation.breakpoints import fixed_breakpoints
from rfrules.evaluation.conclusion import rests_on_unconfirmed
from rfrules.evaluation.decision import NO_RULE, Decision, decide, decide_band
from rfrules.evaluation.evaluate import evaluate_sources, refusals
from rfrules.evaluation.frame import Frame
from rfrules.importer.tables.cells import Row
from rfrules.language.lanes import FAULT, Floats, Known, Mask, Number, Rows, any_of, either, rows_of, settle, take
from rfrules.units.precision import BESIDE, below
from rfrules.verdicts import BY_RANK

BLOCK = 65_536
"""Rows at a time: few enough for the arrays to stay in the processor's cache."""
NO_VERDICT = -1
_SAME = 5e-12
"""Frequencies that are nearer than this share agree to 12 digits."""


class Screened(NamedTuple):
    """The rank of each row's verdict, the place of its rule, its ratio, and whether it rests on the unconfirmed."""

    rank: NDArray[np.int8]
    rule: NDArray[np.int16]
    ratio: Floats
    unconfirmed: NDArray[np.bool_]

    @classmethod
    def blank(cls, size: int) -> "Screened":
        rank, rule = np.full(size, NO_VERDICT, np.int8), np.full(size, NO_RULE, np.int16)
        return cls(rank, rule, np.full(size, np.nan), np.zeros(size, bool))

    def part(self, rows: slice) -> "Screened":
        return Screened(self.rank[rows], self.rule[rows], self.ratio[rows], self.unconfirmed[rows])

    def put(self, rows: Rows, decision: Decision, unconfirmed: Mask) -> None:
        self.rank[rows], self.rule[rows], self.ratio[rows] = decision.rank, decision.rule, decision.ratio
        self.unconfirmed[rows] = unconfirmed

    def named(self, edition: Edition) -> dict[str, Any]:
        verdicts = np.array([*(verdict.value for verdict in BY_RANK), None], object)
        rules = np.array([*(rule.name for rule in edition.source.rules), None], object)
        named = {"verdict": verdicts[self.rank], "rule": rules[self.rule]}
        return named | {"ratio": self.ratio, "unconfirmed": self.unconfirmed}


class _Decided(NamedTuple):
    rows: Rows
    decision: Decision
    unconfirmed: Mask
    troubled: Mask
    """Where the edition refuses the inputs, or is at fault."""
    frames: Sequence[Frame]


def screen_block(
    reader: BlockReader,
    options: Mapping[str, str],
    block: Block,
    row_at: Callable[[int], Row],
    into: Screened,
    most_errors: int | None = None,
) -> None:
    """Rows that the edition refuses, or is at fault for, get no verdict and join the block's errors."""
    edition, start = reader.edition, input_values.start(reader.edition, options)
    for name, values in block.values.items():
        input_values.put(start, edition.inputs[name], values.low, values.high, values.present)
    rows: Rows = slice(None)
    if block.errors or block.singles:
        rows = np.setdiff1d(np.arange(block.size), [*block.errors, *block.singles])
    troubled, unproved = np.zeros(block.size, bool), list[int]()
    with np.errstate(all="ignore"):
        for decided in (
            _decisions(edition, start, block, rows, unproved) if isinstance(rows, slice) or len(rows) else ()
        ):
            into.put(decided.rows, decided.decision, decided.unconfirmed)
            troubled[decided.rows] = decided.troubled
    block.singles.update({place: reader.sources(row_at(place)) for place in unproved})
    for place, sources in block.singles.items():
        try:
            into.put(np.array([place]), *_worst(edition, options, sources))
        except InputError:
            troubled[place] = True
    for place in np.flatnonzero(troubled)[:most_errors].tolist():
        block.errors[place] = _error(reader, options, row_at(place))
        into.rank[place], into.rule[place], into.ratio[place] = NO_VERDICT, NO_RULE, np.nan
        into.unconfirmed[place] = False


def _decisions(
    edition: Edition, start: input_values.InputValues, block: Block, rows: Rows, unproved: list[int]
) -> Iterator[_Decided]:
    """The rows whose bands must be bounded one by one are added to `unproved`."""
    band = block.values[edition.band.name]
    is_wide = band.low is not band.high and settle(below(band.low, band.high))
    if is_wide is False:
        yield _decide(edition, start, rows, [rows_of(band.high, rows)])
        return
    low, high, wide = (np.broadcast_to(each, block.size) for each in (band.low, band.high, is_wide))
    rows = np.arange(block.size)[rows]
    if len(narrow := rows[~wide[rows]]):
        yield _decide(edition, start, narrow, [high[narrow]])
    rows, cuts = rows[wide[rows]], np.array(fixed_breakpoints(edition))
    inner = np.sort(np.concatenate([cuts * factor for factor in (1, 1 - BESIDE, 1 + BESIDE)]))
    first, last = np.searchsorted(inner, low[rows] * (1 + _SAME)), np.searchsorted(inner, high[rows] * (1 - _SAME))
    counts, doubted = np.maximum(last - first, 0), np.zeros(block.size, bool)
    for count in np.unique(counts).tolist():  # bands with as many frequencies are decided together
        own, starts = rows[counts == count], first[counts == count]
        frequencies: list[Number] = [high[own], low[own], *(inner[starts + step] for step in range(count))]
        decided = _decide(edition, start, own, frequencies)
        doubted[own] = edition.is_superseded or _unproved([*decided.frames[1:], decided.frames[0]])
        yield decided
    if len(rows := np.flatnonzero(doubted)):
        points = peaks.search(edition, take(start, rows), low[rows], high[rows])
        counts = np.bincount(points.row)
        firsts, most = np.cumsum(counts) - counts, int(counts.max())
        table = points.frequency[firsts + np.minimum(np.arange(most)[:, None], counts - 1)]  # the last one repeats
        *rising, highest = np.sort(table, axis=0)
        yield (decided := _decide(edition, start, rows, [highest, *rising]))
        if not edition.is_superseded:
            left = _unproved([*decided.frames[1:], decided.frames[0]])
            unproved += rows[np.broadcast_to(left, len(rows))].tolist()


def _unproved(frames: Sequence[Frame]) -> Mask:
    return any_of(rows for *_, rows in spans.unproved(frames))


def _decide(edition: Edition, start: Mapping[str, Known], rows: Rows, frequencies: list[Number]) -> _Decided:
    own = take(start, rows)
    frames = [Frame(edition, own | {edition.band.symbol: Known(each)}) for each in frequencies]
    points = [decide(frame, edition.source) for frame in frames]
    decision = decide_band(edition.source, points)
    troubled = settle(decision.fault >= FAULT)
    for holds, flaw in (frame.holds(notice.when) for frame in frames[:2] for notice in edition.refusals):
        troubled = either(troubled, either(holds, settle(flaw >= FAULT)))
    return _Decided(rows, decision, rests_on_unconfirmed(frames, points, decision), troubled, frames)


def _worst(edition: Edition, options: Mapping[str, str], sources: Sequence[Source]) -> tuple[Decision, Mask]:
    """For a row with chains or positions. Raises InputError."""
    if problems := [problem for source in sources for _, problem in refusals(edition, options, source)]:
        raise InputError(*problems)
    results = evaluate_sources(edition, options, sources)
    worst = max(results, key=lambda each: (each.decision.rank, np.nan_to_num(each.decision.ratio)))
    doubted = any(
        rests_on_unconfirmed([p.frame for p in each.points], [p.decision for p in each.points], each.decision)
        for each in results
    )
    return worst.decision, doubted


def _error(reader: BlockReader, options: Mapping[str, str], row: Row) -> InputError:
    """The error as `assess` words it."""
    try:
        _worst(reader.edition, options, reader.sources(row))
    except InputError as error:
        return InputError(*error.problems)
    at = reader.reader.sheet.at(row.line, None)
    return refuse("arithmetic", "a value is too large or too small to calculate with", at, "check this row")
