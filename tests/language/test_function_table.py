"""Every function and aggregate is one complete entry, and what the entry claims of it is true."""

import math
from itertools import pairwise

import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from rfrules.language import formula, intervals
from rfrules.language.aggregates import AGGREGATES, Aggregate
from rfrules.language.expressions import Expression, Symbol
from rfrules.language.functions import FUNCTIONS, Function, Monotony, Shape
from rfrules.language.intervals import Bound, interval
from rfrules.language.lanes import Known
from support import ROOT, source, write_edition

functions = pytest.mark.parametrize("name", FUNCTIONS)
aggregates = pytest.mark.parametrize("name", AGGREGATES)
ends = st.integers(-600, 600).map(lambda hundredths: hundredths / 100)
lines = st.tuples(ends, ends)
"""An argument that runs straight from one value to another, as the variable runs from 0 to 1."""
SHARES = np.linspace(0, 1, 41).tolist()


def at(line, share):
    return line[0] + share * (line[1] - line[0])


def bound_of(line):
    slope = line[1] - line[0]
    return Bound(interval(min(line), max(line)), interval(slope, slope))


def assert_encloses(bound, values):
    """The values, at even steps from 0 to 1, lie in the bound, and so does the slope from each to the next."""
    assert float(bound.value.a) - 1e-9 <= min(values)
    assert max(values) <= float(bound.value.b) + 1e-9
    for before, after in pairwise(values):
        assert float(bound.slope.a) - 1e-6 <= (after - before) / SHARES[1] <= float(bound.slope.b) + 1e-6


def arguments_for(function, data):
    least, most = function.arity
    if function.monotony is Monotony.STEPS:  # the number of decimals is whole, and stays as it is
        return [data.draw(lines), *[(1, 1)] * data.draw(st.integers(0, most - 1))]
    return data.draw(st.lists(lines, min_size=least, max_size=min(most, 3)))


def values_along(function, arguments):
    try:
        return [function.on_floats(*(at(line, share) for line in arguments)) for share in SHARES]
    except ValueError:
        return assume(False)  # outside its domain


def test_no_entry_can_leave_a_field_out():
    assert Function._field_defaults == Aggregate._field_defaults == {}


@functions
def test_a_function_is_complete_and_documented(name):
    function = FUNCTIONS[name]
    assert 1 <= function.arity[0] <= function.arity[1]
    assert function.dimension is None or function.dimension > 0
    assert isinstance(function.monotony, Monotony)
    assert isinstance(function.notation((Symbol("x"),) * function.arity[0]), Expression)
    assert f"`{name}" in (ROOT / "docs" / "rule-language.md").read_text(encoding="utf-8")


@functions
@given(st.data())
def test_the_interval_of_a_function_encloses_its_value_and_slope(name, data):
    function = FUNCTIONS[name]
    arguments = arguments_for(function, data)
    values = values_along(function, arguments)
    assert_encloses(function.interval(*map(bound_of, arguments)), values)


@functions
@given(st.data())
def test_floats_arrays_and_sympy_agree(name, data):
    function = FUNCTIONS[name]
    arguments = arguments_for(function, data)
    values = values_along(function, arguments)
    arrays = [np.array([at(line, share) for share in SHARES]) for line in arguments]
    assert function.on_arrays(*arrays).tolist() == approx(values)
    if function.in_sympy:
        assert float(function.in_sympy(sympy, sympy.Float(arguments[0][0]))) == approx(values[0])


@functions
@given(st.data())
def test_a_function_is_as_monotonic_as_it_says(name, data):
    function = FUNCTIONS[name]
    first, *others = arguments_for(function, data)
    rising = [sorted(line) if function.monotony is Monotony.PICKS else (line[0], line[0]) for line in others]
    values = values_along(function, [sorted(first), *rising])
    if function.monotony is Monotony.TURNS_AT_ZERO:
        assume(first[0] * first[1] > 0)
        assert values in (sorted(values), sorted(values, reverse=True))
    elif function.monotony is not Monotony.NONE:
        assert values == sorted(values)


@functions
def test_a_function_gives_the_shapes_that_it_says(name):
    """Where f doubles from step to step, a power law has even ratios and a logarithm has even differences."""
    laws = {Shape.POWER: lambda f: 3 * f**1.5, Shape.LOGARITHM: lambda f: 1 + 2 * math.log(f)}
    for before, after in FUNCTIONS[name].shapes.items():
        a, b, c = (FUNCTIONS[name].on_floats(laws[before](f)) for f in (2, 4, 8))
        assert (b / a == approx(c / b)) if after is Shape.POWER else (b - a == approx(c - b))


def test_a_rounding_to_a_varying_number_of_decimals_is_not_bounded():
    assert FUNCTIONS["round"].interval(Bound.constant(1.26), bound_of((0, 2))) == Bound.unknown()


@pytest.mark.parametrize(
    ("name", "terms", "value"),
    [
        ("sum", [2.0, 5.0, 1.0], 8),
        ("largest", [2.0, 5.0, 1.0], 5),
        ("smallest", [2.0, 1.0, 5.0], 1),
        ("all", [True, False, True], False),
        ("any", [False, True, False], True),
        ("count", [True, False, True], 2),
    ],
)
def test_the_value_of_each_aggregate(name, terms, value):
    assert AGGREGATES[name].combine([(Known(term), True) for term in terms]) == Known(value)


@aggregates
@given(st.data())
def test_the_interval_of_an_aggregate_encloses_its_value_and_slope(name, data):
    aggregate = AGGREGATES[name]
    fixed_truths = st.booleans().map(lambda truth: (truth, truth))
    terms = data.draw(st.lists(fixed_truths if aggregate.takes_conditions else lines, min_size=1, max_size=4))
    kind = bool if aggregate.takes_conditions else float
    values = [aggregate.value([(Known(kind(at(line, share))), True) for line in terms]) for share in SHARES]
    assert_encloses(aggregate.interval(*(bound_of(tuple(map(float, line))) for line in terms)), values)


def test_a_new_function_that_is_not_monotonic_lets_no_band_pass_wrongly(tmp_path, monkeypatch):
    """The limit is 2 mW at both edges of the band, and 0.5 mW at 1031.4 MHz, where the cosine is -1."""
    cosine = FUNCTIONS["exp"]._replace(
        on_floats=math.cos,
        on_arrays=np.cos,
        interval=lambda x: x.through(intervals._context().cos(x.value), -intervals._context().sin(x.value)),
        monotony=Monotony.NONE,
        shapes={},
        in_sympy=None,
    )
    monkeypatch.setitem(FUNCTIONS, "cos", cosine)
    monkeypatch.setitem(formula._FLOATS, "cos", math.cos)
    monkeypatch.setitem(formula._ARRAYS, "cos", np.cos)
    monkeypatch.setitem(formula._UNROUNDED, "cos", np.cos)
    test = "P <= (1.25 + 0.75 * cos((f/MHz - 1000) / 10)) * mW"
    write_edition(tmp_path, f"rules:\n  only: {{test: {test}, verdict: exempt}}\n")
    band = source("tiny@1", rules=tmp_path, frequency="1000-1062.83 MHz", power="1 mW", distance="1 m")
    assert (band["verdict"], band["ratio"]) == ("evaluation-required", approx(2))
