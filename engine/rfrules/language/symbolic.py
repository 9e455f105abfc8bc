"""Build a SymPy expression from a checked syntax tree, and compile it to a Python function.

Expressions are built unevaluated, so that nothing is cancelled, regrouped or worked out exactly (9**9**9).
"""

import ast
import math
from collections.abc import Callable, Mapping
from functools import partial
from itertools import pairwise
from types import CodeType
from typing import Any

import sympy
from sympy.printing.printer import Printer

from rfrules.language.choices import choice_code
from rfrules.language.functions import FUNCTIONS
from rfrules.language.syntax import TRUTHS, called, reference
from rfrules.units.registry import unit

_MOST_OPERATIONS = 20
"""Past this, SymPy is not asked for a proof, so that the time stays bounded."""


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
            return _apply(
                "every", *(_apply(type(op).__name__, *pair) for op, pair in zip(operators, sides, strict=True))
            )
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
    in_sympy = {name: function.in_sympy for name, function in FUNCTIONS.items() if function.in_sympy}
    is_differentiable = all(call.func.__name__ in in_sympy for call in written.atoms(sympy.Function))
    has_small_powers = all(power.exp.is_Number and abs(power.exp) <= 8 for power in written.atoms(sympy.Pow))
    if not is_differentiable or not has_small_powers or written.count_ops() > _MOST_OPERATIONS:
        return False
    for name, build in in_sympy.items():
        written = written.replace(sympy.Function(name), partial(build, sympy))
    exact = written.xreplace({each: sympy.Rational(str(each)) for each in written.atoms(sympy.Float)}).doit()
    slope = sympy.factor_terms(sympy.expand(sympy.numer(sympy.together(sympy.diff(exact, variable)))))
    below_it = sympy.denom(sympy.together(exact))
    return bool((slope.is_nonnegative or slope.is_nonpositive) and below_it.is_positive and exact.is_real)


def _apply(name: str, *arguments: Any) -> Any:
    return sympy.Function(name)(*arguments, evaluate=False)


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
