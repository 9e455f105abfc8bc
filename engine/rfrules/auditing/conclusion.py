"""Whether the transmitters of a report pass when they are recomputed."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.auditing.claims import Claim, Recomputer, subjects_of
from rfrules.devices.device_files import ReportReading, Taken
from rfrules.verdicts import Verdict


class Recomputed(NamedTuple):
    of: str
    edition: str
    verdict: Verdict | None
    """None where the report lacks an input for it, or does not state one plainly."""
    lacking: Sequence[str] = ()
    needs: tuple[str, str] | None = None
    """An input and its choice, which the report speaks of, and without which it would not pass."""


class Conclusion(NamedTuple):
    stated: Taken | None
    verdicts: Sequence[Recomputed]
    """Of the transmitters and sums that have a checked result."""
    reservation: str = ""
    """Why the device as a whole may not pass, although these do."""

    @property
    def failing(self) -> list[Recomputed]:
        return [each for each in self.verdicts if each.verdict and each.verdict.is_over_a_limit]

    @property
    def undecided(self) -> list[Recomputed]:
        return [each for each in self.verdicts if not each.verdict or not (each.verdict.passes or each in self.failing)]

    @property
    def passes(self) -> bool | None:
        """None where that cannot be told."""
        return False if self.failing else None if self.undecided or not self.verdicts else True

    def to_dict(self) -> dict[str, object]:
        verdicts = [
            {"of": each.of, "edition": each.edition, "verdict": each.verdict and str(each.verdict)}
            for each in self.verdicts
        ]
        reservation = self.reservation if self.passes and self.reservation else None
        return {"stated": self.stated, "passes": self.passes, "verdicts": verdicts, "reservation": reservation}


def recomputed_conclusion(claims: Sequence[Claim], report: ReportReading, recomputer: Recomputer) -> Conclusion:
    """Each is judged under the editions that give its results. A power is the same under all, so it names none."""
    by_subject: dict[tuple[str, ...], list[Claim]] = {}
    for claim in claims:
        by_subject.setdefault(tuple(claim.entry.listed("of")), []).append(claim)
    verdicts, has_results = [], any(map(_is_telling, claims))
    for names, own in by_subject.items():
        telling = [each for each in own if _is_telling(each)] or ([] if has_results else own[:1])
        lacking = sorted({name for each in names for name in report.lacking.get(each, ())})
        for claim in {each.task.edition: each for each in reversed(telling)}.values():
            worst = _verdict(claim, recomputer)
            choices = report.named_choices.items() if worst.is_over_a_limit else ()
            needs = next((each for each in choices if _verdict(claim, recomputer, each).passes), None)
            may_pass_if_averaged = not worst.passes and any(each in report.averaged_somehow for each in names)
            open_inputs = [*lacking, "duty cycle"] if may_pass_if_averaged else lacking
            verdict = None if open_inputs or needs else worst
            verdicts.append(Recomputed(" + ".join(names), claim.task.edition.name, verdict, open_inputs, needs))
    return Conclusion(report.conclusion, verdicts, report.reservation)


def _verdict(claim: Claim, recomputer: Recomputer, choice: tuple[str, str] | None = None) -> Verdict:
    is_known = choice and choice[0] in claim.task.edition.inputs
    evaluation = recomputer.evaluation(claim.task, None, choice if is_known else None)
    verdicts = [each.decision.verdict for each in subjects_of(evaluation, claim)] if evaluation else []
    return max(verdicts, key=lambda each: each.rank, default=Verdict.INCOMPLETE)


def _is_telling(claim: Claim) -> bool:
    return claim.entry["figure"] not in claim.task.edition.inputs
