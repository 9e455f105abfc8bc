"""Find the notes that give a column another unit than its header does, as in "All distances are in mm"."""

import re
from collections.abc import Iterator

from rfrules.importer.layout.table import Note, Table
from rfrules.importer.meanings.meaning import Meaning
from rfrules.importer.meanings.notes.interpreting import NEAR_WORDS, SEARCHED_LENGTH, last_words
from rfrules.importer.words.headers import is_like, read_header, suits, value_unit
from rfrules.importer.words.terms import terms_of, terms_of_prose

_IN_A_UNIT = re.compile(r"\b(?:in|en) ([A-Za-z]+)\b(?!/)", re.IGNORECASE)
_END_OF_A_CLAUSE = re.compile(r"[.;] ")
_OF_A_FORMULA = frozenset({"rule", "limit", "exclusion"})


def units_in_notes(table: Table, meaning: Meaning) -> list[str]:
    """A unit that another column of the same quantity has is left out, since the note is about that column."""
    if not meaning.input or not meaning.unit:
        return []
    nouns = {meaning.name, "value", *(["power"] if meaning.is_power else [])}
    alike = (read_header(header) for header in table.headers if terms_of(header) & nouns)
    known = [meaning.unit, *(unit for header in alike for unit in header.units)]
    named = (unit for note in table.notes for subject, unit in _units_named(note) if terms_of(subject) & nouns)
    fitting = (unit for unit in dict.fromkeys(named) if suits(unit, meaning.input))
    return [unit for unit in fitting if not any(is_like(unit, each, exactly=True) for each in known)]


def _units_named(note: Note) -> Iterator[tuple[str, str]]:
    """Each with the words before it. The legend of a formula gives the formula's units, and not the table's."""
    text = note.text[:SEARCHED_LENGTH]
    if note.is_listed or note.is_only_words or "=" in text or terms_of_prose(text) & _OF_A_FORMULA:
        return
    for found in _IN_A_UNIT.finditer(text):
        if unit := value_unit(found[1], text[found.end() :]):
            clause = _END_OF_A_CLAUSE.split(text[: found.start()])[-1]
            yield last_words(clause, NEAR_WORDS), unit
