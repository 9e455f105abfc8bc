"""Prove that a quantity has no gap and no overlap wherever it is needed, or find where it might have one."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from rfrules.authoring.lint.logic import TRUE, Atom, Literal, Logic, TooLarge
from rfrules.editions.edition import Condition, Edition, Pick, Quantity
from rfrules.language.formula import Formula
from rfrules.language.syntax import OF_RULE
from rfrules.units.precision import snap

_MOST_SUSPECTS = 6


class Suspect(NamedTuple):
    """A way in which conditions can come out such that a quantity has a gap or an overlap."""

    own: Mapping[Atom, bool]
    """Those of the quantity itself."""
    context: Mapping[Atom, bool]
    """Those that lead to its being needed."""


class Proofs(NamedTuple):
    proved: list[str]
    unproved: list[str]
    suspects: list[Suspect]


def prove(edition: Edition) -> Proofs:
    """For each quantity that has cases or is a table."""
    logic, found = Logic(edition), Proofs([], [], [])
    needs = _Needs(logic)
    for quantity in (each for each in edition.quantities.values() if each.conditions or each.grid):
        try:
            if not edition.sound.issuperset(quantity.formulas):
                raise TooLarge
            suspects = [each for fault in _faults(logic, quantity) for each in _suspects(logic, fault, needs, quantity)]
        except (TooLarge, RecursionError):
            found.unproved.append(quantity.name)
        else:
            (found.unproved if suspects else found.proved).append(quantity.name)
            found.suspects.extend(suspects)
    return found


def _faults(logic: Logic, quantity: Quantity) -> Iterator[Literal]:
    for axis in quantity.grid.axes if quantity.grid else ():
        key = axis.by.alias or f"({axis.by.text})"
        yield -TRUE if axis.hold_below else logic.atom(key, "<", snap(axis.nodes[0]))
        yield -TRUE if axis.hold_above else -logic.atom(key, "<=", snap(axis.nodes[-1]))
    whens = [logic.of(each) for each in quantity.conditions]
    if whens and len(whens) == len(quantity.cases):
        yield -logic.some(whens)
    if quantity.pick is Pick.ONLY:
        yield logic.some(logic.every(pair) for pair in combinations(whens, 2))


def _suspects(logic: Logic, fault: Literal, needs: "_Needs", quantity: Quantity) -> Iterator[Suspect]:
    if logic.solve(fault) is None:
        return
    own, question = logic.atoms_in(fault), logic.every([fault, needs.of(quantity.name)])
    for _ in range(_MOST_SUSPECTS):
        if (model := logic.solve(question)) is None:
            return
        yield Suspect({atom: model[atom] for atom in own if atom in model}, model)
        question = logic.every([question, logic.some(-n if model.get(atom) else n for atom, n in own.items())])


class _Needs:
    """For each key, a proposition that holds wherever an assessment can depend on its value."""

    def __init__(self, logic: Logic) -> None:
        self.logic, edition = logic, logic.edition
        self._uses: dict[str, list[tuple[str, Literal]]] = {}
        self._known: dict[str, Literal] = {"": TRUE}
        for quantity in (each for each in edition.quantities.values() if edition.sound.issuperset(each.formulas)):
            self._of_quantity(quantity)
        for rule in edition.rules.values():
            applies = self._chain("", rule.applies, TRUE)
            self._chain("", rule.provided, applies)
            self._note("", [*filter(None, (rule.test.whole, rule.test.at_least))] if rule.test else [], applies)
            self._note("", rule.figures.values(), applies)
        for level in (edition.source, edition.group):
            self._note("", (each.value for each in level.figures if each.value), TRUE)
            for fallback in level.otherwise:
                self._chain("", fallback.when, TRUE)
        for notice in edition.notices:
            self._note("", filter(None, (*notice.shows, notice.compares)), self._chain("", notice.when, TRUE))

    def of(self, key: str) -> Literal:
        if key not in self._known:
            uses = self._uses.get(key, ())
            self._known[key] = self.logic.some(self.logic.every([self.of(user), guard]) for user, guard in uses)
        return self._known[key]

    def _of_quantity(self, quantity: Quantity) -> None:
        guard = TRUE
        for case, taken in zip(quantity.cases, self.logic.taken(quantity), strict=True):
            self._note(quantity.name, filter(None, [case.when]), guard)
            self._note(quantity.name, filter(None, [case.value]), taken)
            if case.when and quantity.pick is Pick.FIRST:
                guard = self.logic.every([guard, -self.logic.of(case.when)])
        self._note(quantity.name, quantity.formulas if quantity.grid else (), TRUE)

    def _chain(self, user: str, conditions: Sequence[Condition], guard: Literal) -> Literal:
        for when in (each.when for each in conditions if each.when in self.logic.edition.sound):
            self._note(user, [when], guard)
            guard = self.logic.every([guard, self.logic.may_be(when, True)])
        return guard

    def _note(self, user: str, formulas: Iterable[Formula], guard: Literal) -> None:
        for formula in formulas:
            own = guard
            for part in formula.operands if formula.logic in ("and", "or") else ():
                self._note(user, [part], own)
                own = self.logic.every([own, self.logic.may_be(part, formula.logic == "and")])
            for ref in formula.refs if formula.logic not in ("and", "or") else ():
                if ref.function not in OF_RULE:  # what a look-up gathers belongs to another source, so no guard holds
                    self._uses.setdefault(ref.name, []).append(("", TRUE) if ref.function else (user, own))
