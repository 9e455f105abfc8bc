"""Tell what each figure in a sentence is: a power, a result, a limit, a sum, or something else."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

from rfrules.importer.meanings.meaning import Kind, Meaning
from rfrules.importer.meanings.ranking import evidence_of, ranked
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.report.sentences import Sentence, Value
from rfrules.importer.report.wording import wording, words_of
from rfrules.importer.report.workings import Working
from rfrules.importer.words.headers import is_like, known_unit
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import phrases_in, terms_of, terms_of_prose
from rfrules.units.numbers import SpellingError
from rfrules.units.registry import unit
from rfrules.units.values import read_value

_OF_LIMITS = {"limit", "allowed", "exclusion"}
_OF_POWERS = {"power", "conducted", "p", "p_max", "tuneup", "with_tolerance", "eirp", "erp", "radiated"}
_OF_RESULTS = {"result", "value", "ratio", "density", "mpe", "sar", "evaluation", "e_field", "field", "h_field"}
_NOUNS = _OF_LIMITS | _OF_POWERS | _OF_RESULTS
_OF_OTHERS = {"other_signal", "setting", "margin", "gain", "loss", "tolerance", "duty", "duty_factor", "label"}
_OF_FACTORS = {"gain", "duty", "duty_factor", "transmit_time", "reflection", "efficiency", "label"}
_KEPT = {"max", "tuneup", "with_tolerance", "including", "tolerance", "nominal", "measured", "averaged", "average"}
_KEPT |= {"negation", "total", "per_chain", "peak", "occupational", "general", "limb", "g10", "at_antenna"}
"""The terms of a sentence that say more about its figure. All others may be about anything."""
_NEAR_WORDS = 18


class Role(Enum):
    POWER = auto()
    """Or a field strength that stands for one."""
    SECOND_FORM = auto()
    """The power before it in another unit."""
    OPERAND = auto()
    """The power that a sum of decibels starts from."""
    RESULT = auto()
    LIMIT = auto()
    SUM = auto()
    OTHER = auto()
    """It may be any other input."""


class Mention(NamedTuple):
    value: Value
    role: Role
    meaning: Meaning
    words: str
    """Those that name it."""
    sentence: Sentence


def mentions_in(sentence: Sentence, vocabulary: Vocabulary) -> Iterator[Mention]:
    earlier: list[Mention] = []
    for place, value in enumerate(sentence.values):
        following = sentence.values[place + 1] if place + 1 < len(sentence.values) else None
        if following and _is_a_limit_by_its_place(following, value) and not following.unit:
            value = _without_unit(value) if value.working and is_like(value.unit, "W") else value
        words = _naming(value, earlier)
        role, meaning = _Reader(value, words, earlier, following, vocabulary).read()
        if role is Role.POWER and vocabulary.power in vocabulary.columns and (first := _first_term(value)):
            power = Meaning().as_input(vocabulary.columns[vocabulary.power])
            yield Mention(first, Role.OPERAND, power, "", sentence)
        earlier.append(Mention(value, role, meaning, " ".join(words.split()).strip(" ,:=()[]"), sentence))
        yield earlier[-1]


def _without_unit(value: Value) -> Value:
    """A result that is compared with a pure number is one, whatever unit is written after it."""
    return value._replace(number=value.number.removesuffix(value.unit).strip(), unit="")


def _first_term(result: Value) -> Value | None:
    working = result.working
    if not working or any(each.before not in ("", "+", "-") for each in working.operands):
        return None
    first = working.operands[0]
    if not any(_is_decibels(each) for each in (result.unit, *(own.unit for own in working.operands))) or not is_like(
        first.unit or "W", "W"
    ):
        return None
    at = result.at._replace(column=max(result.at.column - working.end + first.start - 1, 1))
    return Value(first.number, first.unit or "dBm", "", "", at)


def _naming(value: Value, earlier: Sequence[Mention]) -> str:
    """Its own clause, and the clauses before that until one has a noun. A frequency or a distance may stand between."""
    name = value.name
    for other in reversed(earlier):
        is_only_a_condition = other.value.name.rstrip().endswith((" at", " for", "@")) and name.lstrip().startswith(
            (":", "(")
        )
        if (
            (_has_noun(name) and not is_only_a_condition)
            or other.role is not Role.OTHER
            or is_like(other.value.unit, value.unit)
        ):
            break
        name = f"{other.value.name} {name}"
    name = name.split("=")[0] if _has_noun(name.split("=")[0]) and value.is_calculated else name
    words = name.split()[-_NEAR_WORDS:]
    starts = [place + 1 for place, word in enumerate(words) if word[-1] == "," or wording().joints.fullmatch(word)]
    clauses = (" ".join(words[start:]) for start in reversed(starts))
    return next((each for each in clauses if _has_noun(each) and not _only_qualifies(each)), " ".join(words))


def _has_noun(words: str) -> bool:
    return bool(terms_of(words[-180:]) & (_NOUNS | {"gain", "total"}))


def _only_qualifies(clause: str) -> bool:
    """As "including tune-up tolerance, is" does."""
    return terms_of(clause) & _NOUNS <= {"tuneup"} and "tuneup" in terms_of(clause)


def _is_a_limit_by_its_place(value: Value, before: Value) -> bool:
    return bool(value.sign or wording().comparing.search(words_of(value.name))) and len(value.name.split()) < 16


def is_a_sum(working: Working | None) -> bool:
    """Of ratios, densities or fields, and not of decibels or powers."""
    if not working or not any(each.before == "+" for each in working.operands):
        return False
    is_of_powers = any(_is_decibels(each.unit) or each.number[0] == "-" for each in working.operands)
    return not is_of_powers and all(each.before in ("", "+", "/", "^") for each in working.operands)


def _is_converted(power: Value, other: Value) -> bool:
    """Whether the two are one power in two units."""
    with suppress(SpellingError):
        first, second = (read_value(each.text, unit("W")).amounts[0] for each in (power, other))
        return first.unit != second.unit and second.is_rounding_of(first.value)
    return False


def _is_decibels(spelled: str) -> bool:
    own = known_unit(spelled) if spelled else None
    return bool(own and own.per_decade)


class _Reader:
    def __init__(
        self, value: Value, words: str, earlier: Sequence[Mention], following: Value | None, vocabulary: Vocabulary
    ) -> None:
        self.value, self.words, self.following, self.vocabulary = value, words, following, vocabulary
        self.before = earlier[-1] if earlier else None
        alike = [each for each in earlier if is_like(each.value.unit, value.unit) and each.role is not Role.OTHER]
        self.alike = alike[-1] if alike else None
        """The last figure before it that has the same dimension."""
        self.just_after = terms_of(" ".join(re.split(r"[,(<]", value.after)[0].split()[:3]))
        self.terms = terms_of(words[-190:])

    def read(self) -> tuple[Role, Meaning]:
        value, own = self.value, self.value.unit
        if wording().rounding.search(
            words_of(f"{value.name[-30:]} {value.after[:12].partition(',')[0].partition(')')[0]}")
        ):
            return Role.OTHER, Meaning(Kind.IGNORE)
        if self.before and self._restates(self.before):
            return self._as_second_form(self.before)
        if self._is_limit():
            return Role.LIMIT, self._as_result({"limit"})
        if is_like(own, "W"):
            return self._as_power()
        if (is_like(own, "V/m") or is_like(own, "A/m")) and (_is_decibels(own) or "measured" in self.terms):
            return self._as_input("field_strength")
        if is_like(own, "m"):
            return self._as_distance()
        if own.lower() == "dbi" and {"gain", "allowed"} <= self.terms and re.search(r"[.,]\d{3}", value.number):
            return Role.RESULT, self._as_result({"max", "allowed", "gain"})  # nobody declares a gain to such digits
        if own in ("", "%"):
            return self._as_pure_number()
        if self._is_a_sum() and any(is_like(own, each) for each in ("W/m2", "W/kg", "V/m")):
            return Role.SUM, Meaning(Kind.RESULT)
        meaning = self._as_result({"result"})
        is_result = meaning.figures and "measured" not in self.terms and (value.is_calculated or _has_noun(self.words))
        return (Role.RESULT, meaning) if is_result and not is_like(own, "dBi") else (Role.OTHER, Meaning())

    def _is_a_sum(self) -> bool:
        before = self.value.at.excerpt[: self.value.at.column].rpartition(". ")[2]
        return is_a_sum(self.value.working) or (not self.value.working and bool(wording().sum.search(words_of(before))))

    def _restates(self, before: Mention) -> bool:
        between = wording().restating.sub("", words_of(self.value.name)).strip(" /")
        is_other_unit = is_like(before.value.unit, self.value.unit) and before.value.unit != self.value.unit
        is_converted = _is_converted(before.value, self.value) and not self.terms & _NOUNS - {"result"}
        return is_other_unit and (not between or is_converted) and not self.value.sign and not self.value.working

    def _as_second_form(self, first: Mention) -> tuple[Role, Meaning]:
        if first.role not in (Role.POWER, Role.SECOND_FORM):
            return first.role, first.meaning
        figures = [name for name in (first.meaning.name, *first.meaning.figures) if name in self.vocabulary.figures]
        return Role.SECOND_FORM, first.meaning.as_kind(Kind.RESULT, figures) if figures else Meaning(Kind.IGNORE)

    def _is_limit(self) -> bool:
        if is_like(self.value.unit, "m") or is_like(self.value.unit, "Hz") or self.value.unit.lower() in ("db", "dbi"):
            return False
        if self.alike and _is_a_limit_by_its_place(self.value, self.alike.value):
            return True
        nouns = [each.terms for each in phrases_in(words_of(self.words[-190:])) if each.terms & _NOUNS]
        is_allowed = "allowed" in self.terms and not self.terms & {"tolerance", "tuneup"}
        is_named = is_allowed or any("limit" in each for each in nouns) or (bool(nouns) and "exclusion" in nouns[-1])
        is_of_a_result = not self.value.unit and (self.value.working or self.terms & {"ratio", "value"})
        is_after = bool(self.just_after & _OF_LIMITS) and self.value.unit not in ("%", "") and not self.value.working
        return (is_named and not is_of_a_result and self.value.unit != "%") or (is_after and not nouns)

    def _as_result(self, terms: set[str]) -> Meaning:
        """The figures that the vocabulary gives for these terms and its unit."""
        evidence = evidence_of("", [self.value.text])
        spelled = Meaning().with_terms((self.terms & _KEPT - {"max", "total", "tuneup"}) | terms & {"limit", "ratio"})
        evidence = evidence._replace(terms=frozenset({*terms, "cells:numbers"}), spelled=spelled)
        found = (each.meaning for each in ranked(evidence, self.vocabulary) if each.meaning.kind is Kind.RESULT)
        is_fixed = self.value.unit in ("", "%") and "limit" in terms
        return Meaning(Kind.IGNORE) if is_fixed else next(found, Meaning(Kind.IGNORE))

    def _as_input(self, name: str) -> tuple[Role, Meaning]:
        if not (declared := self.vocabulary.columns.get(name)):
            return Role.OTHER, Meaning()
        qualifiers = self.terms | (self.just_after if not self.following else frozenset())
        return Role.POWER, Meaning().with_terms(qualifiers & _KEPT).as_input(declared)

    def _as_power(self) -> tuple[Role, Meaning]:
        operands = self.value.working.operands if self.value.working else ()
        if self.value.number.startswith(("±", "+/-")) or re.search(r"\d ?(?:[-~]|to) ?\d", self.value.number[:-1]):
            return Role.OTHER, Meaning()
        stretches = phrases_in(words_of(self.words[-190:]))
        nouns = [each.terms for each in stretches if each.terms & (_OF_POWERS | _OF_OTHERS - {"tolerance"})]
        terms = self.terms if nouns else self.just_after
        terms |= {"power"} if not terms & _OF_POWERS and not self.alike and self._is_a_radio_power() else set()
        if not nouns and not terms & _OF_POWERS and self.alike and self.alike.meaning.input:  # as in "from 5 W to 25 W"
            return Role.POWER, self.alike.meaning.with_terms(self.terms & _KEPT)
        if (nouns and nouns[-1] & {"other_signal", "label", "setting"}) or not (
            terms & _OF_POWERS
            or operands
            or (self.following and _is_converted(self.value, self.following) and not self.value.is_bound)
        ):
            return Role.OTHER, Meaning()
        is_only_pmax = terms & _OF_POWERS <= {"p_max", "power"} and "p_max" in terms
        is_of_a_rule = (
            is_only_pmax and terms_of_prose(self.value.at.excerpt) & _OF_LIMITS and not _is_decibels(self.value.unit)
        )
        if is_of_a_rule or ("other_signal" in terms and not terms & {"transmit", "conducted", "eirp", "erp"}):
            return Role.OTHER, Meaning(Kind.IGNORE)
        terms |= self.just_after & {"eirp", "erp"}
        radiated = [each for own in (*nouns, terms) for each in ("eirp", "erp") if each in own and len(own) < 3]
        has_gain = any(each.unit.lower() in ("dbi", "dbd") for each in operands)
        if radiated or terms & {"eirp", "erp", "radiated"} or has_gain:
            is_erp = radiated[-1:] == ["erp"] or ("erp" in terms and "eirp" not in terms)
            return self._as_input("erp" if is_erp else lexicon().roles.radiated)
        return self._as_input(self.vocabulary.power)

    def _is_a_radio_power(self) -> bool:
        """Without a noun, a level in dBm is one, and so are watts in a paragraph about a frequency or an antenna."""
        value = self.value
        if value.is_bound or value.is_labelled or self.terms & (_OF_LIMITS | _OF_OTHERS - {"gain", "tolerance"}):
            return False
        is_of_a_supply = re.search(r"\d ?(?:V|VDC|VAC|m?Ah?)\b", value.at.excerpt)
        return _is_decibels(value.unit) or bool(re.search(r"[MG]Hz|dB[id]", value.at.excerpt) and not is_of_a_supply)

    def _as_distance(self) -> tuple[Role, Meaning]:
        """A distance with decimals may be the one at which the limit is reached."""
        is_solved = self.value.is_calculated or bool(self.terms & {"safe", "limit"})
        if not self.value.is_calculated and not (
            is_solved and re.search(r"[1-9]\d*[.,]\d*[1-9]|[.,]\d*[1-9]\d*[1-9]", self.value.number)
        ):
            return Role.OTHER, Meaning()
        meaning = self._as_result({"safe", "distance"})
        return Role.RESULT, meaning.as_kind(Kind.RESULT, meaning.figures, self.value.is_calculated)

    def _as_pure_number(self) -> tuple[Role, Meaning]:
        value, operands = self.value, self.value.working.operands if self.value.working else ()
        if self.terms & _OF_FACTORS and not self.terms & _OF_RESULTS - {"value", "ratio"}:
            return Role.OTHER, Meaning()
        if re.search(r"\blog", value.name + (value.at.excerpt[: value.at.column][-80:] if value.working else "")):
            return Role.OTHER, Meaning(Kind.IGNORE)  # an exponent, or a level
        if value.number in lexicon().fixed_limits and not value.working:
            return Role.OTHER, Meaning(Kind.IGNORE)  # a threshold
        if self._is_a_sum():
            return Role.SUM, Meaning(Kind.RESULT)
        limit = self.following if self.following and _is_a_limit_by_its_place(self.following, value) else None
        is_against_threshold = limit and not limit.unit and limit.number.split(".")[0] in lexicon().fixed_limits[1:]
        if any(each.is_under_root for each in operands) or is_against_threshold or "√" in value.name:
            return Role.RESULT, self._as_result({"root", "power"})
        if "ratio" in self.terms or (value.unit == "%" and terms_of(value.after[:30]) & {"limit", "ratio"}):
            return Role.RESULT, self._as_result({"ratio"})
        is_result = value.is_calculated or limit or (self.terms & _OF_RESULTS and "." in value.number)
        return (Role.RESULT, self._as_result({"result"})) if is_result else (Role.OTHER, Meaning())
