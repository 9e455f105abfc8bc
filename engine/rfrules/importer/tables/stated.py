"""Find the inputs that a table states once, outside its columns, as in "Antenna gain: 3 dBi"."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.importer.tables.cells import Row, Sheet, brief, is_figure
from rfrules.importer.tables.header_words import normal, unit_in
from rfrules.importer.tables.questions import Column
from rfrules.importer.tables.remarks import Remarks
from rfrules.importer.tables.vocabulary import Vocabulary, terms_in, with_terms
from rfrules.units.numbers import tidy
from rfrules.units.spelling import Form

_PAIR = re.compile(
    r"([^:=;,]{1,60}?) ?(?:[:=]|\bis\b|(?=±)) ?((?:±|\+/-)? ?[-+]?\d[\d.,]* ?(?:%|[A-Za-z]+))(?=$|[;,. ])"
)

_OF_POWERS = {"per_chain": "per_chain", "averaged": "average"}


class Stated(NamedTuple):
    column: Column
    cell: str


def stated_inputs(
    sheet: Sheet, rows: Sequence[Row], vocabulary: Vocabulary, barred: Collection[str], remarks: Remarks
) -> list[Stated]:
    """`rows` are those that are no transmitters. A figure in them that is not used gets a warning."""
    found: list[Stated] = []
    for row in rows:
        used = False
        for place, name, value in _pairs(row):
            meaning = vocabulary.meaning(name, [value])
            declared = meaning.input
            if not declared or meaning.ask or declared.one_of or declared.evidence or declared.name in barred:
                continue
            at = sheet._replace(turned=()).at(row.line, place)
            found.append(Stated(Column(-1 - len(found), at.cell or "", brief(name), name, at, meaning), value))
            used = True
        if "together" in terms_in(normal(text := " ".join(row.filled))):
            remarks.warn(f"Row {row.line} is about transmitting together, and is not used: '{brief(text, 120)}'.")
        elif not used and any(
            vocabulary.guesses(unit_in(cell)) and not unit_in(cell).endswith("Hz") for cell in row.cells
        ):
            remarks.warn(
                f"Row {row.line} is no transmitter, and its figures are not used: '{brief(' '.join(row.filled), 80)}'."
            )
    return found


def may_worsen(declared: Input) -> bool:
    """Whether a value stated beside its column can be taken as a further one, of which the worst counts."""
    return declared.leaning is not None and declared.form not in (Form.FRACTION, Form.DECIBELS)


def may_lessen(declared: Input) -> bool:
    """Such a value may hold for one section only, and flatter the others."""
    return bool(declared.safer_higher) or declared.form is Form.FRACTION


def with_footnotes(columns: Sequence[Column], rows: Sequence[Row]) -> list[Column]:
    """A footnote may say of the powers what a header would: that they are for each chain, or are averaged."""
    said = [terms_in(normal(" ".join(row.filled))) for row in rows[:200]]
    terms = {new for own in said for old, new in _OF_POWERS.items() if old in own and "power" in own}
    return [
        each._replace(meaning=with_terms(each.meaning, terms))
        if terms
        and each.meaning.input
        and each.meaning.input.tolerance
        and not each.meaning.tag
        and not each.meaning.says("total")
        and not each.meaning.forced
        else each
        for each in columns
    ]


def _pairs(row: Row) -> Iterator[tuple[int, str, str]]:
    cells = [(place, tidy(cell[:400])) for place, cell in enumerate(row.cells) if cell.strip()]
    cells = [pair for at, pair in enumerate(cells) if not at or pair[1] != cells[at - 1][1]]
    for at, (place, cell) in enumerate(cells):
        yield from ((place, found[1].strip(), found[2].rstrip(".,")) for found in _PAIR.finditer(cell))
        if at and is_figure(cell) and not is_figure(name := cells[at - 1][1].rstrip(":= ")):
            after = "".join(text for _, text in cells[at + 1 : at + 2])
            yield place, name, f"{cell} {after}" if not unit_in(cell) and unit_in(f"1 {after}") == after != "" else cell
