"""Where a table gives several powers, gains, distances or frequencies for one row, the least favourable counts."""

import pytest
from pytest import approx

import rfrules
from support import figure, write_edition

EDITION = """
figures:
  nearest: {unit: mm, worst: lowest, is: d}
  bottom: {unit: MHz, worst: lowest, is: f}
  top: {unit: MHz, worst: highest, is: f}
  sar: {unit: W/kg, worst: highest, is: measured_sar}
rules:
  low: {test: P <= 1*W, verdict: exempt}
"""
FREQUENCY, DISTANCE, POWER = {"Frequency (MHz)": 2450}, {"Distance (mm)": 5}, {"Power (mW)": 10, "Gain (dBi)": 0}
PLACE = FREQUENCY | DISTANCE


@pytest.fixture
def read(tmp_path):
    """The result for a table of one row, which is given as its headers and cells."""

    def read(row):
        write_edition(tmp_path / "rules", EDITION)
        table = tmp_path / "modes.csv"
        table.write_text(f"Mode,{','.join(row)}\nA,{','.join(map(str, row.values()))}\n", encoding="utf-8")
        record = rfrules.assess(table, "tiny@1", rules=tmp_path / "rules").to_dict()
        (found,) = record["assessments"][0]["sources"]
        return found

    return read


def test_of_a_range_of_distances_the_nearer_end_counts(read):
    assert figure(read(FREQUENCY | POWER | {"Distance (mm)": "5~15"}), "nearest") == approx(5)


def test_of_two_distances_in_headers_the_nearer_counts(read):
    measured = {"Measured SAR at 15 mm (W/kg)": 0.2, "Measured SAR at 10 mm (W/kg)": 0.4}
    assert figure(read(FREQUENCY | POWER | measured), "nearest") == approx(10)


def test_of_two_measurements_the_higher_counts(read):
    measured = {"Head SAR (W/kg)": 0.4, "Body SAR (W/kg)": 0.9}
    assert figure(read(PLACE | POWER | measured), "sar") == approx(0.9)


def test_of_a_range_of_measurements_the_higher_end_counts(read):
    assert figure(read(PLACE | POWER | {"Measured SAR (W/kg)": "0.4~0.9"}), "sar") == approx(0.9)


def test_several_bands_in_one_cell_give_the_band_over_them_all(read):
    found = read(DISTANCE | POWER | {"Frequency (MHz)": "5150-5250 / 5725-5850"})
    assert (figure(found, "bottom"), figure(found, "top")) == approx((5150, 5850))


def test_a_band_counts_rather_than_a_frequency_inside_it(read):
    found = read(DISTANCE | POWER | {"Frequency range (MHz)": "2400-2480", "Frequency (MHz)": 2440})
    assert (figure(found, "bottom"), figure(found, "top")) == approx((2400, 2480))


@pytest.mark.parametrize("megahertz", [2300, 2500])
def test_a_frequency_outside_the_band_beside_it_is_refused(read, megahertz):
    with pytest.raises(rfrules.InputError):
        read(DISTANCE | POWER | {"Frequency range (MHz)": "2400-2480", "Frequency (MHz)": megahertz})


@pytest.mark.parametrize(
    ("columns", "eirp"),
    [
        # Four chains in phase: (4 · √10)².
        ({"Power per chain (mW)": 10, "Number of chains": 2, "Number of antennas": 4, "Gain (dBi)": 0}, 160),
        # Either chain may have the antenna of 10 dBi: (2 · √(10 · 10))².
        ({"Chain 0 (mW)": 10, "Chain 1 (mW)": 10, "Dipole gain (dBi)": 0, "Patch gain (dBi)": 10}, 400),
    ],
)
def test_chains_get_the_highest_number_and_gain_that_the_row_gives(read, columns, eirp):
    assert figure(read(PLACE | columns), "eirp") == approx(eirp)


def test_a_total_above_the_only_chain_shows_that_other_antennas_are_in_use(read):
    powers = {"Ant 1 (mW)": 10, "Total power (mW)": 20}
    gains = {"Ant 1 gain (dBi)": 0, "Directional gain (dBi)": 10}
    assert figure(read(PLACE | powers | gains), "eirp") == approx(200)  # 20 mW · 10


def test_a_measurement_is_scaled_from_the_measured_power_to_the_maximum(read):
    powers = {"Measured power (mW)": 50, "Max tune-up power (mW)": 100}
    assert figure(read(PLACE | powers | {"Measured SAR (W/kg)": 0.4}), "sar") == approx(0.8)  # 0.4 · 100/50


def test_a_peak_power_above_an_averaged_maximum_is_no_contradiction(read):
    # The maximum has the duty cycle of 10 % in it already, so the measured 80 mW come to 8 mW.
    powers = {"Measured power (mW)": 80, "Max time-averaged tune-up power (mW)": 10, "Duty cycle (%)": 10}
    assert figure(read(PLACE | powers), "power") == approx(10)


def test_a_printed_eirp_counts_only_if_it_is_above_the_peak(read):
    row = PLACE | {"Power (mW)": 100, "Gain (dBi)": 0, "Duty cycle (%)": 10}
    assert figure(read(row | {"EIRP (mW)": 50}), "eirp") == approx(10)  # between the average, 10, and the peak, 100
    assert figure(read(row | {"EIRP (mW)": 110}), "eirp") == approx(11)


def test_a_field_strength_that_is_more_than_the_power_gives_counts(read):
    # 120 dBµV/m is 1 V/m, which at 3 m is an EIRP of 3² / 30 W = 300 mW.
    field = {"Field strength at 3 m (dBuV/m)": "120.0", "Gain (dBi)": 0}
    assert figure(read(PLACE | {"Power (mW)": 400} | field), "eirp") == approx(400)
    assert figure(read(PLACE | {"Power (mW)": 200} | field), "eirp") == approx(300)


def test_the_only_chain_in_use_has_its_own_antenna(read):
    row = {"Ant 1 (mW)": 10, "Ant 2 (mW)": "N/A", "Ant 1 gain (dBi)": 0, "Ant 2 gain (dBi)": 10}
    assert figure(read(PLACE | row), "eirp") == approx(10)


def test_a_printed_eirp_that_was_only_rounded_up_is_no_contradiction(read):
    assert figure(read(PLACE | {"Power (mW)": 0.66, "Gain (dBi)": 0, "EIRP (mW)": 0.7}), "eirp") == approx(0.66)


@pytest.mark.parametrize("cell", ['"5\n200"', "200/5", "5 (body) / 200 (desk)", "5¹", "min. 5"])
def test_of_several_distances_in_a_cell_the_nearest_counts(read, cell):
    assert figure(read(FREQUENCY | POWER | {"Distance (mm)": cell}), "nearest") == approx(5)


@pytest.mark.parametrize("cell", ["1/2", "5 (typical)", "10 20", "2026-05-10"])
def test_a_distance_that_is_no_plain_choice_of_values_is_refused(read, cell):
    with pytest.raises(rfrules.InputError):
        read(FREQUENCY | POWER | {"Distance (mm)": cell})


def test_two_powers_in_a_cell_may_be_chains_and_are_refused(read):
    with pytest.raises(rfrules.InputError):
        read(PLACE | {"Power (dBm)": "17 / 17", "Gain (dBi)": 0})


def test_a_margin_on_a_field_strength_is_one_on_its_power(read):
    # 1 V/m at 3 m is 300 mW.
    row = {"Field strength at 3 m (V/m)": 1, "Blorf (dB)": 3}
    assert figure(read(PLACE | row), "eirp") == approx(300 * 10**0.3)
