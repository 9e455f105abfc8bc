"""Assess a device with one input changed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.devices.device import Given, Source
from rfrules.editions.edition import Edition, Input, Scope
from rfrules.errors import Position
from rfrules.evaluation import input_values
from rfrules.evaluation.conclusion import least_favourable
from rfrules.evaluation.evaluate import evaluate_group, evaluate_sources, refusals
from rfrules.evaluation.results import Evaluation, Result, SourceResult
from rfrules.units.precision import below, equal
from rfrules.units.spelling import Amount
from rfrules.verdicts import Verdict


class Trial(NamedTuple):
    value: float
    passes: bool
    changed: Evaluation | None
    """Only the sources that were changed, and their groups. None where the edition refuses the value."""
    notes: Sequence[str] = ()
    outrun: Sequence[SourceResult] = ()
    """The sources whose measurements do not hold for this value."""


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

    def run(self, value: float) -> Trial:
        edition, options, notes = self.base.edition, self.base.options, dict[str, None]()
        sources = [source for each in self.subjects if (source := self._changed(each.source, value, notes))]
        if len(sources) < len(self.subjects):
            return Trial(value, False, None)
        fresh = dict(zip(self.subjects, evaluate_sources(edition, options, sources), strict=True))
        groups = [
            evaluate_group(
                edition, options, group.name, {k: [fresh.get(m, m) for m in v] for k, v in group.members.items()}
            )
            for group in self._groups
        ]
        changed = replace(self.base, sources=list(fresh.values()), groups=groups)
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

    def _with_value(self, source: Source, value: float, notes: dict[str, None]) -> dict[str, Given]:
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
        given = self._with_value(source, value, notes)
        source = replace(source, given=given)
        if self._everywhere and declared.name in given:
            source = replace(
                source, elsewhere=tuple({**own, declared.name: given[declared.name]} for own in source.elsewhere)
            )
        if declared.is_band:
            source = replace(source, low=value, high=value)
        objections = list(refusals(edition, options, source))
        for name in (notice.input for notice, _ in objections):
            if name in given and edition.inputs[name].choices and not edition.inputs[name].required:
                was = given.pop(name).text()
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
