"""Of the measured, nominal, maximum and averaged powers of a row, choose the one that counts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.importer.meanings.entries import Entry
from rfrules.importer.meanings.meaning import Column
from rfrules.importer.rows.choosing import rounded, spread_of, worst_of
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.words.headers import read_header
from rfrules.units.precision import at_most
from rfrules.units.values import SLACK


class Factor(NamedTuple):
    """A number that multiplies a power or a measurement."""

    column: Column
    value: float
    text: str


class Excess(NamedTuple):
    """A figure in a row that is higher than the row's inputs give."""

    entry: Entry
    counted: Entry
    """The input that it is above."""
    factor: float


class Power(NamedTuple):
    chosen: Entry
    restated: list[Entry]
    """The others that should follow from it: another unit, or the average over time."""
    measured: Entry | None
    """The lowest measured power, if the row gives one beside its maximum."""
    top: float
    """The chosen power with its tolerance."""


class Level(NamedTuple):
    """How plainly a power is the declared maximum. Of two, the greater counts."""

    includes_tolerance: bool
    spells_tolerance: bool
    is_declared: bool


class Ranking(NamedTuple):
    """How a row's powers are compared."""

    tolerance: Input | None
    spread: float
    """The factor that the row's tolerance column gives."""
    offsets: Sequence[Factor]
    """They are still to be applied to a measured power."""
    on_top: Sequence[Factor]
    """They are applied to whichever power counts."""
    remarks: Remarks
    excesses: list[Excess]

    def choose(self, entries: Sequence[Entry]) -> Power:
        entries = [self._with_offsets(self._as_it_adds_up(each, entries)) for each in entries]
        best = max(map(self._rank, entries))
        peers = [each for each in entries if self._rank(each) == best]
        chosen = worst_of(peers, self.remarks, self.tolerance)
        others = [each for each in entries if each not in peers and self._averages(chosen) <= each.includes]
        for other in others:
            if self._takes_over(other, chosen):
                return self._power(other, [], None)
        plain = [
            each for each in others if not any(self.level(each)) and self._averages(each) == self._averages(chosen)
        ]
        measured = min(plain, key=lambda each: each.amount.value, default=None)
        if not self._averages(chosen):
            averaged = [each for each in entries if self._averages(each) and self.level(each) <= self.level(chosen)]
            peers += [each for each in averaged if self.level(each) == self.level(chosen) or not measured]
        return self._power(chosen, [each for each in peers if self._restates(each, chosen)], measured)

    def level(self, entry: Entry) -> Level:
        is_top = bool(self.tolerance and self.tolerance.name in entry.includes)
        return Level(is_top, bool(entry.spelled and entry.spelled.tolerance), entry.says("tuneup", "nominal"))

    def top(self, entry: Entry) -> float:
        """The value with its tolerance."""
        own = spread_of(entry, self.tolerance)
        return entry.amount.value * (own if own != 1 or self.level(entry).includes_tolerance else self.spread)

    def _rank(self, entry: Entry) -> tuple[Level, bool, bool]:
        return self.level(entry), not self._averages(entry), not entry.says("measured")

    def _power(self, chosen: Entry, restated: list[Entry], measured: Entry | None) -> Power:
        is_total = chosen.says("total")  # of all carriers
        factors = [each for each in self.on_top if not (is_total and each.column.meaning.says("carriers"))]
        raised = multiplied(chosen, factors, self.remarks)
        return Power(raised, restated, measured, self.top(raised))

    def _takes_over(self, other: Entry, chosen: Entry) -> bool:
        """Whether a power of a lower rank counts, as the higher. One above a declared maximum is an excess."""
        own, most = self.top(other) if self.level(other).is_declared else other.amount.value, self.top(chosen)
        if at_most(own, most) or most <= 0:  # a power of zero is refused later
            return False
        if chosen.amount.is_rounding_of(own) or other.amount.is_rounding_of(most * other.amount.value / own):
            return False
        is_only_nominal = self.level(chosen) == (False, False, True) and self.spread == 1 and not chosen.says("tuneup")
        is_the_maximum = is_only_nominal and other.says("max") and not other.says("measured", "conducted", "average")
        if at_most(own, most * SLACK) or other.column.meaning.forced or is_the_maximum or not any(self.level(chosen)):
            return True
        self.excesses.append(Excess(other, chosen, own / most))
        return False

    def _restates(self, entry: Entry, chosen: Entry) -> bool:
        is_alike = read_header(entry.column.header).words == read_header(chosen.column.header).words
        return entry is not chosen and (
            bool(self._averages(entry)) or entry.amount.unit != chosen.amount.unit or is_alike
        )

    def _averages(self, entry: Entry) -> frozenset[str]:
        return entry.includes - {self.tolerance.name if self.tolerance else ""}

    def _as_it_adds_up(self, entry: Entry, entries: Sequence[Entry]) -> Entry:
        """A maximum that is another power plus its tolerance, to its digits, has that tolerance in it."""
        level, meaning = self.level(entry), entry.column.meaning
        if not self.tolerance or level.includes_tolerance or level.spells_tolerance:
            return entry
        tops = [self.top(each) for each in entries if each is not entry and self.top(each) > each.amount.value * SLACK]
        is_a_sum = any(map(entry.amount.is_rounding_of, tops)) and meaning.says("max", "tuneup", "result", "total")
        if (
            not is_a_sum
            or meaning.says("measured")
            or any(entry.amount.is_rounding_of(top / self.spread) for top in tops if self.spread > 1)
        ):
            return entry
        meaning = replace(meaning, includes=meaning.includes | {self.tolerance.name})
        return entry._replace(column=entry.column._replace(meaning=meaning))

    def _with_offsets(self, entry: Entry) -> Entry:
        has_them = any(self.level(entry)) or entry.says("result", "scaled", "total", "including")
        return entry if has_them else multiplied(entry, self.offsets, self.remarks)


def multiplied(entry: Entry, factors: Sequence[Factor], remarks: Remarks) -> Entry:
    """A field strength goes with the root of the power. The output shows the calculation."""
    if not factors:
        return entry
    result, working = entry, str(entry.amount)
    is_field = bool(entry.column.meaning.input and entry.column.meaning.input.measured_at)
    for factor in (each for each in factors if each.value != 1):
        result, working = result.times(factor.value ** (0.5 if is_field else 1)), f"{working} {factor.text}"
    if result is not entry:
        columns = " and ".join(dict.fromkeys(map(str, (entry.column, *(each.column for each in factors)))))
        remarks.calculated(f"From {columns}", f"{working} = {rounded(result)}", entry.text.at)
    return result
