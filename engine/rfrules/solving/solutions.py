"""Solve for one input: for the whole device, or for each source in turn."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

from rfrules.derivation.assessments import option_warnings
from rfrules.devices.device import Source, device_name
from rfrules.editions.edition import Edition, Input, Scope
from rfrules.errors import refuse, suggest
from rfrules.evaluation.conclusion import conclude
from rfrules.evaluation.job import Job, Task
from rfrules.evaluation.provenance import Provenances
from rfrules.evaluation.results import Evaluation, GroupResult, Result, SourceResult
from rfrules.files.tree import Text
from rfrules.progress import progress
from rfrules.record.shape import amount_data
from rfrules.solving.search import End, passing_ranges
from rfrules.solving.sweep import Finding
from rfrules.solving.trials import Trial, Trials
from rfrules.units.registry import Unit
from rfrules.verdicts import Verdict

_UNCONFIRMED: WeakKeyDictionary[Result, list[str]] = WeakKeyDictionary()
"""The answer for each source needs this of all the others."""


@dataclass(frozen=True)
class Solution:
    edition: Edition
    source: str | None
    """None for the whole device."""
    position: str | None
    """None for all."""
    declared: Input
    given_in: Unit | None
    least: bool
    """Whether all larger values pass, rather than all smaller ones."""
    passes: bool
    value: float | None
    """None if no value passes, or if every one does and the input has no end."""
    bounded: bool
    """Whether anything fails beyond the value."""
    rule: str | None
    binds: str | None
    """The source or group that fails first or, if no value passes, fails throughout."""
    others: Sequence[tuple[float, float]]
    notes: Sequence[str]

    def to_dict(self) -> dict[str, object]:
        unit = self.declared.unit
        return {
            "edition": self.edition.name,
            "source": self.source,
            "position": self.position,
            "input": self.declared.name,
            "result": ("least" if self.least else "greatest") if self.bounded else "any" if self.passes else "none",
            "value": None if self.value is None else amount_data(self.value, unit),
            "rule": self.rule,
            "binds": self.binds,
            "also_passes": [[amount_data(end, unit) for end in ends] for ends in self.others],
            "notes": list(self.notes),
        }


@dataclass(frozen=True)
class Solutions:
    device: str
    goal: Verdict
    solutions: Sequence[Solution]
    notes: Sequence[str]
    warnings: Sequence[str]

    @property
    def passes(self) -> bool:
        """Whether each has an answer."""
        return all(each.passes for each in self.solutions)

    def to_dict(self) -> dict[str, Any]:
        solutions = [each.to_dict() for each in self.solutions]
        return {"solutions": solutions, "notes": list(self.notes), "warnings": list(self.warnings)}


def solve(job: Job, name: Text, source: Text | None, goal: Verdict) -> Solutions:
    numeric = {each.name: None for task in job.tasks for each in task.edition.inputs.values() if each.is_number}
    if name not in numeric:
        raise refuse("unknown-name", "no chosen edition has such a numeric input", name.at, suggest(name, numeric))
    if source is not None and source not in job.device.members:
        hint = suggest(source, job.device.members)
        raise refuse("unknown-name", "there is no such transmitter or radio", source.at, hint)
    _check_not_counted(job, name, source)
    solutions: list[Solution] = []
    warnings = job.warnings()
    for task in (task for task in job.tasks if name in task.edition.inputs):
        base = conclude(task.evaluate(for_record=False)).evaluation
        solutions += _solutions(task, base, task.edition.inputs[name], source, goal)
        warnings += [notice.message for notice in option_warnings(base)]
    return Solutions(device_name(job.device.tree), goal, solutions, job.notes, list(dict.fromkeys(warnings)))


def _check_not_counted(job: Job, name: Text, source: str | None) -> None:
    """A factor that a table's power already holds would be applied a second time, and the answer be too high."""
    subjects = job.device.members[source] if source else job.counted
    if counted := [each for each in subjects if name in job.counted.get(each, ())]:
        message = f"the power of '{counted[0]}' is given with the {name} already counted in it"
        raise refuse("conflict", message, name.at, f"give the power without the {name}, or solve for the power")


def _solutions(task: Task, base: Evaluation, declared: Input, name: Text | None, goal: Verdict) -> Iterator[Solution]:
    results = base.sources
    if declared.role == "distance" or declared.scope is Scope.DEVICE:
        if name is not None:
            raise refuse("conflict", f"{declared.name} is solved for the whole device", name.at, "leave it out")
        for position in task.device.positions or (None,):
            here = [each for each in results if each.position == position]
            yield _solution(Trials(base, declared, here, goal), None, position)
        return
    subjects: dict[str, list[SourceResult]] = {}
    for each in results:
        if name is None or each.name in task.device.members[name]:  # the modes of a radio get one value together
            subjects.setdefault(str(name or each.name), []).append(each)
    for subject, modes in progress(subjects.items(), "Solving"):
        for position, own in _by_position(task.edition, declared, modes).items():
            kinds = {_as_given(task.edition, declared, mode.source) for mode in own}
            if len(kinds) > 1:
                message = f"the modes of {subject} give different kinds of {declared.name}"
                raise refuse("conflict", message, hint="name one mode")
            yield _solution(Trials(base, kinds.pop(), own, goal), subject, position)


def _by_position(edition: Edition, declared: Input, modes: list[SourceResult]) -> dict[str | None, list[SourceResult]]:
    """An input that differs between positions is solved at each; any other, for all of them at once."""
    related = [
        each.name
        for each in edition.inputs.values()
        if each is declared or each.fields or (each.one_of and each.one_of == declared.one_of)
    ]
    texts = {(mode.name, *(own.text() for key, own in mode.source.given.items() if key in related)) for mode in modes}
    if len(texts) == len({mode.name for mode in modes}):
        return {None: modes}
    return {each.position: [mode for mode in modes if mode.position == each.position] for each in modes}


def _as_given(edition: Edition, declared: Input, source: Source) -> Input:
    """Of a set of alternatives, such as the kinds of power, the one that the source gives."""
    if declared.needs and declared.needs not in source.given and not declared.one_of:
        message = f"'{source.name}' has no {declared.needs}, so {declared.name} plays no part"
        raise refuse("missing-key", message, hint="name another input")
    given = (edition.inputs[name] for name in source.given)
    own = next((own for own in given if declared.one_of and own.one_of == declared.one_of), declared)
    if own.is_number:
        return own
    for each in (edition.inputs.get(key) for key, field in own.fields.items() if field.required):
        if each and each.one_of == own.one_of:
            return each
    raise refuse("conflict", f"'{source.name}' gives {own.name}, which is no single number", hint="name another input")


def _solution(trials: Trials, source: str | None, position: str | None) -> Solution:
    declared = trials.declared
    ranges, scan = passing_ranges(trials)
    least = bool(declared.safer_higher)
    possible = [value for value, finding in scan.items() if finding is not Finding.REFUSED] or list(scan)
    lowest_passes, highest_passes = (scan[value] is Finding.PASSES for value in (possible[0], possible[-1]))
    if declared.role != "distance" and lowest_passes != highest_passes:
        least = highest_passes  # with a radiated power, more gain is safer, whatever the edition says of gain
    safest, passes = (possible[-1], highest_passes) if least else (possible[0], lowest_passes)
    end: End | None = None
    if passes:
        end = ranges.pop().low if least else ranges.pop(0).high
    is_open = end is not None and end.beyond is None and not (declared.minimum if least else declared.maximum)
    inside = trials.run(end.inside if end else safest)
    if end:
        trials.check_bounds(inside)
    beyond = trials.run(end.beyond) if end and end.beyond is not None else inside
    binds, rule = (None, None) if is_open else _binding(trials, inside, beyond)
    given = trials.subjects[0].source.given.get(declared.name)
    notes = [*inside.notes, *_unconfirmed(trials, inside)] if end else []
    if beyond.finding is Finding.REFUSED and end:
        notes.append(f"No rule fails beyond this {declared.name}, but the edition refuses it as impossible.")
    return Solution(
        edition=trials.base.edition,
        source=source,
        position=position,
        declared=declared,
        given_in=given.amounts[0].unit if given and given.amounts else None,
        least=least,
        passes=passes,
        value=end.inside if end and not is_open else None,
        bounded=bool(end and end.beyond is not None),
        rule=rule,
        binds=binds,
        others=[(each.low.inside, each.high.inside) for each in ranges],
        notes=[*notes, *_on_measurements(trials, beyond, found=end is not None)],
    )


def _on_measurements(trials: Trials, beyond: Trial, found: bool) -> Iterator[str]:
    name = trials.declared.name
    for result in beyond.outrun if found else trials.subjects:
        if measured := " and ".join(trials.measurements(result.source)):
            own = trials.given(result.source)
            made_at = f"the {name} {own.text(trials.declared.is_band)}" if own else f"a {name} that is not given"
            yield (
                f"The {measured} of {result.label} stands for {made_at}. It is kept as it is for a safer value, and "
                "vouches for no other: measure again at the new one."
            )


def _unconfirmed(trials: Trials, trial: Trial) -> list[str]:
    assert trial.changed
    results = [*conclude(trial.changed).evaluation.results, *trials.untouched]
    names = dict.fromkeys(name for result in results for name in _unconfirmed_in(result))
    return [f"This rests on what is unconfirmed: {'; '.join(names)}."] if names else []


def _unconfirmed_in(result: Result) -> list[str]:
    if result not in _UNCONFIRMED:
        marks = Provenances(readings=False).of_result(result)
        _UNCONFIRMED[result] = [mark.name for mark in marks if mark.is_unconfirmed]
    return _UNCONFIRMED[result]


def _binding(trials: Trials, inside: Trial, beyond: Trial) -> tuple[str | None, str | None]:
    """The source or group that does worst just beyond the answer, and the rule that it stops meeting there."""
    if inside.changed is None or beyond.changed is None:
        return None, None
    at_answer: Mapping[str, Result] = {each.label: each for each in (*inside.changed.results, *trials.untouched)}
    outside = [*beyond.changed.results, *trials.untouched]
    failing = [each for each in outside if each.decision.rank > trials.goal.rank]
    # A group fails with any of its sources, so a source that fails is the cause.
    causes = [each for each in failing if not isinstance(each, GroupResult)] or failing or beyond.outrun or outside
    cause = max(causes, key=_ratio)
    is_overridden = any(cause.decision.rule == place for place, _ in cause.level.overriding) and cause in failing
    named = cause if is_overridden else at_answer[cause.label]
    return cause.label, named.decision.rule_name(named.level)


def _ratio(result: Result) -> float:
    return math.inf if math.isnan(result.decision.ratio) else float(result.decision.ratio)
