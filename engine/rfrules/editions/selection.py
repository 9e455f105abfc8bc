"""Turn what a user calls an edition into a revision: a pin, a name, or a bare regulation and a date."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from rfrules.editions.catalogue import Catalogue
from rfrules.editions.document import Document, Revision
from rfrules.editions.fitting import is_whole, misfits
from rfrules.errors import Position, refuse

ABOUT_THE_CHOICE = re.compile(
    r"A correction of \S+ exists, as |On [\d-]+, \S+ was also accepted\.$"
    r"|\S+ is (taken as the newest|linked to the earlier)"
)
"""The warnings that depend on which editions are at hand, or on how one was named."""


class Selected(NamedTuple):
    revision: Revision
    warnings: list[str]


def select(catalogue: Catalogue, spec: str, as_of: date | None = None, at: Position | None = None) -> Selected:
    spec = spec.strip()
    warnings: list[str] = []
    if "@" not in spec and "#" not in spec:
        spec, warnings = _newest(catalogue, spec, as_of, at)
    revision = catalogue.resolve(spec, at)
    in_force = revision.document.in_force
    if as_of and not in_force.covers(as_of):
        warnings.append(f"{revision.name} was not in force on {as_of}; it holds {in_force}.")
    elif as_of and not (in_force.confirmed and in_force.start):
        warnings.append(f"Whether {revision.name} was in force on {as_of} is unconfirmed: {in_force}.")
    return Selected(revision, [*warnings, *_held_back(catalogue, revision), *corrections(catalogue, revision)])


@lru_cache(maxsize=256)
def corrections(catalogue: Catalogue, revision: Revision) -> tuple[str, ...]:
    """A warning, if a later revision of anything in this one corrects results. One that only extends gives none."""
    reasons: dict[str, None] = {}
    stale = None
    for part in revision.lineage():
        published = catalogue.published(part.name)
        place = next((place for place, entry in enumerate(published) if entry.digest == part.digest), len(published))
        reasons |= dict.fromkeys(
            each.reason.rstrip(".") for each in published[place + 1 :] if each.reason and not each.extends
        )
        if reasons and part.digest != catalogue.current(part.name).digest:
            stale = part
    if stale is None:
        return ()
    return (f"A correction of {stale.pin} exists, as {catalogue.current(stale.name).pin}: {'; '.join(reasons)}.",)


@lru_cache(maxsize=256)
def _held_back(catalogue: Catalogue, revision: Revision) -> tuple[str, ...]:
    """A warning for each of the user's files that does not fit the latest revisions of what it uses."""
    warnings = []
    for part in (part for part in revision.lineage() if part.digest == catalogue.current(part.name).digest):
        latest = catalogue.with_latest(part.document)
        if latest.digest != part.digest and is_whole(latest):
            names = ", ".join(name for name in misfits(latest) if name not in misfits(part))
            warnings.append(
                f"{part.name} is linked to the earlier {', '.join(used.pin for used in part.uses)}, since a later "
                f"revision has its own meaning for {names}. To follow that revision, rename or amend them."
            )
    return tuple(warnings)


def _newest(catalogue: Catalogue, regulation: str, as_of: date | None, at: Position | None) -> tuple[str, list[str]]:
    names = [name for name in catalogue.entries if name.partition("@")[0] == regulation]
    documents: list[Document] = sorted(map(catalogue.document, names), key=lambda document: document.age)
    if not documents:
        raise catalogue.unknown(regulation, at)
    if as_of is None:
        *older, latest = documents
        tied = [each.name for each in older if each.in_force.start == latest.in_force.start]
        return latest.name, [f"{latest.name} is taken as the newest, though {name} has the same date." for name in tied]
    accepted = [document.name for document in documents if document.in_force.covers(as_of)]
    if not accepted:
        hint = "name one: " + "; ".join(f"{document.name}, {document.in_force}" for document in documents)
        raise refuse("unknown-edition", f"no edition of {regulation} here was in force on {as_of}", at, hint)
    *others, newest = accepted
    return newest, [f"On {as_of}, {other} was also accepted." for other in others]
