"""Read a file within a size limit; write one whole or not at all; find the bundled data."""

import errno
import os
import re
import shutil
import sys
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from pathlib import Path
from typing import IO, Any, BinaryIO, NamedTuple, TypeVar, cast

from rfrules.errors import InputError, Position, refuse

T = TypeVar("T")
MAX_BYTES = 5_000_000
_DESCRIPTOR = re.compile(r"/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d+)")


class File(NamedTuple):
    name: str
    data: bytes


class OpenFile(File):
    """A file for several jobs in a row. It keeps what was read from it, for as long as it is itself kept."""

    @cached_property
    def kept(self) -> dict[Hashable, Any]:
        return {}


def read_once(file: File, how: Hashable, read: Callable[[], T]) -> T:
    if not isinstance(file, OpenFile):
        return read()
    if how not in file.kept:
        file.kept[how] = read()
    return cast(T, file.kept[how])


@cache
def bundled(folder: str) -> Path:
    """A folder of bundled data: inside the package when installed from a wheel, else at the top of the checkout."""
    package = Path(__file__).resolve().parent.parent
    inside = package / "data" / folder
    return inside if inside.is_dir() else package.parent.parent / folder


def label(path: str | Path) -> str:
    """How messages name a file."""
    return "<stdin>" if str(path) == "-" else str(path)


def file_error(path: str | Path, verb: str, error: OSError | ValueError) -> InputError:
    cause = getattr(error, "strerror", None) or str(error)
    return refuse("file", f"cannot {verb} this file: {cause}", Position(label(path)), "check the path and its rights")


def read_file(source: str | os.PathLike[str] | IO[bytes], limit: int = MAX_BYTES) -> File:
    """A path, `-` for standard input, or a binary file object."""
    if isinstance(source, str | os.PathLike):
        return File(label(os.fspath(source)), read_bytes(os.fspath(source), limit))
    name, data = str(getattr(source, "name", "<file>")), b""
    try:
        while len(data) <= limit and (piece := source.read(limit + 1 - len(data))):
            if not isinstance(piece, bytes):
                raise ValueError("it is open as text, not as bytes")
            data += piece
    except (OSError, ValueError) as error:
        raise file_error(name, "read", error) from None
    check_size(data, name, limit)
    return File(name, data)


def read_bytes(path: str | Path, limit: int = MAX_BYTES) -> bytes:
    """The content of a file, or of standard input for `-`."""
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(limit + 1) if sys.stdin else b""
        else:
            with Path(path).open("rb") as file:
                data = file.read(min(os.fstat(file.fileno()).st_size or limit, limit) + 1)
    except (OSError, ValueError) as error:
        raise file_error(path, "read", error) from None
    check_size(data, label(path), limit)
    return data


def check_size(data: bytes, name: str, limit: int = MAX_BYTES) -> None:
    if len(data) > limit:
        raise refuse("too-large", f"the file is larger than the limit of {limit // 10**6} MB", Position(name))


@contextmanager
def whole_file(path: str | Path) -> Iterator[BinaryIO]:
    """Open a file for writing, such that it appears only when the block has ended without an error."""
    try:
        if stream := _stream(Path(path)):
            with stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise PermissionError(errno.EACCES, "it is read-only")
        draft = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.part")
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise file_error(path, "write", error) from None


def _stream(path: Path) -> BinaryIO | None:
    """What must be written to and not replaced: a device, a pipe, or a file that is open already, as /dev/stdout is."""
    link = path
    for _ in range(10):
        if found := _DESCRIPTOR.fullmatch(f"{os.path.realpath(link.parent)}/{link.name}"):
            return os.fdopen(os.dup(int(found[2])), "wb") if found[1] in (None, str(os.getpid())) else path.open("ab")
        if not link.is_symlink():
            break
        link = link.parent / link.readlink()
    return path.open("wb") if path.is_char_device() or path.is_fifo() else None


def write_whole(path: str | Path, content: str | bytes) -> None:
    with whole_file(path) as file:
        file.write(content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content)
