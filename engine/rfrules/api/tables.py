"""A table as it stands, to be shown even while some of its columns are in doubt."""

from collections.abc import Sequence
from typing import NamedTuple, Unpack

from rfrules.api.arguments import Day, Editions, HowToRead, Options, import_options, make_request
from rfrules.api.editions import Rules
from rfrules.files.access import File
from rfrules.importer.meanings.ranking import evidence_of, ranked
from rfrules.importer.meanings.table_meanings import plain_columns
from rfrules.importer.meanings.targets import KINDS, targets
from rfrules.importer.options import vocabulary_of
from rfrules.importer.table_loader import find_table


class Heading(NamedTuple):
    letter: str
    header: str
    key: str
    guess: str
    """What its header alone says."""


class Preview(NamedTuple):
    headings: Sequence[Heading]
    rows: Sequence[Sequence[tuple[str, str]]]
    """Each cell with its name, as in B2."""
    size: int
    targets: Sequence[str]


def meanings_for(editions: Editions, rules: Rules) -> Sequence[str]:
    """All that a column can be said to be."""
    return targets(vocabulary_of(make_request(editions, None, None, rules)))


def kinds_in_words() -> dict[str, str]:
    """What it means if a column is no input, but one of the other kinds."""
    return {str(kind): clause for kind, clause in KINDS.items()}


def preview(
    device: File, editions: Editions, options: Options, as_of: Day, rules: Rules, **how_to_read: Unpack[HowToRead]
) -> Preview:
    request = make_request(editions, options, as_of, rules)
    table, vocabulary = find_table(device, None, request, import_options(**how_to_read)), vocabulary_of(request)

    def guess(header: str) -> str:
        named = (meaning for weight, meaning in ranked(evidence_of(header), vocabulary) if weight)
        return next((meaning.name or meaning.kind for meaning in named), "unknown")

    headings = [Heading(each.letter, each.header, each.key, guess(each.header)) for each in plain_columns(table)]
    rows = [
        [(table.at(row.line, place).cell, row.cell(place)) for place in range(len(headings))]
        for row, *_ in table.lines[:1000]
    ]
    return Preview(headings, rows, len(table.lines), targets(vocabulary))
