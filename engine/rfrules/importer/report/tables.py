"""Tell a report's tables of transmitters from its tables of limits, and join those that are about the same rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from rfrules.errors import InputError, Position
from rfrules.importer.cells import Row, is_figure, is_nothing
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.cell_values import with_unit
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Meaning
from rfrules.importer.meanings.table_meanings import likeliest_columns
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.report.calculation import Calculation, Layout, subject_of
from rfrules.importer.report.parts import extent
from rfrules.importer.words.headers import is_like, known_unit, normal

_MOST_JOINED = 500
_WIDEST_BAND = 3
"""The ratio of its edges. A wider range is the scope of a rule."""
_FORMULA = re.compile(r"\bf\b|\df|f\d|R\^?[2²]")


def calculation_of(table: Table, name: str, vocabulary: Vocabulary) -> Calculation:
    try:
        columns = likeliest_columns(table, vocabulary)
    except InputError:
        columns = []
    known = dict((*_between_alike(columns), *_by_their_cells(columns, table, vocabulary)))
    columns = [each._replace(meaning=known.get(each.place, each.meaning)) for each in columns]
    filled = [each for each in columns if any(not is_nothing(line.row.cell(each.place)) for line in table.lines)]
    return Calculation([Layout(table, known)], filled, extent(table), name)


def _by_their_cells(columns: Sequence[Column], table: Table, vocabulary: Vocabulary) -> Iterator[tuple[int, Meaning]]:
    """What the headers alone leave open, or get wrong, in the table of a report."""
    has_exposure = any(
        each.meaning.kind is Kind.RESULT and each.meaning.sure and not _is_limit(each.meaning.terms) for each in columns
    )
    has_band = any(each.meaning.name == vocabulary.band.name for each in columns)
    for column in columns:
        meaning, cells = column.meaning, [line.row.cell(column.place) for line in table.lines]
        is_uneven = len(set(cells)) > 1 and 2 * sum(bool(re.search(r"[.,]\d*[1-9]", each)) for each in cells) > len(
            cells
        )
        if meaning.kind is Kind.UNKNOWN and not column.place and not any(map(is_figure, cells)):
            yield column.place, Meaning(Kind.NAME)
        elif meaning.kind is Kind.UNKNOWN and is_like(meaning.unit, "Hz") and not has_band:
            yield column.place, meaning.as_input(vocabulary.band)
        elif (
            meaning.name == vocabulary.distance
            and meaning.says("low")
            and is_uneven
            and not has_exposure
            and column is columns[-1]
        ):
            yield column.place, meaning.as_kind(Kind.RESULT, list(vocabulary.figures_in(meaning.unit))[:1], sure=True)


def _between_alike(columns: Sequence[Column]) -> Iterator[tuple[int, Meaning]]:
    """A column without a header, between two that give one input, stands under a header that was merged."""
    headed = [each for each in columns if each.header]
    for left, right in pairwise(headed):
        if right.meaning.input and (left.meaning.input is right.meaning.input or left.meaning.says("antenna")):
            yield from (
                (place, replace(right.meaning, tag=f"#{place}")) for place in range(left.place + 1, right.place)
            )


def is_of_limits(calculation: Calculation) -> bool:
    """Such a table has formulas in its cells, or nothing but limits beside its frequencies."""
    cells = [cell for line in calculation.table.lines for cell in line.row.cells]
    if sum(bool(_FORMULA.search(cell[:40])) for cell in cells) > 1:
        return True
    meanings = [each.meaning for each in calculation.columns]
    bands = [each for each in calculation.columns if each.meaning.input and each.meaning.input.is_band]
    ranges = (
        with_unit(line.row.cell(each.place), each.meaning.unit) for line in calculation.table.lines for each in bands
    )
    distances = [each for each in meanings if each.input and each.input.role == "distance" and not each.side]
    if not any(each.is_power for each in meanings) and (len(distances) > 2 or any(map(is_wider_than_a_band, ranges))):
        return True
    has_limits = any(each.says("limit", "exclusion", "allowed") for each in meanings)
    has_results = any(each.kind is Kind.RESULT and each.figures and not _is_limit(each.terms) for each in meanings)
    has_power = any(each.is_power and not each.says("p_max") for each in meanings)
    has_measurement = any(each.input and each.input.evidence and each.says("measured", "scaled") for each in meanings)
    return has_limits and not (has_results or has_power or has_measurement)


def is_wider_than_a_band(text: str) -> bool:
    edges = re.findall(r"(\d+(?:,\d{3})*(?:[.,]\d+)?) ?([kMG]?Hz)?", text[:80])
    last = next((unit for _, unit in reversed(edges) if unit), "Hz")
    numbers = [
        float(re.sub(r",(?=\d{3}\b)", "", edge).replace(",", "."))
        for edge, _ in edges
        if edge.count(",") + edge.count(".") < 2
    ]
    units = [known_unit(unit or last) for _, unit in edges]
    hertz = [unit.to_base(number) for number, unit in zip(numbers, units, strict=False) if unit]
    return bool(hertz) and max(hertz) > _WIDEST_BAND * min(hertz)


def _is_limit(terms: frozenset[str]) -> bool:
    return bool(terms & {"limit", "allowed", "exclusion"}) and not terms & {"ratio", "value", "result"}


def has_source(calculation: Calculation) -> bool:
    meanings = (each.meaning for each in calculation.columns)
    return any(each.is_power or (each.input and each.input.excuses) for each in meanings)


def with_other_tables(tables: Sequence[Calculation]) -> list[Calculation]:
    """Each table of results takes the inputs that it lacks from another table with the same rows.

    A table whose rows are all taken so, each by one row, becomes a part of the other.
    """
    joined, absorbed = list(tables), set[int]()
    for place in (place for place, each in enumerate(tables) if each.has_results or has_source(each)):
        for other in sorted(range(len(tables)), key=lambda other: (other > place, abs(other - place))):
            own, donor = joined[place], joined[other]
            if other in (place, *absorbed) or place in absorbed or not donor.subjects - own.subjects:
                continue
            if donor.has_results and not own.has_results:
                continue
            if rows := _matching_rows(own, donor):
                is_whole = len({each.row.line for each in rows}) == len(rows) == len(donor.table.lines)
                joined[place] = _joined(own, donor, rows, is_whole)
                absorbed |= {other} if is_whole else set()
    return [each for place, each in enumerate(joined) if place not in absorbed]


def _labels(calculation: Calculation) -> list[tuple[frozenset[str], str]]:
    """The words of each row's name, and its frequency. An empty cell is that of the row above."""
    names = [each for each in calculation.columns if each.meaning.kind in NAMING] or [
        each for each in calculation.columns[:1] if each.meaning.kind in (Kind.UNKNOWN, Kind.LABEL)
    ]
    bands = [each for each in calculation.columns if each.meaning.input and each.meaning.input.is_band]
    labels, above = [], dict[int, str]()
    for line in calculation.table.lines:
        above |= {each.place: cell for each in (*names, *bands) if (cell := line.row.cell(each.place)).strip()}
        words = (word for each in names for word in normal(above.get(each.place, "")).split())
        frequency = " ".join(_plain(word) for each in bands[:1] for word in normal(above.get(each.place, "")).split())
        labels.append((frozenset(map(_plain, words)), frequency))
    return labels


def _plain(word: str) -> str:
    return re.sub(r"\.0+$", "", word)


def _matching_rows(own: Calculation, donor: Calculation) -> list[Line]:
    """For each row of one table, the only row of the other that has its name and its frequency; else nothing."""
    if max(len(own.table.lines), len(donor.table.lines)) > _MOST_JOINED:
        return []
    theirs, rows = list(zip(_labels(donor), donor.table.lines, strict=True)), []
    for words, frequency in _labels(own):
        fitting = [
            (other == words, line)
            for (other, its), line in theirs
            if (not frequency or not its or frequency == its)
            and (words <= other or other <= words)
            and ((words and other) or (frequency and its))
        ]
        exact = [line for is_exact, line in fitting if is_exact] or [line for _, line in fitting]
        if len(exact) != 1:
            return []
        rows.append(exact[0])
    return rows


def _joined(own: Calculation, donor: Calculation, rows: Sequence[Line], is_whole: bool) -> Calculation:
    """The other table's columns stand after the names, since a calculation runs from left to right."""

    def is_taken(column: Column) -> bool:
        meaning = column.meaning
        if meaning.input and subject_of(meaning) not in own.subjects:
            return True
        is_new = normal(column.header) not in map(normal, own.table.headers)
        is_given = meaning.kind in (*NAMING, Kind.LABEL) or (meaning.input and not meaning.is_power)
        return is_whole and is_new and not is_given

    first = next((each.place for each in own.columns if is_figure(own.table.lines[0].row.cell(each.place))), 0)
    mine = [(own, each) for each in own.columns]
    at = sum(each.place < first for each in own.columns) if donor.lines.start < own.lines.start else len(mine)
    sources = [*mine[:at], *((donor, each) for each in donor.columns if is_taken(each)), *mine[at:]]
    places: dict[tuple[int | None, int], Position] = {}
    lines = []
    for line, other in zip(own.table.lines, rows, strict=True):
        cells = []
        for place, (source, column) in enumerate(sources):
            row = line.row if source is own else other.row
            places[line.row.line, place] = source.table.at(row.line, column.place)
            places[own.table.header_line, place] = column.at
            cells.append(row.cell(column.place))
        lines.append(line._replace(row=Row(line.row.line, cells)))
    headers = [column.header for _, column in sources]
    table = replace(own.table, headers=headers, lines=lines, places=places, totals=(), is_joined=True)
    columns = [column._replace(place=place) for place, (_, column) in enumerate(sources)]
    known = {
        place: column.meaning
        for place, (source, column) in enumerate(sources)
        if column.place in source.layouts[0].known
    }
    return own._replace(layouts=[Layout(table, known)], columns=columns)
