"""The tree of one step. Each node has the value that the evaluation gives it."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from rfrules.language.dimensions import kind_of
from rfrules.language.formula import Formula
from rfrules.language.functions import FUNCTIONS, Monotony
from rfrules.language.lanes import Known
from rfrules.units.registry import Unit, usual_unit

if TYPE_CHECKING:
    from rfrules.derivation.step_reader import StepReader
    from rfrules.derivation.steps import Step

OtherValues: TypeAlias = Callable[["Step"], float]


class Node(ABC):
    operator: str = ""
    """As `Formula.operator` names it. A leaf has none."""
    parts: Sequence["Node"] = ()
    step: "Step | None" = None
    """The step that a name stands for."""
    known: Known
    unit: Unit | None
    """The usual unit of a number."""

    @property
    def value(self) -> float | None:
        """In SI units. A condition is True or False, and what has no value is None."""
        return None if self.known.flaw else self.known.value  # type: ignore[return-value]  # a frame of one row

    @abstractmethod
    def value_with(self, values: OtherValues) -> Any:
        """What it would come to with other values for its names, such as the rounded ones that a reader is shown."""

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def is_pick(self) -> bool:
        """Whether its value is that of one of its parts, as the least or the greatest is."""
        return self.operator in FUNCTIONS and FUNCTIONS[self.operator].monotony is Monotony.PICKS

    def named_steps(self) -> list["Step"]:
        return [node.step for node in self.walk() if node.step]

    def with_parts(self, parts: Sequence["Node"]) -> Self:
        """The same node over other parts, which must have the same values."""
        changed = copy.copy(self)
        changed.parts = parts
        return changed


class Written(Node):
    """A formula of the edition, or a part of one."""

    def __init__(self, formula: Formula, reader: "StepReader") -> None:
        self.formula, self.reader, self.operator = formula, reader, formula.operator
        self.step = reader.step(formula.alias) if formula.alias else None

    @cached_property
    def parts(self) -> Sequence[Node]:  # type: ignore[override]
        return [Written(operand, self.reader) for operand in self.formula.operands]

    @cached_property
    def known(self) -> Known:  # type: ignore[override]
        return self.reader.frame.run(self.formula)

    @cached_property
    def unit(self) -> Unit | None:  # type: ignore[override]
        if self.step:
            return self.step.unit
        kind = kind_of(self.formula.tree, lambda ref, _: self.reader.edition.kinds[ref.key])
        return usual_unit(kind.measure) if kind.is_number else None

    def value_with(self, values: OtherValues) -> Any:
        steps = {key: self.reader.step(key) for key in self.formula.keys}
        known = self.reader.frame.known
        return self.formula.on_floats(*(values(step) if step else known[key].value for key, step in steps.items()))


class Named(Node):
    """A step, as a leaf of another."""

    def __init__(self, step: "Step") -> None:
        self.step, self.known, self.unit = step, step.known, step.unit

    def value_with(self, values: OtherValues) -> Any:
        assert self.step
        return values(self.step)


class Joined(Node):
    """What the evaluation makes of several formulas or terms: a rule's ratio, an aggregate, or the least of some."""

    def __init__(
        self, operator: str, parts: Sequence[Node], known: Known, unit: Unit | None, join: Callable[..., Any]
    ) -> None:
        self.operator, self.parts, self.known, self.unit, self.join = operator, parts, known, unit, join

    def value_with(self, values: OtherValues) -> Any:
        results = [part.value_with(values) for part in self.parts]
        return results[0] if len(results) == 1 else self.join(*results)
