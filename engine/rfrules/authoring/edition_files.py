"""Work out which edition files `lint` and `test` are to look at."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rfrules.editions.catalogue import SUFFIXES, Catalogue, Entry, add_entry, edition_files, load_document
from rfrules.editions.document import Document, Revision
from rfrules.editions.selection import select
from rfrules.errors import InputError, Position, Problems, refuse


class Targets(NamedTuple):
    catalogue: Catalogue
    revisions: list[Revision]
    problems: Problems
    """The faults of files that could not be read as far as a revision."""


def find_targets(catalogue: Catalogue, paths: Sequence[str]) -> Targets:
    problems = Problems()
    own = [name for name, entry in catalogue.entries.items() if entry.loaded]
    names = [] if paths else own or list(catalogue.entries)
    documents: list[tuple[Path, Document]] = []
    for path in paths:
        if Path(path).exists():
            documents += _documents(Path(path), problems)
        elif Path(path).suffix.lower() in SUFFIXES or len(Path(path).parts) > 1:
            raise refuse("file", "there is no such file or folder", Position(path), "check the path")
        else:
            select(catalogue, path)
            names.append(path)
    entries = dict(catalogue.entries)
    for root, document in documents:
        with problems:
            _add(entries, catalogue, Entry(root, document.path, document), document)
    for root in dict.fromkeys(root for root, document in documents if root != document.path.parent):
        _add_neighbours(entries, root)
    catalogue = Catalogue(entries)
    revisions = []
    for name in names:
        with problems:
            revisions.append(select(catalogue, name).revision)
    for _, document in documents:
        with problems:
            revisions.append(catalogue.link(document))
    return Targets(catalogue, list(dict.fromkeys(revisions)), problems)


def _documents(path: Path, problems: Problems) -> Iterator[tuple[Path, Document]]:
    files = edition_files(path) if path.is_dir() else [path]
    if not files:
        raise refuse("file", "this folder holds no edition file", Position(str(path)), "edition files end in .yaml")
    for file in files:
        with problems:
            document = load_document(file.parent, file)
            if file.parent.name == document.regulation:  # the usual layout, so its neighbours are editions too
                document = load_document(file.parent.parent, file)
                yield file.parent.parent, document
            else:
                yield file.parent, document


def _add(entries: dict[str, Entry], catalogue: Catalogue, entry: Entry, document: Document) -> None:
    """A file may not take another's name, unless it is an exact copy."""
    taken = document.name in catalogue.entries and not isinstance(catalogue.entries[document.name].loaded, InputError)
    if not taken or catalogue.document(document.name).text != document.text:
        add_entry(entries, document.name, entry)
    entries[document.name] = entry


def _add_neighbours(entries: dict[str, Entry], root: Path) -> None:
    for file in edition_files(root):
        with suppress(InputError):
            document = load_document(root, file)
            entries.setdefault(document.name, Entry(root, file, document))
