"""Choose editions and options, and bind a device to them, so that it is ready to be evaluated."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from rfrules.devices.binding import bind, unused_keys
from rfrules.devices.device import Device, Source
from rfrules.devices.device_files import Loaded, ReportReading, TableReading, Unchecked
from rfrules.devices.input_parser import read_choice
from rfrules.devices.structure import read_structure
from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import LIST_EDITIONS, Catalogue
from rfrules.editions.edition import Edition
from rfrules.editions.selection import select
from rfrules.errors import InputError, Problem, Problems, refuse, suggest
from rfrules.evaluation.evaluate import evaluate, refusals
from rfrules.evaluation.open_bounds import check_bounds
from rfrules.evaluation.results import Evaluation, Result
from rfrules.files.tree import Map, Text
from rfrules.hints import Hint, Setting
from rfrules.notices import Code, Notice

_NOT_USED = "is not used by the chosen editions, and has no effect."


class Request(NamedTuple):
    """What the caller asks for, beside the device."""

    catalogue: Catalogue
    editions: Sequence[str] = ()
    options: Mapping[str, str] = {}
    as_of: date | None = None
    lenient: bool = False
    """Whether inputs and options that no available edition declares are passed over."""


class Chosen(NamedTuple):
    edition: Edition
    warnings: list[Notice]


@dataclass(frozen=True, eq=False)
class Task:
    """A device, ready to be evaluated under one edition."""

    edition: Edition
    options: Mapping[str, str]
    device: Device
    sources: Sequence[Source]
    warnings: Sequence[Notice]

    def evaluate(self, for_record: bool = True) -> Evaluation:
        """Raises InputError."""
        edition, options, device = self.edition, self.options, self.device

        def again(sources: Sequence[Source]) -> Sequence[Result]:
            return evaluate(edition, options, device, sources, for_record=False).results

        evaluation = evaluate(edition, options, device, self.sources, for_record)
        check_bounds(edition, options, self.sources, evaluation.results, again)
        return evaluation


class Job(NamedTuple):
    request: Request
    device: Device
    tasks: Sequence[Task]
    notes: Sequence[str]
    counted: Mapping[str, Collection[str]] = {}
    table: TableReading | None = None
    unchecked: Sequence[Unchecked] = ()
    report: ReportReading | None = None

    def warnings(self) -> list[str]:
        """Those that arose in reading the device and choosing its editions."""
        notices = [notice for task in self.tasks for notice in (*task.warnings, *self.device.warnings)]
        general = dict.fromkeys(notice.for_a_table if self.table else notice.message for notice in notices)
        subjects: dict[Notice, dict[str, None]] = {}
        for source in (source for task in self.tasks for source in task.sources):
            for notice in source.warnings:
                subjects.setdefault(notice, {})[source.name] = None
        return [*general, *(notice._replace(subjects=tuple(names)).message for notice, names in subjects.items())]


def prepare(loaded: Loaded, request: Request) -> Job:
    """Raises InputError with every fault of the input."""
    problems = Problems()
    device = read_structure(loaded.tree, problems)
    chosen: list[Chosen] = []
    with problems:
        chosen = choose_editions(request, device.editions)
    if not chosen:
        problems.raise_any()
    if loaded.table:
        of_table = [Notice(Code.TABLE, sentence) for sentence in loaded.table["warnings"]]
        chosen = [Chosen(edition, [*warnings, *of_table]) for edition, warnings in chosen]
    try:
        job = bind_job(device, chosen, request, loaded.notes, problems)
    except InputError as error:
        raise InputError(*(_for_a_table(error.problems, chosen, loaded) if loaded.table else error.problems)) from None
    return job._replace(counted=loaded.counted, table=loaded.table, unchecked=loaded.unchecked, report=loaded.report)


def _for_a_table(problems: Sequence[Problem], chosen: Sequence[Chosen], loaded: Loaded) -> Iterator[Problem]:
    """What no row has is said once, with a way out that a table has."""
    examples = {name: declared.example for edition, _ in reversed(chosen) for name, declared in edition.inputs.items()}
    said = set()
    for problem in problems:
        if not examples.get(problem.lacks):
            yield problem
        elif problem.lacks not in said:
            said.add(problem.lacks)
            setting = Setting("settings", examples[problem.lacks], problem.lacks)
            found = loaded.passed_over.get(problem.lacks, "")
            yield replace(problem, hint=Hint("give it in a column, or for all rows as in ", setting, found))


def bind_job(
    device: Device, chosen: Sequence[Chosen], request: Request, notes: Sequence[str], problems: Problems
) -> Job:
    editions, catalogue = [each.edition for each in chosen], request.catalogue
    asked = {**device.options, **request.options}
    strangers = Problems() if request.lenient else problems
    remarks = _check_options(asked, editions, catalogue, strangers)
    used = {name: None for edition in editions for name in edition.inputs}
    unused = unused_keys(device, used, lambda: {**used, **declared_names(catalogue, "inputs")}, strangers)
    remarks += [Notice(Code.INPUT_UNUSED, f"The input {name} {_NOT_USED}") for name in unused]
    tasks = []
    for edition, warnings in chosen:
        options = _options_for(edition, asked, problems)
        sources = bind(device, edition, problems)
        problems.extend(problem for source in sources for _, problem in refusals(edition, options, source))
        ignored = {name: None for name in edition.ignored if any(name in source.given for source in sources)}
        sentences = [f"No rule of {edition.name} uses {name}, so it has no effect there." for name in ignored]
        of_ignored = [Notice(Code.INPUT_IGNORED, sentence) for sentence in sentences]
        tasks.append(Task(edition, options, device, sources, [*warnings, *remarks, *of_ignored]))
    problems.raise_any()
    if not request.editions and not device.editions:
        notes = [*notes, note_on_defaults(editions)]
    return Job(request, device, tasks, notes)


def note_on_defaults(editions: Iterable[Edition]) -> str:
    return f"No edition was named, so the defaults are used: {', '.join(each.name for each in editions)}."


def choose_editions(request: Request, named: Sequence[str] = ()) -> list[Chosen]:
    """The editions that the request names, or else those that the device names, or else the defaults."""
    problems = Problems()
    chosen: dict[Edition, list[Notice]] = {}
    for spec in request.editions or named or request.catalogue.defaults(request.as_of):
        with problems:
            revision, warnings = select(request.catalogue, spec, request.as_of, getattr(spec, "at", None))
            if revision.document.shared:
                message = f"{revision.name} is only a part that editions use"
                raise refuse(
                    "unknown-edition", message, getattr(spec, "at", None), Hint(LIST_EDITIONS, " lists the editions")
                )
            chosen.setdefault(compile_edition(revision), warnings)
    problems.raise_any()
    regulations = {edition.revision.document.regulation for edition in chosen}
    for edition, warnings in chosen.items():
        warnings += [Notice(Code.NOT_WITH, why) for other, why in edition.not_with.items() if other in regulations]
    return [Chosen(edition, warnings) for edition, warnings in chosen.items()]


def editions_with_options(request: Request) -> tuple[dict[Edition, dict[str, str]], list[str]]:
    """For work without a device: each edition with its options, and the warnings on the choice of both."""
    chosen, problems = choose_editions(request), Problems()
    warnings = [warning for each in chosen for warning in each.warnings]
    warnings += _check_options(request.options, [each.edition for each in chosen], request.catalogue, problems)
    editions = {each.edition: _options_for(each.edition, request.options, problems) for each in chosen}
    problems.raise_any()
    return editions, list(dict.fromkeys(notice.message for notice in warnings))


def _options_for(edition: Edition, asked: Mapping[str, str], problems: Problems) -> dict[str, str]:
    options = edition.default_options()
    for name in asked.keys() & options.keys():
        with problems:
            options[str(name)] = read_choice(f"the option {name}", asked[name], edition.options[name].choices)
    return options


def _check_options(
    asked: Mapping[str, str], editions: Sequence[Edition], catalogue: Catalogue, problems: Problems
) -> list[Notice]:
    """Report options that no edition declares, and return a remark on each that the chosen ones do not use."""
    remarks = []
    for name, choice in asked.items():
        if any(name in edition.options for edition in editions):
            continue
        declared = declared_names(catalogue, "options")
        if name not in declared:
            at = name.at if isinstance(name, Text) else None
            problems.add("unknown-option", f"no edition has the option '{name}'", at, suggest(name, declared))
            continue
        with problems:
            read_choice(f"the option {name}", choice, declared[name])
        remarks.append(Notice(Code.OPTION_UNUSED, f"The option {name} {_NOT_USED}"))
    return remarks


@lru_cache(maxsize=8)
def declared_names(catalogue: Catalogue, section: str) -> dict[str, tuple[str, ...]]:
    """The inputs, options or figures of every available edition, each with its choices."""
    found: dict[str, tuple[str, ...]] = {}
    for name in catalogue.entries:
        try:
            entries = catalogue.document(name).tree.get(section)
        except InputError:
            continue  # a broken draft declares nothing
        for key, entry in entries.items() if isinstance(entries, Map) else ():
            choices = entry.listed("choices") if isinstance(entry, Map) else []
            found[key] = (*found.get(key, ()), *map(str, choices))
    return found
