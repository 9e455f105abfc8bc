"""Gather the phrases of an aligned table into cells, which may be wrapped, or merged over several rows."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from rfrules.importer.cells import Row, is_figure, is_numeric
from rfrules.importer.layout.headings import is_name_and_value
from rfrules.importer.layout.phrases import PhraseLine, Span, nearest, overlapped
from rfrules.importer.words.terms import terms_of

_OPEN_ENDS = ("-", "–", "~", "/", "(", ",", "±")
_MOST_LINES = 5


class _Piece(NamedTuple):
    """The text of one cell, and the lines that it stands on."""

    lines: Sequence[int]
    text: str

    @property
    def middle(self) -> float:
        return (self.lines[0] + self.lines[-1]) / 2


def rows_of(lines: Sequence[PhraseLine], columns: Sequence[Span], may_be_merged: bool) -> list[Row]:
    """A line that fits no column, such as a note, comes as it stands."""
    placed = {line.line: cells for line in lines if (cells := _placed(line, columns))}
    if may_be_merged:
        placed = _with_whole_cells(placed, len(columns))
    used = {line.line for line in lines if _placed(line, columns)}
    rows = [Row(line, [cells.get(at, "") for at in range(len(columns))]) for line, cells in placed.items() if cells]
    return sorted([*rows, *(Row(line.line, line.texts) for line in lines if line.line not in used)])


def _placed(line: PhraseLine, columns: Sequence[Span]) -> dict[int, str]:
    first = line.texts[0]
    is_note = first[0] in "*†" or "remark" in terms_of(first[:12]) or is_name_and_value(first)
    if is_note and line.figures < 2:
        return {}
    cells: dict[int, list[str]] = {}
    for phrase in line.phrases:
        is_wide = len(overlapped(phrase.span, columns)) > 1
        if is_wide and not line.figures:
            return {}
        parts = phrase.by_columns(columns) if is_wide else {nearest(phrase.span, columns): phrase}
        for place, part in parts.items():
            cells.setdefault(place, []).append(part.text)
    return {place: "\n".join(texts) for place, texts in cells.items()}


def _with_whole_cells(placed: dict[int, dict[int, str]], width: int) -> dict[int, dict[int, str]]:
    """Lines that are no rows hold parts of the rows' cells."""
    if not (rows := _row_lines(placed)):
        return placed
    texts = [{line: cells[column] for line, cells in placed.items() if column in cells} for column in range(width)]
    columns = [_pieces(own, rows, is_first=not column) for column, own in enumerate(texts)]
    centred = [_centred(pieces, rows) for pieces in columns]
    # Where the first row has all its cells, a merged cell stands in its first row, and is filled in later.
    is_centred = any(lines and rows[0] not in pieces[0].lines for pieces, lines in zip(columns, centred, strict=True))
    whole: dict[int, dict[int, str]] = {line: {} for line in placed}
    is_row = set(rows).__contains__
    for column, pieces in enumerate(columns):
        for piece in pieces:
            own_lines = list(filter(is_row, piece.lines)) or piece.lines[:1]
            for line in centred[column].get(piece.middle, own_lines) if is_centred else own_lines:
                whole[line][column] = piece.text
    return whole


def _row_lines(placed: dict[int, dict[int, str]]) -> list[int]:
    """The lines with a value in the column whose figures stand in the fullest lines, and any other full line."""
    weights: Counter[int] = Counter()
    figures = {line: [place for place, text in cells.items() if is_figure(text)] for line, cells in placed.items()}
    for line, places in figures.items():
        weights.update(dict.fromkeys(places, len(placed[line])))
    if not weights:
        return []
    key, most = max(weights, key=weights.__getitem__), max(map(len, figures.values()))
    return [line for line in placed if is_numeric(placed[line].get(key, "")) or 4 * len(figures[line]) > 3 * most]


def _pieces(texts: dict[int, str], rows: Sequence[int], is_first: bool) -> list[_Piece]:
    """The cells of one column, each with all the lines that it is wrapped over."""
    loose, pieces = texts.keys() - set(rows), []
    for row in rows:
        lines = [row] if row in texts else []
        while {(lines or [row])[0] - 1, (lines or [row])[-1] + 1} <= loose and len(lines) < _MOST_LINES:
            lines = [(lines or [row])[0] - 1, *(lines or [row]), (lines or [row])[-1] + 1]  # centred on its row
        if lines == [row] and row - 1 in loose and texts[row - 1].endswith(_OPEN_ENDS):
            lines.insert(0, row - 1)
        while lines and lines[-1] + 1 in loose and _goes_on(texts[lines[-1]], texts[lines[-1] + 1], is_first):
            lines.append(lines[-1] + 1)
        loose -= set(lines)
        pieces += [_piece(lines, texts)] if lines else []
    for _, run in groupby(enumerate(sorted(loose)), key=lambda each: each[1] - each[0]):
        lines = [line for _, line in run]
        is_among_rows = rows[0] < lines[0] < rows[-1]
        pieces += [_piece(lines, texts)] if is_among_rows else [_piece([line], texts) for line in lines]
    return sorted(pieces)


def _piece(lines: list[int], texts: dict[int, str]) -> _Piece:
    return _Piece(lines, "\n".join(texts[line] for line in lines if line in texts))


def _goes_on(text: str, below: str, is_first: bool) -> bool:
    """In the first column, the line below may as well be the title of a section."""
    return not is_first or text.endswith(_OPEN_ENDS) or below[0] == "(" or below[0].islower()


def _centred(pieces: Sequence[_Piece], rows: Sequence[int]) -> dict[float, Sequence[int]]:
    """The rows of each piece, by its middle, if each stands in the middle of a merged cell; else nothing."""
    covered: dict[float, Sequence[int]] = {}
    start = 0
    for piece in (each for each in pieces if rows[0] - 1 < each.middle < rows[-1] + 1):
        last_line = 2 * piece.middle - rows[min(start, len(rows) - 1)]
        end = bisect_right(rows, last_line + 1) if rows[-1] <= last_line + 1 else bisect_right(rows, last_line)
        if end <= start or last_line > rows[end - 1] + 2:
            return {}
        covered[piece.middle], start = rows[start:end], end
    return covered if start == len(rows) and len(covered) < len(rows) else {}
