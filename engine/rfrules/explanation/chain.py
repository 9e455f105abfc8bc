"""The steps from a user's figures to a result, without those that only rename or that change nothing."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from rfrules.derivation.nodes import Node, Written
from rfrules.derivation.steps import (
    AggregateStep,
    Calculated,
    CaseStep,
    ExtremeStep,
    GridStep,
    InputStep,
    Step,
    steps_behind,
)
from rfrules.language.expressions import Call, Expression, Symbol, Word
from rfrules.language.notation import composed, expression_of, named
from rfrules.language.syntax import OF_PAIR, OF_POSITIONS
from rfrules.units.precision import equal

_SHORT = 4
"""A longer symbol of an input says less to its user than the input's own name."""


class Line(NamedTuple):
    name: str
    """Empty where it has no name but a look-up, such as sum(x)."""
    steps: Sequence[Step]
    """Those that only rename, the outermost first, and then the one that gives the value."""
    tree: Node | None

    @property
    def step(self) -> Step:
        return self.steps[-1]

    @property
    def needs(self) -> list[Step]:
        """The terms of a group or of a pair are derived under their own sources."""
        step = self.step
        if isinstance(step, GridStep):
            return [needed for axis in step.axes for needed in axis.named_steps()]
        if isinstance(step, AggregateStep):
            return [term.step for term in step.terms if term.step.frame.item]
        return self.tree.named_steps() if self.tree else []


def is_neutral(step: Step) -> bool:
    """Whether it is a factor of 1 that nobody chose, and that has nothing to be said of it."""
    if not step.has_value or not step.unit or step.unit.dimension or step.number != 1:
        return False
    if step.is_unconfirmed or step.origin.amended_by:
        return False
    if isinstance(step, CaseStep):
        is_fallback = step.passed_over and not step.when and not all(map(_asks_only_about_defaults, step.passed_over))
        return not step.tree.operator and not step.tree.step and not is_fallback
    return isinstance(step, InputStep) and step.is_default


def _asks_only_about_defaults(condition: Node) -> bool:
    steps = condition.named_steps()
    return bool(steps) and all(isinstance(step, InputStep) and step.is_default for step in steps)


def left_unchanged_by(step: Step) -> Step | None:
    """The value that this step rounds or bounds, if that changes nothing, as in max(150 mm, 5 mm)."""
    if not isinstance(step, CaseStep) or not step.has_value or step.is_unconfirmed or step.origin.amended_by:
        return None
    match step.tree.named_steps():
        case [inner] if inner.unit and step.unit and inner.unit.dimension == step.unit.dimension:
            is_adjusting = step.tree.is_pick or step.tree.formula.has_steps
            return inner if is_adjusting and inner.has_value and equal(inner.number, step.number) else None
    return None


class Chain:
    """A step that no root needs keeps its own name and formula. So a chain without roots simplifies nothing."""

    def __init__(self, roots: Iterable[Node] = (), kept: Collection[str] = ()) -> None:
        """`kept` names the steps to show although they change nothing here."""
        self._kept = kept
        self._lines: dict[Step, Line] = {}
        self._giver: dict[Step, Step] = {}
        """For each step, the one that gives its value."""
        self.roots = [self.simplified(root) for root in roots]
        named = [step for root in self.roots for step in root.named_steps()]
        self._users: dict[Step, set[Step | None]] = {step: {None} for step in named}
        for user in steps_behind(named):
            for step in user.tree.named_steps() if isinstance(user, Calculated) and user.unit else ():
                self._users.setdefault(step, set()).add(user)
        for step in named:
            self._add(step)

    @property
    def lines(self) -> list[Line]:
        return list(self._lines.values())

    def line(self, step: Step) -> Line:
        if step in self._giver:
            return self._lines[self._giver[step]]
        return Line(
            "" if step.ref.function else sign_of(step), [step], step.tree if isinstance(step, Calculated) else None
        )

    def shows(self, step: Step) -> bool:
        return step in self._giver

    def symbol(self, step: Step) -> Expression:
        line = self.line(step)
        return Symbol(line.name) if line.name else self.look_up(line.step)

    def look_up(self, step: Step) -> Expression:
        if isinstance(step, AggregateStep) and step.terms and step.ref.function in OF_PAIR:
            return Symbol(_of_one_side(sign_of(step.terms[0].step), step.ref.function))
        if isinstance(step, AggregateStep) and step.terms:
            return Call(step.ref.function, (self.symbol(step.terms[0].step),))
        return named(step.ref)

    def in_symbols(self, node: Node) -> Expression:
        if node.step:
            return self.symbol(node.step)
        return over_parts(node, [self.in_symbols(part) for part in node.parts])

    def simplified(self, node: Node) -> Node:
        parts = [self.simplified(part) for part in node.parts]
        if node.operator in ("*", "/") and isinstance(node, Written):
            if self._is_left_out(parts[1]):
                return parts[0]
            if node.operator == "*" and self._is_left_out(parts[0]):
                return parts[1]
        return node.with_parts(parts) if parts else node

    def _is_left_out(self, node: Node) -> bool:
        return bool(node.step and node.step.key not in self._kept and is_neutral(node.step))

    def _unchanged(self, step: Step) -> Step | None:
        return None if step.key in self._kept else left_unchanged_by(step)

    def _add(self, step: Step) -> None:
        if step in self._giver or not step.has_value or not step.unit:
            return
        if inner := self._unchanged(step):
            self._add(inner)
            self._giver[step] = self._giver[inner]
            return
        tree = self.simplified(step.tree) if isinstance(step, Calculated) else None
        if tree and isinstance(step, ExtremeStep) and len(tree.parts) == 1:
            tree = tree.parts[0]
        line = Line(_name_of(step), [step], tree)
        for needed in line.needs:
            self._add(needed)
        if not (tree and tree.step and self._renames(step, tree.step)):
            self._giver[step], self._lines[step] = step, line

    def _renames(self, step: Step, inner: Step) -> bool:
        """Let the inner step's line stand for this one too, where no other formula becomes untrue by that."""
        while further := self._unchanged(inner):
            inner = further
        line, name = self.line(inner), _name_of(step)
        if line.steps[0] is not inner and line.steps[0].key != step.key:
            return False
        alike = (each for each, giver in self._giver.items() if giver is line.step)
        is_shared = any(len(self._users.get(each, ())) > 1 for each in alike)
        if step.frame.item != inner.frame.item or (is_shared and _is_chosen_by_a_value(step)):
            return False
        is_better = bool(name) and (not line.name or len(name) <= len(line.name))
        if _has_a_sign(step) != any(map(_has_a_sign, line.steps)) and len(name) > _SHORT < len(line.name):
            is_better = _has_a_sign(step)
        if isinstance(line.step, InputStep) and len(name) > _SHORT:
            is_better = False
        if step.frame.item and not is_shared:  # all items must call it the same, whichever case they take
            is_better = bool(name)
        self._giver[step] = line.step
        self._lines[line.step] = Line(name if is_better else line.name, [step, *line.steps], line.tree)
        return True


def over_parts(node: Node, parts: Sequence[Expression]) -> Expression:
    """A node that is no name, with these in the place of its parts."""
    if not isinstance(node, Written):
        return composed(node.operator, parts) if len(parts) > 1 else parts[0] if parts else Word("true")
    return composed(node.operator, parts, node.formula.relations) if parts else expression_of(node.formula)


def _is_chosen_by_a_value(step: Step) -> bool:
    """Whether it took one of its cases for another reason than which inputs were given."""
    conditions = [*step.passed_over, *filter(None, [step.when])] if isinstance(step, CaseStep) else []
    return any(condition.named_steps() for condition in conditions)


def sign_of(step: Step) -> str:
    """The symbol that the edition has for it, or else its name."""
    return step.frame.edition.signs.get(step.key, step.key)


def _has_a_sign(step: Step) -> bool:
    return step.key in step.frame.edition.signs


def _of_one_side(sign: str, side: str) -> str:
    """The sources of a pair are numbered, as in SAR_1 and SAR_2."""
    return f"{sign}_{OF_PAIR.index(side) + 1}"


def _name_of(step: Step) -> str:
    if _has_a_sign(step):
        return sign_of(step)
    if isinstance(step, InputStep) and len(step.key) > _SHORT and not step.declared.parts:
        is_one_of_several = step.ref.function and (step.ref.function in OF_POSITIONS or len(step.given.amounts) > 1)
        return "" if is_one_of_several else step.declared.name.rpartition(".")[2]
    return "" if step.ref.function else step.key
