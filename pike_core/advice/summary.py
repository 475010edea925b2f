"""The advice as plain data. Its keys are public: `advise` returns them, and the command line prints them."""

from typing import Any

from pike_core.advice.advice import Advice
from pike_core.advice.notes import basis_sentence, option_notes, sway_sentence, water_notes
from pike_core.advice.prospects import Prospect, Spread


def advice_summary(advice: Advice, survey_notes: list[str]) -> dict[str, Any]:
    """The advice for a described water. docs/command-line.md explains the keys."""
    outlook = advice.outlook
    stocks = outlook.stocks
    assert stocks is not None
    assert advice.sway is not None
    area = stocks.description.area
    today = {
        "rule": str(advice.today.rule),
        "spr": list(advice.today.spr),
        "overfished": 1 - advice.today.safe_share,
        "fishing_mortality": list(Spread.of(stocks.scaled.fishing_mortality)),
    }
    grounds = f"{basis_sentence(outlook)} {sway_sentence(advice)}"
    return {
        "basis": stocks.sample.basis,
        "today": today | _amounts(advice.today, area),
        "options": {name: _option(prospect, area) for name, prospect in advice.options.items()},
        "stocks": len(stocks),
        "sways_most": advice.sway.unknown,
        "notes": [grounds, *option_notes(advice), *water_notes(outlook), *survey_notes],
    }


def _option(prospect: Prospect, area: float | None) -> dict[str, Any]:
    return {
        "rule": str(prospect.rule),
        "safe": prospect.safe,
        "safe_share": prospect.safe_share,
        "spr": list(prospect.spr),
        "change": {name: list(change) if change else None for name, change in prospect.changes.items()},
    } | _amounts(prospect, area)


def _amounts(prospect: Prospect, area: float | None) -> dict[str, Any]:
    per_hectare = {name: list(spread) for name, spread in prospect.amounts.items()}
    totals = {name: [area * value for value in values] for name, values in per_hectare.items()} if area else None
    return {"per_hectare": per_hectare, "whole_water": totals}
