import json

import pytest

from support import D04, DATA


@pytest.mark.parametrize("suffix", ["yaml", "json", "csv", "tsv", "xlsx"])
def test_a_starter_can_be_assessed_and_is_never_overwritten(run, tmp_path, suffix):
    path = tmp_path / f"device.{suffix}"
    assert run("init", path)[0] == 0
    before = path.read_bytes()
    assert run("assess", path)[1].startswith("EXEMPT")
    assert (run("init", path)[0], path.read_bytes()) == (2, before)


@pytest.mark.parametrize("suffix", ["yaml", "json"])
def test_a_converted_table_gives_the_same_assessment(run, tmp_path, suffix):
    table, path = DATA / "tables" / "european-export.csv", tmp_path / f"device.{suffix}"
    assert run("init", path, "--from", table, "-e", D04)[0] == 0
    first, second = (json.loads(run("assess", *own, "--format", "json")[1]) for own in ([path], [table, "-e", D04]))
    assert first["assessments"] == second["assessments"]


def test_a_quick_question_needs_no_file(run):
    settings = [
        part for each in ("frequency=2480MHz", "power=3dBm", "gain=0dBi", "distance=5mm") for part in ("--set", each)
    ]
    code, out, _ = run("assess", *settings)
    assert (code, "2.717 mW" in out) == (0, True)
    assert "--set gian=1dBi: error[unknown-key]" in run("assess", *settings, "--set", "gian=1dBi")[2]
    assert run("assess")[0] == run("assess", "--set", "power")[0] == 2
