"""A real dashboard on a free loopback port, and a real Chromium to look at it."""

import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PIKELAB = (sys.executable, "-m", "pike_app")
CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def dashboard(command=PIKELAB, folder=ROOT, variables=None, flags=("--no-browser", "--port"), port=0):
    """Yields the address and the process. Fails if the server logged a traceback."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen([*command, *flags, str(port)], cwd=folder, env=variables, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + 90
            while process.poll() is None and time.monotonic() < deadline:
                with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
                    break
                time.sleep(0.02)
            assert process.poll() is None, (log.seek(0), log.read())
            yield f"http://127.0.0.1:{port}", process
        finally:
            process.terminate()
            process.wait(30)
        log.seek(0)
        assert "Traceback" not in (written := log.read()), written


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--no-pings"]
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


def install_wheel(folder):
    """Build the wheel and install it, alone, under `folder`. Returns the `pikelab` command and its import path."""
    wheels, target = folder / "wheels", folder / "installed"
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", wheels, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--target", target, *wheels.iterdir()]
    subprocess.run(install, check=True, capture_output=True)
    return next(target.glob("*/pikelab*")), target
