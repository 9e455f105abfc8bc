"""Turn what a user calls an edition into a revision: a pin, a name, or a bare regulation and a date."""

from datetime import date
from typing import NamedTuple

from rfrules.editions.catalogue import Catalogue
from rfrules.editions.document import Document, Revision
from rfrules.errors import Position, refuse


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
    return Selected(revision, warnings + corrections(catalogue, revision))


def corrections(catalogue: Catalogue, revision: Revision) -> list[str]:
    """A warning, if this is not the edition's latest revision."""
    latest = catalogue.current(revision.name)
    if revision.digest == latest.digest:
        return []
    reasons: dict[str, None] = {}
    for part in revision.lineage():
        published = catalogue.published(part.name)
        place = next((place for place, entry in enumerate(published) if entry.digest == part.digest), len(published))
        reasons |= dict.fromkeys(entry.reason.rstrip(".") for entry in published[place + 1 :])
    return [f"A correction of {revision.pin} exists, as {latest.pin}: {'; '.join(reasons)}."]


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
