"""The text in a field of the workbench, and the value that a device file has for it."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import Any

import yaml

from rfrules.errors import InputError
from rfrules.files.tree import plain
from rfrules.files.yaml_reader import read_yaml

_NAMES = ("name", "radio")


class _Flow(yaml.SafeDumper):
    """All values are read back as text, so a number needs no quotes."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012 (PyYAML's own way to set this)


def cell_of(value: object) -> str:
    if isinstance(value, str):
        return value
    return yaml.dump(
        value, Dumper=_Flow, sort_keys=False, allow_unicode=True, default_flow_style=True, width=10**6
    ).strip()


def values_of(cells: Mapping[str, str], prefix: str, positions: Sequence[str] = ()) -> dict[str, Any]:
    """A cell that starts with a bracket is a list. The cells of an input's positions become one value."""
    values: dict[str, Any] = {}
    at_positions: dict[str, dict[str, Any]] = {}
    for key, text in ((key, cell.strip()) for key, cell in cells.items() if cell.strip()):
        value = plain(read_yaml(text, f"{prefix}:{key}")) if text[0] in "[{" and key not in _NAMES else text
        name, _, place = key.partition("@")
        if place in map(str, range(len(positions))):
            values[name] = at_positions.setdefault(name, {})
            at_positions[name][positions[int(place)].strip()] = value
        else:
            values[key] = value
    for name, each in at_positions.items():
        first, *others = each.values()
        if len(each) == len(positions) and all(other == first for other in others):
            values[name] = first
    return values


def spread(cells: Mapping[str, str], positions: Sequence[str], by_position: Collection[str]) -> dict[str, str]:
    """The same values, with a cell for each position for just these inputs. What does not fit stays in one cell."""
    result: dict[str, str] = {}
    for name in dict.fromkeys(key.partition("@")[0] for key in cells):
        own = {key: cell for key, cell in cells.items() if key.partition("@")[0] == name}
        with suppress(InputError):
            own = _cells_for(
                name, values_of(own, "", positions).get(name, ""), positions if name in by_position else ()
            )
        result |= own
    return result


def _cells_for(name: str, value: object, positions: Sequence[str]) -> dict[str, str]:
    names = [each.strip() for each in positions]
    if not names or (isinstance(value, dict) and not value.keys() <= set(names)):
        return {name: cell_of(value)}
    at_each = value if isinstance(value, dict) else dict.fromkeys(names, value)
    return {f"{name}@{place}": cell_of(at_each.get(each, "")) for place, each in enumerate(names)}
