"""Where several columns of a row give one input, choose the one that counts, and check the others against it."""

import math
from collections.abc import Sequence

from rfrules.editions.edition import Input
from rfrules.errors import InputError, refuse
from rfrules.files.tree import text_at
from rfrules.hints import Hint
from rfrules.importer.meanings.entries import Entry
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.words.headers import read_header
from rfrules.importer.words.terms import without_terms
from rfrules.units.precision import at_most
from rfrules.units.spelling import Form, reconcile
from rfrules.units.values import less_favourable, read_value

_KINDS = ("average", "low", "high", "channel")
"""Headers that differ in these name different figures, which need not agree."""


def conflict(entry: Entry, other: Entry, relation: str) -> InputError:
    message = f"{entry.text} in {entry.column.title} {relation} {other.column.title}, {other.text}"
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
    """For any input but a power and a gain. Beside a column, a stated value counts if it is the less favourable."""
    if len(entries) == 1:
        return entries[0]
    own, stated = ([each for each in entries if bool(each.column.stated) == which] for which in (False, True))
    if own and stated:
        chosen = choose(declared, own, remarks)
        return chosen if declared.leaning is None else worst_of([chosen, *stated], None)
    if declared.is_band:
        return _band(entries)
    parts = [each for each in entries if each.says("partial")]
    if remarks and declared.form is Form.FRACTION and len(parts) == 1:
        whole = worst_of([each for each in entries if each is not parts[0]], remarks)
        return combined(whole.times(parts[0].amount.value), [parts[0], whole], "·", remarks)
    if (
        remarks
        and declared.form is Form.DECIBELS
        and len(alike := by_words(entries, ("low", "high", "max"))) > 1
        and own
    ):
        if totals := [each for each in entries if each.says("total")]:
            return worst_of(totals, remarks)
        losses = [worst_of(each, remarks) for each in alike]
        return combined(losses[0].with_value(math.prod(each.amount.value for each in losses)), losses, "+", remarks)
    return worst_of(entries, None if declared.evidence or stated else remarks)


def combined(result: Entry, parts: Sequence[Entry], operator: str, remarks: Remarks) -> Entry:
    """The result, whose calculation is noted."""
    working = f" {operator} ".join(str(each.amount) for each in parts)
    columns = " and ".join(dict.fromkeys(str(each.column) for each in parts))
    remarks.calculated(f"From {columns}", f"{working} = {rounded(result)}", result.text.at)
    return result


def rounded(entry: Entry) -> str:
    return f"{float(entry.amount.number):.5g} {entry.amount.unit.name}".strip()


def _are_channels(entries: Sequence[Entry]) -> bool:
    """As under "Low", "Middle" and "High"."""
    return len(entries) > 2 and any(each.says("low") for each in entries) and any(each.says("high") for each in entries)


def _band(entries: Sequence[Entry]) -> Entry:
    """Columns for the two ends make a band; of several frequencies, the band that holds the others counts."""
    spans = [(each.spelled.amounts[0], each.spelled.amounts[-1], [each]) for each in entries if each.spelled]
    lower, upper = ([each for each in entries if each.says(end)] for end in ("low", "high"))
    if len(lower) == len(upper) == 1 and lower != upper:
        spans.insert(0, (lower[0].amount, upper[0].amount, [lower[0], upper[0]]))
    if all(each.column.stated for each in entries) or _are_channels(entries):
        edges = sorted((edge for *ends, _ in spans for edge in ends), key=lambda each: each.value)
        spans.insert(0, (edges[0], edges[-1], list(entries)))
    low, high, used = max(spans, key=lambda span: abs(span[1].value - span[0].value))
    for start, end, (other, *_) in spans:
        inside = at_most(low.value, start.value) and at_most(end.value, high.value)
        if other not in used and not inside and not (start is end and low is high and reconcile(low, start)):
            raise conflict(other, used[0], "is not within")
    return used[0] if len(used) == 1 else used[0]._replace(text=text_at(f"{low} - {high}", used[0].text.at))
