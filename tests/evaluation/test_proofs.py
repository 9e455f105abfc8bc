"""A band passes only if it is proved or bounded, and lint proves what it can."""

import numpy as np
import pytest
from pytest import approx

import rfrules
from rfrules.api import authoring
from rfrules.units import precision
from support import EDITIONS, V06, assessed, source, write_edition

NOTCH = "20*mW * f/(2400*MHz) * (1 - 0.9 * exp(-((f - 2417*MHz) / (1*MHz))**2))"
BAND = {"frequency": "2402-2480 MHz", "distance": "5 mm"}


def with_limit(folder, limit):
    quantity = f'quantities:\n  P_limit: {{unit: mW, is: "{limit}"}}\n'
    write_edition(folder, quantity + "rules:\n  low: {test: P <= P_limit, verdict: exempt}\n")
    return folder


@pytest.mark.parametrize(
    ("limit", "least"),
    [
        (NOTCH, 2.01417),  # 20 · 2417/2400 · 0.1
        ("20*mW * Min(1, 0.1 + Abs(f/MHz - 2466) / 0.3)", 2),
        ("20*mW - 18*mW / (1 + (f/MHz - 2411)**2 * 50)", 2),
        ("20*mW * (1 - 0.9 * exp(-(f/MHz - 2410)**2) - 0.5 * exp(-(f/MHz - 2441)**2))", 2),
    ],
)
def test_a_narrow_notch_is_found(tmp_path, limit, least):
    rules = with_limit(tmp_path, limit)
    result = source("tiny@1", rules=rules, **BAND, power="10 mW")
    assert (result["verdict"], result["ratio"]) == ("evaluation-required", approx(10 / least, rel=1e-4))
    columns = {"frequency": BAND["frequency"], "distance": "5 mm", "power (mW)": [10, 1.9]}
    assert list(rfrules.screen(columns, "tiny@1", rules=rules)["verdict"]) == ["evaluation-required", "exempt"]


def test_a_band_that_cannot_be_bounded_does_not_pass(tmp_path):
    saw = "20*mW + (f/kHz - floor(f/kHz)) * mW"  # 78,000 teeth
    found = assessed("tiny@1", BAND | {"power": "1 mW"}, rules=with_limit(tmp_path, saw))
    assert found["verdict"] == "evaluation-required"
    assert "could not be bounded" in found["warnings"][0]


def test_the_ripple_of_a_rounded_threshold_is_searched():
    # Step b) on a grid of 130 Hz: round(150/√f) + 15 mm · f/150.
    megahertz = np.linspace(699, 960, 2_000_001)
    least = (np.floor(150 / np.sqrt(megahertz / 1000) + 0.5) + megahertz / 10).min()
    result = source(V06, frequency="699-960 MHz", distance="65 mm", power="20 dBm")
    assert result["figures"]["threshold_power"]["value"] == approx(least, abs=1e-3)


def test_lint_finds_a_gap_that_needs_six_inputs_at_once(tmp_path):
    body = """
    quantities:
      rare:
        cite: A
        is: 900*MHz < f < 901*MHz and 31*mm < d < 32*mm and 7*mW < P < 7.1*mW and body_part == "limb"
          and exposure == "occupational"
      P_limit:
        cite: A
        unit: mW
        cases:
          - {when: not rare, is: 20*mW}
          - {when: rare and reflection != "full", is: 21*mW}
    rules:
      low: {cite: A, test: P <= P_limit, verdict: exempt}
    """
    write_edition(tmp_path, body)
    linted = authoring.lint(rules=[str(tmp_path)])
    assert [each.code for each in linted.problems if each.severity == "error"] == ["gap"]
    assert linted.proofs["tiny@1"].unproved == ["P_limit"]


def test_the_bundled_editions_are_proved():
    assert [each.unproved for each in authoring.lint(EDITIONS).proofs.values()] == [[]] * len(EDITIONS)


def test_arrays_are_snapped_as_single_values_are():
    random = np.random.default_rng(0)
    values = random.integers(10**12, 10**13, 20_000) * 10.0 ** random.integers(-40, 20, 20_000)
    values = np.concatenate([values, -values, [0, 1, 9.9999999999995, 0.99999999999949]])
    assert precision._snap_all(values).tolist() == [precision.snap(each) for each in values]


def test_lint_does_not_trust_a_guard_that_may_lack_an_input(tmp_path):
    """Without a gain there is no EIRP, so `covered` rules nothing out, and the next condition meets the gap."""
    body = """
    quantities:
      rare: {cite: A, is: 2417*MHz < f < 2418*MHz and 31*mm < d < 32*mm and 7*mW < P < 7.1*mW}
      covered: {cite: A, first_of: [{when: EIRP > 1*W, is: "false"}, {when: otherwise, is: not rare}]}
      L: {cite: A, unit: mW, cases: [{when: not rare, is: 20*mW}]}
    rules:
      a: {cite: A, applies: [covered, L > 1*mW], test: P <= L, verdict: exempt}
    """
    write_edition(tmp_path, body)
    assert authoring.lint(rules=[str(tmp_path)]).proofs["tiny@1"].unproved == ["L"]
