from math import pi

import pytest
from pytest import approx

from support import FCC, ISED, MPE, V06, check, figure, source, write_edition


def test_an_interior_minimum_of_a_formula_is_found():
    # 150/√(f/1000) + 50·f/150 is lowest at 369.9 MHz. Near that, the rounded P50 steps down at 1000·(150/246.5)².
    result = source(V06, frequency="150-1500 MHz", distance="100 mm", power="375 mW")
    assert result["verdict"] == "evaluation-required"
    assert result["frequency"]["value"] == approx(370.296, abs=0.01)


def test_a_table_node_inside_the_band_is_found():
    result = source(ISED, frequency="1900-3500 MHz", distance="15 mm", eirp="15.5 mW")
    assert (result["verdict"], result["frequency"]["value"]) == ("evaluation-required", 2450)


def test_the_side_of_an_edge_that_a_row_excludes_is_found():
    # Just below 300 MHz the threshold is 0.6 W; at 300 MHz it is 0.646 W.
    assert figure(source(ISED, frequency="299.999-310 MHz", distance="1 m", eirp="1 mW"), "threshold_eirp") == approx(
        600
    )


def test_a_band_that_leaves_a_rules_range_is_not_exempt():
    result = source(FCC, frequency="5925-7125 MHz", distance="5 mm", power="1.1 mW", gain="0 dBi")
    assert result["verdict"] == "evaluation-required"
    assert "part of the band only" in check(result, "sar-based")["reason"]


def test_the_start_of_the_far_field_is_a_breakpoint():
    # (C) starts at λ/2π = 1 m; below that only the 1 mW rule could help.
    result = source(MPE, frequency="40-60 MHz", distance="1 m", eirp="1 W")
    passing = [point["band"][0]["value"] for point in result["coverage"] if point["verdict"] == "compliant"]
    assert result["verdict"] == "evaluation-required"
    assert min(passing) == approx(299.792458 / (2 * pi))


CROSSING = """
rules:
  falling: {cite: a, test: P <= 100*mW * (GHz/f), verdict: exempt}
  rising: {cite: b, test: P <= 10*mW * (f/GHz), verdict: exempt}
"""


@pytest.mark.parametrize(("power", "verdict"), [("31.62 mW", "exempt"), ("31.63 mW", "evaluation-required")])
def test_where_two_rules_cross(tmp_path, power, verdict):
    write_edition(tmp_path, CROSSING)  # the two limits meet at √10 GHz, at 31.623 mW
    result = source("tiny@1", rules=tmp_path, frequency="1-9 GHz", distance="1 m", power=power)
    assert (result["verdict"], result["frequency"]["value"]) == (verdict, approx(3162.2777))


def test_a_narrow_notch_in_a_rule_is_found(tmp_path):
    write_edition(tmp_path, "rules:\n  only: {applies: Abs(f - 2440*MHz) > 5*MHz, test: P <= 1*W, verdict: exempt}\n")
    result = source("tiny@1", rules=tmp_path, frequency="2-3 GHz", distance="1 m", power="1 mW")
    (notch,) = [part["band"] for part in result["coverage"] if part["verdict"] == result["verdict"] != "exempt"]
    assert [edge["value"] for edge in notch] == approx([2435, 2445])


def test_a_condition_on_a_derived_value_gives_a_breakpoint(tmp_path):
    body = """
    quantities:
      limit:
        cases: [{when: wavelength < 10*cm, is: 10*mW * (f/GHz)}, {when: wavelength >= 10*cm, is: 100*mW}]
    rules:
      only: {test: P <= limit, verdict: exempt}
    """
    write_edition(tmp_path, body)
    result = source("tiny@1", rules=tmp_path, frequency="1-20 GHz", distance="1 m", power="1 mW")
    assert check(result, "only")["limit"]["value"] == approx(29.9792458)
