"""What the evaluation of a device comes to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rfrules.devices.device import Device, Source, with_position
from rfrules.editions.edition import Edition, Level
from rfrules.evaluation.decision import Decision
from rfrules.evaluation.frame import Frame
from rfrules.notices import Notice
from rfrules.verdicts import BY_RANK, Verdict


class Point(NamedTuple):
    """A source at one frequency. A group is one point, whose frequency is NaN."""

    frequency: float
    frame: Frame
    decision: Decision


@dataclass(eq=False, slots=True, weakref_slot=True)
class Result:
    name: str
    position: str | None
    level: Level
    points: Sequence[Point]
    decision: Decision

    @property
    def label(self) -> str:
        return with_position(self.name, self.position)

    @property
    def worst(self) -> Point:
        return self.points[int(self.decision.worst)]

    @property
    def frames(self) -> list[Frame]:
        return [point.frame for point in self.points]


@dataclass(eq=False, slots=True)
class SourceResult(Result):
    source: Source

    @property
    def warnings(self) -> Sequence[Notice]:
        return self.source.warnings


@dataclass(eq=False, slots=True)
class GroupResult(Result):
    members: Mapping[str, Sequence[SourceResult]]
    """The modes of each."""
    warnings: Sequence[Notice] = ()

    @property
    def modes(self) -> list[SourceResult]:
        return [mode for modes in self.members.values() for mode in modes]


@dataclass(frozen=True, eq=False)
class Evaluation:
    edition: Edition
    options: Mapping[str, str]
    device: Device
    sources: Sequence[SourceResult]
    groups: Sequence[GroupResult]

    @cached_property
    def by_name(self) -> dict[tuple[bool, str], list[Result]]:
        """The results at each position, by whether they are a group's and by their name."""
        found: dict[tuple[bool, str], list[Result]] = {}
        for result in self.results:
            found.setdefault((isinstance(result, GroupResult), result.name), []).append(result)
        return found

    @property
    def results(self) -> list[Result]:
        return [*self.sources, *self.groups]

    @property
    def verdict(self) -> Verdict:
        return BY_RANK[max([int(each.decision.rank) for each in self.results])]
