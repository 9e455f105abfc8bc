"""Tables whose headers run down the page: modes side by side, and lists of names with their values."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from rfrules.errors import Position
from rfrules.importer.cells import Row, Sheet, is_figure, is_nothing, is_numeric
from rfrules.importer.layout.figures import Stated, stated_in
from rfrules.importer.layout.headings import ENOUGH, joined, score
from rfrules.importer.layout.table import Line, Namer, Note, Table, note_of
from rfrules.importer.words.headers import is_unit_cell, normal, read_header, unit_in
from rfrules.importer.words.terms import terms_of

_HEADER_LINE = 1
_NAMES_WITHIN = 3


def names_down(rows: Sequence[Row], namer: Namer) -> tuple[int, int]:
    """The score of the column that looks most like a list of parameters, and its place."""

    def of_column(place: int) -> int:
        names = [row.cell(place) for row in rows if any(map(is_numeric, row.cells[place + 1 :]))]
        return score([name.rstrip(":= ") for name in names if not is_figure(name)], namer)

    best = max(range(_NAMES_WITHIN), key=of_column)
    return of_column(best), best


def modes_across(sheet: Sheet, rows: Sequence[Row], namer: Namer) -> Table | None:
    """Parameters down and several modes across. A column of units joins the headers."""
    found, labels = names_down(rows, namer)
    side_by_side = [row for row in rows if _has_values_side_by_side(row.cells[labels + 1 :])]
    if found < ENOUGH or not side_by_side:
        return None
    modes = sorted(
        {at for row in side_by_side for at, cell in enumerate(row.cells) if at > labels and is_numeric(cell)}
    )
    listed = [row for row in rows if _is_listed(row, labels, modes)]
    headers = _headers(listed, modes)
    name = listed[0].cell(labels)
    if not any(is_figure(listed[0].cell(place)) for place in modes) and not namer(headers[0]).is_input:
        headers[0] = name if terms_of(name) & {"band", "radio", "position", "channel"} else "Mode"
    places: dict[tuple[int | None, int], Position] = {}
    for column, row in enumerate(listed):
        places[_HEADER_LINE, column] = sheet.at(row.line, labels)
        places |= {(place + 1, column): sheet.at(row.line, place) for place in modes}
    lines = [Line(Row(place + 1, [row.cell(place) for row in listed]), continues=True) for place in modes]
    notes = [note_of(row, sheet) for row in rows if row not in listed]
    beside = (Row(row.line, [""] * (modes[-1] + 1) + row.cells[modes[-1] + 1 :]) for row in listed)
    notes += [note_of(row, sheet) for row in beside if not all(map(is_unit_cell, row.filled))]
    return Table(sheet, headers, _HEADER_LINE, lines, notes, places=places)


def listed_values(sheet: Sheet, notes: Sequence[Note], namer: Namer) -> Table | None:
    """Names with their values. They are one transmitter, or several where the list starts over."""
    stated: list[Stated] = []
    others: list[Note] = []
    for note in notes:
        own = stated_in(note)
        if not own and stated and is_figure(note.text) and note.at.line == stated[-1].at.line + 1:
            own = [stated[-1]._replace(value=note.text, at=note.at)]  # the same figure in another unit
        stated += [each for each in own if each.is_labelled]
        if not own or not all(each.is_labelled and not each.after for each in own):
            others.append(note._replace(is_listed=bool(own)))
    named = {namer(_header(each)) for each in stated if is_numeric(each.value)}
    if len({each.what for each in named if each.is_input}) < ENOUGH:
        return None
    transmitters = _transmitters(stated, namer)
    columns = {key: each for values in reversed(transmitters) for key, each in values.items()}
    keys = list(dict.fromkeys(key for values in transmitters for key in values))
    places: dict[tuple[int | None, int], Position] = {}
    lines = []
    for line, values in enumerate(transmitters, start=_HEADER_LINE + 1):
        places |= {(line, column): values[key].at for column, key in enumerate(keys) if key in values}
        lines.append(Line(Row(line, [values[key].value if key in values else "" for key in keys])))
    places |= {(_HEADER_LINE, column): columns[key].at for column, key in enumerate(keys)}
    return Table(sheet, [columns[key].name for key in keys], _HEADER_LINE, lines, others, places=places)


def _header(stated: Stated) -> str:
    return joined([stated.name, unit_in(stated.value)])


def _transmitters(stated: Sequence[Stated], namer: Namer) -> list[dict[tuple[str, int], Stated]]:
    """What the list states only once, before or after its repeated part, holds for every transmitter."""
    counts = Counter(normal(each.name) + unit_in(each.value) for each in stated)
    repeated = [each for each in stated if counts[normal(each.name) + unit_in(each.value)] > 1]
    starts_over = len({namer(_header(each)).what for each in repeated if namer(_header(each)).is_input}) > 1
    first, last = (stated.index(repeated[0]), stated.index(repeated[-1])) if starts_over else (0, len(stated))
    shared: dict[tuple[str, int], Stated] = {}
    transmitters: list[dict[tuple[str, int], Stated]] = [{}]
    for place, each in enumerate(stated):
        name = normal(each.name) + unit_in(each.value)
        if starts_over and (name, 0) in transmitters[-1]:
            transmitters.append({})
        is_shared = place < first or (place > last and namer(_header(each)).is_input and _is_apart(stated, place))
        values = shared if is_shared else transmitters[-1]
        values[name, sum(key == name for key, _ in values)] = each
    return [shared | values for values in transmitters]


def _is_apart(stated: Sequence[Stated], place: int) -> bool:
    return stated[place].at.line > stated[place - 1].at.line + 1


def _has_values_side_by_side(cells: Sequence[str]) -> bool:
    """In one unit, since "20 dBm" beside "100 mW" is one value."""
    filled = [cell for cell in cells if cell.strip() and "^(" not in cell]  # that is a formula
    return any(
        is_figure(one) and is_figure(other) and unit_in(one) == unit_in(other) for one, other in pairwise(filled)
    )


def _is_listed(row: Row, labels: int, modes: Sequence[int]) -> bool:
    is_merged_note = len(set(row.filled)) == 1 and bool(row.cell(labels).strip())
    return not is_merged_note and any(row.cell(place).strip() for place in modes)


def _headers(listed: Sequence[Row], modes: Sequence[int]) -> list[str]:
    headers, name = [], ""
    for row in listed:
        others = [cell.strip() for place, cell in enumerate(row.cells) if place not in modes and not is_nothing(cell)]
        names = [cell for cell in row.cells[: modes[0]] if not is_figure(cell) and not is_unit_cell(cell)]
        unit = next(filter(is_unit_cell, others), "")
        name = joined([cell.strip() for cell in names]).rstrip(":： ") or (read_header(name).name if unit else "")
        headers.append(joined([name, unit]))
    return headers
