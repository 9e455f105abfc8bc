"""`rfrules new`, `lint`, `test`, `show` and `diff`."""

from argparse import Namespace
from pathlib import Path

from rfrules.authoring.comparing import compare
from rfrules.authoring.comparison_text import comparison_text
from rfrules.authoring.copying import new_edition
from rfrules.authoring.lint import lint as lint_revision
from rfrules.authoring.outline import outline
from rfrules.authoring.showing import document_text, unconfirmed
from rfrules.authoring.targets import find_targets
from rfrules.authoring.testing import run_tests, tests_text
from rfrules.cli.arguments import reading_of
from rfrules.cli.output import emit, verbatim
from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import open_catalogue, rule_folders
from rfrules.editions.selection import select
from rfrules.errors import in_file_order, refuse


def new(args: Namespace) -> int:
    folders = rule_folders(args.rules)
    if not folders:
        raise refuse("file", "there is no folder to write to", hint="name one with --rules DIR")
    catalogue = open_catalogue([folder for folder in folders if Path(folder).exists()], environment=False)
    path = new_edition(catalogue, args.edition, select(catalogue, args.model).revision.document, Path(folders[0]))
    lines = [f"Wrote {path}. Change its title, dates, rules and examples, then run:"]
    lines += [
        f"  rfrules {each} --rules {folders[0]}" for each in ("lint", "test", f"diff {args.model} {args.edition}")
    ]
    emit(args, {"edition": args.edition, "path": str(path)}, verbatim(lines))
    return 0


def lint(args: Namespace) -> int:
    targets = find_targets(open_catalogue(args.rules), args.paths)
    problems = in_file_order(
        [*targets.problems, *(each for revision in targets.revisions for each in lint_revision(revision))]
    )
    errors = sum(problem.severity == "error" for problem in problems)
    counts = [(errors, "error"), (len(problems) - errors, "warning")]
    total = ", ".join(f"{count} {noun}{'s' * (count != 1)}" for count, noun in counts)
    checked = [revision.name for revision in targets.revisions]
    data = {"editions": checked, "problems": [problem.to_dict() for problem in problems]}
    emit(args, data, verbatim([*map(str, problems), *(f"checked {name}" for name in checked), total]))
    return 1 if errors else 0


def test(args: Namespace) -> int:
    tested = run_tests(find_targets(open_catalogue(args.rules), args.paths))
    emit(args, {"editions": [each.to_dict() for each in tested]}, lambda style: tests_text(tested, style))
    return 1 if any(each.failures for each in tested) else 0


def show(args: Namespace) -> int:
    revision = compile_edition(select(open_catalogue(args.rules), args.edition).revision).revision
    entries = outline(revision)
    data = {
        "edition": revision.name,
        "digest": revision.digest,
        "entries": [
            {key: getattr(each, key) for key in ("section", "name", "location", "lines", "table")} for each in entries
        ],
        "unconfirmed": unconfirmed(entries),
    }
    emit(args, data, lambda style: document_text(revision, entries, style))
    return 0


def diff(args: Namespace) -> int:
    catalogue, specs = open_catalogue(args.rules), (args.old, args.new)
    old, new = (compile_edition(select(catalogue, spec).revision) for spec in specs)
    comparison = compare(catalogue, old, new, specs, args.devices, reading_of(args))
    emit(args, comparison.to_dict(), lambda style: comparison_text(comparison, style))
    comparison.problems.raise_any()
    return 0
