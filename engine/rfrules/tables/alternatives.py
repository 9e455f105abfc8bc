"""Where a row gives several of a set of alternatives, such as a power and an EIRP, check the spare one."""

from collections.abc import Mapping

from rfrules.devices.values import read_input
from rfrules.editions.model import Edition
from rfrules.interpreter import leaves
from rfrules.interpreter.frame import Frame
from rfrules.reading.tree import Node
from rfrules.tables.choosing import conflict
from rfrules.tables.entries import Entry

_SLACK = 1.02


def check_spare(
    edition: Edition, used: Mapping[str, Node], instead: Mapping[str, Node], chosen: Entry, spare: Entry
) -> None:
    """The spare figure must follow from the inputs that are used, or be lower. `instead` is the row with it in use."""
    names = [entry.column.meaning.input.name for entry in (spare, chosen) if entry.column.meaning.input]
    formulas = {figure.name: figure.value for figure in edition.source.figures}
    formula = next(filter(None, map(formulas.get, names)), None)
    if formula:
        (own, flaw), (other, other_flaw) = (_frame(edition, values).run(formula) for values in (used, instead))
        if not flaw and not other_flaw and spare.spelled:
            printed = spare.spelled.amounts[0]
            if other <= own * _SLACK or printed.is_rounding_of(printed.value * float(own) / float(other)):
                return
            raise conflict(spare, chosen, "is more than follows from")
    raise conflict(spare, chosen, "cannot be checked, for lack of another input, against")


def _frame(edition: Edition, values: Mapping[str, Node]) -> Frame:
    start = leaves.start(edition, edition.default_options())
    pending = {name: node for name, node in values.items() if name in edition.inputs}
    while pending:
        name, node = pending.popitem()
        reading = read_input(edition.inputs[name], node)
        leaves.put(start, edition.inputs[name], *leaves.extremes(reading.given))
        pending |= reading.implied
    return Frame(edition, start)
