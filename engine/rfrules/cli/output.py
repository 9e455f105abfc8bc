"""Where results and errors go, and in which style."""

import io
import os
import re
import shutil
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TextIO

from rfrules.errors import InputError, Position, refuse
from rfrules.files.access import whole_file, write_whole
from rfrules.hints import as_flag
from rfrules.record.json_text import json_pieces
from rfrules.render.page import Style

_BY_SUFFIX = {".json": "json", ".html": "html", ".htm": "html", ".pdf": "pdf", ".docx": "docx"}
_NOT_WRITTEN = re.compile(r"\.(?:[ct]sv|xlsx?|doc|od[st]|rtf|png|svg|xml|ya?ml)")


def style_of(stream: TextIO | None) -> Style:
    """A pipe gets 80 columns and no colour, whatever the terminal is like."""
    if stream is None:
        return Style()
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
    if not args.format and _NOT_WRITTEN.fullmatch(path.suffix.lower()):
        raise refuse(
            "file",
            "this command does not write such files",
            Position(str(path)),
            "use .txt, .json, .html, .pdf or .docx",
        )
    return str(args.format or _BY_SUFFIX.get(path.suffix.lower(), "text"))


def emit(args: Namespace, data: object, text: Callable[[Style], str]) -> None:
    """Give a result as JSON or as text, whichever was asked for."""
    style = Style() if target(args) else style_of(sys.stdout)
    if format_of(args) != "json":
        deliver(target(args), text(style))
    elif path := target(args):
        with whole_file(path) as file:
            file.writelines(piece.encode() for piece in json_pieces(data))
    else:
        for piece in json_pieces(data):
            deliver(None, piece)


def verbatim(lines: Sequence[str]) -> Callable[[Style], str]:
    """Text that is not wrapped, for lines that hold paths or commands."""
    return lambda style: "".join(f"{style.fit(part)}\n" for line in lines for part in line.split("\n"))


def deliver(path: str | None, content: str | bytes) -> None:
    """Write to a file, or else to standard output."""
    if path:
        write_whole(path, content)
        return
    if sys.stdout is None:
        raise refuse("file", "standard output is closed", hint="name a file with -o")
    if isinstance(sys.stdout, io.StringIO) and isinstance(content, str):  # a program has redirected it
        sys.stdout.write(content)
        return
    try:
        sys.stdout.flush()
        # Bytes, so that line ends are the same on every platform.
        rest = memoryview(
            content.encode(sys.stdout.encoding, "backslashreplace") if isinstance(content, str) else content
        )
        while rest:  # an unbuffered stream may take only a part
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise refuse("file", f"cannot write the output: {error.strerror}", hint="check where it goes") from None


def remark(text: str) -> None:
    """A line for the user that is no part of the result."""
    if sys.stderr:
        sys.stderr.write(verbatim([text])(style_of(sys.stderr)))


def complain(error: InputError) -> None:
    remark(str(InputError(*(problem.worded(as_flag) for problem in error.problems))))
