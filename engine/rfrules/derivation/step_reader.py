"""Read the steps out of a frame, each when it is first asked for."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from rfrules.derivation.nodes import Joined, Named, Node, Written
from rfrules.derivation.steps import (
    AggregateStep,
    CaseStep,
    Cause,
    CellUsed,
    CountStep,
    ExtremeStep,
    GridStep,
    InputStep,
    Interpolation,
    OptionStep,
    RuleStep,
    Step,
    Term,
)
from rfrules.editions.edition import EXTREMES, Case, Grid, Input, Origin, Pick, Quantity, Rule
from rfrules.errors import Position
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.input_values import default_of
from rfrules.evaluation.provenance import Provenances
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.formula import Formula
from rfrules.language.functions import FUNCTIONS
from rfrules.language.lanes import NONE, Flaw, Known
from rfrules.language.syntax import OF_PAIR, OF_RULE, Ref

_DECLARED = Origin(Position(""), "", cite="as declared")


class StepReaders(dict[Frame, "StepReader"]):
    def __init__(self) -> None:
        self.provenances = Provenances()

    def __missing__(self, frame: Frame) -> "StepReader":
        return self.setdefault(frame, StepReader(frame, self))


class StepReader:
    def __init__(self, frame: Frame, readers: StepReaders) -> None:
        self.frame, self.edition, self.readers = frame, frame.edition, readers
        self._provenance = readers.provenances[frame]
        self._steps: dict[str, Step | None] = {}

    def step(self, key: str) -> Step | None:
        """Whether an input is given is no step."""
        if key in self._steps:
            return self._steps[key]
        if self.frame.parent and not self.frame.owns(key):
            return self.readers[self.frame.parent].step(key)
        step = self._read(self.edition.refs[key])
        if step and key in self._provenance.marked:
            step.is_unconfirmed = any(mark.is_unconfirmed for mark in self._provenance.own(key))
        return self._steps.setdefault(key, step)

    def steps_of(self, formulas: Iterable[Formula]) -> list[Step]:
        return [step for formula in formulas for key in formula.keys if (step := self.step(key))]

    def causes(self, formulas: Iterable[Formula], flaw: Flaw) -> list[Cause]:
        """The roots of this flaw, in those of the formulas that have it."""
        flawed = self.steps_of(formula for formula in formulas if self.frame.results[formula].flaw == flaw)
        return [cause for step in flawed if step.known.flaw == flaw for cause in step.causes]

    def reached(self, rule: Rule) -> list[Formula]:
        """The formulas of a rule that the evaluation got to."""
        return [formula for formula in rule.parts if formula in self.frame.results]

    def _read(self, ref: Ref) -> Step | None:
        key, edition = ref.key, self.edition
        if ref.function == "given":
            return None
        if key in self.frame.terms:
            return self._aggregate(ref)
        if ref.function in AGGREGATES:
            return CountStep(key, self.frame, _DECLARED, ())
        if ref.function in OF_RULE:
            return self._about_rule(ref, edition.rules[ref.name])
        if declared := edition.symbols.get(ref.name):
            return self._input(key, declared)
        if option := edition.options.get(key):
            return OptionStep(key, self.frame, option.origin, ())
        return self._quantity(edition.quantities[key])

    def _input(self, key: str, declared: Input) -> Step:
        given = self.frame.inputs.get(declared.name) or default_of(declared)
        if given is None or self.frame.known[key].flaw:
            return Step(key, self.frame, declared.origin, (), [_not_given(declared)])
        return InputStep(key, self.frame, declared.origin, (), declared=declared, given=given)

    def _quantity(self, quantity: Quantity) -> Step:
        frame, name = self.frame, quantity.name
        case, used = frame.chosen(name), [formula for formula, _ in frame.used_by(quantity)]
        needs = self.steps_of(used)
        if flaw := frame.known[name].flaw:
            if case and not case.value:
                return Step(
                    name, frame, case.origin, needs, [Cause(case.because or f"{name} has no value here", case.next)]
                )
            return Step(name, frame, quantity.origin, needs, self.causes(used, flaw))
        if quantity.grid:
            return self._grid(quantity, quantity.grid, needs)
        if case:
            return self._case(quantity, case, needs)
        candidates = [Written(formula, self) for formula in used if frame.results[formula].flaw != NONE]
        function = EXTREMES[quantity.pick]
        tree = self._joined(name, function, candidates, FUNCTIONS[function].on_floats)
        return ExtremeStep(name, frame, quantity.origin, needs, tree=tree, candidates=candidates)

    def _case(self, quantity: Quantity, case: Case, needs: Sequence[Step]) -> CaseStep:
        assert case.value
        is_in_order = quantity.pick is Pick.FIRST or not case.when
        earlier = quantity.cases[: quantity.cases.index(case)] if is_in_order else ()
        return CaseStep(
            quantity.name,
            self.frame,
            case.origin,
            needs,
            tree=Written(case.value, self),
            when=Written(case.when, self) if case.when else None,
            passed_over=[Written(other.when, self) for other in earlier if other.when],
        )

    def _grid(self, table: Quantity, grid: Grid, needs: Sequence[Step]) -> GridStep:
        places, cells = self.frame.places[table.name], list[CellUsed]()

        def look_up(nodes: tuple[int, ...]) -> CellUsed | Interpolation:
            if len(nodes) == len(grid.axes):
                at = tuple((axis.nodes[node], axis.unit) for axis, node in zip(grid.axes, nodes, strict=True))
                cells.append(CellUsed(grid.cell(nodes), at))
                return cells[-1]
            axis, place = grid.axes[len(nodes)], places[len(nodes)]
            node, position = int(place.node), float(self.frame.results[axis.by].value)
            low = look_up((*nodes, node))
            if not place.weight:
                return low
            return Interpolation(axis, position, axis.nodes[node : node + 2], low, look_up((*nodes, node + 1)))

        axes = [Written(axis.by, self) for axis in grid.axes]
        return GridStep(
            table.name, self.frame, table.origin, needs, table=table, axes=axes, look_up=look_up(()), cells=cells
        )

    def _about_rule(self, ref: Ref, rule: Rule) -> Step:
        frame, test, used = self.frame, rule.test, self.reached(rule)
        formulas = [condition.when for condition in rule.applies if condition.when in used]
        without_value = [formula for formula in used if formula not in formulas and frame.results[formula].flaw == NONE]
        if ref.function == "applies":
            used = formulas + without_value
        needs = self.steps_of(used)
        if flaw := frame.known[ref.key].flaw:
            causes = self.causes(used, flaw) or [Cause(f"{rule.name} does not apply")]
            return Step(ref.key, frame, rule.origin, needs, causes)
        if test and ref.function == "ratio":
            parts = [Written(test.value, self), Written(test.limit, self)]
            tree, is_untestable = self._joined(ref.key, "/", parts, lambda value, limit: value / limit), False
        else:
            if test and ref.function == "passes" and frame.outcomes[rule.name].tested:
                formulas += [test.whole, *(proviso.when for proviso in rule.provided if proviso.when in used)]
            parts = [Written(formula, self) for formula in formulas]
            tree = self._joined(ref.key, "and", parts, lambda *truths: all(truths))
            is_untestable = bool(without_value) or (ref.function == "passes" and not (test or rule.always_passes))
        return RuleStep(
            ref.key, frame, rule.origin, needs, rule=rule, tree=tree, formulas=parts, is_untestable=is_untestable
        )

    def _aggregate(self, ref: Ref) -> AggregateStep:
        frame, edition, (function, name) = self.frame, self.edition, ref
        terms = [
            Term(term.label, step) for term in frame.terms[ref.key] if (step := self.readers[term.frame].step(name))
        ]
        steps = [term.step for term in terms]
        aggregate = AGGREGATES["largest" if function in OF_PAIR else function]  # one side of a pair is a single term

        def join(*values: Any) -> Any:
            return aggregate.value([(Known(value), True) for value in values])

        return AggregateStep(
            ref.key,
            frame,
            (edition.quantities.get(name) or edition.symbols.get(name) or edition.options[name]).origin,
            steps,
            self._causes_in_terms(ref, terms),
            terms=terms,
            tree=self._joined(ref.key, aggregate.operator, [Named(step) for step in steps], join),
            omitted=frame.untraced.get(ref.key, 0),
        )

    def _causes_in_terms(self, ref: Ref, terms: Sequence[Term]) -> list[Cause]:
        if not (flaw := self.frame.known[ref.key].flaw):
            return []
        listed = self.edition.symbols.get(self.edition.owners[ref.name].list)
        if not terms:
            return [_not_given(listed) if listed else Cause("there is no pair")]
        return [
            cause if listed else cause._replace(members=(*cause.members, term.step.frame.name))
            for term in terms
            if term.step.known.flaw == flaw
            for cause in term.step.causes
        ]

    def _joined(self, key: str, operator: str, parts: Sequence[Node], join: Callable[..., Any]) -> Joined:
        return Joined(operator, parts, self.frame.known[key], self.edition.units.get(key), join)


def _not_given(declared: Input) -> Cause:
    return Cause(f"{declared.name} is not given", lacks="" if declared.evidence else declared.name)
