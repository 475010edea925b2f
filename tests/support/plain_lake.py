"""The reference lake as a bare loop over years, with 601 unsplit growth groups. It shares no code with pike_core."""

import numpy as np
from scipy.stats import norm

GROUPS = 601


def plain_lake(ranges, effort, years=250):
    """The last year's results under the default parameters, reached from the unfished lake."""
    multiplier = 1 + 0.05 * norm.ppf((np.arange(GROUPS) + 0.5) / GROUPS)
    numbers = np.outer(7 * 0.7 ** np.arange(11), np.full(GROUPS, 1 / GROUPS))
    length = np.outer(np.linspace(20, 90, 11), multiplier)
    spawns = np.ones_like(length)
    for year in range(-100, years):
        weight, gonad = 4.8e-6 * length**3, 1.01e-5 * length**4.01
        biomass = (weight * numbers).sum()
        growth = multiplier * 27.094 / (1 + 0.1819 * biomass**0.56783)
        eggs = spawns * 0.5 * gonad / (2.95e-5 * length + 5.15e-3) * np.exp(-0.04818 * biomass)
        larvae = 0.735 * (eggs * numbers).sum()
        if year < 0:
            unfished_larvae = larvae
        age2, older = (numbers[1].sum() - 11.2) / 3.4, (numbers[2:].sum() - 12.9) / 5.1
        log_odds = np.full_like(length, 1.555 + 0.40 * age2 - 0.88 * older)
        log_odds[:2] = 2.37 - 0.02 * age2 - 0.29 * older + 0.25 * (length[:2] - 44.3) / 7.8
        vulnerable = numbers * (1 - np.exp(-0.25 * length)) ** 1300
        hours = (year >= 0) * effort * (0.5 + 0.5 / (1 + (10 / vulnerable.sum()) ** 5))
        legal = sum(((length >= lower) & (length < upper) for lower, upper in ranges), np.zeros_like(length))
        dies = np.where(legal, 1.0, 0.094)
        deaths = vulnerable * (1 - np.exp(-0.01431 * hours * dies))
        results = {
            "spr": larvae / unfished_larvae,
            "harvest": (deaths * legal).sum(),
            "yield_kg": (deaths * legal * weight).sum(),
            "catch": (deaths / dies).sum(),
            "trophy_catch": (deaths / dies)[length >= 86].sum(),
            "abundance": numbers.sum(),
        }
        recruits = larvae * 4.76e-4 * np.exp(-31.73 / (1 + (1.68362e9 / larvae) ** 0.31))
        survivors = (numbers - deaths) / (1 + np.exp(-log_odds)) ** 2
        grown = 3 / (3 + (length >= 20) * 1.22 * gonad / (1000 * weight)) * (length + growth)
        numbers = np.vstack([np.full(GROUPS, recruits / GROUPS), survivors[:-1]])
        spawns = np.vstack([np.zeros(GROUPS), length[:-1] >= 20])
        length = np.vstack([growth * 1.423, grown[:-1]])
    return results
