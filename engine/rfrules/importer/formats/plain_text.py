"""Tell how a plain text parts its cells: by a delimiter, or by where its words stand."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby

from rfrules.errors import InputError
from rfrules.importer.cells import Row, Word, WordLine, is_figure
from rfrules.importer.formats.delimited import delimited_rows
from rfrules.importer.formats.documents import Block, Lines

ALIGNED = " "
_WAYS = ("\t", ";", "|", ALIGNED, ",")
"""Of two that part a text equally well, the first is taken. Commas are the likeliest to stand in prose."""
_UNPARTED = re.compile(r"[\t;|]|  |\d,\d+,\d+[.,]")
_STATED = re.compile(r"[^:=：]+[:=：] *[-+±]?\.?\d")
_MARKDOWN_RULE = re.compile(r"[\s>]*\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?)?\s*")


def has_markdown_table(lines: Sequence[str]) -> bool:
    return any("-" in line and _MARKDOWN_RULE.fullmatch(line[:5000]) for line in lines)


def delimiter_of(lines: Sequence[str]) -> str:
    """The way to part the lines that gives the most figures a cell of their own."""
    ways = [way for way in _WAYS if any(way in line for line in lines)] or [","]
    figures = {way: _merit(_parted(lines, way)) for way in ways}
    if any(figures.values()):
        return max(ways, key=figures.__getitem__)
    return max(ways, key=lambda way: sum(map(len, _parted(lines, way))))


def word_lines(lines: Sequence[str]) -> list[WordLine]:
    """East Asian characters are shown twice as wide as others, but not every writer counts them so."""
    ways = [
        [_words(line.expandtabs(), wide) for line in lines] for wide in (2, 1)[: 1 + (not all(map(str.isascii, lines)))]
    ]
    best = min(ways, key=lambda way: len({word.left for words in way for word in words}) + (way is not ways[0]))
    return [WordLine(number, words) for number, words in enumerate(best, start=1)]


def text_blocks(lines: Sequence[str]) -> Iterator[Block]:
    """Of a report. Lines with tabs between their cells are the rows of a table."""
    numbered = zip(lines, word_lines(lines), strict=True)
    for has_tabs, run in groupby(numbered, key=lambda pair: "\t" in pair[0].strip() or pair[0].count("\t") > 2):
        pairs = list(run)
        if has_tabs and len(pairs) > 1:
            yield [Row(words.line, [cell.strip() for cell in text.split("\t")]) for text, words in pairs]
        else:
            yield Lines([words for _, words in pairs if words.words])


def _parted(lines: Sequence[str], way: str) -> list[list[str]]:
    if way == ALIGNED:
        return [re.split(r" {2,}|(?<=\d) (?=[-+]?\d)", line.strip()) for line in lines]
    rows = []
    with suppress(InputError):
        for row in delimited_rows(lines, "", way):
            rows.append(row.cells)
    return rows


def _merit(rows: Sequence[Sequence[str]]) -> int:
    """Its figures, and a little more if a row without any is as wide as one with some, as a header is."""
    counts = [(len(cells), _count_figures(cells)) for cells in rows]
    widths = [{width for width, count in counts if width > 2 and bool(count) == has} for has in (False, True)]
    return 2 * sum(count for _, count in counts) + bool(widths[0] & widths[1])


def _count_figures(cells: Sequence[str]) -> int:
    """A name with its figure, as in "Gain: 3 dBi", counts too. A figure that was cut at its comma counts once."""
    count, after_name = 0, False
    for cell in (each.strip() for each in cells[:200]):
        is_named = bool(_STATED.match(cell[:200]))
        count += is_named or (is_figure(cell) and not _UNPARTED.search(cell) and not after_name)
        after_name = is_named and cell[-1].isdigit()
    return count


def _words(line: str, wide: int) -> list[Word]:
    if line.isascii():
        return [Word(found[0], found.start(), found.end()) for found in re.finditer(r"\S+", line)]
    edges = [0]
    for char in line:
        edges.append(edges[-1] + (wide if unicodedata.east_asian_width(char) in "WF" else 1))
    return [Word(found[0], edges[found.start()], edges[found.end()]) for found in re.finditer(r"\S+", line)]
