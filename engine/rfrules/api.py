"""The functions that programs call. They take Python's own values, and hand the work to the pipeline."""

import os
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import Any, TypeAlias

from rfrules.devices.files import Loaded
from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.document import read_date
from rfrules.errors import Position, refuse
from rfrules.job import Request, prepare
from rfrules.loading import load_device
from rfrules.reading.python_reader import read_python, scalar_text
from rfrules.record.record import Record

PathLike: TypeAlias = str | os.PathLike[str]


def assess(
    device: PathLike | Mapping[str, Any],
    editions: str | Iterable[str] | None = None,
    options: Mapping[str, Any] | None = None,
    as_of: date | str | None = None,
    rules: PathLike | Iterable[PathLike] = (),
) -> Record:
    """Assess a device, given as the path of a YAML, JSON, CSV, TSV or XLSX file or as a mapping with the same keys.

    `editions` replaces the device's own, and `options` adds to its own. `as_of` is the day for which a bare
    regulation name is resolved. `rules` names folders of your own editions. Bad input raises InputError.
    """
    request = make_request(editions, options, as_of, rules)
    if isinstance(device, str | os.PathLike):
        loaded = load_device(os.fspath(device), request)
    else:
        loaded = Loaded(read_python(device, "device"), [])
    return Record(prepare(loaded, request).record())


def load_rules(rules: PathLike | Iterable[PathLike]) -> Catalogue:
    return open_catalogue([rules] if isinstance(rules, str | os.PathLike) else rules)


def make_request(
    editions: str | Iterable[str] | None,
    options: Mapping[str, Any] | None,
    as_of: date | str | None,
    rules: PathLike | Iterable[PathLike] | Catalogue | None,
) -> Request:
    if options is not None and not isinstance(options, Mapping):
        raise refuse("value", "options must be a mapping", Position("options"), "write {'name': 'choice'}")
    day = as_of.date() if isinstance(as_of, datetime) else as_of
    return Request(
        catalogue=rules if isinstance(rules, Catalogue) else load_rules(rules or ()),
        editions=[editions] if isinstance(editions, str) else [str(each) for each in editions or ()],
        options={str(name): scalar_text(choice, Position("options")) for name, choice in (options or {}).items()},
        as_of=None if day is None else read_date(day, Position("as-of")),
    )
