import os
import subprocess
import sys

import pytest

from support import EXAMPLES

COMMAND = [sys.executable, "-m", "rfrules", "assess", EXAMPLES / "ble-tag.yaml"]
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full and /dev/stdout")


@pytest.mark.parametrize("ending", [">/dev/full", ">&-", "-o /dev/full", "-o /none/x.txt", ">/dev/full 2>&1"])
def test_output_that_cannot_be_written_is_bad_input(ending):
    done = subprocess.run(["sh", "-c", f'"$@" {ending}', "sh", *COMMAND], capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr, "Exception" in done.stderr) == (2, False, False)


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"])
def test_an_open_log_is_added_to(tmp_path, name):
    (log := tmp_path / "log").write_text("earlier\n")
    with log.open("a") as file:
        subprocess.run([*COMMAND, "-o", name], stdout=file, check=True)
    assert log.read_text().startswith("earlier\nEXEMPT")


def test_a_file_keeps_its_rights_and_a_read_only_one_its_content(run, tmp_path):
    (path := tmp_path / "out.txt").write_text("old")
    path.chmod(0o444)
    assert (run(*COMMAND[3:], "-o", path)[0], path.read_text()) == (2, "old")
    path.chmod(0o600)
    assert (run(*COMMAND[3:], "-o", path)[0], path.stat().st_mode & 0o777) == (0, 0o600)


def test_a_report_does_not_depend_on_a_notebooks_settings(tmp_path):
    environment = os.environ | {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    assert subprocess.run([*COMMAND, "-o", tmp_path / "r.pdf"], env=environment, capture_output=True).returncode == 0
