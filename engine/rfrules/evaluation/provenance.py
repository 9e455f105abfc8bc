"""What a verdict rests on: the parts of an edition that are unconfirmed or have a reading, and in which rows."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias, cast

from rfrules.editions.edition import Case, Checked, Edition, Fallback, Grid, Level, Origin, Pick, Quantity, Rule
from rfrules.evaluation.decision import Decision, weakest
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.grid_lookup import Place, cell_at, corners, padded
from rfrules.evaluation.messages import prose
from rfrules.evaluation.results import Result
from rfrules.language.formula import Formula
from rfrules.language.lanes import (
    NONE,
    Array,
    Index,
    Mask,
    any_of,
    both,
    either,
    is_sound,
    settle,
    unless,
    where_code,
)
from rfrules.language.syntax import OF_RULE, Ref
from rfrules.verdicts import Verdict


class Mark(NamedTuple):
    name: str
    origin: Origin

    @property
    def is_unconfirmed(self) -> bool:
        return self.origin.checked is Checked.UNCONFIRMED


Marks: TypeAlias = dict[Mark, Mask]


class Provenances(dict[Frame, "Provenance"]):
    def __init__(self, readings: bool = True, all_evaluated: bool = False) -> None:
        """Without `readings`, what only has a reading may be passed over.

        With `all_evaluated`, everything that was worked out counts, even if it could not change the result, but no
        fallback does, and no overriding rule that held. Records from before version 0.3 were written so.
        """
        self.readings, self.all_evaluated = readings, all_evaluated

    def of_result(self, result: Result) -> list[Mark]:
        decisions = [point.decision for point in result.points]
        return list(basis(result.level, result.decision, decisions, [self[frame] for frame in result.frames]))

    def __missing__(self, frame: Frame) -> "Provenance":
        self[frame] = Provenance(frame, self)
        return self[frame]


class Provenance:
    """Follows what a frame's values came from."""

    def __init__(self, frame: Frame, others: Provenances) -> None:
        self.frame, self.others = frame, others
        self.marked = marked_keys(frame.edition, others.readings)
        self._marks: dict[str, Marks] = {}

    def of_check(self, rule: Rule, deciding: Mask = False) -> Marks:
        frame, used = self.frame, self._that_count(rule, deciding)
        marks = self._behind(used.items())
        for condition in rule.applies + rule.provided:
            if condition.origin.is_marked:
                _add(marks, {Mark(prose(condition.when.text), condition.origin): used.get(condition.when, False)})
        if rule.origin.is_marked:
            _add(marks, {Mark(rule.title, rule.origin): frame.outcome(rule).applies})
        return marks

    def of_override(self, rule: Rule) -> Marks:
        """For a pass. Where the rule did not apply, only what is unconfirmed about that is worth a reader's time."""
        tested = self.frame.outcome(rule).tested
        if tested is False and _key(rule) not in marked_keys(self.frame.edition, readings=False):
            return {}
        return {mark: rows if mark.is_unconfirmed else both(rows, tested) for mark, rows in self.of_check(rule).items()}

    def of_fallback(self, fallback: Fallback) -> Marks:
        asked = [condition.when for condition in fallback.when if condition.when in self.frame.results]
        marks = self._behind((formula, True) for formula in asked)
        for condition in fallback.when:
            _add(marks, _marks(prose(condition.when.text), condition.origin, True))
        return _add(marks, _marks(f"the verdict {fallback.verdict} where no rule gives one", fallback.origin, True))

    def of_key(self, key: str) -> Marks:
        if self.frame.parent and not self.frame.owns(key):
            return self.others[self.frame.parent].of_key(key)
        if key not in self._marks:
            marks: Marks = {}
            for term in self.frame.terms.get(key, ()):
                _add(marks, self.others[term.frame].of_key(term.name), term.rows)
            _add(marks, self._behind(self._used(key)))
            self._marks[key] = _add(marks, self.own(key))
        return self._marks[key]

    def own(self, key: str) -> Marks:
        """The marks of this one step, without those of the steps before it."""
        frame, edition = self.frame, self.frame.edition
        if key not in self.marked or key in frame.terms:
            return {}
        ref, sound = edition.refs[key], is_sound(frame.known[key].flaw)
        if ref.function in OF_RULE:
            rule = edition.rules[ref.name]
            counts = ref.function != "applies" and both(sound, frame.outcome(rule).applies)
            return _marks(rule.title, rule.origin, counts)
        if declared := edition.symbols.get(ref.name):
            return _marks(declared.name, declared.origin, unless(sound, frame.given(declared)))
        if option := edition.options.get(key):
            return _marks(key, option.origin, True)
        quantity = edition.quantities[key]
        if quantity.grid:
            return _add({}, dict(self._of_grid(quantity, quantity.grid)), sound)
        if quantity.pick in (Pick.SMALLEST, Pick.LARGEST):
            return _marks(_named(quantity, None), quantity.origin, sound)
        marks: Marks = {}
        for case, rows in frame.taken.get(key, {}).items():
            _add(marks, self._of_case(quantity, case), both(rows, sound) if case.value else rows)
        return marks

    def _that_count(self, rule: Rule, deciding: Mask = False) -> dict[Formula, Mask]:
        """The formulas of a rule that its status depends on, each with its rows."""
        frame, outcome, used = self.frame, self.frame.outcome(rule), dict(self.frame.used_for(rule))
        if self.others.all_evaluated or outcome.tested is True:
            return used
        test = rule.test
        is_open = either(outcome.applies, outcome.lacking)
        for formula in used:
            # A rule that was not tested owes its status to what is false or has no value. Its other conditions count
            # while it may still apply, and its limit if the least that the value can be was held against it, or if
            # the verdict waits for this rule's input.
            value, flaw = frame.results[formula]
            counts = either(outcome.tested, unless(True, is_sound(flaw)))
            if test and formula in (test.value, test.limit, test.at_least):
                counts = either(counts, used.get(test.at_least, False) if test.at_least else False)
                counts = either(counts, both(deciding, outcome.lacking))
            else:
                counts = either(either(counts, is_open), unless(True, cast(Mask, value)))
            used[formula] = both(used[formula], counts)
        return used

    def _behind(self, used: Iterable[tuple[Formula, Mask]]) -> Marks:
        """A calculation that has no value rests only on those of its names that have none."""
        frame, marks = self.frame, Marks()
        for formula, rows in used:
            counts_whole = self.others.all_evaluated or bool(formula.logic) or is_sound(frame.results[formula].flaw)
            for key in formula.keys:
                if key in self.marked:
                    counts = counts_whole is True or either(counts_whole, unless(True, is_sound(frame.known[key].flaw)))
                    _add(marks, self.of_key(key), both(rows, counts))
        return marks

    def _used(self, key: str) -> Iterator[tuple[Formula, Mask]]:
        frame, edition = self.frame, self.frame.edition
        if key in edition.quantities:
            yield from frame.used_by(edition.quantities[key])
        elif (ref := edition.refs.get(key)) and ref.function in OF_RULE:
            rule = edition.rules[ref.name]
            for formula, rows in self._that_count(rule).items():
                # Beyond its conditions, only a lack of a value keeps a rule from applying.
                if ref.function == "applies" and all(formula is not each.when for each in rule.applies):
                    rows = both(rows, settle(frame.results[formula].flaw == NONE))
                yield formula, rows

    def _of_case(self, quantity: Quantity, case: Case) -> Marks:
        if not case.origin.is_marked and not quantity.origin.reading:
            return {}
        marks = _marks(name := _named(quantity, case), case.origin, True)
        if quantity.origin.reading and quantity.origin.reading != case.origin.reading:
            # A table's reading is about its shared edges, so it counts only there; any other quantity's always does.
            rows: Mask = True
            if quantity.pick is Pick.LOWEST:
                rows = self.frame.at_shared_edge(quantity)
            marks[Mark(name, replace(quantity.origin, checked=None))] = rows
        return marks

    def _of_grid(self, table: Quantity, grid: Grid) -> Iterator[tuple[Mark, Mask]]:
        places = self.frame.places[table.name]
        if table.origin.reading:
            yield Mark(table.name, table.origin), True
        if not any(isinstance(place.node, Array) or isinstance(place.weight, Array) for place in places):
            yield from ((mark, True) for mark in self._along(grid, places, ()))
            return
        for axis, place in zip(grid.axes, places, strict=True):
            yield from _marks(self._interpolation(axis.by), axis.origin, settle(place.weight != 0)).items()
        doubted = padded(grid, [[cell.origin.checked is Checked.UNCONFIRMED for cell in row] for row in grid.rows])
        used = (settle(share * cell_at(doubted, *nodes) != 0) for nodes, share in corners(places))
        yield Mark(f"a cell of {table.name}", replace(table.origin, checked=Checked.UNCONFIRMED)), any_of(used)

    def _along(self, grid: Grid, places: Sequence[Place], nodes: tuple[int, ...]) -> Iterator[Mark]:
        """For a single row: each cell by its name, and each interpolation, in the order of the calculation."""
        if len(nodes) == len(grid.axes):
            if (cell := grid.cell(nodes)).origin.checked is Checked.UNCONFIRMED:
                labels = (
                    f"{float(a.labels[n]):g} {a.unit.name}".strip() for a, n in zip(grid.axes, nodes, strict=True)
                )
                yield Mark(f"the cell at {' and '.join(labels)}", cell.origin)
            return
        axis, place = grid.axes[len(nodes)], places[len(nodes)]
        yield from self._along(grid, places, (*nodes, int(place.node)))
        if place.weight:
            yield from _marks(self._interpolation(axis.by), axis.origin, True)
            yield from self._along(grid, places, (*nodes, int(place.node) + 1))

    def _interpolation(self, by: Formula) -> str:
        declared = self.frame.edition.symbols.get(by.alias)
        return f"interpolation in {declared.name if declared else by.text}"


def basis(level: Level, decision: Decision, points: Sequence[Decision], provenances: Sequence[Provenance]) -> Marks:
    """A verdict rests on the rule that decided and, unless that one overrides, on each that could give a milder one.

    A pass also rests on each overriding rule, and any other verdict on the fallback that gave it.
    """
    marks: Marks = {}
    is_complete = not provenances[0].others.all_evaluated
    for place, fallback in enumerate(level.otherwise if is_complete else ()):
        for at, provenance in enumerate(provenances):
            if (rows := both(settle(decision.fallback == place), settle(decision.worst == at))) is not False:
                _add(marks, provenance.of_fallback(fallback), rows)
    doubtful = [(place, rule) for place, rule in enumerate(level.rules) if _key(rule) in provenances[0].marked]
    if not doubtful:
        return marks
    overridden: Mask = False
    for (place, _), (at, point) in product(level.overriding, enumerate(points)):
        here = both(point.outcomes[place].failed, settle(decision.worst == at))
        overridden = either(overridden, both(here, settle(decision.rule == place)))
    for place, rule in doubtful:
        deciding = settle(decision.rule == place)
        milder = unless(settle(decision.rank > rule.verdict.rank), overridden) if rule.verdict else False
        if rule.overrides and is_complete:
            for provenance in provenances:
                _add(marks, provenance.of_override(rule), settle(decision.rank <= Verdict.COMPLIANT.rank))
        if (counts := either(deciding, milder)) is not False:
            shown = shown_at(place, decision, points)
            for at, provenance in enumerate(provenances):
                if (rows := both(counts, settle(shown == at))) is not False:
                    _add(marks, provenance.of_check(rule, deciding), rows)
    for at, (point, provenance) in enumerate(zip(points, provenances, strict=True) if len(points) > 1 else ()):
        # Other frequencies may rest on other cells or, where the deciding rule does not pass, on other rules.
        used = point.rule
        for place, outcome in enumerate(point.outcomes):
            used = where_code(both(outcome.passed, settle(decision.rule == place)), place, used)
        for place, rule in doubtful:
            if (rows := both(settle(used == place), settle(decision.worst != at))) is not False:
                _add(marks, provenance.of_check(rule), rows)
    return marks


def shown_at(rule: int, decision: Decision, points: Sequence[Decision]) -> Index:
    """The place of the frequency that stands for a rule: where it decides, or else where it does worst."""
    if (deciding := settle(decision.rule == rule)) is True or len(points) == 1:
        return decision.worst
    return where_code(deciding, decision.worst, weakest([point.outcomes[rule] for point in points]))


@lru_cache(maxsize=128)
def marked_keys(edition: Edition, readings: bool) -> frozenset[str]:
    """The keys that can rest on a mark. Nothing else needs to be followed."""

    def origins(ref: Ref) -> Iterator[Origin]:
        if ref.function in OF_RULE:
            rule = edition.rules[ref.name]
            yield rule.origin
            yield from (condition.origin for condition in rule.applies + rule.provided)
        elif ref.function != "given" and (part := edition.symbols.get(ref.name) or edition.options.get(ref.name)):
            yield part.origin
        elif quantity := edition.quantities.get(ref.name):
            yield quantity.origin
            yield from (case.origin for case in quantity.cases)
            if quantity.grid:
                yield from (axis.origin for axis in quantity.grid.axes)
                yield from (cell.origin for row in quantity.grid.rows for cell in row)

    own = {
        key
        for key, ref in edition.refs.items()
        if any(each.is_marked if readings else each.checked is Checked.UNCONFIRMED for each in origins(ref))
    }
    return frozenset(key for key in edition.refs if own & edition.reach[key])


def _key(rule: Rule) -> str:
    return Ref("passes", rule.name).key


def _named(quantity: Quantity, case: Case | None) -> str:
    name = f"{quantity.name} = {prose(case.value.text)}" if case and case.value else quantity.name
    return f"{quantity.origin.title}, {name}" if quantity.origin.title else name


def _marks(name: str, origin: Origin, rows: Mask) -> Marks:
    return {Mark(name, origin): rows} if origin.is_marked and rows is not False else {}


def _add(marks: Marks, others: Marks, rows: Mask = True) -> Marks:
    for mark, own in others.items():
        if (own := both(own, rows)) is not False:
            marks[mark] = either(marks.get(mark, False), own)
    return marks
