"""Keep what SymPy, Pint and the schemas have worked out, so that the next start needs none of them.

Each value is a pure function of its key and of rfrules' own code. A cache that is missing, stale, damaged or
read-only therefore only costs time. It holds code, so one that another user can write is not used.
"""

import atexit
import hashlib
import marshal
import os
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar, cast

from rfrules.version import __version__

VARIABLE = "RFRULES_CACHE"
_MOST_ENTRIES = 5000
_OTHERS_WRITE = stat.S_IWGRP | stat.S_IWOTH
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
    """It changes with any of rfrules' modules or schemas, and with the versions of Python, SymPy and Pint."""
    package = Path(__file__).parent
    folders = [package / each for each in ("language", "units", "editions", "files", "data/schemas", "../../schemas")]
    files = [each for folder in folders if folder.is_dir() for each in os.scandir(folder) if each.is_file()]
    states = sorted((each.name, each.stat().st_size, each.stat().st_mtime_ns) for each in files)
    libraries = [_installed(name) for name in ("sympy", "pint")]
    return hashlib.sha256(repr((sys.version, libraries, states)).encode()).digest()


def _installed(name: str) -> object:
    """A library's version and place. Asking the library, or `importlib.metadata`, takes longer than the cache saves."""
    if not (spec := find_spec(name)) or not spec.origin:
        return None
    module = Path(spec.origin)
    folders = (each.name.lower() for each in os.scandir(module.parent.parent))
    return sorted(each for each in folders if each.startswith(f"{name}-")), spec.origin, module.stat().st_mtime_ns


def _is_private(state: os.stat_result) -> bool:
    """Windows has no such owners and modes, and there the cache lies in the user's own profile."""
    return sys.platform == "win32" or (state.st_uid == os.geteuid() and not state.st_mode & _OTHERS_WRITE)


def _load() -> dict[str, Any]:
    with suppress(OSError, ValueError, EOFError, TypeError, RuntimeError):
        if not (path := _path()) or not path.is_file() or not _is_private(path.parent.stat()):
            return {}
        with path.open("rb") as file:
            data = file.read() if _is_private(os.fstat(file.fileno())) else b""
        if data[:32] == hashlib.sha256(_stamp() + data[32:]).digest():
            return dict(marshal.loads(data[32:]))
    return {}


def _save() -> None:
    """The file is replaced whole, so of two processes that save at once, one wins."""
    with suppress(OSError, ValueError, RuntimeError):
        if _new and (path := _path()):
            data = marshal.dumps(dict(list((_load() | _new).items())[-_MOST_ENTRIES:]))
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not _is_private(path.parent.stat()):
                return
            draft = path.with_name(f"{path.name}.{os.getpid()}")
            try:
                draft.touch(mode=0o600)
                draft.write_bytes(hashlib.sha256(_stamp() + data).digest() + data)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
