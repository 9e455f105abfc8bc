"""Carry the editions that are not bundled in a record, so that it needs no other file."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from rfrules.editions.catalogue import Catalogue
from rfrules.editions.document import Revision, read_document
from rfrules.errors import InputError, Position, refuse
from rfrules.files.access import check_size
from rfrules.record.shape import OwnEditionData

MAX_CARRIED = 50
_AS_WRITTEN = "use the record as rfrules wrote it"


def own_editions_data(revisions: Iterable[Revision]) -> list[OwnEditionData]:
    """Each stands after those that it uses."""
    parts = {part.digest: part for revision in revisions for part in revision.own_parts()}
    return [
        {"edition": part.name, "digest": digest, "uses": [used.pin for used in part.uses], "text": part.document.text}
        for digest, part in parts.items()
    ]


def with_carried_editions(catalogue: Catalogue, record: Mapping[str, Any], name: str) -> Catalogue:
    """Each takes the place of a file of its name, unless that gives the same revision. Raises InputError."""
    carried, at = record.get("own_editions", []), Position(name)
    if not isinstance(carried, list) or not all(map(_is_well_formed, carried)):
        raise refuse("schema", "the editions that this record carries are ill-formed", at, _AS_WRITTEN)
    if len(carried) > MAX_CARRIED:
        raise refuse("too-large", f"this record carries more than the limit of {MAX_CARRIED} editions", at)
    revisions: list[Revision] = []
    for each in carried:
        revisions.append(_revision(each, catalogue.with_carried(revisions), name))
    return catalogue if all(_is_at_hand(each, catalogue) for each in revisions) else catalogue.with_carried(revisions)


def _is_well_formed(carried: object) -> bool:
    if not isinstance(carried, dict) or not isinstance(carried.get("uses"), list):
        return False
    return all(isinstance(each, str) for each in (*map(carried.get, ("edition", "digest", "text")), *carried["uses"]))


def _revision(carried: OwnEditionData, catalogue: Catalogue, record_name: str) -> Revision:
    name, data = carried["edition"][:170], carried["text"].encode("utf-8", "replace")
    path = Path(f"{Path(record_name).name}: {name} ({carried['digest'][:6]})".replace("/", " "))
    check_size(data, str(path))
    document = read_document(data, path, f"{name.replace('@', '/')}.yaml")
    if catalogue.is_bundled(document.name):
        message = f"this record carries an edition named {document.name}, which is the name of a bundled one"
        raise refuse("duplicate", message, Position(record_name), _AS_WRITTEN)
    specs, at = document.tree.listed("uses"), Position(record_name)
    revision = Revision(document, tuple(catalogue.resolve(pin, at) for pin in carried["uses"]))
    uses_what_it_says = len(specs) == len(revision.uses) and all(map(Revision.answers_to, revision.uses, specs))
    if (document.name, revision.digest) != (name, carried["digest"]) or not uses_what_it_says:
        message = f"the text of {name} in this record has been altered, and does not match its pin"
        raise refuse("unknown-digest", message, at, _AS_WRITTEN)
    return revision


def _is_at_hand(revision: Revision, catalogue: Catalogue) -> bool:
    with suppress(InputError):
        return catalogue.resolve(revision.pin).digest == revision.digest
    return False
