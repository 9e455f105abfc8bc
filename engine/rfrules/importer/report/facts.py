"""Gather the inputs that a report states outside a calculation: in captions, in the product's table, in the text."""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.importer.cells import is_nothing, is_numeric
from rfrules.importer.layout.figures import Stated, in_text
from rfrules.importer.meanings.cell_values import with_unit
from rfrules.importer.meanings.looks import choice_in, metres_in
from rfrules.importer.meanings.meaning import NAMING, Kind, Meaning
from rfrules.importer.meanings.notes.interpreting import Firmness, Interpretation, Interpreter, last_words
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.report.calculation import Calculation, subject_of
from rfrules.importer.report.roles import Mention, Role, is_a_sum
from rfrules.importer.report.sentences import Sentence, Value
from rfrules.importer.report.tables import is_wider_than_a_band
from rfrules.importer.report.workings import Operand, Working
from rfrules.importer.words.headers import is_like, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of, terms_of_prose
from rfrules.units.registry import unit as unit_named

_DIPOLE = f"{unit_named('dBd').offset:g}"
_MOST_ROWS = 60
_CONSTANTS = {"4", "30", "377", "120", "10", "20", "2", "1000", "10000", "3.14", "3.142", "3.1415", "3.1416", "3.14159"}


class Basis(IntEnum):
    """How a report gives a fact, the plainest way first."""

    LABEL = 0
    SENTENCE = 1
    OPERAND = 2
    """It stands in a formula, with its unit."""
    BAND_NAME = 3
    GUESS = 4
    """Only its unit or its place in a formula speaks for it, or it stands in a recited rule."""


class Fact(NamedTuple):
    stated: Stated
    meanings: Sequence[Meaning]
    basis: Basis
    words: str
    """Those around it, for a reviewer to find it by."""
    is_recited: bool = False
    is_of_a_calculation: bool = False
    """Whether it is a cell of a table with results, and so more likely about that table's own rows."""

    @property
    def subject(self) -> str:
        return subject_of(self.meanings[0])

    def supplied(self, firmness: Firmness = Firmness.STATED) -> tuple[Stated, Interpretation]:
        return self.stated, Interpretation(self.meanings, firmness)


def facts_in(sentence: Sentence, mentions: Sequence[Mention], interpreter: Interpreter) -> Iterator[Fact]:
    """`mentions` are those of this sentence."""
    for place, mention in enumerate(mentions):
        value = mention.value
        yield from _of_operands(value.working, value, sentence, interpreter.vocabulary) if value.working else ()
        if mention.role is Role.POWER:
            yield _fact(_stated(value), [mention.meaning], Firmness.STATED, sentence)
        elif mention.role is Role.SECOND_FORM and (first := mentions[place - 1].meaning).input:
            yield _fact(_stated(value), [first], Firmness.STATED, sentence)
        elif is_like(value.unit, "Hz") and not _is_a_scope(value):
            is_a_width = "label" in terms_of(f"{last_words(value.name, 3)} {value.after[:12]}")
            band = Meaning().as_input(interpreter.vocabulary.band)
            yield from () if is_a_width else [_fact(_stated(value), [band], Firmness.STATED, sentence)]
        elif mention.role is Role.OTHER and is_like(value.unit, "m"):
            yield from _of_length(value, sentence, interpreter)
        elif is_like(value.unit, "m") and not mention.meaning.sure:  # if it is no result, it may be the distance
            yield from (each._replace(basis=Basis.GUESS) for each in _of_length(value, sentence, interpreter))
        elif mention.role is Role.OTHER and mention.meaning.kind is not Kind.IGNORE and not _is_a_scope(value):
            yield from _interpreted(_stated(value, mentions[place - 1].value if place else None), sentence, interpreter)
    for stated in in_text(sentence.text, sentence.paragraph.at) if not sentence.values else ():
        if not is_numeric(stated.value) and _is_short(stated) and not sentence.is_recited:
            yield from _interpreted(stated, sentence, interpreter)


def _is_short(stated: Stated) -> bool:
    return len(stated.name.split()) < 6 and len(stated.value.split()) < 5


def _stated(value: Value, before: Value | None = None) -> Stated:
    """A value without words of its own, as the second of a list, has those of the value before it."""
    name = value.name.strip(" ,:=(")
    if before and is_like(before.unit, value.unit) and not terms_of(name) - {"slash", "link"}:
        name = f"{before.name} {name}".strip(" ,:=(")
    after = re.split(r"[,;(]| and ", value.after)[0].strip(" .)")
    return Stated(name, value.text, value.at._replace(excerpt=""), value.is_labelled, after)


def _is_a_scope(value: Value) -> bool:
    """A bound on a frequency, or a range of them that is wider than any band."""
    if not is_like(value.unit, "Hz"):
        return False
    is_to_another = re.match(r" ?(?:to|and|-) ?$", value.after) or re.fullmatch(r" ?(?:to|-) ?", value.name)
    is_a_list = value.is_labelled and re.search(r"Hz(?:,| and)", value.text)
    return value.is_bound or (is_wider_than_a_band(value.text) and not is_a_list) or bool(is_to_another)


def _of_length(value: Value, sentence: Sentence, interpreter: Interpreter) -> Iterator[Fact]:
    """What a length is may show only in the whole sentence: "30 cm between the antenna and any person"."""
    stated, distance = _stated(value), interpreter.vocabulary.columns.get(interpreter.vocabulary.distance)
    found, beside = interpreter.interpret(stated), terms_of(f"{last_words(stated.name, 4)} {stated.after[:20]}")
    is_to_a_person = terms_of_prose(sentence.text) & {"person", "distance"} and not beside & {
        "label",
        "between",
        "reach",
    }
    if "between" in terms_of(stated.after[:30]) and "person" not in terms_of_prose(sentence.text):
        return
    if distance and is_to_a_person and not (found and found.firmness > Firmness.UNIT_ONLY):
        found = Interpretation([Meaning().as_input(distance)], Firmness.NAMED)
    elif distance and not found and not beside & {"label", "between", "reach"}:
        found = Interpretation([Meaning().as_input(distance)], Firmness.UNIT_ONLY)
    if found and not re.search(r"(?i)erp_? ?\{?$", value.name):
        is_a_range = re.search(r"\b(?:between|from) *$", value.name) or re.fullmatch(r" (?:to|and) ", value.name)
        is_a_scope = bool(is_a_range) or (
            value.is_upper_bound and metres_in(value.text) > min(map(metres_in, lexicon().usual_distances))
        )
        yield _fact(
            stated, found.meanings, found.firmness, sentence._replace(is_recited=sentence.is_recited or is_a_scope)
        )


def _interpreted(stated: Stated, sentence: Sentence, interpreter: Interpreter) -> Iterator[Fact]:
    """A gain in dBi needs no word to be what it is."""
    share = interpreter.vocabulary.columns.get(lexicon().roles.share)
    if (
        share
        and unit_in(stated.value) == "%"
        and terms_of(last_words(stated.name, 5)) & {"duty", "duty_factor", "averaged"}
    ):
        yield _fact(stated, [Meaning().as_input(share)], Firmness.STATED, sentence)
    elif (found := interpreter.interpret(stated)) and not _is_a_definition(stated, sentence):
        declared = found.meanings[0].input
        is_plain = declared and unit_in(stated.value).lower() == "dbi"
        if _names_something_else(stated, declared):
            return
        yield _fact(
            stated, found.meanings, max(found.firmness, Firmness.NAMED) if is_plain else found.firmness, sentence
        )


def _names_something_else(stated: Stated, declared: Input | None) -> bool:
    if declared and declared.choices:
        return not choice_in(stated.value, declared)
    terms = terms_of(last_words(stated.name, 10))
    is_an_uncertainty = "label" in terms and "±" in stated.value and not terms & {"tolerance", "tuneup"}
    return is_an_uncertainty or bool(declared and declared.is_band)  # a frequency has its unit


def _is_a_definition(stated: Stated, sentence: Sentence) -> bool:
    """The gain of a dipole, as in "0 dBd = 2.15 dBi" and "ERP = EIRP - 2.15 dB"."""
    return (_DIPOLE in sentence.text and stated.value.replace(" ", "").lstrip("-") in (f"{_DIPOLE}dB", "0dBd")) or (
        _DIPOLE in stated.value and bool(re.search(r"dBd|dipole|ERP", stated.name))
    )


def _fact(stated: Stated, meanings: Sequence[Meaning], firmness: Firmness, sentence: Sentence) -> Fact:
    basis = Basis.LABEL if stated.is_labelled else Basis.SENTENCE
    is_a_guess = sentence.is_recited or firmness is Firmness.UNIT_ONLY
    return Fact(
        stated,
        meanings,
        Basis.GUESS if is_a_guess else basis,
        _around(stated.value, sentence.text),
        sentence.is_recited,
    )


def _around(value: str, text: str) -> str:
    middle = max(text.find(value.split()[0]), 0)
    start, end = max(middle - 60, 0), middle + 45
    words = text[start:end].split()
    return " ".join(
        ["..."] * bool(start) + words[bool(start) : -1 if end < len(text) else None] + ["..."] * (end < len(text))
    )


def _of_operands(working: Working, result: Value, sentence: Sentence, vocabulary: Vocabulary) -> Iterator[Fact]:
    for operand in () if is_a_sum(working) else working.operands:
        at = result.at._replace(column=max(result.at.column - working.end + operand.start - 1, 1), excerpt="")
        for name, unit in _inputs_for(operand, working, result, vocabulary):
            if declared := vocabulary.columns.get(name):
                stated = Stated("", f"{operand.number} {unit}", at)
                basis = Basis.OPERAND if unit == operand.unit or operand.is_under_root else Basis.GUESS
                yield Fact(stated, [Meaning().as_input(declared)], basis, _around(operand.number, sentence.text))


def _inputs_for(operand: Operand, working: Working, result: Value, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    """By its unit, or else by its place in the usual formulas. Each comes with its unit."""
    roles, unit, is_first = lexicon().roles, operand.unit, operand is working.operands[0]
    is_in_decibels = all(each.before in ("", "+", "-") for each in working.operands)
    has_root = any(each.is_under_root for each in working.operands)
    if is_like(unit, "Hz"):
        yield vocabulary.band.name, unit
    elif is_like(unit, "m"):
        yield vocabulary.distance, unit
    elif unit.lower() in ("dbi", "dbd"):
        yield roles.gain, unit
    elif is_in_decibels and operand.number != _DIPOLE:
        yield (vocabulary.power, unit or "dBm") if is_first else (roles.gain, "dBi")
    elif is_like(unit, "W"):
        yield vocabulary.power, unit
    elif unit or (operand.number in _CONSTANTS and not operand.is_squared and not has_root):
        return
    elif operand.is_under_root and not is_like(result.unit, "V/m") and not is_like(result.unit, "m"):
        yield vocabulary.band.name, "GHz"
    elif operand.is_squared or operand.before == "/":
        yield vocabulary.distance, "mm" if has_root and not result.unit else "cm" if "cm" in result.unit else "m"
    else:
        is_in_watts = is_like(result.unit, "V/m") or result.unit.startswith("W")
        first = next((each for each in working.operands if each.number not in _CONSTANTS), None)
        yield (vocabulary.power, "W" if is_in_watts else "mW") if operand is first else (roles.gain, "linear")


def with_measuring_distances(
    facts: Sequence[Fact], sentences: Sequence[Sentence], vocabulary: Vocabulary
) -> Iterator[Fact]:
    """Where a field is measured, a distance of some metres is that of the measuring antenna."""
    needed = next((each.needs for each in vocabulary.columns.values() if each.measured_at), "")
    has_fields = needed and any(re.search(r"dB ?uV|\d ?V/m, ?d", each.text) for each in sentences)
    for fact in facts:
        is_far = fact.subject == vocabulary.distance and metres_in(fact.stated.value) >= metres_in(
            lexicon().chamber_from
        )
        terms = terms_of(fact.words) if is_far and needed else frozenset()
        if is_far and (has_fields or terms & {"measured", "test"}) and "person" not in terms:
            fact = fact._replace(meanings=[Meaning().as_input(vocabulary.columns[needed])])
        yield fact


def with_sole_distance(facts: Sequence[Fact], vocabulary: Vocabulary) -> list[Fact]:
    """The only length that a report states is its distance, unless its words name something else."""
    lengths = [
        each for each in facts if each.subject == vocabulary.distance and each.stated.name and not each.is_recited
    ]
    if len({metres_in(each.stated.value) for each in lengths}) != 1:
        return list(facts)
    is_plain = not terms_of(lengths[0].words) & {"label", "safe", "limit"}
    return [
        each._replace(basis=min(each.basis, Basis.SENTENCE)) if each is lengths[0] and is_plain else each
        for each in facts
    ]


def facts_of_table(calculation: Calculation) -> Iterator[Fact]:
    """Each cell of an input, under the name of its row."""
    table = calculation.table
    names = [each for each in calculation.columns if each.meaning.kind in NAMING]
    for column in (each for each in calculation.columns if each.meaning.input and each.meaning.input.is_number):
        for row, *_ in table.lines[:_MOST_ROWS]:
            if is_numeric(cell := row.cell(column.place)) and not is_nothing(cell):
                label = " ".join(" ".join(row.cell(each.place) for each in names).split())
                value = with_unit(" ".join(cell.split()), column.meaning.unit)
                stated = Stated(label, value, table.at(row.line, column.place))
                meaning = Meaning().with_terms(column.meaning.terms - {"numbered", "side"})
                assert column.meaning.input
                words = f"{column.header}: {label} {cell}"
                yield Fact(
                    stated,
                    [meaning.as_input(column.meaning.input)],
                    Basis.LABEL,
                    " ".join(words.split()),
                    is_of_a_calculation=calculation.has_results,
                )
