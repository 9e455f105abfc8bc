"""The jobs of those who write editions."""

import os
from collections.abc import Iterable, Sequence
from itertools import count
from pathlib import Path
from typing import Unpack

from rfrules.api.arguments import HowToRead, import_options, placed
from rfrules.api.editions import PathLike, Rules, listed, load_rules
from rfrules.authoring.amending_text import amending_text
from rfrules.authoring.diff.comparison import Comparison, compare
from rfrules.authoring.edition_files import find_targets
from rfrules.authoring.lint.linter import Linted, lint_all
from rfrules.authoring.new_edition import new_edition
from rfrules.authoring.test_runs import Tested, run_tests
from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import Catalogue, open_catalogue, rule_folders
from rfrules.editions.document import Document, Revision, read_document
from rfrules.editions.edition import Edition
from rfrules.editions.outline import Outline, outline
from rfrules.editions.selection import select
from rfrules.errors import refuse
from rfrules.files.access import check_size
from rfrules.hints import Hint, Setting

DRAFT = "draft"
"""The name of the file, in the problems of a draft."""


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


def amendment(base: str, rules: Rules = ()) -> str:
    """The text that `new` would write to amend this edition, under a name that is still free."""
    catalogue = load_rules(rules)
    revision = _compiled(catalogue, base).revision
    regulation = f"my-{revision.document.regulation}"[:80]
    edition = next(str(number) for number in count(1) if f"{regulation}@{number}" not in catalogue.entries)
    return amending_text(revision, regulation, edition)


def with_draft(text: str, rules: Rules = ()) -> tuple[Catalogue, Document]:
    """The editions, and with them one that is in no file. Raises InputError if that is no edition at all."""
    check_size(data := text.encode("utf-8", "replace"), DRAFT)
    document = read_document(data, Path(DRAFT), DRAFT)
    return load_rules(rules).with_draft(document), document


def bundled_rules() -> Catalogue:
    return open_catalogue(environment=False)


def own_revisions(rules: Rules) -> list[Revision]:
    catalogue = load_rules(rules)
    return [catalogue.current(name) for name, entry in catalogue.entries.items() if entry.loaded is not None]


def _compiled(catalogue: Catalogue, spec: str) -> Edition:
    return compile_edition(select(catalogue, spec).revision)
