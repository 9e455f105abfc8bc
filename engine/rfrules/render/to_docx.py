"""Write a document for Word: named styles, real tables and native equations."""

import re
from collections.abc import Callable
from datetime import datetime
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from rfrules.errors import printable
from rfrules.language.expressions import Symbol
from rfrules.progress import progress
from rfrules.render.document_model import (
    Badge,
    Block,
    Bullets,
    Content,
    Document,
    Heading,
    Math,
    Paragraph,
    Styled,
    Table,
    Working,
    inlines,
    plain_text,
)
from rfrules.render.mathematics import omml, split_symbol
from rfrules.render.to_pdf import to_png
from rfrules.verdicts import Verdict

_WIDTH = 174
_INK = RGBColor(0x1F, 0x4E, 0x79)
_RUNS = {"strong": "Strong", "small": "Small", "code": "Code", "digest": "Small"}


def to_docx(document: Document) -> bytes:
    word = docx.Document()
    _set_up(word, document)
    style = {each.name: each.style_id for each in word.styles}.__getitem__  # python-docx would search for each
    word.add_paragraph(printable(document.title), "Title")
    word.add_paragraph(printable(document.subject), "Subtitle")
    for block in progress(document.blocks, "Writing"):
        _block(word, block, style)
    word.save(data := BytesIO())
    with ZipFile(data) as dated, ZipFile(fixed := BytesIO(), "w") as undated:  # so that one record gives one file
        for name in dated.namelist():
            undated.writestr(ZipInfo(name), dated.read(name), ZIP_DEFLATED)
    return fixed.getvalue()


def _set_up(word: Any, document: Document) -> None:
    section, styles, about = word.sections[0], word.styles, word.core_properties
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(18)
    about.title, about.author, about.comments, about.last_modified_by = printable(document.title), "", "", ""
    about.created = about.modified = datetime(2000, 1, 1)
    styles["Normal"].font.name, styles["Normal"].font.size = "Arial", Pt(9.5)
    styles["Normal"].paragraph_format.space_after, styles["Normal"].paragraph_format.line_spacing = Pt(4), 1
    for name, size in {"Title": 20, "Subtitle": 13, "Heading 1": 13, "Heading 2": 12, "Heading 3": 11}.items():
        styles[name].font.size, styles[name].font.color.rgb = Pt(size), _INK
        styles[name].paragraph_format.space_before, styles[name].paragraph_format.space_after = Pt(8), Pt(3)
    for name in ("Table Text", "Table Number", "Note"):
        own = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        own.base_style, own.font.size = styles["Normal"], Pt(8)
        own.paragraph_format.space_before = own.paragraph_format.space_after = Pt(1.5)
    styles["Table Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    for name, colour in {"Small": "505050", "Code": "000000", "Pass": "14573F", "No Pass": "8F1A13"}.items():
        font = styles.add_style(name, WD_STYLE_TYPE.CHARACTER).font
        font.color.rgb, font.bold = RGBColor.from_string(colour), "Pass" in name
    styles["Small"].font.size, styles["Code"].font.size, styles["Code"].font.name = Pt(8), Pt(8.5), "Consolas"
    footer = section.footer.paragraphs[0]
    footer.add_run(f"{printable(document.subject)[:70]}, page ", "Small")
    number = '<w:r><w:rPr><w:rStyle w:val="Small"/></w:rPr><w:t>1</w:t></w:r>'
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE">{number}</w:fldSimple>'))


def _block(word: Any, block: Block, style: Callable[[str], str]) -> None:
    match block:
        case Heading(level, content, _, new_page):
            heading = _filled(word.add_paragraph(), content, f"Heading {level}", style)
            heading.paragraph_format.page_break_before = new_page or None
        case Paragraph(content, keep_with_next, small):
            paragraph = _filled(word.add_paragraph(), content, "Note" if small else "Normal", style)
            paragraph.paragraph_format.keep_with_next = keep_with_next or None
        case Bullets(items):
            for item in items:
                _filled(word.add_paragraph(), item, "List Bullet", style)
        case Table():
            _table(word, block, style)
        case Working():
            _table(word, block.as_table(), style)
        case _:
            picture = word.add_picture(BytesIO(to_png(block.svg)), width=Mm(_WIDTH * 0.78))
            picture._inline.docPr.set("descr", printable(block.caption))
            word.paragraphs[-1].paragraph_format.keep_with_next = True
            word.add_paragraph(printable(block.caption), "Caption")


def _table(word: Any, table: Table, style: Callable[[str], str]) -> None:
    rows = ([[each.title for each in table.columns]] if table.has_header else []) + [list(row) for row in table.rows]
    own = word.add_table(len(rows), len(table.columns), "Table Grid")
    own.autofit, widths = False, _widths(table)
    margins = "".join(f'<w:{side} w:w="55" w:type="dxa"/>' for side in ("left", "right"))
    own._tbl.tblPr.find(qn("w:tblLook")).addprevious(
        parse_xml(f"<w:tblCellMar {nsdecls('w')}>{margins}</w:tblCellMar>")
    )
    for column, width in zip(own.columns, widths, strict=True):
        column.width = Mm(width)
    for place, (row, contents) in enumerate(zip(own.rows, rows, strict=True)):
        is_header = table.has_header and not place
        for flag in ("cantSplit", *(["tblHeader"] if is_header else [])):
            row._tr.get_or_add_trPr().append(parse_xml(f"<w:{flag} {nsdecls('w')}/>"))
        for cell, content, column, width in zip(row.cells, contents, table.columns, widths, strict=True):
            cell.width = Mm(width)
            _filled(cell.paragraphs[0], content, "Table Number" if column.right else "Table Text", style)
            if is_header:
                cell._tc.get_or_add_tcPr().append(parse_xml(f'<w:shd {nsdecls("w")} w:val="clear" w:fill="EEF2F6"/>'))
    _filled(word.add_paragraph(), "", "Note", style)  # else Word joins two tables


def _widths(table: Table) -> list[float]:
    """In millimetres. A column without a share is as wide as its longest value, or the longest word of its title."""

    def needed(place: int) -> float:
        words = re.split(r"[\s_]", plain_text(table.columns[place].title))
        texts = [*words, *(plain_text(row[place]) for row in table.rows)]
        return 3.2 + 1.66 * min(max(map(len, texts)), 24)

    fixed = [0 if each.share else needed(place) for place, each in enumerate(table.columns)]
    spare, shares = max(_WIDTH - sum(fixed), 20), sum(each.share for each in table.columns) or 1
    widths = [own or spare * each.share / shares for own, each in zip(fixed, table.columns, strict=True)]
    return [each * min(1, _WIDTH / sum(widths)) for each in widths]


def _filled(paragraph: Any, content: Content, name: str, style: Callable[[str], str]) -> Any:
    paragraph._p.style = style(name)
    for inline in inlines(content):
        match inline:
            case str():
                paragraph.add_run(printable(inline))
            case Math(Symbol(symbol)):  # as text, a lone symbol can wrap and takes its style
                base, subscript = split_symbol(symbol)
                paragraph.add_run(base).italic = len(base) == 1
                paragraph.add_run(subscript).font.subscript = True
            case Math(expression):
                paragraph._p.append(parse_xml(f"<m:oMath {nsdecls('m', 'w')}>{omml(expression)}</m:oMath>"))
            case Badge(verdict, _):
                paragraph.add_run(printable(verdict))._r.style = style("Pass" if Verdict(verdict).passes else "No Pass")
            case Styled(text, kind):
                paragraph.add_run(printable(text))._r.style = style(_RUNS[kind])
            case _:
                paragraph.add_run().add_break()
    return paragraph
