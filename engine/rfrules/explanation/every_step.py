"""Every rule and figure of a source or group, step by step, with the file and line of each."""

from collections.abc import Iterable, Iterator

from rfrules.derivation.checks import Check
from rfrules.derivation.derivations import Derivation, DerivedFigure
from rfrules.derivation.steps import Calculated, CaseStep, InputStep, RuleStep, Step
from rfrules.editions.edition import Checked, Origin
from rfrules.explanation import equations, words
from rfrules.explanation.chain import Chain
from rfrules.explanation.conditions import needs_reason, reason, why
from rfrules.explanation.narrowing import Focus
from rfrules.language.expressions import Word
from rfrules.render.document_model import (
    Block,
    Break,
    Bullets,
    Content,
    Equation,
    Heading,
    Math,
    Paragraph,
    Statement,
    Styled,
    Working,
    joined,
)
from rfrules.verdicts import Status

_STATUSES = {
    Status.PASS: "Passes",
    Status.FAIL: "Fails",
    Status.INCOMPLETE: "Incomplete",
    Status.NOT_APPLICABLE: "Not applicable",
}
_TOWARDS = {"min_": (1, "rounded up"), "max_": (-1, "rounded down")}


class StepWriter:
    """It leaves out a step that it has shown for the same source or group."""

    def __init__(self) -> None:
        self._chain = Chain()
        self._shown: dict[object, Equation | Statement] = {}

    def blocks(self, derivation: Derivation, focus: Focus = Focus()) -> Iterator[Block]:  # noqa: B008
        """The deciding rule, then the other rules, then the figures."""
        deciding, members = derivation.deciding, words.members_text(derivation)
        subject = f"{derivation.label} ({members})" if members else derivation.label
        yield Heading(3, [f"{subject}: ", *words.verdict_sentence(derivation, deciding)])
        if focus.is_whole and derivation.coverage:
            yield Bullets(words.coverage_lines(derivation))
        ruled_out = []
        for check in sorted(derivation.checks, key=lambda check: check is not deciding):
            heading = f"{_STATUSES[check.status]}: {words.rule_text(check.rule)}"
            if focus.is_whole and check.status is Status.NOT_APPLICABLE and not check.is_blocked:
                ruled_out.append(f"{words.rule_text(check.rule)}: {reason(check)}")
            elif focus.is_whole or focus.rule == check.rule.name:
                yield Paragraph(Styled(heading + words.at_text(derivation, check), "strong"), keep_with_next=True)
                yield Working(list(self.check(derivation, check)))
        if ruled_out:
            yield Paragraph(Styled("Not applicable", "strong"), keep_with_next=True)
            yield Bullets(ruled_out)
        if figures := [each for each in derivation.figures if focus.is_whole or focus.figure == each.figure.name]:
            yield Paragraph(Styled("Figures", "strong"), keep_with_next=True)
            yield Working([line for derived in figures for line in self._figure(derivation, derived)])

    def check(self, derivation: Derivation, check: Check) -> Iterator[Equation | Statement]:
        for label, conditions in (("condition", check.conditions), ("provided", check.provisos)):
            for condition, tree in conditions:
                yield equations.question(label, tree, self._chain)._replace(note=_place(condition.origin))
        yield from self.steps(derivation, check.steps)
        if check.test:
            yield Statement(
                "test", ["whether ", Math(self._chain.in_symbols(check.test))], note=_place(check.rule.origin)
            )
        if check.outcome.tested:
            outcome = words.status_word(check)
            if check.ratio is not None:
                outcome += words.share_of(check)
                outcome += f" ({words.margin_text(check.ratio)} margin)" if check.ratio > 0 else ""
            yield Statement("", "{} against {}".format(*words.value_and_limit(check)), outcome)
        if needs_reason(check):
            yield Statement("result", reason(check))

    def steps(self, derivation: Derivation, steps: Iterable[Step]) -> Iterator[Equation | Statement]:
        """For a group, the steps of its members come first, each under a heading."""
        owners: dict[str, list[Step]] = {}
        for step in sorted(steps, key=lambda step: not isinstance(step, InputStep)):
            if step.has_value:
                owners.setdefault(_owner(derivation, step), []).append(step)
        for owner in sorted(owners, key=lambda owner: not owner):
            if lines := [line for step in owners[owner] if (line := self._unless_shown(derivation, step))]:
                yield from [Statement("for", f"{owner or 'the group'}:")] if len(owners) > 1 else []
                yield from lines

    def _unless_shown(self, derivation: Derivation, step: Step) -> Equation | Statement | None:
        line = self._worded(step)
        key = (step.frame.name, derivation.position, step.frame.item, step.key)
        is_new, self._shown[key] = self._shown.get(key) != line, line
        return line if is_new else None

    def _worded(self, step: Step) -> Equation | Statement:
        name = joined([Math(self._chain.symbol(step)), step.frame.item and f"({step.frame.item})"], " ")
        note = _place(step.origin, step.is_unconfirmed)
        if isinstance(step, InputStep):
            note = Styled(f"{'the default' if step.is_default else 'the given'} {step.declared.name}", "small")
        if isinstance(step, Calculated) and step.unit is None and not step.frame.edition.kinds[step.key].choices:
            if isinstance(step, RuleStep) and step.is_untestable:
                return Statement(name, "no, as the rule has nothing to test", note=note)
            return equations.question(name, step.tree, self._chain)._replace(note=note)
        worded = equations.equation(self._chain.line(step), self._chain)._replace(name=name, note=note)
        if isinstance(step, CaseStep) and step.when:
            worded = worded._replace(
                remark=joined([["since ", Math(self._chain.in_symbols(step.when))], why([step.when])], ": ")
            )
        elif isinstance(step, CaseStep) and step.passed_over:
            worded = worded._replace(remark="since no earlier case holds")
        return worded._replace(value="") if worded.formula == Math(Word(worded.value)) else worded

    def _figure(self, derivation: Derivation, derived: DerivedFigure) -> Iterator[Equation | Statement]:
        yield from self.steps(derivation, derived.steps)
        figure, tree = derived.figure, derived.tree
        towards, rounded = _TOWARDS.get(figure.name[:4], (0, ""))
        value = words.value_text(derived.value, figure.unit, towards=towards)
        remarks = [rounded] if value != words.value_text(derived.value, figure.unit) else []
        if derivation.is_band:
            remarks.append(f"at {words.frequency_text(tree.reader.frame.frequency, derivation.edition)}")
        formula: Content = "" if tree.formula.alias == figure.name else Math(self._chain.in_symbols(tree))
        note = Styled(figure.origin.title or "a figure", "small")
        yield Equation(
            Styled(figure.name, "strong"),
            formula,
            equations.numbers_of(tree, self._chain),
            value,
            ", ".join(remarks),
            note,
        )
        if derived.note:
            yield Statement("", derived.note)


def _owner(derivation: Derivation, step: Step) -> str:
    """Nothing for a step of the source or group itself."""
    if derivation.source or step.frame is derivation.result.worst.frame:
        return ""
    frequency = step.frame.frequency
    return step.frame.name + (
        "" if frequency is None else f", at {words.frequency_text(frequency, derivation.edition)}"
    )


def _place(origin: Origin, is_unconfirmed: bool | None = None) -> Content:
    if is_unconfirmed is None:
        is_unconfirmed = origin.checked is Checked.UNCONFIRMED
    checker = origin.checked_by and f"checked by {origin.checked_by}"
    texts = [Styled(text, "small") for text in (words.clause(origin), checker, origin.location) if text]
    return joined([*texts, equations.UNCONFIRMED if is_unconfirmed else ""], Break())
