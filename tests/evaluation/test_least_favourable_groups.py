"""A radio adds its worst mode to a group, and each two radios add their worst pair of modes."""

import pytest
from pytest import approx

from support import assessed, write_edition

EDITION = """
quantities:
  weak: {is: P <= 5*mW}
  strong: {is: P > 5*mW}
  milliwatts: {is: P/mW}
  radiated: {is: EIRP/mW}
  both_powers: {is: first(milliwatts) + second(milliwatts)}
  both_radiated: {is: first(radiated) + second(radiated)}
rules:
  alone: {test: P <= 1*W, verdict: exempt}
group_rules:
  together: {%s, verdict: exempt}
"""


@pytest.fixture(params=["as listed", "reversed"])
def group(request, tmp_path):
    """The result of a group: radio A with a mode of 1 mW and one of 8 mW, and radio B with 2 mW."""

    def group(rule, lacks_gain=None):
        write_edition(tmp_path, EDITION % rule)
        modes = [
            {"radio": radio, "frequency": "1 GHz", "power": power} | ({} if power == lacks_gain else {"gain": "0 dBi"})
            for radio, power in [("A", "1 mW"), ("A", "8 mW"), ("B", "2 mW")]
        ]
        if request.param == "reversed":
            modes.reverse()
        (found,) = assessed("tiny@1", *modes, rules=tmp_path, distance="5 mm")["groups"]
        return found

    return group


@pytest.mark.parametrize("condition", ["all(weak)", "not any(strong)"])
def test_one_strong_mode_of_one_radio_keeps_a_rule_for_weak_radios_from_applying(group, condition):
    # The mode of 8 mW is above 5 mW.
    assert group(f"applies: {condition}, test: sum(milliwatts) <= 100")["verdict"] == "evaluation-required"


@pytest.mark.parametrize(
    ("test", "ratio"),
    [
        ("sum(milliwatts) <= 100", 0.1),  # 8 + 2
        ("largest(milliwatts) <= 100", 0.08),
        ("count(strong) <= 100", 0.01),  # radio A counts, for its mode of 8 mW
        ("0.5 <= smallest(milliwatts)", 0.5),  # 0.5 / 1
        ("largest(both_powers) <= 100", 0.1),  # 8 + 2
        ("1.5 <= smallest(both_powers)", 0.5),  # 1.5 / (1 + 2)
    ],
)
def test_each_aggregate_takes_the_worst_mode(group, test, ratio):
    assert group(f"test: {test}")["ratio"] == approx(ratio)


@pytest.mark.parametrize("test", ["sum(radiated) <= 100", "largest(both_radiated) <= 100"])
def test_a_mode_that_lacks_an_input_is_worse_than_any_that_has_a_value(group, test):
    # Without its gain, the mode of 1 mW might radiate any power.
    assert group(f"test: {test}", lacks_gain="1 mW")["verdict"] == "incomplete"
