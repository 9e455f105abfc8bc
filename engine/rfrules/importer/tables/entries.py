"""Read one cell as the value of its column's input."""

import re
from contextlib import suppress
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.errors import InputError, Position, refuse
from rfrules.files.tree import Text, text_at
from rfrules.hints import Hint, Setting
from rfrules.importer.tables.cells import Stored, Unsound, brief, is_error
from rfrules.importer.tables.header_words import is_like, normal, read_header, unit_in
from rfrules.importer.tables.marks import Marks, with_plain_numbers
from rfrules.importer.tables.questions import Column, Question, ask
from rfrules.importer.tables.vocabulary import lexicon, terms_in, without_terms
from rfrules.units.numbers import MAX_LENGTH, SpellingError, tidy
from rfrules.units.registry import Unit
from rfrules.units.spelling import Amount, Form, amount
from rfrules.units.values import Spelled, read_value, without_footnote

_SMALL = re.compile("db|ghz|%", re.IGNORECASE)
_FIRST_PART = re.compile(r"[^(@]*")
_HAS_UNIT = re.compile(r"%|(?!(?<=\d)e[+-]?\d|to\b)(?<![^\W\d])[^\W\d]", re.IGNORECASE)
_BEFORE_TOLERANCE = re.compile(r"(?<=\d) ?(?=±|\+ ?/? ?-|\+ ?[\d.]+ ?\w* ?/ ?-|-[\d.]+ ?\w* ?/ ?\+)")
_SPAN = re.compile(r"([-+]?[\d.]+) ?(?:~|to|\.\.\.?) ?([-+]?[\d.]+)( ?[A-Za-z%]*)")
_CHANNEL = re.compile(r"\(?\b(?:ch(?:annel)?)\.? ?\d+\)?[ :/-]*", re.IGNORECASE)
_WITH_WORDS = re.compile(
    r"(?:[^\d]*[ (:/])?([\d.]+(?: ?(?:[kMG]Hz)? ?(?:[-~/]|to) ?[\d.]+)*)( ?[kMG]Hz)?(?:[ )][^\d]*)?", re.IGNORECASE
)
_BOUND_WORDS = {
    ">": re.compile(r"\b(?:at least|min(?:imum)?|above|over|(?:more|greater) than)\b", re.IGNORECASE),
    "<": re.compile(r"\b(?:at most|max(?:imum)?|below|under|up to|less than)\b", re.IGNORECASE),
}


class Entry(NamedTuple):
    column: Column
    text: Text
    """The value as a device file would give it."""
    spelled: Spelled | None
    """None for a choice."""

    @property
    def includes(self) -> frozenset[str]:
        """A cell that spells out its tolerance does not include it, whatever its header says."""
        declared = self.column.meaning.input
        own = {declared.tolerance} if declared and self.spelled and self.spelled.tolerance else set()
        return self.column.meaning.includes - own

    @property
    def amount(self) -> Amount:
        assert self.spelled
        return self.spelled.amounts[0]

    def says(self, *terms: str) -> bool:
        return self.column.meaning.says(*terms)

    def with_value(self, value: float) -> "Entry":
        """The same entry with another value, given in SI units."""
        assert self.spelled
        own = amount(f"{self.amount.unit.from_base(value):.10g}", self.amount.unit)
        tolerance = f" ± {self.spelled.tolerance}" if self.spelled.tolerance else ""
        return Entry(self.column, text_at(f"{own}{tolerance}", self.text.at), self.spelled._replace(amounts=(own,)))

    def times(self, factor: float) -> "Entry":
        return self if factor == 1 else self.with_value(self.amount.value * factor)


def read_entry(cell: str, column: Column, at: Position, marks: Marks) -> Entry:
    declared, unit = column.meaning.input, column.meaning.unit
    assert declared
    check_sound(cell, at)
    text = tidy(cell[: MAX_LENGTH + 1])
    if declared.choices:
        return Entry(column, text_at(lexicon()["choices"].get(declared.name, {}).get(text.lower(), text), at), None)
    try:
        text = plain_text(cell, unit, marks)
        text = _with_unit(_with_its_bound(_the_value(text, column, declared), text), unit)
        if is_like(unit or unit_in(text), "dB") and declared.form is Form.FRACTION:
            text = f"{100 * 10 ** (-abs(float(text.split()[0].removesuffix('dB'))) / 10):.10g} %"
        if column.meaning.at and declared.measured_at and not re.search(r"@|\bat\b", text):
            text = f"{text} @{column.meaning.at}"
        spelled = read_value(text, declared.unit, declared.form, declared.is_band, declared.leaning)
        if spelled.doubt and "(" in text and not declared.takes_worse_form and not spelled.tolerance:
            text = str(spelled.amounts[0])
    except ValueError as error:
        raise _refusal(error, cell, column, declared, at) from None
    return Entry(column, text_at(text, at), spelled)


def read_number(cell: str, column: Column, at: Position, marks: Marks, like: Unit) -> float:
    """A cell that is no input, such as a count or a factor, in SI units."""
    check_sound(cell, at)
    try:
        text = _with_unit(plain_text(cell, column.meaning.unit, marks), column.meaning.unit or like.name)
        return read_value(re.sub(r"(?i) ?(?:tx|t\dr|x ?\d)$", "", text), like).amounts[0].value
    except SpellingError as error:
        hint = Hint("correct the cell, or leave the column out with ", column.flag("ignore"))
        raise refuse(error.code, f"column {column}: {error}", at, hint) from None


def printed_text(cell: str, column: Column, marks: Marks) -> str:
    """A result with its unit, as a claim gives it."""
    with suppress(SpellingError):
        return _with_unit(plain_text(cell, column.meaning.unit, marks), column.meaning.unit)
    return tidy(cell)


def plain_text(cell: str, unit: str, marks: Marks) -> str:
    text = without_footnote(tidy(cell[: MAX_LENGTH + 1]))
    if isinstance(cell, Stored):
        return text
    return with_plain_numbers(text, marks, bool(_SMALL.search(text if _HAS_UNIT.search(text) else unit)))


def check_sound(cell: str, at: Position) -> None:
    if isinstance(cell, Unsound):
        raise refuse("value", cell.why, at, cell.hint)
    if is_error(cell):
        raise refuse("value", f"the spreadsheet failed to calculate this cell: {cell.strip()}", at, "correct it")


def _with_its_bound(value: str, cell: str) -> str:
    """The words round a single number are dropped, but not what those say that make it a bound."""
    signs = [sign for sign, words in _BOUND_WORDS.items() if words.search(cell)]
    is_one_number = re.fullmatch(r"[-+]?[\d.]+ ?[A-Za-z]*", value)
    return signs[0] + value if signs and is_one_number else value


def _the_value(text: str, column: Column, declared: Input) -> str:
    """Without what else the cell holds: a channel, the name of a band, the more favourable end of a range."""
    if declared.is_band:
        return _frequency(text, column)
    if len(units := read_header(column.header).units) == 2 and (
        pair := re.fullmatch(r"([-+\d.]+) ?[/(] ?([-+\d.]+)\)?", text)
    ):
        return f"{pair[1]} {units[0]} ({pair[2]} {units[1]})"
    if (span := _SPAN.fullmatch(text)) and declared.leaning is not None:
        return (min if declared.leaning else max)(span[1], span[2], key=float) + span[3]
    if declared.many and (several := re.fullmatch(r"([-+]?[\d.]+(?: ?/ ?[-+]?[\d.]+)+)( ?[A-Za-z]*)", text)):
        return max(several[1].split("/"), key=float).strip() + several[2]
    if declared.form is Form.GAIN and (gain := re.fullmatch(r"[^\d()]+[ (]([-+]?[\d.]+ ?dB[id])\)?", text)):
        return gain[1].strip() if not re.search(r"[-+<>]\s*$", text[: gain.start(1)]) else text
    return text


def _frequency(text: str, column: Column) -> str:
    text = re.sub(r" (?:à|bis) ", " to ", _CHANNEL.sub(" ", text).strip(" /"))
    if several := re.fullmatch(
        r"[\d.]+ ?[-~] ?[\d.]+(?:(?: ?[,;/] ?| )[\d.]+ ?[-~] ?[\d.]+)+ ?([A-Za-z]*)", text
    ):  # the band over them all
        edges = sorted(re.findall(r"[\d.]+", text), key=float)
        return f"{edges[0]} - {edges[-1]} {several[1]}".strip()
    words = read_header(column.header).words
    pair = re.fullmatch(r"([\d.]+ ?[A-Za-z]*) ?[/(] ?([\d.]+ ?[A-Za-z]*)\)?", text)
    if pair and ("channel" in terms_in(words)) and ("slash" in terms_in(words) or "(" in text):
        leads = (
            "channel" in terms_in(words.split("/")[0])
            and without_terms(words.split("/")[0], ["frequency"]) == words.split("/")[0].strip()
        )
        with_unit = [each for each in pair.groups() if unit_in(each)]
        return with_unit[0] if len(with_unit) == 1 else pair[2 if leads or ("(" in text and "/" not in words) else 1]
    if re.fullmatch(r"[\d.]+(?:[,;] [\d.]+)+ ?[A-Za-z]*", text):
        return re.sub("[,;] ", "/", text)
    found = _WITH_WORDS.fullmatch(text)
    rest = found and normal(text[: found.start(1)] + " " + text[found.end(2 if found[2] else 1) :])
    # A word beside the number must be a label: it may be no other unit, and no bound.
    is_label = found and rest and (found[2] or terms_in(rest) & {"low", "high", "channel"} or rest in ("mid", "middle"))
    return (
        text[found.start(1) : found.end(2 if found[2] else 1)]
        if found and is_label and not re.search("[<>≤≥]", text)
        else text
    )


def _with_unit(text: str, unit: str) -> str:
    """The header's unit goes after the first value, unless that has its own: 8 ± 1 dB is 8 dBm ± 1 dB."""
    first = _FIRST_PART.match(text)
    head = first[0] if first else ""
    if tolerance := _BEFORE_TOLERANCE.search(head):
        head = head[: tolerance.start()]
    if not unit or not head or _HAS_UNIT.search(head) or (unit == "%" and re.search("[/:]", head.replace("+/-", ""))):
        return text
    return f"{head.rstrip()} {unit} {text[len(head) :].strip()}".strip()


def _mildness(cell: str, unit: str, declared: Input) -> float:
    with suppress(SpellingError):
        value = read_value(_with_unit(tidy(cell), unit), declared.unit, declared.form).amounts[0].value
        return 0.0 if declared.leaning is None else value if declared.leaning else -value
    return 0.0


def _refusal(error: ValueError, cell: str, column: Column, declared: Input, at: Position) -> InputError:
    leave_out = Hint("correct the cell, or leave the column out with ", column.flag("ignore"))
    if not isinstance(error, SpellingError):
        return refuse("value", f"{declared.name}: cannot read '{brief(cell)}'", at, leave_out)
    hint = error.hint or leave_out
    is_bare = not column.meaning.unit and not re.search("[A-Za-z%]", cell)
    if error.code == "ambiguous" and "could be" in str(error):
        hint = Hint(hint, ", or settle it for the whole table with ", Setting("decimal_mark"))
    elif is_bare and ("unit is missing" in str(error) or "a bare" in str(error)):
        units = lexicon()["bare"].get(declared.name) or [declared.unit.name]
        units = [*sorted(units[:2], key=lambda each: _mildness(cell, each, declared)), *units[2:]]
        choices = [column.choice(f"{declared.name} ({each})", f"it is in {each}") for each in units]
        problem = ask(column, cell, "has no unit", Question.of(choices, by_range=len(units) > 1), at).problems[0]
        return refuse(error.code, problem.message, at, problem.hint)
    return refuse(error.code, f"{declared.name}: {error}", at, hint)
