"""Hints as data: what to set, and to what. Each front end words them in its own way."""

import re
import shlex
from collections.abc import Callable
from typing import NamedTuple, Self, TypeAlias

_FLAGS = {"settings": "--set", "columns": "--column", "options": "--option", "editions": "-e", "input": "--for"}


class Setting(NamedTuple):
    """An argument of the API. One that takes a mapping also has a key. Without a value, the user must find one."""

    argument: str
    value: str = ""
    key: str = ""


class Call(NamedTuple):
    """Another job to run."""

    command: str
    function: str


Part: TypeAlias = str | Setting | Call
Wording: TypeAlias = Callable[[Setting | Call], str]


def as_python(part: Setting | Call) -> str:
    if isinstance(part, Call):
        return f"rfrules.{part.function}()"
    value = repr(str(part.value)) if part.value else "..."
    return f"{part.argument}={{{str(part.key)!r}: {value}}}" if part.key else f"{part.argument}={value}"


def as_flag(part: Setting | Call) -> str:
    """A warning is worded so too, since a record is the same from every front end."""
    if isinstance(part, Call):
        return f"`rfrules {part.command}`"
    flag = _FLAGS.get(part.argument) or f"--{part.argument.replace('_', '-')}"
    text = f"{part.key}={part.value or 'VALUE'}" if part.key else part.value
    if not text:
        return flag
    # Double quotes work in every shell, unless the text holds what one of them expands.
    quoted = shlex.quote(text) if re.fullmatch(r"[\w.,=@/-]+", text) or re.search(r'[$`!"\\]', text) else f'"{text}"'
    return f"{flag}={quoted}" if text.startswith("-") else f"{flag} {quoted}"


class Hint(str):
    """Text as a Python caller should read it, which keeps its parts for the other front ends."""

    parts: tuple[Part, ...]

    def __new__(cls, *parts: Part) -> Self:
        flat = tuple(own for part in parts for own in (part.parts if isinstance(part, Hint) else (part,)))
        hint = super().__new__(cls, _joined(flat, as_python))
        hint.parts = flat
        return hint


def worded(hint: str, wording: Wording) -> str:
    return _joined(hint.parts, wording) if isinstance(hint, Hint) else hint


def settings_in(hint: str) -> list[Setting]:
    """Each way out that the hint offers, the safest first."""
    return [part for part in hint.parts if isinstance(part, Setting)] if isinstance(hint, Hint) else []


def _joined(parts: tuple[Part, ...], wording: Wording) -> str:
    return "".join(part if isinstance(part, str) else wording(part) for part in parts)
