"""Stream a table through some editions, and write each row again with its verdicts."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from pathlib import Path
from typing import IO

import numpy as np
from tqdm import tqdm

from rfrules.bulk.blocks import BlockReader
from rfrules.bulk.row_writers import table_writer
from rfrules.bulk.screening import BLOCK, Screened, screen_block
from rfrules.devices.device_files import ColumnReading
from rfrules.editions.edition import Edition
from rfrules.errors import InputError, Problem, printable
from rfrules.evaluation.job import Request, editions_with_options
from rfrules.files.access import File, file_error, label
from rfrules.importer.formats.streaming import PIECE
from rfrules.importer.options import ImportOptions
from rfrules.importer.table_loader import open_table
from rfrules.importer.tables.cells import Row, Stored
from rfrules.language.lanes import Mask
from rfrules.verdicts import Verdict

ERROR = "error"
_MOST_LISTED = 50
_CELLS = 4 * BLOCK


@dataclass
class Tally:
    output: str
    verdicts: dict[str, Counter[str]]
    unconfirmed: Counter[str] = field(default_factory=Counter)
    """For each edition, the rows whose verdict rests on an unconfirmed value."""
    rows: int = 0
    bad_rows: int = 0
    remarks: list[int] = field(default_factory=list)
    """The first rows that were left out as remarks."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    columns: list[ColumnReading] = field(default_factory=list)

    @property
    def passes(self) -> bool:
        return all(name != ERROR and Verdict(name).passes for counts in self.verdicts.values() for name in counts)

    def to_dict(self) -> dict[str, object]:
        return {
            "verdicts": {name: dict(counts) for name, counts in self.verdicts.items()},
            "unconfirmed": {name: self.unconfirmed[name] for name in self.verdicts},
            **{
                key: getattr(self, key)
                for key in ("rows", "bad_rows", "remarks", "notes", "warnings", "columns", "output")
            },
        }


def run_batch(
    path: str, output: str, request: Request, how_to_read: ImportOptions, report: Callable[[Problem], None]
) -> Tally:
    """`report` is told of each fault in a row, as it is met."""
    editions, warnings = editions_with_options(request)
    tally = Tally(output, {edition.name: Counter() for edition in editions})
    with _opened(path) as (start, rest):
        table = open_table(start, rest, request, how_to_read, by_row=True)
        headers, reader = table.layout.headers, table.reader
        readers = {BlockReader(reader, edition): options for edition, options in editions.items()}
        suffixes = [f" ({edition.name})" if len(editions) > 1 else "" for edition in editions]
        added = [key + suffix for suffix in suffixes for key in ("verdict", "rule", "ratio")]
        plain = all(
            cell.isascii() for cells in (headers, *(row.cells for row in table.layout.sample)) for cell in cells
        )
        numeric = {place for place, marks in reader.marks.items() if marks.decimal != "," and not marks.doubt_points}
        with table_writer(output, not plain, numeric) as write, tqdm(unit=" rows", disable=None, leave=False) as bar:
            write([[header] for header in (*headers, *added, ERROR, *(f"unconfirmed{each}" for each in suffixes))])
            lines = table.lines()
            while block := list(islice(lines, min(BLOCK, _CELLS // len(headers)))):
                faults = {place: line.fault for place, line in enumerate(block) if line.fault}
                write(_screened([line.row for line in block], len(headers), readers, faults, tally, report))
                bar.update(len(block))
    tally.remarks = [row.line for row in table.left_out[:_MOST_LISTED]]
    tally.columns, tally.notes, tally.warnings = table.reading(), [*table.notes(), *warnings], table.warnings()
    return tally


@contextmanager
def _opened(path: str) -> Iterator[tuple[File, IO[bytes] | None]]:
    """The start of a file, and the rest if there is more."""
    with ExitStack() as stack:
        try:
            file = sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))
            start = file.read(PIECE)
        except OSError as error:
            raise file_error(path, "read", error) from None
        yield File(label(path), start), file if len(start) == PIECE else None


def _screened(
    rows: Sequence[Row],
    width: int,
    readers: Mapping[BlockReader, Mapping[str, str]],
    known_errors: Mapping[int, InputError],
    tally: Tally,
    report: Callable[[Problem], None],
) -> list[Sequence[str]]:
    """The columns to write for these rows."""
    size, (columns, too_wide) = len(rows), _columns(rows, width)
    results: list[Sequence[str]] = []
    doubts: list[Sequence[str]] = []
    problems: dict[int, dict[Problem, None]] = {}
    for reader, options in readers.items():
        block, result = reader.read(dict(enumerate(columns)), size, rows.__getitem__, too_wide), Screened.blank(size)
        block.errors.update(known_errors)
        screen_block(reader, options, block, rows.__getitem__, result)
        verdicts, rules, ratios, unconfirmed = _texts(result, reader.edition)
        results += [verdicts, rules, ratios]
        doubts.append(unconfirmed)
        tally.verdicts[reader.edition.name].update(verdicts)
        tally.unconfirmed[reader.edition.name] += int(result.unconfirmed.sum())
        for place, error in block.errors.items():
            problems.setdefault(place, {}).update(dict.fromkeys(error.problems))
    errors = [""] * size
    for place, own in sorted(problems.items()):
        errors[place] = printable(f"row {rows[place].line}: {'; '.join(problem.message for problem in own)}")
        for problem in own:
            report(problem)
    tally.rows, tally.bad_rows = tally.rows + size, tally.bad_rows + len(problems)
    return [*columns, *results, errors, *doubts]


def _columns(rows: Sequence[Row], width: int) -> tuple[list[Sequence[str]], Mask]:
    """The cells under each header, and the rows that have more."""
    columns: list[Sequence[str]] = list(islice(zip_longest(*(row.cells for row in rows), fillvalue=""), width + 1))
    if len(columns) > width:
        return columns[:width], np.array([any(row.cells[width:]) for row in rows])
    return [*columns, *([""] * len(rows) for _ in range(width - len(columns)))], False


def _texts(result: Screened, edition: Edition) -> tuple[list[str], ...]:
    verdicts, rules, ratios, unconfirmed = (array.tolist() for array in result.named(edition).values())
    return (
        [verdict or ERROR for verdict in verdicts],
        [rule or "" for rule in rules],
        ["" if ratio != ratio else Stored(f"{ratio:.12g}") for ratio in ratios],
        ["" if not verdict else "true" if own else "false" for verdict, own in zip(verdicts, unconfirmed, strict=True)],
    )
