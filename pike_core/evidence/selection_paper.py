"""Arlinghaus, Matsumura and Dieckmann 2009."""

from pike_core.evidence.comparison import ABOVE, Comparison, published_table
from pike_core.rules import RELEASE, Rule
from pike_core.studies.selection import SelectionLake, selection, stable_investment

_COLUMNS = {
    "effort": ("Realised effort", 0.6),
    "exploitation_all": ("Exploitation of all fish", 0.005),
    "exploitation_legal": ("Exploitation of legal fish", 0.005),
    "selection_per_year": ("Selection per year", 0.015),
    "selection_per_generation": ("Selection per generation", 0.08),
}


def compare() -> list[Comparison]:
    """The results in the paper's text, then its Table 1."""
    lake, rule, table = SelectionLake(), Rule.between(50), published_table("selection_by_effort")
    found = selection(lake, rule, table["max_effort"])
    released = float(selection(lake, RELEASE, 100).selection_per_year[0])
    return [
        Comparison("Unfished biomass, kg/ha", 15.8, float(found.biomass[0]), 0.05, True),
        Comparison("Stable investment, unfished", 0.10, stable_investment(lake, rule, 0), 0.005),
        Comparison("Stable investment, u = 150", 0.23, stable_investment(lake, rule, 150), 0.005),
        Comparison("Selection per year under catch-and-release, u = 100", 0, released, relation=ABOVE),
    ] + [
        Comparison(
            f"{label}, u = {row['max_effort']}",
            row[name],
            float(getattr(found, name)[position]),
            within,
            calibrated=row["used_in_calibration"] == "yes",
            table="Table 1",
        )
        for position, row in enumerate(table.to_dict("records"))
        for name, (label, within) in _COLUMNS.items()
    ]
