"""Write a document as PDF, through Typst. All text goes in as string literals, so none of it can be markup."""

import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from rfrules.files.access import File
from rfrules.render.document_model import (
    Badge,
    Block,
    Bullets,
    Content,
    Document,
    Heading,
    Inline,
    Math,
    Paragraph,
    Styled,
    Table,
    Working,
    inlines,
    plain_text,
)
from rfrules.render.mathematics import typst_math, typst_string

_LONG_WORD = re.compile(r"[^\s/-]{24}(?=[^\s/-]{4})")
_RUNNING = 70
_KEPT_WHOLE = 6
_LITTLE_TEXT = 1500
"""A table with no more rows and characters than these surely fits a page, and is not broken."""


def to_pdf(document: Document, attachment: File) -> tuple[bytes, list[str]]:
    """The PDF, and the characters that no font at hand can show. Those are written as U+ and their number."""
    running = document.subject if len(document.subject) <= _RUNNING else document.subject[:_RUNNING] + "…"
    names = {"title": document.title, "subject": document.subject, "running": running}
    parts = [f"#let {name} = {_string(value)}" for name, value in names.items()]
    parts += [
        files(__package__).joinpath("report.typ").read_text("utf-8"),
        *(f"#{_block(block)}" for block in document.blocks),
    ]
    source = "\n\n".join(parts)
    with TemporaryDirectory() as root:  # a root of its own, so that Typst can read no other file
        fonts = typst.Fonts()
        Path(root, attachment.name).write_bytes(attachment.data)
        source += f'\n#pdf.attach("{attachment.name}", relationship: "source", mime-type: "application/json")'
        missing = _unshowable(sorted(set(re.findall("[^\0-\u017f\u200b]", source))), root, fonts)
        source = source.translate({ord(each): f"[U+{ord(each):04X}]" for each in missing})
        return _compile(source, root, fonts), missing


def to_png(svg: str) -> bytes:
    with TemporaryDirectory() as root:
        path = Path(root, "picture.typ")
        drawing = typst_string(" ".join(svg.split()))
        path.write_text(
            f'#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes({drawing}), format: "svg")', "utf-8"
        )
        png: bytes = typst.compile(str(path), root=root, format="png", ppi=220)
        return png


def _compile(source: str, root: str, fonts: typst.Fonts, **options: Any) -> bytes:
    path = Path(root, "report.typ")
    path.write_text(source, "utf-8")
    pdf: bytes = typst.compile(str(path), root=root, font_paths=fonts, format="pdf", **options)
    return pdf


def _unshowable(characters: Sequence[str], root: str, fonts: typst.Fonts) -> list[str]:
    """Typst draws an empty box for these without a word, except that PDF/A refuses them."""
    sample = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{typst_string(' '.join(characters))}"
    try:
        _compile(sample, root, fonts, pdf_standards="a-2b")
    except typst.TypstError:
        half = len(characters) // 2
        return (
            [each for part in (characters[:half], characters[half:]) for each in _unshowable(part, root, fonts)]
            if half
            else list(characters)
        )
    return []


def _string(text: str) -> str:
    """A word too long for its cell gets places at which it may break."""
    return typst_string(_LONG_WORD.sub(lambda found: found[0] + "\u200b", text))


def _labelled(code: str, anchor: str) -> str:
    return f"[#{code} <{anchor}>]" if anchor else code


def _block(block: Block) -> str:
    match block:
        case Heading(level, content, anchor, new_page):
            return "pagebreak()\n#" * new_page + _labelled(f"heading(level: {level}, {_content(content)})", anchor)
        case Paragraph(content, keep_with_next, small):
            body = f"text(8.5pt, {_content(content)})" if small else _content(content)
            return f"block(sticky: {str(keep_with_next).lower()}, below: 0.7em, {body})"
        case Bullets([*earlier, last], keep_with_next=True):
            sticky = f"block(sticky: true, above: 0.65em, {_block(Bullets([last]))})"
            return f"{_block(Bullets(earlier))}\n#{sticky}" if earlier else sticky
        case Bullets(items):
            return f"list({', '.join(map(_content, items))})"
        case Table():
            return _table(block)
        case Working():
            return _table(block.as_table())
    svg = re.sub(r"\s*\n\s*", " ", block.svg)
    return f"picture({typst_string(svg)}, {_string(block.caption)})"


def _table(table: Table) -> str:
    widths = ", ".join(f"{column.share}fr" if column.share else "auto" for column in table.columns)
    upright = "top" if table.has_header else "horizon"  # so that a name stands level with its stacked fraction
    aligns = ", ".join(f"{'right' if column.right else 'left'} + {upright}" for column in table.columns)
    header = (
        f"table.header({', '.join(f'head({_content(each.title)})' for each in table.columns)}),\n"
        if table.has_header
        else ""
    )
    cells = ",\n".join(", ".join(map(_content, row)) for row in table.rows)
    size = "show table: set text(8.5pt); " if table.small else ""
    code = f"{{ {size}table(columns: ({widths},), align: ({aligns},),\n{header}{cells}) }}"
    texts = (plain_text(cell) for row in table.rows for cell in row)
    is_short = len(table.rows) <= _KEPT_WHOLE and sum(map(len, texts)) <= _LITTLE_TEXT
    return f"block(breakable: false, {code})" if is_short else code


def _content(content: Content) -> str:
    if isinstance(content, str):
        return _string(content)
    return f"[{''.join(f'#({_inline(each)});' for each in inlines(content))}]"


def _inline(inline: Inline) -> str:
    match inline:
        case str():
            return _string(inline)
        case Math(expression):
            return typst_math(expression)
        case Badge(verdict, _):
            return f"badge({typst_string(verdict)})"
        case Styled(text, style):
            return f"{style}({typst_string(text) if style in ('code', 'digest') else _string(text)})"
    return "linebreak()"
