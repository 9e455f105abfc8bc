"""`rfrules init`."""

import json
from argparse import Namespace
from pathlib import Path

from rfrules.cli.arguments import load, request_of
from rfrules.cli.output import emit, verbatim
from rfrules.errors import Position, refuse
from rfrules.job import Request, prepare
from rfrules.loading import DEVICE_SUFFIXES, TABLE_SUFFIXES, vocabulary_of
from rfrules.reading.files import write_whole
from rfrules.reading.tree import plain
from rfrules.tables.starter import converted_yaml, starter_device, starter_table, starter_yaml


def init(args: Namespace) -> int:
    path, request = Path(args.file), request_of(args)
    suffix, allowed = path.suffix.lower(), DEVICE_SUFFIXES + (() if args.device else TABLE_SUFFIXES)
    if suffix not in allowed:
        raise refuse(
            "file", "the extension does not say what to write", Position(args.file), f"use {', '.join(allowed)}"
        )
    if path.exists():
        raise refuse("file", "this file exists already", Position(args.file), "name another, or remove it first")
    if not args.device and (args.set or args.column or args.sheet or args.option):
        raise refuse("conflict", "--set, --option, --column and --sheet go with --from", hint="leave them out")
    content, notes = _converted(args, request, suffix) if args.device else (_starter(request, suffix), [])
    write_whole(path, content)
    emit(args, {"path": args.file, "notes": notes}, verbatim([*notes, f"Wrote {path}. Next: rfrules assess {path}"]))
    return 0


def _starter(request: Request, suffix: str) -> str | bytes:
    vocabulary = vocabulary_of(request)
    editions = [each.name for each in vocabulary.editions]
    if suffix in TABLE_SUFFIXES:
        return starter_table(vocabulary.inputs, suffix)
    return (
        _json(starter_device(vocabulary.inputs, editions))
        if suffix == ".json"
        else starter_yaml(vocabulary.inputs, editions)
    )


def _converted(args: Namespace, request: Request, suffix: str) -> tuple[str, list[str]]:
    loaded = load(args, request)
    job = prepare(loaded, request)  # so that faults are reported at their cells
    given, options = plain(loaded.tree), {**job.device.options, **request.options}
    editions = list(request.editions or job.device.editions) or [task.edition.name for task in job.tasks]
    chosen = plain({"editions": editions, **({"options": options} if options else {})})
    device = (
        {"name": given.get("name", "")} | chosen | {key: value for key, value in given.items() if key not in chosen}
    )
    return _json(device) if suffix == ".json" else converted_yaml(device, loaded.notes), loaded.notes


def _json(device: object) -> str:
    return json.dumps(device, indent=2, ensure_ascii=False) + "\n"
