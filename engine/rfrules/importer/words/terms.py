"""Find the vocabulary's terms in a text."""

import difflib
import re
from collections.abc import Collection
from functools import cache, lru_cache
from typing import NamedTuple

from rfrules.importer.words.headers import normal
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.numbers import MAX_LENGTH

_SHORTEST_TYPO = 7
_LIKENESS = 0.86


class _Phrases(NamedTuple):
    terms: dict[str, set[str]]
    """Of each phrase."""
    whole: frozenset[str]
    parts: re.Pattern[str]
    """The phrases that may be a part of a word."""
    longest: dict[str, int]
    """For each word that starts a phrase of several words: how many words the longest such phrase has."""


@cache
def _phrases() -> _Phrases:
    terms: dict[str, set[str]] = {}
    parts = set()
    for term, phrases in lexicon().terms.items():
        for phrase in phrases:
            terms.setdefault(own := normal(phrase), set()).add(term)
            if phrase.startswith("~") or not (own.isascii() or len(own) < 2):
                parts.add(own)
    parts |= {own for own in terms if len(own) == 1 and own.isalpha() and not own.isascii()}
    pattern = re.compile("|".join(map(re.escape, sorted(parts, key=len, reverse=True))))
    longest: dict[str, int] = {}
    for words in (own.split() for own in terms if " " in own):
        longest[words[0]] = max(longest.get(words[0], 0), len(words))
    return _Phrases(terms, frozenset(terms), pattern, longest)


class Found(NamedTuple):
    """A stretch of a text's words, and the terms that it stands for, if any."""

    words: str
    terms: frozenset[str]


@lru_cache(maxsize=8192)
def phrases_in(words: str) -> tuple[Found, ...]:
    """The whole of a normalised text, in stretches. The longest phrase wins."""
    phrases, tokens, found = _phrases(), words.split(), []
    while tokens:
        sizes = range(min(phrases.longest.get(tokens[0], 1), len(tokens)), 1, -1)
        size = next((size for size in sizes if " ".join(tokens[:size]) in phrases.whole), 1)
        found.append(_with_its_terms(" ".join(tokens[:size])))
        tokens = tokens[size:]
    return tuple(found)


@lru_cache(maxsize=8192)
def _with_its_terms(stretch: str) -> Found:
    """The remarks of a long table all differ, but they repeat their words."""
    phrases = _phrases()
    known = [stretch] if stretch in phrases.whole else phrases.parts.findall(stretch) or _meant(stretch)
    return Found(stretch, frozenset(term for each in known for term in phrases.terms[each]))


def _meant(word: str) -> list[str]:
    """The long word of which this one is a misspelling. Only one that starts and ends like it can be."""
    if len(word) < _SHORTEST_TYPO - 1 or not word.isascii():
        return []
    starting = [each for each in _phrases().whole if each[0] == word[0] and " " not in each]
    alike = [each for each in starting if each[-1] == word[-1]]
    swapped = [each for each in starting if sorted(each) == sorted(word) and (each in alike or each[:-2] == word[:-2])]
    if swapped or len(word) < _SHORTEST_TYPO:
        return sorted(swapped)[:1]
    return difflib.get_close_matches(word, sorted(alike), 1, _LIKENESS)


@lru_cache(maxsize=8192)
def terms_in(words: str) -> frozenset[str]:
    """Of a text that is normalised already."""
    return frozenset(term for found in phrases_in(words) for term in found.terms)


def terms_of(text: str) -> frozenset[str]:
    return terms_in(normal(text))


def terms_of_prose(text: str) -> frozenset[str]:
    """Of a text that may be longer than a header."""
    starts = range(0, len(text[: 15 * MAX_LENGTH]), MAX_LENGTH // 2)
    return frozenset(term for start in starts for term in terms_of(_from_a_word(text, start)))


def _from_a_word(text: str, start: int) -> str:
    part = text[start : start + MAX_LENGTH]
    part = part.partition(" ")[2] or part if start else part
    return part.rpartition(" ")[0] or part if start + MAX_LENGTH < len(text) else part


def without_terms(words: str, dropped: Collection[str]) -> str:
    return " ".join(found.words for found in phrases_in(words) if found.terms.isdisjoint(dropped))


@cache
def starts_of(term: str) -> tuple[str, ...]:
    """How the term's phrases start, in any usual case: a quick test for each row of a long table."""
    starts = {phrase.lstrip("~")[:3] for phrase in lexicon().terms[term]}
    return tuple({own for start in starts for own in (start, start.lower(), start.upper(), start.title())})


@cache
def _tag_pattern() -> re.Pattern[str]:
    numbered, unnumbered = ("|".join(map(normal, each)) for each in (lexicon().numbered, lexicon().unnumbered))
    # Not a mass, a frequency, or the French "d'antenne".
    number = r"(?!d [aeiou])(\d\d?|[a-d])\b(?! g\b|\.| [kmg]hz)"
    return re.compile(rf"(?:\b(?:{numbered})|(?<=[^\0-~])(?:{numbered})) (?:# |no )?{number}|\b({unnumbered})\b")


def antennas_in(words: str) -> list[str]:
    """The antennas that a header numbers or names."""
    return [number or name for number, name in _tag_pattern().findall(words)]


def side_in(words: str) -> str:
    """The side of a device, or the part of a body, that a header names, with its number."""
    stretches = phrases_in(words)
    parts = []
    for place, found in enumerate(stretches):
        is_its_number = place and "side" in stretches[place - 1].terms and re.fullmatch(r"\d\d?|[a-f]", found.words)
        is_a_mass = place + 1 < len(stretches) and stretches[place + 1].words == "g"
        if found.terms & {"side", "body"} or (is_its_number and not is_a_mass):
            parts.append(found.words)
    return " ".join(parts)
