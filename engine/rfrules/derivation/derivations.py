"""The derivation of one source or group: each rule at the frequency that stands for it, and each figure."""

from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from rfrules.derivation.checks import Check, distinct
from rfrules.derivation.nodes import Written
from rfrules.derivation.step_reader import StepReaders
from rfrules.derivation.steps import Step, steps_behind
from rfrules.editions.edition import Figure, Rule
from rfrules.evaluation.conclusion import Figures
from rfrules.evaluation.decision import NO_RULE
from rfrules.evaluation.provenance import shown_at
from rfrules.evaluation.results import GroupResult, Point, Result, SourceResult
from rfrules.verdicts import Verdict


class DerivedFigure(NamedTuple):
    figure: Figure
    value: float
    tree: Written
    roots: list[Step]
    steps: list[Step]
    note: str


class Stretch(NamedTuple):
    """A part of a band that has one verdict by one rule."""

    low: float
    high: float
    verdict: Verdict
    rule: Rule | None


class Derivation:
    def __init__(self, result: Result, figures: Figures, readers: StepReaders) -> None:
        self.result, self.reported, self.readers = result, figures, readers
        self.name, self.position, self.label = result.name, result.position, result.label
        self.verdict, self.edition = result.decision.verdict, result.worst.frame.edition
        self.source = result.source if isinstance(result, SourceResult) else None
        self.members = list(result.members) if isinstance(result, GroupResult) else []

    @property
    def is_band(self) -> bool:
        return self.source is not None and self.source.low != self.source.high

    @cached_property
    def checks(self) -> list[Check]:
        """Each rule where it decides, or else where it does worst."""
        result, decisions = self.result, [point.decision for point in self.result.points]
        shown = (
            result.points[int(shown_at(place, result.decision, decisions))] for place in range(len(result.level.rules))
        )
        return [self.check_at(rule, point) for rule, point in zip(result.level.rules, shown, strict=True)]

    def check_at(self, rule: Rule, point: Point) -> Check:
        return Check(rule, self.readers[point.frame], [self.readers[frame] for frame in self.result.frames])

    @property
    def deciding(self) -> Check | None:
        """The rule that gave the verdict or, if none did, came nearest to passing."""
        place = int(self.result.decision.rule)
        return None if place == NO_RULE else self.checks[place]

    @cached_property
    def figures(self) -> list[DerivedFigure]:
        derived = []
        for figure, (value, formula, point, note) in self.reported.items():
            reader = self.readers[point.frame]
            roots = reader.steps_of([formula])
            derived.append(DerivedFigure(figure, value, Written(formula, reader), roots, steps_behind(roots), note))
        return derived

    @property
    def coverage(self) -> list[Stretch]:
        """The parts of a band, if they differ in verdict or rule."""
        rules, stretches = self.result.level.rules, []
        rising = sorted(self.result.points, key=lambda point: point.frequency)
        for (verdict, place), run in groupby(
            rising, key=lambda point: (point.decision.verdict, int(point.decision.rule))
        ):
            frequencies = [point.frequency for point in run]
            stretches.append(
                Stretch(frequencies[0], frequencies[-1], verdict, None if place == NO_RULE else rules[place])
            )
        return stretches if len(stretches) > 1 else []

    @property
    def next_step(self) -> str:
        deciding = self.deciding
        if deciding and deciding.rule.overrides and any(check.outcome.passed for check in self.checks):
            return self.advice(f"This test must hold too, and fails: {deciding.rule.title}.")
        return self.advice()

    def advice(self, unless_the_edition_has_any: str = "No rule of this edition passes.") -> str:
        if self.verdict.passes:
            return ""
        decision, level = self.result.decision, self.result.level
        at_worst = [Check(rule, self.readers[self.result.worst.frame]) for rule in level.rules]
        if self.verdict is Verdict.INCOMPLETE and decision.fallback == NO_RULE:
            lacking = distinct(
                name for check in at_worst if check.outcome.lacking and not check.is_decided for name in check.lacks
            )
            return f"Give {', '.join(lacking)}."
        first = ""
        if decision.fallback != NO_RULE:
            first = level.otherwise[int(decision.fallback)].next
        elif decision.rule != NO_RULE:
            first = level.rules[int(decision.rule)].next
        advice = [] if self.verdict is Verdict.EXCEEDS_LIMIT else [text for check in at_worst for text in check.advice]
        return " ".join(distinct([first or unless_the_edition_has_any, *advice]))
