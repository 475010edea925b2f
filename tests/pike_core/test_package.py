import doctest
import subprocess
import sys

import pike_core
from tests.support.server import ROOT


def test_the_example_in_the_docstring_runs():
    assert tuple(doctest.testmod(pike_core)) == (0, 2)


def test_the_released_names_are_still_there():
    assert {
        "GeneralStock",
        "InputError",
        "LakeStock",
        "Rule",
        "best_rule",
        "equilibrium",
        "parse_rule",
        "project",
    } <= set(pike_core.__all__)


def test_the_core_never_imports_the_interface():
    script = (
        "import pkgutil, sys, pike_core;"
        "[__import__(each.name) for each in pkgutil.walk_packages(pike_core.__path__, 'pike_core.')];"
        "print(sorted({'streamlit', 'plotly', 'matplotlib', 'pike_app'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"
