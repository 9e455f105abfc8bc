"""Whether a user's edition fits the revisions that it is linked to. This reads the parsed files only."""

from collections import Counter
from collections.abc import Iterator

from rfrules.editions.document import Document, Revision
from rfrules.files.tree import Map

_SPACES = {"options": "formulas", "quantities": "formulas", "group_rules": "rules"}
_SECTIONS = ("inputs", "tables", "figures", "rules", "refusals", "warnings", "statements", *_SPACES)


def is_whole(revision: Revision) -> bool:
    """Whether it builds on one revision of each edition only."""
    return len({part.name for part in revision.lineage()}) == len(revision.lineage())


def misfits(revision: Revision) -> list[str]:
    """The names that are declared twice, or are amended and never declared."""
    declared: Counter[tuple[str, str]] = Counter()
    amended = []
    for part in revision.lineage():
        for section, name, entry in _entries(part.document):
            if entry.flag("amends") or entry.flag("confirms") or entry.flag("drops"):
                amended.append((_SPACES.get(section, section), name))
                if entry.flag("drops") and declared[amended[-1]]:
                    declared.subtract(_names(section, name, entry))
            else:
                declared.update(_names(section, name, entry))
    twice = [name for (_, name), count in declared.items() if count > 1]
    return list(dict.fromkeys([*twice, *(name for space, name in amended if (space, name) not in declared)]))


def _entries(document: Document) -> Iterator[tuple[str, str, Map]]:
    for section in _SECTIONS:
        if isinstance(entries := document.tree.get(section), Map):
            yield from ((section, str(name), entry) for name, entry in entries.items() if isinstance(entry, Map))


def _names(section: str, name: str, entry: Map) -> Iterator[tuple[str, str]]:
    yield _SPACES.get(section, section), name
    if section == "inputs":
        yield "formulas", str(entry.get("symbol", name))
        yield from (("formulas", str(part)) for part in entry.listed("parts"))
        for key, field in entry["fields"].items() if isinstance(entry.get("fields"), Map) else ():
            yield "formulas", str(field.get("symbol", key) if isinstance(field, Map) else key)
    elif section == "tables" and isinstance(entry.get("columns"), Map):
        yield from (("formulas", str(column)) for column in entry["columns"])
