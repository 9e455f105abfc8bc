"""Check the names and dimensions of a whole edition, and work out what depends on what."""

import ast
import keyword
from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from rfrules.editions.model import Input, Option, Origin, Pick, Quantity, Rule, Scope
from rfrules.editions.parts import located
from rfrules.errors import Problems, suggest
from rfrules.formulas.dimensions import PURE, TRUTH, Kind, kind_of
from rfrules.formulas.formula import Formula
from rfrules.formulas.syntax import OF_GROUP, OF_INPUT, OF_RULE, RESERVED, FormulaError, Ref, reference, walk
from rfrules.units.registry import SYMBOLS, Unit, usual_unit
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
        self.per_source: set[str] = set()
        self.per_group: set[str] = set()
        self.sound: set[Formula] = set()
        self._lists: set[str] = set()
        self._rules: Mapping[str, Rule] = {}
        self._quantities: list[str] = []

    def declare(self, inputs: Iterable[Input], options: Iterable[Option]) -> None:
        for option in options:
            if self._is_free(option.name, option.origin):
                self._define(Ref("", option.name), Kind(choices=option.choices))
        for each in inputs:
            if not self._is_free(each.symbol, each.origin):
                continue
            kind = Kind(choices=each.choices) if each.choices else Kind(each.unit.dimension)
            refs = [Ref(function, each.symbol) for function in (("highest", "lowest") if each.many else ("",))]
            for ref in refs:
                self._define(ref, kind, unit=None if each.choices else each.unit.linear)
            self._define(given := Ref("given", each.symbol), TRUTH)
            if each.many:
                self._lists.add(each.symbol)
            if each.scope is not Scope.DEVICE:
                self.per_source |= {ref.key for ref in (*refs, given)}

    def define(self, quantities: Mapping[str, Quantity], rules: Mapping[str, Rule], of_groups: set[str]) -> None:
        """Check each quantity and rule after everything that it needs."""
        self._rules, self._quantities = rules, list(quantities)
        owners: dict[Ref, Quantity | Rule] = {Ref("passes", name): rule for name, rule in rules.items()}
        owners |= {Ref("", name): each for name, each in quantities.items() if self._is_free(name, each.origin)}
        depth: dict[Ref, int] = {}
        for node, needs in self._in_order(owners):
            owner = owners[node]
            depth[node] = 1 + max((depth.get(other, 0) for other in needs), default=0)
            if depth[node] == MAX_CHAIN:
                message = f"'{node.name}' ends a chain of {MAX_CHAIN} definitions"
                self.problems.add("formula-size", message, owner.origin.at, "shorten the chain")
            if isinstance(owner, Rule):
                self._define_rule(owner, owner.name in of_groups)
            else:
                self._define_quantity(owner)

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
            self.problems.add(
                "dimension", f"this is {found}, but {why or f'{wanted} is needed'}", formula.at, "check its units"
            )
            return None
        self.sound.add(formula)
        return found

    def check_level(self, formula: Formula, of_group: bool, after_verdict: bool = False) -> None:
        """A source's formulas cannot see the group, and a group's see sources only through sum, largest and all."""
        for key in formula.keys:
            if key in (self.per_source if of_group else self.per_group):
                level, hint = (
                    ("one source", "use sum(), largest() or all()")
                    if of_group
                    else ("a group", "use it in group_rules")
                )
                self.problems.add("level", f"'{key}' belongs to {level}", formula.at, hint)
                self.sound.discard(formula)
            elif VERDICT in self.reach.get(key, ()) and not after_verdict:
                self.problems.add("circular", "the verdict is not known yet", formula.at, "use it in warnings only")
                self.sound.discard(formula)

    def _is_free(self, name: str, origin: Origin) -> bool:
        if name in SYMBOLS or name in RESERVED or keyword.iskeyword(name):
            what = "a unit" if name in SYMBOLS else "a word of the language"
            self.problems.add("shadow", f"'{name}' is {what}", origin.at, "use another name or symbol")
        elif name in self.kinds or name in self._lists:
            self.problems.add("duplicate", f"'{name}' is already an input or option", origin.at, "use another name")
        else:
            return True
        self.broken.add(name)
        return False

    def _define(self, ref: Ref, kind: Kind, formulas: Iterable[Formula] = (), unit: Unit | None = None) -> None:
        needs = {key for formula in formulas for key in formula.keys}
        self.kinds[ref.key], self.refs[ref.key] = kind, ref
        self.reach[ref.key] = frozenset([ref.key]).union(*(self.reach.get(key, ()) for key in needs))
        if unit:
            self.units[ref.key] = unit
        for level in (self.per_source, self.per_group):
            if needs & level:
                level.add(ref.key)

    def _in_order(self, owners: Mapping[Ref, Quantity | Rule]) -> Iterator[tuple[Ref, list[Ref]]]:
        def node(ref: Ref) -> Ref:
            return Ref("passes" if ref.function in OF_RULE else "", ref.name)

        graph = {
            key: [node(ref) for formula in owner.formulas for ref in formula.refs if node(ref) in owners]
            for key, owner in owners.items()
        }
        while True:
            try:
                order = list(TopologicalSorter(graph).static_order())
                return ((key, graph[key]) for key in order if key in graph)
            except CycleError as error:
                circle = error.args[1][::-1]
                message = f"these are defined in a circle: {' > '.join(key.name for key in circle)}"
                self.problems.add(
                    "circular", message, owners[circle[0]].origin.at, "define one of them without the other"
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
        self._define(Ref("", quantity.name), kind, quantity.formulas, unit)
        if quantity.name in self.per_source and quantity.name in self.per_group:
            message = f"'{quantity.name}' mixes values of one source with those of a group"
            self.problems.add("level", message, quantity.origin.at, "use sum(), largest() or all()")

    def _define_rule(self, rule: Rule, of_group: bool) -> None:
        for formula in rule.formulas:
            if self.check(formula, TRUTH) and rule.test and formula is rule.test.whole:
                self._define_test(rule, [rule.test.limit, rule.test.value])
            self.check_level(formula, of_group)
        for function in OF_RULE:
            ref, is_ratio = Ref(function, rule.name), function == "ratio"
            self._define(ref, PURE if is_ratio else TRUTH, rule.formulas, named_unit("") if is_ratio else None)
            (self.per_group if of_group else self.per_source).add(ref.key)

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
        return usual_unit(kind.dimension)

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
        if ref.function in OF_GROUP:
            return self._gather(ref, node)
        if ref.function in OF_RULE:
            raise FormulaError("unknown-name", f"there is no rule '{ref.name}'", node, suggest(ref.name, self._rules))
        if ref.name in self._lists:
            hint = f"write highest({ref.name}) or lowest({ref.name})"
            raise FormulaError("formula", f"'{ref.name}' may be a list", node, hint)
        known = [r.name for r in self.refs.values() if r.function == (ref.function if ref.function in OF_INPUT else "")]
        what = f"{ref.function}() does not take" if ref.function else "unknown name"
        raise FormulaError(
            "unknown-name",
            f"{what} '{ref.name}'",
            node,
            suggest(ref.name, known if ref.function else [*self._quantities, *known, *SYMBOLS]),
        )

    def _gather(self, ref: Ref, node: ast.expr) -> Kind:
        kind = self._resolve(Ref("", ref.name), node)
        if (kind != TRUTH if ref.function == "all" else not kind.is_number) or ref.name in self.per_group:
            needed = "a condition" if ref.function == "all" else "a number"
            raise FormulaError("dimension", f"{ref.function}() needs {needed} of one source", node)
        self._define(ref, kind, unit=self.units.get(ref.name))
        self.reach[ref.key] |= self.reach[ref.name]
        self.per_group.add(ref.key)
        return kind


def test_key(rule: Rule) -> str:
    """The key under which `units` holds the unit of a rule's value and limit."""
    return f"test {rule.name}"
