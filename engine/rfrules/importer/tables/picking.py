"""Of the tables in a file, take the one that lists transmitters."""

from collections.abc import Sequence

from rfrules.errors import Position, refuse, suggest
from rfrules.hints import Hint, Part, Setting
from rfrules.importer.tables.cells import HEADER_WITHIN, Sheet, brief
from rfrules.importer.tables.layout import Finder, Layout

_MOST_LISTED = 12


def pick_table(
    sheets: Sequence[Sheet], file: str, finder: Finder, sheet: str | None, number: int | None
) -> tuple[Layout, list[str]]:
    """The table, and a warning if others are left out. Tables are numbered through the whole file, or the sheet."""
    at = Position(file)
    if sheet is not None:
        sheets = [_named(sheets, sheet, at)]
    tables: list[Layout | None] = []
    for own in sheets:
        tables += finder.layouts(own) or [None]
    found = {place: layout for place, layout in enumerate(tables, start=1) if layout}
    if number is not None:
        if number not in found:
            raise refuse("table", f"there is no table {number} with a header", at, _choices(found))
        return found[number], []
    if not found:
        hint = Hint(
            'a table needs headers like "Frequency (MHz)"; name others with ', Setting("columns", "input", "HEADER")
        )
        raise refuse("table", f"there is no header row within the first {HEADER_WITHIN} rows", at, hint)
    ranks = {place: _rank(layout, finder) for place, layout in found.items()}
    best = {place: found[place] for place, rank in ranks.items() if rank == max(ranks.values())}
    if len(best) > 1:
        raise refuse("ambiguous", f"{len(best)} tables look like transmitters", at, _choices(best))
    ((place, layout),) = best.items()
    others = [_described(other, each) for other, each in found.items() if other != place]
    return layout, (
        [f"Only {_described(place, layout)} was read, and not {'; '.join(others[:_MOST_LISTED])}."] if others else []
    )


def _named(sheets: Sequence[Sheet], name: str, at: Position) -> Sheet:
    titles = [each.title for each in sheets if each.title]
    if not titles:
        raise refuse("conflict", "this file has no sheets", at, Hint("leave out ", Setting("sheet")))
    found = [each for each in sheets if each.title == name] or [
        e for e in sheets if e.title.lower() == name.strip().lower()
    ]
    if not found:
        raise refuse("unknown-name", f"there is no sheet '{name}'", at, suggest(name, titles))
    return found[0]


def _rank(layout: Layout, finder: Finder) -> tuple[bool, ...]:
    """A table of limits also has frequencies and fields; only one of transmitters has a power or a measurement."""
    meanings = [finder.vocabulary.meaning(header) for header in layout.headers]
    inputs = [each.input for each in meanings if each.input]
    has_power = any(each.one_of and not each.measured_at for each in inputs) or any(
        e.says("sar") and e.input for e in meanings
    )
    has_power = has_power or any(
        each.input and each.input.one_of and each.unit.lower().startswith("db") for each in meanings
    )
    return bool(layout.sample), has_power, not layout.sheet.hidden, has_power or any(each.evidence for each in inputs)


def _described(place: int, layout: Layout) -> str:
    headers = brief(", ".join(filter(None, layout.headers)), 60)
    return f"table {place}" + (f" on the sheet '{layout.sheet.title}'" if layout.sheet.title else "") + f" ({headers})"


def _choices(tables: dict[int, Layout]) -> Hint:
    titles = [layout.sheet.title for layout in tables.values()]
    parts: list[Part] = []
    for place, layout in list(tables.items())[:_MOST_LISTED]:
        by_name = all(titles) and len(set(titles)) == len(titles)
        setting = Setting("sheet", layout.sheet.title) if by_name else Setting("table", str(place))
        parts += [("; " if parts else ""), setting, f" for {_described(place, layout)}"]
    return Hint("give ", *parts) if parts else Hint()
