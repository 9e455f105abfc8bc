"""Read a column of many cells at once. A cell that is not straightforward is left to the reader of single rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from rfrules.devices.input_parser import range_faults, read_input
from rfrules.editions.edition import Input
from rfrules.errors import InputError, Position
from rfrules.evaluation.input_values import extremes
from rfrules.importer.cells import Stored, is_nothing
from rfrules.importer.meanings.entries import read_entry
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.meaning import Column
from rfrules.language.lanes import NAN, Array, Floats, Mask, Number, either, settle, unless
from rfrules.units.numbers import SpellingError
from rfrules.units.spelling import Form, fitting_unit

Cells: TypeAlias = Floats | Sequence[str] | str
"""An array of floats with NaN for no value, a sequence of texts, or one text for every row."""
_PLAIN = {mark: re.compile(rf"[-+0-9{mark}eE \n]*") for mark in ".,"}
_NOWHERE = Position("")


class Values(NamedTuple):
    """One input in many rows, in SI units."""

    low: Number
    high: Number
    present: Mask
    unread: Mask = False
    """The rows that must be read one by one."""


def read_column(cells: Cells, column: Column, marks: Marks) -> Values:
    declared = column.meaning.input
    assert declared
    if isinstance(cells, str):
        low, high = _read_cell(cells, column, marks)
        return Values(low, high, low == low, low > high)
    numbers = cells if isinstance(cells, Array) else _plain_numbers(cells, marks)
    if numbers is not None and (values := _from_numbers(numbers, declared, column.meaning.unit)):
        return values
    texts = [cell_text(cells, row) for row in range(len(cells))] if isinstance(cells, Array) else cells
    read = {text: _read_cell(text, column, marks) for text in dict.fromkeys(texts)}
    low, high = np.array([read[text] for text in texts]).T
    return Values(low, high, settle(low == low), settle(low > high))


def cell_text(cells: Cells, row: int) -> str:
    if isinstance(cells, str):
        return cells
    if not isinstance(cells, Array):
        return cells[row]
    return "" if np.isnan(cells[row]) else Stored(repr(float(cells[row])))


def _plain_numbers(cells: Sequence[str], marks: Marks) -> Floats | None:
    mark, joined = marks.decimal or ".", "\n".join(cells)
    if not _PLAIN[mark].fullmatch(joined) or (marks.doubt_points and "." in joined) or joined.count("\n") >= len(cells):
        return None
    try:
        return np.array([float(text or "nan") for text in joined.replace(",", ".").split("\n")])
    except ValueError:
        return None


def _from_numbers(numbers: Floats, declared: Input, spelled: str) -> Values | None:
    try:
        unit = fitting_unit(spelled, declared.unit, declared.form)
    except SpellingError:
        return None
    if declared.choices:
        return None
    with np.errstate(all="ignore"):
        values = unit.to_base(numbers)
    bare = declared.form is Form.FRACTION and not unit.name

    def unreadable(value: Number) -> Mask:
        found = either(settle(abs(value) == np.inf), bare and settle(value > 1))
        for beyond, *_ in range_faults(declared, value):
            found = either(found, settle(beyond))
        return found

    ends = float(values.min()), float(values.max())
    if ends[0] == ends[0] and not any(map(unreadable, ends)):
        return Values(values, values, True)
    absent = settle(np.isnan(values))
    return Values(values, values, unless(True, absent), unless(unreadable(values), absent))


def _read_cell(text: str, column: Column, marks: Marks) -> tuple[float, float]:
    """The lowest and highest value. They are NaN for no value, and in the wrong order if the row must be read whole."""
    assert column.meaning.input
    if is_nothing(text):
        return NAN, NAN
    try:
        parsed = read_input(column.meaning.input, read_entry(text, column, _NOWHERE, marks).text)
    except InputError:
        return 1.0, 0.0
    return (1.0, 0.0) if parsed.implied or parsed.given.bound else extremes(parsed.given)
