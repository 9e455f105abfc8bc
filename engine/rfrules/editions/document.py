"""An edition file as parsed, before any formula is looked at. Listing and pinning need no more than this."""

import re
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from rfrules.editions.digest import digest_of
from rfrules.errors import InputError, Position, Problems, refuse, suggest
from rfrules.files.access import bundled
from rfrules.files.encodings import decode
from rfrules.files.tree import Map, Text
from rfrules.files.yaml_reader import read_yaml

FORMAT = "1"
PIN_DIGITS = 12
NAME = r"[A-Za-z0-9][A-Za-z0-9._-]{0,79}"


class InForce(NamedTuple):
    start: date | None
    end: date | None
    """The last day on which the edition was accepted."""
    confirmed: bool

    def covers(self, day: date) -> bool:
        return (self.start or date.min) <= day <= (self.end or date.max)

    def __str__(self) -> str:
        span = " ".join(f"{word} {day}" for word, day in (("from", self.start), ("until", self.end)) if day)
        return (span or "dates not stated") + ("" if self.confirmed else " (date unconfirmed)")


@dataclass(frozen=True, eq=False)
class Document:
    path: Path
    label: str
    """The path inside its folder of rules, which is how traces name the file."""
    text: str
    tree: Map
    in_force: InForce

    @property
    def regulation(self) -> str:
        return str(self.tree["regulation"])

    @cached_property
    def name(self) -> str:
        return f"{self.regulation}@{self.tree['edition']}"

    @cached_property
    def title(self) -> str:
        return self.tree.text("title")

    @property
    def shared(self) -> bool:
        """Whether this is only a part for other editions to use."""
        return self.tree.flag("shared")

    @cached_property
    def is_bundled(self) -> bool:
        return self.path.is_relative_to(bundled("regulations"))

    @property
    def age(self) -> tuple[date, list[str]]:
        """Sorts the editions of a regulation, oldest first: by date, then by name with its numbers in order."""
        parts = re.split(r"(\d+)", self.tree["edition"])
        return self.in_force.start or date.min, [part.zfill(20) for part in parts]


class BandMethod(StrEnum):
    """A revision keeps the method that it was published with, and so the results that it gave."""

    SEARCHED = "searched"
    """On a few samples between breakpoints, without regard to rounding. This does not find every fault."""
    BOUNDED = "bounded"


@dataclass(frozen=True)
class Revision:
    """A document together with the exact revisions of what it uses."""

    document: Document
    uses: tuple["Revision", ...]
    bands: BandMethod = BandMethod.BOUNDED

    @property
    def name(self) -> str:
        return self.document.name

    @cached_property
    def digest(self) -> str:
        return _digest(self)

    @cached_property
    def pin(self) -> str:
        return f"{self.name}#{self.digest[:PIN_DIGITS]}"

    def answers_to(self, spec: str) -> bool:
        """Whether a regulation, a name or a pin can mean this revision."""
        spec = spec.strip()
        name, _, digits = spec.partition("#")
        return spec == self.document.regulation or (name == self.name and self.digest.startswith(digits.lower()))

    def own_parts(self) -> list["Revision"]:
        """Those of its lineage that are not bundled."""
        return [part for part in self.lineage() if not part.document.is_bundled]

    def lineage(self) -> list["Revision"]:
        """Everything that this builds on, each once, and then itself."""
        earlier = [each for used in reversed(self.uses) for each in used.lineage()]
        return [*{each.digest: each for each in earlier}.values(), self]


@lru_cache(maxsize=256)
def _digest(revision: Revision) -> str:
    return digest_of(revision.document.tree, [used.digest for used in revision.uses])


@lru_cache(maxsize=256)
def read_document(data: bytes, path: Path, label: str) -> Document:
    """Cached by content, so an edited file is never served stale."""
    try:
        text, _ = decode(data, str(path))
    except InputError as error:  # no flag names the encoding of an edition
        raise InputError(*(replace(each, hint="save the file as UTF-8") for each in error.problems)) from None
    tree = read_yaml(text, str(path))
    if not isinstance(tree, Map) or not {"regulation", "edition"} & tree.keys():
        hint = "an edition file starts with format, regulation, edition and title"
        raise refuse("not-an-edition", "this is not an edition file", tree.at, hint)
    problems = Problems()
    for key in ("regulation", "edition"):
        if not isinstance(tree.get(key), Text) or not re.fullmatch(NAME, tree[key]):
            at = tree[key].at if key in tree else tree.at
            problems.add(
                "schema",
                f"'{key}' must be a name of letters, digits, dots and hyphens",
                at,
                suggest(str(tree.get(key)), ()),
            )
    if tree.get("format", FORMAT) != FORMAT:
        problems.add("format", f"this rfrules reads format {FORMAT} only", tree["format"].at, "upgrade rfrules")
    for key in ("title", "default_for", "checked_by", "authority"):
        if not isinstance(tree.get(key, ""), str):
            problems.add("schema", f"'{key}' must hold a single value", tree[key].at)
    if not all(isinstance(used, Text) for used in tree.listed("uses")):
        problems.add("schema", "'uses' must hold a list of editions", tree["uses"].at)
    in_force = InForce(None, None, True)
    with problems:
        in_force = _in_force(tree.get("in_force"))
    problems.raise_any()
    return Document(path, label, text, tree, in_force)


def read_date(text: object, at: Position | None) -> date:
    try:
        return date.fromisoformat(str(text))
    except ValueError:
        raise refuse(
            "date", f"'{str(text)[:40]}' is not a date", at, "write it as year-month-day: 2024-12-15"
        ) from None


def _in_force(node: object) -> InForce:
    if not isinstance(node, Map):
        return InForce(None, None, True)  # the schema reports any other shape
    start, end = (read_date(node[key], node[key].at) if key in node else None for key in ("from", "until"))
    if start and end and end < start:
        raise refuse("date", "the edition ends before it starts", node["until"].at, "check both dates")
    return InForce(start, end, node.get("checked") != "unconfirmed")
