"""Results as JSON text, and copies of them."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any

_NESTED = frozenset((dict, list))


def json_text(data: object) -> str:
    return "".join(json_pieces(data))


def json_pieces(data: object) -> Iterator[str]:
    """ASCII only, so that the bytes are the same whatever the terminal or platform.

    A function in the data stands for what it returns. It is called in its turn, so a large record is never held whole.
    """
    parts = json.JSONEncoder(indent=1, allow_nan=False, default=lambda piece: piece()).iterencode(data)
    while piece := "".join(islice(parts, 50_000)):
        yield piece
    yield "\n"


def copied(node: Any) -> Any:
    if node.__class__ is list:
        return [copied(item) if item.__class__ in _NESTED else item for item in node]
    copy = dict(node)
    for key, value in node.items():
        if value.__class__ in _NESTED:
            copy[key] = copied(value)
    return copy
