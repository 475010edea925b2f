"""Damaged files give a result or a message. Each kind runs in a process of its own, under a cap on memory."""

import os
import subprocess
import sys

import pytest

from tests.support.server import ROOT


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap on memory")
@pytest.mark.parametrize("kind", ["stock", "project", "survey"])
def test_damaged_files_never_crash(kind):
    command = [sys.executable, "-W", "error::RuntimeWarning", "-m", "tests.support.fuzz", kind, "250"]
    done = subprocess.run(
        command, cwd=ROOT, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"}, capture_output=True, text=True, timeout=240
    )
    assert done.returncode == 0, done.stderr
    opened, refused = map(int, done.stdout.split())
    assert min(opened, refused) > 0
