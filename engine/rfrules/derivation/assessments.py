"""A device under each of its editions, with the warnings and assumptions that go with its verdicts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from rfrules.derivation.derivations import Derivation
from rfrules.derivation.step_reader import StepReaders
from rfrules.derivation.steps import InputStep
from rfrules.editions.edition import Origin
from rfrules.evaluation.conclusion import Conclusion, conclude
from rfrules.evaluation.job import Job
from rfrules.evaluation.provenance import Mark, Provenances
from rfrules.evaluation.raised_notices import differing, to_compare
from rfrules.evaluation.results import Evaluation, Result
from rfrules.evaluation.subjects import about, names_of
from rfrules.notices import Code, Notice
from rfrules.verdicts import Verdict

MOST_KEPT = 2500
"""The derivations of more sources and groups than this are let go after each use, and read again for the next."""
Subjects: TypeAlias = dict[Result, None]
"""Sources and groups in order, each once."""


class Assumption(NamedTuple):
    """A part of the edition that is unconfirmed or has a reading, with the verdicts that rest on it."""

    name: str
    origin: Origin
    subjects: Subjects


class Default(NamedTuple):
    input: str
    value: str
    subjects: Subjects


@dataclass(eq=False)
class Assessment:
    """A device under one edition."""

    conclusion: Conclusion
    before: Sequence[Notice]
    """The warnings that arose before the evaluation, in the choice of editions and options."""
    across: Sequence[Notice] = ()
    """Those that arise from a difference between the chosen editions."""
    is_as_once_written: bool = False
    """Whether to repeat the needless entries of records from before version 0.3, so that those can be verified."""

    def __post_init__(self) -> None:
        self.evaluation = self.conclusion.evaluation
        self.edition, self.verdict = self.evaluation.edition, self.evaluation.verdict
        self._is_large = len(self.conclusion.figures) > MOST_KEPT
        self._readers = StepReaders()
        self._kept: dict[Result, Derivation] = {}

    def derivation(self, result: Result) -> Derivation:
        figures = self.conclusion.figures[result]
        if self._is_large:
            return Derivation(result, figures, StepReaders())
        return self._kept.get(result) or self._kept.setdefault(result, Derivation(result, figures, self._readers))

    def sources(self) -> Iterator[Derivation]:
        return map(self.derivation, self.evaluation.sources)

    def groups(self) -> Iterator[Derivation]:
        return map(self.derivation, self.evaluation.groups)

    def derivations(self) -> Iterator[Derivation]:
        return map(self.derivation, self.evaluation.results)

    def names(self, subjects: Subjects) -> list[str]:
        return names_of(subjects, self.evaluation)

    @cached_property
    def notices(self) -> list[Notice]:
        evaluation = self.evaluation
        raised = {each.notice: dict.fromkeys(each.subjects) for each in self.conclusion.warnings}
        for results in (evaluation.sources, evaluation.groups):
            for result in results:
                for notice in result.warnings:
                    raised.setdefault(notice, {})[result] = None
        return [
            *self.before,
            *evaluation.device.warnings,
            *option_warnings(evaluation),
            *(about(notice, subjects, evaluation) for notice, subjects in raised.items()),
            *self._unconfirmed_warnings(),
            *self.across,
        ]

    @property
    def statements(self) -> list[str]:
        return [about(raised.notice, raised.subjects, self.evaluation).message for raised in self.conclusion.statements]

    @cached_property
    def defaults(self) -> list[Default]:
        taken: dict[tuple[str, str], Subjects] = {}
        for source in self.sources():
            for steps in (*(check.steps for check in source.checks), *(figure.steps for figure in source.figures)):
                for step in steps:
                    if isinstance(step, InputStep) and step.is_default:
                        taken.setdefault((step.declared.name, step.given.text()), {})[source.result] = None
        return [Default(name, value, subjects) for (name, value), subjects in taken.items()]

    @property
    def readings(self) -> list[Assumption]:
        return _merged([(mark.origin.reading, mark, of) for mark, of in self._marks.items() if mark.origin.reading])

    @property
    def telling_readings(self) -> list[Assumption]:
        """Without those of which the edition says that they make no difference here."""

        def tells(reading: Assumption) -> bool:
            condition, sources = reading.origin.reading_if, set[Result](self.evaluation.sources)
            subjects = reading.subjects if reading.subjects.keys() <= sources else sources
            return not condition or any(frame.truth(condition).holds for each in subjects for frame in each.frames)

        return list(filter(tells, self.readings))

    @property
    def unconfirmed(self) -> list[Assumption]:
        doubted = ((mark, subjects) for mark, subjects in self._marks.items() if mark.is_unconfirmed)
        return _merged([((mark.name, mark.origin.location), mark, subjects) for mark, subjects in doubted])

    @cached_property
    def _marks(self) -> dict[Mark, Subjects]:
        marks: dict[Mark, Subjects] = {}
        provenances = Provenances(all_evaluated=self.is_as_once_written)
        for result in self.evaluation.results:
            for mark in provenances.of_result(result):
                marks.setdefault(mark, {})[result] = None
            if self._is_large:
                provenances.clear()
        for rule, _, subjects in self.conclusion.warnings:
            if rule.origin.is_marked:
                marks.setdefault(Mark(rule.name, rule.origin), {}).update(dict.fromkeys(subjects))
        return marks

    def _unconfirmed_warnings(self) -> Iterator[Notice]:
        alike: dict[tuple[tuple[Result, ...], str], list[str]] = {}
        for name, origin, subjects in self.unconfirmed:
            alike.setdefault((tuple(subjects), origin.cite), []).append(name)
        for (results, cite), names in alike.items():
            sentence = f"The verdict rests on what is unconfirmed: {'; '.join(names)}{f' ({cite})' if cite else ''}."
            yield about(Notice(Code.UNCONFIRMED, sentence, "check it against the regulation"), results, self.evaluation)


class AssessedDevice(NamedTuple):
    job: Job
    assessments: Sequence[Assessment]

    @property
    def verdict(self) -> Verdict:
        return max((assessment.verdict for assessment in self.assessments), key=lambda verdict: verdict.rank)


def assess_job(job: Job) -> AssessedDevice:
    """Evaluates everything that can raise InputError. No step is read until it is asked for."""
    conclusions = [conclude(task.evaluate()) for task in job.tasks]
    compared = [to_compare(conclusion.evaluation) if len(job.tasks) > 1 else [] for conclusion in conclusions]
    of_all = [each for listed in compared for each in listed]
    assessments = [
        Assessment(conclusion, task.warnings, differing(of_edition, of_all))
        for task, conclusion, of_edition in zip(job.tasks, conclusions, compared, strict=True)
    ]
    return AssessedDevice(job, assessments)


def option_warnings(evaluation: Evaluation) -> list[Notice]:
    return [
        Notice(Code.OPTION_CHANGED, f"The option {name} is set to {choice}; the edition's default is {default}.")
        for name, choice in evaluation.options.items()
        if choice != (default := evaluation.edition.options[name].default)
    ]


def _merged(marks: Sequence[tuple[object, Mark, Subjects]]) -> list[Assumption]:
    """Those with the same key are one, under the name of the first."""
    merged: dict[object, Assumption] = {}
    for key, mark, subjects in marks:
        merged.setdefault(key, Assumption(mark.name, mark.origin, {})).subjects.update(subjects)
    return list(merged.values())
