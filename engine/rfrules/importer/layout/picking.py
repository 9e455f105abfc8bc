"""Of the tables in a file, take the one that lists transmitters, with its further parts."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from rfrules.errors import Position, refuse, suggest
from rfrules.hints import Hint, Part, Setting
from rfrules.importer.cells import HEADER_WITHIN, Row, Sheet, brief, is_figure
from rfrules.importer.layout.finding import find_tables, renumbered
from rfrules.importer.layout.table import Line, Namer, Note, Table
from rfrules.importer.words.headers import normal, read_header

_MOST_LISTED = 12


def pick_table(sheets: Sequence[Sheet], namer: Namer, sheet: str | None = None, number: int | None = None) -> Table:
    """Tables are numbered through the whole file, or through the sheet that is named."""
    at = Position(sheets[0].file)
    tables = find_tables(sheets if sheet is None else [_named(sheets, sheet, at)], namer)
    found = {place: table for place, table in enumerate(tables, start=1) if table}
    if number is not None:
        if number not in found:
            raise refuse("table", f"there is no table {number} with a header", at, _choices(found))
        return found[number]
    if not found:
        example = Setting("columns", "input", "HEADER")
        hint = Hint('a table needs headers like "Frequency (MHz)"; name others with ', example)
        raise refuse("table", f"there is no header row within the first {HEADER_WITHIN} rows", at, hint)
    ranks = {place: _rank(table, namer) for place, table in found.items()}
    best = {place: found[place] for place, rank in ranks.items() if rank == max(ranks.values())}
    (place, table), *further = best.items()
    if not all(_is_part_of(table, other) for _, other in further):
        raise refuse("ambiguous", f"{len(best)} tables look like transmitters", at, _choices(best))
    for _, other in further:
        table = _followed_by(table, other)
    others = {other: each for other, each in found.items() if other not in best}
    return _beside(table, place, others, namer)


def _named(sheets: Sequence[Sheet], name: str, at: Position) -> Sheet:
    titles = [each.title for each in sheets if each.title]
    if not titles:
        raise refuse("conflict", "this file has no sheets", at, Hint("leave out ", Setting("sheet")))
    found = [each for each in sheets if each.title == name]
    found += [each for each in sheets if each.title.lower() == name.strip().lower()]
    if not found:
        raise refuse("unknown-name", f"there is no sheet '{name}'", at, suggest(name, titles))
    return found[0]


def _rank(table: Table, namer: Namer) -> tuple[bool, ...]:
    """A table of limits also has frequencies and fields; only one of transmitters has a power or a measurement."""
    named = [namer(header) for header in table.headers]
    has_source = any(each.is_source for each in named)
    is_list = bool(table.places) and len(table.lines) == 1
    return bool(table.lines), has_source, not table.sheet.hidden, has_source != is_list


def _is_part_of(table: Table, other: Table) -> bool:
    """Sheets of a workbook with the same headers are more often versions of each other than parts of a whole."""
    is_alike = list(map(normal, table.headers)) == list(map(normal, other.headers))
    return is_alike and not table.places and not other.places and not other.sheet.title


def _followed_by(table: Table, other: Table) -> Table:
    """The caption of each part heads its rows."""
    count, more = len(table.lines), len(other.lines)
    rows = renumbered([line.row for line in other.lines], table.lines[-1].row.line + 1)
    notes = [_as_caption(note, table, 0) for note in table.notes]
    notes += [_as_caption(note, other, count) for note in other.notes]
    caption = next((brief(note.text) for note in reversed(notes) if note.rows == range(count, count + more)), "")
    lines = [
        line._replace(row=row, section=line.section or caption) for line, row in zip(other.lines, rows, strict=True)
    ]
    return replace(
        table,
        lines=[*table.lines, *lines],
        notes=notes,
        totals=[*table.totals, *other.totals],
        remarks=[*table.remarks, *other.remarks],
        warnings=[*table.warnings, *other.warnings],
    )


def _as_caption(note: Note, table: Table, offset: int) -> Note:
    rows = note.rows
    if rows is None and any(note.cells[0] is each for each in table.sheet.above[0 if offset else -1 :]):
        rows = range(len(table.lines))
    return note if rows is None else note._replace(rows=range(rows.start + offset, rows.stop + offset))


def _beside(table: Table, place: int, others: Mapping[int, Table], namer: Namer) -> Table:
    """The notes of a document's other tables, their gains, and its lists of parameters are about this table too."""
    notes, left_out = list(table.notes), []
    for number, other in others.items():
        is_list = bool(other.places) and len(other.lines) == 1 and not other.sheet.hidden
        if is_list:
            notes += _as_notes(other, other.lines[0].row)
        else:
            left_out.append(_described(number, other))
            notes += _other_gains(other, table, namer)
        if is_list or other.sheet.title == table.sheet.title:
            notes += [note._replace(rows=None) for note in other.notes if note not in notes]
    warnings = [f"Only {_described(place, table)} was read, and not {'; '.join(left_out[:_MOST_LISTED])}."]
    return replace(table, notes=notes, warnings=[*table.warnings, *warnings] if left_out else table.warnings)


def _as_notes(table: Table, row: Row) -> list[Note]:
    pairs = enumerate(zip(table.headers, row.cells, strict=True))
    return [Note([f"{name}:", value], table.at(row.line, column)._replace(cell="")) for column, (name, value) in pairs]


def _other_gains(other: Table, table: Table, namer: Namer) -> Iterator[Note]:
    """Those of a table of antennas that the table of transmitters does not use."""
    if other.sheet.hidden or any(namer(header).is_source for header in other.headers):
        return
    used = {gain for gain, *_ in _gains(table)}
    unused = {gain: (line, column) for gain, line, column in _gains(other) if gain not in used}
    for (number, unit), (line, column) in list(unused.items())[:_MOST_LISTED]:
        yield Note([f"gain {number} {unit} for {line.row.cell(0)}"], other.at(line.row.line, column))


def _gains(table: Table) -> Iterator[tuple[tuple[str, str], Line, int]]:
    for column, header in enumerate(table.headers):
        for unit in (each for each in read_header(header).units if each.lower() in ("dbi", "dbd")):
            cells = ((line.row.cell(column).strip(), line) for line in table.lines)
            yield from (
                ((re.sub(r"\.0*$|(?<=\.\d)0+$", "", cell), unit), line, column)
                for cell, line in cells
                if is_figure(cell)
            )


def _described(place: int, table: Table) -> str:
    headers = brief(", ".join(filter(None, table.headers)), 60)
    return f"table {place}" + (f" on the sheet '{table.sheet.title}'" if table.sheet.title else "") + f" ({headers})"


def _choices(tables: Mapping[int, Table]) -> Hint:
    titles = [table.sheet.title for table in tables.values()]
    by_name = all(titles) and len(set(titles)) == len(titles)
    parts: list[Part] = []
    for place, table in list(tables.items())[:_MOST_LISTED]:
        setting = Setting("sheet", table.sheet.title) if by_name else Setting("table", str(place))
        parts += [("; " if parts else ""), setting, f" for {_described(place, table)}"]
    return Hint("give ", *parts) if parts else Hint()
