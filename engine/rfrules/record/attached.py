"""Take the record out of a PDF report."""

from importlib.util import find_spec
from io import BytesIO

from rfrules.errors import Position, refuse
from rfrules.files.access import File

ATTACHMENT = "record.json"


def is_pdf(file: File) -> bool:
    return file.data.startswith(b"%PDF")


def attached_record(file: File) -> File:
    at = Position(file.name)
    if not find_spec("pypdf"):
        raise refuse(
            "missing-extra",
            "reading a PDF needs the extra 'report'",
            at,
            'in a clone of rfrules, run: pip install ".[report]"',
        )
    import pypdf

    try:
        found = pypdf.PdfReader(BytesIO(file.data)).attachments.get(ATTACHMENT, [])
    except Exception as error:  # pypdf raises all kinds for a damaged file
        raise refuse("file", f"cannot read this PDF: {error}", at, "use it as rfrules wrote it") from None
    if len(found) != 1:
        raise refuse(
            "file", f"this PDF does not carry one {ATTACHMENT}", at, "printing or merging a PDF drops its attachments"
        )
    return File(file.name, found[0])
