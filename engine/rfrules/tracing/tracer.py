"""Read derivations out of a frame: each value with the steps before it, in the order they were needed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from rfrules.devices.model import Given
from rfrules.editions.model import Case, Origin, Pick, Quantity, Rule
from rfrules.formulas.formula import Formula
from rfrules.formulas.syntax import OF_RULE
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import NONE
from rfrules.interpreter.wording import inputs_behind, prose, substitute, word_for
from rfrules.record.shape import Step
from rfrules.tracing.entries import Entry, Mark, flagged, marks_of, quantity
from rfrules.tracing.grids import grid_entry
from rfrules.tracing.inputs import input_entry, option_entry

Chain = dict[str, Entry]
"""Entries by key, each after those that it needs."""


class Tracer:
    def __init__(self, frame: Frame, given: Mapping[str, Given]) -> None:
        self.frame, self.given, self.edition = frame, given, frame.edition
        self._chains: dict[str, Chain] = {}
        self._causes: dict[str, list[Entry]] = {}

    def chain(self, formulas: Iterable[Formula]) -> Chain:
        """All that these formulas needed."""
        found: Chain = {}
        for formula in formulas:
            for key in formula.keys:
                if key not in found:
                    found |= self._chains.get(key) or self.chain_of(key)
        return found

    def chain_of(self, key: str) -> Chain:
        if key not in self._chains:
            self._chains[key] = self._trace(key)
        return self._chains[key]

    def causes(self, formulas: Iterable[Formula], flaw: int) -> list[Entry]:
        """The entries at the root of this flaw, in those of the formulas that have it."""
        keys = [key for formula in formulas if self.frame.run(formula)[1] == flaw for key in formula.keys]
        return [cause for key in keys if self.frame.known[key][1] == flaw for cause in self.causes_of(key)]

    def causes_of(self, key: str) -> list[Entry]:
        own = self.chain_of(key).get(key)
        return [own] if own and own.because else self._causes.get(key, [])

    def grounds(self, condition: Formula) -> str:
        """The numbers behind a condition that only names others: their own comparisons, or else the inputs."""
        steps = [entry.step for key in condition.keys if (entry := self.chain_of(key).get(key)) and entry.step]
        texts = [step.get("when_substituted", step["substituted"]) for step in steps]
        compared = [prose(text) for text in texts if "<" in text or ">" in text]
        return "; ".join(compared) if len(compared) == len(texts) > 0 else inputs_behind(self.frame, [condition])

    def reached(self, rule: Rule) -> list[Formula]:
        """The formulas of a rule that the evaluation got to."""
        formulas = [each.when for each in rule.applies if each.when in self.frame.results]
        if rule.test and rule.test.value in self.frame.results:
            formulas += [rule.test.value, rule.test.limit]
        return formulas + [each.when for each in rule.provided if each.when in self.frame.results]

    def step(self, name: str, formula: str, substituted: str, origin: Origin) -> Step:
        value, unit = self.frame.known[name][0], self.edition.units.get(name)
        return {
            "name": name,
            "formula": formula,
            "substituted": substituted,
            "value": quantity(value, unit) if unit else word_for(self.edition, name, value),
            "cite": origin.cite,
            "location": origin.location,
        }

    def _trace(self, key: str) -> Chain:
        ref = self.edition.refs.get(key)
        if ref is None or ref.function == "given":
            return {}
        if ref.function in OF_RULE:
            return self._about_rule(key, ref.function, self.edition.rules[ref.name])
        if declared := self.edition.symbols.get(ref.name):
            return {key: input_entry(self.frame, ref, declared, self.given)}
        if key in self.edition.options:
            return {key: option_entry(self.frame, key)}
        return self._quantity(self.edition.quantities[key])

    def _quantity(self, each: Quantity) -> Chain:
        frame, name = self.frame, each.name
        case = frame.chosen.get(name)
        used = [formula for formula in each.formulas if formula in frame.results]
        if case and case.when and each.pick is not Pick.FIRST:
            used = [case.when, *filter(None, [case.value])]
        chain = self.chain(used)
        marks = self._marks(each, case)
        if flaw := frame.known[name][1]:
            if case and not case.value:
                chain[name] = Entry(None, marks, case.because or f"{name} has no value here", case.next)
            self._causes[name] = self.causes(used, flaw)
        elif each.grid:
            chain[name] = grid_entry(frame, each, each.grid)
        elif case:
            chain[name] = flagged(self._case_step(each, case), marks)
        else:
            chain[name] = flagged(self._extreme_step(each, used), marks)
        return chain

    def _marks(self, each: Quantity, case: Case | None) -> tuple[Mark, ...]:
        if not each.origin.is_marked and not (case and case.origin.is_marked):
            return ()
        origins = [case.origin if case else each.origin]
        # A table's reading is about its shared edges, so it counts only there; any other quantity's always does.
        if case and each.origin.reading and each.origin.reading != case.origin.reading:
            shared = each.pick is not Pick.LOWEST or sum(self.frame.truth(when)[0] for when in each.conditions) > 1
            origins += [replace(each.origin, checked=None)] * shared
        name = f"{each.name} = {prose(case.value.text)}" if case and case.value else each.name
        return marks_of(f"{each.origin.title}, {name}" if each.origin.title else name, *origins)

    def _case_step(self, each: Quantity, case: Case) -> Step:
        assert case.value
        step = self.step(each.name, case.value.text, substitute(self.frame, case.value), case.origin)
        if case.when:
            step["when"], step["when_substituted"] = case.when.text, substitute(self.frame, case.when)
        elif len(each.cases) > 1:
            step["when"] = "otherwise"
            step["when_substituted"] = " and ".join(f"not ({substitute(self.frame, when)})" for when in each.conditions)
        return step

    def _extreme_step(self, each: Quantity, used: Sequence[Formula]) -> Step:
        valued = [formula for formula in used if self.frame.results[formula][1] != NONE]
        pattern = "{}" if len(valued) == 1 else "Min({})" if each.pick is Pick.SMALLEST else "Max({})"
        texts = ", ".join(formula.text for formula in valued), ", ".join(substitute(self.frame, f) for f in valued)
        return self.step(each.name, pattern.format(texts[0]), pattern.format(texts[1]), each.origin)

    def _about_rule(self, key: str, function: str, rule: Rule) -> Chain:
        frame, outcome, used = self.frame, self.frame.outcome(rule), self.reached(rule)
        conditions = [each.when for each in rule.applies if each.when in used]
        no_value = [f for f in used if f not in conditions and frame.results[f][1] == NONE]
        if function == "applies":
            used = conditions + no_value
        chain = self.chain(used)
        marks = marks_of(rule.title, rule.origin) if outcome.applies and function != "applies" else ()
        if flaw := frame.known[key][1]:
            self._causes[key] = self.causes(used, flaw) or [Entry(None, because=f"{rule.name} does not apply")]
        elif function == "ratio":
            assert rule.test
            sides = rule.test.value, rule.test.limit
            formula = "({}) / ({})".format(*(side.text for side in sides))
            substituted = "({}) / ({})".format(*(substitute(frame, side) for side in sides))
            chain[key] = flagged(self.step(key, formula, substituted, rule.origin), marks)
        else:
            if function == "passes" and rule.test and outcome.tested:
                conditions += [rule.test.whole, *(each.when for each in rule.provided if each.when in used)]
            formula = " and ".join(f"({each.text})" for each in conditions) or "true"
            substituted = " and ".join(f"({substitute(frame, each)})" for each in conditions) or "true"
            if no_value or (function == "passes" and not rule.test):
                formula, substituted = key, "false"
            chain[key] = flagged(self.step(key, formula, substituted, rule.origin), marks)
        return chain


def split(chain: Chain) -> tuple[list[Step], list[Step]]:
    """The numbers of a chain, and its choices and truths."""
    steps: list[Step] = []
    facts: list[Step] = []
    for entry in chain.values():
        if step := entry.step:
            (facts if step["value"].__class__ is str else steps).append(step)
    return steps, facts
