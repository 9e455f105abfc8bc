"""The values that an evaluation starts from: inputs, their defaults, and options."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from rfrules.devices.model import Given, Source
from rfrules.editions.model import Edition, Input
from rfrules.formulas.symbolic import choice_code
from rfrules.interpreter.lanes import LACKING, NAN, NONE, SOUND, Known, Mask, Number, gather, where, where_code

Leaves = dict[str, Known]


def start(edition: Edition, options: Mapping[str, str]) -> Leaves:
    """The leaves before any input is given."""
    return _absent(edition) | {name: Known(float(choice_code(choice))) for name, choice in options.items()}


def put(leaves: Leaves, declared: Input, lowest: Number, highest: Number, present: Mask = True) -> None:
    """Give an input its value in the rows where it is present."""
    symbol = declared.symbol
    values = {f"lowest({symbol})": lowest, f"highest({symbol})": highest} if declared.many else {symbol: lowest}
    for key, value in values.items():
        before = leaves[key]
        leaves[key] = Known(where(present, value, before.number), where_code(present, SOUND, before.flaw))
    leaves[f"given({symbol})"] = Known(present)


def extremes(given: Given) -> tuple[float, float]:
    """The lowest and highest number in a value; for a choice, its code."""
    if isinstance(given.value, str):
        return (code := float(choice_code(given.value))), code
    values = [amount.value for amount in given.value]
    return min(values), max(values)


def of_source(edition: Edition, source: Source, options: Mapping[str, str]) -> Leaves:
    leaves = start(edition, options)
    for name, given in source.given.items():
        put(leaves, edition.inputs[name], *extremes(given))
    return leaves


def stack(rows: Sequence[Leaves]) -> Leaves:
    """The leaves of several sources, one in each row."""
    return {key: gather([row[key] for row in rows]) for key in rows[0]}


def default_of(declared: Input) -> Given | None:
    if declared.default is None:
        return None
    return Given(declared.default if isinstance(declared.default, str) else (declared.default,), None)


@lru_cache(maxsize=64)
def _absent(edition: Edition) -> Leaves:
    leaves: Leaves = {}
    for key, ref in edition.refs.items():
        declared = edition.symbols.get(ref.name)
        if declared and ref.function == "given":
            leaves[key] = Known(False)
        elif declared and ref.function in ("", "lowest", "highest"):
            default = default_of(declared)
            leaves[key] = (
                Known(min(extremes(default))) if default else Known(NAN, NONE if declared.evidence else LACKING)
            )
    return leaves
