import json

import pytest

from support import DATA, ROOT, write_edition

BAD = DATA / "bad-rules"


@pytest.mark.parametrize("path", sorted(BAD.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_bad_rule_file_gives_its_pinned_messages(run, monkeypatch, path):
    monkeypatch.chdir(BAD)
    assert run("lint", path.name)[:2] == (1, path.with_suffix(".txt").read_text("utf-8"))


def test_the_bundled_editions_are_clean(run):
    code, out, _ = run("lint", ROOT / "regulations", "--format", "json")
    assert (code, json.loads(out)["problems"]) == (0, [])


def codes(run, folder):
    return [problem["code"] for problem in json.loads(run("lint", folder, "--format", "json")[1])["problems"]]


@pytest.mark.parametrize(("applies", "found"), [("f < 1*GHz", []), ("f <= 1*GHz", ["gap"])])
def test_a_gap_counts_only_where_a_rule_uses_the_quantity(run, tmp_path, applies, found):
    body = f"""
    quantities:
      limit: {{cite: a, cases: [{{when: f < 1*GHz, is: 1*mW}}, {{when: f > 2*GHz, is: 1*mW}}]}}
    rules:
      only: {{cite: a, applies: {applies}, test: P <= limit, verdict: exempt}}
    """
    write_edition(tmp_path, body)
    assert codes(run, tmp_path) == found


def test_gaps_among_choices_derived_values_and_sums(run, tmp_path):
    body = """
    quantities:
      by_choice: {cite: a, cases: [{when: reflection == "none", is: 1}, {when: reflection == "full", is: 1}]}
      by_derived: {cite: a, cases: [{when: d < wavelength, is: 1*mW}, {when: d > wavelength, is: 1*mW}]}
      by_sum: {cite: a, cases: [{when: sum(P) < 7*mW, is: 1*W}, {when: sum(P) > 7*mW, is: 1*W}]}
    rules:
      first: {cite: a, test: P <= by_choice * mW, verdict: exempt}
      second: {cite: a, test: P <= by_derived, verdict: exempt}
    group_rules:
      third: {cite: a, test: sum(P) <= by_sum, verdict: exempt}
    """
    write_edition(tmp_path, body)
    out = run("lint", tmp_path)[1]
    assert codes(run, tmp_path) == ["gap"] * 3
    assert "reflection = ground" in out
    assert "sum(P) = 7 mW" in out


@pytest.mark.parametrize(("meant", "found"), [("false", ["jump"]), ("true", [])])
def test_a_jump_warns_unless_it_is_meant(run, tmp_path, meant, found):
    body = f"""
    quantities:
      limit: {{cite: a, steps_meant: {meant}, cases: [{{when: f < 1*GHz, is: 3*mW}}, {{when: otherwise, is: 30*mW}}]}}
    rules:
      only: {{cite: a, test: P <= limit, verdict: exempt}}
    """
    write_edition(tmp_path, body)
    assert (codes(run, tmp_path), run("lint", tmp_path)[0]) == (found, 0)
