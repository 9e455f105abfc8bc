"""Read the lines of a text of any length, as they are needed."""

import codecs
import io
from collections.abc import Iterator
from typing import IO, Any

from rfrules.errors import Position, refuse
from rfrules.files.access import file_error
from rfrules.files.encodings import FALLBACK
from rfrules.hints import Hint, Setting

PIECE = 1 << 20
_LONGEST_LINE = 1 << 20


class _Joined(io.RawIOBase):
    """What has been read already, and then the rest of a file that may not be able to seek."""

    def __init__(self, start: bytes, rest: IO[bytes] | None) -> None:
        self._start, self._rest = io.BytesIO(start), rest or io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def text_lines(start: bytes, rest: IO[bytes] | None, encoding: str, name: str) -> Iterator[str]:
    text, number = io.TextIOWrapper(io.BufferedReader(_Joined(start, rest), PIECE), encoding, newline=""), 1
    try:
        line = text.readline(_LONGEST_LINE).removeprefix("\ufeff")
        while line:
            if len(line) == _LONGEST_LINE:
                raise refuse("too-large", "this line is longer than the limit of 1 MB", Position(name, number, 1))
            yield line.rstrip("\x1a")  # old programs end a file with Ctrl-Z
            line, number = text.readline(_LONGEST_LINE), number + 1
    except UnicodeError:
        message = f"the file starts as {codecs.lookup(encoding).name}, but a line from here on is not"
        hint = Hint("name its encoding, as in ", Setting("encoding", FALLBACK))
        raise refuse("encoding", message, Position(name, number, 1), hint) from None
    except OSError as error:
        raise file_error(name, "read", error) from None
