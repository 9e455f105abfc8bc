"""The one list of what must be watched across a band. The proofs, the search and the bounds all read it from here.

It holds each rule's ratio and status, the best ratio of each contest, and each watched value.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rfrules.editions.edition import Edition, Rule
from rfrules.editions.levels import PAIR
from rfrules.evaluation.frame import Frame
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.formula import Formula
from rfrules.language.lanes import Mask, both, either, unless
from rfrules.language.syntax import OF_PAIR, parse
from rfrules.verdicts import Verdict


class Watched(NamedTuple):
    formula: Formula
    sign: int
    """1 where its highest value matters, and -1 where its lowest does. A condition counts as 0 or 1."""


@lru_cache(maxsize=64)
def contests(edition: Edition) -> dict[Verdict | None, list[Rule]]:
    """The sets of rules whose best ratio is reported: all of them, and those that give each verdict."""
    rules = edition.source.rules
    verdicts = dict.fromkeys([None, *(rule.verdict for rule in rules)])
    return {verdict: [rule for rule in rules if verdict in (None, rule.verdict)] for verdict in verdicts}


@lru_cache(maxsize=64)
def watched_values(edition: Edition) -> list[Watched]:
    """What groups and pairs take from a source, and the figures that every source reports."""
    found = {}
    for name, sign in _gathered(edition):
        if name not in edition.of_group and edition.band.symbol in edition.reach[name]:
            found[name, sign] = Watched(Formula(name, edition.band.origin.at, parse(name)), sign)
    for figure in edition.source.figures:
        if figure.value and edition.varies_in_band(figure.value):
            found.setdefault((figure.value.text, figure.sign), Watched(figure.value, figure.sign))
    return list(found.values())


def several_rules_change(first: Frame, second: Frame) -> Mask:
    """The rows in which rules change their status between two frames, and not all alike.

    While all that change have the same effect and go the same way, every verdict between the frames is that of one of
    the two. Otherwise, one rule can stop passing before the next one starts to.
    """
    changes: dict[object, Mask] = {}
    for rule in first.edition.source.rules:
        before, after = first.outcome(rule), second.outcome(rule)
        for is_rising, (old, new) in enumerate([(before, after), (after, before)]):
            rows = either(unless(old.passed, new.passed), unless(new.failed, old.failed))
            kind = is_rising, rule.verdict, rule.if_fails, rule.overrides
            changes[kind] = either(changes.get(kind, False), rows)
    one: Mask = False
    several: Mask = False
    for rows in changes.values():
        one, several = either(one, rows), either(several, both(one, rows))
    return several


def is_at_its_worst(edition: Edition, side: Formula, sign: int) -> bool:
    """Whether a side of a group's test is as bad as it can get over the bands, just as it is gathered.

    The sign is 1 for a value and -1 for a limit.
    """
    if edition.band.symbol not in edition.needs(side):
        return True
    if not side.alias:
        return False
    function, name = edition.refs[side.alias]
    if function in AGGREGATES:
        return AGGREGATES[function].worst == sign and edition.owners[name] != PAIR
    cases = edition.quantities[name].cases if not function and name in edition.quantities else ()
    formulas = [case.value for case in cases if case.value and not case.when]
    return (
        bool(cases) and len(formulas) == len(cases) and all(is_at_its_worst(edition, each, sign) for each in formulas)
    )


def sides_to_enclose(edition: Edition, rule: Rule) -> list[Formula]:
    sides = ((rule.test.value, 1), (rule.test.limit, -1)) if rule.test else ()
    return [side for side, sign in sides if not is_at_its_worst(edition, side, sign)]


def _gathered(edition: Edition) -> Iterator[tuple[str, int]]:
    """A pair may need either extreme of a value, and so may a test that calculates with an aggregate."""
    sides = (side for rule in edition.group.rules for side in sides_to_enclose(edition, rule))
    calculated_with = {key for side in sides for key in edition.needs(side)}
    for ref in edition.terms:
        worst = AGGREGATES[ref.function].worst
        yield ref.name, worst
        if ref.key in calculated_with:
            yield ref.name, -worst
    for ref in edition.refs.values():
        if ref.function in OF_PAIR:
            yield from ((ref.name, 1), (ref.name, -1))
