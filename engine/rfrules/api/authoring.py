"""The jobs of those who write editions."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Unpack

from rfrules.api.arguments import HowToRead, import_options, placed
from rfrules.api.editions import PathLike, Rules, listed, load_rules
from rfrules.authoring.diff.comparison import Comparison, compare
from rfrules.authoring.edition_files import find_targets
from rfrules.authoring.lint.linter import Linted, lint_all
from rfrules.authoring.new_edition import new_edition
from rfrules.authoring.test_runs import Tested, run_tests
from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import Catalogue, open_catalogue, rule_folders
from rfrules.editions.document import Revision
from rfrules.editions.edition import Edition
from rfrules.editions.outline import Outline, outline
from rfrules.editions.selection import select
from rfrules.errors import refuse
from rfrules.hints import Hint, Setting


def diff(
    old: str,
    new: str,
    rules: Rules = (),
    *,
    devices: PathLike | Iterable[PathLike] = (),
    **how_to_read: Unpack[HowToRead],
) -> Comparison:
    """What differs between two editions, what that does to one source, and which of the `devices` it changes."""
    catalogue, specs = load_rules(rules), (placed(old, "old"), placed(new, "new"))
    paths = [os.fspath(each) for each in listed(devices, "devices")]
    first, second = (_compiled(catalogue, spec) for spec in specs)
    return compare(catalogue, first, second, specs, paths, import_options(**how_to_read))


def show(edition: str, rules: Rules = ()) -> Outline:
    revision = _compiled(load_rules(rules), edition).revision
    return Outline(revision, outline(revision))


def lint(paths: Sequence[str] = (), rules: Rules = ()) -> Linted:
    return lint_all(find_targets(load_rules(rules), paths))


def test(paths: Sequence[str] = (), rules: Rules = ()) -> list[Tested]:
    return run_tests(find_targets(load_rules(rules), paths))


def new(edition: str, model: str, rules: Sequence[str], amends: bool = False) -> Path:
    """Write a copy of an edition, or a file that amends it, into the first folder of rules."""
    if not (folders := rule_folders(rules)):
        raise refuse("file", "there is no folder to write to", hint=Hint("name one with ", Setting("rules")))
    catalogue = open_catalogue([folder for folder in folders if Path(folder).exists()], environment=False)
    revision = _compiled(catalogue, model).revision if amends else select(catalogue, model).revision
    return new_edition(catalogue, edition, revision, Path(folders[0]), amends)


def bundled_rules() -> Catalogue:
    return open_catalogue(environment=False)


def own_revisions(rules: Rules) -> list[Revision]:
    catalogue = load_rules(rules)
    return [catalogue.current(name) for name, entry in catalogue.entries.items() if entry.loaded is not None]


def _compiled(catalogue: Catalogue, spec: str) -> Edition:
    return compile_edition(select(catalogue, spec).revision)
