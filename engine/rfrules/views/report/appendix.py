"""The appendix: every rule and figure of every source and group, step by step."""

from collections.abc import Iterator, Sequence

from rfrules.language.notation import as_text
from rfrules.record.shape import Assessment, Check, Result, Step, as_source, deciding_check, results
from rfrules.render.document_model import (
    Block,
    Break,
    Bullets,
    Column,
    Content,
    Heading,
    Inline,
    Math,
    Paragraph,
    Styled,
    Table,
    anchor,
    lines,
)
from rfrules.views.steps import Unshown
from rfrules.views.words import (
    cell_used_text,
    check_heading,
    coverage_lines,
    figure_text,
    frequency_text,
    has_derivation,
    needs_reason,
    step_value,
    subject_text,
    test_outcome,
    value_and_limit,
    verdict_sentence,
)
from rfrules.views.working.grounds import reason_text, said
from rfrules.views.working.scope import Scope, scope_of

_COLUMNS = [Column("Step", 2.1), Column("Derivation", 7), Column("From", 2.7)]
Rows = list[list[Content]]


def derivations(assessment: Assessment, place: int) -> Iterator[Block]:
    unshown = Unshown()
    for own, (name, result) in enumerate(results(assessment)):
        label = subject_text(name, result)
        yield Heading(3, f"{own + 1}. {label}: {verdict_sentence(result, deciding_check(result))}", anchor(place, own))
        deciding = deciding_check(result)
        checks = sorted(result["checks"], key=lambda check: check is not deciding)
        for check in filter(has_derivation, checks):
            yield Paragraph(Styled(check_heading(check, result, reason_text(check)), "strong"), keep_with_next=True)
            yield Table(
                _COLUMNS, _check(check, _steps(unshown, name, check["steps"], check["facts"], result)), small=True
            )
        remarks = [check_heading(each, result, reason_text(each)) for each in checks if not has_derivation(each)]
        if remarks := remarks + coverage_lines(result):
            yield Bullets([Styled(each, "small") for each in remarks])
        if rows := _figures(unshown, name, result):
            yield Paragraph(Styled(f"Figures of {name}", "strong"), anchor(place, own, "figures"), keep_with_next=True)
            yield Table(_COLUMNS, rows, small=True)


def _check(check: Check, steps: Rows) -> Rows:
    scope = scope_of(check)
    rows: Rows = [
        [
            "Condition",
            _asked(each["formula"], each["holds"], scope),
            _origin("", each["location"]),
        ]
        for each in check["conditions"]
    ]
    rows += steps
    if test := check["test"]:
        outcome = (
            "" if test["holds"] is None else "{} against {}: {}".format(*value_and_limit(check), test_outcome(check))
        )
        rows.append(
            [
                Styled("Test", "strong"),
                ["whether ", *lines([Math(test["formula"]), Styled(outcome, "strong")])],
                _origin(check["cite"], test["location"]),
            ]
        )
    if needs_reason(check):
        rows.append(["Result", reason_text(check), ""])
    return rows


def _figures(unshown: Unshown, name: str, result: Result) -> Rows:
    rows: Rows = []
    for figure, each in result["derivations"].items():
        rows += _steps(unshown, name, each["steps"], each["facts"], result)
        where = f"at {frequency_text(each['frequency'])}" if as_source(result) else ""
        rows.append(
            [
                Styled(each["title"], "strong"),
                [Math(each["formula"]), " = ", Styled(figure_text(result, figure), "strong")],
                Styled(where, "small"),
            ]
        )
    return rows


def _steps(unshown: Unshown, name: str, steps: Sequence[Step], facts: Sequence[Step], result: Result) -> Rows:
    rows: Rows = []
    for heading, own in unshown.steps(name, steps, facts):
        rows += [["", Styled(heading, "strong"), ""]] if heading else []
        scope = Scope(each for each in (*steps, *facts) if each.get("source") == own[0].get("source"))
        rows += [
            [_name(step["name"]), _derivation(step, step_value(step, result), scope), _source(step)] for step in own
        ]
    return rows


def _name(name: str) -> Inline:
    return (
        Math(name)
        if name.isidentifier() and len(name) < 15
        else name.replace("(", " (").replace('"', "").replace("_", " ")
    )


def _derivation(step: Step, value: str, scope: Scope) -> list[Inline]:
    if "input" in step:
        given = step.get("given", "")
        if given.split() == value.split():
            return [given]
        if " to " in given:
            return [f"{value}, of {given}"]
        if "**" in step["substituted"] and not step.get("default"):
            return [given, " = ", Math(step["substituted"]), " = ", value]
        return [given, " = ", value]
    formula, substituted = step["formula"], step["substituted"]
    if value in ("true", "false"):
        return _asked(formula, value == "true", scope)
    shown = [Math(formula)] if formula != step["name"] and as_text(formula) != value and "cells" not in step else []
    if any(map(str.isdigit, substituted)) and substituted != formula and as_text(substituted, True) != value:
        shown.append(Math(substituted, short=True))
    parts: list[Inline] = [*(part for each in shown for part in (each, " = ")), value]
    for cell in step.get("cells", ()):
        parts += [Break(), Styled(cell_used_text(cell), "small")]
    if step.get("when", "otherwise") != "otherwise":
        parts += [Break(), "since ", Math(step["when"]), Styled(f"  {said(step['when'], True, scope)}", "small")]
    return parts


def _asked(formula: str, holds: bool | None, scope: Scope) -> list[Inline]:
    why = "" if holds is None else said(formula, holds, scope)
    return [
        Math(formula),
        "? ",
        Styled({True: "yes", False: "no", None: "unknown"}[holds], "strong"),
        (f", as {why}" if why else ""),
    ]


def _source(step: Step) -> Content:
    if "input" in step:
        return Styled(f"{'default' if step.get('default') else 'declared'} {step['input']}", "small")
    return _origin(step["cite"], step["location"]) + (
        [Break(), Styled("unconfirmed", "strong")] if "unconfirmed" in step else []
    )


def _origin(cite: str, location: str) -> list[Inline]:
    return lines(Styled(text, "small") for text in (cite, location) if text)
