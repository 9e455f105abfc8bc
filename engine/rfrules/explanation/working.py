"""What a person would write to check the verdict on one source or group by hand, and no more."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from rfrules.derivation.assessments import Assessment
from rfrules.derivation.checks import Asked, Check
from rfrules.derivation.derivations import Derivation
from rfrules.derivation.nodes import Node
from rfrules.derivation.steps import AggregateStep, CaseStep, GridStep, InputStep, Step, steps_behind
from rfrules.explanation import equations
from rfrules.explanation.chain import Chain, Line
from rfrules.explanation.conditions import Fact, as_statement, facts, needs_reason, reason
from rfrules.explanation.decibels import as_decibel_sum
from rfrules.explanation.filling import comparison, needs_converting
from rfrules.explanation.own_editions import amendments, is_amended
from rfrules.explanation.rules_shown import checks_that_count, leading_check
from rfrules.explanation.terms import ResolvedTerm, gathered_by, resolved_terms
from rfrules.explanation.words import (
    clause,
    coverage_lines,
    frequency_text,
    rule_in_sentence,
    rule_text,
    share_of,
    spoken,
    status_word,
    value_and_limit,
)
from rfrules.language.functions import RELATIONS
from rfrules.render.document_model import Content, Equation, Math, Statement, Working, inlines, joined, plain_text
from rfrules.units.display import DIGITS, digits_apart
from rfrules.units.precision import equal
from rfrules.verdicts import Status

Lines: TypeAlias = Iterator[Equation | Statement]
TermsBySource: TypeAlias = dict[tuple[str, str | None], list[ResolvedTerm]]


def terms_by_source(assessment: Assessment) -> TermsBySource:
    """The terms that each source adds to the sums that are shown, by its name and position."""
    found: dict[tuple[str, str | None], dict[object, ResolvedTerm]] = {}
    for group in assessment.groups():
        aggregates = (aggregate for check in checks_that_count(group) for aggregate in gathered_by(check))
        for resolved in (resolved for aggregate in aggregates for resolved in resolved_terms(aggregate)):
            step = resolved.term.step
            if step.has_value and resolved.root.named_steps() and step.frame.frequency is not None:
                found.setdefault((step.frame.name, group.position), {})[step.key, step.frame] = resolved
    return {source: list(terms.values()) for source, terms in found.items()}


def is_ratio_of(resolved: ResolvedTerm, check: Check) -> bool:
    return resolved.rule is check.rule and bool(equal(resolved.term.step.number, check.outcome.ratio))


def sides_of(check: Check) -> list[Node]:
    """The value and the limit that a rule tested."""
    return [check.bound or check.test.parts[0], check.test.parts[1]] if check.test else []


def main_facts(conditions: Iterable[Asked]) -> list[Fact]:
    """What makes them hold. What is minor is worth naming only if a condition itself asks about it."""
    found = []
    for tree in (asked.tree for asked in conditions if asked.tree.value):
        direct = [fact.sentence for fact in facts(tree, through_names=False)] if tree.named_steps() else []
        found += [fact for fact in facts(tree) if not fact.is_minor or fact.sentence in direct]
    return found


def digits_for(step: Step, check: Check | None) -> int:
    """A value that is tested keeps the digits that show on which side of its limit it is."""
    if not check or check.value is None or check.limit is None or step.number not in (check.value, check.limit):
        return DIGITS
    return digits_apart(check.unit.from_base(check.value), check.unit.from_base(check.limit))


def by_items(lines: Iterable[Line]) -> list[list[Line]]:
    """Each line alone, but the same step of a list's items together, in the place of the last of them."""
    merged: dict[object, list[Line]] = {}
    for line in lines:
        key = line.steps[0].key if line.step.frame.item else line.step
        merged[key] = [*merged.pop(key, ()), line]
    return list(merged.values())


def worded_lines(lines: Iterable[Line], chain: Chain, check: Check | None) -> Iterator[tuple[Line, Equation]]:
    for first, *others in by_items(lines):
        if first.step.frame.item:
            yield from zip([first, *others], equations.for_items([first, *others], chain), strict=False)
        else:
            yield first, equations.equation(first, chain, digits_for(first.step, check))


def test_statement(check: Check, chain: Chain, label: str = "test") -> Iterator[Statement]:
    if not check.test or not check.outcome.tested:
        return
    (relation,), (value, limit) = check.test.formula.relations, chain.roots[:2]
    if not check.outcome.within:
        relation = RELATIONS[relation.opposite]
    text: Content = f" {relation.sign} ".join(value_and_limit(check))
    if _is_pick_of_names(value) and not _is_worked_out(limit):
        text = Math(comparison([value, limit], [relation], chain))
    yield Statement(
        label, text, status_word(check) + ("" if check.ratio is None or check.ratio < 0 else share_of(check))
    )


def side_equations(check: Check, chain: Chain) -> Iterator[Equation]:
    """A side of a test that is itself a calculation gets a line of its own."""
    value, limit = chain.roots[:2] if check.test else (None, None)
    if not value or not limit or (_is_pick_of_names(value) and not _is_worked_out(limit)):
        return
    for name, side, text in zip(("value", "limit"), (value, limit), value_and_limit(check), strict=True):
        if side.value is not None and _is_worked_out(side):
            yield Equation(name, Math(chain.in_symbols(side)), equations.numbers_of(side, chain), text)


def other_rules(derivation: Derivation, shown: Sequence[Check]) -> str:
    """What became of the other rules. Why one does not apply matters only for a source that none has passed."""
    sentences, has_failed = [], not derivation.verdict.passes
    others = [check for check in derivation.checks if all(check.rule is not other.rule for other in shown)]
    for check in others:
        title = check.rule.title + (", as amended" if is_amended(check) else "")
        has_numbers = any(step.unit and step.has_value for step in check.steps)
        if check.status is Status.PASS:
            sentences.append(f"{title}: passes{' for part of the band' if check.elsewhere else ''}.")
        elif check.status is Status.FAIL:
            figures = " ({} against {})".format(*value_and_limit(check)) if check.rule.test else ""
            sentences.append(f"{title}: fails{figures}.")
        elif check.status is Status.INCOMPLETE:
            sentences.append(f"{title}: {reason(check)}.")
        elif check.outcome.tested:
            sentences.append(f"{title}: is within its limit, but does not count, as {reason(check)}.")
        elif has_failed and (not shown or (derivation.source and has_numbers and not _is_for_other_devices(check))):
            sentences.append(f"{title}: does not apply, as {reason(check)}.")
    return "  ".join(sentences) or ("No other rule applies." if others and has_failed else "")


def _is_for_other_devices(check: Check) -> bool:
    """Whether only the frequency, or a choice such as the device's class, keeps a rule from applying."""
    named = check.obstacle.tree.named_steps() if check.obstacle else []
    steps = steps_behind(step for step in named if not check.frame.edition.kinds[step.key].choices)
    inputs = [step for step in steps if isinstance(step, InputStep)]
    return bool(named) and all(step.declared.is_band or step.unit is None for step in inputs)


class WorkingWriter:
    """It remembers what it has written: a formula is given in symbols once, and so is a constant."""

    def __init__(self, terms: TermsBySource) -> None:
        self._terms = terms
        self._formulas: set[tuple[Content, Content]] = set()
        self._values: set[tuple[Content, str]] = set()

    def working(self, derivation: Derivation) -> Working:
        self._values = set()
        checks, lines = checks_that_count(derivation), list[Equation | Statement]()
        for check in checks:
            if check is not checks[0] or check is not leading_check(derivation):
                heading = rule_text(check.rule) + _at(derivation, check.frame.frequency)
                lines.append(Statement("also", heading + (", which must hold too" if check.rule.overrides else "")))
            lines += self._check(check, is_group=not derivation.source)
        lines += [Statement("" if place else "band", text) for place, text in enumerate(coverage_lines(derivation))]
        for resolved in self._terms.get((derivation.name, derivation.position), ()) if derivation.source else ():
            if not any(is_ratio_of(resolved, check) for check in checks):
                lines += self._own_term(derivation, resolved)
        if (derivation.source or not derivation.verdict.passes) and (others := other_rules(derivation, checks)):
            lines.append(Statement("others", others))
        return Working(lines)

    def figure(self, root: Node) -> Working:
        """The steps to one figure."""
        self._values = set()
        chain = Chain([root])
        terms = (
            line
            for each in chain.lines
            if isinstance(each.step, AggregateStep) and not each.needs
            for line in _terms(each.step)
        )
        return Working([*terms, *self._steps(chain)])

    def _check(self, check: Check, is_group: bool) -> Lines:
        chain, aggregates = Chain(sides_of(check)), gathered_by(check) if is_group else []
        for aggregate in _sums_in_conditions(check) if is_group else ():
            yield from _terms(aggregate)
            yield Statement("sum", outcome=equations.result_text(aggregate))
        yield from _conditions("applies", check.conditions, chain, is_group)
        is_one_sum = len(aggregates) == 1 and _stands_for(chain.roots[0], aggregates[0], chain)
        for aggregate in aggregates:
            if not is_one_sum:
                yield Statement(Math(chain.look_up(aggregate)), clause(aggregate.origin))
            yield from (line._replace(is_inner=line.is_inner or not is_one_sum) for line in _terms(aggregate))
        yield from self._steps(chain, check, but=aggregates if is_one_sum else ())
        yield from side_equations(check, chain)
        yield from test_statement(check, chain, "sum" if is_one_sum and aggregates[0].tree.operator == "+" else "test")
        yield from _conditions("provided", check.provisos, chain, is_group)
        yield from (Statement(each.kind, each.sentence) for each in amendments(check))
        if needs_reason(check):
            yield Statement("result", reason(check))

    def _own_term(self, derivation: Derivation, resolved: ResolvedTerm) -> Lines:
        if lines := list(self._steps(Chain([resolved.root]))):
            names = {each.term.step.key for each in self._terms[derivation.name, derivation.position]}
            how = "in the sum" if len(names) == 1 else f"{spoken(resolved.term.step.key)}, for its group"
            if resolved.rule:
                how = f"by the {rule_in_sentence(resolved.rule)}"
            yield Statement("its term", how + _at(derivation, resolved.frame.frequency))
            yield from lines

    def _steps(self, chain: Chain, check: Check | None = None, but: Sequence[Step] = ()) -> Iterator[Equation]:
        for line, worded in worded_lines(_needed(chain), chain, check):
            step = line.step
            if step in but or _goes_without_saying(step):
                continue
            name = plain_text(worded.name)
            value = name, plain_text([*inlines(worded.numbers), worded.value]) or str(step.number)
            formula = name, worded.formula
            if value in self._values:
                continue
            is_repeated = worded.formula != "" and formula in self._formulas
            self._values.add(value)
            self._formulas.add(formula)
            if is_repeated and worded.numbers and not step.frame.item:
                yield worded._replace(formula="", remark="") if not isinstance(step, GridStep) else worded
            elif not is_repeated or line.needs or worded.note:
                yield worded


def _at(derivation: Derivation, frequency: float | None) -> str:
    return f", at {frequency_text(frequency, derivation.edition)}" if derivation.is_band else ""


def _conditions(label: str, conditions: Sequence[Asked], chain: Chain, is_group: bool) -> Iterator[Statement]:
    """A reader knows a source's inputs by their values. Any other number is named."""
    said = (fact.with_names(chain, of_inputs=is_group) for fact in main_facts(conditions))
    if text := joined(dict.fromkeys(said), ";  "):
        yield Statement(label, text)


def _sums_in_conditions(check: Check) -> list[AggregateStep]:
    """Those that only a rule's own conditions compare, as where it applies once a sum is over its limit."""
    compared = [side for asked in check.conditions if asked.tree.operator == "compare" for side in asked.tree.parts]
    steps = (line.step for line in Chain(compared).lines)
    sums = (step for step in steps if isinstance(step, AggregateStep) and step.tree.operator == "+")
    return [step for step in sums if step.frame is check.frame and step not in gathered_by(check)]


def _why_constant(term: Step) -> str:
    """For a term that is a plain number, such as the 0 of a source that is not measured."""
    condition = term.when.step if isinstance(term, CaseStep) and term.when and not term.tree.named_steps() else None
    return as_statement(condition) if condition else ""


def _terms(aggregate: AggregateStep) -> Lines:
    for resolved in resolved_terms(aggregate):
        (member, step), chain = resolved.term, Chain([resolved.root] if resolved.term.step.has_value else [])
        label = member if step.frame.name == member else f"{member}: {step.frame.name}"
        if not step.has_value:
            yield Statement(label, outcome="no term")
            continue
        note: Content = equations.UNCONFIRMED if resolved.is_unconfirmed else ""
        numbers, value = equations.numbers_of(chain.roots[0], chain), equations.result_text(step)
        derived = [line for line in chain.lines if not isinstance(line.step, AggregateStep | InputStep)]
        if step.frame.frequency is not None or not derived:
            yield Statement(label, numbers or _why_constant(step), value, note)
            continue
        # No source's own working shows the steps of a pair.
        yield Statement("pair", label, note=note)
        yield from (equations.equation(line, chain)._replace(is_inner=True) for line in derived)
        if numbers:
            yield Equation("ratio", Math(chain.in_symbols(chain.roots[0])), numbers, value, is_inner=True)
    if aggregate.omitted:
        yield Statement("and", f"{aggregate.omitted:,} more pairs, none of them worse")


def _needed(chain: Chain) -> list[Line]:
    """A sum of decibels holds all its parts itself, so they need no lines."""
    wanted: set[Step] = set()
    waiting = [step for root in chain.roots for step in root.named_steps()]
    while waiting:
        if (line := chain.line(waiting.pop())).step not in wanted:
            wanted.add(line.step)
            waiting += line.needs if line.step.has_value and not as_decibel_sum(line, chain) else []
    return [line for line in chain.lines if line.step in wanted]


def _goes_without_saying(step: Step) -> bool:
    """Such an input stands in the formulas just as it was given."""
    return isinstance(step, InputStep) and not needs_converting(step) and not step.frame.item


def _stands_for(node: Node, aggregate: AggregateStep, chain: Chain) -> bool:
    return bool(node.step) and (not aggregate.has_value or chain.line(node.step or aggregate).step is aggregate)


def _is_pick_of_names(node: Node) -> bool:
    return node.is_pick and all(part.step for part in node.parts)


def _is_worked_out(node: Node) -> bool:
    return bool(node.operator and node.named_steps())
