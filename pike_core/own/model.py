"""One water of one's own, put together for the engine."""

from functools import lru_cache

import numpy as np

from pike_core.arrays import Array, ratio, total
from pike_core.engine.fishing import Fishing
from pike_core.engine.model import DEPLETED, Fates, Model, Unfished, Year
from pike_core.engine.recruitment import beverton_holt, ricker
from pike_core.errors import UnviableStockError
from pike_core.own.biology import GROUP_SHARES, Exposure, OwnBodies, size_factor
from pike_core.own.parameters import OwnParameters
from pike_core.own.steady import Sums
from pike_core.own.traits import Traits

_NEXT_TO_NONE = 1e-6
"""Fish per recruit."""


class OwnModel(Model[OwnBodies]):
    """Two sexes in growth groups. Its SPR is per recruit, against no fishing at the same growth."""

    stock: OwnParameters

    def __init__(self, stock: OwnParameters) -> None:
        self.stock = stock
        self.group_shares = GROUP_SHARES
        # Eggs that level off cannot overshoot, but cannibals can.
        self.settles_if_healthy = stock.recruitment != "ricker"
        self._traits = Traits.of(stock)
        bodies = OwnBodies.steady(self._traits)
        survivors = bodies.unfished_survivors
        self._per_recruit = Sums.unfished(self._traits)
        if (bodies.mature * survivors).sum() < _NEXT_TO_NONE:
            raise UnviableStockError("next to no fish lives to reach the length at maturity")
        if stock.recruitment == "ricker" and self._per_recruit.cannibals[0] < _NEXT_TO_NONE:
            raise UnviableStockError("Ricker recruitment needs cannibals, and next to no fish reaches cannibal_length")
        recruits = stock.unfished_recruits
        feedback = np.array([[np.log(recruits)], [0], [1], np.log(self._per_recruit.crowding)])
        offspring = recruits * float(self._per_recruit.viable_eggs[0])
        self.unfished = Unfished(feedback, recruits, offspring, recruits * float(survivors.sum()))

    @property
    def shortest_caught(self) -> float:
        """lmin, cm."""
        return self.stock.capture_length

    def growth_factor(self, densities: Array) -> Array:
        """s, the size of the fish relative to unfished."""
        return size_factor(self._traits, densities[0] / (self.unfished.recruits * self._per_recruit.crowding))

    def bodies(self, lengths: Array, was_mature: Array) -> OwnBodies:
        """The fish at given lengths."""
        return OwnBodies(self._traits, lengths)

    def steady_bodies(self, densities: Array) -> OwnBodies:
        """The unfished growth curves, scaled by s."""
        return OwnBodies.steady(self._traits, self.growth_factor(densities))

    def grown(self, bodies: OwnBodies, densities: Array) -> Array:
        """Next year's lengths, cm."""
        return bodies.grown(self.growth_factor(densities))

    def densities(self, numbers: Array, bodies: OwnBodies) -> Array:
        """ΣN·L², the measure of competition for food."""
        return bodies.crowding(numbers)[None]

    def fates(self, bodies: OwnBodies, densities: Array, fishing: Fishing, kept: Array, illegal: Array) -> Fates:
        """Fishing and natural mortality act together."""
        exposure = Exposure.of(bodies, fishing, kept, illegal)
        caught = exposure.capture_rate * exposure.time_alive
        protected = np.maximum(bodies.catchable - exposure.legal, 0.0)
        return Fates(exposure.legal * caught, protected * caught, exposure.survival, fishing.effort, kept, illegal)

    def offspring(self, bodies: OwnBodies, densities: Array) -> Array:
        """Eggs per fish, weighted by their viability."""
        return bodies.viable_eggs

    def spr_references(self, year: Year[OwnBodies]) -> tuple[Array, Array]:
        """The eggs that the same year classes would lay, at the same lengths, had they never been fished."""
        never_fished = year.bodies.unfished_survivors * year.year_classes[:, None]
        eggs = total(year.bodies.viable_eggs, never_fished)
        return eggs, eggs.copy()

    def recruits_per_offspring(self, year: Year[OwnBodies], offspring: Array) -> Array:
        """Egg survival, which falls with all eggs (Beverton-Holt) or with cannibals (Ricker)."""
        if self.stock.recruitment == "ricker":
            density = year.bodies.cannibals(year.numbers) / self._per_recruit.cannibals
        else:
            density = total(year.bodies.eggs, year.numbers) / self._per_recruit.eggs
        return self._egg_survival(density / self.unfished.recruits)

    def depleted_recruits_per_offspring(self) -> float:
        """Egg survival with eggs and cannibals at 20% of unfished."""
        return float(self._egg_survival(np.array(DEPLETED)))

    def recruitment_curve(self, relative_offspring: Array) -> Array:
        """Recruits per ha against eggs as a share of unfished, for a stock with the unfished age structure."""
        return relative_offspring * self.unfished.offspring * self._egg_survival(relative_offspring)

    def catch_sizes(self, year: Year[OwnBodies], fishing: Fishing) -> tuple[Array, Array, Array]:
        """Trophies caught per fish, and the mean length and weight of each group while it is legal."""
        bodies = year.bodies
        caught = ratio(year.fates.legal_catch + year.fates.protected_catch, bodies.catchable, 0.0)
        legal, length, weight = (
            fishing.legal_share(longer, above=self.stock.capture_length)
            for longer in (bodies.share_longer, bodies.length_longer, bodies.weight_longer)
        )
        return caught * bodies.trophies, ratio(length, legal, 0.0), ratio(weight, legal, 0.0)

    def _egg_survival(self, relative_density: Array) -> Array:
        curve = ricker if self.stock.recruitment == "ricker" else beverton_holt
        unfished_survival = self.unfished.recruits / self.unfished.offspring
        return unfished_survival * curve(relative_density, self.stock.compensation_ratio)


@lru_cache(maxsize=256)
def own_model(stock: OwnParameters) -> OwnModel:
    """The model of a water of one's own."""
    return OwnModel(stock)
