"""`rfrules assess`, `explain` and `solve`."""

import sys
from argparse import Namespace

from rfrules.api import devices
from rfrules.api.records import REPORTS, Record, check_report, context_of, exhibit_of, for_json
from rfrules.cli.flag_values import flagged, optional, request
from rfrules.cli.output import deliver, emit, format_of, remark, target
from rfrules.errors import refuse
from rfrules.explanation.narrowing import Focus, narrowed_record
from rfrules.explanation.summary import only_sums_fail, summary

_ONE_RADIO = (
    "Only the sum fails, and the rows are taken to transmit together. If they are modes of one radio, give "
    "--set radio=NAME; if only some are, add a column headed Radio."
)
_SOLVE = (
    "To see what would pass, run `rfrules solve` with the same arguments and --for distance, power, gain or duty_cycle."
)


def assess(args: Namespace) -> int:
    if _wants_report(args):
        return _report(args, devices.assess_for_report(args.device, args.all, **request(args)))
    record = devices.assess(args.device, **request(args))
    context, advice = context_of(record), [] if record.verdict.passes else [_SOLVE]
    if only_sums_fail(context):
        advice.insert(0, _ONE_RADIO)
    emit(args, for_json(record) if format_of(args) == "json" else None, lambda style: summary(context, style, advice))
    return _exit_code(record)


def explain(args: Namespace) -> int:
    from rfrules.explanation.explain import explanation  # a verdict need not wait for these to load
    from rfrules.render.to_text import to_text

    focus = Focus(*(optional(f"--{name}", getattr(args, name)) for name in Focus._fields))
    if (report := _wants_report(args)) and any(focus):
        raise refuse("conflict", "a report is always whole", hint="leave out --source, --position, --rule and --figure")
    record = devices.recall(args.device, **request(args))
    if report:
        return _report(args, record)
    context = context_of(record)
    data: object = None
    if format_of(args) == "json":
        data = narrowed_record(context.record(), focus) if any(focus) else context.record()
        if context.caveat:
            remark(context.caveat)
    emit(args, data, lambda style: to_text(explanation(context, focus, args.all), style))
    return _exit_code(record)


def solve(args: Namespace) -> int:
    from rfrules.solving.solutions_text import solutions_text

    name, source = flagged("--for", args.input), optional("--source", args.source)
    found = devices.solve(args.device, name, source, args.goal, **request(args))
    emit(args, found.to_dict(), lambda style: solutions_text(found, style))
    return 0 if found.passes else 1


def _wants_report(args: Namespace) -> bool:
    """Raises InputError if one is wanted and cannot be written, before any work is done."""
    if (kind := format_of(args)) not in REPORTS:
        return False
    check_report(kind)
    if kind != "html" and not target(args) and sys.stdout and sys.stdout.isatty():
        raise refuse("file", f"a {kind.upper()} cannot be shown in a terminal", hint=f"name a file: -o report.{kind}")
    return True


def _report(args: Namespace, record: Record) -> int:
    content, warnings = exhibit_of(record, format_of(args), args.all)
    deliver(target(args), content)
    for warning in warnings:
        remark(f"Warning: {warning}")
    if path := target(args):
        remark(f"Wrote {path}: {record.verdict}.")
    return _exit_code(record)


def _exit_code(record: Record) -> int:
    return 0 if record.verdict.passes else 1
