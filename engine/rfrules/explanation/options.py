"""Say what the options mean that played a part in an assessment."""

from collections.abc import Iterable

from rfrules.derivation.assessments import Assessment
from rfrules.derivation.nodes import Node
from rfrules.derivation.steps import CaseStep, OptionStep, RuleStep, Step
from rfrules.editions.edition import Option
from rfrules.explanation.rules_shown import checks_that_count
from rfrules.explanation.words import spoken


def meaning_of(option: Option, choice: str) -> str:
    return option.meanings.get(choice) or f"{option.origin.title or spoken(option.name).capitalize()}: {choice}."


def options_that_count(assessment: Assessment) -> list[str]:
    """A pass rests on the rules that gave it. Any other verdict rests on all of them."""
    seen: set[Step] = set()
    for derivation in assessment.derivations():
        for check in checks_that_count(derivation) if derivation.verdict.passes else derivation.checks:
            asked = (each.tree for each in (*check.conditions, *check.provisos))
            _follow([*asked, *filter(None, [check.test])], seen)
    used = {step.key for step in seen if isinstance(step, OptionStep)}
    chosen = assessment.evaluation.options.items()
    return [meaning_of(assessment.edition.options[name], choice) for name, choice in chosen if name in used]


def _follow(nodes: Iterable[Node], seen: set[Step]) -> None:
    """Of `and` and `or`, only the part that settles them counts."""
    for node in nodes:
        if node.step:
            _visit(node.step, seen)
        elif node.value is not None and node.operator == ("or" if node.value else "and"):
            _follow([part for part in node.parts if part.value == node.value][:1], seen)
        else:
            _follow(node.parts, seen)


def _visit(step: Step, seen: set[Step]) -> None:
    if step in seen:
        return
    seen.add(step)
    if isinstance(step, CaseStep):
        _follow([*step.passed_over, *filter(None, [step.when]), step.tree], seen)
    elif isinstance(step, RuleStep) and not step.is_untestable:
        _follow([step.tree], seen)
    else:
        for needed in step.needs:
            _visit(needed, seen)
