"""Records: show one, make an exhibit of it, and verify it."""

import os
from collections.abc import Mapping
from dataclasses import replace
from importlib.util import find_spec
from typing import IO, Any, cast

from rfrules.api.editions import PathLike, Rules, load_rules
from rfrules.derivation.assessments import AssessedDevice, assess_job
from rfrules.errors import InputError, Position, refuse, suggest
from rfrules.evaluation.job import Job
from rfrules.explanation.narrowing import Focus
from rfrules.explanation.report_context import ReportContext, fresh_context, stored_context
from rfrules.files.access import File, read_file
from rfrules.hints import Call, Hint
from rfrules.record import verify as verifying
from rfrules.record.attached import attached_record, is_pdf
from rfrules.record.json_text import copied, json_text
from rfrules.record.printer import record_of
from rfrules.record.shape import RecordData
from rfrules.record.stored import MAX_RECORD_BYTES, checked_record, parse_record
from rfrules.render.page import Style
from rfrules.verdicts import Verdict

_PAGES = "the pages of the PDF, which were not read: only its attached record was checked"
REPORTS = {"html": (), "pdf": ("typst",), "docx": ("docx", "typst")}
"""The formats of the exhibit, each with the packages that it needs."""


class Record:
    """The verdict on a device, with every step that led to it."""

    def __init__(self, data: Mapping[str, Any], rules: Rules = (), name: str = "record") -> None:
        """A stored record. It is verified, under `rules`, before it is explained or made into a report."""
        self._stored, self._rules, self._name = cast(RecordData, data), rules, name
        self._assessed: AssessedDevice | None = None
        """A fresh record has this in the place of stored data, and is printed from it when that is asked for."""

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any source or group, under any of the editions. It equals its text, as in "exempt"."""
        return self._assessed.verdict if self._assessed else Verdict(self._stored["verdict"])

    def to_dict(self) -> dict[str, Any]:
        """A fresh copy of the record, as schemas/record.schema.json describes it."""
        return cast(dict[str, Any], record_of(self._assessed) if self._assessed else copied(self._stored))

    def to_json(self) -> str:
        """The text that `rfrules assess --format json` prints."""
        return json_text(for_json(self))

    def explain(self, source: str | None = None, everything: bool = False) -> str:
        """How the verdict is derived: for the device, or for one transmitter, radio or group."""
        from rfrules.explanation.explain import explanation  # a verdict need not wait for these to load
        from rfrules.render.to_text import to_text

        return to_text(explanation(context_of(self), Focus(source), everything), Style())

    def report(self, format: str = "pdf", everything: bool = False) -> bytes:
        """The exhibit for a filing."""
        return exhibit_of(self, format, everything)[0]

    def __repr__(self) -> str:
        if self._assessed:
            names = [assessment.edition.name for assessment in self._assessed.assessments]
        else:
            names = [assessment["edition"] for assessment in self._stored["assessments"]]
        return f"<Record: {self.verdict} under {', '.join(names)}>"

    def __reduce__(self) -> tuple[type["Record"], tuple[dict[str, Any]]]:
        return Record, (self.to_dict(),)  # compiled editions cannot be pickled


def recorded(job: Job) -> Record:
    record = Record({}, job.request.catalogue)
    record._assessed = assess_job(job)
    return record


def for_json(record: Record) -> RecordData:
    """The record for `json_pieces`, which prints a fresh one source by source."""
    return record_of(record._assessed, in_pieces=True) if record._assessed else record._stored


def verify(record: Record | Mapping[str, Any] | PathLike | IO[bytes], rules: Rules = ()) -> verifying.Verification:
    """Recompute a record from its own input, under its own pins, and name what differs."""
    name, data = "record", record
    if isinstance(record, Record):
        name, data, rules = record._name, record.to_dict(), rules or record._rules
    elif isinstance(record, str | os.PathLike | File) or hasattr(record, "read"):
        file = record if isinstance(record, File) else read_file(record, MAX_RECORD_BYTES)  # type: ignore[arg-type]
        if is_pdf(file):
            found = verify(attached_record(file), rules)  # type: ignore[arg-type]
            return replace(found, not_compared=[_PAGES, *found.not_compared])
        if (stored := parse_record(file)) is None:
            hint = Hint("a record is the JSON that ", Call("assess --format json", "assess"), " gives")
            raise refuse("schema", "this is not a record", Position(file.name), hint)
        name, data = file.name, stored
    return verifying.verify(checked_record(data, name), name, load_rules(rules))


def context_of(record: Record) -> ReportContext:
    """What there is to show. Raises RecordDiffers for a stored record that does not verify."""
    if record._assessed:
        return fresh_context(record._assessed)
    stored = checked_record(record._stored, record._name)
    return stored_context(verifying.vouched_for(stored, record._name, load_rules(record._rules)))


def check_report(format: str) -> None:
    """Raises InputError if such a report cannot be written."""
    if format not in REPORTS:
        raise refuse("value", f"there is no report in '{format}'", Position("format"), suggest(str(format), REPORTS))
    if not all(map(find_spec, REPORTS[format])):
        hint = 'in a clone of rfrules, run: pip install ".[report]"'
        raise refuse("missing-extra", f"{format.upper()} reports need the extra 'report'", hint=hint)


def exhibit_of(record: Record, format: str, everything: bool) -> tuple[bytes, list[str]]:
    """The report, and what its reader should be warned of."""
    from rfrules.explanation.exhibit.writing import write_exhibit

    check_report(format)
    return write_exhibit(context_of(record), format, everything)


def is_record(file: File) -> bool:
    """A PDF that carries none is a filed report."""
    if not is_pdf(file):
        return parse_record(file) is not None
    try:
        return bool(attached_record(file))
    except InputError:
        return False
