"""Keep what SymPy, Pint and the schemas have worked out, so that the next start needs none of them.

Each value is a pure function of its key and of rfrules' own code. A cache that is missing, stale, damaged or
read-only therefore only costs time.
"""

import atexit
import hashlib
import marshal
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from rfrules.version import __version__

VARIABLE = "RFRULES_CACHE"
_MOST_ENTRIES = 5000
_T = TypeVar("_T")
_new: dict[str, Any] = {}


def remembered(key: str, compute: Callable[[], _T]) -> _T:
    """The value must be one that `marshal` can write."""
    known = _known()
    with suppress(KeyError):
        return cast(_T, known[key])
    if len(_new) > _MOST_ENTRIES:  # a long-running process must not grow without end
        known.clear()
        _new.clear()
    value = _new[key] = known[key] = compute()
    return value


@cache
def _known() -> dict[str, Any]:
    atexit.register(_save)
    return _load()


@cache
def _path() -> Path | None:
    if (folder := os.environ.get(VARIABLE)) is None:
        import platformdirs

        folder = platformdirs.user_cache_dir("rfrules")
    return Path(folder, f"{__version__}.{sys.implementation.cache_tag}") if folder else None


@cache
def _stamp() -> bytes:
    """It changes with any of rfrules' modules or schemas, as in a checkout that is being edited."""
    package = Path(__file__).parent
    folders = [package / each for each in ("language", "units", "editions", "files", "data/schemas", "../../schemas")]
    files = [each for folder in folders if folder.is_dir() for each in os.scandir(folder) if each.is_file()]
    states = sorted((each.name, each.stat().st_size, each.stat().st_mtime_ns) for each in files)
    return hashlib.sha256(repr((sys.version, states)).encode()).digest()


def _load() -> dict[str, Any]:
    with suppress(OSError, ValueError, EOFError, TypeError, RuntimeError):
        data = path.read_bytes() if (path := _path()) and path.is_file() else b""
        if data[:32] == hashlib.sha256(_stamp() + data[32:]).digest():
            return dict(marshal.loads(data[32:]))
    return {}


def _save() -> None:
    """The file is replaced whole, so of two processes that save at once, one wins."""
    with suppress(OSError, ValueError, RuntimeError):
        if _new and (path := _path()):
            data = marshal.dumps(dict(list((_load() | _new).items())[-_MOST_ENTRIES:]))
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            draft = path.with_name(f"{path.name}.{os.getpid()}")
            try:
                draft.write_bytes(hashlib.sha256(_stamp() + data).digest() + data)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
