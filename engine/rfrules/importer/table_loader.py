"""Open a table, settle its columns, and load it as a device whose claims are the results that it prints."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import IO

from rfrules.devices.device_files import Loaded, TableReading
from rfrules.devices.settings import with_settings
from rfrules.errors import InputError
from rfrules.evaluation.job import Request, prepare
from rfrules.files.access import File
from rfrules.files.tree import Map, seq_at, text_at
from rfrules.importer.doubts import settle
from rfrules.importer.formats.opening import open_sheets
from rfrules.importer.options import ImportOptions, vocabulary_of
from rfrules.importer.printed_results import Results, check_results
from rfrules.importer.tables.conversion import Converted, convert, one_for_a_column
from rfrules.importer.tables.layout import Finder, Layout
from rfrules.importer.tables.picking import pick_table
from rfrules.importer.tables.table import Table

_TRIED = 60
"""The rows by which a doubt is settled."""


def find_table(
    file: File, rest: IO[bytes] | None, request: Request, how_to_read: ImportOptions
) -> tuple[Layout, Finder, list[str]]:
    finder = Finder(vocabulary_of(request), how_to_read.columns)
    sheets = open_sheets(file, rest, how_to_read.encoding, finder.score)
    layout, warnings = pick_table(sheets, file.name, finder, how_to_read.sheet, how_to_read.table)
    return layout, finder, warnings


def open_table(
    file: File, rest: IO[bytes] | None, request: Request, how_to_read: ImportOptions, by_row: bool = False
) -> Table:
    """With `rest`, the file holds only the start. Raises InputError for the columns that stay in doubt.

    With `by_row`, a doubt about some rows is left for those rows to raise.
    """
    layout, finder, warnings = find_table(file, rest, request, how_to_read)
    start, tried = replace(layout, sample=layout.sample[:_TRIED]), False

    def attempt(forced: Mapping[str, str]) -> int:
        nonlocal tried
        is_first, tried = not tried, True
        table = Table(start, finder, forced, how_to_read.settings, how_to_read.decimal_mark)
        converted = convert(table, table.sample, "")
        if is_first:
            return 0  # there is no doubt, so the results need not be counted
        if converted.overruns and not how_to_read.for_audit:
            raise InputError(*converted.overruns)
        return _results(table, converted, _with_settings(table, converted, how_to_read), request).agreeing

    forced, notes, open_ = settle(attempt, how_to_read.columns)
    if open_ and not by_row:
        raise open_
    table = Table(layout, finder, forced, how_to_read.settings, how_to_read.decimal_mark)
    for note in notes:
        table.remarks.note(note)
    for warning in warnings:
        table.remarks.warn(warning)
    return table


def load_table(file: File, request: Request, how_to_read: ImportOptions) -> Loaded:
    table = open_table(file, None, request, how_to_read)
    converted = convert(table, table.lines(), PurePath(file.name).stem)
    if converted.overruns and not how_to_read.for_audit:
        raise InputError(*converted.overruns)
    tree = _with_settings(table, converted, how_to_read)
    results = _results(table, converted, tree, request) if converted.results else Results([], {})
    if results.audited:
        tree[text_at("claims", tree.at)] = seq_at((each.claim.entry for each in results.audited), tree.at)
    warnings = [
        *table.warnings(),
        *(f"In cell {each.at and each.at.cell}, {each.message}." for each in converted.overruns),
    ]
    warnings += [] if how_to_read.for_audit else results.warnings()
    described: TableReading = {"columns": table.reading(results.figures), "warnings": warnings}
    return Loaded(tree, table.notes(), converted.counted, described, table.unchecked(results.figures))


def _with_settings(table: Table, converted: Converted, how_to_read: ImportOptions) -> Map:
    return with_settings(converted.tree, how_to_read.settings, table.vocabulary.inputs)


def _results(table: Table, converted: Converted, tree: Map, request: Request) -> Results:
    try:
        job = prepare(Loaded(tree, []), request)
    except InputError as error:
        faults = [each for each in error.problems if each.code == "range"]
        if faults:
            raise InputError(*one_for_a_column(error.problems, bool(table.layout.sheet.turned))) from None
        return Results([], {})  # what is missing is reported by whoever uses the device
    return check_results(converted.results, job, table.vocabulary)
