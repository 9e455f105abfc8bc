"""Choose the rules that a verdict stands or falls with, and the one of them that gives its margin."""

import math

from rfrules.derivation.checks import Check
from rfrules.derivation.derivations import Derivation
from rfrules.editions.edition import Rule
from rfrules.evaluation.results import Point
from rfrules.explanation.terms import gathered_by
from rfrules.verdicts import Status, Verdict


def leading_check(derivation: Derivation) -> Check | None:
    """The deciding rule; but for a group that did not pass, a later one that only lacked a term."""
    deciding, checks = derivation.deciding, derivation.checks
    if derivation.source or derivation.verdict is not Verdict.EVALUATION_REQUIRED:
        return deciding
    lacking = next((check for check in checks if check.is_blocked and members_without_term(check)), None)
    is_overridden = deciding and lacking and checks.index(deciding) > checks.index(lacking)
    return deciding if is_overridden or not lacking else lacking


def checks_that_count(derivation: Derivation) -> list[Check]:
    """The leading rule, any that passes a part of the band which that one does not, and each test that had to hold."""
    leading = leading_check(derivation)
    return [
        *filter(None, [leading]),
        *_for_the_rest_of_the_band(derivation, leading),
        *_overriding(derivation, leading),
    ]


def tightest_check(derivation: Derivation, of_widest: bool = False) -> Check | None:
    """The test with least to spare, of all that give the verdict together.

    With `of_widest`, any other rule that gives the same verdict alone may take the place of the deciding one.
    """
    leading = leading_check(derivation)
    if not leading or leading.ratio is None:
        return leading
    if not derivation.verdict.passes:
        also_failing = [check for check in _overriding(derivation, leading) if check.status is Status.FAIL]
        return max(
            [leading, *(check for check in also_failing if check.rule.if_fails is derivation.verdict)], key=_ratio
        )
    if of_widest and derivation.source and not leading.rule.overrides:
        alike = [check for check in derivation.checks if check.rule.verdict is derivation.verdict]
        whole = [check for check in alike if check.status is Status.PASS and not check.elsewhere]
        if widest := min(whole, key=_ratio, default=None):
            return max([widest, *_overriding(derivation, widest)], key=_ratio)
    return max(checks_that_count(derivation), key=_ratio)


def members_without_term(check: Check) -> list[str]:
    terms = (term for aggregate in gathered_by(check) for term in aggregate.terms)
    return list(dict.fromkeys(term.label for term in terms if not term.step.has_value))


def _ratio(check: Check) -> float:
    return check.ratio if check.is_decided and check.ratio is not None else -math.inf


def _overriding(derivation: Derivation, beside: Check | None) -> list[Check]:
    checks = (check for check in derivation.checks if check.rule.overrides and check is not beside)
    return [check for check in checks if check.outcome.tested or check.status is not Status.NOT_APPLICABLE]


def _for_the_rest_of_the_band(derivation: Derivation, leading: Check | None) -> list[Check]:
    """Each such rule is shown where it has least to spare."""
    rules, tightest = derivation.result.level.rules, dict[Rule, Point]()
    for point in sorted(derivation.result.points, key=lambda point: float(point.decision.ratio)):
        is_covered = leading and point.frame.outcome(leading.rule).passed
        if point.decision.verdict.passes and not is_covered and point.decision.rule >= 0:
            tightest[rules[int(point.decision.rule)]] = point
    return [
        derivation.check_at(rule, point) for rule, point in tightest.items() if not (leading and rule is leading.rule)
    ]
