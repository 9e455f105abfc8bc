"""The fourth stage: the results choose, the least favourable reading counts, and the user is asked where it matters.

Each row is at 2450 MHz and 20 cm, where the limit of 1 mW/cm² is reached by an EIRP of 5027 mW, or 37.01 dBm.
"""

import pytest
from pytest import approx

import rfrules
from importer.stages import file_of
from rfrules.hints import settings_in
from support import MPE, V06, figure, problems

HAM = "fcc-97.13@2021"


def table(headers, *rows, note=""):
    lines = [f"Mode,Frequency (MHz),Distance (cm),{headers}", *(f"M{n},2450,20,{row}" for n, row in enumerate(rows))]
    return file_of("\n".join([*lines, f'"{note}"']))


def assessed(file, edition=MPE, **how):
    record = rfrules.assess(file, edition, **how).to_dict()
    return record["assessments"][0]["sources"], record


def eirp(file, **how):
    return figure(assessed(file, **how)[0][0], "eirp")


def findings(file, edition=MPE, **how):
    audit = rfrules.audit(file, edition, **how).to_dict()
    found = {claim["cell"]: claim["finding"] for claim in audit["claims"]}
    return found | {cell: "unchecked" for each in audit["unchecked"] for cell in each["cells"]}


# The EIRP in mW under each answer, in the order in which they are offered.
QUESTIONS = [
    ("Power (mW),Gain (dBi),Boost (dB)", "4000,0,3", [7981, 7981, 4000, 7981, 2005]),
    ("Power (mW),Gain (dBi),Upper limit (mW)", "4000,0,6000", [6000 * 10**0.215, 6000, 6000, 4000]),  # ERP first
    ("Power (mW),Gain (dBi),Duty factor", "4900,0,0.22", [4900 * 10**0.022, 4900 * 0.22]),
    ("Power (mW),Gain (dBi),Number of TX chains", "1000,0,4", [1000 * 4 * 4, 1000 * 4]),  # correlated chains
    ("Total power (mW),Ant 1 gain (dBi),Ant 2 gain (dBi)", "4000,0,0", [8000, 4000]),
    ("Ant 1 (mW),Ant 2 (mW),Tune-up limit (mW),Gain (dBi)", "900,900,2000,0", [2000 * 2 * 2, 2000 * 2]),
    ("Average power (mW),Gain (dBi),Duty cycle (%)", "8000,0,50", [8000, 4000]),
    ("Radiated power (mW)", "4000", [4000 * 10**0.215, 4000]),
    ("Power (mW),Gain (dBi),Remark", "4000,0,up to 2 dB more", [6340, 4000]),
    ("Power,Gain (dBi)", "6,0", [6000, 6, 3.981]),
    ("Power (mW),Gain (dBi),Duty cycle", "8000,0,50", [8000, 4000]),
    ("Power (mW),Gain (dBi),EIRP (mW)", "1000,0,8000", [8000, 1000]),
]


@pytest.mark.parametrize(("headers", "cells", "eirps"), QUESTIONS)
def test_a_doubt_that_changes_the_verdict_gets_one_question_whose_answers_all_work(headers, cells, eirps):
    file = table(headers, cells)
    (problem,) = problems(rfrules.assess, file, MPE)
    answers = [{each.key: each.value} for each in settings_in(problem.hint)]
    assert [eirp(file, columns=answer) for answer in answers] == approx(eirps, rel=1e-3)


@pytest.mark.parametrize(
    ("headers", "cells", "note", "expected"),
    [
        ("Power (mW),Gain (dBi),Boost (dB)", "100,0,3", "", 199.5),
        ("Average power (mW),Gain (dBi),Duty cycle (%)", "100,0,50", "", 100),
        ("ERP or EIRP (mW)", "100", "", 164.1),
        ("Power (mW),Gain (dBi)", "100,0", "Some units have 1 dB more power.", 125.9),
        ("Power (mW),Gain (dB)", "100,0", "Gains are over a dipole.", 164.1),
        ("Average power (mW),Gain (dBi),Duty cycle (%),Boost (dB)", "100,0,50,3", "Add 1 dB to the power.", 251.2),
    ],
)
def test_any_other_doubt_is_taken_at_its_least_favourable_and_named(headers, cells, note, expected):
    sources, record = assessed(table(headers, cells, note=note))
    assert figure(sources[0], "eirp") == approx(expected, rel=1e-3)
    assert any("--column" in warning for warning in record["reading"]["warnings"])


def test_two_doubts_that_fail_only_together_are_both_asked():
    file = table("Power (dBm),Gain (dBi),Boost (dB)", "35,0,1.5", note="Some units have 1.5 dB more power.")
    assert [each.at.cell for each in problems(rfrules.assess, file, MPE)] == ["F1", "A3"]


def test_the_least_favourable_reading_is_not_that_with_the_highest_ratio_of_its_deciding_rule():
    # 0.99 mW just passes the 1 mW rule. With 3 dB more, a later rule passes it by far.
    sources, _ = assessed(table("Power (mW),Gain (dBi),Boost (dB)", "0.99,0,3"), "fcc-1.1307@2021")
    assert figure(sources[0], "power") == approx(1.975, rel=1e-3)


def test_the_results_tell_what_a_column_is():
    # 35 dBm less 3 dB are 1585 mW, and 30 dBm less 2 dB are 631 mW. Added, the 3 dB would be over the limit.
    file = table("Power (dBm),Gain (dBi),Kx (dB),Qz (mW/cm2)", "35,0,3,0.3153", "30,0,2,0.1255")
    sources, record = assessed(file)
    assert [figure(each, "eirp") for each in sources] == approx([1585, 631], rel=1e-3)
    assert not record["reading"]["warnings"]


def test_results_that_leave_a_column_out_do_not_show_that_it_plays_no_part():
    far, near = (table("Power (dBm),Gain (dBi),Kx (dB),S (mW/cm2)", row) for row in ("30,0,3,0.1989", "35,0,3,0.6291"))
    assert eirp(far) == approx(1000)
    assert "Kx (dB)" in problems(rfrules.assess, near, MPE)[0].message


def test_clear_words_stand_even_if_every_result_leaves_them_out():
    file = table("Power (mW),Antenna gain (dBi),S (mW/cm2)", "100,6,0.0199", "200,6,0.0398")
    assert eirp(file) == approx(398.1, rel=1e-3)
    assert findings(file) == {"F2": "differs", "F3": "differs"}


def test_a_result_that_would_fail_is_not_passed_over():
    file = table("EIRP (mW),S (mW/cm2)", "3000,1.194")  # twice what 3 W give
    assert "would not pass" in problems(rfrules.assess, file, MPE)[0].message
    assert eirp(file, columns={"S (mW/cm2)": "result"}) == approx(3000)


def test_a_less_favourable_choice_that_the_results_show_counts():
    sources, _ = assessed(table("EIRP (mW),S (mW/cm2)", "1000,0.5093"))  # 2.56 · 1000 / 5027
    assert figure(sources[0], "power_density") == approx(0.5093, rel=1e-3)


def test_a_more_favourable_choice_that_the_results_show_is_only_another_reading():
    file = table("EIRP (mW),S (mW/cm2)", "1000,0.1989")  # without the reflection that amateurs assume
    assert figure(assessed(file, HAM)[0][0], "power_density") == approx(0.5093, rel=1e-3)
    assert findings(file, HAM) == {"E2": "other-reading"}


@pytest.mark.parametrize(("header", "finding"), [("Controlled limit", "agrees"), ("Limit", "differs")])
def test_an_occupational_limit_is_right_only_where_a_word_names_that_tier(header, finding):
    assert findings(table(f"EIRP (mW),{header} (mW/cm2)", "100,5.0")) == {"E2": finding}


def test_a_result_is_not_accused_while_the_reading_is_in_doubt():
    assert findings(table("Power (mW),Gain,S (mW/cm2)", "100,3,0.5")) == {"F2": "unchecked"}
    audit = rfrules.audit(table("Power (mW),Gain,S (mW/cm2)", "100,3,0.5"), MPE)
    assert not audit.passes
    assert "how column E 'Gain' is read" in audit.to_dict()["unchecked"][0]["reason"]


def test_an_audit_checks_what_its_inputs_allow():
    # 1 W gives 0.1989 mW/cm² at 20 cm, and reaches 1 mW/cm² at 8.92 cm.
    without_frequency = file_of("Mode,EIRP (W),Distance (cm),S (mW/cm2),Limit (mW/cm2)\nA,1,20,0.1989,0.6")
    assert findings(without_frequency) == {"D2": "agrees", "E2": "unchecked"}
    without_distance = "Frequency (MHz),EIRP (W),Safe distance (cm),S (mW/cm2)\n2450,1,8.92,{}"
    assert findings(file_of(without_distance.format(0.1989))) == {"C2": "agrees", "D2": "agrees"}
    assert findings(file_of(without_distance.format(0.0884))) == {"C2": "agrees", "D2": "unchecked"}  # at 30 cm
    assert "distance" in problems(rfrules.assess, file_of(without_distance.format(0.1989)), MPE)[0].message


@pytest.mark.parametrize(("printed", "finding"), [("0.597", "agrees"), ("0.398", "unchecked"), ("0.497", "differs")])
def test_a_sum_is_wrong_only_if_no_choice_of_rows_gives_it(printed, finding):
    text = f"Mode,Frequency (MHz),Distance (cm),EIRP (W),Ratio\nA,2450,20,1,0.199\nB,5800,20,2,0.398\nSum,,,,{printed}"
    assert findings(file_of(text))["E4"] == finding


def test_a_sar_is_scaled_by_the_edition_and_audited():
    # 1.2 W/kg · 100/80 are 1.5, and 1.4 W/kg · 100/80 are 1.75.
    headers = "Position,Frequency (MHz),Gap (mm),Measured power (mW),Tune-up limit (mW),SAR 1g (W/kg),Scaled SAR (W/kg)"
    file = file_of(f"{headers}\nFront,900,5,80,100,1.2,1.50\nBack,900,5,80,100,1.4,1.40")
    sources, record = assessed(file, V06)
    assert ([figure(each, "scaled_sar") for each in sources], record["verdict"]) == (
        approx([1.5, 1.75]),
        "exceeds-limit",
    )
    assert findings(file, V06) == {"G2": "agrees", "G3": "differs"}


def test_where_a_pinned_revision_cannot_scale_the_output_shows_the_calculation():
    file = file_of("Frequency (MHz),Gap (mm),Measured power (mW),Tune-up limit (mW),SAR (W/kg)\n900,5,80,100,1.2")
    record = assessed(file, f"{V06}#520ec0878860")[1]
    assert record["device"]["transmitters"][0]["measured_sar"] == "1.5 W/kg"
    assert any("1.2 W/kg · 1.25" in note for note in record["notes"])


def test_an_averaged_power_is_not_averaged_again_by_the_emission():
    sources, _ = assessed(table("Time-averaged power (mW),Gain (dBi),Emission", "100,0,SSB"), HAM)
    assert figure(sources[0], "power") == approx(100)


def test_stated_values_go_to_the_rows_that_they_name():
    text = "Mode,Frequency (MHz),Power (mW)\nBLE,2440,10\nWLAN,5500,10\n"
    text += "BLE gain: 0 dBi; WLAN gain: 10 dBi; distance: 20 cm"
    assert [figure(each, "eirp") for each in assessed(file_of(text))[0]] == approx([10, 100])


def test_a_stated_duty_cycle_does_not_flatter_other_rows():
    text = "Mode,Frequency (MHz),EIRP (mW),Distance (cm)\nLoRa,915,100,20\nWLAN,2440,100,20\nLoRa duty cycle: 10 %"
    assert [figure(each, "eirp") for each in assessed(file_of(text))[0]] == approx([10, 100])


def test_a_note_may_make_two_radios_of_one_mode():
    text = "Mode,Frequency (MHz),EIRP (W),Distance (cm)\nax,5180,3,20\nax,5745,3,20\nBoth transmit simultaneously."
    (problem,) = problems(rfrules.assess, file_of(text), MPE)
    verdicts = [rfrules.assess(file_of(text), MPE, columns={e.key: e.value}).verdict for e in settings_in(problem.hint)]
    assert verdicts == ["exceeds-limit", "compliant"]


def test_the_name_of_a_band_gives_the_frequency_and_says_so():
    sources, record = assessed(file_of("Band,EIRP (mW),Distance (cm)\nLTE Band 12,100,20"))
    assert figure(sources[0], "density_limit") == approx(699 / 1500)
    assert any("model-transcribed" in note for note in record["notes"])


def test_past_a_count_of_readings_the_user_is_asked():
    headers = ",".join(f"Kx{letter} (dB)" for letter in "abcdef")
    found = problems(rfrules.assess, table(f"Power (mW),Gain (dBi),{headers}", "1,0,1,1,1,1,1,1"), MPE)
    assert [("too many readings" in each.message) for each in found] == [True] * 6


def test_inputs_are_found_by_their_roles(tmp_path):
    inputs = {
        "carrier": "{symbol: f, unit: MHz, role: frequency, scope: transmitter}",
        "output": "{symbol: P, unit: mW, role: power, required: true, scope: transmitter}",
        "gap": "{symbol: d, unit: mm, role: distance, required: true}",
    }
    (tmp_path / "bare.yaml").write_text(
        "format: 1\nregulation: bare\nedition: '1'\ntitle: Bare\nchecked: primary\ninputs:\n"
        + "".join(f"  {name}: {entry}\n" for name, entry in inputs.items())
        + "rules: {low: {title: Low, cite: A, test: P <= 20*mW, verdict: exempt}}\n"
    )
    record = rfrules.assess(table("Power (mW),Antenna", "10,Chip 2 dBi"), "bare@1", rules=tmp_path).to_dict()
    assert record["device"]["transmitters"] == [
        {"name": "M0", "carrier": "2450 MHz", "gap": "20 cm", "output": "10 mW"}
    ]
