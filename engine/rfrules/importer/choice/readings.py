"""List the readings of a table: each is one option for each doubt."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from rfrules.devices.binding import alternatives, is_excused
from rfrules.importer.meanings.meaning import Column, Doubt, Option, Standing, Use, with_options
from rfrules.importer.meanings.table_meanings import Meanings
from rfrules.importer.meanings.vocabulary import Vocabulary

MOST_READINGS = 600
"""A count, and not a time, so that the result is the same on every machine."""
_MOST_LISTED = 20_000


class Reading(NamedTuple):
    picks: tuple[int, ...]
    """The place of the option that it takes of each doubt."""
    options: Sequence[Option]
    columns: Sequence[Column]

    @property
    def cost(self) -> int:
        """How far it is from what the words say."""
        return sum(option.standing for option in self.options)

    @property
    def unproven(self) -> int:
        return sum(option.standing is Standing.UNPROVEN for option in self.options)

    def serves(self, use: Use) -> bool:
        return all(option.use in (Use.BOTH, use) for option in self.options)

    def differences(self, other: "Reading") -> list[int]:
        """The places of the doubts that the two answer differently."""
        return [place for place, pick in enumerate(self.picks) if pick != other.picks[place]]

    def is_as_likely_as(self, other: "Reading") -> bool:
        """Whether none of its options is remote, unless the other's is too."""
        pairs = zip(self.options, other.options, strict=True)
        return all(own.standing <= max(theirs.standing, Standing.POSSIBLE) for own, theirs in pairs)


def reading_of(meanings: Meanings, picks: Sequence[int]) -> Reading:
    options = [doubt.options[pick] for doubt, pick in zip(meanings.doubts, picks, strict=True)]
    columns = with_options(meanings.columns, list(zip(meanings.doubts, options, strict=True)))
    return Reading(tuple(picks), options, columns)


def readings_of(meanings: Meanings, settings: Collection[str], vocabulary: Vocabulary) -> list[Reading] | None:
    """The likeliest first; None if there are too many.

    A sole candidate for a required input is taken, so a reading that lacks one is left out if another has it.
    """
    if math.prod(len(doubt.options) for doubt in meanings.doubts) > _MOST_LISTED:
        return None
    every = [reading_of(meanings, picks) for picks in product(*(range(len(each.options)) for each in meanings.doubts))]
    every = [each for each in every if each.serves(Use.VERDICT) or each.serves(Use.RESULTS)]
    lacking = [set(_lacking(each, settings, vocabulary)) for each in every]
    always = set.intersection(*(own for each, own in zip(every, lacking, strict=True) if not each.unproven))
    whole = [each for each, own in zip(every, lacking, strict=True) if own <= always] or every
    return sorted(whole, key=lambda each: each.cost) if len(whole) <= MOST_READINGS else None


def without_results(readings: Sequence[Reading], doubts: Sequence[Doubt]) -> list[Reading]:
    """The readings that can bear on a verdict where no result chooses: the likeliest, and the least favourable.

    Of those that leave out an option which only raises the power, each such option keeps one, to compare with.
    """
    raising = {
        place: pick
        for place, doubt in enumerate(doubts)
        for pick, option in enumerate(doubt.options)
        if option.only_raises and option.standing <= Standing.POSSIBLE
    }
    proven = [each for each in readings if not each.unproven]
    kept, left_out = [], set[int]()
    for reading in proven:
        lacking = {place for place, pick in raising.items() if reading.picks[place] != pick}
        if not lacking or reading.cost == proven[0].cost or (len(lacking) == 1 and not lacking & left_out):
            kept.append(reading)
            left_out |= lacking if len(lacking) == 1 else set()
    return kept or list(readings)


def open_doubts(meanings: Meanings) -> list[Doubt]:
    """Those that a user can be asked about."""
    return [
        each for each in meanings.doubts if each.why and sum(o.standing < Standing.UNPROVEN for o in each.options) > 1
    ]


def _lacking(reading: Reading, settings: Collection[str], vocabulary: Vocabulary) -> Iterator[str]:
    present = {column.meaning.name for column in reading.columns} | set(settings)
    for edition in vocabulary.editions:
        known = present & edition.inputs.keys()
        for names in alternatives(edition):
            if known.isdisjoint(names) and not is_excused(edition, names, known):
                yield names[0]
