"""Print an assessed device as a record. Every call gives fresh data, of which no part is shared."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, cast

from rfrules.derivation.assessments import AssessedDevice, Assessment, Assumption
from rfrules.derivation.checks import Check, finite
from rfrules.derivation.derivations import Derivation, DerivedFigure
from rfrules.derivation.nodes import Written
from rfrules.derivation.steps import AggregateStep, Step
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.results import Result
from rfrules.files.tree import plain
from rfrules.progress import progress
from rfrules.record import shape
from rfrules.record.earlier_records import items_as_once_listed
from rfrules.record.json_text import copied
from rfrules.record.own_editions import own_editions_data
from rfrules.record.reasons import reason
from rfrules.record.shape import amount_data
from rfrules.record.step_data import amendment_data, step_data
from rfrules.record.substitution import substituted
from rfrules.version import __version__


def record_of(assessed: AssessedDevice, in_pieces: bool = False) -> shape.RecordData:
    """With `in_pieces`, each source and group is left as a function that prints it, for `json_pieces` to call."""
    job, request = assessed.job, assessed.job.request
    record: shape.RecordData = {
        "format": shape.FORMAT,
        "tool": {"name": "rfrules", "version": __version__},
        "device": plain(job.device.tree),
        "editions": [str(spec) for spec in request.editions],
        "options": {str(name): str(choice) for name, choice in sorted(request.options.items())},
        "as_of": request.as_of.isoformat() if request.as_of else None,
        "notes": list(job.notes),
        "verdict": str(assessed.verdict),
        "assessments": [_assessment(assessment, in_pieces) for assessment in assessed.assessments],
    }
    if job.table:
        record["reading"] = copied(job.table)
    if own := own_editions_data(assessment.edition.revision for assessment in assessed.assessments):
        record["own_editions"] = own
    return record


def _assessment(assessment: Assessment, in_pieces: bool) -> shape.AssessmentData:
    evaluation, revision = assessment.evaluation, assessment.edition.revision

    def printed(result: Result) -> shape.ResultData:
        return _ResultPrinter(assessment.derivation(result), assessment.is_as_once_written).result()

    def each_of(results: Sequence[Result]) -> list[Any]:
        if in_pieces:
            return [partial(printed, result) for result in results]
        return [printed(result) for result in progress(results, "Recording")]

    def note(assumption: Assumption, text: str) -> shape.NoteData:
        name, origin, subjects = assumption
        return {
            "name": name,
            "text": text,
            "cite": origin.cite,
            "location": origin.location,
            "sources": assessment.names(subjects),
        }

    return {
        "edition": revision.name,
        "title": revision.document.title,
        "digest": revision.digest,
        "pin": revision.pin,
        "verdict": str(assessment.verdict),
        "options": dict(evaluation.options),
        "warnings": [notice.message for notice in assessment.notices],
        "notices": [
            {
                "code": str(notice.code),
                "subjects": list(notice.subjects),
                "message": notice.message,
                "hint": notice.hint,
            }
            for notice in assessment.notices
        ],
        "statements": assessment.statements,
        "defaults": [
            {"input": name, "value": value, "sources": assessment.names(subjects)}
            for name, value, subjects in assessment.defaults
        ],
        "readings": [note(reading, reading.origin.reading) for reading in assessment.readings],
        "unconfirmed": [note(doubted, "No source for this could be opened.") for doubted in assessment.unconfirmed],
        "sources": each_of(evaluation.sources),
        "groups": each_of(evaluation.groups),
    }


class _ResultPrinter:
    def __init__(self, derivation: Derivation, as_once_written: bool) -> None:
        self.derivation, self.as_once_written = derivation, as_once_written
        self.band_unit = derivation.edition.units[derivation.edition.band.symbol]
        self._printed: dict[Step, shape.StepData] = {}

    def result(self) -> shape.ResultData:
        derivation, decision = self.derivation, self.derivation.result.decision
        data: shape.ResultData = {
            "verdict": str(derivation.verdict),
            "rule": decision.rule_name(derivation.result.level),
            "ratio": finite(decision.ratio),
            "next_step": derivation.advice() if self.as_once_written else derivation.next_step,
            "figures": {
                derived.figure.name: amount_data(derived.value, derived.figure.unit) for derived in derivation.figures
            },
            "checks": [self._check(check) for check in derivation.checks],
            "derivations": {derived.figure.name: self._figure(derived) for derived in derivation.figures},
        }
        if derivation.position is not None:
            data["position"] = derivation.position
        return cast(shape.ResultData, self._heading() | data)

    def _heading(self) -> dict[str, object]:
        """The keys that only a source has, or only a group."""
        derivation, source = self.derivation, self.derivation.source
        if source is None:
            return {"sources": list(derivation.members)}
        return {
            "name": source.name,
            "radio": source.radio,
            "band": self._band(source.low, source.high),
            "frequency": self._frequency(derivation.result.worst.frame),
            "inputs": source.inputs_as_text(derivation.edition.band.name),
            "coverage": [
                {"band": self._band(low, high), "verdict": str(verdict), "rule": rule.name if rule else None}
                for low, high, verdict, rule in derivation.coverage
            ],
        }

    def _band(self, low: float, high: float) -> list[shape.AmountData]:
        return [amount_data(low, self.band_unit), amount_data(high, self.band_unit)]

    def _frequency(self, frame: Frame) -> shape.AmountData | None:
        return None if (frequency := frame.frequency) is None else amount_data(frequency, self.band_unit)

    def _check(self, check: Check) -> shape.CheckData:
        rule, outcome = check.rule, check.outcome
        steps, facts = self._steps(check.roots, check.steps)
        data: shape.CheckData = {
            "rule": rule.name,
            "title": rule.title,
            "cite": rule.origin.cite,
            "checked": rule.origin.checked and str(rule.origin.checked),
            "location": rule.origin.location,
            "status": str(check.status),
            "reason": reason(check),
            "frequency": self._frequency(check.frame),
            "value": None if check.value is None else amount_data(check.value, check.unit),
            "limit": None if check.limit is None else amount_data(check.limit, check.unit),
            "ratio": check.ratio,
            "conditions": [
                _condition(tree, tree.value, condition.origin.location)
                for condition, tree in (*check.conditions, *check.provisos)
            ],
            "test": None,
            "steps": steps,
            "facts": facts,
        }
        if rule.test and check.test:
            data["test"] = _condition(
                check.test, bool(outcome.within) if outcome.tested else None, rule.test.origin.location
            )
        if rule.origin.own_edition:
            data["amendment"] = amendment_data(rule.origin)
        if self.derivation.members:
            data["terms"] = list(self._terms(check))
        return data

    def _terms(self, check: Check) -> Iterator[shape.TermData]:
        """What each member or pair adds to the sums and extremes of a group."""
        gathered = {
            step.key: step for step in check.steps if isinstance(step, AggregateStep) and step.frame is check.frame
        }
        for ref in self.derivation.edition.terms:
            if (step := gathered.get(ref.key)) and step.unit:
                for label, term in step.terms:
                    yield {
                        "of": step.key,
                        "member": label,
                        "source": term.frame.name,
                        "frequency": self._frequency(term.frame),
                        "value": amount_data(term.number, step.unit) if term.has_value else None,
                    }

    def _figure(self, derived: DerivedFigure) -> shape.FigureData:
        steps, facts = self._steps(derived.roots, derived.steps)
        data: shape.FigureData = {
            "title": derived.figure.origin.title or derived.figure.name,
            "frequency": self._frequency(derived.tree.reader.frame),
            "formula": derived.tree.formula.text,
            "steps": steps,
            "facts": facts,
        }
        if derived.note:
            data["note"] = derived.note
        return data

    def _steps(self, roots: Sequence[Step], steps: Sequence[Step]) -> tuple[list[shape.StepData], list[shape.StepData]]:
        """Those that are numbers, and those that are choices and conditions. Each says whose it is."""
        numbers: list[shape.StepData] = []
        facts: list[shape.StepData] = []
        group = self.derivation.result.worst.frame if self.derivation.members else None
        labelled = items_as_once_listed(roots) if self.as_once_written else ((step, step.frame.item) for step in steps)
        for step, item in labelled:
            if step not in self._printed:
                if not step.has_value:
                    continue
                self._printed[step] = step_data(step)
            data = copied(self._printed[step])
            if item:
                data["item"] = item
            if group and step.frame is not group:
                data["source"] = step.frame.name
            (facts if isinstance(data["value"], str) else numbers).append(data)
        return numbers, facts


def _condition(tree: Written, holds: float | None, location: str) -> shape.ConditionData:
    truth = None if holds is None else bool(holds)
    return {"formula": tree.formula.text, "substituted": substituted(tree), "holds": truth, "location": location}
