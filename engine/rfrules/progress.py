"""Show the progress of long work, if the command line has asked for that."""

from collections.abc import Iterable
from contextvars import ContextVar
from typing import TypeVar

IS_SHOWN = ContextVar("progress", default=False)
_T = TypeVar("_T")


def progress(items: Iterable[_T], work: str) -> Iterable[_T]:
    """A bar appears only after a second, and is removed at the end."""
    if not IS_SHOWN.get():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=work, delay=1, leave=False)
