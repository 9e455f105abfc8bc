"""Find the ruled tables on a PDF's page."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pdfplumber.page import Page

from rfrules.devices.device_files import Box
from rfrules.importer.cells import is_figure
from rfrules.importer.formats.documents import Drawn
from rfrules.importer.formats.office import spanning
from rfrules.importer.formats.pdf_words import Glyph, PageLine, lines_of

_THICKEST_RULE = 3
"""In points. Word draws a border as a thin filled rectangle, and shades a cell with thick ones."""
_MOST_EDGES = 4000
"""A page with more holds a drawing, in which cells would be found very slowly."""
_MOST_CELLS = 2500
_SAME_EDGE = 2


class RuledRow(NamedTuple):
    cells: list[str]
    words: Sequence[Drawn]


class RuledTable(NamedTuple):
    top: float
    rows: Sequence[RuledRow]


def ruled_tables(page: Page, glyphs: Sequence[Glyph]) -> tuple[list[RuledTable], list[Glyph]]:
    """The tables, and the characters that stand in none."""
    rules, rest, tables = page.filter(_is_a_rule), list(glyphs), []
    if not 0 < len(rules.edges) <= _MOST_EDGES:
        return [], rest
    for found in sorted(rules.find_tables(), key=lambda each: each.bbox[3] - each.bbox[1]):
        boxes = [Box(*each) for each in found.cells]
        lefts, tops = (sorted({box[side] for box in boxes}) for side in (0, 1))
        is_a_grid = len(lefts) > 1 and len(lefts) + len(tops) > 3 and len(lefts) * len(tops) <= _MOST_CELLS
        if is_a_grid and not _has_open_sides(Box(*found.bbox), rules.horizontal_edges):
            contents, rest = _contents(boxes, lefts, tops, rest)
            tables.append(RuledTable(tops[0], list(_rows(contents, lefts, tops))))
    return tables, rest


def _is_a_rule(drawn: Mapping[str, Any]) -> bool:
    if drawn["object_type"] not in ("rect", "line", "curve"):
        return False
    is_thin = min(drawn["width"], drawn["height"]) <= _THICKEST_RULE
    return bool(is_thin or (drawn["object_type"] == "rect" and drawn["stroke"]))


def _has_open_sides(table: Box, edges: Sequence[Mapping[str, Any]]) -> bool:
    """Without outer borders, the outer columns are no cells. Such a table is read by the positions of its words."""
    inner = (each for each in edges if table.top - _SAME_EDGE <= each["top"] <= table.bottom + _SAME_EDGE)
    sides = (table.left, table.right)
    return any(each["x0"] + 15 < side < each["x1"] - 15 for each in inner for side in sides)


def _covered(edges: Sequence[float], start: float, end: float) -> range:
    return range(bisect_left(edges, start), bisect_left(edges, end - _SAME_EDGE / 4))


def _contents(
    boxes: Sequence[Box], lefts: Sequence[float], tops: Sequence[float], glyphs: Sequence[Glyph]
) -> tuple[dict[Box, list[PageLine]], list[Glyph]]:
    by_slot = {
        (row, column): box
        for box in boxes
        for row in _covered(tops, box.top, box.bottom)
        for column in _covered(lefts, box.left, box.right)
    }
    inside: dict[Box, list[Glyph]] = {box: [] for box in boxes}
    rest = []
    for glyph in glyphs:
        centre = (glyph.left + glyph.right) / 2
        box = by_slot.get((bisect_left(tops, glyph.middle) - 1, bisect_left(lefts, centre) - 1))
        if box and centre <= box.right and glyph.middle <= box.bottom:
            inside[box].append(glyph)
        else:
            rest.append(glyph)
    return {box: lines_of(own) for box, own in inside.items()}, rest


def _rows(
    contents: Mapping[Box, Sequence[PageLine]], lefts: Sequence[float], tops: Sequence[float]
) -> Iterator[RuledRow]:
    rows: list[dict[Box, Sequence[PageLine]]] = [{} for _ in tops]
    for box, lines in contents.items():
        for row in _covered(tops, box.top, box.bottom):
            rows[row][box] = lines
    for own in (each for row in rows for each in _unruled_rows(row)):
        cells, words = [""] * len(lefts), []
        for box, lines in own.items():
            columns = _covered(lefts, box.left, box.right)
            cells[columns.start : columns.stop] = spanning("\n".join(each.text for each in lines), len(columns))
            words += [Drawn(word.text, word.box, columns.start) for each in lines for word in each.words]
        yield RuledRow(cells, words)


def _unruled_rows(row: Mapping[Box, Sequence[PageLine]]) -> list[Mapping[Box, Sequence[PageLine]]]:
    """Where no rules part the rows, most cells hold one figure for each."""
    counts = [len(lines) for lines in row.values() if lines and all(is_figure(each.text) for each in lines)]
    count = max(counts, default=0)
    if count < 2 or counts.count(count) < 2 or 2 * counts.count(count) <= len(counts):
        return [row]
    return [
        {box: lines[place : place + 1] if len(lines) == count else lines for box, lines in row.items()}
        for place in range(count)
    ]
