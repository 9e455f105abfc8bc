"""Find the figures in a report's sentences, each with the words around it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.errors import Position
from rfrules.files.tree import Text
from rfrules.importer.cells import is_figure
from rfrules.importer.layout.figures import FIGURE, with_tolerance_and_distance
from rfrules.importer.report.wording import wording, words_of
from rfrules.importer.report.workings import Working, is_symbolic, plain_mathematics, workings_in
from rfrules.importer.words.headers import is_like, read_header, value_unit, with_plain_units
from rfrules.importer.words.terms import terms_of

_LONGEST_PARAGRAPH = 5000
_END = re.compile(r"(?<!\b[Mm]ax)(?<!\b[Mm]in)(?<!\bAnt)(?<!\bFreq)(?<!\bNo)(?<!\.[A-Za-z])\. (?=[A-Z(\[])|[;。] ?")
_SIGNS = "<>≤≥≦≧= "
_COMPARED = re.compile(r"[ ,]*(?:which |that )?(?:is )?(?:[<≤≦]|less than|below|lower than|under)")
_IN_A_FORMULA = re.compile(r" ?(?:[*×·/^√]|x\b|[fR]\b)")
_BRACKETED_TOLERANCE = re.compile(r" ?\((?:tune[- ]?up )?tolerance:? ?((?:±|\+/-) ?[\d.]+ ?dB)\)", re.IGNORECASE)


class Value(NamedTuple):
    number: str
    """With its tolerance, or the distance of its measurement, and with the unit if that follows it."""
    unit: str
    """Its own, or the one that its name gives."""
    name: str
    """The words before it, from the value before or from the start of the sentence."""
    after: str
    at: Position
    """Its column counts the characters of the paragraph."""
    sign: str = ""
    """As the < of "< 5 mm"."""
    working: Working | None = None
    """The formula whose result it is."""

    @property
    def is_labelled(self) -> bool:
        return self.name.rstrip().endswith((":", "="))

    @property
    def is_calculated(self) -> bool:
        return bool(self.working) or is_symbolic(self.name)

    @property
    def is_bound(self) -> bool:
        return bool(self.sign or wording().bound.search(words_of(" ".join(self.name.split()[-4:]))))

    @property
    def is_upper_bound(self) -> bool:
        words = words_of(" ".join(self.name.split()[-5:]))
        is_negated = re.search(r"\b(?:no|not|never|nobody)\b.*(?:less|closer|within)", words_of(self.name[-70:]))
        return self.sign in ("<", "≤", "≦") or bool(wording().upper_bound.search(words) and not is_negated)

    @property
    def text(self) -> str:
        return f"{self.number} {self.unit}" if self.unit and self.unit not in self.number else self.number


class Sentence(NamedTuple):
    text: str
    paragraph: Text
    values: Sequence[Value]
    is_recited: bool
    """Whether it states a rule, and nothing about the device."""


def sentences_of(paragraph: Text) -> Iterator[Sentence]:
    text = with_plain_units(plain_mathematics(paragraph[:_LONGEST_PARAGRAPH]))
    text = _BRACKETED_TOLERANCE.sub(r" \1", text)
    ends = [*((each.start(), each.end()) for each in _END.finditer(text)), (len(text), len(text))]
    start = 0
    for end, following in ends:
        sentence = text[start:end]
        at = paragraph.at._replace(column=start + 1, excerpt=text)
        values = [] if _is_a_row_of_figures(sentence) else list(_values(sentence, at))
        yield Sentence(sentence, paragraph, values, _is_recited(sentence, values))
        start = following


def _is_a_row_of_figures(sentence: str) -> bool:
    """Such as a row of a table of limits that was not found as a table."""
    figures = [is_figure(each) for each in sentence.replace(" = ", " ").replace(": ", " ").split()]
    has_operators = re.search(r"[+*×·√]", sentence)
    return not has_operators and any(all(figures[place : place + 4]) for place in range(len(figures) - 3))


def _is_recited(sentence: str, values: Sequence[Value]) -> bool:
    has_bound = any(each.is_bound for each in values if each.unit) or re.search(r"≤|\bfrom [\d.]+ ?\w+ to \d", sentence)
    has_result = any(each.working for each in values)
    return bool(has_bound) and not has_result and bool(wording().recital.search(words_of(sentence)))


def _values(sentence: str, at: Position) -> Iterator[Value]:
    workings, found = list(workings_in(sentence)), list[tuple[int, int, Value]]()
    name_from = place = 0
    while figure := FIGURE.search(sentence, place):
        start = figure.start() + len(figure[0]) - len(figure[0].lstrip(_SIGNS))
        if inside := next((each for each in workings if each.start <= start < each.end), None):
            place = inside.end
            continue
        if (hertz := figure["start"].find("Hz")) > 0 and not (figure["unit"] or "").lower().endswith("hz"):
            figure = FIGURE.match(sentence, figure.start(), figure.start() + hertz + 2) or figure  # no range
        unit = "" if figure["unit"] == "M" else value_unit(figure["unit"] or "", sentence[figure.end() :])
        start += sentence[start] == "-" and unit.endswith("W") and not unit.startswith("d")  # a dash, and no sign
        place = with_tolerance_and_distance(sentence, figure.end() if unit else figure.end("start"), unit)
        name = sentence[name_from : figure.start()]
        own = [each for each in workings if name_from <= each.end < start]
        for each in reversed(own):
            name = name[: max(each.start - name_from, 0)] + name[each.end - name_from :]
        is_its_result = own and not sentence[own[-1].end : figure.start()].strip("= ")
        value = Value(
            sentence[start:place],
            unit or _unit_in_name(name),
            name,
            "",
            at._replace(column=at.column + start),
            figure[0].strip()[:1].strip("0123456789+-.±"),
            own[-1] if is_its_result else None,
        )
        is_in_a_formula = _IN_A_FORMULA.match(sentence, place) and not (unit and sentence[place:].startswith(" / "))
        is_in_a_formula = is_in_a_formula or bool(re.search(r"(?<![A-Za-z])f ?\^?$", name))
        if not is_in_a_formula and (unit or _is_a_bare_value(value, sentence[place:], bool(found))):
            found.append((figure.start(), place, value))
            name_from = place
    starts = [start for start, *_ in found[1:]]
    for (_, end, value), following in zip(found, [*starts, len(sentence)], strict=False):
        yield value._replace(after=sentence[end:following])


def _unit_in_name(name: str) -> str:
    """As in "Gain (dBi): 2". In "Power density at 20 cm (W/m2): 1", the name is what follows the distance."""
    label = name.strip().split("=")[0].rstrip(": ")
    units = read_header(label[-100:]).units if name.rstrip().endswith((":", "=")) else ()
    is_of_a_formula = len(units) > 2 or (len(units) == 2 and not is_like(units[0], units[1]) and "/" in label)
    return "" if is_of_a_formula else "".join(units[-1:])


def _is_a_bare_value(value: Value, rest: str, follows_another: bool) -> bool:
    """A number without a unit is a value only after its name, or in a comparison."""
    if (
        rest[:1].isalpha()
        or rest[:2] in ("-g", " g")
        or ":" in value.number
        or re.match(r"-[A-Za-z]", rest)
        or re.match(r" [A-Z]{3}", rest)
    ):
        return False
    last_words = value.name.split()[-3:]
    is_linked = value.is_labelled or bool(terms_of("".join(last_words[-1:])) & {"link", "gain", "result"})
    is_linked = is_linked or bool(re.fullmatch(r"0[.,]\d+", value.number))  # no clause and no version is numbered so
    is_a_limit = follows_another and (value.sign or wording().comparing.search(words_of(" ".join(last_words))))
    return bool(
        is_linked or is_a_limit or _COMPARED.match(rest) or re.search(r"(?i)(?:numeric|linear)\W*$", value.name)
    )
