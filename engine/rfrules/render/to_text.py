"""Write the blocks of a document as text for a terminal or a pipe."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rfrules.render.document_model import (
    Badge,
    Block,
    Bullets,
    Content,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Table,
    Working,
    inlines,
    plain_text,
)
from rfrules.render.page import Page, Style, pad, width

_LABELS = (10, 28)
"""The least and the greatest width of the column of labels."""
_OUTCOMES = 56
_ONE_LINE = 64
_SHORT_NOTE = 24


class Row(NamedTuple):
    label: str
    text: str
    outcome: str = ""


def to_text(blocks: Iterable[Block], style: Style) -> str:
    page, is_kept = Page(style), False
    for block in blocks:
        if isinstance(block, Heading | Paragraph) and not is_kept:
            page.gap()
        is_kept = isinstance(block, Paragraph) and block.keep_with_next
        match block:
            case Heading() | Paragraph():
                _say(page, block.content)
            case Bullets(items):
                for item in items:
                    _say(page, item, "  - ")
            case Working():
                write_working(page, block)
            case Table(columns, rows):
                titles = [[column.title for column in columns]] if block.has_header else []
                page.table([[plain_text(cell) for cell in row] for row in (*titles, *rows)])
            case Picture(_, caption):
                page.say(f"[Picture: {caption}]")
    return str(page)


def text_rows(working: Working) -> Iterator[Row]:
    """A working in three columns of plain text."""
    for line in working.lines:
        indent, note = "  " if line.is_inner else "", plain_text(line.note)
        if isinstance(line, Equation):
            first, *others = _equation_rows(line)
        else:
            first, others = Row(plain_text(line.label), plain_text(line.text), plain_text(line.outcome)), []
        rows = [first._replace(label=indent + first.label), *others]
        last = rows[-1]
        if len(note) > _SHORT_NOTE:
            rows.append(Row("", f"[{note}]"))
        elif note:
            rows[-1] = (
                last._replace(outcome=f"{last.outcome} [{note}]")
                if last.outcome
                else last._replace(text=f"{last.text} [{note}]")
            )
        yield from rows


def _equation_rows(equation: Equation) -> list[Row]:
    """The formula gets a row of its own if it is long, or if a remark follows it."""
    name, remark = plain_text(equation.name), plain_text(equation.remark)
    sides = [f"= {text}" for side in (equation.formula, equation.numbers, equation.value) if (text := plain_text(side))]
    value = sides.pop() if len(sides) > 1 and equation.value else ""
    if not remark and (len(sides) < 2 or len(" ".join([*sides, value])) <= _ONE_LINE):
        return [Row(name, " ".join(sides), value)]
    first = ", ".join(filter(None, [*sides[:1], remark]))
    return [Row(name, first), Row("", sides[1], value)] if len(sides) > 1 else [Row(name, first, value)]


def _say(page: Page, content: Content, lead: str = "") -> None:
    verdict = next((plain_text(part) for part in inlines(content) if isinstance(part, Badge)), "")
    page.say(plain_text(content), lead, verdict)


def write_working(page: Page, working: Working) -> None:
    rows = list(text_rows(working))
    room = max([_LABELS[0], *(width(row.label) + 1 for row in rows if width(row.label) < _LABELS[1])])
    for label, text, outcome in rows:
        if width(label) > room:
            page.say(label, "  ")
            label = ""
        lead = f"  {pad(label, room)} "
        if outcome:
            page.beside(lead, text, outcome, _OUTCOMES)
        else:
            page.say(text, lead)
