"""Say why a condition holds, or does not, in statements that are all true."""

import ast
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rfrules.derivation.checks import Check, distinct
from rfrules.derivation.nodes import Node, Written
from rfrules.derivation.steps import AggregateStep, CaseStep, InputStep, RuleStep, Step
from rfrules.explanation.chain import Chain, sign_of
from rfrules.explanation.filling import comparison
from rfrules.explanation.words import frequency_text, spoken, value_and_limit
from rfrules.language.functions import RELATIONS, Relation
from rfrules.language.notation import composed
from rfrules.language.syntax import OF_PAIR
from rfrules.render.document_model import Inline, Math, plain_text
from rfrules.verdicts import Status

_WHETHER = "Whether "
_ANSWERS = {"true": "yes", "false": "no"}


class Fact(NamedTuple):
    """A comparison of numbers, or else a sentence."""

    sides: Sequence[Node] = ()
    relations: Sequence[Relation] = ()
    sentence: str = ""
    is_minor: bool = False
    """Whether it is seldom worth a reader's time, as is which choice was not made."""

    def in_symbols(self, chain: Chain) -> Inline:
        return self.sentence or Math(
            composed("compare", [chain.in_symbols(side) for side in self.sides], self.relations)
        )

    def in_numbers(self, chain: Chain) -> Inline:
        return self.sentence or Math(comparison(self.sides, self.relations, chain))

    def with_names(self, chain: Chain, of_inputs: bool = True) -> str:
        """As in "5 mm ≤ 50 mm (distance)". What the chain works out needs no name."""
        steps = (step for side in self.sides for step in side.named_steps() if not chain.shows(step))
        names = distinct(_name(step) for step in steps if of_inputs or not isinstance(step, InputStep))
        if names and any(side.operator and side.named_steps() for side in self.sides):
            return f"{plain_text(self.in_symbols(chain))} ({plain_text(self.in_numbers(chain))})"
        return plain_text(self.in_numbers(chain)) + (f" ({', '.join(names)})" if names else "")


def facts(condition: Node, through_names: bool = True) -> Iterator[Fact]:
    """What gives a condition the value that it has. If it has none, there is nothing to say."""
    holds, step = condition.value, condition.step
    if holds is None:
        return
    if condition.operator == "compare" and isinstance(condition, Written):
        yield from _of_comparison(condition)
    elif condition.operator:
        parts = condition.parts
        if condition.operator == ("or" if holds else "and"):  # one part is enough
            parts = [part for part in parts if part.value == holds][:1]
        yield from (fact for part in parts for fact in facts(part, through_names))
    elif step and (through_names or isinstance(step, AggregateStep)):
        yield from _of_step(step)
    elif isinstance(condition, Written) and condition.formula.alias and not step:
        declared = condition.reader.edition.symbols[condition.formula.refs[0].name]
        yield Fact(sentence=f"{declared.name} is {'given' if holds else 'not given'}", is_minor=True)


def why(conditions: Iterable[Node]) -> str:
    return "; ".join(distinct(fact.with_names(Chain()) for condition in conditions for fact in facts(condition)))


def needs_reason(check: Check) -> bool:
    """Whether there is more to say than the test does."""
    return not (check.rule.test and check.is_decided) or bool(check.bound or check.elsewhere)


def reason(check: Check) -> str:
    if not check.elsewhere:
        return _reason_here(check)
    places = (
        f"it {other.status.verb} at {frequency_text(other.frame.frequency, other.frame.edition)}: {_reason_here(other)}"
        for other in check.elsewhere
    )
    return f"it passes for part of the band only, since {'; and '.join(places)}"


def _reason_here(check: Check) -> str:
    if obstacle := check.obstacle:
        absent = obstacle.absent_inputs and f"no {' or '.join(obstacle.absent_inputs)} is given"
        return obstacle.condition.because or absent or why([obstacle.tree]) or "its conditions are not met"
    if check.status is Status.INCOMPLETE:
        return f"lacks {', '.join(check.lacks)}"
    if check.status is Status.NOT_APPLICABLE:
        return "; ".join(distinct(cause.sentence for cause in check.causes))
    if not check.rule.test:
        return f"it {check.status.verb}, as {why(asked.tree for asked in check.conditions) or 'it always applies'}"
    value, limit = value_and_limit(check)
    if check.bound:
        return f"it is at least {value} against {limit}, whatever the {' or '.join(check.lacks)}"
    return f"{value} against {limit}"


def _of_comparison(node: Written) -> Iterator[Fact]:
    pairs = list(zip(pairwise(node.parts), node.formula.relations, strict=True))
    if any(step.unit is None for step in node.named_steps()):  # choices
        is_match = any(left.value == right.value for (left, right), _ in pairs)
        literals = (part.formula.tree for part in node.parts if isinstance(part, Written))
        excluded = [literal.value for literal in literals if isinstance(literal, ast.Constant)]
        for step in node.named_steps():
            word = f"not {excluded[0]!s}" if node.value and not is_match and excluded else step.word
            answer = _ANSWERS.get(step.word)
            sentence = f"{_name(step)}: {answer}" if answer else f"the {_name(step)} is {word}"
            yield Fact(sentence=sentence, is_minor=not is_match)
    elif node.value:
        yield Fact(node.parts, node.formula.relations)
    else:
        sides, relation = next((sides, rel) for sides, rel in pairs if not rel.holds(sides[0].value, sides[1].value))
        yield Fact(sides, [RELATIONS[relation.opposite]])


def _of_step(step: Step) -> Iterator[Fact]:
    if isinstance(step, CaseStep):
        for condition in (*step.passed_over, *filter(None, [step.when]), step.tree):
            yield from facts(condition)
    elif isinstance(step, RuleStep) and not step.is_untestable:
        yield from facts(step.tree)
    elif isinstance(step, AggregateStep):
        yield Fact(sentence=_of_members(step), is_minor=True)


def _of_members(step: AggregateStep) -> str:
    deciding = ", ".join(term.label for term in step.terms if term.step.known.value == step.known.value) or "any"
    if statement := as_statement(step):
        return f"{statement} ({deciding})"
    return f"{step.origin.title or spoken(step.ref.name)}: {'yes' if step.known.value else 'no'} for {deciding}"


def as_statement(condition: Step) -> str:
    """The title "Whether the source is far" becomes "the source is far" or "the source is not far". No other does."""
    title = condition.origin.title
    if not title.startswith(_WHETHER) or " is " not in title:
        return ""
    subject, _, predicate = title.removeprefix(_WHETHER).partition(" is ")
    if not condition.known.value:
        predicate = predicate.removeprefix("not ") if predicate.startswith("not ") else f"not {predicate}"
    return f"{subject} is {predicate}"


def _name(step: Step) -> str:
    if isinstance(step, AggregateStep) and step.ref.function in OF_PAIR and step.terms:
        return f"{_name(step.terms[0].step)} of {step.terms[0].step.frame.name}"
    if isinstance(step, InputStep):
        return spoken(step.declared.name)
    is_of_words = step.key.islower() and len(step.key.partition("_")[0]) > 1 and not step.ref.function
    return spoken(step.key) if is_of_words and sign_of(step) == step.key else sign_of(step)
