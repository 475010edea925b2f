"""The two-sex integral projection model of Windermere pike (Stubberud et al. 2019). Lengths are fork lengths, cm.

Fish never shrink, so each sex's kernel is triangular. Both sexes get the same number of offspring, set by the sex with
fewer gametes, so λ is the lower of the two rates that each sex would have if it alone limited reproduction.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from pike_core.arrays import TINY, Array, Index, Mask, ratio
from pike_core.engine.fishing import Fishing
from pike_core.errors import InputError
from pike_core.rules import Rule

LENGTHS = np.linspace(1.0, 125.0, 300)
UNFISHED_GROWTH = 1.04
"""The paper's unfished λ, to which first-year survival S1 is set."""
GROWTH_RANGE = (0.8, 1.5)
FEMALE, MALE = 0, 1

_SPACING = LENGTHS[1] - LENGTHS[0]
_OFFSPRING_PER_BATCH = 0.9 * 300 * 0.5
"""Of each sex, before first-year survival: the share fertilised, eggs in a batch, and the sex ratio."""
_HIGHEST_RATE = 3.0
"""Above the rate of either sex at the top of GROWTH_RANGE."""


@dataclass(frozen=True)
class VitalRates:
    """One sex's rates at each of LENGTHS."""

    survival: Array
    next_length: Array
    gametes: Array
    """Egg batches of a female, or milt releases of a male."""
    first_length: Array
    """The share of age-1 fish at each length."""
    kernel: Array
    """Survival and growth, as (next year's length, this year's)."""


@cache
def vital_rates(sex: int) -> VitalRates:
    """The rates of FEMALE or MALE, from the paper's Table A1 and the survival fit of Vindenes et al. 2014."""
    x = LENGTHS
    held = np.minimum(x, 0.43814 / (2 * 0.00393))
    survival = scipy.special.expit(-11.496 + 0.43814 * held - 0.00393 * held**2)
    next_length = np.maximum(x, 22.84 + 0.84 * x - 7.26e-4 * x**2 - sex * (0.504 + 0.075 * x))
    growth = np.tril(_lognormal(x[:, None], next_length, 14.27 * np.exp(-0.02 * x)))
    first = _lognormal(x, np.array(23.34 - 0.629 * sex), np.array(3.52**2))
    intercept, power, mature_from = (-10.702, 4.275, 38) if sex == MALE else (-8.089, 3.295, 42)
    gametes = np.exp(intercept + power * np.log(x)) * (x >= mature_from)
    # Rescaling each column keeps fish that would grow off the grid.
    return VitalRates(survival, next_length, gametes, first / first.sum(), growth / growth.sum(axis=0) * survival)


@dataclass(frozen=True)
class TwoSexResult:
    """The stable state of each scenario."""

    growth_rate: Array
    """λ, per year."""
    female_only_rate: Array
    """λ if males never limited reproduction."""
    males_limit: Mask
    male_share: Array
    """The males' share of the harvest; NaN with no harvest."""
    structure: Array
    """The share of all fish at each of LENGTHS, as (sex, length, scenario)."""


@cache
def first_year_survival(unfished_growth: float = UNFISHED_GROWTH) -> float:
    """S1, the survival from egg to age 1 that gives the unfished stock this λ."""
    if not GROWTH_RANGE[0] <= unfished_growth <= GROWTH_RANGE[1]:
        raise InputError(f"The unfished λ must be from {GROWTH_RANGE[0]} to {GROWTH_RANGE[1]}, not {unfished_growth}.")
    spared, rate = np.ones((len(LENGTHS), 1)), np.array([unfished_growth])
    gametes = [vital_rates(sex).gametes @ _numbers(sex, spared, rate) for sex in (FEMALE, MALE)]
    return float(1 / (_OFFSPRING_PER_BATCH * np.min(gametes)))


def two_sex(
    rules: Sequence[Rule], female: ArrayLike, male: ArrayLike, unfished_growth: float = UNFISHED_GROWTH
) -> TwoSexResult:
    """One scenario a rule (in fork length). `female` and `male` are the yearly chances of harvest, cf and cm."""
    if any(rule.bag for rule in rules):
        raise InputError("The two-sex model has no fishing trips, so it cannot apply a bag limit.")
    chances = [np.broadcast_to(np.asarray(each, float), len(rules)) for each in (female, male)]
    for name, chance in zip(("female", "male"), chances, strict=True):
        wrong = chance[~((chance >= 0) & (chance <= 1))]
        if wrong.size:
            raise InputError(f"The chance of harvest for a {name} must be from 0 to 1, not {wrong[0]:g}.")
    legal = Fishing.of(rules, np.zeros(len(rules))).legal_share(_share_longer)
    offspring = _OFFSPRING_PER_BATCH * first_year_survival(unfished_growth)
    spared = [1 - legal * chance for chance in chances]
    rates = [_own_rate(sex, spared[sex], offspring) for sex in (FEMALE, MALE)]
    rate = np.minimum(*rates)
    # Where old fish of one sex outlast the dwindling offspring, their survival sets the pace for that sex.
    paces = [np.maximum(rate, _slowest_decline(sex, spared[sex])) for sex in (FEMALE, MALE)]
    numbers = np.array([_numbers(sex, spared[sex], paces[sex]) for sex in (FEMALE, MALE)])
    taken = [((1 - spared[sex]) * (vital_rates(sex).kernel @ numbers[sex])).sum(axis=0) for sex in (FEMALE, MALE)]
    share = ratio(taken[MALE], taken[FEMALE] + taken[MALE])
    return TwoSexResult(rate, rates[FEMALE], rates[MALE] < rates[FEMALE], share, numbers / numbers.sum(axis=(0, 1)))


def by_male_part(
    rule: Rule, total: float, unfished_growth: float = UNFISHED_GROWTH, steps: int = 40
) -> tuple[Array, TwoSexResult]:
    """The males' parts cm / (cf + cm) that are possible with cf + cm = `total`, and the result at each."""
    parts = np.linspace(max(0.0, 1 - 1 / total), 1 / total, steps + 1) if total > 1 else np.linspace(0, 1, steps + 1)
    female, male = np.minimum(total * (1 - parts), 1.0), np.minimum(total * parts, 1.0)
    return parts, two_sex([rule] * len(parts), female, male, unfished_growth)


def peak_part(parts: Array, result: TwoSexResult) -> float | None:
    """The males' part at which λ peaks, or None where it only rises or falls."""
    best = int(result.growth_rate.argmax())
    return float(parts[best]) if result.growth_rate[best] > result.growth_rate[[0, -1]].max() + 1e-6 else None


def _lognormal(x: Array, mean: Array, variance: Array) -> Array:
    """The lognormal density, up to a factor, given the mean and variance on the cm scale."""
    spread = np.log1p(variance / mean**2)
    return np.asarray(np.exp(-((np.log(x / mean) + spread / 2) ** 2) / (2 * spread)) / x)


def _share_longer(limit: Array) -> Array:
    """The share of each grid cell above a limit, so that results move smoothly with it."""
    return np.clip((LENGTHS[:, None] - limit) / _SPACING + 0.5, 0.0, 1.0)


def _numbers(sex: int, spared: Array, rate: Array) -> Array:
    """The stable numbers at length per offspring, n = (λ − spared·kernel)⁻¹·first_length, by forward substitution."""
    rates = vital_rates(sex)
    scale = 1 / (rate - spared * np.diag(rates.kernel)[:, None])
    numbers, carried = rates.first_length[:, None] * scale, spared * scale
    # No fish grows into the shortest lengths, and a row needs only the rows from which fish can reach it.
    for row, first, arrivals in _arrivals(sex):
        numbers[row] += carried[row] * arrivals.dot(numbers[first:row])
    return numbers


@cache
def _arrivals(sex: int) -> list[tuple[int, int, Array]]:
    """Each length that fish grow into, the shortest length that they come from, and that stretch of the kernel."""
    rates = vital_rates(sex)
    reachable = np.tril(rates.kernel, -1) * (rates.first_length.cumsum() > 1e-14) > 1e-14
    firsts = {row: int(reachable[row].argmax()) for row in np.flatnonzero(reachable.any(axis=1)).tolist()}
    return [(row, first, rates.kernel[row, first:row].copy()) for row, first in firsts.items()]


def _slowest_decline(sex: int, spared: Array) -> Array:
    """Just above the rate at which fish of one sex dwindle with no offspring at all."""
    return np.asarray((spared * np.diag(vital_rates(sex).kernel)[:, None]).max(axis=0) + 1e-7)


def _own_rate(sex: int, spared: Array, offspring: float) -> Array:
    """The root of the Euler-Lotka equation for one sex."""
    from scipy.optimize.elementwise import find_root  # Slow to load, and the first page does without it.

    def surplus(log_rate: Array, scenario: Index) -> Array:
        numbers = _numbers(sex, spared.take(scenario, axis=1), np.exp(log_rate))
        return np.asarray(np.log(offspring * (vital_rates(sex).gametes @ numbers) + TINY))

    lowest = np.log(_slowest_decline(sex, spared))
    scenarios = np.arange(spared.shape[1])
    root = find_root(surplus, (lowest, np.log(_HIGHEST_RATE)), args=(scenarios,), tolerances={"xatol": 1e-6})
    return np.asarray(np.exp(np.where(root.success, root.x, lowest)))
