"""`rfrules new`, `lint`, `test`, `show` and `diff`."""

from argparse import Namespace

from rfrules.api import authoring
from rfrules.authoring.checks_text import lint_text, tests_text
from rfrules.authoring.diff.comparison_text import comparison_text
from rfrules.authoring.outline_text import document_text
from rfrules.cli.flag_values import how_to_read
from rfrules.cli.output import emit, verbatim
from rfrules.hints import as_flag


def new(args: Namespace) -> int:
    model = args.model if args.amends is None else args.amends
    path = authoring.new(args.edition, model, args.rules, amends=args.amends is not None)
    commands = ("lint", "test", f"diff {model} {args.edition}")
    task = (
        "Change or confirm values, as its comments say"
        if args.amends
        else "Change its title, dates, rules and examples"
    )
    lines = [f"Wrote {path}. {task}, then run:"]
    lines += [f"  rfrules {each} --rules {path.parent.parent}" for each in commands]
    emit(args, {"edition": args.edition, "path": str(path)}, verbatim(lines))
    return 0


def lint(args: Namespace) -> int:
    found = authoring.lint(args.paths, args.rules)
    found = found._replace(problems=[problem.worded(as_flag) for problem in found.problems])
    emit(args, found.to_dict(), lambda style: lint_text(found, style))
    return 1 if found.errors else 0


def test(args: Namespace) -> int:
    tested = authoring.test(args.paths, args.rules)
    emit(args, {"editions": [each.to_dict() for each in tested]}, lambda style: tests_text(tested, style))
    return 1 if any(each.failures for each in tested) else 0


def show(args: Namespace) -> int:
    found = authoring.show(args.edition, args.rules)
    emit(args, found.to_dict(), lambda style: document_text(found, args.all, style))
    return 0


def diff(args: Namespace) -> int:
    comparison = authoring.diff(args.old, args.new, args.rules, devices=args.devices, **how_to_read(args))
    emit(args, comparison.to_dict(), lambda style: comparison_text(comparison, style))
    comparison.problems.raise_any()
    return 0
