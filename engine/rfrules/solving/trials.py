"""Assess a device with one input changed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from rfrules.devices.device import Given, Source
from rfrules.editions.edition import Edition, Input, Scope
from rfrules.errors import Position
from rfrules.evaluation import input_values
from rfrules.evaluation.bands.rows import Places
from rfrules.evaluation.conclusion import least_favourable
from rfrules.evaluation.evaluate import evaluate_group, evaluate_sources, refusals
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.input_values import InputValues
from rfrules.evaluation.open_bounds import check_bounds
from rfrules.evaluation.results import Evaluation, Result, SourceResult
from rfrules.language.lanes import Floats, Known, Number, any_of, take, where, where_code
from rfrules.progress import progress
from rfrules.solving.sweep import Finding, Sweep
from rfrules.units.precision import below, equal
from rfrules.units.spelling import Amount
from rfrules.verdicts import Verdict

MOST_ROWS = 20_000
"""Of one sweep."""


class Trial(NamedTuple):
    value: float
    passes: bool
    changed: Evaluation | None
    """Only the sources that were changed, and their groups. None where the edition refuses the value."""
    notes: Sequence[str] = ()
    outrun: Sequence[SourceResult] = ()
    """The sources whose measurements do not hold for this value."""

    @property
    def finding(self) -> Finding:
        return Finding.PASSES if self.passes else Finding.FAILS if self.changed else Finding.REFUSED


class Trials:
    """Changes the input of some sources, and reuses the results of all that this does not touch."""

    def __init__(self, base: Evaluation, declared: Input, subjects: Sequence[SourceResult], goal: Verdict) -> None:
        self.base, self.declared, self.subjects, self.goal = base, declared, subjects, goal
        own = set(subjects)
        self._groups = [group for group in base.groups if not own.isdisjoint(group.modes)]
        touched: set[Result] = {*own, *self._groups}
        positions = {each.position for each in subjects}  # any other is a device of its own
        self.untouched = [each for each in base.results if each not in touched and each.position in positions]
        self._everywhere = len(positions) > 1
        self._others_pass = all(result.decision.rank <= goal.rank for result in self.untouched)
        self.run = cache(self._run)
        self.sweeps = not declared.is_band and not any(self.measurements(each.source) for each in subjects)
        """Whether many values can be tried at once."""

    def findings(self, values: Sequence[float]) -> list[Finding]:
        """None of them is unsure."""
        found = progress(list(zip(values, self.swept(values), strict=True)), "Trying values")
        return [self.run(value).finding if finding is Finding.UNSURE else finding for value, finding in found]

    def swept(self, values: Sequence[float]) -> list[Finding]:
        if not self.sweeps:
            return [Finding.UNSURE] * len(values)
        found: list[Finding] = []
        at_once = max(MOST_ROWS // len(self.subjects), 1)
        for part in (values[start : start + at_once] for start in range(0, len(values), at_once)):
            places = np.repeat(np.arange(len(self.subjects)), len(part))
            start_values, edges = self.rows(places, np.tile(part, len(self.subjects)))
            sweep = Sweep(self.base, self.subjects, self._groups, len(part))
            found += map(Finding, sweep.findings(start_values, edges, self.goal).tolist())
        return found if self._others_pass else [max(finding, Finding.FAILS) for finding in found]

    def rows(self, places: Places, values: Floats) -> tuple[InputValues, tuple[Number, Number]]:
        """Subjects by their places, each with a value: their input values, and the edges of their bands."""
        edition, options, declared = self.base.edition, self.base.options, self.declared
        sources = [each.source for each in self.subjects]
        if any(list_with(edition, declared, each) or (each.elsewhere and not self._everywhere) for each in sources):
            changed = (self._with_value(sources[place], value, {}) for place, value in zip(places, values, strict=True))
            start_values = input_values.stack([input_values.of_source(edition, each, options) for each in changed])
        else:
            start_values = take(self._stacked, places)
            input_values.put(start_values, declared, values, values)
        low, high = np.array([(each.low, each.high) for each in sources])[places].T
        edges = (values, values) if declared.is_band else (low, high)
        self._rederive(start_values, edges)
        return start_values, edges

    @cached_property
    def _stacked(self) -> InputValues:
        edition, options = self.base.edition, self.base.options
        return input_values.stack([input_values.of_source(edition, each.source, options) for each in self.subjects])

    def _rederive(self, start_values: InputValues, edges: tuple[Number, Number]) -> None:
        """Leave out a declaration in the rows that contradict it, as `_changed` does for a single value."""
        edition, absent = self.base.edition, input_values.start(self.base.edition, self.base.options)
        frames = [Frame(edition, start_values | {edition.band.symbol: Known(edge)}) for edge in edges]
        for notice in edition.refusals:
            if declared := self._may_be_rederived(notice.input):
                rows = any_of(frame.holds(notice.when).holds for frame in frames)
                for key in (declared.symbol, declared.given_key):
                    (value, flaw), blank = start_values[key], absent[key]
                    start_values[key] = Known(where(rows, blank.value, value), where_code(rows, blank.flaw, flaw))

    def _may_be_rederived(self, name: str) -> Input | None:
        declared = self.base.edition.inputs.get(name)
        return declared if declared and declared.choices and not declared.required else None

    def check_bounds(self, trial: Trial) -> None:
        """Raises InputError if it passes only because another input is given as a bound."""
        if changed := trial.changed:
            sources = [result.source for result in changed.sources]
            check_bounds(
                changed.edition, changed.options, sources, changed.results, lambda own: self._with(own).results
            )

    def _with(self, sources: Sequence[Source]) -> Evaluation:
        """These sources in the place of the subjects, and their groups."""
        edition, options = self.base.edition, self.base.options
        fresh = dict(zip(self.subjects, evaluate_sources(edition, options, sources, for_record=False), strict=True))
        groups = []
        for group in self._groups:
            members = {name: [fresh.get(mode, mode) for mode in modes] for name, modes in group.members.items()}
            groups.append(evaluate_group(edition, options, group.name, members))
        return replace(self.base, sources=list(fresh.values()), groups=groups)

    def _run(self, value: float) -> Trial:
        notes: dict[str, None] = {}
        sources = [source for each in self.subjects if (source := self._changed(each.source, value, notes))]
        if len(sources) < len(self.subjects):
            return Trial(value, False, None)
        changed = self._with(sources)
        fresh = dict(zip(self.subjects, changed.sources, strict=True))
        outrun = [old for old, new in fresh.items() if self._outruns(old, new, value)]
        passes = self._others_pass and changed.verdict.rank <= self.goal.rank and not outrun
        return Trial(value, passes, changed, list(notes), outrun)

    def given(self, source: Source) -> Given | None:
        """What the source has now. For a field of its items: their values, or their total if that is the input."""
        if (listed := list_with(self.base.edition, self.declared, source)) is None:
            return source.given.get(self.declared.name) or input_values.default_of(self.declared)
        fallback = source.given.get(self.declared.name)
        own = [item.get(self.declared.name, fallback) for item in source.given[listed].items]
        amounts = tuple(amount for each in own if each for amount in each.amounts)
        if self.declared.one_of:
            return self._as_given(sum(amount.value for amount in amounts))
        return Given(amounts, None) if all(own) else None

    def _as_given(self, value: float) -> Given:
        return Given(
            (Amount(f"{self.declared.unit.from_base(value):.12g}", self.declared.unit, value),), Position("solve")
        )

    def _with_value(self, source: Source, value: float, notes: dict[str, None]) -> Source:
        name, given = self.declared.name, self._given_with(source, value, notes)
        source = replace(source, given=given)
        if self._everywhere and name in given:
            source = replace(source, elsewhere=tuple({**own, name: given[name]} for own in source.elsewhere))
        return replace(source, low=value, high=value) if self.declared.is_band else source

    def _given_with(self, source: Source, value: float, notes: dict[str, None]) -> dict[str, Given]:
        name = self.declared.name
        if (listed := list_with(self.base.edition, self.declared, source)) is None:
            return {**source.given, name: self._as_given(value)}
        items = source.given[listed].items
        if self.declared.one_of:
            notes[f"This is the total of the {listed}, each of which keeps its share."] = None
            total = sum(item[name].amounts[0].value for item in items)
            values = [value * item[name].amounts[0].value / total for item in items]
        else:
            notes[f"This is the {name} of each of the {listed}."] = None
            values = [value] * len(items)
        changed = tuple({**item, name: self._as_given(own)} for item, own in zip(items, values, strict=True))
        return {**source.given, listed: source.given[listed]._replace(items=changed)}

    def measurements(self, source: Source) -> list[str]:
        inputs = self.base.edition.inputs
        return [name for name in source.given if is_measurement(inputs[name]) and not self.declared.evidence]

    def _changed(self, source: Source, value: float, notes: dict[str, None]) -> Source | None:
        edition, options, declared = self.base.edition, self.base.options, self.declared
        source = self._with_value(source, value, notes)
        objections = list(refusals(edition, options, source))
        for name in (notice.input for notice, _ in objections):
            if name in source.given and self._may_be_rederived(name):
                was = source.given[name].text()
                source = replace(source, given={key: given for key, given in source.given.items() if key != name})
                notes[f"The declared {name} {was} contradicts this {declared.name}, so it is re-derived."] = None
        return None if objections and any(refusals(edition, options, source)) else source

    def _outruns(self, old: SourceResult, new: SourceResult, value: float) -> bool:
        """A measurement vouches only for what is known to be as safe as what was measured, and is never left out."""
        declared = self.declared
        if not self.measurements(old.source):
            return False
        if (own := self.given(old.source)) is None:
            return True
        low, high = input_values.extremes(own)
        if declared.is_band or (equal(low, value) and equal(high, value)):
            return below(value, low) or below(high, value)
        if declared.safer_higher is not None and (below(value, low) if declared.safer_higher else below(high, value)):
            return True
        # A measurement may have stopped counting, too: a far source's density, once the source is close.
        if self._counting(new) < self._counting(old):
            return True
        changes = self._changes(old, new)
        return any(change > 0 for change in changes) or (declared.safer_higher is None and not any(changes))

    def _counting(self, result: SourceResult) -> int:
        """How many overriding rules fail, as a measurement over its limit does."""
        return sum(
            any(p.decision.outcomes[place].failed for p in result.points) for place, _ in result.level.overriding
        )

    def _changes(self, old: SourceResult, new: SourceResult) -> list[int]:
        """For each figure that every source reports, such as its powers: 1 if it is now worse, -1 if better."""
        changes = []
        for figure in (each for each in old.level.figures if each.value and each.unit.dimension):
            if (before := least_favourable(figure, [old])) and (after := least_favourable(figure, [new])):
                changes.append(figure.sign * (below(before.value, after.value) - below(after.value, before.value)))
        return changes


def list_with(edition: Edition, declared: Input, source: Source) -> str | None:
    """The source's list of records that has a field of this input's name, and so stands in its place."""
    return next((name for name in source.given if declared.name in edition.inputs[name].fields), None)


def is_measurement(declared: Input) -> bool:
    """Evidence about one transmitter, which holds only for the conditions under which it was got."""
    return declared.evidence and declared.scope is Scope.TRANSMITTER and declared.is_number
