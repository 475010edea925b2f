"""A general stock that, fished as the surveyed water is, gives back the survey's growth curve and Z."""

import numpy as np
from scipy.optimize import brentq

from pike_core.analysis.equilibria import equilibrium, steady_years
from pike_core.arrays import Array, survivorship
from pike_core.engine.fishing import HIGHEST_EFFORT, Fishing
from pike_core.errors import InputError
from pike_core.general.stock import GeneralStock
from pike_core.rules import Rule
from pike_core.survey.assessment import Assessment
from pike_core.survey.estimate import straight_line
from pike_core.survey.growth import Growth
from pike_core.units import FORK_SLOPE, total_length
from pike_core.waters.water import PUBLISHED, SCALED, SURVEY, TYPED, Water

LEAST_RECRUITMENT = 0.25
"""The surveyed stock exists, so its compensation ratio is raised until it keeps this share of unfished recruits."""

_PIKE = GeneralStock()
_Sourced = dict[str, tuple[float, str]]


def calibrated_water(assessment: Assessment, name: str) -> tuple[Water, list[str]]:
    """The water, with today's rule and effort, and notes on what had to be assumed. docs/surveys.md has the method."""
    growth, curve, natural = assessment.growth, assessment.catch_curve, assessment.natural_mortality
    if not growth or not curve or natural is None:
        missing = "Growth" if not growth else "Catch curve" if not curve else "Natural mortality"
        raise InputError(f"No stock can be made. {assessment.missing(missing)[0]}")
    ages = curve.ages[curve.ages >= 1].astype(int)
    if len(ages) < 2:
        raise InputError("No stock can be made: the catch curve needs two ages above 0.")
    total, notes = curve.regression.value, []
    if natural >= total:
        notes.append("Z is not above M, so the stock takes Z as its natural mortality, and today's effort is 0.")
    today = (
        assessment.assumptions.today.converted(total_length) if assessment.survey.fork else assessment.assumptions.today
    )
    today = today.converted(lambda length: round(length, 1))
    sourced = _from_survey(assessment, growth, ages)
    try:
        fished = _PIKE.changed(weigh_legal_part=True, **{key: value for key, (value, _) in sourced.items()})
        fished = _with_mortality(fished, ages, min(natural, total))
        effort = _effort(fished, today, ages, total) if natural < total else 0.0
        stock = _unfished_size(fished, today, effort)
    except InputError as error:
        raise InputError(f"No stock can be made from these estimates: {error}") from None
    origins = {key: origin for key, (_, origin) in sourced.items()} | {"weigh_legal_part": SCALED}
    origins["natural_mortality"] = TYPED if assessment.assumptions.methods.natural_method == "typed" else SURVEY
    if stock.compensation_ratio != _PIKE.compensation_ratio:
        origins["compensation_ratio"] = SCALED
        notes.append(
            f"With the pike default, this stock would all but vanish under today's fishing. Since it exists, its "
            f"compensation ratio is raised from {_PIKE.compensation_ratio:g} to {stock.compensation_ratio:.3g}."
        )
    return Water(name, stock, stock, tuple(sorted(origins.items())), today, effort), notes


def _from_survey(assessment: Assessment, growth: Growth, ages: np.ndarray) -> _Sourced:
    """Parameters in total length. L∞ is that of the fished stock, as fitted."""
    given, fork = assessment.assumptions, assessment.survey.fork

    def in_total(length: Array) -> Array:
        return total_length(length) if fork else length

    measured, rate = growth.asymptotic_length.value, growth.rate.value
    asymptote = float(in_total(np.array(measured)))
    origin = growth.age_at_zero_length.value + fork * float(np.log(FORK_SLOPE * measured / asymptote)) / rate
    source = PUBLISHED if given.growth else SURVEY
    sourced = {
        "asymptotic_length": (asymptote, source),
        "growth_rate": (rate, source),
        "age_at_zero_length": (origin, source),
    }
    spread = assessment.fitted_growth.length_cv if assessment.fitted_growth else np.nan
    if _PIKE.specs()["length_cv"].low <= spread <= _PIKE.specs()["length_cv"].high:
        sourced["length_cv"] = (spread, SURVEY)
    for name in ("maturity_length", "cannibal_length", "trophy_length"):
        sourced[name] = (round(getattr(_PIKE, name) * asymptote / _PIKE.asymptotic_length, 1), SCALED)
    if assessment.maturity:
        half = float(in_total(np.array(assessment.maturity.half.value)))
        sourced["maturity_length"] = (half, PUBLISHED if given.maturity else SURVEY)
    if assessment.length_weight:
        ends = measured * np.array([0.3, 0.9])
        weights, lengths = assessment.length_weight.weight_at(ends) / 1000, in_total(ends)
        power = float(np.log(weights[1] / weights[0]) / np.log(lengths[1] / lengths[0]))
        source = PUBLISHED if given.length_weight else SURVEY
        sourced |= {"weight_power": (power, source), "weight_scale": (float(weights[0] / lengths[0] ** power), source)}
    # The catch curve starts where fish are fully catchable, so nearly all of that age must be above lmin.
    youngest = float(in_total(growth.length_at(np.array(float(ages[0])))))
    catchable = youngest * (1 - 2 * sourced.get("length_cv", (_PIKE.length_cv,))[0])
    sourced["capture_length"] = (max(1.0, round(min(catchable, _PIKE.capture_length * asymptote / 100), 1)), SCALED)
    if ages[-1] > _PIKE.max_age:
        sourced["max_age"] = (int(ages[-1]), SURVEY)
    return sourced


def _slope(stock: GeneralStock, rule: Rule, effort: float, ages: np.ndarray) -> float:
    """Z of a catch curve over `ages`, in a stock whose fish have their unfished lengths."""
    model = stock.model()
    year, one = model.unfished_year, np.ones(1)
    fates = model.fates(year.bodies, year.densities, Fishing.of([rule], effort * one), one, 0 * one)
    numbers = survivorship(1.0, np.maximum(fates.survival, 1e-6))[ages - 1, 0, 0]
    return -straight_line(ages.astype(float), np.log(numbers), np.full(len(ages), 2.0))[1].value


def _with_mortality(stock: GeneralStock, ages: np.ndarray, natural: float) -> GeneralStock:
    """Scale M so that, with no fishing, the catch curve over `ages` would show `natural`."""
    return stock.changed(natural_mortality=stock.natural_mortality * natural / _slope(stock, Rule(()), 0.0, ages))


def _effort(stock: GeneralStock, today: Rule, ages: np.ndarray, total: float) -> float:
    def gap(effort: float) -> float:
        return _slope(stock, today, effort, ages) - total

    highest = min(HIGHEST_EFFORT, 5 / stock.catchability)
    if gap(highest) < 0:
        raise InputError("today's rule protects so many of the catch curve's fish that no effort explains its Z.")
    return round(float(brentq(gap, 0.0, highest)), 2)


def _unfished_size(fished: GeneralStock, today: Rule, effort: float) -> GeneralStock:
    """Fish in a thinned stock are s times their unfished size. Find the unfished L∞ that fishing lifts to the fit."""
    stock, highest = fished, fished.specs()["compensation_ratio"].high
    for _ in range(80):
        found = equilibrium(stock, today, effort)
        factor = float(stock.model().growth_factor(steady_years(found, np.zeros(1, np.intp)).densities)[0])
        settled = abs(stock.asymptotic_length * factor / fished.asymptotic_length - 1) < 1e-6
        if settled and found["recruits"][0] >= LEAST_RECRUITMENT * stock.unfished_recruits:
            return stock
        if settled and stock.compensation_ratio == highest:
            break
        stock = stock.changed(
            asymptotic_length=fished.asymptotic_length / factor,
            natural_mortality=fished.natural_mortality * factor**fished.mortality_size_power,
            compensation_ratio=min(highest, round(stock.compensation_ratio * 1.25, 1))
            if settled
            else stock.compensation_ratio,
        )
    raise InputError(
        "a stock with this maturity could not survive the measured mortality. Check the catch curve's ages."
    )
