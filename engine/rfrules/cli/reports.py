"""Write the HTML or PDF report of a record."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib.util import find_spec

from rfrules.cli.output import deliver, format_of, remark, target
from rfrules.errors import refuse
from rfrules.job import Task
from rfrules.record.shape import RecordData
from rfrules.tracing.curves import curves

_NEEDS = {"html": ("matplotlib",), "pdf": ("matplotlib", "typst")}


def wants_report(args: Namespace) -> bool:
    """Raises InputError if one is wanted and cannot be written, before any work is done."""
    kind = format_of(args)
    if missing := [name for name in _NEEDS.get(kind, ()) if not find_spec(name)]:
        hint = f'in a clone of rfrules, run: pip install ".[report]"; or: pip install {" ".join(missing)}'
        raise refuse("missing-extra", f"{kind.upper()} reports need the extra 'report'", hint=hint)
    if kind == "pdf" and not target(args) and sys.stdout.isatty():
        raise refuse("file", "a PDF cannot be shown in a terminal", hint="name a file with -o report.pdf")
    return kind in _NEEDS


def write_report(args: Namespace, record: RecordData, tasks: Sequence[Task]) -> None:
    """`tasks` give the curves of the thresholds. Without them, the pictures show only the record's own points."""
    from rfrules.report.exhibit import exhibit

    for assessment, task in zip(record["assessments"], tasks, strict=False):
        assessment["curves"] = curves(task.evaluate())
    if format_of(args) == "html":
        from rfrules.report.to_html import to_html

        deliver(args, to_html(exhibit(record)).encode())
    else:
        from rfrules.report.to_pdf import to_pdf

        pdf, missing = to_pdf(exhibit(record))
        deliver(args, pdf)
        if missing:
            remark(f"Warning: no installed font has {' '.join(missing[:20])}, so the PDF gives their code points.")
    if path := target(args):
        remark(f"Wrote {path}: {record['verdict']}.")
