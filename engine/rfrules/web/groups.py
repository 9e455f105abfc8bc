"""Keep the groups of a form with their transmitters when those are renamed or removed."""

from collections.abc import Sequence
from typing import NamedTuple


class Names(NamedTuple):
    """Those by which a group can hold a row."""

    own: str
    radio: str
    """Its own name again, if it names no radio."""


def regrouped(
    groups: Sequence[Sequence[str]], before: Sequence[Names | None], after: Sequence[Names | None]
) -> list[list[str]]:
    """`before` and `after` hold the same rows, with None for one that is empty or gone. No row leaves a group."""

    def successors(member: str) -> list[str]:
        rows = [(old, new) for old, new in zip(before, after, strict=False) if old and member in old]
        if not rows:
            return [member]  # the assessment says that there is no such transmitter
        return [new.radio if member == old.radio else new.own for old, new in rows if new]

    return [list(dict.fromkeys(name for member in group for name in successors(member))) for group in groups]
