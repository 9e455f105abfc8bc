"""Positions, chains and pairs, in every command that takes a device."""

import json
from math import log10, pi

import pytest
from pytest import approx

import rfrules
from rfrules.files.schema import schema_problems
from support import D04, EXAMPLES, FCC, MPE, V06, assessed, check, figure, problems, source, write_edition

WIFI = {"name": "WiFi", "frequency": "2450 MHz", "power": "1 W", "gain": "0 dBi"}
MIMO = {"name": "M", "frequency": "2450 MHz", "gain": "0 dBi", "chains": [{"power": "3 W"}, {"power": "1 W"}]}
NEW = ["tablet", "access-point", "charger", "amateur-station", "earth-station"]


@pytest.mark.parametrize("name", NEW)
def test_an_example_passes_and_can_be_shown_verified_and_pinned(run, name):
    record = rfrules.assess(path := EXAMPLES / f"{name}.yaml")
    assert (record.verdict, schema_problems(record.to_dict(), "record")) == ("compliant", [])
    assert rfrules.verify(json.loads(record.to_json())).verified
    assert record.report("pdf", everything=True).startswith(b"%PDF")
    assert [run(command, path)[0] for command in ("explain", "pin")] == [0, 0]


def test_a_left_out_position_takes_the_top_level_and_then_the_default():
    own = WIFI | {"distance": {"top": "1 m"}, "duty_cycle": {"back": "50 %"}}
    back, top = assessed(MPE, own, positions=["back", "top"], distance={"back": "2 m"})["sources"]
    assert [figure(each, "power_density") for each in (back, top)] == approx([500 / (16e4 * pi), 1000 / (4e4 * pi)])


@pytest.mark.parametrize(
    ("device", "change", "said"),
    [
        ({"positions": ["a", "b"]}, {"distance": {"a": "1 m"}}, "no distance at the position 'b'"),
        ({"positions": ["a"]}, {"measured_sar": {"A": "9 W/kg"}}, "no position 'A'"),
        ({"positions": ["a"], "exposure": {"b": "general"}}, {}, "no position 'b'"),
        ({"positions": ["a", "a"]}, {}, "listed twice"),
        ({"positions": "a"}, {}, "unknown key"),
        ({}, {"measured_sar": {"a": "9 W/kg"}}, "no position 'a'"),
        ({}, {"location": ["1 mm", "2 mm"]}, "list of 3"),
        ({}, {"chains": [{"power": "1 mW"}]}, "both power and chains"),
        ({}, {"power": None, "chains": [{"gain": "1 dBi"}]}, "has no power"),
        ({}, {"power": None, "chains": [{"power": "1 mW", "gian": "9 dBi"}]}, "unknown key 'gian'"),
        ({}, {"power": None, "chains": {"power": "1 mW"}}, "takes a list"),
        ({}, {"power": None, "chains": [{"power": "1±1 dBm"}, {"power": "1±2 dBm"}]}, "holds for all"),
        ({"positions": ["a", "b"], "class": "portable"}, {}, "within 20 cm"),
    ],
)
def test_bad_input(device, change, said):
    own = {key: value for key, value in (WIFI | {"distance": "1 m"} | change).items() if value}
    assert any(said in problem.message for problem in problems(assessed, MPE, own, **device))


def test_the_summary_and_explain_go_by_position(run):
    out = run("assess", EXAMPLES / "tablet.yaml")[1]
    assert out.index("At back") < out.index("Group 1") < out.index("At top edge")
    out = run("explain", EXAMPLES / "tablet.yaml", "--position", "top edge")[1]
    assert ("top edge" in out, "left edge" in out) == (True, False)


def test_solve_takes_each_position_as_a_device_and_chains_together():
    device = {"positions": ["in", "out"], "exposure": {"in": "occupational"}, "distance": "1 m", "transmitters": [MIMO]}
    found = rfrules.solve(device, "distance", editions=MPE).to_dict()["solutions"]
    # 4 W at a directional gain of 2 reach 5 mW/cm² at 11.3 cm, where the source is close, and 1 mW/cm² at 25.2 cm.
    assert [(each["position"], each["value"]["value"]) for each in found] == [
        ("in", 200),
        ("out", approx(252.314, rel=1e-5)),
    ]
    (power,), (gain,) = (rfrules.solve(device, name, editions=MPE).to_dict()["solutions"] for name in ("power", "gain"))
    assert power["value"]["value"] == approx(4e4 * pi / 2, rel=1e-5)
    assert gain["value"]["value"] == approx(10 * log10(4e4 * pi / 8000), abs=1e-3)


def test_a_claim_is_for_its_position_or_the_least_favourable(run, tmp_path):
    claims = [{"value": "0.00796"}, {"value": "0.00199", "position": "far"}, {"value": "0.00796", "position": "far"}]
    claims = [each | {"of": "WiFi", "figure": "exposure_ratio"} for each in claims]
    claims.append({"of": "WiFi", "figure": "estimated_sar", "value": "1 W/kg"})
    device = {"positions": ["near", "far"], "distance": {"near": "1 m", "far": "2 m"}, "transmitters": [WIFI]}
    (tmp_path / "d.json").write_text(json.dumps(device | {"claims": claims}))
    found = rfrules.audit(tmp_path / "d.json", MPE).to_dict()["claims"]
    assert [each["finding"] for each in found] == ["agrees", "agrees", "differs", "not-applicable"]
    assert "position near" in found[2]["cause"]
    code, out, _ = run("audit", tmp_path / "d.json", "-e", MPE)
    assert (code, "1 of 3 claims is wrong" in out, "1 more could not" in " ".join(out.split())) == (1, True, True)


def test_bands_with_different_numbers_of_chains_are_searched_together():
    one, two = (MIMO | {"name": str(n), "frequency": "100-2000 MHz", "chains": MIMO["chains"][:n]} for n in (1, 2))
    found = assessed(MPE, one, two, WIFI | {"frequency": "1-2 GHz"}, distance="10 m")["sources"]
    assert [figure(each, "eirp") for each in found] == approx([3000, 8000, 1000])


def test_every_pair_of_many_sources_counts():
    # 0.1 W/kg each, 10 mm apart, but the last two 2 mm: 0.2^1.5 / 2.
    places = [*range(0, 240, 10), 232]
    peaks = [
        {"frequency": "2 GHz", "measured_sar": "0.1 W/kg", "location": [f"{x} mm", "0 mm", "0 mm"]} for x in places
    ]
    (group,) = assessed(V06, *peaks, distance="5 mm")["groups"]
    assert (figure(group, "splsr"), check(group, "peak-separation")["status"]) == (approx(0.2**1.5 / 2), "fail")


def test_one_sar_for_limits_of_two_masses_is_warned_of():
    def warned(*editions):
        device = {"transmitters": [{"frequency": "900 MHz", "distance": "5 mm", "measured_sar": "1 W/kg"}]}
        return "different masses" in str(rfrules.assess(device, editions).to_dict()["assessments"][0]["warnings"])

    assert (warned(D04, "en-62479@2010"), warned(D04, "ised-rss-102@6"), warned(D04)) == (True, False, False)


def test_a_small_minimum_distance_has_a_note_and_no_warning():
    result = assessed(MPE, WIFI | {"distance": "30 cm"})
    assert ("20 cm" in result["sources"][0]["derivations"]["min_distance"]["note"], result["warnings"]) == (True, [])


def test_an_amended_share_still_counts(tmp_path):
    header = f"format: 1\nregulation: tiny\nedition: 1\ntitle: t\nuses: [{FCC}]\n"
    write_edition(tmp_path, "quantities:\n  close_share: {amends: true, is: exemption_share / 2}\n", header=header)
    found = source("tiny@1", rules=tmp_path, **WIFI | {"distance": "20 cm", "class": "portable"})
    assert figure(found, "exposure_ratio") == approx(figure(found, "exemption_ratio") / 2)


def test_a_measurement_that_no_rule_looks_at_is_warned_of(tmp_path):
    write_edition(tmp_path, "rules:\n  only: {test: P <= 9*W, verdict: exempt}\n")
    result = assessed("tiny@1", WIFI | {"distance": "1 m", "measured_sar_1g": "9 W/kg"}, rules=tmp_path)
    assert "measured_sar_1g" in result["warnings"][0]
