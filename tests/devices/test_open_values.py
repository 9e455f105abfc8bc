"""A value that leaves something open is never taken at its favourable end."""

import pytest
from pytest import approx

import rfrules
from support import D04, FCC, MPE, problems, source, write_edition

CHARGER = "fcc-kdb-680106-d01@v04"
TWO_CHAINS = [{"power": "20 dBm", "gain": "0 dBi"}, {"power": "20 dBm", "gain": "0 dBi"}]


@pytest.mark.parametrize(
    ("edition", "inputs"),
    [
        (
            MPE,
            {"frequency": "<1 GHz", "eirp": "3 W", "distance": "20 cm"},
        ),  # 0.6 mW/cm², against 0.2 at 300 MHz
        (FCC, {"frequency": "2450 MHz", "eirp": "1 mW", "gain": "<3 dBi", "distance": "5 mm"}),  # less gain, more power
        (FCC, {"frequency": "2450 MHz", "eirp": "1 mW", "cable_loss": ">1 dB", "distance": "5 mm"}),
        (CHARGER, {"frequency": "127 kHz", "measured_h_field": "0.1 A/m", "distance": ">20 cm"}),
    ],
)
def test_a_bound_is_refused_if_its_open_side_does_not_pass(edition, inputs):
    for call, given in ((rfrules.assess, {"transmitters": [inputs]}), (rfrules.screen, inputs)):
        (problem,) = problems(call, given, edition)
        assert "leaves the least favourable value open" in problem.message


@pytest.mark.parametrize(
    "bound",
    [
        {"gain": "<3 dBi"},
        {"power": "<1 mW"},
        {"distance": "<5 mm"},
        {"distance": ">5 mm"},
        {"measured_sar": "<0.1 W/kg"},
    ],
)
def test_a_bound_that_is_the_worst_case_is_taken(bound):
    inputs = {"frequency": "2450 MHz", "power": "1 mW", "gain": "0 dBi", "distance": "5 mm"} | bound
    assert source(D04, **inputs)["verdict"] == rfrules.screen(inputs, D04)["verdict"][0] == "exempt"


def test_a_bound_is_refused_if_only_the_sum_fails_on_its_open_side():
    """Each gives 0.15 mW/cm². The limit is 0.667 at 1 GHz, and 0.2 at 300 MHz."""
    radio = {"frequency": "<1 GHz", "eirp": "750 mW", "distance": "20 cm"}
    (problem,) = problems(rfrules.assess, {"transmitters": [radio, radio]}, MPE)
    assert "Group 1 is" in problem.message


def test_a_bound_is_tried_up_to_where_the_edition_refuses_the_value():
    """A dish of 1.35 m can have this gain, and has 1.07 mW/cm² in its near field."""
    dish = {"frequency": "14.25 GHz", "power": "4 W", "gain": "45.9 dBi", "diameter": "<1.8 m", "distance": "10 m"}
    assert problems(rfrules.assess, {"transmitters": [dish]}, "fcc-oet-65@97-01")[0].code == "ambiguous"


@pytest.mark.parametrize(
    "cells", [{"gain": "at least 0 dBi"}, {"frequency": "below 6 GHz"}, {"frequency": "6 GHz max"}]
)
def test_a_bound_in_words_is_a_bound_in_a_table(cells):
    row = {"frequency": "2450 MHz", "power": "2 W", "gain": "max 0 dBi", "distance": "20 cm"}
    assert rfrules.screen(row, MPE)["verdict"][0] == "compliant"
    assert problems(rfrules.screen, row | cells, MPE)[0].code == "ambiguous"


def test_two_bounds_are_tried_together(tmp_path):
    write_edition(tmp_path, "rules: {a: {applies: P > 5*mW or f > 1*GHz, test: P <= 20*mW, verdict: exempt}}")
    device = {"transmitters": [{"frequency": "<6 GHz", "power": "<10 mW", "distance": "5 mm"}]}
    assert problems(rfrules.assess, device, "tiny@1", rules=tmp_path)[0].code == "ambiguous"


def test_solve_gives_no_answer_that_holds_only_at_a_bound():
    device = {"transmitters": [{"frequency": "2450 MHz", "eirp": "2 mW", "gain": "<3 dBi", "distance": "20 cm"}]}
    assert problems(rfrules.solve, device, "distance", editions=D04)[0].code == "ambiguous"


def test_of_two_forms_of_a_distance_the_shorter_counts():
    """The threshold is 2.744 mW at 5 mm, and 2.828 mW at 5.08 mm."""
    result = source(FCC, frequency="2450 MHz", power="2.8 mW", gain="0 dBi", distance="0.2 inch (5 mm)")
    assert result["verdict"] == "evaluation-required"


@pytest.mark.parametrize("chains", [TWO_CHAINS, {"front": TWO_CHAINS}])
def test_a_setting_reaches_the_chains_that_have_a_value_of_their_own(chains):
    """200 mW into 2 × 100 give 40 W, which is 7.958 mW/cm² at 20 cm."""
    device = {
        "positions": ["front"],
        "distance": "20 cm",
        "transmitters": [{"frequency": "2450 MHz", "chains": chains}],
    }
    (assessment,) = rfrules.assess(device, MPE, settings={"gain": "20 dBi"}).to_dict()["assessments"]
    assert assessment["sources"][0]["figures"]["power_density"]["value"] == approx(7.958, abs=1e-3)


def test_a_position_inside_another_is_refused():
    radio = {"frequency": "2450 MHz", "power": "1 mW", "measured_sar": {"back": {"top": "9 W/kg"}}}
    (problem,) = problems(
        rfrules.assess, {"positions": ["back", "top"], "distance": "5 mm", "transmitters": [radio]}, D04
    )
    assert problem.message == "the position 'top' stands inside the position 'back'"


def test_groups_times_positions_have_a_limit():
    device = {
        "distance": "5 mm",
        "positions": [f"p{place}" for place in range(100)],
        "simultaneous": [[f"t{one}", f"t{other}"] for one in range(40) for other in range(one)],
        "transmitters": [{"name": f"t{place}", "frequency": "2450 MHz", "power": "1 mW"} for place in range(40)],
    }
    (problem,) = problems(rfrules.assess, device, FCC)
    assert "160,000 sources and terms" in problem.message  # 100 · (40 + 2 · 780)
