"""Whether the transmitters of a report pass when they are recomputed."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.auditing.claims import Claim, Recomputer, subjects_of
from rfrules.devices.device_files import ReportReading, Taken
from rfrules.verdicts import Verdict

_FAILING = (Verdict.EVALUATION_REQUIRED, Verdict.EXCEEDS_LIMIT)


class Recomputed(NamedTuple):
    of: str
    edition: str
    verdict: Verdict | None
    """None where the report lacks an input for it."""
    lacking: Sequence[str] = ()


class Conclusion(NamedTuple):
    stated: Taken | None
    verdicts: Sequence[Recomputed]
    """Of the transmitters and sums that have a checked result."""

    @property
    def failing(self) -> list[Recomputed]:
        return [each for each in self.verdicts if each.verdict in _FAILING]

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
        return {"stated": self.stated, "passes": self.passes, "verdicts": verdicts}


def recomputed_conclusion(claims: Sequence[Claim], report: ReportReading, recomputer: Recomputer) -> Conclusion:
    """Each is judged under the editions that give its results. A power is the same under all, so it names none."""
    by_subject: dict[tuple[str, ...], list[Claim]] = {}
    for claim in claims:
        by_subject.setdefault(tuple(claim.entry.listed("of")), []).append(claim)
    verdicts = []
    for names, own in by_subject.items():
        telling = [each for each in own if each.entry["figure"] not in each.task.edition.inputs] or own[:1]
        lacking = sorted({name for each in names for name in report.lacking.get(each, ())})
        for claim in {each.task.edition: each for each in reversed(telling)}.values():
            evaluation = recomputer.evaluation(claim.task, None, None)
            assert evaluation
            worst = max((each.decision.verdict for each in subjects_of(evaluation, claim)), key=lambda each: each.rank)
            verdicts.append(Recomputed(" + ".join(names), claim.task.edition.name, None if lacking else worst, lacking))
    return Conclusion(report.conclusion, verdicts)
