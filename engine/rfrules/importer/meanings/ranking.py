"""A column's unit leaves a few meanings, and the words of its header rank them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.importer.cells import is_figure, is_numeric
from rfrules.importer.layout.table import Named, Namer
from rfrules.importer.meanings.looks import choice_in, looks_of, unit_of_cells
from rfrules.importer.meanings.meaning import NAMING, Kind, Meaning, spelled_out
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import Header, is_like, normal, read_header, suits
from rfrules.importer.words.lexicon import Entry, lexicon
from rfrules.units.numbers import MAX_LENGTH

BY_UNIT_ALONE, HINT, NOUN, OWN_NAME = 0, 1, 3, 6
"""Some of the weights that the vocabulary gives to clues, and one above them all."""
_LONGEST_HEADER = 16


class Ranked(NamedTuple):
    weight: int
    meaning: Meaning


class Evidence(NamedTuple):
    """All that is known of a column by itself."""

    header: Header
    cells: Sequence[str]
    """Some that are not empty."""
    spelled: Meaning
    unit: str
    """The header's, or else that of the cells."""
    terms: frozenset[str]
    """Those of the header, and the looks of the cells."""


def evidence_of(text: str, cells: Sequence[str] = ()) -> Evidence:
    header = read_header(text)
    spelled, of_cells = spelled_out(header), unit_of_cells(cells)
    is_only_a_word = is_like(spelled.unit, "Hz") or spelled.unit in header.name.split()
    if of_cells and is_only_a_word and not is_like(of_cells, spelled.unit):
        spelled = replace(spelled, unit="")  # as in "Gain, GHz bands" and "Linear amplifier"
    unit = spelled.unit or of_cells
    others = {"unit:header": spelled.unit, "at_distance": spelled.at}
    terms = spelled.terms | looks_of(cells, unit) | {term for term, holds in others.items() if holds}
    return Evidence(header, cells, spelled, unit, terms)


def ranked(evidence: Evidence, vocabulary: Vocabulary, company: Collection[str] = ()) -> list[Ranked]:
    """The weightiest first. `company` holds the terms of the table's other columns."""
    terms = evidence.terms | {f"beside:{term}" for term in company}
    found = [
        own
        for entry in _entries(evidence.spelled.unit, evidence.unit)
        if (own := _by(entry, evidence, terms, vocabulary))
    ]
    found += _by_the_editions(evidence, vocabulary)
    if evidence.cells and not evidence.unit and len(evidence.header.words.split()) > 1:
        has_digits = any(char.isdigit() for cell in evidence.cells for char in cell)
        # A column of words is no number, whatever its header says: "Power mode", "Frequency hopping".
        found = [each for each in found if has_digits or not (each.meaning.input and each.meaning.input.is_number)]
    return sorted(found, key=lambda each: -each.weight)


def namer_for(vocabulary: Vocabulary, named: Collection[str] = ()) -> Namer:
    """`named` holds the headers whose meaning the user gives."""
    given = set(map(normal, named))

    def namer(text: str) -> Named:
        found = _what_it_names(text, vocabulary) if len(text) < MAX_LENGTH else Named()
        is_given = bool(given) and not found.is_input and text.strip() and normal(text) in given
        return Named(text, is_input=True) if is_given else found

    return namer


@lru_cache(maxsize=4096)
def _what_it_names(text: str, vocabulary: Vocabulary) -> Named:
    if not text.strip() or is_figure(text) or len(text.split()) > _LONGEST_HEADER:
        return Named()
    evidence = evidence_of(text)
    weight, meaning = next(iter(ranked(evidence, vocabulary)), Ranked(BY_UNIT_ALONE, evidence.spelled))
    if weight == BY_UNIT_ALONE and not (evidence.header.words and evidence.unit and not is_numeric(text)):
        return Named(evidence.unit, is_input=bool(meaning.input)) if not is_numeric(text) else Named()
    if not (declared := meaning.input):
        what = meaning.figures[0] if meaning.figures else meaning.kind
        return Named("" if meaning.kind is Kind.LABEL else f"{what} {evidence.unit}")
    is_measured_field = declared.measured_at and "unit:decibels" not in evidence.terms
    is_measurement = declared.excuses and (weight >= NOUN)
    is_source = bool(is_measurement or (declared.one_of and not is_measured_field))
    what = f"{declared.name} {meaning.side}{meaning.tag}" + (evidence.header.words if weight == BY_UNIT_ALONE else "")
    return Named(what, True, declared.is_band, is_source)


@lru_cache(maxsize=256)
def _entries(of_header: str, shown: str) -> list[Entry]:
    """Those that the unit leaves. A name may hold a unit in its cells, as a band's does."""

    def fits(entry: Entry) -> bool:
        unit = of_header if entry.kind in NAMING and "" in entry.units else shown
        return any(each == "any" or is_like(unit, each) for each in entry.units)

    return list(filter(fits, lexicon().entries))


def _by(entry: Entry, evidence: Evidence, terms: frozenset[str], vocabulary: Vocabulary) -> Ranked | None:
    declared = vocabulary.input_for(entry) if entry.input else None
    if declared and declared.choices and evidence.cells and all(choice_in(cell, declared) for cell in evidence.cells):
        terms |= {"cells:choices"}
    weight = next((weight for weight, clue in entry.clues if clue.fits(terms)), None)
    if weight is None or (weight == BY_UNIT_ALONE and not (evidence.unit and declared)):
        return None
    meaning = evidence.spelled.with_terms(entry.traits) if entry.traits else evidence.spelled
    if entry.read_in:
        meaning = replace(meaning, unit=entry.read_in)
    if declared:
        return Ranked(weight, meaning.as_input(declared))
    if entry.input:  # it is understood, and these editions do not have it
        return Ranked(weight, meaning.as_kind(Kind.LABEL))
    return Ranked(weight, meaning.as_kind(Kind(entry.kind), entry.figures, entry.sure))


def _by_the_editions(evidence: Evidence, vocabulary: Vocabulary) -> Iterator[Ranked]:
    """An edition may have inputs, figures and words that the vocabulary does not know."""
    words, spelled, unit = evidence.header.words, evidence.spelled, evidence.unit
    for declared in vocabulary.columns.values():
        if (weight := _weight_of_own_words(declared, evidence, vocabulary)) is not None:
            yield Ranked(weight, spelled.as_input(declared))
    for kind in (Kind.NAME, Kind.RADIO, Kind.QUALIFIER, Kind.RESULT):
        if not unit and any(_mentions(words, edition.table_words.get(kind, ())) for edition in vocabulary.editions):
            yield Ranked(NOUN, spelled.as_kind(kind))
    for name in vocabulary.figures_in(unit):
        is_own = name in vocabulary.own_figures and "_" in name and not is_like(unit, "W")  # or it may be the input
        if name not in vocabulary.columns and (normal(name) == words or (is_own and _has_words_of(name, evidence))):
            yield Ranked(OWN_NAME if is_own else NOUN - 1, spelled.as_kind(Kind.RESULT, [name], sure=True))


def _weight_of_own_words(declared: Input, evidence: Evidence, vocabulary: Vocabulary) -> int | None:
    """An input's own name means it, unless that is an everyday word, whose meaning depends on the unit."""
    words, unit, phrases = evidence.header.words, evidence.unit, vocabulary.words_for(declared)
    is_own, is_its_name, is_as_in_code = (
        declared in vocabulary.own_inputs,
        words == normal(declared.name),
        "_" in evidence.header.text,
    )
    if is_its_name and declared.choices and evidence.cells and not phrases and not is_as_in_code:
        is_its_name = any(choice_in(cell, declared) for cell in evidence.cells)
    if (is_its_name and (is_own or is_as_in_code)) or (is_own and words in phrases):
        return OWN_NAME
    if unit and declared.is_number and not suits(unit, declared):
        return None
    if is_its_name or _mentions(words, phrases):
        return NOUN + 1 if is_own or (is_its_name and " " in words) else NOUN
    return BY_UNIT_ALONE if is_own and unit and declared.is_number and declared.name not in lexicon().roles else None


def _mentions(words: str, phrases: Sequence[str]) -> bool:
    return any(f" {normal(phrase)} " in f" {words} " for phrase in phrases)


def _has_words_of(name: str, evidence: Evidence) -> bool:
    """As "Power density in the far field" has those of far_field_density."""
    return all(word in evidence.header.words.split() or word in evidence.spelled.terms for word in name.split("_"))
