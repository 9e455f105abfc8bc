import json
import re
from types import SimpleNamespace

import pytest

import rfrules
from rfrules.editions.catalogue import open_catalogue
from rfrules.review import verify as verifying
from support import DATA, EXAMPLES

RECORDS = sorted((DATA / "records").glob("*.json"))


def leaves(node, path=()):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict | list):
            yield from leaves(value, (*path, key))
        else:
            yield node, key, value, path


@pytest.fixture
def record():
    return rfrules.assess(EXAMPLES / "e-reader-ised.yaml").to_dict()


@pytest.fixture
def verify(run, tmp_path):
    def verify(record, encoding="utf-8"):
        (tmp_path / "record.json").write_text(json.dumps(record), encoding)
        return run("verify", tmp_path / "record.json")

    return verify


@pytest.mark.parametrize("path", RECORDS, ids=lambda path: path.stem)
def test_a_stored_record_still_verifies_and_explains(run, path):
    assert run("verify", path)[0] == 0
    assert run("explain", path)[1].startswith(json.loads(path.read_bytes())["verdict"].upper())


def test_every_single_number_and_verdict_is_noticed(record, monkeypatch):
    class Once:  # the input is left alone, so one recomputation serves all the changes
        tasks, device = (), SimpleNamespace(editions=())
        record = staticmethod(rfrules.assess(EXAMPLES / "e-reader-ised.yaml").to_dict().copy)

    monkeypatch.setattr(verifying, "prepare", lambda *_: Once)
    changes, catalogue = 0, open_catalogue()
    for node, key, value, path in leaves(record):
        if isinstance(value, bool):
            node[key] = not value
        elif isinstance(value, float):
            node[key] = value * 1.00001 or 1e-9
        elif key in ("verdict", "status"):
            node[key] = "incomplete"
        elif key == "substituted" and re.search(r"(?<![\w.])\d", value):
            node[key] = re.sub(r"(?<![\w.])(?=\d)", "7", value, count=1)
        else:
            continue
        assert len(verifying.verify(record, "r", catalogue).differences) == 1, (path, key)
        node[key], changes = value, changes + 1
    assert changes > 500


def test_differences_are_named(verify, record):
    wifi = record["assessments"][0]["sources"][0]
    wifi["figures"]["eirp"]["value"] = 1.5
    del wifi["checks"][0], record["assessments"][0]["groups"][0]
    code, out, _ = verify(record)
    assert code == 1
    assert "- ised-rss-102@5, WiFi, figure eirp: recorded 1.5 mW, recomputed 3.48" in out
    assert "WiFi, check nerve-stimulation: recorded nothing" in out
    assert "Group 1: recorded nothing" in out


def test_a_failing_assessment_cannot_be_left_out(verify):
    record = rfrules.assess(EXAMPLES / "e-reader-ised.yaml", ["ised-rss-102@5", "ised-rss-102@6"]).to_dict()
    del record["assessments"][1]
    assert verify(record | {"verdict": "exempt"})[0] == 1


@pytest.mark.parametrize(
    ("old", "new"), [("5 mm", "5 cm"), ("*mW <= ", "*mW >= "), ("*mW <= ", "*W <= "), ("*mW <= ", "*mW <= 9 * ")]
)
def test_units_and_signs_in_text_are_noticed(verify, record, old, new):
    assert verify(record | {"assessments": json.loads(json.dumps(record["assessments"]).replace(old, new))})[0] == 1


def test_a_changed_input_is_noticed(verify, record):
    record["device"]["transmitters"][0]["power"] = "10 dBm"
    assert verify(record)[0] == 1


def test_wording_added_keys_and_last_digits_are_not_differences(verify, record):
    for node, key, value, _ in list(leaves(record["assessments"])):
        if isinstance(value, float):
            node[key] = value * (1 + 1e-11)
        elif key in ("reason", "next_step", "title", "location"):
            node[key] = "reworded"
    record["assessments"][0] |= {"warnings": ["reworded"], "later": 1}
    del record["assessments"][0]["sources"][0]["coverage"]
    record["tool"]["version"] = "0.0.1"
    code, out, _ = verify(record, "utf-16")
    assert (code, "not compared: coverage" in out) == (0, True)


@pytest.mark.parametrize(
    "change", [{"format": 2}, {"device": None}, {"assessments": [{}]}, {"options": 3}, {"as_of": "never"}]
)
def test_what_is_no_sound_record_is_bad_input(verify, record, change):
    assert verify(record | change)[0] == 2


def test_options_and_editions_from_the_command_line_are_in_the_record(run, tmp_path):
    run(
        "assess",
        EXAMPLES / "smart-key.yaml",
        "-e",
        "fcc-kdb-447498-d01",
        "--option",
        "rounding=none",
        "-o",
        tmp_path / "r.json",
    )
    assert run("verify", tmp_path / "r.json")[0] == 0


def test_explain_narrows_a_record(run, tmp_path, record):
    path = tmp_path / "r.json"
    path.write_text(json.dumps(record))
    assert run("explain", path)[1] == run("explain", EXAMPLES / "e-reader-ised.yaml")[1]
    figure = run("explain", path, "--source", "BLE", "--figure", "eirp")[1]
    assert ("EIRP" in figure, "P_table" in figure, "WiFi" in figure) == (True, False, False)
    rule = run("explain", path, "--rule", "sar-exemption")[1]
    assert (rule.count("P_out ≤ P_limit"), "dipole_gain" in rule) == (2, False)
    assert "did you mean 'WiFi'?" in run("explain", path, "--source", "wify")[2]
    del record["assessments"][0]["sources"][0]["checks"]
    path.write_text(json.dumps(record))
    assert run("explain", path)[0] == 2
