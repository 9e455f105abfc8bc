"""Rank the facts that can give a calculation the inputs which it lacks."""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import groupby
from typing import NamedTuple, TypeAlias

from rfrules.importer.layout.figures import Stated
from rfrules.importer.meanings.meaning import Column, Kind, Meaning
from rfrules.importer.meanings.notes.transmitters import hertz_in
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.report.calculation import Calculation
from rfrules.importer.report.contents import Contents
from rfrules.importer.report.facts import Basis, Fact
from rfrules.importer.report.tables import has_source
from rfrules.importer.words.bands import Band, band_named
from rfrules.importer.words.headers import is_like, unit_in
from rfrules.importer.words.lexicon import lexicon

_SLOTS = re.compile(r"(?:GSM|GPRS|EDGE).*?\b([1-4]) ?(?:tx|up|slot|time ?slot)\w*", re.IGNORECASE)
_NEAR_LINES = 14
_MOST_OFFERS = 8
_NEAR_BAND = 1.15


class Nearness(IntEnum):
    OWN = 0
    """In its own lines, or in its caption."""
    BELOW = 1
    ELSEWHERE = 2


class Offer(NamedTuple):
    """The facts that give one input. Of several, each row takes those that speak of it."""

    facts: Sequence[Fact] = ()
    nearness: Nearness = Nearness.ELSEWHERE

    @property
    def basis(self) -> Basis:
        return max((each.basis for each in self.facts), default=Basis.LABEL)

    @property
    def is_plain(self) -> bool:
        """Whether the calculation itself states this input, so that arithmetic cannot overrule it."""
        return len(self.facts) == 1 and self.nearness is Nearness.OWN and self.basis <= Basis.OPERAND


Offers: TypeAlias = dict[str, list[Offer]]
"""For each input, the likeliest first."""


class Surroundings(NamedTuple):
    own: range
    below: range

    def nearness(self, line: int) -> Nearness:
        return Nearness.OWN if line in self.own else Nearness.BELOW if line in self.below else Nearness.ELSEWHERE


def surroundings_of(calculation: Calculation, contents: Contents) -> Surroundings:
    """Its caption reaches up to the heading or the calculation above it, and its notes down to the next."""
    lines, others = calculation.lines, [each.lines for each in contents.calculations if each is not calculation]
    above = [each.stop for each in others if each.stop <= lines.start]
    above += [line for line in contents.headings if line <= lines.start]
    below = [line for line in (*contents.headings, *(each.start for each in others)) if line >= lines.stop]
    start, stop = max([*above, lines.start - _NEAR_LINES]), min([*below, lines.stop + _NEAR_LINES])
    return Surroundings(range(start, lines.stop), range(lines.stop, stop))


def offers_for(calculation: Calculation, contents: Contents, vocabulary: Vocabulary) -> Offers:
    around, given = surroundings_of(calculation, contents), calculation.subjects
    if has_source(calculation):
        given = given | {vocabulary.power}
    needed = (vocabulary.power, vocabulary.distance, vocabulary.band.name, lexicon().roles.gain)
    by_subject: dict[str, list[Fact]] = {}
    for fact in (each for each in contents.facts if each.subject not in given):
        by_subject.setdefault(fact.subject, []).append(fact)
    if vocabulary.band.name not in given and calculation.is_prose and (band := band_named(calculation.name)):
        stated = Stated(calculation.name, str(band), calculation.table.at(None, 0))
        words = f"the usual band of '{calculation.name}', from a model-transcribed list"
        by_name = Fact(stated, [Meaning().as_input(vocabulary.band)], Basis.BAND_NAME, words)
        by_subject.setdefault(vocabulary.band.name, []).append(by_name)
    offers = {}
    for subject, facts in by_subject.items():
        ranked = list(_ranked(facts, calculation, around, subject == vocabulary.power))[:_MOST_OFFERS]
        first = ranked[0]
        is_near = first.nearness < Nearness.ELSEWHERE and first.basis <= Basis.SENTENCE and subject != Kind.OFFSET
        is_needed = subject in needed or _is_needed(first.facts[0], calculation)
        is_stated = first.basis < Basis.GUESS or (first.nearness is Nearness.OWN and not first.facts[0].stated.name)
        offers[subject] = [*ranked, Offer()] if (is_needed and is_stated) or is_near else [Offer(), *ranked]
    if slots := list(_time_slots(calculation, vocabulary)):
        has_averages = any(each.meaning.says("average", "averaged") for each in calculation.columns)
        offers.setdefault(slots[0].subject, [Offer()]).insert(0 if has_averages else 1, Offer(slots, Nearness.OWN))
    return offers


def _time_slots(calculation: Calculation, vocabulary: Vocabulary) -> Iterator[Fact]:
    """A row that is named "GPRS (2 Tx slots)" may be averaged over the eight slots of a frame."""
    share = vocabulary.columns.get(lexicon().roles.share)
    for row, *_ in calculation.table.lines if share and share.name not in calculation.subjects else ():
        if share and (found := _SLOTS.search(" ".join(row.cells[:3])[:100])):
            stated = Stated("", f"{found[1]}/8", calculation.table.at(row.line, 0), lines=frozenset([row.line]))
            yield Fact(stated, [Meaning().as_input(share)], Basis.GUESS, found[0])


def _is_needed(fact: Fact, calculation: Calculation) -> bool:
    """As the distance of a measurement is by a field strength."""
    inputs = (each.meaning.input for each in calculation.columns)
    return any(each and each.needs == fact.subject for each in inputs)


def _is_a_length(fact: Fact) -> bool:
    return is_like(unit_in(fact.stated.value), "m")


def _is_outside(fact: Fact, band: Band) -> bool:
    """Whether it is a frequency far from that band."""
    column = Column(0, "", "", "", fact.stated.at, fact.meanings[0])
    edges = hertz_in(fact.stated.value, column) if is_like(unit_in(fact.stated.value), "Hz") else None
    return edges is not None and not band.low / _NEAR_BAND <= edges[0] / 1e6 <= band.high * _NEAR_BAND


def _ranked(facts: Sequence[Fact], calculation: Calculation, around: Surroundings, is_power: bool) -> Iterator[Offer]:
    """The rows of a table may each take another fact. A passage takes one, and so does any calculation for a power."""

    own_band = band_named(calculation.name)

    def rank(fact: Fact) -> tuple[tuple[bool, bool], Nearness, Basis]:
        is_a_guess = fact.basis is Basis.GUESS
        nearness = Nearness.ELSEWHERE if fact.basis is Basis.BAND_NAME else around.nearness(fact.stated.at.line)
        is_of_another = bool(own_band and calculation.is_prose and band_named(fact.words) not in (None, own_band))
        is_of_another = is_of_another and is_power
        if own_band and calculation.is_prose and fact.stated.at.line not in calculation.lines:
            is_of_another = is_of_another or _is_outside(fact, own_band)
        return (is_a_guess, fact.is_of_a_calculation or is_of_another), nearness, fact.basis

    def remoteness(fact: Fact) -> tuple[bool, int, int]:
        """Within one paragraph, the full stops between the two count."""
        at, start = fact.stated.at, calculation.table.at(None, 0)
        low, high = sorted((at.column, start.column))
        stops = start.excerpt[low:high].count(". ") if at.line == start.line else 0
        return at.line >= calculation.lines.stop, abs(at.line - calculation.lines.start), stops

    singles: dict[str, Offer] = {}
    groups = []
    for (_, nearness, basis), run in groupby(sorted(facts, key=lambda each: (rank(each), remoteness(each))), key=rank):
        own = list(run)
        distinct = {each.stated.value.replace(" ", ""): each for each in reversed(own)}
        may_differ_by_row = len(distinct) > 1 and (basis is Basis.LABEL or not _is_a_length(own[0]))
        groups.append(Offer(own if may_differ_by_row and basis < Basis.OPERAND else own[:1], nearness))
        for fact in own:
            singles.setdefault(fact.stated.value.replace(" ", ""), Offer([fact], nearness))
    is_by_rows = not calculation.is_prose and not is_power and len(calculation.table.lines) > 1
    offers = [*(groups[:2] if is_by_rows else ()), *singles.values()]
    return (each for place, each in enumerate(offers) if each not in offers[:place])
