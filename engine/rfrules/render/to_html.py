"""Write a document as one HTML file that needs no network and no script."""

import re
from html import escape
from importlib.resources import files

from rfrules.errors import printable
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
)
from rfrules.render.mathematics import mathml
from rfrules.render.to_text import text_rows


def to_html(document: Document) -> str:
    style = files(__package__).joinpath("report.css").read_text("utf-8")
    sections = [block for block in document.blocks if isinstance(block, Heading) and block.level == 1]
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{_text(document.title)}: {_text(document.subject)}</title>",
            f"<style>\n{style}</style>\n</head>\n<body>",
            f'<header><h1>{_text(document.title)}</h1><p class="subject">{_text(document.subject)}</p></header>',
            f"<nav>{' '.join(map(_link, sections))}</nav>\n<main>",
            *map(_block, document.blocks),
            "</main>\n</body>\n</html>\n",
        ]
    )


def _text(text: str) -> str:
    return escape(printable(text))


def _link(heading: Heading) -> str:
    return f'<a href="#{heading.anchor}">{_content(heading.content)}</a>'


def _id(anchor: str) -> str:
    return f' id="{anchor}"' if anchor else ""


def _block(block: Block) -> str:
    match block:
        case Heading(level, content, anchor, new_page):
            page = ' class="new-page"' if new_page else ""
            return f"<h{level + 1}{_id(anchor)}{page}>{_content(content)}</h{level + 1}>"
        case Paragraph(content, keep_with_next, small):
            keep = ' class="lead"' if keep_with_next else ' class="note"' if small else ""
            return f"<p{keep}>{_content(content)}</p>"
        case Bullets(items):
            return f"<ul>{''.join(f'<li>{_content(item)}</li>' for item in items)}</ul>"
        case Table():
            return _table(block)
        case Working():
            return _table(block.as_table())
    svg = re.sub(r' xmlns(:xlink)?="[^"]*"', "", block.svg, count=2).replace(
        "<svg", f'<svg role="img" aria-label="{_text(block.caption)}"', 1
    )
    return f"<figure>{svg}<figcaption>{_text(block.caption)}</figcaption></figure>"


def _table(table: Table) -> str:
    aligns = [' class="number"' if column.right else "" for column in table.columns]
    total = sum(column.share for column in table.columns) if all(column.share for column in table.columns) else 0
    widths = "".join(f'<col style="width: {column.share / total:.0%}">' for column in table.columns if total)
    head = "".join(
        f'<th scope="col"{a}>{_content(each.title)}</th>' for each, a in zip(table.columns, aligns, strict=True)
    )
    rows = []
    for place, row in enumerate(table.rows):
        rows.append(f"<tr>{''.join(f'<td{a}>{_content(cell)}</td>' for cell, a in zip(row, aligns, strict=True))}</tr>")
        if table.details:
            said = "".join(
                f"<b>{_text(a)}</b><span>{_text(b)}</span><span>{_text(c)}</span>"
                for a, b, c in text_rows(table.details(place))
            )
            opener = f'<summary aria-label="Derivation of {_text(str(row[0]))}" title="Derivation"></summary>'
            rows.append(
                f'<tr class="more"><td colspan="{len(row)}"><details>{opener}<div>{said}</div></details></td></tr>'
            )
    classes = " ".join(
        (["small"] if table.small else []) + (["opens"] if table.details else []) + (["sheet"] if not total else [])
    )
    header = f"<thead><tr>{head}</tr></thead>" if table.has_header else ""
    body = "\n".join(rows)
    return f'<div class="wide"><table class="{classes}">{widths}{header}<tbody>\n{body}</tbody></table></div>'


def _content(content: Content) -> str:
    parts = inlines(content)
    html = "".join(map(_inline, parts))
    return f"<span>{html}</span>" if len(parts) > 1 else html


def _inline(inline: Inline) -> str:
    match inline:
        case str():
            return _text(inline)
        case Math(expression):
            return mathml(expression)
        case Badge(verdict, _):
            return f'<span class="verdict {_text(verdict)}">{_text(verdict)}</span>'
        case Styled(text, style):
            tag = "small" if style == "digest" else style
            return f"<{tag}>{_text(text)}</{tag}>"
    return "<br>"
