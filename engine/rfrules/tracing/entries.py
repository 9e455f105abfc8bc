"""One link of a derivation, and the helpers that every kind of link shares."""

from typing import NamedTuple

from rfrules.language.lanes import Value
from rfrules.record.shape import Q, Step
from rfrules.units.precision import snap
from rfrules.units.registry import Unit


class Entry(NamedTuple):
    step: Step | None
    """None where there is no value to show."""
    because: str = ""
    """Why there is no value, if the cause lies here."""
    next: str = ""
    lacks: str = ""


def quantity(value: Value, unit: Unit) -> Q:
    return {"value": snap(unit.from_base(float(value))) + 0.0, "unit": unit.name}


Chain = dict[str, Entry]
"""Entries by key, each after those that it needs."""
