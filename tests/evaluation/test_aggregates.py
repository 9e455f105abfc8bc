"""Lists, positions and pairs in an invented regulation."""

import json

import pytest
from pytest import approx

from support import assessed, figure, problems, write_edition

RULES = """
inputs:
  pulses:
    scope: transmitter
    fields: {width: {unit: ms, required: true}, level: {unit: "%", default: 100 %}}
quantities:
  on: {cite: a, is: width * level}
  long: {cite: a, is: width > 2*ms}
  count: {cite: a, is: count(long)}
  covered: {cite: a, is: f <= 6*GHz}
  share: {cite: a, cases: [{when: covered, is: P / (20*mW)}]}
  spacing: {cite: a, is: Abs(first(f) - second(f))}
figures:
  total: {unit: ms, worst: highest, is: sum(on)}
  longest: {unit: ms, worst: highest, is: largest(width)}
  shortest: {unit: ms, worst: lowest, is: smallest(on)}
  longs: {unit: "", worst: highest, is: count}
  whole: {unit: "", worst: highest, is: floor(0.3/0.1 * count(pulses))}
  nearest: {unit: mm, worst: lowest, is: least(d) * count(positions)}
  gap: {unit: MHz, worst: lowest, is: smallest(spacing)}
rules:
  alone: {cite: a, test: sum(on) <= 9*ms, verdict: exempt}
group_rules:
  together: {cite: a, applies: all(covered), test: sum(share) <= 1, verdict: exempt}
"""
PULSED = {"frequency": "1 GHz", "power": "1 mW", "pulses": [{"width": "1 ms"}, {"width": "4 ms", "level": "10 %"}]}


@pytest.fixture
def tiny(tmp_path):
    write_edition(tmp_path, RULES)
    return lambda *transmitters, **device: assessed(
        "tiny@1", *transmitters, rules=tmp_path, **{"distance": "5 mm"} | device
    )


def test_aggregates_over_items_and_positions(tiny):
    found = tiny(PULSED, positions=["a", "b"], distance={"a": "9 mm", "b": "4 mm"})["sources"][0]
    values = {name: figure(found, name) for name in ("total", "longest", "shortest", "longs", "whole", "nearest")}
    assert values == approx({"total": 1.4, "longest": 4, "shortest": 0.4, "longs": 1, "whole": 6, "nearest": 8})
    assert [step["item"] for step in found["checks"][0]["steps"] if step["name"] == "on"] == ["pulses 1", "pulses 2"]


def test_a_missing_list_is_incomplete(tiny):
    (found,) = tiny({"frequency": "1 GHz", "power": "1 mW"})["sources"]
    assert (found["verdict"], found["next_step"]) == ("incomplete", "Give pulses.")


def test_pairs_are_of_modes_and_frequencies_that_can_transmit_together(tiny):
    modes = [("a", "1000-1100 MHz"), ("a", "1101 MHz"), ("b", "1200-1300 MHz")]
    (group,) = tiny(*(PULSED | {"radio": radio, "frequency": band} for radio, band in modes))["groups"]
    assert figure(group, "gap") == approx(99)


def test_applies_guards_the_terms_of_a_group_rule(tiny, run, tmp_path):
    assert tiny(PULSED, PULSED | {"frequency": "7 GHz"})["verdict"] == "evaluation-required"
    assert run("lint", tmp_path)[0] == 0
    write_edition(tmp_path, RULES.replace("applies: all(covered), ", ""))
    assert "'Transmitter 2'" in problems(tiny, PULSED, PULSED | {"frequency": "7 GHz"})[0].message
    assert "error[gap]" in run("lint", tmp_path)[1]


@pytest.mark.parametrize(
    ("body", "code", "said"),
    [
        ("rules:\n  r: {cite: a, verdict: exempt, test: 'P/mW <= Max(d/mm, 0,5)'}", "decimal-comma", "0.5"),
        ("rules:\n  r: {cite: a, verdict: exempt, test: duty_cycle <= 20%}", "formula", "20*percent"),
        ("quantities:\n  x: {is: body_part == “limb”}", "formula", "curly"),
        (
            "rules:\n  r:\n    applies:\n      - f < 1*GHz\n        - f > 1*MHz\n"
            "    test: P <= 1*W\n    verdict: exempt",
            "indent",
            "indented",
        ),
        ("rules:\n  r:\n    cite: a\n      test: P <= 1*W", "syntax", "indented"),
        ("group_rules:\n  r: {cite: a, verdict: exempt, test: sum(P)/W / (largest(d)/m) <= 1}", "modes", "largest(d)"),
        ("rules:\n  r: {cite: a, verdict: exempt, test: P_i <= 1*W}", "level", "item of chains"),
        ("quantities:\n  x: {is: first(P) + P}", "level", "pair"),
        ("quantities:\n  P: {drops: true}", "unknown-name", "'P'"),
    ],
)
def test_lint_names_the_cause(run, tmp_path, body, code, said):
    write_edition(tmp_path, body + "\n")
    found = json.loads(run("lint", tmp_path, "--format", "json")[1])["problems"]
    assert any(each["code"] == code and said in each["message"] + each["hint"] for each in found), found


def test_a_limit_that_no_rule_can_reach(run, tmp_path):
    header = "format: 1\nregulation: tiny\nedition: 1\ntitle: t\nuses: [rf-evaluation@1]\n"
    write_edition(tmp_path, "quantities:\n  S_limit: {amends: true, cite: a, is: 10*W/m**2}\n", header=header)
    assert "need has_limit" in run("lint", tmp_path)[1]


def test_inherited_examples_that_differ_are_a_notice_and_a_failure_is_short(run, tmp_path):
    header = "format: 1\nregulation: tiny\nedition: 1\ntitle: t\nuses: [fcc-1.1307@2021]\n"
    write_edition(tmp_path, body := "rules:\n  one-milliwatt: {amends: true, test: P <= 1*W}\n", header=header)
    code, out, _ = run("test", "--rules", tmp_path)
    assert (code, "(A) holds up to 1 mW" in out) == (0, True)
    example = (
        "examples:\n  - {given: {frequency: 2480 MHz, distance: 5 mm, eirp: 1 mW}, expect: {threshold_power: 3.0 mW}}\n"
    )
    write_edition(tmp_path, body.replace("*W", "*mW") + example, header=header)
    code, out, _ = run("test", "--rules", tmp_path)
    assert (code, "ERP_20cm" in out, "EIRP" in out, out.count("\n") < 25) == (1, True, False, True)
