"""Angling-induced selection on reproductive investment (Arlinghaus et al. 2009).

This is the earlier form of the lake: its groups differ in investment g, not in growth.
Arrays are (age, group, scenario).
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import partial
from itertools import count, islice

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr

from pike_core.analysis.equilibria import Progress
from pike_core.analysis.sensitivity import Response, responses, scalable
from pike_core.analysis.transition import recruitment_noise
from pike_core.arrays import TINY, Array, leslie_growth_rate, one_year_older, ratio, survivorship, total
from pike_core.engine.fishing import Fishing, Rules, paired
from pike_core.engine.results import COLLAPSED, CYCLING, STABLE
from pike_core.engine.settling import COLLAPSE_SHARE, CYCLE_SWING
from pike_core.errors import InputError
from pike_core.lake import biology, groups
from pike_core.lake.stock import LakeStock
from pike_core.parameters import Group
from pike_core.rules import Rule

ADULT_AGE = 8
"""The age at which `adult_length` is reported."""

_GROUP_COUNT = 21
_UNFISHED_YEARS, _ROUND_YEARS, _MOST_ROUNDS, _AVERAGED_YEARS = 30, 15, 12, 40
_OWN = Group("Selection", "Arlinghaus et al. 2009")
_ONLY_IN_2010 = {"growth_offset", "growth_cv", "maturity_length", "gonad_scale", "gonad_power", "egg_weight_slope"}
_ONLY_IN_2010 |= {"egg_weight_base", "trophy_length", "trip_hours"}


@dataclass(frozen=True, kw_only=True)
class SelectionLake(LakeStock):
    """The lake's parameters, with the 2009 paper's differences. Only `selection` and its relatives run it."""

    max_age: int = _OWN.number(12, ADULT_AGE, 25, "yr", "amax", "Oldest age")
    weight_power: float = _OWN.number(3.059, 2.5, 3.5, "", "α2", "Power of length in weight")
    mean_investment: float = _OWN.number(0.10, 0.02, 0.6, "", "g", "Mean reproductive investment")
    investment_sd: float = _OWN.number(0.015, 0.001, 0.05, "", "", "Spread of reproductive investment")
    egg_weight: float = _OWN.number(6.37e-6, 1e-6, 2e-5, "kg", "", "Egg weight")
    length_spread: float = _OWN.number(0.0, 0, 0.2, "", "CV", "Spread of length at age")
    fixed_growth: float = _OWN.number(0.0, 0, 30, "cm/yr", "h", "Growth free of density (0: it depends on density)")
    fixed_fecundity: float = _OWN.number(0.0, 0, 1, "", "", "Fecundity factor free of density (0: it depends)")
    fixed_mortality: float = _OWN.number(0.0, 0, 2, "1/yr", "", "Natural mortality free of density (0: it depends)")


WITHOUT_DENSITY_DEPENDENCE = {
    "Growth fixed, slow": {"fixed_growth": 16.0},
    "Growth fixed, fast": {"fixed_growth": 18.0},
    "Fecundity fixed": {"fixed_fecundity": 0.79},
    "Mortality fixed": {"fixed_mortality": 0.23},
}
"""The paper's variants, each with one density dependence switched off."""


@dataclass(frozen=True)
class Selection:
    """Results, one value a scenario. The differentials are S·mean/SD², and NaN where the stock has collapsed."""

    effort: Array
    """Realised, h/ha/yr."""
    exploitation_all: Array
    exploitation_legal: Array
    selection_per_year: Array
    selection_per_generation: Array
    adult_length: Array
    """Mean length, cm, at ADULT_AGE."""
    biomass: Array
    """kg/ha."""
    status: NDArray[np.str_]


@dataclass(frozen=True)
class _Year:
    numbers: Array
    lengths: Array
    biomass: Array
    effort: Array
    legal: Array
    legal_deaths: Array
    deaths: Array
    survival: Array
    recruits_per_fish: Array


def selection(lake: SelectionLake, rules: Rules, effort: ArrayLike, investment: ArrayLike | None = None) -> Selection:
    """Selection at equilibrium. `investment` gives each scenario its own mean g. A cycling stock gives its mean."""
    run = _Run(lake, rules, effort, investment)
    years = run.years()
    unfished = next(islice(years, _UNFISHED_YEARS - 1, None)).numbers.sum(axis=(0, 1))
    for _ in range(_MOST_ROUNDS):
        path = np.array([year.numbers.sum(axis=(0, 1)) for year in islice(years, _ROUND_YEARS)]) / unfished
        collapsed, swing = path.max(axis=0) < COLLAPSE_SHARE, np.ptp(path, axis=0) / (path[-1] + TINY)
        if (collapsed | (swing < CYCLE_SWING / 5)).all():
            break
    turning = np.abs(np.diff(path, axis=0)).sum(axis=0) > 1.5 * np.ptp(path, axis=0)
    cycling = turning & (swing > CYCLE_SWING) & ~collapsed
    means = np.mean([run.measures(year) for year in islice(years, _AVERAGED_YEARS if cycling.any() else 1)], axis=0)
    means[1:-1, collapsed], means[-1, collapsed] = np.nan, 0.0
    return _selection(means, np.where(collapsed, COLLAPSED, np.where(cycling, CYCLING, STABLE)))


def selection_through_time(
    lake: SelectionLake, rule: Rule, effort: float, years: int, sigma: float = 0.5, seed: int = 1
) -> Selection:
    """Selection in each year after fishing starts, one value a year, with lognormal noise on the larvae."""
    run = _Run(lake, rule, effort, None)
    fished = islice(run.years(recruitment_noise(years, 1, sigma, seed)), _UNFISHED_YEARS, _UNFISHED_YEARS + years)
    return _selection(np.hstack([run.measures(year) for year in fished]), np.full(years, STABLE))


def stable_investment(lake: SelectionLake, rule: Rule, effort: float) -> float:
    """The mean g at which selection first falls through 0, or NaN if it does not between 0.02 and 0.6.

    Selection jumps where an age class crosses a limit, so the root is bracketed on two grids and then interpolated.
    """
    spec = lake.specs()["mean_investment"]
    grid = np.geomspace(spec.low, spec.high, 18)
    for _ in range(2):
        found = selection(lake, rule, effort, grid).selection_per_year
        falls = np.flatnonzero((found[:-1] > 0) & (found[1:] <= 0))
        if not falls.size:
            return np.nan
        (low, high), (above, below) = grid[falls[0] : falls[0] + 2], found[falls[0] : falls[0] + 2]
        grid = np.linspace(low, high, 12)
    return float(low + (high - low) * above / (above - below))


def selection_responses(
    lake: SelectionLake, rule: Rule, effort: float, progress: Progress | None = None
) -> list[Response]:
    """The response of yearly selection to ±5% in each parameter."""

    def run(changed: SelectionLake) -> dict[str, float]:
        return {"selection_per_year": float(selection(changed, rule, effort).selection_per_year[0])}

    unused = lake.unused_parameters() | _ONLY_IN_2010
    return responses(lake, [name for name in scalable(lake) if name not in unused], 0.05, run, progress)


def _selection(rows: Array, status: NDArray[np.str_]) -> Selection:
    names = [each.name for each in fields(Selection) if each.name != "status"]
    return Selection(**dict(zip(names, rows, strict=True)), status=status)


class _Run:
    """A projection of many scenarios, which fishing joins after some unfished years."""

    def __init__(self, lake: SelectionLake, rules: Rules, effort: ArrayLike, investment: ArrayLike | None) -> None:
        means = np.asarray(lake.mean_investment if investment is None else investment, float)
        parsed, efforts = paired(rules, effort)
        if any(rule.bag for rule in parsed):
            raise InputError("The selection model has no fishing trips, so it cannot apply a bag limit.")
        size = max(len(parsed), means.size)
        self.lake, self.fishing = lake, Fishing.of(parsed, efforts).take(np.arange(size) % len(parsed))
        scores, self.shares = groups.normal_groups(_GROUP_COUNT)
        spread = np.log1p((lake.investment_sd / np.broadcast_to(means, size)) ** 2)
        self.investment = means * np.exp(np.sqrt(spread) * scores - spread / 2)

    def years(self, larval_noise: Array | None = None) -> Iterator[_Year]:
        """Year after year, without end. `larval_noise` has a row for each fished year."""
        lake, invested = self.lake, self.investment
        lengths = np.empty((lake.max_age, *invested.shape))
        lengths[0] = lake.fixed_growth or 15.0
        for age in range(1, lake.max_age):
            lengths[age] = biology.next_length(lengths[age - 1], lengths[0], invested)
        numbers = survivorship(7 * self.shares, np.full(lengths.shape, 0.7))
        earlier_biomass = [np.full(len(self.fishing), 16.0)] * 2
        noise = iter(() if larval_noise is None else larval_noise)
        for year_number in count():
            fished = year_number >= _UNFISHED_YEARS
            year = self._year(numbers, lengths, earlier_biomass.pop(0), fished, next(noise, 1.0) if fished else 1.0)
            yield year
            earlier_biomass.append(year.biomass)
            increment = np.asarray(lake.fixed_growth or biology.growth_increment(lake, year.biomass))
            numbers = one_year_older(self.shares * total(year.recruits_per_fish, numbers), numbers * year.survival)
            lengths = one_year_older(increment, biology.next_length(lengths, increment, invested))

    def measures(self, year: _Year) -> Array:
        """The rows of a Selection, from each group's Leslie matrix in this year."""
        offspring = survivorship(1.0, year.survival) * year.recruits_per_fish
        rate = leslie_growth_rate(offspring)
        ages = np.arange(1.0, self.lake.max_age + 1)[:, None, None]
        generation = ratio((ages * offspring).sum(axis=0), offspring.sum(axis=0), 1.0)
        numbers = year.numbers
        return np.array(
            [
                year.effort,
                ratio(total(year.deaths, numbers), numbers.sum(axis=(0, 1))),
                ratio(total(year.legal_deaths, numbers), total(year.legal, numbers), 0.0),
                self._differential(rate),
                self._differential(rate**generation),
                (year.lengths[ADULT_AGE - 1] * self.shares).sum(axis=0),
                year.biomass,
            ]
        )

    def _differential(self, fitness: Array) -> Array:
        mean = (self.investment * self.shares).sum(axis=0)
        variance = ((self.investment - mean) ** 2 * self.shares).sum(axis=0)
        selected = ratio((self.investment * fitness * self.shares).sum(axis=0), (fitness * self.shares).sum(axis=0))
        return np.asarray((selected - mean) * mean / variance)

    def _year(self, numbers: Array, lengths: Array, old_biomass: Array, fished: bool, noise: Array | float) -> _Year:
        lake = self.lake
        weights, vulnerability = biology.weight(lake, lengths), biology.vulnerability(lake, lengths)
        effort = biology.realised_effort(lake, self.fishing.effort * fished, total(vulnerability, numbers))
        if lake.length_spread:
            legal = self.fishing.legal_share(lambda limit: ndtr((1 - limit / lengths) / lake.length_spread))
        else:
            legal = self.fishing.legal_share(partial(groups.share_longer, lengths, groups.widths_between(lengths)))
        legal_deaths = legal * vulnerability * biology.deaths_and_catches(lake, effort, 1 - lake.voluntary_release)[0]
        other_deaths = (1 - legal) * vulnerability * biology.deaths_and_catches(lake, effort, lake.illegal_harvest)[0]
        deaths = legal_deaths + other_deaths
        if lake.fixed_mortality:
            natural = np.exp(-lake.fixed_mortality)
        else:
            natural = biology.natural_survival(lake, lengths, numbers[1].sum(axis=0), numbers[2:].sum(axis=(0, 1)))
        crowding = lake.fixed_fecundity or biology.fecundity_factor(lake, old_biomass)
        scale = lake.hatching_rate / (2 * lake.egg_energy * lake.egg_weight)
        larvae = weights * (self.investment * (scale * crowding * noise))
        larvae[0] = 0.0
        larvae *= biology.larval_survival(lake, total(larvae, numbers))
        survival = (1 - deaths) * natural * np.exp(-self.investment)
        return _Year(numbers, lengths, total(weights, numbers), effort, legal, legal_deaths, deaths, survival, larvae)
