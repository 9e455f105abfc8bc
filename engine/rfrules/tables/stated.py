"""Find the inputs that a table states once, outside its columns, as in "Antenna gain: 3 dBi"."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from rfrules.tables.cells import Row, Sheet, brief, is_figure
from rfrules.tables.questions import Column
from rfrules.tables.remarks import Remarks
from rfrules.tables.vocabulary import Vocabulary
from rfrules.tables.words import unit_in
from rfrules.units.numbers import tidy

_PAIR = re.compile(
    r"([^:=;,]{1,60}?) ?(?:[:=]|\bis\b|(?=±)) ?((?:±|\+/-)? ?[-+]?\d[\d.,]* ?(?:%|[A-Za-z]+))(?=$|[;,. ])"
)


class Stated(NamedTuple):
    column: Column
    cell: str


def stated_inputs(
    sheet: Sheet, rows: Sequence[Row], vocabulary: Vocabulary, present: Collection[str], remarks: Remarks
) -> list[Stated]:
    """`rows` are those that are no transmitters. A figure in them that is not used gets a warning."""
    found: list[Stated] = []
    sections = [row for row in rows if not any(map(unit_in, row.cells))]
    for row in rows:
        used = False
        for place, name, value in _pairs(row):
            meaning = vocabulary.meaning(name, [value])
            declared = meaning.input
            if not declared or meaning.ask or declared.one_of or declared.evidence or declared.name in present:
                continue
            # What lessens the exposure may hold for one section only.
            if (declared.safer_higher or declared.name == "duty_cycle") and row is not rows[0] and len(sections) > 1:
                continue
            at = sheet._replace(turned=()).at(row.line, place)
            found.append(Stated(Column(-1 - len(found), at.cell or "", brief(name), name, at, meaning), value))
            used = True
        if not used and any(
            vocabulary.guesses(unit_in(cell)) and not unit_in(cell).endswith("Hz") for cell in row.cells
        ):
            remarks.warn(
                f"Row {row.line} is no transmitter, and its figures are not used: '{brief(' '.join(row.filled), 80)}'."
            )
    return found


def _pairs(row: Row) -> Iterator[tuple[int, str, str]]:
    cells = [(place, tidy(cell[:400])) for place, cell in enumerate(row.cells) if cell.strip()]
    cells = [pair for at, pair in enumerate(cells) if not at or pair[1] != cells[at - 1][1]]
    for at, (place, cell) in enumerate(cells):
        yield from ((place, found[1].strip(), found[2].rstrip(".,")) for found in _PAIR.finditer(cell))
        if at and is_figure(cell) and not is_figure(name := cells[at - 1][1].rstrip(":= ")):
            after = "".join(text for _, text in cells[at + 1 : at + 2])
            yield place, name, f"{cell} {after}" if not unit_in(cell) and unit_in(f"1 {after}") == after != "" else cell
