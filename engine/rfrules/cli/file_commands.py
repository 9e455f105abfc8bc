"""`rfrules init` and `pin`."""

from argparse import Namespace

from rfrules.api import files
from rfrules.cli.flag_values import how_to_read, optional, request
from rfrules.cli.output import emit, remark, verbatim


def init(args: Namespace) -> int:
    notes = files.init(args.file, args.device, **request(args))
    lines = [*notes, f"Wrote {args.file}. Next: rfrules assess {args.file}"]
    emit(args, {"path": args.file, "notes": notes}, verbatim(lines))
    return 0


def pin(args: Namespace) -> int:
    pins, warnings = files.pin(
        args.device, args.write, optional("--as-of", args.as_of), args.rules, **how_to_read(args)
    )
    for warning in warnings:
        remark(f"Warning: {warning}")
    emit(args, {"pins": pins}, verbatim(pins))
    return 0
