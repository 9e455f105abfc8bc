"""Find the sums for simultaneous transmission that a report prints, and the transmitters that each is over."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from rfrules.auditing.audit import CLOSE
from rfrules.errors import Position
from rfrules.files.tree import Text, text_at
from rfrules.importer.cells import Row, is_figure, letters
from rfrules.importer.meanings.cell_values import with_unit
from rfrules.importer.meanings.entries import plain_text
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.report.contents import Contents
from rfrules.importer.report.wording import wording, words_of
from rfrules.importer.words.headers import is_like, read_header, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of
from rfrules.units.numbers import SpellingError, decimal_mark, half_unit
from rfrules.units.registry import unit
from rfrules.units.spelling import Amount, agrees, deviation
from rfrules.units.values import read_value

_MOST_SUMS, _MOST_MEMBERS, _MOST_CANDIDATES = 40, 4, 14
_OF_SUMS = {"sum_row", "total", "together"}


class Member(NamedTuple):
    """A transmitter that may be in a sum."""

    name: str
    terms: Mapping[str, float]
    """The right value of each figure that can be summed."""
    printed: Mapping[str, bool]
    """The numbers that the report prints for it, each with whether it is right."""
    shares: Collection[str] = ()
    """Those of them that are its share of some limit."""


class PrintedSum(NamedTuple):
    text: Text
    terms: Sequence[str] = ()
    """The numbers that it adds, where the report shows them."""
    limits: Sequence[str] = ()
    """The numbers that those are divided by."""
    words: str = ""
    """Those before it, which may name its transmitters."""


class CheckedSum(NamedTuple):
    text: Text
    figure: str = ""
    """Empty if it cannot be told what it is over."""
    members: Sequence[str] = ()
    is_sure: bool = False
    by_its_terms: float | None = None


def printed_sums(contents: Contents) -> list[PrintedSum]:
    file, found = contents.document.file, []
    for mention in contents.sums:
        value = mention.value
        operands = value.working.operands if value.working else ()
        terms = [each.number + "%" * (each.unit == "%") for each in operands if each.before in ("", "+")]
        limits = [each.number for each in operands if each.before == "/"]
        found.append(
            PrintedSum(text_at(value.text, value.at._replace(excerpt="")), terms, limits, mention.sentence.text)
        )
    grids = [each for each in contents.document.blocks if isinstance(each, list)]
    for table in (each for each in contents.tables if not each.places):
        grids.append([Row(0, list(table.headers)), *(line.row for line in table.lines), *table.totals])
    found += [each for rows in grids for each in _in_rows(rows, file)]
    distinct: dict[str, PrintedSum] = {}
    for each in sorted(found, key=lambda each: not each.terms):
        distinct.setdefault(each.text.split()[0], each)
    return sorted(distinct.values(), key=lambda each: each.text.at[1:3])[:_MOST_SUMS]


def _in_rows(rows: Sequence[Row], file: str) -> Iterator[PrintedSum]:
    """Under a header that names a sum, or alone in a row that starts with such a word."""
    headers: dict[int, str] = {}
    above: dict[int, list[str]] = {}
    for row in rows:
        figures = {place: cell for place, cell in enumerate(row.cells) if is_figure(cell) and len(cell) > 1}
        if not any(map(is_figure, row.cells)):
            headers |= {place: f"{headers.get(place, '')} {cell}"[-150:] for place, cell in enumerate(row.cells)}
        is_a_total = bool(row.filled) and _names_a_sum(row.filled[0]) and len(set(figures.values())) < 3
        for place, cell in figures.items():
            header = headers.get(place, "")
            if (is_a_total and cell == next(iter(figures.values()))) or _names_a_sum(header):
                others = [own for at, own in figures.items() if at < place and not is_a_total]
                others += above.get(place, []) if is_a_total and _adds_up(above.get(place, []), cell) else []
                at = Position(file, row.line, place + 1, cell=f"{letters(place)}{row.line}")
                text = text_at(with_unit(cell.strip(), "%" * ("%" in read_header(header).units)), at)
                yield PrintedSum(text, others, words=row.filled[0] if is_a_total else "")
                break
        for place, cell in figures.items():
            above.setdefault(place, []).append(cell)


def _adds_up(terms: Sequence[str], total: str) -> bool:
    amounts, printed = [each for each in map(_amount, terms[:_MOST_CANDIDATES]) if each], _amount(total)
    return printed is not None and deviation(printed, sum(each.value for each in amounts)) <= CLOSE


def _names_a_sum(words: str) -> bool:
    terms = terms_of(words[:200])
    is_of_ratios = terms & {"ratio", "result", "mpe"} or not terms & {
        "power",
        "eirp",
        "erp",
        "gain",
        "several",
        "limit",
    }
    is_in_another_unit = set(read_header(words).units) - {"%"}
    return bool(terms & _OF_SUMS and is_of_ratios and not is_in_another_unit)


def checked_sum(printed: PrintedSum, members: Sequence[Member]) -> CheckedSum:
    """A sum can be called wrong only if its terms show what it is over."""
    if not (amount := _amount(printed.text)):
        return CheckedSum(printed.text)
    if is_like(unit_in(printed.text), "V/m") or is_like(unit_in(printed.text), "W"):
        return CheckedSum(printed.text)
    named = _members_by_terms(printed.terms, members)
    sums = {name: sum(each.terms[name] for each in named) for name in _shared(named)}
    if sums:
        name = min(sums, key=lambda each: deviation(amount, sums[each]))
        is_sure = _is_a_slip(amount, printed.terms, named, name)
        return CheckedSum(
            text_at(str(amount), printed.text.at),
            wording().sums[name],
            [each.name for each in named],
            is_sure,
            _by_its_terms(printed, named),
        )
    listed = [each for each in members if f" {words_of(each.name)} " in f" {words_of(printed.words)} "]
    is_of_all = _number_after_all(printed.words) == str(len(members))
    listed = list(members) if is_of_all else listed
    if (is_of_all or printed.words.count("+") + 1 == len(listed)) and len(shared := _shared(listed)) == 1:
        are_right = all(all(each.printed.values()) for each in listed)
        figure = wording().sums[shared[0]]
        return CheckedSum(text_at(str(amount), printed.text.at), figure, [each.name for each in listed], are_right)
    for group in (listed, *_groups(members)):
        for name in _shared(group):
            total = sum(each.terms[name] for each in group)
            is_near = len(group) in (len(members), len(listed)) and deviation(amount, total) <= CLOSE
            if is_near or (agrees(amount, total) and len(amount.number.lstrip("0.")) > 1):
                return CheckedSum(
                    text_at(str(amount), printed.text.at), wording().sums[name], [each.name for each in group]
                )
    return CheckedSum(printed.text)


def _number_after_all(words: str) -> str:
    """As in "the total of all three radios"."""
    found = re.search(r"\ball (\w+) \w", words_of(words))
    return lexicon().numbers.get(found[1], found[1]) if found else ""


def is_over_one(printed: PrintedSum) -> bool:
    """For a sum of shares: its terms are shown, and one of them is under 1."""
    terms, amount = [each for each in map(_amount, printed.terms) if each], _amount(printed.text)
    is_of_shares = unit_in(printed.text) in ("", "%") and any(each.value < 1 for each in terms)
    return bool(is_of_shares and amount and amount.value > 1)


def _amount(text: str) -> Amount | None:
    with suppress(SpellingError):
        number = re.sub(r"(?<=\d) ?[A-DF-Za-df-z%].*", "", text.strip())
        return read_value(
            plain_text(number + " %" * ("%" in text), "", Marks(decimal_mark(number) or ".")), unit("")
        ).amounts[0]
    return None


def _shared(members: Sequence[Member]) -> list[str]:
    return [name for name in wording().sums if len(members) > 1 and all(name in each.terms for each in members)]


def _members_by_terms(terms: Sequence[str], members: Sequence[Member]) -> list[Member]:
    """Nothing, unless each term is a figure of another transmitter."""
    named: list[Member] = []
    for amount in map(_amount, terms):
        left = [each for each in members if each not in named]
        fitting = [each for each in left if amount and amount.number in each.printed]
        fitting += [each for each in left if amount and any(agrees(amount, own) for own in each.terms.values())]
        if not fitting:
            return []
        named.append(fitting[0])
    return named


def _by_its_terms(printed: PrintedSum, named: Sequence[Member]) -> float | None:
    terms, limits = ([own for each in texts if (own := _amount(each))] for texts in (printed.terms, printed.limits))
    if not limits and len(terms) == len(named):
        are_shares = all(term.number in member.shares for term, member in zip(terms, named, strict=True))
        return sum(each.value for each in terms) if are_shares else None
    if not len(terms) == len(limits) == len(named) or not all(each.value for each in limits):
        return None
    parts = list(zip(terms, limits, named, strict=True))
    are_right = all(
        member.printed.get(term.number) and member.printed.get(limit.number) for term, limit, member in parts
    )
    return sum(term.value / limit.value for term, limit, _ in parts) if are_right else None


def _is_a_slip(amount: Amount, terms: Sequence[str], named: Sequence[Member], figure: str) -> bool:
    """Whether its terms are this figure, or give it, and rounding cannot explain the difference."""
    amounts = [each for each in map(_amount, terms) if each]
    total = sum(each.terms[figure] for each in named)
    slack = amount.unit.to_base(half_unit(amount.number)) + sum(
        each.unit.to_base(half_unit(each.number)) for each in amounts if each.value < 1
    )
    pairs = list(zip(amounts, named, strict=True))
    has_wrong_term = any(not member.printed.get(term.number, True) for term, member in pairs)
    are_its_terms = any(
        agrees(term, member.terms[figure]) or deviation(term, member.terms[figure]) <= CLOSE for term, member in pairs
    )
    return abs(amount.value - total) > slack + CLOSE * total and (has_wrong_term or are_its_terms)


def _groups(members: Sequence[Member]) -> Iterator[Sequence[Member]]:
    """All of them, and then each few of those with the highest terms."""
    yield members
    highest = sorted(members, key=lambda each: -max(each.terms.values(), default=0))[:_MOST_CANDIDATES]
    for size in range(2, _MOST_MEMBERS + 1):
        yield from combinations(highest, size)
