"""Open a file of any kind that holds tables. Its content says what it is, whatever its name."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import IO

from rfrules.errors import InputError, Position, refuse
from rfrules.files.access import MAX_BYTES, File, check_size
from rfrules.files.encodings import decode, encoding_notes, marked_encoding
from rfrules.importer.formats import docx, ods, xlsx
from rfrules.importer.formats.delimited import DELIMITERS, declared_delimiter, delimited_rows
from rfrules.importer.formats.office import as_input_error, open_archive
from rfrules.importer.formats.pasted import aligned_rows, markdown_tables, named_values
from rfrules.importer.formats.signatures import COMPOUND, MAX_WORKBOOK_BYTES, is_office_file
from rfrules.importer.formats.streaming import text_lines
from rfrules.importer.tables.cells import HEADER_WITHIN, Row, Sheet

Score = Callable[[Sequence[Row]], int]
"""How much some rows look like the start of a table."""


def open_sheets(file: File, rest: IO[bytes] | None, encoding: str | None, score: Score) -> list[Sheet]:
    """With `rest`, the file holds only the start, and delimited text may then have any length."""
    name, start = file
    if start.startswith(b"%PDF"):
        raise refuse("file", "tables in a PDF are not read", Position(name), "paste the table into a text file")
    if is_office_file(start):
        check_size(data := start + (rest.read(MAX_WORKBOOK_BYTES) if rest else b""), name, MAX_WORKBOOK_BYTES)
        return _office_sheets(data, name)
    if rest is None:
        check_size(start, name)
    used = marked_encoding(start) if rest else None
    used = used or decode(start[: start.rfind(b"\n") + 1] if rest else start, name, encoding)[1]
    sheets = _text_sheets(text_lines(start, rest, used, name), name, score)
    return [sheet._replace(notes=[*encoding_notes(used, encoding), *sheet.notes]) for sheet in sheets]


def _office_sheets(data: bytes, name: str) -> list[Sheet]:
    if data.startswith(COMPOUND):
        from rfrules.importer.formats import xls

        with as_input_error(name, xls.KIND):
            return xls.read_xls(data, name)
    with as_input_error(name, "workbook or document"):
        archive = open_archive(data, name)
        if "word/document.xml" in (parts := archive.namelist()):
            return docx.read_docx(archive, name)
        if "content.xml" in parts:
            return ods.read_ods(archive, name)
        return xlsx.read_xlsx(data, name, archive.read("xl/workbook.xml"))


def _text_sheets(lines: Iterator[str], name: str, score: Score) -> list[Sheet]:
    head = list(islice(lines, 2000))
    start = head[:HEADER_WITHIN]
    if start and (declared := declared_delimiter(start[0])):
        return [Sheet(name, delimited_rows(chain(["\n"], head[1:], lines), name, declared), delimiter=declared)]
    if markdown_tables(head, name):
        return markdown_tables(_whole(head, lines, name), name)
    scores = {each: score(_readable(delimited_rows(start, name, each))) for each in DELIMITERS}
    delimiter, pasted = max(scores, key=scores.__getitem__), (aligned_rows, named_values)
    best = max(pasted, key=lambda read: score(list(read(start))))
    if score(list(best(start))) > scores[delimiter]:
        return [Sheet(name, best(_whole(head, lines, name)))]
    return [Sheet(name, delimited_rows(chain(head, lines), name, delimiter), delimiter=delimiter)]


def _readable(rows: Iterable[Row]) -> list[Row]:
    found = []
    with suppress(InputError):
        for row in rows:
            found.append(row)
    return found


def _whole(head: list[str], lines: Iterator[str], name: str) -> list[str]:
    size, whole = 0, []
    for line in chain(head, lines):
        whole.append(line)
        if (size := size + len(line)) > MAX_BYTES:
            message = f"pasted text is larger than the limit of {MAX_BYTES // 10**6} MB"
            raise refuse("too-large", message, Position(name), "save the table as CSV")
    return whole
