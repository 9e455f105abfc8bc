"""An edition with all that it inherits, as entries of readable lines. `show` prints these, and `diff` compares them."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from rfrules.editions.document import Revision
from rfrules.editions.edition import Checked
from rfrules.editions.merge import merge
from rfrules.errors import Problems
from rfrules.files.tree import Map
from rfrules.language.notation import written_as_text
from rfrules.units.display import GLUE

SECTIONS = {
    "rules": "Rules for one source",
    "otherwise": "If no rule decides for a source",
    "group_rules": "Rules for sources that transmit together",
    "group_otherwise": "If no rule decides for a group",
    "tables": "Tables",
    "quantities": "Quantities",
    "options": "Options",
    "figures": "Figures",
    "warnings": "Warnings",
    "statements": "Statements for the user manual",
    "refusals": "Refusals",
    "inputs": "Inputs",
}
_NOT_SHOWN = ("amends", "clause", "headers", "example", "steps_meant", "rows", "columns")


class Entry(NamedTuple):
    section: str
    name: str
    file: str
    line: int
    lines: dict[str, list[str]]
    """Under each label, one line or several."""
    table: list[list[str]]
    """A table as it is printed, with its heading first."""
    axis_units: Sequence[str] = ()
    """For a grid, in which a row's first cell names it: the unit down, and any unit across."""
    is_relabelled: bool = False
    """Whether the edition only gives an inherited entry a title or a clause of its own."""
    unconfirmed: Sequence[str] = ()
    """Each part of it that is marked so."""
    is_changed: bool = False
    """Whether the edition confirms it, or amends some of its cells. It then still stands in the inherited file."""

    @property
    def location(self) -> str:
        return f"{self.file}:{self.line}"


class Outline(NamedTuple):
    revision: Revision
    entries: list[Entry]

    @property
    def sections(self) -> dict[str, str]:
        """The title of each."""
        return SECTIONS

    def to_dict(self) -> dict[str, object]:
        keys = ("section", "name", "location", "lines", "table")
        return {
            "edition": self.revision.name,
            "digest": self.revision.digest,
            "entries": [{key: getattr(each, key) for key in keys} for each in self.entries],
            "unconfirmed": unconfirmed(self.entries),
        }


def unconfirmed(entries: Sequence[Entry]) -> list[str]:
    return [f"{entry.name}: {part}" for entry in entries for part in entry.unconfirmed]


def outline(revision: Revision) -> list[Entry]:
    """The edition must have compiled."""
    merged, document = merge(revision, Problems()), revision.document
    about = {"title": [document.title], "in force": [str(document.in_force)], "scope": [document.tree.text("scope")]}
    about["checked by"] = [document.tree.text("checked_by")]
    about |= {"uses": [used.name for used in revision.uses], "not with": list(merged.not_with)}
    about |= {f"order of {key}": [", ".join(merged.named[key])] for key in ("rules", "group_rules")}
    lines = {label: texts for label, texts in about.items() if any(texts)}
    dates = [] if document.in_force.confirmed else [f"in force {document.in_force}"]
    entries = [Entry("about", "the edition", document.label, 1, lines, [], unconfirmed=dates)]

    def place(entry: Map) -> tuple[str, int]:
        return merged.labels[entry.at.file], entry.at.line

    for section in SECTIONS:
        if fallbacks := merged.listed.get(section):  # they have no names, so they make one entry with a line each
            marked = [
                f"verdict {_fallback(each)}"
                for each in fallbacks
                if any(map(_is_unconfirmed, [each, *each.listed("when")]))
            ]
            lines = {"verdict": [*map(_fallback, fallbacks)]}
            entries.append(Entry(section, section, *place(fallbacks[0]), lines, [], unconfirmed=marked))
        for name, entry in merged.named.get(section, {}).items():
            own = (document.tree.get(section) or {}).get(name) or {}
            is_relabelled = "amends" in own and own.keys() <= {"amends", "title", "cite", "checked"}
            entries.append(
                Entry(
                    section,
                    str(name),
                    *place(entry),
                    dict(_lines(entry)),
                    *_table(entry),
                    is_relabelled,
                    [*_unconfirmed_in(entry)],
                    "confirms" in own or "cells" in own,
                )
            )
    return entries


def _is_unconfirmed(part: object) -> bool:
    return isinstance(part, Map) and part.get("checked") == Checked.UNCONFIRMED


def _unconfirmed_in(entry: Map) -> Iterator[str]:
    """The entry as a whole, and each of its cases, conditions, axes and blocks of cells."""
    if _is_unconfirmed(entry):
        yield "all that is not marked otherwise"
    parts = {key.replace("_", " "): entry.listed(key) for key in entry.keys() & _WORDING.keys()}
    if table := entry.get("table"):
        parts |= {"down": table.listed("down"), "across": table.listed("across"), "cells": table.listed("parts")}
    parts["amended cells"] = entry.listed("cells")
    for label, lines in _lines(entry):
        yield from (
            f"{label} {line}" for line, part in zip(lines, parts.get(label, ()), strict=False) if _is_unconfirmed(part)
        )


def _fallback(entry: Map) -> str:
    conditions = "; ".join(_formulas(entry, "when"))
    return f"{entry['verdict']}{f', when {conditions}' if conditions else ''}{_notes(entry)}"


def _lines(entry: Map) -> Iterator[tuple[str, list[str]]]:
    for key, value in entry.items():
        if key == "table":
            yield from ((axis, [_axis(value[axis])]) for axis in ("down", "across") if axis in value)
            if "parts" in value:
                yield "cells", [_part(part) for part in value["parts"]]
        elif key == "cells":
            yield "amended cells", [_amended_cell(each) for each in value]
        elif key not in _NOT_SHOWN:
            yield key.replace("_", " "), _WORDING.get(key, _plain)(entry, key)


def _plain(entry: Map, key: str) -> list[str]:
    value = entry[key]
    if key == "fields":
        return [
            f"{name}: {', '.join(f'{k} {v}' for k, v in own.items() if k not in _NOT_SHOWN)}"
            for name, own in value.items()
        ]
    if isinstance(value, Map):
        return [f"{name}: {_formula(text) if key == 'figures' else text}" for name, text in value.items()]
    return [", ".join(value) if isinstance(value, list) else entry.text(key) or "pure number"]


def _formulas(entry: Map, key: str) -> list[str]:
    return [
        _formula(item["when"]) + _notes(item, "if not: ") if isinstance(item, Map) else _formula(item)
        for item in entry.listed(key)
    ]


def _cases(entry: Map, key: str) -> list[str]:
    def condition(case: Map) -> str:
        return "otherwise" if case["when"] == "otherwise" else f"when {_formula(case['when'])}"

    return [f"{_formula(case['is'])}, {condition(case)}{_notes(case)}" for case in entry[key]]


def _formula(text: str) -> str:
    return written_as_text(text.strip().replace("\n", " ")).replace(GLUE, " ")


def _notes(part: Map, lead: str = "") -> str:
    """`lead` goes before the reason, which is said only where a condition fails."""
    notes = [
        (lead if key == "because" else "") + part.text(key)
        for key in ("because", "next", "cite", "checked")
        if key in part
    ]
    if "checked_by" in part:
        notes.append(f"checked by {part.text('checked_by')}")
    if "reading" in part:
        notes.append(f"reading: {part.text('reading')}")
    return f" [{'; '.join(notes)}]" if notes else ""


def _axis(axis: Map) -> str:
    between = (
        f"linear when {_formula(axis['linear_when'])}, else lower-step" if "linear_when" in axis else axis["between"]
    )
    ends = "".join(f"; held {end}" for end in ("below", "above") if axis.get(end) == "hold")
    return f"{axis['by']} in {axis['unit'] or 'no unit'}; between nodes {between}{ends}{_notes(axis)}"


def _amended_cell(cell: Map) -> str:
    row = cell["row"] if isinstance(cell["row"], str) else ", ".join(cell["row"])
    place = f"row {row}" + (f", column {cell['column']}" if cell["column"] else "")
    return f"{place} is {cell['is']}" + (f" in {cell['amended_by']}" if "amended_by" in cell else "") + _notes(cell)


def _part(part: Map) -> str:
    spans = [f"{key} {', '.join(part[key])}" for key in ("rows", "columns") if key in part]
    return f"{part['checked']} in {'; '.join(spans) or 'all'}"


def _table(entry: Map) -> tuple[list[list[str]], list[str]]:
    if grid := entry.get("table"):
        across = grid.get("across")
        units = [grid["down"]["unit"], *([across["unit"]] if across else [])]
        return [[" \\ ".join(units), *(across["at"] if across else [entry["unit"]])], *map(list, grid["rows"])], units
    if "rows" not in entry:
        return [], []
    columns = [f"{name}, {unit}".strip(", ") for name, unit in entry["columns"].items()]
    if len(entry["rows"][0]) == 1 + len(columns):
        choices = ((row[0] if isinstance(row[0], str) else ", ".join(row[0]), row[1:]) for row in entry["rows"])
        return [[entry["by"], *columns], *([own, *map(_formula, cells)] for own, cells in choices)], []
    return [["from", "to", *columns], *(list(map(_formula, row)) for row in entry["rows"])], []


_WORDING: dict[str, Callable[[Any, str], list[str]]] = {"cases": _cases, "first_of": _cases}
_WORDING |= dict.fromkeys(
    ("is", "test", "at_least", "applies", "provided", "when", "reading_if", "smallest_of", "largest_of"), _formulas
)
