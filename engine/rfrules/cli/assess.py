"""`rfrules assess` and `rfrules explain`."""

from argparse import Namespace

from rfrules.cli.arguments import job_of
from rfrules.cli.output import emit
from rfrules.errors import Position, refuse
from rfrules.reading.files import label, read_bytes
from rfrules.record.narrowing import Focus, narrowed
from rfrules.record.shape import RecordData
from rfrules.record.stored import MAX_RECORD_BYTES, complete_record, parse_record
from rfrules.render.explanation import explanation, partial_explanation
from rfrules.render.summary import summary
from rfrules.verdicts import Verdict


def assess(args: Namespace) -> int:
    record = job_of(args).record()
    emit(args, record, lambda style: summary(record, style))
    return _exit_code(record)


def explain(args: Namespace) -> int:
    record, focus = _stored_or_fresh(args), Focus(args.source, args.rule, args.figure)
    if focus == Focus():
        emit(args, record, lambda style: explanation(record, style))
    else:
        found = narrowed(record, focus)
        data = {"results": [{"edition": each["edition"], "name": name, **result} for each, name, result in found]}
        emit(args, data, lambda style: partial_explanation(found, focus.rule is None and focus.figure is None, style))
    return _exit_code(record)


def _stored_or_fresh(args: Namespace) -> RecordData:
    if args.device is None:
        return job_of(args).record()
    data, name = read_bytes(args.device, MAX_RECORD_BYTES), label(args.device)
    stored = parse_record(data, name)
    if stored is None:
        return job_of(args, data).record()
    if args.edition or args.option or args.as_of or args.set:
        raise refuse(
            "conflict", "a record is shown as it was written", Position(name), "to change anything, assess the device"
        )
    return complete_record(stored, name)


def _exit_code(record: RecordData) -> int:
    return 0 if Verdict(record["verdict"]).passes else 1
