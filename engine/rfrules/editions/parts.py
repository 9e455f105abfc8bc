"""Read the small parts that every section of an edition file shares: origins, units, formulas and conditions."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from rfrules.editions.edition import Checked, Condition, Origin
from rfrules.editions.merge import Merged
from rfrules.errors import InputError, Position, Problems, refuse, suggest
from rfrules.files.tree import Map, Text
from rfrules.language.formula import Formula
from rfrules.language.syntax import FormulaError, parse, written_out
from rfrules.units.numbers import SpellingError, to_float
from rfrules.units.registry import DECIBEL_SYMBOLS, SYMBOLS, Unit, unit

PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_UNREADABLE = "true"


class Reader:
    """Reads the entries of one merged edition, and gathers the problems."""

    def __init__(self, merged: Merged, problems: Problems) -> None:
        self.labels, self.amendments, self.problems = merged.labels, merged.amendments, problems
        self.reading_conditions: list[Formula] = []
        declared = (pair for section in ("inputs", "options") for pair in merged.named[section].items())
        self.choices: dict[str, Sequence[str]] = dict.fromkeys(merged.named["quantities"], ())
        """For each name that may be a choice, its choices. Those of a quantity are not known yet."""
        self.choices |= {entry.get("symbol", name): entry["choices"] for name, entry in declared if "choices" in entry}

    def origin(self, entry: Map, parent: Origin | None = None, at: Position | None = None) -> Origin:
        """A part takes its citation and its standing from its parent, unless it states its own."""
        at = at or entry.at
        checked = Checked(entry["checked"]) if "checked" in entry else parent.checked if parent else None
        cite = entry.text("cite") or (parent.cite if parent else "")
        own = Origin(at, self.location(at), entry.text("title"), cite, checked, entry.text("reading"))
        if amendment := self.amendments.get(entry.at):
            standing = Checked(amendment.checked) if amendment.checked else None
            own = replace(
                own, amended_by=amendment.edition, is_cite_inherited=not amendment.has_cite, amendment_checked=standing
            )
        elif parent and parent.amended_by:
            is_inherited = parent.is_cite_inherited and "cite" not in entry
            standing = None if "checked" in entry else parent.amendment_checked
            own = replace(own, amended_by=parent.amended_by, is_cite_inherited=is_inherited, amendment_checked=standing)
        if "checked_by" in entry:
            own = replace(own, checked_by=entry.text("checked_by"), confirmed_in=entry.text("confirmed_in"))
        elif parent and parent.checked_by and "checked" not in entry:
            own = replace(own, checked_by=parent.checked_by, confirmed_in=parent.confirmed_in)
        if "reading_if" in entry:
            self.reading_conditions.append(self.formula(entry["reading_if"]))
            own = replace(own, reading_if=self.reading_conditions[-1])
        return own

    def cell_origin(self, cell: Text, table: Origin, amended: Mapping[Position, Map]) -> Origin:
        """A cell that was amended alone has its own clause and standing."""
        plain = replace(table, at=cell.at, location=self.location(cell.at), title="", reading="")
        if (note := amended.get(cell.at)) is None:
            return plain
        own = self.origin(note, at=cell.at)
        is_in_doubt = own.checked is None and table.checked is Checked.UNCONFIRMED
        return replace(
            own,
            checked=table.checked if is_in_doubt else own.checked,
            amended_by=note.text("amended_by"),
            is_cite_inherited="cite" not in note,
        )

    def location(self, at: Position) -> str:
        return f"{self.labels[at.file]}:{at.line}"

    def formula(self, text: Text) -> Formula:
        """A formula that cannot be read is reported, and a stand-in lets the rest of its entry be read."""
        as_typed = text.strip().replace("\n", " ")
        written = written_out(as_typed)
        try:
            return Formula(written, text.at, parse(written, limited=written == as_typed))
        except FormulaError as error:
            self.problems.extend(located(error, written, text.at).problems)
            return Formula("", text.at, parse(_UNREADABLE))

    def conditions(self, entry: Map, key: str) -> tuple[Condition, ...]:
        """One condition or a list; each is a formula, or a mapping with `when` and its notes."""
        found = []
        for item in entry.listed(key):
            if isinstance(item, Map):
                origin = self.origin(item, at=item["when"].at)
                found.append(Condition(origin, self.formula(item["when"]), item.text("because"), item.text("next")))
            else:
                found.append(Condition(Origin(item.at, self.location(item.at)), self.formula(item)))
        return tuple(found)


def located(error: FormulaError, text: str, at: Position) -> InputError:
    """The error at its span, where the formula stands in the file just as it was parsed."""
    if error.span and at.excerpt[at.column - 1 :].startswith(text):
        at = at._replace(column=at.column + error.span[0], length=error.span[1] - error.span[0])
    return refuse(error.code, str(error), at, error.hint)


def read_unit(text: Text, decibels: bool = False) -> Unit:
    try:
        found = unit(str(text))
    except KeyError:
        hint = suggest(text, [*SYMBOLS, *DECIBEL_SYMBOLS, "mW/cm2", "W/m2", "W/kg", "V/m", "A/m"])
        raise refuse("unit", f"unknown unit '{text}'", text.at, hint) from None
    if (found.per_decade or not found.dimension) and found.name and not decibels:
        raise refuse(
            "unit", f"formulas and tables cannot be in {text}", text.at, 'use a linear unit, or "" for a ratio'
        )
    return found


def read_number(text: Text) -> float:
    try:
        if PLAIN_NUMBER.fullmatch(text):
            return to_float(text)
    except SpellingError:
        pass
    raise refuse("table", f"'{text[:40]}' is not a number", text.at, "write a plain number; the unit is declared above")


def require(entry: Map, name: str, *keys: str) -> None:
    """Keys that the schema cannot demand, since an amendment may leave them out."""
    if missing := [key for key in keys if key not in entry]:
        raise refuse("missing-key", f"'{name}' lacks '{missing[0]}'", entry.at, f"add {' and '.join(missing)}")
