"""Columns that give an input, and may yet have been calculated from another column.

Most of these doubts bear only on how the results are checked: the verdict takes the less favourable value anyway.
"""

from collections.abc import Iterator, Sequence

from rfrules.importer.meanings.doubts.surroundings import AS_IT_IS, Surroundings
from rfrules.importer.meanings.meaning import (
    Column,
    Doubt,
    Kind,
    Meaning,
    Option,
    Standing,
    Use,
)
from rfrules.importer.words.headers import known_unit, read_header
from rfrules.importer.words.lexicon import lexicon

_STEPS = (1, -1, 2, -2)


def doubts_of_derivation(table: Surroundings) -> Iterator[Doubt]:
    powers = [each for each in table.columns if each.meaning.is_power and table.is_clear(each)]
    yield from _two_spellings([each for each in powers if not each.meaning.tag], table)
    yield from _after_a_field_strength(powers)
    yield from _peak_beside_average(powers)
    yield from _after_the_gain(powers, table)
    for name in (table.vocabulary.band.name, table.vocabulary.distance, lexicon().roles.gain):
        yield from _one_of_two(table.giving(name), table)


def _for_results(standing: Standing, *columns: tuple[Column, Meaning]) -> Option:
    return Option(standing, {column.place: meaning for column, meaning in columns}, use=Use.RESULTS)


def _two_spellings(powers: Sequence[Column], table: Surroundings) -> Iterator[Doubt]:
    """A power in mW beside one in dBm is a result too, unless the results follow only from it."""
    name = next((each for each in table.vocabulary.inputs if any(own.meaning.name == each for own in powers)), "")
    own = [each for each in powers if each.meaning.name == name and name in table.vocabulary.figures]
    for decibels, linear in _pairs_of_spellings(own, table):
        are_the_only = len(own) == 2 and read_header(decibels.header).words == read_header(linear.header).words
        as_result = linear, linear.meaning.as_kind(Kind.RESULT, [name], sure=are_the_only)
        options = [
            AS_IT_IS._replace(use=Use.VERDICT if are_the_only else Use.BOTH),
            _for_results(Standing.LIKELY if are_the_only else Standing.REMOTE, as_result),
            _for_results(Standing.REMOTE, (decibels, decibels.meaning.as_kind(Kind.LABEL))),
        ]
        yield Doubt([linear.place, decibels.place], options, "")


def _pairs_of_spellings(powers: Sequence[Column], table: Surroundings) -> Iterator[tuple[Column, Column]]:
    """Each column in decibels with the nearest linear one, which more often stands to its right."""
    units = {each.place: unit for each in powers if table.unit(each) and (unit := known_unit(table.unit(each)))}
    linear = [each for each in powers if each.place in units and not units[each.place].per_decade]
    for column in (each for each in powers if each.place in units and units[each.place].per_decade):
        by_place = {each.place - column.place: each for each in linear}
        if partner := next((by_place[step] for step in _STEPS if step in by_place), None):
            linear.remove(partner)
            yield column, partner


def _after_a_field_strength(powers: Sequence[Column]) -> Iterator[Doubt]:
    """A calculation runs from left to right."""
    fields = [each for each in powers if each.meaning.input and each.meaning.input.measured_at]
    later = [each for each in powers if fields and each.place > fields[0].place and each not in fields]
    if later and not any(each.meaning.says("measured", "tuneup", "nominal") for each in later):
        as_results = ((each, each.meaning.as_kind(Kind.RESULT, [each.meaning.name], sure=True)) for each in later)
        options = [Option(Standing.REMOTE), _for_results(Standing.LIKELY, *as_results)]
        yield Doubt([each.place for each in later], options, "")


def _peak_beside_average(powers: Sequence[Column]) -> Iterator[Doubt]:
    """The results may rightly follow from the average alone."""
    averaged = {each.meaning.name for each in powers if each.meaning.says("average", "averaged")}
    peaks = [each for each in powers if each.meaning.says("peak") and each.meaning.name in averaged]
    if peaks:
        without = _for_results(Standing.REMOTE, *((each, each.meaning.as_kind(Kind.LABEL)) for each in peaks))
        yield Doubt([each.place for each in peaks], [AS_IT_IS, without], "")


def _after_the_gain(powers: Sequence[Column], table: Surroundings) -> Iterator[Doubt]:
    """A second "output power" to the right of the gain may be the radiated one."""
    vocabulary, gains = table.vocabulary, table.giving(lexicon().roles.gain)
    conducted = [each for each in powers if each.meaning.name == vocabulary.power and not each.meaning.tag]
    if not gains or not conducted or conducted[0].place > gains[0].place:
        return
    later = [each for each in conducted if each.place > gains[0].place]
    later = [each for each in later if not each.meaning.says("conducted", "measured", "tuneup")]
    radiated = [name for name in vocabulary.figures if name in vocabulary.columns and name != vocabulary.power]
    if as_results := {each.place: each.meaning.as_kind(Kind.RESULT, radiated) for each in later}:
        yield Doubt(list(as_results), [AS_IT_IS, Option(Standing.UNPROVEN, as_results)], "may be a radiated power")


def _one_of_two(columns: Sequence[Column], table: Surroundings) -> Iterator[Doubt]:
    """Of two frequencies, distances or gains in a row, the results may follow from the more favourable."""
    is_told_apart = any(each.meaning.side or each.meaning.says("extra", "low", "high", "numbered") for each in columns)
    if len(columns) == 2 and all(map(table.is_clear, columns)) and not is_told_apart:
        without = (_for_results(Standing.REMOTE, (each, each.meaning.as_kind(Kind.LABEL))) for each in columns)
        yield Doubt([each.place for each in columns], [AS_IT_IS, *without], "")
