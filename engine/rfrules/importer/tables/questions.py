"""A column, and the questions about one that its user can answer."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.errors import InputError, Position, refuse
from rfrules.hints import Hint, Part, Setting
from rfrules.importer.tables.cells import brief
from rfrules.importer.tables.vocabulary import Meaning


class Column(NamedTuple):
    place: int
    letter: str
    header: str
    key: str
    """What names it in a setting: its header, if no other column has that."""
    at: Position
    meaning: Meaning

    def __str__(self) -> str:
        return f"{self.letter} '{self.header}'".lstrip() if self.header else self.letter

    def flag(self, target: str) -> Setting:
        return Setting("columns", target, self.key)

    def choice(self, target: str, means: str) -> "Choice":
        return Choice(self.flag(target), means)


class Choice(NamedTuple):
    setting: Setting
    means: str


class Question(Hint):
    """A hint that offers every reading of a column. The one that makes a pass likeliest is never the first."""

    choices: Sequence[Choice]
    by_results: bool
    """Whether the table's own results may answer it."""
    by_range: bool
    """Whether it is answered when all choices but one are out of range."""

    @classmethod
    def of(cls, choices: Sequence[Choice], by_results: bool = True, by_range: bool = False) -> "Question":
        parts: list[Part] = []
        for choice in choices:
            parts += [("; " if parts else ""), choice.setting, f" if {choice.means}"]
        question = cls("give ", *parts)
        question.choices, question.by_results, question.by_range = choices, by_results, by_range
        return question


def ask(column: Column, cell: str, doubt: str, question: Question, at: Position | None = None) -> InputError:
    holds = f", which holds '{brief(cell)}'," if cell.strip() else ""
    return refuse("ambiguous", f"column {column}{holds} {doubt}", at or column.at, question)
