"""Records: show one, make an exhibit of it, and verify it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.util import find_spec
from typing import IO, Any, cast

from rfrules.api.editions import PathLike, Rules, load_rules
from rfrules.errors import Position, refuse, suggest
from rfrules.evaluation.curves import curves
from rfrules.evaluation.job import Job, Task
from rfrules.files.access import File, read_file
from rfrules.hints import Call, Hint
from rfrules.record import verify as verifying
from rfrules.record.attached import attached_record, is_pdf
from rfrules.record.json_text import copied, json_text
from rfrules.record.shape import RecordData
from rfrules.record.stored import MAX_RECORD_BYTES, checked_record, parse_record
from rfrules.render.page import Style
from rfrules.verdicts import Verdict
from rfrules.views.dossier import Dossier
from rfrules.views.explanation import explanation
from rfrules.views.narrowing import Focus

_PAGES = "the pages of the PDF, which were not read: only its attached record was checked"
REPORTS = {"html": (), "pdf": ("typst",), "docx": ("docx", "typst")}
"""The formats of the exhibit, each with the packages that it needs."""


class Record:
    """The verdict on a device, with every step that led to it."""

    def __init__(self, data: Mapping[str, Any], rules: Rules = (), name: str = "record") -> None:
        """A stored record. It is verified, under `rules`, before it is explained or made into a report."""
        self._data, self._rules, self._name = cast(RecordData, data), rules, name
        self._tasks: Sequence[Task] | None = None

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any source or group, under any of the editions. It equals its text, as in "exempt"."""
        return Verdict(self._data["verdict"])

    def to_dict(self) -> dict[str, Any]:
        """A fresh copy of the record, as schemas/record.schema.json describes it."""
        return copied(self._data)  # type: ignore[no-any-return]

    def to_json(self) -> str:
        """The text that `rfrules assess --format json` prints."""
        return json_text(self._data)

    def explain(self, source: str | None = None, everything: bool = False) -> str:
        """How the verdict is derived: for the device, or for one transmitter, radio or group."""
        return explanation(dossier_of(self), Focus(source), everything, Style())

    def report(self, format: str = "pdf", everything: bool = False) -> bytes:
        """The exhibit for a filing."""
        return exhibit_of(self, format, everything)[0]

    def __repr__(self) -> str:
        return f"<Record: {self.verdict} under {', '.join(each['edition'] for each in self._data['assessments'])}>"

    def __reduce__(self) -> tuple[type["Record"], tuple[RecordData]]:
        return Record, (self._data,)  # compiled editions cannot be pickled


def recorded(job: Job) -> Record:
    record = Record(job.record(), job.request.catalogue)
    record._tasks = job.tasks
    return record


def verify(record: Record | Mapping[str, Any] | PathLike | IO[bytes], rules: Rules = ()) -> verifying.Verification:
    """Recompute a record from its own input, under its own pins, and name what differs."""
    name, data = "record", record
    if isinstance(record, Record):
        name, data, rules = record._name, record._data, rules or record._rules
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


def dossier_of(record: Record) -> Dossier:
    """What the views show. Raises RecordDiffers for a stored record that does not verify."""
    if record._tasks is not None:
        return Dossier(record._data, record._tasks)
    stored = checked_record(record._data, record._name)
    return Dossier(*verifying.vouched_for(stored, record._name, load_rules(record._rules)))


def check_report(format: str) -> None:
    """Raises InputError if such a report cannot be written."""
    if format not in REPORTS:
        raise refuse("value", f"there is no report in '{format}'", Position("format"), suggest(str(format), REPORTS))
    if not all(map(find_spec, REPORTS[format])):
        hint = 'in a clone of rfrules, run: pip install ".[report]"'
        raise refuse("missing-extra", f"{format.upper()} reports need the extra 'report'", hint=hint)


def exhibit_of(record: Record, format: str, everything: bool) -> tuple[bytes, list[str]]:
    """The report, and what its reader should be warned of."""
    from rfrules.views.report.writing import write_exhibit

    check_report(format)
    return write_exhibit(with_curves(record), format, everything)


def is_record(file: File) -> bool:
    return is_pdf(file) or parse_record(file) is not None


def with_curves(record: Record) -> Dossier:
    dossier = dossier_of(record)
    assessments = {each["digest"]: each for each in dossier.record["assessments"]}
    drawn = {
        task.edition.name: curves(task.edition, task.options, task.sources, assessments[task.edition.revision.digest])
        for task in dossier.tasks
    }
    return dossier._replace(curves=drawn)
