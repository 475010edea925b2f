"""The long-run state of a stock under many rules and efforts at once."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pike_core.arrays import Array, Index
from pike_core.engine.fishing import Fishing, Rules, paired
from pike_core.engine.fixed_point import LEAST_RECRUITS, blocks, solve_feedback
from pike_core.engine.model import ILLEGAL, KEPT, RECRUITS, Model, Totals, Year
from pike_core.engine.results import COLLAPSED, CYCLING, QUANTITIES, STABLE, named_results
from pike_core.engine.settling import COLLAPSE_SHARE, scout, watch
from pike_core.engine.stock import Stock, checked_stock
from pike_core.rules import Rule

Progress = Callable[[float], object]
"""Called with the share of the work that is done."""

Results = dict[str, float]

DEPLETED_START = 0.01
"""The share of unfished numbers from which a second equilibrium is sought."""

_SCENARIOS_AT_ONCE = 1500
_FEW_SCENARIOS = 12
"""For so few, the full model costs little more than the rough one."""


@dataclass(frozen=True)
class Outcome:
    """One scenario's results. `outcome["spr"]` is a number, NaN where it is undefined."""

    rule: Rule
    status: str
    values: Results

    def __getitem__(self, name: str) -> float:
        return self.values[name]


@dataclass(frozen=True)
class Equilibria:
    """Results for many scenarios. `equilibria["spr"]` is an array with one value a scenario.

    `status` is "stable", "cycling" (the results are means over the cycle) or "collapsed" (amounts are 0, means NaN).
    """

    rules: tuple[Rule, ...]
    status: NDArray[np.str_]
    values: dict[str, Array]
    _model: Model[Any] = field(repr=False)
    _efforts: Array = field(repr=False)
    _feedback: Array = field(repr=False)

    def __getitem__(self, name: str) -> Array:
        return self.values[name]

    def __len__(self) -> int:
        return len(self.rules)

    def outcome(self, position: int = 0) -> Outcome:
        """The results of one scenario."""
        values = {name: float(column[position]) for name, column in self.values.items()}
        return Outcome(self.rules[position], str(self.status[position]), values)

    def outcomes(self) -> list[Outcome]:
        """The results, scenario by scenario."""
        return [self.outcome(position) for position in range(len(self))]


def equilibrium(stock: Stock, rules: Rules, effort: ArrayLike, progress: Progress | None = None) -> Equilibria:
    """The state that the yearly steps reach from the unfished stock, under each rule and effort (u, h/ha/yr).

    Give one rule and many efforts, many rules and one effort, or as many of each.
    """
    return solve(checked_stock(stock).model(), *paired(rules, effort), progress=progress)


def part_of(found: Equilibria, part: slice) -> Equilibria:
    """Some of the scenarios."""
    values = {name: column[part] for name, column in found.values.items()}
    return Equilibria(
        found.rules[part], found.status[part], values, found._model, found._efforts[part], found._feedback[:, part]
    )


def second_equilibrium_spr(stock: Stock, found: Equilibria, positions: Index | None = None) -> Array:
    """The SPR that a depleted stock reaches, where that differs from the SPR reached from unfished; elsewhere NaN."""
    chosen = np.arange(len(found)) if positions is None else positions
    model = stock.model()
    if not model.compliance_varies:
        return np.full(len(chosen), np.nan)
    other = solve(model, tuple(found.rules[each] for each in chosen), found._efforts[chosen], DEPLETED_START)["spr"]
    return np.where(np.abs(other - found["spr"][chosen]) > 0.01, other, np.nan)


def nearby_equilibrium(stock: Stock, found: Equilibria) -> Results:
    """The results of the one scenario in `found`, for a stock that differs a little from its own.

    It follows a stable equilibrium to its new place, which is quicker than seeking it from unfished.
    """
    model, fishing = stock.model(), Fishing.of(found.rules, found._efforts)
    if found.status[0] == STABLE and fishing.effort[0] > 0 and not model.compliance_varies:
        guess = found._feedback.copy()
        guess[[ILLEGAL, KEPT]] = model.unfished_feedback(1)[[ILLEGAL, KEPT]]
        feedback, solved = solve_feedback(model, guess, fishing, LEAST_RECRUITS, slopes_from=model)
        results = named_results(_steady_totals(model, feedback, fishing))
        if solved[0] and results["abundance"][0] > 0.2 * found["abundance"][0]:
            return {name: float(value[0]) for name, value in results.items()}
    return solve(model, found.rules, found._efforts).outcome().values


def steady_years(found: Equilibria, positions: Index) -> Year[Any]:
    """The fish of some scenarios, age by age: a cycling stock's typical year, a collapsed stock's last remnant."""
    fishing = Fishing.of([found.rules[each] for each in positions], found._efforts[positions])
    return found._model.steady_year(found._feedback[:, positions], fishing)


def solve(
    model: Model[Any], rules: tuple[Rule, ...], efforts: Array, start: float = 1.0, progress: Progress | None = None
) -> Equilibria:
    """Equilibria of a model, reached from `start` times its unfished numbers."""
    count = len(rules)
    values = {name: np.empty(count) for name in QUANTITIES}
    status, feedback = np.full(count, STABLE, "<U9"), model.unfished_feedback(count)
    size = -(-count // -(-count // _SCENARIOS_AT_ONCE))

    def solve_from(first: int) -> None:
        part = slice(first, first + size)
        feedback[:, part], status[part], found = _solve_part(model, Fishing.of(rules[part], efforts[part]), start)
        for name, column in values.items():
            column[part] = found[name]

    firsts = range(0, count, size)
    # numpy lets go of the interpreter inside its loops, so a second thread nearly always finds work.
    pool = ThreadPoolExecutor(2)
    try:
        for done, _ in enumerate((pool.map if len(firsts) > 1 else map)(solve_from, firsts), 1):
            if progress:
                progress(done / len(firsts))
    finally:
        pool.shutdown(cancel_futures=True)  # `progress` raises when a visitor has moved on.
    return Equilibria(rules, status, values, model, efforts, feedback)


def _solve_part(model: Model[Any], fishing: Fishing, start: float) -> tuple[Array, NDArray[np.str_], Totals]:
    """A rough model finds where each scenario heads, and the fixed point there is solved on the full one.

    What does not clearly come to rest is projected on the full model instead.
    """
    least_recruits = 0.01 * COLLAPSE_SHARE * model.unfished.recruits
    guide = model.rough if model.rough_agrees or len(fishing) > _FEW_SCENARIOS else model
    feedback, solved = model.unfished_feedback(len(fishing)), np.ones(len(fishing), bool)
    fished = np.flatnonzero(fishing.effort > 0)
    if fished.size:
        feedback[:, fished], solved[fished] = scout(guide, fishing.take(fished), start)
    resting = fished[solved[fished]]
    if resting.size:
        feedback[:, resting], solved[resting] = solve_feedback(
            model, feedback[:, resting], fishing.take(resting), least_recruits, slopes_from=guide
        )
    cycling, means = np.zeros(len(fishing), bool), []
    doubtful = np.flatnonzero(~solved)
    for block in blocks(model, len(doubtful)):
        chosen = doubtful[block]
        run = watch(model, fishing.take(chosen), start)
        polished, exact = solve_feedback(model, run.feedback, fishing.take(chosen), least_recruits, slopes_from=model)
        exact &= ~run.cycling
        feedback[:, chosen], cycling[chosen] = np.where(exact, polished, run.feedback), run.cycling
        means.append((chosen[~exact], {name: value[~exact] for name, value in run.totals.items()}))
    feedback[RECRUITS] = np.maximum(feedback[RECRUITS], np.log(least_recruits))
    totals = _steady_totals(model, feedback, fishing)
    for chosen, mean in means:
        for name, value in mean.items():
            totals[name][chosen] = value
    collapsed = totals["abundance"] < COLLAPSE_SHARE * model.unfished.abundance
    per_recruit = named_results(totals)["spr_per_recruit"]
    for name in totals.keys() - {"effort", "rebuilding_rate"}:
        totals[name][collapsed] = 0.0
    results = named_results(totals) | {"spr_per_recruit": per_recruit}
    return feedback, np.where(collapsed, COLLAPSED, np.where(cycling, CYCLING, STABLE)), results


def _steady_totals(model: Model[Any], feedback: Array, fishing: Fishing) -> Totals:
    parts = []
    for block in blocks(model, len(fishing)):
        part = fishing.take(block)
        totals = model.totals(model.steady_year(feedback[:, block], part), part)
        parts.append(totals | {"rebuilding_rate": model.rebuilding_rate(part, feedback[ILLEGAL, block])})
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
