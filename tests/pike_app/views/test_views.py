from dataclasses import replace

import pytest

from pike_app.project.project import Project
from pike_app.text.words import change, figure
from pike_app.ui.rule_controls import KINDS, as_kind, kind_of
from pike_app.views.best_rule import BestRule
from pike_app.views.compare import Compare
from pike_app.views.explore import Explore
from pike_app.views.males_and_females import MalesAndFemales
from pike_app.views.rule_map import RuleMap
from pike_core import parse_rule
from pike_core.studies.two_sex import two_sex
from pike_core.units import fork_length
from pike_core.waters.water import PRESETS


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.7163, "0.72"),
        (3.434, "3.43"),
        (0.9996, "1.00"),
        (1234.5, "1,230"),
        (-0.0731, "−0.073"),
        (1e-9, "0"),
        (float("nan"), "–"),
    ],
)
def test_figures_have_two_or_three_digits(value, text):
    assert figure(value) == text


@pytest.mark.parametrize(
    ("value", "baseline", "text"),
    [(1.08, 1, "+8%"), (0.7, 1, "−30%"), (11.4, 1, "×11"), (1.001, 1, "0%"), (1, 0, "up from 0")],
)
def test_changes(value, baseline, text):
    assert change(value, baseline) == text


def test_low_spr_and_a_shrinking_stock_raise_alarms():
    alarms = [each.alarm for each in Explore(Project(rule=parse_rule("none"), effort=230)).metrics()]
    assert alarms == ["under 35%", "", "", "under 1"]


def test_collapse_and_cycles_are_never_ordinary_numbers():
    collapsed = Explore(Project(rule=parse_rule("none"), effort=600))
    assert (collapsed.metrics()[1].value, "collapses" in collapsed.sentence()) == ("collapsed", True)
    fast = replace(Project().on_water(PRESETS["fast"]), effort=100, rule=parse_rule("45"))
    assert Explore(fast.with_parameters(recruitment="ricker")).metrics()[1].value.endswith("(cycling)")


def test_a_bag_that_changes_nothing_is_called_out():
    assert "changes almost nothing" in Explore(Project(rule=parse_rule("45-70,bag:3"))).warnings()[0]


def test_two_equilibria_are_called_out():
    project = Project(rule=parse_rule("60"), effort=250).with_parameters(illegal_follows_catch_rate=True)
    assert any("two possible states" in line for line in Explore(project).warnings())


def test_us_units_reach_numbers_and_charts():
    metric, us = Explore(Project()), Explore(Project().with_settings(units="us"))
    ours, theirs = us.headline_charts()[1], metric.headline_charts()[1]
    assert (ours.x_label, ours.y_label, us.metrics()[1].value) == (
        "Maximum length (in)",
        "Fish kept (fish/acre/yr)",
        "1.39",
    )
    assert (ours.series[-1].x[0], ours.series[-1].y[0]) == pytest.approx((70 / 2.54, theirs.series[-1].y[0] * 0.404686))


@pytest.mark.parametrize("units", ["metric", "us"])
@pytest.mark.parametrize("rule", ["50-80", "61", "release"])
def test_a_rules_place_on_the_map_leads_back_to_it(units, rule):
    plane = RuleMap(BestRule(Project(rule=parse_rule(rule)).with_settings(units=units)))
    marker = next(each for each in plane.chart().series if each.name.startswith("Proposed"))
    assert str(plane.rule_at(marker.x[0], marker.y[0])) == rule


def test_the_scorecard_ranks_fewer_deaths_first():
    view = Compare(Project())
    assert view.ranks("harvest") == [3, 1, 4, 2]
    assert view.ranks("release_deaths")[view.equilibria["release_deaths"].argmin()] == 1


@pytest.mark.parametrize(
    "rule", ["45", "5-6", "max:8", "130", "protect:10-20", "30-90,protect:40-50,bag:2", "none", "release"]
)
def test_any_rule_turns_into_any_kind(rule):
    assert [kind_of(as_kind(parse_rule(rule), kind)) for kind in KINDS] == list(KINDS)


def test_the_sexes_page_shows_the_models_rates():
    view = MalesAndFemales(Project().with_settings(female=0.3, male=0.15))
    in_fork = parse_rule("45").converted(fork_length)
    now, highest = two_sex([in_fork] * 2, [0.3, 1], [0.15, 0.5]).growth_rate
    assert (view.results.growth_rate[1], view.charts()[0].series[1].y[-1]) == pytest.approx((now, highest), rel=1e-5)
