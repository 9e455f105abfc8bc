import math

import numpy as np
import pytest

from rfrules.errors import Position
from rfrules.language.dimensions import Kind, kind_of
from rfrules.language.formula import Formula
from rfrules.language.syntax import FormulaError, parse
from rfrules.units.registry import unit


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').system('ls')",
        "a.b",
        "a[0]",
        "lambda: 1",
        "[x for x in y]",
        "f'{a}'",
        "a if b else c",
        "(a := 1)",
        "sqrt(x=1)",
        "log(2)",
        "2 mW",
        "2^3",
        "1_000",
        "0x10",
        "1j",
        "1e999",
        "1,5",
        "a in b",
        "+".join("a" * 150),
        "(" * 199 + "1",
        "",
    ],
    ids=lambda text: text[:20],
)
def test_only_listed_syntax_gets_through(text):
    with pytest.raises(FormulaError):
        parse(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("E**2/377", 9 / 377),
        ("S - N - I", -5),
        ("S/N/I", 1 / 4),
        ("-E**2", -9),
        ("2**-1", 0.5),
        ("log10(E*1000/3)", 3),
        ("ln(exp(E))", 3),
        ("Min(E, 2, 5)", 2),
        ("E*mW/cm**2", 30),
        ("1 < E <= 3", True),
        ("not (E > 3 or E != 3)", True),
        ("2*pi", math.tau),
    ],
)
def test_names_that_sympy_reserves_are_ordinary_here(text, value):
    formula = Formula(text, Position("f"), parse(text))
    arguments = [{"E": 3.0, "S": 3.0, "N": 2.0, "I": 6.0}[key] for key in formula.keys]
    assert formula.on_floats(*arguments) == pytest.approx(value)
    assert formula.on_arrays(*map(np.atleast_1d, arguments)) == pytest.approx(value)


def resolve(ref, node):
    return (
        Kind(choices=("body", "limb")) if ref.name == "part" else Kind(unit({"P": "mW", "d": "cm"}[ref.name]).dimension)
    )


def test_dimensions_follow_through_a_formula():
    assert kind_of(parse("sqrt(30*ohm * P) / d"), resolve) == Kind(unit("V/m").dimension)


@pytest.mark.parametrize(
    "text",
    [
        "P + d",
        "P <= 1",
        "log10(P)",
        "d**(P/mW)",
        "Max(P, d)",
        "round(P)",
        "P and true",
        'part == "arm"',
        'part < "limb"',
    ],
)
def test_a_mismatch_is_an_error(text):
    with pytest.raises(FormulaError):
        kind_of(parse(text), resolve)
