"""Compare the results that a table prints with those that one reading of it gives."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from rfrules.auditing.audit import CLOSE
from rfrules.auditing.claims import value_in, with_other_inputs
from rfrules.editions.edition import Figure
from rfrules.errors import InputError
from rfrules.evaluation.job import Task
from rfrules.evaluation.results import Evaluation
from rfrules.files.tree import Text, text_at
from rfrules.importer.meanings.meaning import Column, Kind
from rfrules.importer.meanings.vocabulary import Vocabulary, behind_figure
from rfrules.importer.rows.conversion import ReadRow
from rfrules.importer.rows.row_values import Printed
from rfrules.importer.words.headers import unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.numbers import SpellingError
from rfrules.units.spelling import Amount, Form, agrees, deviation
from rfrules.units.values import read_value


class Basis(NamedTuple):
    """What a column of results was calculated as."""

    figure: Figure
    without: tuple[str, ...] = ()
    """The inputs that the report left out of it, as of a peak EIRP."""
    given: tuple[tuple[str, Text], ...] = ()
    """The inputs that have another value for it, as the tier of a second limit has."""
    is_unstated: bool = False
    """Whether only the results show those values, and no header names them."""


class Compared(NamedTuple):
    """One printed result, beside the computed one."""

    row: ReadRow
    printed: Printed
    basis: Basis
    amount: Amount
    computed: float | None
    is_exact: bool
    holds: bool
    """Whether it agrees or is close, under any edition and option."""

    @property
    def is_telling(self) -> bool:
        """A figure of one digit agrees with too much to speak for a reading."""
        return len(self.amount.number.split("e")[0].replace(".", "").lstrip("-+0")) > 1


class Evaluations:
    """A device's evaluations under its own inputs and under slightly different ones, each made once."""

    def __init__(self, tasks: Sequence[Task]) -> None:
        self.tasks = tasks
        self._known: dict[tuple[Task, tuple[str, str] | None], Evaluation | None] = {}

    def of(self, task: Task, option: tuple[str, str] | None = None) -> Evaluation | None:
        if (task, option) not in self._known:
            self._known[task, option] = None
            with suppress(InputError):  # it is reported by whoever uses the device
                own = (
                    Task(task.edition, {**task.options, option[0]: option[1]}, task.device, task.sources, ())
                    if option
                    else task
                )
                self._known[task, option] = own.evaluate(for_record=False)
        return self._known[task, option]

    def values(self, tasks: Sequence[Task], basis: Basis, row: ReadRow) -> Iterator[float]:
        """Under each edition, and then under each other option that bears on the figure."""
        name = basis.figure.name
        tasks = [with_other_inputs(task, basis.without, basis.given) for task in tasks]
        tries: list[tuple[Task, tuple[str, str] | None]] = [(task, None) for task in tasks]
        for task in tasks:
            options = (each for each in task.edition.options.values() if each.name in behind_figure(task.edition, name))
            tries += [
                (task, (own.name, each)) for own in options for each in own.choices if each != task.options[own.name]
            ]
        for task, option in tries:
            figure = next((each for each in task.edition.source.figures if each.name == name), None)
            if figure and (evaluation := self.of(task, option)):
                results = evaluation.by_name.get((False, row.of), ())
                value = value_in(figure, [each for each in results if row.position in ("", each.position)])
                yield from () if value is None else [value]


def columns_of_results(rows: Sequence[ReadRow]) -> dict[int, list[tuple[ReadRow, Printed]]]:
    columns: dict[int, list[tuple[ReadRow, Printed]]] = {}
    for row in rows:
        for printed in row.read.printed:
            columns.setdefault(printed.column.place, []).append((row, printed))
    return columns


def compare_column(
    cells: Sequence[tuple[ReadRow, Printed]],
    evaluations: Evaluations,
    vocabulary: Vocabulary,
    choices: Sequence[tuple[str, str]] = (),
) -> list[Compared]:
    """On the basis that most of its cells agree with; nothing, if it cannot be told what the column is.

    `choices` holds those that the results may have been calculated for, though nothing says so.
    """
    printed = cells[0][1]
    tasks = tasks_for(printed.column, evaluations.tasks)
    best: list[Compared] = []
    for basis, is_plain in _bases(printed, tasks, vocabulary, choices):
        compared = [own for cell in cells if (own := _compare(*cell, basis, tasks, evaluations))]
        is_computed = any(each.computed is not None for each in compared)
        if is_computed and (is_plain or _is_shown(compared)) and _merit(compared) > _merit(best):
            best = compared
        if len(best) == len(cells) and all(each.is_exact for each in best):
            return best if printed.sure or _is_identified(best) else []
    best = [each if each.holds else _under_another_rule(each, tasks, evaluations, vocabulary) for each in best]
    return best if best and (printed.sure or _is_identified(best)) else []


def tasks_for(column: Column, tasks: Sequence[Task]) -> list[Task]:
    """A header that names an authority is compared only under its editions."""
    starts = tuple(start for term, own in lexicon().authorities.items() if column.meaning.says(term) for start in own)
    return [task for task in tasks if not starts or task.edition.name.startswith(starts)]


def depends_on(figure: str, name: str, vocabulary: Vocabulary) -> bool:
    editions = (each for each in vocabulary.editions if name in each.inputs)
    return any(edition.inputs[name].symbol in behind_figure(edition, figure) for edition in editions)


def _bases(
    printed: Printed, tasks: Sequence[Task], vocabulary: Vocabulary, choices: Sequence[tuple[str, str]]
) -> Iterator[tuple[Basis, bool]]:
    """Each with whether the header alone speaks for it."""
    meaning, at = printed.column.meaning, printed.column.at
    figures = [vocabulary.figures[name] for name in printed.figures if name in vocabulary.figures]
    named = [(name, own[term]) for name, own in lexicon().named_choices.items() for term in own if meaning.says(term)]
    named += [(vocabulary.distance, meaning.at)] if meaning.at and not meaning.is_power else []
    given = {name for task in tasks for source in task.sources for name in source.given}
    for figure in figures:
        own = {name: text_at(text, at) for name, text in named if _changes(figure, name, text, tasks, vocabulary)}
        yield Basis(figure, given=tuple(own.items())), True
        yield from [(Basis(figure), False)] if own else []
        optional = _may_be_left_out(figure, printed, given, vocabulary)
        for without in (each for size in range(len(optional)) for each in combinations(optional, size + 1)):
            yield Basis(figure, without), False
        for name, choice in (each for each in choices if depends_on(figure.name, each[0], vocabulary)):
            yield Basis(figure, given=tuple((own | {name: text_at(choice, at)}).items()), is_unstated=True), False


def _changes(figure: Figure, name: str, text: str, tasks: Sequence[Task], vocabulary: Vocabulary) -> bool:
    if not depends_on(figure.name, name, vocabulary):
        return False
    default = str(vocabulary.inputs[name].default)
    sources = (source for task in tasks for source in task.sources)
    own = {source.given[name].text() if name in source.given else default for source in sources}
    return {each.replace(" ", "") for each in own} != {text.replace(" ", "")}


def _may_be_left_out(figure: Figure, printed: Printed, given: set[str], vocabulary: Vocabulary) -> list[str]:
    """A power on the way to the result may be a peak one. One that restates the input may lack its tolerance."""
    declared = vocabulary.inputs.get(figure.name)
    if not declared or not declared.tolerance:
        return []
    includes = printed.column.meaning.includes
    names = [lexicon().roles.loss, *([] if includes & vocabulary.averaging else sorted(vocabulary.averaging))]
    names += [declared.tolerance] if figure.name in given and declared.tolerance not in includes else []
    return [name for name in names if name in given]


def _compare(
    row: ReadRow, printed: Printed, basis: Basis, tasks: Sequence[Task], evaluations: Evaluations
) -> Compared | None:
    if not (amount := amount_of(printed.text, basis.figure)):
        return None
    computed, is_close = None, False
    for value in evaluations.values(tasks, basis, row):
        if agrees(amount, value):
            return Compared(row, printed, basis, amount, value, True, True)
        computed = value if computed is None else computed
        is_close = is_close or deviation(amount, value) <= CLOSE
    return Compared(row, printed, basis, amount, computed, False, is_close)


def with_its_unit(text: str, figure: Figure) -> str:
    return text if unit_in(text) else f"{text} {figure.unit.name}".strip()


@lru_cache(maxsize=4096)
def amount_of(text: str, figure: Figure) -> Amount | None:
    """None where the cell is in another unit, or is no one number."""
    form = Form.GAIN if figure.unit.name in ("dBi", "dBd") else Form.MEASURE
    with suppress(SpellingError):
        spelled = read_value(with_its_unit(text, figure), figure.unit, form)
        return None if spelled.bound or spelled.tolerance or spelled.at else spelled.amounts[0]
    return None


def _merit(compared: Sequence[Compared]) -> tuple[float, ...]:
    """Where no cell holds on any basis, the nearest basis is the one to compare with."""
    holding, exact = sum(each.holds for each in compared), sum(each.is_exact for each in compared)
    misses = [deviation(each.amount, each.computed) for each in compared if each.computed]
    return (holding, exact, 0.0 if holding else -min(misses, default=math.inf)) if compared else (-1,)


def _is_shown(compared: Sequence[Compared]) -> bool:
    compared = [each for each in compared if each.computed is not None]
    return 2 * sum(each.holds for each in compared) >= len(compared) and any(e.holds and e.is_telling for e in compared)


def _is_identified(compared: Sequence[Compared]) -> bool:
    """Whether the cells themselves show what a column is. Without any word for it, they must leave no doubt."""
    compared = [each for each in compared if each.computed is not None]
    if compared[0].printed.column.meaning.kind is not Kind.UNKNOWN:
        return 2 * sum(each.holds for each in compared) >= len(compared)
    has_unit = bool(unit_in(compared[0].printed.text))
    exact = [each for each in compared if each.is_exact or (each.holds and has_unit)]
    return 2 * len(exact) > len(compared) - has_unit and any(each.is_telling for each in exact)


def _under_another_rule(
    cell: Compared, tasks: Sequence[Task], evaluations: Evaluations, vocabulary: Vocabulary
) -> Compared:
    """One column may hold the thresholds, or the ratios, of the different rules that its rows fall under."""
    for name in cell.printed.figures:
        figure = vocabulary.figures.get(name)
        is_alike = figure and name not in vocabulary.inputs and figure.sign == cell.basis.figure.sign
        if figure and is_alike and cell.printed.sure and (figure.sign < 0 or figure.throughout):
            other = _compare(cell.row, cell.printed, cell.basis._replace(figure=figure), tasks, evaluations)
            if other and (other.holds or cell.computed is None):
                cell = other
    return cell
