"""Recompute a record under its own pins, and name what differs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

from rfrules.devices.device_files import Loaded
from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.document import PIN_DIGITS, read_date
from rfrules.editions.selection import corrections
from rfrules.errors import InputError, Position, Problem, RecordDiffers
from rfrules.evaluation.job import Job, Request, Task, prepare
from rfrules.files.python_reader import read_python, scalar_text
from rfrules.files.tree import text_at
from rfrules.record.differences import ABSENT, Comparison, Difference
from rfrules.record.sentences import Wording
from rfrules.record.shape import RecordData
from rfrules.record.stored import check_whole
from rfrules.verdicts import Verdict
from rfrules.version import __version__

_NEVER_COMPARED = ("the notes on how the input was read", "the places of rules in their files")


@dataclass(frozen=True)
class Verification:
    name: str
    differences: Sequence[Difference]
    pins: Sequence[str]
    verdict: str
    """The recomputed one."""
    warnings: Sequence[str]
    not_compared: Sequence[str]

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
        }


class Vouched(NamedTuple):
    record: RecordData
    tasks: Sequence[Task]
    unverified: Sequence[str]
    unchecked: Sequence[str]


class _Recomputed(NamedTuple):
    job: Job
    fresh: RecordData
    differences: list[Difference]
    unchecked: list[str]


def verify(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Verification:
    job, fresh, differences, unchecked = _recompute(record, name, catalogue)
    revisions = [task.edition.revision for task in job.tasks]
    warnings = [warning for revision in revisions for warning in corrections(catalogue, revision)]
    pins = [revision.pin for revision in revisions]
    return Verification(name, differences, pins, fresh["verdict"], warnings, [*_NEVER_COMPARED, *unchecked])


def vouched_for(record: Mapping[str, Any], name: str, catalogue: Catalogue) -> Vouched:
    """A stored record as it may be shown: verified under each edition that is at hand. Raises RecordDiffers."""
    stored = record["assessments"]
    missing = [each for each in stored if not _is_at_hand(each, catalogue)]
    pins = [f"{each['edition']}#{each['digest'][:PIN_DIGITS]}" for each in missing]
    if missing:
        check_whole(record, name)
        worst = max((Verdict(each["verdict"]) for each in stored), key=lambda verdict: verdict.rank)
        if worst != record["verdict"]:
            raise _differs(name, [Difference("verdict", record["verdict"], worst)])
        if len(missing) == len(stored):
            return Vouched(cast(RecordData, record), (), pins, ())
    at_hand = [each for each in stored if all(each is not other for other in missing)]
    job, fresh, differences, unchecked = _recompute({**record, "assessments": at_hand}, name, catalogue, bool(missing))
    if differences:
        raise _differs(name, differences)
    # What is shown is the recomputation, so that no wording which could not be compared reaches a reader.
    renewed = {
        id(old): new | {"warnings": list(dict.fromkeys([*old["warnings"], *new["warnings"]]))}
        for old, new in zip(at_hand, fresh["assessments"], strict=True)
    }
    shown = {
        **fresh,
        "tool": {key: str(record.get("tool", {}).get(key, "")) for key in fresh["tool"]},
        "editions": [str(spec) for spec in record.get("editions", ())],
        "notes": [str(note) for note in record.get("notes", ())],
        "verdict": record["verdict"],
        "assessments": [renewed.get(id(each), each) for each in stored],
    }
    return Vouched(cast(RecordData, shown), job.tasks, pins, unchecked)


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
    job = prepare(Loaded(read_python(record["device"], f"{name}: device"), [], reading=record.get("reading")), request)
    fresh, version = job.record(), record.get("tool", {}).get("version")
    wording = Wording([task.edition for task in job.tasks], may_differ=version != __version__, in_part=in_part)
    comparison = Comparison(wording)
    stored = {**record, "verdict": fresh["verdict"]} if in_part else record
    differences = [*(() if in_part else _editions_left_out(record, job)), *comparison.compare(stored, fresh, (), "")]
    unchecked = [f"{what}, as written by rfrules {str(version)[:20]}" for what in wording.unchecked]
    return _Recomputed(job, fresh, differences, unchecked)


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
