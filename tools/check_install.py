"""Install rfrules from a built wheel and from a git URL, and run it from a folder outside the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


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


if __name__ == "__main__":
    main()
