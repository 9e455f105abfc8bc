"""Change an inherited entry: amend some of its keys or cells, or confirm it as it stands."""

from collections.abc import Mapping, Sequence
from typing import Any

from rfrules.editions.document import Document
from rfrules.errors import Position, refuse
from rfrules.files.tree import Map, Seq, Text, map_at, seq_at, text_at

BODIES = ("is", "cases", "first_of", "smallest_of", "largest_of", "table")
ONLY_WORDS = frozenset(
    {"amends", "confirms", "title", "cite", "checked", "next", "reading", "headers", "aliases", "example"}
    | {"shown_as", "reading_if", "meanings"}
)
_WITH_PARTS = ("cases", "first_of", "applies", "provided", "when", "table", "down", "across", "parts", "cells")
"""The keys below which a part can have a standing of its own."""


def amended(old: Map, change: Map, restates: bool) -> Map:
    is_checked_anew = "checked" in change or change.keys() - ONLY_WORDS
    replaced: tuple[str, ...] = ("checked_by", "confirmed_in") if is_checked_anew else ()
    if any(key in change for key in BODIES):
        replaced += (*BODIES, "because", "next", "reading", "cells")
    if "reading" in (*replaced, *change):
        replaced += ("reading_if",)
    if "rows" in change:
        replaced += ("cells",)
    if "test" in change:
        replaced += ("at_least",)  # it was a bound of the old test's value
    kept = [(key, value) for key, value in old.items() if key not in replaced]
    return map_at([*kept, *change.items()], change.at if restates else old.at)


def in_doubt(change: Map) -> Map:
    """The conditions of an unconfirmed change are marked too, since one may keep an overriding rule from applying."""
    if "applies" not in change:
        return change
    conditions = (
        each if isinstance(each, Map) else map_at([("when", each)], each.at) for each in change.listed("applies")
    )
    marked = (map_at([("checked", change["checked"]), *each.items()], each.at) for each in conditions)
    return map_at([*change.items(), ("applies", seq_at(marked, change["applies"].at))], change.at)


def with_cells(old: Map, cells: Sequence[Map], defaults: Mapping[str, Text]) -> Map:
    """The entry with other values in these cells. Under `cells` it then keeps where each new value comes from."""
    table = old.get("table", old)
    if "rows" not in table:
        raise refuse("table", "this entry has no table, so it has no cells", cells[0].at, "amend it as a whole")
    rows, notes = [seq_at(row, row.at) for row in table["rows"]], list(old.get("cells", ()))
    columns = _columns(old)
    for cell in cells:
        row = _split_off(cell["row"], _row_named(cell["row"], rows), rows)
        for place, value in _new_values(cell, row, columns):
            if row[place].at.file == value.at.file:
                raise refuse("duplicate", "this cell is amended twice", value.at, "keep one of the two")
            named = [("row", cell["row"]), ("column", text_at(_name_of(place, row, columns), value.at))]
            said = [(key, own) for key, own in {**defaults, **cell}.items() if key not in ("row", "column", "is")]
            notes.append(map_at([*named, ("is", value), *said], value.at))
            row[place] = value
    in_use = {id(cell) for row in rows for cell in row}
    notes = [each for each in notes if id(each["is"]) in in_use]
    new_table = map_at([*table.items(), ("rows", seq_at(rows, table["rows"].at))], table.at)
    entry = [*old.items(), ("table", new_table)] if "table" in old else list(new_table.items())
    return map_at([*entry, ("cells", seq_at(notes, cells[0].at))], old.at)


def amended_cells(entry: Map) -> dict[Position, Map]:
    """What `with_cells` has noted, by the place of each new value."""
    return {each["is"].at: each for each in entry.get("cells", ())}


def confirmed(entry: Map, standing: Text, document: Document) -> Map:
    """The same values, of which each has this standing."""

    def renewed(part: Any) -> Any:
        if isinstance(part, Seq):
            return seq_at(map(renewed, part), part.at)
        if not isinstance(part, Map):
            return part
        own = map_at(((key, renewed(each) if key in _WITH_PARTS else each) for key, each in part.items()), part.at)
        if "fields" in own:
            own["fields"] = map_at(((key, renewed(each)) for key, each in own["fields"].items()), own["fields"].at)
        return map_at([*own.items(), *marks], own.at) if "checked" in own or part is entry else own

    marks = [
        ("checked", standing),
        ("checked_by", document.tree["checked_by"]),
        ("confirmed_in", text_at(document.name, standing.at)),
    ]
    return map_at(renewed(entry).items(), entry.at)


def standing_to_confirm(entry: Map, document: Document) -> Text:
    """Raises InputError unless the file says who has checked which text, and how."""
    tree, at = document.tree, entry["confirms"].at
    standing = entry.get("checked", tree.get("checked"))
    if not isinstance(tree.get("checked_by"), Text) or not tree.text("checked_by"):
        hint = "add `checked_by` at the top of the file, with the name, the date and the text that was used"
        raise refuse("missing-key", "this confirms a value, but the file does not say who has checked it", at, hint)
    if standing not in ("primary", "secondary"):
        hint = "add `checked: primary` at the top of the file, or `checked: secondary`"
        raise refuse("missing-key", "this confirms a value, but the file does not say against what", at, hint)
    if not entry.flag("amends") and (changed := sorted(entry.keys() - ONLY_WORDS)):
        raise refuse("schema", f"`confirms` changes no value, but `{changed[0]}` would", at, "add `amends: true`")
    assert isinstance(standing, Text)
    return standing


def _columns(entry: Map) -> Sequence[str]:
    """Their names. A grid with one axis has a single column, without a name."""
    if "table" not in entry:
        return list(entry.get("columns", ()))
    return list(entry["table"].get("across", {}).get("at", [""]))


def _name_of(place: int, row: Seq, columns: Sequence[str]) -> str:
    place_of_column = place - (len(row) - len(columns))
    return columns[place_of_column] if place_of_column >= 0 else ("from", "to")[place]


def _row_named(name: Text | Seq, rows: Sequence[Seq]) -> Seq:
    """By its node, by its lower edge or both edges, or by one of its choices."""

    def is_named(row: Seq) -> bool:
        if isinstance(row[0], Seq):
            return set(name if isinstance(name, Seq) else [name]) <= set(row[0])
        labels = name if isinstance(name, Seq) else [name]
        return len(labels) < min(len(row), 3) and all(map(_is_same, labels, row))

    found = [row for row in rows if is_named(row)]
    if len(found) == 1:
        return found[0]
    if found:
        raise refuse("table", "two rows start here", name.at, f"name both edges, as in [{found[0][0]}, {found[0][1]}]")
    known = ", ".join(each for row in rows for each in (row[0] if isinstance(row[0], Seq) else [row[0]]))
    raise refuse("table", "the table has no such row", name.at, f"its rows start with {known}")


def _split_off(name: Text | Seq, row: Seq, rows: list[Seq]) -> Seq:
    """The choices that are named get a row of their own, so that the others in their row keep their values."""
    named = name if isinstance(name, Seq) else seq_at([name], name.at)
    if not isinstance(row[0], Seq) or not (others := [each for each in row[0] if each not in named]):
        return row
    row[0] = seq_at(others, row[0].at)
    rows.insert(rows.index(row) + 1, own := seq_at([named, *row[1:]], row.at))
    return own


def _new_values(cell: Map, row: Seq, columns: Sequence[str]) -> list[tuple[int, Text]]:
    """Each with its place in the row. A list gives all the row's values, and may start with its two edges."""
    value, first = cell["is"], len(row) - len(columns)
    if isinstance(value, Seq):
        if "column" in cell or len(value) not in (len(columns), *([len(row)] if first == 2 else [])):
            hint = f"list the {len(columns)} values of the row, or name a column and give one value"
            raise refuse("table-ragged", "these values do not fit the row", value.at, hint)
        listed = enumerate(value, start=len(row) - len(value))
        return [(place, each) for place, each in listed if place >= first or not _is_same(each, row[place])]
    column = cell.get("column", columns[0] if len(columns) == 1 else None)
    places = [place for place, each in enumerate(columns, start=first) if column is not None and _is_same(each, column)]
    if not places:
        message = "the table has no such column" if "column" in cell else "this does not say which column it is for"
        hint = f"give `column` as one of {', '.join(columns)}" if any(columns) else "leave `column` out"
        raise refuse("table", message, cell.get("column", cell).at, hint)
    return [(places[0], value)]


def _is_same(first: str, second: str) -> bool:
    try:
        return float(first) == float(second)
    except (TypeError, ValueError):
        return first == second
