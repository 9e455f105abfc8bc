"""Say where in a report something stands, as a reviewer would look for it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rfrules.devices.device_files import Box, Spot, Taken
from rfrules.errors import Position, Problem
from rfrules.importer.formats.documents import Document
from rfrules.importer.report.contents import Contents
from rfrules.importer.report.facts import Fact
from rfrules.units.numbers import tidy


def taken(what: str, value: str, words: str, line: int, document: Document) -> Taken:
    place = document.place(line)
    return {"what": what.replace("_", " "), "value": value, "where": place.name, "page": place.page, "words": words}


def taken_fact(fact: Fact, document: Document) -> Taken:
    meaning = fact.meanings[0]
    return taken(meaning.name or meaning.kind, fact.stated.value, fact.words, fact.stated.at.line, document)


def spot_of(printed: str, at: Position, contents: Contents, doubt: str) -> Spot:
    place = contents.document.place(at.line)
    return Spot(place.name, place.page, _box(printed, at, contents) if place.page else None, doubt)


def _box(printed: str, at: Position, contents: Contents) -> Box | None:
    """That of the word which holds the number: in its cell, or at its turn in its paragraph."""
    digits = "".join(re.findall(r"^[-+]?([\d.]+)", printed))
    number = re.compile(rf"(?<![\d.,]){digits.replace('.', '[.,]').replace('0[.,]', '0?[.,]', 1)}(?![\d])")
    lines = range(at.line, at.line + (1 if at.cell else at.length + 1))
    words = [word for line in lines for word in contents.document.place(line).words]
    fitting = [each for each in words if number.search(tidy(each.text))]
    if at.cell:
        return next(
            (each.box for each in [*(e for e in fitting if e.column == at.column - 1), *reversed(fitting)]), None
        )
    sentences = (each for each in contents.sentences if each.paragraph.at.line == at.line)
    text = next((value.at.excerpt for each in sentences for value in each.values), "")
    earlier = len(number.findall(text[: at.column - 1]))
    return fitting[min(earlier, len(fitting) - 1)].box if fitting else None


def with_places(problems: Sequence[Problem], document: Document) -> list[Problem]:
    """Only a plain text has lines that a reader can count. In any other file, a problem names its page or table."""

    def placed(problem: Problem) -> Problem:
        at = problem.at
        if not at or at.file != document.file or not at.line:
            return problem
        name = document.place(at.line).name
        if name == f"line {at.line}":
            return replace(problem, at=Position(at.file, at.line, 1))
        return replace(problem, at=Position(at.file), message=f"{name}: {problem.message}")

    return list(map(placed, problems))
