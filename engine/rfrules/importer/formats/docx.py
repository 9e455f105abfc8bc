"""Read the tables of a DOCX document."""

import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from rfrules.importer.formats.office import as_input_error, check_extent, raised, read_xml
from rfrules.importer.tables.cells import Row, Sheet

KIND = "DOCX document"
_NOTE = "Only the table was read, and not the text around it."
_SYMBOLS = {"F0B1": "±", "F0A3": "≤", "F0B3": "≥", "F02D": "-", "F06D": "µ", "F0B4": "×", "F07E": "~"}
_SIGNS = {"noBreakHyphen": "-", "tab": " ", "br": "\n", "cr": "\n", "footnoteReference": "*"}
_NOT_SHOWN = ("del", "moveFrom", "tbl", "pPr", "Fallback")


def read_docx(archive: zipfile.ZipFile, file: str) -> list[Sheet]:
    tables = (each for each in read_xml(archive, "word/document.xml").iter() if _name(each) == "tbl")
    return [Sheet(file, _rows(table, file), notes=[_NOTE]) for table in tables]


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _value(element: Element, path: str, default: str = "") -> str | None:
    """The setting at a path such as tcPr/vMerge; None if it is not there."""
    found = element.find("/".join(f"{{*}}{part}" for part in path.split("/")))
    return None if found is None else next((own for key, own in found.attrib.items() if key.endswith("}val")), default)


def _children(element: Element, name: str) -> Iterator[Element]:
    """Also those inside content controls."""
    for child in element:
        if _name(child) == name:
            yield child
        elif _name(child) not in _NOT_SHOWN:
            yield from _children(child, name)


def _rows(table: Element, file: str) -> Iterator[Row]:
    above = Row(0, [])
    with as_input_error(file, KIND):
        for line, row in enumerate(_children(table, "tr"), start=1):
            if _value(row, "trPr/del") is not None:
                continue
            check_extent(line, before := int(_value(row, "trPr/gridBefore") or 0), file)
            cells = [""] * before
            for cell in _children(row, "tc"):
                check_extent(line, len(cells) + (span := int(_value(cell, "tcPr/gridSpan") or 1)), file)
                text = "\n".join(map(_text, _children(cell, "p"))).strip()
                if _value(cell, "tcPr/vMerge", "continue") == "continue":
                    text = above.cell(len(cells))
                cells += [text] * span
            yield (above := Row(line, cells))


def _text(element: Element) -> str:
    name = _name(element)
    if name == "t":
        return element.text or ""
    if name == "sym":  # one that is not known must not vanish: it may be a minus
        return _SYMBOLS.get(
            next((own for key, own in element.attrib.items() if key.endswith("}char")), "").upper(), "\ufffd"
        )
    text = "" if name in _NOT_SHOWN else _SIGNS.get(name) or "".join(map(_text, element))
    return raised(text) if name == "r" and _value(element, "rPr/vertAlign") == "superscript" else text
