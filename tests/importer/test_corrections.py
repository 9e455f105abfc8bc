"""Notes and remarks which say that the table is wrong.

At 2437 MHz and 20 cm, 30 dBm into 5 dBi give 0.63 mW/cm² and pass. With 33 dBm they give 1.26 mW/cm² and fail.
"""

import pytest

import rfrules
from importer.stages import file_of
from support import MPE

HEADERS = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)"
ERRATUM = "Erratum: WLAN should read 33"


def with_note(note, power=30):
    return file_of(f'{HEADERS}\nWLAN,2437,{power},5,20\n\n"{note}"\n')


@pytest.mark.parametrize(
    "note",
    [
        ERRATUM,
        "The gain and power columns are swapped",
        "The WLAN figure is wrong",
        "The values above are superseded by Annex B",
        "WLAN was later raised to 33",
        "The 2.4 GHz power was raised to 33.5 in May",
        "WLAN (30 dBm) was raised to 33",
        "Typo: WLAN is 33",
        "This table is out of date",
        "Die Leistung ist falsch",
    ],
)
def test_a_table_that_a_note_corrects_does_not_pass(note):
    with pytest.raises(rfrules.InputError, match=r"cell A4: .* may correct the table"):
        rfrules.assess(with_note(note), MPE)


def test_a_remark_in_a_row_can_correct_it_too():
    with pytest.raises(rfrules.InputError, match="cell F2: 'should read 33' may correct the table"):
        rfrules.assess(file_of(f"{HEADERS},Remarks\nWLAN,2437,30,5,20,should read 33\n"), MPE)


@pytest.mark.parametrize("note", ["WLAN was raised to 33 dBm", "The gain is now 8 dBi", "Use 33 dBm instead of 30 dBm"])
def test_a_change_to_a_figure_with_a_unit_is_asked_about_as_that_figure(note):
    with pytest.raises(rfrules.InputError, match="may count, and that changes the verdict"):
        rfrules.assess(with_note(note), MPE)


@pytest.mark.parametrize("note", ["Distances are in mm, not cm", "All powers are in dBW", "Gains are in dBd"])
def test_another_unit_in_a_note_is_asked_about(note):
    # 5 dBd are 7.15 dBi, which give 1.03 mW/cm².
    with pytest.raises(rfrules.InputError, match="has another unit in a note"):
        rfrules.assess(with_note(note), MPE)


@pytest.mark.parametrize(
    "note",
    [
        "Tested by the maker",
        "Rev 02: corrected a typo in the model name. Rev 01 is superseded",
        "Tested to KDB 447498 D01, which is superseded by D04",
        "Distances are in cm",
        "Peak power is used instead of average power, under section 2.1091",
        "S = PG/4πR², with the power in mW",
    ],
)
def test_a_note_that_corrects_nothing_raises_no_question(note):
    assert rfrules.assess(with_note(note), MPE).to_dict()["verdict"] == "compliant"


def test_a_table_that_fails_gets_its_verdict_and_a_warning():
    found = rfrules.assess(with_note("Erratum: WLAN should read 30", power=33), MPE).to_dict()
    assert found["verdict"] == "exceeds-limit"
    assert "'Erratum: WLAN should read 30' may correct the table, and is not applied." in found["reading"]["warnings"]


def test_the_user_can_say_that_a_correction_is_done_with():
    found = rfrules.assess(with_note("Erratum: WLAN should read 30"), MPE, columns={"A4": "ignore"}).to_dict()
    assert (found["verdict"], found["reading"]["warnings"]) == ("compliant", [])
