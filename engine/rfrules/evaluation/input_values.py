"""The values that an evaluation starts from: inputs, their defaults, and options."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from rfrules.devices.device import Given, Source
from rfrules.editions.edition import Edition, Input
from rfrules.language.choices import choice_code
from rfrules.language.lanes import LACKING, NAN, NONE, SOUND, Known, Mask, Number, gather, where, where_code
from rfrules.language.syntax import OF_POSITIONS, POSITION_COUNT

InputValues = dict[str, Known]


def start(edition: Edition, options: Mapping[str, str]) -> InputValues:
    """The values before any input is given."""
    return _absent(edition) | {name: Known(float(choice_code(choice))) for name, choice in options.items()}


def put(start_values: InputValues, declared: Input, lowest: Number, highest: Number, present: Mask = True) -> None:
    """Give an input its value in the rows where it is present."""
    for key, is_highest in declared.value_keys:
        if key in start_values:
            _set(start_values, key, highest if is_highest else lowest, present)
    start_values[declared.given_key] = Known(present)


def put_parts(start_values: InputValues, declared: Input, values: Sequence[Number], present: Mask = True) -> None:
    for symbol, value in zip(declared.parts, values, strict=True):
        _set(start_values, symbol, value, present)
    start_values[declared.given_key] = Known(present)


def put_items(start_values: InputValues, declared: Input, items: Sequence[tuple[InputValues, Mask]]) -> None:
    """Give a list of records its items, each with the rows that have it."""
    count: Number = 0.0
    for place, (own, present) in enumerate(items):
        start_values[item_key(declared.symbol, place)] = Known(present)
        start_values.update({item_key(key, place): known for key, known in own.items()})
        count = count + where(present, 1.0, 0.0)
    start_values[declared.given_key], start_values[f"count({declared.symbol})"] = Known(items[0][1]), Known(count)


@lru_cache(maxsize=256)
def blank_item(declared: Input) -> Mapping[str, Known]:
    """The values of one item before any of its fields is given."""
    return {key: known for field in declared.fields.values() for key, known in _not_given(field).items()}


def item_key(key: str, place: int) -> str:
    return f"{key}[{place}]"


def extremes(given: Given) -> tuple[float, float]:
    """The lowest and highest number in a value; for a choice, its code."""
    if isinstance(given.value, str):
        return (code := float(choice_code(given.value))), code
    values = [amount.value for amount in given.value]
    return min(values), max(values)


def of_source(edition: Edition, source: Source, options: Mapping[str, str]) -> InputValues:
    start_values = start(edition, options)
    for name, given in source.given.items():
        put_given(start_values, edition.inputs[name], given)
    if source.elsewhere:
        _put_positions(start_values, edition, source)
    return start_values


def put_given(start_values: InputValues, declared: Input, given: Given) -> None:
    if declared.fields:
        items: list[InputValues] = [dict(blank_item(declared)) for _ in given.items]
        for own, item in zip(items, given.items, strict=True):
            for name, value in item.items():
                put_given(own, declared.fields[name], value)
        put_items(start_values, declared, [(own, True) for own in items])
    elif declared.parts:
        put_parts(start_values, declared, [amount.value for amount in given.amounts])
    else:
        put(start_values, declared, *extremes(given))


def stack(rows: Sequence[InputValues]) -> InputValues:
    """The values of several sources, one in each row. Where a list is shorter, its further items are absent."""
    stacked = {}
    for key, sample in {key: known for row in rows for key, known in row.items()}.items():
        absent = Known(False) if isinstance(sample.value, bool) else Known(NAN, NONE)
        stacked[key] = gather([row.get(key, absent) for row in rows])
    return stacked


def default_of(declared: Input) -> Given | None:
    if declared.default is None:
        return None
    return Given(declared.default if isinstance(declared.default, str) else (declared.default,), None)


def no_value(declared: Input) -> int:
    """The flaw of an input that has neither a value nor a default."""
    return NONE if declared.evidence else LACKING


def _set(start_values: InputValues, key: str, value: Number, present: Mask) -> None:
    before = start_values[key]
    start_values[key] = Known(where(present, value, before.number), where_code(present, SOUND, before.flaw))


def _put_positions(start_values: InputValues, edition: Edition, source: Source) -> None:
    """What formulas can ask about all positions. An input that one position lacks has no least or greatest value."""
    if POSITION_COUNT.key in start_values:
        start_values[POSITION_COUNT.key] = Known(1.0 + len(source.elsewhere))
    for ref in edition.over_positions:
        declared = edition.symbols[ref.name]
        found = [own.get(declared.name) or default_of(declared) for own in (source.given, *source.elsewhere)]
        values = [amount.value for given in found if given for amount in given.amounts]
        extreme = min if ref.function == "least" else max
        start_values[ref.key] = Known(extreme(values)) if all(found) else Known(NAN, no_value(declared))


def _not_given(declared: Input) -> InputValues:
    default = default_of(declared)
    value = Known(min(extremes(default))) if default else Known(NAN, no_value(declared))
    start_values = {ref.key: value for ref in declared.value_refs} | {declared.given_key: Known(False)}
    return start_values | {f"count({declared.symbol})": Known(0.0)} if declared.fields else start_values


@lru_cache(maxsize=64)
def _absent(edition: Edition) -> InputValues:
    start_values = {key: known for each in edition.inputs.values() for key, known in _not_given(each).items()}
    for key, ref in edition.refs.items():
        if ref.function in OF_POSITIONS:
            start_values[key] = start_values[edition.symbols[ref.name].value_refs[0].key]
        elif ref == POSITION_COUNT:
            start_values.setdefault(key, Known(1.0))
    return start_values
