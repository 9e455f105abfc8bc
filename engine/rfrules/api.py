"""The functions that programs call. They take Python's own values, and hand the work to the pipeline."""

import os
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import Any, TypeAlias

from rfrules.devices.files import Loaded
from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.document import read_date
from rfrules.errors import Position, refuse
from rfrules.job import Request, editions_with_options, prepare
from rfrules.loading import load_device
from rfrules.reading.python_reader import read_python, scalar_text
from rfrules.record.record import Record

PathLike: TypeAlias = str | os.PathLike[str]
Rules: TypeAlias = PathLike | Iterable[PathLike] | Catalogue


def assess(
    device: PathLike | Mapping[str, Any],
    editions: str | Iterable[str] | None = None,
    options: Mapping[str, Any] | None = None,
    as_of: date | str | None = None,
    rules: Rules = (),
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


def screen(columns: Any, edition: str, options: Mapping[str, Any] | None = None, rules: Rules = ()) -> dict[str, Any]:
    """Screen independent sources, one in each row, and return the arrays `verdict`, `rule` and `ratio`.

    `columns` maps headers with units, such as "frequency (MHz)", to arrays or single values; a pandas or Polars frame
    will do. NaN or None means that a value is not given. A bad row raises InputError.
    """
    from rfrules.bulk.arrays import screen_arrays

    ((chosen, own_options),) = editions_with_options(make_request([edition], options, None, rules))[0].items()
    return screen_arrays(columns, chosen, own_options)


def load_rules(rules: PathLike | Iterable[PathLike]) -> Catalogue:
    """Read folders of your own editions once, to pass as `rules` to many calls. Later changes to them are not seen."""
    return open_catalogue(_listed(rules, "rules"))


def _listed(value: Any, name: str) -> list[Any]:
    """One name or path, or several, as a list."""
    items = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not all(isinstance(item, str | os.PathLike) for item in items):
        raise refuse("value", f"{name} must be a name or a list of names", Position(name))
    return items


def make_request(
    editions: str | Iterable[str] | None,
    options: Mapping[str, Any] | None,
    as_of: date | str | None,
    rules: Rules | None,
) -> Request:
    if options is not None and not isinstance(options, Mapping):
        raise refuse("value", "options must be a mapping", Position("options"), "write {'name': 'choice'}")
    day = as_of.date() if isinstance(as_of, datetime) else as_of
    return Request(
        catalogue=rules if isinstance(rules, Catalogue) else load_rules(rules or ()),
        editions=[] if editions is None else [str(each) for each in _listed(editions, "editions")],
        options={str(name): scalar_text(choice, Position("options")) for name, choice in (options or {}).items()},
        as_of=None if day is None else read_date(day, Position("as-of")),
    )
