"""Read tables out of plain text: Markdown, columns aligned with spaces, and lines of `name: value`."""

import re
from collections.abc import Iterator, Sequence
from html import unescape
from itertools import groupby

from rfrules.importer.formats.office import raised
from rfrules.importer.tables.cells import Row, Sheet, is_numeric

_RULE = re.compile(r"\s*\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?)?\s*")
_PIECE = re.compile(r"\S+(?: \S+)*")
_PAIR = re.compile(r"\s*(?:[-*•] )?([^:=]+?)\s*[:=：]\s*(\S.*?)\s*")
_NOTE = "Only the table was read, and not the text around it."


def markdown_tables(lines: Sequence[str], file: str) -> list[Sheet]:
    sheets = []
    for has_bars, block in groupby(enumerate(lines, start=1), key=lambda each: "|" in each[1]):
        own = list(block)
        if has_bars and any(_RULE.fullmatch(text[:5000]) for _, text in own[:4]):
            rows = [Row(line, _markdown_cells(text)) for line, text in own if not _RULE.fullmatch(text[:5000])]
            sheets.append(Sheet(file, iter(rows), notes=[_NOTE] if any(map(_is_prose, lines)) else []))
    return sheets


def aligned_rows(lines: Sequence[str]) -> Iterator[Row]:
    """Two spaces part two cells. A row with fewer cells than the widest is placed by where its cells stand."""
    pieces = [list(_PIECE.finditer(line.rstrip().expandtabs())) for line in lines]
    model = max(pieces, key=len, default=[])
    for line, own in enumerate(pieces, start=1):
        cells = [piece[0] for piece in own]
        if 1 < len(own) < len(model):
            places = [min(range(len(model)), key=lambda place: _apart(piece, model[place])) for piece in own]
            cells = [
                " ".join(p[0] for p, at in zip(own, places, strict=True) if at == place) for place in range(len(model))
            ]
        yield Row(line, cells)


def named_values(lines: Sequence[str]) -> Iterator[Row]:
    for line, text in enumerate(lines, start=1):
        found = _PAIR.fullmatch(text[:500])
        yield Row(line, [found[1], found[2]] if found and not is_numeric(found[1]) else [text.strip()])


def _is_prose(line: str) -> bool:
    return bool(line.strip()) and "|" not in line


def _apart(piece: re.Match[str], column: re.Match[str]) -> tuple[int, int]:
    """The gap between them, which is negative where they overlap; and then that between their middles."""
    gap = max(piece.start(), column.start()) - min(piece.end(), column.end())
    return gap, abs(piece.start() + piece.end() - column.start() - column.end())


def _markdown_cells(line: str) -> list[str]:
    cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
    return [_plain(cell.strip()) for cell in cells]


def _plain(cell: str) -> str:
    cell = re.sub(r"<sup>(.*?)</sup>", lambda found: raised(found[1]), re.sub(r"<br ?/?>", "\n", cell))
    cell = re.sub(r"(\*\*|__|`)(.+?)\1", r"\2", re.sub("</?(?:sub|b|i|strong|em)>", "", cell))
    return unescape(re.sub(r"\\(\W)", r"\1", cell))
