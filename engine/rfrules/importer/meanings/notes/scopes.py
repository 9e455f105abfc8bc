"""Tell which rows a stated value is for, where it is not meant for all."""

from collections.abc import Sequence
from enum import IntEnum

from rfrules.editions.edition import Input
from rfrules.importer.layout.figures import Stated
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.input_traits import lessens
from rfrules.importer.meanings.meaning import NAMING, Column
from rfrules.importer.meanings.notes.transmitters import hertz_in
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.headers import normal
from rfrules.importer.words.terms import phrases_in

_TALLEST_CELL = 50
_FILLERS = {"the", "for", "and"}


class _Fit(IntEnum):
    """How plainly a statement is about a row."""

    NOT = 0
    ANY = 1
    BY_SECTION = 2
    BY_BAND = 3
    BY_NAME = 4
    IN_THE_ROW = 5


def rows_of(
    rivals: Sequence[Stated], declared: Input, table: Table, columns: Sequence[Column]
) -> list[frozenset[int] | None]:
    """For each statement of an input that has no column: the lines that it is for, or None for all.

    Each row takes the statements that speak of it most plainly. A row that none speaks of takes them all, and so the
    least favourable, unless that could flatter it.
    """
    may_flatter = lessens(declared) and not _is_an_introduction(rivals, declared)
    if len({each.value for each in rivals}) == 1 and not may_flatter:
        return [each.lines for each in rivals]
    rows = [_Row(place, table, columns) for place in range(len(table.lines))]
    fits = [_fits(stated, rows) for stated in rivals]
    best = [max(of_row) for of_row in zip(*fits, strict=True)]
    scopes: list[frozenset[int] | None] = []
    for own in fits:
        taken = (
            row for row, fit, most in zip(rows, own, best, strict=True) if fit == most and (fit or not may_flatter)
        )
        lines = frozenset(row.line for row in taken)
        scopes.append(None if len(lines) == len(rows) else lines)
    return scopes


def _is_an_introduction(rivals: Sequence[Stated], declared: Input) -> bool:
    """The only distance, in a paragraph above a document's first table, holds for its further tables too."""
    (stated, *others) = rivals
    return bool(declared.role and not others and stated.rows and stated.rows.start == 0 and not stated.at.cell)


def _fits(stated: Stated, rows: Sequence["_Row"]) -> list[_Fit]:
    """A statement that names some rows, or heads a section, is not about the others."""
    fits = [row.fit(stated) for row in rows]
    is_of_some = max(fits, default=_Fit.ANY) > _Fit.ANY
    return [_Fit.NOT if fit is _Fit.ANY and is_of_some else fit for fit in fits]


class _Row:
    def __init__(self, place: int, table: Table, columns: Sequence[Column]) -> None:
        self.place, self.line = place, table.lines[place].row.line
        labels = [_filled(table, place, each.place) for each in columns if each.meaning.kind in NAMING]
        self.words = {word for label in labels for word in _telling_words(label)}
        self.bands = {band_named(label) for label in labels} - {None}
        bands = (each for each in columns if each.meaning.input and each.meaning.input.is_band)
        self.hertz = next(filter(None, (hertz_in(_filled(table, place, each.place), each) for each in bands)), None)

    def fit(self, stated: Stated) -> _Fit:
        if stated.lines is not None:
            return _Fit.IN_THE_ROW if self.line in stated.lines else _Fit.NOT
        context = f"{stated.name[-100:]} ; {stated.after[:60]}"
        band = band_named(context)
        is_in_band = bool(band and self.hertz and band.low <= self.hertz[0] / 1e6 <= band.high)
        is_elsewhere = bool(band and self.hertz and not is_in_band)
        if not is_elsewhere and (self.words & _telling_words(context) or band in self.bands):
            return _Fit.BY_NAME
        if is_in_band:
            return _Fit.BY_BAND
        return _Fit.BY_SECTION if stated.rows and self.place in stated.rows else _Fit.ANY


def _filled(table: Table, place: int, column: int) -> str:
    """The cell, or the nearest filled one above it."""
    cells = (table.lines[above].row.cell(column) for above in range(place, max(place - _TALLEST_CELL, -1), -1))
    return next((cell for cell in cells if cell.strip()), "")


def _telling_words(text: str) -> set[str]:
    """Those that can be the name of a mode."""
    words = (found.words for found in phrases_in(normal(text)) if not found.terms)
    return {word for word in words if len(word) > 1 and word.isalpha() and not word.endswith("hz")} - _FILLERS
