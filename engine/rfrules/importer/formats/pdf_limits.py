"""Keep a damaged or outsized PDF from taking the machine's memory."""

import base64
import re
import zlib
from contextlib import suppress
from typing import Any

from pdfminer.layout import LTPage
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfplumber.page import Page, PDFPageAggregatorWithMarkedContent

from rfrules.errors import Position, refuse

MAX_PAGES = 1000
MAX_CHARACTERS = 3_000_000
MAX_OBJECTS = 60_000
"""The characters, paths and figures of one page."""
MAX_UNPACKED_BYTES = 200_000_000
"""Of all streams but the images, which are never unpacked."""
_PIECE = 1_000_000
_STREAM = re.compile(rb"(?<!end)stream\r?\n")
_IMAGE = re.compile(rb"/Subtype\s*/Image")
_DEEPEST = 3


class CrowdedPage(Exception):
    pass


class _CountingDevice(PDFPageAggregatorWithMarkedContent):
    count = 0

    def _add(self) -> None:
        self.count += 1
        if self.count > MAX_OBJECTS:
            raise CrowdedPage

    def render_char(self, *arguments: Any, **keywords: Any) -> float:
        self._add()
        return super().render_char(*arguments, **keywords)

    def paint_path(self, *arguments: Any, **keywords: Any) -> None:
        self._add()
        super().paint_path(*arguments, **keywords)

    def begin_figure(self, *arguments: Any) -> None:
        self._add()
        super().begin_figure(*arguments)


def bounded_layout(page: Page) -> LTPage:
    """All that a page draws. Raises CrowdedPage."""
    device = _CountingDevice(page.pdf.rsrcmgr, pageno=page.page_number)
    PDFPageInterpreter(page.pdf.rsrcmgr, device).process_page(page.page_obj)
    return device.get_result()


def check_unpacked_size(data: bytes, file: str) -> None:
    """The streams are unpacked piece by piece, and only counted."""
    left, end = MAX_UNPACKED_BYTES, 0
    while found := _STREAM.search(data, end):
        start = max(data.rfind(b" obj", end, found.start()), end)
        stop = data.find(b"endstream", found.end())
        end = len(data) if stop < 0 else stop
        if not _IMAGE.search(data, start, found.start()):
            left -= _unpacked_size(data[found.end() : end], left, _DEEPEST)
        if left < 0:
            message = f"this PDF unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB"
            raise refuse("too-large", message, Position(file), "save the pages of the calculation alone")


def _unpacked_size(packed: bytes, most: int, depth: int) -> int:
    """A stream may be packed several times over."""
    size, pieces, unpacker = 0, [], zlib.decompressobj()
    with suppress(ValueError, zlib.error):
        packed = base64.a85decode(packed.strip(), adobe=True) if packed.rstrip().endswith(b"~>") else packed
        while size <= most and (piece := unpacker.decompress(packed, _PIECE)):
            size, packed = size + len(piece), unpacker.unconsumed_tail
            pieces += [piece] if size <= 10 * _PIECE else []
    return size + (_unpacked_size(b"".join(pieces), most - size, depth - 1) if depth and pieces else 0)
