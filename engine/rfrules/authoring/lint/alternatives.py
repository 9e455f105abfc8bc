"""Find two rules that read as two tests which must both hold, although either passes a source alone."""

from collections.abc import Iterator
from itertools import combinations

from rfrules.authoring.lint.sample_inputs import Probes
from rfrules.editions.edition import Rule
from rfrules.errors import Problem
from rfrules.language.lanes import both
from rfrules.verdicts import Verdict

_HINT = (
    "if both must hold, give one of them `overrides: true` and an `if_fails`, and take its `verdict` out; "
    "if either is enough, add `passes_alone: true`"
)


def either_passes(probes: Probes, file: str) -> Iterator[Problem]:
    """One of the two must stand in this file."""
    frame, edition = probes.frame(), probes.edition
    for level in (edition.source, edition.group):
        rules = [each for each in level.rules if each.test and each.verdict and not each.passes_alone]
        for pair in (each for each in combinations(rules, 2) if _look_like_one_rule(*each)):
            own = [each for each in pair if each.origin.at.file == file]
            if any(each.overrides and each not in own for each in pair):
                continue  # such as an inherited measurement, which takes the place of a calculation
            for passing, failing in (pair, pair[::-1]) if own else ():
                if (
                    not failing.overrides
                    and both(frame.outcome(passing).passed, frame.outcome(failing).failed) is not False
                ):
                    message = f"a pass of {passing.name} is enough, even where {failing.name} fails"
                    yield Problem("either", message, own[-1].origin.at, _HINT, "warning")
                    break


def _look_like_one_rule(first: Rule, second: Rule) -> bool:
    """Exemptions are alternatives, unless they share their clause and their conditions. Limits never are."""
    if first.verdict is not second.verdict:
        return False
    conditions = [{each.when.text.replace(" ", "") for each in rule.applies} for rule in (first, second)]
    is_one_clause = first.origin.cite == second.origin.cite and conditions[0] == conditions[1]
    return is_one_clause or first.verdict is Verdict.COMPLIANT or bool(first.if_fails or second.if_fails)
