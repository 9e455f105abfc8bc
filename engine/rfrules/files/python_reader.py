"""Turn a caller's own mappings, lists, numbers and Pint quantities into the tree that files give."""

from collections.abc import Iterator, Mapping
from datetime import date
from numbers import Number
from typing import Any

from rfrules.errors import Position, refuse
from rfrules.files.tree import MAX_DEPTH, MAX_NODES, Node, map_at, seq_at, text_at


def read_python(value: object, name: str, *keys: str) -> Node:
    """Positions are paths such as `device.transmitters[0].power`. `keys` lead from the argument to this value."""
    at = Position(name + "".join(f"[{key!r}]" for key in keys), keys=(name, *keys))
    return _node(value, at, iter(range(MAX_NODES)))


def _node(value: Any, at: Position, budget: Iterator[int]) -> Node:
    if next(budget, None) is None or len(at.keys) > MAX_DEPTH + 1:
        raise refuse("too-large", f"past the limit of {MAX_NODES:,} values or {MAX_DEPTH} levels", at)
    if isinstance(value, str):
        return text_at(value, at)
    if isinstance(value, list | tuple):
        return seq_at([_node(item, _inside(at, f"[{place}]", place), budget) for place, item in enumerate(value)], at)
    if isinstance(value, dict | Mapping):
        return map_at(
            [(text_at(str(key), at), _node(value[key], _inside(at, f".{key}", str(key)), budget)) for key in value], at
        )
    if is_quantity(value) and getattr(value.magnitude, "ndim", 0) > 0:
        return _node(list(value), at, budget)
    return text_at(scalar_text(value, at), at)


def _inside(at: Position, written: str, key: str | int) -> Position:
    return Position(at.file + written, keys=(*at.keys, key))


def is_quantity(value: object) -> bool:
    """Whether this is a Pint quantity, of whichever registry."""
    return hasattr(value, "magnitude") and hasattr(value, "units")


def unit_text(quantity: Any) -> str:
    """The symbol of a Pint quantity's unit, as a user would type it."""
    return f"{quantity.units:~C}".replace("**", "^")


def scalar_text(value: Any, at: Position) -> str:
    """A single Python value as a user would have typed it."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if is_quantity(value):
        return f"{value.magnitude!s} {unit_text(value)}".strip()
    if isinstance(value, int) and value.bit_length() > 1000:
        raise refuse("value", "this number is too large", at)
    if isinstance(value, str | Number | date):
        return str(value)
    raise refuse("value", f"cannot read a {type(value).__name__}", at, "give text such as '5 mm', or a Pint quantity")
