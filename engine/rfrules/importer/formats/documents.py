"""What the readers of documents share: paragraphs, tables and aligned lines, in their order and with their places."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from rfrules.devices.device_files import Box
from rfrules.files.tree import Text, text_at
from rfrules.importer.cells import Row, Sheet, WordLine


class Lines(NamedTuple):
    """Text whose paragraphs and tables only the positions of its words show."""

    lines: Sequence[WordLine]


Block: TypeAlias = Text | list[Row] | Lines


class Drawn(NamedTuple):
    """A word on a page."""

    text: str
    box: Box
    column: int | None = None
    """In a ruled table, that of its cell."""


class Place(NamedTuple):
    """Where a line stands, as a reader would look for it."""

    name: str
    page: int | None = None
    words: Sequence[Drawn] = ()


class Document(NamedTuple):
    file: str
    blocks: Sequence[Block]
    """No two of their lines have the same number."""
    places: Mapping[int, Place] = {}
    """By line. A plain text needs none."""
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def place(self, line: int) -> Place:
        return self.places.get(line) or Place(f"line {line}")


def as_sheets(file: str, blocks: Iterable[Text | list[Row]]) -> list[Sheet]:
    """Each table becomes a sheet, with the paragraphs around it. Without a table there is one sheet without rows."""
    sheets: list[Sheet] = []
    paragraphs: list[Text] = []
    for block in blocks:
        if isinstance(block, list):
            sheets.append(Sheet(file, iter(block), above=paragraphs))
            paragraphs = []
        elif block.strip():
            paragraphs.append(block)
    last = sheets.pop() if sheets else Sheet(file, iter(()))
    return [*sheets, last._replace(below=paragraphs)]


def document_of(sheets: Sequence[Sheet], counts_lines: bool) -> Document:
    """Unless the file has lines that a reader can count, its paragraphs and its tables are numbered."""
    blocks: list[Block] = []
    places: dict[int, Place] = {}
    paragraphs = count(1)

    def numbered(line: int, name: str) -> int:
        own = max(line if counts_lines else 0, next(reversed(places), 0) + 1)
        places[own] = Place(f"line {line}" if counts_lines else name)
        return own

    def add_paragraphs(texts: Sequence[Text]) -> None:
        for text in texts:
            line = numbered(text.at.line, f"paragraph {next(paragraphs)}")
            blocks.append(text_at(text, text.at._replace(line=line)))

    for number, sheet in enumerate(sheets, start=1):
        add_paragraphs(sheet.above)
        rows = enumerate(sheet.rows, start=1)
        blocks.append([Row(numbered(row.line, f"table {number}, row {own}"), row.cells) for own, row in rows])
        add_paragraphs(sheet.below)
    return Document(sheets[0].file, [each for each in blocks if each], places, sheets[0].notes)
