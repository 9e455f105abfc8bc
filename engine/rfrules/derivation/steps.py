"""The kinds of step. Each is one named value of one frame, with the steps that it needed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rfrules.derivation.nodes import Joined, Written
from rfrules.devices.device import Given
from rfrules.editions.edition import Axis, Cell, Input, Origin, Pick, Quantity, Rule
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import word_for
from rfrules.language.lanes import Known
from rfrules.language.syntax import Ref
from rfrules.units.registry import Unit
from rfrules.units.spelling import Amount


class Cause(NamedTuple):
    """The root of why something has no value."""

    because: str
    advice: str = ""
    lacks: str = ""
    """The input that would give it one."""
    members: tuple[str, ...] = ()
    """The members of a group in whose terms it lies, the innermost first."""

    @property
    def sentence(self) -> str:
        return "".join(f"{member} has no term: " for member in reversed(self.members)) + self.because

    @property
    def lacking(self) -> str:
        return self.lacks and self.lacks + "".join(f" (for {member})" for member in self.members)


@dataclass(eq=False, slots=True)
class Step:
    """As it stands, this is the step of something that has no value. The other kinds follow below."""

    key: str
    frame: Frame
    origin: Origin
    needs: Sequence["Step"]
    causes: Sequence[Cause] = ()
    is_unconfirmed: bool = False

    @property
    def known(self) -> Known:
        return self.frame.known[self.key]

    @property
    def has_value(self) -> bool:
        return not self.known.flaw

    @property
    def number(self) -> float:
        """In SI units."""
        return float(self.known.value)

    @property
    def word(self) -> str:
        """The value of a choice or a condition, which has no unit."""
        return word_for(self.frame.edition, self.key, self.known.value)

    @property
    def unit(self) -> Unit | None:
        return self.frame.edition.units.get(self.key)

    @property
    def ref(self) -> Ref:
        return self.frame.edition.refs[self.key]


@dataclass(eq=False, slots=True, kw_only=True)
class InputStep(Step):
    declared: Input
    given: Given
    """It has no place in a file if it is the default."""

    @property
    def is_default(self) -> bool:
        return self.given.at is None

    @property
    def amount(self) -> Amount | None:
        """Of the amounts that were given, the one that counts. There is none inside a band."""
        if self.declared.parts:
            return self.given.amounts[self.declared.parts.index(self.ref.name)]
        return next((amount for amount in self.given.amounts if amount.value == self.number), None)


class OptionStep(Step):
    __slots__ = ()


class CountStep(Step):
    """The number of a list's items, or of a device's positions."""

    __slots__ = ()


@dataclass(eq=False, slots=True, kw_only=True)
class CaseStep(Step):
    """A quantity that has one formula, or that took one of its cases."""

    tree: Written
    when: Written | None
    passed_over: Sequence[Written]
    """The conditions of earlier cases that had to be false."""

    @property
    def is_lowest_at_an_edge(self) -> bool:
        """Whether it is the row of a table that holds because it is lower than another which fits too."""
        quantity = self.frame.edition.quantities[self.key]
        return quantity.pick is Pick.LOWEST and bool(self.frame.at_shared_edge(quantity))


@dataclass(eq=False, slots=True, kw_only=True)
class ExtremeStep(Step):
    """The least or the greatest of those of its formulas that have a value."""

    tree: Joined
    candidates: Sequence[Written]


@dataclass(eq=False, slots=True, kw_only=True)
class RuleStep(Step):
    """A rule's ratio, or whether it applies or passes."""

    rule: Rule
    tree: Joined
    formulas: Sequence[Written]
    is_untestable: bool
    """Whether it is false only because the rule has nothing to test."""


class CellUsed(NamedTuple):
    cell: Cell
    nodes: tuple[tuple[float, Unit], ...]


class Interpolation(NamedTuple):
    """A straight line between two nodes of an axis."""

    axis: Axis
    position: float
    ends: tuple[float, ...]
    low: "CellUsed | Interpolation"
    high: "CellUsed | Interpolation"


@dataclass(eq=False, slots=True, kw_only=True)
class GridStep(Step):
    table: Quantity
    axes: Sequence[Written]
    look_up: CellUsed | Interpolation
    cells: Sequence[CellUsed]


class Term(NamedTuple):
    """What an item, a member or a pair adds to an aggregate."""

    label: str
    step: Step


@dataclass(eq=False, slots=True, kw_only=True)
class AggregateStep(Step):
    """Also the value that a pair takes from one of its two sources. It keeps its terms even if it has no value."""

    terms: Sequence[Term]
    tree: Joined
    omitted: int
    """How many of the mildest terms are left out, where there are very many."""


Calculated = CaseStep | ExtremeStep | RuleStep | AggregateStep
"""The kinds that have a tree."""


def steps_behind(steps: Iterable[Step]) -> list[Step]:
    """These steps and all that they need, each once and after those that it needs."""
    ordered: dict[Step, None] = {}

    def visit(steps: Iterable[Step]) -> None:
        for step in steps:
            if step not in ordered:
                if step.needs:
                    visit(step.needs)
                ordered[step] = None

    visit(steps)
    return list(ordered)
