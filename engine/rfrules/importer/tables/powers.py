"""Of the measured, nominal, maximum and averaged powers of a row, choose the one that counts."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.importer.tables.choosing import conflict, spread_of, worst_of
from rfrules.importer.tables.entries import Entry
from rfrules.importer.tables.header_words import read_header
from rfrules.importer.tables.remarks import Remarks
from rfrules.units.precision import at_most
from rfrules.units.values import SLACK


class Power(NamedTuple):
    chosen: Entry
    restated: list[Entry]
    """The others that should follow from it: another unit, or the average over time."""
    headroom: float
    """How far the maximum is above the measured power, if the row gives both."""


class Ranking(NamedTuple):
    """How a row's powers are compared."""

    tolerance: Input | None
    spread: float
    """The factor that the row's tolerance column gives."""
    offset: float
    """The factor that is still to be applied to a measured power."""
    carriers: float
    remarks: Remarks

    def choose(self, entries: Sequence[Entry]) -> Power:
        entries = [each if each.says("total") else each.times(self.carriers) for each in entries]
        entries = [each.times(self.offset) if self._lacks_offset(each) else each for each in entries]
        best = max(map(self.rank, entries))
        peers = [each for each in entries if self.rank(each) == best]
        chosen = worst_of(peers, self.remarks, self.tolerance)
        most, measured = self.top(chosen), []
        for other in (each for each in entries if self.rank(each) != best and self._averages(chosen) <= each.includes):
            own = self.top(other) if other.says("tuneup", "nominal") else other.amount.value
            is_rounded = chosen.amount.is_rounding_of(own) or other.amount.is_rounding_of(
                most * other.amount.value / own
            )
            is_meant = other.column.meaning.forced or (
                other.says("max")
                and not any(best[:2])
                and self.spread == 1
                and not other.says("measured", "conducted", "average")
            )
            if (
                not at_most(own, most * SLACK)
                and not is_rounded
                and not (is_meant and (other.column.meaning.forced or not chosen.says("tuneup")))
            ):
                raise conflict(other, chosen, "comes to more than the maximum in")
            if not at_most(own, most) and not is_rounded:
                return Power(other, [], 1.0)
            measured += [own] if not any(self.rank(other)[:3]) and self.rank(other)[3] else []
        if not self._averages(chosen):
            averaged = [each for each in entries if self._averages(each) and self.rank(each)[:3] <= best[:3]]
            peers += [each for each in averaged if self.rank(each)[:3] == best[:3] or not measured]
        words = read_header(chosen.column.header).words
        restated = [
            each
            for each in peers
            if each is not chosen
            and (
                self._averages(each)
                or each.amount.unit != chosen.amount.unit
                or read_header(each.column.header).words == words
            )
        ]
        return Power(chosen, restated, most / max(measured) if measured else 1.0)

    def rank(self, entry: Entry) -> tuple[bool, ...]:
        spelled_out = bool(entry.spelled and entry.spelled.tolerance)
        return self._is_top(entry), spelled_out, entry.says("tuneup", "nominal"), not self._averages(entry)

    def top(self, entry: Entry) -> float:
        """The value with its tolerance."""
        own = spread_of(entry, self.tolerance)
        return entry.amount.value * (own if own != 1 or self._is_top(entry) else self.spread)

    def _is_top(self, entry: Entry) -> bool:
        return bool(self.tolerance and self.tolerance.name in entry.includes)

    def _averages(self, entry: Entry) -> frozenset[str]:
        return entry.includes - {self.tolerance.name if self.tolerance else ""}

    def _lacks_offset(self, entry: Entry) -> bool:
        return not any(self.rank(entry)[:3]) and not entry.says("result", "scaled", "total", "including")
