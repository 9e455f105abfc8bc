"""Set a formula as people write it, in its author's own order. A Notation says how each part looks."""

import ast
from collections.abc import Sequence
from typing import Protocol

from rfrules.errors import Position
from rfrules.language.expressions import (
    Call,
    Expression,
    Numeral,
    Operation,
    Prefix,
    Root,
    Series,
    Symbol,
    UnitSign,
    Word,
)
from rfrules.language.formula import Formula
from rfrules.language.functions import FUNCTIONS, Relation
from rfrules.language.syntax import OF_RULE, TRUTHS, FormulaError, Ref, parse, reference
from rfrules.units.display import GLUE, unit_sign
from rfrules.units.registry import SYMBOLS

_OR, _AND, _NOT, _COMPARE, _SUM, _SIGNED, _PRODUCT, _AMOUNT, _POWER, _ATOM = range(10)
"""How tightly each kind of expression binds."""
_PREFIXES = {"negative": "−", "positive": "+", "not": "not"}
_SIGNS = {"+": "+", "-": "−", "*": "·", "/": "/", "**": "^"}


class Notation(Protocol):
    stacks: bool
    """Whether fractions and exponents are stacked, and so need no brackets."""

    def number(self, text: str) -> str: ...
    def name(self, text: str) -> str: ...
    def word(self, text: str) -> str: ...
    def amount(self, number: str, unit: str) -> str: ...
    def infix(self, parts: Sequence[str], signs: Sequence[str]) -> str: ...
    def prefix(self, sign: str, operand: str) -> str: ...
    def brackets(self, inner: str) -> str: ...
    def call(self, function: str, subscript: str, arguments: Sequence[str]) -> str: ...
    def fraction(self, top: str, bottom: str, slash: bool) -> str: ...
    def power(self, base: str, exponent: str) -> str: ...
    def root(self, inner: str, is_number: bool) -> str: ...


def expression_of(formula: Formula) -> Expression:
    if formula.operator:
        return composed(formula.operator, [expression_of(part) for part in formula.operands], formula.relations)
    if ref := reference(formula.tree):
        return named(ref)
    assert isinstance(formula.tree, ast.Constant)
    return Word(formula.tree.value) if isinstance(formula.tree.value, str) else Numeral(formula.text.strip("() "))


def named(ref: Ref) -> Expression:
    if ref.function:
        return Call(ref.function, (Word(ref.name) if ref.function in OF_RULE else Symbol(ref.name),))
    if ref.name in SYMBOLS:
        return UnitSign(unit_sign(ref.name))
    return Word(ref.name) if ref.name in TRUTHS else Symbol("π" if ref.name == "pi" else ref.name)


def composed(operator: str, parts: Sequence[Expression], relations: Sequence[Relation] = ()) -> Expression:
    """An operator or a function, as `Formula.operator` names it, over its parts."""
    if operator in FUNCTIONS:
        return FUNCTIONS[operator].notation(tuple(parts))
    if operator in _PREFIXES:
        return Prefix(_PREFIXES[operator], parts[0])
    if relations:
        return Series(tuple(parts), tuple(relation.sign for relation in relations))
    if operator in _SIGNS and len(parts) == 2:
        return Operation(parts[0], _SIGNS[operator], parts[1])
    return parts[0] if len(parts) == 1 else Series(tuple(parts), (operator,) * (len(parts) - 1))


def typeset(expression: Expression, notation: Notation) -> str:
    return _Setter(notation).set(expression)[0]


def as_text(expression: Expression) -> str:
    return typeset(expression, _Text())


def written_as_text(written: str) -> str:
    """What an edition file writes in the place of a formula. A word such as `none` stays as it is."""
    try:
        return as_text(expression_of(Formula(written, Position(""), parse(written))))
    except FormulaError:
        return written


def is_amount(expression: Expression) -> bool:
    """Whether it is nothing but a number, with or without a unit."""
    factor, _ = _with_unit(expression) or (expression, "")
    return isinstance(factor, Numeral)


class _Setter:
    def __init__(self, notation: Notation) -> None:
        self.notation, self.stacks = notation, notation.stacks

    def at_least(self, expression: Expression, needed: int) -> str:
        text, binding = self.set(expression)
        return text if binding >= needed else self.notation.brackets(text)

    def set(self, expression: Expression) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        notation = self.notation
        match expression:
            case Numeral(digits):
                return notation.number(digits), _ATOM
            case Symbol(name):
                return notation.name(name), _ATOM
            case Word(text) | UnitSign(text):
                return notation.word(text), _ATOM
            case Prefix(sign, operand):
                needed, binding = (_SUM, _NOT) if sign == "not" else (_PRODUCT, _SIGNED)
                return notation.prefix(sign, self.at_least(operand, needed)), binding
            case Series(parts, signs):
                return self._series(parts, signs)
            case Call(name, arguments, subscript):
                return notation.call(name, subscript, [self.set(argument)[0] for argument in arguments]), _ATOM
            case Root(radicand):
                return notation.root(self.set(radicand)[0], isinstance(radicand, Numeral)), _POWER
            case Operation(left, sign, right):
                split = _with_unit(expression)
                return self._amount(*split) if split else self._operation(left, sign, right)

    def _series(self, parts: Sequence[Expression], signs: Sequence[str]) -> tuple[str, int]:
        kinds = {"or": (_NOT, _OR), "and": (_NOT, _AND), "+": (_PRODUCT, _SUM)}
        needed, binding = kinds.get(signs[0], (_SUM, _COMPARE))
        return self.notation.infix([self.at_least(part, needed) for part in parts], signs), binding

    def _amount(self, factor: Expression, unit: str) -> tuple[str, int]:
        text, binding = self.set(factor)
        if binding >= _POWER:
            return self.notation.amount(text, unit), _AMOUNT
        match factor:
            case Prefix(_, Numeral()) | Operation(_, "·", Numeral()):
                return self.notation.amount(text, unit), binding
        return self._operation(factor, "·", Word(unit))

    def _operation(self, left: Expression, sign: str, right: Expression) -> tuple[str, int]:
        notation = self.notation
        if sign == "^":
            base, stacked = self.at_least(left, _ATOM), self.stacks
            self.stacks = False  # a fraction in an exponent stays on one line
            exponent = self.at_least(right, _OR if notation.stacks else _ATOM)
            self.stacks = stacked
            return notation.power(base, exponent), _POWER
        if sign in "+−":
            return notation.infix([self.at_least(left, _SUM), self.at_least(right, _PRODUCT)], [sign]), _SUM
        if sign == "/" and self.stacks and not _unit(right):
            return notation.fraction(self.set(left)[0], self.set(right)[0], slash=False), _AMOUNT
        first, binding = self.set(left)
        if binding < _SIGNED or _is_per_unit(left):
            first, binding = notation.brackets(first), _ATOM
        second = self.at_least(right, _AMOUNT)
        if sign == "·":
            return notation.infix([first, second], [sign]), min(binding, _PRODUCT)
        is_short = isinstance(right, Numeral) and (isinstance(left, Numeral | Symbol) or _is_per_unit(left))
        return notation.fraction(first, second, slash=is_short or notation.stacks or bool(_unit(right))), min(
            binding, _PRODUCT
        )


def _unit(expression: Expression) -> str:
    match expression:
        case UnitSign(text):
            return text
        case Operation(UnitSign(text), "^", Numeral("2")):
            return f"{text}²"
    return ""


def _is_per_unit(expression: Expression) -> bool:
    is_quotient = isinstance(expression, Operation) and expression.sign == "/" and _unit(expression.right)
    return bool(is_quotient) and not _with_unit(expression)


def _with_unit(expression: Expression) -> tuple[Expression, str] | None:
    """A factor and the unit after it: 1.6*W/kg is 1.6 and W/kg."""
    if isinstance(expression, Operation) and (unit := _unit(expression.right)):
        if expression.sign == "·":
            return expression.left, unit
        if expression.sign == "/" and (inner := _with_unit(expression.left)):
            return inner[0], f"{inner[1]}/{unit}"
    return None


class _Text:
    stacks = False

    def number(self, text: str) -> str:
        return text

    name = word = number

    def amount(self, number: str, unit: str) -> str:
        return f"{number}{GLUE}{unit}"

    def infix(self, parts: Sequence[str], signs: Sequence[str]) -> str:
        return parts[0] + "".join(f" {sign} {part}" for sign, part in zip(signs, parts[1:], strict=True))

    def prefix(self, sign: str, operand: str) -> str:
        return f"{sign} {operand}" if sign.isalpha() else sign + operand

    def brackets(self, inner: str) -> str:
        return f"({inner})"

    def call(self, function: str, subscript: str, arguments: Sequence[str]) -> str:
        return f"{function}{subscript}({', '.join(arguments)})"

    def fraction(self, top: str, bottom: str, slash: bool) -> str:
        return f"{top}/{bottom}" if slash else f"{top} / {bottom}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, inner: str, is_number: bool) -> str:
        return f"√{inner}" if is_number else f"√({inner})"
