"""The advice for a water: today's state, three options, and the prospects of any other rule."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from pike_core.advice.options import choose, rules_to_try, shortest_allowed
from pike_core.advice.plausible import PlausibleStocks, plausible_stocks
from pike_core.advice.prospects import Prospect, prospects
from pike_core.advice.sway import Sway, strongest_sway
from pike_core.analysis.equilibria import Progress, equilibrium
from pike_core.arrays import Array
from pike_core.engine.results import SPR_LIMIT
from pike_core.engine.stock import Stock
from pike_core.own.description import checked_number
from pike_core.own.steady import AMOUNTS
from pike_core.rules import LONGEST_LIMIT, Rule
from pike_core.waters.water import Water


class Outlook:
    """The stocks that a water may hold, at one effort. A water with no description is a set of one stock.

    The middle values of its prospects are medians. If it is `centred`, they are those of the water's typical stock
    instead, and so agree with every page that shows that stock alone.
    """

    def __init__(
        self, water: Water, today: Rule, effort: float, min_spr: float = SPR_LIMIT, centred: bool = False
    ) -> None:
        self.centred = centred
        self.water = water
        self.today = today
        self.effort = effort
        self.min_spr = checked_number("The SPR floor", min_spr, 0, 1)
        self.stocks: PlausibleStocks | None = None
        if water.description and water.today:
            self.stocks = plausible_stocks(water.description, water.today)

    @property
    def fishing(self) -> float:
        """The effort, as a multiple of the one to which the water was fitted."""
        return self.effort / self.water.effort if self.stocks and self.water.effort else 1.0

    def results(self, rules: Sequence[Rule], progress: Progress | None = None) -> dict[str, Array]:
        """SPR and AMOUNTS in the long run, as (rule, stock)."""
        if self.stocks:
            return self.stocks.results(rules, self.fishing, progress)
        return self.typical_results(rules)

    def typical_results(self, rules: Sequence[Rule]) -> dict[str, Array]:
        """The same in the water's one stock alone."""
        return _one_stock(self.water.stock, tuple(rules), self.effort)

    def prospects(self, rules: Sequence[Rule] = ()) -> list[Prospect]:
        """The prospect of today's rule, and then of each of `rules`."""
        with_today = (self.today, *rules)
        ranged = prospects(with_today, self.results(with_today), self.min_spr)
        if not (self.centred and self.stocks):
            return ranged
        typical = prospects(with_today, self.typical_results(with_today), self.min_spr)
        return [prospect.centred_on(middle) for prospect, middle in zip(ranged, typical, strict=True)]


class Advice:
    """Three options among the usual rules. `shortest` is in cm; with `inches`, limits are even inches."""

    def __init__(
        self, outlook: Outlook, shortest: float | None = None, inches: bool = False, progress: Progress | None = None
    ) -> None:
        self.outlook = outlook
        if shortest is not None:
            shortest = checked_number("The shortest limit in cm", shortest, 0, LONGEST_LIMIT)
        self.shortest = shortest_allowed(outlook.today, shortest)
        self.rules = rules_to_try(outlook.today, self.shortest, inches)
        self.results = outlook.results(self.rules, progress)
        self.choice = choose(self.rules, self.results, outlook.min_spr)
        self.today, *chosen = outlook.prospects([self.rules[position] for position in self.choice.positions.values()])
        self.options = dict(zip(self.choice.positions, chosen, strict=True))

    @cached_property
    def sway(self) -> Sway | None:
        """The unknown that sways the options most. One stock has none."""
        stocks = self.outlook.stocks
        return strongest_sway(stocks, self.rules, self.results, self.outlook.min_spr) if stocks else None


@lru_cache(maxsize=32)
def _one_stock(stock: Stock, rules: tuple[Rule, ...], effort: float) -> dict[str, Array]:
    equilibria = equilibrium(stock, rules, effort)
    return {name: equilibria[name][:, np.newaxis] for name in ("spr", *AMOUNTS)}
