"""The named results that every stock gives."""

from dataclasses import dataclass

import numpy as np

from pike_core.arrays import Array, ratio
from pike_core.engine.model import Totals

SPR_LIMIT = 0.35
"""Below this SPR a stock counts as recruitment-overfished (Arlinghaus et al. 2010, after Mace 1994)."""

HEADLINE_RESULTS = ("spr", "harvest", "trophy_catch", "rebuilding_rate")

STABLE, CYCLING, COLLAPSED = "stable", "cycling", "collapsed"


@dataclass(frozen=True)
class Quantity:
    """A result's name on screen, its metric unit and its meaning."""

    label: str
    unit: str
    meaning: str


QUANTITIES = {
    "spr": Quantity("SPR", "", "Spawning potential ratio: viable offspring as a share of the unfished stock's."),
    "harvest": Quantity("Harvest", "fish/ha/yr", "Fish legally kept."),
    "yield_kg": Quantity("Yield", "kg/ha/yr", "Weight of the fish legally kept."),
    "catch": Quantity("Catch", "fish/ha/yr", "All fish caught, kept or not. A fish can be caught more than once."),
    "trophy_catch": Quantity("Trophy catch", "fish/ha/yr", "Fish caught at or above the trophy length, kept or not."),
    "rebuilding_rate": Quantity(
        "Rebuilding rate λ", "", "Yearly growth factor of a stock held at 20% of unfished. Above 1, it rebuilds."
    ),
    "abundance": Quantity("Abundance", "fish/ha", "Fish aged 1 and older."),
    "biomass": Quantity("Biomass", "kg/ha", "Weight of the fish aged 1 and older."),
    "effort": Quantity(
        "Realised effort", "h/ha/yr", "Hours really fished. On the lake, some anglers leave a poor water."
    ),
    "efficiency": Quantity("Harvest efficiency", "", "Fish legally kept, as a share of all fish that fishing kills."),
    "harvest_length": Quantity("Mean length kept", "cm", "Mean length of the fish legally kept."),
    "spawner_age": Quantity("Mean spawner age", "yr", "Mean age of the fish that spawn."),
    "spr_per_recruit": Quantity(
        "SPR per recruit", "", "Offspring per recruit as a share of unfished. It can look safe in a nearly empty lake."
    ),
    "recruits": Quantity("Recruits", "fish/ha", "Fish of age 1."),
    "released_alive": Quantity("Released alive", "fish/ha/yr", "Fish released that survive."),
    "release_deaths": Quantity("Died after release", "fish/ha/yr", "Fish released that die of hooking."),
    "illegal_harvest": Quantity("Taken illegally", "fish/ha/yr", "Protected fish that are kept."),
}


def named_results(totals: Totals) -> dict[str, Array]:
    """Every result of QUANTITIES but the rebuilding rate. A mean over no fish is NaN."""
    killed = totals["harvest"] + totals["illegal_harvest"] + totals["release_deaths"]
    derived = {
        "spr": ratio(totals["offspring"], totals["spr_reference"], 0.0),
        "spr_per_recruit": ratio(totals["offspring"], totals["per_recruit_reference"]),
        "efficiency": ratio(totals["harvest"], killed),
        "harvest_length": np.where(totals["harvest"] > 1e-12, ratio(totals["harvest_cm"], totals["harvest"]), np.nan),
        "spawner_age": ratio(totals["spawner_years"], totals["spawners"]),
    }
    results = totals | derived
    return {name: results[name] for name in QUANTITIES if name in results}
