"""The section on the rules that were applied: each with its clause, its conditions and its formulas."""

import re
from collections.abc import Iterable, Iterator, Sequence

from rfrules.record.shape import Assessment, Check, Step, deciding_check, results
from rfrules.views.report.model import Block, Break, Column, Content, Heading, Inline, Math, Paragraph, Styled, Table

_STANDING = {"primary": "from the primary text", "secondary": "from secondary sources", "unconfirmed": "UNCONFIRMED"}


def rules_applied(assessment: Assessment, _: int) -> Iterator[Block]:
    """The rules that decided. The others are in the appendix."""
    deciding: dict[str, list[Check]] = {}
    for _name, result in results(assessment):
        if check := deciding_check(result):
            deciding.setdefault(check["rule"], []).append(check)
    shown: set[tuple[str, ...]] = set()
    for checks in deciding.values():
        first = checks[0]
        yield Heading(3, first["title"])
        yield Paragraph(
            Styled("; ".join(filter(None, (first["cite"], _STANDING.get(first["checked"] or "")))), "small"),
            keep_with_next=True,
        )
        conditions = dict.fromkeys(each["formula"] for check in checks for each in check["conditions"])
        rows: list[list[Content]] = [["Applies if", lines(map(Math, conditions)), ""]] * bool(conditions)
        rows += [["Passes if", Math(test["formula"]), ""] for test in [first["test"]] if test]
        definitions = [row for step in _defining(checks, conditions) if (row := _definition(step, shown))]
        rows += [["" if place else "where", *row] for place, row in enumerate(definitions)]
        yield Table([Column(""), Column("", 5), Column("", 3)], rows)
    if not deciding:
        yield Paragraph("No rule of this edition applies. The appendix says why.")


def lines(items: Iterable[Inline]) -> list[Inline]:
    return [part for item in items for part in (Break(), item)][1:]


def _defining(checks: Sequence[Check], conditions: Iterable[str]) -> list[Step]:
    """The steps from the test down to the inputs, the cases of one name together; then what the conditions name."""
    by_name: dict[str, list[Step]] = {}
    for step in (
        step for check in sorted(checks, key=lambda each: -len(each["steps"])) for step in check["steps"][::-1]
    ):
        by_name.setdefault(step["name"], []).append(step)
    named = set(re.findall(r"\w+", " ".join(conditions)))
    for fact in checks[0]["facts"][::-1]:
        if fact["name"] in named and fact["value"] in ("true", "false") and '("' not in fact["formula"]:
            named |= set(re.findall(r"\w+", fact["formula"]))
            by_name.setdefault(fact["name"], [fact])
    return [step for steps in by_name.values() for step in steps]


def _definition(step: Step, shown: set[tuple[str, ...]]) -> list[Content] | None:
    key = step["name"], step["formula"], step.get("when", "")
    if key in shown or step["formula"] == step["name"]:
        return None
    shown.add(key)
    if "input" in step:
        return (
            None
            if step["input"] in step["name"]
            else [[Math(step["name"]), f" is the declared {step['input'].replace('_', ' ')}"], ""]
        )
    when = step.get("when", "")
    notes: list[Inline] = [] if not when else ["otherwise "] if when == "otherwise" else ["if ", Math(when), " "]
    notes += [Styled("unconfirmed", "strong")] * ("unconfirmed" in step)
    if "cells" in step:
        return [[Math(step["name"]), f" is read from {step['cite'] or 'a table'}"], notes]
    sign = " means " if isinstance(step["value"], str) else " = "
    return [[Math(step["name"]), sign, Math(step["formula"])], notes]
