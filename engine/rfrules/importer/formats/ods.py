"""Read ODS. Its XML is walked directly, since the fast libraries hide per-cent and error cells."""

import math
import re
import zipfile
from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element

from rfrules.errors import Position, refuse
from rfrules.importer.formats.office import (
    MAX_CELLS,
    UNCLEAR_FORMAT,
    Merged,
    as_input_error,
    check_extent,
    raised,
    read_xml,
    with_merges,
)
from rfrules.importer.tables.cells import PLACEHOLDER, UNCALCULATED, Row, Sheet, Stored, is_error
from rfrules.importer.tables.header_words import is_unit
from rfrules.units.numbers import tidy

KIND = "ODS workbook"
_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_CALCULATES = re.compile(rb"Office|Gnumeric|Calligra|Excel")
_SHOWN = re.compile(r"[-+±]?([\d.,' ]*\d)(?:E([-+]?\d+))? ?(\D.*)?")


def read_ods(archive: zipfile.ZipFile, file: str) -> list[Sheet]:
    content = read_xml(archive, "content.xml")
    generator = re.search(rb"generator>([^<]*)", archive.read("meta.xml")) if "meta.xml" in archive.namelist() else None
    reader = _Reader(content, bool(generator and _CALCULATES.search(generator[1])), file)
    hidden = _styles(content, "table-properties", f"{_TABLE}display", "false")
    return [
        Sheet(file, reader.rows(table), table.get(f"{_TABLE}name", ""), table.get(f"{_TABLE}style-name") in hidden)
        for table in content.iter(f"{_TABLE}table")
    ]


def _styles(content: Element, part: str, key: str, pattern: str) -> Collection[str | None]:
    styles = content.iter(f"{_STYLE}style")
    return {
        s.get(f"{_STYLE}name") for s in styles for own in s.iter(_STYLE + part) if re.match(pattern, own.get(key, ""))
    }


class _Reader:
    def __init__(self, content: Element, calculated: bool, file: str) -> None:
        self.calculated, self.file = calculated, file
        self.superscripts = _styles(content, "text-properties", f"{_STYLE}text-position", "super|[1-9]")

    def rows(self, table: Element) -> Iterator[Row]:
        rows: list[Row] = []
        merges: list[Merged] = []
        line, size = 1, 0
        with as_input_error(self.file, KIND):
            for element in table.iter(f"{_TABLE}table-row"):
                cells, count = self._cells(element, line, merges), int(element.get(f"{_TABLE}number-rows-repeated", 1))
                if cells:
                    check_extent(line + count - 1, len(cells), self.file)
                    if (size := size + count * len(cells)) > MAX_CELLS:
                        message = f"the sheet unpacks to more than the limit of {MAX_CELLS:,} cells"
                        raise refuse("too-large", message, Position(self.file), "save the table as CSV")
                    rows += [Row(line + step, list(cells)) for step in range(count)]
                line += count
        yield from with_merges(rows, merges)

    def _cells(self, row: Element, line: int, merges: list[Merged]) -> list[str]:
        cells: list[str] = []
        column = 0
        for cell in row:
            count = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if cell.tag == f"{_TABLE}table-cell" and (text := self._value(cell)):
                check_extent(line, column + count, self.file)
                cells += [""] * (column - len(cells)) + [text] * count
                down, across = (int(cell.get(f"{_TABLE}number-{each}-spanned", 1)) for each in ("rows", "columns"))
                if down > 1 or across > 1:
                    merges.append(Merged(line, line + down - 1, column, column + across - 1))
            column += count
        return cells

    def _value(self, cell: Element) -> str:
        text, kind = "\n".join(map(self._text, cell.findall(f"{_TEXT}p"))), cell.get(f"{_OFFICE}value-type")
        if is_error(text):
            return text
        if f"{_TABLE}formula" in cell.attrib and not self.calculated:
            return PLACEHOLDER if kind else UNCALCULATED
        if kind in ("float", "percentage", "currency"):
            value = float(cell.attrib[f"{_OFFICE}value"])
            return Stored(f"{value * 100:.15g} %") if kind == "percentage" else _number(value, text)
        return cell.get(f"{_OFFICE}{kind}-value") or text

    def _text(self, element: Element) -> str:
        parts = [element.text or ""]
        for child in element:
            own = self._text(child) if child.tag in (f"{_TEXT}span", f"{_TEXT}a") else " "
            parts += [raised(own) if child.get(f"{_TEXT}style-name") in self.superscripts else own, child.tail or ""]
        return "".join(parts)


def _number(value: float, shown: str) -> str:
    """With the unit that the cell shows, provided that it shows this number, however rounded."""
    found = _SHOWN.fullmatch(tidy(shown))
    if not found:
        return Stored(f"{value:.15g}")
    digits = found[1].replace(" ", "").replace("'", "")
    readings = [digits.replace(group, "").replace(point, ".") for group, point in (",.", ".,")]
    numbers = [float(each) * 10.0 ** int(found[2] or 0) for each in readings if each.count(".") < 2]
    if not any(math.isclose(number, abs(value), rel_tol=0.06, abs_tol=0.5) for number in numbers):
        return UNCLEAR_FORMAT
    return Stored(f"{value:.15g} {found[3]}" if found[3] and is_unit(found[3]) else f"{value:.15g}")
