"""The general stock's equations (Ahrens et al. 2020). Each age is one group, with normally distributed lengths."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import scipy

from pike_core.arrays import Array, one_year_older, quick_power, ratio, survivorship, total
from pike_core.engine.fishing import Fishing, death_chance
from pike_core.engine.model import DEPLETED, Fates, Model, Unfished, Year
from pike_core.engine.recruitment import beverton_holt, ricker
from pike_core.errors import UnviableStockError
from pike_core.general.parameters import GeneralParameters

_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(14)
_WIDEST_SCORE = 5.5


@dataclass(frozen=True)
class GeneralBodies:
    """The fish of each age."""

    stock: GeneralParameters
    lengths: Array

    def share_longer(self, length: Array | float) -> Array:
        """P(x), the share of each age longer than `length`, cm."""
        return np.asarray(scipy.special.ndtr((1 - length / self.lengths) / self.stock.length_cv))

    @cached_property
    def weights(self) -> Array:
        """W = a·L^b, kg, at each age's mean length."""
        return self.stock.weight_scale * quick_power(self.lengths, self.stock.weight_power)

    @cached_property
    def mature(self) -> Array:
        """P(lmat)."""
        return self.share_longer(self.stock.maturity_length)

    @property
    def spawning(self) -> Array:
        """Every mature fish spawns."""
        return self.mature

    @cached_property
    def eggs(self) -> Array:
        """e = P(lmat)·W^ς, in relative units."""
        return self.mature * self.weights**self.stock.fecundity_power

    @cached_property
    def natural_mortality(self) -> Array:
        """Ma = M·(L∞/L)^ϑ, per year."""
        stock = self.stock
        return stock.natural_mortality * (stock.asymptotic_length / self.lengths) ** stock.mortality_size_power


class GeneralModel(Model[GeneralBodies]):
    """Size-dependent mortality, density-dependent growth, and Beverton-Holt or cannibal-driven Ricker recruitment."""

    stock: GeneralParameters

    def __init__(self, stock: GeneralParameters) -> None:
        if stock.compensation_ratio <= 1:
            raise UnviableStockError("its compensation ratio must be above 1")
        self.stock = stock
        self.group_shares = np.ones((1, 1))
        ages = np.arange(1.0, stock.max_age + 1)[:, None, None]
        self._unfished_lengths = stock.asymptotic_length * -np.expm1(
            -stock.growth_rate * (ages - stock.age_at_zero_length)
        )
        bodies = GeneralBodies(stock, self._unfished_lengths)
        numbers = survivorship(stock.unfished_recruits, np.exp(-bodies.natural_mortality))
        if (bodies.mature * numbers).sum() < 1e-6 * stock.unfished_recruits:
            raise UnviableStockError("next to no fish lives to reach the length at maturity")
        eggs = float((bodies.eggs * numbers).sum())
        self._crowding = float((bodies.lengths**2 * numbers).sum())
        self._cannibals = float((bodies.share_longer(stock.cannibal_length) * numbers).sum())
        if stock.recruitment == "ricker" and self._cannibals < 1e-6 * stock.unfished_recruits:
            raise UnviableStockError("Ricker recruitment needs cannibals, and next to no fish reaches cannibal_length")
        advantage = stock.maternal_advantage if stock.maternal_effect else 1.0
        viability = np.interp(ages, [stock.maternal_first_age, stock.maternal_full_age], [1.0, advantage])
        self._viability = viability * eggs / (viability * bodies.eggs * numbers).sum()
        feedback = np.array(
            [[np.log(stock.unfished_recruits)], [0], [1], [np.log(self._crowding / stock.unfished_recruits)]]
        )
        self.unfished = Unfished(feedback, stock.unfished_recruits, eggs, float(numbers.sum()))

    @property
    def shortest_caught(self) -> float:
        """lmin, cm."""
        return self.stock.capture_length

    def growth_factor(self, densities: Array) -> Array:
        """s = τ / (1 + (τ − 1)·ΣN·L² / ΣN0·L0²): size relative to unfished."""
        gain = self.stock.low_density_growth
        # In the wildest Ricker cycles, crowding would otherwise round lengths down to nothing.
        return np.asarray(np.maximum(gain / (1 + (gain - 1) * densities[0] / self._crowding), 1e-6))

    def bodies(self, lengths: Array, was_mature: Array) -> GeneralBodies:
        """The fish at given mean lengths."""
        return GeneralBodies(self.stock, lengths)

    def steady_bodies(self, densities: Array) -> GeneralBodies:
        """The unfished growth curve, scaled by s."""
        return GeneralBodies(self.stock, self._unfished_lengths * self.growth_factor(densities))

    def grown(self, bodies: GeneralBodies, densities: Array) -> Array:
        """L' = s·L∞·(1 − e^−k) + e^−k·L, cm."""
        factor, carried = self.growth_factor(densities), np.exp(-self.stock.growth_rate)
        longer = factor * (self.stock.asymptotic_length * (1 - carried)) + carried * bodies.lengths
        return one_year_older(factor * self._unfished_lengths[0], longer)

    def densities(self, numbers: Array, bodies: GeneralBodies) -> Array:
        """ΣN·L², the measure of competition for food."""
        return total(bodies.lengths**2, numbers)[None]

    def fates(self, bodies: GeneralBodies, densities: Array, fishing: Fishing, kept: Array, illegal: Array) -> Fates:
        """Fishing at F = q·u and natural mortality act together; catches follow Baranov's equation."""
        stock = self.stock
        rate = stock.catchability * fishing.effort
        legal = fishing.legal_share(bodies.share_longer, above=stock.capture_length)
        protected = np.maximum(bodies.share_longer(stock.capture_length) - legal, 0.0)
        mortality = bodies.natural_mortality + legal * (rate * death_chance(kept, stock.hooking_mortality))
        mortality += protected * (rate * death_chance(illegal, stock.hooking_mortality))
        survival = np.exp(-mortality)
        caught = rate * (1 - survival) / mortality
        return Fates(legal * caught, protected * caught, survival, fishing.effort, kept, illegal)

    def offspring(self, bodies: GeneralBodies, densities: Array) -> Array:
        """r·e: eggs per fish, weighted by their viability."""
        return np.asarray(self._viability * bodies.eggs)

    def recruits_per_offspring(self, year: Year[GeneralBodies], offspring: Array) -> Array:
        """Egg survival, which falls with all eggs (Beverton-Holt) or with cannibals (Ricker)."""
        if self.stock.recruitment == "ricker":
            cannibals = total(year.bodies.share_longer(self.stock.cannibal_length), year.numbers)
            return self._egg_survival(cannibals / self._cannibals)
        return self._egg_survival(total(year.bodies.eggs, year.numbers) / self.unfished.offspring)

    def depleted_recruits_per_offspring(self) -> float:
        """Egg survival with eggs and cannibals at 20% of unfished."""
        return float(self._egg_survival(np.array(DEPLETED)))

    def recruitment_curve(self, relative_offspring: Array) -> Array:
        """Recruits per ha against eggs as a share of unfished, for a stock with the unfished age structure."""
        return relative_offspring * self.unfished.offspring * self._egg_survival(relative_offspring)

    def catch_sizes(self, year: Year[GeneralBodies], fishing: Fishing) -> tuple[Array, Array, Array]:
        """Trophies caught per fish, and the mean length and weight of each age's legal part."""
        stock, bodies = self.stock, year.bodies
        # The catch holds only catchable fish, so the trophies' share is taken among those.
        catchable = bodies.share_longer(stock.capture_length)
        catchable_trophies = bodies.share_longer(max(stock.trophy_length, stock.capture_length))
        trophies = (year.fates.legal_catch + year.fates.protected_catch) * ratio(catchable_trophies, catchable, 0.0)
        lower, upper = (
            (np.maximum(limits, stock.capture_length)[:, None, None, :] / bodies.lengths - 1) / stock.length_cv
            for limits in (fishing.lower, fishing.upper)
        )
        share = (scipy.special.ndtr(-lower) - scipy.special.ndtr(-upper)).sum(axis=0)
        mean_score = ratio((_density(lower) - _density(upper)).sum(axis=0), share, 0.0)
        length = bodies.lengths * (1 + stock.length_cv * np.where(share > 1e-14, mean_score, 0.0))
        return trophies, length, bodies.weights * (self._legal_weight(lower, upper) if stock.weigh_legal_part else 1.0)

    def _legal_weight(self, lower: Array, upper: Array) -> Array:
        """Mean weight between two standard scores, relative to the weight at mean length, by Gauss-Legendre."""
        start = np.clip(lower, -_WIDEST_SCORE, 30.0)
        half = (np.clip(upper, start, np.maximum(start + 3, _WIDEST_SCORE)) - start) / 2 * (lower < 30)
        mass = weight = np.zeros(lower.shape)
        for node, node_weight in zip(_NODES, _NODE_WEIGHTS, strict=True):
            score = start + half * (1 + node)
            part = node_weight * half * _density(score)
            relative_length = np.maximum(1 + self.stock.length_cv * score, 1e-9)
            mass, weight = mass + part, weight + part * quick_power(relative_length, self.stock.weight_power)
        return ratio(weight.sum(axis=0), mass.sum(axis=0), 1.0)

    def _egg_survival(self, relative_density: Array) -> Array:
        curve = ricker if self.stock.recruitment == "ricker" else beverton_holt
        return curve(relative_density, self.stock.compensation_ratio) * (
            self.unfished.recruits / self.unfished.offspring
        )


def _density(score: Array) -> Array:
    return np.asarray(np.exp(-0.5 * score * score) / np.sqrt(2 * np.pi))


@lru_cache(maxsize=256)
def general_model(stock: GeneralParameters) -> GeneralModel:
    """The model of a general stock."""
    return GeneralModel(stock)
