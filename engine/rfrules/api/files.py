"""The jobs that write device files: start one, convert a table to one, and pin one."""

import json
from pathlib import Path
from typing import Any, NamedTuple, Unpack

from rfrules.api.arguments import Day, Device, Editions, HowToRead, Options, device_input, import_options, make_request
from rfrules.api.editions import Rules
from rfrules.devices.device_files import Loaded, read_device_file
from rfrules.devices.pinning import with_pins
from rfrules.devices.structure import read_structure
from rfrules.errors import InputError, Position, Problems, refuse
from rfrules.evaluation.job import Request, choose_editions, prepare
from rfrules.files.access import File, write_whole
from rfrules.files.tree import plain
from rfrules.hints import Call, Hint
from rfrules.importer.cells import WRITTEN_SUFFIXES
from rfrules.importer.device_loader import is_table, load_device
from rfrules.importer.options import DEVICE_SUFFIXES, ImportOptions, vocabulary_of
from rfrules.importer.starter import converted_yaml, starter_device, starter_table, starter_yaml


class Pinned(NamedTuple):
    pins: list[str]
    warnings: list[str]


def init(
    file: str,
    start: Device = None,
    editions: Editions = None,
    options: Options = None,
    as_of: Day = None,
    rules: Rules = (),
    **how_to_read: Unpack[HowToRead],
) -> list[str]:
    """Write a new file to start from, or the device that a table describes. Returns the notes on reading that."""
    path, request = Path(file), make_request(editions, options, as_of, rules)
    suffix, allowed = path.suffix.lower(), DEVICE_SUFFIXES + (() if start else WRITTEN_SUFFIXES)
    if suffix not in allowed:
        raise refuse("file", "the extension does not say what to write", Position(file), f"use {', '.join(allowed)}")
    if path.exists():
        raise refuse("file", "this file exists already", Position(file), "name another, or remove it first")
    if start:
        content, notes = _converted_or_draft(start, suffix, request, import_options(**how_to_read))
        write_whole(path, content)
        return notes
    if options or any(how_to_read.values()):
        raise refuse("conflict", "settings, options, columns and sheets are for a table", hint="leave them out")
    vocabulary = vocabulary_of(request)
    inputs, names = vocabulary.inputs, [each.name for each in vocabulary.editions]
    if suffix in WRITTEN_SUFFIXES:
        write_whole(path, starter_table(inputs, suffix))
    else:
        write_whole(path, _json(starter_device(inputs, names)) if suffix == ".json" else starter_yaml(inputs, names))
    return []


def converted(
    device: Device,
    suffix: str,
    editions: Editions = None,
    options: Options = None,
    as_of: Day = None,
    rules: Rules = (),
    **how_to_read: Unpack[HowToRead],
) -> tuple[str, list[str]]:
    """The text of a device file with these editions and options, and the notes on reading the device."""
    request = make_request(editions, options, as_of, rules)
    return _as_file(load_device(device_input(device), request, import_options(**how_to_read)), request, suffix)


def _converted_or_draft(device: Device, suffix: str, request: Request, how: ImportOptions) -> tuple[str, list[str]]:
    """A whole report is never a dead end: if it gives no device, what it states goes into a draft."""
    loaded = None
    try:
        loaded = load_device(device_input(device), request, how._replace(takes_cited_editions=True))
        return _as_file(loaded, request, suffix)
    except InputError as error:
        from rfrules.importer.report.draft import draft_device, draft_yaml
        from rfrules.importer.report.loader import UnreadReport

        if loaded and loaded.report and all(each.lacks for each in error.problems):
            read, found, cited = plain(loaded.tree), loaded.report.found, plain(loaded.tree).get("editions", ())
        elif isinstance(error, UnreadReport):
            read, found, cited = None, error.found, error.editions
        else:
            raise
        vocabulary = vocabulary_of(request._replace(editions=request.editions or cited))
        draft = draft_device("Draft", [each.name for each in vocabulary.editions], read, found, vocabulary.inputs)
        reasons = [f"The report gives no whole device: {each.message}." for each in error.problems[:1]]
        notes = [*reasons, "This is only a draft. Fill in each empty value, and check the others."]
        return _json(draft) if suffix == ".json" else draft_yaml(draft, reasons, found), notes


def _as_file(loaded: Loaded, request: Request, suffix: str) -> tuple[str, list[str]]:
    job = prepare(loaded, request)  # so that faults are reported at their cells
    given, own_options = plain(loaded.tree), {**job.device.options, **request.options}
    named = list(request.editions or job.device.editions) or [task.edition.name for task in job.tasks]
    chosen = plain({"editions": named, **({"options": own_options} if own_options else {})})
    tree = {"name": given.get("name", "")} | chosen | {key: value for key, value in given.items() if key not in chosen}
    notes = [*loaded.notes]
    if loaded.table:
        said = "; ".join(f"{each['column']} '{each['header']}': {each['meaning']}" for each in loaded.table["columns"])
        notes = [f"Columns: {said}.", *notes, *loaded.table["warnings"]]
    return _json(tree) if suffix == ".json" else converted_yaml(tree, notes), notes


def device_in(file: File) -> dict[str, Any] | None:
    """The content of a device file, whatever faults its values have; None for a table."""
    if is_table(file):
        return None
    if not isinstance(device := plain(read_device_file(file.data, file.name).tree), dict):
        raise refuse("schema", "a device file holds keys with values", Position(file.name))
    return device


def pin(
    path: str, write: bool = False, as_of: Day = None, rules: Rules = (), **how_to_read: Unpack[HowToRead]
) -> Pinned:
    """The exact pins of a device's editions. With `write`, they are put into its file."""
    request, how, problems = make_request(None, None, as_of, rules), import_options(**how_to_read), Problems()
    file = device_input(path)
    assert isinstance(file, File)
    if write and (path == "-" or how.settings or is_table(file, how.encoding)):
        hint = Hint("set nothing, and convert a table first with ", Call("init DEVICE.yaml --from TABLE", "init"))
        message = "pins can be written only into a YAML or JSON file, as it stands"
        raise refuse("file", message, Position(file.name), hint)
    device = read_structure(load_device(file, request, how).tree, problems)
    problems.raise_any()
    specs = device.editions or request.catalogue.defaults(request.as_of)
    chosen = [choose_editions(request, [spec])[0] for spec in specs]
    pins = [spec.strip() if "#" in spec else own.edition.revision.pin for spec, own in zip(specs, chosen, strict=True)]
    if write:
        write_whole(path, with_pins(file.data, path, device.tree, pins, how.encoding))
    return Pinned(pins, [warning.message for each in chosen for warning in each.warnings])


def _json(device: object) -> str:
    return json.dumps(device, indent=2, ensure_ascii=False) + "\n"
