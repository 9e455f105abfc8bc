"""The tree that every reader yields: mappings, lists and text, each with its position.

No scalar is given a type here. `1.10`, `010` and `no` stay as they were typed.
"""

from collections.abc import Iterable
from typing import Any, TypeAlias

from rfrules.errors import Position

MAX_DEPTH = 32
MAX_NODES = 300_000


class Text(str):
    """A scalar. A null is empty text."""

    __slots__ = ("at",)
    at: Position


class Seq(list[Any]):
    __slots__ = ("at",)
    at: Position


class Map(dict[str, Any]):
    """A mapping whose keys are Text."""

    __slots__ = ("at",)
    at: Position

    def key_at(self, key: str) -> Position:
        """Where a key stands."""
        return next((own.at for own in self if own == key and isinstance(own, Text)), self.at)

    def listed(self, key: str) -> list[Any]:
        """The items under a key that takes one item or a list of them."""
        value = self.get(key, [])
        return value if isinstance(value, list) else [value]

    def flag(self, key: str) -> bool:
        return self.get(key) == "true"

    def text(self, key: str) -> str:
        """Prose under a key, on one line."""
        return " ".join(self.get(key, "").split())


Node: TypeAlias = Text | Seq | Map


def text_at(value: str, at: Position) -> Text:
    node = Text(value)
    node.at = at
    return node


def seq_at(items: Iterable[Node], at: Position) -> Seq:
    node = Seq(items)
    node.at = at
    return node


def map_at(items: Iterable[tuple[str, Any]], at: Position) -> Map:
    node = Map(items)
    node.at = at
    return node


def plain(node: Any) -> Any:
    """The tree as ordinary dictionaries, lists and strings."""
    if isinstance(node, dict):
        return {str(key): str(value) if value.__class__ is Text else plain(value) for key, value in node.items()}
    return [plain(item) for item in node] if isinstance(node, list) else str(node)
