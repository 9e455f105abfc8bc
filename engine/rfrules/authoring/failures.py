"""Find the steps to the value in which an example fails."""

from collections.abc import Iterator, Sequence

from rfrules.authoring.examples import NEXT_STEP
from rfrules.derivation.assessments import Assessment
from rfrules.derivation.derivations import Derivation
from rfrules.derivation.steps import InputStep, Step, steps_behind
from rfrules.explanation.conditions import reason
from rfrules.explanation.every_step import StepWriter
from rfrules.render.document_model import Equation, Statement


def lines_to(key: str, assessment: Assessment, writer: StepWriter) -> Iterator[Equation | Statement]:
    """The steps to a value that an example expects. For a verdict, those of the rule that gave it."""
    groups, sources = list(assessment.groups()), list(assessment.sources())
    candidates = (
        [max(sources + groups, key=lambda each: each.verdict.rank)] if key == "verdict" else groups[:1] + sources[:1]
    )
    for derivation in candidates:
        worst = derivation.result.worst
        rule = next((rule for rule in derivation.result.level.rules if rule.name == key), None)
        check = (
            derivation.deciding if key in ("verdict", "rule", NEXT_STEP) else rule and derivation.check_at(rule, worst)
        )
        if any(figure.name == key for figure in derivation.result.level.figures):
            steps = [step for derived in derivation.figures if derived.figure.name == key for step in derived.steps]
        elif check:
            steps = check.steps
        elif key in derivation.edition.quantities and key in worst.frame.known:
            steps = steps_behind(filter(None, [derivation.readers[worst.frame].step(key)]))
        else:
            continue
        yield from writer.steps(derivation, _worth_showing(steps, derivation))
        if check:
            yield Statement(check.rule.name, f"{check.status}: {reason(check)}", note=check.rule.origin.location)
        return


def _worth_showing(steps: Sequence[Step], derivation: Derivation) -> list[Step]:
    """Choices, conditions and defaults are left out, as are the members' own steps in a group."""
    numbers = [step for step in steps if step.unit and not (isinstance(step, InputStep) and step.is_default)]
    return [step for step in numbers if derivation.source or step.frame is derivation.result.worst.frame]
