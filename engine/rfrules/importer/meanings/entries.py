"""Read one cell as the value of its column's input."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.errors import InputError, Position, refuse
from rfrules.files.tree import Text, text_at
from rfrules.hints import Hint, Setting
from rfrules.importer.cells import Stored, Unsound, brief, is_error
from rfrules.importer.meanings.cell_values import LINE_BREAK, has_unit, the_value, with_unit
from rfrules.importer.meanings.looks import choice_in
from rfrules.importer.meanings.marks import Marks, with_plain_numbers
from rfrules.importer.meanings.meaning import Column
from rfrules.importer.words.headers import is_like, unit_in, with_plain_units
from rfrules.units.numbers import MAX_LENGTH, SpellingError, tidy
from rfrules.units.registry import Unit
from rfrules.units.spelling import Amount, Form, amount
from rfrules.units.values import Spelled, read_value, without_footnote

_SMALL = re.compile("db|ghz|%", re.IGNORECASE)
_BETWEEN_NUMBERS = re.compile(r"(?<=[\w%)*])\s*[\r\n]\s*(?=[-+<]?[.,]?\d|[A-Za-z]+\W+\d)")
_RAISED_MARK = re.compile(r"(?<![^\d]10)(?<!^10)(?:\^\?)+\)?$")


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

    @property
    def amount(self) -> Amount:
        assert self.spelled
        return self.spelled.amounts[0]

    def says(self, *terms: str) -> bool:
        return self.column.meaning.says(*terms)

    def with_value(self, value: float) -> "Entry":
        """The same entry with another value, given in SI units."""
        assert self.spelled
        own = amount(f"{self.amount.unit.from_base(value):.10g}", self.amount.unit)
        tolerance = f" ± {self.spelled.tolerance}" if self.spelled.tolerance else ""
        at = f" @{self.spelled.at}" if self.spelled.at else ""
        return Entry(self.column, text_at(f"{own}{tolerance}{at}", self.text.at), self.spelled._replace(amounts=(own,)))

    def times(self, factor: float) -> "Entry":
        return self if factor == 1 else self.with_value(self.amount.value * factor)


def read_entry(cell: str, column: Column, at: Position, marks: Marks) -> Entry:
    meaning, declared = column.meaning, column.meaning.input
    assert declared
    check_sound(cell, at)
    if declared.choices:
        return Entry(column, text_at(choice_in(cell, declared) or tidy(cell[: MAX_LENGTH + 1]), at), None)
    try:
        text, spelled = _spelled(cell, column.header, meaning.unit, meaning.at, declared, marks)
    except ValueError as error:
        raise _refusal(error, cell, column, declared, at) from None
    return Entry(column, text_at(text, at), spelled)


@lru_cache(maxsize=4096, typed=True)
def _spelled(cell: str, header: str, unit: str, at: str, declared: Input, marks: Marks) -> tuple[str, Spelled]:
    unit = "" if unit == "linear" and declared.form is Form.FRACTION else unit
    text = the_value(plain_text(cell, unit, marks), header, unit, declared)
    if is_like(unit or unit_in(text), "dB") and declared.form is Form.FRACTION:
        text = f"{100 * 10 ** (-abs(float(text.split()[0].removesuffix('dB'))) / 10):.10g} %"
    if at and declared.measured_at and not re.search(r"@|\bat\b", text):
        text = f"{text} @{at}"
    spelled = read_value(text, declared.unit, declared.form, declared.is_band, declared.leaning)
    if spelled.doubt and "(" in text and not declared.takes_worse_form and not spelled.tolerance:
        text = str(spelled.amounts[0])
    return text, spelled


def read_number(cell: str, column: Column, at: Position, marks: Marks, like: Unit) -> float:
    """A cell that is no input, such as a count or a factor, in SI units."""
    check_sound(cell, at)
    try:
        text = with_unit(plain_text(cell, column.meaning.unit, marks), column.meaning.unit or like.name)
        text = re.sub(r"(?i) ?(?:tx|t\dr|[x×] ?\d)\b.*", "", text).removeprefix("±")
        return read_value(text, like).amounts[0].value
    except SpellingError as error:
        hint = Hint("correct the cell, or leave the column out with ", column.flag("ignore"))
        raise refuse(error.code, f"column {column}: {error}", at, hint) from None


def printed_text(cell: str, column: Column, marks: Marks) -> str:
    """A result with its unit, as a claim gives it."""
    with suppress(SpellingError):
        return with_unit(plain_text(cell, column.meaning.unit, marks), column.meaning.unit)
    return tidy(cell)


def plain_text(cell: str, unit: str, marks: Marks) -> str:
    """Without footnote marks, with decimal points only, and with its lines kept apart."""
    lines = cell[: MAX_LENGTH + 1]
    if "\n" in lines.strip() or "\r" in lines.strip():
        lines = _BETWEEN_NUMBERS.sub(
            lambda found: LINE_BREAK if re.search(r"\d", lines[: found.start()]) else " ", lines
        )
    text = _RAISED_MARK.sub("", with_plain_units(without_footnote(tidy(lines)))).strip()
    if isinstance(cell, Stored):
        return text
    return with_plain_numbers(text, marks, bool(_SMALL.search(text if has_unit(text) else unit)))


def check_sound(cell: str, at: Position) -> None:
    if isinstance(cell, Unsound):
        raise refuse("value", cell.why, at, cell.hint)
    if is_error(cell):
        raise refuse("value", f"the spreadsheet failed to calculate this cell: {cell.strip()}", at, "correct it")


def _refusal(error: ValueError, cell: str, column: Column, declared: Input, at: Position) -> InputError:
    leave_out = Hint("correct the cell, or leave the column out with ", column.flag("ignore"))
    if not isinstance(error, SpellingError):
        return refuse("value", f"{declared.name}: cannot read '{brief(cell)}'", at, leave_out)
    hint = error.hint or leave_out
    if error.code == "unit" and re.search(r"\d\D+\d|\(", cell):
        message = f"{declared.name}: cannot tell which value of '{brief(cell)}' counts"
        return refuse("value", message, at, "give the least favourable value alone")
    is_bare = not column.meaning.unit and not re.search("[A-Za-z%]", cell)
    if error.code == "ambiguous" and "could be" in str(error):
        hint = Hint(hint, ", or settle it for the whole table with ", Setting("decimal_mark"))
    elif is_bare and ("unit is missing" in str(error) or "a bare" in str(error)):
        hint = Hint("give it in the header, or with ", column.flag(f"{declared.name} ({declared.unit.name})"))
        return refuse(error.code, f"{column.title}, which holds '{brief(cell)}', has no unit", at, hint)
    return refuse(error.code, f"{declared.name}: {error}", at, hint)
