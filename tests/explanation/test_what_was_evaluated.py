"""What is shown is what was evaluated: every test that had to hold, each with its own numbers and its own source."""

import json
import re

import pytest

import rfrules
from snapshots import exhibit_text
from support import D04, DATA, FCC, MPE, V06, assessed, write_edition

RSS6 = "ised-rss-102@6"
AT_1_M = {"frequency": "900 MHz", "power": "100 mW", "distance": "1 m"}
TWO_TESTS = """
rules:
  whole-body: {title: Whole body, cite: Article 1, test: P <= 1000*mW, verdict: compliant, overrides: true,
               if_fails: exceeds-limit}
  local: {title: Local, cite: Article 2, test: P <= 101*mW, overrides: true, if_fails: exceeds-limit}
"""


def flat(text):
    return " ".join(text.split())


def assess(folder, body, *transmitters, header=None, **device):
    write_edition(folder, body, **({"header": header} if header else {}))
    return rfrules.assess({"transmitters": list(transmitters or [AT_1_M]), **device}, "tiny@1", rules=folder)


def exhibit(record):
    return flat(exhibit_text(record.report("html")))


def summary(run, folder, record):
    (folder / "device.json").write_text(json.dumps(record.to_dict()["device"]))
    return flat(run("assess", folder / "device.json", "-e", "tiny@1", "--rules", folder)[1])


def test_the_term_of_a_band_is_shown_with_its_own_frequency():
    radios = [
        {"name": "A", "frequency": "700-900 MHz", "eirp": "1 W", "distance": "20 cm"},
        {"name": "B", "frequency": "2450 MHz", "eirp": "1 mW", "distance": "5 mm"},
    ]
    text = flat(rfrules.assess({"transmitters": radios}, D04).explain())
    assert "700/1500 · mW/cm² = 0.4667 mW/cm²" in text
    assert "900/1500" not in text


def test_rows_that_meet_a_condition_in_different_ways_get_each_way_as_an_alternative():
    radio = {"frequency": "2450 MHz", "power": "10 mW"}
    device = {"class": "portable", "positions": ["a", "b"], "distance": {"a": "70 mm", "b": "230 mm"}}
    text = exhibit(rfrules.assess({**device, "transmitters": [radio]}, V06))
    assert "Applies if | d < 20 cm, or the device class is portable; 100 MHz ≤ f ≤ 6 GHz" in text


def test_a_proviso_is_no_condition_of_a_row_that_fails():
    """At 10 MHz, λ/2π is 4.8 m. The far-field formula fails the source at 1 m all the same."""
    radios = [{"frequency": "10 MHz", "eirp": "1 kW", "distance": d} for d in ("1 m", "30 m")]
    text = exhibit(rfrules.assess({"transmitters": radios, "simultaneous": []}, MPE))
    assert "wavelength" not in text.split("Applies if")[1].split("|")[1]
    assert "Passes if | S ≤ S_limit and if | d ≥ λ" in text


def test_a_formula_that_only_some_rows_take_says_which():
    radios = [{"name": "A", "power": "1 mW"}, {"name": "B", "eirp": "1 mW"}]
    device = {"frequency": "2 GHz", "distance": "1 cm", "gain": "3 dBi"}
    text = exhibit(rfrules.assess({"transmitters": [radio | device for radio in radios]}, FCC))
    assert re.search(r"P \| = eirp / G, for B", text)


def test_every_test_that_had_to_hold_is_shown_and_the_tightest_gives_the_margin(run, tmp_path):
    record = assess(tmp_path, TWO_TESTS)
    assert "local 100 mW 101 mW 0.04 dB" in summary(run, tmp_path, record)  # 10 log(101/100)
    assert "100 mW ≤ 101 mW passes, 99 % of the limit" in flat(record.explain())
    assert "Article 2; from the primary text" in exhibit(record)
    assert "100 mW against 101 mW" in exhibit(record)


def test_the_bar_in_the_chart_is_that_of_the_tightest_test(tmp_path):
    chart = assess(tmp_path, TWO_TESTS, *[AT_1_M] * 4, simultaneous=[]).report("html").decode().split("<svg")[1]
    assert re.findall(r">([\d.]+)\s%<", chart) == ["99"] * 4


def test_of_two_tests_that_fail_the_one_that_fails_most_gives_the_margin(run, tmp_path):
    record = assess(tmp_path, TWO_TESTS, AT_1_M | {"power": "1010 mW"})
    assert "local 1010 mW 101 mW -10.0 dB" in summary(run, tmp_path, record)


def test_the_widest_of_two_exemptions_gives_the_margin_unless_a_cap_is_tighter(run, tmp_path):
    rules = """
    rules:
      narrow: {test: P <= 200*mW, verdict: exempt}
      wide: {test: P <= 1000*mW, verdict: exempt}
      cap: {applies: f > 1*GHz, test: P <= 400*mW, overrides: true, if_fails: exceeds-limit}
    """
    assert "wide 100 mW 1000 mW 10.0 dB" in summary(run, tmp_path, assess(tmp_path, rules))
    capped = assess(tmp_path, rules, AT_1_M | {"frequency": "2 GHz"})
    assert "cap 100 mW 400 mW 6.0 dB" in summary(run, tmp_path, capped)


def test_a_rule_that_passes_only_its_part_of_a_band_is_shown_there_though_it_fails_elsewhere(run, tmp_path):
    """The first limit falls to 100 mW at 1000 MHz. The second rises from 105 mW at 1000 MHz, and fails below 953."""
    rules = """
    rules:
      low: {title: Low, applies: f <= 990*MHz, test: P <= 100*mW * 1000*MHz/f, verdict: exempt}
      high: {title: High, test: P <= 105*mW * f/(1000*MHz), verdict: exempt}
    """
    text = flat(assess(tmp_path, rules, AT_1_M | {"frequency": "900-1100 MHz"}).explain())
    assert len(re.findall("test 100 mW ≤ [^%]* passes", text)) == 2
    assert "fails," not in text


def test_each_of_several_sums_is_named_and_added_up_by_itself(tmp_path):
    body = """
    quantities:
      heating: {cite: Article 1, is: P/(100*mW)}
      stimulation: {cite: Article 2, is: P/(200*mW)}
    rules:
      one: {test: P <= 100*mW, verdict: compliant}
    group_rules:
      both: {test: "Max(sum(heating), sum(stimulation)) <= 1", verdict: compliant}
    """
    record = assess(tmp_path, body, *[AT_1_M | {"power": "40 mW"}] * 2)
    text = flat(record.explain("Group 1"))
    assert "sum(heating) = 0.4 + 0.4 = 0.8 sum(stimulation) = 0.2 + 0.2 = 0.4 test max(0.8, 0.4) ≤ 1" in text
    assert "sum(stimulation) | = 0.2 + 0.2 = 0.4" in exhibit(record)


@pytest.mark.parametrize(
    ("amendment", "said"),
    [
        ("cite: A vendor note, is: 50*mW/cm**2", "S_limit is amended by tiny@1 (A vendor note; from the primary text)"),
        ("is: 50*mW/cm**2", "S_limit is amended by tiny@1 (it names no clause for this; from the primary text)"),
    ],
)
def test_an_amended_limit_is_not_shown_as_the_clause_that_it_replaced(tmp_path, amendment, said):
    header = 'format: 1\nregulation: tiny\nedition: "1"\ntitle: Mine\nchecked: primary\nuses: [fcc-1.1310@2020]\n'
    body = f"quantities:\n  S_limit: {{amends: true, {amendment}}}\n"
    record = assess(tmp_path, body, {"frequency": "900 MHz", "eirp": "1 kW", "distance": "1 m"}, header=header)
    assert said in flat(record.explain())
    assert said in exhibit(record)
    assert "§1.1310(e)(1); from the primary text" not in exhibit(record)


def test_an_amended_factor_of_1_is_not_left_out(tmp_path):
    header = 'format: 1\nregulation: tiny\nedition: "1"\ntitle: Mine\nchecked: primary\nuses: [fcc-1.1310@2020]\n'
    radio = {"frequency": "900 MHz", "eirp": "1 W", "distance": "1 m", "reflection": "full"}
    text = flat(assess(tmp_path, "quantities:\n  F: {amends: true, is: 1}\n", radio, header=header).explain())
    assert "F = 1 S = F · EIRP" in text
    assert "F is amended by tiny@1" in text


@pytest.mark.parametrize(
    ("condition", "shown"),
    [("round(d/mm) <= 1047", "round(1000) ≤ 1047"), ("floor(f/MHz / 7) > Abs(-3)", "floor(900/7) > abs(−3)")],
)
def test_a_condition_is_shown_whatever_functions_it_has(tmp_path, condition, shown):
    record = assess(tmp_path, f"rules:\n  a: {{applies: {condition}, test: P <= 1*W, verdict: exempt}}\n")
    assert f"applies {shown}" in flat(record.explain())


def test_a_side_of_a_test_that_is_a_calculation_is_worked_out(tmp_path):
    text = flat(assess(tmp_path, "rules:\n  a: {test: 2 * P <= 3*mW * d/cm, verdict: exempt}\n").explain())
    assert "value = 2 · P = 2 · 100 mW = 200 mW limit = 3 mW · d/cm = 3 mW · 100 = 300 mW test 200 mW ≤ 300 mW" in text


def test_a_verdict_does_not_rest_on_a_table_that_nothing_was_held_against():
    measured = {"frequency": "900 MHz", "distance": "5 mm", "measured_sar": "1 W/kg"}
    assert assessed(RSS6, measured)["unconfirmed"] == []
    assert assessed(RSS6, measured | {"power": "100 mW", "gain": "0 dBi"})[
        "unconfirmed"
    ]  # the table denies it "exempt"


@pytest.mark.parametrize(
    ("rule", "rests_on_it"),
    [
        ("applies: [P <= doubted, f > 1*GHz], test: P <= 1*W", False),  # ruled out by the frequency alone
        ("applies: [P > doubted, f < 1*GHz], test: P <= 1*W", True),
        ("applies: [P <= doubted], test: ERP <= 1*W", True),  # it would not ask for the gain otherwise
        ("test: ERP <= doubted", True),  # it lacks the gain, and its limit is shown to whoever must supply that
        ("test: measured_sar <= doubted/kg", False),  # nothing was measured, whatever the limit is
        ("test: 'Max(P, ERP) <= doubted', at_least: P", True),  # under a lower limit, it would fail
    ],
)
def test_a_verdict_rests_only_on_what_could_change_it(tmp_path, rule, rests_on_it):
    body = f"quantities:\n  doubted: {{is: 1*W, checked: unconfirmed}}\nrules:\n  a: {{{rule}, verdict: exempt}}\n"
    assert bool(assess(tmp_path, body).to_dict()["assessments"][0]["unconfirmed"]) is rests_on_it
    columns = {"frequency (MHz)": [900, 901], "power (mW)": 100, "distance (m)": 1}
    assert list(rfrules.screen(columns, "tiny@1", rules=tmp_path)["unconfirmed"]) == [rests_on_it] * 2


def test_a_stored_record_with_a_needless_warning_verifies_and_is_shown_without_it(run):
    path = DATA / "records" / "format-1-needless-warning.json"
    stored = json.loads(path.read_bytes())
    assert "Table 11" in stored["assessments"][0]["warnings"][0]
    verification = rfrules.verify(stored)
    assert verification.verified
    assert "before version 0.3" in verification.warnings[0]
    assert "unconfirmed" not in run("explain", path)[1]
    stored["assessments"][0]["unconfirmed"].pop()
    assert not rfrules.verify(stored).verified


def test_a_word_in_a_note_makes_nothing_unconfirmed(run, tmp_path):
    body = """
    rules:
      final: {reading: The draft's value was unconfirmed., test: P <= 20*mW, verdict: exempt}
      open: {applies: [f > 1*GHz, {when: d > 1*m, checked: unconfirmed}], test: P <= 20*mW, verdict: exempt}
    """
    write_edition(tmp_path, body)
    listed = json.loads(run("show", "tiny@1", "--rules", tmp_path, "--format", "json")[1])["unconfirmed"]
    assert listed == ["open: applies d > 1 m [unconfirmed]"]


def test_every_warning_is_data_too():
    radios = [AT_1_M | {"name": "A", "gain": "1 dB"}, AT_1_M | {"name": "B", "gain": "1 dBi"}]
    found = assessed(FCC, *radios, options={"one_milliwatt_in_sum": "allowed"})
    assert [(notice["code"], notice["subjects"]) for notice in found["notices"]] == [
        ("no-groups", []),
        ("option-changed", []),
        ("gain-in-plain-db", ["A"]),
    ]
    assert [notice["message"] for notice in found["notices"]] == found["warnings"]
    assert found["notices"][2]["hint"] == "write dBi or dBd"
