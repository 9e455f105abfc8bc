"""A record that was changed in the device's favour does not verify, even if the change is small."""

import json
import re

import pytest

import rfrules
from support import TINY, write_edition

DEVICE = {"transmitters": [{"frequency": "1 GHz", "distance": "5 mm", "chains": [{"power": "7 mW", "gain": "0 dBi"}]}]}
EDITION = "rules:\n  low: {test: P <= %s*mW, verdict: exempt}\n"


@pytest.fixture
def record(tmp_path):
    write_edition(tmp_path, EDITION % 20)
    return rfrules.assess(DEVICE, "tiny@1", rules=tmp_path).to_dict()


def verifies(record, rules):
    return rfrules.verify(record, rules).to_dict()["verified"]


@pytest.mark.parametrize(("share", "verified"), [(1e-7, True), (1e-5, False)])
def test_a_ratio_may_be_lower_by_no_more_than_one_part_in_a_million(record, tmp_path, share, verified):
    record["assessments"][0]["sources"][0]["ratio"] *= 1 - share
    assert verifies(record, tmp_path) is verified


@pytest.mark.parametrize(("decibels", "verified"), [(1e-7, True), (1e-5, False)])
def test_a_gain_of_0_dbi_may_be_lower_by_no_more_than_a_millionth_of_a_decibel(record, tmp_path, decibels, verified):
    record["assessments"][0]["sources"][0]["figures"]["directional_gain"]["value"] -= decibels
    assert verifies(record, tmp_path) is verified


def test_a_number_in_a_formula_may_not_be_lower_in_its_fourth_digit(record, tmp_path):
    text, changes = re.subn(r'("substituted": "[^"]*?)\b7\b', r"\g<1>6.999", json.dumps(record))
    assert changes
    assert not verifies(json.loads(text), tmp_path)


@pytest.mark.parametrize(("verdict", "is_shown"), [("evaluation-required", True), ("exempt", False)])
def test_a_record_whose_editions_are_not_at_hand_must_still_state_their_worst_verdict(run, tmp_path, verdict, is_shown):
    rules = tmp_path / "rules"
    write_edition(rules, EDITION % 20)
    write_edition(rules, EDITION % 5, "strict/1.yaml", TINY.replace("tiny", "strict"))  # 7 mW is over this limit
    record = rfrules.assess(DEVICE, ["tiny@1", "strict@1"], rules=rules).to_dict()
    (tmp_path / "record.json").write_text(json.dumps(record | {"verdict": verdict}))
    _, out, _ = run("explain", tmp_path / "record.json")
    assert bool(out) is is_shown
