"""The parts of a document. A plain string is always text, never markup."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias


class Math(NamedTuple):
    formula: str
    short: bool = False
    """Whether long numbers may be cut to four digits."""


class Badge(NamedTuple):
    verdict: str


class Styled(NamedTuple):
    text: str
    style: str
    """`strong`, `small` or `code`."""


class Break(NamedTuple):
    """The start of a new line."""


Inline: TypeAlias = str | Math | Badge | Styled | Break
Content: TypeAlias = Inline | list[Inline]


class Heading(NamedTuple):
    level: int
    text: str
    anchor: str = ""
    new_page: bool = False


class Paragraph(NamedTuple):
    content: Content
    anchor: str = ""
    keep_with_next: bool = False
    small: bool = False


class Bullets(NamedTuple):
    items: Sequence[Content]


class Column(NamedTuple):
    title: Content
    share: float = 0
    """Its share of the spare width; 0 makes it as wide as its content."""
    right: bool = False


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Content]]
    small: bool = False
    details: Callable[[int], Sequence[tuple[str, str, str]]] | None = None
    """Gives the derivation of a row, for a format that can fold it away."""

    @property
    def has_header(self) -> bool:
        return any(column.title for column in self.columns)


class Picture(NamedTuple):
    svg: str
    caption: str


Block: TypeAlias = Heading | Paragraph | Bullets | Table | Picture


class Document(NamedTuple):
    title: str
    subject: str
    blocks: Sequence[Block]


def inlines(content: Content) -> list[Inline]:
    return content if isinstance(content, list) else [content]


def joined(items: Iterable[Inline], joint: Inline) -> list[Inline]:
    return [part for item in items for part in (joint, item)][1:]


def lines(items: Iterable[Inline]) -> list[Inline]:
    return joined(items, Break())


def plain_text(content: Content) -> str:
    return "".join(
        " " if isinstance(each, Break) else each if isinstance(each, str) else each[0] for each in inlines(content)
    )


def anchor(*places: int | str) -> str:
    """Anchors are made of numbers and fixed words, so that no name of the user's gets into one."""
    return "d-" + "-".join(map(str, places))
