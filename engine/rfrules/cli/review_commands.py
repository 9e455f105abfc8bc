"""`rfrules verify` and `audit`."""

import sys
from argparse import Namespace

from rfrules.api import devices, records
from rfrules.auditing.audit_text import audit_text
from rfrules.auditing.report_text import report_text
from rfrules.cli.flag_values import request
from rfrules.cli.output import deliver, emit, format_of, remark, style_of, target
from rfrules.errors import Position, refuse
from rfrules.record.verification_text import verification_text
from rfrules.units.display import counted


def verify(args: Namespace) -> int:
    found = records.verify(args.record, args.rules)
    emit(args, found.to_dict(), lambda style: verification_text(found, style))
    return 0 if found.verified else 1


def audit(args: Namespace) -> int:
    if format_of(args) in ("html", "docx"):
        raise refuse("file", "an audit is not written as such a file", Position(args.output), "use .txt, .json or .pdf")
    found = devices.audit(args.device, **request(args))
    text = report_text if found.report else audit_text
    if (path := target(args)) and format_of(args) == "pdf":
        deliver(path, found.marked())
        deliver(None, text(found, style_of(sys.stdout)))
        remark(f"Wrote {path}, with {counted(sum(each.is_error for each in found.claims), 'slip')} marked.")
    else:
        emit(args, found.to_dict(), lambda style: text(found, style))
    return 0 if found.passes else 1
