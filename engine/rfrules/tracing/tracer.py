"""Read derivations out of a frame: each value with the steps before it, in the order they were needed."""

from collections.abc import Iterable, Sequence

from rfrules.editions.edition import Case, Origin, Pick, Quantity, Rule
from rfrules.errors import Position
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import inputs_behind, prose, substitute, word_for
from rfrules.evaluation.provenance import Provenances
from rfrules.language.formula import Formula
from rfrules.language.lanes import NONE, Flaw
from rfrules.language.syntax import OF_RULE
from rfrules.record.shape import Check, Derivation, Step
from rfrules.tracing.entries import Chain, Entry, quantity
from rfrules.tracing.grids import grid_step
from rfrules.tracing.inputs import input_entry, option_step
from rfrules.tracing.terms import holding_for, trace_terms


class Tracers(dict[Frame, "Tracer"]):
    def __init__(self, provenances: Provenances) -> None:
        self.provenances, self.is_frugal = provenances, False
        self._alike: dict[str, Step] = {}

    def let_go(self, derivations: Iterable[Check | Derivation] = ()) -> None:
        """Forget the tracers. In these derivations, a step that equals the last of its name becomes that one."""
        self.clear()
        self.provenances.clear()
        for steps in (own for each in derivations for own in (each["steps"], each["facts"])):
            for place, step in enumerate(steps):
                if (last := self._alike.get(step["name"])) == step:
                    steps[place] = last
                else:
                    self._alike[step["name"]] = step

    def __missing__(self, frame: Frame) -> "Tracer":
        self[frame] = Tracer(frame, self)
        return self[frame]


class Tracer:
    def __init__(self, frame: Frame, tracers: Tracers) -> None:
        self.frame, self.tracers, self.edition, self.provenance = (
            frame,
            tracers,
            frame.edition,
            tracers.provenances[frame],
        )
        self._chains: dict[str, Chain] = {}
        self._causes: dict[str, list[Entry]] = {}
        self.labelled: dict[str, tuple[str, Entry]] = {}
        """The steps of its terms, so that several aggregates share them."""

    def chain(self, formulas: Iterable[Formula]) -> Chain:
        """All that these formulas needed."""
        found: Chain = {}
        for formula in formulas:
            for key in formula.keys:
                if key not in found:
                    found |= self._chains.get(key) or self.chain_of(key)
        return found

    def chain_of(self, key: str) -> Chain:
        if self.frame.parent and not self.frame.owns(key):
            return self.tracers[self.frame.parent].chain_of(key)
        if key not in self._chains:
            chain = self._chains[key] = self._trace(key)
            step = chain[key].step if key in self.provenance.marked and key in chain else None
            if step and any(mark.is_unconfirmed for mark in self.provenance.own(key)):
                step["unconfirmed"] = True
        return self._chains[key]

    def causes(self, formulas: Iterable[Formula], flaw: Flaw) -> list[Entry]:
        """The entries at the root of this flaw, in those of the formulas that have it."""
        keys = [key for formula in formulas if self.frame.results[formula].flaw == flaw for key in formula.keys]
        return [cause for key in keys if self.frame.known[key].flaw == flaw for cause in self.causes_of(key)]

    def causes_of(self, key: str) -> list[Entry]:
        if self.frame.parent and not self.frame.owns(key):
            return self.tracers[self.frame.parent].causes_of(key)
        own = self.chain_of(key).get(key)
        return [own] if own and own.because else self._causes.get(key, [])

    def grounds(self, condition: Formula) -> str:
        """The numbers behind a condition that only names others: their own comparisons, or else the inputs."""
        if members := "; ".join(holding_for(self.frame, condition.keys)):
            return members
        steps = [entry.step for key in condition.keys if (entry := self.chain_of(key).get(key)) and entry.step]
        texts = [step.get("when_substituted", step["substituted"]) for step in steps]
        compared = [prose(text) for text in texts if "<" in text or ">" in text]
        return "; ".join(compared) if len(compared) == len(texts) > 0 else inputs_behind(self.frame, [condition])

    def reached(self, rule: Rule) -> list[Formula]:
        """The formulas of a rule that the evaluation got to."""
        return [formula for formula in rule.parts if formula in self.frame.results]

    def step(self, name: str, formula: str, substituted: str, origin: Origin) -> Step:
        value, unit = self.frame.known[name].value, self.edition.units.get(name)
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
        if key in self.frame.terms:
            chain, self._causes[key] = trace_terms(self, key)
            return chain
        if ref.function == "count":
            number = f"{self.frame.known[key].value:g}"
            return {key: Entry(self.step(key, key, number, Origin(Position(""), "", cite="as declared")))}
        if ref.function in OF_RULE:
            return self._about_rule(key, ref.function, self.edition.rules[ref.name])
        if declared := self.edition.symbols.get(ref.name):
            return {key: input_entry(self.frame, ref, declared, self.frame.inputs)}
        if key in self.edition.options:
            return {key: Entry(option_step(self.frame, key))}
        return self._quantity(self.edition.quantities[key])

    def _quantity(self, each: Quantity) -> Chain:
        frame, name = self.frame, each.name
        case, used = frame.chosen(name), [formula for formula, _ in frame.used_by(each)]
        chain = self.chain(used)
        if flaw := frame.known[name].flaw:
            if case and not case.value:
                chain[name] = Entry(None, case.because or f"{name} has no value here", case.next)
            self._causes[name] = self.causes(used, flaw)
        elif each.grid:
            chain[name] = Entry(grid_step(frame, each, each.grid))
        else:
            chain[name] = Entry(self._case_step(each, case) if case else self._extreme_step(each, used))
        return chain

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
        valued = [formula for formula in used if self.frame.results[formula].flaw != NONE]
        pattern = "{}" if len(valued) == 1 else "Min({})" if each.pick is Pick.SMALLEST else "Max({})"
        written = ", ".join(formula.text for formula in valued)
        numbers = ", ".join(substitute(self.frame, formula) for formula in valued)
        return self.step(each.name, pattern.format(written), pattern.format(numbers), each.origin)

    def _about_rule(self, key: str, function: str, rule: Rule) -> Chain:
        frame, outcome, used = self.frame, self.frame.outcomes[rule.name], self.reached(rule)
        conditions = [each.when for each in rule.applies if each.when in used]
        no_value = [each for each in used if each not in conditions and frame.results[each].flaw == NONE]
        if function == "applies":
            used = conditions + no_value
        chain = self.chain(used)
        if flaw := frame.known[key].flaw:
            self._causes[key] = self.causes(used, flaw) or [Entry(None, because=f"{rule.name} does not apply")]
            return chain
        if function == "ratio":
            assert rule.test
            parts, joint = [rule.test.value, rule.test.limit], " / "
        elif function == "passes" and rule.test and outcome.tested:
            provided = [each.when for each in rule.provided if each.when in used]
            parts, joint = [*conditions, rule.test.whole, *provided], " and "
        else:
            parts, joint = conditions, " and "
        formula = joint.join(f"({each.text})" for each in parts) or "true"
        substituted = joint.join(f"({substitute(frame, each)})" for each in parts) or "true"
        if function != "ratio" and (no_value or (function == "passes" and not rule.test)):
            formula, substituted = key, "false"
        chain[key] = Entry(self.step(key, formula, substituted, rule.origin))
        return chain


def split(chain: Chain) -> tuple[list[Step], list[Step]]:
    """The numbers of a chain, and its choices and truths."""
    steps: list[Step] = []
    facts: list[Step] = []
    for entry in chain.values():
        if step := entry.step:
            (facts if step["value"].__class__ is str else steps).append(step)
    return steps, facts
