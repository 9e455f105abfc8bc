"""The editions that are available: the bundled ones, and those in the user's folders."""

import os
from collections.abc import Iterable, Iterator
from datetime import date
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from rfrules.editions.document import PIN_DIGITS, Document, Revision, read_document
from rfrules.editions.ledger import ARCHIVE, Published, archive_path, read_ledger
from rfrules.errors import InputError, Position, Problems, refuse, suggest
from rfrules.reading.files import bundled, read_bytes

PATH_VARIABLE = "RFRULES_PATH"
SUFFIXES = (".yaml", ".yml")
_MAX_CHAIN = 12


class Entry(NamedTuple):
    root: Path
    path: Path
    loaded: Document | InputError | None
    """None for a bundled file, which is read when it is first needed."""


class Catalogue:
    """A snapshot of the available editions. Later changes to the folders do not reach it."""

    def __init__(self, entries: dict[str, Entry]) -> None:
        self.entries = entries
        self._current: dict[str, Revision] = {}
        self._revisions: dict[str, list[Revision]] = {}

    def document(self, name: str, at: Position | None = None) -> Document:
        if name not in self.entries:
            if unreadable := [e.loaded for e in self.entries.values() if isinstance(e.loaded, InputError)]:
                raise InputError(*self.unknown(name, at).problems, *(p for error in unreadable for p in error.problems))
            raise self.unknown(name, at)
        root, path, loaded = self.entries[name]
        if isinstance(loaded, InputError):
            raise InputError(*loaded.problems)
        return loaded or _bundled_document(root, path)

    def unknown(self, name: str, at: Position | None) -> InputError:
        hint = f"{suggest(name, self.entries)} (`rfrules editions` lists them; --rules adds your own)"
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
            self._current[name] = self.link(self.document(name, at), chain)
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
        available = self.revisions(name)
        if len(digits) >= PIN_DIGITS and (found := [each for each in available if each.digest.startswith(digits)]):
            return found[0]
        cause = f"a pin needs at least {PIN_DIGITS} digits" if len(digits) < PIN_DIGITS else "it is not available"
        hint = f"available: {', '.join(each.pin for each in available)}"
        raise refuse("unknown-digest", f"cannot use {name}#{digits[:64]}: {cause}", at, hint)

    def link(self, document: Document, chain: tuple[str, ...] = ()) -> Revision:
        """The document with the revisions that it uses."""
        uses = document.tree.listed("uses")
        return Revision(document, tuple(self.resolve(used, used.at, (*chain, document.name)) for used in uses))

    def published(self, name: str) -> list[Published]:
        return read_ledger(self.entries[name].root).get(name, [])

    def revisions(self, name: str) -> list[Revision]:
        """Every revision of an edition that can be had, the current one first."""
        if name not in self._revisions:
            current = self.current(name)
            self._revisions[name] = [current]  # so that a list of digests that goes in a circle comes to an end
            kept = [self._archived(name, each) for each in self.published(name)[-2::-1]]
            # A user's file must still resolve as it did before something that it uses was corrected.
            specs = zip(current.document.tree.listed("uses"), current.uses, strict=True)
            choices = [[used] if "#" in spec else self.revisions(used.name) for spec, used in specs]
            earlier = (Revision(current.document, uses) for uses in product(*choices) if self.entries[name].loaded)
            whole = [each for each in earlier if len({part.name for part in each.lineage()}) == len(each.lineage())]
            distinct = {each.digest: each for each in reversed([current, *kept, *whole])}
            self._revisions[name] = [current, *(each for each in distinct.values() if each is not current)]
        return self._revisions[name]

    def _archived(self, name: str, published: Published) -> Revision:
        root = self.entries[name].root
        path = archive_path(root, name, published.digest)
        revision = Revision(load_document(root, path), tuple(map(self.resolve, published.uses)))
        if revision.digest != published.digest:
            raise refuse("unknown-digest", "this revision has been altered", Position(str(path)), "restore the file")
        return revision

    def with_document(self, document: Document) -> "Catalogue":
        """A catalogue in which this document takes the place of the one with its name."""
        return Catalogue(self.entries | {document.name: self.entries[document.name]._replace(loaded=document)})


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
        hint = f"check --rules and {PATH_VARIABLE}"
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
