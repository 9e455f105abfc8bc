import os
import tempfile

import pytest
from hypothesis import HealthCheck, Phase, settings

from rfrules.cli import main

pytest.register_assert_rewrite("reader", "snapshots")

_CACHE = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["RFRULES_CACHE"] = _CACHE.name

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=80,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.explicit, Phase.generate],
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=2000, phases=list(Phase))
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--update-snapshots", action="store_true", help="write the snapshots again; then read the diff")


@pytest.fixture(autouse=True)
def _no_rules_from_the_environment(monkeypatch):
    monkeypatch.delenv("RFRULES_PATH", raising=False)


@pytest.fixture
def run(capsys):
    """Run the command line; gives the exit code, the output and the errors."""

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run
