"""Give each row a name of its own, and make one radio of the rows that are plainly one mode."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

_ONE_BAND = 1.15


class Labels(NamedTuple):
    line: int
    mode: str
    qualifier: str
    """Such as the operating band, or the antenna port."""
    section: str
    """The last line of text above the row."""
    radio: str
    position: str
    frequency: str
    hertz: tuple[float, float]


def names_and_radios(rows: Sequence[Labels]) -> list[tuple[str, str]]:
    """A radio is empty where the row stands alone.

    Rows of one mode are one radio only within one band, port and section: a mode in two may run in both at once.
    """
    sections: dict[tuple[str, str], set[str]] = {}
    for row in rows:
        sections.setdefault((row.mode, row.qualifier), set()).add(row.section)
    modes = Counter(row.mode for row in rows)
    families = [
        _joined(
            (row.section if len(sections[row.mode, row.qualifier]) > 1 else ""),
            row.mode or ("" if row.qualifier else f"Row {row.line}" if len(rows) > 1 or row.line else "Transmitter"),
            (row.qualifier if modes[row.mode] > 1 or not row.mode else ""),
        )
        for row in rows
    ]
    sizes, bands = Counter(families), _bands(rows, families)
    spread = Counter(family for family, _ in set(zip(families, bands, strict=True)))
    names = [
        _joined(family, *([row.frequency, row.position] if sizes[family] > 1 else []))
        for row, family in zip(rows, families, strict=True)
    ]
    kins = [
        _joined(family, (f"from {band}" if spread[family] > 1 else ""))
        for family, band in zip(families, bands, strict=True)
    ]
    alike = Counter(kins)
    radios = [row.radio or kin * (alike[kin] > 1) for row, kin in zip(rows, kins, strict=True)]
    taken, shared = Counter(names), set(radios)
    return [
        (f"{name} (row {row.line})" if taken[name] > 1 or (name in shared and name != radio) else name, radio)
        for row, name, radio in zip(rows, names, radios, strict=True)
    ]


def _bands(rows: Sequence[Labels], families: Sequence[str]) -> list[str]:
    """For each row, the lowest frequency of the rows of its family that are near it."""
    lowest: dict[str, Labels] = {}
    found = [""] * len(rows)
    for place in sorted(range(len(rows)), key=lambda place: rows[place].hertz):
        row = rows[place]
        first = lowest.setdefault(families[place], row)
        if row.hertz != first.hertz and row.hertz[1] > first.hertz[0] * _ONE_BAND:
            first = lowest[families[place]] = row
        found[place] = first.frequency
    return found


def _joined(*parts: str) -> str:
    return " ".join(filter(None, parts))
