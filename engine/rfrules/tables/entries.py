"""Read one cell as the value of its column's input."""

import re
from typing import NamedTuple

from rfrules.errors import InputError, Position, refuse
from rfrules.hints import Hint, Setting
from rfrules.reading.tree import Text, text_at
from rfrules.tables.cells import Stored, Uncalculated
from rfrules.tables.columns import Column
from rfrules.tables.marks import Marks, with_plain_numbers
from rfrules.units.numbers import MAX_LENGTH, SpellingError, tidy
from rfrules.units.values import Spelled, read_value

_SMALL = re.compile("db|ghz|%", re.IGNORECASE)
_FIRST_PART = re.compile(r"[^(@]*")
_HAS_UNIT = re.compile(r"%|(?!(?<=\d)e[+-]?\d|to\b)(?<![^\W\d])[^\W\d]", re.IGNORECASE)
_BEFORE_TOLERANCE = re.compile(r"(?<=\d) ?(?=±|\+ ?/? ?-|\+ ?[\d.]+ ?\w* ?/ ?-)")


class Entry(NamedTuple):
    column: Column
    text: Text
    """The value as a device file would give it."""
    spelled: Spelled | None
    """None for a choice."""

    @property
    def includes(self) -> frozenset[str]:
        """A cell that spells out its tolerance does not include it, whatever its header says."""
        declared = self.column.meaning.input
        own = {declared.tolerance} if declared and self.spelled and self.spelled.tolerance else set()
        return self.column.meaning.includes - own


def read_entry(cell: str, column: Column, at: Position, marks: Marks) -> Entry:
    declared, unit = column.meaning.input, column.meaning.unit
    assert declared
    if isinstance(cell, Uncalculated):
        raise uncalculated(at)
    text = tidy(cell[: MAX_LENGTH + 1])
    if declared.choices:
        return Entry(column, text_at(text, at), None)
    try:
        if not isinstance(cell, Stored):
            text = with_plain_numbers(text, marks, bool(_SMALL.search(text if _HAS_UNIT.search(text) else unit)))
        text = _with_unit(text, unit)
        spelled = read_value(text, declared.unit, declared.form, declared.is_band)
        if column.meaning.at and not spelled.at:
            text, spelled = f"{text} @{column.meaning.at}", spelled._replace(at=column.meaning.at)
    except SpellingError as error:
        hint = error.hint or Hint("correct the cell, or leave the column out with ", column.flag("ignore"))
        if error.code == "ambiguous" and "could be" in str(error):
            hint = Hint(hint, ", or settle it for the whole table with ", Setting("decimal_mark"))
        elif error.code == "unit" and not unit:
            hint = Hint(hint, ", in the cell, in the header, or with ", column.unit_flag())
        raise refuse(error.code, f"{declared.name}: {error}", at, hint) from None
    if column.meaning.may_be_tolerance and not spelled.tolerance:
        hint = Hint("settle it with ", column.flag(declared.name), " or ", column.flag(f"{declared.tolerance} (dB)"))
        raise refuse("ambiguous", f"'{cell.strip()}' could be the {declared.name} or its tolerance", at, hint)
    return Entry(column, text_at(text, at), spelled)


def uncalculated(at: Position) -> InputError:
    hint = "open the workbook in a spreadsheet program and save it, so that the value is stored"
    return refuse("value", "this formula has no stored value", at, hint)


def _with_unit(text: str, unit: str) -> str:
    """The header's unit goes after the first value, unless that has its own: 8 ± 1 dB is 8 dBm ± 1 dB."""
    first = _FIRST_PART.match(text)
    head = first[0] if first else ""
    if tolerance := _BEFORE_TOLERANCE.search(head):
        head = head[: tolerance.start()]
    if not unit or not head or _HAS_UNIT.search(head) or (unit == "%" and "/" in head.replace("+/-", "")):
        return text
    return f"{head.rstrip()} {unit} {text[len(head) :].strip()}".strip()
