"""The sums of the groups, why a source did not pass, and the pictures."""

from collections.abc import Iterator

from rfrules.derivation.assessments import Assessment
from rfrules.derivation.curves import curves
from rfrules.explanation.exhibit.share_chart import Bar, share_picture
from rfrules.explanation.exhibit.threshold_chart import threshold_pictures
from rfrules.explanation.rules_shown import checks_that_count, leading_check, tightest_check
from rfrules.explanation.words import coverage_lines, members_text, rule_text
from rfrules.explanation.working import WorkingWriter, other_rules
from rfrules.render.document_model import Badge, Block, Bullets, Heading, Paragraph, Styled

_WORTH_A_PICTURE = 4
"""Fewer sources are compared as quickly in their table."""
_MOST_NAMED = 200


def remarks(assessment: Assessment) -> Iterator[Block]:
    """What the worksheets cannot show: a band under several rules, and why no other rule helps."""
    names: dict[str, list[str]] = {}
    for source in assessment.sources():
        texts = coverage_lines(source)
        if not source.verdict.passes:
            texts.append(f"{source.verdict}. {other_rules(source, checks_that_count(source))}".strip())
        if texts:
            names.setdefault("; ".join(texts), []).append(source.label)
    if names:
        yield Bullets([[Styled(f"{', '.join(labels)}: ", "strong"), text] for text, labels in names.items()])


def pictures(assessment: Assessment) -> Iterator[Block]:
    if len(assessment.evaluation.sources) < _WORTH_A_PICTURE:
        return
    checks = ((derivation, tightest_check(derivation)) for derivation in assessment.derivations())
    if bars := [
        Bar(each.label, check.ratio, each.verdict) for each, check in checks if check and check.ratio is not None
    ]:
        yield share_picture(bars)
        yield from threshold_pictures([each for each in curves(assessment) if len(each.sources) >= _WORTH_A_PICTURE])


def sums(assessment: Assessment) -> Iterator[Block]:
    for group in assessment.groups():
        check, members = leading_check(group), members_text(group)
        yield Heading(3, f"{group.label}: {members}" if len(members) < _MOST_NAMED else group.label)
        rule = rule_text(check.rule) if check else "No rule applies"
        yield Paragraph([f"{rule}: ", Badge(group.verdict)], keep_with_next=True)
        yield WorkingWriter({}).working(group)
