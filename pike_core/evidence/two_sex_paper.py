"""Stubberud, Vindenes, Vøllestad, Winfield, Stenseth and Langangen 2019."""

from pike_core.evidence.comparison import Comparison
from pike_core.rules import NO_RULE, parse_rule
from pike_core.studies.two_sex import UNFISHED_GROWTH, by_male_part, first_year_survival, peak_part, two_sex

_PEAKS = {"30": 0.69, "40": 0.70, "50": 0.80, "40-60": 0.88}
_NO_PEAK = ("20-40", "30-50")
_GRID_STEP = 0.025


def compare() -> list[Comparison]:
    """Where λ peaks against the males' part of the harvest, with cf + cm = 0.4. Rules are in fork length."""
    peaks = {rule: peak_part(*by_male_part(parse_rule(rule), 0.4)) for rule in (*_PEAKS, *_NO_PEAK)}
    solved = "As in the paper, S1 is set to give the unfished λ. The paper's own value gives λ = 1.246 here."
    return [
        Comparison("Unfished λ", UNFISHED_GROWTH, float(two_sex([NO_RULE], 0, 0).growth_rate[0]), 0.003, True),
        Comparison("First-year survival S1, per 10,000", 6.23, 1e4 * first_year_survival(), 0.01, True, solved),
        *(
            Comparison(f"Males' part at the peak of λ, rule {rule} cm", published, peaks[rule] or 0.0, _GRID_STEP)
            for rule, published in _PEAKS.items()
        ),
        *(Comparison(f"Peaks in λ under the slot {rule} cm", 0, float(peaks[rule] is not None)) for rule in _NO_PEAK),
    ]
