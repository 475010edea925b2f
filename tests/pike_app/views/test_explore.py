import re
from dataclasses import replace

import numpy as np
import pytest

from pike_app.project.project import Project
from pike_app.text.words import figure
from pike_app.views.explore import Explore
from pike_app.views.headline import range_notes
from pike_app.views.live import moved
from pike_core import InputError, equilibrium, parse_rule
from tests.support.own import club_project


def explored(rule, **settings):
    return Explore(Project(rule=parse_rule(rule)).with_settings(**settings))


@pytest.mark.parametrize(
    ("rule", "says"),
    [
        (
            "45-70",
            "8% more fish to keep and 11 times as many trophies, but 15% less weight to take home; spawning rises",
        ),
        ("45-55", "1% fewer fish to keep and 41% less weight to take home"),
        ("release", "trophies, but no fish to keep"),
        ("none", "spawning falls from 53% to 34% of unfished, below the 35% danger line"),
        ("45", "This is today's rule"),
        ("45-90", "less weight to take home"),
    ],
)
def test_the_sentence_gives_the_cost_with_the_gain_in_the_long_run(rule, says):
    sentence = explored(rule).sentence()
    assert says in sentence
    assert "In the long run" in sentence


@pytest.mark.parametrize(
    ("rule", "against", "label", "written"),
    [
        ("45-70", "limit", "Maximum length (cm)", "45-{}"),
        ("45-70", "lowest", "Minimum length (cm)", "{}-70"),
        ("40,protect:60-80", "middle", "Start of protection (cm)", "40,protect:{}-80"),
        ("60", "middle", "Minimum length (cm)", "{}"),
    ],
)
def test_the_charts_move_the_one_limit_that_their_axis_names(rule, against, label, written):
    view = explored(rule, against=against)
    chart = view.headline_charts()[1]
    line, marker = chart.series[0], chart.series[-1]
    expected = equilibrium(view.project.stock, [written.format(limit) for limit in line.x], 150)["harvest"]
    assert chart.x_label == label
    assert line.y == pytest.approx(expected)
    assert np.interp(marker.x, line.x, line.y) == pytest.approx([view.proposed["harvest"]])


def test_a_water_of_ones_own_leads_with_pike_a_year_and_gives_the_range():
    project = club_project()
    kept = Explore(project).metrics()[1]
    harvest = equilibrium(project.stock, project.rule, project.effort)["harvest"][0]
    assert (kept.label, kept.value) == ("Fish kept (pike a year)", figure(40 * harvest, 2))
    assert re.search(r"spawning \d+–\d+%, fish kept \d+–\d+ \(−\d+% to", range_notes(project, [project.rule])[0])
    assert range_notes(Project(), [project.rule]) == [""]


def test_a_drag_leaves_a_water_of_ones_own_as_it_was_fitted():
    project = club_project()
    assert moved(project, {"rule:1": 80, "effort:0": 12}).water is project.water
    with pytest.raises(InputError, match="today:0"):
        moved(project, {"today:0": 60})


def test_a_rule_with_no_limit_is_drawn_against_effort():
    assert explored("release").headline_charts()[0].x_label == "Angling effort (h/ha/yr)"


def test_a_limit_that_is_not_moved_keeps_its_exact_length_in_inches():
    project = Project().with_settings(units="us")
    after = moved(project, {"rule:0": 17.5, "rule:1": 30, "effort:0": 40})
    assert after == replace(project, rule=parse_rule("45-76.2"), effort=98.842)


@pytest.mark.parametrize(
    "moves",
    [[], {"rule:2": 80}, {"rule:1": 45}, {"rule:0": 0}, {"rule:1": "80"}, {"rule:1": 10**400}, {"effort:0": np.nan}],
)
def test_moves_that_make_no_project_are_refused(moves):
    with pytest.raises(InputError):
        moved(Project(), moves)


def test_a_proposal_below_a_shortest_limit_that_was_set_gets_a_warning():
    project = Project(rule=parse_rule("40-70"))
    assert Explore(project).warnings() == []
    assert Explore(replace(project, shortest=45)).warnings()[0].startswith("The shortest limit allowed is 45 cm")
