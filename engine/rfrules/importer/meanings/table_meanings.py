"""Gather the candidates of all a table's columns and notes into the doubts that a reading must answer."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from rfrules.errors import Problems, refuse, suggest
from rfrules.hints import Hint
from rfrules.importer.cells import brief, is_error, is_nothing, is_numeric
from rfrules.importer.layout.figures import Stated
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.candidates import Candidate, Subject, candidates_for, in_each_unit
from rfrules.importer.meanings.doubts.chains import doubts_of_chains
from rfrules.importer.meanings.doubts.derived import doubts_of_derivation
from rfrules.importer.meanings.doubts.empty_cells import doubts_of_empty_cells
from rfrules.importer.meanings.doubts.included import doubts_of_inclusion, doubts_of_measurement
from rfrules.importer.meanings.doubts.surroundings import Surroundings
from rfrules.importer.meanings.marks import Marks, TableMarks, table_marks
from rfrules.importer.meanings.meaning import Column, Doubt, Kind, Meaning, Option, Standing
from rfrules.importer.meanings.notes.interpreting import Interpretation, Interpreter
from rfrules.importer.meanings.notes.prose import with_footnotes
from rfrules.importer.meanings.notes.statements import statements_of, with_candidates
from rfrules.importer.meanings.ranking import evidence_of
from rfrules.importer.meanings.targets import columns_named, forced_meaning
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import is_like, read_header
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.spelling import fitting_unit

_LOOKED_AT = 50
_FINDERS = (doubts_of_inclusion, doubts_of_chains, doubts_of_empty_cells, doubts_of_measurement, doubts_of_derivation)


class Meanings(NamedTuple):
    columns: Sequence[Column]
    """The table's columns, and then the values that are stated beside it, each with its likeliest meaning."""
    doubts: Sequence[Doubt]
    marks: TableMarks


class FromReport(NamedTuple):
    """What the rest of a report says about one of its calculations."""

    known: Mapping[int, Meaning] = {}
    """The meanings of the figures of a passage, by their columns."""
    supplied: Sequence[tuple[Stated, Interpretation]] = ()
    is_one_of_several: bool = False
    """If so, a column that the user names may be in another calculation."""


def likeliest_columns(table: Table, vocabulary: Vocabulary) -> list[Column]:
    """By their headers and cells alone."""
    subjects = _subjects(table, vocabulary)
    return [each.column._replace(meaning=candidates_for(each)[0].meaning) for each in subjects]


def meanings_of(
    table: Table,
    vocabulary: Vocabulary,
    forced: Mapping[str, str] = {},
    settings: Collection[str] = (),
    decimal_mark: str | None = None,
    from_report: FromReport = FromReport(),  # noqa: B008
) -> Meanings:
    """`forced` holds what the user says of some columns, and `settings` the inputs that are set for all rows.

    Raises InputError for a column that can have no meaning.
    """
    subjects = _subjects(table, vocabulary)
    of_values = [each.column.place for each in subjects if each.evidence.unit or each.evidence.spelled.terms]
    marks = table_marks(table, of_values, decimal_mark)
    subjects = [each._replace(marks=marks.of(each.column.place)) for each in subjects]
    candidates = _of_columns(subjects, table, forced, from_report.known)
    columns = [each.column._replace(meaning=own[0].meaning) for each, own in zip(subjects, candidates, strict=True)]
    company = {term for each in subjects for term in each.evidence.terms}
    statements = statements_of(
        table, columns, Interpreter(company, Marks(marks.decimal), vocabulary), from_report.supplied
    )
    every = [*columns, *(each.column for each in statements)]
    if from_report.is_one_of_several:
        forced = {key: target for key, target in forced.items() if columns_named(key, every)}
    said = _forced_meanings(every, forced, vocabulary)
    _check(columns, subjects)
    statements = [each._replace(column=_as_said(each.column, said)) for each in statements]
    for column, own in list(with_candidates(statements, table, columns, settings)):
        columns.append(column._replace(meaning=own[0].meaning))
        candidates.append(own)
    meanings = [[each.meaning for each in own] for own in candidates]
    surroundings = Surroundings(columns, meanings, table.lines, settings, vocabulary, bool(table.sheet.words))
    beside_others = [doubt for find in _FINDERS for doubt in find(surroundings)]
    return Meanings(columns, [*_doubts(columns, candidates, settings), *beside_others], marks)


def plain_columns(table: Table) -> list[Column]:
    """Without their meanings."""
    uses = Counter(tidy(each).lower() for each in table.headers)
    columns = []
    for place, header in enumerate(table.headers):
        letter, at = table.letter(place), table.at(table.header_line, place)
        key = header if header and uses[tidy(header).lower()] == 1 else letter
        columns.append(Column(place, letter, header, key, at, Meaning()))
    return columns


def _subjects(table: Table, vocabulary: Vocabulary) -> list[Subject]:
    def some_cells(place: int) -> list[str]:
        cells = (line.row.cell(place) for line in table.lines if not line.fault)
        return list(islice((cell for cell in cells if not is_nothing(cell) and not is_error(cell)), _LOOKED_AT))

    columns = plain_columns(table)
    evidence = [evidence_of(column.header, some_cells(column.place)) for column in columns]
    counts = Counter(term for each in evidence if each.cells or not table.lines for term in each.terms)
    return [
        Subject(
            column, own, {term for term, count in counts.items() if count > (term in own.terms)}, Marks(), vocabulary
        )
        for column, own in zip(columns, evidence, strict=True)
    ]


def _of_columns(
    subjects: Sequence[Subject], table: Table, forced: Mapping[str, str], known: Mapping[int, Meaning]
) -> list[list[Candidate]]:
    """What the user says of a stated value is passed over here."""
    columns = [each.column for each in subjects]
    of_columns = {key: target for key, target in forced.items() if columns_named(key, columns)}
    candidates = []
    said = _forced_meanings(columns, of_columns, subjects[0].vocabulary) if subjects else {}
    for subject in subjects:
        meaning = said.get(subject.column.place) or known.get(subject.column.place)
        own = list(in_each_unit(subject, meaning)) if meaning else candidates_for(subject)
        candidates.append(with_footnotes(table, subject.column, own, subject.vocabulary))
    return candidates


def _forced_meanings(
    columns: Sequence[Column], forced: Mapping[str, str], vocabulary: Vocabulary
) -> dict[int, Meaning]:
    """By the places of their columns."""
    meanings: dict[int, Meaning] = {}
    problems = Problems()
    for key, target in forced.items():
        if not (named := columns_named(key, columns)):
            hint = suggest(key, [column.header for column in columns if column.header])
            problems.add("unknown-name", f"the table has no column '{key}'", getattr(key, "at", None), hint)
        with problems:
            meanings |= {column.place: forced_meaning(column, target, vocabulary) for column in named}
    problems.raise_any()
    return meanings


def _as_said(column: Column, said: Mapping[int, Meaning]) -> Column:
    return column._replace(meaning=said.get(column.place, column.meaning))


def _doubts(
    columns: Sequence[Column], candidates: Sequence[Sequence[Candidate]], settings: Collection[str]
) -> Iterator[Doubt]:
    """Remarks that can only make things worse are one doubt for each standing: if a pass holds with all, it holds."""
    given = {column.meaning.name for column in columns} | set(settings)
    has_power = any(column.meaning.is_power for column in columns)
    remarks: dict[Standing, dict[int, Meaning]] = {}
    for column, own in zip(columns, candidates, strict=True):
        own = [own[0], *(each for each in own[1:] if each.meaning.name not in settings)]
        if len(own) == 1:
            continue
        last = own[-1].meaning
        is_beside = (
            last.kind in (Kind.OFFSET, Kind.TOGETHER, Kind.TRANSMITTER)
            or last.name in given
            or (last.is_power and has_power)
        )
        if column.stated and column.meaning.kind is Kind.IGNORE and is_beside:
            remarks.setdefault(own[-1].standing, {})[column.place] = last
        else:
            options = [Option(each.standing, {column.place: each.meaning}) for each in own]
            yield Doubt([column.place], options, _why(column, own))
    for standing, meanings in remarks.items():
        only_raises = all(each.kind is Kind.OFFSET or each.is_power for each in meanings.values())
        counted = Option(standing, meanings, only_raises=only_raises)
        yield Doubt(list(meanings), [Option(Standing.LIKELY), counted], "may count")


def _why(column: Column, candidates: Sequence[Candidate]) -> str:
    if column.meaning.kind is Kind.UNKNOWN:
        return "is not recognised"
    if (
        len({each.meaning.name for each in candidates} - {""}) == 1
        and len({each.meaning.unit for each in candidates}) > 1
    ):
        return "has another unit in a note" if read_header(column.header).units else "has no unit"
    return "may count" if column.stated else "can be read in several ways"


def _check(columns: Sequence[Column], subjects: Sequence[Subject]) -> None:
    problems = Problems()
    for column, subject in zip(columns, subjects, strict=True):
        meaning, numbers = column.meaning, list(filter(is_numeric, subject.evidence.cells))
        if (
            not column.header
            and column.place
            and numbers
            and meaning.kind is Kind.UNKNOWN
            and not subject.evidence.unit
        ):
            message = f"column {column}, which holds '{brief(numbers[0])}', has no header"
            problems.add("ambiguous", message, column.at, Hint("give it one, or give ", column.flag("ignore")))
        if meaning.input and meaning.input.is_number and meaning.unit:
            with problems:
                _check_unit(column)
    problems.raise_any()


def _check_unit(column: Column) -> None:
    declared, spelled = column.meaning.input, column.meaning.unit
    assert declared
    try:
        if not (declared.measured_at and is_like(spelled, "A/m")) and not (
            is_like(spelled, "dB") or is_like(spelled, "linear")
        ):
            fitting_unit(spelled, declared.unit, declared.form)
    except SpellingError as error:
        hint = Hint(f"{error.hint}: in the header, or with ", column.flag(f"{declared.name} ({declared.unit.name})"))
        raise refuse(error.code, f"column {column}: {error}", column.at, hint) from None
