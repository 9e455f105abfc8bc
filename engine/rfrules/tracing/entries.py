"""One link of a derivation, and the helpers that every kind of link shares."""

from typing import NamedTuple

from rfrules.editions.model import Checked, Origin
from rfrules.record.shape import Q, Step
from rfrules.units.precision import snap
from rfrules.units.registry import Unit


class Mark(NamedTuple):
    """A part of the edition that a value rests on, and that is unconfirmed or has a reading."""

    name: str
    origin: Origin


class Entry(NamedTuple):
    step: Step | None
    """None where there is no value to show."""
    marks: tuple[Mark, ...] = ()
    because: str = ""
    """Why there is no value, if the cause lies here."""
    next: str = ""
    lacks: str = ""


def quantity(value: float, unit: Unit) -> Q:
    return {"value": snap(unit.from_base(value)) + 0.0, "unit": unit.name}


def marks_of(name: str, *origins: Origin) -> tuple[Mark, ...]:
    return tuple(Mark(name, origin) for origin in origins if origin.is_marked)


def flagged(step: Step, marks: tuple[Mark, ...]) -> Entry:
    """The entry for a step, which says so itself if it is unconfirmed."""
    if marks and any(mark.origin.checked is Checked.UNCONFIRMED for mark in marks):
        step["unconfirmed"] = True
    return Entry(step, marks)
