"""Read a device's claims, and recompute their figures under the given inputs or under slightly different ones."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rfrules.devices.device import Given, group_name
from rfrules.devices.input_parser import read_input
from rfrules.editions.edition import Figure
from rfrules.errors import InputError, Problems, refuse, suggest
from rfrules.evaluation.conclusion import least_favourable
from rfrules.evaluation.job import Job, Task, declared_names
from rfrules.evaluation.results import Evaluation, Point, Result
from rfrules.files.tree import Map, Text
from rfrules.hints import Call, Hint
from rfrules.units.numbers import SpellingError
from rfrules.units.spelling import Amount, Form
from rfrules.units.values import read_value
from rfrules.verdicts import Verdict

_VARIANTS: WeakKeyDictionary[Task, dict[object, Task]] = WeakKeyDictionary()


class Claim(NamedTuple):
    entry: Map
    task: Task
    modes: Sequence[str]
    """The transmitters that it is about; none for a group."""
    group: int | None
    figure: Figure | None
    """None, like `printed`, if the edition has no such figure."""
    printed: Amount | None

    @property
    def other_choice(self) -> tuple[str, str] | None:
        """The input and the choice that this figure alone was calculated for, if the report does not name it."""
        if not self.entry.flag("unstated"):
            return None
        inputs = self.task.edition.inputs
        given = ((name, text) for name, text in self.entry.get("given", {}).items() if name in inputs)
        return next(((str(name), str(text)) for name, text in given if inputs[name].choices), None)

    @property
    def position(self) -> str | None:
        return str(self.entry["position"]).strip() if "position" in self.entry else None


def read_claims(job: Job) -> list[list[Claim]]:
    """Each claim, under each edition that it may be meant for."""
    tree, problems, claims = job.device.tree, Problems(), []
    if not tree.get("claims") and job.table:
        if job.unchecked or job.report:
            return []
        raise refuse(
            "missing-key",
            "the table prints no results to audit",
            tree.at,
            Hint("for a verdict, use ", Call("assess", "assess")),
        )
    if not tree.get("claims"):
        hint = "add them as in `claims: [{of: BLE, figure: power, value: 0.95 mW}]`"
        raise refuse("missing-key", "the device has no claims to audit", tree.at, hint)
    for entry in tree["claims"]:
        with problems:
            claims.append(claims_of(entry, job))
    problems.raise_any()
    return claims


class Recomputer:
    """Evaluates a task with one option or input changed, each variant once."""

    def __init__(self) -> None:
        self.evaluation = cache(self._evaluation)
        self.alone = cache(_alone)

    def value(
        self, claim: Claim, figure: Figure, option: tuple[str, str] | None = None, choice: tuple[str, str] | None = None
    ) -> float | None:
        evaluation = self.evaluation(claim.task, option, choice)
        return value_in(figure, subjects_of(evaluation, claim)) if evaluation else None

    def _evaluation(
        self, task: Task, option: tuple[str, str] | None, choice: tuple[str, str] | None
    ) -> Evaluation | None:
        if option:
            task = replace(task, options={**task.options, option[0]: option[1]})
        if choice:
            given: Mapping[str, Given] = {choice[0]: Given(choice[1], None)}
            task = replace(task, sources=[replace(source, given={**source.given, **given}) for source in task.sources])
        try:
            return task.evaluate()
        except InputError:
            if option or choice:
                return None  # a fault of the edition under a reading that nobody chose
            raise


def _alone(task: Task, name: str) -> Task:
    """With only one transmitter, so that trying it with other inputs is quick."""
    sources = [each for each in task.sources if each.name == name]
    return replace(task, sources=sources, device=task.device._replace(groups=()))


def other_options(task: Task) -> list[tuple[str, str]]:
    """Each choice of an option that the task does not make."""
    options = task.edition.options.items()
    return [(name, choice) for name, each in options for choice in each.choices if choice != task.options[name]]


def subjects_of(evaluation: Evaluation, claim: Claim) -> Sequence[Result]:
    """Without a position, at all of them."""
    names = [(False, name) for name in claim.modes] if claim.group is None else [(True, group_name(claim.group))]
    return [
        each for name in names for each in evaluation.by_name.get(name, ()) if claim.position in (None, each.position)
    ]


def value_in(figure: Figure, results: Sequence[Result], points: Sequence[Point] = ()) -> float | None:
    """None also where a source or group does worse at a position without the figure than at any with it."""
    results = [each for each in results if figure in each.level.figures]
    ranks: dict[str, dict[bool, int]] = {}
    for result in (each for each in results if each.position is not None and not points):
        has_figure, of_subject = least_favourable(figure, [result]) is not None, ranks.setdefault(result.name, {})
        of_subject[has_figure] = max(int(result.decision.rank), of_subject.get(has_figure, 0))
    if any(len(own) > 1 and own[False] > max(own[True], Verdict.COMPLIANT.rank) for own in ranks.values()):
        return None
    found = least_favourable(figure, results, points)
    return found.value if found else None


def claims_of(entry: Map, job: Job) -> list[Claim]:
    """A table does not say which edition its results are for."""
    tasks = job.tasks if "cell" in entry and "edition" not in entry else [_task(entry, job)]
    for name in (*entry.listed("without"), *entry.get("given", ())):
        if not any(name in task.edition.inputs for task in job.tasks):
            hint = suggest(name, job.tasks[0].edition.inputs)
            raise refuse("unknown-name", f"there is no input '{name}'", name.at, hint)
    without, given = tuple(entry.listed("without")), tuple(entry.get("given", {}).items())
    return [_claim(entry, job, with_other_inputs(task, without, given)) for task in tasks]


def with_other_inputs(task: Task, without: tuple[str, ...], given: tuple[tuple[str, Text], ...]) -> Task:
    """The task with some inputs left out, and others changed in every source."""
    if not without and not given:
        return task
    known, inputs = _VARIANTS.setdefault(task, {}), task.edition.inputs
    if (without, given) not in known:
        changed = {name: read_input(inputs[name], text).given for name, text in given if name in inputs}
        sources = [
            replace(source, given={name: own for name, own in source.given.items() if name not in without} | changed)
            for source in task.sources
        ]
        known[without, given] = replace(task, sources=sources)
    return known[without, given]


def _claim(entry: Map, job: Job, task: Task) -> Claim:
    device, name = job.device, entry["figure"]
    names = [each.strip() for each in entry.listed("of")]
    group = next(
        (
            place
            for place, each in enumerate(device.groups)
            if isinstance(entry["of"], list) and set(each) == set(names)
        ),
        None,
    )
    if group is None and len(names) > 1:
        raise refuse(
            "unknown-name", "these are not a group of the device", entry["of"].at, "list them as under simultaneous"
        )
    modes = (
        [] if group is not None else [names[0]] if names[0] in device.members[names[0]] else device.members[names[0]]
    )
    figure = next(
        (each for each in task.edition.source.figures + task.edition.group.figures if each.name == name), None
    )
    if figure is None and name not in (known := declared_names(job.request.catalogue, "figures")):
        raise refuse("unknown-name", f"no edition has the figure '{name}'", name.at, suggest(name, known))
    return Claim(entry, task, modes, group, figure, _printed(entry, figure) if figure else None)


def _printed(entry: Map, figure: Figure) -> Amount:
    try:
        spelled = read_value(
            entry["value"], figure.unit, Form.GAIN if figure.unit.name in ("dBi", "dBd") else Form.MEASURE
        )
        if spelled.bound or spelled.tolerance or spelled.at:
            raise SpellingError("a claim is one number with its unit")
    except SpellingError as error:
        raise refuse(
            error.code, f"{figure.name}: {error}", entry["value"].at, error.hint or "copy it as printed"
        ) from None
    return spelled.amounts[0]


def _task(entry: Map, job: Job) -> Task:
    names = [task.edition.name for task in job.tasks]
    if "edition" not in entry:
        if len(job.tasks) > 1:
            raise refuse(
                "missing-key", "this claim does not say its edition", entry.at, f"add one of: {', '.join(names)}"
            )
        return job.tasks[0]
    spec = entry["edition"].strip()
    matching = [task for task in job.tasks if task.edition.revision.answers_to(spec)]
    if len(matching) != 1:
        raise refuse(
            "unknown-edition", f"'{spec}' is not one of the chosen editions", entry["edition"].at, suggest(spec, names)
        )
    return matching[0]
