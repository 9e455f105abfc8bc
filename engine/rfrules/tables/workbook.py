"""Read XLSX: stored values, percent formats, merged cells, and formulas that were never calculated."""

import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from itertools import islice
from typing import Any

from rfrules.errors import InputError, Position, refuse, suggest
from rfrules.hints import Hint, Setting
from rfrules.tables.cells import MAX_COLUMNS, Row, Sheet, Stored, Uncalculated
from rfrules.tables.delimited import HEADER_WITHIN
from rfrules.tables.headers import is_unit
from rfrules.units.numbers import tidy

MAX_WORKBOOK_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 100_000_000
ZIP_START = b"PK\x03\x04"
LAST_ROW = 1_048_576
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell\s[^>]*?ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_LITERAL = re.compile(r'"[^"]*"|\\.')


def read_workbook(data: bytes, file: str, wanted: str | None, score: Callable[[Sequence[str]], int]) -> Sheet:
    import openpyxl

    with _as_input_error(file):
        if sum(entry.file_size for entry in zipfile.ZipFile(BytesIO(data)).infolist()) > MAX_UNPACKED_BYTES:
            message = f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB"
            raise refuse("too-large", message, Position(file), "save the table as CSV")
        values, formulas = (
            openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=only) for only in (True, False)
        )
        sheets = {sheet.title: sheet for sheet in values.worksheets}

    def rows(title: str) -> Iterator[Row]:
        with _as_input_error(file):
            yield from _rows(sheets[title], formulas[title], file)

    if wanted is None:
        titles = [title for title, sheet in sheets.items() if sheet.sheet_state == "visible"]
        if len(titles) > 1:
            titles = [
                t for t in titles if any(score(row.cells) >= 2 for row in islice(rows(t), HEADER_WITHIN))
            ] or titles[:1]
        if len(titles) != 1:
            hint = Hint("choose one with ", Setting("sheet"), f": {', '.join(titles or sheets)}")
            raise refuse("ambiguous", f"{len(titles)} sheets hold a table of transmitters", Position(file), hint)
        wanted = titles[0]
    title = wanted if wanted in sheets else next((each for each in sheets if each.lower() == wanted.lower()), None)
    if title is None:
        raise refuse("unknown-name", f"there is no sheet '{wanted}'", Position(file), suggest(wanted, sheets))
    others = [each for each in sheets if each != title]
    return Sheet(file, rows(title), [f"The sheet '{title}' was read, and not: {', '.join(others)}."] if others else [])


@contextmanager
def _as_input_error(file: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can make openpyxl raise nearly anything
        hint = "open it in a spreadsheet program, and save it as XLSX or CSV"
        raise refuse("syntax", f"this is no readable XLSX workbook ({str(error)[:80]})", Position(file), hint) from None


def _rows(values: Any, formulas: Any, file: str) -> Iterator[Row]:
    from openpyxl.utils import range_boundaries

    with values._get_source() as source:  # openpyxl's streaming mode does not report merged cells
        ranges: list[Any] = [range_boundaries(found.decode()) for found in _MERGE.findall(source.read())]
    starting: dict[int, list[Any]] = {}
    for each in ranges:
        starting.setdefault(each[1], []).append(each)
    merged: list[tuple[int, int, int, str]] = []
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a size that leaves rows out
    for line, (stored, written) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), start=1):
        if line > LAST_ROW or any(cell.value is not None for cell in written[MAX_COLUMNS:]):
            raise refuse(
                "too-large", f"the sheet is past the limit of {MAX_COLUMNS} columns, or too long", Position(file)
            )
        row = Row(line, [_text(*pair) for pair in zip(stored[:MAX_COLUMNS], written, strict=False)])
        if merged or line in starting:
            merged = [each for each in merged if each[2] >= line]
            merged += [
                (left - 1, min(right, MAX_COLUMNS), end, row.cell(left - 1))
                for left, _, right, end in starting.get(line, ())
            ]
        for left, right, _, text in merged if row.cells else ():
            row.cells.extend([""] * (right - len(row.cells)))
            row.cells[left:right] = [text] * (right - left)
        if any(row.cells):
            yield row


def _text(stored: Any, written: Any) -> str:
    value = stored.value
    if value is None:
        return Uncalculated("=") if written.data_type == "f" and stored.data_type != "str" else ""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float):
        return str(value)
    if "%" in _LITERAL.sub("", stored.number_format or ""):
        return Stored(f"{value * 100:.15g} %")
    shown = tidy("".join(each.strip('"\\') for each in _LITERAL.findall((stored.number_format or "").split(";")[0])))
    return Stored(f"{value:.15g} {shown}" if is_unit(shown) else f"{value:.15g}")  # a format can hold the unit
