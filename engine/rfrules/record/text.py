"""Results as JSON text, and copies of them."""

import json
from typing import Any

_NESTED = frozenset((dict, list))


def json_text(data: object) -> str:
    """ASCII only, so that the bytes are the same whatever the terminal or platform."""
    return json.dumps(data, indent=1, allow_nan=False) + "\n"


def copied(node: Any) -> Any:
    if node.__class__ is list:
        return [copied(item) if item.__class__ in _NESTED else item for item in node]
    copy = dict(node)
    for key, value in node.items():
        if value.__class__ in _NESTED:
            copy[key] = copied(value)
    return copy
