"""Saved as CSV, a merged cell is empty below its first row. But a cell may also be empty for lack of a value."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from rfrules.importer.cells import is_nothing
from rfrules.importer.layout.table import Line
from rfrules.importer.meanings.doubts.surroundings import AS_IT_IS, Surroundings, in_manner
from rfrules.importer.meanings.input_traits import is_a_credit
from rfrules.importer.meanings.meaning import (
    CALCULATING,
    NAMING,
    Column,
    Doubt,
    Kind,
    Manner,
    Meaning,
    Option,
    Standing,
)


def can_be_merged(meaning: Meaning) -> bool:
    """A measurement, or the power of one chain, is that of its own row."""
    is_of_its_row = bool(meaning.input and (meaning.input.evidence or (meaning.tag and meaning.is_power)))
    return meaning.kind in CALCULATING and not is_of_its_row


def is_filled_beside_an_empty_name(meaning: Meaning) -> bool:
    """Where a row's name was merged, so were its other empty cells. Only a credit is left in doubt."""
    return can_be_merged(meaning) and not (meaning.input and is_a_credit(meaning.input))


def doubts_of_empty_cells(table: Surroundings) -> Iterator[Doubt]:
    names = [each.place for each in naming_columns(table.columns)]
    pairs = [(above.row, line.row) for above, line in pairwise(table.lines) if line.continues]
    for column in table.that_may_be(can_be_merged) if pairs else ():
        place, is_answered = (
            column.place,
            column.meaning.manners & {Manner.FROM_ABOVE, Manner.FROM_BELOW, Manner.AS_WRITTEN},
        )
        rows = [row for above, row in pairs if not row.cell(place).strip() and not is_nothing(above.cell(place))]
        if rows and not column.stated and not is_answered:
            are_nameless = bool(names) and not any(row.cell(name).strip() for row in rows for name in names)
            options = _options(column.meaning, are_nameless or _is_only_in_the_first_row(place, table.lines))
            last = [line.row.line for line in table.lines if line.row.cell(place).strip()][-1]
            if (
                table.is_aligned
                and rows[0].line < last < table.lines[-1].row.line
                and not column.meaning.says("frequency")
            ):
                options.append(in_manner(Manner.FROM_BELOW, standing=Standing.REMOTE))
            yield Doubt([place], options, "has empty cells below filled ones")


def naming_columns(columns: Sequence[Column]) -> list[Column]:
    """Those that give a row its own name."""
    names = [each for each in columns if each.meaning.kind is Kind.NAME and not each.stated]
    return names or [each for each in columns if each.meaning.kind in NAMING and not each.stated][:1]


def _is_only_in_the_first_row(place: int, lines: Sequence[Line]) -> bool:
    filled = [line for line in lines if line.row.cell(place).strip()]
    return len(lines) > 2 and filled == list(lines[:1])


def _options(meaning: Meaning, looks_merged: bool) -> list[Option]:
    declared = meaning.input
    if looks_merged and declared and is_a_credit(declared):
        return [in_manner(Manner.FROM_ABOVE), in_manner(Manner.AS_WRITTEN, standing=Standing.POSSIBLE)]
    if looks_merged or (declared and declared.is_band):
        return [in_manner(Manner.FROM_ABOVE)]
    can_do_without = meaning.is_power or not declared or declared.default is not None
    return [AS_IT_IS, in_manner(Manner.FROM_ABOVE, standing=Standing.REMOTE if can_do_without else Standing.POSSIBLE)]
