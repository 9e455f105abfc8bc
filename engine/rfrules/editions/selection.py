"""Turn what a user calls an edition into a revision: a pin, a name, or a bare regulation and a date."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from rfrules.editions.catalogue import Catalogue
from rfrules.editions.document import PIN_DIGITS, Document, Revision
from rfrules.editions.fitting import is_whole, misfits
from rfrules.editions.ledger import Published
from rfrules.errors import Position, refuse
from rfrules.notices import Code, Notice


class Selected(NamedTuple):
    revision: Revision
    warnings: list[Notice]


def select(catalogue: Catalogue, spec: str, as_of: date | None = None, at: Position | None = None) -> Selected:
    spec = spec.strip()
    warnings: list[Notice] = []
    if "@" not in spec and "#" not in spec:
        spec, warnings = _newest(catalogue, spec, as_of, at)
    revision = catalogue.resolve(spec, at)
    in_force = revision.document.in_force
    if as_of and not in_force.covers(as_of):
        warnings.append(Notice(Code.NOT_IN_FORCE, f"{revision.name} was not in force on {as_of}; it holds {in_force}."))
    elif as_of and not (in_force.confirmed and in_force.start):
        sentence = f"Whether {revision.name} was in force on {as_of} is unconfirmed: {in_force}."
        warnings.append(Notice(Code.DATE_UNCONFIRMED, sentence))
    return Selected(revision, [*warnings, *_held_back(catalogue, revision), *corrections(catalogue, revision)])


@lru_cache(maxsize=256)
def corrections(catalogue: Catalogue, revision: Revision) -> tuple[Notice, ...]:
    """A warning, if a later revision of anything in this one corrects results. One that only extends gives none."""
    lineage = revision.lineage()
    currents = [catalogue.current(part.name).digest for part in lineage]
    return _correction(lineage, [_published_after(catalogue, part) for part in lineage], currents)


def earlier_corrections(catalogue: Catalogue, revision: Revision) -> Iterator[Notice]:
    """Each such warning that an earlier release can have given, when fewer revisions had been published."""
    lineage = revision.lineage()
    later = [_published_after(catalogue, part) for part in lineage]
    for known in product(*([entries[:count] for count in range(len(entries) + 1)] for entries in later)):
        currents = [
            entries[-1].digest if entries else part.digest for part, entries in zip(lineage, known, strict=True)
        ]
        yield from _correction(lineage, known, currents)


def _published_after(catalogue: Catalogue, part: Revision) -> Sequence[Published]:
    published = catalogue.published(part.name)
    place = next((place for place, entry in enumerate(published) if entry.digest == part.digest), len(published))
    return published[place + 1 :]


def _correction(
    lineage: Sequence[Revision], later: Sequence[Sequence[Published]], currents: Sequence[str]
) -> tuple[Notice, ...]:
    """For each part of the lineage, `later` has the revisions after it, and `currents` the digest of the newest."""
    reasons: dict[str, None] = {}
    replacement = ""
    for part, entries, current in zip(lineage, later, currents, strict=True):
        reasons |= dict.fromkeys(entry.reason.rstrip(".") for entry in entries if entry.reason and not entry.extends)
        if reasons and part.digest != current:
            replacement = f"{part.pin} exists, as {part.name}#{current[:PIN_DIGITS]}"
    if not replacement:
        return ()
    return (Notice(Code.CORRECTION_EXISTS, f"A correction of {replacement}: {'; '.join(reasons)}."),)


@lru_cache(maxsize=256)
def _held_back(catalogue: Catalogue, revision: Revision) -> tuple[Notice, ...]:
    """A warning for each of the user's files that does not fit the latest revisions of what it uses."""
    warnings = []
    for part in (part for part in revision.lineage() if part.digest == catalogue.current(part.name).digest):
        latest = catalogue.with_latest(part.document)
        if latest.digest != part.digest and is_whole(latest):
            names = ", ".join(name for name in misfits(latest) if name not in misfits(part))
            sentence = (
                f"{part.name} is linked to the earlier {', '.join(used.pin for used in part.uses)}, since a later "
                f"revision has its own meaning for {names}. To follow that revision, rename or amend them."
            )
            warnings.append(Notice(Code.LINKED_TO_EARLIER, sentence))
    return tuple(warnings)


def _newest(catalogue: Catalogue, regulation: str, as_of: date | None, at: Position | None) -> tuple[str, list[Notice]]:
    names = [name for name in catalogue.entries if name.partition("@")[0] == regulation]
    documents: list[Document] = sorted(map(catalogue.document, names), key=lambda document: document.age)
    if not documents:
        raise catalogue.unknown(regulation, at)
    if as_of is None:
        *older, latest = documents
        tied = [each.name for each in older if each.in_force.start == latest.in_force.start]
        sentences = [f"{latest.name} is taken as the newest, though {name} has the same date." for name in tied]
        return latest.name, [Notice(Code.SAME_DATE, sentence) for sentence in sentences]
    accepted = [document.name for document in documents if document.in_force.covers(as_of)]
    if not accepted:
        hint = "name one: " + "; ".join(f"{document.name}, {document.in_force}" for document in documents)
        raise refuse("unknown-edition", f"no edition of {regulation} here was in force on {as_of}", at, hint)
    *others, newest = accepted
    return newest, [Notice(Code.ALSO_ACCEPTED, f"On {as_of}, {other} was also accepted.") for other in others]
