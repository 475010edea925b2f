"""Total mortality from the catch curve, and natural mortality from growth."""

from dataclasses import dataclass

import numpy as np

from pike_core.arrays import Array
from pike_core.survey.estimate import Estimate, UnsupportedError, straight_line, with_interval
from pike_core.survey.growth import Growth

_PAULY_POWERS, _GISLASON_POWERS = (-0.279, 0.6543), (1.44, 1.0)
"""Of L∞ and of k."""
_WIDEST_LOG_INTERVAL = np.log(1e4)
"""An interval whose ends differ more than ten-thousandfold says nothing, and is left out."""


@dataclass(frozen=True, eq=False)
class CatchCurve:
    """Total mortality Z, per year, by two methods."""

    regression: Estimate
    chapman_robson: Estimate
    ages: Array
    """The ages in the regression: those of the chosen span that have fish."""
    intercept: float
    """ln fish at age 0."""
    count: float


def fit_catch_curve(numbers: Array, span: tuple[int, int] | None = None) -> CatchCurve:
    """`numbers` holds the fish at ages 0, 1, 2 and so on. The span starts at the most common age unless given."""
    first, last = span or (int(numbers.argmax()), len(numbers) - 1)
    ages = np.flatnonzero(numbers > 0)
    ages = ages[(ages >= first) & (ages <= last)]
    if len(ages) < 3:
        raise UnsupportedError(f"it needs fish in at least three ages, and ages {first} to {last} have {len(ages)}")
    intercept, slope = straight_line(ages.astype(float), np.log(numbers[ages]), np.ones(len(ages)))
    if slope.value > -1e-9:
        raise UnsupportedError(f"numbers do not fall with age from {first} to {last}")
    regression = Estimate(-slope.value, slope.error, -slope.high, -slope.low)
    count, years = float(numbers[ages].sum()), float(numbers[ages] @ (ages - first))
    return CatchCurve(regression, _chapman_robson(count, years), ages.astype(float), intercept.value, count)


def _chapman_robson(count: float, years: float) -> Estimate:
    """With the bias correction that FSA applies. `years` is T, the sum of ages counted from the first."""
    if count <= 2 or years <= 1:
        return Estimate(np.nan)
    survival = years / (count + years - 1)
    bias = (count - 1) * (count - 2) / (count * (years + 1) * (count + years - 1))
    error = np.sqrt(survival * (survival - (years - 1) / (count + years - 2))) / survival
    return with_interval(-np.log(survival) - bias, error)


def pauly_mortality(growth: Growth, temperature: float) -> float:
    """M per year: log10 M = −0.0066 − 0.279·log10 L∞ + 0.6543·log10 k + 0.4634·log10 T, with T in °C."""
    return float(10**-0.0066 * _growth_term(growth, _PAULY_POWERS) * temperature**0.4634)


def gislason_mortality(growth: Growth, lengths: Array) -> Array:
    """M per year at each length, cm: ln M = 0.55 − 1.61·ln L + 1.44·ln L∞ + ln k."""
    return np.asarray(np.exp(0.55) * lengths**-1.61 * _growth_term(growth, _GISLASON_POWERS))


def pauly_estimate(growth: Growth, temperature: float) -> Estimate:
    """Pauly's M, with the interval that the growth curve's own uncertainty gives it."""
    return _with_growth_interval(pauly_mortality(growth, temperature), growth, _PAULY_POWERS)


def gislason_estimate(growth: Growth, lengths: Array) -> Estimate:
    """The mean of Gislason's M over some lengths, cm, with an interval of the same kind."""
    return _with_growth_interval(float(gislason_mortality(growth, lengths).mean()), growth, _GISLASON_POWERS)


def _growth_term(growth: Growth, powers: tuple[float, float]) -> float:
    return float(growth.asymptotic_length.value ** powers[0] * growth.rate.value ** powers[1])


def _with_growth_interval(mortality: float, growth: Growth, powers: tuple[float, float]) -> Estimate:
    """The delta method on ln M. A published curve has no errors, and gives no interval."""
    length, rate = growth.asymptotic_length, growth.rate
    slopes = np.divide(powers, (length.value, rate.value))
    variance = slopes @ [[length.error**2, growth.covariance], [growth.covariance, rate.error**2]] @ slopes
    log = with_interval(np.log(mortality), np.sqrt(abs(variance)), growth.count - 3)
    if not log.high - log.low < _WIDEST_LOG_INTERVAL:
        return Estimate(mortality)
    return Estimate(mortality, mortality * log.error, float(np.exp(log.low)), float(np.exp(log.high)))
