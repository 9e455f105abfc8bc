import json
import re

import pytest

import rfrules
from rfrules.editions.catalogue import open_catalogue
from rfrules.record import verify as verifying
from support import DATA, EXAMPLES, FCC, write_edition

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
    assert f"{json.loads(path.read_bytes())['verdict'].upper()}: " in run("explain", path)[1]


def test_every_single_number_and_word_is_noticed(record, monkeypatch):
    assessed = rfrules.assess(record["device"])._assessed
    fresh = verifying.record_of(assessed)  # the input is left alone, so one recomputation serves all the changes
    monkeypatch.setattr(verifying, "prepare", lambda *_: assessed.job)
    monkeypatch.setattr(verifying, "assess_job", lambda _: assessed)
    monkeypatch.setattr(verifying, "record_of", lambda _: fresh)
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
        elif isinstance(value, str) and path[:1] == ("assessments",) and key not in ("location", "edition", "digest"):
            node[key] = f"{value} 2"
        else:
            continue
        assert verifying.verify(record, "r", catalogue).differences, (path, key)
        node[key], changes = value, changes + 1
    assert changes > 1500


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


def test_only_the_engines_wording_may_differ_and_only_between_versions(verify):
    device = {"transmitters": [{"frequency": "2 GHz", "distance": "5 mm", "power": "3 mW", "gain": "1 dB"}]}
    record = rfrules.assess(device, FCC).to_dict()
    for node, key, value, _ in list(leaves(record["assessments"])):
        if isinstance(value, float):
            node[key] = value * (1 + 1e-11)
        elif key == "location":
            node[key] = "elsewhere"
    assert verify(record, "utf-16")[0] == 0
    record["assessments"][0] |= {"warnings": ["reworded"], "later": 1}
    record["assessments"][0]["sources"][0]["checks"][0]["reason"] = "reworded"
    assert verify(record)[0] == 1
    record["tool"]["version"] = "0.0.1"
    code, out, _ = verify(record)
    assert (code, out.startswith(f"VERIFIED under {FCC}")) == (0, True)
    assert all(what in out.split("Not compared")[1] for what in ("warnings in the engine", "reasons", "key later"))


EDITS = {
    "warnings left out": lambda own: own["warnings"].clear(),
    "warning reworded": lambda own: own.update(warnings=["All is well."] * len(own["warnings"])),
    "no such key": lambda own: own.pop("unconfirmed"),
    "readings": lambda own: own["readings"].clear(),
    "statement": lambda own: own["statements"].append("Safe at any distance."),
    "next step": lambda own: own["sources"][0].update(next_step="Nothing."),
    "clause": lambda own: own["sources"][0]["checks"][1].update(cite="RSS-102 Issue 5, 2.5.1 (c)"),
    "formula": lambda own: own["sources"][0]["checks"][1]["steps"][-1].update(formula="6060 mW"),
    "mark": lambda own: [step.pop("unconfirmed", None) for step in own["sources"][0]["checks"][1]["steps"]],
}


@pytest.mark.parametrize("version", [rfrules.__version__, "0.1.0"])
@pytest.mark.parametrize("edit", EDITS)
def test_what_comes_from_the_edition_must_match_in_any_version(record, edit, version):
    record["tool"]["version"] = version
    assert rfrules.verify(record).verified
    EDITS[edit](record["assessments"][0])
    assert not rfrules.verify(record).verified


@pytest.mark.parametrize("output", ["e.txt", "e.html", "e.pdf", "e.json"])
def test_an_edited_record_is_never_shown(run, tmp_path, record, output):
    record["assessments"][0]["sources"][0]["ratio"] = 0.01
    (tmp_path / "r.json").write_text(json.dumps(record))
    code, _, err = run("explain", tmp_path / "r.json", "-o", tmp_path / output)
    assert (code, "ratio" in err, (tmp_path / output).exists()) == (1, True, False)
    with pytest.raises(rfrules.InputError, match="not shown"):
        rfrules.Record(record).report("html")


def test_an_edition_that_is_not_at_hand_is_marked_and_excuses_no_other(tmp_path):
    write_edition(tmp_path, "inputs:\n  depth: {unit: m}\nrules:\n  only: {test: depth <= 7*m, verdict: exempt}\n")
    record = rfrules.assess(EXAMPLES / "smart-key.yaml", ["tiny@1", FCC], rules=tmp_path, settings={"depth": "1 m"})
    assert rfrules.verify(record).verified
    stored = record.to_dict()
    del stored["own_editions"]  # as an earlier version wrote it
    assert rfrules.Record(stored).explain().startswith("UNVERIFIED")
    stored["assessments"][1]["sources"][0]["ratio"] = 0.5
    with pytest.raises(rfrules.InputError, match="not shown"):
        rfrules.Record(stored).explain()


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
    assert run("explain", path)[0] == 1


def test_a_default_edition_cannot_be_left_out():
    device = {"transmitters": [{"frequency": "2440 MHz", "distance": "5 mm", "power": "2 mW", "gain": "3.5 dBi"}]}
    record = rfrules.assess(device).to_dict()
    assert rfrules.verify(record).verified
    del record["assessments"][1]
    assert not rfrules.verify(record | {"verdict": "exempt"}).verified


def test_an_earlier_record_that_repeats_the_steps_of_chains_and_pairs_still_verifies():
    assert rfrules.verify(DATA / "own-rules-record.json", rules=DATA / "own-rules").verified


def test_each_step_of_an_item_is_listed_once_and_under_its_own_item():
    device = json.loads((DATA / "own-rules-record.json").read_bytes())["device"]
    (check,) = rfrules.assess(device, "shares@1", rules=DATA / "own-rules").to_dict()["assessments"][0]["sources"][0][
        "checks"
    ]
    powers = [(step["item"], step["value"]["value"]) for step in check["steps"] if step["name"] == "P_i"]
    assert powers == [("chains 1", 2), ("chains 2", 3)]


def test_a_notice_of_a_correction_must_be_one_that_a_release_gave():
    stored = rfrules.assess(EXAMPLES / "smart-key.yaml", "fcc-kdb-447498-d01@v06#8dc5ef0136fc").to_dict()
    (assessment,) = stored["assessments"]
    assert assessment["notices"][0]["code"] == "correction-exists"
    assert rfrules.verify(stored).verified
    assessment["notices"][0]["message"] = assessment["warnings"][0] = assessment["warnings"][0] + " It is safe to eat."
    assert not rfrules.verify(stored).verified


def test_a_warning_about_an_edition_that_is_not_at_hand_is_neither_compared_nor_shown(record):
    sentence = "On 2020-01-01, mine@1 was also accepted."
    record["assessments"][0]["warnings"].append(sentence)
    record["assessments"][0]["notices"].append(
        {"code": "also-accepted", "subjects": [], "message": sentence, "hint": ""}
    )
    assert "editions that are not at hand" in rfrules.verify(record).not_compared[-1]
    assert "mine@1" not in rfrules.Record(record).explain()


@pytest.mark.parametrize(
    "change",
    [{"reading": {"columns": []}}, {"reading": []}, {"tool": {"name": "rfrules", "version": "1, FCC approved"}}],
)
def test_an_ill_formed_part_of_a_record_is_refused(change):
    record = rfrules.assess(EXAMPLES / "ble-tag.yaml").to_dict() | change
    with pytest.raises(rfrules.InputError, match="use the file as rfrules wrote it"):
        rfrules.verify(record)


def test_words_that_cannot_be_recomputed_are_shown_as_not_verified():
    record = rfrules.assess(EXAMPLES / "ble-tag.yaml").to_dict()
    assert "except for" not in rfrules.Record(record).explain()
    record["notes"].append("SAR testing is waived.")
    assert "verified, except for its notes" in rfrules.Record(record).explain()
