"""`solve` finds edges that are formulas, values between two refusals, and the rule that binds."""

import math

import numpy as np
import pytest
from pytest import approx

import rfrules
from support import D04, EXAMPLES, V06, write_edition


def solved(device, name, edition, **more):
    return rfrules.solve(device, name, editions=edition, **more).to_dict()["solutions"][0]


@pytest.mark.parametrize(
    "rules",
    [
        # 300 mW pass from 150 mm to the wavelength, 428 mm, and again from 600 mm.
        "near: {applies: [d < wavelength], test: P <= 2*mW * d/mm, verdict: exempt}, "
        "far: {applies: [d >= wavelength], test: P <= 0.5*mW * d/mm, verdict: exempt}",
        # One rule passes up to 500 mm, and the other from 600 mm.
        "near: {test: 'P <= 150*mW * m/Max(d, 1*mm)', verdict: exempt}, "
        "far: {test: P <= 0.5*mW * d/mm, verdict: exempt}",
    ],
)
def test_a_range_that_fails_between_two_that_pass_is_found(tmp_path, rules):
    write_edition(tmp_path, f"rules: {{{rules}}}")
    device = {"transmitters": [{"frequency": "700 MHz", "power": "300 mW", "distance": "5 mm"}]}
    found = solved(device, "distance", "tiny@1", rules=tmp_path)
    assert (found["value"]["value"], len(found["also_passes"])) == (approx(600), 1)


def test_the_gain_of_a_dish_is_found_between_the_gains_that_are_refused():
    """An efficiency of 1 is a gain of (π · D/λ)². The near field then has 0.9 mW/cm²."""
    dish = {"frequency": "14.25 GHz", "power": "4 W", "gain": "45.9 dBi", "diameter": "1.5 m", "distance": "10 m"}
    found = solved({"transmitters": [dish]}, "gain", "fcc-oet-65@97-01")
    assert found["value"]["value"] == approx(20 * math.log10(math.pi * 1.5 * 14.25 / 0.299792458), abs=1e-3)
    assert "refuses it as impossible" in found["notes"][-1]


def test_the_override_that_binds_is_named(tmp_path):
    body = """
    rules:
      whole-body: {test: P <= 1000*mW, verdict: compliant, overrides: true, if_fails: exceeds-limit}
      local: {test: P <= 101*mW, overrides: true, if_fails: exceeds-limit}
    """
    write_edition(tmp_path, body)
    device = {"transmitters": [{"frequency": "900 MHz", "power": "200 mW", "distance": "1 m"}]}
    found = solved(device, "power", "tiny@1", rules=tmp_path)
    assert (found["value"]["value"], found["rule"]) == (approx(101), "local")


def test_the_power_of_a_band_under_a_rounded_threshold():
    megahertz = np.linspace(824, 849, 100_001)
    least = (np.floor(150 / np.sqrt(megahertz / 1000) + 0.5) + 30 * megahertz / 150).min()
    device = {"transmitters": [{"frequency": "824-849 MHz", "power": "23 dBm", "distance": "80 mm"}]}
    assert solved(device, "power", V06)["value"]["value"] == approx(round(least) + 0.5, abs=1e-3)


@pytest.mark.parametrize("name", ["distance", "power"])
@pytest.mark.parametrize(("example", "edition"), [("telematics", D04), ("access-point", D04), ("e-reader-fcc", V06)])
def test_many_values_at_once_come_out_as_each_alone_does(monkeypatch, example, edition, name):
    from rfrules.solving import search, sweep

    compared = []

    def scanned(trials, values, original=search._scanned):
        for value, finding in list(zip(values, trials.swept(values), strict=True))[::7]:
            compared.append(finding in (sweep.Finding.UNSURE, trials.run(value).finding))
        return original(trials, values)

    monkeypatch.setattr(search, "_scanned", scanned)
    rfrules.solve(EXAMPLES / f"{example}.yaml", name, editions=edition)
    assert compared
    assert all(compared)
