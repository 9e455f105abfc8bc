"""Tell which rows a stated value is for, where it is not meant for all."""

from collections.abc import Sequence
from contextlib import suppress

from rfrules.errors import InputError
from rfrules.importer.cells import is_numeric
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.entries import read_entry
from rfrules.importer.meanings.manners import lessens
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.meaning import NAMING, Column
from rfrules.importer.meanings.statements import Statement
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.headers import normal
from rfrules.importer.words.terms import phrases_in

_BY_NAME, _BY_BAND, _BY_SECTION, _ANY, _NOT = range(4, -1, -1)
_LOOKED_AT = 2000


def with_scopes(rivals: Sequence[Statement], table: Table, columns: Sequence[Column]) -> list[Statement]:
    """`rivals` state the same input, which has no column. Each row takes those that speak of it most plainly.

    A row that none speaks of takes them all, and so the least favourable, unless that could flatter it.
    """
    declared, values = rivals[0].column.meaning.input, {each.stated.value for each in rivals}
    may_flatter = bool(declared and lessens(declared))
    if len(table.lines) > _LOOKED_AT or (len(values) == 1 and not may_flatter):
        return list(rivals)
    rows = [_Row(place, line, table, columns) for place, line in enumerate(table.lines)]
    fits = [[row.fit(statement) for row in rows] for statement in rivals]
    # A statement that names some rows, or heads a section, is not about the others.
    fits = [[fit if fit > _ANY or max(own) <= _ANY else _NOT for fit in own] for own in fits]
    best = [max(column) for column in zip(*fits, strict=True)]
    scoped = []
    for statement, own in zip(rivals, fits, strict=True):
        is_general = statement.stated.rows is not None and statement.stated.rows.start == 0 and len(rivals) == 1
        is_for_all = is_general and not statement.stated.at.cell and bool(declared and declared.role)
        taken = [
            row.line
            for row, fit, most in zip(rows, own, best, strict=True)
            if fit == most and (most > _NOT or not may_flatter or is_for_all)
        ]
        lines = statement.column.lines if len(taken) == len(rows) else frozenset(taken)
        scoped.append(statement._replace(column=statement.column._replace(lines=lines)))
    return scoped


class _Row:
    def __init__(self, place: int, line: Line, table: Table, columns: Sequence[Column]) -> None:
        self.place, self.line = place, line.row.line
        labels = [_filled(table, place, each.place) for each in columns if each.meaning.kind in NAMING]
        self.words = {word for label in labels for word in _telling_words(label)}
        self.bands = {band_named(label) for label in labels} - {None}
        self.megahertz: float | None = None
        for column in (each for each in columns if each.meaning.input and each.meaning.input.is_band):
            with suppress(InputError):
                if is_numeric(cell := _filled(table, place, column.place)):
                    self.megahertz = read_entry(cell, column, column.at, Marks(".")).amount.value / 1e6

    def fit(self, statement: Statement) -> int:
        stated = statement.stated
        if statement.column.lines is not None:
            return _BY_NAME + 1 if self.line in statement.column.lines else _NOT
        context = f"{stated.name[-100:]} ; {stated.after[:60]}"
        band = band_named(context)
        is_in_band = bool(band and self.megahertz and band.low <= self.megahertz <= band.high)
        is_elsewhere = bool(band and self.megahertz and not is_in_band)
        if not is_elsewhere and (self.words & _telling_words(context) or band in self.bands):
            return _BY_NAME
        if is_in_band:
            return _BY_BAND
        return _BY_SECTION if stated.rows and self.place in stated.rows else _ANY


def _filled(table: Table, place: int, column: int) -> str:
    """The cell, or the nearest filled one above it."""
    cells = (table.lines[above].row.cell(column) for above in range(place, max(place - 50, -1), -1))
    return next((cell for cell in cells if cell.strip()), "")


def _telling_words(text: str) -> set[str]:
    """Those that can be the name of a mode."""
    words = (found.words for found in phrases_in(normal(text)) if not found.terms)
    return {word for word in words if len(word) > 1 and word.isalpha() and not word.endswith("hz")} - {
        "the",
        "for",
        "and",
    }
