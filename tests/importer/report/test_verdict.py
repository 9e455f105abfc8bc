"""A pass must hold under every reading of a whole report.

At 2412 MHz and 20 cm the limit is reached by an EIRP of 37.01 dBm.
"""

import pytest
import yaml

import rfrules
from importer.report.documents import LIMITS, report
from rfrules.files.access import File
from support import D04, MPE, problems

AT_20_CM = "People stay at least 20 cm from the antenna.\n\n"
PASSAGE = "At 2412 MHz the conducted power is 32 dBm, and the antenna gain is 3 dBi. S = 0.629 mW/cm2.\n\n"


def verdict(body):
    try:
        return rfrules.assess(report(LIMITS + body), MPE).verdict
    except rfrules.InputError:
        return "asked"


def test_a_plain_report_passes():
    assert verdict(AT_20_CM + PASSAGE) == "compliant"


def test_a_slip_does_not_make_the_verdict_milder():
    assert verdict(AT_20_CM + PASSAGE.replace("3 dBi", "6 dBi").replace("0.629", "0.315")) == "exceeds-limit"


@pytest.mark.parametrize(
    "remark",
    [
        "An optional antenna has a gain of 9 dBi.",
        "In the desk model the user may be 10 cm from the antenna.",
        "An optional antenna has a gain of nine dBi.",
        "Tune-up tolerance: 3 dB",
        "The maximum output power is 35 dBm.",
        "Ground reflection: yes",
        "An LTE Band 13 modem has an output power of 30 dBm, and an antenna gain of 3 dBi.",
        "The power density of the LTE Band 13 modem is 0.3 mW/cm2.",
        "The sum of the ratios is 0.629 + 0.45 = 1.079.",
        "5. LoRa\n\nAt 915 MHz the conducted power is 32 dBm, and the antenna gain is 0 dBi.",
    ],
)
@pytest.mark.parametrize("order", ["{}\n\n2. Calculation\n\n{}", "{1}3. Remarks\n\n{0}"])
def test_anything_less_favourable_in_the_text_counts_or_is_asked_about(remark, order):
    assert verdict(order.format(remark, AT_20_CM + PASSAGE)) in ("asked", "exceeds-limit")


def test_a_transmitter_that_is_given_twice_counts_once():
    measured = (
        "|Mode|Frequency (MHz)|Measured power (dBm)|\n|-|-|-|\n|b|2412|31.2|\n|b|2462|31.6|\n\n3. Calculation\n\n"
    )
    assert (
        verdict(AT_20_CM + measured + PASSAGE + "4. For Canada\n\n" + PASSAGE.replace("0.629 mW/cm2", "6.29 W/m2"))
        == "compliant"
    )


def test_a_doubt_that_changes_only_the_sum_is_asked_about():
    # Each gives 0.31 of its limit, and 0.79 with the gain of 7 dBi.
    one = PASSAGE.replace("32 dBm", "29 dBm").replace("0.629", "0.315")
    both = f"{AT_20_CM}2. Lower band\n\n{one}3. Upper band\n\n{one.replace('2412', '5500')}"
    assert (verdict(both), verdict(both + "4. Options\n\nThe panel has a gain of 7 dBi.")) == ("compliant", "asked")


def test_a_distance_that_only_the_results_show_is_asked_for():
    assert [each.lacks for each in problems(rfrules.assess, report(PASSAGE), MPE)] == ["distance"]


def test_assess_keeps_its_default_editions_and_names_the_cited_one():
    record = rfrules.assess(report(AT_20_CM + PASSAGE)).to_dict()
    assert D04 in [each["edition"] for each in record["assessments"]]
    assert any(f"The report cites {MPE}" in note for note in record["notes"])


def test_init_writes_the_device_under_the_cited_edition(run, tmp_path):
    (tmp_path / "r.txt").write_bytes(report(AT_20_CM + PASSAGE).data)
    assert run("init", tmp_path / "d.yaml", "--from", tmp_path / "r.txt")[0] == 0
    (assessment,) = rfrules.assess(tmp_path / "d.yaml").to_dict()["assessments"]
    assert assessment["edition"] == MPE
    assert assessment["sources"][0]["figures"]["power_density"]["value"] == pytest.approx(0.629, rel=1e-3)


@pytest.mark.parametrize(
    ("body", "filled", "open_"),
    [(PASSAGE, {"power": "32 dBm"}, "distance"), (AT_20_CM + "The gain is 3 dBi.", {"distance": "20 cm"}, "power")],
)
def test_init_writes_a_draft_that_cannot_pass_as_it_stands(body, filled, open_, run, tmp_path):
    (tmp_path / "r.txt").write_bytes(report(body).data)
    code, out, _ = run("init", tmp_path / "d.yaml", "--from", tmp_path / "r.txt")
    (transmitter,) = yaml.safe_load((tmp_path / "d.yaml").read_text("utf-8"))["transmitters"]
    assert (code, "draft" in out, transmitter[open_]) == (0, True, "")
    assert transmitter.items() >= filled.items()
    assert run("assess", tmp_path / "d.yaml")[0] == 2


def test_two_equal_calculations_may_be_two_radios():
    one = "Frequency: 2412 MHz\nOutput power: 32 dBm\nAntenna gain: 3 dBi\nPower density: 0.629 mW/cm2\n\n"
    assert verdict(AT_20_CM + one + one + "Both radios transmit at the same time.") == "asked"


@pytest.mark.parametrize(
    "sentence",
    [
        "The radiated measurement was made at a distance of 3 m.",
        "It stands at a distance of 90 cm from other antennas.",
    ],
)
def test_not_every_distance_is_that_to_a_person(sentence):
    assert verdict("At 2412 MHz the conducted power is 36 dBm, and the antenna gain is 3 dBi. " + sentence) == "asked"


def test_a_loss_in_a_sentence_gives_no_pass():
    passage = "At 2412 MHz the conducted power is 36 dBm, and the antenna gain is 3 dBi.\n\n"
    assert verdict(AT_20_CM + passage + "The cable loss of 3 dB in the test set-up was corrected for.") == "asked"


TABLE = """Mode   Frequency (MHz)   Power (dBm)   Gain (dBi)   Distance (cm)
WLAN   2437              30            6            20
"""


@pytest.mark.parametrize(
    "text",
    [
        TABLE + "\nModem\nFrequency: 782 MHz\nOutput power: 30 dBm\nAntenna gain: 6 dBi\n",
        "Antenna   Type     Gain (dBi)\n1         Dipole   6\n2         Panel    12\n\nThe calculation follows.\n\n"
        + TABLE,
    ],
)
def test_what_stands_beside_a_plain_table_is_asked_about(text):
    assert "changes the verdict" in problems(rfrules.assess, File("t.txt", text.encode()), MPE)[0].message


def test_each_frequency_of_a_list_counts():
    # 0.792 mW/cm² is over the limit at 915 MHz, which is 0.61.
    text = "Frequency: 2437 MHz and 915 MHz\nOutput power: 30 dBm\nAntenna gain: 6 dBi\nDistance: 20 cm\n"
    assert rfrules.assess(File("t.txt", text.encode()), MPE).verdict == "exceeds-limit"


@pytest.mark.parametrize("power", ["3 900 mW", "3\u2009900 ㎽"])
def test_a_power_with_its_digits_in_groups_counts_whole(power):
    assert verdict(AT_20_CM + PASSAGE.replace("32 dBm", power).replace("0.629", "0.357")) == "exceeds-limit"


def test_a_short_note_that_cites_nothing_is_read():
    note = "The radio works at 2412 MHz. The conducted power is 35 dBm and the gain is 3 dBi. The distance is 20 cm."
    assert rfrules.assess(File("note.txt", note.encode()), MPE).verdict == "exceeds-limit"
