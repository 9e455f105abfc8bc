import os
import subprocess
import sys

import pytest

from rfrules import cache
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


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such modes")
def test_a_cache_that_another_user_can_write_is_not_used(tmp_path):
    first = start(tmp_path).communicate()[0]
    assert first.endswith(" pint sympy\n")
    for path, mode in ((next(tmp_path.iterdir()), 0o666), (tmp_path, 0o777)):
        path.chmod(mode)
        assert start(tmp_path).communicate()[0] == first


def test_the_cache_is_keyed_by_the_versions_of_its_libraries(tmp_path, monkeypatch):
    (tmp_path / "library").mkdir()
    (tmp_path / "library" / "__init__.py").touch()
    (tmp_path / "library-1.0.dist-info").mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    before = cache._installed("library")
    (tmp_path / "library-1.0.dist-info").rename(tmp_path / "library-1.1.dist-info")
    assert cache._installed("library") != before
