"""The verdicts, and what a single check can come to."""

from enum import StrEnum


class Verdict(StrEnum):
    """The verdicts, mildest first."""

    EXEMPT = "exempt"
    COMPLIANT = "compliant"
    NOT_COVERED = "not-covered"
    INCOMPLETE = "incomplete"
    EVALUATION_REQUIRED = "evaluation-required"
    EXCEEDS_LIMIT = "exceeds-limit"

    @property
    def rank(self) -> int:
        """The place in the order: a higher rank is a worse verdict."""
        return _RANKS[self]

    @property
    def passes(self) -> bool:
        return self in (Verdict.EXEMPT, Verdict.COMPLIANT)


BY_RANK = tuple(Verdict)
_RANKS = {verdict: rank for rank, verdict in enumerate(BY_RANK)}


class Status(StrEnum):
    """The result of one rule for one source or group."""

    NOT_APPLICABLE = "not-applicable"
    PASS = "pass"
    INCOMPLETE = "incomplete"
    FAIL = "fail"
