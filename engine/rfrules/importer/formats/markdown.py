"""Read the tables of a Markdown text, and the text around them. It is read as the page that it is shown as."""

import re
from collections.abc import Iterator, Sequence
from html import escape

from markdown_it import MarkdownIt
from markdown_it.token import Token

from rfrules.errors import Position, refuse
from rfrules.files.tree import Text
from rfrules.importer.cells import Row
from rfrules.importer.formats.html import LINE, html_blocks

_BAR = re.compile(r"(?<!\\)\|")


def markdown_blocks(text: str, file: str) -> list[Text | list[Row]]:
    """The paragraphs and tables, in order. A row's line is that of the text."""
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    lines, tokens = re.split(r"\r\n?|\n", text), parser.parse(text)
    return html_blocks("".join(_html(parser, tokens, lines, file)), file)


def _html(parser: MarkdownIt, tokens: Sequence[Token], lines: Sequence[str], file: str) -> Iterator[str]:
    width, in_table = 0, False
    for token in tokens:
        first = token.map[0] + 1 if token.map else 0
        if token.type in ("table_open", "table_close"):
            width, in_table = 0, token.type == "table_open"
        width += token.type == "th_open"
        if token.type == "tr_open" and width and any(_cells(lines[first - 1].lstrip("> "))[width:]):
            # Markdown drops such cells without a sign.
            raise refuse("table", "this row has more cells than the header", Position(file, first, 1), "add a header")
        if token.type == "inline" and in_table:
            yield _inline(parser, token.content)
        elif token.type in ("inline", "code_block", "fence"):
            yield from _loose_lines(parser, token.content, first + (token.type == "fence"))
        elif token.type == "html_block":
            yield f'<p {LINE}="{first}"></p>{token.content}'
        elif token.nesting > 0:
            yield f'<{token.tag} {LINE}="{first}">'
        elif token.nesting < 0:
            yield f"</{token.tag}>"


def _loose_lines(parser: MarkdownIt, text: str, first: int) -> Iterator[str]:
    """Lines with bars that Markdown shows as no table, such as rows after an empty line, are still rows."""
    in_table = False
    for line, content in enumerate(text.split("\n"), start=first):
        is_row = len(_BAR.findall(content)) > 1
        if is_row != in_table:
            yield "<table>" if is_row else "</table>"
        if in_table := is_row:
            cells = "".join(f"<td>{_inline(parser, cell)}</td>" for cell in _cells(content))
            yield f'<tr {LINE}="{line}">{cells}</tr>'
        else:
            yield f'<p {LINE}="{line}">{_inline(parser, content)}</p>'
    yield "</table>" if in_table else ""


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in _BAR.split(line.strip().removeprefix("|").removesuffix("|"))]


def _inline(parser: MarkdownIt, text: str) -> str:
    if re.search(r"\d\*+\d", text):  # a product, whose factors emphasis would join
        return escape(text)
    return str(parser.renderInline(text))
