"""Write a product of figures in decibels as their sum, which is how its reader would work it out."""

import ast
from collections.abc import Iterator
from typing import NamedTuple

from rfrules.derivation.nodes import Node, Written
from rfrules.explanation.chain import Chain, Line
from rfrules.explanation.filling import as_given, given_amount
from rfrules.language.expressions import Expression, Operation, amount
from rfrules.units.registry import unit
from rfrules.units.spelling import Amount


class _Factor(NamedTuple):
    amount: Amount
    divides: bool


def as_decibel_sum(line: Line, chain: Chain) -> Expression | None:
    """A product of the user's own figures that starts with a power in decibels: 20 dBm + 3 dBi − 2.15 dB."""
    found = list(_factors(line.tree, chain, divides=False)) if line.tree else []
    factors = [factor for factor in found if factor]
    if len(found) < 2 or len(factors) < len(found):
        return None
    (power, _), *others = factors
    if not power.unit.dimension or any(other.unit.dimension for other, _ in others) or not power.unit.per_decade:
        return None
    total = as_given(power)
    for given, divides in (factor for factor in others if factor.amount.unit.per_decade):
        terms = [(float(given.number), given.unit.name)]
        if given.unit.offset:  # a gain over a dipole, which would not cancel with a later 2.15 dB if it stood as dBd
            terms = [(float(given.number), "dBi"), (given.unit.offset, "dB")]
        for decibels, name in terms:
            total = Operation(total, "−" if (decibels < 0) != divides else "+", amount(f"{abs(decibels):.12g}", name))
    for given, divides in (factor for factor in others if not factor.amount.unit.per_decade):
        total = Operation(total, "/" if divides else "·", as_given(given))
    return total


def _factors(node: Node, chain: Chain, divides: bool) -> Iterator[_Factor | None]:
    """None stands for a factor that is neither given in decibels or per cent, nor a constant in decibels."""
    line = chain.line(node.step) if node.step else None
    if node.operator in ("*", "/"):
        yield from _factors(node.parts[0], chain, divides)
        yield from _factors(node.parts[1], chain, divides != (node.operator == "/"))
    elif line and (given := given_amount(line.step)):
        is_usual = (given.unit.per_decade == 10 or given.unit.name == "%") and not line.step.frame.item
        yield _Factor(given, divides) if is_usual else None
    elif line and line.tree and not any(step.is_unconfirmed for step in line.steps):
        yield from _factors(line.tree, chain, divides)
    elif line or not isinstance(node, Written):
        yield None
    else:
        match node.formula.tree:
            case ast.BinOp(ast.Constant(10), ast.Pow(), ast.BinOp(ast.Constant(decibels), ast.Div(), ast.Constant(10))):
                yield _Factor(Amount(str(decibels), unit("dB"), unit("dB").to_base(decibels)), divides)
            case _:
                yield None
