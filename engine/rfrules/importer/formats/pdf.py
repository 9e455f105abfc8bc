"""Read a PDF's text and ruled tables, page by page."""

import logging
import re
from collections import Counter
from collections.abc import Generator, Iterable, Iterator, Sequence
from functools import cached_property
from io import BytesIO
from itertools import islice
from statistics import median
from typing import Any, NamedTuple

import pdfplumber
from pdfminer.layout import LTChar, LTComponent, LTContainer, LTImage, LTPage
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfplumber.page import Page

from rfrules.errors import InputError, Position, refuse
from rfrules.importer.cells import Row, Word, WordLine
from rfrules.importer.formats.documents import Block, Document, Drawn, Lines, Place
from rfrules.importer.formats.pdf_limits import (
    MAX_CHARACTERS,
    MAX_PAGES,
    CrowdedPage,
    bounded_layout,
    check_unpacked_size,
)
from rfrules.importer.formats.pdf_tables import RuledTable, ruled_tables
from rfrules.importer.formats.pdf_words import PageLine, glyphs_of, lines_of
from rfrules.importer.rows.remarks import some
from rfrules.progress import progress

_UNITS = re.compile(r"dB|Hz|mW|W/|V/m|[(\d] ?[cm]m|\(W\)", re.IGNORECASE)
_DECIMAL = re.compile(r"\d[.,]\d")
_FEWEST_CHARACTERS = 20
_MARGIN_LINES = 3
_EMPTY_LINE = 2.2
"""The pitch of two lines, in their heights, from which an empty line is taken to stand between them."""
_IN_PARTS = "save the pages of the calculation alone"

logging.getLogger("pdfminer").addHandler(logging.NullHandler())  # it reports each flaw of a font
logging.getLogger("pdfplumber").addHandler(logging.NullHandler())


class _Page(NamedTuple):
    number: int
    lines: Sequence[PageLine] = ()
    tables: Sequence[RuledTable] = ()
    size: int = 0
    """The number of its characters."""


class _DrawnPage(Page):
    """Its characters are handed over as they are, since describing each as pdfplumber does takes most of the time."""

    @cached_property
    def layout(self) -> LTPage:
        return bounded_layout(self)

    def characters(self) -> Iterator[LTChar]:
        waiting: list[Iterable[object]] = [self.layout]
        while waiting:
            drawn = list(waiting.pop())
            waiting += [each for each in drawn if isinstance(each, LTContainer)]
            yield from (each for each in drawn if isinstance(each, LTChar))

    def iter_layout_objects(self, layout_objects: list[LTComponent]) -> Generator[dict[str, Any], None, None]:
        return super().iter_layout_objects([each for each in layout_objects if not isinstance(each, LTChar | LTImage)])


def read_pdf(data: bytes, file: str) -> Document:
    """Raises InputError."""
    check_unpacked_size(data, file)
    try:
        pages = list(_pages(data, file))
    except InputError:
        raise
    except Exception as error:  # a damaged file makes the parser raise errors of any kind
        if any(isinstance(each, PDFEncryptionError) for each in (error, *error.args)):
            hint = "open it with its password, and save a copy without one"
            raise refuse("file", "this PDF needs a password", Position(file), hint) from None
        raise refuse("file", "this PDF is damaged, and cannot be read", Position(file), "get it again") from None
    unread = [str(page.number) for page in pages if page.size < _FEWEST_CHARACTERS]
    if len(unread) == len(pages):
        hint = "run text recognition (OCR) on it first, and check the figures that this gives"
        raise refuse("file", "this PDF holds no text, so it is a scan", Position(file), hint)
    places: dict[int, Place] = {}
    blocks = [block for page in _without_margins(pages) for block in _blocks(page, places)]
    warnings = [f"These pages hold a scan or a drawing, and were not read: {some(unread)}."] if unread else []
    return Document(file, blocks, places, warnings=warnings)


def _pages(data: bytes, file: str) -> Iterator[_Page]:
    pdf, size, page = pdfplumber.open(BytesIO(data)), 0, _Page(0)
    listed = list(islice(PDFPage.create_pages(pdf.doc), MAX_PAGES + 1))
    if not listed:
        raise refuse("file", "this PDF has no pages", Position(file), "get it again")
    if len(listed) > MAX_PAGES:
        raise refuse("too-large", f"this PDF has more than the limit of {MAX_PAGES:,} pages", Position(file), _IN_PARTS)
    for number, each in enumerate(progress(listed, "Reading pages"), start=1):
        yield (page := _read(_DrawnPage(pdf, each, number), follows_a_table=bool(page.tables)))
        if (size := size + page.size) > MAX_CHARACTERS:
            message = f"this PDF has more than the limit of {MAX_CHARACTERS:,} characters"
            raise refuse("too-large", message, Position(file), _IN_PARTS)


def _read(page: _DrawnPage, follows_a_table: bool) -> _Page:
    """Tables are looked for only where the text has units, or may go on with a table of figures."""
    try:
        glyphs = glyphs_of(page.characters(), page.height + page.mediabox[1], page.mediabox[0])
    except CrowdedPage:
        return _Page(page.page_number)
    text = "".join(each.text for each in glyphs)
    may_calculate = _UNITS.search(text) or (follows_a_table and _DECIMAL.search(text))
    tables, rest = ruled_tables(page, glyphs) if may_calculate else ([], glyphs)
    return _Page(page.page_number, lines_of(rest), tables, len(glyphs))


def _without_margins(pages: Sequence[_Page]) -> Iterator[_Page]:
    """Without the running heads and feet, which would part a table from its rest. Their first print stays."""

    def in_margins(page: _Page) -> dict[int, tuple[str, int]]:
        outer = {*range(len(page.lines))[:_MARGIN_LINES], *range(len(page.lines))[-_MARGIN_LINES:]}
        lines = {place: page.lines[place] for place in outer if not _UNITS.search(page.lines[place].text)}
        return {place: (re.sub(r"\b\d+\b", "", line.text), round(line.middle / 4)) for place, line in lines.items()}

    counts = Counter(key for page in pages for key in set(in_margins(page).values()))
    for page in pages:
        running = {place for place, key in in_margins(page).items() if counts[key] >= max(2, len(pages) / 2)}
        kept = [line for place, line in enumerate(page.lines) if place not in running or _is_first(page, place)]
        yield page._replace(lines=kept)


def _is_first(page: _Page, place: int) -> bool:
    return page.number == 1 and place < _MARGIN_LINES


def _blocks(page: _Page, places: dict[int, Place]) -> Iterator[Block]:
    """It adds the place of each line to `places`."""

    def numbered(words: Sequence[Drawn], is_apart: bool = False) -> int:
        line = next(reversed(places), 0) + 1 + is_apart
        places[line] = Place(f"page {page.number}", page.number, words)
        return line

    character = median(line.height for line in page.lines) / 2 if page.lines else 1
    text: list[WordLine] = []
    above = 0.0
    drawn: list[PageLine | RuledTable] = [*page.lines, *page.tables]
    for each in sorted(drawn, key=lambda each: each.top if isinstance(each, RuledTable) else each.middle):
        if isinstance(each, RuledTable):
            yield from [Lines(text)] if text else []
            yield [Row(numbered(row.words), row.cells) for row in each.rows]
            text = []
            continue
        line = numbered([Drawn(*word) for word in each.words], each.middle - above > _EMPTY_LINE * each.height)
        words = [Word(word.text, word.box.left / character, word.box.right / character) for word in each.words]
        text.append(WordLine(line, [word for word in words if word.text]))
        above = each.middle
    yield from [Lines(text)] if text else []
