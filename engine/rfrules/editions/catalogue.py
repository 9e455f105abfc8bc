"""The editions that are available: the bundled ones, and those in the user's folders."""

import os
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cache
from itertools import islice, product
from pathlib import Path
from typing import NamedTuple

from rfrules.editions.document import PIN_DIGITS, BandMethod, Document, Revision, read_document
from rfrules.editions.fitting import is_whole, misfits
from rfrules.editions.ledger import ARCHIVE, Published, archive_path, read_ledger
from rfrules.errors import InputError, Position, Problems, refuse, suggest
from rfrules.files.access import bundled, read_bytes
from rfrules.hints import Call, Hint, Setting

PATH_VARIABLE = "RFRULES_PATH"
SUFFIXES = (".yaml", ".yml")
LIST_EDITIONS = Call("editions", "list_editions")
_MAX_CHAIN = 12


class Entry(NamedTuple):
    root: Path | None
    """None for an edition that is in no folder: a draft, or one that a record carries."""
    path: Path
    loaded: Document | InputError | None
    """None for a bundled file, which is read when it is first needed."""


class Catalogue:
    """A snapshot of the available editions. Later changes to the folders do not reach it.

    Threads may share one: it only ever keeps finished values, and of two that are made at once, the first.
    """

    def __init__(self, entries: dict[str, Entry], carried: Sequence[Revision] = ()) -> None:
        self.entries, self._carried = entries, carried
        self._current: dict[str, Revision] = {}
        self._revisions: dict[str, list[Revision]] = {}
        self._ledgers: dict[Path, dict[str, list[Published]]] = {}

    def document(self, name: str, at: Position | None = None) -> Document:
        if name not in self.entries:
            if unreadable := [e.loaded for e in self.entries.values() if isinstance(e.loaded, InputError)]:
                raise InputError(*self.unknown(name, at).problems, *(p for error in unreadable for p in error.problems))
            raise self.unknown(name, at)
        _, path, loaded = self.entries[name]
        if isinstance(loaded, InputError):
            raise InputError(*loaded.problems)
        return loaded or _bundled_document(bundled("regulations"), path)

    def unknown(self, name: str, at: Position | None) -> InputError:
        hint = Hint(
            suggest(name, self.entries), " (", LIST_EDITIONS, " lists them; ", Setting("rules"), " adds your own)"
        )
        return refuse("unknown-edition", f"there is no edition '{name[:100]}'", at, hint)

    def documents(self) -> list[Document]:
        """Every edition that can give a verdict, by regulation and then oldest first."""
        found = [document for name in self.entries if not (document := self.document(name)).shared]
        return sorted(found, key=lambda document: (document.regulation, document.age))

    def defaults(self, as_of: date | None = None) -> list[str]:
        """For each authority named under `default_for`: its newest edition, preferring those in force on the day."""
        marked = [document for document in self.documents() if "default_for" in document.tree]
        marked.sort(key=lambda document: (as_of is None or document.in_force.covers(as_of), document.age))
        return sorted({document.tree["default_for"]: document.name for document in marked}.values())

    def current(self, name: str, at: Position | None = None, chain: tuple[str, ...] = ()) -> Revision:
        if name not in self._current:
            self._current.setdefault(name, self.link(self.document(name, at), chain))
        return self._current[name]

    def resolve(self, spec: str, at: Position | None = None, chain: tuple[str, ...] = ()) -> Revision:
        """The revision for name@edition, or for name@edition#digest. `chain` holds the editions that led here."""
        name, pinned, digits = spec.partition("#")
        if name in chain or len(chain) > _MAX_CHAIN:
            message = f"editions use each other in a circle, or too deeply: {' > '.join((*chain, name))}"
            raise refuse("circular", message, at, "remove one of the uses")
        current, digits = self.current(name, at, chain), digits.lower()
        if not pinned or (len(digits) >= PIN_DIGITS and current.digest.startswith(digits)):
            return current
        available = self.revisions(name, chain)
        if len(digits) >= PIN_DIGITS and (found := [each for each in available if each.digest.startswith(digits)]):
            return found[0]
        cause = f"a pin needs at least {PIN_DIGITS} digits" if len(digits) < PIN_DIGITS else "it is not available"
        hint = f"available: {', '.join(each.pin for each in available)}"
        raise refuse("unknown-digest", f"cannot use {name}#{digits[:64]}: {cause}", at, hint)

    def link(self, document: Document, chain: tuple[str, ...] = ()) -> Revision:
        """The document with the latest revisions of what it uses. A user's file gets the latest that it fits."""
        latest = self.with_latest(document, chain)
        if self.is_bundled(document.name) or (is_whole(latest) and not misfits(latest)):
            return latest
        return min(self._linkings(latest, chain), key=lambda each: len(misfits(each)), default=latest)

    def with_latest(self, document: Document, chain: tuple[str, ...] = ()) -> Revision:
        uses = document.tree.listed("uses")
        return Revision(document, tuple(self.resolve(used, used.at, (*chain, document.name)) for used in uses))

    def published(self, name: str) -> list[Published]:
        if (root := self.entries[name].root) is None:
            return []
        if root not in self._ledgers:
            self._ledgers.setdefault(root, read_ledger(root))
        return self._ledgers[root].get(name, [])

    def revisions(self, name: str, chain: tuple[str, ...] = ()) -> list[Revision]:
        """Every revision of an edition that can be had, the current one first."""
        if name not in self._revisions:
            current = self.current(name, chain=chain)
            found = [current, *(self._archived(name, each, (*chain, name)) for each in self.published(name)[-2::-1])]
            if not self.is_bundled(name):
                # A user's file must still resolve as it did before something that it uses was revised.
                found += self._linkings(current, chain)
            found += [each for each in self._carried if each.name == name]
            distinct: dict[str, Revision] = {}
            for each in found:
                distinct.setdefault(each.digest, each)
            self._revisions.setdefault(name, list(distinct.values()))
        return self._revisions[name]

    def is_bundled(self, name: str) -> bool:
        entry = self.entries.get(name)
        return entry is not None and entry.loaded is None

    def _linkings(self, revision: Revision, chain: tuple[str, ...]) -> Iterator[Revision]:
        """The same document with each revision of what it uses, the latest first."""
        specs = zip(revision.document.tree.listed("uses"), revision.uses, strict=True)
        choices = [
            [used] if "#" in spec else self.revisions(used.name, (*chain, revision.name)) for spec, used in specs
        ]
        return filter(is_whole, (Revision(revision.document, uses) for uses in islice(product(*choices), 10_000)))

    def _archived(self, name: str, published: Published, chain: tuple[str, ...]) -> Revision:
        root = self.entries[name].root
        assert root
        path = archive_path(root, name, published.digest)
        uses = tuple(self.resolve(pin, None, chain) for pin in published.uses)
        revision = Revision(load_document(root, path), uses, published.bands or BandMethod.SEARCHED)
        if revision.digest != published.digest:
            raise refuse("unknown-digest", "this revision has been altered", Position(str(path)), "restore the file")
        return revision

    def with_document(self, document: Document) -> "Catalogue":
        """A catalogue in which this document takes the place of the one with its name."""
        return Catalogue(self.entries | {document.name: self.entries[document.name]._replace(loaded=document)})

    def with_carried(self, revisions: Sequence[Revision]) -> "Catalogue":
        """A catalogue in which these take the place of the user's files with their names."""
        carried = {each.name: Entry(None, each.document.path, each.document) for each in revisions}
        return Catalogue(self.entries | carried, tuple(revisions))

    def with_draft(self, document: Document) -> "Catalogue":
        """A catalogue with this further edition. Raises InputError if it has the name of another."""
        if document.name in self.entries:
            message = f"{document.name} is already the name of an edition"
            raise refuse("duplicate", message, document.tree["edition"].at, "give this edition a name of its own")
        return Catalogue(self.entries | {document.name: Entry(None, document.path, document)})


def rule_folders(folders: Iterable[str | os.PathLike[str]]) -> list[str]:
    """These folders, and then those of RFRULES_PATH."""
    return [*(os.fspath(each) for each in folders), *filter(None, os.environ.get(PATH_VARIABLE, "").split(os.pathsep))]


def open_catalogue(folders: Iterable[str | os.PathLike[str]] = (), environment: bool = True) -> Catalogue:
    """The bundled editions, those in `folders`, and those in the folders of RFRULES_PATH."""
    named = rule_folders(folders) if environment else list(folders)
    if not named:
        return _bundled_catalogue()
    entries, problems = dict(_bundled_catalogue().entries), Problems()
    for folder in (folder for folder in named if not os.path.isdir(folder)):  # noqa: PTH112 (Path.is_dir can raise)
        hint = Hint("check ", Setting("rules"), f" and {PATH_VARIABLE}")
        raise refuse("file", "there is no such folder of rules", Position(str(folder)[:200]), hint)
    roots = {os.path.realpath(folder): Path(folder) for folder in named}
    roots.pop(str(bundled("regulations")), None)
    for root in roots.values():
        with problems:
            for name, entry in _user_entries(root):
                with problems:
                    add_entry(entries, name, entry)
    problems.raise_any()
    return Catalogue(entries)


def add_entry(entries: dict[str, Entry], name: str, entry: Entry) -> None:
    """Add a user's file, which may not take the name of another."""
    other = entries.setdefault(name, entry)
    if other is not entry and not other.path.samefile(entry.path):
        at = entry.loaded.tree["edition"].at if isinstance(entry.loaded, Document) else Position(str(entry.path))
        owner = f"{other.path}" if other.loaded else "a bundled edition"
        raise refuse("duplicate", f"{name} is already the name of {owner}", at, "give this edition a name of its own")


def edition_files(root: Path) -> list[Path]:
    """The YAML files in a folder of rules and in the folders directly inside it."""
    paths = (path for pattern in ("*", "*/*") for path in root.glob(pattern) if path.suffix.lower() in SUFFIXES)
    return sorted(
        path
        for path in paths
        if not any(part.startswith(".") or part == ARCHIVE for part in path.relative_to(root).parts)
    )


def load_document(root: Path, path: Path) -> Document:
    return read_document(read_bytes(path), path, path.relative_to(root).as_posix())


def _user_entries(root: Path) -> Iterator[tuple[str, Entry]]:
    for path in edition_files(root):
        try:
            document = load_document(root, path)
        except InputError as error:
            if error.problems[0].code != "not-an-edition":  # a broken draft fails when it is asked for
                yield f"{path.parent.name}@{path.stem}", Entry(root, path, error)
        else:
            yield document.name, Entry(root, path, document)


_bundled_document = cache(load_document)


@cache
def _bundled_catalogue() -> Catalogue:
    root = bundled("regulations")
    return Catalogue({f"{path.parent.name}@{path.stem}": Entry(root, path, None) for path in edition_files(root)})
