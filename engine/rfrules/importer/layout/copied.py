"""Find a table in text that was copied from a PDF viewer, where no position shows its columns.

Its headers may be wrapped over any lines, and its cells stand one space apart, or one to a line. The units end the
headers, and each row must have one figure for each of them.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.importer.cells import Row, is_figure, is_nothing
from rfrules.importer.layout.headings import ENOUGH, score
from rfrules.importer.layout.table import Namer
from rfrules.importer.words.headers import is_like, is_unit, is_unit_cell, normal, read_header
from rfrules.importer.words.terms import phrases_in, terms_of

_TOKEN = re.compile(r"[(\[][^()\[\]]{1,14}[)\]]|[^\s(\[]+|\S")
_CELL = re.compile(r"\S*\d ?(?:±|\+/-|[~–]| - ) ?\d\S*|\S+")
_OF_NAMES = {"mode", "band", "radio", "position"}
_UNITS = {
    **dict.fromkeys(("power", "eirp", "erp"), ("W",)),
    **dict.fromkeys(("loss", "tolerance"), ("dB", "dBm")),
    **dict.fromkeys(("duty", "ratio"), ("%",)),
    **dict.fromkeys(("field", "e_field"), ("V/m", "A/m")),
    **dict.fromkeys(("frequency", "f"), ("Hz",)),
    "gain": ("dBi", "dBd", "dB", "linear"),
    "distance": ("m",),
    "density": ("W/m2",),
    "channel": (),
}
"""For each noun, the units that stand for the dimensions which it can have."""
_OF_FIGURES = {*_UNITS, "limit", "result", "value", "margin", "tuneup"}
_NOUNS = _OF_NAMES | _OF_FIGURES | {"verdict"}
_TALLEST_HEADER = 45


class TextLine(NamedTuple):
    line: int
    text: str


class _Header(NamedTuple):
    words: str
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.words} ({self.unit})" if self.unit else self.words

    @property
    def holds_figures(self) -> bool:
        return bool(self.unit or (terms_of(self.words) & _OF_FIGURES and "verdict" not in terms_of(self.words)))


def copied_tables(lines: Sequence[TextLine], namer: Namer) -> Iterator[tuple[range, list[Row]]]:
    """Each with the numbers of the lines that it takes."""
    done = place = 0
    while place < len(lines):
        found = _table_at(lines, place, done, namer) if _starts_values(lines, place, done) else None
        if found:
            first, last, rows = found
            yield range(lines[first].line, lines[last].line + 1), rows
            done, place = last + 1, last
        place += 1


def _starts_values(lines: Sequence[TextLine], place: int, done: int) -> bool:
    return _has_figures(lines[place]) and place > done and not _has_figures(lines[place - 1])


def _has_figures(line: TextLine) -> bool:
    cells = _CELL.findall(line.text)
    return bool(cells) and (is_figure(line.text) or sum(map(is_figure, cells)) > 2) and not re.search("[=:]", line.text)


def _table_at(lines: Sequence[TextLine], place: int, done: int, namer: Namer) -> tuple[int, int, list[Row]] | None:
    """The name of the first row may stand on lines of its own, above its figures."""
    first = place
    while first > max(done, place - _TALLEST_HEADER) and _may_head(lines[first - 1]):
        first -= 1
    for start in range(place, max(first, place - 3), -1):
        if is_figure(lines[place].text) and start == place and _is_a_name(lines[place - 1].text):
            continue
        for top in range(first, start):
            headers = _headers(" ".join(each.text for each in lines[top:start]))
            if headers and (table := _rows(headers, lines[start:], lines[top].line, namer)):
                return top, start + table[0] - 1, table[1]
    return None


def _may_head(line: TextLine) -> bool:
    is_sentence = re.search(r"[=:]|\w{5}\.$|^\d+(?:\.\d*)* [A-Z]|^Table \d", line.text)
    return not _has_figures(line) and not is_sentence


def _is_a_name(text: str) -> bool:
    return not terms_of(text) & _NOUNS and not read_header(text).units and not is_unit_cell(text)


def _headers(text: str) -> list[_Header]:
    """A unit belongs to the name before it. The units of a lower row of headers follow all the names."""
    names: list[tuple[str, list[str]]] = []
    words: list[str] = []
    tokens, last = _TOKEN.findall(text), 0
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        if not (unit := _unit(token)):
            words.append(token)
            continue
        is_first, words, names = bool(words), [], [*names, *((each, list[str]()) for each in _names(words))]
        waiting = [place for place, (name, units) in enumerate(names) if not units and _may_have(name, unit)]
        is_alone = is_first and (not _unit(following) or len(names) - 1 in waiting[:1] or not waiting)
        is_second = (
            names and names[last][1] and read_header(str(_Header(names[last][0], names[last][1][-1]))).is_like(unit)
        )
        if not names or not (is_alone or waiting or is_second):
            return []
        last = (
            len(names) - 1
            if is_alone
            else last
            if is_second and not is_first and len(names[last][1]) < 2
            else (waiting or [last])[0]
        )
        names[last][1].append(unit)
    names += [(each, []) for each in _names(words)]
    headers = [_Header(name, unit) for name, units in names for unit in units or [""]]
    return headers if sum(bool(each.unit) for each in headers) >= ENOUGH else []


def _unit(token: str) -> str:
    unit = "".join(token.strip("()[]").split())
    return unit if unit and is_unit(unit) and (token[0] in "([" or (is_unit_cell(token) and token[-1] != ".")) else ""


def _may_have(name: str, unit: str) -> bool:
    nouns = [term for each in phrases_in(normal(name)) for term in sorted(each.terms) if term in _OF_FIGURES]
    models = next((_UNITS[noun] for noun in nouns if noun in _UNITS), None)
    return bool(nouns) and (models is None or any(is_like(unit, each) for each in models))


def _names(words: Sequence[str]) -> list[str]:
    """A name ends with its noun. Nouns that follow each other are one name only where they are a usual pair."""
    names, start = [], 0
    for end in range(1, len(words) + 1):
        last, following = (phrases_in(normal(" ".join(each))) for each in (words[start:end], words[start : end + 1]))
        is_within_phrase = len(following) == len(last) and end < len(words)
        goes_on = end < len(words) and words[end] != "f" and (words[end][0].islower() or not words[end][0].isalnum())
        is_pair = end < len(words) and last and _are_one_name(last[-1].terms, terms_of(words[end]))
        has_noun = any(each.terms & _NOUNS for each in last)
        if end == len(words) or (has_noun and last[-1].terms and not (is_within_phrase or goes_on or is_pair)):
            names.append(" ".join(words[start:end]))
            start = end
    if len(names) > 1 and not terms_of(names[-1]) & _NOUNS:  # as "Range" does after "Frequency"
        names[-2:] = [" ".join(names[-2:])]
    return [each for each in names if each]


def _are_one_name(first: frozenset[str], second: frozenset[str]) -> bool:
    is_of_power = "tuneup" in first and second & {"power", "tolerance", "limit", "conducted", "max"}
    is_qualified = not first & _NOUNS or ("result" in first and second & {"value", "density"})
    return bool(is_of_power or is_qualified or (first & second and "power" in first))


def _rows(
    headers: Sequence[_Header], lines: Sequence[TextLine], header_line: int, namer: Namer
) -> tuple[int, list[Row]] | None:
    """The number of lines that the rows take, and the table."""
    figures = [each for each in headers if each.holds_figures]
    shorter = figures[:-1] if not figures[-1].unit and "result" in terms_of(figures[-1].words) else []
    for own in (each for each in (figures, shorter) if each and score(list(map(str, each)), namer) >= ENOUGH):
        count, rows = _body(lines, len(own))
        if rows:
            return count, [Row(header_line, ["Mode", *map(str, own)]), *rows]
    return None


def _body(lines: Sequence[TextLine], width: int) -> tuple[int, list[Row]]:
    rows: list[Row] = []
    count, names, figures = 0, list[str](), list[str]()
    for place, line in enumerate(lines):
        cells = _CELL.findall(line.text)
        if is_figure(line.text) or (figures and is_nothing(line.text)):
            figures.append(line.text)
        elif _has_figures(line) and not figures:
            end = max(at for at, cell in enumerate(cells) if is_figure(cell)) + 1
            names, figures = [*names, *cells[: max(end - width, 0)]], cells[max(end - width, 0) : end]
            if len(figures) < width or not all(is_figure(each) or is_nothing(each) for each in figures):
                break
            if names and re.fullmatch(r"(?!802)[-+]?\d+\.\d+", names[-1]):
                break  # it has more figures than headers were found
        elif figures or len(names) > 3 or not _may_head(line):
            break
        elif "verdict" not in terms_of(line.text):
            names.append(line.text)
        if len(figures) == width:
            rows.append(Row(line.line, [" ".join(names), *figures]))
            count, names, figures = place + 1, [], []
    return (count, rows) if not figures or _has_figures(TextLine(0, " ".join(figures))) or len(rows) > 1 else (0, [])
