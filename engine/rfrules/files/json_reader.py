"""Read JSON into the same positioned tree as YAML."""

import json
import re
from collections.abc import Iterator

from rfrules.errors import Position, refuse
from rfrules.files.tree import MAX_DEPTH, Node, map_at, seq_at, text_at
from rfrules.files.tree_builder import Builder

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|[{}\[\]]|\r\n?|\n|[^\s{}\[\],:"]+')


def parse_json(text: str, name: str) -> object:
    """Ordinary JSON values, with syntax errors placed."""
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        at = Builder(text, name).position(error.lineno - 1, error.colno - 1)
        raise refuse("syntax", f"not valid JSON: {error.msg}", at, "check the commas, quotes and brackets") from None
    except RecursionError:
        message = f"the file is nested deeper than the limit of {MAX_DEPTH} levels"
        raise refuse("too-deep", message, Position(name)) from None
    except ValueError:
        raise refuse("syntax", "not valid JSON: a number has too many digits", Position(name)) from None


def read_json(text: str, name: str) -> Node:
    parse_json(text, name)  # after this, the tokens are known to be in a valid order
    builder = Builder(text, name)
    for token, at in _tokens(text, builder):
        if token in ("{", "["):
            builder.open(map_at((), at) if token == "{" else seq_at((), at))
        elif token in ("}", "]"):
            builder.close()
        elif token[0] == '"':
            builder.add(text_at(json.loads(token), at._replace(column=at.column + 1, length=len(token) - 2)))
        else:
            builder.add(text_at("" if token == "null" else token, at))
    return builder.finish()


def _tokens(text: str, builder: Builder) -> Iterator[tuple[str, Position]]:
    line = start = 0
    for found in _TOKEN.finditer(text):
        if found[0][0] in "\r\n":
            line, start = line + 1, found.end()
        else:
            yield found[0], builder.position(line, found.start() - start, len(found[0]))
