"""Recompute a record under its own pins, and name what differs."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from rfrules.api import make_request
from rfrules.devices.files import Loaded
from rfrules.editions.catalogue import Catalogue
from rfrules.editions.selection import corrections
from rfrules.errors import Position
from rfrules.job import Job, prepare
from rfrules.reading.python_reader import read_python
from rfrules.reading.tree import text_at
from rfrules.review.differences import ABSENT, Comparison, Difference


class Verification(NamedTuple):
    differences: list[Difference]
    pins: list[str]
    verdict: str
    warnings: list[str]


def job_of_record(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Job:
    """The record's own input, under its own pins and options."""
    pins = [text_at(f"{each['edition']}#{each['digest']}", Position(name)) for each in record["assessments"]]
    request = make_request(None, record.get("options"), record.get("as_of"), catalogue)._replace(editions=pins)
    return prepare(Loaded(read_python(record["device"], f"{name}: device"), []), request)


def verify(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Verification:
    job = job_of_record(record, name, catalogue)
    fresh, revisions = job.record(), [task.edition.revision for task in job.tasks]
    warnings = [warning for revision in revisions for warning in corrections(catalogue, revision)]
    comparison = Comparison()
    differences = [*_editions_left_out(record, job), *comparison.compare(record, fresh, (), "")]
    if comparison.lacking:
        warnings.append(f"The record lacks these keys, so they were not compared: {', '.join(comparison.lacking)}.")
    return Verification(differences, [revision.pin for revision in revisions], fresh["verdict"], warnings)


def _editions_left_out(record: Mapping[str, Any], job: Job) -> Iterator[Difference]:
    asked = record.get("editions")
    revisions = [task.edition.revision for task in job.tasks]
    for spec in (asked or job.device.editions) if isinstance(asked, list) else ():
        if not any(revision.answers_to(str(spec)) for revision in revisions):
            yield Difference(f"the assessment under {spec}", ABSENT, "asked for by the input")
