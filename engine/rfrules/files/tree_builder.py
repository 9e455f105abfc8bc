"""Assemble a tree from a parser's events, refusing duplicate keys and anything past the limits."""

import re

from rfrules.errors import Position, Problems, refuse
from rfrules.files.tree import MAX_DEPTH, MAX_NODES, Map, Node, Seq, Text

LINE_END = re.compile("\r\n|[\r\n\x85\u2028\u2029]")


class Builder:
    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.lines = LINE_END.split(text)
        self.nodes = 0
        self.root: Node | None = None
        self.problems = Problems()
        self._open: list[Map | Seq] = []
        self._keys: list[Text | None] = []

    def position(self, line: int, column: int, length: int = 1) -> Position:
        """The position at a line and column that are counted from 0."""
        return Position(self.name, line + 1, column + 1, length, self.lines[line] if line < len(self.lines) else "")

    def open(self, node: Map | Seq) -> None:
        if len(self._open) >= MAX_DEPTH:
            raise refuse("too-deep", f"the file is nested deeper than the limit of {MAX_DEPTH} levels", node.at)
        self._open.append(node)
        self._keys.append(None)

    def close(self) -> Map | Seq:
        node = self._open.pop()
        self._keys.pop()
        if isinstance(node, Map) and "<<" in node:
            _merge(node)
        self.add(node)
        return node

    def add(self, node: Node, size: int = 1) -> None:
        self.nodes += size
        if self.nodes > MAX_NODES:
            message = f"the file holds more than the limit of {MAX_NODES:,} values, with its aliases expanded"
            raise refuse("too-large", message, node.at)
        if not self._open:
            self.root = node
        elif isinstance(parent := self._open[-1], Seq):
            parent.append(node)
        elif (key := self._keys[-1]) is not None:
            self._keys[-1] = None
            if key in parent:
                first = parent.key_at(key).line
                self.problems.add("duplicate", f"'{key}' is given twice", key.at, f"the first is on line {first}")
            parent[key] = node
        elif isinstance(node, Text):
            self._keys[-1] = node
        else:
            raise refuse("syntax", "a key must be plain text", node.at)

    def finish(self) -> Node:
        self.problems.raise_any()
        if self.root is None or self.root == "":
            raise refuse("empty", "the file is empty", Position(self.name))
        return self.root


def _merge(node: Map) -> None:
    """Apply YAML's merge key: the mapping's own keys win, then the earlier of the merged ones."""
    merged = node.listed("<<")
    del node["<<"]
    for other in merged:
        if not isinstance(other, Map):
            raise refuse("syntax", "only a mapping can be merged with <<", other.at)
        for key, value in other.items():
            node.setdefault(key, value)
