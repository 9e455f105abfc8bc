"""Of a row's conducted and radiated figures, take the one that is the input, and check the others against it."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from rfrules.editions.edition import Input
from rfrules.errors import InputError, refuse
from rfrules.files.tree import Node
from rfrules.hints import Hint
from rfrules.importer.tables.antennas import Count, antenna_gains, feed, listed
from rfrules.importer.tables.cells import Row
from rfrules.importer.tables.choosing import conflict
from rfrules.importer.tables.columns import CHAINS, GAIN, POWER
from rfrules.importer.tables.entries import Entry, read_entry
from rfrules.importer.tables.header_words import normal
from rfrules.importer.tables.marks import Marks
from rfrules.importer.tables.powers import Power, Ranking
from rfrules.importer.tables.printed import Printed, check_instead, check_printed, figure_value
from rfrules.importer.tables.questions import Question, ask
from rfrules.importer.tables.vocabulary import Kind, terms_in
from rfrules.units.precision import equal
from rfrules.units.spelling import deviation

if TYPE_CHECKING:
    from rfrules.importer.tables.rows import RowReader

_MOST_CHAINS = 256
LOSS = "cable_loss"
_SAME = 0.0005


class Read(NamedTuple):
    values: dict[str, Node]
    counted: set[str]
    """The inputs that the power holds, or may hold."""
    printed: list[Printed]
    overruns: list[InputError]
    """For each printed power that is more than the inputs give."""


def read_power(
    reader: "RowReader", row: Row, entries: dict[str, list[Entry]], chosen: dict[str, Entry], read: Read
) -> Power | None:
    """Of a set of alternatives the first that the edition lists counts, unless the user has named another."""
    gains = antenna_gains(entries[GAIN], reader.remarks) if GAIN in entries else []
    reader.as_input.update(each.column.place for each in entries.get(GAIN, ()))
    sets: dict[str, list[str]] = {}
    for name in (name for name, each in reader.inputs.items() if each.one_of and name in entries):
        sets.setdefault(reader.inputs[name].one_of, []).append(name)
    read.values.update(listed(gains))
    if net := [each for each in gains if each.says("loss", "net")]:
        if LOSS in reader.settings:
            raise refuse(
                "conflict",
                f"column {net[0].column} has the loss in it",
                reader.settings[LOSS].at,
                "leave this setting out",
            )
        if read.values.pop(LOSS, None):
            reader.remarks.note(f"Column {net[0].column} has the loss in it, so that is not taken off again.")
    power = None
    for names in sets.values():
        names.sort(key=lambda name: not any(each.column.meaning.forced for each in entries[name]))
        ranking = _ranking(reader, row, reader.inputs[names[0]], chosen)
        if names[0] == POWER:
            read.values.pop(GAIN, None)
            own, power, printed = feed(entries[POWER], gains, ranking, _count(reader, row), _is_mimo(reader, row))
            if CHAINS in own and CHAINS not in reader.inputs:
                raise refuse(
                    "unknown-key",
                    "this revision of the edition has no chains",
                    power.chosen.text.at,
                    "give the total power and the directional gain",
                )
        else:
            _check_one_antenna(reader, entries[names[0]])
            power = ranking.choose(entries[names[0]])
            own, printed = {names[0]: power.chosen.text}, []
        if own.get(names[0]) is power.chosen.text and len(names) > 1 and names[1] in reader.vocabulary.figures:
            power = _as_calculated_from(reader, power, {**read.values, **own}, names[1], entries[names[1]])
            own[names[0]] = power.chosen.text
        before = {**read.values, **own}
        read.values.update(own)
        for name in (*power.chosen.includes, *(reader.inputs[other].needs for other in names[1:])):
            read.values.pop(name, None)
        _check_doubts(reader, power.chosen, chosen, read)
        printed += [(names[0], each) for each in power.restated]
        reader.as_input.update(e.column.place for e in entries[names[0]] if all(e is not other for _, other in printed))
        spares = [
            (name, each)
            for name in names[1:]
            for each in entries[name]
            if not (CHAINS in own and each.column.meaning.tag)
        ]
        _check_printed(reader, power.chosen, [*printed, *spares], before, read)
    return power


def _as_calculated_from(
    reader: "RowReader", power: Power, values: Mapping[str, Node], figure: str, printed: Sequence[Entry]
) -> Power:
    """Of two spellings that agree, the one that the row's results were worked out from."""
    for other in (each for each in power.restated if deviation(each.amount, power.chosen.amount.value) < _SAME):
        value = figure_value(reader.vocabulary.editions[0], {**values, other.column.meaning.name: other.text}, figure)
        if value and other.amount.unit.per_decade and all(each.amount.is_rounding_of(value) for each in printed):
            return Power(other, [power.chosen if each is other else each for each in power.restated], power.headroom)
    return power


def _ranking(reader: "RowReader", row: Row, declared: Input, chosen: Mapping[str, Entry]) -> Ranking:
    factors = reader.numbers(row, Kind.OFFSET, "")
    offset = math.prod(max(each, 1 / each) for column, each in factors if each and not column.meaning.says("carriers"))
    carriers = math.prod(max(each, 1) for column, each in factors if column.meaning.says("carriers"))
    spread = chosen[declared.tolerance].amount.value if declared.tolerance in chosen else 1.0
    return Ranking(reader.inputs.get(declared.tolerance), spread, offset, carriers, reader.remarks)


def _count(reader: "RowReader", row: Row) -> Count | None:
    counts = reader.numbers(row, Kind.COUNT, "")
    for column, number in counts:
        if number != int(number) or not 1 <= number <= _MOST_CHAINS:
            hint = Hint("correct it, or give ", column.flag("ignore"))
            raise refuse("range", f"{number:g} is no number of chains", reader.sheet.at(row.line, column.place), hint)
    return max((Count(column, int(number)) for column, number in counts), key=lambda each: each.number, default=None)


def _is_mimo(reader: "RowReader", row: Row) -> bool:
    return any(
        "several" in terms_in(normal(row.cell(each.place)))
        for each in reader.of_kind(Kind.NAME, Kind.QUALIFIER, Kind.LABEL)
    )


def _check_one_antenna(reader: "RowReader", entries: Sequence[Entry]) -> None:
    tagged = {each.column.meaning.tag: each for each in entries}
    if len(tagged) > 1 and "" not in tagged:
        first, second, *_ = tagged.values()
        message = f"columns {first.column} and {second.column} are for different antennas, which may add up"
        raise refuse("ambiguous", message, second.text.at, "add a column with the total, or give each antenna a row")


def _check_doubts(reader: "RowReader", power: Entry, chosen: Mapping[str, Entry], read: Read) -> None:
    meaning = power.column.meaning
    read.counted.update(power.includes | meaning.may_include)
    for name in (power.includes | meaning.may_include) & reader.settings.keys():
        message = f"column {power.column} is headed as if the {name} were already counted in it"
        raise refuse("conflict", message, reader.settings[name].at, "leave this setting out, or change that header")
    for name in meaning.may_include & read.values.keys():
        if not equal(chosen[name].amount.value, getattr(reader.inputs[name].default, "value", 1)):
            choices = [
                chosen[name].column.choice("ignore", "it is"),
                power.column.choice(meaning.name, "it is not"),
            ]
            doubt = f"may have the {name} of column {chosen[name].column} counted in it already"
            raise ask(
                power.column,
                power.text,
                doubt,
                Question.of(choices[chosen[name].column.place < 0 :]),
                power.text.at,
            )


def _check_printed(
    reader: "RowReader", power: Entry, spares: list[tuple[str, Entry]], before: Mapping[str, Node], read: Read
) -> None:
    edition, name = reader.vocabulary.editions[0], power.column.meaning.name
    used = {**read.values, **reader.settings}
    for printed in (
        each for each in read.printed if name == POWER and each.figures[:1] in ((POWER,), ("eirp",)) and each.sure
    ):
        with suppress(InputError):  # one that cannot be read is listed as unchecked
            column = printed.column._replace(
                meaning=reader.vocabulary.as_input(printed.column.meaning, reader.inputs[POWER])
            )
            entry = read_entry(printed.text, column, printed.text.at, Marks("."))
            found = [check_printed(edition, used, power, figure, entry) for figure in printed.figures]
            if (known := [each for each in found if not each.is_open]) and all(each.overrun for each in known):
                read.overruns.append(conflict(entry, power, "is more than follows from"))
    for figure, entry in spares:
        if figure not in reader.vocabulary.figures:
            instead = {
                key: node for key, node in before.items() if key not in (name, CHAINS, reader.inputs[figure].tolerance)
            }
            fault = check_instead(edition, (used, {**instead, figure: entry.text, **reader.settings}), power, entry)
            read.overruns.extend(filter(None, [fault]))
            reader.as_input.add(entry.column.place)
            continue
        checked = check_printed(edition, used, power, figure, entry)
        read.printed.append(checked.printed)
        if checked.is_open or (checked.overrun and power.column.meaning.forced and figure == POWER != name):
            reader.remarks.at_cell(
                f"Column {entry.column} is not used, and cannot be confirmed from the inputs", entry.text.at
            )
        elif checked.overrun:
            read.overruns.append(checked.overrun)
