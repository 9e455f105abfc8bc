import json
from math import log10, pi, sqrt

import pytest
from hypothesis import given, settings
from pytest import approx

import rfrules
import strategies
from rfrules import Verdict
from support import D04, EXAMPLES, FCC, ISED, MPE, V06, source, write_edition

LINK = {"name": "A", "frequency": "2450 MHz", "distance": "20 cm", "power": "10 W", "gain": "0 dBi"}
AT_20_CM = 1600 * pi  # the EIRP in mW that gives 1 mW/cm²


def solve(edition, name, *transmitters, goal="compliant", rules=(), **device):
    found = rfrules.solve({"transmitters": transmitters, **device}, name, goal=goal, editions=edition, rules=rules)
    return found.to_dict()["solutions"]


@pytest.mark.parametrize(
    ("name", "value", "unit"),
    [
        ("distance", 10 * sqrt(1e4 / (4 * pi)), "mm"),
        ("power", AT_20_CM, "mW"),
        ("gain", 10 * log10(AT_20_CM / 1e4), "dBi"),
        ("duty_cycle", AT_20_CM / 100, "%"),
        ("cable_loss", 10 * log10(1e4 / AT_20_CM), "dB"),
    ],
)
def test_each_input_against_the_far_field_formula(name, value, unit):
    (found,) = solve(MPE, name, LINK)
    assert (found["value"], found["rule"]) == ({"value": approx(value, rel=5e-5), "unit": unit}, "far-field")
    assert source(MPE, **LINK | {name: "{value} {unit}".format(**found["value"])})["verdict"] == "compliant"


def test_a_group_binds_before_its_sources():
    pair = [LINK | {"power": "4 W"}, LINK | {"name": "B", "power": "2 W"}]
    (distance,) = solve(MPE, "distance", *pair)
    assert (distance["source"], distance["binds"], distance["rule"]) == (None, "Group 1", "sum-of-exposures")
    assert distance["value"]["value"] == approx(10 * sqrt(6000 / (4 * pi)), rel=1e-5)
    assert [each["value"]["value"] for each in solve(MPE, "power", *pair)] == approx(
        [AT_20_CM - 2000, AT_20_CM - 4000], rel=1e-5
    )


def test_a_range_that_passes_below_the_answer_is_listed_and_the_class_is_rederived():
    # Step c) excludes 300 mW at 50 MHz below 200 mm, as rounded. A far source then passes only from λ/2π.
    (found,) = solve(
        V06,
        "distance",
        {"frequency": "50 MHz", "distance": "5 mm", "power": "300 mW", "gain": "0 dBi", "class": "portable"},
    )
    assert found["value"]["value"] == approx(299792.458 / 50 / (2 * pi), rel=1e-5)
    assert [[end["value"] for end in ends] for ends in found["also_passes"]] == [[0, 199.499]]
    assert "class portable contradicts this distance" in found["notes"][0]


def test_a_narrow_range_that_fails_beside_a_rounded_edge_is_found():
    # At 100 MHz, step a) allows 476 mW at 50 mm, but step b) not before 474 + 3·100/150 at 53 mm.
    (found,) = solve(
        V06,
        "distance",
        {"frequency": "100 MHz", "distance": "5 mm", "eirp": "476 mW"},
        options={"near_field_estimate": "allowed"},
    )
    assert (found["value"]["value"], [end["value"] for end in found["also_passes"][0]]) == (52.5, [49.5, 50.4999])


def test_the_goal_and_the_kind_of_power():
    radar = {"frequency": "10 GHz", "distance": "1 m", "eirp": "1 kW"}
    exempt, compliant = (solve(ISED, "power", radar, goal=goal)[0] for goal in ("exempt", "compliant"))
    assert (exempt["input"], exempt["value"]["value"], compliant["value"]["value"]) == (
        "eirp",
        5000,
        approx(4e4 * pi, rel=1e-5),
    )


def test_a_measurement_does_not_hold_for_more_power():
    (found,) = solve(D04, "power", LINK | {"distance": "5 mm", "power": "100 mW", "measured_sar": "0.5 W/kg"})
    assert found["value"]["value"] == 100


def test_an_input_of_an_invented_regulation(tmp_path):
    write_edition(
        tmp_path,
        "inputs:\n  depth: {unit: m, minimum: 0 m}\nrules:\n  deep: {test: P <= 1*W * depth/m, verdict: exempt}\n",
    )
    (found,) = solve("tiny@1", "depth", LINK, rules=tmp_path, depth="1 m")
    assert (found["result"], found["value"]) == ("least", {"value": 10, "unit": "m"})


def test_the_modes_of_a_radio_together_and_an_input_that_is_not_given(run, tmp_path):
    (tmp_path / "t.csv").write_text("Mode,Frequency (MHz),Power (W),Gain (dBi)\nA,2412,10,0\nA,2462,10,0\n")
    flags = ["solve", tmp_path / "t.csv", "-e", MPE, "--for"]
    assert "A       power at most 5.026 W" in run(*flags, "power", "--source", "A", "--set", "distance=20cm")[1]
    assert "distance at least 282.1 mm" in run(*flags, "distance")[1]


def test_more_gain_is_safer_where_the_radiated_power_is_given():
    # The conducted power is 10^0.3 mW over the gain, and Pth is 2.7438 mW.
    (found,) = solve(D04, "gain", {"frequency": "2450 MHz", "distance": "5 mm", "eirp": "3 dBm", "gain": "0 dBi"})
    assert (found["result"], found["value"]["value"]) == ("least", approx(3 - 10 * log10(2.7438), abs=2e-4))


@pytest.mark.parametrize("name", ["power", "gain", "duty_cycle", "distance", "tune_up", "cable_loss", "frequency"])
def test_a_failed_measurement_is_never_left_out(name):
    (found,) = solve(D04, name, LINK | {"power": "1 W", "duty_cycle": "50 %", "measured_density": "1.5 mW/cm2"})
    assert (found["result"], found["also_passes"], "measure again" in found["notes"][-1]) == ("none", [], True)


@pytest.mark.parametrize(("name", "value"), [("power", 1000), ("gain", 0), ("duty_cycle", 50), ("distance", 200)])
def test_a_passed_measurement_vouches_for_no_more_than_was_measured(name, value):
    (found,) = solve(D04, name, LINK | {"power": "1 W", "duty_cycle": "50 %", "measured_density": "0.9 mW/cm2"})
    assert (found["value"]["value"], found["also_passes"]) == (approx(value), [])


def test_a_measurement_at_an_unknown_gain_vouches_for_none():
    (found,) = solve(
        MPE, "gain", {"frequency": "2 GHz", "distance": "1 m", "power": "1 W", "measured_density": "1 W/m2"}
    )
    assert found["result"] == "none"


@pytest.mark.parametrize(("header", "name"), [("Time-averaged power", "duty_cycle"), ("Max tune-up power", "tune_up")])
def test_a_factor_that_the_power_holds_is_not_solved_for(run, tmp_path, header, name):
    (tmp_path / "t.csv").write_text(f"Frequency (MHz),{header} (dBm),Duty cycle (%),Gain (dBi)\n2450,10,10,0\n")
    code, _, err = run("solve", tmp_path / "t.csv", "-e", D04, "--for", name, "--set", "distance=5mm")
    assert (code, "already counted" in err) == (2, True)


def test_the_warnings_of_the_reader_are_shown(run):
    flags = ["--set", "frequency=2450MHz", "--set", "power=1mW", "--set", "gain=2dB", "--set", "distance=5mm"]
    assert "plain dB" in run("solve", *flags, "--for", "power")[1]


def test_no_value_passes_is_said_plainly(run):
    flags = ["--set", "frequency=125kHz", "--set", "eirp=1mW", "--set", "distance=1m", "-e", ISED]
    code, out, _ = run("solve", *flags, "--for", "distance")
    assert (code, "No value passes" in out) == (1, True)
    (found,) = json.loads(run("solve", *flags, "--for", "power", "--format", "json")[1])["solutions"]
    assert (found["result"], found["value"], found["rule"]) == ("none", None, "nerve-stimulation")


def test_the_command_line(run):
    device = EXAMPLES / "e-reader-ised.yaml"
    assert "rfrules solve" in run("assess", device, "-e", "ised-rss-102@6")[1]
    code, out, _ = run("solve", device, "-e", "ised-rss-102@6", "--for", "power", "--source", "WiFi")
    # (6 - 3·537/550) mW over 5.9 % and 1 dBi is 41.345 mW, or 16.164 dBm.
    assert (code, "power at most 16.16 dBm" in out, "unconfirmed" in out, "BLE" in out) == (
        0,
        True,
        True,
        False,
    )
    assert run("solve", device, "--for", "colour")[0] == run("solve", device, "--for", "gain", "--source", "X")[0] == 2


@settings(max_examples=15)
@given(strategies.megahertz, strategies.milliwatts, strategies.millimetres)
def test_every_distance_from_the_answer_on_passes(megahertz, milliwatts, millimetres):
    radio = {"frequency": f"{megahertz} MHz", "distance": "1 m", "eirp": f"{milliwatts} mW"}
    (found,) = solve(FCC, "distance", radio)
    beyond = (found["value"] or {"value": 1e9})["value"] + millimetres
    assert Verdict(source(FCC, **radio | {"distance": f"{beyond} mm"})["verdict"]).passes == (found["result"] != "none")


def test_a_measured_source_without_a_power_keeps_its_duty_cycle():
    (found,) = solve(
        FCC, "duty_cycle", {"frequency": "2 GHz", "distance": "5 mm", "measured_sar": "1 W/kg", "duty_cycle": "50 %"}
    )
    assert (found["result"], found["value"]["value"]) == ("greatest", 50)
