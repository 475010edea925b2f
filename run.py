"""Start PikeLab from a checkout. Needs only Python 3.11 or newer.

    python run.py              the dashboard; any arguments go to `pikelab`
    python run.py test         ruff, mypy and pytest; any further arguments go to pytest
    python run.py benchmark    the speed targets

The first start makes .venv and installs into it. Later starts need no network.
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TWO_AT_ONCE = ("--numprocesses=2", "--dist=loadfile")
OLDEST_PYTHON = (3, 11)


def install(requirements: Path) -> None:
    """Install a requirements file, unless this very file has been installed already."""
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(requirements.read_bytes()).hexdigest()[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    print(f"Installing {requirements.relative_to(ROOT)} into .venv. This takes a minute or two, once.", file=sys.stderr)
    if not PYTHON.exists() or not any(ENVIRONMENT.glob("installed-*")):
        venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", str(requirements)]
    if subprocess.call(pip, stdout=sys.stderr):
        sys.exit("The installation failed. It needs a network connection the first time; see pip's message above.")
    stamp.touch()


def python(*arguments: str, folder: Path | None = ROOT) -> int:
    """Run a module in the environment, on this checkout's code."""
    path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    command, variables = [str(PYTHON), "-m", *arguments], {**os.environ, "PYTHONPATH": path}
    if folder is None and os.name != "nt":
        os.execve(PYTHON, command, variables)  # So that whatever stops this process stops the dashboard.
    return subprocess.call(command, cwd=folder, env=variables)


def main(arguments: list[str]) -> int:
    """Install what the command needs, and run it."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"PikeLab needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    install(ROOT / "requirements.txt")
    if arguments[:1] not in (["test"], ["benchmark"]):
        return python("pike_app", *arguments, folder=None)
    install(ROOT / "tests" / "requirements.txt")
    if arguments[0] == "benchmark":
        return python("tests.benchmarks", *arguments[1:])
    return (
        python("ruff", "check")
        or python("ruff", "format", "--check")
        or python("mypy")
        or python("pytest", *TWO_AT_ONCE, *arguments[1:])
    )


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
