import numpy as np
import pytest

from pike_core import GeneralStock, InputError, equilibrium, parse_rule
from pike_core.analysis.equilibria import steady_years
from pike_core.survey import anzali
from pike_core.survey.assessment import Assumptions, Methods
from pike_core.survey.calibration import calibrated_water
from pike_core.units import total_length
from tests.support.simulated import assess, sampled_from, simulated_fish

TRUE = GeneralStock(
    asymptotic_length=110, growth_rate=0.16, age_at_zero_length=-0.4, natural_mortality=0.18, length_cv=0.1
)


def fished_year(water):
    year = steady_years(equilibrium(water.stock, water.today, water.effort), np.zeros(1, int))
    return year.bodies.lengths.ravel(), year.numbers.ravel()


def slope(numbers, ages):
    return -np.polyfit(ages, np.log(numbers[ages - 1]), 1)[0]


@pytest.mark.parametrize("rule", ["none", "50", "45-70"])
def test_a_simulated_survey_gives_back_its_stock(rule):
    fish, truth = sampled_from(TRUE, rule, 25)
    ages = np.arange(3, 10)
    natural = slope(np.cumprod([1, *np.exp(-truth.bodies.natural_mortality.ravel())]), ages)
    found = assess(
        fish, Assumptions(Methods(natural_method="typed", natural_mortality=natural), (3, 9), parse_rule(rule))
    )
    water, _ = calibrated_water(found, "Simulated")
    lengths, numbers = fished_year(water)
    assert lengths == pytest.approx(found.growth.length_at(np.arange(1.0, 21)), rel=1e-4)
    assert slope(numbers, ages) == pytest.approx(found.catch_curve.regression.value, rel=1e-3)
    recovered = (water.stock.asymptotic_length, water.stock.natural_mortality, water.stock.length_cv)
    assert recovered == pytest.approx((110, 0.18, 0.1), rel=0.03)
    assert water.effort == pytest.approx(25, rel=0.1)


def test_the_example_becomes_a_living_stock_in_total_length():
    found = assess(anzali.table_file(), anzali.ASSUMPTIONS)
    water, notes = calibrated_water(found, anzali.NAME)
    lengths, numbers = fished_year(water)
    assert lengths == pytest.approx(total_length(anzali.GROWTH.length_at(np.arange(1.0, 21))), rel=1e-4)
    assert slope(numbers, np.arange(2, 9)) == pytest.approx(0.92, abs=0.005)
    assert water.effort * water.stock.catchability == pytest.approx(found.fishing_mortality, rel=0.01)
    assert "compensation ratio is raised" in notes[0]
    names = ("growth_rate", "length_cv", "trophy_length", "hooking_mortality", "catchability")
    origins = [water.changed(catchability=0.02).origin(name) for name in names]
    assert origins == ["published", "survey", "scaled", "default", "typed"]


def test_a_rule_that_cannot_explain_the_mortality_is_refused():
    stock = assess(simulated_fish(2000, z=1.1), Assumptions(today=parse_rule("release")))
    with pytest.raises(InputError, match="no effort explains"):
        calibrated_water(stock, "Simulated")


def test_a_file_without_growth_says_what_is_missing():
    with pytest.raises(InputError, match="Growth is not estimated"):
        calibrated_water(assess(simulated_fish().drop(columns="Age")), "Simulated")
