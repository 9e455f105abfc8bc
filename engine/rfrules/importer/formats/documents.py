"""What the readers of documents share: each table becomes a sheet, with the paragraphs around it."""

from collections.abc import Iterable

from rfrules.files.tree import Text
from rfrules.importer.cells import Row, Sheet


def as_sheets(file: str, blocks: Iterable[Text | list[Row]]) -> list[Sheet]:
    """A document without a table is one sheet without rows."""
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
