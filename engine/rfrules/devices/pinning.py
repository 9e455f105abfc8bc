"""Put exact pins into a device file, and change nothing else in it."""

import json
import re
from collections.abc import Sequence

from rfrules.devices.device_files import read_device_file
from rfrules.errors import InputError, Position, refuse
from rfrules.files.encodings import decode
from rfrules.files.tree import Map, plain
from rfrules.files.tree_builder import LINE_END


def with_pins(data: bytes, name: str, tree: Map, pins: Sequence[str], encoding: str | None = None) -> bytes:
    """The file's bytes with these pins in place of its editions, or added if it names none."""
    text, encoding = decode(data, name, encoding)
    starts = [0, *(found.end() for found in LINE_END.finditer(text))]

    def offset(at: Position) -> int:
        return starts[at.line - 1] + at.column - 1

    named = tree.listed("editions")
    for old, pin in reversed(list(zip(named, pins, strict=False))):
        text = text[: offset(old.at)] + pin + text[offset(old.at) + old.at.length :]
    if not named:
        text = _inserted(text, offset(tree.key_at("transmitters")), text[offset(tree.at)] == "{", pins)
    mark = "\ufeff".encode(encoding, "ignore")
    changed = (mark if data.startswith(mark) else b"") + text.encode(encoding)
    expected = plain(tree) | {"editions": pins[0] if isinstance(tree.get("editions"), str) else list(pins)}
    try:
        if plain(read_device_file(changed, name, encoding).tree) == expected:
            return changed
    except InputError:
        pass
    hint = f"write them in yourself: {', '.join(pins)}"
    raise refuse("file", "the pins cannot be put into this layout without changing more", Position(name), hint)


def _inserted(text: str, place: int, in_braces: bool, pins: Sequence[str]) -> str:
    """The text with an `editions` key before the key at this place, laid out like that one."""
    place -= text[place - 1] in "\"'" and place > 0
    lead = re.search(r"(\r\n|\r|\n)[ \t]*\Z", text[:place])
    line_end = found[0] if (found := LINE_END.search(text)) else "\n"
    if in_braces:
        return f'{text[:place]}"editions": {json.dumps(list(pins))},{lead[0] if lead else " "}{text[place:]}'
    return f"{text[:place]}editions: [{', '.join(pins)}]{lead[0] if lead else line_end}{text[place:]}"
