"""The words of whole reports, from the vocabulary."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from rfrules.importer.words.headers import normal
from rfrules.importer.words.lexicon import read_vocabulary

_PIECE = re.compile(r".{1,150}(?:\s|$)|\S{1,150}", re.DOTALL)


class Citation(NamedTuple):
    edition: str
    phrases: re.Pattern[str]
    unless: re.Pattern[str]
    note: str


class Wording(NamedTuple):
    """Each pattern is for a text that `words_of` has made plain."""

    citations: Sequence[Citation]
    sums: Mapping[str, str]
    recital: re.Pattern[str]
    bound: re.Pattern[str]
    upper_bound: re.Pattern[str]
    comparing: re.Pattern[str]
    restating: re.Pattern[str]
    sum: re.Pattern[str]
    rounding: re.Pattern[str]
    joints: re.Pattern[str]
    conclusion: re.Pattern[str]


@cache
def wording() -> Wording:
    data = read_vocabulary("reports.yaml", "reports")
    citations = [
        Citation(each["edition"], _any_of(each["phrases"]), _any_of(each.get("unless", ())), each.get("note", ""))
        for each in data["citations"]
    ]
    return Wording(citations, data["sums"], **{name: _any_of(phrases) for name, phrases in data["words"].items()})


def words_of(text: str) -> str:
    """A text of any length, in the form in which phrases are matched."""
    return " ".join(filter(None, map(normal, _PIECE.findall(text))))


def _any_of(phrases: Sequence[str]) -> re.Pattern[str]:
    either = "|".join(re.escape(normal(each)) for each in sorted(phrases, key=len, reverse=True))
    return re.compile(rf"(?<![\w.])(?:{either or '(?!)'})(?![\w.])")
