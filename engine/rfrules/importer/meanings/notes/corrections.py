"""Find the notes and remarks which say that the table itself is wrong.

Words alone do not tell what the right table would be. So no reading can stand for such a note, and no pass holds
with it.
"""

import re
from collections.abc import Iterator, Sequence

from rfrules.errors import Problem
from rfrules.hints import Hint
from rfrules.importer.cells import brief
from rfrules.importer.layout.figures import Stated
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Meaning
from rfrules.importer.meanings.notes.interpreting import (
    NEAR_WORDS,
    SEARCHED_LENGTH,
    Firmness,
    Interpretation,
    last_words,
)
from rfrules.importer.words.headers import normal, value_unit
from rfrules.importer.words.terms import phrases_in, terms_of_prose

_NUMBER = re.compile(r"[-+]?\d[\d.,]* ?(?P<word>[A-Za-zµ%]*)")
_OF_THE_FIGURES = frozenset(
    {"erratum", "title", "value", "power", "eirp", "erp", "gain", "distance", "frequency", "duty", "sar"}
)


def corrections_in(table: Table, columns: Sequence[Column]) -> list[tuple[Stated, Interpretation]]:
    notes = [
        Stated(note.text, Kind.CORRECTION, note.at)
        for note in table.notes
        if is_a_correction(note.text) and not _is_about_something_else(note.text, table, columns)
    ]
    remarks = [each for each in _remarks(table, columns) if is_a_correction(each.name)]
    return [(each, Interpretation([Meaning(Kind.CORRECTION)], Firmness.STATED)) for each in (*notes, *remarks)]


def is_a_correction(text: str) -> bool:
    terms = terms_of_prose(text)
    return bool(terms & {"erratum", "amiss"}) or ("changed" in terms and _changes_to_a_bare_number(text))


def correction_asked(column: Column) -> Problem:
    hint = Hint("put the right values in the cells. Once the table is right, give ", column.flag("ignore"))
    message = f"'{column.header}' may correct the table, so a pass cannot be relied on"
    return Problem("ambiguous", message, column.at, hint)


def correction_warning(text: str) -> str:
    return f"'{brief(text, 80)}' may correct the table, and is not applied."


def _changes_to_a_bare_number(text: str) -> bool:
    """A figure with a unit needs no such care. It is read like any other, and a pass must hold with it."""
    for number in _NUMBER.finditer(text[:SEARCHED_LENGTH]):
        before = phrases_in(normal(last_words(text[: number.start()], NEAR_WORDS)))
        if before and "changed" in before[-1].terms and not value_unit(number["word"], text[number.end() :]):
            return True
    return False


def _is_about_something_else(text: str, table: Table, columns: Sequence[Column]) -> bool:
    """As "Rev 2: corrected a typo" is. It names no quantity and no row."""
    if terms_of_prose(text) & _OF_THE_FIGURES or _changes_to_a_bare_number(text):
        return False
    naming = [each.place for each in columns if each.meaning.kind in NAMING]
    names = {normal(line.row.cell(place)) for line in table.lines for place in naming}
    words = f" {normal(text)} "
    return not any(f" {name} " in words for name in names)


def _remarks(table: Table, columns: Sequence[Column]) -> Iterator[Stated]:
    """The texts in the rows. Each knows the rows that it stands in."""
    for column in columns:
        if not column.meaning.is_free_text:
            continue
        lines_of: dict[str, list[int]] = {}
        for line in table.lines:
            lines_of.setdefault(line.row.cell(column.place), []).append(line.row.line)
        for cell, lines in lines_of.items():
            yield Stated(cell, Kind.CORRECTION, table.at(lines[0], column.place), lines=frozenset(lines))
