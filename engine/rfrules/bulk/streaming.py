"""Open a table of any length, and read it as it is needed."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from tqdm import tqdm

from rfrules.errors import Position, refuse
from rfrules.hints import Hint, Setting
from rfrules.loading import Reading, is_workbook, open_sheet
from rfrules.reading.encodings import FALLBACK, decode, encoding_notes, marked_encoding
from rfrules.reading.files import file_error, label
from rfrules.tables.cells import Sheet
from rfrules.tables.delimited import read_delimited
from rfrules.tables.headers import Vocabulary
from rfrules.tables.workbook import MAX_WORKBOOK_BYTES

_PIECE = 1 << 20
_LONGEST_LINE = 1 << 20


@contextmanager
def streamed_sheet(path: str, vocabulary: Vocabulary, reading: Reading) -> Iterator[Sheet]:
    """On a terminal, a bar shows how much of the file has been read."""
    name = label(path)
    with ExitStack() as stack:
        try:
            file = sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))
            size, start = None if path == "-" else os.fstat(file.fileno()).st_size, file.read(_PIECE)
        except OSError as error:
            raise file_error(path, "read", error) from None
        if is_workbook(start) or reading.sheet:
            sheet = open_sheet(start + file.read(MAX_WORKBOOK_BYTES), name, vocabulary, reading)
            yield sheet._replace(
                rows=iter(stack.enter_context(tqdm(sheet.rows, unit=" rows", disable=None, leave=False)))
            )
            return
        bar = stack.enter_context(tqdm(total=size or None, unit="B", unit_scale=True, disable=None, leave=False))
        whole_lines = start if len(start) < _PIECE else start[: start.rfind(b"\n") + 1]
        encoding = marked_encoding(start) or decode(whole_lines, name, reading.encoding)[1]
        lines = _lines(io.BufferedReader(_Rest(start, file, bar), _PIECE), encoding, name)
        yield read_delimited(lines, name, vocabulary.score, encoding_notes(encoding, reading.encoding))


class _Rest(io.RawIOBase):
    """What has been read already, and then the rest of a file that may not be able to seek."""

    def __init__(self, start: bytes, file: BinaryIO, bar: Any) -> None:
        self._start, self._file, self._bar = io.BytesIO(start), file, bar

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._start.read(len(buffer)) or self._file.read(len(buffer))
        buffer[: len(data)] = data
        self._bar.update(len(data))
        return len(data)


def _lines(file: Any, encoding: str, name: str) -> Iterator[str]:
    text, number = io.TextIOWrapper(file, encoding, newline=""), 1
    try:
        line = text.readline(_LONGEST_LINE).removeprefix("\ufeff")
        while line:
            if len(line) == _LONGEST_LINE:
                raise refuse("too-large", "this line is longer than the limit of 1 MB", Position(name, number, 1))
            yield line
            line, number = text.readline(_LONGEST_LINE), number + 1
    except UnicodeError:
        message = f"the file starts as {codecs.lookup(encoding).name}, but a line from here on is not"
        raise refuse(
            "encoding",
            message,
            Position(name, number, 1),
            Hint("name its encoding, as in ", Setting("encoding", FALLBACK)),
        ) from None
    except OSError as error:
        raise file_error(name, "read", error) from None
