"""The typical stock: the one that stands for the plausible stocks wherever a single stock is shown."""

from dataclasses import replace

import numpy as np

from pike_core.advice.draws import DRAWN, Start
from pike_core.advice.plausible import PlausibleStocks, plausible_stocks
from pike_core.advice.scaling import efforts_for, kept_per_hectare
from pike_core.errors import InputError
from pike_core.own.description import Description
from pike_core.own.steady import Sums, steady_results
from pike_core.own.stock import OwnStock
from pike_core.own.traits import Traits
from pike_core.rules import Rule
from pike_core.waters.water import SURVEY, TYPICAL, Water

_RATES_TRIED = 48
_BAG_ROUNDS = 6
"""With a bag, the fishing and the number of pike depend on each other, and are found in turn."""


def described_water(name: str, description: Description, today: Rule) -> Water:
    """The water that a description gives under today's rule: its typical stock, and today's effort on that."""
    before = _before_typing(description, today)
    # A value that is typed but is the usual one counts as not typed, since a reset could not undo it.
    typed = tuple((parameter, value) for parameter, value in description.typed if value != before[parameter])
    description = replace(description, typed=typed)
    stock, effort = typical_stock(plausible_stocks(description, today))
    origins = dict.fromkeys(DRAWN, TYPICAL) | {"trophy_length": TYPICAL}
    if description.hours:
        origins["catchability"] = TYPICAL
    if description.fish:
        origins |= dict.fromkeys(description.fish.measured, SURVEY)
    baseline = stock.changed(**{parameter: before[parameter] for parameter, _ in typed})
    return Water(name, stock, baseline, tuple(sorted(origins.items())), today, effort, description)


def typical_stock(stocks: PlausibleStocks) -> tuple[OwnStock, float]:
    """Each parameter's median, and the effort (h/ha/yr) that gives the median SPR.

    Where the number kept is known, the stock is scaled to it, as each of the plausible stocks is.
    """
    description = stocks.description
    start = Start.of(description)
    medians = {name: _rounded(np.median(getattr(stocks.scaled.traits, name))) for name in DRAWN}
    median_spr = np.median(stocks.results([stocks.today])["spr"])
    rates = np.geomspace(0.5 * stocks.capture_rates.min(), stocks.capture_rates.max(), _RATES_TRIED)
    efforts = efforts_for(rates, description, start)
    sizes, kept_shares = (np.full(len(rates), np.median(each)) for each in (stocks.scaled.size, stocks.scaled.kept))
    try:
        stock = start.stock.changed(**(medians | dict(start.known)))
        for _ in range(_BAG_ROUNDS if stocks.today.bag else 1):
            traits = Traits.of(stock, len(rates)).changed(catchability=rates / efforts)
            results = steady_results(traits, Sums.unfished(traits), stocks.today, efforts, sizes, kept_shares)
            rate = np.interp(-median_spr, -np.minimum.accumulate(results["spr"]), rates)
            harvest = np.interp(rate, rates, results["harvest"])
            if (kept := kept_per_hectare(description)) and harvest > 0:
                stock = stock.changed(unfished_recruits=_rounded(stock.unfished_recruits * kept / harvest))
        effort = float(efforts_for(np.array([rate]), description, start)[0])
        return stock.changed(catchability=_rounded(rate / effort, like=stock.catchability)), _rounded(effort)
    except InputError as error:
        raise InputError(f"No pike stock fits this description: {error} Check the area and the number kept.") from None


def _before_typing(description: Description, today: Rule) -> dict[str, object]:
    """The values that the typed parameters would have otherwise. Resetting a parameter goes back to these."""
    typed = dict(description.typed)
    untyped = Start.of(replace(description, typed=())).stock
    values: dict[str, object] = {name: getattr(untyped, name) for name in typed}
    fitted = typed.keys() & {*DRAWN, "catchability"}
    if fitted:
        others = tuple((name, value) for name, value in typed.items() if name not in fitted)
        drawn, _ = typical_stock(plausible_stocks(replace(description, typed=others), today))
        values |= {name: getattr(drawn, name) for name in fitted}
    return values


def _rounded(value: float, like: float = np.nan) -> float:
    """`value` to four digits, or `like` if that is the same but for rounding."""
    return like if np.isclose(value, like, rtol=1e-9) else float(f"{value:.4g}")
