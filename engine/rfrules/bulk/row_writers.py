"""Write rows to CSV, TSV or XLSX as they come, such that a spreadsheet runs none of their cells."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from rfrules.errors import Position, printable, refuse
from rfrules.files.access import whole_file
from rfrules.importer.cells import LAST_ROW, WRITTEN_SUFFIXES, Stored

Writer = Callable[[Sequence[Sequence[str]]], None]
"""Takes a block of rows, as columns."""
_NUMBER = r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?"
_RUNS = re.compile(rf"\0(?!{_NUMBER}\0|-\0)(?:[\t\r]|\s*[=+\-@＝＋－＠])")
_STORED = re.compile(r"-?(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:e[+-]?\d\d?)?", re.ASCII)


@contextmanager
def table_writer(path: str, mark_as_utf8: bool, numeric: Collection[int] = ()) -> Iterator[Writer]:
    """`numeric` holds the columns that were read as numbers with a decimal point. Text in others stays text."""
    suffix = Path(path).suffix.lower()
    if suffix not in (*WRITTEN_SUFFIXES, ""):
        raise refuse(
            "file", "the extension does not say what to write", Position(path), f"use {', '.join(WRITTEN_SUFFIXES)}"
        )
    with whole_file(path) as file:
        if suffix == ".xlsx":
            yield from _workbook(file, path, numeric)
            return
        if mark_as_utf8:
            file.write("\ufeff".encode())  # without it, Excel takes the file for Windows-1252

        def write(columns: Sequence[Sequence[str]]) -> None:
            text = io.StringIO()
            csv.writer(text, delimiter="\t" if suffix == ".tsv" else ",").writerows(
                zip(*map(_inert, columns), strict=True)
            )
            file.write(text.getvalue().encode("utf-8", "backslashreplace"))

        yield write


def _inert(cells: Sequence[str]) -> Sequence[str]:
    """An apostrophe goes before each cell that would be a formula. Plain numbers stay numbers."""
    if not _RUNS.search("\0" + "\0".join(cells) + "\0"):
        return cells
    return [f"'{cell}" if _RUNS.match(f"\0{cell}\0") else cell for cell in cells]


def _workbook(file: BinaryIO, path: str, numeric: Collection[int]) -> Iterator[Writer]:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet, count = book.create_sheet("Screened"), 0

    def cell(place: int, text: str) -> object:
        if not text or ((place in numeric or isinstance(text, Stored)) and _STORED.fullmatch(text)):
            return float(text) if text else None
        own = WriteOnlyCell(sheet, printable(text))
        own.data_type = "s"
        return own

    def write(columns: Sequence[Sequence[str]]) -> None:
        nonlocal count
        if (count := count + len(columns[0])) > LAST_ROW:
            raise refuse("too-large", f"a sheet holds at most {LAST_ROW:,} rows", Position(path), "write CSV")
        for row in zip(*columns, strict=True):
            sheet.append([cell(*each) for each in enumerate(row)])

    try:
        yield write
    finally:
        book.save(file)  # also after an error, since only this removes openpyxl's temporary file
