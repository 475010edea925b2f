"""Ahrens, Allen, Walters and Arlinghaus 2020."""

import math

from pike_core.analysis.optimiser import COMPROMISE, GOALS, Search, rule_plane
from pike_core.analysis.sensitivity import best_minimum_responses
from pike_core.evidence.comparison import ABOVE, Comparison, published_table
from pike_core.general.parameters import BASE_EFFORT
from pike_core.general.stock import GeneralStock

_AT_BOUND = "The paper's figure is exactly its search's lower bound of 25 cm."
_UNEXPLAINED = "About 4 points apart; the cause is not known."
_KNOWN = {
    ("beverton-holt", "natural_mortality", "plus20"): _AT_BOUND,
    ("ricker", "natural_mortality", "plus20"): _AT_BOUND,
    ("beverton-holt", "growth_rate", "minus20"): _UNEXPLAINED,
    ("beverton-holt", "low_density_growth", "plus20"): _UNEXPLAINED,
}


def table_3_parameters() -> list[str]:
    """The parameters whose effect on the best minimum the paper reports."""
    return list(published_table("best_minimum_sensitivity")["parameter"])


def compare() -> list[Comparison]:
    """The paper's findings on the best rules, then its Table 3, under each recruitment curve."""
    stocks = [GeneralStock(recruitment=curve) for curve in ("beverton-holt", "ricker")]
    return [row for part in (_findings, _table_3) for stock in stocks for row in part(stock)]


def _findings(stock: GeneralStock) -> list[Comparison]:
    search, curve = Search(rule_plane(stock, BASE_EFFORT)), stock.recruitment.title()
    kept = min(float(search.shares(goal)[search.best(COMPROMISE)]) for goal in GOALS)
    limits = [
        Comparison(
            f"Limits in the best rule for {objective} (1: a minimum, 2: a slot), {curve}",
            count,
            float(search.plane.limit_count[search.best(objective)]),
        )
        for objective, count in (("yield", 1), ("harvest", 2), (COMPROMISE, 2))
    ]
    return [
        *limits,
        Comparison(f"Least per cent of a goal that the compromise keeps, {curve}", 50, 100 * kept, relation=ABOVE),
    ]


def _table_3(stock: GeneralStock) -> list[Comparison]:
    table = published_table("best_minimum_sensitivity").set_index("parameter")
    return [
        Comparison(
            f"Per cent change in the best minimum, {each.parameter} {sign}20%, {stock.recruitment.title()}",
            published,
            changes["best_minimum"],
            within=1.5,
            known_difference=_KNOWN.get((stock.recruitment, each.parameter, column), ""),
            table="Table 3",
        )
        for each in best_minimum_responses(stock, BASE_EFFORT, table_3_parameters())
        for column, changes, sign in (("minus20", each.lowered, "−"), ("plus20", each.raised, "+"))
        if not math.isnan(published := float(table[f"{stock.recruitment}_{column}"][each.parameter]))
    ]
