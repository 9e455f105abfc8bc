"""The functions and comparisons of the language. Each entry holds all that any pass over a formula asks of it.

To add a function, add its entry. No field has a default, so no pass can be left to guess.
"""

import ast
import math
from collections.abc import Callable, Mapping
from enum import Enum, IntEnum, auto
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from rfrules.language import intervals
from rfrules.language.expressions import Call, Expression, Root
from rfrules.units.precision import at_most, below, equal, floor, round_half_up

MANY = 120


class Shape(IntEnum):
    """How a value varies with the frequency f between two breakpoints, the simplest first."""

    CONSTANT = 0
    POWER = 1
    """c · f^p"""
    LOGARITHM = 2
    """a + b · ln f"""
    MONOTONIC = 3
    OPEN = 4
    """Nothing is proved."""


class Monotony(Enum):
    RISES = auto()
    """It never falls as its first argument rises, while any other stays as it is."""
    STEPS = auto()
    """The same, but it jumps."""
    PICKS = auto()
    """It is one of its arguments, and never falls as any of them rises."""
    TURNS_AT_ZERO = auto()
    """It is monotonic wherever its argument keeps its sign."""
    NONE = auto()


class Function(NamedTuple):
    arity: tuple[int, int]
    """The least and the greatest number of arguments."""
    dimension: float | None
    """The power to which it raises the dimension that its arguments share. None if they must be pure numbers."""
    on_floats: Callable[..., Any]
    on_arrays: Callable[..., Any]
    interval: Callable[..., intervals.Bound]
    monotony: Monotony
    shapes: Mapping[Shape, Shape]
    """The shapes of its first argument that give one simpler than MONOTONIC."""
    in_sympy: Callable[[Any, Any], Any] | None
    """Given the module and an argument, it builds the call. None if SymPy is not to differentiate it."""
    notation: Callable[[tuple[Expression, ...]], Expression]


def _logarithm(name: str, base: int | None, on_floats: Callable[..., Any], on_arrays: Callable[..., Any]) -> Function:
    return Function(
        arity=(1, 1),
        dimension=None,
        on_floats=on_floats,
        on_arrays=on_arrays,
        interval=partial(intervals.logarithm, base=base),
        monotony=Monotony.RISES,
        shapes={Shape.POWER: Shape.LOGARITHM},
        in_sympy=lambda sympy, value: sympy.log(value, base or sympy.E),
        notation=partial(Call, name, subscript=str(base or "")),
    )


def _rounding(name: str, most_arguments: int, rounding: Callable[..., Any]) -> Function:
    return Function(
        arity=(1, most_arguments),
        dimension=None,
        on_floats=rounding,
        on_arrays=rounding,
        interval=partial(intervals.stepped, rounding),
        monotony=Monotony.STEPS,
        shapes={},
        in_sympy=None,
        notation=partial(Call, name),
    )


def _extreme(pick: Callable[..., Any], of_two: np.ufunc, interval: Callable[..., intervals.Bound]) -> Function:
    return Function(
        arity=(2, MANY),
        dimension=1,
        on_floats=pick,
        on_arrays=lambda *values: reduce(of_two, values),
        interval=interval,
        monotony=Monotony.PICKS,
        shapes={},
        in_sympy=None,
        notation=partial(Call, pick.__name__),
    )


FUNCTIONS: dict[str, Function] = {
    "sqrt": Function(
        arity=(1, 1),
        dimension=0.5,
        on_floats=math.sqrt,
        on_arrays=np.sqrt,
        interval=intervals.square_root,
        monotony=Monotony.RISES,
        shapes={Shape.POWER: Shape.POWER},
        in_sympy=lambda sympy, value: sympy.sqrt(value),
        notation=lambda arguments: Root(arguments[0]),
    ),
    "log10": _logarithm("log", 10, math.log10, np.log10),
    "ln": _logarithm("ln", None, math.log, np.log),
    "exp": Function(
        arity=(1, 1),
        dimension=None,
        on_floats=math.exp,
        on_arrays=np.exp,
        interval=intervals.exponential,
        monotony=Monotony.RISES,
        shapes={Shape.LOGARITHM: Shape.POWER},
        in_sympy=lambda sympy, value: sympy.exp(value),
        notation=partial(Call, "exp"),
    ),
    "Abs": Function(
        arity=(1, 1),
        dimension=1,
        on_floats=abs,
        on_arrays=abs,
        interval=intervals.absolute,
        monotony=Monotony.TURNS_AT_ZERO,
        shapes={Shape.POWER: Shape.POWER},
        in_sympy=None,
        notation=partial(Call, "abs"),
    ),
    "round": _rounding("round", 2, round_half_up),
    "floor": _rounding("floor", 1, floor),
    "Min": _extreme(min, np.minimum, intervals.least),
    "Max": _extreme(max, np.maximum, intervals.greatest),
}


class Relation(NamedTuple):
    sign: str
    holds: Callable[[Any, Any], Any]
    opposite: type[ast.cmpop]


RELATIONS: dict[type[ast.cmpop], Relation] = {
    ast.Lt: Relation("<", below, ast.GtE),
    ast.LtE: Relation("≤", at_most, ast.Gt),
    ast.Gt: Relation(">", lambda left, right: below(right, left), ast.LtE),
    ast.GtE: Relation("≥", lambda left, right: at_most(right, left), ast.Lt),
    ast.Eq: Relation("=", equal, ast.NotEq),
    ast.NotEq: Relation("≠", lambda left, right: equal(left, right) ^ True, ast.Eq),
}
