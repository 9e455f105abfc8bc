"""Gaps that lie inside a band, and that neither of its edges shows."""

import json
import shutil

import pytest
from pytest import approx

import rfrules
from rfrules.editions.ledger import archive_path
from support import V06, source, write_edition

TWO_LIMITS = """
quantities: {falling: {unit: mW, is: 20*mW * GHz/f}, rising: {unit: mW, is: 5*mW * f/GHz}}
rules:
  a: {test: P <= falling, verdict: exempt}
  b: {test: P <= rising, verdict: compliant}
"""
WIDE = {"frequency": "1000-4000 MHz", "power": "12 mW", "distance": "5 mm"}
ANY_SOURCE = "rules: {a: {test: P <= 1*W, verdict: exempt}}\n"


def verdicts(folder, body):
    write_edition(folder, body)
    return [source("tiny@1", rules=folder, **WIDE)["verdict"], *rfrules.screen(WIDE, "tiny@1", rules=folder)["verdict"]]


def of_two_bands(folder, body, *bands):
    write_edition(folder, body + ANY_SOURCE)
    radios = [{"frequency": f"{band} MHz", "power": "10 mW"} for band in bands]
    return rfrules.assess({"distance": "5 mm", "transmitters": radios}, "tiny@1", rules=folder)


@pytest.mark.parametrize(
    "third",
    [
        "{test: P <= 1*W, overrides: true, if_fails: exceeds-limit}",
        "{test: P <= 1*W, provided: [d > 1*m], verdict: exempt}",
    ],
)
def test_a_rule_that_cannot_pass_does_not_hide_the_gap_between_two_others(tmp_path, third):
    """One rule passes 12 mW up to 1667 MHz, and the other from 2400 MHz."""
    assert verdicts(tmp_path, f"{TWO_LIMITS}  c: {third}\n") == ["evaluation-required"] * 2


def test_a_value_that_ends_where_a_rule_stops_passing_is_followed_to_there(tmp_path):
    """At 1667 MHz the estimate is 20 mW."""
    body = """
    quantities:
      est: {unit: mW, first_of: [{when: passes("a"), is: P * f/GHz}, {when: otherwise, is: none, because: not exempt}]}
    rules:
      a: {test: P <= 20*mW * GHz/f, verdict: exempt}
      b: {test: P <= 50*mW, verdict: compliant}
      c: {test: est <= 15*mW, overrides: true, if_fails: exceeds-limit}
    """
    assert verdicts(tmp_path, body) == ["exceeds-limit"] * 2


@pytest.mark.parametrize(
    ("applies", "second", "passes"),
    [
        ("all(outside)", "2540-2560", False),  # 12 to 12.3 cm is 2437 to 2498 MHz
        ("any(outside)", "2540-2560", True),
        ("any(outside)", "2450-2560", False),
    ],
)
def test_a_condition_of_a_group_must_hold_across_the_bands(tmp_path, applies, second, passes):
    body = "quantities: {outside: {is: not (12*cm < wavelength < 12.3*cm)}}\n"
    body += f"group_rules: {{g: {{applies: {applies}, test: sum(P) <= 40*mW, verdict: exempt}}}}\n"
    assert of_two_bands(tmp_path, body, "2400-2600", second).verdict.passes is passes


@pytest.mark.parametrize(("second", "passes"), [("2540-2560", False), ("2610-2700", False), ("2620-2700", True)])
def test_a_formula_over_pairs_must_hold_across_the_bands(tmp_path, second, passes):
    body = "quantities: {gap: {unit: MHz, is: Abs(first(f) - second(f))}}\n"
    body += "group_rules: {g: {test: 20*MHz <= smallest(gap), verdict: exempt}}\n"
    assert of_two_bands(tmp_path, body, "2400-2600", second).verdict.passes is passes


@pytest.mark.parametrize(
    ("applies", "passes"),
    [("count(high) == 1", False), ("2.9 < sum(y) < 3.1", False), ("sum(y) < 3", False), ("sum(y) > 4", True)],
)
def test_a_cap_that_applies_only_between_the_extremes_of_a_group_counts(tmp_path, applies, passes):
    """The sum of y runs from 2 to 4."""
    body = "quantities: {y: {is: f/GHz}, high: {is: f > 1500*MHz}}\n"
    cap = f"{{applies: '{applies}', test: sum(y) <= 2.5, overrides: true, if_fails: exceeds-limit}}"
    body += f"group_rules: {{g: {{test: sum(P) <= 40*mW, verdict: exempt}}, cap: {cap}}}\n"
    assert of_two_bands(tmp_path, body, "1000-2000", "1000-2000").verdict.passes is passes


def test_screen_finds_a_single_frequency_that_a_rule_leaves_out(tmp_path):
    write_edition(tmp_path, "rules: {a: {applies: [wavelength != 131*mm], test: P <= 20*mW, verdict: exempt}}")
    columns = {"frequency": "2000-2500 MHz", "power (mW)": [8.5], "distance (mm)": 5}
    assert list(rfrules.screen(columns, "tiny@1", rules=tmp_path)["verdict"]) == ["evaluation-required"]


def test_a_group_that_cannot_be_bounded_says_so(tmp_path):
    body = "quantities: {gap: {unit: MHz, is: Abs(first(f) - second(f))}}\n"
    body += "group_rules: {g: {test: 20*MHz <= smallest(gap), verdict: exempt}}\n"
    record = of_two_bands(tmp_path, body, "2400-2600", "2540-2560")
    assert "Group 1: The group's formulas could not be bounded" in " ".join(record.explain().split())


def test_a_figure_of_a_rule_is_reported_where_it_is_worst(tmp_path):
    body = """
    figures: {level: {title: Level, unit: "", worst: lowest}}
    rules: {a: {test: P <= 1*W, verdict: exempt, figures: {level: f/GHz + 9*GHz/f}}}
    """
    write_edition(tmp_path, body)
    result = source("tiny@1", rules=tmp_path, **WIDE | {"frequency": "1-9 GHz"})
    assert result["figures"]["level"]["value"] == approx(6)  # at 3 GHz


def test_screen_finds_the_steps_of_a_rounded_threshold():
    """Step b) at 107 mm is round(150/√f) + 57·f/150. From 1300 MHz it is 626 mW, and 625.44 mW from 1301.17 MHz."""
    columns = {"frequency": "1300-1400 MHz", "distance": "107 mm", "power (mW)": [625, 626]}
    assert list(rfrules.screen(columns, V06)["verdict"]) == ["exempt", "evaluation-required"]


@pytest.mark.parametrize(("method", "verdict"), [("bounded", "evaluation-required"), ("searched", "exempt")])
def test_an_archived_revision_keeps_the_band_method_that_the_ledger_gives_it(tmp_path, method, verdict):
    notch = "20*mW * f/(2400*MHz) * (1 - 0.9 * exp(-((f - 2417*MHz) / (1*MHz))**2))"
    band = {"frequency": "2402-2480 MHz", "power": "10 mW", "distance": "5 mm"}
    write_edition(tmp_path, f"rules: {{a: {{test: 'P <= {notch}', verdict: exempt}}}}\n")
    (first,) = rfrules.assess({"transmitters": [band]}, "tiny@1", rules=tmp_path).to_dict()["assessments"]
    archived = archive_path(tmp_path, "tiny@1", first["digest"])
    archived.parent.mkdir()
    shutil.copy(tmp_path / "tiny" / "1.yaml", archived)
    write_edition(tmp_path, ANY_SOURCE)
    entries = [{"digest": first["digest"], "uses": ["rf-source@1"], "bands": method}, {"digest": "0" * 64, "uses": []}]
    (tmp_path / "digests.json").write_text(json.dumps({"tiny@1": entries}))
    assert source(first["pin"], rules=tmp_path, **band)["verdict"] == verdict
