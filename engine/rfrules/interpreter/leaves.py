"""The values that an evaluation starts from: inputs, their defaults, and options."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from rfrules.devices.model import Given, Source
from rfrules.editions.model import Edition, Input
from rfrules.formulas.symbolic import choice_code
from rfrules.interpreter.lanes import LACKING, NAN, NONE, SOUND, Known, Lane, gather, where, where_code

Leaves = dict[str, Known]


def start(edition: Edition, options: Mapping[str, str]) -> Leaves:
    """The leaves before any input is given."""
    return _absent(edition) | {name: (float(choice_code(choice)), SOUND) for name, choice in options.items()}


def put(leaves: Leaves, declared: Input, lowest: Lane, highest: Lane, present: Lane = True) -> None:
    """Give an input its value in the rows where it is present."""
    symbol = declared.symbol
    for key, value in (
        ((f"lowest({symbol})", lowest), (f"highest({symbol})", highest)) if declared.many else ((symbol, lowest),)
    ):
        before, flaw = leaves[key]
        leaves[key] = where(present, value, before), where_code(present, SOUND, flaw)
    leaves[f"given({symbol})"] = present, SOUND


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
    return {key: (gather([row[key][0] for row in rows]), gather([row[key][1] for row in rows])) for key in rows[0]}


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
            leaves[key] = False, SOUND
        elif declared and ref.function in ("", "lowest", "highest"):
            default = default_of(declared)
            leaves[key] = (extremes(default)[0], SOUND) if default else (NAN, NONE if declared.evidence else LACKING)
    return leaves
