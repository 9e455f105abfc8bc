"""A formula as it is printed. These trees hold no values, and every format of a document can set them."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Numeral:
    digits: str
    """Without a sign."""


@dataclass(frozen=True)
class Symbol:
    name: str


@dataclass(frozen=True)
class Word:
    """A choice, a truth, or the name of a rule."""

    text: str


@dataclass(frozen=True)
class UnitSign:
    text: str


@dataclass(frozen=True)
class Prefix:
    sign: str
    """One of −, + and not."""
    operand: "Expression"


@dataclass(frozen=True)
class Operation:
    left: "Expression"
    sign: str
    """One of +, −, ·, / and ^."""
    right: "Expression"


@dataclass(frozen=True)
class Series:
    """Parts with a sign between each two: a comparison, a long sum, or conditions joined by `and` or by `or`."""

    parts: tuple["Expression", ...]
    signs: tuple[str, ...]


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple["Expression", ...]
    subscript: str = ""


@dataclass(frozen=True)
class Root:
    radicand: "Expression"


Expression: TypeAlias = Numeral | Symbol | Word | UnitSign | Prefix | Operation | Series | Call | Root


def amount(number: str, unit_sign: str = "") -> Expression:
    """A number, which may be negative, with its unit."""
    size: Expression = Numeral(number.lstrip("+-"))
    if unit_sign:
        size = Operation(size, "·", UnitSign(unit_sign))
    return Prefix("−", size) if number.startswith("-") else size
