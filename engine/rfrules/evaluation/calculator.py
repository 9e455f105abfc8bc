"""Run formulas over lanes, with their flaws. Where the names get their values is left to the frame."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping

import numpy as np

from rfrules.editions.edition import Condition, Edition
from rfrules.evaluation.rule_outcome import Fault, arithmetic_fault
from rfrules.language.dimensions import TRUTH
from rfrules.language.formula import Formula
from rfrules.language.lanes import (
    FAULT,
    NAN,
    SOUND,
    Array,
    Flaw,
    Known,
    Mask,
    Truth,
    Value,
    both,
    faults_in,
    is_sound,
    settle,
    unless,
    where_code,
    worse,
)

_TRUTHS = Known(False), Known(True)


class Calculator(ABC):
    def __init__(self, edition: Edition, start_values: Mapping[str, Known], unrounded: bool = False) -> None:
        """`unrounded` leaves out the rounding of whatever varies over a band, to find smooth extremes."""
        self.edition, self.unrounded = edition, unrounded
        self.known = dict(start_values)
        self.name = ""
        """Of the source or group, for a single row."""
        self.results: dict[Formula, Known] = {}
        self.faults: list[Fault] = []
        self._partly: dict[Formula, Mask] = {}

    @abstractmethod
    def get(self, key: str) -> Known:
        """The value of a name or a look-up."""

    def run(self, formula: Formula) -> Known:
        if result := self.results.get(formula):
            return result
        if (
            formula.alias
            and (result := self.known.get(formula.alias) or self.get(formula.alias)).flaw is SOUND
            and result.value.__class__ is float
            and math.isfinite(result.value)
        ):
            self.results[formula] = result
            return result
        flaw: Flaw = SOUND
        arguments, arrays, known = [], False, self.known
        for key in formula.keys:
            value, own = known.get(key) or self.get(key)
            arguments.append(value)
            arrays = arrays or value.__class__ is Array
            if own is not SOUND:
                flaw = worse(flaw, own)
        if flaw is SOUND or isinstance(flaw, Array):
            result = self._on_arrays(formula, arguments, flaw) if arrays else self._on_floats(formula, arguments, flaw)
        else:
            result = Known(self._no_value(formula), flaw)
        if result.flaw is not SOUND and formula.logic:
            result = Known(*self._logic(formula))
        self.results[formula] = result
        return result

    def truth(self, formula: Formula) -> Truth:
        value, flaw = self.run(formula)
        holds: Mask = value  # type: ignore[assignment]  # the edition's check has found it to be a condition
        return Truth(holds if flaw is SOUND else both(is_sound(flaw), holds), flaw)

    def holds(self, conditions: Iterable[Condition], rows: Mask = True) -> Truth:
        """Whether all hold. `rows` are those for which this is asked."""
        return self._chain([condition.when for condition in conditions], ends_on=False, rows=rows)

    def reached(self, formula: Formula) -> Mask:
        """The rows whose evaluation got to this formula."""
        return self._partly.get(formula, formula in self.results)

    def adopt(self, other: "Calculator", key: str) -> Known:
        """A value of another frame, with its fault if it has one."""
        known = other.get(key)
        if other.faults is self.faults or known.flaw < FAULT:
            return known
        fault = other.faults[int(known.flaw) - FAULT]
        return Known(known.value, self._fail(True, fault._replace(frame=fault.frame or other), SOUND))

    def _reach(self, formula: Formula, rows: Mask) -> None:
        if rows is not True:
            self._partly[formula] = rows

    def _fail(self, rows: Mask, fault: Fault, flaw: Flaw) -> Flaw:
        if rows is False:
            return flaw
        self.faults.append(fault)
        return where_code(rows, FAULT + len(self.faults) - 1, flaw)

    def _no_value(self, formula: Formula) -> Value:
        """What stands in for a flawed result: it must be of the right type to sit in an array."""
        return False if formula.compares or (formula.alias and self.edition.kinds[formula.alias] == TRUTH) else NAN

    def _broken(self, formula: Formula, flaw: Flaw) -> Known:
        return Known(self._no_value(formula), self._fail(is_sound(flaw), arithmetic_fault(formula), flaw))

    def _on_floats(self, formula: Formula, arguments: list[Value], flaw: Flaw) -> Known:
        try:
            value = formula.on_floats(*arguments)
        except (ArithmeticError, ValueError):
            return self._broken(formula, flaw)
        if flaw is SOUND and value.__class__ is bool:
            return _TRUTHS[value]
        return Known(value, flaw) if math.isfinite(value) else self._broken(formula, flaw)

    def _on_arrays(self, formula: Formula, arguments: list[Value], flaw: Flaw) -> Known:
        smooth = self.unrounded and "round" in formula.functions and self.edition.varies_in_band(formula)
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
                flaw = self._fail(both(settle(broken), is_sound(flaw)), arithmetic_fault(formula), flaw)
        except ArithmeticError:  # in a part that is the same for all rows
            return self._broken(formula, flaw)
        return Known(settle(value) if value.dtype == bool else value, flaw)

    def _logic(self, formula: Formula) -> Truth:
        """`and`, `or` and `not` over flawed parts: `given(x) and x > 1` is false without x."""
        if formula.logic == "not":
            holds, flaw = self.truth(formula.operands[0])
            return Truth(unless(is_sound(flaw), holds), flaw)
        return self._chain(formula.operands, ends_on=formula.logic == "or")

    def _chain(self, parts: Iterable[Formula], ends_on: bool, rows: Mask = True) -> Truth:
        """One part with the value `ends_on` settles the whole, unless a part before it is at fault."""
        going: Mask = True
        flaw: Flaw = SOUND
        for part in parts:
            holds, own = self.truth(part)
            self._reach(part, both(rows, going))
            if own is not SOUND:
                flaw = worse(flaw, where_code(going, own, SOUND))
            going = unless(going, holds if ends_on else unless(is_sound(own), holds))
            if going is False:
                break
        if flaw is not SOUND:
            flaw = where_code(going, flaw, faults_in(flaw))
        return Truth(both(is_sound(flaw), unless(True, going) if ends_on else going), flaw)
