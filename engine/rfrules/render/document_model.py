"""The parts of a document. A plain string is always text, never markup."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from rfrules.language.expressions import Expression
from rfrules.language.notation import as_text
from rfrules.units.display import GLUE

_KEPT_ON_ONE_LINE = 36


class Math(NamedTuple):
    expression: Expression


class Badge(NamedTuple):
    verdict: str
    in_capitals: bool = False


class Styled(NamedTuple):
    text: str
    style: str
    """`strong`, `small`, `code`, or `digest` for small print that no line may break."""


class Break(NamedTuple):
    """The start of a new line."""


Inline: TypeAlias = str | Math | Badge | Styled | Break
Content: TypeAlias = Inline | list[Inline]


class Heading(NamedTuple):
    level: int
    content: Content
    anchor: str = ""
    new_page: bool = False


class Paragraph(NamedTuple):
    content: Content
    keep_with_next: bool = False
    small: bool = False


class Bullets(NamedTuple):
    items: Sequence[Content]
    keep_with_next: bool = False
    """Whether its last item must stay on the page of what follows."""


class Column(NamedTuple):
    title: Content
    share: float = 0
    """Its share of the spare width; 0 makes it as wide as its content."""
    right: bool = False


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Content]]
    small: bool = False
    details: Callable[[int], "Working"] | None = None
    """Gives the derivation of a row, for a format that can fold it away."""

    @property
    def has_header(self) -> bool:
        return any(column.title for column in self.columns)


class Picture(NamedTuple):
    svg: str
    caption: str


class Equation(NamedTuple):
    """One step: a name, and up to three things that it equals."""

    name: Content
    formula: Content = ""
    numbers: Content = ""
    value: str = ""
    remark: Content = ""
    """Why it is this formula, or which cells it is read from."""
    note: Content = ""
    """Where it comes from."""
    is_inner: bool = False
    """Whether it belongs to the line above it."""


class Statement(NamedTuple):
    label: Content
    text: Content = ""
    outcome: Content = ""
    note: Content = ""
    is_inner: bool = False


class Working(NamedTuple):
    """A calculation, line by line."""

    lines: Sequence[Equation | Statement]

    def as_table(self) -> Table:
        rows: list[list[Content]] = []
        for line in self.lines:
            indent = [GLUE * 3] if line.is_inner else []
            if isinstance(line, Statement):
                label = Styled(line.label, "strong") if isinstance(line.label, str) else line.label
                rows.append([[*indent, *inlines(label)], line.text, joined([line.outcome, line.note], Break())])
                continue
            sides = joined([line.formula, line.numbers, line.value and Styled(line.value, "strong")], " = ")
            text = joined([["= ", *sides] if sides else "", line.remark], ", ")
            rows.append([[*indent, *inlines(line.name)], text, line.note])
        return Table([Column("", 2.3), Column("", 7), Column("", 3.7)], rows, small=True)


Block: TypeAlias = Heading | Paragraph | Bullets | Table | Working | Picture


class Document(NamedTuple):
    title: str
    subject: str
    blocks: Sequence[Block]


def inlines(content: Content) -> list[Inline]:
    return content if isinstance(content, list) else [content]


def joined(items: Iterable[Content], joint: Inline) -> list[Inline]:
    """Those of the items that are not empty, with the joint between each two."""
    return [part for item in items if item != "" and item != [] for part in (joint, *inlines(item))][1:]


def titled_list(title: str, items: Sequence[Content]) -> list[Block]:
    """Nothing, if there are no items."""
    return [Paragraph(Styled(title, "strong"), keep_with_next=True), Bullets(items)] if items else []


def plain_text(content: Content) -> str:
    return "".join(map(_plain, inlines(content)))


def _plain(inline: Inline) -> str:
    match inline:
        case Math(expression):
            text = as_text(expression)
            return text.replace(" ", GLUE) if len(text) <= _KEPT_ON_ONE_LINE else text
        case Badge(verdict, in_capitals):
            return verdict.upper() if in_capitals else verdict
        case Styled(text, _):
            return text
        case Break():
            return "; "
    return inline
