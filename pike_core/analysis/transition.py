"""The years after a change of rule, with and without good and bad year classes."""

from dataclasses import dataclass

import numpy as np

from pike_core.analysis.equilibria import equilibrium, steady_years
from pike_core.analysis.projection import run_years
from pike_core.arrays import Array, Mask
from pike_core.engine.fishing import Fishing
from pike_core.engine.results import SPR_LIMIT, named_results
from pike_core.engine.stock import Stock
from pike_core.rules import Rule

PATH_RESULTS = ("spr", "harvest", "yield_kg", "trophy_catch", "abundance")

Paths = dict[str, Array]
"""PATH_RESULTS as (year, run). Row 0 is the first year under the new rule; its spawners are still today's."""

_SAME = 5e-4
"""Results within this share of each other count as equal."""
_LOSS = 0.005
"""A result counts as a loss when it is more than this share below today's, and so shows as −1% or worse."""


def recruitment_noise(years: int, runs: int, sigma: float, seed: int) -> Array:
    """Lognormal factors with mean 1, as (year, run). A longer projection extends the same draws."""
    return np.exp(sigma * np.random.default_rng(seed).standard_normal((years, runs)) - sigma**2 / 2)


def after_change(stock: Stock, today: Rule, rule: Rule, effort: float, factors: Array) -> Paths:
    """Switch from the equilibrium under `today` to `rule`, with one run for each column of recruitment `factors`.

    A stock that cycles today starts from its average year, and a collapsed one from its remnant.
    """
    runs = factors.shape[1]
    model = stock.model()
    todays_year = steady_years(equilibrium(stock, today, effort), np.zeros(1, np.intp))
    start = todays_year.state.take(np.zeros(runs, np.intp))
    totals = run_years(model, start, Fishing.of([rule] * runs, np.full(runs, float(effort))), factors)
    results = named_results(totals)
    return {name: results[name] for name in PATH_RESULTS}


@dataclass(frozen=True)
class Loss:
    """The years in which a result is below today's, counted from 1."""

    starts_in: int
    ends_in: int | None
    """The year from which the result stays at today's level or above. None if that is not within the projection."""


def loss(path: Array, today: float) -> Loss | None:
    """The loss in one run of a result, year by year. None if it is never below `today`."""
    below = path < (1 - _LOSS) * today
    if not below.any():
        return None
    recovered_row = _holds_from(~below)
    return Loss(int(below.argmax()) + 1, None if recovered_row is None else recovered_row + 1)


def years_until_safe(spr: Array, floor: float = SPR_LIMIT) -> int | None:
    """The years until SPR stays at `floor` or above: 0 if it is never below, and None if it ends below."""
    return _holds_from(spr >= floor)


@dataclass(frozen=True)
class Risk:
    """A summary of many runs with good and bad year classes. The chances are shares of the runs, in the last year."""

    bands: dict[str, Array]
    """For each of PATH_RESULTS, the 10th, 50th and 90th percentile, as (percentile, year)."""
    spr_too_low: float
    beats_harvest: float
    beats_trophy_catch: float


def risk(paths: Paths, todays_paths: Paths, spr_floor: float = SPR_LIMIT) -> Risk:
    """Summarise a rule's runs against those of today's rule under the same draws."""

    def beats(name: str) -> float:
        return float(np.mean(paths[name][-1] > todays_paths[name][-1] * (1 + _SAME)))

    bands = {name: np.percentile(runs, [10, 50, 90], axis=1) for name, runs in paths.items()}
    return Risk(bands, float(np.mean(paths["spr"][-1] < spr_floor)), beats("harvest"), beats("trophy_catch"))


def _holds_from(condition: Mask) -> int | None:
    """The first row from which `condition` holds to the end, or None if it fails in the last row."""
    if not condition[-1]:
        return None
    last_failure = np.flatnonzero(~condition).max(initial=-1)
    return int(last_failure) + 1
