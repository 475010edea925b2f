"""Results of separate plain solutions of each model, and of fits made in R, kept in tests/expected."""

import json
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "expected"


def cases(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def stock_for(stock, case):
    illegal = (
        {"illegal_follows_catch_rate": True}
        if case["illegal"] == "catch-rate"
        else {"illegal_harvest": case["illegal"]}
    )
    return stock.changed(
        maternal_effect=case["maternal"], recruitment=case["recruitment"], voluntary_release=case["release"], **illegal
    )
