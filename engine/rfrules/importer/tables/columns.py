"""Settle what each column of a table is, and ask about one that might matter and is not understood."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from rfrules.editions.edition import Input
from rfrules.errors import InputError, Problems, refuse, suggest
from rfrules.hints import Hint, Setting
from rfrules.importer.tables.cells import Row, Sheet, is_error, is_figure, is_nothing, is_numeric
from rfrules.importer.tables.column_targets import forced_meaning, offered
from rfrules.importer.tables.header_words import is_like, normal, read_header, unit_in
from rfrules.importer.tables.questions import Choice, Column, Question, ask
from rfrules.importer.tables.vocabulary import Kind, Meaning, Vocabulary, terms_in
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.registry import unit
from rfrules.units.spelling import fitting_unit
from rfrules.units.values import read_value

POWER, GAIN, DISTANCE, CHAINS = "power", "gain", "distance", "chains"
_WEIGHTY = {"tolerance", "tuneup", "gain", "per_chain", "count"}
_LOOKED_AT = 50
_CHAMBER = 1.0  # metres: from here on, a "test distance" may be that of the measuring antenna


def settle_columns(
    sheet: Sheet,
    headers: Sequence[str],
    line: int | None,
    sample: Sequence[Row],
    vocabulary: Vocabulary,
    forced: Mapping[str, str],
    given: Collection[str] = (),
) -> list[Column]:
    """`given` holds the inputs that are set for all rows. Raises InputError, with one problem for a column."""
    rows = [
        row for row in sample if any(map(is_numeric, row.cells[1:] or row.cells)) and len(set(row.cells)) > 1
    ] or sample
    cells = [_some_cells(rows, place) for place in range(len(headers))]
    terms = [terms_in(read_header(header).words) for header in headers]
    company = Counter(term for own in terms for term in own)
    columns = []
    for place, (header, key) in enumerate(zip(headers, column_keys(sheet, headers), strict=True)):
        others = {term for term, count in company.items() if count > (term in terms[place])}
        meaning = vocabulary.meaning(header, cells[place], others)
        columns.append(Column(place, sheet.key(place), header, key, sheet.at(line, place), meaning))
    problems = Problems()
    for header, target in forced.items():
        with problems:
            for column in _named(header, columns):
                columns[column.place] = column._replace(meaning=forced_meaning(column, target, vocabulary))
    problems.raise_any()
    steps: list[Callable[[_Setting], Meaning | None]] = [_band, _tolerance, _chamber, _factor, _text, _checked]
    for step in steps:
        for column in list(columns):
            with problems:
                if changed := step(_Setting(column, cells[column.place], columns, vocabulary, given)):
                    columns[column.place] = column._replace(meaning=changed)
    problems.raise_any()
    return columns


def column_keys(sheet: Sheet, headers: Sequence[str]) -> list[str]:
    uses = Counter(tidy(each).lower() for each in headers)
    return [each if each and uses[tidy(each).lower()] == 1 else sheet.key(place) for place, each in enumerate(headers)]


class _Setting:
    """A column among the others."""

    def __init__(
        self,
        column: Column,
        cells: list[str],
        columns: Sequence[Column],
        vocabulary: Vocabulary,
        given: Collection[str],
    ) -> None:
        self.column, self.meaning, self.cells, self.vocabulary, self.given = (
            column,
            column.meaning,
            cells,
            vocabulary,
            given,
        )
        self.others = [each.meaning for each in columns if each.place != column.place]
        self.inputs = [each.input for each in self.others if each.input]
        self.numbers = [cell for cell in cells if is_numeric(cell)]

    def has(self, name: str) -> bool:
        return name in self.given or any(each.name == name for each in self.inputs)

    def becomes(self, kind: Kind) -> Meaning:
        return replace(self.meaning, kind=kind, input=None, ask=())

    def asking(self, doubt: str, choices: list[Choice], by_results: bool = True) -> InputError:
        return ask(self.column, "".join((self.numbers or self.cells)[:1]), doubt, Question.of(choices, by_results))

    def offering(self, *targets: str) -> list[Choice]:
        return offered(self.column, list(targets), self.vocabulary)


def _some_cells(rows: Sequence[Row], place: int) -> list[str]:
    cells = (row.cell(place) for row in rows)
    return list(islice((cell for cell in cells if not is_nothing(cell) and not is_error(cell)), _LOOKED_AT))


def _named(header: str, columns: Sequence[Column]) -> list[Column]:
    """The columns with this header, with or without its unit, or the one with this letter."""
    if found := (
        [column for column in columns if tidy(column.header).lower() == tidy(header).lower()]
        or [column for column in columns if column.letter == header]
        or [column for column in columns if normal(header) and read_header(column.header).words == normal(header)]
    ):
        return found
    hint = suggest(header, [column.header for column in columns if column.header])
    raise refuse("unknown-name", f"the table has no column '{header}'", getattr(header, "at", None), hint)


def _band(own: _Setting) -> Meaning | None:
    """The name of a band labels the row, unless no column gives the frequency."""
    meaning, band = own.meaning, own.vocabulary.editions[0].band
    is_exact = band.name in own.given or any(
        e.input and e.input.is_band and not e.says("nominal_band") for e in own.others
    )
    spans = bool(own.numbers) and all(map(is_range, own.numbers))
    if meaning.forced or meaning.says("low", "high"):
        return None
    if meaning.input and meaning.says("nominal_band") and is_exact and not (meaning.unit and spans):
        return own.becomes(
            Kind.NAME if meaning.says("mode") else Kind.QUALIFIER if meaning.says("band") else Kind.LABEL
        )
    if meaning.kind is Kind.QUALIFIER and meaning.says("band") and not own.has(band.name) and own.numbers:
        return own.vocabulary.as_input(replace(meaning, terms=meaning.terms | {"nominal_band"}), band)
    return None


def is_range(cell: str) -> bool:
    with suppress(SpellingError):
        return len(read_value(cell if unit_in(cell) else f"{cell} Hz", unit("Hz"), band=True).amounts) == 2
    return False


def _tolerance(own: _Setting) -> Meaning | None:
    """A tolerance without a unit is in dB, if all that it is a tolerance of is in decibels."""
    partners = [each for each in own.others if each.input and each.input.tolerance == (own.meaning.name or None)]
    if partners and not own.meaning.unit and all(each.unit.lower().startswith("db") for each in partners):
        return replace(own.meaning, unit="dB")
    return None


def _chamber(own: _Setting) -> Meaning | None:
    """Beside a radiated figure, a test distance may be the one at which that was measured."""
    meaning = own.meaning
    if meaning.name != DISTANCE or meaning.forced or not meaning.says("test", "measured"):
        return None
    is_far = bool(own.numbers) and all(_metres(cell, meaning.unit) >= _CHAMBER for cell in own.numbers)
    for needed in (each.needs for each in own.inputs if each.measured_at and not own.has(each.needs)):
        if is_far and own.has(DISTANCE):
            return own.vocabulary.as_input(meaning, own.vocabulary.inputs[needed])
        raise own.asking("may be the distance of the measurement, or that of a person", own.offering(needed, DISTANCE))
    if is_far and any(each.tolerance and each.name != POWER for each in own.inputs):
        if own.has(DISTANCE):
            return own.becomes(Kind.LABEL)
        given = Choice(Setting("settings", "", DISTANCE), "it is, with the least distance to a person")
        raise own.asking("may be the distance in the test chamber", [given, *own.offering(DISTANCE)], by_results=False)
    return None


def _metres(cell: str, header_unit: str) -> float:
    with suppress(SpellingError):
        return read_value(cell if unit_in(cell) else f"{cell} {header_unit or 'm'}", unit("m")).amounts[0].value
    return _CHAMBER


def _factor(own: _Setting) -> Meaning | None:
    """A scaling factor needs a measurement to scale, and a bare duty factor beside a duty cycle is no share."""
    if own.meaning.kind is Kind.SCALE and not any(each.evidence for each in own.inputs):
        return own.becomes(Kind.UNKNOWN)
    if own.meaning.says("duty_factor") and own.meaning.ask and any(each.says("sar") for each in own.others):
        return own.becomes(Kind.SCALE)
    return None


def _text(own: _Setting) -> Meaning | None:
    """A column of words is no number, whatever its header says: "Power supply", "Frequency hopping"."""
    meaning = own.meaning
    is_words = own.cells and not any(char.isdigit() for cell in own.cells for char in cell)
    if meaning.input and meaning.input.is_number and is_words and not meaning.unit and not meaning.forced:
        plain = len(read_header(own.column.header).words.split()) == 1
        return None if plain else own.becomes(Kind.UNKNOWN)
    if (
        meaning.kind in (Kind.QUALIFIER, Kind.UNKNOWN)
        and not own.numbers
        and any("dbi" in c.lower() for c in own.cells)
    ):
        return None if own.has(GAIN) else own.vocabulary.as_input(meaning, own.vocabulary.inputs[GAIN])
    return None


def _checked(own: _Setting) -> None:
    column, meaning = own.column, own.meaning
    if meaning.input and meaning.unit and meaning.input.is_number:
        _check_unit(column, meaning.input)
    if meaning.kind is Kind.LABEL and meaning.says("remark") and not meaning.forced:
        for cell in (
            each for each in own.cells if terms_in(normal(each)) & _WEIGHTY and re.search(r"\d ?(?:dB|%)|chain", each)
        ):
            question = Question.of(own.offering("ignore"), by_results=False)
            raise ask(column, cell, "may change the result; give that a column of its own", question)
    if not own.numbers:
        return
    if meaning.ask and meaning.name not in own.given:
        choices = own.offering(*meaning.ask)
        raise own.asking(
            "can be read in several ways", choices if len(choices) > 1 else [*choices, *own.offering("ignore")]
        )
    if meaning.kind is not Kind.UNKNOWN and (meaning.forced or meaning.kind not in (Kind.NAME, Kind.QUALIFIER)):
        return
    shown = meaning.unit or next(filter(None, map(unit_in, filter(is_figure, own.numbers))), "")
    if meaning.kind is not Kind.UNKNOWN and (not meaning.unit or is_like(shown, "Hz")):
        return
    if any(tidy(cell).startswith(("±", "+/-")) for cell in own.numbers):
        shown = shown or "dB"
    names = [
        each.name + ("" if meaning.unit or unit_in(own.numbers[0]) else f" ({shown})")
        for each in own.vocabulary.guesses(shown)
    ]
    if names:
        raise own.asking("is not recognised", own.offering(*names[:3], "result", "ignore"), by_results=False)
    if not column.header and column.place:
        raise own.asking("has no header; give it one", own.offering("ignore"), by_results=False)


def _check_unit(column: Column, declared: Input) -> None:
    spelled = column.meaning.unit
    try:
        if not (declared.measured_at and is_like(spelled, "A/m")) and not is_like(spelled, "dB"):
            fitting_unit(spelled, declared.unit, declared.form)
    except SpellingError as error:
        hint = Hint(f"{error.hint}: in the header, or with ", column.flag(f"{declared.name} ({declared.unit.name})"))
        raise refuse(error.code, f"column {column}: {error}", column.at, hint) from None
