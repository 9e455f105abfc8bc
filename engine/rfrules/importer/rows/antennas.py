"""Put a row's conducted powers and gains together: one power with its antennas, or chains."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.errors import refuse
from rfrules.files.tree import Node, map_at, seq_at, text_at
from rfrules.hints import Hint
from rfrules.importer.meanings.doubts.chains import OF_ANY_GAIN
from rfrules.importer.meanings.entries import Entry
from rfrules.importer.meanings.meaning import Manner
from rfrules.importer.rows.choosing import by_words, combined, rounded, worst_of
from rfrules.importer.rows.powers import Excess, Power, Ranking
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.words.headers import is_like
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.values import SLACK

_FIRST = ("0", "1", "a", "main", "primary")


class Fed(NamedTuple):
    values: dict[str, Node]
    power: Power
    printed: Sequence[tuple[str, Entry]] = ()
    """Entries that turned out to be results, each with its figure."""


class Feed(NamedTuple):
    """What a row says of its antennas."""

    gains: Sequence[Entry]
    chain_count: int | None
    """The number of chains, if it is given."""
    is_mimo: bool
    ranking: Ranking

    @property
    def antennas(self) -> list[Entry]:
        return [each for each in self.gains if not _is_of_all(each)]


def antenna_gains(entries: Sequence[Entry], remarks: Remarks) -> list[Entry]:
    """One for each antenna, with any further gain added to it."""
    further = [each for each in entries if _is_further(each)]
    own = [each for each in entries if each not in further]
    if further and not own and is_like(further[0].amount.unit.name, "dB"):
        message = f"{further[0].column.title} adds to the gain of an antenna, which this row lacks"
        hint = Hint("add that, or give ", further[0].column.flag("ignore"))
        raise refuse("missing-key", message, further[0].text.at, hint)
    gains = [worst_of(each, remarks) for each in _by_antenna(own or further)]
    if not own or not further:
        return gains
    added = [worst_of(each, remarks) for each in by_words(further, ())]
    factor = math.prod(each.amount.value for each in added)
    return [each if _is_of_all(each) else combined(each.times(factor), [each, *added], "+", remarks) for each in gains]


def listed(gains: Sequence[Entry]) -> dict[str, Node]:
    """Several gains are alternative antennas."""
    if len(gains) > 1:
        return {lexicon().roles.gain: seq_at((each.text for each in gains), gains[0].text.at)}
    return {lexicon().roles.gain: gains[0].text} if gains else {}


def fed(powers: Sequence[Entry], feed: Feed) -> Fed:
    by_tag, rest = _by_chain(powers, feed.ranking)
    if len(by_tag) > 1:
        return _of_chains(by_tag, rest, feed)
    own_gains = [each for each in feed.gains if each.column.meaning.tag in by_tag]
    of_the_chain = [each.amount.value for entries in by_tag.values() for each in entries]
    if own_gains and all(each.amount.value <= of_the_chain[0] * SLACK for each in rest if _is_sum(each)):
        feed = feed._replace(gains=own_gains, is_mimo=False)  # the only chain in use has its own antenna
    return _of_one_power(feed.ranking.choose(powers), feed)


def _is_of_all(gain: Entry) -> bool:
    return gain.says("directional", "total")


def _is_further(gain: Entry) -> bool:
    return (gain.says("extra") and not _is_of_all(gain)) or Manner.ON_TOP in gain.column.meaning.manners


def _is_sum(power: Entry) -> bool:
    manners = power.column.meaning.manners
    return (power.says("total") or Manner.SHARED in manners) and Manner.PER_CHAIN not in manners


def _by_antenna(gains: Sequence[Entry]) -> list[list[Entry]]:
    """A stated gain is an antenna of its own."""
    of_columns = by_words([each for each in gains if not each.column.stated], OF_ANY_GAIN)
    return [*of_columns, *([each] for each in gains if each.column.stated)]


def _by_chain(powers: Sequence[Entry], ranking: Ranking) -> tuple[dict[str, list[Entry]], list[Entry]]:
    """The powers of each chain, and the others. Beside "Ant 2" alone, a plain power is that of the first."""
    by_tag: dict[str, list[Entry]] = {}
    for each in powers:
        by_tag.setdefault(each.column.meaning.tag, []).append(each)
    rest = by_tag.pop("", [])
    if len(by_tag) == 1 and not by_tag.keys() & set(_FIRST):
        level = ranking.level(next(iter(by_tag.values()))[0])
        if first := [each for each in rest if not each.says("total") and ranking.level(each) == level]:
            return {"": first, **by_tag}, [each for each in rest if each not in first]
    return by_tag, rest


def _of_chains(by_tag: dict[str, list[Entry]], rest: Sequence[Entry], feed: Feed) -> Fed:
    ranking = feed.ranking
    chains = {tag: ranking.choose(entries) for tag, entries in by_tag.items()}
    chosen, lead = {tag: each.chosen for tag, each in chains.items()}, next(iter(chains.values()))
    if len({(each.includes, each.spelled and each.spelled.tolerance) for each in chosen.values()}) > 1:
        message = "the powers of the chains differ in what they include"
        raise refuse("conflict", message, lead.chosen.text.at, "give each chain's maximum")
    total = sum(each.amount.value for each in chosen.values())
    totals = [
        each
        for each in rest
        if ranking.level(each) <= ranking.level(lead.chosen)
        and (each.says("total") or each.amount.is_rounding_of(total))
    ]
    if others := [each for each in rest if each not in totals]:
        lead, totals = ranking.choose(others)._replace(measured=None), []
        chosen = _raised_to(lead, chosen, ranking)
    name = lead.chosen.column.meaning.name
    return _chained(chosen, feed, lead._replace(restated=[]), [(name, each) for each in totals])


def _raised_to(most: Power, chains: dict[str, Entry], ranking: Ranking) -> dict[str, Entry]:
    """Scale the measured powers of the chains up to the declared maximum, which is for each or for all."""
    top, total = most.chosen, sum(each.amount.value for each in chains.values())
    raised = {}
    for tag, chain in chains.items():
        share = chain.amount.value / total if _is_sum(top) else 1.0
        if (factor := chain.amount.value / (most.top * share)) > SLACK:
            ranking.excesses.append(Excess(chain, top, factor))
        raised[tag] = top.times(share * (factor if 1 < factor <= SLACK else 1))
        if _is_sum(top):
            working = f"{top.amount} shared as {' : '.join(str(each.amount) for each in chains.values())}"
            ranking.remarks.calculated(f"From {top.column}", working, top.text.at)
    return raised


def _of_one_power(power: Power, feed: Feed) -> Fed:
    own, antennas = power.chosen, feed.antennas
    manners, name = own.column.meaning.manners, own.column.meaning.name
    number = feed.chain_count or max(len([each for each in antennas if not each.column.stated]), 1)
    is_divided = manners & {Manner.PER_CHAIN, Manner.SHARED} or (feed.chain_count and own.says("total"))
    is_other_row = Manner.IN_MIMO_ROWS in manners and not feed.is_mimo
    if Manner.AS_WRITTEN in manners or number == 1 or not is_divided or is_other_row:
        return Fed({name: own.text, **listed(feed.gains)}, power)
    is_for_each, remarks = Manner.PER_CHAIN in manners, feed.ranking.remarks
    power = power._replace(restated=[], measured=None)
    if len(antennas) < len(feed.gains) or not feed.gains:
        total = own.times(number if is_for_each else 1)
        if is_for_each:
            remarks.calculated(f"From {own.column}", f"{number} chains of {own.amount} = {rounded(total)}", own.text.at)
        return Fed({name: total.text, **listed(feed.gains)}, power)
    each = own.times(1 if is_for_each else 1 / number)
    if not is_for_each:
        remarks.calculated(f"From {own.column}", f"{own.amount} over {number} chains = {rounded(each)}", own.text.at)
    tags = [gain.column.meaning.tag for gain in antennas]
    keys = tags if len(set(tags)) == number else [f"#{place}" for place in range(number)]
    return _chained(dict.fromkeys(keys, each), feed, power, [])


def _chained(chains: dict[str, Entry], feed: Feed, lead: Power, printed: list[tuple[str, Entry]]) -> Fed:
    roles, antennas, at = lexicon().roles, feed.antennas, lead.chosen.text.at
    name, powers = lead.chosen.column.meaning.name, list(chains.values())
    if feed.gains and not antennas:  # the directional gain holds for the sum
        total = combined(
            lead.chosen.with_value(sum(each.amount.value for each in powers)), powers, "with", feed.ranking.remarks
        )
        return Fed({name: total.text, **listed(feed.gains)}, lead, printed)
    is_matched = chains.keys() <= {each.column.meaning.tag for each in antennas}
    items = []
    for tag, power in chains.items():
        own = [each for each in antennas if not is_matched or each.column.meaning.tag in (tag, "")]
        gain = {roles.gain: max(own, key=lambda each: each.amount.value).text} if own else {}
        items.append(
            map_at(((text_at(key, power.text.at), node) for key, node in {name: power.text, **gain}.items()), at)
        )
    printed += [(roles.gain_of_chains, each) for each in feed.gains if each not in antennas]
    return Fed({roles.chains: seq_at(items, at)}, lead, printed)
