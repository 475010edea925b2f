"""The start of an installed PikeLab, in real Chromium."""

import os
import statistics
import tempfile
import time
from pathlib import Path

from tests.support.server import chromium, dashboard, install_wheel

STARTS = 3


def measure():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        command, path = install_wheel(Path(folder))
        seconds = []
        for _ in range(STARTS):
            page = browser.new_page(viewport={"width": 1920, "height": 1080})  # It has an empty cache of its own.
            start = time.perf_counter()
            with dashboard([command], folder, os.environ | {"PYTHONPATH": str(path)}) as (address, _):
                page.goto(address, wait_until="commit")
                page.wait_for_function("document.querySelector('.pike-board .kept')")
                seconds.append(time.perf_counter() - start)
                page.close()
    yield "Start of an installed `pikelab` to the first picture", "4 s", f"{statistics.median(seconds):.1f} s"
