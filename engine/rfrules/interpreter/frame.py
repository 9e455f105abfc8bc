"""Evaluate an edition's formulas, quantities and rules at one frequency, each at most once.

A frame keeps all that it worked out. The trace is read from it afterwards, and is no second calculation.
"""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from rfrules.editions.model import Case, Condition, Edition, Grid, Pick, Quantity, Rule
from rfrules.errors import Position
from rfrules.formulas.dimensions import TRUTH
from rfrules.formulas.formula import Formula
from rfrules.interpreter.lanes import (
    FAULT,
    LACKING,
    NAN,
    NONE,
    SOUND,
    Array,
    Known,
    Lane,
    both,
    either,
    faults_in,
    is_sound,
    settle,
    unless,
    where,
    where_code,
    worse,
)
from rfrules.interpreter.lookup import Place, interpolate, locate
from rfrules.units.precision import at_most, below


class Fault(NamedTuple):
    """A way in which the edition fails to give a value."""

    code: str
    message: str
    at: Position
    formulas: tuple[Formula, ...]


class Outcome(NamedTuple):
    """What a rule comes to. It is not applicable where it has not passed, failed or lacked an input."""

    applies: Lane
    passed: Lane = False
    failed: Lane = False
    lacking: Lane = False
    fault: Lane = SOUND
    value: Lane = NAN
    limit: Lane = NAN
    ratio: Lane = NAN
    tested: Lane = False


class Frame:
    def __init__(self, edition: Edition, leaves: Mapping[str, Known], unrounded: bool = False) -> None:
        """`unrounded` leaves out the rounding of whatever varies over a band, to find smooth extremes."""
        self.edition, self.unrounded = edition, unrounded
        self.known = dict(leaves)
        self.results: dict[Formula, Known] = {}
        self.outcomes: dict[str, Outcome] = {}
        self.chosen: dict[str, Case] = {}
        self.places: dict[str, list[Place]] = {}
        self.faults: list[Fault] = []

    def get(self, key: str) -> Known:
        if key not in self.known:
            function, name = self.edition.refs[key]
            self.known[key] = self._about_rule(function, name) if function else self._quantity(name)
        return self.known[key]

    def run(self, formula: Formula) -> Known:
        if formula in self.results:
            return self.results[formula]
        flaw: Lane = SOUND
        arguments, arrays, known = [], False, self.known
        for key in formula.keys:
            value, own = known.get(key) or self.get(key)
            arguments.append(value)
            arrays = arrays or value.__class__ is Array
            if own is not SOUND:
                flaw = worse(flaw, own)
        if flaw is SOUND or flaw.__class__ is Array:
            result = self._on_arrays(formula, arguments, flaw) if arrays else self._on_floats(formula, arguments, flaw)
        else:
            result = self._no_value(formula), flaw
        if result[1] is not SOUND and formula.logic:
            result = self._logic(formula)
        self.results[formula] = result
        return result

    def truth(self, formula: Formula) -> Known:
        """A condition, false wherever it is flawed."""
        value, flaw = self.run(formula)
        if flaw is SOUND:
            return value, flaw
        return both(is_sound(flaw), value), flaw

    def holds(self, conditions: Iterable[Condition]) -> Known:
        return self._chain([condition.when for condition in conditions], ends_on=False)

    def outcome(self, rule: Rule) -> Outcome:
        if rule.name not in self.outcomes:
            self.outcomes[rule.name] = self._outcome(rule)
        return self.outcomes[rule.name]

    def _outcome(self, rule: Rule) -> Outcome:
        applies, flaw = self.holds(rule.applies)
        lacking, fault = settle(flaw == LACKING), faults_in(flaw)
        if applies is False or rule.test is None:
            return Outcome(applies, failed=applies, lacking=lacking, fault=fault)
        (value, value_flaw), (limit, limit_flaw) = self.run(rule.test.value), self.run(rule.test.limit)
        flaw = where_code(applies, worse(value_flaw, limit_flaw), SOUND)
        tested = both(applies, is_sound(flaw))
        lacking, fault = either(lacking, settle(flaw == LACKING)), worse(fault, faults_in(flaw))
        applies = unless(applies, settle(flaw >= NONE))
        if tested is False:
            return Outcome(applies, lacking=lacking, fault=fault, value=value, limit=limit)
        within = both(tested, settle((below if rule.test.strict else at_most)(value, limit)))
        passed = within
        if rule.provided and within is not False:
            provided, flaw = self.holds(rule.provided)
            flaw = where_code(within, flaw, SOUND)
            lacking, fault = either(lacking, settle(flaw == LACKING)), worse(fault, faults_in(flaw))
            passed = both(within, provided)
        ratio = value / where(settle(limit > 0), limit, NAN)
        return Outcome(applies, passed, unless(tested, within), lacking, fault, value, limit, ratio, tested)

    def _about_rule(self, function: str, name: str) -> Known:
        rule = self.edition.rules[name]
        outcome = self.outcome(rule)
        if function == "applies":
            unsure = unless(outcome.lacking, outcome.applies)
            return outcome.applies, worse(outcome.fault, where_code(unsure, LACKING, SOUND))
        if function == "passes":
            return outcome.passed, worse(outcome.fault, where_code(outcome.lacking, LACKING, SOUND))
        flaw = worse(outcome.fault, where_code(outcome.tested, SOUND, where_code(outcome.lacking, LACKING, NONE)))
        undefined = both(outcome.tested, settle(outcome.limit <= 0))
        fault = Fault(
            "arithmetic", f"{name} has no ratio, since its limit is not above zero", rule.origin.at, rule.formulas
        )
        return outcome.ratio, self._fail(undefined, fault, flaw)

    def _quantity(self, name: str) -> Known:
        quantity = self.edition.quantities[name]
        if quantity.grid:
            return self._grid(quantity, quantity.grid)
        if quantity.pick in (Pick.SMALLEST, Pick.LARGEST):
            return self._extreme(quantity)
        first = quantity.cases[0]
        if first.when is None:
            self.chosen[name] = first
            return self._value(quantity, first)
        return self._cases(quantity)

    def _value(self, quantity: Quantity, case: Case) -> Known:
        return self.run(case.value) if case.value else (self._blank(quantity), NONE)

    def _no_value(self, formula: Formula) -> Lane:
        """What stands in for a flawed result: it must be of the right type to sit in an array."""
        return False if formula.compares or (formula.alias and self.edition.kinds[formula.alias] == TRUTH) else NAN

    def _blank(self, quantity: Quantity) -> Lane:
        return False if self.edition.kinds[quantity.name] == TRUTH else NAN

    def _cases(self, quantity: Quantity) -> Known:
        value, flaw = self._blank(quantity), SOUND
        taken, twice, unsure = False, False, SOUND
        for case in quantity.cases:
            free = unless(is_sound(unsure), taken)
            if free is False and (quantity.pick is Pick.FIRST or not case.when):
                break
            hit, own = self.truth(case.when) if case.when else (free, SOUND)
            if quantity.pick is Pick.FIRST:
                hit, own = both(hit, free), where_code(free, own, SOUND)
            unsure = worse(unsure, own)
            if hit is False:
                continue
            result, own = self._value(quantity, case)
            again, first_hit, taken = both(hit, taken), taken is False, either(taken, hit)
            if again is not False and quantity.pick is Pick.LOWEST:
                hit = unless(hit, both(again, _keeps(value, flaw, result, own, -1)))
            else:
                twice = either(twice, again)
            # In the rows that this case does not take, a later case or a flaw replaces what stands here.
            value, flaw = result if first_hit else where(hit, result, value), where_code(hit, own, flaw)
            if hit is True:
                self.chosen[quantity.name] = case
        gap = unless(is_sound(unsure), taken)
        flaw = worse(flaw, unsure)
        if gap is not False or twice is not False:
            name, at, conditions = quantity.name, quantity.origin.at, quantity.conditions
            flaw = self._fail(gap, Fault("gap", f"no case of {name} holds", at, conditions), flaw)
            flaw = self._fail(twice, Fault("overlap", f"two cases of {name} hold", at, conditions), flaw)
        return settle(value) if value.__class__ is Array and value.dtype == bool else value, flaw

    def _extreme(self, quantity: Quantity) -> Known:
        value, flaw = NAN, NONE
        for case in quantity.cases:
            result, own = self._value(quantity, case)
            keep = _keeps(value, flaw, result, own, 1 if quantity.pick is Pick.LARGEST else -1)
            value, flaw = where(keep, value, result), where_code(keep, flaw, own)
        return value, flaw

    def _grid(self, quantity: Quantity, grid: Grid) -> Known:
        places, flaw, outside = [], SOUND, False
        for axis in grid.axes:
            (value, own), (linear, unsure) = self.run(axis.by), self.truth(axis.linear)
            places.append(locate(axis, value, linear))
            flaw, outside = worse(flaw, worse(own, unsure)), either(outside, places[-1].outside)
        self.places[quantity.name] = places
        message = f"the table {quantity.name} does not reach this far"
        fault = Fault("gap", message, quantity.origin.at, tuple(axis.by for axis in grid.axes))
        return interpolate(grid, places), self._fail(both(outside, is_sound(flaw)), fault, flaw)

    def _on_floats(self, formula: Formula, arguments: list[Lane], flaw: Lane) -> Known:
        try:
            value = formula.on_floats(*arguments)
            if math.isfinite(value):
                return value, flaw
        except (ArithmeticError, ValueError):
            pass
        return self._no_value(formula), self._fail(is_sound(flaw), _arithmetic(formula), flaw)

    def _on_arrays(self, formula: Formula, arguments: list[Lane], flaw: Lane) -> Known:
        smooth = self.unrounded and formula.rounds and self.edition.varies_in_band(formula)
        function = formula.unrounded if smooth else formula.on_arrays
        try:
            try:
                with np.errstate(divide="raise", over="raise", invalid="raise", under="ignore"):
                    value = function(*arguments)
            except FloatingPointError:
                with np.errstate(all="ignore"):
                    value = function(*arguments)
                    broken = np.zeros(value.shape, bool)
                    for part in formula.hazards(*arguments):
                        broken |= ~np.isfinite(part)
                flaw = self._fail(both(settle(broken), is_sound(flaw)), _arithmetic(formula), flaw)
        except ArithmeticError:  # in a part that is the same for all rows
            return self._no_value(formula), self._fail(is_sound(flaw), _arithmetic(formula), flaw)
        return settle(value) if value.dtype == bool else value, flaw

    def _logic(self, formula: Formula) -> Known:
        """`and`, `or` and `not` over flawed parts: `given(x) and x > 1` is false without x."""
        if formula.logic == "not":
            value, flaw = self.truth(formula.operands[0])
            return unless(is_sound(flaw), value), flaw
        return self._chain(formula.operands, ends_on=formula.logic == "or")

    def _chain(self, parts: Iterable[Formula], ends_on: bool) -> Known:
        """One part with the value `ends_on` settles the whole, unless a part before it is at fault."""
        going, flaw = True, SOUND
        for part in parts:
            value, own = self.truth(part)
            if own is not SOUND:
                flaw = worse(flaw, where_code(going, own, SOUND))
            going = unless(going, value if ends_on else unless(is_sound(own), value))
            if going is False:
                break
        if flaw is not SOUND:
            flaw = where_code(going, flaw, faults_in(flaw))
        return both(is_sound(flaw), unless(True, going) if ends_on else going), flaw

    def _fail(self, rows: Lane, fault: Fault, flaw: Lane) -> Lane:
        if rows is False:
            return flaw
        self.faults.append(fault)
        return where_code(rows, FAULT + len(self.faults) - 1, flaw)


def _arithmetic(formula: Formula) -> Fault:
    message = f"the formula '{formula.text}' divides by zero, or gives no finite real number"
    return Fault("arithmetic", message, formula.at, (formula,))


def _keeps(value: Lane, flaw: Lane, other: Lane, other_flaw: Lane, sign: int) -> Lane:
    """Where a value stays in place against another: any value beats none, and a flaw beats any value."""
    other_none = settle(other_flaw == NONE)
    stronger = either(settle(flaw > other_flaw), both(settle(flaw == other_flaw), settle(sign * value >= sign * other)))
    return either(other_none, unless(stronger, settle(flaw == NONE)))
