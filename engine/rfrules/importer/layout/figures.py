"""Find what a note states: a name with its value, as in "Gain: 3 dBi", or a figure in a sentence."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.errors import Position
from rfrules.importer.cells import Unsound, is_figure, is_nothing, is_numeric
from rfrules.importer.layout.headings import joined
from rfrules.importer.layout.table import Note
from rfrules.importer.words.digit_groups import with_whole_numbers
from rfrules.importer.words.headers import is_like, is_unit_cell, unit_in, value_unit, with_plain_units
from rfrules.importer.words.terms import terms_of, without_terms
from rfrules.units.numbers import tidy

_LONGEST_TEXT = 3000
_NUMBER = r"(?:\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d+)?"
_UNIT = r"(?: ?(?:%|[A-Za-z]+(?:/[A-Za-z]+(?:(?:\^|\*\*)?\d)?)?)(?![A-Za-z\d]))"
FIGURE = re.compile(
    rf"(?<![A-Za-z\d.§/^])(?P<start>(?:[<>≤≥≦≧]=? ?|± ?|\+/- ?)?(?:(?<![\w)])[-+])?{_NUMBER}"
    rf"(?:(?: ?[kMG]Hz)?(?: ?[-~] ?| to | ?± ?| ?\+/- ?|/[-+]?|:){_NUMBER})*)(?P<unit>{_UNIT})?"
)
_TOLERANCE = re.compile(rf" ?\(?(?:±|\+/-) ?{_NUMBER} ?(?:dB|%)\)?")
_LABELLED = re.compile(rf": ?{_NUMBER} ?\w+$")
_FURTHER_FREQUENCIES = re.compile(rf"(?:(?:,| and|, and) {_NUMBER} ?[kMG]Hz)+(?=\.?$)")
_MEASURED_AT = re.compile(rf" ?\(?(?:@|at) ?{_NUMBER} ?m(?:et\w+)?\b\)?")
_SECOND_FORM = re.compile(rf" ?(?:[(=/]|or) ?(?P<form>[-+]?{_NUMBER}{_UNIT}?)\)?")
_CLAUSE_END = re.compile(r"[;。、]|(?<=[a-z\d)%WBm])\. (?=[A-Z\d])|, (?:so|but|while|which|where|therefore|and the)\b")
_NUMBERED = re.compile(r"[*†‡•#\s]*(?:- )?(?:\(?\d{1,2}[.)] )?")
_OPERATOR = re.compile(r" ?[*×·/+^√x](?![A-Za-z-])| - [\d(]")
_JOINT = re.compile(r", ?(?=\D)|, | and ")
_NOWHERE = Position("")
_LEADER = re.compile(r"(?<=[^\d .]) ?(?:(?:\. ?){3,}|_{3,}):? ?")
_SEPARATOR = re.compile(r"[:=] ?$")


class Stated(NamedTuple):
    name: str
    """The words before the value."""
    value: str
    at: Position
    is_labelled: bool = True
    """Whether it stands as a name and its value, and not only somewhere in a sentence."""
    after: str = ""
    """The words after the value, up to the next one."""
    rows: range | None = None
    """As for its note."""
    lines: frozenset[int] | None = None
    """The rows that it stands in, if it is a remark in the table itself."""


def stated_in(note: Note) -> list[Stated]:
    """Values that are words, as in "Reflection: yes", are among them."""
    found: list[Stated] = []
    names: list[str] = []
    cells = _distinct_cells(note.cells)
    if _is_a_row_of_figures([cell for _, cell in cells]):
        return []
    for place, (column, cell) in enumerate(cells):
        at, following = note.cell_at(column), cells[place + 1][1] if place + 1 < len(cells) else ""
        follows_value = bool(place and found and found[-1].at == note.cell_at(cells[place - 1][0]) and not names)
        if _is_unit(cell) and (follows_value or not names):
            continue
        if (
            names
            and is_numeric(cell)
            and re.search(r"[/^*].*[A-Za-z]", cell)
            and not unit_in(cell)
            and is_figure(following)
        ):
            continue  # a formula, with its value beside it
        if is_numeric(cell) and (names or (follows_value and is_figure(cell))):
            name = joined(names) or found[-1].name
            found += _of_cell(name, cell, following if _is_unit(following) else "", at)
            names = []
        elif names and _is_word_value(names, cell, following):
            found.append(Stated(joined(names), tidy(cell), at))
            names = []
        elif own := list(in_text(cell, at)):
            is_name = is_numeric(following) and not own[-1].is_labelled
            found += [] if is_name else own
            names = [*names, cell] if is_name else []
        elif not is_figure(cell):
            names.append(cell)
    return [each._replace(name=each.name.rstrip(":= "), rows=note.rows) for each in found]


def in_text(text: str, at: Position) -> Iterator[Stated]:
    for line in text[:_LONGEST_TEXT].splitlines():
        line = _LEADER.sub(": ", with_whole_numbers(with_plain_units(tidy(line))))
        for clause in _CLAUSE_END.split(line):
            numbered = _NUMBERED.match(clause)
            yield from _in_clause(_without_heading(clause[numbered.end() if numbered else 0 :]), at)


def _is_a_row_of_figures(cells: Sequence[str]) -> bool:
    """Such as a row of a table of limits that a report recites."""
    units = [unit_in(cell) if is_figure(cell) else None for cell in cells]
    return any(unit is not None and units[place : place + 3] == [unit] * 3 for place, unit in enumerate(units))


def _is_unit(cell: str) -> bool:
    return is_unit_cell(cell) or cell.strip() == "min"


def _distinct_cells(cells: Sequence[str]) -> list[tuple[int, str]]:
    """Without empty cells, lone colons, and the repeats of a merged cell."""
    filled = [(column, cell) for column, cell in enumerate(cells) if not is_nothing(cell)]
    distinct = [each for place, each in enumerate(filled) if not place or each[1] != filled[place - 1][1]]
    return [(column, cell.lstrip(":= ") if cell[0] in ":=" else cell) for column, cell in distinct]


def _is_word_value(names: Sequence[str], cell: str, following: str) -> bool:
    is_announced = names[-1].rstrip().endswith((":", "：", "="))
    is_remark = "remark" in terms_of(names[-1][:20])
    is_short = (
        len(cell) < 60 and not is_unit_cell(cell) and not any(each.is_labelled for each in in_text(cell, _NOWHERE))
    )
    return (
        is_short
        and not is_remark
        and (is_announced or (not following and len(names) < 3))
        and not is_numeric(following)
    )


def _of_cell(name: str, cell: str, unit: str, at: Position) -> list[Stated]:
    if isinstance(cell, Unsound) or is_figure(cell):
        return [Stated(name if unit_in(cell) or not unit else joined([name.rstrip(":= "), unit]), cell, at)]
    found = list(in_text(f"{name.rstrip(':= ')}: {cell} {unit}", at))
    return found or [Stated(name, cell, at)]


def _without_heading(clause: str) -> str:
    """Without a "Note 1:" at its start."""
    head, colon, rest = clause.partition(":")
    is_heading = colon and "remark" in terms_of(head) and len(without_terms(head.lower(), ["remark"])) < 4
    numbered = _NUMBERED.match(rest) if is_heading else None
    return rest[numbered.end() :] if numbered else clause.strip()


def _in_clause(clause: str, at: Position) -> Iterator[Stated]:
    values = list(_values(clause))
    if not values:
        name, _, value = (part.strip() for part in re.split("([:=])", clause + ":", maxsplit=1))
        yield from [Stated(name, value.rstrip(":."), at)] if name and 1 < len(value) < 60 else []
    name_from = 0
    for place, (start, end, value) in enumerate(values):
        is_labelled = bool(_SEPARATOR.search(clause[:start]))
        before = clause[name_from:start]
        after = clause[end : values[place + 1][0] if place + 1 < len(values) else None]
        if is_labelled:
            before = _name_before_working(before)
        is_frequency = is_like(unit_in(value), "Hz")
        if place + 1 < len(values) and is_like(unit_in(values[place + 1][2]), "Hz") and not is_frequency:
            after = clause[end : values[place + 1][1]]  # as in "2 dBi at 2.4 GHz"
        yield Stated(
            before.strip(" ,").lstrip(") ").rstrip("( "), value, at, is_labelled, _JOINT.split(after)[0].strip(" ,.")
        )
        if is_labelled or not (is_frequency or before.rstrip().endswith(("at", "@"))):
            joint = _JOINT.search(clause, end, _start_of_next_input(values[place + 1 :], len(clause)))
            name_from = joint.end() if joint else end


def _start_of_next_input(values: Sequence[tuple[int, int, str]], otherwise: int) -> int:
    """A frequency on the way may only say what the value before it is for."""
    others = [start for start, _, value in values if not is_like(unit_in(value), "Hz")]
    return (others or [start for start, *_ in values] or [otherwise])[0]


def _name_before_working(text: str) -> str:
    """Of "EIRP = P + G =", only the first part names the value. Of "G = the gain, Pi =", only the last."""
    name, *working = text.rstrip(":= ").split("=")
    return working[-1].rpartition(", ")[2] if working and ", " in working[-1] else name


def _values(clause: str) -> Iterator[tuple[int, int, str]]:
    """The start, end and text of each. A number without a unit is one only after a colon or an equals sign."""
    end = 0
    while found := FIGURE.search(clause, end):
        unit = value_unit(found["unit"] or "", clause[found.end() :])
        start, end = found.start(), found.end() if unit else found.end("start")
        follows_name = bool(_SEPARATOR.search(clause[:start])) or bool(terms_of(_last_word(clause[:start])) & {"link"})
        is_working = bool(_OPERATOR.match(clause, end)) and "=" in clause[end:] and "=" in clause[:start]
        is_no_value = not unit and (clause[end : end + 1].isalpha() or bool(_OPERATOR.match(clause, end)))
        if is_working:
            end = clause.index("=", end)
        elif (unit or follows_name) and not is_no_value:
            value, end = _with_what_belongs(clause, start, end, unit)
            yield start, end, value


def with_tolerance_and_distance(clause: str, end: int, unit: str) -> int:
    """The end of a value with its tolerance, the distance of its measurement, or its further frequencies."""
    if found := _TOLERANCE.match(clause, end):
        end = found.end()
    if is_like(unit, "Hz") and _LABELLED.search(clause[:end]) and (found := _FURTHER_FREQUENCIES.match(clause, end)):
        end = found.end()
    if (is_like(unit, "V/m") or is_like(unit, "A/m")) and (found := _MEASURED_AT.match(clause, end)):
        end = found.end()
    return end


def _with_what_belongs(clause: str, start: int, end: int, unit: str) -> tuple[str, int]:
    """A value with all that belongs to it, and with its second form."""
    end = with_tolerance_and_distance(clause, end, unit)
    value = clause[start:end]
    if found := _SECOND_FORM.match(clause, end):
        other = unit_in(found["form"])
        is_gain = {unit.lower(), other.lower()} & {"dbi", "dbd"} and "/" not in found[0]
        if other != unit and (is_like(other, unit) or is_gain) and not is_like(unit, "Hz"):
            value = f"{value} ({found['form'] if other else found['form'].split()[0]})"
            end = found.end()
    return value, end


def _last_word(text: str) -> str:
    return "".join(text.split()[-1:])
