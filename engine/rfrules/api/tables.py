"""A table as it stands, to be shown even while some of its columns are in doubt."""

from collections.abc import Sequence
from typing import NamedTuple, Unpack

from rfrules.api.arguments import Day, Editions, HowToRead, Options, import_options, make_request
from rfrules.api.editions import Rules
from rfrules.files.access import File
from rfrules.importer.table_loader import find_table
from rfrules.importer.tables.column_targets import targets
from rfrules.importer.tables.columns import column_keys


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


def preview(
    device: File, editions: Editions, options: Options, as_of: Day, rules: Rules, **how_to_read: Unpack[HowToRead]
) -> Preview:
    layout, finder, _ = find_table(
        device, None, make_request(editions, options, as_of, rules), import_options(**how_to_read)
    )
    sheet, meanings = layout.sheet, [finder.vocabulary.meaning(header) for header in layout.headers]
    headings = [
        Heading(sheet.key(place), header, key, meaning.name or meaning.kind)
        for place, (header, key, meaning) in enumerate(
            zip(layout.headers, column_keys(sheet, layout.headers), meanings, strict=True)
        )
    ]
    rows = [
        [(sheet.at(row.line, place).cell, row.cell(place)) for place in range(len(headings))]
        for row in layout.sample[:1000]
    ]
    return Preview(headings, rows, len(layout.sample), targets(finder.vocabulary))
