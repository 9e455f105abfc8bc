"""Join the words of a line into phrases, and measure where these stand."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rfrules.importer.cells import Word, WordLine, is_figure, is_nothing
from rfrules.importer.words.headers import is_unit_cell

_WIDEST_SPACE = 1.5
_NUMBER = re.compile(r"[-+−±<]?[.,]?\d[\d.,]*(?:[-–~]\d[\d.,]*)?(?:[eE][-+]?\d+)?%?\*?")


class Span(NamedTuple):
    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    def gap_to(self, other: "Span") -> float:
        """Negative where they overlap."""
        return max(self.left, other.left) - min(self.right, other.right)

    def with_(self, other: "Span") -> "Span":
        return Span(min(self.left, other.left), max(self.right, other.right))


class Phrase(NamedTuple):
    words: Sequence[Word]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def span(self) -> Span:
        return Span(self.words[0].left, self.words[-1].right)

    def by_columns(self, columns: Sequence[Span]) -> dict[int, "Phrase"]:
        """Each word under the column nearest to it."""
        parts: dict[int, list[Word]] = {}
        for word in self.words:
            parts.setdefault(nearest(Span(word.left, word.right), columns), []).append(word)
        return {column: Phrase(words) for column, words in parts.items()}


class PhraseLine(NamedTuple):
    line: int
    phrases: Sequence[Phrase]

    @property
    def texts(self) -> list[str]:
        return [phrase.text for phrase in self.phrases]

    @property
    def figures(self) -> int:
        return sum(map(is_figure, self.texts))


def phrase_line(line: WordLine) -> PhraseLine:
    """A wide space parts two phrases. So does any space between two numbers, which must not become one."""
    words = [word for word in line.words if word.text not in ("|", "│")]
    if all(is_nothing(word.text) for word in words) and not any(word.text[0].isalpha() for word in words):
        return PhraseLine(line.line, [])  # a rule
    phrases: list[list[Word]] = []
    for word in words:
        if phrases and word.left - phrases[-1][-1].right <= _WIDEST_SPACE and not _starts_a_value(word, phrases[-1]):
            phrases[-1].append(word)
        else:
            phrases.append([word])
    return PhraseLine(line.line, [Phrase(each) for each in phrases])


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def overlapped(span: Span, columns: Sequence[Span]) -> list[int]:
    return [place for place, column in enumerate(columns) if span.gap_to(column) < 0]


def nearest(span: Span, columns: Sequence[Span]) -> int:
    return min(range(len(columns)), key=lambda at: (span.gap_to(columns[at]), abs(span.middle - columns[at].middle)))


def _starts_a_value(word: Word, before: Sequence[Word]) -> bool:
    if not is_number(word.text) or word.text[0] == "±":
        return False
    follows_unit = len(before) == 2 and is_number(before[0].text) and is_unit_cell(before[1].text)
    is_group_of_digits = re.fullmatch(r"\d{3}", word.text) and re.fullmatch(r"\d{1,2}|0[.,]\d{3}", before[0].text)
    return follows_unit or (len(before) == 1 and is_number(before[0].text) and not is_group_of_digits)
