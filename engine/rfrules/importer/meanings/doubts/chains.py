"""Whether a power is that of each chain, or that of all together."""

from collections.abc import Iterator, Sequence

from rfrules.errors import refuse
from rfrules.hints import Hint
from rfrules.importer.cells import is_numeric
from rfrules.importer.meanings.doubts.surroundings import Surroundings, in_manner
from rfrules.importer.meanings.meaning import Column, Doubt, Kind, Manner, Standing
from rfrules.importer.words.headers import read_header
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of, without_terms

OF_ANY_GAIN = ("antenna", "gain", "g", "max")
"""The terms by which two gains' headers do not tell their antennas apart."""
_ANSWERS = frozenset([Manner.PER_CHAIN, Manner.SHARED, Manner.AS_WRITTEN])


def doubts_of_chains(table: Surroundings) -> Iterator[Doubt]:
    """Raises InputError for a power of each chain or carrier, where nothing gives their number."""
    powers = table.that_may_give(table.vocabulary.power)
    has_chains = len({each.meaning.tag for each in powers} - {""}) > 1
    is_counted = has_chains or bool(table.that_may_be(lambda meaning: meaning.kind is Kind.COUNT))
    untagged = [each for each in powers if not each.meaning.tag]
    unsaid = [each for each in untagged if not each.meaning.manners & _ANSWERS]
    plain = [each.place for each in unsaid if not each.meaning.says("total")]
    antennas, has_directional_gain = _gains(table)
    if not table.that_may_be(lambda meaning: meaning.says("carriers")):
        _refuse_uncounted([each for each in powers if each.meaning.says("per_carrier")], "carrier")
    if not is_counted and antennas < 2:
        _refuse_uncounted([each for each in untagged if Manner.PER_CHAIN in each.meaning.manners], "chain")
    elif answered := [each for each in untagged if each.meaning.forced and each not in unsaid]:
        yield Doubt(plain, [in_manner(*answered[0].meaning.manners & _ANSWERS)], "")  # one answer holds for all
    elif is_counted and plain:
        why = "may be the power of each chain, or that of all together"
        yield Doubt(plain, [in_manner(Manner.SHARED), in_manner(Manner.PER_CHAIN)], why)
    elif unsaid and not is_counted and not has_directional_gain:
        yield from _beside_several_gains(unsaid, table)


def is_of_several_antennas(cells: Sequence[str]) -> bool:
    """Whether a row's labels say so, as "MIMO" does."""
    return any("several" in terms_of(cell) for cell in cells if not is_numeric(cell) or not cell[-1].isdigit())


def _gains(table: Surroundings) -> tuple[int, bool]:
    """The number of antennas that have a gain, and whether there is one for all together."""
    gains = [each for each in table.giving(lexicon().roles.gain) if not each.meaning.says("extra")]
    of_one = [each for each in gains if not each.meaning.says("directional", "total")]
    # A gain in dBi and the same as a number are one antenna.
    antennas = {without_terms(read_header(each.header).words, OF_ANY_GAIN) for each in of_one}
    return len(antennas), len(of_one) < len(gains)


def _refuse_uncounted(powers: Sequence[Column], what: str) -> None:
    for column in powers:
        if not column.meaning.forced:
            message = f"{column.title} is for each {what}, and their number is not given"
            answer = column.flag(f"{column.meaning.name} {Manner.AS_WRITTEN}")
            hint = Hint("add a column with their number, or give ", answer, " if there is one")
            raise refuse("ambiguous", message, column.at, hint)


def _beside_several_gains(powers: Sequence[Column], table: Surroundings) -> Iterator[Doubt]:
    """Several gains are alternatives, unless the header or the row says that the antennas are used together."""
    why = "feeds several antennas, and no directional gain is given"
    if sums := [each.place for each in powers if each.meaning.says("total", "several")]:
        yield Doubt(sums, [in_manner(Manner.SHARED), in_manner(Manner.AS_WRITTEN)], why)
    elif any(is_of_several_antennas(line.row.cells) for line in table.lines):
        others = (Manner.PER_CHAIN, Manner.AS_WRITTEN)
        options = [in_manner(each, Manner.IN_MIMO_ROWS, standing=Standing.POSSIBLE) for each in others]
        yield Doubt([each.place for each in powers], [in_manner(Manner.SHARED, Manner.IN_MIMO_ROWS), *options], why)
