"""Check the names and dimensions of a whole edition, and work out what depends on what."""

import ast
import keyword
from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from rfrules.editions.edition import Input, Option, Origin, Pick, Quantity, Rule, Scope
from rfrules.editions.levels import DEVICE, GROUP, PAIR, SOURCE, Owner, Tier, joint_owner, way_to
from rfrules.editions.parts import located
from rfrules.errors import Problems, suggest
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.dimensions import PURE, TRUTH, Kind, kind_of
from rfrules.language.formula import Formula
from rfrules.language.syntax import (
    OF_INPUT,
    OF_PAIR,
    OF_POSITIONS,
    OF_RULE,
    POSITION_COUNT,
    RESERVED,
    FormulaError,
    Ref,
    reference,
    walk,
)
from rfrules.units.registry import DECIBEL_SYMBOLS, SYMBOLS, Unit, usual_unit
from rfrules.units.registry import unit as named_unit
from rfrules.verdicts import Verdict

MAX_CHAIN = 60
VERDICT = "verdict"


class _AlreadyReported(Exception):
    """A formula needs a name whose own definition is at fault."""


class Analysis:
    def __init__(self, broken: set[str], problems: Problems) -> None:
        self.broken, self.problems = broken, problems
        self.kinds: dict[str, Kind] = {VERDICT: Kind(choices=tuple(Verdict))}
        self.units: dict[str, Unit] = {}
        self.reach: dict[str, frozenset[str]] = {VERDICT: frozenset([VERDICT])}
        self.refs: dict[str, Ref] = {}
        self.owners: dict[str, Owner] = {VERDICT: DEVICE}
        self.sound: set[Formula] = set()
        self._inputs: dict[str, Input] = {}
        self._rules: Mapping[str, Rule] = {}
        self._quantities: list[str] = []

    def declare(self, inputs: Iterable[Input], options: Iterable[Option]) -> None:
        for option in options:
            if self._is_free(option.name, option.origin):
                self._define(Ref("", option.name), Kind(choices=option.choices), DEVICE)
        for each in inputs:
            self._declare(each, DEVICE if each.scope is Scope.DEVICE else SOURCE)

    def define(self, quantities: Mapping[str, Quantity], rules: Mapping[str, Rule], of_groups: set[str]) -> None:
        """Check each quantity and rule after everything that it needs."""
        self._rules, self._quantities = rules, list(quantities)
        parts: dict[Ref, Quantity | Rule] = {Ref("passes", name): rule for name, rule in rules.items()}
        parts |= {Ref("", name): each for name, each in quantities.items() if self._is_free(name, each.origin)}
        depth: dict[Ref, int] = {}
        for node, needs in self._in_order(parts):
            part = parts[node]
            depth[node] = 1 + max((depth.get(other, 0) for other in needs), default=0)
            if depth[node] == MAX_CHAIN:
                message = f"'{node.name}' ends a chain of {MAX_CHAIN} definitions"
                self.problems.add("formula-size", message, part.origin.at, "shorten the chain")
            if isinstance(part, Rule):
                self._define_rule(part, GROUP if part.name in of_groups else SOURCE)
            else:
                self._define_quantity(part)

    def check(self, formula: Formula, wanted: Kind | None = None, why: str = "") -> Kind | None:
        """The formula's kind, or None after reporting why it has none or not the wanted one."""
        unknown = [node for node in walk(formula.tree) if not self._resolves(node, formula)]
        if unknown or not formula.text:
            return None
        try:
            found = kind_of(formula.tree, self._resolve)
        except FormulaError as error:
            self.problems.extend(located(error, formula.text, formula.at).problems)
            return None
        if wanted and found != wanted and not (found.choices and wanted.choices):
            message = f"this is {found}, but {why or f'{wanted} is needed'}"
            self.problems.add("dimension", message, formula.at, "check its units")
            return None
        self.sound.add(formula)
        return found

    def check_level(self, formula: Formula, owner: Owner, after_verdict: bool = False) -> None:
        """A source's formulas cannot see the group, and a group's see sources only through aggregates."""
        for key in formula.keys:
            if not owner.sees(found := self.owners.get(key, DEVICE)):
                self.problems.add("level", f"'{key}' belongs to {found}", formula.at, way_to(owner, found))
                self.sound.discard(formula)
            elif VERDICT in self.reach.get(key, ()) and not after_verdict:
                self.problems.add("circular", "the verdict is not known yet", formula.at, "use it in warnings only")
                self.sound.discard(formula)

    def _declare(self, each: Input, owner: Owner) -> None:
        if not self._is_free(each.symbol, each.origin):
            return
        self._inputs[each.symbol] = each
        kind = Kind(choices=each.choices) if each.choices else Kind(each.unit.dimension)
        for ref in each.value_refs:
            if not each.parts or self._is_free(ref.name, each.origin):
                self._define(ref, kind, owner, unit=None if each.choices else each.unit.linear)
        self._define(Ref("given", each.symbol), TRUTH, owner)
        if each.fields:
            self._define(Ref("count", each.symbol), PURE, owner, unit=named_unit(""))
        for field in each.fields.values():
            self._declare(field, Owner(Tier.ITEM, each.symbol))

    def _is_free(self, name: str, origin: Origin) -> bool:
        if name in SYMBOLS or name in RESERVED or keyword.iskeyword(name):
            what = "a unit" if name in SYMBOLS else "a word of the language"
            self.problems.add("shadow", f"'{name}' is {what}", origin.at, "use another name or symbol")
        elif name in self.kinds or name in self._inputs:
            self.problems.add("duplicate", f"'{name}' is already an input or option", origin.at, "use another name")
        else:
            return True
        self.broken.add(name)
        return False

    def _define(self, ref: Ref, kind: Kind, owner: Owner, needs: Iterable[str] = (), unit: Unit | None = None) -> Kind:
        self.kinds[ref.key], self.refs[ref.key], self.owners[ref.key] = kind, ref, owner
        self.reach[ref.key] = frozenset([ref.key]).union(*(self.reach.get(key, ()) for key in needs))
        if unit:
            self.units[ref.key] = unit
        return kind

    def _in_order(self, parts: Mapping[Ref, Quantity | Rule]) -> Iterator[tuple[Ref, list[Ref]]]:
        def node(ref: Ref) -> Ref:
            return Ref("passes" if ref.function in OF_RULE else "", ref.name)

        graph = {
            key: [node(ref) for formula in part.formulas for ref in formula.refs if node(ref) in parts]
            for key, part in parts.items()
        }
        while True:
            try:
                order = list(TopologicalSorter(graph).static_order())
                return ((key, graph[key]) for key in order if key in graph)
            except CycleError as error:
                circle = error.args[1][::-1]
                message = f"these are defined in a circle: {' > '.join(key.name for key in circle)}"
                self.problems.add(
                    "circular", message, parts[circle[0]].origin.at, "define one of them without the other"
                )
                for key in circle:
                    self.broken.add(key.name)
                    graph.pop(key, None)

    def _define_quantity(self, quantity: Quantity) -> None:
        kind = Kind(quantity.unit.dimension) if quantity.unit else None
        why = f"{quantity.name} is declared in {quantity.unit.name or 'no unit'}" if quantity.unit else ""
        for condition in quantity.conditions:
            self.check(condition, TRUTH)
        for axis in quantity.grid.axes if quantity.grid else ():
            self.check(axis.by, Kind(axis.unit.dimension), f"the axis is declared in {axis.unit.name}")
            self.check(axis.linear, TRUTH)
        values = [case.value for case in quantity.cases if case.value]
        for value in values:
            if found := self.check(value, kind, why):
                choices = tuple(dict.fromkeys((kind.choices if kind else ()) + found.choices))
                kind, why = Kind(found.dimension, choices), why or f"the first case of {quantity.name} is {found}"
        if not values and not kind:
            kind = PURE
        unit = quantity.unit or (self.shown_unit(values, kind) if kind and kind.is_number else None)
        if kind and kind.is_number and not unit:
            self.problems.add("missing-key", f"'{quantity.name}' lacks 'unit'", quantity.origin.at, "add it")
        if kind and not kind.is_number and quantity.pick in (Pick.SMALLEST, Pick.LARGEST):
            self.problems.add("dimension", f"{quantity.pick} needs numbers", quantity.origin.at, "use cases")
        if not kind:
            self.broken.add(quantity.name)
            return
        needs = [key for formula in quantity.formulas for key in formula.keys]
        self._define(Ref("", quantity.name), kind, self._owner_of(quantity, needs), needs, unit)

    def _owner_of(self, quantity: Quantity, needs: Iterable[str]) -> Owner:
        owners = {self.owners.get(key, DEVICE) for key in needs} - {DEVICE}
        if owner := joint_owner(owners):
            return owner
        first, *_, last = sorted(owners, key=lambda each: (list(Tier).index(each.tier), each.list))
        message = f"'{quantity.name}' mixes values of {first} with those of {last}"
        self.problems.add("level", message, quantity.origin.at, way_to(last, first))
        self.sound -= set(quantity.formulas)
        return last

    def _define_rule(self, rule: Rule, owner: Owner) -> None:
        for formula in rule.formulas:
            if rule.test and formula is rule.test.at_least:
                is_sound = rule.test.whole in self.sound
                self.check(formula, kind_of(rule.test.value.tree, self._resolve) if is_sound else None)
            elif self.check(formula, TRUTH) and rule.test and formula is rule.test.whole:
                sides = [rule.test.limit, rule.test.value]
                self._define_test(rule, sides[::-1] if rule.test.is_reversed else sides)
            self.check_level(formula, owner)
        needs = [key for formula in rule.formulas for key in formula.keys]
        self._define(Ref("applies", rule.name), TRUTH, owner, needs)
        self._define(Ref("passes", rule.name), TRUTH, owner, needs)
        self._define(Ref("ratio", rule.name), PURE, owner, needs, named_unit(""))

    def _define_test(self, rule: Rule, sides: list[Formula]) -> None:
        if unit := self.shown_unit(sides, kind_of(sides[0].tree, self._resolve)):
            self.units[test_key(rule)] = unit
        else:
            self.problems.add("unit", "this test has no unit to be shown in", sides[0].at, "make its limit a quantity")

    def shown_unit(self, formulas: Iterable[Formula], kind: Kind) -> Unit | None:
        """The first unit of this dimension that the formulas mention, themselves or through a name."""
        if kind != PURE:
            for formula in formulas:
                literal = [named_unit(n.id) for n in walk(formula.tree) if isinstance(n, ast.Name) and n.id in SYMBOLS]
                for unit in (*filter(None, map(self.units.get, formula.keys)), *literal):
                    if unit.dimension == kind.dimension:
                        return unit
        return usual_unit(kind.measure)

    def _resolves(self, node: ast.expr, formula: Formula) -> bool:
        if not reference(node):
            return True
        try:
            kind_of(node, self._resolve)
        except FormulaError as error:
            self.problems.extend(located(error, formula.text, formula.at).problems)
        except _AlreadyReported:
            pass
        else:
            return True
        return False

    def _resolve(self, ref: Ref, node: ast.expr) -> Kind:
        if ref.key in self.kinds:
            return self.kinds[ref.key]
        if ref.name in self.broken:
            raise _AlreadyReported
        if ref == POSITION_COUNT:
            return self._define(ref, PURE, DEVICE, unit=named_unit(""))
        if ref.function in AGGREGATES:
            return self._gather(ref, node)
        if ref.function in OF_PAIR:
            kind = self._resolve(Ref("", ref.name), node)
            if not SOURCE.sees(self.owners[ref.name]):
                raise FormulaError("level", f"{ref.function}() needs a value of one source", node)
            return self._define(ref, kind, PAIR, [ref.name], self.units.get(ref.name))
        if ref.function in OF_RULE:
            raise FormulaError("unknown-name", f"there is no rule '{ref.name}'", node, suggest(ref.name, self._rules))
        declared = self._inputs.get(ref.name)
        if ref.function in OF_POSITIONS:
            if not declared or not declared.is_number or declared.is_band or not SOURCE.sees(self._owner(declared)):
                raise FormulaError("formula", f"{ref.function}() needs an input that is a number, and no band", node)
            return self._define(ref, Kind(declared.unit.dimension), self._owner(declared), unit=declared.unit.linear)
        if declared and not ref.function:
            raise FormulaError("formula", f"'{ref.name}' may be a list", node, _way_into(declared))
        known = [r.name for r in self.refs.values() if r.function == (ref.function if ref.function in OF_INPUT else "")]
        what = f"{ref.function}() does not take" if ref.function else "unknown name"
        hint = self._what_it_is(ref.name) or suggest(
            ref.name, known if ref.function else [*self._quantities, *known, *SYMBOLS]
        )
        raise FormulaError("unknown-name", f"{what} '{ref.name}'", node, hint)

    def _what_it_is(self, name: str) -> str:
        """For a word that the edition knows, though not as a name in formulas."""
        if symbols := [symbol for symbol, each in self._inputs.items() if each.name == name != symbol]:
            return f"formulas call this input {symbols[0]}"
        if name not in self.kinds and any(name in kind.choices for kind in self.kinds.values()):
            return f'put a choice in quotes: "{name}"'
        return "formulas are linear, so convert the decibels, as in 10**(20/10)*mW" if name in DECIBEL_SYMBOLS else ""

    def _owner(self, declared: Input) -> Owner:
        return self.owners[Ref("given", declared.symbol).key]

    def _gather(self, ref: Ref, node: ast.expr) -> Kind:
        """Over the items of a list, for its source; or over the members or pairs of a group."""
        aggregate, kind = AGGREGATES[ref.function], self._resolve(Ref("", ref.name), node)
        found = self.owners[ref.name]
        fits = kind == TRUTH if aggregate.takes_conditions else kind.is_number
        if not fits or found == GROUP:
            needed = "a condition" if aggregate.takes_conditions else "a number"
            raise FormulaError("dimension", f"{ref.function}() needs {needed} of one source, item or pair", node)
        owner = SOURCE if found.tier is Tier.ITEM else GROUP
        if aggregate.takes_conditions and not aggregate.gives_condition:
            return self._define(ref, PURE, owner, [ref.name], named_unit(""))
        return self._define(ref, kind, owner, [ref.name], self.units.get(ref.name))


def _way_into(declared: Input) -> str:
    if declared.many:
        return f"write highest({declared.symbol}) or lowest({declared.symbol})"
    return f"use its parts: {', '.join(declared.parts or (each.symbol for each in declared.fields.values()))}"


def test_key(rule: Rule) -> str:
    """The key under which `units` holds the unit of a rule's value and limit."""
    return f"test {rule.name}"
