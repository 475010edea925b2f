"""The lake's equations, one function each (Arlinghaus et al. 2010). The selection model uses them too."""

import numpy as np

from pike_core.arrays import TINY, Array, quick_power, ratio
from pike_core.engine.fishing import death_chance
from pike_core.lake.parameters import LakeParameters

YOUNG_AGES = 2


def weight(stock: LakeParameters, length: Array) -> Array:
    """W = α1·L^α2, kg, from length in cm."""
    return stock.weight_scale * quick_power(length, stock.weight_power)


def growth_increment(stock: LakeParameters, biomass: Array) -> Array:
    """h = hmax / (1 + β1·D^β2), cm a year, from biomass D in kg/ha."""
    return stock.max_growth / (1 + stock.growth_crowding * biomass**stock.growth_crowding_power)


def investment(stock: LakeParameters, length: Array) -> Array:
    """g = ω·J / W of a mature fish: the energy in its gonad J = γ1·L^γ2, as a share of that in its body."""
    scale = stock.egg_energy * stock.gonad_scale / (1000 * stock.weight_scale)
    return scale * quick_power(length, stock.gonad_power - stock.weight_power)


def next_length(length: Array, increment: Array, invested: Array) -> Array:
    """L' = 3 / (3 + g)·(L + h), cm: biphasic growth, slowed by the energy that goes to eggs."""
    return (length + increment) / (1 + invested / 3)


def eggs(stock: LakeParameters, length: Array, body_weight: Array, invested: Array) -> Array:
    """½·J / (δ1·L + δ2): eggs per spawning fish of either sex, before crowding."""
    return (500 / stock.egg_energy) * invested * body_weight / (stock.egg_weight_slope * length + stock.egg_weight_base)


def fecundity_factor(stock: LakeParameters, biomass: Array) -> Array:
    """exp(−ρ·D): the share of full fecundity left at biomass D, kg/ha."""
    return np.exp(-stock.fecundity_crowding * biomass)


def maternal_curve(stock: LakeParameters, length: Array) -> Array:
    """Early survival of a mother's offspring against her length in cm, before scaling to the unfished mean."""
    return np.maximum(0.0, stock.maternal_plateau - stock.maternal_deficit * np.exp(-stock.maternal_rate * length))


def larval_survival(stock: LakeParameters, larvae: Array) -> Array:
    """s0 = s0max·exp(−κ·B^μ / (B^μ + Bhalf^μ)): survival to age 1 at B larvae per ha, on the `pike` curve."""
    crowding = (larvae / stock.larval_half_density) ** stock.larval_crowding_power
    return stock.larval_survival * np.exp(-stock.larval_crowding * crowding / (1 + crowding))


def natural_survival(stock: LakeParameters, lengths: Array, age2_density: Array, older_density: Array) -> Array:
    """Yearly survival, logistic(τ0 + τX·X + τY·Y + τL·Z)², for lengths as (age, group, scenario).

    X, Y and Z are the standardised density of age-2 fish, density of older fish, and length.
    """
    age2 = (age2_density - stock.age2_density_mean) / stock.age2_density_sd
    older = (older_density - stock.older_density_mean) / stock.older_density_sd
    young = stock.young_survival + stock.young_age2_effect * age2 + stock.young_older_effect * older
    adult = stock.adult_survival + stock.adult_age2_effect * age2 + stock.adult_older_effect * older
    survival = np.empty(lengths.shape)
    for ages, log_odds, length_effect in (
        (slice(YOUNG_AGES), young, stock.young_length_effect),
        (slice(YOUNG_AGES, None), adult, stock.adult_length_effect),
    ):
        if length_effect:
            log_odds = log_odds + (lengths[ages] - stock.length_mean) * (length_effect / stock.length_sd)
        survival[ages] = 1 / np.square(1 + np.exp(np.minimum(-log_odds, 100.0)))
    return survival


def vulnerability(stock: LakeParameters, length: Array) -> Array:
    """V = (1 − exp(−η·L))^θ: the share of fish of a length, cm, that anglers can catch."""
    shortfall = np.exp(length.astype(np.float32) * np.float32(-stock.vulnerability_rate))
    # ln(1 − x) is −x to single precision for all but the smallest fish, and the logarithm is the slow part.
    exponent, small = -shortfall, shortfall > 1e-5
    exponent[small] = np.log1p(np.maximum(exponent[small], -0.999999))
    return np.exp(exponent * np.float32(stock.vulnerability_power)).astype(float)


def realised_effort(stock: LakeParameters, effort: Array, vulnerable_density: Array) -> Array:
    """E = u·(p + (1 − p)·NV^ξ / (Nhalf^ξ + NV^ξ)), h/ha/yr: some anglers leave when fish are scarce."""
    appeal = (vulnerable_density / stock.effort_half_density) ** stock.effort_steepness
    return effort * (stock.loyal_effort + (1 - stock.loyal_effort) * appeal / (1 + appeal))


def deaths_and_catches(stock: LakeParameters, effort: Array, taken: Array | float) -> tuple[Array, Array]:
    """Per vulnerable fish and year: the chance of dying, 1 − exp(−q·E·U), and the times caught, which is that / U.

    `taken` is the share of caught fish that anglers keep.
    """
    chance = np.maximum(death_chance(taken, stock.hooking_mortality), TINY)
    deaths = -np.expm1(-stock.catchability * effort * chance)
    return deaths, deaths / chance


def illegal_share(stock: LakeParameters, protected_catch: Array, effort: Array) -> Array:
    """Q = min(1, ε·C^ζ), where C is protected fish caught an hour (after Sullivan 2002). With none caught, 0."""
    rate = ratio(protected_catch, effort, 0.0)
    share = np.minimum(1.0, stock.illegal_scale * np.maximum(rate, 1e-100) ** stock.illegal_power)
    return np.where(rate > 0, share, 0.0)
