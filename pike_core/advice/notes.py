"""What a reader must know to judge the advice, in sentences that hold in any unit."""

import numpy as np

from pike_core.advice.advice import Advice, Outlook
from pike_core.advice.plausible import STOCK_COUNT, PlausibleStocks
from pike_core.advice.scaling import kept_per_hectare, unfished_density
from pike_core.advice.sway import UNKNOWNS
from pike_core.own.kinds import KINDS

OPTION_NAMES = {"table": "For the table", "balanced": "Balanced", "big_fish": "For big fish"}

_PUBLISHED_DENSITIES = (3, 59)
"""Pike of 35 cm or more per ha (Pierce and Tomcko 2005; Margenau et al. 1998)."""
_YEAR_CLASS_GAP = 0.05
"""A judgement."""
_CHANCE_GAP = 1.36
"""The 5% point of the Kolmogorov-Smirnov distance, times the square root of the number of fish."""


def basis_sentence(outlook: Outlook) -> str:
    """What the advice rests on."""
    stocks = outlook.stocks
    if stocks is None:
        return "This rests on one stock whose parameters are taken as known, so the numbers have no ranges."
    description = stocks.description
    sample = stocks.sample
    grounds = [f"what is usual for a {KINDS[description.kind].label.lower()} (a judgement within published ranges)"]
    if description.pressure:
        grounds.append(f"{description.pressure} fishing")
    elif description.hours and description.anglers and description.days:
        grounds.append(f"{description.anglers:,g} anglers fishing {description.days:g} days a year each")
    elif description.hours:
        grounds.append("the time said to be spent fishing")
    if sample.measured:
        grounds.append(f"the lengths of {sample.measured:,.0f} pike")
    if sample.aged.any():
        grounds.append(f"the ages of {sample.aged.sum():,.0f} pike")
    listed = grounds[0] if len(grounds) == 1 else f"{', '.join(grounds[:-1])} and {grounds[-1]}"
    sentence = f"This rests on {len(stocks)} plausible stocks that agree with {listed}."
    if sample.basis == "kind":
        sentence += " No fish from this water are used."
    released = outlook.water.stock.voluntary_release
    if released:
        return f"{sentence} Anglers put back {released:.0%} of the legal pike by choice."
    return f"{sentence} Anglers are taken to keep every pike that the rule allows."


def sway_sentence(advice: Advice) -> str:
    """The unknown that sways the advice most; blank for one stock."""
    return f"The unknown that sways it most is {UNKNOWNS[advice.sway.unknown]}." if advice.sway else ""


def water_notes(outlook: Outlook) -> list[str]:
    """Cautions about the fit."""
    stocks = outlook.stocks
    if stocks is None:
        return []
    notes = list(stocks.sample.notes)
    if stocks.sample.basis != "kind" and outlook.prospects()[0].spr.middle < outlook.min_spr:
        notes.append(
            "Spawning looks low, but slow growth gives the same lengths as heavy fishing. The method also takes the "
            "stock to be steady: a strong young year class, or a recent change of rule, would mislead it."
        )
    if _fits_poorly(stocks):
        notes.append(
            "The fitted lengths miss the measured ones by a wide margin. One strong year class, an unusual gear or a "
            "mix of waters can do that. Trust the advice less than its ranges suggest."
        )
    if len(stocks) < STOCK_COUNT / 2:
        notes.append(
            f"Only {len(stocks)} of {STOCK_COUNT} stocks could last under this fishing, and the rest are left out. "
            "Check the kind of water and the fishing: the real stock may be declining."
        )
    return notes + _number_notes(stocks)


def option_notes(advice: Advice) -> list[str]:
    """Cautions about the options."""
    notes = []
    if advice.choice.effort_must_fall:
        notes.append(
            "No rule that lets pike be kept leaves enough spawning, so the safest of them is shown. "
            "The fishing effort must fall too."
        )
    borderline = [key for key, prospect in advice.options.items() if prospect.only_just_safe]
    if borderline:
        option = advice.options[borderline[0]]
        subject = f"The option '{OPTION_NAMES[borderline[0]]}'"
        if option.rule == advice.today.rule:
            subject = "Today's rule"
        elif all(each.rule == option.rule for each in advice.options.values()):
            subject = "The rule that does best"
        notes.append(
            f"{subject} is only just safe. Other random draws, or a little more data, could give a stricter rule in "
            "its place."
        )
    if advice.outlook.effort and not advice.choice.has_big_fish:
        notes.append("No rule gives any big fish here: the pike do not grow that long. Lower what counts as big.")
    if not any(rule.ranges for rule in advice.rules[1:]):
        notes.append("No usual rule starts as high as the shortest limit allowed. Lower that limit to see other rules.")
    return notes


def has_rough_totals(outlook: Outlook) -> bool:
    """Whether the number of pike rests on the kind of water alone."""
    description = outlook.water.description
    return bool(
        description and not kept_per_hectare(description) and "unfished_recruits" not in dict(description.typed)
    )


def _fits_poorly(stocks: PlausibleStocks) -> bool:
    """Whether the widest gap between the summed shares is beyond chance, and beyond uneven year classes."""
    if stocks.fitted_counts is None:
        return False
    sample = stocks.sample
    gaps = (stocks.fitted_counts.mean(axis=0) - sample.counts[sample.counted]).cumsum() / sample.measured
    return bool(np.abs(gaps).max() > _YEAR_CLASS_GAP + _CHANCE_GAP / np.sqrt(sample.measured))


def _number_notes(stocks: PlausibleStocks) -> list[str]:
    description = stocks.description
    if "unfished_recruits" in dict(description.typed):
        return ["The number of pike follows from the typed number of recruits, not from the number kept."]
    if not kept_per_hectare(description):
        return [
            "Totals in fish and weight are rough: they rest on the usual number of pike in such a water. The per cent "
            "changes hardly depend on that. The number of pike kept a year would sharpen them."
        ]
    density = np.median(unfished_density(stocks.scaled.traits))
    fewest, most = _PUBLISHED_DENSITIES
    if density > 2 * most or density < fewest / 2:
        side = "more" if density > most else "fewer"
        return [
            f"To give the number kept with this fishing, the water must hold far {side} pike than published lakes do. "
            "Check the area, the number kept and the fishing."
        ]
    return []
