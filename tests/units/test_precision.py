import numpy as np
import pytest

from rfrules.units.display import number_text, told_apart
from rfrules.units.precision import at_most, below, round_half_up


@pytest.mark.parametrize(
    ("left", "right", "holds"),
    [
        (100.00000000000004, 100, True),
        (100.0000000004, 100, True),
        (100.000000001, 100, False),
        (10, 9.99999999999, False),
        (1e-30, 0, False),
    ],
)
def test_twelve_digits_decide_for_single_values_and_arrays(left, right, holds):
    assert at_most(left, right) is holds
    assert below(right, left) is not holds
    assert at_most(np.array([left]), right)[0] == at_most(left, np.array([right]))[0] == holds


@pytest.mark.parametrize(
    ("value", "decimals", "rounded"), [(2.5, 0, 3), (2.4999999999999996, 0, 3), (2.49999999, 0, 2), (3.05, 1, 3.1)]
)
def test_rounding_is_half_up(value, decimals, rounded):
    assert round_half_up(value, decimals) == round_half_up(np.array([value]), decimals)[0] == rounded


def test_display_hides_nothing():
    assert told_apart(1.00001, 1) == ("1.00001", "1")
    assert [number_text(value) for value in (0.00088129, 1.2466e-6, 12034.4, 1.8197e9)] == [
        "0.0008813",
        "1.247e-6",
        "12034",
        "1.82e9",
    ]
    assert (number_text(26.881, towards=1), number_text(8.9539, towards=-1), number_text(20.0, towards=1)) == (
        "26.89",
        "8.953",
        "20",
    )
