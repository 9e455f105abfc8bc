"""What the notes around a table say without a figure."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from rfrules.errors import Position
from rfrules.importer.layout.figures import Stated
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.candidates import Candidate, on_top
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Meaning, Standing
from rfrules.importer.meanings.notes.interpreting import SEARCHED_LENGTH, Firmness, Interpretation
from rfrules.importer.meanings.notes.other_units import units_in_notes
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import is_like, normal
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_in, terms_of_prose
from rfrules.units.spelling import Form

_STREAMS = re.compile(r"\b([2-8]) ?(?:[x×] ?[2-8]\b|tx\b|t[2-8]r\b)", re.IGNORECASE)
_MARKS = frozenset("*†‡¹²³")


def implied_in(table: Table, columns: Sequence[Column], vocabulary: Vocabulary) -> list[tuple[Stated, Interpretation]]:
    """Each kind of thing once, from the first text that implies it."""
    found: dict[str, tuple[Stated, Interpretation]] = {}
    powers = [each for each in columns if each.meaning.is_power]
    is_per_chain = any(each.meaning.says("per_chain") or "per_chain" in _said_of(table, each) for each in powers)
    for text, at, is_note in _texts(table, columns):
        implied = list(_of_inputs(terms_of_prose(text), columns, vocabulary))
        implied += _of_the_rows(text, is_per_chain) if is_note else ()
        for value, meaning, firmness in implied:
            found.setdefault(
                meaning.name or meaning.kind, (Stated(text, value, at), Interpretation([meaning], firmness))
            )
    return list(found.values())


def _of_inputs(
    terms: Collection[str], columns: Sequence[Column], vocabulary: Vocabulary
) -> Iterator[tuple[str, Meaning, Firmness]]:
    for name, value, clues in lexicon().implied:
        declared = vocabulary.columns.get(name)
        if not any(clue.fits(terms) for clue in clues):
            continue
        if name == Kind.OFFSET:
            yield value, on_top(Meaning()), Firmness.UNIT_ONLY
        elif declared and declared.role:
            yield value, Meaning().as_input(declared), Firmness.UNIT_ONLY
        elif declared and (value in declared.choices or any(each.meaning.name == name for each in columns)):
            yield value, Meaning().as_input(declared), Firmness.NAMED


def _of_the_rows(text: str, is_per_chain: bool) -> Iterator[tuple[str, Meaning, Firmness]]:
    terms = terms_of_prose(text)
    if "together" in terms and "negation" not in terms:
        yield "together", Meaning(Kind.TOGETHER), Firmness.UNIT_ONLY
    if number := number_of_chains(text):
        yield number, Meaning(Kind.COUNT), Firmness.STATED if is_per_chain else Firmness.UNIT_ONLY


def number_of_chains(text: str) -> str:
    """As in "2x2 MIMO" and "all four antenna ports"."""
    if found := _STREAMS.search(text[:SEARCHED_LENGTH]):
        return found[1]
    words = [word for part in text[:SEARCHED_LENGTH].split(".") for word in (*normal(part[:200]).split(), ".")]
    for place, word in enumerate(words):
        number = lexicon().numbers.get(word, word if word in set("2345678") else "")
        nouns = [each for each in words[place + 1 : place + 3] if each.endswith(("s", "n"))]
        if number and any(terms_in(each) & {"antenna", "count"} for each in nouns):
            return number
    return ""


def with_footnotes(
    table: Table, column: Column, candidates: list[Candidate], vocabulary: Vocabulary
) -> list[Candidate]:
    """A note may say of a column what a header would: that its powers are for each chain, or what its unit is."""
    first = candidates[0].meaning
    if first.forced or not table.notes:
        return candidates
    said = {term for note in table.notes for term in terms_of_prose(note.text)}
    if first.input and first.input.form is Form.GAIN and is_like(first.unit, "dB") and "dipole" in said:
        return [*candidates, Candidate(Standing.POSSIBLE, replace(first, unit="dBd"))]
    in_other_units = [replace(first, unit=unit) for unit in units_in_notes(table, first)]
    known = [each.meaning for each in candidates]
    candidates = [*candidates, *(Candidate(Standing.REMOTE, each) for each in in_other_units if each not in known)]
    if not any(each.meaning.is_power for each in candidates) or first.tag or first.says("total"):
        return candidates
    of_it = _said_of(table, column)
    terms = of_it & {"per_chain", "average"}
    candidates = [
        each._replace(meaning=each.meaning.with_terms(terms)) if each.meaning.is_power else each for each in candidates
    ]
    # The radiated powers are named by their terms, so a note that names another one casts doubt on the header.
    others = [own for name, own in vocabulary.columns.items() if own.tolerance and name in of_it - first.terms]
    is_radiated = first.name == lexicon().roles.radiated and len(candidates) == 1
    return [
        *candidates,
        *(
            Candidate(Standing.REMOTE, first.as_input(each))
            for each in others
            if is_radiated and each.name != vocabulary.power
        ),
    ]


def _said_of(table: Table, column: Column) -> set[str]:
    marks, terms = _MARKS & set(column.header), set()
    for note in table.notes:
        said = terms_of_prose(note.text)
        is_about_it = said & {"power", "eirp", "erp", "value"} or note.text.lstrip("( ")[:1] in marks
        if not is_about_it or note.is_listed or "limit" in said or "=" in note.text:
            continue
        is_for_each = "per_chain" in said or ("each" in said and number_of_chains(note.text))
        is_averaged = "averaged" in said or (
            said & {"duty", "duty_factor"} and said & {"including", "already", "average"}
        )
        terms |= {"per_chain"} if is_for_each else set()
        terms |= {"average"} if is_averaged and "negation" not in said else set()
        terms |= {"erp"} & said
    return terms


def _texts(table: Table, columns: Sequence[Column]) -> Iterator[tuple[str, Position, bool]]:
    """The notes, the remarks in the rows, and the headers; each with whether it is no header."""
    yield from ((note.text, note.at, True) for note in table.notes)
    for column in columns:
        if column.meaning.is_free_text:
            cells = {line.row.cell(column.place): line.row.line for line in reversed(table.lines)}
            is_remark = column.meaning.kind not in NAMING and (
                column.meaning.says("remark") or not column.meaning.terms
            )
            yield from (
                (cell, table.at(line, column.place), is_remark) for cell, line in cells.items() if len(cell) > 5
            )
        elif not column.meaning.forced and not (column.meaning.input and column.meaning.input.choices):
            yield column.header, column.at, False
