"""The exhibit's conclusion: which sources are exempt by which clause, and which were evaluated against which limit."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rfrules.derivation.checks import Check
from rfrules.derivation.derivations import Derivation
from rfrules.explanation.advice import next_steps
from rfrules.explanation.report_context import ReportContext
from rfrules.explanation.rules_shown import checks_that_count
from rfrules.explanation.terms import gathered_by
from rfrules.explanation.words import MEANINGS, members_text, rule_in_sentence, value_text
from rfrules.render.document_model import Block, Bullets, Content, Heading, Paragraph, Styled, titled_list
from rfrules.verdicts import Status, Verdict

_OF_THE_DEVICE = {
    Verdict.EXEMPT: "is exempt from routine evaluation",
    Verdict.COMPLIANT: "is within the limits",
    Verdict.NOT_COVERED: "is not wholly covered, so compliance is not shown",
    Verdict.INCOMPLETE: "cannot be assessed until a missing input is given",
    Verdict.EVALUATION_REQUIRED: "needs further evaluation; compliance is not shown",
    Verdict.EXCEEDS_LIMIT: "exceeds the exposure limit",
}
_MOST_NAMED = 60
_MOST_MEMBERS = 8
_MOST_LIMITS = 4


def conclusion(context: ReportContext) -> Iterator[Block]:
    for outcome, assessment in zip_longest(context.outcomes, context.assessments):
        said = Styled(_OF_THE_DEVICE[outcome.verdict], "strong")
        rules = f" The rules applied are those of {outcome.title}."
        if len(context.outcomes) > 1:
            yield Heading(2, outcome.title)
            rules = ""
        yield Paragraph(
            ["The device as declared ", said, f".{rules}"],
            keep_with_next=bool(assessment),
        )
        if assessment:
            yield Bullets([*_by_grounds(assessment.sources()), *_by_grounds(assessment.groups())])
            yield from titled_list("For the user manual:", assessment.statements)
            yield from titled_list("Next step:", next_steps(assessment))


def _by_grounds(derivations: Iterator[Derivation]) -> Iterator[Content]:
    """One sentence for all that have the same verdict by the same rules."""
    alike: dict[object, list[tuple[Derivation, list[Check]]]] = {}
    for each in derivations:
        checks = [own for own in checks_that_count(each) if own.is_decided]
        if not each.verdict.passes and each.verdict is not Verdict.EXCEEDS_LIMIT:
            checks = [own for own in checks if own.status is Status.FAIL and own.rule.overrides]
        checks = checks[:1] if not each.source or not each.verdict.passes else checks
        alike.setdefault((each.verdict, *(own.rule for own in checks)), []).append((each, checks))
    for (first, checks), *others in alike.values():
        labels = [_label(each) for each in (first, *(own for own, _ in others))]
        more = f" and {len(labels) - _MOST_NAMED} more" if len(labels) > _MOST_NAMED else ""
        by_rule = list(zip(checks, *(own for _, own in others), strict=True))
        yield [Styled(f"{', '.join(labels[:_MOST_NAMED])}{more}: ", "strong"), _grounds(first.verdict, by_rule)]


def _label(derivation: Derivation) -> str:
    if derivation.source or len(derivation.members) > _MOST_MEMBERS:
        return derivation.label
    return f"{derivation.label} [{members_text(derivation)}]"


def _grounds(verdict: Verdict, by_rule: Sequence[Sequence[Check]]) -> str:
    if not by_rule:
        return f"{MEANINGS[verdict]}."
    if verdict is Verdict.EXEMPT:
        rules = (own[0].rule for own in by_rule if own[0].rule.verdict is verdict or own is by_rule[0])
        return f"exempt by the {', and by the '.join(map(rule_in_sentence, rules))}."
    tests = "; and by the ".join(rule_in_sentence(own[0].rule) + _against(own) for own in by_rule)
    if not verdict.passes and verdict is not Verdict.EXCEEDS_LIMIT:
        return f"fails the {tests}, so further evaluation is needed."
    return f"evaluated, and found {'within' if verdict.passes else 'over'} the limit, by the {tests}."


def _against(checks: Sequence[Check]) -> str:
    limits = sorted({each.limit for each in checks if each.limit is not None})
    is_a_sum = any(each.tree.operator == "+" for each in gathered_by(checks[0]))
    if not limits or not (checks[0].unit.name or is_a_sum):
        return ""
    texts = list(dict.fromkeys(value_text(each, checks[0].unit) for each in limits))
    if len(texts) > _MOST_LIMITS:
        return f", against limits from {texts[0]} to {texts[-1]}"
    return f", against {'the limit' if len(texts) == 1 else 'the limits'} of {' and '.join(texts)}"
