"""Slips in the layout of an edition file that YAML takes for something else."""

import re
from collections.abc import Iterator

from rfrules.editions.document import Document
from rfrules.errors import Problem
from rfrules.files.tree import Map, Node, Seq, Text
from rfrules.files.tree_builder import LINE_END

_ITEM = re.compile(r"( *)- +(\S.*?)(?: +#.*)?")


def folded_items(document: Document) -> Iterator[Problem]:
    """An item that is indented further than the one before it becomes the rest of that one: `a - b`."""
    lines = LINE_END.split(document.text)
    for text in _items(document.tree):
        own, below = (_ITEM.fullmatch(line.rstrip()) for line in [*lines[text.at.line - 1 : text.at.line + 1], ""][:2])
        if own and below and len(below[1]) > len(own[1]) and text.startswith(f"{own[2]} - {below[2]}"):
            at = text.at._replace(line=text.at.line + 1, column=len(below[1]) + 1, length=1, excerpt=below[0])
            message = "this item is indented further than the one above it, so it is read as the rest of that one"
            yield Problem("indent", message, at, "line up their dashes; for a subtraction, end the line above with -")


def _items(node: Node) -> Iterator[Text]:
    if isinstance(node, Seq):
        yield from (item for item in node if isinstance(item, Text))
    for child in node.values() if isinstance(node, Map) else node if isinstance(node, Seq) else ():
        yield from _items(child)
