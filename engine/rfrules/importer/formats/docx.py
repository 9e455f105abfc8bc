"""Read the tables of a DOCX document, and the paragraphs around them."""

import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element

from rfrules.errors import Position
from rfrules.files.tree import Text, text_at
from rfrules.importer.cells import Row, Sheet
from rfrules.importer.formats.documents import as_sheets
from rfrules.importer.formats.office import check_extent, read_xml, spanning
from rfrules.importer.formats.styled_text import Run, Style, shown_text, symbol

_SIGNS = {"noBreakHyphen": "-", "tab": " ", "br": "\n", "cr": "\n", "footnoteReference": "*", "endnoteReference": "*"}
_NOT_SHOWN = ("del", "moveFrom", "tbl", "pPr", "rPr", "Fallback")
_WITHDRAWING = ("strike", "dstrike", "vanish")
_OFF = ("0", "false", "off")
_DEEPEST_STYLE = 10


def read_docx(archive: zipfile.ZipFile, main_part: str, file: str) -> list[Sheet]:
    def part(name: str) -> Element:
        path = str(PurePosixPath(main_part).with_name(name))
        return read_xml(archive, path) if path in archive.namelist() else Element("none")

    reader = _Reader(part("styles.xml"), file)
    roots = (read_xml(archive, main_part), part("footnotes.xml"), part("endnotes.xml"))
    return as_sheets(file, [block for root in roots for block in reader.blocks(root)])


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attribute(element: Element, name: str, default: str = "") -> str:
    return next((value for key, value in element.attrib.items() if key.endswith(f"}}{name}")), default)


def _value(element: Element, path: str, default: str = "", attribute: str = "val") -> str | None:
    """The setting at a path such as tcPr/vMerge; None if it is not there."""
    found = element.find("/".join(f"{{*}}{part}" for part in path.split("/")))
    return None if found is None else _attribute(found, attribute, default)


def _children(element: Element, *names: str) -> Iterator[Element]:
    """Also those inside content controls."""
    for child in element:
        if _name(child) in names:
            yield child
        elif _name(child) not in _NOT_SHOWN:
            yield from _children(child, *names)


class _Reader:
    def __init__(self, styles: Element, file: str) -> None:
        self._styles = {_attribute(style, "styleId"): style for style in _children(styles, "style")}
        self._file, self._paragraphs = file, 0

    def blocks(self, root: Element) -> Iterator[Text | list[Row]]:
        """A paragraph's line is its number. A table inside a table, or inside a text box, follows what holds it."""
        for block in _children(root, "p", "tbl"):
            if _name(block) == "p":
                self._paragraphs += 1
                yield text_at(shown_text(self._runs(block, block)), Position(self._file, self._paragraphs, 1))
            yield from (list(self._rows(table)) for table in block.iter() if _name(table) == "tbl")

    def _rows(self, table: Element) -> Iterator[Row]:
        above = Row(0, [])
        for line, row in enumerate(_children(table, "tr"), start=1):
            check_extent(line, before := int(_value(row, "trPr/gridBefore") or 0), self._file)
            cells = [""] * before
            for cell in _children(row, "tc"):
                check_extent(line, len(cells) + (span := int(_value(cell, "tcPr/gridSpan") or 1)), self._file)
                is_merged = _value(cell, "tcPr/vMerge", "continue") == "continue"
                cells += spanning(above.cell(len(cells)) if is_merged else self._cell(cell), span)
            above = Row(line, cells)  # a merged cell may start in a row that was deleted
            if _value(row, "trPr/del") is None:
                yield above

    def _cell(self, cell: Element) -> str:
        return shown_text(run for each in _children(cell, "p") for run in (*self._runs(each, each), Run("\n")))

    def _runs(self, element: Element, paragraph: Element) -> Iterator[Run]:
        for run in _children(element, "r"):
            holders = [run, *self._style_chain(_value(run, "rPr/rStyle"))]
            holders += self._style_chain(_value(paragraph, "pPr/pStyle"))
            text = _text(run)
            if _setting(holders, "rFonts", "ascii") == "Symbol":
                text = "".join(symbol(ord(char)) if char.isascii() and char.isalpha() else char for char in text)
            yield Run(text, _style(holders))

    def _style_chain(self, name: str | None) -> list[Element]:
        chain: list[Element] = []
        while name in self._styles and len(chain) < _DEEPEST_STYLE:
            chain.append(self._styles[name or ""])
            name = _value(chain[-1], "basedOn")
        return chain


def _setting(holders: list[Element], name: str, attribute: str = "val") -> str | None:
    """A run's own setting, or else that of the nearest of its styles."""
    values = (_value(holder, f"rPr/{name}", "on", attribute) for holder in holders)
    return next((value for value in values if value is not None), None)


def _style(holders: list[Element]) -> Style:
    if any(_setting(holders, name) not in (None, *_OFF) for name in _WITHDRAWING):
        return Style.WITHDRAWN
    alignment, half_points = _setting(holders, "vertAlign"), _setting(holders, "position") or ""
    if alignment == "superscript" or (half_points.isdigit() and int(half_points) > 3):
        return Style.RAISED
    return Style.LOWERED if alignment == "subscript" else Style.PLAIN


def _text(element: Element) -> str:
    name = _name(element)
    if name == "t":
        return element.text or ""
    if name == "sym":
        return symbol(int(_attribute(element, "char", "0"), 16))
    return "" if name in _NOT_SHOWN else _SIGNS.get(name) or "".join(map(_text, element))
