"""Keep the list of published digests, so that a published edition never changes unnoticed.

    publish.py                                      check that every file still has its published digest
    publish.py --add                                publish the editions that are not yet listed
    publish.py --correct EDITION --reason "TEXT"    publish an edited file as a new revision

A correction keeps the earlier revision, which it finds in git's history, and does the same for every edition that
uses the corrected one.
"""

import argparse
import json
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.digest import digest_of
from rfrules.editions.document import Document, Revision, read_document
from rfrules.editions.ledger import LEDGER, Published, archive_path, read_ledger
from rfrules.errors import InputError
from rfrules.reading.files import bundled, write_whole

Ledger = dict[str, list[Published]]


def entry(revision: Revision, reason: str = "") -> Published:
    compile_edition(revision)  # what does not compile is not published
    return Published(revision.digest, [f"{used.name}#{used.digest}" for used in revision.uses], reason)


def is_text_of(document: Document, published: Published) -> bool:
    """Whether this is the published text, whatever has since become of what it uses."""
    return digest_of(document.tree, [pin.partition("#")[2] for pin in published.uses]) == published.digest


def faults(catalogue: Catalogue, names: Sequence[str], ledger: Ledger) -> Iterator[str]:
    for name in dict.fromkeys([*names, *ledger]):
        if name not in ledger:
            yield f"{name} is not published. Run publish.py --add."
        elif name not in names:
            yield f"{name} is published, but its file is gone. Restore it."
        elif not is_text_of(catalogue.document(name), ledger[name][-1]):
            yield f'{name} has changed. Undo that, or run publish.py --correct {name} --reason "...".'
        elif catalogue.current(name).digest != ledger[name][-1].digest:
            yield f"{name} uses an edition that has changed."
        else:
            catalogue.revisions(name)  # raises if an earlier revision is missing or altered


def published_text(document: Document, published: Published) -> bytes:
    if is_text_of(document, published):
        return document.path.read_bytes()

    def git(*arguments: str) -> bytes:
        return subprocess.run(["git", *arguments], cwd=document.path.parent, capture_output=True).stdout

    for commit in git("log", "--format=%H", "--", document.path.name).decode().split():
        text = git("show", f"{commit}:./{document.path.name}")
        try:
            if is_text_of(read_document(text, document.path, document.label), published):
                return text
        except InputError:
            continue
    sys.exit(f"No commit holds the published text of {document.name}. Commit it before you correct it.")


def correct(catalogue: Catalogue, root: Path, ledger: Ledger, named: Sequence[str], reason: str) -> None:
    edited = [name for name in ledger if not is_text_of(catalogue.document(name), ledger[name][-1])]
    if sorted(edited) != sorted(named):
        sys.exit(f"--correct must name just the published editions that were edited: {', '.join(edited) or 'none'}.")
    archived = {}
    for name, revisions in ledger.items():
        if (current := catalogue.current(name)).digest != revisions[-1].digest:
            archived[archive_path(root, name, revisions[-1].digest)] = published_text(current.document, revisions[-1])
            revisions.append(entry(current, reason))
            print(f"Corrected: {current.pin}")
    for path, text in archived.items():
        path.parent.mkdir(exist_ok=True)
        write_whole(path, text)


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--add", action="store_true")
    parser.add_argument("--correct", nargs="+", default=[], metavar="EDITION")
    parser.add_argument("--reason", default="")
    parser.add_argument("--rules", type=Path, default=bundled("regulations"), metavar="DIR")
    args = parser.parse_args(arguments)
    if args.correct and (not args.reason.strip() or "\n" in args.reason):
        parser.error("a correction needs a --reason of one line")
    catalogue, ledger = open_catalogue([args.rules], environment=False), read_ledger(args.rules)
    names = [name for name, each in catalogue.entries.items() if each.root.resolve() == args.rules.resolve()]
    if args.correct:
        correct(catalogue, args.rules, ledger, args.correct, args.reason.strip())
    if args.add:
        ledger |= {name: [entry(catalogue.current(name))] for name in names if name not in ledger}
    if args.add or args.correct:
        data = {
            name: [{k: v for k, v in each._asdict().items() if v != ""} for each in ledger[name]]
            for name in sorted(ledger)
        }
        write_whole(args.rules / LEDGER, json.dumps(data, indent=2, ensure_ascii=False) + "\n")
    found = list(faults(Catalogue(catalogue.entries), names, ledger))
    print("\n".join(found) or f"All {len(names)} files match their published digests.")
    return 1 if found else 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except InputError as error:
        sys.exit(str(error))
