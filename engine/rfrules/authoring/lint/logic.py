"""An edition's conditions as propositions, and SymPy's verdict on whether some can hold at once.

Each value that a condition compares is taken as free, though one may follow from another. So what cannot hold here
cannot hold at all, and what can must still be tried.
"""

import ast
from collections.abc import Iterable, Mapping
from itertools import combinations, count, pairwise
from typing import NamedTuple

from rfrules.editions.edition import Edition, Pick, Quantity
from rfrules.language.dimensions import TRUTH
from rfrules.language.formula import Formula
from rfrules.language.syntax import TRUTHS, Ref
from rfrules.units.precision import snap

Literal = int
"""A proposition by its number; its negative is its denial."""
TRUE: Literal = 1
MOST_PROPOSITIONS = 1500
"""Past this, a question is left to samples, so that it takes a bounded time."""


class Atom(NamedTuple):
    """That a value is below a number, or at most it; or that a choice or a condition is so."""

    key: str
    relation: str
    value: float | str = ""


class TooLarge(Exception):
    pass


class Logic:
    def __init__(self, edition: Edition) -> None:
        self.edition, self._numbers = edition, count(TRUE + 1)
        self.atoms: dict[Atom, Literal] = {}
        self._lacking: dict[str, Literal] = {}
        self._gates: dict[frozenset[Literal], Literal] = {}
        self._parts: dict[Literal, frozenset[Literal]] = {}

    def every(self, parts: Iterable[Literal]) -> Literal:
        own = frozenset(parts) - {TRUE}
        if -TRUE in own or len(own) < 2:
            return -TRUE if -TRUE in own else next(iter(own), TRUE)
        if own not in self._gates:
            self._gates[own] = next(self._numbers)
            self._parts[self._gates[own]] = own
        return self._gates[own]

    def some(self, parts: Iterable[Literal]) -> Literal:
        return -self.every(-each for each in parts)

    def atom(self, key: str, relation: str, value: float | str = "") -> Literal:
        return self.atoms.setdefault(Atom(key, relation, value), next(self._numbers))

    def of(self, formula: Formula) -> Literal:
        if formula.logic:
            parts = [self.of(each) for each in formula.operands]
            return (
                -parts[0]
                if formula.logic == "not"
                else self.every(parts)
                if formula.logic == "and"
                else self.some(parts)
            )
        if isinstance(node := formula.tree, ast.Compare):
            sides = pairwise(map(formula.part, (node.left, *node.comparators)))
            return self.every(
                self._compared(left, type(op), right) for op, (left, right) in zip(node.ops, sides, strict=True)
            )
        if not formula.keys:
            return TRUE if TRUTHS.get(formula.text.strip("() ")) else -TRUE
        quantity, ref = self.edition.quantities.get(formula.alias), formula.refs[0]
        if (
            quantity
            and self.edition.kinds.get(quantity.name) == TRUTH
            and self.edition.sound.issuperset(quantity.formulas)
        ):
            return self.some(
                self.every([taken, self.of(case.value)])
                for case, taken in zip(quantity.cases, self.taken(quantity), strict=True)
                if case.value
            )
        if ref.function in ("applies", "passes"):
            conditions = (self.of(each.when) for each in self.edition.rules[ref.name].applies)
            return self.every([self.atom(ref.key, "holds"), *conditions])
        return self.atom(ref.key, "holds")

    def may_be(self, formula: Formula, truth: bool) -> Literal:
        """That a condition has this value, or has none. Either way the evaluation goes on past it."""
        return self.some([self.of(formula) * (1 if truth else -1), self._lacks(formula)])

    def _lacks(self, formula: Formula) -> Literal:
        """A proposition that holds wherever the formula has no value."""
        if formula.logic in ("and", "or"):  # one part that has the deciding value is enough for the whole
            goes_on = [self.may_be(part, formula.logic == "and") for part in formula.operands]
            return self.every([self.some(map(self._lacks, formula.operands)), *goes_on])
        if formula.logic:
            return self._lacks(formula.operands[0])
        return self.some(map(self._lacks_name, formula.refs))

    def _lacks_name(self, ref: Ref) -> Literal:
        if ref.key not in self._lacking:
            self._lacking[ref.key] = self._where_lacking(ref)
        return self._lacking[ref.key]

    def _where_lacking(self, ref: Ref) -> Literal:
        edition = self.edition
        if ref.function == "given" or ref.name in edition.options:
            return -TRUE
        if ref.function in ("", "highest", "lowest") and (declared := edition.symbols.get(ref.name)):
            is_certain = declared.default is not None or declared.is_band or (declared.required and not declared.one_of)
            return -TRUE if is_certain else -self.atom(declared.given_key, "holds")
        if ref.function in ("applies", "passes"):  # with a false condition, they are false
            conditions = (self.may_be(each.when, True) for each in edition.rules[ref.name].applies)
            return self.every([self.atom(ref.key, "lacks"), *conditions])
        quantity = None if ref.function else edition.quantities.get(ref.name)
        if not quantity or not edition.sound.issuperset(quantity.formulas):
            return self.atom(ref.key, "lacks")
        if quantity.grid:
            return self.some(map(self._lacks, quantity.formulas))
        ways, reached = [], TRUE
        for case, taken in zip(quantity.cases, self.taken(quantity), strict=True):
            ways.append(self.every([taken, self._lacks(case.value) if case.value else TRUE]))
            if case.when:
                ways.append(self.every([reached, self._lacks(case.when)]))
                reached = self.every([reached, -self.of(case.when)]) if quantity.pick is Pick.FIRST else TRUE
        return self.some(ways)

    def taken(self, quantity: Quantity) -> list[Literal]:
        """For each case, the proposition that it holds and that none before it took its place."""
        whens = [self.of(case.when) if case.when else None for case in quantity.cases]
        if quantity.pick in (Pick.SMALLEST, Pick.LARGEST):
            return [TRUE] * len(whens)
        if quantity.pick is Pick.FIRST:
            return [
                self.every([own or TRUE, *(-(each or TRUE) for each in whens[:place])])
                for place, own in enumerate(whens)
            ]
        return [own or self.every(-each for each in whens if each) for own in whens]

    def _compared(self, left: Formula, op: type[ast.cmpop], right: Formula) -> Literal:
        if (left.constant is not None and right.constant is None) or (
            right.constant is None and left.text > right.text
        ):
            return self._compared(right, _MIRRORED.get(op, op), left)
        if isinstance(word := getattr(right.tree, "value", None), str) and left.alias:
            return self.atom(left.alias, "is", word) * (1 if op is ast.Eq else -1)
        if left.constant is not None:
            key, edge = f"({left.text})", snap(right.constant or 0.0)
        elif right.constant is not None:
            key, edge = left.alias or f"({left.text})", snap(right.constant)
        else:
            key, edge = f"({left.text}) - ({right.text})", 0.0
        less, at_most = self.atom(key, "<", edge), self.atom(key, "<=", edge)
        equal = self.every([at_most, -less])
        return {ast.Lt: less, ast.LtE: at_most, ast.Gt: -at_most, ast.GtE: -less, ast.Eq: equal, ast.NotEq: -equal}[op]

    def atoms_in(self, root: Literal) -> dict[Atom, Literal]:
        behind = self._behind(root)
        return {atom: number for atom, number in self.atoms.items() if number in behind}

    def solve(self, root: Literal) -> Mapping[Atom, bool] | None:
        """One way in which it can hold, or None. Raises TooLarge."""
        from sympy.assumptions.cnf import EncodedCNF  # only `lint` needs to wait for SymPy
        from sympy.logic.algorithms.dpll2 import dpll_satisfiable

        if len(behind := self._behind(root)) > MOST_PROPOSITIONS:
            raise TooLarge
        atoms = self.atoms_in(root)
        clauses = [{TRUE}, {root}, *self._facts(atoms)]
        for gate in behind & self._parts.keys():
            clauses += [{-gate, part} for part in self._parts[gate]] + [{gate, *(-part for part in self._parts[gate])}]
        numbers = {old: new for new, old in enumerate(sorted(behind | {TRUE}), start=1)}
        encoded = [{numbers[abs(each)] * (1 if each > 0 else -1) for each in clause} for clause in clauses]
        model = dpll_satisfiable(EncodedCNF(encoded, numbers))
        return {atom: bool(model.get(number)) for atom, number in atoms.items()} if model else None

    def _behind(self, root: Literal) -> set[Literal]:
        found, waiting = set(), [abs(root)]
        while waiting:
            if (each := waiting.pop()) not in found:
                found.add(each)
                waiting += map(abs, self._parts.get(each, ()))
        return found

    def _facts(self, atoms: Mapping[Atom, Literal]) -> list[set[Literal]]:
        """That numbers are ordered and within their input's range, and that a choice is exactly one of its choices."""
        clauses: list[set[Literal]] = []
        for key in {atom.key for atom in atoms}:
            edges = sorted(
                (float(a.value), a.relation, n) for a, n in atoms.items() if a.key == key and a.relation[0] == "<"
            )
            clauses += [{-lower[2], upper[2]} for lower, upper in pairwise(edges)]
            declared = self.edition.symbols.get(key)
            for edge, relation, number in edges if declared else ():
                assert declared
                least, most = declared.minimum or declared.above, declared.maximum
                if least and (
                    edge < snap(least.value) or (edge == snap(least.value) and (relation == "<" or declared.above))
                ):
                    clauses.append({-number})
                if most and (edge > snap(most.value) or (edge == snap(most.value) and relation == "<=")):
                    clauses.append({number})
            chosen = {atom.value: number for atom, number in atoms.items() if atom.key == key and atom.relation == "is"}
            clauses += [{-first, -second} for first, second in combinations(chosen.values(), 2)]
            if chosen and set(self.edition.kinds[key].choices) <= chosen.keys():
                clauses.append(set(chosen.values()))
        return clauses


_MIRRORED: dict[type[ast.cmpop], type[ast.cmpop]] = {ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE}
