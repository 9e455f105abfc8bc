"""Read the value of one input, and check it against the input's declaration."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from rfrules.devices.model import Given
from rfrules.editions.model import Input
from rfrules.errors import refuse, suggest
from rfrules.reading.tree import Node, Text, text_at
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.precision import at_most, below
from rfrules.units.spelling import Amount, Form
from rfrules.units.values import Spelled, ordered_band, read_value

_TRUTHS = {"yes": "true", "no": "false"}


class Reading(NamedTuple):
    given: Given
    implied: dict[str, Text]
    """Other inputs that the same text gives, as 8±1 dBm gives a tolerance."""
    warnings: list[str]


def read_input(declared: Input, node: Node) -> Reading:
    """Raises InputError."""
    implied: dict[str, Text] = {}
    warnings: list[str] = []
    if isinstance(node, Text):
        items: list[Text] = [node]
    elif isinstance(node, list) and node and (declared.many or (declared.is_band and len(node) == 2)):
        items = list(node)
    else:
        hint = "write a band as 2402-2480 MHz" if declared.is_band else _example(declared)
        raise refuse("value", f"{declared.name} takes one value", node.at, hint)
    if declared.choices:
        choice = declared.aliases.get(tidy(items[0]).lower()) or read_choice(declared.name, items[0], declared.choices)
        return Reading(Given(choice, node.at), implied, warnings)
    amounts: tuple[Amount, ...] = ()
    for item in items:
        try:
            spelled = read_value(item, declared.unit, declared.form, declared.is_band and item is node)
            amounts += spelled.amounts
            _check(declared, spelled, warnings)
            if declared.is_band and len(amounts) == 2:
                ordered_band(*amounts)
        except SpellingError as error:
            raise refuse(error.code, f"{declared.name}: {error}", item.at, error.hint or _example(declared)) from None
        for other, text in ((declared.tolerance, spelled.tolerance), (declared.measured_at, spelled.at)):
            if text:
                implied[other] = text_at(text, item.at)
    return Reading(Given(amounts, node.at), implied, warnings)


def read_choice(name: str, text: str, choices: tuple[str, ...]) -> str:
    if text in choices:
        return str(text)
    word = tidy(text).lower()
    for choice in choices:
        if choice.lower() in (word, _TRUTHS.get(word)):
            return choice
    raise refuse("value", f"{name} cannot be '{text[:60]}'", getattr(text, "at", None), suggest(word, choices))


def range_faults(declared: Input, value: Any) -> Iterator[tuple[Any, str, Amount]]:
    """For each end of the allowed range: where a value, or an array, lies beyond it, and what was demanded."""
    if declared.minimum:
        yield below(value, declared.minimum.value), "at least", declared.minimum
    if declared.above:
        yield at_most(value, declared.above.value), "more than", declared.above
    if declared.maximum:
        yield below(declared.maximum.value, value), "at most", declared.maximum


def allowed(declared: Input, values: Any) -> Any:
    """Those of the values that a device could give."""
    values = np.asarray(values, float)
    for beyond, *_ in range_faults(declared, values):
        values = np.where(beyond, np.nan, values)
    return values[~np.isnan(values)]


def _check(declared: Input, spelled: Spelled, warnings: list[str]) -> None:
    first = spelled.amounts[0]
    for amount in spelled.amounts:
        for beyond, demand, edge in range_faults(declared, amount.value):
            if beyond:
                raise SpellingError(f"{amount} is out of range", f"it must be {demand} {edge}", "range")
    if spelled.tolerance and not declared.tolerance:
        raise SpellingError("a tolerance cannot be given here", "give the least favourable value")
    if spelled.at and not declared.measured_at:
        raise SpellingError(f"'at {spelled.at}' cannot be given here", "leave it out")
    if spelled.bound:
        safe = (spelled.bound == ">") == bool(declared.safer_higher)
        if not safe and not (
            spelled.bound == "<" and declared.less_than and at_most(first.value, declared.less_than.value)
        ):
            message = f"'{spelled.bound}{first}' leaves the least favourable value open"
            raise SpellingError(message, "give that value itself", "ambiguous")
        warnings.append(f"The {declared.name} '{spelled.bound}{first}' is taken as {first}.")
    if declared.form is Form.GAIN and first.unit.name == "dB":
        warnings.append(f"The {declared.name} is given in plain dB, which is taken as dBi.")


def _example(declared: Input) -> str:
    return f"write it like `{declared.name}: {declared.example}`" if declared.example else ""
