"""Read the value of one input, and check it against the input's declaration."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from rfrules.devices.device import Given
from rfrules.editions.edition import Input
from rfrules.errors import Problems, refuse, suggest
from rfrules.files.tree import Map, Node, Seq, Text, text_at
from rfrules.notices import Code, Notice
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.precision import at_most, below
from rfrules.units.spelling import Amount, Form
from rfrules.units.values import Spelled, ordered_band, read_value

MAX_ITEMS = 256
_TRUTHS = {"yes": "true", "no": "false"}


class ParsedInput(NamedTuple):
    given: Given
    implied: dict[str, Text]
    """Other inputs that the same text gives, as 8±1 dBm gives a tolerance."""
    warnings: list[Notice]


def read_input(declared: Input, node: Node) -> ParsedInput:
    """Raises InputError."""
    implied: dict[str, Text] = {}
    warnings: list[Notice] = []
    if declared.fields:
        return _read_records(declared, node)
    items = _items(declared, node)
    if declared.choices:
        choice = declared.aliases.get(tidy(items[0]).lower()) or read_choice(declared.name, items[0], declared.choices)
        return ParsedInput(Given(choice, node.at), implied, warnings)
    amounts: tuple[Amount, ...] = ()
    bound = ""
    for item in items:
        try:
            spelled = read_value(
                item,
                declared.unit,
                declared.form,
                declared.is_band and item is node,
                declared.leaning if declared.takes_worse_form else None,
                lower_of_equals=bool(declared.safer_higher),
            )
            amounts += spelled.amounts
            _check(declared, spelled, warnings)
            bound = bound or _bound_to_show(declared, spelled)
            if declared.is_band and len(amounts) == 2:
                ordered_band(*amounts)
        except SpellingError as error:
            raise refuse(error.code, f"{declared.name}: {error}", item.at, error.hint or _example(declared)) from None
        for other, text in ((declared.tolerance, spelled.tolerance), (declared.measured_at, spelled.at)):
            if text:
                implied[other] = text_at(text, item.at)
    return ParsedInput(Given(amounts, node.at, bound=bound), implied, warnings)


def _items(declared: Input, node: Node) -> list[Text]:
    if isinstance(node, Text) and not declared.parts:
        return [node]
    if (
        isinstance(node, Seq)
        and node
        and (declared.many or len(node) == (2 if declared.is_band else len(declared.parts)))
    ):
        for record in (item for item in node if not isinstance(item, Text)):
            raise refuse("value", f"{declared.name} takes plain values", record.at, _example(declared))
        return list(node)
    wanted = f"a list of {len(declared.parts)} values" if declared.parts else "one value"
    hint = "write a band as 2402-2480 MHz" if declared.is_band else _example(declared)
    raise refuse("value", f"{declared.name} takes {wanted}", node.at, hint)


def _read_records(declared: Input, node: Node) -> ParsedInput:
    if not isinstance(node, Seq) or not node or not all(isinstance(item, Map) for item in node):
        raise refuse("value", f"{declared.name} takes a list, with keys in each item", node.at, _example(declared))
    if len(node) > MAX_ITEMS:
        raise refuse("too-large", f"{declared.name} has more than the limit of {MAX_ITEMS} items", node.at)
    problems, items, parsed_inputs = Problems(), [], []
    for item in node:
        for key in (key for key, field in declared.fields.items() if field.required and key not in item):
            problems.add("missing-key", f"this item of {declared.name} has no {key}", item.at, _example(declared))
        own = {}
        for key, value in item.items():
            if key not in declared.fields:
                problems.add(
                    "unknown-key", f"unknown key '{key}' in {declared.name}", key.at, suggest(key, declared.fields)
                )
                continue
            with problems:
                parsed_inputs.append(read_input(declared.fields[key], value))
                own[str(key)] = parsed_inputs[-1].given
        items.append(own)
    implied: dict[str, Text] = {}
    for name, text in (pair for parsed in parsed_inputs for pair in parsed.implied.items()):
        if implied.setdefault(name, text) != text:
            message = f"the {name} holds for all {declared.name}, but is {text} here and {implied[name]} before"
            problems.add(
                "conflict", message, text.at, "give the least favourable value of each, with its tolerance in it"
            )
    problems.raise_any()
    return ParsedInput(
        Given((), node.at, tuple(items)), implied, [text for each in parsed_inputs for text in each.warnings]
    )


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


def _check(declared: Input, spelled: Spelled, warnings: list[Notice]) -> None:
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
        is_to_the_safe_side = (spelled.bound == ">") == bool(declared.safer_higher)
        if declared.parts or not (is_to_the_safe_side or _is_declared(declared, spelled)):
            message = f"'{spelled.bound}{first}' leaves the least favourable value open"
            raise SpellingError(message, "give that value itself", "ambiguous")
        sentence = f"The {declared.name} '{spelled.bound}{first}' is taken as {first}."
        warnings.append(Notice(Code.BOUND_TAKEN, sentence, "give the least favourable value itself"))
    if spelled.doubt:
        warnings.append(Notice(Code.VALUE_IN_DOUBT, spelled.doubt))
    if declared.form is Form.GAIN and first.unit.name == "dB":
        sentence = f"The {declared.name} is given in plain dB, which is taken as dBi."
        warnings.append(Notice(Code.GAIN_IN_PLAIN_DB, sentence, "write dBi or dBd"))


def _is_declared(declared: Input, spelled: Spelled) -> bool:
    """Whether the edition says that this bound stands for its own value, as it may of a very short distance."""
    most = declared.less_than
    return spelled.bound == "<" and most is not None and at_most(spelled.amounts[0].value, most.value)


def _bound_to_show(declared: Input, spelled: Spelled) -> str:
    """Which side of an input is the safe one can depend on the others: less gain is worse for a given EIRP.

    Only a distance that is safer when longer needs no showing, since it is the least that there can be.
    """
    is_least_distance = declared.role == "distance" and declared.safer_higher
    return "" if is_least_distance or _is_declared(declared, spelled) else spelled.bound


def _example(declared: Input) -> str:
    return f"write it like `{declared.name}: {declared.example}`" if declared.example else ""
