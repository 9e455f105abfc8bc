"""Whatever the parsers are given, they return something sound or raise InputError."""

import math
import re

from hypothesis import example, given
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
@example("Gain (dBi)", "5")
@example("Gain (dBi)", "5 mm")
def test_any_header_is_accounted_for_or_refused(header, cell):
    try:
        meanings = try_header(header, cell)
    except InputError as error:
        assert_says_where_and_why(error, "fuzz.csv")
        return
    assert meanings[0] == "name"
    assert all(meanings)
    if re.search("[0-9]", cell):
        assert len(meanings) == 5, "a column with a number in it was passed over"


@given(texts(FORMULA_PARTS))
@example("P + d")
@example("sqrt(f/GHz)")
def test_any_formula_gives_a_verdict_or_is_refused(text):
    """The rule is x <= x, and the source has no gain. So it passes, unless x needs the gain or has no value."""
    try:
        verdict = try_formula(text)
    except InputError as error:
        assert_says_where_and_why(error, "fuzz.yaml")
        return
    assert verdict == ("incomplete" if "highest(gain)" in text else "exempt")


def assert_says_where_and_why(error, file):
    assert error.problems
    for problem in error.problems:
        assert problem.code and problem.message
        assert problem.at.file == file
