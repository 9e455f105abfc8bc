"""Evaluate an edition's quantities and rules at one frequency, each at most once.

A frame keeps all that it worked out. The trace is read from it afterwards, and is no second calculation.
"""

from collections.abc import Iterator, Mapping
from itertools import count, takewhile
from typing import NamedTuple, cast

from rfrules.devices.device import Given
from rfrules.editions.edition import Case, Edition, Grid, Input, Pick, Quantity, Rule, Test
from rfrules.editions.levels import Tier
from rfrules.evaluation.calculator import Calculator
from rfrules.evaluation.grid_lookup import Place, interpolate, locate
from rfrules.evaluation.input_values import blank_item, item_key, no_value
from rfrules.evaluation.rule_outcome import Fault, Outcome
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.dimensions import TRUTH
from rfrules.language.formula import Formula
from rfrules.language.lanes import (
    LACKING,
    NAN,
    NONE,
    SOUND,
    Array,
    Flaw,
    Known,
    Mask,
    Number,
    Truth,
    any_of,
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
from rfrules.language.syntax import OF_RULE, Ref
from rfrules.units.precision import at_most, below


class Term(NamedTuple):
    """What an item, a member or a pair adds to an aggregate. A member adds its worst mode, at its worst frequency."""

    label: str
    frame: "Frame"
    name: str
    rows: Mask = True

    @property
    def known(self) -> Known:
        return self.frame.get(self.name)


class Frame(Calculator):
    inputs: Mapping[str, Given] = {}
    """For a single row: the inputs as they were given."""
    item: str = ""
    """For an item of a list: what it is called, as in "chains 2"."""
    parent: "Frame | None" = None
    """For an item or a pair: the frame that has the values which it does not own."""

    def __init__(self, edition: Edition, start_values: Mapping[str, Known], unrounded: bool = False) -> None:
        super().__init__(edition, start_values, unrounded)
        self.outcomes: dict[str, Outcome] = {}
        self.taken: dict[str, Mapping[Case, Mask]] = {}
        """For each quantity, the cases that gave its value, each with its rows."""
        self.places: dict[str, list[Place]] = {}
        self.terms: dict[str, list[Term]] = {}
        self.untraced: dict[str, int] = {}
        """For an aggregate of very many terms, how many of the mildest are not in `terms`."""
        self._items: dict[str, list[tuple[Frame, Mask]]] = {}

    def get(self, key: str) -> Known:
        if key not in self.known:
            ref = self.edition.refs[key]
            if self.parent and not self.owns(key):
                self.known[key] = self.adopt(self.parent, key)
            elif not ref.function:
                self.known[key] = self._quantity(key)
            else:
                self.known[key] = self._about_rule(*ref) if ref.function in OF_RULE else self._gather(ref)
        return self.known[key]

    @property
    def frequency(self) -> float | None:
        """For a single row. A group and a pair have none."""
        if self.item and self.parent:
            return self.parent.frequency
        known = self.known.get(self.edition.band.symbol)
        return None if known is None or known.flaw else float(known.value)

    def owns(self, key: str) -> bool:
        return True

    def _gather(self, ref: Ref) -> Known:
        """An aggregate over the items of a list."""
        listed = self.edition.symbols[self.edition.owners[ref.name].list]
        if listed.name not in self._items:
            present = (self.known.get(item_key(listed.symbol, place)) for place in count())
            rows = [cast(Mask, known.value) for known in takewhile(bool, present) if known]
            self._items[listed.name] = [(ItemFrame(self, listed, place), own) for place, own in enumerate(rows)]
        terms = self.terms[ref.key] = [
            Term(frame.item, frame, ref.name, rows) for frame, rows in self._items[listed.name]
        ]
        value, flaw = AGGREGATES[ref.function].combine([(term.known, term.rows) for term in terms])
        return Known(value, where_code(self.given(listed), flaw, no_value(listed)))

    def outcome(self, rule: Rule) -> Outcome:
        if rule.name not in self.outcomes:
            self.outcomes[rule.name] = self._outcome(rule)
        return self.outcomes[rule.name]

    def given(self, declared: Input) -> Mask:
        return cast(Mask, self.known[declared.given_key].value)

    def chosen(self, name: str) -> Case | None:
        """For a single row: the case that gave a quantity its value."""
        return next((case for case, rows in self.taken.get(name, {}).items() if rows), None)

    def at_shared_edge(self, table: Quantity) -> Mask:
        """Where two rows of a table fit, so that the lower value holds."""
        return settle(sum(self.truth(when).holds for when in table.conditions) > 1)

    def used_by(self, quantity: Quantity) -> Iterator[tuple[Formula, Mask]]:
        """The formulas that a quantity's value came from, with their rows. Where one case must hold, only that."""
        taken = {case: rows for case, rows in self.taken.get(quantity.name, {}).items() if case.when}
        if quantity.pick is Pick.FIRST or not taken:
            yield from self._with_rows(quantity.formulas)
            return
        undecided = unless(True, any_of(taken.values()))
        for case in quantity.cases:
            if case.when and (rows := either(undecided, taken.get(case, False))) is not False:
                yield case.when, rows
        for case, rows in self.taken[quantity.name].items():
            if case.value and rows is not False:
                yield case.value, rows

    def used_for(self, rule: Rule) -> Iterator[tuple[Formula, Mask]]:
        """The formulas of a rule that the evaluation got to, with their rows."""
        return self._with_rows(rule.parts)

    def _with_rows(self, formulas: tuple[Formula, ...]) -> Iterator[tuple[Formula, Mask]]:
        return ((formula, rows) for formula in formulas if (rows := self.reached(formula)) is not False)

    def _outcome(self, rule: Rule) -> Outcome:
        applies, flaw = self.holds(rule.applies)
        lacking, fault = settle(flaw == LACKING), faults_in(flaw)
        if rule.always_passes:
            return Outcome(applies, passed=applies, lacking=lacking, fault=fault)
        if applies is False or rule.test is None:
            return Outcome(applies, failed=applies, lacking=lacking, fault=fault)
        sides = self.run(rule.test.value), self.run(rule.test.limit)
        self._reach(rule.test.value, applies)
        self._reach(rule.test.limit, applies)
        value, limit = sides[0].number, sides[1].number
        flaw = where_code(applies, worse(sides[0].flaw, sides[1].flaw), SOUND)
        if rule.test.at_least and (open_ := both(settle(flaw == LACKING), is_sound(sides[1].flaw))) is not False:
            # Where the bound fails, so does the test, whatever the missing input is.
            bound = self.run(rule.test.at_least)
            self._reach(rule.test.at_least, open_)
            hopeless = unless(both(open_, is_sound(bound.flaw)), _within(rule.test, bound.number, limit))
            value, flaw = where(hopeless, bound.number, value), where_code(hopeless, SOUND, flaw)
        tested = both(applies, is_sound(flaw))
        lacking, fault = either(lacking, settle(flaw == LACKING)), worse(fault, faults_in(flaw))
        applies = unless(applies, settle(flaw >= NONE))
        if tested is False:
            return Outcome(applies, lacking=lacking, fault=fault, value=value, limit=limit)
        passed = within = both(tested, _within(rule.test, value, limit))
        if rule.provided and within is not False:
            provided, flaw = self.holds(rule.provided, within)
            flaw = where_code(within, flaw, SOUND)
            lacking, fault = either(lacking, settle(flaw == LACKING)), worse(fault, faults_in(flaw))
            passed = both(within, provided)
        ratio = value / where(settle(limit > 0), limit, NAN)
        return Outcome(applies, passed, unless(tested, within), lacking, fault, value, limit, ratio, tested, within)

    def _about_rule(self, function: str, name: str) -> Known:
        rule = self.edition.rules[name]
        outcome = self.outcome(rule)
        if function == "applies":
            unsure = unless(outcome.lacking, outcome.applies)
            return Known(outcome.applies, worse(outcome.fault, where_code(unsure, LACKING, SOUND)))
        if function == "passes":
            return Known(outcome.passed, worse(outcome.fault, where_code(outcome.lacking, LACKING, SOUND)))
        flaw = worse(outcome.fault, where_code(outcome.tested, SOUND, where_code(outcome.lacking, LACKING, NONE)))
        if rule.test and rule.test.at_least in self.results:  # a bound gives no ratio to calculate with
            flaw = worse(flaw, where_code(outcome.tested, self.results[rule.test.value].flaw, SOUND))
        if (undefined := both(outcome.tested, settle(outcome.limit <= 0))) is not False:
            message = f"{name} has no ratio, since its limit is not above zero"
            flaw = self._fail(undefined, Fault("arithmetic", message, rule.origin.at, rule.formulas), flaw)
        return Known(outcome.ratio, flaw)

    def _quantity(self, name: str) -> Known:
        quantity = self.edition.quantities[name]
        if quantity.grid:
            return self._grid(quantity, quantity.grid)
        if quantity.pick in (Pick.SMALLEST, Pick.LARGEST):
            return self._extreme(quantity)
        if (first := quantity.cases[0]).when is None:
            self.taken[name] = first.alone
            return self._value(quantity, first)
        return self._by_cases(quantity)

    def _value(self, quantity: Quantity, case: Case) -> Known:
        return self.run(case.value) if case.value else self._blank(quantity, NONE)

    def _blank(self, quantity: Quantity, flaw: Flaw) -> Known:
        return Known(False if self.edition.kinds[quantity.name] == TRUTH else NAN, flaw)

    def _by_cases(self, quantity: Quantity) -> Known:
        hits, unsure = self._hits(quantity)
        result, taken = self._blank(quantity, SOUND), dict[Case, Mask]()
        self.taken[quantity.name] = taken
        covered: Mask = False
        twice: Mask = False
        for case, rows in hits.items():
            own, again = self._value(quantity, case), both(rows, covered)
            if again is not False:
                if quantity.pick is Pick.LOWEST:
                    rows = unless(rows, both(again, _keeps(result, own, Pick.SMALLEST)))
                else:
                    twice = either(twice, again)
                taken |= {earlier: unless(theirs, rows) for earlier, theirs in taken.items()}
            # In the rows that the first case does not take, a later case or a flaw replaces its value.
            value = own.value if covered is False else where(rows, own.value, result.value)
            result = Known(value, where_code(rows, own.flaw, result.flaw))
            taken[case], covered = rows, either(covered, rows)
            if case.value:
                self._reach(case.value, rows)
        if len(taken) == 1 and covered is True:
            self.taken[quantity.name] = next(iter(taken)).alone
        value, flaw = result.value, worse(result.flaw, unsure)
        gap = unless(is_sound(unsure), covered)
        if gap is not False or twice is not False:
            name, at, conditions = quantity.name, quantity.origin.at, quantity.conditions
            flaw = self._fail(gap, Fault("gap", f"no case of {name} holds", at, conditions), flaw)
            flaw = self._fail(twice, Fault("overlap", f"two cases of {name} hold", at, conditions), flaw)
        return Known(settle(value) if isinstance(value, Array) and value.dtype == bool else value, flaw)  # type: ignore[arg-type]

    def _hits(self, quantity: Quantity) -> tuple[dict[Case, Mask], Flaw]:
        """The cases that hold in some rows, and the flaw of the conditions that were looked at."""
        in_order = quantity.pick is Pick.FIRST
        hits: dict[Case, Mask] = {}
        free: Mask = True
        unsure: Flaw = SOUND
        for case in quantity.cases:
            if free is False and (in_order or not case.when):
                break
            rows, flaw = self.truth(case.when) if case.when else Truth(free)
            if in_order and case.when:
                self._reach(case.when, free)
                rows, flaw = both(rows, free), where_code(free, flaw, SOUND)
            if flaw is not SOUND:
                unsure, free = worse(unsure, flaw), both(free, is_sound(flaw))
            if rows is not False:
                hits[case], free = rows, unless(free, rows)
        return hits, unsure

    def _extreme(self, quantity: Quantity) -> Known:
        best = Known(NAN, NONE)
        for case in quantity.cases:
            own = self._value(quantity, case)
            keep = _keeps(best, own, quantity.pick)
            best = Known(where(keep, best.value, own.value), where_code(keep, best.flaw, own.flaw))
        return best

    def _grid(self, quantity: Quantity, grid: Grid) -> Known:
        places = self.places[quantity.name] = []
        flaw: Flaw = SOUND
        outside: Mask = False
        for axis in grid.axes:
            position, linear = self.run(axis.by), self.truth(axis.linear)
            places.append(locate(axis, position.number, linear.holds))
            flaw, outside = worse(flaw, worse(position.flaw, linear.flaw)), either(outside, places[-1].outside)
        message = f"the table {quantity.name} does not reach this far"
        fault = Fault("gap", message, quantity.origin.at, tuple(axis.by for axis in grid.axes))
        return Known(interpolate(grid, places), self._fail(both(outside, is_sound(flaw)), fault, flaw))


class ItemFrame(Frame):
    """One item of a list of records."""

    def __init__(self, parent: Frame, listed: Input, place: int) -> None:
        super().__init__(parent.edition, {key: parent.known[item_key(key, place)] for key in blank_item(listed)})
        self.parent, self.faults, self.unrounded, self.name = parent, parent.faults, parent.unrounded, parent.name
        self.item = f"{listed.name} {place + 1}"
        if given := parent.inputs.get(listed.name):
            self.inputs = {listed.fields[key].name: own for key, own in given.items[place].items()}

    def owns(self, key: str) -> bool:
        return self.edition.owners[key].tier is Tier.ITEM


def _within(test: Test, value: Number, limit: Number) -> Mask:
    return settle(below(value, limit) if test.strict else at_most(value, limit))


def _keeps(held: Known, other: Known, pick: Pick) -> Mask:
    """Where a value stays in place against another: any value beats none, and a flaw beats any value."""
    ahead = held.number >= other.number if pick is Pick.LARGEST else held.number <= other.number
    stronger = either(settle(held.flaw > other.flaw), both(settle(held.flaw == other.flaw), settle(ahead)))
    return either(settle(other.flaw == NONE), unless(stronger, settle(held.flaw == NONE)))
