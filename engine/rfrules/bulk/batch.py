"""Stream a table through some editions, and write each row again with its verdicts."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress, islice, zip_longest

import numpy as np

from rfrules.bulk.blocks import BlockReader
from rfrules.bulk.screening import BLOCK, Screened, screen_block
from rfrules.bulk.streaming import streamed_sheet
from rfrules.bulk.writing import table_writer
from rfrules.editions.model import Edition
from rfrules.errors import InputError, Problem, printable
from rfrules.interpreter.lanes import Mask
from rfrules.loading import Reading
from rfrules.tables.cells import Row, Stored
from rfrules.tables.conversion import column_notes
from rfrules.tables.headers import NAME, Vocabulary
from rfrules.tables.layout import read_layout
from rfrules.tables.rows import RowReader
from rfrules.verdicts import Verdict

ERROR = "error"
_MOST_LISTED = 50
_CELLS = 8 * BLOCK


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

    @property
    def passes(self) -> bool:
        return all(name != ERROR and Verdict(name).passes for counts in self.verdicts.values() for name in counts)

    def to_dict(self) -> dict[str, object]:
        return {
            "verdicts": {name: dict(counts) for name, counts in self.verdicts.items()},
            "unconfirmed": {name: self.unconfirmed[name] for name in self.verdicts},
            **{key: getattr(self, key) for key in ("rows", "bad_rows", "remarks", "notes", "output")},
        }


def run_batch(
    path: str,
    output: str,
    editions: Mapping[Edition, Mapping[str, str]],
    reading: Reading,
    report: Callable[[Problem], None],
) -> Tally:
    """`editions` holds the options of each. `report` is told of each fault in a row, as it is met."""
    vocabulary, tally = Vocabulary(list(editions)), Tally(output, {edition.name: Counter() for edition in editions})
    with streamed_sheet(path, vocabulary, reading) as sheet:
        layout = read_layout(sheet, vocabulary, reading.columns)
        reader = RowReader(layout, reading.settings, reading.decimal_mark)
        readers = {BlockReader(reader, edition): options for edition, options in editions.items()}
        headers = [column.header for column in layout.columns]
        suffixes = [f" ({edition.name})" if len(editions) > 1 else "" for edition in editions]
        added = [key + suffix for suffix in suffixes for key in ("verdict", "rule", "ratio")]
        plain = all(cell.isascii() for cells in (headers, *(row.cells for row in layout.sample)) for cell in cells)
        numeric = {place for place, marks in reader.marks.items() if marks.decimal != "," and not marks.doubt_points}
        with table_writer(output, not plain, numeric) as write:
            write([[header] for header in (*headers, *added, ERROR, *(f"unconfirmed{each}" for each in suffixes))])
            rows, above = layout.rows(), Row(0, [])
            while block := list(islice(rows, min(BLOCK, _CELLS // len(headers)))):
                merged, above = _maybe_merged(reader, block, above)
                write(_screened(block, len(headers), readers, merged, tally, report))
    tally.notes = [*sheet.notes, *column_notes(reader)]
    return tally


def _maybe_merged(reader: RowReader, rows: Sequence[Row], above: Row) -> tuple[dict[int, InputError], Row]:
    """The rows that may have lost the value of a merged cell, and the last row that has a name."""
    errors = {}
    for place, row in enumerate(rows if reader.layout.of_role(NAME) else ()):
        if not reader.is_nameless(row):
            above = row
        elif not reader.is_remark(row):
            try:
                reader.check_continuation(row, above)
            except InputError as error:
                errors[place] = InputError(*error.problems)
    return errors, above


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
    kept = np.ones(size, bool)
    for reader, options in readers.items():
        block, result = reader.read(dict(enumerate(columns)), size, rows.__getitem__, too_wide), Screened.blank(size)
        block.errors.update(known_errors)
        screen_block(reader, options, block, rows.__getitem__, result)
        kept[list(block.remarks)] = False
        verdicts, rules, ratios, unconfirmed = _texts(result, reader.edition)
        results += [verdicts, rules, ratios]
        doubts.append(unconfirmed)
        tally.verdicts[reader.edition.name].update(compress(verdicts, kept.tolist()))
        tally.unconfirmed[reader.edition.name] += int(result.unconfirmed.sum())
        for place, error in block.errors.items():
            problems.setdefault(place, {}).update(dict.fromkeys(error.problems))
    errors = [""] * size
    for place, own in sorted(problems.items()):
        errors[place] = printable(f"row {rows[place].line}: {'; '.join(problem.message for problem in own)}")
        for problem in own:
            report(problem)
    tally.rows, tally.bad_rows = tally.rows + int(kept.sum()), tally.bad_rows + len(problems)
    left_out = [rows[place] for place in np.flatnonzero(~kept).tolist()]
    tally.remarks = [*tally.remarks, *(row.line for row in left_out if any(map(str.strip, row.cells)))][:_MOST_LISTED]
    written = [*columns, *results, errors, *doubts]
    return [list(compress(column, kept)) for column in written] if left_out else written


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
