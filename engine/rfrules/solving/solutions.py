"""Solve for one input: for the whole device, or for each source in turn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rfrules.devices.model import Source
from rfrules.editions.model import Edition, Input, Scope
from rfrules.errors import Position, refuse, suggest
from rfrules.interpreter.evaluation import Evaluation
from rfrules.job import Job, Task
from rfrules.record.shape import group_name
from rfrules.solving.search import End, passing_ranges
from rfrules.solving.trials import Trial, Trials
from rfrules.tracing.assessment import record_assessment
from rfrules.tracing.entries import quantity
from rfrules.units.registry import Unit
from rfrules.verdicts import Verdict


@dataclass(frozen=True)
class Solution:
    edition: Edition
    source: str | None
    """None for the whole device."""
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
            "input": self.declared.name,
            "result": ("least" if self.least else "greatest") if self.bounded else "any" if self.passes else "none",
            "value": None if self.value is None else quantity(self.value, unit),
            "rule": self.rule,
            "binds": self.binds,
            "also_passes": [[quantity(end, unit) for end in ends] for ends in self.others],
            "notes": list(self.notes),
        }


def solve(job: Job, name: str, source: str | None, goal: Verdict) -> list[Solution]:
    numeric = {each.name: None for task in job.tasks for each in task.edition.inputs.values() if not each.choices}
    if name not in numeric:
        raise refuse(
            "unknown-name",
            "no chosen edition has such a numeric input",
            Position(f"--for {name}"),
            suggest(name, numeric),
        )
    if source is not None and source not in job.device.members:
        raise refuse(
            "unknown-name",
            "there is no such transmitter or radio",
            Position(f"--source {source}"),
            suggest(source, job.device.members),
        )
    return [
        each
        for task in job.tasks
        if name in task.edition.inputs
        for each in _solutions(task, task.edition.inputs[name], source, goal)
    ]


def _solutions(task: Task, declared: Input, name: str | None, goal: Verdict) -> Iterator[Solution]:
    base = task.evaluate()
    if declared.role == "distance" or declared.scope is Scope.DEVICE:
        if name is not None:
            raise refuse(
                "conflict",
                f"{declared.name} is solved for the whole device",
                Position(f"--source {name}"),
                "leave it out",
            )
        yield _solution(Trials(task, base, declared, task.sources, goal), None)
        return
    subjects = {each.name: [each] for each in task.sources}
    if name is not None:  # the modes of a radio are given one value together
        subjects = {name: [each for each in task.sources if each.name in task.device.members[name]]}
    for subject, sources in subjects.items():
        own = {_as_given(task.edition, declared, source) for source in sources}
        if len(own) > 1:
            raise refuse(
                "conflict", f"the modes of {subject} give different kinds of {declared.name}", hint="name one mode"
            )
        yield _solution(Trials(task, base, own.pop(), sources, goal), subject)


def _as_given(edition: Edition, declared: Input, source: Source) -> Input:
    """Of a set of alternatives, such as the kinds of power, the one that the source gives."""
    if declared.needs and declared.needs not in source.given and not declared.one_of:
        raise refuse(
            "missing-key",
            f"'{source.name}' has no {declared.needs}, so {declared.name} plays no part",
            hint="name another input",
        )
    return next(
        (own for name in source.given if declared.one_of and (own := edition.inputs[name]).one_of == declared.one_of),
        declared,
    )


def _solution(trials: Trials, source: str | None) -> Solution:
    declared = trials.declared
    ranges, scan = passing_ranges(trials)
    least = scan[-1].passes and not scan[0].passes if declared.safer_higher is None else declared.safer_higher
    passes = scan[-1 if least else 0].passes
    end: End | None = None
    if passes:
        end = ranges.pop()[0] if least else ranges.pop(0)[1]
    is_open = end is not None and end.beyond is None and not (declared.minimum if least else declared.maximum)
    inside = end.inside if end else scan[-1 if least else 0]
    binds, rule = _binding(inside, (end and end.beyond) or inside, trials.goal)
    given = trials.sources[0].given.get(declared.name)
    return Solution(
        edition=trials.task.edition,
        source=source,
        declared=declared,
        given_in=given.value[0].unit if given and not isinstance(given.value, str) else None,
        least=least,
        passes=passes,
        value=end.inside.value if end and not is_open else None,
        bounded=bool(end and end.beyond),
        rule=None if is_open else rule,
        binds=None if is_open else binds,
        others=[(low.inside.value, high.inside.value) for low, high in ranges],
        notes=[*inside.notes, *_unconfirmed(inside, trials.task)] if end else [],
    )


def _unconfirmed(trial: Trial, task: Task) -> list[str]:
    notes = record_assessment(trial.evaluation, task.device)["unconfirmed"] if trial.evaluation else []
    names = dict.fromkeys(note["name"] for note in notes)
    return [f"This rests on what is unconfirmed: {'; '.join(names)}."] if names else []


def _binding(inside: Trial, beyond: Trial, goal: Verdict) -> tuple[str | None, str | None]:
    """The source or group that does worst just beyond the answer, and the rule by which it passes at the answer."""
    if inside.evaluation is None:
        return None, None
    outside, sources = _standings(beyond.evaluation or inside.evaluation), len(inside.evaluation.sources)
    failing = [place for place, (_, rank, _, _) in enumerate(outside) if rank > goal.rank]
    # A group fails with any of its sources, so a source that fails is the cause.
    causes = [place for place in failing if place < sources] or failing or range(len(outside))
    place = max(causes, key=lambda place: outside[place][2])
    name, _, _, rule = _standings(inside.evaluation)[place]
    return name, rule


def _standings(evaluation: Evaluation) -> list[tuple[str, int, float, str | None]]:
    """For each source and group: its name, the rank of its verdict, its ratio and its rule."""
    edition = evaluation.edition
    named = [(each.source.name, edition.source, each.decision) for each in evaluation.sources]
    named += [(group_name(place), edition.group, each.decision) for place, each in enumerate(evaluation.groups)]
    return [
        (name, own.rank, math.inf if math.isnan(own.ratio) else own.ratio, own.rule_name(level))
        for name, level, own in named
    ]
