"""Tell what a column's header means. The words are in the vocabulary file and the editions; this only matches them."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache, lru_cache
from typing import Any

from rfrules.editions.edition import Edition, Input
from rfrules.files.access import bundled
from rfrules.files.tree import Map
from rfrules.files.yaml_reader import read_yaml
from rfrules.importer.tables.cells import is_figure, is_numeric
from rfrules.importer.tables.header_words import Header, is_like, normal, read_header, suits, unit_in
from rfrules.units.numbers import MAX_LENGTH, tidy


class Kind(StrEnum):
    INPUT = "input"
    RESULT = "result"
    NAME = "name"
    QUALIFIER = "qualifier"
    """Parts rows of one name, as an operating band or an antenna port does."""
    RADIO = "radio"
    POSITION = "position"
    LABEL = "label"
    COUNT = "count"
    SCALE = "scale"
    OFFSET = "offset"
    IGNORE = "ignore"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Meaning:
    kind: Kind = Kind.UNKNOWN
    unit: str = ""
    """That of a cell which gives none."""
    input: Input | None = None
    figures: tuple[str, ...] = ()
    """What a result may be. If it is `sure`, it is one of them."""
    sure: bool = False
    terms: frozenset[str] = frozenset()
    includes: frozenset[str] = frozenset()
    """Other inputs that are already counted in this column."""
    may_include: frozenset[str] = frozenset()
    tag: str = ""
    """Its antenna, where the header numbers one."""
    side: str = ""
    at: str = ""
    ask: tuple[str, ...] = field(default=(), compare=False)
    forced: bool = False

    @property
    def name(self) -> str:
        return self.input.name if self.input else ""

    def says(self, *terms: str) -> bool:
        return not self.terms.isdisjoint(terms)


@cache
def lexicon() -> Map:
    path = bundled("vocabulary") / "tables.yaml"
    tree = read_yaml(path.read_text("utf-8"), str(path))
    assert isinstance(tree, Map)
    return tree


@cache
def _phrases() -> tuple[re.Pattern[str], dict[str, set[str]]]:
    terms: dict[str, set[str]] = {}
    patterns = {}
    for term, phrases in lexicon()["terms"].items():
        for phrase in phrases:
            terms.setdefault(own := normal(phrase), set()).add(str(term))
            is_part = phrase.startswith("~") or not own.isascii()
            patterns[own] = re.escape(own) if is_part else rf"(?<![a-z\d.]){re.escape(own)}(?![a-z\d.])"
    return re.compile("|".join(patterns[own] for own in sorted(patterns, key=len, reverse=True))), terms


@lru_cache(maxsize=8192)
def terms_in(words: str) -> frozenset[str]:
    pattern, terms = _phrases()
    return frozenset(term for found in pattern.findall(words) for term in terms[found])


def without_terms(words: str, dropped: Collection[str]) -> str:
    pattern, terms = _phrases()
    return " ".join(pattern.sub(lambda found: "" if terms[found[0]] & set(dropped) else found[0], words).split())


@cache
def _tag_pattern() -> re.Pattern[str]:
    numbered, unnumbered = ("|".join(map(normal, lexicon()[key])) for key in ("numbered", "unnumbered"))
    return re.compile(
        rf"(?:\b(?:{numbered})|(?<=[^\0-~])(?:{numbered})) (?:# |no )?(\d\d?|[a-d])\b(?! g\b)|\b({unnumbered})\b"
    )


def _has(terms: Collection[str], wanted: str) -> bool:
    return any(each in terms for each in wanted.split("|"))


def _fits(rule: Map, terms: Collection[str]) -> bool:
    return all(_has(terms, each) for each in rule.listed("with")) and not any(
        e in terms for e in rule.listed("without")
    )


def spelled_out(header: Header, unit: str = "") -> Meaning:
    """What a header's words say, whatever the column is."""
    terms = terms_in(header.words)
    tags = [first or second for first, second in _tag_pattern().findall(header.words)]
    terms |= {"total"} if len(set(tags)) > 1 and "+" in header.words else {"numbered"} if tags else set()
    pattern, known = _phrases()
    sides = [each for each in pattern.findall(header.words) if known[each] & {"side", "body"}]
    tag = "" if "total" in terms and "several" not in terms else "".join(tags[:1])
    own = Meaning(unit=unit or "".join(header.units[-1:]), tag=tag, side=" ".join(sides), at=header.at)
    return with_terms(own, terms)


def with_terms(meaning: Meaning, terms: Collection[str]) -> Meaning:
    every = meaning.terms | set(terms)
    includes, doubted = (
        frozenset(str(rule["input"]) for rule in lexicon()[key] if _fits(rule, every))
        for key in ("includes", "may_include")
    )
    return replace(meaning, terms=every, includes=includes, may_include=doubted - includes)


class Vocabulary:
    """The inputs and figures of the chosen editions, and the headers that mean them."""

    def __init__(self, editions: Sequence[Edition]) -> None:
        self.editions = editions
        self.inputs = {name: each for edition in reversed(editions) for name, each in edition.inputs.items()}
        self.figures = {each.name: each for edition in reversed(editions) for each in edition.source.figures}
        self.columns = {name: each for name, each in self.inputs.items() if not each.fields and not each.parts}
        self._named = cache(self._what_it_names)

    def score(self, cells: Sequence[str]) -> int:
        """How many different things a row names, taken as a header."""
        found = {self._named(cell) for cell in cells[:200] if 0 < len(cell) < MAX_LENGTH and not is_figure(cell)} - {""}
        return len(found) if found & self.inputs.keys() or len(found) > 2 else 0

    def meaning(self, text: str, cells: Sequence[str] = (), company: Collection[str] = ()) -> Meaning:
        """`cells` are some that are not empty, and `company` holds the terms of the table's other headers."""
        header = read_header(text)
        own = spelled_out(header)
        unit = own.unit or _unit_of(cells)
        if declared := self._by_name(header):
            return self.as_input(own, declared)
        for rule in lexicon()["columns"]:
            if (
                _fits(rule, own.terms)
                and _holds(rule, unit, cells, company)
                and (found := self._by_rule(rule, own, cells))
            ):
                return found
        return next(self._by_edition(header, own, unit), own)

    def as_input(self, own: Meaning, declared: Input) -> Meaning:
        """Only what has a tolerance can have another input counted in it."""
        own = own if declared.tolerance else replace(own, includes=frozenset(), may_include=frozenset())
        return replace(own, kind=Kind.INPUT, input=declared)

    def guesses(self, unit: str) -> list[Input]:
        """The inputs that take this unit, the likeliest first."""
        names = dict.fromkeys([*lexicon()["guesses"], *(n for n, e in self.columns.items() if not _is_bundled(e.name))])
        return [
            self.columns[name] for name in names if unit and name in self.columns and suits(unit, self.columns[name])
        ]

    def _what_it_names(self, cell: str) -> str:
        meaning = self.meaning(cell)
        if len(cell.split()) > 14 or meaning.kind in (Kind.UNKNOWN, Kind.LABEL):
            return "" if not meaning.unit or is_numeric(cell) else "unit"
        return meaning.name or meaning.kind

    def _by_name(self, header: Header) -> Input | None:
        """An input's own name means it, unless it is an everyday word, whose meaning depends on the unit."""
        declared = self.columns.get(header.words.replace(" ", "_"))
        if declared and ("_" in header.text or not _is_bundled(declared.name)):
            return declared
        own = (each for each in self.columns.values() if not _is_bundled(each.name))
        return next((each for each in own if header.words in map(normal, _edition_words(each))), None)

    def _by_rule(self, rule: Map, own: Meaning, cells: Sequence[str]) -> Meaning | None:
        own = with_terms(replace(own, unit=str(rule.get("in", own.unit))), rule.listed("traits"))
        if "kind" in rule:
            return replace(own, kind=Kind(rule["kind"]))
        if "result" in rule:
            return replace(own, kind=Kind.RESULT, figures=tuple(map(str, rule["result"])), sure="sure" in rule)
        ask = tuple(map(str, rule.listed("ask")))
        if "input" not in rule:
            return replace(own, ask=ask)
        declared = self.columns.get(rule["input"])
        if not declared or ("choices" in rule and not all(is_choice(cell, declared) for cell in cells)):
            return None
        spelled = all(re.search(r"\d.*(±|\+ ?/? ?-)", tidy(cell)) for cell in cells)
        return replace(self.as_input(own, declared), ask=() if spelled else ask)

    def _by_edition(self, header: Header, own: Meaning, unit: str) -> Iterator[Meaning]:
        def mentions(phrases: Sequence[str]) -> bool:
            return any(f" {normal(phrase)} " in f" {header.words} " for phrase in phrases)

        for each in self.columns.values():
            named = header.words == normal(each.name) or mentions(_edition_words(each))
            if named and (not unit or not each.is_number or suits(unit, each)):
                yield self.as_input(own, each)
        for kind in (Kind.NAME, Kind.RADIO, Kind.QUALIFIER, Kind.RESULT):
            if not unit and any(mentions(edition.table_words.get(kind, ())) for edition in self.editions):
                yield replace(own, kind=kind)
        if figure := self.figures.get(header.words.replace(" ", "_")):
            yield replace(own, kind=Kind.RESULT, figures=(figure.name,), sure=True)


def is_choice(cell: str, declared: Input) -> bool:
    word = tidy(cell).lower()
    return word in declared.aliases or word in map(str.lower, declared.choices)


def _is_bundled(name: str) -> bool:
    """Whether the vocabulary file has headers for this input."""
    return name in _bundled_inputs()


@cache
def _bundled_inputs() -> set[str]:
    return {rule["input"] for rule in lexicon()["columns"] if "input" in rule and "choices" not in rule}


def _edition_words(declared: Input) -> list[str]:
    return declared.headers.listed("names") if declared.headers else []


def _unit_of(cells: Sequence[str]) -> str:
    """The unit of the first cell that has one, if most cells are values."""
    numeric = [cell for cell in cells if is_numeric(cell)]
    return next(filter(None, map(unit_in, numeric)), "") if 2 * len(numeric) > len(cells) else ""


def _holds(rule: Mapping[str, Any], unit: str, cells: Sequence[str], company: Collection[str]) -> bool:
    return (
        ("unit" not in rule or any(is_like(unit, each, "exactly" in rule) for each in rule["unit"]))
        and ("beside" not in rule or _has(company, rule["beside"]))
        and ("alone" not in rule or not _has(company, rule["alone"]))
        and (
            "cells" not in rule
            or (bool(cells) and all(re.sub(r"[.,]0+$", "", c.strip()) in rule["cells"] for c in cells))
        )
        and ("negative" not in rule or any(tidy(cell).startswith("-") for cell in cells))
        and ("numbers" not in rule or (rule["numbers"] == "true") == (bool(cells) and all(map(is_figure, cells))))
    )
