"""The equations of a water of one's own. Arrays are (age, group, scenario); each scenario can have its own traits.

The stock is that of Ahrens, Allen, Walters and Arlinghaus (2020, Fish and Fisheries 21: 483-510), with growth groups
as in Hordyk, Ono, Prince and Walters (2016, Canadian Journal of Fisheries and Aquatic Sciences 73: 1787-1799). The two
sexes and growth within the year are PikeLab's additions.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from pike_core.arrays import Array, one_year_older, survivorship, total
from pike_core.engine.fishing import Fishing, death_chance
from pike_core.own.parameters import MORTALITY_LENGTH
from pike_core.own.traits import Traits

GROUPS_A_SEX = 9
FEMALES = slice(GROUPS_A_SEX)
"""The female groups come first."""

_SCORES = np.tile(np.linspace(-2, 2, GROUPS_A_SEX), 2)[:, None]
_IS_MALE = np.arange(2 * GROUPS_A_SEX)[:, None] >= GROUPS_A_SEX
GROUP_SHARES = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()
"""The share of the recruits in each group, as (group, 1)."""

_AGE_OFFSET = 0.5
"""Years. A fish of age a has grown for a + 0.5 years."""
_MATURITY_SPAN = 0.15
"""95% of females are mature at this share above L50."""
_LEAST_GROWTH = 1e-9
"""A share of length. It keeps the oldest fish from having no interval of lengths at all."""
_LN_19 = float(np.log(19))


def ogive(length: Array, half: Array | float, span: Array | float) -> Array:
    """G(L) = 1 / (1 + exp(−ln 19·(L − half) / span)): 50% at `half`, and 95% at `half` + `span`."""
    return np.asarray(0.5 + 0.5 * np.tanh((length - half) * (0.5 * _LN_19 / span)))


def ages(traits: Traits) -> Array:
    """1, 2, ... as (age, 1, 1)."""
    return traits.cast(np.arange(1, traits.max_age + 1))[:, None, None]


def group_asymptotes(traits: Traits, size: Array | float) -> Array:
    """s·L∞·2/(1 + ρ)·(1 + CV·z) for females and ρ times that for males, cm, as (group, scenario)."""
    females = size * traits.asymptotic_length * 2 / (1 + traits.male_size)
    by_sex = np.where(_IS_MALE, traits.male_size * females, females)
    return traits.cast(by_sex * (1 + traits.growth_cv * _SCORES))


def size_factor(traits: Traits, crowding: Array) -> Array:
    """s = τ / (1 + (τ − 1)·crowding): size relative to unfished, with `crowding` as a share of unfished."""
    gain = traits.low_density_growth
    # In the wildest Ricker cycles, crowding would otherwise round lengths down to nothing.
    return np.asarray(np.maximum(gain / (1 + (gain - 1) * crowding), 1e-3))


def _power(base: Array, exponent: Array) -> Array:
    """base^exponent. numpy is several times quicker with a logarithm and an exponential."""
    return np.asarray(np.exp(np.log(base) * exponent))


@dataclass(frozen=True)
class OwnBodies:
    """The fish of each age and group. In a year they grow evenly from `lengths` to `lengths` + `growth`."""

    traits: Traits
    lengths: Array

    @classmethod
    def steady(cls, traits: Traits, size: Array | float = 1.0) -> "OwnBodies":
        """The fish after a lifetime at the size factor s: asymptote·(1 − e^(−k·(a + 0.5))), cm."""
        reached = -np.expm1(-traits.growth_rate * (ages(traits) + _AGE_OFFSET))
        return cls(traits, reached * group_asymptotes(traits, size))

    def grown(self, size: Array) -> Array:
        """Next year's lengths, cm, at the size factor s: asymptote·(1 − e^−k) + e^−k·L."""
        asymptotes = group_asymptotes(self.traits, size)
        carried = np.exp(-self.traits.growth_rate)
        youngest = asymptotes * (1 - carried ** (1 + _AGE_OFFSET))
        return one_year_older(youngest, asymptotes * (1 - carried) + carried * self.lengths)

    @cached_property
    def growth(self) -> Array:
        """The year's growth, cm. As a share of length, it depends on age alone."""
        rate = self.traits.growth_rate
        share = -np.expm1(-rate) / np.expm1(rate * (ages(self.traits) + _AGE_OFFSET))
        return np.asarray(self.lengths * np.maximum(share, _LEAST_GROWTH))

    def share_longer(self, length: ArrayLike) -> Array:
        """P(x): the share of the year that a fish is longer than `length`, cm."""
        share: Array = self.lengths - self.traits.cast(length)
        share /= self.growth
        share += 1
        return share.clip(0, 1, out=share)

    def length_longer(self, length: ArrayLike) -> Array:
        """P(x) times the fish's mean length, cm, in that part of the year."""
        share = self.share_longer(length)
        return share * self._middle(share)

    def weight_longer(self, length: ArrayLike) -> Array:
        """P(x) times the fish's mean weight a·L^b, kg, in that part of the year. It is exact for b = 3."""
        share = self.share_longer(length)
        middle = self._middle(share)
        power = self.traits.weight_power
        curvature = np.square(share * self.growth / middle) * (power * (power - 1) / 24)
        return np.asarray(share * _power(middle, power) * (1 + curvature) * self.traits.weight_scale)

    @cached_property
    def catchable(self) -> Array:
        """P(lmin)."""
        return self.share_longer(self.traits.capture_length)

    @cached_property
    def trophies(self) -> Array:
        """The share of the year that a fish is both catchable and a trophy."""
        return self.share_longer(np.maximum(self.traits.trophy_length, self.traits.capture_length))

    @cached_property
    def weights(self) -> Array:
        """W = a·L^b, kg, at the start of the year."""
        return self.traits.weight_scale * _power(self.lengths, self.traits.weight_power)

    @cached_property
    def mature(self) -> Array:
        """The share that is mature. Males are given the females' curve; it has no effect on the stock."""
        return self._maturity(self.lengths)

    @property
    def spawning(self) -> Array:
        """Every mature fish spawns."""
        return self.mature

    @cached_property
    def eggs(self) -> Array:
        """G(L)·L^(3ς) for females, in relative units."""
        lengths = self.lengths[:, FEMALES]
        eggs = np.zeros_like(self.lengths)
        eggs[:, FEMALES] = self._maturity(lengths) * _power(lengths, 3 * self.traits.fecundity_power)
        return eggs

    @cached_property
    def viable_eggs(self) -> Array:
        """Eggs times r, the maternal effect, which rises from 1 with the mother's age."""
        traits = self.traits
        if (traits.maternal_advantage == 1).all():
            return self.eggs
        rise = (ages(traits) - traits.maternal_first_age) / (traits.maternal_full_age - traits.maternal_first_age)
        return np.asarray(self.eggs * (1 + (traits.maternal_advantage - 1) * rise.clip(0, 1)))

    @cached_property
    def natural_mortality(self) -> Array:
        """m / L at the year's mean length, per year. m is 50 cm times the mortality of a 50 cm fish."""
        return np.asarray((MORTALITY_LENGTH * self.traits.natural_mortality) / self._middle(1.0))

    @cached_property
    def unfished_survivors(self) -> Array:
        """The fish that one recruit would leave at each age and in each group, at these lengths with no fishing."""
        return survivorship(GROUP_SHARES, np.exp(-self.natural_mortality))

    def crowding(self, numbers: Array) -> Array:
        """ΣN·L², the measure of competition for food."""
        return total(np.square(self.lengths), numbers)

    def cannibals(self, numbers: Array) -> Array:
        """ΣN·P(lcan), the fish that eat recruits."""
        return total(self.share_longer(self.traits.cannibal_length), numbers)

    def _maturity(self, lengths: Array) -> Array:
        half = self.traits.maturity_length
        return ogive(lengths, half, _MATURITY_SPAN * half)

    def _middle(self, share: Array | float) -> Array:
        """The mean length, cm, during the last `share` of the year."""
        return np.asarray(self.lengths + self.growth * (1 - share / 2))


@dataclass(frozen=True)
class Exposure:
    """A year of fishing and natural mortality, for one fish."""

    capture_rate: Array
    """q·u, per year."""
    legal: Array
    """The share of the year that the fish is catchable and legal."""
    mortality: Array
    """Z, per year."""

    @classmethod
    def of(cls, bodies: OwnBodies, fishing: Fishing, kept: Array, illegal: Array) -> "Exposure":
        """Z = M + q·u·(legal·U + protected·U'), where U and U' are the chances that a caught fish dies."""
        traits = bodies.traits
        rate = traits.cast(traits.catchability * fishing.effort)
        legal = fishing.legal_share(bodies.share_longer, above=traits.capture_length)
        legal_rate = traits.cast(rate * death_chance(kept, traits.hooking_mortality))
        protected_rate = traits.cast(rate * death_chance(illegal, traits.hooking_mortality))
        mortality = legal * (legal_rate - protected_rate)
        mortality += bodies.catchable * protected_rate
        mortality += bodies.natural_mortality
        return cls(rate, legal, mortality)

    @cached_property
    def survival(self) -> Array:
        """e^−Z."""
        return np.asarray(np.exp(-self.mortality))

    @cached_property
    def time_alive(self) -> Array:
        """(1 − e^−Z) / Z, years. Times q·u and a share of the year, it is the catch of Baranov's equation."""
        return (1 - self.survival) / self.mortality
