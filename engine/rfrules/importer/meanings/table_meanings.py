"""Gather the candidates of all a table's columns and notes into the doubts that a reading must answer."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from rfrules.errors import Problems, refuse
from rfrules.hints import Hint
from rfrules.importer.cells import brief, is_error, is_nothing, is_numeric
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.candidates import Candidate, Subject, candidates_for, in_each_unit
from rfrules.importer.meanings.manners import Surroundings, doubts_of_manner
from rfrules.importer.meanings.marks import Marks, TableMarks, table_marks
from rfrules.importer.meanings.meaning import Column, Doubt, Kind, Meaning, Option, Standing
from rfrules.importer.meanings.prose import with_footnotes
from rfrules.importer.meanings.ranking import evidence_of
from rfrules.importer.meanings.scopes import with_scopes
from rfrules.importer.meanings.statements import Statement, candidates_of, statements_of
from rfrules.importer.meanings.targets import columns_named, forced_meaning
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import is_like
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.spelling import fitting_unit

_LOOKED_AT = 50


class Meanings(NamedTuple):
    columns: Sequence[Column]
    """The table's columns, and then the values that are stated beside it, each with its likeliest meaning."""
    doubts: Sequence[Doubt]
    marks: TableMarks


def meanings_of(
    table: Table,
    vocabulary: Vocabulary,
    forced: Mapping[str, str] = {},
    settings: Collection[str] = (),
    decimal_mark: str | None = None,
) -> Meanings:
    """`forced` holds what the user says of some columns, and `settings` the inputs that are set for all rows.

    Raises InputError for a column that can have no meaning.
    """
    subjects = _subjects(table, vocabulary)
    marks = table_marks(
        table,
        [each.column.place for each in subjects if each.evidence.unit or each.evidence.spelled.terms],
        decimal_mark,
    )
    subjects = [each._replace(marks=marks.of(each.column.place)) for each in subjects]
    candidates = [candidates_for(each) for each in subjects]
    columns = [each.column._replace(meaning=own[0].meaning) for each, own in zip(subjects, candidates, strict=True)]
    company = {term for each in subjects for term in each.evidence.terms}
    for_notes = _with_forced(columns, forced, vocabulary, strictly=False)
    statements = statements_of(table, for_notes, company, Marks(marks.decimal), vocabulary)
    every = _with_forced([*columns, *(each.column for each in statements)], forced, vocabulary, strictly=True)
    for subject in subjects:
        place = subject.column.place
        if every[place].meaning.forced:
            candidates[place] = list(in_each_unit(subject, every[place].meaning))
        candidates[place] = with_footnotes(table, every[place], candidates[place], vocabulary)
    statements = [each._replace(column=every[each.column.place]) for each in statements]
    stated = list(_stated(statements, table, every[: len(columns)], settings))
    columns = [*every[: len(columns)], *(column for column, _ in stated)]
    candidates += [own for _, own in stated]
    columns = [column._replace(meaning=own[0].meaning) for column, own in zip(columns, candidates, strict=True)]
    _check(columns[: len(subjects)], subjects)
    meanings = [[each.meaning for each in own] for own in candidates]
    of_manner = doubts_of_manner(Surroundings(columns, meanings, table.lines, settings, vocabulary))
    return Meanings(columns, [*_doubts(columns, candidates, settings), *of_manner], marks)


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


def _with_forced(
    columns: Sequence[Column], forced: Mapping[str, str], vocabulary: Vocabulary, strictly: bool
) -> list[Column]:
    columns, problems = list(columns), Problems()
    for key, target in forced.items():
        with problems:
            for column in columns_named(key, columns):
                columns[column.place] = column._replace(meaning=forced_meaning(column, target, vocabulary))
    if strictly:
        problems.raise_any()
    return columns


def _stated(
    statements: Sequence[Statement], table: Table, columns: Sequence[Column], settings: Collection[str]
) -> Iterator[tuple[Column, list[Candidate]]]:
    def subject_of(meaning: Meaning) -> str:
        return (meaning.input.one_of or meaning.name) if meaning.input else meaning.kind

    given = {
        subject_of(column.meaning)
        for column in columns
        if any(not is_nothing(each.row.cell(column.place)) for each in table.lines)
    }
    by_subject: dict[str, list[Statement]] = {}
    for statement in statements:
        by_subject.setdefault(subject_of(statement.column.meaning), []).append(statement)
    scoped = {statement.column.place: statement for statement in statements}
    for subject, rivals in by_subject.items():
        firmest = [each for each in rivals if each.firmness == max(own.firmness for own in rivals)]
        if subject not in given and firmest[0].column.meaning.input:
            scoped |= {each.column.place: each for each in with_scopes(firmest, table, columns)}
    for statement in scoped.values():
        meaning = statement.column.meaning
        if meaning.forced:
            yield statement.column, [Candidate(Standing.LIKELY, meaning)]
        elif meaning.name in settings:
            yield statement.column, [Candidate(Standing.LIKELY, meaning.as_kind(Kind.IGNORE))]
        else:
            subject = subject_of(meaning)
            yield statement.column, candidates_of(statement, by_subject[subject], subject in given)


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
        yield Doubt(list(meanings), [Option(Standing.LIKELY), Option(standing, meanings)], "may count")


def _why(column: Column, candidates: Sequence[Candidate]) -> str:
    if column.meaning.kind is Kind.UNKNOWN:
        return "is not recognised"
    if (
        len({each.meaning.name for each in candidates} - {""}) == 1
        and len({each.meaning.unit for each in candidates}) > 1
    ):
        return "has no unit"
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
