"""The anglers' catch, by the length of the fish."""

import numpy as np

from pike_core.analysis.equilibria import Equilibria, steady_years
from pike_core.arrays import Array, Index, ratio
from pike_core.engine.fishing import Fishing
from pike_core.engine.stock import Stock


def catch_longer(stock: Stock, equilibria: Equilibria, positions: Index, lengths: Array) -> tuple[Array, Array]:
    """The fish per ha and year that are longer than each length: those caught, and those legally kept.

    `lengths` is in cm, as (length, scenario) for the scenarios at `positions`, and so are the results. At a length of
    0 they are the scenario's catch and harvest. A cycling stock's means are spread as in its typical year.
    """
    year = steady_years(equilibria, positions)
    fishing = Fishing.of([equilibria.rules[each] for each in positions], np.zeros(len(positions)))
    shortest = stock.model().shortest_caught
    share_longer = year.bodies.share_longer
    legal_share = fishing.legal_share(share_longer, above=shortest)
    protected_share = share_longer(np.array(shortest)) - legal_share

    # Within one group of fish, all legal lengths are caught at one rate, and all protected lengths at another.
    rates = [
        ratio(catch * year.numbers, np.where(share > 1e-9, share, 0.0), 0.0)
        for catch, share in ((year.fates.legal_catch, legal_share), (year.fates.protected_catch, protected_share))
    ]

    def at_both_rates(cuts: Array) -> Array:
        """The catch of all fish longer than each cut, were all legal and were all protected: (2, cut, scenario)."""
        shares = share_longer(np.maximum(cuts, shortest)[:, None, None, :])
        return np.array([np.einsum("cags,ags->cs", shares, rate) for rate in rates])

    longer = at_both_rates(np.vstack([np.zeros(len(positions)), lengths]))
    in_ranges = np.zeros(longer.shape)
    for lower, upper in zip(fishing.lower, fishing.upper, strict=True):
        in_ranges += np.minimum(longer, at_both_rates(lower[None])) - np.minimum(longer, at_both_rates(upper[None]))
    kept = in_ranges[0] * year.fates.kept
    not_kept = in_ranges[0] - kept + longer[1] - in_ranges[1]

    harvest = equilibria["harvest"][positions]
    kept = kept[1:] * ratio(harvest, kept[0], 0.0)
    not_kept = not_kept[1:] * ratio(equilibria["catch"][positions] - harvest, not_kept[0], 0.0)
    return kept + not_kept, kept
