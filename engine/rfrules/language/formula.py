"""A formula as its author wrote it, with the functions compiled from it."""

import ast
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from rfrules.cache import remembered
from rfrules.errors import Position
from rfrules.language.dimensions import is_builtin
from rfrules.language.functions import FUNCTIONS, RELATIONS, Monotony, Relation
from rfrules.language.syntax import Ref, operands, operator_of, parse, reference, walk

_COMPARING = {operator.__name__: relation.holds for operator, relation in RELATIONS.items()}
_FLOATS = _COMPARING | {"power": math.pow} | {name: function.on_floats for name, function in FUNCTIONS.items()}
_ARRAYS = _COMPARING | {"power": np.power} | {name: function.on_arrays for name, function in FUNCTIONS.items()}
_ARRAYS |= {"listed": lambda *values: values}
_UNROUNDED = _ARRAYS | {"round": lambda value, decimals=0: value}
_DECIDING = ("and", "or", "not", "compare")
_SAME = lambda value: value  # noqa: E731


@dataclass(frozen=True, eq=False)
class Formula:
    """Each function takes the values of `keys`, in SI units, and is compiled when it is first needed."""

    text: str
    at: Position
    tree: ast.expr

    @cached_property
    def refs(self) -> tuple[Ref, ...]:
        return _refs(self.tree)

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return tuple(ref.key for ref in self.refs)

    @cached_property
    def on_floats(self) -> Callable[..., Any]:
        return FunctionType(self._code, _FLOATS)

    @cached_property
    def on_arrays(self) -> Callable[..., Any]:
        return FunctionType(self._code, _ARRAYS)

    @cached_property
    def unrounded(self) -> Callable[..., Any]:
        """On arrays, with every `round` left out."""
        return FunctionType(self._code, _UNROUNDED)

    @cached_property
    def hazards(self) -> Callable[..., Any]:
        """On arrays: the values of all the parts that can divide by zero or leave the real numbers."""
        return FunctionType(remembered(f"hazards {self.text}", lambda: self._compiled(hazards=True)), _ARRAYS)

    @cached_property
    def _code(self) -> CodeType:
        if self.alias:
            return _SAME.__code__
        return remembered(f"formula {self.text}", lambda: self._compiled(hazards=False))

    def _compiled(self, hazards: bool) -> CodeType:
        from rfrules.language import symbolic  # SymPy takes longer to load than most assessments take

        def build(names: Any) -> Any:
            whole = symbolic.expression(self.tree, names)
            return symbolic.hazards(whole) if hazards else whole

        return symbolic.compile_expression(build, self.keys)

    def compile(self) -> None:
        """With each part whose value decides something, so that no later device needs SymPy."""
        self._code  # noqa: B018
        for node in walk(self.tree):
            operator = operator_of(node)
            if operator in _DECIDING or (operator in FUNCTIONS and FUNCTIONS[operator].monotony is Monotony.PICKS):
                for part in operands(node):
                    self.part(part)._code  # noqa: B018

    @cached_property
    def functions(self) -> frozenset[str]:
        """The names of those that it calls."""
        return frozenset(map(operator_of, walk(self.tree))).intersection(FUNCTIONS)

    @cached_property
    def has_steps(self) -> bool:
        """Whether it rounds anything."""
        return any(FUNCTIONS[name].monotony is Monotony.STEPS for name in self.functions)

    @cached_property
    def operator(self) -> str:
        return operator_of(self.tree)

    @cached_property
    def relations(self) -> tuple[Relation, ...]:
        """Those of a comparison, from left to right."""
        return tuple(RELATIONS[type(operator)] for operator in getattr(self.tree, "ops", ()))

    @cached_property
    def is_sensitive(self) -> bool:
        """Whether a small change in a value can change the result by much more, as it cannot in a product."""
        products = (ast.Mult, ast.Div, ast.Name, ast.Constant)
        return not self.alias and not all(isinstance(getattr(node, "op", node), products) for node in walk(self.tree))

    @cached_property
    def logic(self) -> str:
        """`and`, `or` or `not`, if that is the outermost operation."""
        return self.operator if self.operator in ("and", "or", "not") else ""

    @cached_property
    def operands(self) -> tuple["Formula", ...]:
        return tuple(map(self.part, operands(self.tree)))

    @cached_property
    def compares(self) -> bool:
        return self.operator in _DECIDING

    @cached_property
    def alias(self) -> str:
        """The key, if the formula is nothing but one name or look-up."""
        return self.keys[0] if self.keys and reference(self.tree) else ""

    @cached_property
    def constant(self) -> float | None:
        """The value of a formula that needs nothing and has one."""
        try:
            return None if self.keys else float(self.on_floats())
        except (ArithmeticError, ValueError):
            return None

    def part(self, node: ast.expr) -> "Formula":
        """One node of this formula as a formula of its own."""
        if node not in self._parts:
            text = self.text[node.col_offset : node.end_col_offset]
            self._parts[node] = Formula(text, self.at, parse(text, False))
        return self._parts[node]

    @cached_property
    def _parts(self) -> dict[ast.expr, "Formula"]:
        return {}

    def related_sides(self) -> Iterator[tuple["Formula", Relation, "Formula"]]:
        """Each comparison in the formula, with its relation between its two sides."""
        for node in walk(self.tree):
            if isinstance(node, ast.Compare):
                sides = pairwise(map(self.part, (node.left, *node.comparators)))
                for operator, (left, right) in zip(node.ops, sides, strict=True):
                    yield left, RELATIONS[type(operator)], right

    def comparisons(self) -> Iterator[tuple["Formula", "Formula"]]:
        """The two sides of each comparison in the formula."""
        return ((left, right) for left, _, right in self.related_sides())


@lru_cache(maxsize=4096)
def _refs(tree: ast.expr) -> tuple[Ref, ...]:
    return tuple(dict.fromkeys(ref for node in walk(tree) if (ref := reference(node)) and not is_builtin(ref)))
