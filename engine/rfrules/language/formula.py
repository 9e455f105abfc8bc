"""A formula as its author wrote it, with the functions compiled from it."""

import ast
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import pairwise
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from rfrules.cache import remembered
from rfrules.errors import Position
from rfrules.language.dimensions import is_builtin
from rfrules.language.syntax import Ref, called, operands, parse, reference, walk
from rfrules.units.precision import at_most, below, equal, floor, round_half_up

_SHARED = {"at_most": at_most, "below": below, "equal": equal, "round": round_half_up, "floor": floor, "Abs": abs}
_FLOATS = _SHARED | {"sqrt": math.sqrt, "log10": math.log10, "ln": math.log, "exp": math.exp, "power": math.pow}
_FLOATS |= {"Min": min, "Max": max}
_ARRAYS = _SHARED | {"sqrt": np.sqrt, "log10": np.log10, "ln": np.log, "exp": np.exp, "power": np.power}
_ARRAYS |= {"Min": lambda *each: reduce(np.minimum, each), "Max": lambda *each: reduce(np.maximum, each)}
_ARRAYS |= {"listed": lambda *each: each}
_SAME = lambda value: value  # noqa: E731
_UNROUNDED = _ARRAYS | {"round": lambda value, decimals=0: value}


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
        """With all its parts, so that no later device needs SymPy."""
        self._code  # noqa: B018
        for part in (*(self.operands if self.logic else ()), *(side for pair in self.comparisons() for side in pair)):
            part.compile()

    @cached_property
    def rounds(self) -> bool:
        return any(isinstance(node, ast.Call) and called(node) == "round" for node in walk(self.tree))

    @cached_property
    def is_sensitive(self) -> bool:
        """Whether a small change in a value can change the result by much more, as it cannot in a product."""
        products = (ast.Mult, ast.Div, ast.Name, ast.Constant)
        return not self.alias and not all(isinstance(getattr(node, "op", node), products) for node in walk(self.tree))

    @cached_property
    def logic(self) -> str:
        """`and`, `or` or `not`, if that is the outermost operation."""
        operator = getattr(self.tree, "op", None)
        return type(operator).__name__.lower() if isinstance(operator, ast.And | ast.Or | ast.Not) else ""

    @cached_property
    def operands(self) -> tuple["Formula", ...]:
        return tuple(map(self.part, operands(self.tree)))

    @cached_property
    def compares(self) -> bool:
        return bool(self.logic) or isinstance(self.tree, ast.Compare)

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

    def comparisons(self) -> Iterator[tuple["Formula", "Formula"]]:
        """The two sides of each comparison in the formula."""
        for node in walk(self.tree):
            if isinstance(node, ast.Compare):
                yield from pairwise(map(self.part, (node.left, *node.comparators)))


@lru_cache(maxsize=4096)
def _refs(tree: ast.expr) -> tuple[Ref, ...]:
    return tuple(dict.fromkeys(ref for node in walk(tree) if (ref := reference(node)) and not is_builtin(ref)))
