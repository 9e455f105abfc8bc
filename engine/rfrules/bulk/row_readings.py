"""Read the rows of a long table under each reading that its start leaves, and keep the least favourable."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, tee
from typing import NamedTuple

import numpy as np

from rfrules.bulk.screening import NO_VERDICT, Screened
from rfrules.errors import InputError, refuse
from rfrules.importer.cells import brief, is_figure
from rfrules.importer.choice.deciding import settled_notes
from rfrules.importer.choice.narrowing import rules_out
from rfrules.importer.choice.questions import asked
from rfrules.importer.choice.search import readings_for_rows
from rfrules.importer.choice.trials import Bench, Trial
from rfrules.importer.layout.table import Line, Note
from rfrules.importer.meanings.meaning import Kind
from rfrules.importer.meanings.notes.corrections import correction_asked, is_a_correction
from rfrules.importer.meanings.table_meanings import Meanings
from rfrules.importer.rows.merged_cells import completed
from rfrules.importer.rows.reader import RowReader
from rfrules.importer.words.headers import unit_in

_MOST_NOTES = 1000


class Outcome(NamedTuple):
    result: Screened
    errors: dict[int, InputError]


class Readings:
    def __init__(self, bench: Bench, meanings: Meanings) -> None:
        """Raises InputError if too many readings are left."""
        left, assumed = readings_for_rows(bench, meanings)
        self._table, self._doubts, self._left = bench.table, meanings.doubts, left
        self._trials = [*left.readings, *left.guards]
        settings = {**assumed, **bench.settings}
        self.readers = [
            RowReader(bench.table, each.reading.columns, bench.marks, bench.vocabulary, settings)
            for each in self._trials
        ]
        """The likeliest first."""
        self.notes = list(settled_notes(left, meanings.doubts))
        self.notes += [
            f"The results follow only if the {name} is {each}, so that counts." for name, each in assumed.items()
        ]
        self.later_notes: list[Note] = []
        self._question = cache(self._question_about)

    def lines(self) -> list[Iterator[Line]]:
        """For each reading. They are to be gone through side by side, and once."""
        every: Iterator[Line] = chain(self._table.lines, self._later_lines())
        if self.readers[0].of_kind(Kind.CORRECTION):
            every = map(self._unless_corrected, every)
        copies = tee(every, len(self.readers)) if len(self.readers) > 1 else [every]
        return [completed(lines, reader) for lines, reader in zip(copies, self.readers, strict=True)]

    def warnings(self) -> list[str]:
        places = {place for each in self._trials for place in each.reading.differences(self._trials[0].reading)}
        columns = self._trials[0].reading.columns
        return [
            f"The {columns[doubt.places[0]].title.removeprefix('the ')} {doubt.why}. Each row has its least favourable "
            "reading."
            for place, doubt in enumerate(self._doubts)
            if place in places and doubt.why
        ]

    def least_favourable(self, outcomes: Sequence[Outcome], asks_about_remarks: bool = True) -> Outcome:
        """Of one block of rows, under each reading. A row whose verdict they do not agree on gets a question.

        Without `asks_about_remarks`, it gets the worse verdict instead where only a remark in its cells is in doubt.
        """
        worse_by_remarks: list[Screened] = []
        (result, errors), rank = (
            outcomes[0],
            outcomes[0].result.rank.copy() if outcomes[1:] else outcomes[0].result.rank,
        )
        for place, (trial, other) in enumerate(zip(self._trials[1:], outcomes[1:], strict=True), start=1):
            is_as_likely = trial in self._left.readings and trial.reading.cost == self._trials[0].reading.cost
            has_verdicts = (rank != NO_VERDICT) & (other.result.rank != NO_VERDICT)
            differs = has_verdicts & (other.result.rank != rank if is_as_likely else other.result.rank > rank)
            open_ = [row for row, error in other.errors.items() if not rules_out(error)]
            if not asks_about_remarks and not open_ and self._differs_only_in_remarks(trial):
                worse_by_remarks.append(other.result)
            elif rows := [*np.flatnonzero(differs).tolist(), *open_]:
                errors = dict.fromkeys(rows, self._question(place)) | errors
            if trial in self._left.readings:
                # Where an earlier rule no longer passes, a later one decides, with a ratio of its own.
                is_higher = (other.result.rule == result.rule) & (other.result.ratio > result.ratio)
                worse = has_verdicts & (other.result.rank == rank) & (is_higher | (other.result.rule > result.rule))
                result.take(other.result, worse)
        for each in worse_by_remarks:
            result.take(each, (each.rank != NO_VERDICT) & (each.rank > result.rank))
        result.clear(list(errors))
        return Outcome(result, errors)

    def _differs_only_in_remarks(self, trial: Trial) -> bool:
        doubts = (self._doubts[each] for each in trial.reading.differences(self._trials[0].reading))
        return all(trial.reading.columns[place].stated for doubt in doubts for place in doubt.places)

    def _question_about(self, place: int) -> InputError:
        readings = [each.reading for each in (self._trials[place], *self._trials[1:], self._trials[0])]
        doubts = (self._doubts[each] for each in readings[0].differences(readings[-1]))
        return InputError(
            *(asked(self._table, each, each.places[0], readings, "and that changes a verdict") for each in doubts)
        )

    def _unless_corrected(self, line: Line) -> Line:
        """A row that a note or its own remark may correct gets a question, and no verdict."""
        for column in self.readers[0].of_kind(Kind.CORRECTION):
            if column.lines is None or line.row.line in column.lines:
                return line._replace(fault=InputError(correction_asked(column)))
        return line

    def _later_lines(self) -> Iterator[Line]:
        """Only the start of the table has its remarks read. So a later one that may change its row is a fault."""
        reader = self.readers[0]
        texts = reader.of_kind(Kind.LABEL, Kind.UNKNOWN)
        remarks = [each for each in texts if each.meaning.says("remark") and not each.meaning.forced]
        for line in self._table.rest:
            if isinstance(line, Note):
                self.later_notes += [line][: _MOST_NOTES - len(self.later_notes)]
                continue
            for column in remarks:
                if hint := _hint_for_remark(cell := line.row.cell(column.place)):
                    at = self._table.at(line.row.line, column.place)
                    line = line._replace(fault=refuse("ambiguous", f"'{brief(cell)}' may change the result", at, hint))
            yield line


def _hint_for_remark(cell: str) -> str:
    """Empty for a remark that cannot change its row."""
    if unit_in(cell) and not is_figure(cell):
        return "give that figure a column of its own"
    return "put the right values in the cells" if is_a_correction(cell) else ""
