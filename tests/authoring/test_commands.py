import json

import pytest
from pytest import approx

import rfrules
from rfrules.files.schema import validator
from support import D04, EDITIONS, EXAMPLES, FCC, ISED, ROOT, V06, problems, write_edition


def test_bundled_examples_reach_every_rule_and_case(run):
    code, out, _ = run("test", "--format", "json")
    assert code == 0
    assert [
        each["unreached"] for each in json.loads(out)["editions"] if each["unreached"] or not each["examples"]
    ] == []


def test_a_failure_shows_both_values_and_the_derivation_and_what_is_unreached(run, tmp_path):
    body = """
    quantities:
      limit: {cases: [{when: f < 1*GHz, is: 2*mW}, {when: otherwise, is: 3*mW}]}
    rules:
      used: {test: P <= limit, verdict: exempt}
      unused: {applies: far, test: P <= limit, verdict: exempt}
    examples:
      - {given: {frequency: 2 GHz, distance: 1 mm, power: 1 mW}, expect: {limit: 2 mW}}
    """
    write_edition(tmp_path, body)
    code, out, _ = run("test", "--rules", tmp_path)
    text = " ".join(out.split())
    assert code == 1
    assert "expected computed limit 2 mW 3 mW" in text
    assert "limit = 3 mW, since no earlier case holds [tiny/1.yaml:9]" in text
    assert "no example reaches: - limit, when f < 1*GHz (line 9) - the rule unused (line 12)" in text


@pytest.mark.parametrize("model", EDITIONS)
def test_a_copy_keeps_its_comments_and_works(run, tmp_path, model):
    assert run("new", "mine@1.10", "--from", model, "--rules", tmp_path / "new")[0] == 0
    path = tmp_path / "new" / "mine" / "1.10.yaml"
    first, *rest = path.read_text("utf-8").split("\n")
    assert json.loads((path.parent / first.split("$schema=")[1]).read_bytes())["title"] == "rfrules edition"
    assert any("# worked out" in line for line in rest)
    assert run("test", path)[0] == 0
    assert not any(
        each["default"]
        for each in json.loads(run("editions", "--rules", tmp_path / "new", "--format", "json")[1])["editions"]
        if each["edition"] == "mine@1.10"
    )


@pytest.mark.parametrize("name", [FCC, "mine@1", "../up@1", "mine"])
def test_new_replaces_nothing_and_stays_in_its_folder(run, tmp_path, name):
    run("new", "mine@1", "--from", FCC, "--rules", tmp_path)
    assert run("new", name, "--from", V06, "--rules", tmp_path)[0] == 2
    assert [path.name for path in tmp_path.rglob("*.yaml")] == ["1.yaml"]


def test_a_bundled_name_cannot_be_taken(run, tmp_path, monkeypatch):
    text = (ROOT / "regulations" / "fcc-1.1307" / "2021.yaml").read_text("utf-8")
    write_edition(tmp_path, text.replace("3060*mW", "9999*mW"), "other/name.yaml", header="")
    assert run("lint", tmp_path)[0] == 1
    monkeypatch.setenv("RFRULES_PATH", str(tmp_path))
    assert problems(rfrules.assess, EXAMPLES / "ble-tag.yaml")[0].code == "duplicate"


def test_an_edited_file_is_read_afresh(tmp_path):
    verdicts = []
    for limit in (2, 0):
        write_edition(tmp_path, f"rules:\n  only: {{test: P <= {limit}*mW, verdict: exempt}}\n")
        verdicts.append(rfrules.assess(EXAMPLES / "ble-tag.yaml", ["tiny@1"], rules=[tmp_path]).verdict)
    assert verdicts == ["exempt", "evaluation-required"]


@pytest.mark.parametrize("name", ["edition", "device", "record"])
def test_every_field_of_a_schema_is_described(name):
    def fields(node):
        if isinstance(node, dict):
            yield from node.get("properties", {}).items()
            yield from (field for child in node.values() for field in fields(child))

    validator(name).check_schema(validator(name).schema)
    assert [key for key, field in fields(validator(name).schema) if not field.get("description")] == []


def test_show_prints_formulas_tables_readings_and_what_is_unconfirmed(run):
    own = run("show", "fcc-1.1307@2021")[1]
    assert own.index("1 mW exemption") < own.index("MPE calculation") < own.index("2040")
    assert own.count("\n") < 200
    assert "is_estimate" not in own
    text = " ".join(run("show", D04, "--all")[1].split())
    assert "−log10(60 mW / (ERP_20cm · √(f/GHz)))" in text
    assert "1.34 30 824 / f 2.19 / f 180 / f^2" in text
    assert "At an edge shared by two rows, the lower value holds." in text
    assert "2.5 · P_th_body" in text.split("What is unconfirmed")[1]


def diff(run, *arguments):
    code, out, _ = run("diff", *arguments, "--format", "json")
    assert code == 0
    return json.loads(out)


def test_issue_5_against_issue_6(run):
    found = diff(run, ISED, "ised-rss-102@6", "--devices", EXAMPLES)
    assert {
        "section": "quantities",
        "name": "P_table",
        "part": "cell at 2450 MHz, 5 mm",
        "old": "4",
        "new": "3",
    } in found["changes"]
    assert str(EXAMPLES / "e-reader-ised.yaml") in [each["device"] for each in found["devices"]]
    most = {
        way: max(e["most_db"] for e in found["effects"] if e["direction"] == way)
        for way in ("stricter", "more lenient")
    }
    assert most == approx({"stricter": 2.6374, "more lenient": 3.6027}, abs=1e-3)  # 290/158 and 298/130


def test_editions_of_different_structure_are_compared_by_their_verdicts(run):
    found = diff(run, V06, D04)["effects"]
    (at_6_ghz,) = [
        e for e in found if not e["setting"] and e["direction"] == "stricter" and e["frequency"][1]["value"] == 6000
    ]
    assert [each["value"] for each in at_6_ghz["powers"]] == approx([6.5, 1.339], rel=1e-3)  # 6 mW after rounding; Pth


def test_a_change_at_a_single_edge_shows_and_no_change_shows_nothing(run, tmp_path):
    run("new", "mine@1", "--from", FCC, "--rules", tmp_path)
    found = diff(run, FCC, "mine@1", "--rules", tmp_path)
    assert found["changes"] == found["effects"] == []
    path = tmp_path / "mine" / "1.yaml"
    path.write_text(path.read_text("utf-8").replace("- 0.5*cm <= d", "- 0.5*cm < d"), "utf-8")
    assert "300–6000 MHz, exactly 5 mm" in run("diff", FCC, "mine@1", "--rules", tmp_path)[1]
