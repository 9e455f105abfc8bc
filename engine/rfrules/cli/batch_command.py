"""`rfrules batch`."""

import sys
from argparse import Namespace
from itertools import count

from tqdm import tqdm

from rfrules.api import bulk
from rfrules.bulk.batch_text import tally_text
from rfrules.cli.flag_values import request
from rfrules.cli.output import complain, deliver, style_of, target
from rfrules.errors import InputError, Problem, refuse
from rfrules.record.json_text import json_text

_MOST_REPORTED = 50


def batch(args: Namespace) -> int:
    if (output := target(args)) is None:
        message = "the output must be a file, so that it appears whole or not at all"
        raise refuse("file", message, hint="name one with -o")
    reported = count()

    def report(problem: Problem) -> None:
        if next(reported) < _MOST_REPORTED:
            with tqdm.external_write_mode(sys.stderr):
                complain(InputError(problem))

    tally = bulk.batch(args.device, output, report, **request(args))
    deliver(None, json_text(tally.to_dict()) if args.format == "json" else tally_text(tally, style_of(sys.stdout)))
    return 2 if tally.bad_rows else 0 if tally.passes else 1
