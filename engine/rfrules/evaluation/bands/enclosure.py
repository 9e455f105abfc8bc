"""Enclose a formula's value and its slope over a span of frequencies, by interval arithmetic.

Which case each quantity takes is read from a frame inside the span. The caller must see to it that none changes.
"""

import ast
import math
from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

from mpmath import iv

from rfrules.editions.edition import Grid, Pick, Quantity
from rfrules.evaluation.breakpoints import against_constant
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.lanes import Known
from rfrules.language.formula import Formula
from rfrules.language.syntax import called, reference
from rfrules.units.precision import floor, round_half_up

_ANY = iv.mpf([-math.inf, math.inf])
_ZERO = iv.mpf(0)


class Bound(NamedTuple):
    value: Any
    slope: Any = _ZERO

    @property
    def is_monotonic(self) -> bool:
        return bool(self.slope.a >= 0 or self.slope.b <= 0)

    def __add__(self, other: "Bound") -> "Bound":  # type: ignore[override]
        return Bound(self.value + other.value, self.slope + other.slope)

    def __neg__(self) -> "Bound":
        return Bound(-self.value, -self.slope)

    def times(self, other: "Bound") -> "Bound":
        return Bound(self.value * other.value, _scaled(self.slope, other.value) + _scaled(other.slope, self.value))

    def over(self, other: "Bound") -> "Bound":
        return self.times(other.through(1 / other.value, -1 / other.value**2))

    def through(self, value: Any, derivative: Any) -> "Bound":
        return Bound(value, _scaled(self.slope, derivative))


def _scaled(slope: Any, factor: Any) -> Any:
    """An infinite slope is a step, and keeps its direction."""
    if slope == 0 or factor == 0:
        return _ZERO
    if math.isfinite(float(slope.a)) and math.isfinite(float(slope.b)):
        return slope * factor
    if (slope.a < 0 < slope.b) or (factor.a < 0 < factor.b):
        return _ANY
    return iv.mpf([0, math.inf] if (slope.a >= 0) == (factor.a >= 0) else [-math.inf, 0])


class Enclosure:
    def __init__(self, frame: Frame, low: float, high: float) -> None:
        self.frame, self.edition, self.span = frame, frame.edition, (low, high)
        self._keys = {self.edition.band.symbol: Bound(iv.mpf([low, high]), iv.mpf(1))}

    def formula(self, formula: Formula) -> Bound:
        try:
            return self._node(formula.tree, formula)
        except (ArithmeticError, ValueError, TypeError):  # it leaves the real numbers somewhere in the enclosure
            return Bound(_ANY, _ANY)

    def key(self, key: str) -> Bound:
        if key not in self._keys:
            varies = self.edition.band.symbol in self.edition.reach.get(key, ())
            known = self.frame.get(key)
            self._keys[key] = self._varying(key) if varies and not known.flaw else Bound(iv.mpf(float(known.value)))
        return self._keys[key]

    def inside(self, frame: Frame) -> "Enclosure":
        return Enclosure(frame, *self.span)

    def _varying(self, key: str) -> Bound:
        frame, (function, name) = self.frame, self.edition.refs[key]
        if frame.parent and not frame.owns(key):
            return self.inside(frame.parent).key(key)
        if function == "ratio" and (test := self.edition.rules[name].test):
            return self.formula(test.value).over(self.formula(test.limit))
        if function in ("sum", "largest", "smallest"):
            terms = [self.inside(term.frame).key(name) for term in frame.terms[key]]
            return reduce(Bound.__add__, terms) if function == "sum" else _extreme(terms, function == "largest")
        return (
            self._quantity(self.edition.quantities[key]) if not function else Bound(iv.mpf(float(frame.get(key).value)))
        )

    def _quantity(self, quantity: Quantity) -> Bound:
        if quantity.grid:
            return self._grid(quantity, quantity.grid)
        if quantity.pick in (Pick.SMALLEST, Pick.LARGEST):
            valued = [case.value for case in quantity.cases if case.value and not self.frame.run(case.value).flaw]
            return _extreme([self.formula(each) for each in valued], quantity.pick is Pick.LARGEST)
        case = self.frame.chosen(quantity.name)
        assert case and case.value
        return self.formula(case.value)

    def _grid(self, quantity: Quantity, grid: Grid) -> Bound:
        """Within one cell it is linear in each axis, so the corners of the box bound it."""
        axes = [self.formula(axis.by) for axis in grid.axes]

        def at(*places: float) -> float:
            frame = Frame(self.edition, {key: known for key, known in self.frame.known.items() if key != quantity.name})
            frame.results |= {axis.by: Known(place) for axis, place in zip(grid.axes, places, strict=True)}
            return float(frame.get(quantity.name).value)

        ends = [(float(each.value.a), float(each.value.b)) for each in axes]
        corners = [
            [at(first, *others) for others in ([(each,) for each in ends[1]] if ends[1:] else [()])]
            for first in ends[0]
        ]
        steps = [[b - a for a, b in zip(*corners, strict=True)], [row[-1] - row[0] for row in corners]]
        slope = _ZERO
        for own, (low, high), rises in zip(axes, ends, steps, strict=False):
            slope += _scaled(own.slope, iv.mpf([min(rises), max(rises)]) / (high - low)) if high > low else 0
        return Bound(iv.mpf([min(map(min, corners)), max(map(max, corners))]), slope)

    def _node(self, node: ast.expr, whole: Formula) -> Bound:
        part = whole if node is whole.tree else whole.part(node)
        if not self.edition.varies_in_band(part):
            return Bound(iv.mpf(float(self.frame.run(part).value)))
        if ref := reference(node):
            return self.key(ref.key)
        if isinstance(node, ast.UnaryOp):
            inner = self._node(node.operand, whole)
            return -inner if isinstance(node.op, ast.USub) else inner
        if isinstance(node, ast.BinOp):
            return _operation(node.op, self._node(node.left, whole), self._node(node.right, whole))
        assert isinstance(node, ast.Call)
        arguments = [self._node(each, whole) for each in node.args]
        return _function(called(node), arguments)


def _operation(operator: ast.operator, left: Bound, right: Bound) -> Bound:
    if isinstance(operator, ast.Add | ast.Sub):
        return left + (right if isinstance(operator, ast.Add) else -right)
    if isinstance(operator, ast.Mult | ast.Div):
        return left.times(right) if isinstance(operator, ast.Mult) else left.over(right)
    if right.slope == 0 and (power := float(right.value.a)) == int(power):
        return left.through(left.value ** int(power), power * left.value ** (int(power) - 1))
    return _function("exp", [right.times(_function("ln", [left]))])


def _function(name: str, arguments: Sequence[Bound]) -> Bound:
    first, value = arguments[0], arguments[0].value
    match name:
        case "sqrt":
            return first.through(iv.sqrt(value), 1 / (2 * iv.sqrt(value)))
        case "exp":
            if value.b > 1000:
                raise OverflowError
            value = iv.mpf([max(value.a, -1000), max(value.b, -1000)])
            return first.through(iv.exp(value), iv.exp(value))
        case "ln" | "log10":
            base = iv.log(10) if name == "log10" else 1
            return first.through(iv.log(value) / base, 1 / (value * base))
        case "Abs":
            return first if value.a >= 0 else -first if value.b <= 0 else first.through(abs(value), iv.mpf([-1, 1]))
        case "Min" | "Max":
            return _extreme(arguments, name == "Max")
    decimals = [float(each.value.a) for each in arguments[1:]]
    low, high = (floor(float(e)) if name == "floor" else round_half_up(float(e), *decimals) for e in (value.a, value.b))
    return Bound(iv.mpf([low, high]), _ZERO if low == high else _scaled(iv.mpf([0, math.inf]), first.slope))


def _extreme(candidates: Sequence[Bound], greatest: bool) -> Bound:
    if not greatest:
        return -_extreme([-each for each in candidates], True)
    least = max(each.value.a for each in candidates)
    possible = [each for each in candidates if each.value.b >= least]
    slopes = iv.mpf([min(each.slope.a for each in possible), max(each.slope.b for each in possible)])
    return Bound(iv.mpf([least, max(each.value.b for each in possible)]), slopes)


def steering(enclosure: Enclosure) -> list[tuple[Enclosure, Formula, Formula | float]]:
    """The pairs of values whose order chose a case, a cell or a rule in this frame and in those of its items."""
    frame, edition = enclosure.frame, enclosure.edition
    pairs: list[tuple[Formula, Formula | float]] = []
    for formula in [each for each in frame.results if edition.varies_in_band(each)]:
        pairs += [each for each in formula.comparisons() if (against_constant(each) or ("",))[0] != edition.band.symbol]
        rules = (edition.rules[ref.name] for ref in formula.refs if ref.function == "passes")
        pairs += [(rule.test.value, rule.test.limit) for rule in rules if rule.test and frame.outcome(rule).tested]
    for name in frame.places:
        grid = edition.quantities[name].grid
        pairs += [(axis.by, node) for axis in (grid.axes if grid else ()) for node in axis.nodes]
    items = {term.frame for terms in frame.terms.values() for term in terms}
    found = [
        (enclosure, *pair) for pair in pairs if any(isinstance(e, Formula) and edition.varies_in_band(e) for e in pair)
    ]
    return [*found, *(each for item in items for each in steering(enclosure.inside(item)))]
