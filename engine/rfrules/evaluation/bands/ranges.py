"""Enclose the formulas of a group or a pair, where each value of a source may be any that it takes in its band."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from typing import TypeAlias

from rfrules.editions.edition import Rule
from rfrules.editions.levels import PAIR
from rfrules.evaluation.bands.enclosure import Enclosure
from rfrules.evaluation.bands.watchlist import sides_to_enclose
from rfrules.evaluation.breakpoints import against_constant
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.groups import MAX_CANDIDATES, PairFrame
from rfrules.language import intervals
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.formula import Formula
from rfrules.language.functions import Relation
from rfrules.language.intervals import Bound, interval
from rfrules.language.syntax import OF_PAIR, OF_RULE, Ref
from rfrules.units.precision import at_most, below

Modes: TypeAlias = Mapping[str, Sequence[Sequence[Frame]]]
"""For each member, the frames of each of its modes. For a pair, `first` and `second` have one mode each."""


class _NotBounded(Exception):
    """A case or a condition may change within the ranges."""


class Ranges(Enclosure):
    def __init__(self, frame: Frame, members: Modes) -> None:
        self.frame, self.edition, self.members = frame, frame.edition, members
        self._keys = {}

    def keeps(self, rule: Rule) -> bool:
        """Whether a rule that does not fail in the frame keeps its status over the ranges."""
        try:
            self._check_orders([part for part in rule.parts if part in self.frame.results])
            test, outcome = rule.test, self.frame.outcome(rule)
            if not (test and outcome.tested and any(map(self._varies, sides_to_enclose(self.edition, rule)))):
                return True
            value, limit = float(self.formula(test.value).value.b), float(self.formula(test.limit).value.a)
        except _NotBounded:
            return False
        return below(value, limit) if test.strict else at_most(value, limit)

    def key(self, key: str) -> Bound:
        if key not in self._keys:
            known = self.frame.get(key)
            self._keys[key] = self._varying(key) if self._key_varies(key) else Bound.constant(float(known.value))
        return self._keys[key]

    def _varies(self, formula: Formula) -> bool:
        return any(map(self._key_varies, formula.keys))

    def _key_varies(self, key: str) -> bool:
        """Whether it needs a value that in fact differs within the band of a mode."""
        edition, modes = self.edition, [mode for modes in self.members.values() for mode in modes if len(mode) > 1]
        refs = (edition.refs[needed] for needed in edition.reach[key] & edition.of_group)
        names = {ref.name for ref in refs if ref.function in (*AGGREGATES, *OF_PAIR)} - edition.of_group
        return any(_differs(mode, name) for name in names for mode in modes)

    def _check_orders(self, formulas: Sequence[Formula]) -> None:
        """Each comparison behind these formulas must come out the same over all the ranges."""
        edition, frame = self.edition, self.frame
        needed = {key for formula in formulas for key in edition.needs(formula)} & frame.known.keys() & edition.of_group
        for key in sorted(needed):
            ref = edition.refs[key]
            if ref.function in AGGREGATES and edition.owners[ref.name] == PAIR and self._key_varies(key):
                self.key(key)  # that checks the orders in each pair
            elif ref.function in OF_RULE:
                rule = edition.rules[ref.name]
                formulas = [*formulas, *(part for part in rule.parts if part in frame.results)]
                formulas += [rule.test.whole] if rule.test and frame.outcome(rule).tested else []
            elif key in edition.quantities:
                formulas = [*formulas, *(part for part in edition.quantities[key].formulas if part in frame.results)]
        for left, relation, right in (each for formula in formulas for each in formula.related_sides()):
            sides = left, right
            is_open = any(map(self._varies, sides)) and not any(frame.run(side).flaw for side in sides)
            if is_open and not self._hands_over(sides) and not self._keeps_order(left, relation, right):
                raise _NotBounded

    def _hands_over(self, sides: tuple[Formula, Formula]) -> bool:
        """Whether it asks just what a rule with a verdict tests, as "the sum is over 1" does.

        Where that changes, the other rule starts to pass, which the trial at the other extreme confirms.
        """
        rules = (rule for rule in self.edition.group.rules if rule.verdict and not sides_to_enclose(self.edition, rule))
        tested = (against_constant((rule.test.value, rule.test.limit)) for rule in rules if rule.test)
        return (asked := against_constant(sides)) is not None and asked in tested

    def _keeps_order(self, left: Formula, relation: Relation, right: Formula) -> bool:
        one, other = self.formula(left).value, self.formula(right).value
        if relation.holds(0.0, 1.0) == relation.holds(1.0, 0.0):  # equal, or not equal
            return bool(one.b < other.a or other.b < one.a)
        return bool(relation.holds(float(one.a), float(other.b)) == relation.holds(float(one.b), float(other.a)))

    def _varying(self, key: str) -> Bound:
        function, name = ref = self.edition.refs[key]
        if function in OF_PAIR:
            if name not in self.edition.units:
                raise _NotBounded
            return _range(self.members[function][0], name)
        if function in AGGREGATES:
            aggregate = AGGREGATES[function]
            worst = intervals.greatest if aggregate.worst > 0 else intervals.least
            return aggregate.interval(*(worst(*term) for term in self._terms(ref) if term))
        if key not in self.edition.units or self.frame.get(key).flaw:  # what could change that is checked
            return Bound.constant(float(self.frame.get(key).value))
        if key in self.edition.quantities and self.edition.quantities[key].grid:
            return Bound.unknown()
        return super()._varying(key)

    def _terms(self, ref: Ref) -> Iterator[list[Bound]]:
        """For each member, or each two of them, the range of each mode or pair of modes."""
        if self.edition.owners[ref.name] != PAIR:
            yield from ([_range(mode, ref.name) for mode in modes] for modes in self.members.values())
            return
        if sum(map(len, self.members.values())) ** 2 > MAX_CANDIDATES:
            raise _NotBounded
        for one, other in combinations(self.members.values(), 2):
            pairs = [pair for pair in (*product(one, other), *product(other, one)) if pair[0] is not pair[1]]
            yield [self._of_pair(first, second, ref.name) for first, second in pairs]

    def _of_pair(self, first: Sequence[Frame], second: Sequence[Frame], name: str) -> Bound:
        frame = PairFrame(self.frame, first[0], second[0])
        frame.get(name)
        pair = Ranges(frame, {"first": [first], "second": [second]})
        pair._check_orders([formula for formula in frame.results if formula.compares])
        for side in frame.terms:
            pair.key(side)
        return pair.key(name)

    def _is_constant(self, part: Formula) -> bool:
        return not self._varies(part)


def _differs(mode: Sequence[Frame], name: str) -> bool:
    return len({known.flaw or (known.value,) for known in (frame.get(name) for frame in mode)}) > 1


def _range(mode: Sequence[Frame], name: str) -> Bound:
    values = [float(known.value) for frame in mode if not (known := frame.get(name)).flaw]
    if len(values) < len(mode):
        raise _NotBounded
    if min(values) == max(values):
        return Bound.constant(values[0])
    return Bound(interval(min(values), max(values)), interval(-math.inf, math.inf))
