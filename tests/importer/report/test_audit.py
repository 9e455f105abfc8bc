"""Find the calculation of a whole report, and accuse only what is surely wrong."""

import pytest

import rfrules
from importer.report.documents import LIMITS, V06_RULE, audited, findings, report
from rfrules.importer.report.workings import plain_mathematics, workings_in
from support import MPE, V06, problems

AT_20_CM = "People stay at least 20 cm from the antenna.\n\n"
PROSE = "At 2412 MHz the conducted power is 20 dBm, and the antenna gain is 3 dBi. "
TABLE = "Mode   Frequency (MHz)   Power (dBm)   Gain (dBi)   Density (mW/cm2)\n"


@pytest.mark.parametrize(
    "body",
    [
        AT_20_CM + PROSE + "The power density is 0.0397 mW/cm2, which is below the limit.",
        "Frequency: 2412 MHz\nPower (mW): 100\nAntenna gain (numeric): 1.995\nDistance: 20 cm\nS = 0.0397 mW/cm2",
        "At 2412 MHz, S = (100 x 1.995) / (4 x 3.1416 x 20^2) = 0.0397 mW/cm2",
        AT_20_CM + PROSE + r"$S = \frac{100 \times 1.995}{4\pi \cdot 20^{2}} = 3.97 \times 10^{-2} \text{ mW/cm}^{2}$",
        AT_20_CM + TABLE + "WLAN   2412              20            3            0.0397",
        AT_20_CM + "Mode Frequency\n(MHz)\nPower\n(dBm)\nGain (dBi) Power Density\n(mW/cm2)\nWLAN 2412 20 3 0.0397",
        AT_20_CM + "Mode\nFrequency (MHz)\nPower (dBm)\nGain (dBi)\nDensity (mW/cm2)\nWLAN\n2412\n20\n3\n0.0397",
        AT_20_CM + "Antenna gain: 3 dBi\n\n|Band|Power (dBm)|Density (mW/cm2)|\n|-|-|-|\n|WLAN 2.4 GHz|20|0.0397|",
        TABLE + "WLAN   2412              20            3            0.0397",  # the results show the distance
    ],
)
def test_the_calculation_is_found_beside_the_limits(body):
    (claim,) = audited(report(LIMITS + body))["claims"]
    assert (claim["figure"], claim["finding"], claim["edition"]) == ("power_density", "agrees", MPE)
    assert claim["computed"]["value"] == pytest.approx(0.03969, rel=1e-3)


@pytest.mark.parametrize(
    ("sentence", "operands"),
    [
        ("S = (8 mW / 5 mm) · √0.9165 GHz = 1.53", ["8 mW", "5 mm", "0.9165 GHz"]),
        ("At 2 GHz, P = -4.3 + 1 dBi = -3.3 dBm", ["-4.3", "1 dBi"]),
        (r"$\frac{2}{5} \cdot \sqrt{2.4} = 0.62$", ["2", "5", "2.4"]),
        ("S = PG/4πR² = 0.04", []),
    ],
)
def test_the_numbers_of_a_formula(sentence, operands):
    assert [each.text for own in workings_in(plain_mathematics(sentence)) for each in own.operands] == operands


@pytest.mark.parametrize(
    ("printed", "cause"),
    [
        ("0.0199", "the antenna gain was left out"),
        ("0.0597", "the antenna gain in dBi was used as if it were a plain ratio"),
        ("0.00794", "in dBm was used as if it were in mW"),
        ("0.794", "the distance was not squared"),
        ("0.00397", "a power of ten"),
        ("0.0242", "ERP was taken for EIRP"),
    ],
)
def test_a_slip_comes_with_its_place_its_cause_and_the_right_calculation(printed, cause):
    (claim,) = audited(report(f"{AT_20_CM}{PROSE}The power density is {printed} mW/cm2."))["claims"]
    assert (claim["finding"], claim["where"], claim["unsafe"]) == ("differs", "line 8", float(printed) < 0.0397)
    assert cause in claim["cause"]
    assert claim["working"][-1].endswith("= 0.03969 mW/cm²")


def test_the_slips_come_first_and_the_unsafe_ones_before_the_others():
    rows = [
        f"{name}      2412              20            3            {printed}"
        for name, printed in zip("ABCDE", ["0.0397", "0.0597", "0.0397", "0.0199", "0.0397"], strict=True)
    ]
    assert [each["of"] for each in audited(report(AT_20_CM + TABLE + "\n".join(rows)))["claims"]] == list("DBACE")


@pytest.mark.parametrize(
    "body",
    [
        PROSE + "A factor for the beacon slots is applied: 37 %. The power density is 0.0147 mW/cm2.",
        TABLE.replace("Density", "Kappa   Density")
        + "A      2412              20            3            0.37    0.0147",
    ],
)
def test_a_result_that_an_unknown_input_may_explain_is_not_accused(body):
    assert findings(report(AT_20_CM + body))["0.0147"] == "unchecked"


def test_a_recited_rule_states_no_input():
    # 6.31 mW / 10 mm · √2.48 is 0.99. At the 5 mm of the rule it would be twice that.
    body = "The tag is worn 10 mm from the body. Its maximum power is 8 dBm at 2480 MHz.\n\nResult = 1.99 < 3.0"
    audit = audited(report(V06_RULE + body, "KDB 447498 D01 v05"))
    assert [(each["finding"], each["edition"]) for each in audit["claims"]] == [("differs", V06)]
    assert {each["what"]: each["value"] for each in audit["taken"]}["distance"] == "10 mm"
    assert any("taken as v06" in note for note in audit["notes"])


def test_each_passage_has_its_own_inputs():
    wlan = "WLAN\n\n" + PROSE + "S = 0.0397 mW/cm2.\n\n"
    lora = "LoRa\n\nAt 915 MHz the conducted power is 27 dBm, and the antenna gain is 0 dBi. S = 0.0997 mW/cm2.\n\n"
    found = findings(report(AT_20_CM + wlan + lora + "Together: 0.0397 / 1 + 0.0997 / 0.61 = 0.203 < 1"))
    assert found == dict.fromkeys(["0.0397", "0.0997", "0.203"], "agrees")


@pytest.mark.parametrize(
    ("sentence", "finding"),
    [
        ("0.0397 + 0.0792 = 0.1189", "agrees"),
        ("0.0397 + 0.0792 = 0.0189", "differs"),
        ("The sum of the ratios is 0.1189", "agrees"),
        ("The sum of the ratios is 0.0189", "unchecked"),
    ],
)
def test_a_sum_is_wrong_only_if_its_terms_are_shown(sentence, finding):
    rows = "A      2412              20            3            0.0397\n"
    rows += "B      5500              23            3            0.0792"
    assert findings(report(f"{AT_20_CM}{TABLE}{rows}\n\n{sentence}"))[sentence[-6:]] == finding


def test_inputs_and_results_are_joined_by_the_names_of_their_rows():
    inputs = (
        "|Radio|Frequency (MHz)|Power (dBm)|Gain (dBi)|\n|-|-|-|-|\n|WLAN|2412|20|3|\n|LoRa|915|27|0|\n\nResults\n\n"
    )
    results = "|Radio|Density (mW/cm2)|Limit (mW/cm2)|\n|-|-|-|\n|LoRa|0.0997|0.61|\n|WLAN|0.0397|1.00|"
    assert findings(report(AT_20_CM + inputs + results)) == dict.fromkeys(
        ["0.0997", "0.61", "0.0397", "1.00"], "agrees"
    )


@pytest.mark.parametrize(("power", "density", "passes"), [("20", "0.0199", True), ("36", "0.792", False)])
def test_the_conclusion_is_recomputed(power, density, passes):
    body = f"{AT_20_CM}{PROSE.replace('20', power)}The power density is {density} mW/cm2.\n\nThe device complies."
    conclusion = audited(report(body))["conclusion"]
    assert (conclusion["passes"], conclusion["stated"]["words"]) == (passes, "The device complies.")


def test_a_conclusion_is_not_recomputed_from_a_value_that_only_stands_in():
    audit = audited(report("The output power is 5.87 dBm (3.86 mW)."))
    assert ([each["finding"] for each in audit["claims"]], audit["conclusion"]["passes"]) == (["agrees"], None)


def test_flags_override_the_report():
    file = report(f"{AT_20_CM}{PROSE}The power density is 0.00992 mW/cm2.")
    (claim,) = audited(file, "fcc-1.1307@2021", settings={"distance": "40 cm"})["claims"]
    assert (claim["finding"], claim["edition"]) == ("agrees", "fcc-1.1307@2021")


def test_a_report_without_a_calculation_lists_what_it_states():
    first, second = problems(rfrules.audit, report("The antenna gain is 3 dBi.\n\n" + AT_20_CM))
    assert first.code == "table"
    assert "gain 3 dBi (line 6); distance 20 cm (line 8)" in second.message


def test_a_limit_is_not_accused_at_a_distance_that_only_stands_in():
    found = findings(report("BLE 2M\n\nP = 3.781 + 0 dBm = 2.39 mW < 4 mW", "RSS-102 Issue 5"))
    assert found["2.39"] == "agrees"
    assert found["4"] in ("unchecked", "agrees")


@pytest.mark.parametrize("note", ["B is fed through a cable with 3 dB of loss.", "B is on for half of the time."])
def test_a_note_may_explain_one_row(note):
    rows = "A      2412              20            3            0.0397\n"
    rows += "B      2437              23            6            0.0792"
    assert findings(report(f"{AT_20_CM}{TABLE}{rows}\n\n{note}"))["0.0792"] != "differs"


def test_a_result_that_was_copied_from_another_transmitter_is_found():
    first = PROSE + "The power density is 0.0397 mW/cm2.\n\n"
    claims = audited(report(AT_20_CM + first + first.replace("20 dBm", "36 dBm")))["claims"]
    assert [each["finding"] for each in claims] == ["differs", "agrees"]


@pytest.mark.parametrize(("remark", "is_reserved"), [("", False), ("Tune-up tolerance: 3 dB", True)])
def test_a_conclusion_that_leaves_a_stated_figure_out_stands_only_in_part(remark, is_reserved):
    body = f"{AT_20_CM}{PROSE.replace('20', '32')}The power density is 0.629 mW/cm2.\n\n{remark}"
    conclusion = audited(report(body))["conclusion"]
    assert (conclusion["passes"], bool(conclusion["reservation"])) == (True, is_reserved)


def test_a_conclusion_for_limbs_is_not_denied_under_the_limit_for_the_body():
    body = "The device is worn on the wrist.\n\n(16 mW / 5 mm) · √2.44 = 5.0 < 7.5"
    assert audited(report(body, "KDB 447498 D01 v06"))["conclusion"]["passes"] is None


def test_a_power_that_is_rounded_to_whole_milliwatts_is_no_slip():
    assert findings(report("The output power is 4.5 dBm (3 mW).", "KDB 447498 D01 v06"))["3"] == "unchecked"


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("Range: 2 412 ㎒ ~ 2 462 ㎒", "Range: 2412 MHz ~ 2462 MHz"),
        ("WLAN 2 412 - 2 462 MHz with 1 200 mW", "WLAN 2412 - 2462 MHz with 1200 mW"),
        ("S = 0.007 847 mW/cm2", "S = 0.007847 mW/cm2"),
        ("X = 0.628 ①", "X = 0.628"),
        *(
            (text, text)
            for text in ("Band 5 824-849 MHz", "Antenna 1 200 mW", "Wi-Fi 6 100 mW", "case 1 100 mm", "U-NII-1 100 mW")
        ),
    ],
)
def test_groups_of_digits_are_one_number_unless_the_first_numbers_something(text, plain):
    assert plain_mathematics(text) == plain


def test_a_conclusion_is_not_overturned_for_lack_of_the_duty_cycle_that_it_rests_on():
    # 34.7 dBm is 2951 mW, and an eighth of it is 368.9 mW. Unaveraged, 0.587 mW/cm2 is over the limit of 0.549.
    header = "|Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Average EIRP (mW)|Density (mW/cm2)|Limit (mW/cm2)|\n"
    rows = "|GSM|824|33.5|1.2|368.9|0.073|0.549|\n|UMTS|824|24|1.2|331.1|0.066|0.549|\n"
    result = audited(report(LIMITS + AT_20_CM + header + "|-" * 7 + "|\n" + rows))
    assert result["conclusion"]["passes"] is None


def test_a_calculation_beside_its_legend_counts_once():
    legend = "S: power density<br>R: distance<br>G: gain"
    table = f"| | |\n|-|-|\n|S = 199.5 / (4 x 3.1416 x 20^2) = 0.0397 mW/cm2|{legend}|\n"
    claims = audited(report(LIMITS + AT_20_CM + PROSE + "\n\n" + table))["claims"]
    assert [(each["printed"], each["finding"]) for each in claims] == [("0.0397 mW/cm2", "agrees")]


def test_the_highest_gain_that_a_sheet_works_out_is_checked():
    # 100 mW reach 1 mW/cm2 at 20 cm with a gain of 4π·400/100 = 50.27, which is 17.013 dBi.
    sheet = "Frequency: 2412 MHz\nPower: 20 dBm\nAntenna gain: 3 dBi\nDistance: 20 cm\nS = 0.0397 mW/cm2\n"
    claims = audited(report(LIMITS + sheet + "Maximum allowable antenna gain: 17.013 dBi"))["claims"]
    assert [(each["figure"], each["finding"]) for each in claims] == [
        ("power_density", "agrees"),
        ("max_gain", "agrees"),
    ]


def table(*rows):
    lines = ["|" + row.replace(",", "|") + "|" for row in rows]
    return "\n".join([lines[0], "|-" * len(rows[0].split(",")) + "|", *lines[1:]]) + "\n\n"


def found(text):
    return {each["printed"].split()[0]: each["finding"] for each in audited(report(text))["claims"]}


@pytest.mark.parametrize(("label", "finding"), [("Total of all three radios", "differs"), ("Total", "agrees")])
def test_a_total_that_leaves_a_radio_out_is_a_slip_only_if_it_claims_all(label, finding):
    # 100, 200 and 400 mW at 20 cm are 1.99, 3.98 and 7.96 % of 1 mW/cm2.
    rows = ("A,2412,100,1.99", "B,5200,200,3.98", "C,1900,400,7.96", f"{label},,,9.95")
    assert found(LIMITS + AT_20_CM + table("Radio,Frequency (MHz),EIRP (mW),% of limit", *rows))["9.95"] == finding


def test_a_value_that_is_headed_as_a_threshold_is_checked():
    # 10/5·√0.915 = 1.91, 2/5·√2.457 = 0.63, and 4/5·√2.48 = 1.26, where the root was left out.
    header = "Radio,Frequency (MHz),Power (mW),Distance (mm),Exclusion Threshold,Limit"
    rows = table(header, "A,915,10,5,1.91,3.0", "B,2457,2,5,0.63,3.0", "C,2480,4,5,1.98,3.0")
    findings = found("Assessed under KDB 447498 D01 v06.\n\n" + V06_RULE + rows)
    assert [findings[each] for each in ("1.91", "0.63", "1.98")] == ["agrees", "agrees", "differs"]


def test_a_distance_after_a_formula_is_not_its_result():
    sentence = "The density is S = EIRP / (4 · π · r^2), at the distance r = 0.25 m.\n\n"
    rows = table("Radio,Frequency (MHz),EIRP (mW),Density (mW/cm2)", "A,2412,100,0.0127")  # 100 / (4π · 625)
    assert found(LIMITS + sentence + rows) == {"0.0127": "agrees"}


def test_the_targets_of_several_modes_in_one_table_are_no_results():
    blocks = [
        row for power in (16, 14, 13) for row in ("Channel,1,6", f"Target (dBm),{power},{power}", "Tolerance (dB),1,1")
    ]
    rows = table("Mode,Power (dBm),Gain (dBi),Density (mW/cm2)", "b,17,0,0.00997")  # 50.12 / 5027
    findings = found(LIMITS + AT_20_CM + "Frequency: 2412 MHz\n\n" + table(*blocks) + "3. Results\n\n" + rows)
    assert findings["0.00997"] == "agrees"
    assert "differs" not in findings.values()
