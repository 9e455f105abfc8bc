"""Work out what a formula yields: a number of some dimension, a truth, or one of some choices."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from rfrules.errors import suggest
from rfrules.language.functions import FUNCTIONS
from rfrules.language.syntax import TRUTHS, FormulaError, Ref, called, reference
from rfrules.units.dimension import Dimension
from rfrules.units.registry import SYMBOLS, describe, unit


@dataclass(frozen=True)
class Kind:
    """A number if it has a dimension, a choice if it has choices, else a truth."""

    dimension: Dimension | None = None
    choices: tuple[str, ...] = ()

    @property
    def is_number(self) -> bool:
        return self.dimension is not None

    @property
    def measure(self) -> Dimension:
        """The dimension of what is known to be a number."""
        assert self.dimension is not None
        return self.dimension

    def __str__(self) -> str:
        if self.is_number:
            return describe(self.measure)
        return "a choice" if self.choices else "a condition"


TRUTH = Kind()
PURE = Kind(unit("").dimension)
Resolver = Callable[[Ref, ast.expr], Kind]


def kind_of(node: ast.expr, resolve: Resolver) -> Kind:
    """Raises FormulaError at the first mismatch. `resolve` knows the edition's own names."""
    if ref := reference(node):
        return _builtin(ref) or resolve(ref, node)
    match node:
        case ast.Constant(value=value):
            return Kind(choices=(value,)) if isinstance(value, str) else PURE
        case ast.BoolOp(values=parts):
            for part in parts:
                _expect(part, TRUTH, resolve)
            return TRUTH
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return _expect(operand, TRUTH, resolve)
        case ast.UnaryOp(operand=operand):
            return _number(operand, resolve)
        case ast.Compare():
            return _comparison(node, resolve)
        case ast.BinOp():
            return _operation(node, resolve)
    assert isinstance(node, ast.Call)
    return _call(node, resolve)


def is_builtin(ref: Ref) -> bool:
    return _builtin(ref) is not None


def _builtin(ref: Ref) -> Kind | None:
    if ref.function:
        return None
    if ref.name in SYMBOLS:
        return Kind(unit(ref.name).dimension)
    return PURE if ref.name == "pi" else TRUTH if ref.name in TRUTHS else None


def _expect(node: ast.expr, wanted: Kind, resolve: Resolver) -> Kind:
    found = kind_of(node, resolve)
    if found != wanted:
        message = f"'{ast.unparse(node)}' is {found}, where {wanted} is needed"
        raise FormulaError("dimension", message, node, "check its units" if found.is_number else "")
    return found


def _number(node: ast.expr, resolve: Resolver) -> Kind:
    found = kind_of(node, resolve)
    if not found.is_number:
        raise FormulaError("dimension", f"'{ast.unparse(node)}' is {found}, where a number is needed", node)
    return found


def _comparison(node: ast.Compare, resolve: Resolver) -> Kind:
    for (left, right), operator in zip(pairwise([node.left, *node.comparators]), node.ops, strict=True):
        first = kind_of(left, resolve)
        if not first.choices:
            _expect(right, _number(left, resolve), resolve)
            continue
        second = kind_of(right, resolve)
        if not second.choices or not isinstance(operator, ast.Eq | ast.NotEq):
            raise FormulaError("dimension", "a choice can only be compared with a choice, by == or !=", node)
        for side, other in ((left, second), (right, first)):
            if isinstance(side, ast.Constant) and side.value not in other.choices:
                hint = suggest(str(side.value), other.choices)
                raise FormulaError("unknown-name", f"{side.value!r} is not one of the choices", side, hint)
    return TRUTH


def _operation(node: ast.BinOp, resolve: Resolver) -> Kind:
    left = _number(node.left, resolve)
    if isinstance(node.op, ast.Add | ast.Sub):
        return _expect(node.right, left, resolve)
    base = left.measure
    if isinstance(node.op, ast.Pow):
        _expect(node.right, PURE, resolve)
        if left == PURE:
            return PURE
        try:
            return Kind(base ** float(Fraction(ast.unparse(node.right).replace(" ", "")).limit_denominator(10**6)))
        except (ValueError, ZeroDivisionError, OverflowError):
            message = f"{left} can only be raised to a fixed power"
            raise FormulaError("dimension", message, node.left, "divide it by its unit first") from None
    right = _number(node.right, resolve).measure
    return Kind(base * right if isinstance(node.op, ast.Mult) else base / right)


def _call(node: ast.Call, resolve: Resolver) -> Kind:
    name, (first, *rest) = called(node), node.args
    kind = _number(first, resolve)
    power = FUNCTIONS[name].dimension
    if power is None and kind != PURE:
        message = f"{name} needs a pure number, but '{ast.unparse(first)}' is {kind}"
        raise FormulaError("dimension", message, first, "divide it by its unit first")
    for other in rest:
        _expect(other, kind, resolve)
    return Kind(kind.measure ** (power or 1))
