"""One rule at one frequency: its conditions, its test, its steps, and why it has its status."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from rfrules.derivation.nodes import Written
from rfrules.derivation.step_reader import StepReader
from rfrules.derivation.steps import Cause, Step, steps_behind
from rfrules.editions.analysis import test_key
from rfrules.editions.edition import Condition, Rule
from rfrules.language.lanes import LACKING, NONE, Number
from rfrules.units.precision import snap
from rfrules.units.registry import Unit
from rfrules.verdicts import Status


class Asked(NamedTuple):
    """A condition that the evaluation got to."""

    condition: Condition
    tree: Written

    @property
    def absent_inputs(self) -> list[str]:
        """The inputs that are not given, if it asks for nothing but that they are."""
        refs, frame = self.tree.formula.refs, self.tree.reader.frame
        if any(ref.function != "given" for ref in refs) or any(node.operator == "not" for node in self.tree.walk()):
            return []
        return [frame.edition.symbols[ref.name].name for ref in refs if not frame.known[ref.key].value]


class Check:
    def __init__(self, rule: Rule, reader: StepReader, band: Sequence[StepReader] = ()) -> None:
        """`band` has a reader for each frequency of the source."""
        self.rule, self.reader, self._band = rule, reader, band
        self.frame, self.outcome = reader.frame, reader.frame.outcomes[rule.name]
        self.status, self.ratio = self.outcome.status, finite(self.outcome.ratio)
        self.is_test_reached = bool(rule.test and rule.test.value in self.frame.results)

    @property
    def is_decided(self) -> bool:
        return self.status in (Status.PASS, Status.FAIL)

    @property
    def is_blocked(self) -> bool:
        """Whether its conditions hold, and only the lack of a value or a proviso keeps it from counting."""
        return self.status is Status.NOT_APPLICABLE and self.is_test_reached

    @cached_property
    def conditions(self) -> list[Asked]:
        return self._asked(self.rule.applies)

    @cached_property
    def provisos(self) -> list[Asked]:
        return self._asked(self.rule.provided)

    @cached_property
    def test(self) -> Written | None:
        return Written(self.rule.test.whole, self.reader) if self.rule.test and self.is_test_reached else None

    @property
    def unit(self) -> Unit:
        return self.frame.edition.units[test_key(self.rule)]

    @property
    def is_reversed(self) -> bool:
        """Whether its limit is a lower one."""
        return bool(self.rule.test and self.rule.test.is_reversed)

    @property
    def value(self) -> float | None:
        return self._side(self.outcome.limit if self.is_reversed else self.outcome.value)

    @property
    def limit(self) -> float | None:
        return self._side(self.outcome.value if self.is_reversed else self.outcome.limit)

    @cached_property
    def bound(self) -> Written | None:
        """What was tested in place of a value that lacks an input: the least that the value can be."""
        test = self.rule.test
        if test and test.at_least and self.outcome.tested and self.frame.results[test.value].flaw:
            return Written(test.at_least, self.reader)
        return None

    @cached_property
    def roots(self) -> list[Step]:
        return self.reader.steps_of(self.reader.reached(self.rule))

    @cached_property
    def steps(self) -> list[Step]:
        return steps_behind(self.roots)

    @cached_property
    def obstacle(self) -> Asked | None:
        """The false condition or proviso that kept the rule from passing or failing."""
        if self.is_decided:
            return None
        return next((asked for asked in (*self.conditions, *self.provisos) if asked.tree.value is False), None)

    @cached_property
    def causes(self) -> list[Cause]:
        """Why a value is missing, where that has a bearing on the status."""
        if self.bound and self.rule.test:
            return self.reader.causes([self.rule.test.value], LACKING)
        if self.is_decided or self.obstacle:
            return []
        flaw = LACKING if self.status is Status.INCOMPLETE else NONE
        return self.reader.causes(self.reader.reached(self.rule), flaw)

    @property
    def lacks(self) -> list[str]:
        return distinct(cause.lacking for cause in self.causes)

    @property
    def advice(self) -> list[str]:
        if self.is_decided:
            return []
        return distinct([self.obstacle.condition.next] if self.obstacle else (cause.advice for cause in self.causes))

    @cached_property
    def elsewhere(self) -> list["Check"]:
        """For a rule that passes here: the first frequency of the band with each other status."""
        if self.status is not Status.PASS or len(self._band) < 2:
            return []
        first = {reader.frame.outcomes[self.rule.name].status: reader for reader in reversed(self._band)}
        return [Check(self.rule, first[status]) for status in Status if status in first and status is not Status.PASS]

    def _asked(self, conditions: Iterable[Condition]) -> list[Asked]:
        reached = (condition for condition in conditions if condition.when in self.frame.results)
        return [Asked(condition, Written(condition.when, self.reader)) for condition in reached]

    def _side(self, number: Number) -> float | None:
        return float(number) if self.is_test_reached and not math.isnan(number) else None


def finite(ratio: Number) -> float | None:
    return snap(float(ratio)) if math.isfinite(ratio) else None


def distinct(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]
