"""A note with a power and a frequency of its own may describe a transmitter that has no row."""

from collections.abc import Sequence
from contextlib import suppress

from rfrules.errors import InputError
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.entries import read_entry
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.meaning import Column
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.headers import unit_in


def further_transmitter(
    power: Column, words: str, beside: Sequence[Column], table: Table, columns: Sequence[Column]
) -> dict[str, str]:
    """Its inputs, or nothing. `words` stand before the power, and `beside` holds all that its note states."""
    band = next((each for each in columns if each.meaning.input and each.meaning.input.is_band), None)
    has_sources = any(each.meaning.input and (each.meaning.is_power or each.meaning.input.excuses) for each in columns)
    if not (power.meaning.is_power and unit_in(power.stated) and power.lines is None and band and has_sources):
        return {}
    others = (each for each in beside if each.meaning.input and not each.meaning.is_power and unit_in(each.stated))
    inputs = {each.meaning.name: each.stated for each in others}
    frequency = inputs.get(band.meaning.name) or str(band_named(words) or "")
    stated = hertz_in(frequency, band)
    of_rows = (hertz_in(line.row.cell(band.place), band) for line in table.lines)
    if not stated or any(own and own[0] <= stated[1] and stated[0] <= own[1] for own in of_rows):
        return {}  # it is about the rows
    return inputs | {band.meaning.name: frequency, power.meaning.name: power.stated}


def hertz_in(cell: str, column: Column) -> tuple[float, float] | None:
    """The edges of the band in a cell of this column, if it holds one."""
    with suppress(InputError):
        if spelled := read_entry(cell, column, column.at, Marks(".")).spelled:
            return spelled.amounts[0].value, spelled.amounts[-1].value
    return None
