"""Build a SymPy expression from a checked syntax tree, and compile it to a Python function.

Expressions are built unevaluated, so that nothing is cancelled, regrouped or worked out exactly (9**9**9).
"""

import ast
import math
from collections.abc import Callable, Mapping
from itertools import pairwise
from types import CodeType
from typing import Any

import sympy
from sympy.printing.printer import Printer

from rfrules.language.choices import choice_code
from rfrules.language.syntax import TRUTHS, called, reference
from rfrules.units.registry import unit

_COMPARISONS = {ast.LtE: "at_most", ast.Lt: "below", ast.Eq: "equal"}
_PLAIN = {"sqrt": sympy.sqrt, "exp": sympy.exp, "ln": sympy.log, "log10": lambda value: sympy.log(value, 10)}
_MOST_OPERATIONS = 20
"""Past this, SymPy is not asked for a proof, so that the time stays bounded."""
_REVERSED = {ast.GtE: "at_most", ast.Gt: "below"}


def expression(node: ast.expr, symbols: Mapping[str, Any]) -> Any:
    """Units become their size in SI units; `symbols` holds the edition's own names."""
    if ref := reference(node):
        if ref.key in symbols:
            return symbols[ref.key]
        if ref.name in TRUTHS:
            return sympy.true if TRUTHS[ref.name] else sympy.false
        return sympy.Float(math.pi if ref.name == "pi" else unit(ref.name).factor)
    match node:
        case ast.Constant(value=value):
            return sympy.Float(float(choice_code(value) if isinstance(value, str) else str(value)))
        case ast.BinOp(left=left, op=operator, right=right):
            return _OPERATIONS[type(operator)](expression(left, symbols), expression(right, symbols))
        case ast.UnaryOp(op=operator, operand=operand):
            inner = expression(operand, symbols)
            return _apply("negate", inner) if isinstance(operator, ast.Not) else _SIGNS[type(operator)](inner)
        case ast.BoolOp(op=operator, values=parts):
            return _apply(
                "every" if isinstance(operator, ast.And) else "some", *(expression(p, symbols) for p in parts)
            )
        case ast.Compare(left=left, ops=operators, comparators=others):
            sides = pairwise(expression(side, symbols) for side in (left, *others))
            return _apply("every", *(_compare(op, *pair) for op, pair in zip(operators, sides, strict=True)))
    assert isinstance(node, ast.Call)
    return _apply(called(node), *(expression(argument, symbols) for argument in node.args))


def compile_expression(build: Callable[[Mapping[str, Any]], Any], keys: tuple[str, ...]) -> CodeType:
    """The code of a function with one argument for each key. Its globals decide between floats and arrays."""
    symbols = {key: sympy.Symbol(f"x{place}") for place, key in enumerate(keys)}
    source = f"lambda {', '.join(symbol.name for symbol in symbols.values())}: {_Python().doprint(build(symbols))}"
    return next(
        constant for constant in compile(source, "<formula>", "eval").co_consts if isinstance(constant, CodeType)
    )


def hazards(whole: Any) -> Any:
    """Every part of an expression that can fail to be a finite real number."""
    risky = [part for part in whole.atoms(sympy.Pow, sympy.Mul, sympy.Function) if part.free_symbols]
    return _apply("listed", *risky)


def is_monotonic(node: ast.expr, key: str) -> bool:
    """Whether SymPy can tell the sign of the derivative, for every positive value of the formula's one name."""
    variable = sympy.Symbol("x", positive=True)
    written = expression(node, {key: variable})
    plain = {call: _PLAIN.get(call.func.__name__) for call in written.atoms(sympy.Function)}
    is_small = all(abs(each.exp) <= 8 for each in written.atoms(sympy.Pow) if each.exp.is_Number)
    if (
        None in plain.values()
        or not is_small
        or any(not e.exp.is_Number for e in written.atoms(sympy.Pow))
        or written.count_ops() > _MOST_OPERATIONS
    ):
        return False
    for name, function in _PLAIN.items():
        written = written.replace(sympy.Function(name), function)
    exact = written.xreplace({each: sympy.Rational(str(each)) for each in written.atoms(sympy.Float)}).doit()
    slope = sympy.factor_terms(sympy.expand(sympy.numer(sympy.together(sympy.diff(exact, variable)))))
    below_it = sympy.denom(sympy.together(exact))
    return bool((slope.is_nonnegative or slope.is_nonpositive) and below_it.is_positive and exact.is_real)


def _apply(name: str, *arguments: Any) -> Any:
    return sympy.Function(name)(*arguments, evaluate=False)


def _compare(operator: ast.cmpop, left: Any, right: Any) -> Any:
    if isinstance(operator, ast.NotEq):
        return _apply("negate", _apply("equal", left, right))
    if type(operator) in _REVERSED:
        return _apply(_REVERSED[type(operator)], right, left)
    return _apply(_COMPARISONS[type(operator)], left, right)


def _minus(value: Any) -> Any:
    return sympy.Mul(sympy.S.NegativeOne, value, evaluate=False)


_SIGNS: dict[type, Callable[[Any], Any]] = {ast.USub: _minus, ast.UAdd: lambda value: value}
_OPERATIONS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: lambda a, b: sympy.Add(a, b, evaluate=False),
    ast.Sub: lambda a, b: sympy.Add(a, _minus(b), evaluate=False),
    ast.Mult: lambda a, b: sympy.Mul(a, b, evaluate=False),
    ast.Div: lambda a, b: sympy.Mul(a, sympy.Pow(b, sympy.S.NegativeOne, evaluate=False), evaluate=False),
    ast.Pow: lambda a, b: sympy.Pow(a, b, evaluate=False),
}


class _Python(Printer):  # type: ignore[misc]
    """Prints an expression as Python, in its author's order of operations."""

    printmethod = None

    def _print_Symbol(self, symbol: Any) -> str:
        return str(symbol.name)

    def _print_Number(self, number: Any) -> str:
        return repr(float(number))

    def _print_BooleanAtom(self, truth: Any) -> str:
        return repr(bool(truth))

    def _print_Add(self, total: Any) -> str:
        return f"({' + '.join(map(self._print, total.args))})"

    def _print_Mul(self, product: Any) -> str:
        first, *rest = product.args
        parts = [
            f"/ {self._print(f.base)}" if f.is_Pow and f.exp is sympy.S.NegativeOne else f"* {self._print(f)}"
            for f in rest
        ]
        return f"({self._print(first)} {' '.join(parts)})"

    def _print_Pow(self, power: Any) -> str:
        return f"power({self._print(power.base)}, {self._print(power.exp)})"

    def _print_Function(self, call: Any) -> str:
        name, arguments = call.func.__name__, [self._print(argument) for argument in call.args]
        if name in ("every", "some"):
            return f"({(' & ' if name == 'every' else ' | ').join(arguments)})"
        return f"({arguments[0]} ^ True)" if name == "negate" else f"{name}({', '.join(arguments)})"
