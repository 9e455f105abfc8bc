"""Join an edition with those that it uses. An inherited entry changes only through `amends` or `drops`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from rfrules.editions.document import Document, Revision
from rfrules.errors import Position, Problem, Problems, suggest
from rfrules.files.schema import fits_schema, schema_faults
from rfrules.files.tree import Map, map_at

NAMED = (
    "inputs",
    "options",
    "quantities",
    "tables",
    "figures",
    "rules",
    "group_rules",
    "refusals",
    "warnings",
    "statements",
)
LISTED = ("otherwise", "group_otherwise")
BODIES = ("is", "cases", "first_of", "smallest_of", "largest_of", "table")
_SUBSTANCE = (*BODIES, "rows", "test", "applies", "provided")
_OWN_FIRST = ("rules", "group_rules")
_ONLY_WORDS = frozenset({"amends", "title", "cite", "checked", "next", "reading", "headers", "aliases", "example"})


class Amendment(NamedTuple):
    edition: str
    has_cite: bool


@dataclass
class Merged:
    named: dict[str, dict[str, Map]] = field(default_factory=lambda: {section: {} for section in NAMED})
    listed: dict[str, list[Map]] = field(default_factory=lambda: {section: [] for section in LISTED})
    not_with: dict[str, str] = field(default_factory=dict)
    table_words: dict[str, list[str]] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    """For each file as errors name it, how traces name it."""
    broken: set[str] = field(default_factory=set)
    """Names whose entries are at fault. That they are missing is not reported a second time."""
    dropped: set[str] = field(default_factory=set)
    """The figures that an edition has dropped."""
    amendments: dict[Position, Amendment] = field(default_factory=dict)
    """By the place of each entry whose substance an edition that is not bundled has changed."""


def merge(revision: Revision, problems: Problems) -> Merged:
    merged = Merged()
    for each in revision.lineage():
        document = each.document
        faults = _schema_faults(document)
        problems.extend(problem for _, problem in faults)
        faulty = {path[:2] for path, _ in faults}
        merged.labels[str(document.path)] = document.label
        for section in NAMED:
            _merge_section(merged, section, document, faulty, problems)
        for section in LISTED:
            merged.listed[section][:0] = [entry for _, entry in _sound(document, section, faulty)]
        merged.not_with |= {str(name): str(why) for name, why in _sound(document, "not_with", faulty)}
        for role, listed in _sound(document, "table_words", faulty):
            merged.table_words.setdefault(role, []).extend(listed)
    for table, entry in merged.named["tables"].items():
        for column in entry.get("columns", ()):
            _supply(merged, column, table, problems)
    return merged


@lru_cache(maxsize=256)
def _schema_faults(document: Document) -> list[tuple[tuple[str | int, ...], Problem]]:
    # Examples cannot change a verdict; they are checked when they are run.
    tree = document.tree
    own = map_at(((key, value) for key, value in tree.items() if key != "examples"), tree.at)
    return [] if fits_schema(own, "edition", document.text) else list(schema_faults(own, "edition"))


def _sound(document: Document, section: str, faulty: set[tuple[str | int, ...]]) -> Iterator[tuple[str, Map]]:
    node = document.tree.get(section, {})
    if isinstance(node, list if section in LISTED else dict):
        for key, entry in enumerate(node) if isinstance(node, list) else node.items():
            if (section, key) not in faulty:
                yield key, entry  # type: ignore[misc]


def _merge_section(
    merged: Merged, section: str, document: Document, faulty: set[tuple[str | int, ...]], problems: Problems
) -> None:
    inherited, own = merged.named[section], {}
    for path in faulty:
        if len(path) == 2 and path[0] == section:
            merged.broken |= names_in(str(path[1]), document.tree[section][path[1]])
    for name, written in _sound(document, section, faulty):
        entry = map_at(written.items(), name.at)  # type: ignore[attr-defined]
        amends = entry.flag("amends")
        restates = not amends or any(key in entry for key in _SUBSTANCE)
        if restates and document.tree.get("checked") in ("primary", "secondary", "unconfirmed"):
            entry.setdefault("checked", document.tree["checked"])
        if entry.flag("drops"):
            _drop(merged, section, entry, name, problems)
        elif amends and name in inherited:
            inherited[name] = _amended(inherited[name], entry, restates)
            if entry.keys() - _ONLY_WORDS and not document.is_bundled:
                merged.amendments[inherited[name].at] = Amendment(document.name, "cite" in entry)
        elif amends and name not in merged.broken:
            problems.add("unknown-name", f"there is no inherited '{name}' to amend", entry.at, suggest(name, inherited))
            merged.broken.add(name)
        elif name in inherited:
            message = f"'{name}' is already defined in {merged.labels[inherited[name].at.file]}"
            problems.add("duplicate", message, entry.at, "add `amends: true` to change it, or use another name")
        elif not amends:
            own[name] = entry
    merged.named[section] = own | inherited if section in _OWN_FIRST else inherited | own


def _drop(merged: Merged, section: str, entry: Map, name: str, problems: Problems) -> None:
    """What still uses the entry is reported later. Only a figure also leaves the rules that report it."""
    inherited = merged.named[section]
    if inherited.pop(name, None) is None and name not in merged.broken:
        problems.add("unknown-name", f"there is no inherited '{name}' to drop", entry.at, suggest(name, inherited))
    if section == "figures":
        merged.dropped.add(name)
        for rules in (merged.named[key] for key in _OWN_FIRST):
            for key, rule in rules.items():
                if name in rule.get("figures", ()):
                    kept = map_at(((k, v) for k, v in rule["figures"].items() if k != name), rule["figures"].at)
                    rules[key] = map_at([*rule.items(), ("figures", kept)], rule.at)


def names_in(name: str, entry: object) -> set[str]:
    """Every name that an entry would define."""
    if not isinstance(entry, Map):
        return {name}
    columns = entry.get("columns")
    return {name, str(entry.get("symbol", name)), *(columns if isinstance(columns, Map) else ())}


def _amended(old: Map, change: Map, restates: bool) -> Map:
    replaced: tuple[str, ...] = (*BODIES, "because", "next", "reading") if any(key in change for key in BODIES) else ()
    if "test" in change:
        replaced = (*replaced, "at_least")  # it was a bound of the old test's value
    kept = [(key, value) for key, value in old.items() if key not in replaced]
    return map_at([*kept, *change.items()], change.at if restates else old.at)


def _supply(merged: Merged, column: str, table: str, problems: Problems) -> None:
    """Let a column of a table take the place of a quantity that a shared file left as `none`."""
    quantities = merged.named["quantities"]
    if quantities.get(column, {}).get("is") == "none":  # type: ignore[call-overload]
        del quantities[column]
    elif column in quantities:
        message = f"'{column}' is both a quantity and a column of {table}"
        problems.add("duplicate", message, quantities.pop(column).at, "rename one of them")
