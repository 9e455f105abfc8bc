"""Columns and notes that are easily taken for something milder.

At 2437 MHz and 20 cm, 30 dBm into 5 dBi give 0.63 mW/cm² and pass. With 33 dBm they give 1.26 mW/cm² and fail.
"""

import pytest

import rfrules
from importer.stages import file_of
from support import D04, MPE

HEADERS = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)"


def passes(text):
    try:
        return rfrules.assess(file_of(text), MPE).to_dict()["verdict"] == "compliant"
    except rfrules.InputError:
        return False


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Max power (dBm)", "30,5,20,35"),  # it equals the EIRP
        ("Peak power (dBm)", "30,5,20,33"),  # it rounds to the ERP
        ("Worst case (dBm)", "30,5,20,33"),
        ("Power rating (W)", "30,5,20,2"),
        ("Power setting (dBm)", "30,5,20,33"),
        ("Return loss (dB)", "33,5,20,10"),
        ("Path loss (dB)", "33,5,20,10"),
        ("RX loss (dB)", "33,5,20,10"),
        ("Cable loss (dB/100 ft),Cable length (ft)", "33,5,20,6,10"),
        ("Min loss (dB),Max loss (dB)", "33,5,20,0.5,3"),
        ("Antenna gain tolerance (dB)", "31.5,5,20,1"),
        ("Tolerance (W)", "30,5,20,1"),
        ("DC efficiency (%)", "33,5,20,30"),
        ("RX duty cycle (%)", "33,5,20,10"),
        ("Qty", "30,5,20,0"),
    ],
)
def test_a_further_column_gives_no_pass(headers, cells):
    assert not passes(f"{HEADERS},{headers}\nWiFi,2437,{cells}")


@pytest.mark.parametrize(
    "cells",
    ["30 x4,5,20", "1 W x2,5,20", "30 each,5,20", "30 dBm/MHz,5,20", "30,5 (x4),20", "30,5,20 or less", "30,5,20 毫米"],
)
def test_words_that_may_change_a_value_are_not_dropped(cells):
    assert not passes(f"{HEADERS}\nWiFi,2437,{cells}")


@pytest.mark.parametrize(
    "text",
    [
        "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Cable (m)\nWiFi,2437,33,5,10",
        "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Range (m)\nWiFi,2437,33,5,10",
        "Mode,Frequency (MHz),Standby (mW),Gain (dBi),Distance (cm)\nWiFi,2437,1,5,20",
        "Mode,Frequency (MHz),Low (dBm),High (dBm),Gain (dBi),Distance (cm)\nWiFi,2437,30,33,5,20",
        "Mode,Frequency (MHz),Distance (mm),Measured power (dBm),Limit (dBm),Measured SAR (W/kg)\nA,2437,5,18,20,1.2",
        "Mode,Frequency (MHz),Distance (mm),Power (dBm),Factor,Measured SAR 1g (W/kg)\nA,2437,5,18,1.58,1.2",
    ],
)
def test_a_column_is_not_taken_for_what_its_words_rule_out(text):
    assert not passes(text)


@pytest.mark.parametrize(
    "note", ["Tolerance +3/-1 dB", "Output power is no more than 33 dBm", "EIRP is less than 39 dBm", "Total,,33,,"]
)
def test_a_note_that_may_raise_the_power_gives_no_pass(note):
    assert not passes(f"{HEADERS}\nWiFi,2437,30,5,20\n{note}")


@pytest.mark.parametrize(
    "note",
    [
        "",
        "Product size: 120 x 80 x 25 mm",
        "Max power consumption 15 W",
        "PoE adapter: 30 W",
        "The antennas are 5 cm apart",
    ],
)
def test_a_note_about_something_else_does_not_hold_up_a_pass(note):
    assert passes(f"{HEADERS}\nWiFi,2437,30,5,20\n{note}")


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADERS},Duty cycle (%)\nLoRa,915,33,5,20,1",
        "Mode,Frequency (MHz),Power (W),Gain (dBi),Distance (m)\n20 m,14.2,100,2.15,10\n2 m,146,50,6,10",
    ],
)
def test_a_plain_table_is_not_asked_about(text):
    assert passes(text)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("EIRP limit (dBm)", 36),
        ("Power limit (dBm)", 30),
        ("Max allowed EIRP (dBm)", 37.01),
        ("Compliance distance (cm)", 20),
    ],
)
def test_a_figure_that_may_be_right_in_another_sense_is_not_accused(header, cell):
    audit = rfrules.audit(file_of(f"{HEADERS},{header}\nWiFi,2437,20.5,3,20,{cell}"), D04).to_dict()
    assert (audit["claims"], [each["cells"] for each in audit["unchecked"]]) == ([], [["F2"]])
