"""All that an explanation or an exhibit has to go on."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from rfrules.derivation.assessments import AssessedDevice, Assessment
from rfrules.devices.device import device_name
from rfrules.devices.device_files import TableReading
from rfrules.editions.document import PIN_DIGITS
from rfrules.files.tree import plain
from rfrules.record.printer import record_of
from rfrules.record.shape import AssessmentData, RecordData
from rfrules.record.verify import Vouched
from rfrules.verdicts import Verdict
from rfrules.version import __version__


class Outcome(NamedTuple):
    """The verdict under one edition."""

    title: str
    pin: str
    digest: str
    verdict: Verdict


class ReportContext(NamedTuple):
    device: Mapping[str, Any]
    """As it was given."""
    notes: Sequence[str]
    table: TableReading | None
    tool: str
    assessments: Sequence[Assessment]
    record: Callable[[], RecordData]
    unverified: Sequence[AssessmentData] = ()
    """The parts of a stored record whose editions are not at hand. They can only be printed as they stand."""
    unchecked: Sequence[str] = ()
    """Wording in a stored record that differs from today's."""

    @property
    def name(self) -> str:
        return device_name(self.device)

    @property
    def outcomes(self) -> list[Outcome]:
        revisions = ((each.edition.revision, each.verdict) for each in self.assessments)
        return [
            *(
                Outcome(revision.document.title, revision.pin, revision.digest, verdict)
                for revision, verdict in revisions
            ),
            *(
                Outcome(each["title"], each["pin"], each["digest"], Verdict(each["verdict"]))
                for each in self.unverified
            ),
        ]

    @property
    def verdict(self) -> Verdict:
        return max((outcome.verdict for outcome in self.outcomes), key=lambda verdict: verdict.rank)

    @property
    def caveat(self) -> str:
        if pins := ", ".join(f"{each['edition']}#{each['digest'][:PIN_DIGITS]}" for each in self.unverified):
            return f"UNVERIFIED: this is a stored record, and could not be recomputed, since {pins} is not at hand."
        return f"This stored record was verified, except for {'; '.join(self.unchecked)}." if self.unchecked else ""


def fresh_context(assessed: AssessedDevice) -> ReportContext:
    job, tool = assessed.job, f"rfrules {__version__}"
    return ReportContext(
        plain(job.device.tree), job.notes, job.table, tool, assessed.assessments, lambda: record_of(assessed)
    )


def stored_context(vouched: Vouched) -> ReportContext:
    record, recomputed, unverified, unchecked = vouched
    tool = f"{record['tool']['name']} {record['tool']['version']}"
    return ReportContext(
        record["device"],
        record["notes"],
        record.get("reading"),
        tool,
        recomputed,
        lambda: record,
        unverified,
        unchecked,
    )
