"""Find the powers that a row prints and that are higher than its inputs give."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from rfrules.devices.input_parser import read_input
from rfrules.editions.edition import Edition
from rfrules.errors import InputError
from rfrules.evaluation import input_values
from rfrules.evaluation.frame import Frame
from rfrules.files.tree import Map, Node
from rfrules.importer.meanings.entries import Entry, read_entry
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.rows.choosing import spread_of
from rfrules.importer.rows.powers import Excess
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.rows.row_values import RowValues
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.values import SLACK


def excesses_of(row: RowValues, settings: Mapping[str, Node], vocabulary: Vocabulary, remarks: Remarks) -> list[Excess]:
    """A printed power between the average and the peak is no sign that an input was missed."""
    found = list(row.excesses)
    rivals: list[tuple[Entry, tuple[str, ...]]] = [(each, (each.column.meaning.name,)) for each in row.rivals]
    rivals += _printed_powers(row, vocabulary)
    for entry, names in rivals if row.power else ():
        assert row.power
        factors = [_factor(entry, name, row, settings, vocabulary) for name in names]
        if not (known := [each for each in factors if each is not None]):
            if row.rivals and not entry.column.stated:
                remarks.at_cell(
                    f"Column {entry.column} is not used, and cannot be confirmed from the inputs", entry.text.at
                )
        elif min(known) > SLACK and not entry.amount.is_rounding_of(entry.amount.value / min(known)):
            found.append(Excess(entry, row.power.chosen, min(known)))
    return found


def figure_value(edition: Edition, values: Mapping[str, Node], name: str) -> float | None:
    formula = next((each.value for each in edition.source.figures if each.name == name), None)
    if formula is None:
        return None
    start = input_values.start(edition, edition.default_options())
    pending = {name: node for name, node in values.items() if name in edition.inputs and not isinstance(node, Map)}
    while pending:
        name, node = pending.popitem()
        reading = read_input(edition.inputs[name], node)
        input_values.put_given(start, edition.inputs[name], reading.given)
        pending |= reading.implied
    value, flaw = Frame(edition, start).run(formula)
    return None if flaw else float(value)


def _printed_powers(row: RowValues, vocabulary: Vocabulary) -> Iterator[tuple[Entry, tuple[str, ...]]]:
    """The results that are one of the powers, whichever that is."""
    for printed in row.printed:
        inputs = [vocabulary.columns.get(name) for name in printed.figures]
        is_answered = printed.column.meaning.forced or printed.column.meaning.input
        if not is_answered and inputs and inputs[0] and all(each and each.tolerance for each in inputs):
            with suppress(InputError):  # one that cannot be read is listed as unchecked
                column = printed.column._replace(meaning=printed.column.meaning.as_input(inputs[0]))
                yield read_entry(printed.text, column, printed.text.at, Marks(".")), printed.figures


def _factor(
    entry: Entry, name: str, row: RowValues, settings: Mapping[str, Node], vocabulary: Vocabulary
) -> float | None:
    """How many times the row's peak power this entry is; None if an input is lacking to tell."""
    assert row.power
    edition, roles, declared = vocabulary.editions[0], lexicon().roles, vocabulary.inputs[name]
    reductions = {roles.loss} if entry.includes & vocabulary.averaging else {roles.loss, *vocabulary.averaging}
    peak = {key: node for key, node in {**row.values, **settings}.items() if key not in reductions}
    if name in vocabulary.figures:
        own = figure_value(edition, peak, name)
        return entry.amount.value * spread_of(entry, vocabulary.inputs.get(declared.tolerance)) / own if own else None
    # A field strength is no figure, so the row is calculated from it instead.
    instead = {key: node for key, node in peak.items() if not vocabulary.inputs.get(key, declared).one_of}
    instead = {key: node for key, node in instead.items() if key != declared.tolerance}
    counted = row.power.chosen.column.meaning.name
    figure = counted if roles.gain in peak or counted != vocabulary.power else roles.radiated
    own = figure_value(edition, peak, counted)
    other = figure_value(edition, {**instead, **row.withheld, name: entry.text}, figure)
    if not own or not other or row.power.chosen.amount.is_rounding_of(row.power.chosen.amount.value * other / own):
        return 1.0 if own and other else None
    return other / own
