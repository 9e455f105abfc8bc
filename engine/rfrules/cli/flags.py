"""Word a hint for the command line."""

import re
import shlex

from rfrules.hints import Call, Setting

_FLAGS = {"settings": "--set", "columns": "--column", "options": "--option", "editions": "-e", "input": "--for"}


def as_flag(part: Setting | Call) -> str:
    if isinstance(part, Call):
        return f"`rfrules {part.command}`"
    flag = _FLAGS.get(part.argument) or f"--{part.argument.replace('_', '-')}"
    text = f"{part.key}={part.value or 'VALUE'}" if part.key else part.value
    if not text:
        return flag
    # Double quotes work in every shell, unless the text holds what one of them expands.
    quoted = shlex.quote(text) if re.fullmatch(r"[\w.,=@/-]+", text) or re.search(r'[$`!"\\]', text) else f'"{text}"'
    return f"{flag}={quoted}" if text.startswith("-") else f"{flag} {quoted}"
