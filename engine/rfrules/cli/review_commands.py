"""`rfrules verify` and `audit`."""

from argparse import Namespace

from rfrules.api import devices, records
from rfrules.auditing.audit_text import audit_text
from rfrules.cli.flag_values import request
from rfrules.cli.output import emit
from rfrules.record.verification_text import verification_text


def verify(args: Namespace) -> int:
    found = records.verify(args.record, args.rules)
    emit(args, found.to_dict(), lambda style: verification_text(found, style))
    return 0 if found.verified else 1


def audit(args: Namespace) -> int:
    found = devices.audit(args.device, **request(args))
    emit(args, found.to_dict(), lambda style: audit_text(found, style))
    return 0 if found.passes else 1
