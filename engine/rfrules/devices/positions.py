"""Take a device apart into its positions. Any value may be a mapping from the name of a position to a value."""

from collections.abc import Iterator, Mapping, Sequence

from rfrules.errors import Problems, suggest
from rfrules.files.tree import Map, Node, Seq, Text, map_at, seq_at

MAX_POSITIONS = 100


def read_positions(listed: Seq, problems: Problems) -> tuple[str, ...]:
    names: dict[str, None] = {}
    for name in listed:
        if not name.strip():
            problems.add("value", "a position needs a name", name.at)
        elif name.strip() in names:
            problems.add("duplicate", f"the position '{name}' is listed twice", name.at, "list it once")
        names[name.strip()] = None
    if len(names) > MAX_POSITIONS:
        problems.add("too-large", f"more than the limit of {MAX_POSITIONS} positions", listed.at)
    return tuple(names)


def check_names(values: Mapping[str, Node], positions: Sequence[str], problems: Problems) -> None:
    """A misspelt position would lose its value, which might be the one that fails."""
    for mapping in (each for node in values.values() for each in _by_position(node)):
        _check_nesting(mapping, problems)
        seen = set()
        for name in mapping:
            assert isinstance(name, Text)
            if name.strip() not in positions:
                hint = suggest(name, positions) or "list the positions at the top, as in `positions: [back, top edge]`"
                problems.add("unknown-name", f"there is no position '{name}'", name.at, hint)
            elif name.strip() in seen:
                problems.add("duplicate", f"'{name}' is given twice", name.at, "give it once")
            seen.add(name.strip())
        if not mapping:
            problems.add("value", "there is no value", mapping.at, "give one, or leave the key out")


def _check_nesting(mapping: Map, problems: Problems) -> None:
    """A value under two different positions would hold at neither."""
    for outer, value in mapping.items():
        for name in (name for inner in _by_position(value) for name in inner if name.strip() != outer.strip()):
            assert isinstance(name, Text)
            message = f"the position '{name}' stands inside the position '{outer}'"
            problems.add("value", message, name.at, "give each position its value side by side")


def at_position(values: Mapping[str, Node], position: str | None) -> dict[str, Node]:
    """The values at one position, without those that leave it out."""
    own = {key: _value_at(node, position) for key, node in values.items()}
    return {key: node for key, node in own.items() if node is not None}


def _value_at(node: Node, position: str | None) -> Node | None:
    if isinstance(node, Map):
        found = next((value for name, value in node.items() if name.strip() == position), None)
        return found if found is None else _value_at(found, position)
    if isinstance(node, Seq) and any(isinstance(item, Map) for item in node):
        items = (
            map_at(at_position(item, position).items(), item.at) if isinstance(item, Map) else item for item in node
        )
        return seq_at(items, node.at)
    return node


def _by_position(node: Node) -> Iterator[Map]:
    """Inside a list a mapping is a record, whose own values may be by position."""
    if isinstance(node, Map):
        yield node
        inner = list(node.values())
    else:
        inner = (
            [value for item in node if isinstance(item, Map) for value in item.values()]
            if isinstance(node, Seq)
            else []
        )
    for value in inner:
        yield from _by_position(value)
