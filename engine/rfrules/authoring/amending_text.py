"""Write the start of a file that amends an edition. It changes nothing until a comment is made a line."""

import json
from collections.abc import Iterator
from textwrap import wrap

from rfrules.editions.document import Revision
from rfrules.editions.merge import NAMED
from rfrules.editions.outline import Entry, outline
from rfrules.errors import printable

_WIDTH = 84
_ALWAYS_OFFERED = ("quantities", "tables", "rules")


def amending_text(base: Revision, regulation: str, edition: str) -> str:
    about, *entries = outline(base)
    lines = [
        "format: 1",
        f"regulation: {json.dumps(regulation)}",
        f"edition: {json.dumps(edition)}",
        f"title: {json.dumps(f'{base.document.title}, as amended', ensure_ascii=False)}",
        "checked: unconfirmed      # or primary, if you hold the published text, or secondary",
        "# checked_by: Who has checked it, when, and against which text",
        f"uses: [{base.pin}]",
        "",
        "# To change or confirm something, remove the # before its line. To confirm, also",
        "# fill in `checked` and `checked_by`. Lines with ## show what the edition says now.",
        "# `rfrules show --all` lists all the other names that you can amend.",
    ]
    for section in NAMED:
        own = [each for each in entries if each.section == section]
        offered = [line for entry in own if entry.unconfirmed for line in _to_confirm(entry)]
        offered += _to_change(own, about.file) if section in _ALWAYS_OFFERED else ()
        lines += ["", f"{section}:", *offered] if offered else []
    others = [part for each in (about, *entries) if each.section not in NAMED for part in each.unconfirmed]
    lines += [line for part in others for line in _remark(f"Unconfirmed, and only a copy can change it: {part}")]
    return "\n".join([*lines, ""])


def _to_confirm(entry: Entry) -> Iterator[str]:
    said = "; ".join(text for key in ("title", "cite") for text in entry.lines.get(key, ()))
    yield from _remark(f"{entry.name} is not all confirmed. {said}".strip())
    is_whole = "unconfirmed" in entry.lines.get("checked", ())
    shown = (key for key in entry.lines if key not in ("title", "cite", "checked", "figures", "next"))
    for part in (f"{key}: {line}" for key in shown for line in entry.lines[key]) if is_whole else entry.unconfirmed:
        yield from _remark(part, "  ")
    widths = [max(map(len, column)) for column in zip(*entry.table, strict=True)]
    yield from (f"  ##   {'  '.join(map(str.rjust, map(printable, row), widths))}" for row in entry.table)
    yield f"  # {entry.name}: {{confirms: true}}"


def _to_change(entries: list[Entry], file: str) -> list[str]:
    """One example, with the value that the edition has."""
    for entry in sorted((each for each in entries if each.table), key=lambda each: each.file != file)[:1]:
        heading, row = entry.table[0], entry.table[-1]
        first = 2 if heading[:2] == ["from", "to"] else 1
        column = "" if len(heading) == first + 1 else f", column: {heading[first].partition(',')[0]}"
        is_plain = row[first].replace(".", "").isdigit()
        cell = f"row: {json.dumps(row[0].partition(',')[0]) if not row[0][0].isdigit() else row[0]}{column}"
        cell += f", is: {row[first] if is_plain else 'VALUE'}, cite: CLAUSE"
        return [
            "  ## To change one cell. To confirm the rest too, add `confirms: true` to this line.",
            f"  # {entry.name}: {{amends: true, cells: [{{{cell}}}]}}",
        ]
    if tested := [each.name for each in entries if "test" in each.lines]:
        return ["  ## To change a rule's test:", f"  # {tested[0]}: {{amends: true, test: TEST, cite: CLAUSE}}"]
    if entries and entries[0].section == "quantities":
        return ["  ## To change a quantity:", "  # NAME: {amends: true, is: FORMULA, cite: CLAUSE}"]
    return []


def _remark(text: str, indent: str = "") -> list[str]:
    return wrap(printable(text), _WIDTH, initial_indent=f"  ## {indent}", subsequent_indent=f"  ## {indent}  ")
