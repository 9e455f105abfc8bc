"""Print the reason for a rule's status as record format 1 holds it, with formulas in the syntax of the editions."""

from rfrules.derivation.checks import Asked, Check, distinct
from rfrules.derivation.nodes import Written
from rfrules.derivation.steps import AggregateStep, CaseStep, RuleStep, Step
from rfrules.evaluation.messages import inputs_behind, prose
from rfrules.record.shape import amount_data
from rfrules.record.step_data import step_data
from rfrules.record.substitution import substituted
from rfrules.units.display import told_apart, with_unit
from rfrules.verdicts import Status


def reason(check: Check) -> str:
    text = _reason_here(check)
    for other in check.elsewhere:
        edition, frequency = other.frame.edition, other.frame.frequency
        assert frequency is not None
        at = amount_data(frequency, edition.units[edition.band.symbol])
        text += f"; for part of the band only, since it {other.status.verb} at {at['value']:.12g} {at['unit']}: "
        text += _reason_here(other)
    return text


def _reason_here(check: Check) -> str:
    if check.status is Status.INCOMPLETE:
        return f"lacks {', '.join(check.lacks)}"
    if check.status is Status.NOT_APPLICABLE:
        return (
            _ruled_out(check.obstacle)
            if check.obstacle
            else "; ".join(distinct(cause.sentence for cause in check.causes))
        )
    if not check.rule.test:
        return "; ".join(prose(substituted(asked.tree)) for asked in check.conditions) or "it always applies"
    unit, outcome = check.unit, check.outcome
    value, limit = told_apart(amount_data(outcome.value, unit)["value"], amount_data(outcome.limit, unit)["value"])
    within, beyond = ("<", ">=") if check.rule.test.strict else ("<=", ">")
    if check.is_reversed:
        value, limit = limit, value
        within, beyond = (">", "<=") if check.rule.test.strict else (">=", "<")
    comparison = f"{with_unit(value, unit.name)} {beyond if outcome.failed else within} {with_unit(limit, unit.name)}"
    return f"at least {comparison}, whatever the {' or '.join(check.lacks)}" if check.bound else comparison


def _ruled_out(asked: Asked) -> str:
    because, tree = asked.condition.because, asked.tree
    if asked.absent_inputs:
        return because or f"no {' or '.join(asked.absent_inputs)} is given"
    numbers = prose(substituted(tree)) if any(tree.formula.comparisons()) else _numbers_behind(tree)
    return (because or f"{prose(tree.formula.text)} does not hold") + (f" ({numbers})" if numbers else "")


def _numbers_behind(condition: Written) -> str:
    """For a condition that only names others: the members that they hold for, their comparisons, or the inputs."""
    frame = condition.reader.frame
    steps = condition.reader.steps_of([condition.formula])
    by_key = {step.key: step for step in steps}
    gathered = [step for ref in frame.edition.terms if isinstance(step := by_key.get(ref.key), AggregateStep)]
    if holding := [_holds_for(step) for step in gathered if step.unit is None]:
        return "; ".join(holding)
    valued = [step for step in steps if step.has_value]
    if valued and all(map(_shows_an_inequality, valued)):
        return "; ".join(prose(data.get("when_substituted", data["substituted"])) for data in map(step_data, valued))
    return inputs_behind(frame, [condition.formula])


def _holds_for(step: AggregateStep) -> str:
    members = ", ".join(term.label for term in step.terms if term.step.known.value)
    return f"{step.ref.name} holds for {members or 'none'}"


def _shows_an_inequality(step: Step) -> bool:
    trees: list[Written] = []
    if isinstance(step, CaseStep):
        trees = [step.when] if step.when else list(step.passed_over) or [step.tree]
    elif isinstance(step, RuleStep) and not step.is_untestable:
        trees = list(step.formulas)
    nodes = (node for tree in trees for node in tree.walk() if isinstance(node, Written))
    return any(relation.sign not in "=≠" for node in nodes for relation in node.formula.relations)
