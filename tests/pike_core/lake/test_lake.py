import copy
import random

import numpy as np
import pytest

from pike_core import InputError, LakeStock, equilibrium, parse_rule
from pike_core.analysis.equilibria import second_equilibrium_spr, solve
from tests.support.chance import random_rule, random_value
from tests.support.expected import cases, stock_for
from tests.support.plain_lake import plain_lake


@pytest.mark.parametrize("case", cases("lake"), ids=lambda case: f"{case['rule']}@{case['effort']}")
def test_matches_the_plain_solution(case):
    found = equilibrium(stock_for(LakeStock(), case), case["rule"], case["effort"]).outcome()
    assert {name: found[name] for name in case["expect"]} == pytest.approx(case["expect"], rel=0.02, abs=0.005)


@pytest.mark.parametrize(
    ("rule", "effort"), [("33", 80), ("52-63", 210), ("38,protect:55-91", 120), ("max:58", 175), ("88", 30)]
)
def test_matches_an_independent_loop_away_from_the_table(rule, effort):
    expected = plain_lake(parse_rule(rule).ranges, effort)
    found = equilibrium(LakeStock(), rule, effort).outcome()
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=0.02, abs=0.005)


@pytest.mark.parametrize("seed", range(6))
def test_the_rough_lake_leads_where_the_full_one_does(seed):
    chance, plain = random.Random(seed), LakeStock(recruitment=("pike", "beverton-holt", "ricker")[seed % 3])
    names = ("maternal_effect", "voluntary_release", "hooking_mortality")
    stock = plain.changed(**{name: random_value(plain.specs()[name], chance) for name in names})
    scenarios = tuple(random_rule(chance) for _ in range(12)), np.geomspace(20, 2000, 12)
    full = copy.copy(stock.model())
    full.rough = full
    quick, careful = solve(stock.model(), *scenarios), solve(full, *scenarios)
    assert stock.model().rough_agrees
    assert quick.status.tolist() == careful.status.tolist()
    assert quick["spr"] == pytest.approx(careful["spr"], abs=1e-3)


@pytest.mark.parametrize("change", [{"growth_cv": 0.1}, {"illegal_follows_catch_rate": True}])
def test_the_rough_lake_is_not_trusted_beyond_where_it_was_checked(change):
    assert not LakeStock(**change).model().rough_agrees


def test_results_move_smoothly_with_a_limit():
    harvest = equilibrium(LakeStock(), [f"{limit:.1f}" for limit in np.arange(40, 90, 0.1)], 150)["harvest"]
    assert np.abs(np.diff(harvest)).max() < 0.01 * harvest.max()


def test_a_collapsed_stock_is_named_and_has_no_means():
    found = equilibrium(LakeStock(), "none", 600).outcome()
    assert (found.status, found["spr"], found["harvest"]) == ("collapsed", 0, 0)
    assert np.isnan(found["harvest_length"])
    assert found["rebuilding_rate"] < 1


def test_catch_rate_compliance_has_two_equilibria():
    stock = LakeStock(illegal_follows_catch_rate=True)
    found = equilibrium(stock, "60", [250, 50])
    second = second_equilibrium_spr(stock, found)
    assert (found["spr"][0], second[0]) == pytest.approx((0.52, 0.02), abs=0.005)
    assert np.isnan(second[1])


@pytest.mark.parametrize("effort", [-1, float("nan"), float("inf"), "many"])
def test_a_bad_effort_is_refused(effort):
    with pytest.raises(InputError, match="Effort must be a number"):
        equilibrium(LakeStock(), "45", effort)


def test_an_unknown_parameter_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean hooking_mortality"):
        LakeStock().changed(hook_mortality=0.2)


def test_a_lake_that_cannot_persist_says_so():
    with pytest.raises(InputError, match="cannot persist even unfished"):
        equilibrium(LakeStock(larval_survival=1e-6), "45", 10)
