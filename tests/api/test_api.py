import io
import json
import pickle
import re
import subprocess
import sys

import pytest

import rfrules
from support import EXAMPLES, FCC, ROOT, problems


def test_the_python_in_the_docs_runs():
    blocks = re.findall(
        r"```python\n(.*?)```", "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md")), re.DOTALL
    )
    assert blocks
    for block in blocks:
        exec(block, {})


@pytest.mark.parametrize(
    "odd", [{"editions": 5}, {"rules": [None]}, {"rules": "a\0"}, {"rules": "x" * 5000}, {"options": 3}]
)
def test_an_odd_argument_is_bad_input(odd):
    assert problems(rfrules.assess, EXAMPLES / "ble-tag.yaml", **odd)


def test_the_public_names_are_the_documented_ones():
    page = (ROOT / "docs" / "tools.md").read_text("utf-8").split("These names are the whole public API")[0]
    assert sorted(re.findall(r"^\| `(\w+)", page, re.MULTILINE)) == [
        name for name in rfrules.__all__ if name != "__version__"
    ]
    assert all(getattr(rfrules, name) for name in rfrules.__all__)


def test_each_result_is_what_the_command_prints(run):
    def command(*words):
        return json.loads(run(*words, "--format", "json")[1])

    path, pair = EXAMPLES / "ble-tag.yaml", ("ised-rss-102@5", "ised-rss-102@6")
    assert rfrules.solve(path, "power").to_dict() == command("solve", path, "--for", "power")
    assert rfrules.audit(path).to_dict() == command("audit", path)
    assert rfrules.list_editions().to_dict() == command("editions")
    assert rfrules.diff(*pair).to_dict() == command("diff", *pair)
    record = rfrules.assess(path)
    assert record.explain() == run("explain", path)[1] == pickle.loads(pickle.dumps(record)).explain()
    assert rfrules.verify(record).verified


def named(content, name):
    file = io.BytesIO(content)
    file.name = name
    return file


def test_a_file_object_with_the_reading_keywords_and_a_hint_in_each_wording(run, tmp_path):
    (tmp_path / "t.csv").write_bytes(table := b"Frequency (MHz),Standby (dBm),Gain (dBi)\n2450,9,0\n")
    (problem,) = problems(rfrules.assess, named(table, "t.csv"), FCC, settings={"distance": "5 mm"})
    assert ("columns={'Standby (dBm)': 'power'}" in problem.hint, "--" in str(problem)) == (True, False)
    assert '--column "Standby (dBm)=power"' in run("assess", tmp_path / "t.csv", "--set", "distance=5mm")[2]
    record = rfrules.assess(named(table, "t.csv"), FCC, settings={"distance": "5 mm"}, columns={"Standby": "power"})
    assert record.verdict == "evaluation-required"
    assert problems(rfrules.assess, io.StringIO("text"))[0].code == "file"


def test_only_the_entry_point_touches_the_process_or_names_a_flag():
    for path in (ROOT / "engine").rglob("*.py"):
        if not {"cli", "web", "hints.py"} & set(path.parts):
            code = path.read_text("utf-8")
            assert not re.search(r"import gc|catch_warnings|filterwarnings|os\.environ\[|--(set|column|sheet)", code), (
                path
            )


def test_threads_that_start_together_get_the_same_answers():
    script = """if True:
        import sys, threading, rfrules
        from concurrent.futures import ThreadPoolExecutor
        sys.setswitchinterval(1e-5)
        gate = threading.Barrier(8)
        def work(_):
            gate.wait()
            record = rfrules.assess(sys.argv[1], sys.argv[2])
            return record.to_json(), record.report("html"), rfrules.verify(record).verified
        (answer,) = set(ThreadPoolExecutor(8).map(work, range(8)))
        assert answer[-1]
    """
    old_pin = "fcc-kdb-447498-d04@v01#a10a9424d2c5"
    done = subprocess.run([sys.executable, "-c", script, EXAMPLES / "smart-key.yaml", old_pin], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
