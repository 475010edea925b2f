"""Which unknown sways the advice most."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pike_core.advice.options import OPTIONS, choose
from pike_core.advice.plausible import PlausibleStocks
from pike_core.arrays import Array
from pike_core.rules import Rule

UNKNOWNS = {
    "fishing": "how hard the pike are fished",
    "natural_mortality": "how many pike die of natural causes",
    "asymptotic_length": "how large the pike grow",
    "growth_rate": "how fast the pike grow",
    "maturity_length": "the length at which females mature",
    "hooking_mortality": "how many released pike die",
    "compensation_ratio": "how well young pike make up for fewer spawners",
    "ricker": "whether big pike hold the young down by eating them",
}


@dataclass(frozen=True)
class Sway:
    """One of UNKNOWNS, and the options in the halves of the stocks in which it is lower and higher."""

    unknown: str
    if_lower: dict[str, Rule]
    if_higher: dict[str, Rule]


def strongest_sway(
    stocks: PlausibleStocks, rules: tuple[Rule, ...], results: Mapping[str, Array], min_spr: float
) -> Sway:
    """The unknown whose two halves of the stocks choose the most different options.

    Two rules differ by as much as their mean SPR does. Where the options stay the same, today's SPR decides.
    """
    protection = results["spr"].mean(axis=1)
    ranked = []
    for unknown in UNKNOWNS:
        values = stocks.scaled.fishing_mortality if unknown == "fishing" else getattr(stocks.scaled.traits, unknown)
        higher = values > 0.5 if unknown == "ricker" else values > np.median(values)
        if higher.all() or not higher.any():
            continue
        lower_choice, higher_choice = (
            choose(rules, {name: amounts[:, half] for name, amounts in results.items()}, min_spr).positions
            for half in (~higher, higher)
        )
        shift = sum(abs(protection[lower_choice[option]] - protection[higher_choice[option]]) for option in OPTIONS)
        spr_gap = abs(results["spr"][0, higher].mean() - results["spr"][0, ~higher].mean())
        halves = ({option: rules[half[option]] for option in OPTIONS} for half in (lower_choice, higher_choice))
        ranked.append(((shift, spr_gap), Sway(unknown, *halves)))
    return max(ranked, key=lambda pair: pair[0])[1]
