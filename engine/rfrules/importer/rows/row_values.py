"""What has been read of one row."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rfrules.files.tree import Node, Text
from rfrules.importer.meanings.entries import Entry
from rfrules.importer.meanings.meaning import Column
from rfrules.importer.rows.powers import Excess, Power


class Printed(NamedTuple):
    """A result, as a row prints it."""

    column: Column
    text: Text
    figures: tuple[str, ...]
    """Those that it may be."""
    sure: bool


@dataclass
class RowValues:
    values: dict[str, Node] = field(default_factory=dict)
    counted: set[str] = field(default_factory=set)
    """The inputs that the power holds, or may hold."""
    printed: list[Printed] = field(default_factory=list)
    power: Power | None = None
    rivals: list[Entry] = field(default_factory=list)
    """The row's other powers and field strengths, which should follow from the one that counts."""
    withheld: dict[str, Node] = field(default_factory=dict)
    """What a rival needs, such as the distance of its measurement, and the power that counts does not."""
    excesses: list[Excess] = field(default_factory=list)
    """Those that are seen without calculating a figure."""
    unsure: set[str] = field(default_factory=set)
    """The inputs whose value is the least favourable of several, so that the results may follow from another."""
