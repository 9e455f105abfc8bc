"""Give the verdict on each row of a block."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rfrules.bulk.blocks import Block, BlockReader
from rfrules.devices.device import Source
from rfrules.editions.edition import Edition
from rfrules.errors import InputError, refuse
from rfrules.evaluation import input_values
from rfrules.evaluation.bands.array_bands import ArrayBands, Decided
from rfrules.evaluation.bands.driver import drive
from rfrules.evaluation.conclusion import rests_on_unconfirmed
from rfrules.evaluation.decision import NO_RULE, Decision
from rfrules.evaluation.evaluate import evaluate_sources, refusals
from rfrules.evaluation.open_bounds import check_bounds
from rfrules.importer.cells import Row
from rfrules.language.lanes import Floats, Mask, Rows
from rfrules.verdicts import BY_RANK

BLOCK = 65_536
"""Rows at a time: few enough for the arrays to stay in the processor's cache."""
NO_VERDICT = -1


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

    def take(self, other: "Screened", rows: NDArray[np.bool_]) -> None:
        self.rank[rows], self.rule[rows], self.ratio[rows] = other.rank[rows], other.rule[rows], other.ratio[rows]
        self.unconfirmed[rows] = other.unconfirmed[rows]

    def clear(self, rows: Sequence[int]) -> None:
        """Take their verdicts from these rows."""
        self.rank[rows], self.rule[rows], self.ratio[rows], self.unconfirmed[rows] = NO_VERDICT, NO_RULE, np.nan, False

    def named(self, edition: Edition) -> dict[str, Any]:
        verdicts = np.array([*(verdict.value for verdict in BY_RANK), None], object)
        rules = np.array([*(rule.name for rule in edition.source.rules), None], object)
        named = {"verdict": verdicts[self.rank], "rule": rules[self.rule]}
        return named | {"ratio": self.ratio, "unconfirmed": self.unconfirmed}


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
    rows, troubled = np.arange(block.size), np.zeros(block.size, bool)
    if block.errors or block.singles:
        rows = np.setdiff1d(rows, [*block.errors, *block.singles])

    def keep(decided: Decided) -> None:
        into.put(decided.rows, decided.decision, rests_on_unconfirmed(decided.frames, decided.points, decided.decision))
        troubled[decided.rows] = decided.troubled

    if len(rows):
        band = block.values[edition.band.name]
        bands = ArrayBands(edition, start, (band.low, band.high), rows, keep)
        with np.errstate(all="ignore"):
            drive(edition, bands, for_record=False)
        block.singles.update({place: reader.sources(row_at(place)) for place in bands.unproved})
    for place, sources in block.singles.items():
        try:
            into.put(np.array([place]), *_worst(edition, options, sources))
        except InputError:
            troubled[place] = True
    for place in np.flatnonzero(troubled)[:most_errors].tolist():
        block.errors[place] = _error(reader, options, row_at(place))
        into.clear([place])


def _worst(edition: Edition, options: Mapping[str, str], sources: Sequence[Source]) -> tuple[Decision, Mask]:
    """For a row with chains, positions or a bound. Raises InputError."""
    if problems := [problem for source in sources for _, problem in refusals(edition, options, source)]:
        raise InputError(*problems)
    evaluate = partial(evaluate_sources, edition, options, for_record=False)
    results = evaluate(sources)
    check_bounds(edition, options, sources, results, evaluate)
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
    at = reader.reader.table.at(row.line, None)
    return refuse("arithmetic", "a value is too large or too small to calculate with", at, "check this row")
