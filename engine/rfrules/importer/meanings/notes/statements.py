"""Make each value that is stated beside a table a further column, with its candidates."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from rfrules.errors import refuse
from rfrules.importer.cells import brief, is_nothing
from rfrules.importer.layout.figures import Stated
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.candidates import Candidate
from rfrules.importer.meanings.input_traits import is_a_credit
from rfrules.importer.meanings.meaning import Column, Kind, Meaning, Standing
from rfrules.importer.meanings.notes.corrections import corrections_in
from rfrules.importer.meanings.notes.interpreting import NEAR_WORDS, Firmness, Interpretation, Interpreter, last_words
from rfrules.importer.meanings.notes.prose import implied_in
from rfrules.importer.meanings.notes.scopes import rows_of
from rfrules.importer.meanings.notes.stated_values import stated_values
from rfrules.importer.meanings.notes.transmitters import further_transmitter
from rfrules.units.spelling import Form

_MOST = 500


class Statement(NamedTuple):
    stated: Stated
    column: Column
    """With the meaning that it has if it counts."""
    interpretation: Interpretation


def statements_of(
    table: Table,
    columns: Sequence[Column],
    interpreter: Interpreter,
    supplied: Sequence[tuple[Stated, Interpretation]] = (),
) -> list[Statement]:
    """Those that may give an input. Their places follow those of the columns. Raises InputError for too many."""
    found: list[tuple[Stated, Interpretation]] = list(supplied)
    for stated in stated_values(table, columns, interpreter.vocabulary):
        if interpretation := interpreter.interpret(stated):
            found.append((stated, interpretation))
        if len(found) > _MOST:
            message = f"the notes and remarks hold more than the limit of {_MOST} figures that may count"
            raise refuse("too-large", message, stated.at, "give such figures a column of their own, or remove them")
    choices = {meaning.name for _, ((meaning, *_), _) in found if meaning.input and meaning.input.choices}
    found += [
        each for each in implied_in(table, columns, interpreter.vocabulary) if each[1].meanings[0].name not in choices
    ]
    found += corrections_in(table, columns)
    statements, in_one_place = [], Counter[str]()
    for place, (stated, interpretation) in enumerate(found, start=len(columns)):
        letter = stated.at.cell or f"line {stated.at.line}"
        in_one_place[letter] += 1
        key = f"{letter}.{in_one_place[letter]}" if in_one_place[letter] > 1 else letter
        meaning = interpretation.meanings[0]
        column = Column(place, letter, _header(stated), key, stated.at, meaning, stated.value, stated.lines)
        statements.append(Statement(stated, column, interpretation))
    return [_as_transmitter(each, statements, table, columns) for each in statements]


def with_candidates(
    statements: Sequence[Statement], table: Table, columns: Sequence[Column], settings: Collection[str]
) -> Iterator[tuple[Column, list[Candidate]]]:
    """Each as a column, which knows the rows that it is for."""
    filled = (each for each in columns if any(not is_nothing(line.row.cell(each.place)) for line in table.lines))
    in_columns = {_subject(each.meaning) for each in filled}
    scopes: dict[str, list[frozenset[int] | None]] = {}
    for statement in statements:
        subject = _subject(statement.column.meaning)
        column, firmness = statement.column, statement.interpretation.firmness
        rivals = [each for each in statements if _subject(each.column.meaning) == subject]
        is_outranked = subject in in_columns or any(each.interpretation.firmness > firmness for each in rivals)
        if column.meaning.input and not is_outranked:
            peers = [each.stated for each in rivals if each.interpretation.firmness == firmness]
            scopes[subject] = scopes.get(subject) or rows_of(peers, column.meaning.input, table, columns)
            column = column._replace(lines=scopes[subject][peers.index(statement.stated)])
        if column.meaning.forced:
            yield column, [Candidate(Standing.LIKELY, column.meaning)]
        elif column.meaning.name in settings:
            yield column, [Candidate(Standing.LIKELY, column.meaning.as_kind(Kind.IGNORE))]
        else:
            yield column, _candidates(statement.interpretation, is_outranked)


def _header(stated: Stated) -> str:
    is_whole = stated.is_labelled or not stated.after
    words = stated.name if is_whole else f"{last_words(stated.name, NEAR_WORDS)} ... {stated.after}"
    return brief(words.strip(" ."), 60)


def _subject(meaning: Meaning) -> str:
    """The same for all alternatives of a set, as for a power and an EIRP."""
    return (meaning.input.one_of or meaning.name) if meaning.input else meaning.kind


def _as_transmitter(
    statement: Statement, statements: Sequence[Statement], table: Table, columns: Sequence[Column]
) -> Statement:
    lines = {statement.stated.at.line}
    listed = {each.stated.at.line for each in statements if each.stated.is_labelled and statement.stated.is_labelled}
    while further := {line + step for line in lines if line for step in (-1, 1)} & listed - lines:
        lines |= further  # the lines of one list
    beside = [each.column for each in statements if each.stated.at.line in lines]
    if not (inputs := further_transmitter(statement.column, statement.stated.name, beside, table, columns)):
        return statement
    meaning = statement.column.meaning.as_kind(Kind.TRANSMITTER)
    column = statement.column._replace(meaning=meaning, inputs=tuple(inputs.items()))
    return Statement(statement.stated, column, Interpretation([meaning], Firmness.UNIT_ONLY))


def _candidates(interpretation: Interpretation, is_outranked: bool) -> list[Candidate]:
    """Beside a column, or a firmer statement of the same input, a value counts only if it is the less favourable."""
    (meaning, *others), firmness = interpretation
    declared, unused = meaning.input, Candidate(Standing.LIKELY, meaning.as_kind(Kind.IGNORE))
    if is_outranked and (meaning.kind is Kind.COUNT or (declared and declared.leaning is None)):
        return [unused]  # neither of two such values is the less favourable
    if firmness is Firmness.UNIT_ONLY:
        return [unused, Candidate(Standing.REMOTE, meaning)]
    if _is_only_possible(meaning, firmness, is_outranked):
        return [unused, Candidate(Standing.POSSIBLE, meaning)]
    if firmness is Firmness.NAMED and declared and is_a_credit(declared):
        return [Candidate(Standing.LIKELY, meaning), unused]
    return [Candidate(Standing.LIKELY, each) for each in (meaning, *others)]


def _is_only_possible(meaning: Meaning, firmness: Firmness, is_outranked: bool) -> bool:
    declared = meaning.input
    if not declared:
        return meaning.kind is Kind.OFFSET
    if firmness is Firmness.NAMED:
        return is_outranked or bool(declared.choices)
    # Beside a column of its own, a power, a share or a loss in a note is more often about something else.
    return is_outranked and (meaning.is_power or declared.form in (Form.FRACTION, Form.DECIBELS))
