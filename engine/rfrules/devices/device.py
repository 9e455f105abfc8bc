"""A device as given, and a source with its values in fixed units."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from rfrules.errors import Position
from rfrules.files.tree import Map, Node, Text
from rfrules.notices import Notice
from rfrules.units.spelling import Amount


class Transmitter(NamedTuple):
    name: str
    radio: str
    values: Mapping[str, Node]
    at: Position


class Device(NamedTuple):
    tree: Map
    """The input as given."""
    editions: tuple[Text, ...]
    options: Mapping[str, Text]
    shared: Mapping[str, Node]
    """The inputs at the top level."""
    transmitters: tuple[Transmitter, ...]
    members: Mapping[str, tuple[str, ...]]
    """For each name that a group may list, the transmitters that it stands for."""
    groups: tuple[tuple[str, ...], ...]
    warnings: tuple[Notice, ...]
    positions: tuple[str, ...] = ()


class Given(NamedTuple):
    """The value of one input: a choice, or one amount, the two ends of a band, or a list of alternatives."""

    value: str | tuple[Amount, ...]
    at: Position | None
    """None for a default."""
    items: tuple[Mapping[str, "Given"], ...] = ()
    """For a list of records, in place of a value."""
    bound: str = ""
    """`<` or `>`, if it was given as a bound that must still be shown to be the worst case."""

    @property
    def amounts(self) -> tuple[Amount, ...]:
        return () if isinstance(self.value, str) else self.value

    def text(self, band: bool = False) -> str:
        if isinstance(self.value, str):
            return self.value
        if self.items:
            return "; ".join(", ".join(f"{key} {own.text()}" for key, own in item.items()) for item in self.items)
        if len(self.value) == 1:
            return str(self.value[0])
        return (" to " if band else ", ").join(map(str, self.value))


@dataclass(frozen=True, eq=False)
class Source:
    """A transmitter, bound to the inputs of one edition. Defaults are not in `given`."""

    name: str
    radio: str
    given: Mapping[str, Given]
    low: float
    high: float
    warnings: tuple[Notice, ...] = ()
    position: str | None = None
    elsewhere: tuple[Mapping[str, Given], ...] = ()
    """What the same transmitter gives at each other position."""

    def inputs_as_text(self, band: str) -> dict[str, str]:
        """`band` names the input that holds its frequencies."""
        return {name: given.text(name == band) for name, given in self.given.items()}


def device_name(device: Mapping[str, Any]) -> str:
    return str(device.get("name") or "Unnamed device")


def group_name(place: int) -> str:
    return f"Group {place + 1}"


def with_position(name: str, position: str | None) -> str:
    return name if position is None else f"{name} ({position})"
