"""The verdicts, and what a single check can come to."""

from enum import StrEnum
from functools import cached_property


class Verdict(StrEnum):
    """The verdicts, mildest first."""

    EXEMPT = "exempt"
    COMPLIANT = "compliant"
    NOT_COVERED = "not-covered"
    INCOMPLETE = "incomplete"
    EVALUATION_REQUIRED = "evaluation-required"
    EXCEEDS_LIMIT = "exceeds-limit"

    @cached_property
    def rank(self) -> int:
        """The place in the order: a higher rank is a worse verdict."""
        return BY_RANK.index(self)

    @cached_property
    def passes(self) -> bool:
        return self in (Verdict.EXEMPT, Verdict.COMPLIANT)

    @cached_property
    def is_over_a_limit(self) -> bool:
        return self in (Verdict.EVALUATION_REQUIRED, Verdict.EXCEEDS_LIMIT)


BY_RANK = tuple(Verdict)


class Status(StrEnum):
    """The result of one rule for one source or group."""

    NOT_APPLICABLE = "not-applicable"
    PASS = "pass"
    INCOMPLETE = "incomplete"
    FAIL = "fail"

    @property
    def verb(self) -> str:
        """What a rule with this status does."""
        return {"not-applicable": "does not apply", "pass": "passes", "incomplete": "is incomplete", "fail": "fails"}[
            self
        ]
