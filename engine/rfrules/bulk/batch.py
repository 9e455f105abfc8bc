"""Stream a table through some editions, and write each row again with its verdicts."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from pathlib import Path
from typing import IO, NamedTuple

import numpy as np
from tqdm import tqdm

from rfrules.bulk.blocks import BlockReader
from rfrules.bulk.row_readings import Outcome, Readings
from rfrules.bulk.row_writers import table_writer
from rfrules.bulk.screening import BLOCK, Screened, screen_block
from rfrules.devices.device_files import ColumnReading
from rfrules.editions.edition import Edition
from rfrules.errors import InputError, Problem, printable
from rfrules.evaluation.job import Request, editions_with_options
from rfrules.files.access import File, file_error, label
from rfrules.importer.cells import Row, Stored
from rfrules.importer.choice.questions import Question
from rfrules.importer.description import Description
from rfrules.importer.formats.streaming import PIECE
from rfrules.importer.layout.table import Line
from rfrules.importer.meanings.meaning import CALCULATING, Kind
from rfrules.importer.options import ImportOptions
from rfrules.importer.rows.reader import RowReader
from rfrules.importer.table_loader import find_table, with_meanings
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
        table = find_table(start, rest, request, how_to_read)
        bench, meanings = with_meanings(table, request, how_to_read)
        readings, headers = Readings(bench, meanings), table.headers
        readers = {edition: [BlockReader(each, edition) for each in readings.readers] for edition in editions}
        report_once = _once_for_a_header(report, table.header_line)
        suffixes = [f" ({edition.name})" if len(editions) > 1 else "" for edition in editions]
        added = [key + suffix for suffix in suffixes for key in ("verdict", "rule", "ratio")]
        is_ascii = all(
            cell.isascii() for cells in (headers, *(each.row.cells for each in table.lines)) for cell in cells
        )
        numeric = _with_decimal_points(readings.readers[0])
        with table_writer(output, not is_ascii, numeric) as write, tqdm(unit=" rows", disable=None, leave=False) as bar:
            write([[header] for header in (*headers, *added, ERROR, *(f"unconfirmed{each}" for each in suffixes))])
            size, lines = min(BLOCK, _CELLS // len(headers)), readings.lines()
            while (blocks := [_Rows.of(list(islice(each, size)), len(headers)) for each in lines])[0].rows:
                outcomes = {
                    edition: readings.least_favourable(
                        [_screened(*pair, editions[edition]) for pair in zip(own, blocks, strict=True)]
                    )
                    for edition, own in readers.items()
                }
                write(_written(blocks[0], outcomes, tally, report_once))
                bar.update(len(blocks[0].rows))
    described, notes = Description(readings.readers[0]), [*table.notes, *readings.later_notes]
    left_out = [
        *(each.at.line for each in notes if each.at.line > (table.header_line or 0)),
        *(row.line for row in table.totals),
    ]
    tally.remarks, tally.columns = sorted(left_out)[:_MOST_LISTED], described.columns()
    tally.notes = [*described.notes(), *readings.notes, *warnings]
    tally.warnings = [*described.warnings(readings.later_notes), *readings.warnings()]
    return tally


def _once_for_a_header(report: Callable[[Problem], None], header_line: int | None) -> Callable[[Problem], None]:
    """A question about a column is the same for each row whose verdict hangs on it."""
    asked: set[Problem] = set()

    def once(problem: Problem) -> None:
        if problem not in asked:
            report(problem)
        if isinstance(problem.hint, Question) and problem.at and problem.at.line <= (header_line or 0):
            asked.add(problem)

    return once


def _with_decimal_points(reader: RowReader) -> set[int]:
    """The columns whose numbers can be written into a workbook as they stand."""
    marks = {each.place: reader.marks.of(each.place) for each in reader.of_kind(*CALCULATING, Kind.RESULT)}
    return {place for place, own in marks.items() if own.decimal != "," and not own.doubt_points}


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


class _Rows(NamedTuple):
    """A block of rows under one reading."""

    rows: Sequence[Row]
    columns: list[Sequence[str]]
    too_wide: Mask
    faults: Mapping[int, InputError]

    @classmethod
    def of(cls, lines: Sequence[Line], width: int) -> "_Rows":
        rows = [line.row for line in lines]
        return cls(rows, *_columns(rows, width), {place: line.fault for place, line in enumerate(lines) if line.fault})


def _screened(reader: BlockReader, rows: _Rows, options: Mapping[str, str]) -> Outcome:
    size, row_at = len(rows.rows), rows.rows.__getitem__
    block, result = reader.read(dict(enumerate(rows.columns)), size, row_at, rows.too_wide), Screened.blank(size)
    block.errors.update(rows.faults)
    screen_block(reader, options, block, row_at, result)
    return Outcome(result, block.errors)


def _written(
    block: _Rows, outcomes: Mapping[Edition, Outcome], tally: Tally, report: Callable[[Problem], None]
) -> list[Sequence[str]]:
    """The columns to write for these rows."""
    rows, columns, size = block.rows, block.columns, len(block.rows)
    results: list[Sequence[str]] = []
    doubts: list[Sequence[str]] = []
    problems: dict[int, dict[Problem, None]] = {}
    for edition, (result, faults) in outcomes.items():
        verdicts, rules, ratios, unconfirmed = _texts(result, edition)
        results += [verdicts, rules, ratios]
        doubts.append(unconfirmed)
        tally.verdicts[edition.name].update(verdicts)
        tally.unconfirmed[edition.name] += int(result.unconfirmed.sum())
        for place, error in faults.items():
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
