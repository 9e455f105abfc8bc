"""Record a device under one edition, with its warnings and assumptions."""

from collections.abc import Mapping, Sequence

from rfrules.evaluation.conclusion import Conclusion
from rfrules.evaluation.provenance import Mark
from rfrules.evaluation.results import Evaluation, Result
from rfrules.evaluation.subjects import about, names_of
from rfrules.progress import progress
from rfrules.record.shape import Assessment, Default, Note
from rfrules.tracing.results import Recorder

Subjects = dict[Result, None]
"""Sources and groups in order, each once."""


def record_assessment(conclusion: Conclusion, warnings: Sequence[str] = ()) -> Assessment:
    """`warnings` are those that arose before the evaluation, in the choice of editions and options."""
    evaluation, findings = conclusion.evaluation, conclusion.findings
    revision, recorder = evaluation.edition.revision, Recorder(evaluation.edition, conclusion.provenances)
    recorder.tracers.is_frugal = evaluation.is_large
    sources = [recorder.source(result, findings[result]) for result in progress(evaluation.sources, "Recording")]
    groups = [recorder.group(result, findings[result]) for result in evaluation.groups]
    marks = _marks(conclusion)
    unconfirmed = _notes({mark: own for mark, own in marks.items() if mark.is_unconfirmed}, evaluation, readings=False)
    readings = _notes({mark: own for mark, own in marks.items() if mark.origin.reading}, evaluation, readings=True)
    said = {raised.message: dict.fromkeys(raised.subjects) for raised in conclusion.warnings}
    for result in evaluation.sources:
        for message in result.source.warnings:
            said.setdefault(message, {})[result] = None
    return {
        "edition": revision.name,
        "title": revision.document.title,
        "digest": revision.digest,
        "pin": revision.pin,
        "verdict": str(evaluation.verdict),
        "options": dict(evaluation.options),
        "warnings": [
            *warnings,
            *evaluation.device.warnings,
            *option_warnings(evaluation),
            *(about(message, subjects, evaluation) for message, subjects in said.items()),
            *_unconfirmed_warnings(unconfirmed, evaluation),
        ],
        "statements": [about(raised.message, raised.subjects, evaluation) for raised in conclusion.statements],
        "defaults": _defaults(evaluation, recorder),
        "readings": [note for note, _ in readings],
        "unconfirmed": [note for note, _ in unconfirmed],
        "sources": sources,
        "groups": groups,
    }


def option_warnings(evaluation: Evaluation) -> list[str]:
    return [
        f"The option {name} is set to {choice}; the edition's default is {default}."
        for name, choice in evaluation.options.items()
        if choice != (default := evaluation.edition.options[name].default)
    ]


def _marks(conclusion: Conclusion) -> dict[Mark, Subjects]:
    marks: dict[Mark, Subjects] = {}
    for result, findings in conclusion.findings.items():
        for mark in findings.marks:
            marks.setdefault(mark, {})[result] = None
    for notice, _, subjects in conclusion.warnings:
        if notice.origin.is_marked:
            marks.setdefault(Mark(notice.name, notice.origin), {}).update(dict.fromkeys(subjects))
    return marks


def _unconfirmed_warnings(notes: Sequence[tuple[Note, Subjects]], evaluation: Evaluation) -> list[str]:
    alike: dict[tuple[tuple[Result, ...], str], list[str]] = {}
    for note, subjects in notes:
        alike.setdefault((tuple(subjects), note["cite"]), []).append(note["name"])
    warnings = []
    for (results, cite), names in alike.items():
        what = "; ".join(names) + (f" ({cite})" if cite else "")
        warnings.append(about(f"The verdict rests on what is unconfirmed: {what}.", results, evaluation))
    return warnings


def _notes(marks: Mapping[Mark, Subjects], evaluation: Evaluation, readings: bool) -> list[tuple[Note, Subjects]]:
    notes: dict[tuple[str, str], tuple[Note, Subjects]] = {}
    for (name, origin), subjects in marks.items():
        text = origin.reading if readings else "No source for this could be opened."
        note: Note = {"name": name, "text": text, "cite": origin.cite, "location": origin.location, "sources": []}
        note, own = notes.setdefault((text, "" if readings else f"{name} {origin.location}"), (note, {}))
        own.update(subjects)
        note["sources"] = names_of(own, evaluation)
    return list(notes.values())


def _defaults(evaluation: Evaluation, recorder: Recorder) -> list[Default]:
    found = recorder.defaults.items()
    return [{"input": key, "value": value, "sources": names_of(own, evaluation)} for (key, value), own in found]
