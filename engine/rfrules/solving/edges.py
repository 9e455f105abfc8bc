"""Find the values between two that pass at which a condition changes, or one rule hands over to another.

An edge that is a constant is read from the edition. These are the others, such as the wavelength for a distance.
"""

from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from rfrules.editions.edition import Edition, Input
from rfrules.editions.levels import Tier
from rfrules.evaluation.bands.rows import Places, Spans, narrowed_to_changes
from rfrules.evaluation.breakpoints import against_constant, comparisons
from rfrules.evaluation.frame import Frame
from rfrules.language.formula import Formula
from rfrules.language.lanes import Floats, Known
from rfrules.solving.trials import Trials
from rfrules.units.precision import BESIDE

Sides = tuple[Formula, Formula]
_TIERS = (Tier.DEVICE, Tier.SOURCE)


def hidden_edges(trials: Trials, stretches: Sequence[tuple[float, float]]) -> list[float]:
    """The two sides of each edge within these stretches, at either end of each subject's band."""
    conditions, tests = _comparisons_of(trials.base.edition, trials.declared)
    ends = np.array([(low, high) for low, high in stretches if high > low * (1 + 3 * BESIDE) and low > 0])
    if not len(ends):
        return []
    count = 2 * len(trials.subjects)
    spans = Spans(np.repeat(np.arange(count), len(ends)), *np.tile(ends, (count, 1)).T)
    with np.errstate(all="ignore"):
        at_ends = _frame(trials, spans.row, np.stack([spans.low, spans.high], axis=1))
        orders = {sides: _order(at_ends, sides, (len(spans.row), 2)) for sides in conditions + tests}
        changes = {sides: np.abs(order[:, 0] - order[:, 1]) > 0 for sides, order in orders.items()}
        # One test that turns alone leaves no gap: each verdict between the two ends is that of one of them.
        several_turn = np.sum(list(changes.values()), axis=0) > 1
        found: list[float] = []
        for sides, rows in changes.items():
            suspect = spans.only(rows if sides in conditions else rows & several_turn)
            edges = narrowed_to_changes(suspect, partial(_order_at, trials, sides))
            found += [*(edges.low * (1 - BESIDE)).tolist(), *(edges.high * (1 + BESIDE)).tolist()]
    return found


@lru_cache(maxsize=256)
def _comparisons_of(edition: Edition, declared: Input) -> tuple[list[Sides], list[Sides]]:
    """The conditions and the tests of a source that depend on the input, or on a field that stands in its place."""
    symbols = {each.symbol for each in edition.symbols.values() if each.name.rpartition(".")[2] == declared.name}

    def depends(sides: Sides) -> bool:
        is_of_source = all(edition.owners[key].tier in _TIERS for side in sides for key in side.keys)
        return is_of_source and not symbols.isdisjoint(names := edition.names_behind(sides)) and "verdict" not in names

    conditions = (sides for sides in comparisons(edition) if (against_constant(sides) or ("",))[0] != declared.symbol)
    tests = ((rule.test.value, rule.test.limit) for rule in edition.source.rules if rule.test)
    return list(filter(depends, conditions)), list(filter(depends, tests))


def _frame(trials: Trials, rows: Places, values: Floats) -> Frame:
    """Each subject has two rows: one for the lower end of its band, and one for the upper."""
    rows, edition = np.repeat(rows, values.shape[1]), trials.base.edition
    start_values, (low, high) = trials.rows(rows // 2, values.ravel())
    return Frame(edition, start_values | {edition.band.symbol: Known(np.where(rows % 2, high, low))})


def _order(frame: Frame, sides: Sides, shape: tuple[int, ...]) -> Floats:
    left, right = (frame.run(side).sound_number for side in sides)
    return np.broadcast_to(np.sign(1.0 * left - right), shape[0] * shape[1]).reshape(shape)


def _order_at(trials: Trials, sides: Sides, rows: Places, values: Floats) -> Floats:
    return _order(_frame(trials, rows, values), sides, values.shape)
