"""Make claims of the results that a table prints, and see which hold."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from rfrules.auditing.audit import Audited, Finding, best_finding
from rfrules.auditing.claims import Recomputer, claims_of
from rfrules.errors import InputError
from rfrules.evaluation.job import Job
from rfrules.files.tree import Map, Node, map_at, seq_at, text_at
from rfrules.importer.tables.conversion import Result
from rfrules.importer.tables.header_words import unit_in
from rfrules.importer.tables.remarks import some
from rfrules.importer.tables.vocabulary import Vocabulary, lexicon
from rfrules.units.display import number_text
from rfrules.units.spelling import deviation

_HOLDS = (Finding.AGREES, Finding.OTHER_READING, Finding.CLOSE)


class Results(NamedTuple):
    audited: list[Audited]
    figures: dict[int, str]
    """What each column that could be checked is."""

    @property
    def agreeing(self) -> int:
        return sum(each.finding in (Finding.AGREES, Finding.CLOSE) for each in self.audited)

    def warnings(self) -> Iterator[str]:
        wrong: dict[str, list[str]] = {}
        for each in self.audited:
            claim = each.claim
            if each.finding is Finding.DIFFERS and claim.printed and each.computed is not None:
                right = number_text(claim.printed.unit.from_base(each.computed), 4)
                wrong.setdefault(claim.entry["figure"], []).append(
                    f"{claim.entry['value']} in {claim.entry['cell']}, not {right}"
                )
        for figure, cells in wrong.items():
            yield f"The printed {figure.replace('_', ' ')} does not follow from the inputs: {some(cells, '; ')}."


def check_results(results: Sequence[Result], job: Job, vocabulary: Vocabulary) -> Results:
    """A column is the figure that most of its cells agree with."""
    columns: dict[int, list[Result]] = {}
    for result in results:
        columns.setdefault(result.printed.column.place, []).append(result)
    found, recomputer = Results([], {}), Recomputer()
    for place, own in columns.items():
        first = own[0].printed
        tried = {
            figure: audited
            for figure in first.figures
            if figure in vocabulary.figures
            and (audited := list(_audited(own, figure, job, vocabulary, recomputer)))
            and any(each.computed is not None or each.finding in _HOLDS for each in audited)
        }
        counts = {
            figure: [sum(e.finding is kind for e in audited) for kind in _HOLDS] for figure, audited in tried.items()
        }
        best = max(
            counts, key=lambda figure: (sum(counts[figure]), counts[figure], -_miss(tried[figure])), default=None
        )
        if best and (
            any(counts[best])
            or (first.sure and not first.column.meaning.at)
            or (first.sure and _is_at_its_distance(own, job))
        ):
            found.audited.extend(tried[best])
            found.figures[place] = best
    found.audited.sort(key=lambda each: each.claim.entry["value"].at[1:3])
    return found


def _miss(audited: Sequence[Audited]) -> float:
    return min(
        (deviation(e.claim.printed, e.computed) for e in audited if e.claim.printed and e.computed), default=math.inf
    )


def _is_at_its_distance(results: Sequence[Result], job: Job) -> bool:
    given = (source.given.get("distance") for source in job.tasks[0].sources)
    return all(
        each and each.text().replace(" ", "") == results[0].printed.column.meaning.at.replace(" ", "") for each in given
    )


def _audited(
    results: Sequence[Result], figure: str, job: Job, vocabulary: Vocabulary, recomputer: Recomputer
) -> Iterator[Audited]:
    meaning = results[0].printed.column.meaning
    starts = tuple(start for term, own in lexicon()["authorities"].items() if meaning.says(term) for start in own)
    editions = [task.edition.name for task in job.tasks if task.edition.name.startswith(starts)]
    for result in results if editions or not starts else ():
        entry = _entry(result, figure, vocabulary.figures[figure].unit.name, editions[0] if len(editions) == 1 else "")
        with suppress(InputError):  # the cell is in another unit, or is no one number
            yield best_finding(claims_of(entry, job), recomputer)


def _entry(result: Result, figure: str, usual_unit: str, edition: str) -> Map:
    printed, at = result.printed, result.printed.text.at
    value = printed.text if unit_in(printed.text) else f"{printed.text} {usual_unit}".strip()
    keys = {
        "of": result.of,
        "position": result.position,
        "figure": figure,
        "value": value,
        "edition": edition,
        "cell": at.cell,
    }
    own: dict[str, Node] = {key: text_at(text, at) for key, text in keys.items() if text}
    if printed.without:
        own["without"] = seq_at((text_at(name, at) for name in printed.without), at)
    return map_at(((text_at(key, at), node) for key, node in own.items()), at)
