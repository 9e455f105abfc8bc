"""Turn the arguments that several commands share into the pipeline's own terms."""

from argparse import Namespace
from collections.abc import Iterable

from rfrules.devices.files import Loaded, read_device_file
from rfrules.editions.catalogue import open_catalogue
from rfrules.editions.document import read_date
from rfrules.errors import Position, Problems
from rfrules.job import Job, Request, prepare
from rfrules.reading.files import label, read_bytes
from rfrules.reading.tree import Text, text_at


def pairs(flag: str, texts: Iterable[str]) -> dict[str, Text]:
    """The K=V arguments of a flag."""
    found: dict[str, Text] = {}
    problems = Problems()
    for text in texts:
        at = Position(f"{flag} {text}")
        key, sign, value = (part.strip() for part in text.partition("="))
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


def load(args: Namespace, data: bytes | None = None) -> Loaded:
    return read_device_file(read_bytes(args.device) if data is None else data, label(args.device))


def job_of(args: Namespace) -> Job:
    return prepare(load(args), request_of(args))
