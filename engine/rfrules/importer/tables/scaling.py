"""Scale a row's measurements to the maximum power."""

import math
from typing import TYPE_CHECKING

from rfrules.errors import refuse
from rfrules.hints import Hint
from rfrules.importer.tables.cells import Row, is_numeric
from rfrules.importer.tables.entries import Entry
from rfrules.importer.tables.header_words import is_like
from rfrules.importer.tables.powers import Power
from rfrules.importer.tables.vocabulary import Kind
from rfrules.units.values import SLACK

if TYPE_CHECKING:
    from rfrules.importer.tables.rows import RowReader


def scaled(reader: "RowReader", row: Row, entries: list[Entry], power: Power | None) -> list[Entry]:
    """Measurements at the maximum power, unless the table has scaled them already."""
    factors = reader.numbers(row, Kind.SCALE, "")
    for column, factor in factors:
        if not 1 / SLACK <= factor < 1000:
            hint = Hint("correct it, or give ", column.flag("ignore"))
            raise refuse(
                "range",
                f"a scaling factor of {factor:g} is not plausible",
                reader.sheet.at(row.line, column.place),
                hint,
            )
    is_scaled = any(
        each.meaning.input
        and each.meaning.input.evidence
        and each.meaning.says("scaled", "result")
        and is_numeric(row.cell(each.place))
        for each in reader.columns
    )
    raw = [each for each in entries if not each.says("scaled", "result")]
    if not is_like(entries[0].amount.unit.name, "W/kg") and not factors:
        return entries
    if len(raw) < len(entries) or (is_scaled and not factors):
        return entries
    factor = math.prod(max(each, 1.0) for _, each in factors)
    if not factors and any(
        each.meaning.name == "duty_cycle"
        and each.meaning.unit == "%"
        and row.cell(each.place).strip() not in ("", "100")
        for each in reader.columns
    ):
        reader.remarks.at_cell(
            "Measurements are taken as they stand, and not scaled to a higher duty cycle", raw[0].text.at
        )
    if not factors and power and (factor := power.headroom) > SLACK:
        reader.remarks.at_cell("Measurements are scaled from the measured power to the maximum", raw[0].text.at)
    return [each.times(factor) for each in entries] if factors or factor > SLACK else entries
