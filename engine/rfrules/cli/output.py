"""Where results and errors go, and in which style."""

import os
import shutil
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TextIO

from rfrules.errors import Position, refuse
from rfrules.reading.files import write_whole
from rfrules.record.record import json_text
from rfrules.render.page import Style

_BY_SUFFIX = {".json": "json", ".html": "html", ".htm": "html", ".pdf": "pdf"}
_NOT_WRITTEN = (
    ".csv",
    ".tsv",
    ".xlsx",
    ".xls",
    ".doc",
    ".docx",
    ".odt",
    ".rtf",
    ".png",
    ".svg",
    ".xml",
    ".yaml",
    ".yml",
)


def style_of(stream: TextIO) -> Style:
    """A pipe gets 80 columns and no colour, whatever the terminal is like."""
    terminal = stream.isatty()
    width = min(max(shutil.get_terminal_size().columns, 60), 110) if terminal else 80
    colour = terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM", "dumb") != "dumb"
    return Style(width, stream.encoding or "utf-8", colour)


def target(args: Namespace) -> str | None:
    """The file to write, which may not be the one that is read."""
    path: str | None = getattr(args, "output", None)
    source = getattr(args, "device", None)
    if path and source and os.path.realpath(path) == os.path.realpath(source):
        raise refuse("file", "the output would replace the input", Position(path), "name another file")
    return None if path == "-" else path


def format_of(args: Namespace) -> str:
    path = Path(target(args) or "")
    if not args.format and path.suffix.lower() in _NOT_WRITTEN:
        raise refuse(
            "file", "this command does not write such files", Position(str(path)), "use .txt, .json, .html or .pdf"
        )
    return str(args.format or _BY_SUFFIX.get(path.suffix.lower(), "text"))


def emit(args: Namespace, data: object, text: Callable[[Style], str]) -> None:
    """Give a result as JSON or as text, whichever was asked for."""
    style = Style() if target(args) else style_of(sys.stdout)
    deliver(args, json_text(data) if format_of(args) == "json" else text(style))


def verbatim(lines: Sequence[str]) -> Callable[[Style], str]:
    """Text that is not wrapped, for lines that hold paths or commands."""
    return lambda style: "".join(f"{style.fit(part)}\n" for line in lines for part in line.split("\n"))


def deliver(args: Namespace, content: str | bytes) -> None:
    if path := target(args):
        write_whole(path, content)
    else:
        # Bytes, so that line ends are the same on every platform.
        sys.stdout.flush()
        sys.stdout.buffer.write(
            content.encode(sys.stdout.encoding, "backslashreplace") if isinstance(content, str) else content
        )


def remark(text: str) -> None:
    """A line for the user that is no part of the result."""
    sys.stderr.write(verbatim([text])(style_of(sys.stderr)))
