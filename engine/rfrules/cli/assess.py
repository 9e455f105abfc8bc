"""`rfrules assess` and `rfrules explain`."""

from argparse import Namespace
from collections.abc import Sequence

from rfrules.cli.arguments import job_of
from rfrules.cli.output import emit
from rfrules.cli.reports import wants_report, write_report
from rfrules.editions.catalogue import open_catalogue
from rfrules.errors import InputError, Position, refuse
from rfrules.job import Task
from rfrules.reading.files import label, read_bytes
from rfrules.record.narrowing import Focus, narrowed
from rfrules.record.shape import RecordData
from rfrules.record.stored import MAX_RECORD_BYTES, complete_record, parse_record
from rfrules.render.explanation import explanation, partial_explanation
from rfrules.render.summary import summary
from rfrules.review.verify import job_of_record
from rfrules.verdicts import Verdict

_SOLVE = (
    "To see what would pass, run `rfrules solve` with the same arguments and --for distance, power, gain or duty_cycle."
)


def assess(args: Namespace) -> int:
    report, job = wants_report(args), job_of(args)
    record = job.record()
    if report:
        write_report(args, record, job.tasks)
    else:
        emit(args, record, lambda style: summary(record, style, [_SOLVE] * _exit_code(record)))
    return _exit_code(record)


def explain(args: Namespace) -> int:
    report, focus = wants_report(args), Focus(args.source, args.rule, args.figure)
    if report and focus != Focus():
        raise refuse("conflict", "a report is always whole", hint="leave out --source, --rule and --figure")
    record, tasks = _stored_or_fresh(args, report)
    if report:
        write_report(args, record, tasks)
    elif focus == Focus():
        emit(args, record, lambda style: explanation(record, style))
    else:
        found = narrowed(record, focus)
        data = {"results": [{"edition": each["edition"], "name": name, **result} for each, name, result in found]}
        emit(args, data, lambda style: partial_explanation(found, focus.rule is None and focus.figure is None, style))
    return _exit_code(record)


def _stored_or_fresh(args: Namespace, with_tasks: bool) -> tuple[RecordData, Sequence[Task]]:
    data = None if args.device is None else read_bytes(args.device, MAX_RECORD_BYTES)
    name = label(args.device or "")
    stored = parse_record(data, name) if data else None
    if stored is None:
        job = job_of(args, data)
        return job.record(), job.tasks
    if args.edition or args.option or args.as_of or args.set:
        hint = "to change anything, assess the device"
        raise refuse("conflict", "a record is shown as it was written", Position(name), hint)
    record, catalogue = complete_record(stored, name), open_catalogue(args.rules)
    try:
        return record, job_of_record(record, name, catalogue).tasks if with_tasks else ()
    except InputError:  # a record needs no edition to be shown
        return record, ()


def _exit_code(record: RecordData) -> int:
    return 0 if Verdict(record["verdict"]).passes else 1
