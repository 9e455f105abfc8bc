"""Record a device under one edition, with its warnings and assumptions."""

from collections.abc import Iterable, Mapping, Sequence

from rfrules.interpreter.findings import Conclusion
from rfrules.interpreter.reliance import Mark
from rfrules.interpreter.results import Evaluation
from rfrules.record.shape import Assessment, Default, Note
from rfrules.tracing.results import Recorder

Names = dict[str, None]
"""Names in order, each once."""


def record_assessment(conclusion: Conclusion, warnings: Sequence[str] = ()) -> Assessment:
    """`warnings` are those that arose before the evaluation, in the choice of editions and options."""
    evaluation, findings = conclusion.evaluation, conclusion.findings
    revision, recorder = evaluation.edition.revision, Recorder(evaluation.edition, conclusion.reliances)
    sources = [recorder.source(result, findings[result]) for result in evaluation.sources]
    groups = [recorder.group(result, findings[result]) for result in evaluation.groups]
    marks = _marks(conclusion)
    unconfirmed = _notes({mark: names for mark, names in marks.items() if mark.is_unconfirmed}, readings=False)
    said: dict[str, Names] = {}
    for raised in conclusion.warnings:
        said[raised.message] = {each.name: None for each in raised.subjects}
    for result in evaluation.sources:
        for message in result.source.warnings:
            said.setdefault(message, {})[result.name] = None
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
            *(_about(message, names, evaluation) for message, names in said.items()),
            *_unconfirmed_warnings(unconfirmed, evaluation),
        ],
        "statements": [
            _about(raised.message, (each.name for each in raised.subjects), evaluation)
            for raised in conclusion.statements
        ],
        "defaults": _defaults(evaluation, recorder),
        "readings": _notes({mark: names for mark, names in marks.items() if mark.origin.reading}, readings=True),
        "unconfirmed": unconfirmed,
        "sources": sources,
        "groups": groups,
    }


def option_warnings(evaluation: Evaluation) -> list[str]:
    return [
        f"The option {name} is set to {choice}; the edition's default is {default}."
        for name, choice in evaluation.options.items()
        if choice != (default := evaluation.edition.options[name].default)
    ]


def _marks(conclusion: Conclusion) -> dict[Mark, Names]:
    marks: dict[Mark, Names] = {}
    for result, findings in conclusion.findings.items():
        for mark in findings.marks:
            marks.setdefault(mark, {})[result.name] = None
    for notice, _, subjects in conclusion.warnings:
        if notice.origin.is_marked:
            marks.setdefault(Mark(notice.name, notice.origin), {}).update({each.name: None for each in subjects})
    return marks


def _about(message: str, names: Iterable[str], evaluation: Evaluation) -> str:
    """The message, after the names that it concerns, unless it concerns just every source."""
    names = list(names)
    everyone = len(names) == len(evaluation.sources) and set(names) == {each.name for each in evaluation.sources}
    return message if everyone else f"{', '.join(names)}: {message}"


def _unconfirmed_warnings(notes: Sequence[Note], evaluation: Evaluation) -> list[str]:
    by_sources: dict[tuple[tuple[str, ...], str], list[str]] = {}
    for note in notes:
        by_sources.setdefault((tuple(note["sources"]), note["cite"]), []).append(note["name"])
    warnings = []
    for (sources, cite), names in by_sources.items():
        what = "; ".join(names) + (f" ({cite})" if cite else "")
        warnings.append(_about(f"The verdict rests on what is unconfirmed: {what}.", sources, evaluation))
    return warnings


def _notes(marks: Mapping[Mark, Names], readings: bool) -> list[Note]:
    notes: dict[tuple[str, str], Note] = {}
    for (name, origin), sources in marks.items():
        text = origin.reading if readings else "No source for this could be opened."
        note: Note = {"name": name, "text": text, "cite": origin.cite, "location": origin.location, "sources": []}
        note = notes.setdefault((text, "" if readings else f"{name} {origin.location}"), note)
        note["sources"] = list(dict.fromkeys([*note["sources"], *sources]))
    return list(notes.values())


def _defaults(evaluation: Evaluation, recorder: Recorder) -> list[Default]:
    found: dict[str, Default] = {}
    for result in evaluation.sources:
        steps = [entry.step for chain in recorder.chains[result] for entry in chain.values()]
        for key, value in {step["input"]: step["given"] for step in steps if step and "default" in step}.items():
            found.setdefault(key, {"input": key, "value": value, "sources": []})["sources"].append(result.name)
    return list(found.values())
