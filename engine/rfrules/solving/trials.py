"""Assess a device with one input changed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.devices.model import Given, Source
from rfrules.editions.model import Input, Scope
from rfrules.errors import Position
from rfrules.interpreter import leaves
from rfrules.interpreter.evaluation import Evaluation, evaluate_sources, refusals, with_groups
from rfrules.job import Task
from rfrules.units.precision import below
from rfrules.units.spelling import Amount
from rfrules.verdicts import Verdict


class Trial(NamedTuple):
    value: float
    passes: bool
    evaluation: Evaluation | None
    """None where the edition refuses the value."""
    notes: list[str]


class Trials:
    """Changes the input of some sources, and reuses the results of the others."""

    def __init__(self, task: Task, base: Evaluation, declared: Input, sources: Sequence[Source], goal: Verdict) -> None:
        self.task, self.base, self.declared, self.sources, self.goal = task, base, declared, sources, goal

    def run(self, value: float) -> Trial:
        task, notes = self.task, dict[str, None]()
        changed = [self._changed(source, value, notes) for source in self.sources]
        if not all(changed):
            return Trial(value, False, None, [])
        fresh = {
            each.source.name: each for each in evaluate_sources(task.edition, task.options, list(filter(None, changed)))
        }
        results = [fresh.get(each.source.name, each) for each in self.base.sources]
        evaluation = with_groups(task.edition, task.options, task.device, results)
        return Trial(value, evaluation.verdict.rank <= self.goal.rank, evaluation, list(notes))

    def _changed(self, source: Source, value: float, notes: dict[str, None]) -> Source | None:
        edition, declared = self.task.edition, self.declared
        amount = Amount(f"{declared.unit.from_base(value):.12g}", declared.unit, value)
        given = {**source.given, declared.name: Given((amount,), Position("solve"))}
        if self._is_less_safe(source, value):
            for name in [
                name for name in source.given if is_measurement(edition.inputs[name]) and name != declared.name
            ]:
                notes[f"The {name} is left out, since it does not hold for this {declared.name}."] = None
                del given[name]
        source = (
            replace(source, given=given, low=value, high=value) if declared.is_band else replace(source, given=given)
        )
        objections = list(refusals(edition, self.task.options, source))
        for notice, _ in objections:
            if (
                notice.input in given
                and edition.inputs[notice.input].choices
                and not edition.inputs[notice.input].required
            ):
                was = given.pop(notice.input).text()
                notes[f"The declared {notice.input} {was} contradicts this {declared.name}, so it is re-derived."] = (
                    None
                )
        return None if objections and any(refusals(edition, self.task.options, source)) else source

    def _is_less_safe(self, source: Source, value: float) -> bool:
        own = source.given.get(self.declared.name) or leaves.default_of(self.declared)
        if own is None or self.declared.evidence:
            return False
        low, high = leaves.extremes(own)
        outside = below(value, low) if self.declared.safer_higher else below(high, value)
        return bool(outside or (self.declared.is_band and below(value, low)))


def is_measurement(declared: Input) -> bool:
    """Evidence about one transmitter, which holds only for the conditions under which it was got."""
    return declared.evidence and declared.scope is Scope.TRANSMITTER and not declared.choices
