"""See to it that a group's pass holds wherever in their bands its members transmit.

Each aggregate takes the worst value of each band. That is enough for a test of the aggregate itself, but not for a
condition that wants the opposite, for a calculation with several aggregates, or for a formula over pairs.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations

from rfrules.editions.edition import Edition, Rule
from rfrules.editions.levels import PAIR
from rfrules.evaluation.bands.bounding import as_no_pass
from rfrules.evaluation.bands.ranges import Modes, Ranges
from rfrules.evaluation.bands.watchlist import sides_to_enclose
from rfrules.evaluation.decision import NO_RULE, Decision
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.results import Point
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.formula import Formula
from rfrules.language.lanes import Known, Mask, either, settle
from rfrules.language.syntax import Ref
from rfrules.notices import Code, Notice

_MOST_THAT_SWAY = 6
"""Each combination of them is evaluated."""
UNBOUNDED = Notice(
    Code.UNBOUNDED_BAND,
    "The group's formulas could not be bounded over the bands of its members, so it may do worse at other frequencies "
    "in them, and it does not pass. Give narrower bands, or each channel.",
)


def across_the_bands(
    members: Modes, at: Callable[[Mapping[str, Sequence[Frame]]], Point]
) -> tuple[Point, Sequence[Notice]]:
    """The group at its worst, with a warning if that is not known. `at` evaluates it on some frames of each member."""
    whole = at(_frames(members))
    has_band = any(len(mode) > 1 for modes in members.values() for mode in modes)
    if not (has_band and whole.decision.verdict.passes and whole.frame.edition.bounds_bands):
        return whole, ()
    swaying = [ref for ref in _steering(whole) if _can_sway(whole.frame, ref, members)]
    worst, is_bounded = whole, len(swaying) <= _MOST_THAT_SWAY and _holds_on_ranges(whole, members)
    for parts in _at_other_extremes(swaying[:_MOST_THAT_SWAY], members):
        if not (other := at(_frames(parts))).decision.verdict.passes:
            return other, ()
        worst = other if other.decision.rank > worst.decision.rank else worst
        is_bounded = is_bounded and _holds_on_ranges(other, parts)
    return (worst, ()) if is_bounded else (worst._replace(decision=as_no_pass(worst.decision)), [UNBOUNDED])


def wanted_beyond_their_worst(frame: Frame, rule: Rule) -> Iterator[tuple[Ref, Mask]]:
    """The aggregates of which a rule may want another value than the worst, each with the rows that got to it."""
    for formula, refs in _varying_aggregates(frame.edition, rule):
        if (rows := frame.reached(formula)) is not False:
            yield from ((ref, rows) for ref in refs)


@lru_cache(maxsize=1024)
def _varying_aggregates(edition: Edition, rule: Rule) -> list[tuple[Formula, list[Ref]]]:
    formulas = [*(condition.when for condition in rule.applies + rule.provided), *sides_to_enclose(edition, rule)]
    varying = [ref for ref in edition.terms if edition.band.symbol in edition.reach[ref.key]]
    return [(formula, [ref for ref in varying if ref.key in edition.needs(formula)]) for formula in formulas]


def _frames(members: Modes) -> dict[str, list[Frame]]:
    return {member: [frame for mode in modes for frame in mode] for member, modes in members.items()}


def rules_behind_a_pass(edition: Edition, decision: Decision) -> Iterator[tuple[Rule, Mask]]:
    """A group's pass stands while its rule passes and no overriding rule fails. Each comes with its rows."""
    has_no_rule = settle(decision.rule == NO_RULE)
    for place, rule in enumerate(edition.group.rules):
        yield rule, rule.overrides or either(has_no_rule, settle(decision.rule == place))


def _rules_behind(point: Point) -> list[Rule]:
    return [rule for rule, counts in rules_behind_a_pass(point.frame.edition, point.decision) if counts]


def _steering(point: Point) -> list[Ref]:
    edition = point.frame.edition
    refs = (ref for rule in _rules_behind(point) for ref, _ in wanted_beyond_their_worst(point.frame, rule))
    return [ref for ref in dict.fromkeys(refs) if edition.owners[ref.name] != PAIR]


def _mildest(ref: Ref, mode: Sequence[Frame]) -> list[Frame]:
    """The frames of one mode that are furthest from the value which the aggregate takes."""
    sign = AGGREGATES[ref.function].worst
    badness = {frame: (int(known.flaw), sign * float(known.value)) for frame in mode if (known := frame.get(ref.name))}
    least = min(badness.values())
    return [frame for frame in mode if badness[frame] == least or badness[frame][0] == least[0] != 0]


def _at_mildest(ref: Ref, members: Modes) -> Modes:
    return {member: [_mildest(ref, mode) for mode in modes] for member, modes in members.items()}


def _can_sway(group: Frame, ref: Ref, members: Modes) -> bool:
    """Whether the aggregate has another value where every mode is at its mildest."""
    mildest = _at_mildest(ref, members)
    if mildest == members:
        return False
    aggregate, terms = AGGREGATES[ref.function], list[Known]()
    for modes in mildest.values():
        values = [mode[0].get(ref.name) for mode in modes]
        terms.append(max(values, key=lambda known: (known.flaw, aggregate.worst * float(known.value))))
    return aggregate.combine([(term, True) for term in terms]) != group.get(ref.key)


def _at_other_extremes(refs: Sequence[Ref], members: Modes) -> Iterator[Modes]:
    """For each choice of these aggregates: every mode at those of its frames where they are mildest."""
    for chosen in (chosen for count in range(len(refs)) for chosen in combinations(refs, count + 1)):
        parts = members
        for ref in chosen:
            parts = _at_mildest(ref, parts)
        yield parts


def _holds_on_ranges(point: Point, members: Modes) -> bool:
    rules = (rule for rule in _rules_behind(point) if any(wanted_beyond_their_worst(point.frame, rule)))
    return all(map(Ranges(point.frame, members).keeps, rules))
