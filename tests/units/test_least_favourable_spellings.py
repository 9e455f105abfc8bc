"""Where a value can be read in two ways, the less favourable counts; and only values alike in 12 digits are equal."""

import pytest
from pytest import approx

import rfrules
from support import assessed, figure, write_edition

RADIO = {"frequency": "1 GHz", "distance": "5 mm"}


@pytest.fixture
def rules(tmp_path):
    write_edition(tmp_path, "rules:\n  low: {test: P <= 1*mW, verdict: exempt}\n")
    return tmp_path


@pytest.fixture
def assess(rules):
    return lambda **inputs: assessed("tiny@1", RADIO | {"gain": "0 dBi"} | inputs, rules=rules)


def test_a_power_over_the_limit_in_its_twelfth_digit_is_not_exempt(assess, rules):
    powers = [1.000000000001, 1.00000000001]  # over by one in the 13th digit, and in the 12th
    expected = ["exempt", "evaluation-required"]
    assert [assess(power=f"{each} mW")["verdict"] for each in powers] == expected
    assert list(rfrules.screen(RADIO | {"power (mW)": powers}, "tiny@1", rules=rules)["verdict"]) == expected


@pytest.mark.parametrize(
    ("power", "milliwatts"),
    [
        ("10 dBm (15 mW)", 15),  # the two disagree
        ("1000 mW (1.0004 W)", 1000.4),  # the first is a rounding of the second
        ("20.0 dBm (101.2 mW)", 101.2),  # 20.05 dBm, which is 101.16 mW, could be printed in both ways
    ],
)
def test_of_two_forms_of_a_power_the_higher_counts(assess, power, milliwatts):
    assert figure(assess(power=power)["sources"][0], "power") == approx(milliwatts)


@pytest.mark.parametrize(("power", "warnings"), [("10 dBm (10.1 mW)", 0), ("10.00 dBm (10.3 mW)", 1)])
def test_two_forms_that_are_more_than_2_per_cent_apart_get_a_warning(assess, power, warnings):
    assert len(assess(power=power)["warnings"]) == warnings


def test_a_tolerance_on_a_field_strength_counts_twice_over_in_the_power(assess):
    found = assess(field_strength="1 V/m ± 10 %", measured_at="3 m")["sources"][0]
    assert figure(found, "eirp") == approx(363)  # (1.1 V/m · 3 m)² / 30 Ω


def test_of_two_gains_that_may_each_be_a_rounding_of_the_other_the_higher_counts(assess):
    found = assess(power="1 mW", gain="2.2 dBi (0 dBd)")["sources"][0]  # 0 dBd is 2.15 dBi
    assert figure(found, "eirp") == approx(10**0.22)
