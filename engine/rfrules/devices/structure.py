"""Check a device's structure: its shape, its names, its radios and its groups."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from rfrules.devices.device import Device, Transmitter
from rfrules.devices.positions import read_positions
from rfrules.editions.inputs import STRUCTURE
from rfrules.errors import InputError, Problems, in_file_order, nearest, refuse, suggest
from rfrules.files.schema import fits_schema, schema_problems, validator
from rfrules.files.tree import Map, Node, Seq, Text
from rfrules.notices import Code, Notice

MAX_TRANSMITTERS = 10_000
MAX_WORK = 40_000
"""Of sources and terms: each transmitter counts once, and once more in each of its groups, at each position."""
_sound_shapes: set[Hashable] = set()


def read_structure(tree: Node, problems: Problems) -> Device:
    """Raises InputError if the shape is wrong; lesser faults are added to `problems`."""
    _check_shape(tree)
    assert isinstance(tree, Map)
    if len(tree["transmitters"]) > MAX_TRANSMITTERS:
        problems.add("too-large", f"more than the limit of {MAX_TRANSMITTERS:,} transmitters", tree["transmitters"].at)
        problems.raise_any()
    transmitters = tuple(_transmitter(entry, place) for place, entry in enumerate(tree["transmitters"], start=1))
    members = _members(transmitters, tree["transmitters"], problems)
    radios = tuple(dict.fromkeys(each.radio for each in transmitters))
    warnings = []
    if "simultaneous" in tree:
        groups = tuple(_group(entry, members, problems) for entry in tree["simultaneous"])
        sentences = [
            f"The group of {group[0]} has only one name, so it adds one term." for group in groups if len(group) == 1
        ]
        warnings += [Notice(Code.GROUP_OF_ONE, sentence) for sentence in sentences]
    else:
        groups = (radios,) if len(radios) > 1 else ()
        if groups:
            sentence = "There is no `simultaneous` key, so all radios are taken to transmit together."
            warnings.append(Notice(Code.NO_GROUPS, sentence, "list the radios that can transmit at the same time"))
    # An edition may have an input named positions, which is then a single value.
    has_positions = isinstance(tree.get("positions"), Seq)
    positions = read_positions(tree["positions"], problems) if has_positions else ()
    if len(positions) * len(transmitters) > MAX_TRANSMITTERS:
        message = f"more than the limit of {MAX_TRANSMITTERS:,} transmitters, counting each at each position"
        raise refuse("too-large", message, tree["positions"].at)
    terms = sum(len(members[name]) for group in groups for name in group)
    if (work := max(len(positions), 1) * (len(transmitters) + terms)) > MAX_WORK:
        message = (
            f"this device has {work:,} sources and terms, more than the limit of {MAX_WORK:,}; a transmitter counts "
            "once, and once more in each of its groups, at each position"
        )
        hint = "leave out groups that are part of a larger one, or assess some of the positions at a time"
        raise refuse("too-large", message, tree.get("simultaneous", tree).at, hint)
    for claim in tree.get("claims", ()):
        if "position" in claim and (position := claim["position"]).strip() not in positions:
            problems.add(
                "unknown-name", f"there is no position '{position}'", position.at, suggest(position, positions)
            )
        for name in claim.listed("of"):
            _is_member(name, members, problems)
    shared = {key: value for key, value in tree.items() if key not in STRUCTURE or key == "radio"}
    if has_positions:
        del shared["positions"]
    editions = tuple(tree.listed("editions"))
    return Device(
        tree, editions, tree.get("options", {}), shared, transmitters, members, groups, tuple(warnings), positions
    )


def _check_shape(tree: Node) -> None:
    # The device schema constrains keys and nesting only, so one validation serves every device of the same shape.
    shape = _shape(tree)
    if shape not in _sound_shapes:
        if not fits_schema(tree, "device", repr(shape)):
            raise InputError(*in_file_order([*_misspelled(tree), *schema_problems(tree, "device")]))
        if len(_sound_shapes) > 100:
            _sound_shapes.clear()
        _sound_shapes.add(shape)


def _shape(node: Any) -> Hashable:
    if isinstance(node, dict):
        return "map", *((str(key), None if value.__class__ is Text else _shape(value)) for key, value in node.items())
    return ("list", *map(_shape, node)) if isinstance(node, list) else None


def _misspelled(tree: Node) -> Problems:
    """Unknown keys that hold structure, which the schema would only call ill-shaped inputs."""
    problems, schema = Problems(), validator("device").schema
    assert isinstance(schema, dict)
    for key, value in tree.items() if isinstance(tree, Map) else ():
        known = schema["properties"]
        if key not in known and not isinstance(value, Text) and nearest(key, known):
            problems.add("unknown-key", f"unknown key '{key}'", key.at, suggest(key, known))  # type: ignore[attr-defined]
    return problems


def _transmitter(entry: Map, place: int) -> Transmitter:
    name = entry.get("name", "").strip() or f"Transmitter {place}"
    values = {key: value for key, value in entry.items() if key not in ("name", "radio")}
    return Transmitter(name, entry.get("radio", "").strip() or name, values, entry.at)


def _members(transmitters: Sequence[Transmitter], entries: Seq, problems: Problems) -> dict[str, tuple[str, ...]]:
    radios: dict[str, list[str]] = {}
    for each, entry in zip(transmitters, entries, strict=True):
        if entry.get("radio", "").strip():
            radios.setdefault(each.radio, []).append(each.name)
    members: dict[str, tuple[str, ...]] = {}
    for each, entry in zip(transmitters, entries, strict=True):
        at = entry.get("name", entry).at
        if each.name in members:
            hint = "give each its own name, and the same `radio` if they are modes of one radio"
            problems.add("duplicate", f"two transmitters are named '{each.name}'", at, hint)
        elif each.name in radios and entry.get("radio", "").strip() != each.name:
            message = f"'{each.name}' names both a radio and a transmitter outside it"
            problems.add("duplicate", message, at, f"rename one, or give this transmitter `radio: {each.name}`")
        members[each.name] = (each.name,)
    return members | {radio: tuple(modes) for radio, modes in radios.items()}


def _group(entry: Seq, members: Mapping[str, object], problems: Problems) -> tuple[str, ...]:
    names: dict[str, None] = {}
    for name in entry:
        if name.strip() in names:
            problems.add("duplicate", f"'{name}' is listed twice in this group", name.at, "list it once")
        elif _is_member(name, members, problems):
            names[name.strip()] = None
    return tuple(names)


def _is_member(name: Text, members: Mapping[str, object], problems: Problems) -> bool:
    if name.strip() not in members:
        problems.add("unknown-name", f"there is no transmitter or radio '{name}'", name.at, suggest(name, members))
    return name.strip() in members
