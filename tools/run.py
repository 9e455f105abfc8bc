#!/usr/bin/env python3
"""Run a command in the project's own environment, which gets what the command needs the first time.

python3 tools/run.py rfrules assess examples/e-reader-fcc.yaml
python3 tools/run.py pytest -n auto
python3 tools/run.py --group NAME COMMAND...     with that dependency group in place of dev
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PROBE = """
import importlib.util, pathlib, sys, sysconfig

site = pathlib.Path(sysconfig.get_path("purelib"))
lines = (line for each in site.glob("*.dist-info/RECORD") for line in each.read_text("utf-8").splitlines())
listed = {line.partition(",")[0].partition("/")[0].strip('"') for line in lines}
is_whole = all((site / name).exists() for name in listed - {"__pycache__"})
sys.exit(not (is_whole and importlib.util.find_spec("pip")))
"""
"""It fails if pip is missing, or a folder that an installed package lists as its own."""


def is_usable() -> bool:
    """An environment breaks when its Python or a package is removed, or when making it was cut short."""
    try:
        return not subprocess.run([str(SCRIPTS / "python"), "-c", PROBE], capture_output=True).returncode
    except OSError:
        return False


def renew() -> None:
    if ENVIRONMENT.exists():
        print("The environment in .venv is broken, and is made again.", file=sys.stderr)
    done = subprocess.run([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}\nThe environment could not be made; the messages are above.")


def install(extras: str, group: str = "") -> None:
    """Install the project with some extras and a dependency group, unless pyproject.toml is as it was last time."""
    import tomllib

    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    state = hashlib.sha256(f"{ROOT}\n{project}".encode()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{group or extras or 'core'}"
    stamps = (stamp, ENVIRONMENT / f"installed-{group or 'dev'}")
    if not is_usable():
        renew()
    if shutil.which("rfrules", path=SCRIPTS) and any(each.exists() and each.read_text() == state for each in stamps):
        return
    wanted = f"[{extras}]" if extras else ""
    print(f"Installing rfrules{wanted}{f' and its {group} tools' if group else ''} into .venv ...", file=sys.stderr)
    packages = tomllib.loads(project)["dependency-groups"][group] if group else []
    pip = [str(SCRIPTS / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    done = subprocess.run([*pip, "--editable", f"{ROOT}{wanted}", *packages], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}\nThe installation failed; pip's messages are above.")
    stamp.write_text(state)


def extras_for(arguments: list[str]) -> str:
    """What a run of `rfrules` needs."""
    if arguments[:1] == ["serve"]:
        return "web"
    if any(each.lower().endswith("pdf") for each in arguments):
        return "report,pdf"
    return "report" if any(each.lower().endswith("docx") for each in arguments) else ""


def main(command: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script may be started by any Python)
        sys.exit("rfrules needs Python 3.11 or later.")
    groups = []
    while len(command) > 1 and command[0] == "--group":
        groups.append(command[1])
        command = command[2:]
    if not command:
        sys.exit(__doc__)
    if command[0] == "rfrules" and not groups:
        install(extras_for(command[1:]))
    for group in groups or ([] if command[0] == "rfrules" else ["dev"]):
        install("all", group)
    path = f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}"
    program = shutil.which(command[0], path=path)
    if program is None:
        sys.exit(f"No such command: {command[0]}")
    environment = {**os.environ, "PATH": path, "VIRTUAL_ENV": str(ENVIRONMENT)}
    return subprocess.run([program, *command[1:]], env=environment).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
