"""Put numbers into a formula, with enough digits that a reader who redoes it from them gets the same result."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from rfrules.derivation.nodes import Node, Written
from rfrules.derivation.steps import InputStep, Step
from rfrules.explanation.chain import Chain, over_parts
from rfrules.explanation.words import GIVEN_DIGITS
from rfrules.language.expressions import Expression, Operation, Word, amount
from rfrules.language.functions import Relation
from rfrules.language.notation import composed
from rfrules.units.display import DIGITS, number_text, unit_sign
from rfrules.units.registry import SYMBOLS, Unit, unit
from rfrules.units.spelling import Amount

_NEAR_ENOUGH = 5e-4
"""The share by which a redone result may be off. It is as much as rounding to four digits can move a number."""
_MOST_DIGITS = 17


def with_numbers(node: Node, chain: Chain) -> Expression:
    exact = node.value
    assert exact is not None
    has_steps = any(isinstance(part, Written) and part.formula.has_steps for part in node.walk())

    def agrees(redone: Sequence[float]) -> bool:
        if has_steps:
            return number_text(redone[0], 6) == number_text(exact, 6)
        return abs(redone[0] - exact) <= _NEAR_ENOUGH * abs(exact)

    return _with_enough_digits([node], chain, agrees)[0]


def comparison(sides: Sequence[Node], relations: Sequence[Relation], chain: Chain) -> Expression:
    """A comparison that holds, in numbers for which it holds too."""

    def holds(redone: Sequence[float]) -> bool:
        return all(relation.holds(*pair) for relation, pair in zip(relations, pairwise(redone), strict=True))

    return composed("compare", _with_enough_digits(sides, chain, holds), relations)


def given_amount(step: Step) -> Amount | None:
    return step.amount if isinstance(step, InputStep) else None


def needs_converting(step: Step) -> bool:
    """Whether it was given in decibels, or as an increase. Any other input stands in formulas as it was given."""
    given = given_amount(step)
    return bool(given and (given.unit.per_decade or given.unit.offset))


def as_given(given: Amount) -> Expression:
    written = amount(f"{float(given.number):.12g}", unit_sign(given.unit.name))
    if given.unit.offset and not given.unit.per_decade:  # an increase of 20 % is a factor of 120 %
        return Operation(amount(f"{given.unit.offset:g}", unit_sign(given.unit.name)), "+", written)
    return written


def _with_enough_digits(nodes: Sequence[Node], chain: Chain, is_right: Callable[[list[Any]], bool]) -> list[Expression]:
    for digits in range(DIGITS, _MOST_DIGITS + 1):
        filler = _Filler(chain, digits)
        expressions = [filler.fill(node) for node in nodes]
        try:
            if is_right([node.value_with(filler.value_shown) for node in nodes]):
                break
        except (ArithmeticError, ValueError):  # so few digits take it out of its domain
            continue
    return expressions


class _Filler:
    def __init__(self, chain: Chain, digits: int) -> None:
        self.chain, self.digits = chain, digits
        self._shown: dict[Step, float] = {}

    def value_shown(self, step: Step) -> float:
        return self._shown.get(step, step.number)

    def fill(self, node: Node) -> Expression:
        if node.step:
            return self._number(node.step) if node.step.unit else Word(node.step.word)
        if node.operator == "/" and (divisor := _unit_of(node.parts[1])):
            # f/GHz becomes a plain number, also as the last factor of a product.
            dividend = node.parts[0]
            terms = [part.step for part in dividend.parts if part.step and part.unit]
            if dividend.operator in ("+", "-") and len(terms) == 2 and node.unit and not node.unit.dimension:
                return over_parts(dividend, [self._number(term, divisor) for term in terms])
            last = dividend.parts[1] if dividend.operator == "*" else dividend
            if last.step and last.unit and last.unit.dimension == divisor.dimension:
                number = self._number(last.step, divisor)
                return number if last is dividend else Operation(self.fill(dividend.parts[0]), "·", number)
        return over_parts(node, [self.fill(part) for part in node.parts])

    def _number(self, step: Step, divisor: Unit | None = None) -> Expression:
        giver, digits, shown_in = self.chain.line(step).step, self.digits, step.unit
        if isinstance(giver, InputStep) and not needs_converting(giver):
            digits = max(digits, GIVEN_DIGITS)
            shown_in = giver.amount.unit if giver.amount else shown_in
        shown_in = divisor or shown_in
        assert shown_in
        number = number_text(shown_in.from_base(step.number), digits)
        self._shown[step] = shown_in.to_base(float(number))
        return amount(number, "" if divisor else unit_sign(shown_in.name))


def _unit_of(node: Node) -> Unit | None:
    """For a node that is nothing but a unit, such as GHz or W/kg."""
    text = node.formula.text if isinstance(node, Written) else ""
    with suppress(KeyError):
        return unit(text) if all(each in SYMBOLS for each in text.split("/")) else None
    return None
