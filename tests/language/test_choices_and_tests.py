"""Tables by a choice, `in`, `always`, lower limits and rows for one point, in invented regulations."""

import json

import pytest

import rfrules
from support import check, problems, source, write_edition

SERVICE = "inputs:\n  service: {scope: transmitter, required: true, choices: [paging, cellular, toy, alarm]}\n"
TABLE = """tables:
  by-service:
    cite: Table 1
    by: service
    columns: {ERP_limit: W}
    rows:
      - [[paging, cellular], 1000]
      - [toy, 1]
      - [alarm, "-"]
"""
LOW_POWER = "rules:\n  low: {cite: A, test: ERP <= ERP_limit, verdict: exempt}\n"
RADIO = {"frequency": "900 MHz", "erp": "2 W", "gain": "0 dBi", "distance": "10 m"}


def rule(keys):
    return f"rules:\n  only: {{cite: A, verdict: exempt, {keys}}}\n"


def result(folder, body, **inputs):
    write_edition(folder, body)
    return source("tiny@1", rules=folder, **RADIO | inputs)


def linted(run, folder, body):
    write_edition(folder, body)
    return json.loads(run("lint", "--rules", folder, "--format", "json")[1])


@pytest.mark.parametrize(("service", "status"), [("cellular", "pass"), ("toy", "fail"), ("alarm", "not-applicable")])
def test_a_choice_picks_its_row(tmp_path, service, status):
    assert check(result(tmp_path, SERVICE + TABLE + LOW_POWER, service=service), "low")["status"] == status


def test_lint_proves_a_table_by_a_choice(tmp_path, run):
    found = linted(run, tmp_path, SERVICE + TABLE + LOW_POWER)
    assert (found["problems"], "ERP_limit" in found["proofs"]["tiny@1"]["proved"]) == ([], True)


@pytest.mark.parametrize(("row", "code"), [("[toy, 1]", "overlap"), ("[alarms, 1]", "unknown-name")])
def test_each_choice_stands_in_exactly_one_row(tmp_path, row, code):
    body = SERVICE + TABLE.replace('[alarm, "-"]', row) + LOW_POWER
    assert {each.code for each in problems(result, tmp_path, body, service="toy")} == {code, "gap"}


@pytest.mark.parametrize(
    ("condition", "exempt"),
    [
        ('service in ("toy", "alarm")', {"toy", "alarm"}),
        ('service not in ["toy", "alarm"]', {"paging"}),
        ('not service in ("toy",) and f < 1*GHz', {"paging", "alarm"}),
        ('f > 1*GHz and service in ("toy", "alarm")', set()),
    ],
)
def test_a_rule_for_listed_choices_passes_without_a_test(tmp_path, condition, exempt):
    body = SERVICE + rule(f"applies: '{condition}', test: always")
    services = ("paging", "toy", "alarm")
    assert {each for each in services if result(tmp_path, body, service=each)["verdict"] == "exempt"} == exempt


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("""applies: 'service in ("toys")', test: always""", "not one of the choices"),
        ("""applies: 'f in (1, 2)', test: always""", "`in` takes a name"),
        ("applies: far", "lacks 'test'"),
        ("test: always, provided: far", "has no meaning"),
    ],
)
def test_a_slip_in_such_a_rule_is_refused(tmp_path, keys, message):
    assert message in problems(result, tmp_path, SERVICE + rule(keys), service="toy")[0].message


def test_a_rule_without_a_test_must_apply_to_the_whole_band(tmp_path):
    body = rule("applies: f < 1*GHz, test: always")
    bands = ("900-999 MHz", "900-1000 MHz")
    assert [result(tmp_path, body, frequency=each)["verdict"] for each in bands] == ["exempt", "evaluation-required"]


@pytest.mark.parametrize(
    ("sign", "distance", "status", "ratio"),
    [
        (">=", 200, "pass", 0.5),
        (">=", 100, "pass", 1),
        (">", 100, "fail", 1),
        (">=", 50, "fail", 2),
        (">=", 0, "fail", None),
    ],
)
def test_a_lower_limit_has_the_ratio_of_limit_over_value(tmp_path, sign, distance, status, ratio):
    found = check(result(tmp_path, rule(f"test: d {sign} 100*m"), distance=f"{distance} m"), "only")
    assert (found["status"], found["ratio"]) == (status, ratio)
    assert (found["value"], found["limit"]) == ({"value": distance, "unit": "m"}, {"value": 100, "unit": "m"})


def test_a_lower_limit_is_taken_at_the_worst_frequency_and_shown_as_written(tmp_path):
    write_edition(tmp_path, rule("test: d >= 10 * wavelength"))
    record = rfrules.assess({"transmitters": [RADIO | {"frequency": "200-900 MHz"}]}, "tiny@1", rules=tmp_path)
    assert "10 m < 14.99 m" in " ".join(record.explain().split())
    assert rfrules.verify(record).verified


@pytest.mark.parametrize("edge", ["lower-row", "upper-row", "lower-value"])
def test_a_point_has_its_own_row_whatever_the_shared_edges_say(tmp_path, run, edge):
    rows = "[[0.1, 1, 2], [1, 1, 2.2], [1, 2, 2.1], [2, 2, 2.3]]"
    table = f"{{cite: T, by: f, units: {{f: GHz}}, shared_edge: {edge}, columns: {{ERP_limit: W}}, rows: {rows}}}"
    body = f"tables:\n  t: {table}\n" + LOW_POWER.replace("test", "applies: 0.1*GHz <= f <= 2*GHz, test")
    limits = [
        check(result(tmp_path, body, frequency=f"{f} MHz"), "low")["limit"]["value"] for f in (999, 1000, 1001, 2000)
    ]
    assert (limits, linted(run, tmp_path, body)["problems"]) == ([2, 2.2, 2.1, 2.3], [])


@pytest.mark.parametrize(
    ("second", "codes"),
    [
        ("verdict: compliant", ["either"]),
        ("verdict: compliant, overrides: true, if_fails: exceeds-limit", ["either"]),
        ("verdict: compliant, passes_alone: true", []),
        ("overrides: true, if_fails: exceeds-limit", []),
    ],
)
def test_lint_warns_where_either_of_two_limits_passes(tmp_path, run, second, codes):
    body = (
        f"rules:\n  a: {{cite: A, test: P <= 1*W, verdict: compliant}}\n  b: {{cite: B, test: EIRP <= 2*W, {second}}}\n"
    )
    assert [each["code"] for each in linted(run, tmp_path, body)["problems"]] == codes


@pytest.mark.parametrize("wrong", [0, 1, 2])
def test_a_jump_points_at_the_cell_that_jumps(tmp_path, run, wrong):
    rows = "".join(f"      - [{place}, {place + 1}, {20 if place == wrong else 2}]\n" for place in range(3))
    table = "tables:\n  t:\n    cite: T\n    by: f\n    units: {f: GHz}\n    shared_edge: lower-row\n"
    body = f"{table}    columns: {{ERP_limit: W}}\n    rows:\n{rows}" + LOW_POWER.replace(
        "test", "applies: f < 3*GHz, test"
    )
    write_edition(tmp_path, body)
    out = run("lint", "--rules", tmp_path)[1]
    assert (out.count("[jump]"), f"- [{wrong}, {wrong + 1}, 20]" in out, " GHz" in out) == (1, True, True)


def test_a_new_required_input_is_mentioned_once(tmp_path, run):
    header = 'format: 1\nregulation: tiny\nedition: "1"\ntitle: T\nchecked: primary\nuses: [fcc-1.1310@2020]\n'
    write_edition(tmp_path, SERVICE + "  depth: {unit: m, required: true}\n", header=header)
    out = run("test", "--rules", tmp_path)[1]
    assert (out.count("service"), out.count("depth")) == (1, 1)


def test_amending_one_choice_leaves_the_others_of_its_row(tmp_path):
    write_edition(tmp_path, SERVICE + TABLE + LOW_POWER)
    header = 'format: 1\nregulation: other\nedition: "1"\ntitle: T\nuses: [tiny@1]\n'
    write_edition(
        tmp_path, "tables:\n  by-service: {amends: true, cells: [{row: paging, is: 3500}]}\n", "other/1.yaml", header
    )
    found = (source("other@1", rules=tmp_path, **RADIO, service=each) for each in ("paging", "cellular"))
    assert [check(each, "low")["limit"]["value"] for each in found] == [3500, 1000]


@pytest.mark.parametrize(
    ("keys", "hint"),
    [
        ("test: d => 1*m", "write >="),
        ("test: distance >= 1*m", "formulas call this input d"),
        ("applies: service == toy, test: always", 'in quotes: "toy"'),
        ("test: P <= 50*dBm", "convert the decibels"),
    ],
)
def test_a_slip_of_the_keyboard_gets_its_hint(tmp_path, keys, hint):
    assert hint in problems(result, tmp_path, SERVICE + rule(keys), service="toy")[0].hint
