"""Join an edition with those that it uses. An inherited entry changes only through `amends`, `confirms` or `drops`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from rfrules.editions.amending import BODIES, ONLY_WORDS, amended, confirmed, in_doubt, standing_to_confirm, with_cells
from rfrules.editions.document import Document, Revision
from rfrules.errors import Position, Problem, Problems, suggest
from rfrules.files.schema import fits_schema, schema_faults
from rfrules.files.tree import Map, Text, map_at, text_at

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
_SUBSTANCE = (*BODIES, "rows", "test", "applies", "provided")
_OWN_FIRST = ("rules", "group_rules")


class Amendment(NamedTuple):
    edition: str
    has_cite: bool
    checked: str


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
    merged, clauses = Merged(), dict[str, Any]()
    for each in revision.lineage():
        document = each.document
        faults = _schema_faults(document)
        problems.extend(problem for _, problem in faults)
        faulty = {path[:2] for path, _ in faults}
        merged.labels[str(document.path)] = document.label
        _check_pins(each, problems)
        clauses |= _sound(document, "clauses", faulty)
        for section in NAMED:
            _merge_section(merged, section, document, faulty, problems)
        for section in LISTED:
            merged.listed[section][:0] = [entry for _, entry in _sound(document, section, faulty)]
        merged.not_with |= {str(name): str(why) for name, why in _sound(document, "not_with", faulty)}
        for role, listed in _sound(document, "table_words", faulty):
            merged.table_words.setdefault(role, []).extend(listed)
    for entries in merged.named.values():
        entries |= {name: _with_clause(entry, clauses) for name, entry in entries.items()}
    _check_clauses(merged, clauses, problems)
    for table, entry in merged.named["tables"].items():
        for column in entry.get("columns", ()):
            _supply(merged, column, table, problems)
    return merged


@lru_cache(maxsize=256)
def _schema_faults(document: Document) -> list[tuple[tuple[str | int, ...], Problem]]:
    # Examples cannot change a verdict; they are checked when they are run.
    tree = document.tree
    filled = ((key, value) for key, value in tree.items() if value != "" or key not in NAMED)
    own = map_at(((key, value) for key, value in filled if key != "examples"), tree.at)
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
        changes = entry.flag("amends") or entry.flag("confirms")
        if entry.flag("drops"):
            _drop(merged, section, entry, name, problems)
        elif changes and name in inherited:
            with problems:
                inherited[name] = _changed(merged, inherited[name], entry, document)
        elif changes and name not in merged.broken:
            message = f"there is no inherited '{name}' to {'amend' if entry.flag('amends') else 'confirm'}"
            problems.add("unknown-name", message, entry.at, _where_else(merged, name) or suggest(name, inherited))
            merged.broken.add(name)
        elif name in inherited:
            message = f"'{name}' is already defined in {merged.labels[inherited[name].at.file]}"
            problems.add("duplicate", message, entry.at, "add `amends: true` to change it, or use another name")
        elif "cells" in entry and not changes:
            problems.add("schema", "only an inherited table has `cells` to amend", entry.at, "change its rows")
            merged.broken |= names_in(name, entry)
        elif not changes:
            own[name] = _with_standing(entry, document)
    merged.named[section] = own | inherited if section in _OWN_FIRST else inherited | own


def _where_else(merged: Merged, name: str) -> str:
    if table := next((key for key, each in merged.named["tables"].items() if name in each.get("columns", ())), ""):
        return f"it is a column of '{table}', under `tables`"
    return next((f"it stands under `{section}`" for section, named in merged.named.items() if name in named), "")


def _standing(document: Document) -> dict[str, Text]:
    """What a file says of all the values that it states."""
    is_known = document.tree.get("checked") in ("primary", "secondary", "unconfirmed")
    keys = [*["checked"] * is_known, "checked_by"]
    return {key: document.tree[key] for key in keys if isinstance(document.tree.get(key), Text)}


def _with_standing(entry: Map, document: Document) -> Map:
    further = ((key, value) for key, value in _standing(document).items() if key not in entry)
    return map_at([*entry.items(), *further], entry.at)


def _changed(merged: Merged, old: Map, entry: Map, document: Document) -> Map:
    """Raises InputError. Beside `cells`, a clause and a standing are those of the new values, not of the table."""
    standing = standing_to_confirm(entry, document) if entry.flag("confirms") else None
    cells = entry.get("cells", ())
    of_cells = {key: entry[key] for key in ("cite", "checked") if key in entry and cells}
    change = map_at(((k, v) for k, v in entry.items() if k not in ("cells", "confirms", *of_cells)), entry.at)
    restates = any(key in change for key in _SUBSTANCE)
    is_own = bool(change.keys() - ONLY_WORDS) and not document.is_bundled
    standing_of_change = _with_standing(change, document).text("checked")
    if is_own and standing_of_change == "unconfirmed":
        change = in_doubt(_with_standing(change, document))
    new = amended(old, _with_standing(change, document) if restates else change, restates)
    if is_own:
        merged.amendments[new.at] = Amendment(document.name, "cite" in change, standing_of_change)
    if cells:
        by = {} if document.is_bundled else {"amended_by": text_at(document.name, entry.at)}
        new = with_cells(new, cells, {**_standing(document), **by, **of_cells})
    return confirmed(new, standing, document) if standing else new


def _check_pins(revision: Revision, problems: Problems) -> None:
    """A confirmation must never cover a value that was corrected after it."""
    tree = revision.document.tree
    entries = (each for section in NAMED if isinstance(tree.get(section), Map) for each in tree[section].values())
    if any(isinstance(each, Map) and each.flag("confirms") for each in entries):
        for spec, used in zip(tree.listed("uses"), revision.uses, strict=True):
            if "#" not in spec:
                message = f"this file confirms values, so it must say which revision of {used.name} was checked"
                problems.add("missing-key", message, spec.at, f"write {used.pin}")


def _check_clauses(merged: Merged, clauses: Mapping[Any, Text], problems: Problems) -> None:
    known = {entry["clause"] for entries in merged.named.values() for entry in entries.values() if "clause" in entry}
    for name in (each for each in clauses if each not in known and not problems):
        problems.add("unknown-name", f"no entry has the clause '{name}'", name.at, suggest(name, sorted(known)))


def _with_clause(entry: Map, clauses: Mapping[str, Text]) -> Map:
    """An entry that cites nothing itself cites what the edition names for its kind of clause."""
    is_open = "cite" not in entry and entry.get("clause") in clauses
    return map_at([*entry.items(), ("cite", clauses[entry["clause"]])], entry.at) if is_open else entry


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


def _supply(merged: Merged, column: str, table: str, problems: Problems) -> None:
    """Let a column of a table take the place of a quantity that a shared file left as `none`."""
    quantities = merged.named["quantities"]
    if quantities.get(column, {}).get("is") == "none":  # type: ignore[call-overload]
        del quantities[column]
    elif column in quantities:
        message = f"'{column}' is both a quantity and a column of {table}"
        problems.add("duplicate", message, quantities.pop(column).at, "rename one of them")
