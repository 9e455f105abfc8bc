"""A screened row takes the least favourable of its frequencies, antennas and positions."""

import pytest
from pytest import approx

import rfrules
from support import write_edition

ROW = {"frequency": "1 GHz", "distance": "5 mm"}
RADIATED = "rules:\n  low: {test: EIRP <= 100*mW, verdict: exempt}\n"


@pytest.fixture
def screen(tmp_path):
    def screen(edition, columns):
        write_edition(tmp_path, edition)
        return {name: list(values) for name, values in rfrules.screen(columns, "tiny@1", rules=tmp_path).items()}

    return screen


@pytest.mark.parametrize("limit", ["10*mW * f/GHz", "40*mW * GHz/f"])
def test_both_edges_of_a_band_in_two_columns_count(screen, limit):
    # The limit is 10 mW at one edge, 1 GHz or 4 GHz, and 40 mW at the other.
    band = {"Lowest frequency (MHz)": [1000], "Highest frequency (MHz)": [4000]}
    found = screen(
        f"rules:\n  low: {{test: P <= {limit}, verdict: exempt}}\n", band | {"distance": "5 mm", "power": "20 mW"}
    )
    assert (found["verdict"], found["ratio"]) == (["evaluation-required"], approx([2]))


def test_of_two_antennas_the_higher_gain_gives_the_eirp(screen):
    gains = {"Dipole gain (dBi)": [0, 10, None, 10], "Patch gain (dBi)": [10, 0, 10, None]}
    assert screen(RADIATED, ROW | gains | {"power": "20 mW"})["ratio"] == approx([2] * 4)  # 20 mW · 10 / 100 mW


def test_of_two_antennas_the_lower_gain_gives_the_conducted_power(screen):
    gains = {"Dipole gain (dBi)": [0, 10], "Patch gain (dBi)": [10, 0]}
    found = screen("rules:\n  low: {test: P <= 10*mW, verdict: exempt}\n", ROW | gains | {"eirp": "20 mW"})
    assert found["ratio"] == approx([2, 2])  # 20 mW / 1 / 10 mW


def test_an_antenna_whose_gain_cannot_be_read_is_not_passed_over(screen):
    with pytest.raises(rfrules.InputError):
        screen(RADIATED, ROW | {"power": "20 mW", "Dipole gain (dBi)": ["0"], "Patch gain (dBi)": ["3 furlongs"]})


@pytest.mark.parametrize(
    ("columns", "eirp"),
    [
        ({"Power (mW)": [20], "Gain (dBi)": [0], "Beamforming gain (dB)": [10]}, 200),  # the gains add
        ({"Power (mW)": [20], "Gain (dBi)": [3], "Beamforming gain (dBi)": [7]}, 200),
        ({"Time-averaged power (mW)": [200], "Gain (dBi)": [0], "Duty cycle (%)": [10]}, 200),  # it is in already
        ({"power": "20 mW ± 10 dB", "Gain (dBi)": [0]}, 200),  # the tolerance adds
    ],
)
def test_a_row_is_not_read_as_weaker_than_it_is(screen, columns, eirp):
    assert screen(RADIATED, ROW | columns)["ratio"] == approx([eirp / 100])


def test_a_power_for_each_chain_is_not_taken_for_the_total(screen):
    with pytest.raises(rfrules.InputError):  # the number of chains is missing
        screen(RADIATED, ROW | {"Power per chain (mW)": [80], "Gain (dBi)": [0]})


def test_a_field_strength_without_its_measuring_distance_is_refused(screen):
    with pytest.raises(rfrules.InputError):
        screen(RADIATED, ROW | {"field_strength (V/m)": [1, 1], "measured_at (m)": [3, None]})


@pytest.mark.parametrize("distances", [(5, 20), (20, 5)])
@pytest.mark.parametrize(("power", "verdict"), [(4, "exempt"), (10, "evaluation-required")])
def test_a_row_has_the_verdict_and_the_ratio_of_its_worst_position(screen, distances, power, verdict):
    sides = {"Front distance (mm)": [distances[0]], "Back distance (mm)": [distances[1]]}
    edition = "rules:\n  low: {test: P/mW <= d/mm, verdict: exempt}\n"
    found = screen(edition, {"frequency": "1 GHz", "power (mW)": [power]} | sides)
    assert (found["verdict"], found["ratio"]) == ([verdict], approx([power / 5]))  # the limit is 5 mW at 5 mm


def test_a_row_is_unconfirmed_if_one_of_its_positions_is(screen):
    edition = """
    quantities:
      limit: {cases: [{when: d < 10*mm, is: 5*mW}, {when: otherwise, is: 20*mW, checked: unconfirmed}]}
    rules:
      low: {test: P <= limit, verdict: exempt}
    """
    sides = {"Front distance (mm)": [5], "Back distance (mm)": [20]}
    assert screen(edition, {"frequency": "1 GHz", "power": "1 mW"} | sides)["unconfirmed"] == [True]


@pytest.mark.parametrize("refused", ["f < 1.5*GHz", "f > 2.5*GHz"])
def test_a_refusal_at_either_edge_of_a_band_stops_the_row(screen, refused):
    edition = f"{RADIATED}refusals:\n  outside: {{when: {refused}, input: frequency, message: not here, hint: move}}\n"
    with pytest.raises(rfrules.InputError):
        screen(edition, {"frequency": ["1-3 GHz"], "distance": "5 mm", "eirp": "1 mW"})


@pytest.mark.parametrize("band", ["3-4 GHz", "2-3 GHz"])
def test_a_step_at_the_very_edge_of_a_band_counts(screen, band):
    # At 3 GHz itself the limit is 24 mW. Just to either side it is 6 mW, and it rises again from there.
    edition = """
    quantities:
      limit:
        cases:
          - {when: f < 3*GHz, is: 18*mW * GHz/f}
          - {when: f > 3*GHz, is: 2*mW * f/GHz}
          - {when: otherwise, is: 24*mW}
    rules:
      low: {test: P <= limit, verdict: exempt}
    """
    assert screen(edition, {"frequency": [band], "distance": "5 mm", "power": "3 mW"})["ratio"] == approx([0.5])


def test_rows_that_need_different_numbers_of_frequencies_each_get_all_of_theirs(screen):
    # The limit dips to 3 + 3 = 6 mW at 3 GHz. From 4 GHz up it is lowest at the edge, with 4 + 9/4 = 6.25 mW.
    edition = """
    quantities:
      limit: {is: f/GHz + 9*GHz/f}
    rules:
      low: {applies: f < 4.5*GHz or f >= 4.5*GHz, test: P/mW <= limit, verdict: exempt}
    """
    columns = {"frequency": ["4-4.2 GHz", "1-9 GHz"], "distance": "5 mm", "power": "6.1 mW"}
    assert screen(edition, columns)["ratio"] == approx([6.1 / 6.25, 6.1 / 6])


def test_a_row_that_lacks_an_input_does_not_give_the_others_a_milder_limit(screen):
    edition = """
    quantities:
      limit: {first_of: [{when: EIRP <= 5*mW, is: 1*W}, {when: otherwise, is: 0.5*mW}]}
    rules:
      low: {test: P <= limit, verdict: exempt}
    """
    found = screen(edition, ROW | {"power": "1 mW", "gain (dBi)": [0, 10, None]})  # 1 mW, 10 mW, and unknown
    assert found["verdict"] == ["exempt", "evaluation-required", "incomplete"]


def test_a_printed_eirp_that_is_more_than_the_inputs_give_stops_the_row(screen):
    with pytest.raises(rfrules.InputError):
        screen(RADIATED, ROW | {"Power (mW)": [20], "Gain (dBi)": [0], "Calculated EIRP (mW)": [200]})
