"""Print the part of a stored record that cannot be recomputed. Its text is shown as it stands, and is not read."""

from collections.abc import Iterator, Sequence

from rfrules.devices.device import with_position
from rfrules.explanation.narrowing import Focus, stored_subject
from rfrules.record.shape import AmountData, AssessmentData, CheckData, StepData, named_results
from rfrules.render.document_model import (
    Badge,
    Block,
    Equation,
    Heading,
    Paragraph,
    Statement,
    Styled,
    Working,
    titled_list,
)
from rfrules.units.display import amount_text, number_text


def stored_blocks(assessment: AssessmentData, focus: Focus = Focus()) -> Iterator[Block]:  # noqa: B008
    next_steps = []
    for name, result in named_results(assessment):
        if not focus.takes(stored_subject(name, result)):
            continue
        label = with_position(name, result.get("position"))
        yield Heading(3, [f"{label}: ", Badge(result["verdict"])])
        next_steps += [f"{label}: {result['next_step']}"] if result["next_step"] else []
        for check in (check for check in result["checks"] if focus.is_whole or focus.rule == check["rule"]):
            yield Paragraph(
                Styled("; ".join(filter(None, (check["title"], check["cite"]))), "strong"), keep_with_next=True
            )
            yield Working(list(_check(check)))
        if figure := result["derivations"].get(focus.figure or ""):
            value = _value(result["figures"].get(focus.figure or "", ""))
            yield Working([*_steps(figure["steps"]), Equation(figure["title"], figure["formula"], value=value)])
    if not any(focus):
        yield from titled_list("Assumed", [f"{each['input']} {each['value']}" for each in assessment["defaults"]])
        yield from titled_list("Readings, where the text is silent", [each["text"] for each in assessment["readings"]])
        yield from titled_list("Warnings", assessment["warnings"])
        yield from titled_list("For the user manual", assessment["statements"])
        yield from titled_list("Next step", next_steps)


def _check(check: CheckData) -> Iterator[Equation | Statement]:
    if check["test"]:
        yield from _steps(check["steps"])
    if check["value"] and check["limit"]:
        yield Statement("test", f"{_value(check['value'])} against {_value(check['limit'])}")
    yield Statement(check["status"], check["reason"])


def _steps(steps: Sequence[StepData]) -> Iterator[Equation]:
    for step in steps:
        note = ", ".join(
            filter(None, (step.get("source"), step.get("item"), "unconfirmed" if step.get("unconfirmed") else ""))
        )
        yield Equation(step["name"], step["formula"], step["substituted"], _value(step["value"]), note=note)


def _value(value: AmountData | str) -> str:
    return value if isinstance(value, str) else amount_text(number_text(value["value"]), value["unit"])
