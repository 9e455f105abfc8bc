"""What is known of a table's columns once each has its own candidates."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from rfrules.importer.layout.table import Line
from rfrules.importer.meanings.meaning import (
    Column,
    Manner,
    Meaning,
    Option,
    Standing,
)
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import unit_in

AS_IT_IS = Option(Standing.LIKELY)
_LOOKED_AT = 50


class Surroundings(NamedTuple):
    columns: Sequence[Column]
    """Each with its likeliest meaning."""
    candidates: Sequence[Sequence[Meaning]]
    lines: Sequence[Line]
    settings: Collection[str]
    vocabulary: Vocabulary
    is_aligned: bool
    """Whether it is text, in which a merged cell may stand in the middle of its rows."""

    def that_may_be(self, test: Callable[[Meaning], object]) -> list[Column]:
        """Each with the first such meaning."""
        found = []
        for column, meanings in zip(self.columns, self.candidates, strict=True):
            if meaning := next(filter(test, meanings), None):
                found.append(column._replace(meaning=meaning))
        return found

    def that_may_give(self, *names: str) -> list[Column]:
        return self.that_may_be(lambda meaning: meaning.name in names)

    def giving(self, name: str) -> list[Column]:
        """The table's own columns that most likely give this input."""
        return [column for column in self.columns if column.meaning.name == name and not column.stated]

    def is_clear(self, column: Column) -> bool:
        """Whether it is one of the table's own columns, and its own words leave it one meaning."""
        return len(self.candidates[column.place]) == 1 and not column.stated and not column.meaning.forced

    def unit(self, column: Column) -> str:
        cells = [column.stated, *(line.row.cell(column.place) for line in self.lines[:_LOOKED_AT])]
        return column.meaning.unit or next(filter(None, map(unit_in, cells)), "")


def in_manner(*manners: Manner, standing: Standing = Standing.LIKELY) -> Option:
    return Option(standing, manners=frozenset(manners))
