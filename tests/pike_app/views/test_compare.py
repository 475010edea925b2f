from dataclasses import replace
from itertools import combinations

import pytest

from pike_app.project.project import Candidate, Project
from pike_app.views.advice import AdviceView
from pike_app.views.checking import CheckPlan
from pike_app.views.compare import GOALS, TYPICAL_ALONE, Compare
from pike_app.views.explore import Explore
from pike_app.views.years_after import YearsAfter
from pike_core import parse_rule
from pike_core.own.description import Description
from pike_core.waters.water import PRESETS
from tests.support.own import club_project

GENERAL = Project().on_water(PRESETS["general"])


def comparing(project, *rules):
    pins = tuple(Candidate(f"Rule {rule}", parse_rule(rule)) for rule in rules)
    return Compare(replace(project, rule=project.today, candidates=pins))


def test_catch_and_release_never_gives_the_most_fish_to_keep():
    heavy = replace(GENERAL, today=parse_rule("none"), effort=60)
    assert comparing(heavy, "release").sentence().startswith("Only “Rule release” keeps spawning above")
    assert comparing(heavy, "release").sentence().endswith("and keep no pike.")
    assert "None of them gives any fish to keep." in comparing(heavy, "release", "300").sentence()
    assert "Each of them gives fewer fish to keep than today; “Rule 75” loses the least (−" in (
        comparing(heavy, "release", "75").sentence()
    )


@pytest.mark.parametrize("today", ["none", "45", "70", "release"])
def test_a_leader_always_gives_more_than_today(today):
    project = replace(GENERAL, today=parse_rule(today), effort=50)
    for rules in combinations(("release", "40", "75", "50-60"), 2):
        view = comparing(project, *rules)
        for result, goal in GOALS.items():
            for sentence in (view.sentence(), view.leader(result)):
                if f"the most {goal}" in sentence:
                    name = sentence.partition(f"the most {goal}")[0].rpartition("“")[2].partition("”")[0]
                    leader = next(entry for entry in view.entries if entry.name == name)
                    assert leader.outcome[result] > view.today.outcome[result]


def test_no_rule_leads_on_trophies_where_there_are_none():
    small = GENERAL.with_parameters(asymptotic_length=55, trophy_length=140)
    view = comparing(replace(small, effort=5), "release", "50")
    assert "None of them gives any trophies." in view.sentence()
    assert view.leader("trophy_catch") == "None of these rules gives any trophies"


def test_the_verdicts_follow_the_projects_floor():
    assert Compare(Project()).safety_sentence() == (
        "All 4 rules keep spawning above the 35% danger line in an average year."
    )
    strict = Compare(Project().with_settings(min_spr=0.6))
    assert "rules keep spawning above the 60% danger line" in strict.sentence()
    assert strict.scorecard().rows[0][1].startswith("53% ⚠")
    assert YearsAfter(strict).risk(strict.today).spr_too_low > 0.5


@pytest.mark.parametrize("floor", [0.2, 0.35])
def test_on_a_water_of_ones_own_compare_agrees_with_best_rule(floor):
    project = club_project().with_settings(min_spr=floor)
    advice = AdviceView(project)
    view = comparing(project, *(str(card.rule) for card in advice.cards))
    assert [entry.prospect.safe for entry in view.entries[1:]] == [card.prospect.safe for card in advice.cards]
    assert {tuple(row[1:]) for row in view.scorecard().rows} == {tuple(row[1:]) for row in advice.table().rows}
    assert "beats today in" in view.scorecard().rows[-1][-1]
    assert ("Only" in view.sentence()) == (sum(entry.prospect.safe for entry in view.entries) == 1)


def test_figures_from_the_typical_stock_say_so():
    view = Compare(club_project().with_settings(years=12, runs=50))
    years = YearsAfter(view)
    tables = [*view.other_tables(), years.milestone_table(), CheckPlan(view, view.proposal).table()]
    assert all(table.note.startswith(TYPICAL_ALONE) for table in tables)
    assert years.path_chart("spr", view.entries).caption.startswith(TYPICAL_ALONE)
    assert TYPICAL_ALONE not in view.scorecard().note + YearsAfter(Compare(Project())).milestone_table().note


@pytest.mark.parametrize(
    ("today", "rule", "start", "ending"),
    [
        ("45", "45-70", "falls by 14% in the first year", "is back at today's level from year 6"),
        ("45", "60", "falls by 69% in the first year", "is still 30% below today's in year 30"),
        ("60", "45", "rises by", "never falls below today's"),
        ("45", "release", "falls to nothing", "stays so"),
        ("release", "45", "cannot fall", "nothing today"),
    ],
)
def test_the_first_years_loss_and_its_end_are_put_in_words(today, rule, start, ending):
    view = comparing(Project(today=parse_rule(today)), rule)
    course = YearsAfter(view).course(view.entries[1], "harvest")
    assert course.startswith(start)
    assert course.endswith(ending)


def test_the_plan_gives_a_sample_or_says_that_none_would_do():
    view = comparing(Project(), "45-70", "46")
    clear, slight = (CheckPlan(view, entry) for entry in view.entries[1:])
    assert clear.headline().startswith(f"Measure {clear.best.sample} pike before the change")
    assert [row[1] for row in clear.table().rows[-2:]] == ["after 5 years", "after 10 years"]
    assert slight.headline() == "No practical sample of the catch is sure to show the change"
    assert all(row[4] == "more than is practical" and row[5].startswith("only") for row in slight.table().rows)


def test_explore_has_the_danger_line_that_was_set_on_best_rule():
    explore = Explore(Project().with_settings(min_spr=0.8))
    assert "below the 80% danger line" in explore.sentence()
    assert explore.metrics()[0].alarm == "under 80%"
    assert explore.headline_charts()[0].references[0].value == pytest.approx(80)
    assert "danger line" not in Explore(Project().with_settings(min_spr=0)).sentence()


def test_a_chart_names_the_bags_only_where_they_differ():
    today = Project(today=parse_rule("50,bag:2"))
    same, mixed = comparing(today, "60,bag:2", "release"), comparing(today, "60,bag:1")
    assert same.label(same.entries[1]) == "Rule 60,bag:2 (60 cm minimum)"
    assert mixed.label(mixed.entries[1]) == "Rule 60,bag:1 (60 cm minimum with a bag of 1)"


def test_a_small_water_is_told_the_sample_that_a_large_one_would_need():
    def plan(area):
        project = Project(today=parse_rule("50"), rule=parse_rule("50-65"))
        view = Compare(project.described("Tarn", Description(kind="average", area=area, pressure="heavy")))
        return CheckPlan(view, view.proposal)

    small, large = plan(10), plan(10_000)
    needed = next(each for each in large.checks if (each.length, each.years) == (small.best.length, small.best.years))
    assert needed.shows_change
    assert not small.best.shows_change
    assert small.detail().endswith(f"It would take about {needed.sample:,} pike each time.")
