"""Tell what a column's header means. The words are in the vocabulary and the editions; this only matches them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from rfrules.editions.model import Edition, Input
from rfrules.reading.files import bundled
from rfrules.reading.tree import Map
from rfrules.reading.yaml_reader import read_yaml
from rfrules.units.numbers import MAX_LENGTH, SpellingError, tidy
from rfrules.units.spelling import fitting_unit, spelled_unit

NAME, QUALIFIER, RADIO, RESULT, IGNORE = "name", "qualifier", "radio", "result", "ignore"
_BRACKETED = re.compile(r"[(\[{]\s*(?:in )?([^()\[\]{}]*?)\s*[)\]}]")
_TRAILING = re.compile(r"(?:^|\s*(?:\bin\s|[\s_,/:]))\s*([^\s_,/:]+(?:/[^\s_,/:]+)?)$")
_AT = re.compile(r",? ?(?:@|\bat\b) ?(\d[\d.]* ?(?:[cm]?m|met(?:er|re)s?))\b", re.IGNORECASE)

Words = tuple[str, ...]


@dataclass(frozen=True)
class Meaning:
    """What a header says. With neither `input` nor `role`, it is not recognised."""

    unit: str = ""
    input: Input | None = None
    role: str = ""
    includes: frozenset[str] = frozenset()
    """Other inputs that are already counted in this column."""
    may_include: frozenset[str] = frozenset()
    preferred: bool = False
    edge: str = ""
    """`lower` or `upper`, for one end of a band."""
    may_be_tolerance: bool = False
    resembles: Input | None = None
    forced: bool = False
    at: str = ""
    """The measuring distance, where the header states it."""


@lru_cache(maxsize=4096)
def words(text: str) -> Words:
    text = re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", re.sub(r"\+ ?/ ?-", "±", tidy(text).lower()))  # E.I.R.P.
    return tuple(re.findall(r"\d+|[^\W\d_]+|±", text))


def split_unit(header: str) -> tuple[str, str]:
    """The header without its unit, and the unit as it was written."""
    header = _AT.sub("", tidy(header)[:MAX_LENGTH])
    header = header.lower() if header.isupper() else header  # in capitals, MW says nothing about milli or mega
    for found in [*reversed(list(_BRACKETED.finditer(header))), *_TRAILING.finditer(header)]:
        # At the end of a header, a lone letter or a word is more often a label: Antenna A, Distance min.
        is_label = found.re is _TRAILING and found[1].lower() in ("a", "g", "h", "j", "s", "v", "in", "min", "ratio")
        if is_unit(spelled := re.sub(r"^(?:±|\+/-) ?", "", found[1])) and not is_label:
            return header[: found.start()] + " " + header[found.end() :], spelled
    return header, ""


def is_unit(text: str) -> bool:
    try:
        return bool(text.strip("() .^")) and spelled_unit(text) is not None
    except SpellingError:  # a slip such as MW, which is reported once the column is known
        return True


def fits(unit: str, declared: Input) -> bool:
    with suppress(SpellingError):
        return declared.is_number and bool(fitting_unit(unit.lower(), declared.unit, declared.form))
    return False


class Vocabulary:
    """The inputs of the chosen editions, and the words that they give for columns."""

    def __init__(self, editions: Sequence[Edition]) -> None:
        self.editions = editions
        self.inputs = {name: each for edition in reversed(editions) for name, each in edition.inputs.items()}
        self._columns = [each for each in self.inputs.values() if not each.fields and not each.parts]
        self._roles = {
            role: [
                *_vocabulary()["table_words"].listed(role),
                *(w for e in editions for w in e.table_words.get(role, ())),
            ]
            for role in (NAME, QUALIFIER, RADIO, RESULT, "no_result", "note")
        }
        self.meaning = cache(self._meaning)

    def is_note(self, cell: str) -> bool:
        """Whether a row that starts with this is a remark or a total."""
        return (
            cell.lstrip()[:1] in ("#", "*")
            or cell.rstrip()[-1:] == ":"
            or words(cell[:40])[:1] in map(words, self._roles["note"])
        )

    def score(self, cells: Sequence[str]) -> int:
        """How many different things a row names, taken as a header."""
        meanings = (self.meaning(cell) for cell in cells if 0 < len(cell) < MAX_LENGTH and not cell[0].isdigit())
        found = {each.input or each.role or (each.unit and each.resembles) for each in meanings}
        return len(found - {None, "", RESULT})

    def resembled(self, unit: str) -> Input | None:
        """An input that a column in this unit might well be."""
        return next(
            (each for each in self.inputs.values() if unit and _listed(each, "resembles") and fits(unit, each)), None
        )

    def could_be(self, header: str, declared: Input) -> bool:
        return _mentions(_listed(declared, "resembles"), words(header))

    def forced(self, header: str, declared: Input, unit: str) -> Meaning:
        """The meaning of a header whose input the user has named."""
        rest, own = split_unit(header)
        return replace(_flags(declared, header, words(rest), unit or own), may_include=frozenset(), forced=True)

    def _meaning(self, header: str) -> Meaning:
        rest, unit = split_unit(header)
        own = words(rest)
        if declared := next((each for each in self._columns if words(each.name) == own and "_" in rest), None):
            return Meaning(unit, declared)
        matching = [each for each in self._columns if _matches(each, own, unit)]
        role = next((role for role in (NAME, RADIO, QUALIFIER) if _covers([role, *self._roles[role]], own)), "")
        fitting = [each for each in matching if not unit or fits(unit, each)]
        if len(fitting) > 1:
            fitting = [each for each in fitting if words(each.name) == own] or [
                e for e in fitting if not any(e.tolerance == o.name for o in fitting)
            ]
        if len(fitting) == 1:
            meaning = _flags(fitting[0], header, own, unit)
            doubt = any(each.name == fitting[0].tolerance for each in matching) and not meaning.includes
            return replace(meaning, role=role, may_be_tolerance=doubt)
        is_result = _mentions(self._roles[RESULT], own) and not _mentions(self._roles["no_result"], own)
        if role or (is_result and not matching):
            return Meaning(unit, role=role or RESULT)
        alike = (each for each in self.inputs.values() if _mentions(_listed(each, "resembles"), own))
        return Meaning(unit, resembles=next(iter(matching), None) or next(alike, None) or self.resembled(unit))


@cache
def _vocabulary() -> Map:
    path = bundled("vocabulary") / "tables.yaml"
    tree = read_yaml(path.read_text("utf-8"), str(path))
    assert isinstance(tree, Map)
    return tree


def _headers(declared: Input) -> list[Map]:
    return [each for each in (_vocabulary()["inputs"].get(declared.name), declared.headers) if each]


def _listed(declared: Input, key: str) -> list[str]:
    return [phrase for each in _headers(declared) for phrase in each.listed(key)]


def _by_input(declared: Input, key: str) -> Mapping[str, list[str]]:
    return {name: phrases for each in _headers(declared) for name, phrases in each.get(key, {}).items()}


def _mentions(phrases: Iterable[str], own: Words) -> bool:
    """Whether all the words of one of the phrases are there, in any order."""
    return any(words(phrase) and set(words(phrase)) <= set(own) for phrase in phrases)


def _covers(phrases: Iterable[str], own: Words) -> bool:
    letters = {word for word in own if not word.isdigit()}
    return bool(letters) and letters <= {
        word for each in phrases if set(words(each)) <= letters for word in words(each)
    }


def _matches(declared: Input, own: Words, unit: str) -> bool:
    """A header means an input if it holds one of its names, and nothing that its other words do not explain."""
    names = [declared.name, *_listed(declared, "names"), *_listed(declared, "names_with_unit") * bool(unit)]
    others = [phrase for key in ("fillers", "preferred", "lower", "upper") for phrase in _listed(declared, key)]
    others += [
        phrase for key in ("includes", "may_include") for each in _by_input(declared, key).values() for phrase in each
    ]
    return _mentions(names, own) and _covers(names + others, own)


def _flags(declared: Input, header: str, own: Words, unit: str) -> Meaning:
    includes, doubts = (
        frozenset(str(n) for n, phrases in _by_input(declared, key).items() if _mentions(phrases, own))
        for key in ("includes", "may_include")
    )
    edge = next((key for key in ("lower", "upper") if _mentions(_listed(declared, key), own)), "")
    at = found[1] if declared.measured_at and (found := _AT.search(tidy(header))) else ""
    preferred = _mentions(_listed(declared, "preferred"), own)
    return Meaning(unit, declared, "", includes, doubts - includes, preferred, edge, at=at)
