"""Write a copy of an audited PDF in which each slip is highlighted, and explained in a comment."""

import logging
from io import BytesIO

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.annotations import Highlight, Text
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, NumberObject, TextStringObject

from rfrules.auditing.audit import Audit, Audited
from rfrules.auditing.correction import working_lines
from rfrules.auditing.report_text import cause_sentence, slip_sentence
from rfrules.devices.device_files import Box
from rfrules.errors import Position, printable, refuse
from rfrules.files.access import File

logging.getLogger("pypdf").addHandler(logging.NullHandler())  # it reports each flaw that it mends

_UNSAFE, _SAFE = "ff8080", "ffe066"
_MARGIN = 1.5
_PRINTED = 4
"""The flag of an annotation that is printed with its page."""
_CORNER = Box(10, 10, 30, 30)


def marked_pdf(audit: Audit, original: File) -> bytes:
    """Raises InputError."""
    try:
        writer = PdfWriter(clone_from=PdfReader(BytesIO(original.data)))
        for slip in (each for each in audit.claims if each.is_error):
            assert slip.spot and slip.spot.page
            writer.add_annotation(slip.spot.page - 1, _annotation(slip, writer.pages[slip.spot.page - 1]))
        writer.write(copy := BytesIO())
    except Exception as error:  # a damaged file makes the library raise errors of any kind
        message = f"this PDF cannot be copied ({type(error).__name__})"
        raise refuse("file", message, Position(original.name), "print it to a new PDF, and audit that") from None
    return copy.getvalue()


def _annotation(slip: Audited, page: PageObject) -> DictionaryObject:
    """A slip whose word was not found on its page gets a note in the corner."""
    assert slip.spot
    sentence = slip_sentence(slip)
    lines = [
        sentence[0].upper() + sentence[1:],
        *working_lines(slip.working),
        *[cause_sentence(slip)] * bool(slip.causes),
    ]
    left, bottom, right, top = area = _on_the_sheet(slip.spot.box or _CORNER, page)
    corners = ArrayObject(map(FloatObject, (left, top, right, top, left, bottom, right, bottom)))
    colour = _UNSAFE if slip.unsafe else _SAFE
    mark = (
        Highlight(rect=area, quad_points=corners, highlight_color=colour) if slip.spot.box else Text(rect=area, text="")
    )
    mark[NameObject("/Contents")] = TextStringObject("\n".join(map(printable, lines)))
    mark[NameObject("/T")] = TextStringObject("rfrules")
    mark[NameObject("/F")] = NumberObject(_PRINTED)
    return mark


def _on_the_sheet(box: Box, page: PageObject) -> tuple[float, float, float, float]:
    """A box on the page as it is shown, in the file's own coordinates, which know no rotation."""
    sheet, turn = page.mediabox, page.rotation % 360
    width, height = float(sheet.width), float(sheet.height)
    start = (float(sheet.left), float(sheet.bottom))
    # The reader of the text adds the sheet's origin to its positions, with the sides swapped on a turned page.
    offset = start[::-1] if turn in (90, 270) else start
    points = []
    for across, down in ((box.left - offset[0], box.top + offset[1]), (box.right - offset[0], box.bottom + offset[1])):
        turned = {
            0: (across, height - down),
            90: (down, across),
            180: (width - across, down),
            270: (width - down, height - across),
        }
        points.append(turned.get(turn, turned[0]))
    lefts, bottoms = (sorted(point[side] + start[side] for point in points) for side in (0, 1))
    return lefts[0] - _MARGIN, bottoms[0] - _MARGIN, lefts[1] + _MARGIN, bottoms[1] + _MARGIN
