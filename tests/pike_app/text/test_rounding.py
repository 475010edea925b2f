import pytest

from pike_app.project.project import Project
from pike_app.text.rounding import percent_beside
from pike_app.text.words import Words
from pike_app.views.explore import Explore
from pike_core import Rule
from pike_core.analysis.equilibria import Outcome


@pytest.mark.parametrize(
    ("share", "text"), [(0.348, "34.8%"), (0.3503, "35.03%"), (0.35, "35%"), (0.344, "34%"), (0.72, "72%")]
)
def test_a_per_cent_stays_on_its_side_of_a_limit(share, text):
    assert percent_beside(share, 0.35) == text


@pytest.mark.parametrize(
    ("result", "value", "text"),
    [
        ("spr", 0.5996, "59.96%"),
        ("spr", 0.72, "72%"),
        ("rebuilding_rate", 0.9984, "0.998"),
        ("rebuilding_rate", 1.002, "1.002"),
    ],
)
def test_a_result_stays_on_its_side_of_its_limit(result, value, text):
    words = Words.of(Project().with_settings(min_spr=0.6))
    assert words.result(Outcome(Rule.between(45), "stable", {result: value}), result) == text


def test_the_command_lines_spawning_stays_on_its_side_of_the_danger_line():
    outcome = Outcome(Rule.between(45), "stable", {"spr": 0.3481})
    assert Words.of(Project()).decimal_result(outcome, "spr") == "0.348"


def test_explore_never_puts_35_per_cent_below_35_per_cent():
    view = Explore(Project(rule=Rule.between(), effort=147))
    assert 0.345 < view.proposed["spr"] < 0.35
    assert f"{view.proposed['spr']:.1%} of unfished, below the 35%" in view.sentence()
