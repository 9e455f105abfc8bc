"""A derivation holds what a person would write, and nothing that reads as false."""

import re

import pytest

import rfrules
from support import EDITIONS, EXAMPLES, FCC, MPE, filing, write_edition

WIFI = {"name": "WiFi", "frequency": "2412-2462 MHz", "power": "20.71 dBm", "gain": "3 dBi", "distance": "10 cm"}


def flat(text):
    return " ".join(text.split())


@pytest.mark.parametrize(("name", "most"), [("ble-tag", 24), ("e-reader-fcc", 55), ("four-modules", 130)])
def test_it_is_short_and_shows_no_plumbing(name, most):
    text = rfrules.assess(filing(name)).explain()
    assert text.count("\n") <= most
    assert not re.search(r"given\(|_given|is_estimate|power_factor|\.yaml|· 1\b(?![.\d])", text)


def test_the_chain_starts_from_the_figures_as_they_were_given():
    text = flat(rfrules.assess({"transmitters": [WIFI]}, FCC).explain())
    assert "ERP = 20.71 dBm + 3 dBi − 2.15 dB = 143.2 mW" in text  # 10^2.156
    assert "= 3060 mW · (10 cm / 20 cm)^1.903 = 818.1 mW" in text


@pytest.mark.parametrize("example", sorted(path.name for path in EXAMPLES.glob("*.yaml")))
def test_nothing_reads_as_a_false_statement(example):
    record = rfrules.assess(EXAMPLES / example)
    for text in map(flat, (record.explain(), record.explain(everything=True))):
        assert not re.search(r"portable = implant|not true|true and|false or", text)
        for left, unit, sign, right in re.findall(
            r"(?<![·/+−^] )(?<![\d.e^−-])([\d.]+) (\w+) ([<≤>≥]) ([\d.]+) \2\b(?! ?[/·])", text
        ):
            a, b = float(left), float(right)
            assert {"<": a < b, "≤": a <= b, ">": a > b, "≥": a >= b}[sign], (left, unit, sign, right)


def test_every_edition_can_be_explained():
    radios = [WIFI, {"name": "HF", "frequency": "7-30 MHz", "erp": "30 W", "distance": "3 m"}]
    text = rfrules.assess({"transmitters": radios}, EDITIONS).explain()
    assert text.count("\nWiFi: ") == len(EDITIONS)


def test_an_edition_of_your_own_reads_as_well(tmp_path):
    body = """
    quantities:
      indoors: {is: d < 1*m}
      allowance: {unit: mW, is: 2*mW * d/cm}
      allowance_used: {unit: mW, is: allowance}
    rules:
      only: {title: Allowance, applies: indoors, test: P <= allowance_used, verdict: exempt}
    """
    write_edition(tmp_path, body)
    text = flat(rfrules.assess({"transmitters": [WIFI]}, "tiny@1", rules=tmp_path).explain())
    assert "allowance = 2 mW · d/cm = 2 mW · 10 = 20 mW test 117.8 mW > 20 mW" in text
    assert "applies 10 cm < 1 m" in text


def test_the_summary_shows_the_widest_margin_and_the_reason_that_matters(run):
    out = flat(run("assess", filing("four-modules-strict"))[1])
    assert "0.2193 mW 817.2 mW 35.7 dB" in out
    assert "no term for NFC" in out
    assert "Next step" not in run("assess", filing("ble-tag"))[1]
    sets = [part for each in ("frequency=7.3MHz", "eirp=1W", "distance=6ft") for part in ("--set", each)]
    assert not re.search(r'pi|"refused"', run("assess", "-e", MPE, *sets)[1])
