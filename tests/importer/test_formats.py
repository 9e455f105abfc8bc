"""The first stage: a cell is what a person sees in it."""

import io
import re
import zipfile

import docx
import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from rfrules.files.access import File
from rfrules.importer.cells import STRUCK, TOO_WIDE, Spanned
from rfrules.importer.formats.opening import open_sheets
from rfrules.importer.formats.plain_text import ALIGNED, delimiter_of
from support import problems


def sheets(content):
    return open_sheets(File("t", content.encode() if isinstance(content, str) else content))


def cells(content, sheet=0):
    return [row.cells for row in sheets(content)[sheet].rows]


def saved(document, change=lambda name, data: (name, data)):
    """The bytes of a workbook or a document, with its parts changed."""
    first, second = io.BytesIO(), io.BytesIO()
    document.save(first)
    with zipfile.ZipFile(first) as old, zipfile.ZipFile(second, "w") as new:
        for name in old.namelist():
            new.writestr(*change(name, old.read(name)))
    return second.getvalue()


@pytest.mark.parametrize(
    ("cell", "seen"),
    [
        ("5<br>200", "5\n200"),
        ("<p>5</p><p>200</p>", "5\n\n200"),
        ("5<sup>1</sup>", "5¹"),
        ("5<sub>1</sub>", "5₁"),
        ("P<sub>1</sub>", "P1"),
        ("<s>20</s>5", "5"),
        ('5<span style="display: none">00</span>', "5"),
        ('<span class="old">20</span>5', "5"),
        ("1<b>5</b>", "15"),
        ("&minus;3&nbsp;dBm", "−3 dBm"),
    ],
)
def test_html_cells(cell, seen):
    page = f"<html><style>.old {{text-decoration: line-through}}</style><table><tr><td>{cell}<td>x</table>"
    assert cells(page) == [[seen, "x"]]


def test_html_merges_and_the_text_around_a_table():
    page = """<html><p>Above</p><table><caption>Table 1</caption>
    <tr><td rowspan=2>A<td colspan=2>6<td rowspan=2>Z<tr style="display:none"><td>1<td><del>2</del></table>Below"""
    (sheet,) = sheets(page)
    first, second = (row.cells for row in sheet.rows)
    assert (first, second) == (["A", "6", "6", "Z"], ["A", "1", STRUCK, "Z"])
    assert [isinstance(cell, Spanned) for cell in first] == [False, False, True, False]
    assert (sheet.above, sheet.below) == (["Above", "Table 1"], ["Below"])


def test_markdown_is_read_as_it_is_shown():
    text = "Intro\n\n> | a | b |\n> |---|---|\n> | ~~20~~5 | 2*3*4 |\n> **Title**\n> | x\\|y | 7 |\n\n| after | 8 |\n"
    table, rest = sheets(text)
    assert [tuple(row) for row in table.rows] == [
        (3, ["a", "b"]),
        (5, ["5", "2*3*4"]),
        (6, ["Title", ""]),
        (7, ["x|y", "7"]),
    ]
    assert [(each, each.at.line) for each in table.above] == [("Intro", 1)]
    assert [tuple(row) for row in rest.rows] == [(9, ["after", "8"])]


def test_markdown_does_not_lose_a_cell_beyond_its_header():
    assert problems(sheets, "| a | b |\n|---|---|\n| 1 | 2 | 3 |\n")[0].at.line == 3


def test_word_runs_and_paragraphs():
    word = docx.Document()
    word.add_paragraph("Gain: 2 dBi")
    style = word.styles.add_style("Mark", docx.enum.style.WD_STYLE_TYPE.CHARACTER)
    style.font.superscript = True
    raised, struck, hidden, symbol = (cell.paragraphs[0] for cell in word.add_table(1, 4).rows[0].cells)
    for paragraph in (raised, struck, hidden, symbol):
        paragraph.add_run("7")
    raised.add_run("2", style)
    struck.add_run("3").font.double_strike = True
    hidden.add_run("4").font.hidden = True
    symbol.add_run("\uf0b11")

    def renamed(name, data):
        return name.replace("document.xml", "main.xml"), data.replace(b"document.xml", b"main.xml")

    (sheet,) = sheets(saved(word, renamed))
    assert ([row.cells for row in sheet.rows], sheet.above) == ([["7²", "7", "7", "7±1"]], ["Gain: 2 dBi"])


def test_a_merged_word_cell_that_starts_in_a_deleted_row():
    word = docx.Document()
    table = word.add_table(3, 1)
    table.cell(0, 0).text, table.cell(1, 0).text = "1", "9"
    table.cell(1, 0).merge(table.cell(2, 0))
    deleted = f'<w:del {docx.oxml.ns.nsdecls("w")} w:id="1" w:author="A"/>'
    table.rows[1]._tr.get_or_add_trPr().append(docx.oxml.parse_xml(deleted))
    assert cells(saved(word)) == [["1"], ["9"]]


def test_workbook_formats():
    book = openpyxl.Workbook()
    book.active.append([0.125, 46000, 12, CellRichText(TextBlock(InlineFont(strike=True), "20"), "5")])
    book.active["A1"].number_format, book.active["B1"].number_format = "# ?/?", "d-mmm"
    book.active["C1"].font = openpyxl.styles.Font(strike=True)
    book.create_sheet("Trace").append([1] * 600)
    data = saved(book, lambda name, data: (name, data.replace(b'numFmtId="16"', b'numFmtId="31"')))
    assert cells(data) == [["1/8", "2025-12-09 00:00:00", STRUCK, "5"]]
    assert cells(data, 1)[0][-1] is TOO_WIDE


def test_a_strict_workbook():
    book = openpyxl.Workbook()
    book.active.append(["a", 1])
    usual = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/(main|relationships)"
    assert cells(saved(book, lambda name, data: (name, re.sub(usual, rb"purl.oclc.org/ooxml/\1/\2", data)))) == [
        ["a", "1"]
    ]


def test_a_text_document_of_open_office():
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = f"""<office:document-content {spaces}>
    <style:style style:name="old"><style:text-properties style:text-line-through-style="solid"/></style:style>
    <text:p>Above</text:p><table:table><table:table-row><table:table-cell>
    <text:p><text:span text:style-name="old">20</text:span>5<text:line-break/>8</text:p>
    </table:table-cell></table:table-row></table:table></office:document-content>"""
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.text")
        archive.writestr("content.xml", content)
    (sheet,) = sheets(data.getvalue())
    assert ([row.cells for row in sheet.rows], sheet.above) == ([["5\n8"]], ["Above"])


@pytest.mark.parametrize(
    ("start", "named"),
    [
        (b"%PDF-1.7", "a PDF"),
        (b"{\\rtf1", "an RTF document"),
        (b"\x89PNG\r\n", "an image"),
        (b'<?xml version="1.0"?>\n<Workbook xmlns="x">', "an XML Spreadsheet 2003"),
        (b'<?xml version="1.0"?>\n<office:document xmlns="x">', "a flat OpenDocument file"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument\0".encode("utf-16-le"), "an old Word document"),
    ],
)
def test_a_format_that_is_not_read_is_named(start, named):
    assert named in problems(sheets, start)[0].message


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("a,b,c\nx,1,2", ","),
        ("a;b;c\nx;1,5;2,5", ";"),
        ("a\tb\nx\t1,5", "\t"),
        ("a   b     c\nx   1,5   2,5", ALIGNED),
        ("Power, conducted: 1,5 dBm\nGain: 2 dBi", ALIGNED),
    ],
)
def test_how_a_text_parts_its_cells(text, delimiter):
    assert delimiter_of(text.splitlines()) == delimiter
