"""Read YAML strictly: one document, no tags, and aliases that count towards the limits."""

import re
from typing import Any

import yaml

from rfrules.errors import InputError, Position, refuse
from rfrules.files.tree import MAX_DEPTH, Map, Node, Text, map_at, seq_at, text_at
from rfrules.files.tree_builder import Builder

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = ("~", "null", "Null", "NULL")


def read_yaml(text: str, name: str) -> Node:
    text = text.replace("\u00a0", " ")  # text pasted from a web page is indented with no-break spaces
    builder = Builder(text, name)
    try:
        _build(text, builder)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        at = builder.position(mark.line, mark.column) if mark else Position(name)
        hint = "check the indentation and brackets, and put quotes round text that holds ': ' or starts with a sign"
        if re.search("[“”‘’]", at.excerpt):
            hint = 'this line has curly quotes, as a word processor makes them: write "'
        elif _is_over_indented(builder.lines, at.line - 1):
            hint = "this line is indented further than its neighbours: line it up with them"
        if "\t" in at.excerpt:
            hint = "indent with spaces, not tabs"
        raise refuse("syntax", f"not valid YAML: {error.problem}", at, hint) from None
    except (yaml.YAMLError, ValueError) as error:
        if not isinstance(error, yaml.YAMLError | UnicodeError):
            raise
        raise refuse("syntax", "not valid YAML: it holds a control character", Position(name), "remove it") from None
    return builder.finish()


def _is_over_indented(lines: list[str], place: int) -> bool:
    """Whether a line stands deeper than the text of the one before it, though that one opens nothing."""
    before = [line for line in lines[: max(place, 0)] if line.strip() and not line.lstrip().startswith("#")]
    if not before or place >= len(lines) or before[-1].split(" #")[0].rstrip()[-1] in ":[{,|>-":
        return False
    own, above = lines[place], before[-1]
    ignored = " " if own.lstrip().startswith("- ") else " -"
    return len(own) - len(own.lstrip()) > len(above) - len(above.lstrip(ignored))


def _build(text: str, builder: Builder) -> None:
    anchors: dict[str, tuple[Node, int]] = {}
    started: list[tuple[str | None, int]] = []
    event: Any
    for event in yaml.parse(text, Loader=LOADER):
        mark = event.start_mark
        if getattr(event, "tag", None):
            at = builder.position(mark.line, mark.column)
            raise refuse("syntax", f"YAML tags such as {event.tag} are not allowed", at, "remove the tag")
        if isinstance(event, yaml.ScalarEvent):
            scalar = _scalar(event, builder)
            if builder.root is not None:
                if not scalar:
                    continue  # an empty document after a closing ---
                raise _second_document(builder.position(mark.line, mark.column))
            builder.add(scalar)
            if event.anchor:
                anchors[event.anchor] = scalar, 1 + len(scalar) // 100
        elif isinstance(event, yaml.CollectionStartEvent):
            at = builder.position(mark.line, mark.column)
            if builder.root is not None:
                raise _second_document(at)
            started.append((event.anchor, builder.nodes))
            builder.open(map_at((), at) if isinstance(event, yaml.MappingStartEvent) else seq_at((), at))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = started.pop()
            node = builder.close()
            if anchor:
                anchors[anchor] = node, builder.nodes - before
        elif isinstance(event, yaml.AliasEvent):
            at = builder.position(mark.line, mark.column)
            if event.anchor not in anchors:
                raise refuse("syntax", f"the alias *{event.anchor} has no finished anchor before it", at)
            builder.add(*anchors[event.anchor])
            if len(started) + _depth(anchors[event.anchor][0]) > MAX_DEPTH:
                raise refuse("too-deep", f"this alias nests deeper than the limit of {MAX_DEPTH} levels", at)


def _second_document(at: Position) -> InputError:
    return refuse("syntax", "the file holds a second YAML document", at, "keep one document in a file")


def _scalar(event: Any, builder: Builder) -> Text:
    quote = 1 if event.style in ("'", '"') else 0
    value = "" if not event.style and event.value in _NULLS else event.value
    mark = event.start_mark
    return text_at(value, builder.position(mark.line, mark.column + quote, len(value)))


def _depth(node: Node) -> int:
    if isinstance(node, Text):
        return 0
    return 1 + max(map(_depth, node.values() if isinstance(node, Map) else node), default=0)
