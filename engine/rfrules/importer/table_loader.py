"""Take a table through its four stages, and load it as a device whose claims are the results that it prints."""

from pathlib import PurePath
from typing import IO

from rfrules.devices.device_files import Loaded, TableReading
from rfrules.devices.structure import MAX_TRANSMITTERS
from rfrules.errors import InputError, Position, refuse
from rfrules.evaluation.job import Request
from rfrules.files.access import File, read_once
from rfrules.files.tree import seq_at, text_at
from rfrules.hints import Call, Hint
from rfrules.importer.choice.findings import claim_of, claim_of_sum
from rfrules.importer.choice.search import Chosen, choose_for_audit, choose_for_verdict
from rfrules.importer.choice.trials import Bench
from rfrules.importer.description import Description
from rfrules.importer.formats.opening import open_sheets
from rfrules.importer.layout.picking import pick_table
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.ranking import namer_for
from rfrules.importer.meanings.table_meanings import Meanings, meanings_of
from rfrules.importer.options import ImportOptions, vocabulary_of
from rfrules.importer.rows.conversion import totals_over_their_rows


def find_table(file: File, rest: IO[bytes] | None, request: Request, how_to_read: ImportOptions) -> Table:
    """With `rest`, the file holds only the start."""
    namer = namer_for(vocabulary_of(request), how_to_read.columns)
    encoding, sheet, number = how_to_read.encoding, how_to_read.sheet, how_to_read.table
    how = (encoding, sheet, number, *how_to_read.columns, *vocabulary_of(request).editions)
    return read_once(file, how, lambda: pick_table(open_sheets(file, rest, encoding), namer, sheet, number))


def with_meanings(table: Table, request: Request, how_to_read: ImportOptions) -> tuple[Bench, Meanings]:
    vocabulary, settings = vocabulary_of(request), how_to_read.settings
    meanings = meanings_of(table, vocabulary, how_to_read.columns, settings, how_to_read.decimal_mark)
    return Bench(table, meanings.marks, vocabulary, settings, request), meanings


def load_table(file: File, request: Request, how_to_read: ImportOptions) -> Loaded:
    table, at = find_table(file, None, request, how_to_read), Position(file.name)
    if len(table.lines) > MAX_TRANSMITTERS or next(table.rest, None):
        hint = Hint("screen it with ", Call("batch", "screen"))
        raise refuse("too-large", f"the table has more than the limit of {MAX_TRANSMITTERS:,} rows", at, hint)
    if not table.lines:
        raise refuse("table", "there is no transmitter below the header", at, "give one a row")
    choose = choose_for_audit if how_to_read.for_audit else choose_for_verdict
    return loaded_from(
        choose(*with_meanings(table, request, how_to_read)), PurePath(file.name).stem, how_to_read.for_audit
    )


def loaded_from(chosen: Chosen, name: str, for_audit: bool) -> Loaded:
    trial, findings = chosen.trial, chosen.findings
    # What is missing is reported by whoever uses the device, since `solve` may do without it.
    if (
        not trial.evaluations
        and trial.error
        and (not trial.converted or any(each.code == "range" for each in trial.error.problems))
    ):
        raise trial.error
    assert trial.converted
    over = list(totals_over_their_rows(trial.reader, trial.converted.rows))
    if over and not for_audit:
        raise InputError(*over)
    tree = trial.tree(with_stand_ins=for_audit)
    tree["name"] = text_at(name, tree.at)
    counted = {row.of: row.read.counted for row in trial.converted.rows}
    claims = [claim_of(each, chosen.of_results) for each in findings.checked if each.row.of in counted]
    claims += map(claim_of_sum, findings.sums if trial is chosen.of_results else ())
    if claims:
        tree[text_at("claims", tree.at)] = seq_at(claims, tree.at)
    results = {printed.column.place: "" for printed, _ in findings.unchecked}
    results |= {each.printed.column.place: each.basis.figure.name for each in reversed(findings.checked)}
    described = Description(trial.reader, results)
    warnings = [*described.warnings(), *chosen.warnings, *(f"In row {e.at and e.at.line}, {e.message}." for e in over)]
    reading: TableReading = {"columns": described.columns(), "warnings": warnings}
    unchecked = described.unchecked(findings.unchecked)
    return Loaded(tree, [*described.notes(), *chosen.notes], counted, reading, unchecked, described.passed_over())
