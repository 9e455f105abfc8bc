import os
import subprocess
import sys

from support import EXAMPLES

SCRIPT = """
import sys, rfrules
print(rfrules.assess(sys.argv[1]).to_json(), *sorted({"sympy", "pint"} & sys.modules.keys()))
"""


def start(folder):
    command = [sys.executable, "-c", SCRIPT, EXAMPLES / "e-reader-fcc.yaml"]
    environment = os.environ | {"RFRULES_CACHE": str(folder)}
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def test_the_cache_changes_what_is_loaded_and_no_result(tmp_path):
    first, second = (each.communicate()[0] for each in [start(tmp_path), start(tmp_path)])
    record = first.removesuffix(" pint sympy\n")
    assert record != first
    assert second.startswith(record)
    assert start(tmp_path).communicate()[0] == record + "\n"
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes().replace(b"power", b"p0wer"))
    assert start(tmp_path).communicate()[0] == first
    assert start(file / "no folder can be here").communicate()[0] == first
