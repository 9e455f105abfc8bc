"""Record a device under one edition, with its warnings and assumptions."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from rfrules.devices.model import Device
from rfrules.editions.analysis import VERDICT
from rfrules.editions.model import About, Checked, Notice
from rfrules.formulas.symbolic import choice_code
from rfrules.interpreter.evaluation import Evaluation, SourceResult, sound
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import SOUND
from rfrules.interpreter.wording import fill
from rfrules.record.shape import Assessment, Default, Note, group_name
from rfrules.tracing.entries import Mark, marks_of
from rfrules.tracing.results import Basis, Recorder

Names = dict[str, None]
"""Names in order, each once."""


def record_assessment(evaluation: Evaluation, device: Device, warnings: Sequence[str] = ()) -> Assessment:
    """`warnings` are those that arose before the evaluation, in the choice of editions and options."""
    edition, revision = evaluation.edition, evaluation.edition.revision
    recorder = Recorder(edition)
    sources = [recorder.source(result) for result in evaluation.sources]
    groups = [recorder.group(result) for result in evaluation.groups]
    bases = [(record["name"], basis) for record, basis in sources]
    defaults = _defaults(bases)
    bases += [(group_name(place), basis) for place, (_, basis) in enumerate(groups)]
    raised = raised_notices(evaluation, device, edition.warnings)
    marks: dict[Mark, Names] = {}
    for name, basis in bases:
        for mark in basis.marks:
            marks.setdefault(mark, {})[name] = None
    for (notice, _), names in raised.items():
        marks |= dict.fromkeys(marks_of(notice.name, notice.origin), names)
    unconfirmed, readings = (_notes(marks, readings=False), _notes(marks, readings=True)) if marks else ([], [])
    said = {message: names for (_, message), names in raised.items()}
    for result in evaluation.sources:
        for message in result.source.warnings:
            said.setdefault(message, {})[result.source.name] = None
    verdict = evaluation.verdict
    statements = raised_notices(evaluation, device, edition.statements) if verdict.passes else {}
    return {
        "edition": edition.name,
        "title": revision.document.title,
        "digest": revision.digest,
        "pin": revision.pin,
        "verdict": str(verdict),
        "options": dict(evaluation.options),
        "warnings": [
            *warnings,
            *device.warnings,
            *_option_warnings(evaluation),
            *(_about(message, names, evaluation) for message, names in said.items()),
            *_unconfirmed_warnings(unconfirmed, evaluation),
        ],
        "statements": [_about(message, names, evaluation) for (_, message), names in statements.items()],
        "defaults": defaults,
        "readings": readings,
        "unconfirmed": unconfirmed,
        "sources": [record for record, _ in sources],
        "groups": [record for record, _ in groups],
    }


def raised_notices(
    evaluation: Evaluation, device: Device, notices: Sequence[Notice]
) -> dict[tuple[Notice, str], Names]:
    """Each notice that holds somewhere, with its message, and the sources or groups for which it does."""
    if not notices:
        return {}
    sources = {
        each.source.name: ([point.frame for point in each.points], each.decision.verdict) for each in evaluation.sources
    }
    groups = {group_name(place): ([each.frame], each.decision.verdict) for place, each in enumerate(evaluation.groups)}
    for frames, verdict in (*sources.values(), *groups.values()):
        for frame in frames:
            frame.known[VERDICT] = float(choice_code(verdict)), SOUND
    raised: dict[tuple[Notice, str], Names] = {}
    for notice in notices:
        subjects = groups if notice.about is About.GROUP else sources
        hits = {name: message for name, (frames, _) in subjects.items() if (message := _message(notice, name, frames))}
        if notice.about is About.RADIOS_APART and hits:
            apart = _kept_apart([each for each in evaluation.sources if each.source.name in hits], device)
            hits = {name: message for name, message in hits.items() if name in apart}
        for name, message in hits.items():
            raised.setdefault((notice, message), {})[name] = None
    return raised


def _message(notice: Notice, name: str, frames: Sequence[Frame]) -> str:
    for frame in frames:
        if sound(frame, frame.holds(notice.when), name)[0]:
            return fill(frame, notice)
    return ""


def _kept_apart(results: Sequence[SourceResult], device: Device) -> set[str]:
    """Of these sources, those that share no group with one on another radio."""
    groups: dict[str, set[int]] = {result.source.name: set() for result in results}
    for place, group in enumerate(device.groups):
        for mode in (mode for name in group for mode in device.members[name] if mode in groups):
            groups[mode].add(place)
    alike: dict[frozenset[int], list[SourceResult]] = {}
    for result in results:
        alike.setdefault(frozenset(groups[result.source.name]), []).append(result)
    apart = set()
    for first, second in [*combinations(alike, 2), *((each, each) for each in alike if not each)]:
        pair = alike[first] + alike[second]
        if not first & second and len({result.source.radio for result in pair}) > 1:
            apart |= {result.source.name for result in pair}
    return apart


def _about(message: str, names: Iterable[str], evaluation: Evaluation) -> str:
    """The message, after the names that it concerns, unless it concerns just every source."""
    names = list(names)
    everyone = len(names) == len(evaluation.sources) and set(names) == {each.source.name for each in evaluation.sources}
    return message if everyone else f"{', '.join(names)}: {message}"


def _option_warnings(evaluation: Evaluation) -> list[str]:
    return [
        f"The option {name} is set to {choice}; the edition's default is {default}."
        for name, choice in evaluation.options.items()
        if choice != (default := evaluation.edition.options[name].default)
    ]


def _unconfirmed_warnings(notes: Sequence[Note], evaluation: Evaluation) -> list[str]:
    by_sources: dict[tuple[tuple[str, ...], str], list[str]] = {}
    for note in notes:
        by_sources.setdefault((tuple(note["sources"]), note["cite"]), []).append(note["name"])
    return [
        _about(
            f"The verdict rests on what is unconfirmed: {'; '.join(names)}{f' ({cite})' if cite else ''}.",
            sources,
            evaluation,
        )
        for (sources, cite), names in by_sources.items()
    ]


def _notes(marks: Mapping[Mark, Names], readings: bool) -> list[Note]:
    notes: dict[tuple[str, str], Note] = {}
    for (name, origin), sources in marks.items():
        if origin.reading if readings else origin.checked is Checked.UNCONFIRMED:
            text = origin.reading if readings else "No source for this could be opened."
            note: Note = {"name": name, "text": text, "cite": origin.cite, "location": origin.location, "sources": []}
            note = notes.setdefault((text, "" if readings else f"{name} {origin.location}"), note)
            note["sources"] = list(dict.fromkeys([*note["sources"], *sources]))
    return list(notes.values())


def _defaults(bases: Sequence[tuple[str, Basis]]) -> list[Default]:
    found: dict[str, Default] = {}
    for name, basis in bases:
        steps = [entry.step for chain in basis.chains for entry in chain.values()]
        for key, value in {step["input"]: step["given"] for step in steps if step and "default" in step}.items():
            found.setdefault(key, {"input": key, "value": value, "sources": []})["sources"].append(name)
    return list(found.values())
