"""Install rfrules from a wheel, from a git URL and at its lowest dependencies, and run it outside the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
REPORTS = ("html", "pdf")


def call(*command: str | Path, folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def try_out(scripts: Path, folder: Path) -> None:
    output = call(scripts / "rfrules", "assess", "telematics.yaml", folder=folder)
    package = Path(
        call(scripts / "python", "-c", "import rfrules; print(rfrules.__file__)", folder=folder).strip()
    ).parent
    if not output.startswith("COMPLIANT") or ROOT in package.parents or not (package / "py.typed").exists():
        sys.exit(f"The package in {package} is not as it should be:\n{output}")


def lowest_versions() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [each for listed in project["optional-dependencies"].values() for each in listed]
    return [each.partition(",")[0].replace(">=", "==") for each in (*project["dependencies"], *extras) if ">=" in each]


def try_examples(scripts: Path, folder: Path) -> None:
    """Those of the editions, each example device, a workbook and the reports."""
    call(scripts / "rfrules", "test", folder=folder)
    call(scripts / "rfrules", "init", "table.xlsx", folder=folder)
    call(
        scripts / "python",
        "-c",
        "import rfrules, sys; rfrules.audit(sys.argv[1]).marked()",
        ROOT / "examples" / "hub-report.pdf",
        folder=folder,
    )
    script = "import rfrules, sys; [rfrules.assess(path).report(kind) for path in sys.argv[1:] for kind in %r]"
    call(scripts / "python", "-c", script % (REPORTS,), "table.xlsx", *ROOT.glob("examples/*.yaml"), folder=folder)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        install = (scripts / "python", "-m", "pip", "install", "--quiet")
        shutil.copy(ROOT / "examples" / "telematics.yaml", folder)
        call(
            sys.executable, "-m", "build", "--outdir", folder, ROOT, folder=folder
        )  # the wheel is built from the sdist
        call(sys.executable, "-m", "venv", "env", folder=folder)
        call(*install, next(folder.glob("*.whl")), folder=folder)
        try_out(scripts, folder)
        print("The wheel runs outside the checkout.")
        if (ROOT / ".git").exists():
            call(*install, "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}", folder=folder)
            try_out(scripts, folder)
            print("So does an install of the last commit from a git URL.")
        if sys.version_info < (3, 13):  # the lowest versions have no wheels for later ones
            call(*install, "--force-reinstall", "--no-deps", next(folder.glob("*.whl")), folder=folder)
            call(*install, *lowest_versions(), folder=folder)
            try_examples(scripts, folder)
            print("The examples run at the lowest declared versions.")


if __name__ == "__main__":
    main()
