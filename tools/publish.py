"""Keep the list of published digests, so that a published edition never changes unnoticed.

    publish.py                                      check that every file still has its published digest
    publish.py --add                                publish the editions that are not yet listed
    publish.py --correct EDITION --reason "TEXT"    publish an edited file as a revision that corrects results
    publish.py --extend EDITION --reason "TEXT"     ... as one that only adds inputs, figures or wording
    publish.py --replace                            renew the revisions that are not yet released
    publish.py --release                            from now on, keep every revision as it is

A new revision keeps the released one, which it finds in git's history, and does the same for every edition that
uses the edited one. An unreleased revision is replaced, so an edition gains at most one between two releases.
"""

import argparse
import json
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.digest import digest_of
from rfrules.editions.document import Document, Revision, read_document
from rfrules.editions.ledger import LEDGER, Published, archive_path, read_ledger
from rfrules.errors import InputError
from rfrules.files.access import bundled, write_whole

Ledger = dict[str, list[Published]]


def entry(revision: Revision) -> Published:
    compile_edition(revision)  # what does not compile is not published
    uses = [f"{used.name}#{used.digest}" for used in revision.uses]
    return Published(revision.digest, uses, unreleased=True, bands=revision.bands)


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
            yield f"{name} has changed. Undo that, or run publish.py --correct, --extend or --replace."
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
    sys.exit(f"No commit holds the published text of {document.name}. Commit it before you revise it.")


def revise(catalogue: Catalogue, root: Path, ledger: Ledger, extends: Mapping[str, bool], reason: str) -> None:
    """`extends` holds the editions that the reason is for."""
    edited = {name for name in ledger if not is_text_of(catalogue.document(name), ledger[name][-1])}
    unreleased = {name for name in ledger if ledger[name][-1].unreleased}
    unexplained = {
        name for name in edited if name not in unreleased or (len(ledger[name]) > 1 and not ledger[name][-1].reason)
    }
    if wrong := (unexplained - extends.keys()) | (extends.keys() - edited - unreleased):
        sys.exit(
            f"--correct or --extend must name just the editions that were edited. Check {', '.join(sorted(wrong))}."
        )
    archived = {}
    for name, revisions in ledger.items():
        last, current = revisions[-1], catalogue.current(name)
        if current.digest == last.digest and name not in extends:
            continue
        new = entry(current)
        if last.unreleased:
            new = new._replace(reason=last.reason, extends=last.extends)
            revisions.pop()
        else:
            archived[archive_path(root, name, last.digest)] = published_text(current.document, last)
            revisions[-1] = last._replace(bands=last.bands or current.bands)  # it has been evaluated so until now
        corrects = new.reason and not new.extends  # what extends a correction is still one
        if name in extends and revisions and not (corrects and extends[name]):
            new = new._replace(reason=reason, extends=extends[name])
        revisions.append(new)
        print(f"Revised: {current.pin}")
    for path, text in archived.items():
        path.parent.mkdir(exist_ok=True)
        write_whole(path, text)


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    for flag in ("--add", "--replace", "--release"):
        parser.add_argument(flag, action="store_true")
    for flag in ("--correct", "--extend"):
        parser.add_argument(flag, nargs="+", default=[], metavar="EDITION")
    parser.add_argument("--reason", default="")
    parser.add_argument("--rules", type=Path, default=bundled("regulations"), metavar="DIR")
    args = parser.parse_args(arguments)
    extends = dict.fromkeys(args.extend, True) | dict.fromkeys(args.correct, False)
    if extends and (not args.reason.strip() or "\n" in args.reason):
        parser.error("a revision needs a --reason of one line")
    catalogue, ledger = open_catalogue([args.rules], environment=False), read_ledger(args.rules)
    names = [
        name for name, each in catalogue.entries.items() if each.root and each.root.resolve() == args.rules.resolve()
    ]
    if extends or args.replace:
        revise(catalogue, args.rules, ledger, extends, args.reason.strip())
    if args.add:
        ledger |= {name: [entry(catalogue.current(name))] for name in names if name not in ledger}
    if args.release:
        ledger = {name: [each._replace(unreleased=False) for each in own] for name, own in ledger.items()}
    if args.add or args.replace or args.release or extends:
        data = {
            name: [{k: v for k, v in each._asdict().items() if v not in ("", False, None)} for each in ledger[name]]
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
