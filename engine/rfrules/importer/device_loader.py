"""Load a device from a file of any supported kind, and apply what the caller sets for the whole of it."""

import re
from functools import partial
from pathlib import PurePath
from typing import TypeAlias

from rfrules.devices.device_files import Loaded, read_device_file
from rfrules.devices.settings import with_settings
from rfrules.errors import Position, refuse
from rfrules.evaluation.job import Request
from rfrules.files.access import File, check_size, read_once
from rfrules.files.encodings import decode
from rfrules.files.tree import Map, Node, map_at
from rfrules.hints import Call, Hint, Setting
from rfrules.importer.formats.signatures import format_not_read, is_office_file, is_pdf
from rfrules.importer.options import DEVICE_SUFFIXES, TABLE_SUFFIXES, ImportOptions, vocabulary_of

_DEVICE_KEY = re.compile(r"""\A\s*\{|^\s*["']?(transmitters|editions)["']?\s*:""", re.MULTILINE)

DeviceInput: TypeAlias = File | Node | None
"""Without a device, the settings alone describe one source."""


def load_device(device: DeviceInput, request: Request, how_to_read: ImportOptions = ImportOptions()) -> Loaded:  # noqa: B008
    if isinstance(device, File) and is_table(device, how_to_read.encoding):
        loaded = _load_document(device, request, how_to_read)
    else:
        loaded = _read(device, how_to_read)
        if how_to_read.settings and isinstance(tree := loaded.tree, Map):
            loaded = loaded._replace(
                tree=with_settings(tree, how_to_read.settings, vocabulary_of(request, tree).inputs)
            )
    if device is None or not how_to_read.settings:
        return loaded
    said = ", ".join(f"{name} = {value}" for name, value in how_to_read.settings.items())
    return loaded._replace(notes=[*loaded.notes, f"Set for the whole device: {said}."])


def _load_document(file: File, request: Request, how_to_read: ImportOptions) -> Loaded:
    from rfrules.importer.formats.opening import open_document  # a device file need not wait for these
    from rfrules.importer.table_loader import load_table

    is_picked = (how_to_read.table or how_to_read.sheet) and not is_pdf(file.data)
    opened = partial(open_document, file, how_to_read.encoding)
    if is_picked or not (document := read_once(file, ("document", how_to_read.encoding), opened)):
        return load_table(file, request, how_to_read)
    from rfrules.importer.report.loader import load_document

    return load_document(file, document, request, how_to_read)


def is_table(file: File, encoding: str | None = None) -> bool:
    name, data = file
    suffix = PurePath(name).suffix.lower()
    if is_office_file(data) or is_pdf(data) or suffix in TABLE_SUFFIXES or format_not_read(data):
        return True
    if suffix in DEVICE_SUFFIXES:
        return False
    check_size(data, name)
    return not _DEVICE_KEY.search(decode(data, name, encoding)[0])


def _read(device: DeviceInput, how_to_read: ImportOptions) -> Loaded:
    if how_to_read.columns or how_to_read.sheet or how_to_read.decimal_mark or how_to_read.table:
        at = Position(device.name) if isinstance(device, File) else None
        raise refuse("conflict", "only a table has columns, sheets and a decimal mark", at, "leave them out")
    if isinstance(device, File):
        loaded = read_device_file(device.data, device.name, how_to_read.encoding)
        if isinstance(loaded.tree, Map) and {"assessments", "device"} <= loaded.tree.keys():
            hint = Hint("use ", Call("verify", "verify"), ", or save what stands under its `device` as a device file")
            raise refuse("schema", "this is a record, and no device", Position(device.name), hint)
        return loaded
    if device is None and not how_to_read.settings:
        hint = Hint(
            "name a file, or describe one source by its inputs, each like ", Setting("settings", "5mm", "distance")
        )
        raise refuse("missing-key", "there is no device", hint=hint)
    return Loaded(map_at((), Position("settings")) if device is None else device, [])
