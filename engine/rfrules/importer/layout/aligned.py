"""Find the rows and columns of a text from where its words stand."""

from collections.abc import Iterator, Sequence

from rfrules.importer.cells import MAX_COLUMNS, Row, WordLine, is_figure
from rfrules.importer.layout.aligned_cells import rows_of
from rfrules.importer.layout.aligned_headers import headers_over, split_unaligned
from rfrules.importer.layout.headings import ENOUGH, is_name_and_value, score
from rfrules.importer.layout.phrases import PhraseLine, Span, is_number, overlapped, phrase_line
from rfrules.importer.layout.table import Namer
from rfrules.importer.words.headers import is_unit_cell, read_header
from rfrules.importer.words.terms import terms_of

_TALLEST_HEADER = 12
_TRIED = 40
"""The lines by which it is told whether a table starts."""
_JITTER = 3
"""By how many characters the cells of one column may miss each other."""
_LONGEST_HEADER_PHRASE = 9


def aligned_rows(words: Sequence[WordLine], namer: Namer) -> Iterator[Row]:
    """A table comes as one row of headers and its rows. Any other line comes as its phrases."""
    lines = [line for line in map(phrase_line, words) if line.phrases]
    done = place = 0
    while place < len(lines):
        if unaligned := split_unaligned(lines, place, namer):
            yield from [*map(_as_it_stands, lines[done:place]), *unaligned]
            done = place = place + len(unaligned)
        elif _has_values(lines[place], namer):
            above = lines[max(done, place - _TALLEST_HEADER) : place]
            taken, rows = _block(above, body := _up_to_next_header(lines, place, _TRIED, namer), namer)
            if rows and len(body) > _TRIED - _TALLEST_HEADER:
                taken, rows = _block(above, body := _up_to_next_header(lines, place, len(lines), namer), namer)
            if rows:
                yield from [*map(_as_it_stands, lines[done : place - taken]), *rows]
                done = place + len(body)
            place += len(body) if rows else 1
        else:
            place += 1
    yield from map(_as_it_stands, lines[done:])


def _as_it_stands(line: PhraseLine) -> Row:
    return Row(line.line, line.texts)


def _has_values(line: PhraseLine, namer: Namer) -> bool:
    headers = sum(is_unit_cell(text) or namer(text).is_input for text in line.texts if not is_figure(text))
    has_a_measure = any(is_number(text) and len(text) > 2 for text in line.texts)  # and not the number of an antenna
    return 1 < len(line.phrases) <= MAX_COLUMNS and line.figures > 0 and (2 * line.figures > headers or has_a_measure)


def _is_header(line: PhraseLine, namer: Namer) -> bool:
    return not line.figures and len(line.phrases) > 2 and score(line.texts, namer) >= ENOUGH


def _up_to_next_header(lines: Sequence[PhraseLine], start: int, most: int, namer: Namer) -> Sequence[PhraseLine]:
    """Without the upper lines of that header, which need not look like one."""
    last = min(start + most, len(lines))
    end = next((place for place in range(start, last) if _is_header(lines[place], namer)), last)
    while start + 1 < end < len(lines) and not lines[end - 1].figures and lines[end - 1].line + 1 == lines[end].line:
        end -= 1
    return lines[start : max(end, start + 1)]


def _block(above: Sequence[PhraseLine], body: Sequence[PhraseLine], namer: Namer) -> tuple[int, list[Row]]:
    """How many of the lines above belong to it, and its rows; none if it is no table."""
    valued = [line for line in body if _has_values(line, namer) and not is_name_and_value(line.texts[0])]
    if above and valued and all(len(line.phrases) == len(above[-1].phrases) for line in valued):
        is_whole = len(above) < 2 or len(above[-2].phrases) < 2 or above[-2].line + 1 < above[-1].line
        if is_whole and _is_header(above[-1], namer) and not _columns_line_up([above[-1], *valued]):
            return 1, [_as_it_stands(line) for line in (above[-1], *body)]  # typed with spaces, and not aligned
    columns = _with_merged_columns(_columns(valued), above, body)
    if len(columns) < 2:
        return 0, []
    heading, leading = _heading(above, columns, namer)
    headers = headers_over(heading, columns)
    if score(headers, namer) >= ENOUGH:
        return len(heading) + len(leading), [Row(heading[0].line, headers), *rows_of([*leading, *body], columns, True)]
    if sum(line.figures > 1 for line in valued) > 1 and namer(body[0].texts[0]).what:  # the modes run across
        names = heading[-1:] if len(heading) < 2 else []
        rows = [Row(heading[0].line, headers)] if len(heading) > 1 else []
        return len(heading) + len(leading), [*rows, *rows_of([*names, *leading, *body], columns, False)]
    return 0, []


def _columns_line_up(lines: Sequence[PhraseLine]) -> bool:
    return all(
        own.span.gap_to(first.span) < _JITTER
        for line in lines
        for own, first in zip(line.phrases, lines[0].phrases, strict=True)
    )


def _columns(lines: Sequence[PhraseLine]) -> list[Span]:
    """The fullest lines come first, since a phrase in another line may reach over several columns."""
    most = max((line.figures for line in lines), default=0)
    lines = sorted((line for line in lines if 3 * line.figures >= most), key=lambda line: -len(line.phrases))
    columns: list[Span] = []
    for line in lines:
        spans = [phrase.span for phrase in line.phrases]
        for span in spans:
            free = [at for at, column in enumerate(columns) if not overlapped(column, spans)]
            hit = overlapped(span, columns) or [at for at in free if span.gap_to(columns[at]) < _JITTER][:1]
            if not hit:
                columns = sorted([*columns, span])
            elif len(hit) == 1:
                columns[hit[0]] = columns[hit[0]].with_(span)
    return columns


def _with_merged_columns(columns: list[Span], above: Sequence[PhraseLine], body: Sequence[PhraseLine]) -> list[Span]:
    """A column whose cells are all merged may have nothing on the lines of the rows themselves."""
    full = [place for place, line in enumerate(body) if 2 * len(line.phrases) > len(columns) and line.figures]
    near = [
        line for line in (*above[-1:], *body) if full and body[full[0]].line - 1 <= line.line <= body[full[-1]].line + 1
    ]
    for line in (each for each in near if columns and (each.figures or each.line > body[full[0]].line)):
        for span in (phrase.span for phrase in line.phrases):
            is_title = (
                len(line.phrases) == 1
                and not line.figures
                and (len(line.phrases[0].words) > 3 or line.line > body[full[-1]].line)
            )
            if not is_title and all(span.gap_to(column) > 1 for column in columns):
                columns = sorted([*columns, span])
    return columns


def _heading(
    above: Sequence[PhraseLine], columns: Sequence[Span], namer: Namer
) -> tuple[list[PhraseLine], list[PhraseLine]]:
    """The lines of the header, and those below it: a section's title, or the start of the first row's name."""
    lines = list(above)
    leading: list[PhraseLine] = []
    while lines and len(leading) < 3 and _is_below_header(lines[-1], columns, namer):
        leading.insert(0, lines.pop())
    heading: list[PhraseLine] = []
    while lines and _is_in_header(lines[-1], heading, columns, namer):
        heading.insert(0, lines.pop())
    return heading, leading if heading else []


def _is_below_header(line: PhraseLine, columns: Sequence[Span], namer: Namer) -> bool:
    words = [text for text in line.texts if not is_figure(text)]
    has_header_words = any(
        is_unit_cell(text) or text[0] in "([" or read_header(text).at or namer(text).is_input for text in words
    )
    if len(line.phrases) == 1 and line.phrases[0].span.left < columns[0].right:
        is_one_word = line.texts[0].strip("()[].").isalpha()
        return not (is_one_word and (is_unit_cell(line.texts[0]) or namer(line.texts[0]).what))
    return not has_header_words and not any(map(terms_of, words)) and len(line.phrases) <= len(columns) // 2


def _is_in_header(line: PhraseLine, below: Sequence[PhraseLine], columns: Sequence[Span], namer: Namer) -> bool:
    empty_lines = below[0].line - line.line - 1 if below else 0
    is_whole = score(headers_over(below, columns), namer) >= ENOUGH and not is_unit_cell(below[0].texts[-1])
    # A distance that stands over a column, as in "R = 20 cm", is a part of its header.
    texts = [each.text for each in line.phrases if each.span.left < columns[0].right or not read_header(each.text).at]
    if empty_lines > 1 or any(is_name_and_value(text) or ": " in text for text in texts):
        return False
    if len(line.phrases) > 1 or not below:
        is_prose = len(line.phrases) < 3 and any(len(each.words) > _LONGEST_HEADER_PHRASE for each in line.phrases)
        is_apart = empty_lines and is_whole and 2 * len(line.phrases) < len(columns)
        return not is_prose and not is_apart and not _has_values(line, namer)
    (phrase,) = line.phrases
    covered = overlapped(phrase.span, columns)
    is_title = "title" in terms_of(phrase.text) or phrase.span.left < columns[0].right or len(covered) > 3
    is_over_first = covered == [0] and len(phrase.words) < 3 and not any(char.isdigit() for char in phrase.text)
    return not empty_lines and (not is_title or is_over_first)
