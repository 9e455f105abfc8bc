"""What a rule comes to, and the ways in which an edition can fail to give a value."""

from typing import TYPE_CHECKING, NamedTuple

from rfrules.errors import Position
from rfrules.language.formula import Formula
from rfrules.language.lanes import NAN, SOUND, Flaw, Mask, Number
from rfrules.verdicts import Status

if TYPE_CHECKING:
    from rfrules.evaluation.calculator import Calculator


class Fault(NamedTuple):
    code: str
    message: str
    at: Position
    formulas: tuple[Formula, ...]
    frame: "Calculator | None" = None
    """Where it arose, if that is not the frame that reports it."""


class Outcome(NamedTuple):
    """A rule is not applicable where it has not passed, failed or lacked an input."""

    applies: Mask
    passed: Mask = False
    failed: Mask = False
    lacking: Mask = False
    fault: Flaw = SOUND
    value: Number = NAN
    limit: Number = NAN
    ratio: Number = NAN
    tested: Mask = False
    within: Mask = False
    """Where the test holds, whether or not that counts as a pass."""

    def where(self, status: Status) -> Mask:
        return self.passed if status is Status.PASS else self.failed if status is Status.FAIL else self.lacking

    @property
    def status(self) -> Status:
        """For a single row."""
        if self.passed or self.failed:
            return Status.PASS if self.passed else Status.FAIL
        return Status.INCOMPLETE if self.lacking else Status.NOT_APPLICABLE


def arithmetic_fault(formula: Formula) -> Fault:
    message = f"the formula '{formula.text}' divides by zero, or gives no finite real number"
    return Fault("arithmetic", message, formula.at, (formula,))
