"""Read the tables whose rows are ranges of a number, or choices. Each column becomes a quantity."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfrules.editions.amending import amended_cells
from rfrules.editions.edition import Case, Pick, Quantity
from rfrules.editions.grids import check_widths
from rfrules.editions.parts import PLAIN_NUMBER, Reader, read_number, read_unit, require
from rfrules.errors import Problems, refuse, suggest
from rfrules.files.tree import Map, Seq, Text, text_at
from rfrules.language.formula import Formula
from rfrules.language.syntax import parse
from rfrules.units.registry import Unit

BLANK = "-"


def read_rows(reader: Reader, name: str, table: Map) -> Iterator[Quantity]:
    """A quantity has one case for each row."""
    require(table, name, "by", "columns", "rows")
    origin, rows, amended = reader.origin(table), table["rows"], amended_cells(table)
    units = {symbol: read_unit(text) for symbol, text in table.get("units", {}).items()}
    is_by_choice = table["by"] in reader.choices and table["by"] not in units
    first_column = 1 if is_by_choice else 2
    if not is_by_choice:
        require(table, name, "units", "shared_edge")
    _check_shape(rows, first_column + len(table["columns"]), is_by_choice)
    conditions = _of_choices(table, reader.choices[table["by"]]) if is_by_choice else _of_ranges(reader, table, units)
    pick = Pick.LOWEST if table.get("shared_edge") == "lower-value" and not is_by_choice else Pick.ONLY
    for place, (column, unit_text) in enumerate(table["columns"].items(), start=first_column):
        unit, cases = read_unit(unit_text), []
        for when, row in zip(conditions, rows, strict=True):
            cell = row[place]
            value = None if cell == BLANK else reader.formula(_with_units(cell, units, unit))
            own = replace(reader.cell_origin(cell, origin, amended), title=origin.title)
            cases.append(Case(own, when, value, f"{own.cite or name} gives no {column} here"))
        own = replace(origin, at=column.at)
        yield Quantity(str(column), own, unit, pick, tuple(cases), None, table.flag("steps_meant"), str(name))


def _check_shape(rows: Sequence[Seq], width: int, is_by_choice: bool) -> None:
    problems = Problems()
    check_widths(rows, width, problems)
    for cell in (cell for row in rows for cell in row[is_by_choice:] if isinstance(cell, Seq)):
        problems.add("table", "only the choices of a row can be a list", cell.at, "write one value")
    for text in (cell for row in rows for cell in row[1:] if isinstance(cell, Text)):
        number, _, unit = text.partition(" ")
        if PLAIN_NUMBER.fullmatch(number) and re.fullmatch(r"[A-Za-z][\w/]*", unit):
            problems.add("table", f"'{text}' has a unit", text.at, f"write {number}; its unit is declared above")
    problems.raise_any()


def _of_choices(table: Map, choices: Sequence[str]) -> list[Formula]:
    """`choices` is empty where they are those of a quantity. `lint` then finds any that has no row."""
    by, problems, seen, conditions = table["by"], Problems(), set[str](), []
    for row in table["rows"]:
        own = row[0] if isinstance(row[0], Seq) else [row[0]]
        for choice in own:
            if (choices and choice not in choices) or not re.fullmatch(r"[ !$-\[\]-~]+", choice):
                message = f"'{choice}' is not one of the choices of {by}"
                problems.add("unknown-name", message, choice.at, suggest(choice, choices))
            elif choice in seen:
                problems.add("overlap", f"'{choice}' stands in two rows", choice.at, "keep it in one")
            seen.add(choice)
        conditions.append((" or ".join(f'{by} == "{choice}"' for choice in own), row[0].at))
    if missing := [choice for choice in choices if choice not in seen]:
        hint = f'add one; where the regulation gives no value, write "{BLANK}"'
        problems.add("gap", f"there is no row for {', '.join(missing)}", table["rows"].at, hint)
    problems.raise_any()
    return [Formula(text, at, parse(text, limited=False)) for text, at in conditions]


def _of_ranges(reader: Reader, table: Map, units: dict[str, Unit]) -> list[Formula]:
    if table["by"] not in units:
        message = f"the unit of '{table['by']}' is not declared"
        raise refuse("missing-key", message, table["units"].at, "add it to units")
    ranges = _checked_ranges(table["rows"], table["by"], units[table["by"]])
    return [reader.formula(_condition(table, ranges, place, units[table["by"]])) for place in range(len(ranges))]


def _checked_ranges(rows: Sequence[Seq], by: str, unit: Unit) -> list[tuple[float, float]]:
    problems, ranges, previous = Problems(), list[tuple[float, float]](), float("-inf")
    for row in rows:
        low = float("-inf") if row[0] == BLANK and row is rows[0] else read_number(row[0])
        high = float("inf") if row[1] == BLANK and row is rows[-1] else read_number(row[1])
        is_a_point = low == high >= previous and (low, high) not in ranges
        if high <= max(low, previous) and not is_a_point:
            problems.add("table-unsorted", "this range is out of order", row[0].at, "list the ranges from low to high")
        elif low < previous:
            message = f"this row overlaps the one before it, for example at {by} = {(low + previous) / 2:g} {unit.name}"
            problems.add("overlap", message, row[0].at, "let a row start where the one before it ends")
        ranges.append((low, previous := high))
    problems.raise_any()
    return ranges


def _condition(table: Map, ranges: Sequence[tuple[float, float]], place: int, unit: Unit) -> Text:
    """The table's two outer edges are always included. A point that has a row of its own is in no other row."""
    row, edge, (start, end) = table["rows"][place], table["shared_edge"], ranges[place]
    times = f"*{unit.formula}" if unit.formula else ""
    if start == end:
        return text_at(f"{table['by']} == {row[0]}{times}", row[0].at)
    low = "<" if (edge == "lower-row" and place > 0) or (start, start) in ranges else "<="
    high = "<" if (edge == "upper-row" and place < len(ranges) - 1) or (end, end) in ranges else "<="
    text = (f"{row[0]}{times} {low} " if row[0] != BLANK else "") + table["by"]
    text += f" {high} {row[1]}{times}" if row[1] != BLANK else ""
    return text_at("true" if text == table["by"] else text, row[0].at)


def _with_units(cell: Text, units: dict[str, Unit], result: Unit) -> Text:
    """In a cell, each name is a pure number in its declared unit, as regulations print it: 824/f."""

    def pure(found: re.Match[str]) -> str:
        divisor = units[found[0]].formula if found[0] in units else ""
        return f"({found[0]}/{divisor if divisor.isalpha() else f'({divisor})'})" if divisor else found[0]

    text = re.sub(r"(?<![\w.])[A-Za-z_]\w*", pure, cell)
    if result.formula:
        bare = PLAIN_NUMBER.fullmatch(text) or not re.search(r"(?<![eE])[+-]", text)
        text = f"{text if bare else f'({text})'} * {result.formula}"
    return text_at(text, cell.at)
