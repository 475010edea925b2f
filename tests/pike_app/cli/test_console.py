import io
import os
import subprocess
import sys

import pytest

from pike_app.cli.main import main
from tests.support.server import ROOT


def printed_in(encoding, line, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", console)
    assert main(line.split()) == 0
    return console.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("selection --rule 45-70 --effort 50", " -0.0"),
        ("run --rule 45 --effort 150", "Rebuilding rate lambda"),
        ("parameters", "beta1"),
        ("parameters --stock general", "theta"),
    ],
)
def test_a_console_without_a_character_gets_a_plain_spelling(encoding, line, expected, monkeypatch):
    text = printed_in(encoding, line, monkeypatch)
    assert expected in text
    assert "\\" not in text


def test_a_console_that_has_the_characters_gets_them(monkeypatch):
    assert "β1" in printed_in("utf-8", "parameters", monkeypatch)


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe as another error")
@pytest.mark.parametrize("argument", ["parameters", "--version"])
def test_a_closed_pipe_ends_the_command_quietly(argument):
    reader, writer = os.pipe()
    os.close(reader)
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    command = [sys.executable, "-m", "pike_app", argument]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=ROOT, env=variables)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
