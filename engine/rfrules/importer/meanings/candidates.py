"""The candidates for one column: the meanings that its unit, its words and its cells all allow."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.devices.input_parser import read_input
from rfrules.errors import InputError
from rfrules.importer.cells import is_numeric
from rfrules.importer.meanings.entries import Entry, read_entry
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Manner, Meaning, Standing
from rfrules.importer.meanings.ranking import BY_UNIT_ALONE, NOUN, Evidence, Ranked, ranked
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.bands import band_named, is_in_a_named_band
from rfrules.importer.words.headers import is_like, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.spelling import Form

_TRIED = 12
_FRACTION = re.compile(r"0[.,]\d+|1(?:[.,]0+)?")


class Candidate(NamedTuple):
    standing: Standing
    meaning: Meaning


class Subject(NamedTuple):
    """A column or a stated value, with what is known of it."""

    column: Column
    evidence: Evidence
    company: Collection[str]
    marks: Marks
    vocabulary: Vocabulary

    def entries(self, meaning: Meaning) -> list[Entry]:
        """Those of its first cells that are values of this input, and within its range."""
        found = []
        assert meaning.input
        for cell in self.evidence.cells[:_TRIED]:
            try:
                entry = read_entry(cell, self.column._replace(meaning=meaning), self.column.at, self.marks)
                read_input(meaning.input, entry.text)
                found.append(entry)
            except InputError:
                continue
        return found

    def can_be(self, meaning: Meaning) -> bool:
        return not meaning.input or 2 * len(self.entries(meaning)) >= len(self.evidence.cells[:_TRIED])


def candidates_for(subject: Subject) -> list[Candidate]:
    """The likeliest first. An input that clear words name stays, even if the cells must then be refused."""
    found = ranked(subject.evidence, subject.vocabulary, subject.company)
    best = [each.meaning for each in found if each.weight == found[0].weight > BY_UNIT_ALONE]
    if not best:
        return [Candidate(Standing.LIKELY, unrecognised(subject)), *guesses(subject, found)]
    if all(meaning.kind in (*NAMING, Kind.LABEL) for meaning in best):
        named = min(best, key=lambda meaning: meaning.kind is Kind.LABEL)
        may_be_more = named.kind in NAMING and not is_like(subject.evidence.unit, "Hz") and not named.says("band")
        are_bands = "distance" in subject.company and all(map(band_named, subject.evidence.cells))
        others = guesses(subject, found) if may_be_more and not are_bands else []
        others = [each._replace(standing=max(each.standing, Standing.REMOTE)) for each in others]
        return [Candidate(Standing.LIKELY, named), *others, *_unproven(subject, found)]
    numbers = "cells:words" not in subject.evidence.terms
    best = _with_results_joined([each for each in best if not numbers or each.kind not in (*NAMING, Kind.LABEL)])
    candidates = list(dict.fromkeys(each for meaning in best for each in in_each_unit(subject, meaning)))
    if len(candidates) > 1:
        return [each for each in candidates if subject.can_be(each.meaning)] or candidates[:1]
    return [*candidates, *(_unproven(subject, found) if best[0].kind is Kind.RESULT else ())]


def _unproven(subject: Subject, found: Sequence[Ranked]) -> list[Candidate]:
    """A "safety distance" may be the one that the results are for, and a mode called CW may be the emission."""
    distance = subject.vocabulary.distance
    inputs = [(weight, meaning, meaning.input) for weight, meaning in found if meaning.input and weight > BY_UNIT_ALONE]
    return [
        Candidate(Standing.UNPROVEN, meaning)
        for weight, meaning, declared in inputs
        if declared.choices or (declared.name == distance and weight >= NOUN and "distance" not in subject.company)
    ][:1]


def unrecognised(subject: Subject) -> Meaning:
    """It plays no part, though it may turn out to be a result."""
    return subject.evidence.spelled.as_kind(Kind.UNKNOWN, list(subject.vocabulary.figures_in(subject.evidence.unit)))


def guesses(subject: Subject, found: Sequence[Ranked]) -> list[Candidate]:
    """What a number may be by its unit alone."""
    if not any(map(is_numeric, subject.evidence.cells)):
        return []
    meanings = dict.fromkeys(each.meaning for each in found if each.weight == BY_UNIT_ALONE)
    candidates = [
        Candidate(_standing_of_guess(each, subject.evidence.unit), each) for each in meanings if subject.can_be(each)
    ]
    if is_like(subject.evidence.unit, "dB"):
        candidates.insert(0, Candidate(Standing.POSSIBLE, on_top(subject.evidence.spelled)))
    return candidates


def on_top(spelled: Meaning) -> Meaning:
    """Added to whatever power the row gives."""
    return replace(spelled.as_kind(Kind.OFFSET), manners=frozenset([Manner.ON_TOP]))


def in_each_unit(subject: Subject, meaning: Meaning) -> Iterator[Candidate]:
    """Bare numbers may be in any of the units that are usual for their input."""
    declared, cells = meaning.input, [cell for cell in subject.evidence.cells if is_numeric(cell)]
    units = lexicon().bare_units.get(declared.role or declared.name, ()) if declared else ()
    if not declared or not units or meaning.unit or not cells or any(map(unit_in, cells)):
        yield Candidate(Standing.LIKELY, meaning)
        if declared and declared.form is Form.GAIN and _is_also_linear(subject, meaning):
            yield Candidate(Standing.LIKELY, replace(meaning, unit="linear"))
        # A spreadsheet that loses its format shows 50 % as 0.5.
        if (
            declared
            and declared.form is Form.FRACTION
            and not meaning.forced
            and _may_be_fractions(cells, meaning.unit)
        ):
            yield Candidate(Standing.REMOTE, replace(meaning, unit="linear"))
        return
    if declared.form is Form.INCREASE and "unit:decibels" not in subject.company:
        units = ()  # beside a power in mW, a bare tolerance may be in mW or in per cent as well
    options = [own for unit in units if subject.can_be(own := replace(meaning, unit=unit))] or [meaning]
    if declared.is_band:
        options = [each for each in options if _is_in_known_bands(subject.entries(each))] or options
    if declared.form is Form.FRACTION and options[0].unit:  # above 1, it may also be a divisor, as of 1:8.3
        yield from [Candidate(Standing.LIKELY, options[0]), Candidate(Standing.REMOTE, meaning.as_kind(Kind.IGNORE))]
    elif declared.form is Form.FRACTION:
        yield Candidate(Standing.LIKELY, options[0])
    else:
        yield from (Candidate(Standing.LIKELY, each) for each in options)


def _is_also_linear(subject: Subject, meaning: Meaning) -> bool:
    """As under "Gain (numeric) (dBi)", over cells that hold one number."""
    is_said = meaning.says("linear") or any(is_like(each, "linear") for each in subject.evidence.header.units)
    is_one_number = all(re.fullmatch(r"[\d.,]+", cell.strip()) for cell in subject.evidence.cells)
    return is_said and is_one_number and not meaning.forced and not is_like(meaning.unit, "linear")


def _may_be_fractions(cells: Sequence[str], unit: str) -> bool:
    return (
        unit == "%"
        and any(cell.strip().startswith("0") for cell in cells)
        and all(_FRACTION.fullmatch(cell.strip()) for cell in cells)
    )


def _is_in_known_bands(entries: Sequence[Entry]) -> bool:
    return bool(entries) and all(is_in_a_named_band(each.amount.value / 1e6) for each in entries)


def _standing_of_guess(meaning: Meaning, unit: str) -> Standing:
    """A second frequency, a measurement that no word speaks of, and a tolerance in per cent are all rare."""
    assert meaning.input
    if is_like(unit, "dB") and meaning.input.form is not Form.GAIN:
        return Standing.UNPROVEN  # neither a tolerance nor a loss is worse than the same on top of the power
    is_rare = meaning.input.is_band or meaning.input.evidence or meaning.input.form is Form.INCREASE
    return Standing.REMOTE if is_rare else Standing.POSSIBLE


def _with_results_joined(meanings: Sequence[Meaning]) -> list[Meaning]:
    """Which figure a result is needs no search: each column of results is compared with all that it may be."""
    results = [each for each in meanings if each.kind is Kind.RESULT]
    others = [each for each in meanings if each.kind is not Kind.RESULT]
    if not results:
        return others
    figures = list(dict.fromkeys(figure for each in results for figure in each.figures))
    joined = results[0].as_kind(Kind.RESULT, figures, all(each.sure for each in results))
    return [*others, joined] if any(each.is_power for each in others) else [joined, *others]
