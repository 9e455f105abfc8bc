"""Share a table's width among its columns by what they hold."""

from collections.abc import Sequence

from rfrules.render.document_model import Break, Column, Content, Math, inlines, plain_text

_LONGEST_NAME = 24
"""A longer name wraps, so that it leaves the figures their room."""
_PADDING = 3
_FULLEST = 125
"""The characters that a line of small print holds. A fuller table is left to each format's own way of fitting it."""


def in_proportion(columns: Sequence[Column], rows: Sequence[Sequence[Content]]) -> list[Column]:
    """The first column holds the names."""
    needs = []
    for place, column in enumerate(columns):
        parts = [part for part in inlines(column.title) if not isinstance(part, Break)]
        # A symbol cannot wrap, and words can.
        words = [
            word
            for part in parts
            for word in ([plain_text(part)] if isinstance(part, Math) else plain_text(part).split())
        ]
        needs.append(max(map(len, [*words, *(plain_text(row[place]) for row in rows)]), default=1) + _PADDING)
    needs[0] = min(needs[0], _LONGEST_NAME + _PADDING)
    if sum(needs) > _FULLEST:
        return list(columns)
    return [column._replace(share=need) for column, need in zip(columns, needs, strict=True)]
