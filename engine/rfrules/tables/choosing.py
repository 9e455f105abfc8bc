"""Where several columns of a row give one input, choose the one that counts, and check the others against it."""

from collections.abc import Mapping, Sequence

from rfrules.editions.model import Input
from rfrules.errors import InputError, refuse
from rfrules.hints import Hint
from rfrules.reading.tree import Node, seq_at, text_at
from rfrules.tables.entries import Entry
from rfrules.tables.headers import IGNORE, split_unit, words
from rfrules.units.precision import at_most
from rfrules.units.spelling import Amount, reconcile
from rfrules.units.values import read_value


def choose(
    declared: Input, entries: Sequence[Entry], tolerance: Input | None, spread: float
) -> tuple[Node, list[Entry]]:
    """The value, and the entries that it came from. `spread` is the factor that the row's tolerance column gives."""
    if len(entries) == 1:
        return entries[0].text, list(entries)
    if declared.many:
        same: dict[tuple[str, ...], list[Entry]] = {}
        for entry in entries:
            same.setdefault(words(split_unit(entry.column.header)[0]), []).append(entry)
        used = [_agreed(each) for each in same.values()]
        return used[0].text if len(used) == 1 else seq_at((each.text for each in used), used[0].text.at), used
    entries = [entry for entry in entries if entry.column.meaning.forced] or entries
    if declared.is_band:
        return _band(entries)

    def rank(entry: Entry) -> tuple[bool, ...]:
        spelled_out, averaged = (
            bool(entry.spelled and entry.spelled.tolerance),
            bool(entry.includes - {declared.tolerance}),
        )
        return declared.tolerance in entry.includes, spelled_out, entry.column.meaning.preferred, not averaged

    best = max(map(rank, entries))
    chosen = _agreed([entry for entry in entries if rank(entry) == best])
    for other in (
        entry for entry in entries if rank(entry) != best and chosen.includes - {declared.tolerance} <= entry.includes
    ):
        most = _top(chosen, tolerance) * (1 if best[0] or best[1] else spread)
        is_nominal = other.column.meaning.preferred and not any(rank(other)[:2])
        own = _top(other, tolerance) * (spread if is_nominal else 1)
        if not (
            at_most(own, most)
            or _amount(chosen).is_rounding_of(own)
            or _amount(other).is_rounding_of(most * _amount(other).value / own)
        ):
            raise conflict(other, chosen, "comes to more than the maximum in")
    return chosen.text, [chosen]


def conflict(entry: Entry, other: Entry, relation: str) -> InputError:
    message = f"{entry.text} in column {entry.column} {relation} column {other.column}, {other.text}"
    hint = Hint("correct one, or leave one out with ", entry.column.flag(IGNORE), " or ", other.column.flag(IGNORE))
    return refuse("conflict", message, entry.text.at, hint)


def factor(text: str, tolerance: Input) -> float:
    return read_value(text, tolerance.unit, tolerance.form).amounts[0].value


def _amount(entry: Entry) -> Amount:
    assert entry.spelled
    return entry.spelled.amounts[0]


def _top(entry: Entry, tolerance: Input | None) -> float:
    """The value with the tolerance that its own cell spells out."""
    spread = entry.spelled and entry.spelled.tolerance
    return _amount(entry).value * (factor(spread, tolerance) if spread and tolerance else 1)


def _agreed(entries: Sequence[Entry]) -> Entry:
    """The same figure in several units must agree; the one that the others were rounded from counts."""
    chosen = entries[0]
    for other in entries[1:]:
        if chosen.spelled and other.spelled and chosen.spelled[1:] == other.spelled[1:]:
            if agreed := reconcile(_amount(chosen), _amount(other)):
                chosen = chosen if agreed is _amount(chosen) else other
                continue
        elif chosen.text.lower() == other.text.lower():
            continue
        raise conflict(other, chosen, "does not agree with")
    return chosen


def _band(entries: Sequence[Entry]) -> tuple[Node, list[Entry]]:
    """Columns for the two ends make a band; of several frequencies, the band that holds the others counts."""
    ends: Mapping[str, list[Entry]] = {
        e: [each for each in entries if each.column.meaning.edge == e] for e in ("lower", "upper")
    }
    spans = [(each.spelled.amounts[0], each.spelled.amounts[-1], [each]) for each in entries if each.spelled]
    if len(ends["lower"]) == len(ends["upper"]) == 1:
        pair = [ends["lower"][0], ends["upper"][0]]
        spans.insert(0, (_amount(pair[0]), _amount(pair[1]), pair))
    low, high, used = max(spans, key=lambda span: abs(span[1].value - span[0].value))
    for start, end, (other, *_) in spans:
        inside = at_most(low.value, start.value) and at_most(end.value, high.value)
        if other not in used and not inside and not (start is end and low is high and reconcile(low, start)):
            raise conflict(other, used[0], "is not within")
    return used[0].text if len(used) == 1 else text_at(f"{low} - {high}", used[0].text.at), used
