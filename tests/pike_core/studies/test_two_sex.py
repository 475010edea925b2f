import numpy as np
import pytest

from pike_core import InputError, parse_rule
from pike_core.studies.two_sex import first_year_survival, two_sex
from pike_core.studies.vital_rates import FEMALE, LENGTHS, MALE, vital_rates
from tests.support.expected import cases


@pytest.mark.parametrize("case", cases("two-sex"), ids=lambda case: f"{case['rule']}-{case['male']}")
def test_matches_the_plain_solution(case):
    found = two_sex([parse_rule(case["rule"])], case["female"], case["male"])
    assert found.growth_rate[0] == pytest.approx(case["expect"]["lambda"], abs=0.003)
    assert found.male_share[0] == pytest.approx(case["expect"]["male_share"], abs=0.01)


@pytest.mark.parametrize(("female", "male", "males_limit"), [(0.3, 0.1, False), (0.0, 0.5, True), (1.0, 1.0, False)])
def test_the_rate_is_that_of_a_yearly_loop(female, male, males_limit):
    rates, limit = [vital_rates(sex) for sex in (FEMALE, MALE)], LENGTHS[120:122].mean()
    numbers = np.ones((2, len(LENGTHS)))
    for _ in range(400):
        young = (
            0.9
            * 300
            * 0.5
            * first_year_survival()
            * min(each.gametes @ row for each, row in zip(rates, numbers, strict=True))
        )
        spared = 1 - np.outer([female, male], limit < LENGTHS)
        numbers = np.array(
            [spared[sex] * (each.kernel @ numbers[sex]) + young * each.first_length for sex, each in enumerate(rates)]
        )
        numbers /= (growth := numbers.sum())
    found = two_sex([parse_rule(f"{limit:.6f}")], female, male)
    assert (found.growth_rate[0], found.males_limit[0]) == (pytest.approx(growth, rel=1e-4), males_limit)


@pytest.mark.parametrize("unfished", [0.8, 1.2, 1.5])
def test_the_unfished_rate_is_the_one_asked_for(unfished):
    found = two_sex([parse_rule("release")], 0.5, 0.5, unfished)
    assert found.growth_rate[0] == pytest.approx(unfished, abs=1e-5)
    assert np.isnan(found.male_share[0])


def test_a_chance_above_one_is_refused():
    with pytest.raises(InputError, match="for a male must be from 0 to 1"):
        two_sex([parse_rule("45")], 0.2, 1.5)
