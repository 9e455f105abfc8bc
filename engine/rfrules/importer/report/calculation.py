"""A calculation: a table of transmitters with their results, or a passage of prose that is laid out as one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.meaning import Column, Kind, Meaning

NAMELESS = "Transmitter"


class Layout(NamedTuple):
    table: Table
    known: Mapping[int, Meaning] = {}
    """The meanings that no header has to give, by the places of their columns. Prose has all of them."""


class Calculation(NamedTuple):
    layouts: Sequence[Layout]
    """The likeliest first. The others leave out a power that may be about something else."""
    columns: Sequence[Column]
    """Those of the first, with their likeliest meanings."""
    lines: range
    """The lines of the report that it takes."""
    name: str
    """The words above it, which name its rows if nothing else does."""
    is_prose: bool = False

    @property
    def table(self) -> Table:
        return self.layouts[0].table

    @property
    def subjects(self) -> set[str]:
        """The inputs that it gives, where any power stands for all of them."""
        in_headers = {"distance" for each in self.columns if each.meaning.at and each.meaning.kind is Kind.RESULT}
        return {subject_of(each.meaning) for each in self.columns if each.meaning.input} | in_headers

    @property
    def has_results(self) -> bool:
        powers = [each for each in self.columns if each.meaning.is_power]
        has_figures = any(each.meaning.kind is Kind.RESULT and each.meaning.figures for each in self.columns)
        return has_figures or len({each.meaning.name for each in powers}) > 1


def subject_of(meaning: Meaning) -> str:
    return (meaning.input.one_of or meaning.name) if meaning.input else meaning.kind
