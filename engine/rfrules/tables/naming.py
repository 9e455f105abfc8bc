"""Give each row a name of its own, and make one radio of the rows of one mode."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple


class Labels(NamedTuple):
    line: int
    mode: str
    qualifier: str
    """Such as the operating band."""
    section: str
    """The last line of text above the row."""
    radio: str
    frequency: str


def names_and_radios(rows: Sequence[Labels]) -> list[tuple[str, str]]:
    """A radio is empty where the row stands alone.

    Rows of one mode are one radio only within one band and section: a mode in two bands may run in both at once.
    """
    sections: dict[tuple[str, str], set[str]] = {}
    for row in rows:
        sections.setdefault((row.mode, row.qualifier), set()).add(row.section)
    modes = Counter(row.mode for row in rows)
    families = [
        _joined(
            row.section * (len(sections[row.mode, row.qualifier]) > 1),
            row.mode or ("" if row.qualifier else f"Row {row.line}"),
            row.qualifier * (modes[row.mode] > 1 or not row.mode),
        )
        for row in rows
    ]
    sizes = Counter(families)
    names = [_joined(family, row.frequency * (sizes[family] > 1)) for row, family in zip(rows, families, strict=True)]
    radios = [row.radio or family * (sizes[family] > 1) for row, family in zip(rows, families, strict=True)]
    taken, shared = Counter(names), set(radios)
    return [
        (f"{name} (row {row.line})" if taken[name] > 1 or (name in shared and name != radio) else name, radio)
        for row, name, radio in zip(rows, names, radios, strict=True)
    ]


def _joined(*parts: str) -> str:
    return " ".join(filter(None, parts))
