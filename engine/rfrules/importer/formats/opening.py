"""Open a file of any kind that holds tables. Its content says what it is, whatever its name."""

import re
import zipfile
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import PurePath
from typing import IO

from rfrules.errors import InputError, Position, refuse
from rfrules.files.access import MAX_BYTES, File, check_size
from rfrules.files.encodings import decode, encoding_notes, marked_encoding
from rfrules.hints import Call, Hint
from rfrules.importer.cells import HEADER_WITHIN, Sheet
from rfrules.importer.formats.delimited import declared_delimiter, delimited_rows
from rfrules.importer.formats.documents import Document, as_sheets, document_of
from rfrules.importer.formats.html import html_blocks, is_html
from rfrules.importer.formats.office import as_input_error, open_archive
from rfrules.importer.formats.plain_text import ALIGNED, delimiter_of, has_markdown_table, text_blocks, word_lines
from rfrules.importer.formats.signatures import COMPOUND, MAX_WORKBOOK_BYTES, format_not_read, is_office_file, is_pdf
from rfrules.importer.formats.streaming import text_lines

_LOOKED_AT = 2000
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
"""A terminal shows none of it, so it must not move the columns."""
_ARCHIVES_NOT_READ = {
    "xl/workbook.bin": "a binary workbook (XLSB)",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "Index/Document.iwa": "a Numbers or Pages file",
}
_COMPOUNDS_NOT_READ = {"EncryptedPackage": "a file with a password", "WordDocument": "an old Word document (DOC)"}


def open_sheets(file: File, rest: IO[bytes] | None = None, encoding: str | None = None) -> list[Sheet]:
    """With `rest`, the file holds only the start, and delimited text may then have any length."""
    name, start = file
    if kind := format_not_read(start):
        raise _not_read(kind, name)
    if is_pdf(start):
        hint = Hint("convert it first with ", Call("init DEVICE.yaml --from REPORT.pdf", "init"))
        raise refuse("file", "this is a PDF, which is read only as a whole report", Position(name), hint)
    if is_office_file(start):
        check_size(data := start + (rest.read(MAX_WORKBOOK_BYTES) if rest else b""), name, MAX_WORKBOOK_BYTES)
        return _compound_sheets(data, name) if data.startswith(COMPOUND) else _archive_sheets(data, name)
    if rest is None:
        check_size(start, name)
    used = marked_encoding(start) if rest else None
    used = used or decode(start[: start.rfind(b"\n") + 1] if rest else start, name, encoding)[1]
    sheets = _text_sheets(text_lines(start, rest, used, name), name)
    return [sheet._replace(notes=[*encoding_notes(used, encoding), *sheet.notes]) for sheet in sheets]


def open_document(file: File, encoding: str | None = None) -> Document | None:
    """The file as paragraphs and tables; None for a workbook or a CSV file, which is never a report."""
    name, data = file
    suffix = PurePath(name).suffix.lower()
    if is_pdf(data):
        return _pdf(data, name)
    if format_not_read(data) or data.startswith(COMPOUND) or (suffix in (".csv", ".tsv") and not is_office_file(data)):
        return None
    if is_office_file(data):
        return document_of(open_sheets(file), counts_lines=False) if _is_text_document(data, name) else None
    check_size(data, name)
    text, used = decode(data, name, encoding)
    lines = re.split(r"\r\n?|\n", _COLOUR_CODE.sub("", text))
    if is_html(text):
        document = document_of(as_sheets(name, html_blocks(text, name)), counts_lines=False)
    elif has_markdown_table(lines) or any(line.lstrip().startswith("<table") for line in lines):
        from rfrules.importer.formats.markdown import markdown_blocks

        document = document_of(as_sheets(name, markdown_blocks("\n".join(lines), name)), counts_lines=True)
    else:
        document = Document(name, list(text_blocks(lines)))
    return document._replace(notes=encoding_notes(used, encoding))


def _pdf(data: bytes, name: str) -> Document:
    try:
        from rfrules.importer.formats.pdf import read_pdf
    except ImportError:
        hint = 'in a clone of rfrules, run: pip install ".[pdf]"'
        raise refuse("missing-extra", "reading a PDF needs pdfplumber", Position(name), hint) from None
    return read_pdf(data, name)


def _is_text_document(data: bytes, name: str) -> bool:
    with as_input_error(name, "workbook or document"):
        archive = open_archive(data, name)
        is_odt = "mimetype" in archive.namelist() and b"opendocument.text" in archive.read("mimetype")
        return is_odt or _main_part(archive).startswith("word/")


def _not_read(kind: str, name: str) -> InputError:
    hint = "save it as XLSX, ODS, DOCX or CSV, or paste its table into a text file"
    return refuse("file", f"this is {kind}, whose tables are not read", Position(name), hint)


def _compound_sheets(data: bytes, name: str) -> list[Sheet]:
    from rfrules.importer.formats import xls

    def has_stream(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in data

    for stream, kind in _COMPOUNDS_NOT_READ.items():
        if has_stream(stream) and not has_stream("Workbook"):
            raise _not_read(kind, name)
    with as_input_error(name, xls.KIND):
        return xls.read_xls(data, name)


def _archive_sheets(data: bytes, name: str) -> list[Sheet]:
    from rfrules.importer.formats import docx, ods, xlsx

    with as_input_error(name, "workbook or document"):
        archive = open_archive(data, name)
        parts, main_part = archive.namelist(), _main_part(archive)
        for part in _ARCHIVES_NOT_READ.keys() & parts:
            raise _not_read(_ARCHIVES_NOT_READ[part], name)
        if main_part.startswith("word/"):
            return docx.read_docx(archive, main_part, name)
        if "content.xml" in parts:
            if "mimetype" in parts and b"spreadsheet" not in archive.read("mimetype"):
                return ods.read_odt(archive, name)
            return ods.read_ods(archive, name)
        if not main_part:
            raise _not_read("a ZIP archive", name)
        return xlsx.read_xlsx(data, archive, main_part, name)


def _main_part(archive: zipfile.ZipFile) -> str:
    """The part that holds an Office file's content. Word Online, for one, does not give it the usual name."""
    parts = archive.namelist()
    links = re.findall(rb"<Relationship\s[^>]*>", archive.read("_rels/.rels")) if "_rels/.rels" in parts else []
    targets = (re.search(rb'Target="/?([^"]+)"', link) for link in links if b'/officeDocument"' in link)
    named = [found[1].decode() for found in targets if found]
    return next((part for part in (*named, "word/document.xml", "xl/workbook.xml") if part in parts), "")


def _text_sheets(lines: Iterator[str], name: str) -> list[Sheet]:
    head = [_COLOUR_CODE.sub("", line) for line in islice(lines, _LOOKED_AT)]
    if head and (declared := declared_delimiter(head[0])):
        return [Sheet(name, delimited_rows(chain(["\n"], head[1:], lines), name, declared), delimiter=declared)]
    if is_html("".join(head)):
        return as_sheets(name, html_blocks("".join(_whole(head, lines, name)), name))
    if has_markdown_table(head) or any(line.lstrip().startswith("<table") for line in head):
        from rfrules.importer.formats.markdown import markdown_blocks  # its library is slow to import

        return as_sheets(name, markdown_blocks("".join(_whole(head, lines, name)), name))
    delimiter = delimiter_of([line for line in head if line.strip()][: 2 * HEADER_WITHIN])
    if delimiter == ALIGNED:
        return [Sheet(name, iter(()), words=word_lines(_whole(head, lines, name)))]
    return [Sheet(name, delimited_rows(chain(head, lines), name, delimiter), delimiter=delimiter)]


def _whole(head: list[str], lines: Iterator[str], name: str) -> list[str]:
    size, whole = 0, []
    for line in chain(head, lines):
        whole.append(line)
        if (size := size + len(line)) > MAX_BYTES:
            message = f"pasted text is larger than the limit of {MAX_BYTES // 10**6} MB"
            raise refuse("too-large", message, Position(name), "save the table as CSV")
    return whole
