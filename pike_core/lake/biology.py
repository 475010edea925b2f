"""The lake's equations, one function each. The selection model uses them too.

The equation numbers are those of Arlinghaus, Matsumura and Dieckmann (2010), Biological Conservation 143: 1444-1459.
Lengths L are cm total length, and the biomass D is kg/ha. parameters.py gives each symbol's name and value.
"""

import numpy as np

from pike_core.arrays import TINY, Array, quick_power, ratio
from pike_core.engine.fishing import death_chance
from pike_core.lake.parameters import LakeParameters

YOUNG_AGES = 2
"""Fish up to this age have their own coefficients of natural survival."""

_GRAMS_PER_KG = 1000
_FEMALE_SHARE = 0.5
_LARGEST_SERIES_SHORTFALL = 5e-4
_LARGEST_SHORTFALL = 0.9999999
"""Keeps the logarithm finite for a fish of no length."""
_LARGEST_EXPONENT = 40.0
"""Keeps exp() from overflowing where survival is as good as zero."""


def weight(stock: LakeParameters, length: Array) -> Array:
    """Body weight, kg: W = α1·L^α2 (equation 3)."""
    return stock.weight_scale * quick_power(length, stock.weight_power)


def growth_increment(stock: LakeParameters, biomass: Array) -> Array:
    """Yearly growth of immature fish, cm: h = hmax / (1 + β1·D^β2) (equation 5)."""
    return stock.max_growth / (1 + stock.growth_crowding * biomass**stock.growth_crowding_power)


def investment(stock: LakeParameters, length: Array) -> Array:
    """Reproductive investment of a mature fish: the energy in its gonad, as a share of that in its body.

    g = ω·J / W (equation 9), with the gonad's weight in grams J = γ1·L^γ2 (equation 8).
    """
    scale = stock.egg_energy * stock.gonad_scale / (_GRAMS_PER_KG * stock.weight_scale)
    return scale * quick_power(length, stock.gonad_power - stock.weight_power)


def next_length(length: Array, increment: Array, invested: Array) -> Array:
    """Next year's length, cm: L' = 3 / (3 + g)·(L + h) (equation 2). Energy that goes to eggs slows growth."""
    return (length + increment) / (1 + invested / 3)


def eggs(stock: LakeParameters, length: Array, body_weight: Array, invested: Array) -> Array:
    """Eggs per spawning fish of either sex, in an empty lake: ½·J / I (equation 7).

    The gonad's weight is J = g·W / ω (equation 9), and an egg weighs I = δ1·L + δ2 grams (equation 10).
    """
    egg_weight = stock.egg_weight_slope * length + stock.egg_weight_base
    return (_FEMALE_SHARE * _GRAMS_PER_KG / stock.egg_energy) * invested * body_weight / egg_weight


def fecundity_factor(stock: LakeParameters, biomass: Array) -> Array:
    """The share of full fecundity that crowding leaves: exp(−ρ·D) (equation 7)."""
    return np.exp(-stock.fecundity_crowding * biomass)


def maternal_curve(stock: LakeParameters, length: Array) -> Array:
    """Relative early survival r of a mother's offspring (equation 14b), before scaling to the unfished mean."""
    return np.maximum(0.0, stock.maternal_plateau - stock.maternal_deficit * np.exp(-stock.maternal_rate * length))


def larval_survival(stock: LakeParameters, larvae: Array) -> Array:
    """Survival from hatching to age 1 at B larvae per ha, on the `pike` curve.

    s0 = s0max·exp(−κ·G), with G = B^μ / (B^μ + Bhalf^μ) (equations 11a and 11b).
    """
    crowding = (larvae / stock.larval_half_density) ** stock.larval_crowding_power
    return stock.larval_survival * np.exp(-stock.larval_crowding * crowding / (1 + crowding))


def natural_survival(stock: LakeParameters, lengths: Array, age2_density: Array, older_density: Array) -> Array:
    """The chance of surviving a year's natural causes, for lengths as (age, group, scenario).

    It is the square of the half-year survival, logistic(τ0 + τX·X + τY·Y + τL·Z) (equations 13a and 13b).
    X, Y and Z are the standardised density of age-2 fish, density of older fish (both per ha), and length.
    """
    age2 = (age2_density - stock.age2_density_mean) / stock.age2_density_sd
    older = (older_density - stock.older_density_mean) / stock.older_density_sd
    young = stock.young_survival + stock.young_age2_effect * age2 + stock.young_older_effect * older
    adult = stock.adult_survival + stock.adult_age2_effect * age2 + stock.adult_older_effect * older
    survival = np.empty(lengths.shape, lengths.dtype)
    for ages, log_odds, length_effect in (
        (slice(YOUNG_AGES), young, stock.young_length_effect),
        (slice(YOUNG_AGES, None), adult, stock.adult_length_effect),
    ):
        if length_effect:
            log_odds = log_odds.astype(lengths.dtype) + (lengths[ages] - stock.length_mean) * (
                length_effect / stock.length_sd
            )
        survival[ages] = 1 / np.square(1 + np.exp(np.minimum(-log_odds, _LARGEST_EXPONENT)))
    return survival


def vulnerability(stock: LakeParameters, length: Array) -> Array:
    """The share of fish of a length that anglers can catch: V = (1 − exp(−η·L))^θ (equation 15)."""
    shortfall = np.exp(np.multiply(length, -stock.vulnerability_rate, dtype=np.float32))
    # ln(1 − x) is slow. Two terms of its series give it to single precision for all but the smallest fish.
    logarithm = shortfall * (-1 - shortfall / 2)
    np.log1p(shortfall * -_LARGEST_SHORTFALL, out=logarithm, where=shortfall > _LARGEST_SERIES_SHORTFALL)
    logarithm *= np.float32(stock.vulnerability_power)
    return np.exp(logarithm).astype(length.dtype, copy=False)


def realised_effort(stock: LakeParameters, effort: Array, vulnerable_density: Array) -> Array:
    """The hours really fished, h/ha/yr. Some anglers leave when the vulnerable fish NV, per ha, are scarce.

    E = u·(p + (1 − p)·NV^ξ / (Nhalf^ξ + NV^ξ)) (equation 17).
    """
    appeal = (vulnerable_density / stock.effort_half_density) ** stock.effort_steepness
    return effort * (stock.loyal_effort + (1 - stock.loyal_effort) * appeal / (1 + appeal))


def deaths_and_catches(stock: LakeParameters, effort: Array, taken: Array | float) -> tuple[Array, Array]:
    """For one vulnerable fish in a year: the chance that angling kills it, and the number of times it is caught.

    The chance is 1 − exp(−q·E·U) (equation 18), and the catches are that divided by U (equation 20c).
    U is the chance that a caught fish dies, when anglers keep the share `taken` of those that they catch.
    """
    chance = np.maximum(death_chance(taken, stock.hooking_mortality), TINY)
    deaths = -np.expm1(-stock.catchability * effort * chance)
    return deaths, deaths / chance


def illegal_share(stock: LakeParameters, protected_catch: Array, effort: Array) -> Array:
    """The share of protected fish that anglers keep next year: Q = min(1, ε·C^ζ) (equation 20a).

    C is the number of protected fish caught in an hour (equation 20b). Where none is caught, Q is 0.
    """
    rate = ratio(protected_catch, effort, 0.0)
    share = np.minimum(1.0, stock.illegal_scale * np.maximum(rate, 1e-100) ** stock.illegal_power)
    return np.where(rate > 0, share, 0.0)
