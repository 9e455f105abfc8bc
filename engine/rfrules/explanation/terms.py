"""The terms of a group's sums, each followed down to the calculation that gives it."""

from collections.abc import Iterator
from typing import NamedTuple

from rfrules.derivation.checks import Check
from rfrules.derivation.nodes import Named, Node
from rfrules.derivation.steps import AggregateStep, CaseStep, ExtremeStep, RuleStep, Term, steps_behind
from rfrules.editions.edition import Rule
from rfrules.evaluation.frame import Frame
from rfrules.explanation.chain import Chain


class ResolvedTerm(NamedTuple):
    term: Term
    root: Node
    """What it comes to, past all steps that only rename or pick."""
    rule: Rule | None
    """The rule whose ratio it is, if any."""
    is_unconfirmed: bool

    @property
    def frame(self) -> Frame:
        return self.term.step.frame


def gathered_by(check: Check) -> list[AggregateStep]:
    """The sums and extremes of a group that a rule tests, with those that leave its test without a value."""
    if not check.test:
        return []
    tested = [line.step for line in Chain(check.test.parts).lines]
    lacking = [step for step in steps_behind(check.test.named_steps()) if not step.has_value and step.unit]
    return [step for step in (*tested, *lacking) if isinstance(step, AggregateStep) and step.frame is check.frame]


def resolved_terms(aggregate: AggregateStep) -> Iterator[ResolvedTerm]:
    for term in aggregate.terms:
        root: Node = Named(term.step)
        rule, is_unconfirmed = None, False
        while (
            isinstance(step := root.step, CaseStep | ExtremeStep | RuleStep) and step.unit and not step.unit.dimension
        ):
            root, is_unconfirmed = _picked(step.tree), is_unconfirmed or step.is_unconfirmed
            if isinstance(step, RuleStep):
                rule = step.rule
        yield ResolvedTerm(term, root, rule, is_unconfirmed)


def _picked(node: Node) -> Node:
    """The node, with the argument that counts in the place of each least or greatest of several."""
    if node.is_pick:
        return _picked(next(part for part in node.parts if part.value == node.value))
    return node.with_parts([_picked(part) for part in node.parts]) if node.parts else node
