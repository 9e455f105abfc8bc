"""Prove, once for an edition, how each formula varies with the frequency between two breakpoints.

A product of power laws is a power law, a monotonic function of what is monotonic is monotonic, and so on. Some of
these steps hold only on a condition, which is then watched in each band. What no step covers is left to SymPy, and
what that cannot prove is *open*, and must be bounded.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from rfrules.cache import remembered
from rfrules.editions.edition import Edition, Pick, Quantity, Rule
from rfrules.language.formula import Formula
from rfrules.language.functions import FUNCTIONS, Function, Monotony, Shape
from rfrules.language.syntax import OF_RULE

Operands: TypeAlias = Mapping[Formula, Shape]


class Watch(NamedTuple):
    """What must hold between two frequencies, wherever a formula is reached, for its shape to be proved."""

    orders: list[tuple[Formula, Formula | None]]
    """Pairs whose order must be the same at both. None stands for zero."""
    contests: list[list[Formula]]
    """Candidates for a least or greatest value, of which a rising and a falling one must not cross."""
    roundings: list[Formula]
    """Parts that must round to the same value at both."""


class Shapes:
    def __init__(self, edition: Edition, stepped: Collection[Formula]) -> None:
        """Each step of the roundings in `stepped` counts as a breakpoint."""
        self.edition, self._stepped = edition, stepped
        self.open: set[Formula] = set()
        self.watched: dict[Formula, Watch] = {}
        self.extremes: list[Quantity] = []
        """The quantities that are the least or greatest of several that vary."""
        self.jumps: list[tuple[Quantity, Rule]] = []
        """The quantities that may take another case where a rule starts to fail."""
        self.needed_by_rules = edition.names_behind(part for rule in edition.source.rules for part in rule.parts)
        self._keys: dict[str, Shape] = {}
        self._formulas: dict[Formula, Shape] = {}

    @cached_property
    def has_narrow_notice(self) -> bool:
        """Whether a notice might hold inside a span and at neither end."""
        for notice in self.edition.notices:
            whens = [each.when for each in notice.when]
            shapes = [self.of(each) for each in whens if "verdict" not in self.edition.needs(each)]
            orders = sum(len(self.watched[each].orders) for each in whens if each in self.watched)
            if shapes and (orders > 1 or not self.open.isdisjoint(whens)):
                return True
        return False

    @cached_property
    def has_open_figure(self) -> bool:
        """Whether a figure that a rule gives might be at its worst inside a span."""
        return any(figure in self.open for rule in self.edition.source.rules for figure in rule.figures.values())

    def of_key(self, key: str) -> Shape:
        if key not in self._keys:
            self._keys[key] = self._key(key)
        return self._keys[key]

    def of(self, formula: Formula) -> Shape:
        """An open formula is marked, and counts as monotonic for those that use it: they are reached only with it."""
        if formula not in self._formulas:
            watch, shape = Watch([], [], []), Shape.CONSTANT
            if self.edition.varies_in_band(formula):
                shape = self._part(formula, watch)
            if shape is Shape.OPEN and not self._is_monotonic(formula):
                self.open.add(formula)
            elif any(watch):
                self.watched[formula] = watch
            self._formulas[formula] = min(shape, Shape.MONOTONIC)
        return self._formulas[formula]

    def _key(self, key: str) -> Shape:
        edition = self.edition
        if key == edition.band.symbol:
            return Shape.POWER
        if edition.band.symbol not in edition.reach.get(key, ()):
            return Shape.CONSTANT
        function, name = edition.refs[key]
        if function == "ratio" and (test := edition.rules[name].test):
            shape = _product(self.of(test.value), self.of(test.limit))
            return min(shape, Shape.MONOTONIC)
        if function in OF_RULE:
            return Shape.CONSTANT  # between breakpoints
        return self._quantity(edition.quantities[key]) if not function else Shape.OPEN

    def _quantity(self, quantity: Quantity) -> Shape:
        for when in quantity.conditions:
            self.of(when)
            self.jumps += [(quantity, rule) for rule in self.tests_in(when)]
        if quantity.grid:
            varying = [axis.by for axis in quantity.grid.axes if self.of(axis.by)]
            for axis in quantity.grid.axes:
                self.of(axis.linear)
            if len(varying) > 1 or any(each.alias != self.edition.band.symbol for each in varying):
                self.open.update(varying)
            return Shape.MONOTONIC if varying else Shape.CONSTANT
        shapes = [shape for case in quantity.cases if case.value and (shape := self.of(case.value))]
        if quantity.name not in self.edition.units:
            self.open.update(case.value for case in quantity.cases if case.value and self.tests_in(case.value))
            return Shape.CONSTANT
        if quantity.pick in (Pick.SMALLEST, Pick.LARGEST) and shapes and len(quantity.cases) > 1:
            self.extremes += [quantity] if len(shapes) > 1 else []
            return Shape.MONOTONIC
        return Shape.CONSTANT if not shapes else shapes[0] if len(set(shapes)) == 1 else Shape.MONOTONIC

    def tests_in(self, formula: Formula) -> list[Rule]:
        """The rules of which it asks whether they pass, where that can change within a band."""
        rules = (self.edition.rules[ref.name] for ref in formula.refs if ref.function == "passes")
        return [rule for rule in rules if rule.test and (self.of(rule.test.value) or self.of(rule.test.limit))]

    def _part(self, part: Formula, watch: Watch) -> Shape:
        if not part.operator:
            return self.of_key(part.alias) if part.alias else Shape.CONSTANT
        shapes = {operand: self._part(operand, watch) for operand in part.operands}
        if not any(shapes.values()) or Shape.OPEN in shapes.values():
            return max(shapes.values())
        if part.operator == "compare":
            return self._comparison(shapes, watch)
        if part.operator in FUNCTIONS:
            shape = _call(FUNCTIONS[part.operator], shapes, watch)
            if part in self._stepped and shape is not Shape.OPEN:
                watch.roundings.append(part)
                return Shape.CONSTANT
            return shape
        return _ARITHMETIC[part.operator](shapes, watch)

    def _comparison(self, sides: Operands, watch: Watch) -> Shape:
        for left, right in pairwise(sides):
            if sides[left] and sides[right] and not sides[left] == sides[right] < Shape.MONOTONIC:
                return Shape.OPEN  # they might cross twice
            is_breakpoint = self.edition.band.symbol in (left.alias, right.alias) and not (left.keys and right.keys)
            if (sides[left] or sides[right]) and not is_breakpoint:
                watch.orders.append((left, right))
        return Shape.CONSTANT

    def _is_monotonic(self, formula: Formula) -> bool:
        """By the sign of its derivative, for a formula of nothing but the frequency."""

        def by_sympy() -> bool:
            from rfrules.language.symbolic import is_monotonic

            return is_monotonic(formula.tree, formula.keys[0])

        is_alone = formula.keys == (self.edition.band.symbol,) and not formula.compares
        return is_alone and remembered(f"monotonic {formula.text}", by_sympy)


def _call(function: Function, arguments: Operands, watch: Watch) -> Shape:
    first, *others = arguments
    match function.monotony:
        case Monotony.PICKS:
            if len(varying := [argument for argument, shape in arguments.items() if shape]) > 1:
                watch.contests.append(varying)
        case Monotony.TURNS_AT_ZERO:
            _watch_sign(first, arguments[first], watch)
        case Monotony.RISES | Monotony.STEPS:
            if any(arguments[other] for other in others):
                return Shape.OPEN
        case Monotony.NONE:
            return Shape.OPEN
    return function.shapes.get(arguments[first], Shape.MONOTONIC)


def _watch_sign(part: Formula, shape: Shape, watch: Watch) -> None:
    """A power law keeps its sign. Anything else must be seen to."""
    if shape > Shape.POWER:
        watch.orders.append((part, None))


def _sum(terms: Operands, watch: Watch) -> Shape:
    if set(terms.values()) <= {Shape.CONSTANT, Shape.LOGARITHM}:
        return Shape.LOGARITHM
    return Shape.MONOTONIC if Shape.CONSTANT in terms.values() else Shape.OPEN


def _quotient(operands: Operands, watch: Watch) -> Shape:
    (_, above), (divisor, below) = operands.items()
    if below <= Shape.POWER:
        return _product(above, below)
    _watch_sign(divisor, below, watch)
    return Shape.OPEN if above else Shape.MONOTONIC


def _power(operands: Operands, watch: Watch) -> Shape:
    (base, of_base), (_, of_exponent) = operands.items()
    if of_base and of_exponent:
        return Shape.OPEN
    if of_exponent:
        return Shape.POWER if of_exponent is Shape.LOGARITHM else Shape.MONOTONIC
    _watch_sign(base, of_base, watch)
    return Shape.POWER if of_base is Shape.POWER else Shape.MONOTONIC


_ARITHMETIC: dict[str, Callable[[Operands, Watch], Shape]] = {"+": _sum, "-": _sum, "/": _quotient, "**": _power}
_ARITHMETIC["*"] = lambda factors, _: _product(*factors.values())
_ARITHMETIC |= dict.fromkeys(("negative", "positive"), lambda operand, _: max(operand.values()))
_ARITHMETIC |= dict.fromkeys(("and", "or", "not"), lambda conditions, _: Shape.OPEN)


def _product(first: Shape, second: Shape) -> Shape:
    return max(first, second) if not first or not second or first == second == Shape.POWER else Shape.OPEN


def _roundings_behind_open(edition: Edition) -> set[Formula]:
    """Any other rounding keeps what is monotonic so, and its steps need not be found."""

    def roundings(part: Formula) -> Iterator[Formula]:
        if part.operator in FUNCTIONS and FUNCTIONS[part.operator].monotony is Monotony.STEPS:
            yield part
        for operand in part.operands:
            yield from roundings(operand)

    formulas = list(shapes_of(edition).open)
    formulas += [rule.test.value for rule in edition.source.rules if rule.test and rule.test.limit in formulas]
    needed = [edition.quantities[name] for name in edition.names_behind(formulas) & edition.quantities.keys()]
    formulas += [formula for quantity in needed for formula in quantity.formulas]
    return {part for formula in formulas for part in roundings(formula)}


@lru_cache(maxsize=128)
def shapes_of(edition: Edition, between_steps: bool = False) -> Shapes:
    shapes = Shapes(edition, _roundings_behind_open(edition) if between_steps else ())
    for name in edition.quantities.keys() - edition.of_group:
        shapes.of_key(name)
    for rule in edition.source.rules:
        for formula in (*rule.parts, *rule.figures.values()):
            shapes.of(formula)
        shapes.open.update(each.when for each in rule.applies + rule.provided if shapes.tests_in(each.when))
        if rule.test and _product(shapes.of(rule.test.value), shapes.of(rule.test.limit)) is Shape.OPEN:
            shapes.open.add(rule.test.limit)
    for formula in (each.when for fallback in edition.source.otherwise for each in fallback.when):
        shapes.of(formula)
    shapes.has_narrow_notice  # noqa: B018 (so that nothing is added to the shapes once threads share them)
    for figure in edition.source.figures:
        if figure.value:
            shapes.of(figure.value)
    return shapes
