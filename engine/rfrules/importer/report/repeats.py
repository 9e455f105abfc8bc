"""Tell when two calculations of a report are about the same transmitter."""

from collections.abc import Mapping
from typing import NamedTuple

from rfrules.devices.input_parser import read_input
from rfrules.errors import InputError
from rfrules.importer.choice.trials import Trial
from rfrules.importer.report.fitting import Fitted
from rfrules.importer.rows.conversion import ReadRow
from rfrules.importer.rows.excesses import figure_value
from rfrules.importer.words.bands import Band, band_named
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.values import SLACK

_ONE_BAND = 1.15


class Radiating(NamedTuple):
    name: str
    given: str
    """Which power it gives, such as the conducted one or the EIRP."""
    powers: Mapping[str, float]
    """Each that follows from its inputs, before any averaging."""
    hertz: tuple[float, float] | None
    named_band: Band | None
    has_its_own_gain: bool

    def covers(self, other: "Radiating") -> bool:
        """Whether the other is this transmitter at no more power."""
        own, its = self.powers.get(other.given), other.powers.get(other.given)
        if own is None or its is None or (self.named_band and other.named_band and not self._is_named_alike(other)):
            return False
        is_in_band = (
            not self.hertz
            or not other.hertz
            or (self.hertz[0] <= other.hertz[1] * _ONE_BAND and other.hertz[0] <= self.hertz[1] * _ONE_BAND)
        )
        compared = self.powers.keys() & other.powers.keys() if other.has_its_own_gain else [other.given]
        return is_in_band and all(other.powers[name] <= self.powers[name] * SLACK for name in compared)

    def is_in(self, band: Band) -> bool:
        return not self.hertz or (self.hertz[0] <= band.high * 1e6 and band.low * 1e6 <= self.hertz[1])

    def is_same_as(self, other: "Radiating") -> bool:
        return self.covers(other) and other.covers(self)

    def _is_named_alike(self, other: "Radiating") -> bool:
        assert self.named_band and other.named_band
        return self.named_band.low == other.named_band.low or self.named_band.high == other.named_band.high


def radiating_in(fit: Fitted) -> list[Radiating]:
    """Nothing, where the calculation cannot be read, or has no power of its own."""
    trial = fit.chosen.trial if fit.chosen else None
    if not trial or not trial.converted:
        return []
    gain = fit.taken.get(lexicon().roles.gain)
    has_gain = lexicon().roles.gain in fit.calculation.subjects or bool(gain and gain.is_plain)
    try:
        return [_radiating(row, trial, has_gain) for row in {each.of: each for each in trial.converted.rows}.values()]
    except InputError:
        return []


def _radiating(row: ReadRow, trial: Trial, has_gain: bool) -> Radiating:
    vocabulary, values = trial.bench.vocabulary, row.read.values
    peak = {name: node for name, node in values.items() if name not in vocabulary.averaging}
    names = (name for name in vocabulary.figures if name in vocabulary.columns and vocabulary.columns[name].tolerance)
    powers = {name: value for name in names if (value := figure_value(vocabulary.editions[0], peak, name))}
    given = row.read.power.chosen.column.meaning.name if row.read.power else ""
    band = vocabulary.band
    edges = read_input(band, values[band.name]).given.amounts if band.name in values else ()
    hertz = (edges[0].value, edges[-1].value) if edges else None
    given = given if given in powers or not given else next(iter(powers), "")
    return Radiating(row.of, given, powers, hertz, band_named(row.of), has_gain)
