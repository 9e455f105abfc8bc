import json
import os
import subprocess
import sys

import pytest

import rfrules
from support import D04, EDITIONS, EXAMPLES, V06


@pytest.mark.parametrize(
    ("name", "code", "verdict"),
    [("ble-tag", 0, "EXEMPT"), ("telematics", 0, "COMPLIANT"), ("four-modules-strict", 1, "EVALUATION-REQUIRED")],
)
@pytest.mark.parametrize("command", ["assess", "explain"])
def test_the_verdict_leads_and_gives_the_exit_code(run, command, name, code, verdict):
    got, out, err = run(command, EXAMPLES / f"{name}.yaml")
    assert (got, out.split(":")[0], err) == (code, verdict, "")
    assert max(map(len, out.split("\n"))) <= 80


def test_json_is_the_record(run, tmp_path):
    path = EXAMPLES / "e-reader-fcc.yaml"
    assert run("assess", path, "--format", "json")[1] == rfrules.assess(path).to_json()
    assert run("assess", path, "-o", tmp_path / "record.json")[:2] == (0, "")
    assert (tmp_path / "record.json").read_text() == rfrules.assess(path).to_json()


def test_several_editions_stand_side_by_side(run):
    _, out, _ = run("assess", EXAMPLES / "e-reader-fcc.yaml", "-e", V06, "-e", D04)
    assert ["WiFi", "exempt", "evaluation-required"] in [line.split() for line in out.split("\n")]
    assert max(map(len, out.split("\n"))) <= 80


def test_explain_shows_each_formula_as_written_and_with_its_numbers(run):
    text = " ".join(run("explain", EXAMPLES / "four-modules.yaml")[1].split())
    assert "B WiFi 2.4: exempt by the SAR-based exemption, §1.1307(b)(3)(i)(B); worst at 2462 MHz" in text
    assert "= −log10(60 mW / (ERP_20cm · √(f/GHz)))" in text
    assert "= −log10(60 mW / (3060 mW · √2.462)) = 1.903" in text
    assert "= 3060 mW · (10 cm / 20 cm)^1.903 = 818.1 mW" in text
    assert "max(117.8 mW, 143.2 mW) ≤ 818.1 mW passes, 17.5 % of the limit" in text


def test_bad_input_shows_its_place_and_a_suggestion(run, tmp_path):
    (tmp_path / "d.yaml").write_text("distanse: 5 mm\ntransmitters: [{frequency: 1 GHz, power: 1 mW, distance: 1 m}]\n")
    assert run("assess", tmp_path / "d.yaml") == (
        2,
        "",
        f"{tmp_path / 'd.yaml'}:1:1: error[unknown-key]: unknown key 'distanse'\n"
        "    1 | distanse: 5 mm\n      | ^^^^^^^^\n      = did you mean 'distance'?\n",
    )


def test_the_output_never_replaces_the_input(run, tmp_path):
    (tmp_path / "d.json").write_text(
        text := json.dumps({"transmitters": [{"frequency": "1 GHz", "eirp": "1 mW", "distance": "1 m"}]})
    )
    assert run("assess", tmp_path / "d.json", "-o", tmp_path / "d.json")[0] == 2
    assert (tmp_path / "d.json").read_text() == text


@pytest.mark.parametrize("command", ["assess", "explain"])
def test_names_cannot_steer_a_terminal_and_ascii_is_enough(tmp_path, command):
    device = {
        "name": "\x1b[2J天线",
        "transmitters": [{"name": "a\nb\u202e", "frequency": "1 GHz", "eirp": "1 W", "distance": "1 m"}],
    }
    (tmp_path / "d.json").write_text(json.dumps(device))
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    out = subprocess.run(
        [sys.executable, "-m", "rfrules", command, tmp_path / "d.json"],
        env=environment,
        capture_output=True,
        check=True,
    ).stdout
    assert rb"\x1b[2J\u5929\u7ebf" in out
    assert rb"a\nb\u202e" in out
    assert b"Sec. 1.1307" in out
    assert max(map(len, out.split(b"\n"))) <= 80


def test_editions_lists_them_all_and_marks_the_defaults(run):
    listed = json.loads(run("editions", "--format", "json")[1])["editions"]
    assert [each["edition"] for each in listed] == EDITIONS
    assert [each["edition"] for each in listed if each["default"]] == [D04, "ised-rss-102@6"]
    assert f"{D04}  (default)" in run("editions")[1]
