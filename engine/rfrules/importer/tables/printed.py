"""The results that a row prints. A printed power must follow from the row's inputs, or be lower."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from rfrules.devices.input_parser import read_input
from rfrules.editions.edition import Edition
from rfrules.errors import InputError
from rfrules.evaluation import input_values
from rfrules.evaluation.frame import Frame
from rfrules.files.tree import Map, Node, Text
from rfrules.importer.tables.choosing import conflict
from rfrules.importer.tables.entries import Entry
from rfrules.importer.tables.questions import Column
from rfrules.importer.tables.vocabulary import lexicon
from rfrules.units.spelling import Amount, deviation
from rfrules.units.values import SLACK


class Printed(NamedTuple):
    column: Column
    text: Text
    figures: tuple[str, ...]
    """Those that it may be."""
    sure: bool
    without: tuple[str, ...] = ()
    """The inputs that the report left out of it, as of a peak EIRP."""


class Checked(NamedTuple):
    printed: Printed
    overrun: InputError | None
    is_open: bool
    """Whether an input is lacking to compute it."""


def check_printed(edition: Edition, values: Mapping[str, Node], chosen: Entry, figure: str, entry: Entry) -> Checked:
    printed, amount = Printed(entry.column, entry.text, (figure,), True), entry.amount
    if (own := figure_value(edition, values, figure)) is None:
        return Checked(printed, None, True)
    if _is_near(amount, own):
        return Checked(printed, None, False)
    declared = chosen.column.meaning.input
    is_restated = declared and declared.name == figure  # only another spelling of the input may lack its tolerance
    optional = [*lexicon()["reductions"], declared.tolerance if declared and is_restated else ""]
    optional = [name for name in optional if name in values and name not in entry.includes]
    most = own
    for names in (each for size in range(len(optional)) for each in combinations(optional, size + 1)):
        other = figure_value(edition, {key: node for key, node in values.items() if key not in names}, figure) or 0.0
        if _is_near(amount, other):
            return Checked(printed._replace(without=tuple(map(str, names))), None, False)
        most = max(most, other)
    # A printed power between the average and the peak is no sign that an input was missed.
    overrun = conflict(entry, chosen, "is more than follows from") if amount.value > most * SLACK else None
    return Checked(printed, overrun, False)


def check_instead(
    edition: Edition, values: Sequence[Mapping[str, Node]], chosen: Entry, spare: Entry
) -> InputError | None:
    """For an alternative that is no figure, such as a field strength: `values` is the row without it, and with it."""
    own, other = (figure_value(edition, each, chosen.column.meaning.name) for each in values)
    if own is None or other is None:
        return conflict(spare, chosen, "cannot be checked, for lack of another input, against")
    is_low = other <= own * SLACK or chosen.amount.is_rounding_of(chosen.amount.value * other / own)
    return None if is_low else conflict(spare, chosen, "is more than follows from")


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


def _is_near(printed: Amount, value: float) -> bool:
    return value > 0 and (printed.is_rounding_of(value) or deviation(printed, value) <= SLACK - 1)
