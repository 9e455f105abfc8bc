"""What to do next, where a verdict is no pass."""

from rfrules.derivation.assessments import Assessment
from rfrules.explanation.conditions import reason


def next_steps(assessment: Assessment) -> list[str]:
    """What to do for the sources and groups that did not pass, after the reason where no value shows it."""
    names: dict[str, list[str]] = {}
    for derivation in (each for each in assessment.derivations() if not each.verdict.passes):
        reasons = "; ".join(dict.fromkeys(reason(check) for check in derivation.checks if check.is_blocked))
        names.setdefault(". ".join(filter(None, (reasons, derivation.next_step))), []).append(derivation.label)
    return [f"{', '.join(labels)}: {step}" for step, labels in names.items()]
