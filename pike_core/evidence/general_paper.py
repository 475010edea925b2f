"""Ahrens, Allen, Walters and Arlinghaus 2020."""

import math

from pike_core.analysis.optimiser import COMPROMISE, GOALS, Search, rule_plane
from pike_core.analysis.sensitivity import BEST_MINIMUM, best_minimum_responses
from pike_core.evidence.comparison import ABOVE, Comparison, published_table
from pike_core.general.parameters import BASE_EFFORT
from pike_core.general.stock import GeneralStock

_AT_BOUND = "The paper's figure is exactly its search's lower bound of 25 cm."
_UNEXPLAINED = "About 4 points apart; the cause is not known."
_CURVES = ("beverton-holt", "ricker")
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
    stocks = [GeneralStock(recruitment=curve) for curve in _CURVES]
    findings = [row for stock in stocks for row in _findings(stock)]
    return findings + [row for stock in stocks for row in _table_3(stock)]


def _findings(stock: GeneralStock) -> list[Comparison]:
    search = Search(rule_plane(stock, BASE_EFFORT))
    curve = stock.recruitment.title()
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
    rows = []
    for response in best_minimum_responses(stock, BASE_EFFORT, table_3_parameters()):
        for column, changes, sign in (("minus20", response.lowered, "−"), ("plus20", response.raised, "+")):
            published = float(table[f"{stock.recruitment}_{column}"][response.parameter])
            if math.isnan(published):
                continue
            result = f"Per cent change in the best minimum, {response.parameter} {sign}20%, {stock.recruitment.title()}"
            cause = _KNOWN.get((stock.recruitment, response.parameter, column), "")
            rows.append(
                Comparison(result, published, changes[BEST_MINIMUM], 1.5, known_difference=cause, table="Table 3")
            )
    return rows
