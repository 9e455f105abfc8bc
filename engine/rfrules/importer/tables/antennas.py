"""Put a row's conducted powers and gains together: one power with its antennas, or chains."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.errors import refuse
from rfrules.files.tree import Node, map_at, seq_at, text_at
from rfrules.hints import Hint
from rfrules.importer.tables.choosing import by_words, worst_of
from rfrules.importer.tables.column_targets import ALL_CHAINS, AS_WRITTEN, PER_CHAIN, in_manner
from rfrules.importer.tables.columns import CHAINS, GAIN, POWER
from rfrules.importer.tables.entries import Entry
from rfrules.importer.tables.header_words import is_like
from rfrules.importer.tables.powers import Power, Ranking
from rfrules.importer.tables.questions import Choice, Column, Question, ask
from rfrules.importer.tables.remarks import Remarks
from rfrules.units.values import SLACK

DIRECTIONAL_GAIN = "directional_gain"
_FIRST = ("0", "1", "a", "main", "primary")


class Fed(NamedTuple):
    values: dict[str, Node]
    power: Power
    printed: list[tuple[str, Entry]]
    """Entries that turned out to be results, each with its figure."""


class Count(NamedTuple):
    column: Column
    number: int


def antenna_gains(entries: Sequence[Entry], remarks: Remarks) -> list[Entry]:
    """One for each antenna, with any further gain added to it."""
    further = [each for each in entries if each.says("extra") and not each.says("directional", "total")]
    own = [each for each in entries if each not in further]
    if further and not own and is_like(further[0].amount.unit.name, "dB"):
        message = f"column {further[0].column} adds to the gain of an antenna, which this row lacks"
        raise refuse(
            "missing-key", message, further[0].text.at, Hint("add that, or give ", further[0].column.flag("ignore"))
        )
    gains = [worst_of(each, remarks) for each in by_words(own or further, ("antenna", "gain", "g", "max"))]
    if not own or not further:
        return gains
    remarks.note(f"The gain in column {', '.join(str(each.column) for each in further)} is added to the antenna's.")
    factor = math.prod(worst_of(each, remarks).amount.value for each in by_words(further, ()))
    return [each if each.says("directional", "total") else each.times(factor) for each in gains]


def listed(gains: Sequence[Entry]) -> dict[str, Node]:
    """Several gains are alternative antennas."""
    if len(gains) > 1:
        return {GAIN: seq_at((each.text for each in gains), gains[0].text.at)}
    return {GAIN: gains[0].text} if gains else {}


def feed(powers: Sequence[Entry], gains: Sequence[Entry], ranking: Ranking, count: Count | None, is_mimo: bool) -> Fed:
    tags = list(dict.fromkeys(each.column.meaning.tag for each in powers if each.column.meaning.tag))
    rest = [each for each in powers if not each.column.meaning.tag]
    by_tag = {tag: [each for each in powers if each.column.meaning.tag == tag] for tag in tags}
    if (
        len(tags) == 1
        and tags[0] not in _FIRST
        and (unnumbered := [e for e in rest if not _is_sum(e) and ranking.rank(e) == ranking.rank(by_tag[tags[0]][0])])
    ):
        by_tag, rest = {"": unnumbered, **by_tag}, [each for each in rest if each not in unnumbered]
    if len(by_tag) < 2:
        own = [each for each in gains if each.column.meaning.tag in tags]
        alone = bool(own) and all(
            each.amount.value <= by_tag[tags[0]][0].amount.value * SLACK for each in rest if _is_sum(each)
        )
        return _single(ranking.choose(powers), own if alone else gains, count, is_mimo and not alone)
    chains = {tag: ranking.choose(entries) for tag, entries in by_tag.items()}
    lead = next(iter(chains.values()))
    if (
        len({(each.chosen.includes, each.chosen.spelled and each.chosen.spelled.tolerance) for each in chains.values()})
        > 1
    ):
        raise refuse(
            "conflict",
            "the powers of the chains differ in what they include",
            lead.chosen.text.at,
            "give each chain's maximum",
        )
    totals = [each for each in rest if _is_sum(each) and ranking.rank(each)[:3] <= ranking.rank(lead.chosen)[:3]]
    chosen = {tag: each.chosen for tag, each in chains.items()}
    if others := [each for each in rest if each not in totals]:
        lead, totals = ranking.choose(others), []
        chosen = _raised_to(lead.chosen, chosen, ranking)
    printed = [(POWER, each) for each in totals]
    return _chained(chosen, gains, lead._replace(restated=[]), printed)


def _is_sum(entry: Entry) -> bool:
    return entry.says("total", "shared") and not entry.says("per_chain")


def _raised_to(top: Entry, chains: dict[str, Entry], ranking: Ranking) -> dict[str, Entry]:
    """The chains at a maximum that stands beside them, for each or for all."""
    if not top.says("per_chain") and not _is_sum(top):
        raise ask(
            top.column, top.text, "may hold for each chain, or for all together", Question.of(_ways(top)), top.text.at
        )
    total = sum(each.amount.value for each in chains.values())
    shares = {tag: each.amount.value / total if _is_sum(top) else 1.0 for tag, each in chains.items()}
    for tag, each in chains.items():
        ranking.choose([top.times(shares[tag]), each])  # stops if the measured one is higher
    return {tag: top.times(max(share, chains[tag].amount.value / ranking.top(top))) for tag, share in shares.items()}


def _ways(power: Entry) -> list[Choice]:
    return [
        in_manner(power.column, PER_CHAIN, "each chain has this power"),
        in_manner(power.column, ALL_CHAINS, "the chains share it"),
    ]


def _single(power: Power, gains: Sequence[Entry], count: Count | None, is_mimo: bool) -> Fed:
    own, alone = power.chosen, Fed({POWER: power.chosen.text, **listed(gains)}, power, [])
    is_directional = any(each.says("directional", "total") for each in gains)
    antennas = [each for each in gains if not each.says("directional", "total")]
    number = count.number if count else len(antennas) if len(antennas) > 1 else 1
    if own.says("as_written") or number == 1:
        if own.says("per_chain") and not own.says("as_written") and not count and not own.column.meaning.forced:
            choices = [in_manner(own.column, AS_WRITTEN, "there is one chain")]
            raise ask(
                own.column, own.text, "is for each chain; add a column with their number", Question.of(choices, False)
            )
        return alone
    if count and not own.says("per_chain") and not _is_sum(own):
        doubt = f"may be the power of each of the chains in column {count.column}, or of all"
        raise ask(own.column, own.text, doubt, Question.of(_ways(own)), own.text.at)
    if not count and not own.says("per_chain", "shared"):
        if is_directional or not (is_mimo or own.says("total", "several")):
            return alone
        choices = [*_ways(own)[own.says("total") :], in_manner(own.column, AS_WRITTEN, "one antenna is used at a time")]
        raise ask(
            own.column,
            own.text,
            "feeds several antennas, and no directional gain is given",
            Question.of(choices),
            own.text.at,
        )
    if is_directional or not gains:
        total = own.times(number if own.says("per_chain") else 1)
        return Fed({POWER: total.text, **listed(gains)}, power._replace(restated=[]), [])
    tags = [each.column.meaning.tag for each in antennas]
    keys = tags if len(set(tags)) == number else [f"#{place}" for place in range(number)]
    each = own.times(1 if own.says("per_chain") else 1 / number)
    return _chained(dict.fromkeys(keys, each), gains, power._replace(restated=[]), [])


def _chained(chains: dict[str, Entry], gains: Sequence[Entry], lead: Power, printed: list[tuple[str, Entry]]) -> Fed:
    antennas = [each for each in gains if not each.says("directional", "total")]
    at = lead.chosen.text.at
    if gains and not antennas:  # the directional gain holds for the sum
        total = lead.chosen.with_value(sum(each.amount.value for each in chains.values()))
        return Fed({POWER: total.text, **listed(gains)}, lead, printed)
    matched = chains.keys() <= {each.column.meaning.tag for each in antennas}
    items = []
    for tag, power in chains.items():
        own = [each for each in antennas if not matched or each.column.meaning.tag in (tag, "")]
        gain = {GAIN: max(own, key=lambda each: each.amount.value).text} if own else {}
        items.append(map_at(((_key(key, power), value) for key, value in {POWER: power.text, **gain}.items()), at))
    printed += [(DIRECTIONAL_GAIN, each) for each in gains if each not in antennas]
    return Fed({CHAINS: seq_at(items, at)}, lead, printed)


def _key(name: str, entry: Entry) -> str:
    return text_at(name, entry.text.at)
