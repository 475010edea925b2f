from dataclasses import replace

import pytest

from pike_app.project.project import Project
from pike_app.text import ranges
from pike_app.text.words import Words, change
from pike_app.views.advice import AdviceView
from pike_app.views.best_rule import BestRule
from pike_app.views.compare import Compare
from pike_app.views.explore import Explore
from pike_app.views.outlook import OutlookView
from pike_core import equilibrium, parse_rule
from pike_core.advice.prospects import Prospect, Spread
from pike_core.own.description import Description
from pike_core.units import METRIC
from pike_core.waters.water import PRESETS
from tests.support.own import club_project
from tests.support.pages import opened


def described(today, **description):
    return Project(today=parse_rule(today)).described("Lake", Description(**description))


def test_a_published_stock_gets_options_with_no_ranges():
    view = AdviceView(Project())
    today, balanced = (equilibrium(view.project.stock, rule, 150)["yield_kg"][0] for rule in ("45", view.cards[1].rule))
    assert [card.options for card in view.cards] == [("table",), ("balanced",), ("big_fish",)]
    assert str(view.cards[1].lines[1].headline) == f"−{1 - balanced / today:.0%}"
    assert "no ranges" in view.grounds()


def test_options_that_coincide_are_one_card_and_today_can_be_the_answer():
    view = AdviceView(replace(described("60-80", kind="stunted", pressure="light"), shortest=75.0))
    assert [card.aim for card in view.cards] == ["For every aim: keep today's rule"]
    assert view.sentence().startswith("Keep today's rule")
    assert "Lower that limit" in AdviceView(replace(view.project, shortest=85.0)).warnings()[-1]


@pytest.mark.parametrize(
    ("floor", "verdict"), [(0.9, "are overfished"), (0.05, "are not overfished"), (0.35, "may be")]
)
def test_the_verdict_needs_the_whole_range_on_one_side(floor, verdict):
    assert verdict in OutlookView(club_project().with_settings(min_spr=floor)).state_sentence()


def test_the_fitted_lengths_add_up_to_the_measured_ones():
    measured, fitted = OutlookView(club_project()).fit_chart().series
    assert sum(fitted.y) == pytest.approx(sum(measured.y) / 2, rel=0.03)


def test_a_change_of_todays_rule_or_of_release_fits_the_water_again():
    project = replace(club_project(), effort=60.0)
    for changed in (replace(project, today=parse_rule("45")), project.with_parameters(voluntary_release=0.5)):
        fitted = changed.refitted()
        kept = 40 * equilibrium(fitted.stock, fitted.today, fitted.water.effort)["harvest"][0]
        assert (kept, fitted.effort) == pytest.approx((90, 60), rel=0.01)
        assert fitted.refitted() is fitted
    assert fitted.with_parameters(voluntary_release=0).refitted() == project


@pytest.mark.parametrize(
    ("per_cent", "text"),
    [
        (Spread(-42.6, -12.1, 5.7), "−12% (−45% to +5%)"),
        (Spread(-3.2, 1.4, 6.1), "+1% (−3% to +6%)"),
        (Spread(31, 174, 2400), "×2.7 (×1.3 to over tenfold)"),
        (Spread(31, 74, 310), "+74% (+30% to +310%)"),
        (Spread(90, 460, 780), "×5.6 (×1.9 to ×8.8)"),
        (Spread(200, 1500, 90000), "+6 pike a year (+1 to +25)"),
        (Spread(155.4, 155.4, 155.4), "×2.6"),
        (Spread(1030, 1030, 1030), "×11"),
        (None, "+6 pike a year (+1 to +25)"),
    ],
)
def test_a_change_has_the_digits_that_its_range_deserves(per_cent, text):
    gain = Spread(0.1, 0.6, 2.5)
    prospect = Prospect(parse_rule("50"), gain, 1, 0.6, {}, {"harvest": gain}, {"harvest": per_cent}, {})
    assert str(ranges.change(Words(METRIC, area=10), prospect, "harvest")) == text


def test_the_search_says_when_no_rule_gives_a_goal():
    project = Project().on_water(PRESETS["general"]).with_parameters(asymptotic_length=55)
    assert BestRule(project.with_settings(goal="trophy")).sentence().startswith("No rule gives any trophy catch")
    assert BestRule(project).sentence().endswith("It leaves out trophies caught, of which no rule gives any.")


def test_a_card_proposes_its_rule_and_the_shortest_limit_binds_cards_and_search():
    app = opened("best_rule", stock="general")
    app.number_input("shortest").set_value(57.0).run()
    app.button("propose-big_fish").click().run()
    project = app.session_state["visit"].project
    assert (project.rule.min_length, BestRule(project).best.rule.min_length) == (60, 57)
    assert app.button("propose-big_fish").disabled


def test_every_page_has_one_middle_value_for_a_rule():
    project = club_project()
    explore, compare = Explore(project), Compare(project)
    for result in ("harvest", "yield_kg", "trophy_catch"):
        new, old = explore.proposed[result], explore.today[result]
        assert compare.amount(compare.proposal, result).middle == explore.words.number(result, new)
        assert ranges.change(compare.words, compare.proposal.prospect, result).middle == change(new, old)


@pytest.mark.parametrize(
    ("proposal", "units", "today", "follows"),
    [
        ("45-70", "metric", "50,bag:2", "50-75,bag:2"),
        ("45-70", "us", "20in", "50.8-76.2"),
        ("45-80", "metric", "50", "45-80"),
    ],
)
def test_a_proposal_that_is_still_the_example_follows_the_rule_in_the_form(proposal, units, today, follows):
    project = Project(rule=parse_rule(proposal)).with_settings(units=units)
    assert str(project.with_first_today(parse_rule(today)).rule) == follows


def test_a_card_says_when_most_stocks_go_against_the_typical_one():
    view = AdviceView(club_project())
    option = view.cards[0].prospect
    assert "but more in" not in view.cards[0].lines[0].detail
    view.advice.options["table"] = replace(option, beats=option.beats | {"harvest": 0.64})
    fish_kept = view._card(("table",)).lines[0]
    assert fish_kept.headline.middle.startswith("−")
    assert fish_kept.detail.endswith("but more in 64% of the stocks")
