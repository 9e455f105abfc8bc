"""Word a doubt: as a question where it changes the verdict, and as a warning where it does not."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.errors import Problem
from rfrules.hints import Hint, Part, Setting, as_flag
from rfrules.importer.cells import brief, is_nothing
from rfrules.importer.choice.readings import Reading
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.meaning import Column, Doubt, Standing
from rfrules.importer.meanings.targets import target_of, what_it_means
from rfrules.importer.rows.powers import Excess
from rfrules.importer.rows.remarks import some

_MOST_ANSWERS, _MOST_FLAGS = 6, 3


class Choice(NamedTuple):
    setting: Setting
    means: str


class Question(Hint):
    """A hint that offers every reading of a column. The one that makes a pass likeliest is never the first."""

    choices: Sequence[Choice]

    @classmethod
    def of(cls, choices: Sequence[Choice]) -> "Question":
        parts: list[Part] = []
        for choice in choices:
            parts += [("; " if parts else ""), choice.setting, f" if {choice.means}"]
        question = cls("give ", *parts)
        question.choices = choices
        return question


def asked(table: Table, doubt: Doubt, place: int, readings: Sequence[Reading], consequence: str) -> Problem:
    """The question about one of the doubt's columns. `readings` has the least favourable first."""
    columns = [each.columns[place] for each in readings]
    unproven = (
        each.meanings for each in doubt.options if each.standing is Standing.UNPROVEN and place in each.meanings
    )
    columns += [columns[0]._replace(meaning=each[place]) for each in unproven]
    choices = {target_of(each): Choice(each.flag(target_of(each)), what_it_means(each)) for each in columns}
    message = f"{_with_a_cell(table, columns[0])} {doubt.why}, {consequence}"
    return Problem("ambiguous", message, columns[0].at, Question.of(list(choices.values())[:_MOST_ANSWERS]))


def warned(table: Table, doubt: Doubt, taken: Column, others: Sequence[Column]) -> str:
    flags = list(dict.fromkeys(as_flag(each.flag(target_of(each))) for each in (taken, *others)))
    doubted = f"{_capitalised(_with_a_cell(table, taken))} {doubt.why}."
    outcome = f"The verdict is the same either way, and the figures assume that {what_it_means(taken)}."
    return f"{doubted} {outcome} Settle it with {' or '.join(flags[:_MOST_FLAGS])}."


def settled(column: Column, by_results: bool) -> str:
    why = "only so do the table's own results follow" if by_results else "nothing else is possible"
    return f"{_capitalised(column.title)} is read as `{target_of(column)}`: {why}."


def excess_asked(excesses: Sequence[Excess], consequence: str = ", and that changes the verdict") -> Problem:
    entry, counted, _ = excesses[0]
    choices = [
        Choice(entry.column.flag(target_of(entry.column)), f"{entry.text} is right"),
        Choice(entry.column.flag("ignore"), "it is a slip"),
    ]
    if not entry.column.meaning.is_power:
        choices[0] = Choice(counted.column.flag("ignore"), f"{entry.text} is right")
    return Problem("conflict", _excess(excesses) + consequence, entry.text.at, Question.of(choices))


def excess_warned(excesses: Sequence[Excess], is_believed: bool) -> str:
    outcome = " The higher figure counts, and the verdict is the same either way." if is_believed else ""
    return f"In cell {excesses[0].entry.text.at.cell}, {_excess(excesses)}.{outcome}"


def _excess(excesses: Sequence[Excess]) -> str:
    (entry, counted, _), *more = excesses
    likewise = f" (likewise {some([each.entry.text.at.cell for each in more])})" if more else ""
    printed, given = f"{entry.text} in {entry.column.title}", f"{counted.column.title}, {counted.text}"
    return f"{printed} is more than follows from {given}{likewise}"


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def _with_a_cell(table: Table, column: Column) -> str:
    cells = () if column.stated else (line.row.cell(column.place) for line in table.lines)
    cell = next((each for each in cells if not is_nothing(each)), "")
    return column.title + (f", which holds '{brief(cell)}'," if cell else "")
