"""Where several columns of a row give one input, choose the one that counts, and check the others against it."""

import math
from collections.abc import Sequence

from rfrules.editions.edition import Input
from rfrules.errors import InputError, refuse
from rfrules.files.tree import text_at
from rfrules.hints import Hint
from rfrules.importer.tables.entries import Entry
from rfrules.importer.tables.header_words import read_header
from rfrules.importer.tables.remarks import Remarks
from rfrules.importer.tables.vocabulary import without_terms
from rfrules.units.precision import at_most
from rfrules.units.spelling import Form, reconcile
from rfrules.units.values import less_favourable, read_value

_KINDS = ("average", "low", "high", "channel")
"""Headers that differ in these name different figures, which need not agree."""


def conflict(entry: Entry, other: Entry, relation: str) -> InputError:
    message = f"{entry.text} in column {entry.column} {relation} column {other.column}, {other.text}"
    hint = Hint("correct one, or leave one out with ", other.column.flag("ignore"), " or ", entry.column.flag("ignore"))
    return refuse("conflict", message, entry.text.at, hint)


def spread_of(entry: Entry, tolerance: Input | None) -> float:
    """The factor of the tolerance that the entry's own cell spells out."""
    spread = entry.spelled and entry.spelled.tolerance
    return read_value(spread, tolerance.unit, tolerance.form).amounts[0].value if spread and tolerance else 1.0


def by_words(entries: Sequence[Entry], same: Sequence[str]) -> list[list[Entry]]:
    """The entries whose headers differ only in their units and in the terms `same`."""
    found: dict[str, list[Entry]] = {}
    for entry in entries:
        found.setdefault(without_terms(read_header(entry.column.header).words, same), []).append(entry)
    return list(found.values())


def worst_of(entries: Sequence[Entry], remarks: Remarks | None, tolerance: Input | None = None) -> Entry:
    """Of several spellings of one value, the one that the others were rounded from, or else the least favourable."""
    chosen, *others = entries
    declared = chosen.column.meaning.input
    assert declared
    for other in others:
        if not (chosen.spelled and other.spelled):
            if chosen.text.lower() != other.text.lower():
                raise conflict(other, chosen, "does not agree with")
            continue
        tops = [each.times(spread_of(each, tolerance)).amount for each in (chosen, other)]
        if (declared.leaning is None and not reconcile(tops[0], tops[1])) or chosen.spelled.at != other.spelled.at:
            raise conflict(other, chosen, "does not agree with")
        counts, is_near = less_favourable(tops[0], tops[1], bool(declared.leaning))
        said = f"Columns {chosen.column} and {other.column} do not agree, and the less favourable counts"
        is_another = chosen.says(*_KINDS) or other.says(*_KINDS)
        chosen = chosen if counts is tops[0] else other
        if not is_near and remarks and not (is_another and tops[0].unit == tops[1].unit):
            remarks.at_cell(said, chosen.text.at)
    return chosen


def choose(declared: Input, entries: Sequence[Entry], remarks: Remarks | None) -> Entry:
    """For any input but a power and a gain."""
    if len(entries) == 1:
        return entries[0]
    if declared.is_band:
        return _band(entries)
    if (
        remarks
        and declared.form is Form.FRACTION
        and len(parts := [each for each in entries if each.says("partial")]) == 1
    ):
        whole = worst_of([each for each in entries if each is not parts[0]], remarks)
        remarks.note(f"Columns {parts[0].column} and {whole.column} are multiplied.")
        return whole.times(parts[0].amount.value)
    if remarks and declared.form is Form.DECIBELS and len(losses := by_words(entries, ())) > 1:
        if totals := [each for each in entries if each.says("total")]:
            return worst_of(totals, remarks)
        remarks.note(f"Columns {', '.join(str(each[0].column) for each in losses)} are added.")
        return entries[0].with_value(math.prod(worst_of(each, remarks).amount.value for each in losses))
    return worst_of(entries, None if declared.evidence else remarks)


def _band(entries: Sequence[Entry]) -> Entry:
    """Columns for the two ends make a band; of several frequencies, the band that holds the others counts."""
    spans = [(each.spelled.amounts[0], each.spelled.amounts[-1], [each]) for each in entries if each.spelled]
    lower, upper = ([each for each in entries if each.says(end)] for end in ("low", "high"))
    if len(lower) == len(upper) == 1 and lower != upper:
        spans.insert(0, (lower[0].amount, upper[0].amount, [lower[0], upper[0]]))
    low, high, used = max(spans, key=lambda span: abs(span[1].value - span[0].value))
    for start, end, (other, *_) in spans:
        inside = at_most(low.value, start.value) and at_most(end.value, high.value)
        if other not in used and not inside and not (start is end and low is high and reconcile(low, start)):
            raise conflict(other, used[0], "is not within")
    return used[0] if len(used) == 1 else used[0]._replace(text=text_at(f"{low} - {high}", used[0].text.at))
