"""Turn the arguments that several commands share into the pipeline's own terms."""

from argparse import Namespace
from collections.abc import Iterable

from rfrules.devices.files import Loaded
from rfrules.editions.catalogue import open_catalogue
from rfrules.editions.document import read_date
from rfrules.errors import Position, Problems, refuse
from rfrules.job import Job, Request, prepare
from rfrules.loading import Reading, load_device
from rfrules.reading.tree import Text, text_at


def pairs(flag: str, texts: Iterable[str]) -> dict[str, Text]:
    """The K=V arguments of a flag."""
    found: dict[str, Text] = {}
    problems = Problems()
    for text in texts:
        at = Position(f"{flag} {text}")
        key, sign, value = (part.strip() for part in (text.rpartition if flag == "--column" else text.partition)("="))
        if not key or not sign:
            problems.add("syntax", "this needs a name and a value", at, f"write {flag} NAME=VALUE")
        elif found.setdefault(text_at(key, at), text_at(value, at)) != value:
            problems.add("duplicate", f"'{key}' is given twice", at, "give it once")
    problems.raise_any()
    return found


def request_of(args: Namespace) -> Request:
    editions = [text_at(spec, Position(f"-e {spec}")) for spec in args.edition]
    as_of = read_date(args.as_of, Position("--as-of")) if args.as_of else None
    return Request(open_catalogue(args.rules), editions, pairs("--option", args.option), as_of)


def reading_of(args: Namespace) -> Reading:
    mark = {"point": ".", "comma": ","}.get(args.decimal_mark)
    return Reading(pairs("--set", args.set), pairs("--column", args.column), args.sheet, args.encoding, mark)


def load(args: Namespace, request: Request, data: bytes | None = None) -> Loaded:
    if args.device is None and not args.set:
        hint = "name a file, or describe one source: --set frequency=2480MHz --set power=3dBm --set distance=5mm"
        raise refuse("missing-key", "there is no device", hint=hint)
    return load_device(args.device, request, reading_of(args), data)


def job_of(args: Namespace, data: bytes | None = None) -> Job:
    request = request_of(args)
    return prepare(load(args, request, data), request)
