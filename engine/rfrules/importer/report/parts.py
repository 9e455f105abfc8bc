"""Take a document apart into its paragraphs and its tables, ruled or not."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from statistics import median
from typing import TypeAlias

from rfrules.errors import Position
from rfrules.files.tree import Text, text_at
from rfrules.importer.cells import Row, Sheet, WordLine, is_figure, is_nothing, is_numeric
from rfrules.importer.formats.documents import Block, Document, Lines
from rfrules.importer.layout.copied import TextLine, copied_tables
from rfrules.importer.layout.finding import find_tables
from rfrules.importer.layout.headings import has_page_number
from rfrules.importer.layout.phrases import PhraseLine, phrase_line
from rfrules.importer.layout.table import Namer, Table
from rfrules.importer.words.headers import is_unit_cell, read_header, unit_in

Part: TypeAlias = Text | Table
_SENTENCE_WORDS = 9
_MARGIN_BLOCKS = 5
_FULL_LINE = 0.72
"""Of the widest line. One that is shorter ends its paragraph."""
_UNIT = re.compile(r"[(\[] ?(?:dB\w*|[kMG]Hz|m?W|[cm]?m|%)[/\w²]* ?[)\]]")
_STARTS_ANEW = re.compile(r"[-•*·▪●]\s|\(?\d{1,2}(?:\.\d+)*[.)]? +[A-Z]|[^:=,.]{2,60}[:=]\s*[-+]?\d")


def parts_of(document: Document, namer: Namer) -> list[Part]:
    parts: list[Part] = []
    for block in _with_continuations(document.blocks):
        if isinstance(block, Lines):
            parts += _of_lines(block.lines, document.file, namer)
        elif isinstance(block, list):
            parts += _of_rows(block, document.file, namer)
        else:
            parts += [text_at(line, block.at) for line in block.splitlines() if line.strip()]
    return parts


def _with_continuations(blocks: Sequence[Block]) -> list[Block]:
    """A table that starts with figures is the rest of one as wide, if at most a page's foot and head part them."""
    joined: list[Block] = []
    for block in (each for each in blocks if each and not (isinstance(each, Lines) and not each.lines)):
        tables = [
            place
            for place, each in enumerate(joined[-_MARGIN_BLOCKS:], start=max(len(joined) - _MARGIN_BLOCKS, 0))
            if isinstance(each, list)
        ]
        last = joined[tables[-1]] if tables else None
        if isinstance(block, list) and isinstance(last, list) and _goes_on(last, block, joined[tables[-1] + 1 :]):
            joined[tables[-1] :] = [[*last, *block]]
        elif isinstance(block, Lines) and joined and isinstance(joined[-1], Lines):
            joined[-1] = Lines([*joined[-1].lines, *block.lines])
        else:
            joined.append(block)
    return joined


def _is_a_margin(block: Block) -> bool:
    texts = (
        [" ".join(word.text for word in each.words) for each in block.lines] if isinstance(block, Lines) else [block]
    )
    return len(texts) < _MARGIN_BLOCKS and not any(unit_in(str(each)) for each in texts)


def _goes_on(rows: Sequence[Row], further: Sequence[Row], between: Sequence[Block]) -> bool:
    if len(rows[-1].cells) != len(further[0].cells) or not all(map(_is_a_margin, between)):
        return False
    return sum(map(is_figure, further[0].cells)) > 1 or (further[0].cells == rows[0].cells and not between)


def _of_rows(rows: Sequence[Row], file: str, namer: Namer) -> Iterator[Part]:
    """A row that belongs to no table with a header is a paragraph."""
    tables = _tables(Sheet(file, iter(rows)), namer)
    for row in rows:
        yield from (table for table in tables if extent(table).start == row.line)
        if not any(row.line in extent(table) for table in tables):
            yield from (text_at(text, Position(file, row.line, 1)) for text in _as_sentences(row.cells))


def extent(table: Table) -> range:
    """The numbers of the lines that it takes."""
    lines = [at.line for at in table.places.values()] or [each.row.line for each in table.lines]
    first = min(lines) if table.places else table.header_line or min(lines)
    return range(first, max(*lines, *(row.line for row in table.totals), first) + 1)


def _tables(sheet: Sheet, namer: Namer) -> list[Table]:
    """A list of names with their values is read as sentences are."""
    found = (table for table in find_tables([sheet], namer) if table and table.lines)
    tables = [_trimmed(table) for table in found if not table.places or _has_modes_across(table, namer)]
    return [replace(each, notes=[note for note in each.notes if note.at.line in extent(each)]) for each in tables]


def _has_modes_across(table: Table, namer: Namer) -> bool:
    sources = [place for place, header in enumerate(table.headers) if namer(header).is_source]
    filled = [line for line in table.lines if any(is_numeric(line.row.cell(place)) for place in sources)]
    return len(filled) > 1 and table.lines[0].continues and len({tuple(each.row.cells) for each in filled}) > 1


def _trimmed(table: Table) -> Table:
    """Without the lines below it that only look like rows, as a sum or the foot of a page does."""
    counts = [sum(map(is_figure, set(each.row.cells))) for each in table.lines]
    usual, lines = median(counts[:3]), list(table.lines)
    while len(lines) > 1 and not table.places and 2 * counts[len(lines) - 1] <= usual:
        lines.pop()
    return replace(table, lines=lines)


def _as_sentences(cells: Sequence[str]) -> Iterator[str]:
    """Cells such as "Gain", "dBi" and "3" become "Gain (dBi): 3". Each line of a last cell gets the name."""
    filled = [cell.strip(": ") for cell, _ in groupby(cells) if cell == "=" or not is_nothing(cell)]
    if len(filled) == 1:
        yield from filled[0].splitlines()
        return
    if len(filled) == 2 and "\n" in filled[1] and re.search(r"= ?[-+]?\d", filled[0]):  # a calculation and its legend
        yield from (" ".join(filled[0].split()), *filled[1].splitlines())
        return
    lines = filled[-1].splitlines() if len(filled) == 2 else filled[-1:]
    for last in lines:
        text, has_value = "", False
        for cell in (" ".join(each.split()) for each in (*filled[:-1], last)):
            if not text or is_unit_cell(cell) or "=" in (text[-1], cell[:1]):
                text += f" ({cell.strip('()[]')})" if text and is_unit_cell(cell) and not has_value else f" {cell}"
            elif has_value:
                text, has_value = text + (f" = {cell}" if is_numeric(cell) else f"; {cell}"), is_numeric(cell)
            else:
                is_value = is_numeric(cell) or len(filled) == 2
                text, has_value = text + (f": {cell}" if is_value else f" {cell}"), is_value
            has_value = has_value or bool(re.search(r"[:=] ?[-+]?\d", cell))
        yield text.strip()


def _of_lines(words: Sequence[WordLine], file: str, namer: Namer) -> Iterator[Part]:
    pairs = [(each, line) for each in words if (line := phrase_line(each)).phrases]
    pairs = [pair for pair in pairs if not has_page_number(pair[1].texts) or pair is pairs[0]]
    tables: dict[range, Table] = {}
    for is_prose, run in groupby(pairs, key=lambda pair: _is_prose(pair[1])):
        own = list(run)
        if not is_prose and sum(any(map(is_numeric, (word.text for word in each.words))) for each, _ in own):
            tables |= _unruled(own, file, namer)
    widest = max((line.phrases[-1].span.right for _, line in pairs), default=0.0)
    margin = min((line.phrases[0].span.left for _, line in pairs), default=0.0)
    taken = {line: span for span in tables for line in span}
    for span, run in groupby(pairs, key=lambda pair: taken.get(pair[1].line)):
        full = margin + _FULL_LINE * min(widest - margin, 100)
        yield from [tables[span]] if span else _paragraphs([line for _, line in run], full, file)


def _is_prose(line: PhraseLine) -> bool:
    words = max((each.words for each in line.phrases), key=len)
    text = " ".join(line.texts)
    figures = sum(is_numeric(word.text) for word in words)
    is_header = len(_UNIT.findall(text)) > 2 and not re.search(r"=|\d ?[a-zA-Z]{2}", _UNIT.sub("", text))
    is_of_words = 3 * figures < len(words) and (len(line.phrases) < 4 or not line.figures)
    is_in_lower_case = 2 * sum(word.text.islower() for word in words) > len(words)
    return len(words) >= _SENTENCE_WORDS and is_of_words and is_in_lower_case and not is_header


def _unruled(pairs: Sequence[tuple[WordLine, PhraseLine]], file: str, namer: Namer) -> dict[range, Table]:
    aligned = _tables(Sheet(file, iter(()), words=[each for each, _ in pairs]), namer)
    found = {extent(each): each for each in aligned if _has_whole_headers(each)}
    rest = [
        TextLine(line.line, " ".join(line.texts)) for _, line in pairs if not any(line.line in each for each in found)
    ]
    for span, rows in copied_tables(rest, namer):
        found |= dict.fromkeys([span], tables[0]) if (tables := _tables(Sheet(file, iter(rows)), namer)) else {}
    return found


def _has_whole_headers(table: Table) -> bool:
    """Where the positions of the words mislead, the units of several columns end up in one header."""
    return all(len(read_header(each).units) < 3 for each in table.headers)


def _paragraphs(lines: Sequence[PhraseLine], full: float, file: str) -> Iterator[Text]:
    """`full` is where a line must reach to be wrapped."""
    groups: list[list[PhraseLine]] = []
    for line in lines:
        if groups and _is_wrapped(groups[-1][-1], line, full):
            groups[-1].append(line)
        else:
            groups.append([line])
    for group in groups:
        texts = (" ".join(each.texts) if _is_prose(each) else " ".join(_as_sentences(each.texts)) for each in group)
        yield text_at(" ".join(texts), Position(file, group[0].line, 1, length=group[-1].line - group[0].line + 1))


def _is_wrapped(above: PhraseLine, line: PhraseLine, full: float) -> bool:
    end, start = above.texts[-1], " ".join(line.texts)
    if start[0] in "=)≈" or (end[-1] in "=+" and len(end) > 1):
        return True
    if line.line > above.line + 1 or _STARTS_ANEW.match(start) or (len(line.phrases) > 1 and not _is_prose(line)):
        return False
    if start[0].isupper() and (re.search(r"[a-z]{4}\.$", end) or ("=" in end and end[-1].isdigit())):
        return False
    is_long = above.phrases[-1].span.right >= full and len(above.phrases[-1].words) > 5
    return is_long or (start[0].islower() and _is_prose(above))
