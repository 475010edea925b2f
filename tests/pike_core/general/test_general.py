from statistics import NormalDist

import numpy as np
import pytest

from pike_core import GeneralStock, InputError, equilibrium, project
from pike_core.waters.water import PRESETS
from tests.support.expected import cases, stock_for


@pytest.mark.parametrize("case", cases("general"), ids=lambda case: f"{case['rule']}@{case['effort']}")
def test_matches_the_plain_solution(case):
    found = equilibrium(stock_for(GeneralStock(), case), case["rule"], case["effort"]).outcome()
    assert {name: found[name] for name in case["expect"]} == pytest.approx(case["expect"], rel=0.005, abs=0.0005)


def test_weighing_only_the_legal_part_raises_yield_under_minimums():
    legal, mean = (
        equilibrium(GeneralStock(weigh_legal_part=part), ["45", "60", "80"], 35.64)["yield_kg"]
        for part in (True, False)
    )
    assert legal / mean == pytest.approx([1.14, 1.23, 1.41], abs=0.005)


@pytest.mark.parametrize("trophy_length", [30, 60])
def test_every_fish_caught_is_a_trophy_where_only_trophies_can_be_caught(trophy_length):
    result = equilibrium(GeneralStock(capture_length=60, trophy_length=trophy_length), "70", 35.64)
    assert result["trophy_catch"] == pytest.approx(result["catch"])


def test_the_first_years_trophy_catch_follows_baranovs_equation():
    stock = GeneralStock(capture_length=60, trophy_length=70)
    lengths = 100 * (1 - np.exp(-0.19 * np.arange(1, 21)))
    natural = 0.268 * 100 / lengths
    numbers = 50 * np.exp(natural - natural.cumsum())
    catchable, trophies = (np.array([1 - NormalDist(mean, 0.13 * mean).cdf(x) for mean in lengths]) for x in (60, 70))
    fishing = 0.01431 * 40
    total = natural + fishing * catchable
    expected = (trophies * fishing / total * numbers * (1 - np.exp(-total))).sum()
    assert project(stock, "none", 40, years=1)["trophy_catch"][0, 0] == pytest.approx(expected)


def test_a_cycling_stock_is_named_and_gives_its_mean():
    stock = PRESETS["fast"].stock.changed(recruitment="ricker")
    found, years = equilibrium(stock, "45", 100).outcome(), project(stock, "45", 100, 2000)["harvest"][1000:]
    assert found.status == "cycling"
    assert found["harvest"] == pytest.approx(years.mean(), rel=0.01)


def test_a_stock_that_cannot_persist_says_so():
    with pytest.raises(InputError, match="cannot persist even unfished"):
        equilibrium(GeneralStock(compensation_ratio=0.9), "45", 10)
