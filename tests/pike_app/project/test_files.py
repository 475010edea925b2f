import json
from pathlib import Path

import pytest

from pike_app.project.file import PROJECT_VERSION, read_project, write_project
from pike_app.views.compare import Compare
from pike_core import InputError, equilibrium
from pike_core.waters.stock_file import STOCK_VERSION, read_stock, write_stock

FORMATS = Path(__file__).parents[2] / "formats"


def test_files_round_trip(project):
    assert read_project(write_project(project)) == project
    assert read_stock(write_stock(project.water)) == project.water


@pytest.mark.parametrize("version", range(1, PROJECT_VERSION + 1))
def test_every_released_project_format_opens_whole(version, project):
    opened = read_project((FORMATS / f"project-v{version}.json").read_bytes())
    assert opened == project
    assert Compare(opened).scorecard() == Compare(project).scorecard()


@pytest.mark.parametrize("version", range(1, STOCK_VERSION + 1))
def test_every_released_stock_format_opens_whole(version):
    water = read_stock((FORMATS / f"stock-v{version}.json").read_bytes())
    assert (water.name, water.origin("growth_rate"), water.origin("trophy_length")) == (
        "Anzali Wetland",
        "published",
        "typed",
    )
    assert equilibrium(water.stock, water.today, water.effort)["harvest"][0] == pytest.approx(10.95, rel=0.005)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_saved_again_opens(project, encoding):
    text = json.dumps(json.loads(write_project(project)), ensure_ascii=False, indent=1).replace("\n", "\r\n")
    assert read_project(text.encode(encoding)) == project


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "newer PikeLab"),
        ("pikelab-project", "pikelab-stock", "not a PikeLab project file"),
        ('"effort": 21.5', '"effort": NaN', "Effort must be"),
        ('"effort": 21.5', '"effort": true', "must be a number"),
        ('"effort": 21.5', '"effort": 1, "effort": 2', "twice"),
        ('"notes"', '"note"', "unknown entry 'note'"),
        ('"length_cv": 0.11', '"length_cv": 11', "length_cv must be"),
        ('"length_cv": 0.11,', "", "'length_cv' is missing"),
        ('"Higher minimum"', '"Harvest slot"', "in use already"),
        ('"Higher minimum"', '"\\u0000"', "control characters"),
        ("]", "", "not valid JSON at line"),
    ],
)
def test_damage_names_its_cause(project, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_project(write_project(project).replace(old.encode(), new.encode(), 1))
