"""Read ODS and ODT. Their XML is walked directly, since the fast libraries hide per-cent and error cells."""

import math
import re
import zipfile
from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element

from rfrules.errors import Position, refuse
from rfrules.files.tree import Text, text_at
from rfrules.importer.cells import MAX_COLUMNS, PLACEHOLDER, STRUCK, UNCALCULATED, Row, Sheet, Stored, is_error
from rfrules.importer.formats.documents import as_sheets
from rfrules.importer.formats.office import (
    MAX_CELLS,
    UNCLEAR_FORMAT,
    Merged,
    as_input_error,
    check_extent,
    number_cell,
    read_xml,
    with_merges,
    within_limit,
)
from rfrules.importer.formats.styled_text import Run, Style, shown_text
from rfrules.importer.words.headers import is_unit
from rfrules.units.numbers import tidy

KIND = "ODS workbook"
_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_TEXT_STYLES = (
    (Style.RAISED, f"{_STYLE}text-position", "super|[1-9]"),
    (Style.LOWERED, f"{_STYLE}text-position", "sub|-[1-9]"),
    (Style.WITHDRAWN, f"{_STYLE}text-line-through-style", "(?!none)."),
    (Style.WITHDRAWN, f"{_TEXT}display", "none"),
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


def read_odt(archive: zipfile.ZipFile, file: str) -> list[Sheet]:
    content = read_xml(archive, "content.xml")
    return as_sheets(file, _Reader(content, True, file).blocks(content))


def _styles(content: Element, part: str, key: str, pattern: str) -> Collection[str | None]:
    styles = content.iter(f"{_STYLE}style")
    return {
        s.get(f"{_STYLE}name") for s in styles for own in s.iter(_STYLE + part) if re.match(pattern, own.get(key, ""))
    }


class _Reader:
    def __init__(self, content: Element, calculated: bool, file: str) -> None:
        self.calculated, self.file = calculated, file
        self.paragraphs = 0
        self.styles = {
            name: style
            for style, key, pattern in _TEXT_STYLES
            for name in _styles(content, "text-properties", key, pattern)
        }

    def blocks(self, parent: Element) -> Iterator[Text | list[Row]]:
        """The paragraphs and tables of a text document. A paragraph's line is its number."""
        for element in parent:
            if element.tag == f"{_TABLE}table":
                yield list(self.rows(element))
            elif element.tag in (f"{_TEXT}p", f"{_TEXT}h"):
                self.paragraphs += 1
                yield text_at(shown_text(self._runs(element, Style.PLAIN)), Position(self.file, self.paragraphs, 1))
            elif element.tag != f"{_TEXT}tracked-changes":
                yield from self.blocks(element)

    def rows(self, table: Element) -> Iterator[Row]:
        rows: list[Row] = []
        merges: list[Merged] = []
        line, size = 1, 0
        with as_input_error(self.file, KIND):
            for element in table.iter(f"{_TABLE}table-row"):
                cells, count = self._cells(element, line, merges), int(element.get(f"{_TABLE}number-rows-repeated", 1))
                if cells:
                    check_extent(line + count - 1, 0, self.file)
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
                start = min(column, MAX_COLUMNS)
                cells = within_limit(cells + [""] * (start - len(cells)) + [text] * min(count, MAX_COLUMNS + 1))
                down, across = (int(cell.get(f"{_TABLE}number-{each}-spanned", 1)) for each in ("rows", "columns"))
                if down > 1 or across > 1:
                    merges.append(Merged(line, line + down - 1, column, column + across - 1))
            column += count
        return cells

    def _value(self, cell: Element) -> str:
        kind, style = cell.get(f"{_OFFICE}value-type"), self.styles.get(cell.get(f"{_TABLE}style-name"), Style.PLAIN)
        text = shown_text(run for each in cell.findall(f"{_TEXT}p") for run in (*self._runs(each, style), Run("\n")))
        if is_error(text) or text is STRUCK:
            return text
        if f"{_TABLE}formula" in cell.attrib and not self.calculated:
            return PLACEHOLDER if kind else UNCALCULATED
        if kind in ("float", "percentage", "currency"):
            value = float(cell.attrib[f"{_OFFICE}value"])
            return Stored(f"{value * 100:.15g} %") if kind == "percentage" else _number(value, text)
        return cell.get(f"{_OFFICE}{kind}-value") or text

    def _runs(self, element: Element, outer: Style) -> Iterator[Run]:
        style = self.styles.get(element.get(f"{_TEXT}style-name"), outer)
        yield Run(element.text or "", style)
        for child in element:
            if child.tag in (f"{_TEXT}span", f"{_TEXT}a"):
                yield from self._runs(child, style)
            else:
                yield Run("\n" if child.tag == f"{_TEXT}line-break" else " ")
            yield Run(child.tail or "", style)


def _number(value: float, shown: str) -> str:
    """With the unit that the cell shows, provided that it shows this number, however rounded."""
    found = _SHOWN.fullmatch(tidy(shown))
    if re.fullmatch(r"\d+ ?/ ?\d+", tidy(shown)):
        return number_cell(value, "?/?")
    if not found:
        return Stored(f"{value:.15g}")
    digits = found[1].replace(" ", "").replace("'", "")
    readings = [digits.replace(group, "").replace(point, ".") for group, point in (",.", ".,")]
    numbers = [float(each) * 10.0 ** int(found[2] or 0) for each in readings if each.count(".") < 2]
    if not any(math.isclose(number, abs(value), rel_tol=0.06, abs_tol=0.5) for number in numbers):
        return UNCLEAR_FORMAT
    return Stored(f"{value:.15g} {found[3]}" if found[3] and is_unit(found[3]) else f"{value:.15g}")
