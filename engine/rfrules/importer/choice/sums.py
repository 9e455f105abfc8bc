"""Check the sums that a table prints below its rows."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from rfrules.auditing.audit import CLOSE
from rfrules.auditing.claims import value_in
from rfrules.editions.edition import Figure
from rfrules.evaluation.results import Evaluation
from rfrules.files.tree import text_at
from rfrules.importer.cells import brief, is_figure
from rfrules.importer.choice.results import Compared, amount_of
from rfrules.importer.choice.trials import Trial
from rfrules.importer.layout.figures import stated_in
from rfrules.importer.meanings.entries import printed_text
from rfrules.importer.meanings.meaning import Column, Kind, Meaning
from rfrules.importer.rows.row_values import Printed
from rfrules.importer.words.terms import terms_of_prose
from rfrules.units.numbers import half_unit
from rfrules.units.spelling import Amount, agrees, deviation

_MOST_SUMS, _MOST_TERMS = 20, 10


class Sum(NamedTuple):
    printed: Printed
    figure: Figure | None = None
    """None if it cannot be checked."""
    of: Sequence[str] = ()
    """The radios of its group."""


def sums_of(trial: Trial, checked: Sequence[Compared]) -> Iterator[Sum]:
    """A table does not say which rows a sum is over, so one is called wrong only if no choice of rows gives it."""
    for printed in islice(_printed_sums(trial), _MOST_SUMS):
        evaluations = [trial.evaluations.of(task) for task in trial.evaluations.tasks] if trial.evaluations else []
        candidates = [
            (figure, amount, value, each)
            for each in evaluations
            if each and len(each.device.groups) == 1 and not each.device.positions and not trial.stand_ins
            for figure, amount, value in _group_figures(printed, each)
        ]
        holding = [each for each in candidates if agrees(each[1], each[2]) or deviation(each[1], each[2]) <= CLOSE]
        wrong = [each for each in candidates if _is_a_slip(*each[1:3], checked, len(trial.lines))]
        found = (holding or wrong)[:1]
        yield Sum(printed, found[0][0], found[0][3].device.groups[0]) if found else Sum(printed)


def _printed_sums(trial: Trial) -> Iterator[Printed]:
    table, marks = trial.bench.table, trial.bench.marks
    found = [
        (row.filled[0], row.cell(place), table.at(row.line, place))
        for row in table.totals
        for place in range(len(row.cells))
        if is_figure(row.cell(place)) and (len(list(filter(is_figure, row.cells))) == 1 or place in trial.compared)
    ]
    for note in table.notes:
        if "total" in terms_of_prose(note.text) and not note.is_listed and not note.is_only_words:
            labelled = [each for each in stated_in(note) if each.is_labelled and is_figure(each.value)]
            found += [
                (each.name, each.value, each.at) for each in labelled[-1:] if "power" not in terms_of_prose(each.name)
            ]
    for place, (name, cell, at) in enumerate(found, start=len(trial.reading.columns)):
        column = Column(place, at.cell or f"line {at.line}", brief(name), name, at, Meaning(Kind.RESULT), cell)
        yield Printed(column, text_at(printed_text(cell, column, marks.of(place)), at), (), False)


def _group_figures(printed: Printed, evaluation: Evaluation) -> Iterator[tuple[Figure, Amount, float]]:
    for figure in evaluation.edition.group.figures:
        amount, value = amount_of(printed.text, figure), value_in(figure, evaluation.groups)
        yield from [(figure, amount, value)] if amount and value is not None else []


def _is_a_slip(amount: Amount, value: float, checked: Sequence[Compared], rows: int) -> bool:
    """Whether a column holds the sum's terms, all of them right, and no choice of them adds up to what is printed."""
    columns: dict[int, list[Compared]] = {}
    for cell in (each for each in checked if each.basis.figure.throughout):
        columns.setdefault(cell.printed.column.place, []).append(cell)
    for cells in (each for each in columns.values() if len(each) == rows <= _MOST_TERMS and len(columns) == 1):
        terms = [each.amount.value for each in cells]
        slack = sum(each.unit.to_base(half_unit(each.number)) for each in (amount, *(cell.amount for cell in cells)))
        sums = [sum(chosen) for size in range(1, rows + 1) for chosen in combinations(terms, size)]
        is_of_these = all(each.holds for each in cells) and abs(sum(terms) - value) <= slack + CLOSE * value
        return is_of_these and all(abs(each - amount.value) > slack + CLOSE * each for each in sums)
    return False
