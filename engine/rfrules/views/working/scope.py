"""The recorded steps of one source at one frequency, as names for formulas."""

import ast
import math
import operator
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from rfrules.language.syntax import FormulaError, called, parse, reference
from rfrules.record.shape import Check, Q, Step
from rfrules.units.registry import SYMBOLS, Unit, unit

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {"sqrt": math.sqrt, "log10": math.log10, "ln": math.log, "exp": math.exp}
_FUNCTIONS |= {"Abs": abs, "Min": min, "Max": max}
Swap = Callable[[ast.expr], ast.expr | None]


@lru_cache(maxsize=4096)
def tree_of(formula: str) -> ast.expr:
    try:
        return parse(formula, False)
    except (FormulaError, RecursionError):
        return ast.Constant(formula)


def key_of(node: ast.expr) -> str:
    """What a name or a look-up refers to."""
    ref = reference(node)
    return ref.key if ref else ""


def keys_in(node: ast.expr) -> list[str]:
    if key := key_of(node):
        return [key]
    return [key for part in _parts(node) for key in keys_in(part)]


def swapped(node: ast.expr, swap: Swap) -> ast.expr:
    """A copy in which each part that `swap` knows is replaced, the outermost first."""
    if (new := swap(node)) is not None:
        return new
    match node:
        case ast.BinOp(left=left, op=op, right=right):
            return ast.BinOp(swapped(left, swap), op, swapped(right, swap))
        case ast.UnaryOp(op=op, operand=operand):
            return ast.UnaryOp(op, swapped(operand, swap))
        case ast.BoolOp(op=op, values=values):
            return ast.BoolOp(op, [swapped(each, swap) for each in values])
        case ast.Compare(left=left, ops=ops, comparators=others):
            return ast.Compare(swapped(left, swap), ops, [swapped(each, swap) for each in others])
        case ast.Call(func=function, args=arguments) if not key_of(node):
            return ast.Call(function, [swapped(each, swap) for each in arguments], [])
    return node


def _parts(node: ast.expr) -> list[ast.expr]:
    return (
        node.args if isinstance(node, ast.Call) else [e for e in ast.iter_child_nodes(node) if isinstance(e, ast.expr)]
    )


def in_si(value: Q) -> float:
    return float(unit(value["unit"]).to_base(value["value"]))


def linear(value: Q) -> tuple[float, Unit]:
    own = unit(value["unit"])
    return (own.linear.from_base(in_si(value)), own.linear) if own.per_decade else (value["value"], own)


class Scope(dict[str, Step]):
    """By name. A step that has a value for each item of a list is here once, and `items` has all of them."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self.of_items: dict[str, list[Step]] = {}
        for step in steps:
            self.setdefault(step["name"], step)
            if "item" in step:
                self.of_items.setdefault(step["name"], []).append(step)

    def number(self, node: ast.expr) -> float | None:
        """The value of a small formula over recorded values. It only serves to choose what is shown."""
        try:
            return float(self._number(node))
        except (ArithmeticError, LookupError, TypeError, ValueError):
            return None

    def with_numbers(self, node: ast.expr, digits: int = 6) -> str:
        def swap(part: ast.expr) -> ast.expr | None:
            match part:
                case ast.BinOp(left=left, op=ast.Div(), right=ast.Name(id=symbol) as right) if symbol in SYMBOLS:
                    if isinstance(left, ast.BinOp) and isinstance(left.op, ast.Mult) and self._quantity(left.right):
                        return ast.BinOp(
                            swapped(left.left, swap), left.op, swapped(ast.BinOp(left.right, ast.Div(), right), swap)
                        )
                    value = self._quantity(left)
                    if value and unit(value["unit"]).dimension == unit(symbol).dimension:
                        return tree_of(f"{unit(symbol).from_base(in_si(value)):.{digits}g}")
            if value := self._quantity(part):
                number, own = self._as_spelled(self[key_of(part)], value)
                return tree_of(f"{number:.{digits}g}" + (f"*{own.formula}" if own.formula else ""))
            return None

        return ast.unparse(swapped(node, swap))

    def _as_spelled(self, step: Step, value: Q) -> tuple[float, Unit]:
        """An input keeps its user's unit, unless that is in decibels."""
        words = step.get("given", "").split()
        if "input" in step and len(words) > 1 and words[-1] in (*SYMBOLS, "%"):
            own = unit(words[-1])
            if own.dimension == unit(value["unit"]).dimension and "**" not in step["substituted"]:
                return own.from_base(in_si(value)), own
        return linear(value)

    def _quantity(self, node: ast.expr) -> Q | None:
        step = self.get(key_of(node))
        return None if step is None or isinstance(value := step["value"], str) else value

    def _number(self, node: ast.expr) -> float:
        if value := self._quantity(node):
            return in_si(value)
        match node:
            case ast.Constant(value=int() | float() as number):
                return number
            case ast.Name(id=name):
                return math.pi if name == "pi" else unit("%" if name == "percent" else name).to_base(1.0)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return -self._number(operand)
            case ast.BinOp(left=left, op=op, right=right):
                return float(_OPERATORS[type(op)](float(self._number(left)), self._number(right)))
            case ast.Call(args=arguments):
                return _FUNCTIONS[called(node)](*map(self._number, arguments))
        raise ValueError


def renamed(node: ast.expr, names: Mapping[str, str]) -> ast.expr:
    def swap(part: ast.expr) -> ast.expr | None:
        if key_of(part) in names:
            return ast.Name(names[key_of(part)])
        if isinstance(part, ast.Call) and key_of(part) and isinstance(inner := part.args[0], ast.Name):
            return ast.Call(part.func, [ast.Name(names.get(inner.id, inner.id))], [])
        return None

    return swapped(node, swap)


def scope_of(check: Check) -> Scope:
    """A check's own steps; for a group, without those of its members."""
    return Scope(step for step in (*check["steps"], *check["facts"]) if "source" not in step)
