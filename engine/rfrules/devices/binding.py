"""Bind a device's transmitters to the inputs that an edition declares."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from rfrules.devices.device import Device, Given, Source, Transmitter
from rfrules.devices.input_parser import ParsedInput, read_input
from rfrules.devices.positions import at_position, check_names
from rfrules.editions.edition import Edition, Input, Scope
from rfrules.editions.inputs import STRUCTURE
from rfrules.errors import InputError, Problem, Problems, suggest
from rfrules.files.tree import Map, Node, Text
from rfrules.units.precision import equal


def bind(device: Device, edition: Edition, problems: Problems) -> list[Source]:
    """The sources whose values are sound. The faults of the others are added to `problems`."""
    for values in (device.shared, *(each.values for each in device.transmitters)):
        if any(node.__class__ is not Text for node in values.values()):
            known = {key: node for key, node in values.items() if key in edition.inputs}
            _check_shapes(known, device, edition, problems)
    if not device.positions:
        return [source for source in _sources_at(device, edition, None, problems) if source]
    found = [list(_sources_at(device, edition, position, problems)) for position in device.positions]
    return [
        replace(source, elsewhere=tuple(other.given for own in found if (other := own[place]) and other is not source))
        for sources in found
        for place, source in enumerate(sources)
        if source
    ]


def _check_shapes(values: Mapping[str, Node], device: Device, edition: Edition, problems: Problems) -> None:
    for key, node in values.items():
        if isinstance(node, Map) and node.keys() & edition.inputs[key].fields.keys() - set(device.positions):
            problems.add(
                "value", f"{key} takes a list", node.at, f"write it like `{key}: {edition.inputs[key].example}`"
            )
        else:
            check_names({key: node}, device.positions, problems)


def _sources_at(device: Device, edition: Edition, position: str | None, problems: Problems) -> Iterator[Source | None]:
    shared = _read_all(at_position(device.shared, position), edition, Scope.TRANSMITTER, problems)
    for transmitter in device.transmitters:
        yield _source(transmitter, position, shared, edition, problems)


def unused_keys(
    device: Device, used: Collection[str], available: Callable[[], Collection[str]], problems: Problems
) -> list[str]:
    """Report keys that no edition declares, and return those that only editions other than the chosen ones do."""
    unused: dict[str, None] = {}
    places = [(device.shared, ["positions", *(key for key in STRUCTURE if key != "radio")])]
    places += [(each.values, ["name", "radio"]) for each in device.transmitters]
    for values, structure in places:
        for key in [key for key in values if key not in used]:
            if key in available():
                unused[key] = None
                continue
            hint = suggest(key, [*available(), *structure])
            if key in STRUCTURE:
                hint = "it belongs in a transmitter" if key == "radio" else "it belongs at the top level"
            elif key == "positions":
                hint = "write a list at the top level, as in `positions: [back, top edge]`"
            elif values[key] == "" and key[:1].isdigit():
                hint = "a comma ends a value inside { }: put the whole value in quotes, or use a decimal point"
            problems.add("unknown-key", f"unknown key '{key}'", key.at, hint)  # type: ignore[attr-defined]
    return sorted(unused)


@lru_cache(maxsize=64)
def alternatives(edition: Edition) -> list[list[str]]:
    """The sets of inputs of which a source gives exactly one. A required input is a set by itself."""
    sets: dict[str, list[str]] = {}
    for each in edition.inputs.values():
        if each.one_of or each.is_band or (each.required and each.default is None):
            sets.setdefault(f"one of {each.one_of}" if each.one_of else each.name, []).append(each.name)
    return list(sets.values())


def is_excused(edition: Edition, names: Sequence[str], present: Collection[str]) -> bool:
    """Whether a source may give none of a set of alternatives, as one that was measured needs no power."""
    label = edition.inputs[names[0]].one_of
    excusing = (edition.inputs[name].excuses == label for name in present)
    return bool(label) and (any(excusing) or any(edition.inputs[name].optional for name in names))


def presence_faults(edition: Edition, present: Collection[str]) -> Iterator[tuple[str | None, Problem]]:
    """What is wrong with this choice of inputs, each with the input to point at. A message still needs its subject."""
    for names in alternatives(edition):
        given = [name for name in names if name in present]
        if not given and not is_excused(edition, names, present):
            first = edition.inputs[names[0]]
            hint = f"add it, as in `{first.name}: {first.example}`" if first.example else "add it"
            plain = [name for name in names if not edition.inputs[name].fields] or names[:1]
            yield None, Problem("missing-key", f"has no {' or '.join(plain)}", hint=hint, lacks=plain[0])
        elif len(given) > 1:
            hint = f"keep exactly one of {', '.join(names)}"
            yield given[1], Problem("conflict", f"has both {given[0]} and {given[1]}", hint=hint)
    for name in present:
        if (needs := edition.inputs[name].needs) and needs not in present:
            yield name, Problem("missing-key", f"has {name} but no {needs}", hint=f"add {needs}, or leave {name} out")


def _read_all(
    values: Mapping[str, Node], edition: Edition, barred: Scope, problems: Problems
) -> dict[str, ParsedInput | None]:
    """None stands for a value that is there but at fault."""
    parsed_inputs: dict[str, ParsedInput | None] = {}
    for key, node in values.items():
        if (declared := edition.inputs.get(key)) is None:
            continue
        parsed_inputs[declared.name] = None
        if declared.scope is barred:
            place = "in each transmitter" if barred is Scope.TRANSMITTER else "at the top level"
            problems.add("misplaced", f"{key} cannot be given here", node.at, f"give it {place}")
            continue
        try:
            parsed_inputs[declared.name] = read_input(declared, node)
        except InputError as error:
            problems.extend(error.problems)
    for parsed in [each for each in parsed_inputs.values() if each and each.implied]:
        for name, text in parsed.implied.items():
            with problems:
                _imply(parsed_inputs, edition.inputs[name], text, problems)
    return parsed_inputs


def _imply(parsed_inputs: dict[str, ParsedInput | None], declared: Input, text: Node, problems: Problems) -> None:
    implied = read_input(declared, text)
    own = parsed_inputs.setdefault(declared.name, implied)
    if own and not all(map(equal, _numbers(own.given), _numbers(implied.given))):
        message = f"this value gives {declared.name} as {text}, but it is also given as {own.given.text()}"
        problems.add("conflict", message, text.at, "give it once")


def _numbers(given: Given) -> Iterable[float]:
    return () if isinstance(given.value, str) else [amount.value for amount in given.value]


def _source(
    transmitter: Transmitter,
    position: str | None,
    shared: Mapping[str, ParsedInput | None],
    edition: Edition,
    problems: Problems,
) -> Source | None:
    before = len(problems)
    parsed_inputs = {**shared, **_read_all(at_position(transmitter.values, position), edition, Scope.DEVICE, problems)}
    for name, fault in presence_faults(edition, parsed_inputs):
        parsed = parsed_inputs[name] if name else None
        if parsed or not name or fault.code == "conflict":
            where = f" at the position '{position}'" if position else ""
            at = parsed.given.at if parsed else transmitter.at
            problems.append(replace(fault, message=f"'{transmitter.name}' {fault.message}{where}", at=at))
    sound = {name: parsed for name, parsed in parsed_inputs.items() if parsed}
    if len(problems) > before or len(sound) < len(parsed_inputs) or edition.band.name not in sound:
        return None
    given = {name: parsed.given for name, parsed in sound.items()}
    band = list(_numbers(given[edition.band.name]))
    warnings = tuple(warning for parsed in sound.values() for warning in parsed.warnings)
    return Source(transmitter.name, transmitter.radio, given, band[0], band[-1], warnings, position)
