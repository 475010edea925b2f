"""What must hold for any stock, rule and effort. The draws cover each parameter's whole allowed range."""

import random

import numpy as np
import pytest

from pike_core import GeneralStock, LakeStock, equilibrium, project
from tests.support.chance import random_rule, random_stock

MEANS = {"efficiency", "harvest_length", "spawner_age", "spr_per_recruit"}


@pytest.fixture(
    params=[(kind, seed) for kind in (LakeStock, GeneralStock) for seed in range(16)],
    ids=lambda each: f"{each[0].__name__}-{each[1]}",
)
def scenario(request):
    kind, seed = request.param
    chance = random.Random(seed)
    stock = random_stock(kind(), chance, (3, 8, 20, 100)[seed % 4])
    return stock, [random_rule(chance) for _ in range(4)], [chance.uniform(0, top) for top in (20, 100, 250, 2000)]


def test_results_are_sound_and_agree_with_the_projection(scenario):
    stock, rules, efforts = scenario
    found = equilibrium(stock, rules, efforts)
    for name, values in found.values.items():
        assert (values[~np.isnan(values) if name in MEANS else ...] >= 0).all(), name
        assert not np.isinf(values).any(), name
    fates = found["harvest"] + found["illegal_harvest"] + found["released_alive"] + found["release_deaths"]
    assert fates == pytest.approx(found["catch"])
    assert (found["trophy_catch"] <= found["catch"] * (1 + 1e-6)).all()
    years = project(stock, rules, efforts, 400)
    # A stock on the edge of collapse takes thousands of years to get anywhere, and is left out.
    at_rest = np.ptp(years["abundance"][-100:], axis=0) < 1e-3 * years["abundance"][-1]
    stable = (found.status == "stable") & at_rest
    for name in ("spr", "harvest", "abundance"):
        assert found[name][stable] == pytest.approx(years[name][-1][stable], rel=0.005, abs=1e-4), name
    assert (years["abundance"][-1] < 0.02 * years["abundance"][0])[found.status == "collapsed"].all()
    assert not (at_rest & (found.status == "cycling")).any()


def test_no_effort_gives_the_unfished_state(scenario):
    stock, rules, _ = scenario
    found = equilibrium(stock, rules, 0)
    assert found["spr"] == pytest.approx(1, rel=1e-3)
    assert not found["catch"].any()


def test_equivalent_rules_give_equal_results(scenario):
    stock, _, efforts = scenario
    found = equilibrium(stock, ["45,bag:100", "45-400,bag:100", "release", "399.9"], efforts[0])
    if stock.model().depleted_bodies.share_longer(np.array(399.0)).max() > 1e-9:
        pytest.skip("this stock's fish reach the longest limit")
    for name in ("spr", "harvest", "catch"):
        assert found[name][::2] == pytest.approx(found[name][1::2], rel=1e-3, abs=1e-6), name


def test_every_fish_is_accounted_for(scenario):
    """Next year's fish are this year's, less those that fishing kills, less no more than all that are left."""
    stock, rules, efforts = scenario
    years = project(stock, rules, efforts, 10)
    killed = years["harvest"] + years["illegal_harvest"] + years["release_deaths"]
    survivors = years["abundance"][1:] - years["recruits"][1:]
    assert (survivors >= -1e-9).all()
    assert (survivors <= (years["abundance"] - killed)[:-1] * (1 + 1e-6) + 1e-9).all()
