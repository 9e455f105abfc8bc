"""What the values in captions, notes and remarks may mean for the rows."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from rfrules.errors import InputError
from rfrules.importer.cells import brief, is_figure, is_numeric
from rfrules.importer.layout.figures import Stated, in_text, stated_in
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.candidates import Candidate, Subject, in_each_unit, on_top
from rfrules.importer.meanings.cell_values import with_unit
from rfrules.importer.meanings.entries import read_entry
from rfrules.importer.meanings.looks import choice_in
from rfrules.importer.meanings.manners import lessens
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Meaning, Standing
from rfrules.importer.meanings.prose import Firmness, implied_in
from rfrules.importer.meanings.ranking import BY_UNIT_ALONE, NOUN, Evidence, evidence_of, ranked
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.bands import band_named
from rfrules.importer.words.headers import is_like, read_header, suits, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of
from rfrules.units.spelling import Amount, Form

_NEAR_WORDS = 7
_MOST = 400


class Statement(NamedTuple):
    stated: Stated
    column: Column
    """With the meaning that it has if it counts."""
    firmness: Firmness
    others: Sequence[Candidate] = ()
    """Further meanings that its words allow."""


def statements_of(
    table: Table, columns: Sequence[Column], company: Collection[str], marks: Marks, vocabulary: Vocabulary
) -> list[Statement]:
    """Those that may give an input, in the order of the file. Their places follow those of the columns."""
    found: list[Statement] = []
    for stated, lines in islice(_all_stated(table, columns), _MOST):
        letter = stated.at.cell or f"line {stated.at.line}"
        earlier = sum(each.column.letter == letter for each in found)
        header = brief(
            stated.name if stated.is_labelled else f"{_near(stated.name)} ... {stated.after}".strip(" ."), 60
        )
        key = f"{letter}.{earlier + 1}" if earlier else letter
        column = Column(len(columns) + len(found), letter, header, key, stated.at, Meaning(), stated.value, lines)
        if statement := _statement(stated, column, company, marks, vocabulary):
            found.append(statement)
    found = _with_further_transmitters(found, table, columns)
    for stated, meaning, firmness in implied_in(table, columns, vocabulary):
        letter = stated.at.cell or f"line {stated.at.line}"
        key = f"{letter}.{count + 1}" if (count := sum(each.column.letter == letter for each in found)) else letter
        column = Column(
            len(columns) + len(found), letter, brief(stated.name, 60), key, stated.at, meaning, stated.value
        )
        found.append(Statement(stated, column, firmness))
    return found


def _with_further_transmitters(found: list[Statement], table: Table, columns: Sequence[Column]) -> list[Statement]:
    """A note with a power and a frequency or band of its own may describe a transmitter that has no row."""
    if not any(each.meaning.is_power or (each.meaning.input and each.meaning.input.excuses) for each in columns):
        return found
    for place, statement in enumerate(found):
        meaning, stated = statement.column.meaning, statement.stated
        if not meaning.is_power or statement.column.lines is not None:
            continue
        beside = [each.column for each in found if each.stated.at.line == stated.at.line and each is not statement]
        inputs = {each.meaning.name: each.stated for each in beside if unit_in(each.stated) and each.meaning.input}
        inputs = {
            name: value
            for name, value in inputs.items()
            if not any(e.meaning.is_power and e.meaning.name == name for e in beside)
        }
        band = next((each.meaning.name for each in columns if each.meaning.input and each.meaning.input.is_band), "")
        named = band_named(stated.name)
        is_elsewhere = not any(
            _is_within(line, columns, inputs.get(band) or str(named)) for line in table.lines[:_MOST]
        )
        if band and (band in inputs or named) and is_elsewhere and unit_in(stated.value):
            inputs = {band: str(named)} | inputs | {meaning.name: stated.value}
            column = statement.column._replace(meaning=meaning.as_kind(Kind.TRANSMITTER), inputs=tuple(inputs.items()))
            found[place] = Statement(stated, column, Firmness.UNIT_ONLY)
    return found


def _is_within(line: Line, columns: Sequence[Column], frequency: str) -> bool:
    """Whether the row is for just that frequency or band, so that the note is about the row."""
    for column in (each for each in columns if each.meaning.input and each.meaning.input.is_band):
        with suppress(InputError):
            own, stated = (
                read_entry(cell, column, column.at, Marks(".")).spelled
                for cell in (line.row.cell(column.place), frequency)
            )
            return bool(own and stated) and _overlap(own.amounts, stated.amounts)  # type: ignore[union-attr]
    return False


def _overlap(one: Sequence[Amount], other: Sequence[Amount]) -> bool:
    return one[0].value <= other[-1].value and other[0].value <= one[-1].value


def candidates_of(statement: Statement, rivals: Sequence[Statement], has_column: bool) -> list[Candidate]:
    """`rivals` are all statements of the same input. Beside a column or a firmer one, only the less favourable counts."""
    meaning, firmness = statement.column.meaning, statement.firmness
    counts, unused = Candidate(Standing.LIKELY, meaning), Candidate(Standing.LIKELY, meaning.as_kind(Kind.IGNORE))
    declared = meaning.input
    is_outranked = has_column or any(each.firmness > firmness for each in rivals)
    if is_outranked and (meaning.kind is Kind.COUNT or (declared and declared.leaning is None)):
        return [unused]
    if firmness is Firmness.UNIT_ONLY:
        return [unused, counts._replace(standing=Standing.REMOTE)]
    is_open_choice = bool(declared and declared.choices) and firmness is Firmness.NAMED
    if (
        meaning.kind is Kind.OFFSET
        or is_open_choice
        or (is_outranked and (firmness is Firmness.NAMED or meaning.is_power))
    ):
        return [unused, counts._replace(standing=Standing.POSSIBLE)]
    if is_outranked and declared and declared.form in (Form.FRACTION, Form.DECIBELS):
        return [unused, counts._replace(standing=Standing.POSSIBLE)]
    if firmness is Firmness.NAMED and declared and declared.default is not None and lessens(declared):
        return [counts, unused]
    return [counts, *statement.others]


def _all_stated(table: Table, columns: Sequence[Column]) -> Iterator[tuple[Stated, frozenset[int] | None]]:
    """Each with the rows that it is for, if it stands in them."""
    for note in table.notes[:_MOST]:
        yield from ((each, None) for each in stated_in(note) if not (note.is_listed and each.is_labelled))
    yield from _of_timings(table, columns)
    for column in columns:
        cells: dict[str, list[int]] = {}
        for line in table.lines if may_hold_remarks(column.meaning) else ():
            if not is_figure(cell := line.row.cell(column.place)) and unit_in(cell):
                cells.setdefault(cell, []).append(line.row.line)
        for cell, lines in cells.items():
            for stated in in_text(cell, table.at(lines[0], column.place)):
                if not is_like(unit_in(stated.value), "Hz") and not band_named(stated.value):
                    yield stated._replace(is_labelled=False), frozenset(lines)
        yield from _in_other_units(table, column, columns) if column.meaning.says("remark") else ()
        is_of_a_result = column.meaning.kind is Kind.RESULT or (column.meaning.input and column.meaning.input.excuses)
        if (
            column.meaning.at
            and is_of_a_result
            and not any(each.meaning.says("distance") and each.meaning.input for each in columns)
        ):
            yield Stated("distance", column.meaning.at, column.at), None


def _in_other_units(
    table: Table, remarks: Column, columns: Sequence[Column]
) -> Iterator[tuple[Stated, frozenset[int]]]:
    """A remark may give one row's value another unit, as "in dBW" does."""
    for line in table.lines[:_MOST]:
        remark = line.row.cell(remarks.place)
        for unit in read_header(remark).units if not unit_in(remark) else ():
            for column in (each for each in columns if each.meaning.input and suits(unit, each.meaning.input)):
                if is_figure(cell := line.row.cell(column.place)) and not unit_in(cell):
                    at = table.at(line.row.line, remarks.place)
                    yield Stated(column.meaning.name, f"{cell} {unit}", at, False), frozenset([line.row.line])


def _of_timings(table: Table, columns: Sequence[Column]) -> Iterator[tuple[Stated, frozenset[int]]]:
    """A time on the air and a period give a duty cycle, which may be higher than the printed one."""
    times = [next((each for each in columns if each.meaning.says(term)), None) for term in ("on_time", "period")]
    if times[0] and times[1] and any(each.meaning.name == lexicon().roles.share for each in columns):
        for line in table.lines[:_MOST]:
            cells = [with_unit(line.row.cell(each.place), each.meaning.unit) for each in times if each]
            at = table.at(line.row.line, times[0].place)
            yield Stated(lexicon().roles.share, " / ".join(cells), at), frozenset([line.row.line])


def may_hold_remarks(meaning: Meaning) -> bool:
    is_text = meaning.kind in (*NAMING, Kind.UNKNOWN, Kind.LABEL) or (meaning.kind is Kind.RESULT and not meaning.unit)
    return is_text and not meaning.forced


def _near(words: str) -> str:
    return " ".join(words.split()[-_NEAR_WORDS:])


def _statement(
    stated: Stated, column: Column, company: Collection[str], marks: Marks, vocabulary: Vocabulary
) -> Statement | None:
    is_linked = stated.is_labelled or "link" in terms_of("".join(stated.name.split()[-1:]))
    before = evidence_of(stated.name[-150:] if stated.is_labelled else _near(stated.name), [stated.value])
    around = evidence_of(f"{stated.name[-110:]} {stated.after[:80]}", [stated.value])
    if not is_numeric(stated.value):
        return _choice(stated, column, before, vocabulary)
    if _is_recited(stated, before, around):
        return None
    for evidence, firmness in ((before, Firmness.STATED if is_linked else Firmness.NAMED), (around, Firmness.NAMED)):
        if is_like(unit_in(stated.value), "s") and "/" in stated.value:
            evidence = evidence._replace(unit="")  # a ratio of two times
        elif unit_in(stated.value):
            evidence = evidence._replace(unit=unit_in(stated.value), spelled=replace(evidence.spelled, unit=""))
        found = [each for each in ranked(evidence, vocabulary, company) if each.meaning.kind not in NAMING]
        best = [each.meaning for each in found if each.weight == found[0].weight > BY_UNIT_ALONE + 1]
        inputs = [each for each in best if each.input or each.kind is Kind.COUNT]
        if best and not inputs and not stated.is_labelled and evidence.terms & {"distance", "person"}:
            inputs = [each.meaning for each in found if each.meaning.name == vocabulary.distance]
        if best and not inputs and (is_linked or evidence is not before or "label" in evidence.terms):
            if evidence.terms & {"power", "eirp", "erp"} and is_like(evidence.unit, "dB") and not stated.is_labelled:
                break
            return None  # its words name something else
        if inputs and (evidence.unit or stated.is_labelled or inputs[0].says("gain", "count")):
            subject = Subject(column, evidence, company, marks, vocabulary)
            first, *others = (each for meaning in inputs for each in in_each_unit(subject, meaning))
            if _is_counted_already(first.meaning, around) or (
                not stated.is_labelled and not subject.can_be(first.meaning)
            ):
                return None
            is_firm = found[0].weight >= NOUN or stated.is_labelled
            firmness = firmness if is_firm else Firmness.NAMED
            return Statement(stated, column._replace(meaning=replace(first.meaning, side="", tag="")), firmness, others)
    unit = unit_in(stated.value) or (before.spelled.unit if stated.is_labelled else "")
    spelled = replace(around.spelled, unit="" if unit_in(stated.value) else unit, side="", tag="")
    return _by_its_unit(
        Subject(column, around._replace(unit=unit, spelled=spelled), company, marks, vocabulary), stated
    )


def _is_recited(stated: Stated, before: Evidence, around: Evidence) -> bool:
    """A rule that is recited, as in "for distances up to 50 mm", states nothing about the device."""
    last_words = terms_of(" ".join(stated.name.split()[-2:]))
    is_bound = stated.value[0] in "<≤≦" or "rule" in last_words
    if is_like(unit_in(stated.value), "m"):
        is_bound = is_bound or "up_to" in last_words
        return is_bound and not stated.is_labelled and bool(around.terms & {"limit", "exclusion", "sar", "result"})
    is_limit = bool(before.terms & {"limit", "allowed", "exclusion"}) and not before.terms & {"tuneup", "gain"}
    follows = bool(terms_of(" ".join(stated.after.split()[:2])) & {"limit", "exclusion"})
    is_of_a_rule = is_like(unit_in(stated.value), "Hz") or is_like(unit_in(stated.value), "W")
    return is_limit or follows or (is_bound and not stated.is_labelled and is_of_a_rule)


def _is_counted_already(meaning: Meaning, around: Evidence) -> bool:
    """As in "The powers include a tolerance of 1 dB"."""
    has_default = bool(meaning.input and meaning.input.default is not None)
    return has_default and "including" in around.terms and not around.terms & {"negation", "more"} and _is_verb(around)


def _is_verb(around: Evidence) -> bool:
    return any(
        word.startswith(("incl", "inkl", "compris")) or not word.isascii() for word in around.header.words.split()
    )


def _by_its_unit(subject: Subject, stated: Stated) -> Statement | None:
    evidence, column = subject.evidence, subject.column
    spelled = evidence.spelled
    is_about_power = bool(evidence.terms & {"power", "eirp", "erp", "more", "extra", "tuneup"})
    if is_like(evidence.unit, "dB") or (evidence.unit == "%" and is_about_power and "more" in evidence.terms):
        firmness = Firmness.NAMED if is_about_power else Firmness.UNIT_ONLY
        return Statement(stated, column._replace(meaning=on_top(spelled)), firmness)
    found = ranked(evidence._replace(spelled=spelled, terms=frozenset()), subject.vocabulary)
    inputs = [each.meaning for each in found if each.meaning.input and subject.can_be(each.meaning)]
    if not evidence.unit or evidence.unit == "%" or not inputs:
        return None
    return Statement(stated, column._replace(meaning=inputs[0]), Firmness.UNIT_ONLY)


def _choice(stated: Stated, column: Column, evidence: Evidence, vocabulary: Vocabulary) -> Statement | None:
    for _, meaning in ranked(evidence, vocabulary)[:1]:
        if meaning.input and (choice_in(stated.value, meaning.input) or meaning.name in lexicon().choices):
            return Statement(stated, column._replace(meaning=meaning), Firmness.STATED)
    return None
