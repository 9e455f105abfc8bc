"""`rfrules batch`."""

import sys
from argparse import Namespace
from dataclasses import asdict
from itertools import count

from tqdm import tqdm

from rfrules.bulk.batch import ERROR, Tally, run_batch
from rfrules.cli.arguments import reading_of, request_of
from rfrules.cli.output import remark, style_of, target
from rfrules.errors import Problem, refuse
from rfrules.job import editions_with_options
from rfrules.record.record import json_text
from rfrules.render.page import Page
from rfrules.render.summary import section
from rfrules.verdicts import Verdict

_MOST_REPORTED = 50
_CAVEAT = "Screening gives no warnings, also none of unconfirmed values. Assess a row before you rely on it."


def batch(args: Namespace) -> int:
    output = target(args)
    if output is None:
        raise refuse(
            "file", "the output must be a file, so that it appears whole or not at all", hint="name one with -o"
        )
    editions, warnings = editions_with_options(request_of(args))
    reported = count()

    def report(problem: Problem) -> None:
        if next(reported) < _MOST_REPORTED:
            with tqdm.external_write_mode(sys.stderr):
                remark(str(problem))

    tally = run_batch(args.device, output, editions, reading_of(args), report)
    tally.notes += [*warnings, _CAVEAT]
    data = asdict(tally) | {
        "verdicts": {name: dict(counts) for name, counts in tally.verdicts.items()},
        "output": output,
    }
    sys.stdout.write(json_text(data) if args.format == "json" else _text(tally, output))
    if tally.bad_rows:
        return 2
    return 0 if all(Verdict(verdict).passes for counts in tally.verdicts.values() for verdict in counts) else 1


def _text(tally: Tally, output: str) -> str:
    page = Page(style_of(sys.stdout))
    page.verbatim(f"Wrote {tally.rows:,} rows to {output}.")
    for edition, counts in tally.verdicts.items():
        page.say(
            ", ".join(f"{counts[each]:,} {each}" for each in (*Verdict, ERROR) if counts[each]) or "no rows",
            f"  {edition}: ",
        )
    if tally.bad_rows:
        page.say(f"Bad rows: {tally.bad_rows:,}. Each is marked in the output, with its cause.")
    section(
        page,
        "Notes",
        [f"Left out as remarks: row {', '.join(map(str, tally.remarks))}."] * bool(tally.remarks) + tally.notes,
    )
    return str(page)
