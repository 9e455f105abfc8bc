"""The sums of the groups, why a source did not pass, and the pictures."""

from collections.abc import Iterator, Sequence

from rfrules.record.shape import Assessment, Curve, as_source, members_text, results
from rfrules.render.document_model import Badge, Block, Bullets, Column, Content, Heading, Paragraph, Styled, Table
from rfrules.verdicts import Verdict
from rfrules.views.report.share_chart import Bar, share_picture
from rfrules.views.report.threshold_chart import threshold_pictures
from rfrules.views.words import coverage_lines, rule_text
from rfrules.views.working import lines
from rfrules.views.working.workings import rules_that_count, telling_check

_WORTH_A_PICTURE = 4
"""Fewer sources are compared as quickly in their table."""
_MOST_NAMED = 200


def remarks(assessment: Assessment) -> Iterator[Block]:
    """What the worksheets cannot show: a band under several rules, and why no other rule helps."""
    names: dict[str, list[str]] = {}
    for name, result in results(assessment):
        texts = coverage_lines(result)
        if as_source(result) and not Verdict(result["verdict"]).passes:
            texts += [f"{result['verdict']}. {each.text}" for each in lines.others(result, rules_that_count(result))]
        if texts:
            names.setdefault("; ".join(texts), []).append(name)
    if names:
        yield Bullets([[Styled(f"{', '.join(who)}: ", "strong"), text] for text, who in names.items()])


def pictures(assessment: Assessment, curves: Sequence[Curve]) -> Iterator[Block]:
    checks = [(name, result, telling_check(result)) for name, result in results(assessment)]
    bars = [
        Bar(name, check["ratio"], result["verdict"])
        for name, result, check in checks
        if check and check["ratio"] is not None
    ]
    if len(assessment["sources"]) >= _WORTH_A_PICTURE and bars:
        yield share_picture(bars)
        yield from threshold_pictures(
            assessment,
            [
                each
                for each in curves
                if len(each["sources"]) >= _WORTH_A_PICTURE and len(set(each["limits"]) - {None}) > 1
            ],
        )


def sums(assessment: Assessment) -> Iterator[Block]:
    for name, result in (each for each in results(assessment) if not as_source(each[1])):
        check, members = telling_check(result), members_text(result)
        yield Heading(3, f"{name}: {members}" if len(members) < _MOST_NAMED else name)
        yield Paragraph(
            [f"{rule_text(check)}: " if check else "No rule applies: ", Badge(result["verdict"])], keep_with_next=True
        )
        rows: list[list[Content]] = [
            [Styled(label, "strong"), text, Styled(outcome, "strong")]
            if label in ("sum", "test", "result", "others")
            else [label, text, outcome]
            for label, text, outcome in lines.group(result)
        ]
        yield Table([Column("Member", 3), Column("Calculation", 4), Column("Term", 4, right=True)], rows, small=True)
