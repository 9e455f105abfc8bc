"""Settle what each column of a table is, and stop at one that might matter and is not understood."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.errors import Position, Problems, refuse, suggest
from rfrules.hints import Hint, Setting
from rfrules.tables.cells import Row, is_numeric, letters
from rfrules.tables.headers import IGNORE, NAME, QUALIFIER, RADIO, Meaning, Vocabulary, split_unit, words
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.spelling import fitting_unit

_CELL_UNIT = re.compile(r"\d ?([^\W\d][\w/]*|%)\)?$")


class Column(NamedTuple):
    place: int
    header: str
    meaning: Meaning

    def __str__(self) -> str:
        return f"{letters(self.place)} '{self.header}'" if self.header else letters(self.place)

    def flag(self, target: str) -> Setting:
        """The argument that settles this column."""
        return Setting("columns", target, self.header or letters(self.place))

    def unit_flag(self) -> Setting:
        """The argument that gives this column its input's usual unit."""
        declared = self.meaning.input
        return self.flag(f"{declared.name} ({declared.unit.name})" if declared else "input (unit)")


def settle_columns(
    headers: Sequence[str],
    vocabulary: Vocabulary,
    forced: Mapping[str, str],
    sample: Sequence[Row],
    places: Sequence[Position],
) -> list[Column]:
    """Raises InputError for each column that might matter and is not understood."""
    problems = Problems()
    columns = [Column(place, header, vocabulary.meaning(header)) for place, header in enumerate(headers)]
    for header, target in forced.items():
        with problems:
            for column in _named(header, columns):
                columns[column.place] = column._replace(meaning=_forced(column, target, vocabulary))
    bands = [each for each in columns if each.meaning.input and each.meaning.input.is_band]
    for column in bands:  # "Band" without a unit labels the row, if the frequency stands elsewhere
        if column.meaning.role == QUALIFIER and not column.meaning.unit and len(bands) > 1:
            columns[column.place] = column._replace(meaning=Meaning(role=QUALIFIER))
    columns = [_with_implied_unit(column, columns) for column in columns]
    for column in columns:
        with problems:
            _check(column, vocabulary, sample, places[column.place])
            _check_company(column, columns, vocabulary, places[column.place])
    problems.raise_any()
    return columns


def _named(header: str, columns: Sequence[Column]) -> list[Column]:
    """The columns with this header, with or without its unit, or the one with this letter."""
    if found := (
        [column for column in columns if tidy(column.header).lower() == tidy(header).lower()]
        or [column for column in columns if letters(column.place) == header]
        or [column for column in columns if words(split_unit(column.header)[0]) == words(header)]
    ):
        return found
    hint = suggest(header, [column.header for column in columns if column.header])
    raise refuse("unknown-name", f"the table has no column '{header}'", getattr(header, "at", None), hint)


def _forced(column: Column, target: str, vocabulary: Vocabulary) -> Meaning:
    name, unit = (target, "") if target in vocabulary.inputs else (part.strip() for part in split_unit(target))
    if name in (NAME, RADIO, IGNORE):
        return Meaning(role=name, forced=True)
    if name not in vocabulary.inputs:
        hint = suggest(name, [*vocabulary.inputs, NAME, RADIO, IGNORE])
        raise refuse("unknown-name", f"there is no input '{name}'", getattr(target, "at", None), hint)
    return vocabulary.forced(column.header, vocabulary.inputs[name], unit)


def _with_implied_unit(column: Column, columns: Sequence[Column]) -> Column:
    """A tolerance without a unit is in dB, if all that it is a tolerance of is in decibels."""
    own = column.meaning.input
    partners = [
        each.meaning for each in columns if own and each.meaning.input and each.meaning.input.tolerance == own.name
    ]
    if partners and not column.meaning.unit and all(each.unit.lower().startswith("db") for each in partners):
        return column._replace(meaning=replace(column.meaning, unit="dB"))
    return column


def _check_company(column: Column, columns: Sequence[Column], vocabulary: Vocabulary, at: Position) -> None:
    """Beside an input that needs another, a column may be that other one: a test distance beside a field strength."""
    present = {each.meaning.input.name: each.meaning.input for each in columns if each.meaning.input}
    for name in (each.needs for each in present.values() if each.needs and each.needs not in present):
        if (
            column.meaning.input
            and not column.meaning.forced
            and vocabulary.could_be(column.header, vocabulary.inputs[name])
        ):
            hint = Hint("settle it with ", column.flag(name), " or ", column.flag(column.meaning.input.name))
            raise refuse("ambiguous", f"column {column} could be {name} or {column.meaning.input.name}", at, hint)


def _check(column: Column, vocabulary: Vocabulary, sample: Sequence[Row], at: Position) -> None:
    meaning = column.meaning
    if meaning.input and meaning.unit and not meaning.input.choices:
        try:
            fitting_unit(meaning.unit, meaning.input.unit, meaning.input.form)
        except SpellingError as error:
            hint = Hint(f"{error.hint}: in the header, or with ", column.unit_flag())
            raise refuse(error.code, f"column {column}: {error}", at, hint) from None
    if meaning.input or meaning.role:
        return
    cells = [cell for row in sample if is_numeric(cell := row.cell(column.place))]
    units = (found[1] for cell in cells[:50] if (found := _CELL_UNIT.search(tidy(cell))))
    alike = meaning.resembles or next(filter(None, map(vocabulary.resembled, units)), None)
    if any(tidy(cell).startswith(("±", "+/-")) for cell in cells):
        alike = alike or next(
            filter(None, (vocabulary.inputs.get(each.tolerance) for each in vocabulary.inputs.values())), None
        )
    if cells and column.place and not column.header:
        hint = Hint("give it one, or leave it out with ", column.flag(IGNORE))
        raise refuse("ambiguous", f"column {column} holds numbers, but has no header", at, hint)
    if alike and (cells or not sample):
        hint = Hint("say what it is, as in ", column.flag(alike.name), ", or leave it out with ", column.flag(IGNORE))
        raise refuse(
            "ambiguous", f"column {column} is not recognised, but looks like it could be {alike.name}", at, hint
        )
