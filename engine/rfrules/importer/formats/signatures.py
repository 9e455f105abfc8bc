"""Tell a workbook or a document by its first bytes."""

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MAX_WORKBOOK_BYTES = 50_000_000


def is_office_file(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND))
