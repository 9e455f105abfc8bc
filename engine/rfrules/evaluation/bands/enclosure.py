"""Enclose a formula's value and its slope over a span of frequencies, by interval arithmetic.

Which case each quantity takes is read from a frame inside the span. The caller must see to it that none changes.
"""

from collections.abc import Callable

from rfrules.editions.edition import EXTREMES, Grid, Quantity
from rfrules.evaluation.breakpoints import against_constant
from rfrules.evaluation.frame import Frame
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.formula import Formula
from rfrules.language.functions import FUNCTIONS
from rfrules.language.intervals import Bound, interval, scaled
from rfrules.language.lanes import Known

_ARITHMETIC: dict[str, Callable[..., Bound]] = {"+": Bound.plus, "-": Bound.minus, "*": Bound.times, "/": Bound.over}
_ARITHMETIC |= {"**": Bound.to_the, "negative": Bound.__neg__, "positive": lambda bound: bound}


class Enclosure:
    def __init__(self, frame: Frame, low: float, high: float) -> None:
        self.frame, self.edition, self.span = frame, frame.edition, (low, high)
        self._keys = {self.edition.band.symbol: Bound(interval(low, high), interval(1, 1))}

    def formula(self, formula: Formula) -> Bound:
        try:
            return self._part(formula)
        except (ArithmeticError, ValueError, TypeError):  # it leaves the real numbers somewhere in the enclosure
            return Bound.unknown()

    def key(self, key: str) -> Bound:
        if key not in self._keys:
            # A condition or a choice stays as it is in the frame, since whatever could change it is watched.
            varies = key in self.edition.units and self.edition.band.symbol in self.edition.reach[key]
            known = self.frame.get(key)
            self._keys[key] = self._varying(key) if varies and not known.flaw else Bound.constant(float(known.value))
        return self._keys[key]

    def inside(self, frame: Frame) -> "Enclosure":
        return Enclosure(frame, *self.span)

    def _varying(self, key: str) -> Bound:
        frame, (function, name) = self.frame, self.edition.refs[key]
        if frame.parent and not frame.owns(key):
            return self.inside(frame.parent).key(key)
        if function == "ratio" and (test := self.edition.rules[name].test):
            return self.formula(test.value).over(self.formula(test.limit))
        if function:
            return AGGREGATES[function].interval(*(self.inside(term.frame).key(name) for term in frame.terms[key]))
        return self._quantity(self.edition.quantities[key])

    def _quantity(self, quantity: Quantity) -> Bound:
        if quantity.grid:
            return self._grid(quantity, quantity.grid)
        if quantity.pick in EXTREMES:
            valued = [case.value for case in quantity.cases if case.value and not self.frame.run(case.value).flaw]
            return FUNCTIONS[EXTREMES[quantity.pick]].interval(*map(self.formula, valued))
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
        slope = interval(0, 0)
        for own, (low, high), rises in zip(axes, ends, steps, strict=False):
            slope += scaled(own.slope, interval(min(rises), max(rises)) / (high - low)) if high > low else 0
        return Bound(interval(min(map(min, corners)), max(map(max, corners))), slope)

    def _is_constant(self, part: Formula) -> bool:
        return not self.edition.varies_in_band(part)

    def _part(self, part: Formula) -> Bound:
        if self._is_constant(part) or part.compares:
            return Bound.constant(float(self.frame.run(part).value))
        if part.alias:
            return self.key(part.alias)
        operation = FUNCTIONS[part.operator].interval if part.operator in FUNCTIONS else _ARITHMETIC[part.operator]
        return operation(*map(self._part, part.operands))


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
