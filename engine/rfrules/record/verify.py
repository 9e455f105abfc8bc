"""Recompute a record under its own pins, and name what differs."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, cast

from rfrules.derivation.assessments import AssessedDevice, Assessment, assess_job
from rfrules.devices.device_files import Loaded
from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.document import read_date
from rfrules.editions.selection import corrections, earlier_corrections, select
from rfrules.errors import InputError, Position, Problem, RecordDiffers
from rfrules.evaluation.job import Job, Request, note_on_defaults, prepare
from rfrules.files.python_reader import read_python, scalar_text
from rfrules.files.tree import text_at
from rfrules.notices import Code, Notice
from rfrules.record.differences import ABSENT, Comparison, Difference
from rfrules.record.own_editions import with_carried_editions
from rfrules.record.printer import record_of
from rfrules.record.sentences import Sentences
from rfrules.record.shape import AssessmentData, RecordData
from rfrules.record.stored import check_whole
from rfrules.verdicts import Verdict
from rfrules.version import __version__

_NEVER_COMPARED = ("the notes and warnings on how the input was read", "the places of rules in their files")
_AS_ONCE_WRITTEN = (
    "This record lists assumptions, steps and advice as rfrules did before version 0.3, when they did not always "
    "match what its verdict rests on. Assess its device again for a record in which they do."
)


@dataclass(frozen=True)
class Verification:
    name: str
    differences: Sequence[Difference]
    editions: Sequence[str]
    pins: Sequence[str]
    verdict: str
    """The recomputed one."""
    warnings: Sequence[str]
    not_compared: Sequence[str]
    not_bundled: Sequence[str] = ()
    """Those of the editions that someone other than rfrules has written."""

    @property
    def verified(self) -> bool:
        return not self.differences

    def to_dict(self) -> dict[str, Any]:
        return {
            "verified": self.verified,
            "verdict": self.verdict,
            "pins": list(self.pins),
            "warnings": list(self.warnings),
            "differences": [{key: str(value) for key, value in each._asdict().items()} for each in self.differences],
            "not_compared": list(self.not_compared),
            "not_bundled": list(self.not_bundled),
        }


class Vouched(NamedTuple):
    """A stored record as it may be shown."""

    record: RecordData
    recomputed: Sequence[Assessment]
    unverified: Sequence[AssessmentData]
    """Those whose editions are not at hand."""
    unchecked: Sequence[str]


class _Recomputed(NamedTuple):
    assessed: AssessedDevice
    on_the_choice: Mapping[str, Notice]
    differences: list[Difference]
    unchecked: list[str]
    warnings: list[str]


def verify(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Verification:
    catalogue = with_carried_editions(catalogue, record, name)
    assessed, _, differences, unchecked, warnings = _recompute(record, name, catalogue)
    revisions = [assessment.edition.revision for assessment in assessed.assessments]
    warnings += [notice.message for revision in revisions for notice in corrections(catalogue, revision)]
    names, pins = [revision.name for revision in revisions], [revision.pin for revision in revisions]
    own = [revision.name for revision in revisions if revision.own_parts()]
    not_compared = [*_NEVER_COMPARED, *unchecked]
    return Verification(name, differences, names, pins, str(assessed.verdict), warnings, not_compared, own)


def vouched_for(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Vouched:
    """The record, verified under each edition that is at hand. Raises RecordDiffers."""
    stored, catalogue = record["assessments"], with_carried_editions(catalogue, record, name)
    missing = [each for each in stored if not _is_at_hand(each, catalogue)]
    if missing:
        check_whole(record, name)
        worst = max((Verdict(each["verdict"]) for each in stored), key=lambda verdict: verdict.rank)
        if worst != record["verdict"]:
            raise _differs(name, [Difference("verdict", record["verdict"], worst)])
        if len(missing) == len(stored):
            return Vouched(cast(RecordData, record), (), missing, ())
    at_hand = [each for each in stored if all(each is not other for other in missing)]
    found = _recompute({**record, "assessments": at_hand}, name, catalogue, bool(missing))
    if found.differences:
        raise _differs(name, found.differences)
    # What is shown is the recomputation, so that no wording which could not be compared reaches a reader.
    assessments = []
    for old, new in zip(at_hand, found.assessed.assessments, strict=True):
        of_choice = [found.on_the_choice[text] for text in old["warnings"] if text in found.on_the_choice]
        assessments.append(replace(new, before=list(dict.fromkeys([*of_choice, *new.before]))))
    fresh = record_of(found.assessed._replace(assessments=assessments))
    renewed = dict(zip(map(id, at_hand), fresh["assessments"], strict=True))
    shown = {
        **fresh,
        "tool": {key: str(record.get("tool", {}).get(key, "")) for key in fresh["tool"]},
        "editions": [str(spec) for spec in record.get("editions", ())],
        "notes": [str(note) for note in record.get("notes", ())],
        "verdict": record["verdict"],
        "assessments": [renewed.get(id(each), each) for each in stored],
    }
    unchecked = list(found.unchecked)
    # The file that the input was read from is not in the record, so what is said about it cannot be recomputed.
    on_defaults = note_on_defaults(task.edition for task in found.assessed.job.tasks)
    if any(note != on_defaults for note in record.get("notes", ())):
        unchecked.append("its notes on how the input was read")
    if record.get("reading", {}).get("warnings"):
        unchecked.append("its warnings on how the table was read")
    return Vouched(cast(RecordData, shown), assessments, missing, unchecked)


def _is_at_hand(assessment: Mapping[str, Any], catalogue: Catalogue) -> bool:
    try:
        catalogue.resolve(f"{assessment['edition']}#{assessment['digest']}")
    except InputError:
        return False
    return True


def _differs(name: str, differences: Sequence[Difference]) -> RecordDiffers:
    message = "this record is not what its input gives under its pins, so it is not shown"
    first = Problem("differs", message, Position(name), "assess its device again")
    return RecordDiffers(first, *(Problem("differs", str(each), Position(name)) for each in differences))


def _recompute(record: Mapping[str, Any], name: str, catalogue: Catalogue, in_part: bool = False) -> _Recomputed:
    """With `in_part`, the record has further editions, and what only those declare cannot be judged."""
    at = Position(name)
    request = Request(
        catalogue,
        [text_at(f"{each['edition']}#{each['digest']}", at) for each in record["assessments"]],
        {str(key): scalar_text(choice, at) for key, choice in record.get("options", {}).items()},
        None if record.get("as_of") is None else read_date(record["as_of"], at),
        lenient=in_part,
    )
    job = prepare(Loaded(read_python(record["device"], f"{name}: device"), [], table=record.get("reading")), request)
    assessed, version = assess_job(job), str(record.get("tool", {}).get("version"))[:20]
    on_the_choice = {notice.message: notice for notice in _on_the_choice(record, job)}
    stored = {**record, "verdict": str(assessed.verdict)} if in_part else record

    def compared(assessments: Sequence[Assessment]) -> tuple[list[Difference], list[str]]:
        sentences = Sentences([task.edition for task in job.tasks], on_the_choice, version != __version__, in_part)
        fresh = record_of(assessed._replace(assessments=assessments))
        differences = [
            *(() if in_part else _editions_left_out(record, job)),
            *Comparison(sentences).compare(stored, fresh, (), ""),
        ]
        return differences, [f"{what}, as written by rfrules {version}" for what in sentences.unchecked]

    outcome, warnings = compared(assessed.assessments), []
    if outcome[0] and version != __version__ and not any("notices" in each for each in record["assessments"]):
        earlier = compared([replace(each, is_as_once_written=True) for each in assessed.assessments])
        if len(earlier[0]) < len(outcome[0]):
            outcome, warnings = earlier, [_AS_ONCE_WRITTEN]
    return _Recomputed(assessed, on_the_choice, *outcome, warnings)


def _on_the_choice(record: Mapping[str, Any], job: Job) -> Iterator[Notice]:
    """The warnings that depend on how an edition was named, or on which of its revisions had been published."""
    catalogue = job.request.catalogue
    for spec in record.get("editions") or job.device.editions:
        with suppress(InputError):
            notices = select(catalogue, str(spec), job.request.as_of).warnings
            yield from (notice for notice in notices if notice.code in (Code.ALSO_ACCEPTED, Code.SAME_DATE))
    for task in job.tasks:
        yield from earlier_corrections(catalogue, task.edition.revision)


def _editions_left_out(record: Mapping[str, Any], job: Job) -> Iterator[Difference]:
    revisions = [task.edition.revision for task in job.tasks]
    if not (asked := record.get("editions") or job.device.editions):
        # The defaults may have moved on since, but there was one for each authority.
        catalogue, covered = (
            open_catalogue(environment=False),
            {each.document.tree.get("default_for") for each in revisions},
        )
        asked = [name for name in catalogue.defaults() if catalogue.document(name).tree["default_for"] not in covered]
    for spec in asked:
        if not any(revision.answers_to(str(spec)) for revision in revisions):
            yield Difference(f"the assessment under {spec}", ABSENT, "asked for by the input")
