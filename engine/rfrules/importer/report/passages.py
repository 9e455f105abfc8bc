"""Gather the figures of a report's prose into passages, each about one transmitter, and lay each out as a table."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import dropwhile

from rfrules.errors import Position
from rfrules.importer.cells import Row, Sheet, brief
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.meaning import Kind, Meaning
from rfrules.importer.meanings.table_meanings import plain_columns
from rfrules.importer.report.calculation import NAMELESS, Calculation, Layout
from rfrules.importer.report.roles import Mention, Role
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.headers import is_like, known_unit
from rfrules.importer.words.terms import terms_of
from rfrules.units.numbers import SpellingError
from rfrules.units.values import read_value

_HEADER_LINE, _ROW_LINE = 1, 2
_MOST_FIGURES = 40


def passages_of(
    mentions: Sequence[Mention], breaks: Collection[int], in_tables: Collection[str]
) -> list[list[Mention]]:
    """`breaks` holds the lines of headings and tables, and `in_tables` the numbers that the tables print.

    A figure that repeats an earlier one, as a conclusion does, is left out.
    """
    passages: list[list[Mention]] = [[]]
    results: set[str] = set(in_tables)
    for mention in mentions:
        passage, number = passages[-1], mention.value.number.split()[0]
        if mention.role in (Role.OTHER, Role.SUM) or mention.meaning.kind is Kind.IGNORE:
            continue
        if passage and any(passage[-1].value.at.line < line <= mention.value.at.line for line in breaks):
            passages.append(passage := [])
        if mention.role is Role.OPERAND:
            if any(each.meaning.name == mention.meaning.name for each in passage) and not _is_finished(
                passage, mention
            ):
                continue
            mention = mention._replace(role=Role.POWER)
            passages += [passage := []] if _is_finished(passage, mention) else []
        is_repeated = mention.role is Role.RESULT and number in results and not mention.value.working
        if is_repeated and not _awaits_its_result(passage, mentions):
            continue
        starts_a_list = mention.role is Role.POWER and mention.value.is_labelled and _has_a_gain_near(mention, mentions)
        if starts_a_list and _is_finished(passage, mention):
            passages.append(passage := [])
        if mention.role is not Role.RESULT and any(_repeats(mention, each) for each in passage):
            continue
        if _starts_anew(mention, passage):
            passages.append(passage := [])
        is_for_a_frequency = any(is_like(each.unit, "Hz") and not each.is_bound for each in mention.sentence.values)
        if passage or mention.role in (Role.POWER, Role.RESULT) or (mention.role is Role.LIMIT and is_for_a_frequency):
            passage.append(mention)
        results |= {number} if mention.role is Role.RESULT else set()
    return [each for each in passages if each]


def _awaits_its_result(passage: Sequence[Mention], mentions: Sequence[Mention]) -> bool:
    """A conclusion may repeat a power too. One that states a gain beside it is a calculation."""
    has_result = any(each.role is Role.RESULT for each in passage)
    return bool(passage) and not has_result and _has_a_gain_near(passage[0], mentions)


def _has_a_gain_near(power: Mention, mentions: Sequence[Mention]) -> bool:
    lines = range(power.value.at.line - 1, power.value.at.line + 3)
    return any(each.value.at.line in lines and each.value.unit.lower() in ("dbi", "dbd") for each in mentions)


def _repeats(mention: Mention, other: Mention) -> bool:
    is_same = mention.value.text.replace(" ", "") == other.value.text.replace(" ", "")
    is_alike = mention.meaning.name in ("", other.meaning.name, *other.meaning.figures)
    return is_same and (mention.role is Role.LIMIT) == (other.role is Role.LIMIT) and is_alike


def _starts_anew(mention: Mention, passage: Sequence[Mention]) -> bool:
    if mention.role is Role.LIMIT or mention.role is Role.SECOND_FORM:
        return False
    is_same_kind = any(
        (each.meaning, each.value.unit) == (mention.meaning, mention.value.unit)
        and each.value.is_calculated == mention.value.is_calculated
        for each in passage
    )
    is_same_kind = is_same_kind and not (
        mention.role is Role.POWER and mention.sentence is passage[-1].sentence and not _has_noun_of_its_own(mention)
    )
    bands = [band_named(each.value.name[-80:]) for each in (*passage, mention)]
    if bands[-1] and any(each not in (None, bands[-1]) for each in bands):
        return True
    is_after_the_end = mention.role is Role.POWER and _is_finished(passage, mention)
    return (
        is_same_kind or is_after_the_end or _parts_field_from_power(mention, passage) or len(passage) >= _MOST_FIGURES
    )


def _has_noun_of_its_own(mention: Mention) -> bool:
    return bool(
        terms_of(mention.value.name[-150:]) - {"link", "high", "max", "result"} or band_named(mention.value.name[-60:])
    )


def _parts_field_from_power(mention: Mention, passage: Sequence[Mention]) -> bool:
    """A power that is declared need not be the one that a field strength gives. One that is calculated from it is."""
    powers = [each for each in passage if each.role is Role.POWER]
    if mention.role is not Role.POWER or not powers:
        return False
    if _is_a_field(mention):
        return not all(map(_is_a_field, powers))
    is_declared = mention.meaning.says("tuneup", "nominal", "tolerance") or "=" not in mention.value.name
    return (
        any(map(_is_a_field, powers))
        and not mention.value.is_calculated
        and is_declared
        and not _is_a_field(powers[-1])
    )


def _is_a_field(mention: Mention) -> bool:
    return bool(mention.meaning.input and mention.meaning.input.measured_at)


def _is_finished(passage: Sequence[Mention], following: Mention) -> bool:
    has_limit = any(
        each.role is Role.LIMIT and is_like(each.value.unit, "W") and each.sentence is not following.sentence
        for each in dropwhile(lambda own: own.role is not Role.POWER, passage)
    )
    return has_limit or any(each.role is Role.RESULT for each in passage)


def calculation_of(passage: Sequence[Mention], name: str) -> Calculation:
    layouts = [_layout(each) for each in _variants(passage)]
    columns = [each._replace(meaning=layouts[0].known[each.place]) for each in plain_columns(layouts[0].table)]
    last = passage[-1].sentence.paragraph.at
    return Calculation(layouts, columns, range(passage[0].value.at.line, last.line + last.length), name, True)


def _variants(passage: Sequence[Mention]) -> Iterator[Sequence[Mention]]:
    """The whole passage, and then what is left without its first powers."""
    yield passage
    yield from (passage[place:] for place, each in enumerate(passage) if place and each.role is Role.POWER)


def _layout(passage: Sequence[Mention]) -> Layout:
    at = passage[0].value.at
    places: dict[tuple[int | None, int], Position] = {(_HEADER_LINE, 0): at, (_ROW_LINE, 0): at}
    known = {0: Meaning(Kind.NAME)}
    for place, mention in enumerate(passage, start=1):
        places[_HEADER_LINE, place] = places[_ROW_LINE, place] = mention.value.at._replace(excerpt="")
        known[place] = _meaning_in(passage, place - 1)
    headers = ["Name", *(_header(each) for each in passage)]
    row = Row(_ROW_LINE, [NAMELESS, *(each.value.text for each in passage)])
    return Layout(Table(Sheet(at.file, iter(())), headers, _HEADER_LINE, [Line(row)], places=places), known)


def _header(mention: Mention) -> str:
    words = " ".join(mention.words.replace("(", " ").replace(")", " ").split()[-8:])
    name = mention.meaning.name or "".join(mention.meaning.figures[:1])
    return brief(words, 60) if terms_of(words) - {"link"} else name.replace("_", " ") or "value"


def _meaning_in(passage: Sequence[Mention], place: int) -> Meaning:
    """The second form of a power is surely a figure only if that is the highest power of its kind."""
    mention = passage[place]
    firsts = [each for each in passage[:place] if each.role is Role.POWER]
    if mention.role is Role.POWER:
        is_restated = any(each.meaning == mention.meaning for each in firsts) and not _is_in_decibels(mention)
        is_restated = is_restated and all(map(_is_in_decibels, firsts))
        return mention.meaning.as_kind(Kind.RESULT, [mention.meaning.name], True) if is_restated else mention.meaning
    if mention.role is not Role.SECOND_FORM or not firsts:
        return mention.meaning
    alike = [each for each in passage if each.role is Role.POWER and each.meaning.name == firsts[-1].meaning.name]
    is_highest = all(_watts(each) <= _watts(firsts[-1]) for each in alike)
    return mention.meaning.as_kind(Kind.RESULT, mention.meaning.figures, is_highest)


def _is_in_decibels(mention: Mention) -> bool:
    unit = known_unit(mention.value.unit)
    return bool(unit and unit.per_decade)


def _watts(mention: Mention) -> float:
    with suppress(SpellingError):
        if declared := mention.meaning.input:
            return read_value(mention.value.text, declared.unit, declared.form).amounts[0].value
    return 0.0
