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

PATH_RESULTS = ("spr", "harvest", "trophy_catch", "abundance")

Paths = dict[str, Array]
"""PATH_RESULTS as (year, run). Row 0 is the first year under the new rule; its spawners are still today's."""

_SAME = 5e-4
"""Results within this share of each other count as equal."""
_LEAST_HARVEST = 1e-3
"""Fish/ha/yr. Where nothing is kept today, a harvest must pass this to count as more."""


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
class Milestones:
    """What a new rule costs at first, and when it pays off, with average recruitment.

    A year is None if it is not reached within the projection.
    """

    first_harvest_change: float
    """The first year's harvest relative to today's, less 1. NaN where there is none today."""
    harvest_passes_in: int | None
    """The year, counted from 1, from which harvest stays above today's."""
    spr_safe_after: int | None
    """The years until SPR stays at or above 0.35; 0 if it is never below."""


def milestones(paths: Paths, today_harvest: float) -> Milestones:
    """The milestones of the first run of `paths`."""
    harvest = paths["harvest"][:, 0]
    harvest_to_beat = today_harvest * (1 + _SAME) if today_harvest > 0 else _LEAST_HARVEST
    passing_row = _holds_from(harvest > harvest_to_beat)
    return Milestones(
        first_harvest_change=float(harvest[0] / today_harvest - 1) if today_harvest > 0 else np.nan,
        harvest_passes_in=None if passing_row is None else passing_row + 1,
        spr_safe_after=_holds_from(paths["spr"][:, 0] >= SPR_LIMIT),
    )


@dataclass(frozen=True)
class Risk:
    """A summary of many runs with good and bad year classes. The chances are shares of the runs, in the last year."""

    bands: dict[str, Array]
    """For each of PATH_RESULTS, the 10th, 50th and 90th percentile, as (percentile, year)."""
    spr_too_low: float
    beats_harvest: float
    beats_trophy_catch: float


def risk(paths: Paths, todays_paths: Paths) -> Risk:
    """Summarise a rule's runs against those of today's rule under the same draws."""

    def beats(name: str) -> float:
        return float(np.mean(paths[name][-1] > todays_paths[name][-1] * (1 + _SAME)))

    bands = {name: np.percentile(runs, [10, 50, 90], axis=1) for name, runs in paths.items()}
    return Risk(bands, float(np.mean(paths["spr"][-1] < SPR_LIMIT)), beats("harvest"), beats("trophy_catch"))


def _holds_from(condition: Mask) -> int | None:
    """The first row from which `condition` holds to the end, or None if it fails in the last row."""
    if not condition[-1]:
        return None
    last_failure = np.flatnonzero(~condition).max(initial=-1)
    return int(last_failure) + 1
