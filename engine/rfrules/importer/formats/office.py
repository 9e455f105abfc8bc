"""What the readers of office files share: limits, errors, merged cells and number formats."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from io import BytesIO
from typing import NamedTuple
from xml.etree import ElementTree

from rfrules.errors import InputError, Position, refuse
from rfrules.importer.cells import LAST_ROW, MAX_COLUMNS, TOO_WIDE, Row, Spanned, Stored, Unsound, is_figure, unsound
from rfrules.importer.words.headers import is_unit
from rfrules.units.numbers import tidy

MAX_UNPACKED_BYTES = 100_000_000
MAX_CELLS = 20_000_000
"""Of a sheet whose repeated cells are spelled out."""
UNCLEAR_FORMAT = unsound(
    "this cell's number format scales the number, or chooses its unit",
    "give it a plain format, and the unit in the header",
)
_LITERAL = re.compile(r'"[^"]*"|\\.')


class Merged(NamedTuple):
    """Lines are counted from 1, and columns from 0. Both ends are included."""

    top: int
    bottom: int
    left: int
    right: int


def open_archive(data: bytes, file: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(BytesIO(data))
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
        message = f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB"
        raise refuse("too-large", message, Position(file), "save the table as CSV")
    return archive


def read_xml(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    data = archive.read(name)
    # Entities could unpack it further, and no office program writes any.
    if b"<!DOCTYPE" in data or b"\0" in data[:100]:
        raise ValueError("it declares a document type, or is not UTF-8")
    return ElementTree.fromstring(data)


@contextmanager
def as_input_error(file: str, kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged file can make a library raise nearly anything
        message = f"this is no readable {kind} ({str(error)[:80]})"
        hint = "open it in its own program, and save it without a password, or as CSV"
        raise refuse("syntax", message, Position(file), hint) from None


def check_extent(line: int, width: int, file: str) -> None:
    if line > LAST_ROW or width > MAX_COLUMNS:
        raise refuse("too-large", f"the sheet is past the limit of {MAX_COLUMNS} columns, or too long", Position(file))


def within_limit(cells: list[str]) -> list[str]:
    """A sheet that is too wide is refused only if its table is the one to be read."""
    return [*cells[:MAX_COLUMNS], TOO_WIDE] if any(cells[MAX_COLUMNS:]) else cells[:MAX_COLUMNS]


def spanning(text: str, width: int) -> list[str]:
    """The cells of one row that a merged cell covers."""
    further = Spanned(text) if is_figure(text) and not isinstance(text, Unsound) else text
    return [text, *[further] * (width - 1)][: max(width, 0)]


def with_merges(rows: Iterable[Row], ranges: Iterable[Merged]) -> Iterator[Row]:
    """The rows that hold anything. A merged cell's text stands in every cell that it covers."""
    starting: dict[int, list[Merged]] = {}
    for each in ranges:
        starting.setdefault(each.top, []).append(each)
    open_: list[tuple[Merged, str]] = []
    for row in rows:
        if open_ or row.line in starting:
            open_ = [(each, text) for each, text in open_ if each.bottom >= row.line]
            open_ += [(each, row.cell(each.left)) for each in starting.get(row.line, ())]
        for each, text in open_ if any(row.cells) else ():
            right = min(each.right + 1, MAX_COLUMNS)
            row.cells.extend([""] * (right - len(row.cells)))
            row.cells[each.left : right] = spanning(text, right - each.left)
        if any(row.cells):
            yield row


def number_cell(value: float, number_format: str) -> str:
    """A stored number, with the unit that its format shows, if that format is plain."""
    sections = _LITERAL.sub(lambda found: found[0].replace(";", " "), number_format).split(";")[:3]
    shown = {_shown(section) for section in sections if re.search("[0#?]|General", _LITERAL.sub("", section))}
    bare = _LITERAL.sub("", number_format)
    if len(shown) > 1 or re.search(r"[0#],+(?![0#?,])", bare) or (re.search(r"\[[<>=]", bare) and any(shown)):
        return UNCLEAR_FORMAT
    if re.search(r"[?#0] ?/ ?[?#\d]", bare) and 0 < value < 1:  # shown as a fraction, which is no per cent
        return str(Fraction(value).limit_denominator(10**6))
    unit = next(iter(shown), "")
    return Stored(f"{value * 100:.15g} %" if "%" in bare else f"{value:.15g} {unit}".strip())


def _shown(section: str) -> str:
    if "%" in _LITERAL.sub("", section):
        return "%"
    text = tidy("".join(each.strip('"\\') for each in _LITERAL.findall(section))).strip("+-±() ")
    return text if is_unit(text) else ""
