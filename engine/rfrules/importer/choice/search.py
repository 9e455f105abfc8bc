"""The whole choice, from a table's doubts to the reading that counts."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfrules.errors import InputError, Problem
from rfrules.files.tree import Node
from rfrules.importer.choice.deciding import Decided, by_column, decide, excesses_in, over_their_limits, settled_notes
from rfrules.importer.choice.findings import Findings, findings_of, is_shown_by_results
from rfrules.importer.choice.narrowing import Left, narrowed
from rfrules.importer.choice.questions import asked, excess_warned
from rfrules.importer.choice.readings import open_doubts, reading_of, readings_of, without_results
from rfrules.importer.choice.trials import Bench, Trial
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.meaning import Kind, Use
from rfrules.importer.meanings.notes.corrections import correction_asked
from rfrules.importer.meanings.table_meanings import Meanings
from rfrules.verdicts import BY_RANK

TRIED_ROWS = 30
"""The rows by whose results the readings are narrowed down."""
_MOST_ROWS_IN_ALL = 50_000
"""Of the readings that are left, times the rows of the table."""
_MOST_FOR_ROWS = 32
_TOO_MANY = "and there are too many readings to try"


class Chosen(NamedTuple):
    trial: Trial
    """It gives the device."""
    of_results: Trial
    """It gives the results that the table prints."""
    findings: Findings
    notes: Sequence[str]
    warnings: Sequence[str]
    worst: Trial | None = None
    """As for `Decided`. It matters where the table is only a part of a device."""


def tried(bench: Bench, meanings: Meanings, in_parts: bool = False) -> list[Trial]:
    """Each reading, on the first rows. Raises InputError if there are too many."""
    if (readings := readings_of(meanings, bench.settings, bench.vocabulary)) is None:
        raise all_asked(bench.table, meanings, _TOO_MANY)
    lines = bench.table.lines[:TRIED_ROWS] if len(readings) > 1 or in_parts else bench.table.lines
    first = Trial(bench, readings[0], lines)
    if len(readings) > 1 and not _may_print_results(first, meanings):
        readings = without_results(readings, meanings.doubts)
    return [first if reading is first.reading else Trial(bench, reading, lines) for reading in readings]


def _may_print_results(likeliest: Trial, meanings: Meanings) -> bool:
    others = (meaning for doubt in meanings.doubts for option in doubt.options for meaning in option.meanings.values())
    if not likeliest.converted or any(each.figures or each.is_power for each in others):
        return True
    return any(printed.figures for row in likeliest.converted.rows for printed in row.read.printed)


def all_asked(table: Table, meanings: Meanings, consequence: str) -> InputError:
    """A question for each doubt, with the likeliest answer last."""
    problems = []
    for doubt in open_doubts(meanings):
        options = reversed(range(len(doubt.options)))
        readings = [
            reading_of(meanings, [pick if each is doubt else 0 for each in meanings.doubts]) for pick in options
        ]
        problems.append(asked(table, doubt, doubt.places[0], readings, consequence))
    return InputError(*problems)


def choose_for_audit(bench: Bench, meanings: Meanings) -> Chosen:
    """The reading that the table's author most likely had in mind."""
    left = _on_all_rows(narrowed(tried(bench, meanings), meanings.doubts, Use.RESULTS)._replace(guards=[]), meanings)
    trial, findings = left.likeliest, findings_of(left, meanings.doubts)
    notes = list(settled_notes(left, meanings.doubts))
    for name, value in trial.stand_ins.items():
        if name == bench.vocabulary.distance and is_shown_by_results(name, trial.compared, trial):
            notes.append(f"The table gives no {name}. Its results follow at {value}, so they are checked there.")
    warnings = [excess_warned(each, is_believed=False) for each in by_column(excesses_in(trial))]
    return Chosen(trial, trial, findings, notes, warnings)


def choose_for_verdict(bench: Bench, meanings: Meanings) -> Chosen:
    """The least favourable reading. Raises InputError where a doubt changes the verdict."""
    trials, doubts = tried(bench, meanings), meanings.doubts
    of_results = _on_all_rows(narrowed(trials, doubts, Use.RESULTS)._replace(guards=[]), meanings)
    findings = findings_of(of_results, doubts)
    assumed = _less_favourable(findings.shown_choices, of_results.likeliest)
    left = narrowed(trials, doubts, Use.VERDICT)
    decided: Decided = decide(_on_all_rows(left, meanings, assumed), doubts, assumed)
    if problems := [*over_their_limits(findings, decided.taken), *_corrections_of_a_pass(decided.taken)]:
        raise InputError(*problems)
    shown = [
        f"Nothing states the {name}, but the table's results follow only if it is {choice}. That is less favourable, "
        "so it counts."
        for name, choice in assumed.items()
    ]
    warnings = [*decided.warnings, *shown, *findings.warnings()]
    return Chosen(decided.taken, of_results.likeliest, findings, decided.notes, warnings, decided.worst)


def _corrections_of_a_pass(taken: Trial) -> list[Problem]:
    ranks = taken.severity.verdicts if taken.severity and not taken.stand_ins else ()
    if not any(BY_RANK[rank].passes for rank in ranks):
        return []
    return [correction_asked(column) for column in taken.reader.of_kind(Kind.CORRECTION)]


def readings_for_rows(bench: Bench, meanings: Meanings) -> tuple[Left, Mapping[str, Node]]:
    """For a table of any length, whose rows are judged one by one: the readings left, and the choices shown."""
    trials, doubts = tried(bench, meanings, in_parts=True), meanings.doubts
    if len(trials) == 1 and not trials[0].reader.of_kind(Kind.RESULT):
        return Left(trials[0], trials, []), {}
    of_results, left = narrowed(trials, doubts, Use.RESULTS), narrowed(trials, doubts, Use.VERDICT)
    if len(left.readings) + len(left.guards) > _MOST_FOR_ROWS:
        raise all_asked(bench.table, meanings, _TOO_MANY)
    return left, _less_favourable(findings_of(of_results, doubts).shown_choices, of_results.likeliest)


def _less_favourable(choices: Mapping[str, Node], trial: Trial) -> dict[str, Node]:
    def is_worse(name: str) -> bool:
        other = Trial(trial.bench, trial.reading, trial.lines, {name: choices[name]}).severity
        return bool(other and trial.severity and other.order > trial.severity.order)

    return {name: choice for name, choice in choices.items() if is_worse(name)}


def _on_all_rows(left: Left, meanings: Meanings, assumed: Mapping[str, Node] = {}) -> Left:
    bench, count = left.likeliest.bench, len(left.readings) + len(left.guards)
    if len(left.likeliest.lines) == len(bench.table.lines) and not assumed:
        return left
    if count * len(bench.table.lines) > _MOST_ROWS_IN_ALL:
        raise all_asked(bench.table, meanings, _TOO_MANY)
    readings, guards = (
        [Trial(bench, e.reading, bench.table.lines, assumed) for e in own] for own in (left.readings, left.guards)
    )
    return Left(readings[0], readings, guards)
