"""Gather the values that stand outside a table's columns of inputs: in its notes, its remarks and its headers."""

from collections.abc import Iterator, Sequence

from rfrules.importer.cells import is_figure
from rfrules.importer.layout.figures import Stated, in_text, stated_in
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.cell_values import with_unit
from rfrules.importer.meanings.meaning import NAMING, Column, Kind
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.headers import is_like, read_header, suits, unit_in
from rfrules.importer.words.lexicon import lexicon


def stated_values(table: Table, columns: Sequence[Column], vocabulary: Vocabulary) -> Iterator[Stated]:
    for note in (each for each in table.notes if not each.is_only_words):
        yield from (each for each in stated_in(note) if not (note.is_listed and each.is_labelled))
    for column in (each for each in columns if _may_hold_remarks(each)):
        yield from _in_remarks(table, column)
        if column.meaning.says("remark"):
            yield from _in_other_units(table, column, columns)
    yield from _of_timings(table, columns)
    if not any(each.meaning.name == vocabulary.distance for each in columns):
        yield from _in_headers(columns, vocabulary.distance)


def _may_hold_remarks(column: Column) -> bool:
    meaning = column.meaning
    is_text = meaning.kind in (*NAMING, Kind.UNKNOWN, Kind.LABEL) or (meaning.kind is Kind.RESULT and not meaning.unit)
    return is_text and not meaning.forced


def _lines_by_cells(table: Table, *columns: Column) -> dict[tuple[str, ...], list[int]]:
    lines: dict[tuple[str, ...], list[int]] = {}
    for row, *_ in table.lines:
        lines.setdefault(tuple(row.cell(column.place) for column in columns), []).append(row.line)
    return lines


def _in_remarks(table: Table, column: Column) -> Iterator[Stated]:
    """A frequency in a row's label, or an amateur band in metres, only names the row."""
    for (cell,), lines in _lines_by_cells(table, column).items():
        for stated in in_text(cell, table.at(lines[0], column.place)) if unit_in(cell) and not is_figure(cell) else ():
            if not is_like(unit_in(stated.value), "Hz") and not (
                column.meaning.kind in NAMING and band_named(stated.value)
            ):
                yield stated._replace(is_labelled=False, lines=frozenset(lines))


def _in_other_units(table: Table, remarks: Column, columns: Sequence[Column]) -> Iterator[Stated]:
    """A remark may give one row's value another unit, as "in dBW" does."""
    for column in (each for each in columns if each.meaning.input):
        for (remark, cell), lines in _lines_by_cells(table, remarks, column).items():
            units = () if unit_in(remark) or unit_in(cell) or not is_figure(cell) else read_header(remark).units
            for unit in (each for each in units if column.meaning.input and suits(each, column.meaning.input)):
                at = table.at(lines[0], remarks.place)
                yield Stated(column.meaning.name, f"{cell} {unit}", at, is_labelled=False, lines=frozenset(lines))


def _of_timings(table: Table, columns: Sequence[Column]) -> Iterator[Stated]:
    """A time on the air and a period give a duty cycle, which may be higher than the printed one."""
    share = lexicon().roles.share
    on_time, period = (
        next((each for each in columns if each.meaning.says(term)), None) for term in ("on_time", "period")
    )
    if on_time and period and any(each.meaning.name == share for each in columns):
        for (on, whole), lines in _lines_by_cells(table, on_time, period).items():
            ratio = f"{with_unit(on, on_time.meaning.unit)} / {with_unit(whole, period.meaning.unit)}"
            if is_figure(on) and is_figure(whole):
                yield Stated(share, ratio, table.at(lines[0], on_time.place), lines=frozenset(lines))


def _in_headers(columns: Sequence[Column], distance: str) -> Iterator[Stated]:
    """As in "Power density at 20 cm". The distance in a field strength's header is that of its measurement."""
    for column in columns:
        meaning = column.meaning
        if meaning.at and (meaning.kind is Kind.RESULT or (meaning.input and meaning.input.excuses)):
            yield Stated(distance, meaning.at, column.at)
