"""Try many values of one input at once, on arrays. What only single values can settle is left unsure."""

from collections.abc import Mapping, Sequence
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from rfrules.editions.edition import Edition
from rfrules.editions.levels import PAIR
from rfrules.evaluation import input_values
from rfrules.evaluation.bands.array_bands import ArrayBands, Decided
from rfrules.evaluation.bands.driver import drive
from rfrules.evaluation.bands.group_bands import rules_behind_a_pass, wanted_beyond_their_worst
from rfrules.evaluation.decision import decide
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.results import Evaluation, GroupResult, SourceResult
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.lanes import FAULT, NAN, Floats, Known, Mask, Number, both, either, settle, take
from rfrules.language.syntax import Ref
from rfrules.verdicts import Verdict


class Finding(IntEnum):
    """Of several, the highest counts."""

    PASSES = 0
    FAILS = 1
    UNSURE = 2
    REFUSED = 3


def _term_over(ref: Ref, frames: Sequence[Frame], size: int) -> Floats:
    """What a source adds to an aggregate: its worst value times that one's sign, its flaw, and whether it varies."""
    values, flaws = np.empty((2, len(frames), size))
    for place, frame in enumerate(frames):
        values[place], flaws[place] = frame.get(ref.name)
    badness, flaw = AGGREGATES[ref.function].worst * values, flaws.max(0)
    varies = (flaws.min(0) != flaw) | ((flaw == 0) & (badness.min(0) != badness.max(0)))
    return np.array([badness.max(0), flaw, varies])


class Sweep:
    """The rows are the subjects, each at every value in turn."""

    def __init__(
        self, base: Evaluation, subjects: Sequence[SourceResult], groups: Sequence[GroupResult], count: int
    ) -> None:
        self.base, self.groups, self.count = base, groups, count
        self.rows = {each: slice(place * count, (place + 1) * count) for place, each in enumerate(subjects)}
        edition, size = base.edition, len(subjects) * count
        self._ranks, self._findings = np.zeros(size, np.int8), np.zeros(size, np.int8)
        self._terms = {ref: np.zeros((3, size)) for ref in edition.terms if groups and edition.owners[ref.name] != PAIR}

    def findings(
        self, start_values: Mapping[str, Known], edges: tuple[Number, Number], goal: Verdict
    ) -> NDArray[np.int8]:
        """One for each value."""
        bands = ArrayBands(self.base.edition, start_values, edges, np.arange(len(self._ranks)), self._keep)
        with np.errstate(all="ignore"):
            drive(self.base.edition, bands, for_record=False)
            self._findings[bands.unproved] = np.maximum(self._findings[bands.unproved], Finding.UNSURE)
            of_sources = np.maximum(self._findings, self._ranks > goal.rank).reshape(-1, self.count)
            of_groups = [self._of_group(group, start_values, goal) for group in self.groups]
        found: NDArray[np.int8] = np.max([*of_sources, *of_groups], axis=0)
        return found

    def term(self, ref: Ref, modes: Sequence[SourceResult]) -> Floats:
        """As `_term_over`, for a member of a group."""
        lanes = (
            self._terms[ref][:, self.rows[mode]] if mode in self.rows else _term_over(ref, mode.frames, self.count)
            for mode in modes
        )
        worst: Floats = np.max(list(lanes), axis=0)
        return worst

    def _keep(self, decided: Decided) -> None:
        rows = decided.rows
        self._ranks[rows] = decided.decision.rank
        self._findings[rows] = np.where(decided.refused, Finding.REFUSED, np.where(decided.troubled, Finding.UNSURE, 0))
        for ref, lanes in self._terms.items():
            lanes[:, rows] = _term_over(ref, decided.frames, len(self._ranks[rows]))

    def _of_group(self, group: GroupResult, start_values: Mapping[str, Known], goal: Verdict) -> NDArray[np.int8]:
        edition, first = self.base.edition, group.modes[0]
        if first in self.rows:
            frame = _SweptGroup(edition, take(start_values, self.rows[first]), self, group)
        else:
            frame = _SweptGroup(edition, input_values.of_source(edition, first.source, self.base.options), self, group)
        decision = decide(frame, edition.group)
        passes, unsure = settle(decision.rank <= goal.rank), settle(decision.fault >= FAULT)
        for rule, behind in rules_behind_a_pass(edition, decision):
            counts = both(passes, behind)
            for ref, rows in wanted_beyond_their_worst(frame, rule):
                unsure = either(unsure, both(both(counts, rows), frame.varies.get(ref, False)))
        found = np.where(unsure, Finding.UNSURE, np.where(passes, Finding.PASSES, Finding.FAILS))
        return np.broadcast_to(found, self.count).astype(np.int8)


class _SweptGroup(Frame):
    def __init__(self, edition: Edition, start_values: Mapping[str, Known], sweep: Sweep, group: GroupResult) -> None:
        super().__init__(edition, start_values)
        self._sweep, self._group = sweep, group
        self.varies: dict[Ref, Mask] = {}

    def _gather(self, ref: Ref) -> Known:
        aggregate = AGGREGATES[ref.function]
        if self.edition.owners[ref.name] == PAIR:  # as a fault, this leaves unsure just the rows that need it
            return Known(False if aggregate.gives_condition else NAN, FAULT)
        members = [self._sweep.term(ref, modes) for modes in self._group.members.values()]
        self.varies[ref] = settle(np.any([varies for *_, varies in members], axis=0))
        terms = []
        for badness, flaw, _ in members:
            value = settle(badness != 0) if aggregate.takes_conditions else aggregate.worst * badness
            terms.append((Known(value, flaw.astype(np.int16)), True))
        return aggregate.combine(terms)
