import json
import marshal
import math
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given

import rfrules
import strategies
from rfrules.files.schema import schema_problems
from support import EXAMPLES, FCC, ROOT, assessed, check, source

# A calculator that shares nothing with the engine.
UNITS = {
    "": 1,
    "m": 1,
    "s": 1,
    "W": 1,
    "V": 1,
    "A": 1,
    "kg": 1,
    "ohm": 1,
    "Hz": 1,
    "percent": 0.01,
    "minute": 60,
    "mm": 1e-3,
    "cm": 1e-2,
}
UNITS |= {
    "mW": 1e-3,
    "uV": 1e-6,
    "kHz": 1e3,
    "MHz": 1e6,
    "GHz": 1e9,
    "mW/cm2": 10,
    "W/m2": 1,
    "W/kg": 1,
    "V/m": 1,
    "A/m": 1,
}
FUNCTIONS = {
    "sqrt": math.sqrt,
    "log10": math.log10,
    "floor": math.floor,
    "Max": max,
    "Min": min,
    "pi": math.pi,
    "true": True,
    "false": False,
}
FUNCTIONS["round"] = lambda x, n=0: float(Decimal(f"{x:.12g}").quantize(Decimal(10) ** -n, ROUND_HALF_UP))


def derivations(assessment):
    for result in assessment["sources"] + assessment["groups"]:
        yield from result["checks"]
        yield from result["derivations"].values()


@given(strategies.editions, strategies.devices())
def test_each_step_follows_from_the_numbers_that_it_shows(edition, device):
    steps = [step for each in derivations(assessed(edition, *device["transmitters"])) for step in each["steps"]]
    assert steps or "680106" in edition
    for step in steps:
        stated = step["value"]["value"] * UNITS[step["value"]["unit"]]
        assert eval(step["substituted"], UNITS | FUNCTIONS) == pytest.approx(stated, rel=4e-5), step


@given(strategies.editions, strategies.devices())
def test_each_record_fits_its_schema_and_gives_a_reason_for_every_check(edition, device):
    record = rfrules.assess({"transmitters": device["transmitters"][:2]}, [edition])
    data = json.loads(record.to_json())
    assert data == marshal.loads(marshal.dumps(record.to_dict()))  # which takes Python's plain types only
    assert schema_problems(data, "record") == []
    for each in derivations(data["assessments"][0]):
        assert each.get("reason", "a figure") not in ("", "lacks ")


def test_the_derivation_starts_from_the_users_figures_and_names_its_lines():
    wifi = {
        "frequency": "2412-2462 MHz",
        "distance": "10 cm",
        "power": "20.71 dBm",
        "gain": "3 dBi",
        "duty_cycle": "50 %",
    }
    found = check(source(FCC, **wifi), "sar-based")
    steps = {step["name"]: step for step in found["steps"]}
    assert found["frequency"] == {"value": 2462, "unit": "MHz"}
    assert steps["P_given"]["substituted"] == "10**(20.71/10)*mW"
    assert steps["P"]["substituted"] == "117.761*mW * 1 * 0.5 * 1"
    assert steps["ERP_20cm"]["when"] == "1.5*GHz <= f <= 6*GHz"
    for name in ("ERP_20cm", "x", "P_th", "EIRP"):
        file, line = steps[name]["location"].split(":")
        assert steps[name]["formula"] in (ROOT / "regulations" / file).read_text("utf-8").split("\n")[int(line) - 1]


def test_a_rule_that_does_not_apply_says_why_with_numbers():
    found = check(source(FCC, frequency="2450 MHz", distance="50 cm", eirp="1 W"), "sar-based")
    assert (found["status"], found["reason"]) == (
        "not-applicable",
        "0.5 cm <= d <= 40 cm does not hold (0.5 cm <= 50 cm <= 40 cm)",
    )


def test_defaults_and_options_show():
    result = assessed(
        FCC, {"frequency": "2450 MHz", "distance": "5 mm", "eirp": "1 mW"}, options={"near_field_estimate": "allowed"}
    )
    assert {"input": "duty_cycle", "value": "100 %", "sources": ["Transmitter 1"]} in result["defaults"]
    assert "The option near_field_estimate is set to allowed; the edition's default is refused." in result["warnings"]


def test_a_copy_of_a_record_is_the_callers_own():
    record = rfrules.assess(EXAMPLES / "ble-tag.yaml")
    before = record.to_json()
    record.to_dict()["assessments"][0]["sources"][0]["checks"].clear()
    assert record.to_json() == before == rfrules.assess(EXAMPLES / "ble-tag.yaml").to_json()
