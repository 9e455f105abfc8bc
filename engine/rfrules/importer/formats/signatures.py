"""Tell the kind of a file by its first bytes."""

import re

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MAX_WORKBOOK_BYTES = 50_000_000
_NOT_READ = {
    "an RTF document": rb"\{\\rtf",
    "an image": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP",
    "a compressed archive": rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a",
    "a Parquet file": rb"PAR1\x15",
    "a web archive (MHTML)": rb"MIME-Version:",
    "an XML Spreadsheet 2003": rb"\W*\?xml.*<(?:\w+:)?Workbook\s",
    "a flat OpenDocument file": rb"\W*\?xml.*<office:document\s",
    "a Word XML document": rb"\W*\?xml.*<(?:w:wordDocument|pkg:package)\s",
}


def is_office_file(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND))


def is_pdf(data: bytes) -> bool:
    """Some servers put a few bytes before its signature."""
    return bool(re.match(rb"[^\n]{0,20}\s*%PDF-", data[:1024]))


def format_not_read(data: bytes) -> str | None:
    """What the file is, if it is of a kind that may hold a table and is not read."""
    return next((kind for kind, start in _NOT_READ.items() if re.match(start, data[:2000], re.DOTALL)), None)
