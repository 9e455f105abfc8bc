"""Find the tables in a file's sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from rfrules.errors import Position, refuse
from rfrules.files.tree import Text
from rfrules.importer.cells import HEADER_WITHIN, MAX_COLUMNS, Row, Sheet, is_figure
from rfrules.importer.layout.aligned import aligned_rows
from rfrules.importer.layout.body import Body, starts_another
from rfrules.importer.layout.headings import heading_at, joined_headers, score
from rfrules.importer.layout.lists import listed_values, modes_across, names_down
from rfrules.importer.layout.table import Line, Namer, Note, Table, note_of

SAMPLE = 11_000
"""The rows that are looked at before the first is converted."""


def find_tables(sheets: Sequence[Sheet], namer: Namer) -> list[Table | None]:
    """In the order in which users count them. A sheet without a table has its place in that order too."""
    found: list[Table | None] = []
    loose: list[Note] = []  # what a document holds outside its tables of transmitters
    for sheet, rows in _with_continuations(sheets, namer, found):
        tables = _tables_in(sheet, rows, namer)
        if sheet.title:
            found += tables or [None]
            continue
        loose += map(_paragraph, sheet.above)
        found += [replace(table, notes=[*loose, *table.notes]) for table in tables] or [None]
        loose = [] if tables else [*loose, *(note_of(row, sheet) for row in rows)]
        loose += map(_paragraph, sheet.below)
    return _with_last_notes(found, loose, sheets, namer)


def _paragraph(text: Text) -> Note:
    return Note([text], text.at)


def _with_last_notes(
    found: list[Table | None], notes: Sequence[Note], sheets: Sequence[Sheet], namer: Namer
) -> list[Table | None]:
    for place, table in reversed(list(enumerate(found))):
        if table:
            found[place] = replace(table, notes=[*table.notes, *notes])
            return found
    return [listed_values(sheets[0], notes, namer)] if notes else found


def _with_continuations(
    sheets: Sequence[Sheet], namer: Namer, found: list[Table | None]
) -> Iterator[tuple[Sheet, list[Row]]]:
    """In a document, a table that has no header and is as wide as the one before is the rest of that one."""
    opened = [_opened(sheet, namer) for sheet in sheets]
    while opened:
        (sheet, rows), parts = opened.pop(0), 0
        while opened and not sheet.title and _goes_on(rows, opened[0][1], namer):
            (part, further), parts = opened.pop(0), parts + 1
            rows = [*rows, *renumbered([*(Row(each.at.line, [each]) for each in part.above), *further], rows[-1].line)]
            sheet = sheet._replace(below=part.below)
        yield sheet, rows
        found += [None] * parts


def renumbered(rows: Sequence[Row], last_line: int) -> Iterator[Row]:
    """Where each table of a document counts its rows from 1, those of a further table go on counting."""
    is_in_order = all(row.line > last_line for row in rows) and len({row.line for row in rows}) == len(rows)
    return (row if is_in_order else Row(line, row.cells) for line, row in enumerate(rows, start=last_line + 1))


def _opened(sheet: Sheet, namer: Namer) -> tuple[Sheet, list[Row]]:
    rows = iter(aligned_rows(sheet.words, namer)) if sheet.words else sheet.rows
    filled = (row for row in rows if any(cell.strip() for cell in row.cells))
    return sheet._replace(rows=rows), list(islice(filled, SAMPLE))


def _goes_on(rows: Sequence[Row], further: Sequence[Row], namer: Namer) -> bool:
    if not rows or not further or _first_heading(further, namer) or not _first_heading(rows, namer):
        return False
    widths = [max(len(row.cells) for row in each) for each in (rows, further)]
    has_figures = any(sum(map(is_figure, row.cells)) > (widths[0] != widths[1]) for row in further)
    return has_figures and abs(widths[0] - widths[1]) <= 1 and not names_down(further, namer)[0]


def _first_heading(rows: Sequence[Row], namer: Namer) -> range | None:
    headings = (heading_at(rows, first, namer) for first in range(min(len(rows), HEADER_WITHIN)))
    return next(filter(None, headings), None)


def _tables_in(sheet: Sheet, rows: Sequence[Row], namer: Namer) -> list[Table]:
    tables: list[Table] = []
    loose: list[Row] = []
    while heading := _first_heading(rows, namer):
        header_rows = rows[heading.start : heading.stop]
        ends = (place for place in range(heading.stop, len(rows)) if starts_another(rows[place], header_rows, namer))
        end = next(ends, len(rows))
        own = sheet if end == len(rows) else sheet._replace(rows=iter(()))
        body, loose = rows[heading.stop : end], [*loose, *rows[: heading.start]]
        is_list = names_down(body[:HEADER_WITHIN], namer)[0] > score(joined_headers(header_rows), namer)
        table = None if is_list else _table(own, header_rows, body, namer)
        if table and (table.lines or (end == len(rows) and not tables)):
            tables += [*_lists(sheet, loose, namer, beside=table), _with_captions(table, loose)]
            loose = []
        else:
            loose += rows[heading.start : end]
        rows = rows[end:]
    loose += rows
    if tables and loose:
        tables[-1] = replace(tables[-1], notes=[*tables[-1].notes, *(note_of(row, sheet) for row in loose)])
    return tables or _lists(sheet, loose, namer)


def _with_captions(table: Table, captions: Sequence[Row]) -> Table:
    return replace(table, notes=[*(note_of(row, table.sheet) for row in captions), *table.notes])


def _lists(sheet: Sheet, rows: Sequence[Row], namer: Namer, beside: Table | None = None) -> list[Table]:
    """Above a table of transmitters, names with values are its notes. Above one of limits, they are the device."""
    if len(rows) > MAX_COLUMNS:
        return []
    table = modes_across(sheet, rows, namer) or listed_values(sheet, [note_of(row, sheet) for row in rows], namer)
    if not table or (beside and any(namer(header).is_source for header in beside.headers)):
        return []
    has_frequency = any(namer(header).is_frequency for header in table.headers)
    return [table] if has_frequency or not beside else []


def _table(sheet: Sheet, heading: Sequence[Row], rows: Sequence[Row], namer: Namer) -> Table:
    body = Body(sheet, heading, namer)
    if len(body.headers) > MAX_COLUMNS:
        raise refuse("too-large", f"the table has more than the limit of {MAX_COLUMNS} columns", Position(sheet.file))
    lines: list[Line] = []
    notes: list[tuple[int, Note]] = []
    for each in body.sorted(rows):
        if isinstance(each, Line):
            lines.append(each)
        else:
            notes.append((len(lines), each))
    return Table(
        sheet,
        body.headers,
        heading[0].line,
        lines,
        list(_with_sections(notes, len(lines))),
        body.totals,
        body.sorted(sheet.rows),
        remarks=body.remarks,
        warnings=body.warnings,
    )


def _with_sections(notes: Sequence[tuple[int, Note]], count: int) -> Iterator[Note]:
    """Each note comes with the number of rows above it. One that has rows below it heads those, up to the next."""
    starts = sorted({start for start, _ in notes} | {count})
    ends = dict(pairwise(starts))
    return (note._replace(rows=range(start, ends[start])) if start in ends else note for start, note in notes)
