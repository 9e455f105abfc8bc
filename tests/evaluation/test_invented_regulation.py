"""A regulation that the engine has never heard of, with inputs of its own."""

import pytest

from support import assessed, figure, problems, source, write_edition

ATLANTIS = """
inputs:
  depth: {title: Depth under water, unit: m, minimum: 0 m}
  permit: {choices: [granted, denied], evidence: true}
options:
  water: {choices: [salt, fresh], default: fresh}
quantities:
  allowance:
    unit: mW
    table:
      down: {by: depth, unit: m, between: linear, above: hold}
      rows: [[0, 10], [10, 110]]
  limit:
    cases:
      - {when: water == "fresh", is: allowance}
      - {when: water == "salt", is: 2 * allowance, checked: unconfirmed}
  share: {is: P / limit}
figures:
  dive_limit: {unit: W, worst: lowest}
  crowding: {unit: "", worst: highest, is: sum(share)}
rules:
  permitted: {applies: given(permit) and permit == "granted", test: P < 1*W, verdict: compliant}
  submerged: {test: P <= limit, verdict: exempt, if_fails: exceeds-limit, figures: {dive_limit: limit}}
group_rules:
  shoal: {test: sum(share) <= 1, verdict: exempt}
"""
SONAR = {"frequency": "1 MHz", "distance": "1 m"}


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [
        ({"power": "60 mW", "depth": "500 cm"}, "exempt"),
        ({"power": "61 mW", "depth": "5 m"}, "exceeds-limit"),
        ({"power": "61 mW", "depth": "5 m", "permit": "granted"}, "compliant"),
        ({"power": "1 W", "depth": "5 m", "permit": "granted"}, "exceeds-limit"),
        ({"power": "1 mW"}, "incomplete"),
    ],
)
def test_its_verdicts(tmp_path, inputs, verdict):
    write_edition(tmp_path, ATLANTIS)
    assert source("tiny@1", rules=tmp_path, **SONAR, **inputs)["verdict"] == verdict


def test_nothing_passes_while_an_overriding_rule_lacks_an_input(tmp_path):
    veto = "  veto: {test: EIRP <= 1*mW, overrides: true, if_fails: exceeds-limit}\n"
    write_edition(tmp_path, f"rules:\n{veto}  easy: {{test: P <= 1*W, verdict: exempt}}\n")
    gains = [{}, {"gain": "0 dBi"}, {"gain": "-30 dBi"}]
    verdicts = [source("tiny@1", rules=tmp_path, **SONAR, power="100 mW", **gain)["verdict"] for gain in gains]
    assert verdicts == ["incomplete", "exceeds-limit", "exempt"]


def test_its_option_figures_and_group(tmp_path):
    write_edition(tmp_path, ATLANTIS)
    sonar = {**SONAR, "power": "55 mW"}
    result = assessed("tiny@1", sonar, sonar, depth="99 m", options={"water": "salt"}, rules=tmp_path)
    assert figure(result["sources"][0], "dive_limit") == 0.22
    assert figure(result["groups"][0], "crowding") == 0.5
    assert [note["name"] for note in result["unconfirmed"]] == ["limit = 2 * allowance"]


@pytest.mark.parametrize(
    ("definition", "code", "named"),
    [
        ("{cases: [{when: d < 1*m, is: 1*W}, {when: d > 1*m, is: 1*W}]}", "gap", "limit"),
        ("{cases: [{when: d <= 1*m, is: 1*W}, {when: d >= 1*m, is: 1*W}]}", "overlap", "limit"),
        ("{is: 'Min(1*W, 1*W / (d/m - 1))'}", "arithmetic", "d/m - 1"),
        ("{is: sqrt(0.5 - d/m) * W}", "arithmetic", "sqrt"),
        ("{is: (0.5 - d/m)**0.5 * W}", "arithmetic", "0.5"),
        ("{is: 9**9**9 * W}", "arithmetic", "9**9"),
        ("{unit: W, table: {down: {by: d, unit: m, between: linear}, rows: [[2, 1], [3, 1]]}}", "gap", "limit"),
    ],
)
@pytest.mark.parametrize("frequency", ["1 MHz", "1-2 MHz"])
def test_a_fault_in_the_edition_is_an_error_even_if_another_rule_passes(tmp_path, definition, code, named, frequency):
    rules = "rules:\n  easy: {test: P <= 1*W, verdict: exempt}\n  faulty: {test: P <= limit, verdict: exempt}\n"
    write_edition(tmp_path, f"quantities:\n  limit: {definition}\n{rules}")
    (problem,) = problems(source, "tiny@1", rules=tmp_path, frequency=frequency, distance="1 m", power="1 mW")
    assert (problem.code, problem.at.line) == (code, 8)
    assert named in problem.message
