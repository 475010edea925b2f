"""The steady states of hundreds of stocks at once, from sums per recruit.

The engine follows one stock from year to year, and so can see it cycle. Here only the resting point is solved.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from pike_core.arrays import Array, Index, Mask, ratio, survivorship, total
from pike_core.engine.fishing import Fishing, kept_share
from pike_core.own.balance import balance
from pike_core.own.biology import GROUP_SHARES, Exposure, OwnBodies, size_factor
from pike_core.own.traits import Traits
from pike_core.rules import Rule

AMOUNTS = ("yield_kg", "harvest", "catch", "trophy_catch")
"""The results that are per hectare and year."""


@dataclass(frozen=True)
class Sums:
    """What one recruit adds, over its life, to the densities on which growth and recruitment depend."""

    eggs: Array
    viable_eggs: Array
    crowding: Array
    cannibals: Array

    @classmethod
    def of(cls, bodies: OwnBodies, survivors: Array) -> Self:
        """The sums over one recruit's `survivors`."""
        eggs = total(bodies.eggs, survivors)
        viable_eggs = eggs if bodies.viable_eggs is bodies.eggs else total(bodies.viable_eggs, survivors)
        return cls(eggs, viable_eggs, bodies.crowding(survivors), bodies.cannibals(survivors))

    @classmethod
    def unfished(cls, traits: Traits) -> Self:
        """The sums with no fishing."""
        bodies = OwnBodies.steady(traits)
        return cls.of(bodies, bodies.unfished_survivors)

    def take(self, index: Index | Mask) -> Self:
        """Some of the stocks."""
        return type(self)(*(values[index] for values in vars(self).values()))

    def recruits(self, traits: Traits, unfished: Self) -> Array:
        """Recruits at equilibrium, as a share of unfished; 0 where the stock cannot replace itself.

        With φ for a sum over its unfished value, Beverton-Holt gives (CR·φ_viable − 1) / ((CR − 1)·φ_eggs), and Ricker
        gives ln(CR·φ_viable) / (ln CR·φ_cannibals).
        """
        gain = traits.compensation_ratio
        replacement = np.maximum(gain * ratio(self.viable_eggs, unfished.viable_eggs, 0.0), 1.0)
        levelling = ratio((replacement - 1) * unfished.eggs, (gain - 1) * self.eggs, 0.0)
        # With no cannibals left, crowding alone would hold the recruits back. The floor keeps their number finite.
        cannibals = np.maximum(ratio(self.cannibals, unfished.cannibals, 0.0), 1e-4)
        return np.where(traits.ricker, np.log(replacement) / (np.log(gain) * cannibals), levelling)

    def size(self, traits: Traits, unfished: Self, recruits: Array) -> Array:
        """The size factor s that the stock's crowding produces, with `recruits` as a share of unfished."""
        return size_factor(traits, recruits * self.crowding / unfished.crowding)


class Life:
    """One recruit's life in each stock, under one rule, at a given size factor s and share of legal fish kept."""

    def __init__(self, traits: Traits, rule: Rule, effort: Array, kept: Array, size: Array | float = 1.0) -> None:
        self.traits = traits
        self.kept = kept
        self.fishing = Fishing.of([rule], effort)
        self.bodies = OwnBodies.steady(traits, size)
        self.exposure = Exposure.of(self.bodies, self.fishing, kept, traits.illegal_harvest)
        self.survivors = survivorship(GROUP_SHARES, self.exposure.survival)

    @cached_property
    def sums(self) -> Sums:
        """The recruit's part in the stock's densities."""
        return Sums.of(self.bodies, self.survivors)

    @cached_property
    def years_lived(self) -> Array:
        """The years that the recruit can expect to live at each age and in each group."""
        return self.survivors * self.exposure.time_alive

    @cached_property
    def legal_catch(self) -> Array:
        """The times that the recruit is caught while legal."""
        return self._caught(self.exposure.legal)

    def spr(self) -> Array:
        """Eggs per recruit, over those with no fishing at the same size."""
        return ratio(self.sums.viable_eggs, total(self.bodies.viable_eggs, self.bodies.unfished_survivors), 0.0)

    def amounts(self) -> dict[str, Array]:
        """AMOUNTS per recruit."""
        legal_weight = self.fishing.legal_share(self.bodies.weight_longer, above=self.traits.capture_length)
        return {
            "yield_kg": self.kept * self._caught(legal_weight),
            "harvest": self.kept * self.legal_catch,
            "catch": self._caught(self.bodies.catchable),
            "trophy_catch": self._caught(self.bodies.trophies),
        }

    def kept_within_bag(self, recruits: Array) -> Array:
        """The share of legal fish that anglers would keep, with `recruits` per ha."""
        traits = self.traits
        if not self.fishing.has_bag:
            return self.kept
        legal_catch = self.legal_catch * recruits
        return kept_share(
            legal_catch, self.fishing.effort, self.fishing.bag, traits.voluntary_release, traits.trip_hours
        )

    def _caught(self, share_of_year: Array) -> Array:
        return self.exposure.capture_rate * total(share_of_year, self.years_lived)


def steady_results(
    traits: Traits, unfished: Sums, rule: Rule, effort: Array, size: Array, kept_at_first: Array | None = None
) -> dict[str, Array]:
    """The long run of each stock under `rule`: "spr", "recruits" per ha, and AMOUNTS.

    The search starts from the size factor `size`, and under a bag from the share of legal fish `kept_at_first`. That
    matters: a bag can hold up a plentiful stock under fishing from which a thin one would never recover.
    """
    wanted = 1 - traits.voluntary_release

    def produce(size: Array, kept: Array, stocks: Index) -> tuple[Array, Array]:
        part = traits.take(stocks)
        reference = unfished.take(stocks)
        life = Life(part, rule, effort[stocks], kept, size)
        recruits = life.sums.recruits(part, reference)
        return life.sums.size(part, reference, recruits), life.kept_within_bag(part.unfished_recruits * recruits)

    steady = balance(produce, size, kept_at_first if rule.bag and kept_at_first is not None else wanted, wanted)
    life = Life(traits, rule, effort, steady.kept, steady.size)
    recruits = traits.unfished_recruits * life.sums.recruits(traits, unfished)
    amounts = {name: recruits * per_recruit for name, per_recruit in life.amounts().items()}
    return {"spr": life.spr(), "recruits": recruits} | amounts
