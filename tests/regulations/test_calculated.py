"""What the filings lack. Each expected value is worked out in the test, from the regulation's formula."""

from math import log10, pi, sqrt

import pytest
from pytest import approx

import rfrules
from support import D04, FCC, ISED, MPE, V06, assessed, check, figure, source

CLOSE = {"frequency": "2450 MHz", "distance": "5 mm", "gain": "0 dBi"}
FAR = {"frequency": "2450 MHz", "distance": "1 m"}


@pytest.mark.parametrize("edition", [V06, D04, FCC, ISED])
@pytest.mark.parametrize(
    ("power", "sar", "verdict"),
    [
        ("1 mW", "1.6", "exempt"),
        ("1 mW", "1.61", "exceeds-limit"),
        ("1 W", "1.6", "compliant"),
        ("1 W", "1.61", "exceeds-limit"),
    ],
)
def test_a_measured_sar_is_never_hidden(edition, power, sar, verdict):
    assert source(edition, **CLOSE, power=power, measured_sar=f"{sar} W/kg")["verdict"] == verdict


def test_one_field_below_300_mhz_can_fail_but_not_pass():
    near = {"frequency": "13.56 MHz", "distance": "20 cm", "eirp": "10 mW"}  # the limits: 60.8 V/m, 0.1615 A/m
    lone = source(MPE, **near, measured_e_field="30 V/m")
    assert lone["verdict"] == "evaluation-required"
    assert "measured_h_field" in lone["next_step"]
    assert source(MPE, **near, measured_e_field="61 V/m")["verdict"] == "exceeds-limit"
    both = source(MPE, **near, measured_e_field="30 V/m", measured_h_field="0.1 A/m")
    assert (both["verdict"], both["ratio"]) == ("compliant", approx((0.1 * 13.56 / 2.19) ** 2))


@pytest.mark.parametrize("edition", [V06, D04, FCC, ISED])
def test_an_implant_has_only_one_milliwatt_even_far_away(edition):
    implant = {"frequency": "403 MHz", "distance": "30 cm", "gain": "0 dBi", "class": "implant"}
    assert source(edition, **implant, power="0 dBm")["verdict"] == "exempt"
    assert source(edition, **implant, power="1.01 mW")["verdict"] == "evaluation-required"


@pytest.mark.parametrize(("reflection", "factor"), [("none", 1), ("ground", 2.56), ("full", 4)])
def test_reflection(reflection, factor):
    result = source(MPE, **FAR, eirp="10 W", reflection=reflection)
    assert figure(result, "power_density") == approx(factor * 1e4 / (4 * pi * 1e4))
    assert figure(result, "min_distance") == approx(sqrt(factor * 1e4 / (4 * pi)))


def test_a_gain_list_counts_at_its_least_favourable():
    gains = ["3 dBi", "0 dBd", "0.5 linear"]
    assert figure(source(MPE, **FAR, power="10 mW", gain=gains), "eirp") == approx(10 * 10**0.3)
    assert figure(source(MPE, **FAR, eirp="10 mW", gain=gains), "power") == approx(20)


@pytest.mark.parametrize(
    ("separation", "verdict"),
    [
        ({"antenna_separation": "20 mm"}, "exempt"),
        ({"antenna_separation": "19 mm"}, "evaluation-required"),
        ({}, "evaluation-required"),
    ],
)
def test_antenna_separation(separation, verdict):
    nfc = {"frequency": "13.56 MHz", "power": "0.9 mW"}
    assert assessed(FCC, nfc, nfc, distance="5 mm", **separation)["verdict"] == verdict


@pytest.mark.parametrize("edition", [D04, FCC, ISED])
def test_a_missing_gain_is_named_and_never_taken_as_zero(edition):
    bare = {"frequency": "2450 MHz", "power": "2 mW"}
    result = assessed(edition, {"name": "A", **bare}, {"name": "B", **bare, "gain": "0 dBi"}, distance="5 mm")
    assert [each["verdict"] for each in result["sources"] + result["groups"]] == ["incomplete", "exempt", "incomplete"]
    assert result["sources"][0]["next_step"] == "Give gain."
    assert result["groups"][0]["next_step"] == "Give gain (for A)."
    assert "eirp" not in result["sources"][0]["figures"]


def test_a_group_that_lacks_more_than_a_gain_is_not_merely_incomplete():
    nfc, ble = {"frequency": "13.56 MHz", "power": "0.9 mW"}, {"frequency": "2450 MHz", "power": "2 mW"}
    group = assessed(FCC, nfc, ble, distance="5 mm")["groups"][0]
    assert group["verdict"] == "evaluation-required"
    assert "one_milliwatt_in_sum" in check(group, "sum-of-exemptions")["reason"]


@pytest.mark.parametrize(
    ("edition", "threshold", "unconfirmed"),
    [
        (V06, 7.5 * 5 / sqrt(2.45), False),
        (FCC, 3060 / 40 ** log10(51 * sqrt(2.45)), False),
        (D04, 7650 / 40 ** log10(51 * sqrt(2.45)), True),
        (ISED, 10, True),
    ],
)
def test_limbs(edition, threshold, unconfirmed):
    result = assessed(edition, {**CLOSE, "power": "2 mW"}, body_part="limb")
    assert figure(result["sources"][0], "threshold_power") == approx(threshold)
    assert any("unconfirmed" in warning for warning in result["warnings"]) == unconfirmed


def test_a_verdict_warns_only_of_what_it_rests_on():
    assert assessed(D04, {**CLOSE, "power": "1 mW"}, body_part="limb")["unconfirmed"] == []  # the 1 mW rule decides
    assert assessed(ISED, {**CLOSE, "power": "2 mW"})["unconfirmed"] == []  # on a row, so not interpolated
    assert (
        assessed(ISED, {**CLOSE, "power": "1 W", "frequency": "2 GHz", "measured_sar": "2 W/kg"})["unconfirmed"] == []
    )
    assert len(assessed(ISED, {**CLOSE, "power": "2 mW", "frequency": "2440 MHz"})["unconfirmed"]) == 1


@pytest.mark.parametrize(("edition", "limit"), [(MPE, 3), (ISED, 0.6455 * 30 / 10)])
def test_occupational_use(edition, limit):
    result = source(edition, frequency="900 MHz", distance="1 m", eirp="200 W", exposure="occupational")
    assert (result["verdict"], figure(result, "density_limit")) == ("compliant", approx(limit))


@pytest.mark.parametrize(
    ("edition", "close_term", "limit"),
    [
        (V06, 2 / 5 * sqrt(2.45) / 7.5 / 1.6, 1),
        (D04, 2 / (3060 / 40 ** log10(51 * sqrt(2.45))), 1),
        (ISED, 0.25 * 2 / 4, 0.002619 * 2450**0.6834),
    ],
)
def test_close_and_far_sources_in_one_sum(edition, close_term, limit):
    far = {"frequency": "2450 MHz", "distance": "20 cm"}
    group = assessed(edition, {**CLOSE, "power": "2 mW"}, {**far, "eirp": "1350 mW"})["groups"][0]
    assert figure(group, "exposure_sum") == approx(close_term + 1350 / (1600 * pi) / limit)
    assert group["verdict"] == "compliant"
    assert (
        assessed(edition, {**CLOSE, "power": "2 mW"}, {**far, "eirp": "5 W"})["groups"][0]["verdict"]
        == "evaluation-required"
    )


def test_the_two_kdb_editions_warn_of_each_other():
    record = rfrules.assess({"transmitters": [{**CLOSE, "power": "1 mW"}]}, [V06, D04]).to_dict()
    assert all("may not mix" in each["warnings"][0] for each in record["assessments"])
