"""Whatever the parsers are given, they return something sound or raise InputError."""

import math
from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fuzz import FORMULA_PARTS, HEADER_PARTS, VALUE_PARTS, try_formula, try_header, try_value
from rfrules import InputError


def texts(parts):
    return st.lists(st.sampled_from(parts) | st.text(max_size=2), max_size=9).map("".join)


@given(texts(VALUE_PARTS))
def test_any_value_is_finite_or_refused(text):
    assert all(math.isfinite(value) for value in try_value(text))


@given(
    st.floats(1e-6, 1e6),
    st.sampled_from(["{} mW", "{}mw", " {}  milliwatts ", "+{} ㎽"]),
    st.sampled_from(["{:.6f}", "{:e}", "{:,.6f}"]),
)
def test_a_number_is_read_back(value, spelling, digits):
    number = digits.format(value)
    assert approx(float(number.replace(",", "")) / 1e3) in try_value(spelling.format(number))


@given(texts(HEADER_PARTS), texts(VALUE_PARTS))
def test_any_header_is_accounted_for_or_refused(header, cell):
    with suppress(InputError):
        assert try_header(header, cell)[0] == "name"


@given(texts(FORMULA_PARTS))
def test_any_formula_gives_a_verdict_or_is_refused(text):
    with suppress(InputError):
        assert try_formula(text) in ("exempt", "evaluation-required", "incomplete")
