"""`rfrules assess` and `rfrules explain`."""

from argparse import Namespace

from rfrules.cli.arguments import job_of
from rfrules.cli.output import emit
from rfrules.render.explanation import explanation
from rfrules.render.summary import summary
from rfrules.verdicts import Verdict


def assess(args: Namespace) -> int:
    record = job_of(args).record()
    emit(args, record, lambda style: summary(record, style))
    return 0 if Verdict(record["verdict"]).passes else 1


def explain(args: Namespace) -> int:
    record = job_of(args).record()
    emit(args, record, lambda style: explanation(record, style))
    return 0 if Verdict(record["verdict"]).passes else 1
