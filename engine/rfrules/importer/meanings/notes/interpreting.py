"""Tell which input a stated value may give, and how plainly its words say so."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

from rfrules.importer.cells import is_numeric
from rfrules.importer.layout.figures import Stated
from rfrules.importer.meanings.candidates import Subject, in_each_unit, on_top
from rfrules.importer.meanings.looks import choice_in
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.meaning import NAMING, Column, Kind, Meaning
from rfrules.importer.meanings.ranking import HINT, NOUN, Evidence, Ranked, evidence_of, ranked
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import is_like, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of

NEAR_WORDS = 7
SEARCHED_LENGTH = 2000
"""So many characters at the start of a note are searched for a pattern."""
_OF_POWERS = {"power", "eirp", "erp", "more", "extra", "tuneup"}


class Firmness(IntEnum):
    """How plainly a note states an input."""

    UNIT_ONLY = 0
    NAMED = 1
    """A word for the input stands near the figure."""
    STATED = 2
    """As in "Gain: 3 dBi" and "The gain is 3 dBi"."""


class Interpretation(NamedTuple):
    meanings: Sequence[Meaning]
    """The likeliest first."""
    firmness: Firmness


class Interpreter(NamedTuple):
    company: Collection[str]
    marks: Marks
    vocabulary: Vocabulary

    def interpret(self, stated: Stated) -> Interpretation | None:
        """None if its words name something else, or only recite a rule."""
        name = stated.name[-150:] if stated.is_labelled else last_words(stated.name, NEAR_WORDS)
        before, around = _evidence(name, stated), _evidence(f"{stated.name[-110:]} {stated.after[:80]}", stated)
        if not is_numeric(stated.value):
            return self._as_choice(stated, before)
        if _is_recited(stated, before, around):
            return None
        is_linked = stated.is_labelled or "link" in terms_of(last_words(stated.name, 1))
        for evidence, firmness in (
            (before, Firmness.STATED if is_linked else Firmness.NAMED),
            (around, Firmness.NAMED),
        ):
            if best := self._best(stated, evidence):
                is_by_a_noun = best[0].weight >= NOUN or stated.is_labelled
                return self._as_named(stated, best, evidence, around, firmness if is_by_a_noun else Firmness.NAMED)
        return self._by_its_unit(stated, around if unit_in(stated.value) else before)

    def _best(self, stated: Stated, evidence: Evidence) -> list[Ranked]:
        """In a sentence, a label counts only right beside the figure, as in "a height of 12 mm"."""
        beside = f"{last_words(stated.name, 3)} {' '.join(stated.after.split()[:1])}"
        barred = NAMING if stated.is_labelled or terms_of(beside) & {"label", "other_signal"} else (*NAMING, Kind.LABEL)
        found = [each for each in ranked(evidence, self.vocabulary, self.company) if each.meaning.kind not in barred]
        if not stated.is_labelled and evidence.terms & {"distance", "person"} and Kind.LABEL in barred:
            # "The limit is met at a safe distance of 20 cm" gives the distance, whatever else its words name.
            found = [each for each in found if each.meaning.name == self.vocabulary.distance] or found
        return [each for each in found if each.weight == found[0].weight > HINT]

    def _as_named(
        self, stated: Stated, best: Sequence[Ranked], evidence: Evidence, around: Evidence, firmness: Firmness
    ) -> Interpretation | None:
        named = [meaning for _, meaning in best if meaning.input or meaning.kind is Kind.COUNT]
        if not named and best[0].meaning.kind is not Kind.LABEL and not stated.is_labelled:
            return self._by_its_unit(stated, around) if is_like(evidence.unit, "dB") else None
        if not named or not (evidence.unit or stated.is_labelled or named[0].says("gain", "count")):
            return None
        subject = self._subject(stated, evidence)
        meanings = [replace(own, side="", tag="") for each in named for _, own in in_each_unit(subject, each)]
        if _is_counted_already(meanings[0], around) or not (stated.is_labelled or subject.can_be(meanings[0])):
            return None
        return Interpretation(meanings, firmness)

    def _by_its_unit(self, stated: Stated, around: Evidence) -> Interpretation | None:
        if not unit_in(stated.value) and not stated.is_labelled:
            return None
        if around.terms & {"label", "between", "reach", "other_signal"} and not around.terms & {
            "distance",
            "person",
            *_OF_POWERS,
        }:
            return None  # its words name something else
        spelled, is_about_power = replace(around.spelled, side="", tag=""), bool(around.terms & _OF_POWERS)
        if is_like(around.unit, "dB") or (around.unit == "%" and "more" in around.terms):
            return Interpretation([on_top(spelled)], Firmness.NAMED if is_about_power else Firmness.UNIT_ONLY)
        subject = self._subject(stated, around)
        found = ranked(around._replace(spelled=spelled, terms=frozenset()), self.vocabulary)
        inputs = [meaning for _, meaning in found if meaning.input and subject.can_be(meaning)]
        return Interpretation(inputs[:1], Firmness.UNIT_ONLY) if inputs and around.unit not in ("", "%") else None

    def _as_choice(self, stated: Stated, evidence: Evidence) -> Interpretation | None:
        """A reflection that cannot be read is still taken, and then refused, since leaving it out could flatter."""
        for _, meaning in ranked(evidence, self.vocabulary)[:1]:
            if meaning.input and (choice_in(stated.value, meaning.input) or meaning.name in lexicon().choices):
                return Interpretation([meaning], Firmness.STATED)
        return None

    def _subject(self, stated: Stated, evidence: Evidence) -> Subject:
        column = Column(0, "", "", "", stated.at, Meaning(), stated.value)
        return Subject(column, evidence, self.company, self.marks, self.vocabulary)


def last_words(text: str, count: int) -> str:
    return " ".join(text.split()[-count:])


def _evidence(words: str, stated: Stated) -> Evidence:
    """A value's own unit counts, whatever units stand among the words."""
    evidence, unit = evidence_of(words, [stated.value]), unit_in(stated.value)
    if not unit:
        return evidence
    is_a_ratio = is_like(unit, "s") and "/" in stated.value
    return evidence._replace(unit="" if is_a_ratio else unit, spelled=replace(evidence.spelled, unit=""))


def _is_recited(stated: Stated, before: Evidence, around: Evidence) -> bool:
    """A rule that is recited, as in "for distances up to 50 mm", states nothing about the device."""
    unit, just_before = unit_in(stated.value), terms_of(last_words(stated.name, 3))
    is_bound = not stated.is_labelled and (stated.value[0] in "<≤≦" or "rule" in just_before)
    if is_like(unit, "m"):
        is_bound = is_bound or (not stated.is_labelled and "up_to" in just_before)
        return is_bound and bool(around.terms & {"limit", "exclusion", "sar", "result"})
    follows_a_limit = before.terms & {"limit", "allowed", "exclusion"} and not before.terms & {"tuneup", "gain"}
    is_a_limit = terms_of(" ".join(stated.after.split()[:2])) & {"limit", "exclusion"}
    is_a_condition = "if" in around.terms and around.terms & {"exclusion", "limit"}
    if follows_a_limit or is_a_limit or is_a_condition:
        return True
    # "The power is below 2 W" is about the device, unless the rest of its clause is that of a rule.
    lead = terms_of(" ".join(stated.name.split()[-20:-4]))
    is_of_a_rule = "rule" in lead or around.terms & {"limit", "exclusion", "sar", "if", "result", "evaluation"}
    return is_bound and (is_like(unit, "Hz") or (is_like(unit, "W") and bool(is_of_a_rule)))


def _is_counted_already(meaning: Meaning, around: Evidence) -> bool:
    """As in "The powers include a tolerance of 1 dB"."""
    has_default = bool(meaning.input and meaning.input.default is not None)
    return has_default and "contains" in around.terms and not around.terms & {"negation", "more"}
