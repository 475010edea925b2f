"""The age-length key, and how well readings of age agree."""

import numpy as np

from pike_app.charts.description import Series
from pike_app.charts.palette import INK, MARKERS, SERIES
from pike_app.views.survey.section import Section, SurveyView, dots
from pike_core.survey.estimate import per_cent_of


def key_section(view: SurveyView) -> Section:
    """The share of each age within each length class."""
    key = view.assessment.key
    words = view.words
    section = view.section("Age-length key")
    if not key:
        return section
    ages = np.flatnonzero(key.aged.any(axis=0))
    section.header = ["Length", "Aged", "Not aged", *(f"Age {age}" for age in ages)]
    for start, aged, unaged in zip(key.class_starts, key.aged[:, ages], key.unaged, strict=True):
        if aged.any() or unaged:
            lower, upper = (words.tenths(edge, "cm") for edge in (start, start + key.class_width))
            name = f"{lower:g}–{upper:g} {words.units.label('cm')}"
            section.rows.append([name, f"{aged.sum():g}", f"{unaged:g}", *(_share(each, aged.sum()) for each in aged)])
    section.footnote = "Under each share stands its 95% interval."
    middles = view.lengths(key.class_starts + key.class_width / 2)
    series = [
        Series(f"Age {age}", middles, 100 * key.shares[:, age], SERIES[row % 8], marker=MARKERS[(row + row // 8) % 8])
        for row, age in enumerate(ages)
    ]
    axes = view.length_axis, "Share of the class (%)"
    section.charts.append(view.chart("age-length-key", "Ages within each length class", axes, series))
    return section


def precision_section(view: SurveyView) -> Section:
    """The agreement between readings of the same fish."""
    precision = view.assessment.precision
    section = view.section("Ageing precision")
    if not precision:
        return section
    first, *others = precision.readings.T
    section.rows = [
        view.row("Average per cent error (APE)", precision.average_error, len(first), "%"),
        view.row("Coefficient of variation (CV)", precision.variation, len(first), "%"),
        view.row("Fish on which all readings agree", precision.agreement, len(first), "%"),
    ]
    ends = [0.0, precision.readings.max()]
    series = [
        dots(f"Reading {row + 2}", first, other, SERIES[row % 8], MARKERS[row % 8]) for row, other in enumerate(others)
    ]
    series.append(Series("Agreement", ends, ends, INK, dash="dot"))
    axes = "First reading (years)", "Other readings (years)"
    section.charts.append(view.chart("ageing-precision", "Readings of the same fish", axes, series))
    return section


def _share(count: float, total: float) -> str:
    if not count:
        return ""
    share = per_cent_of(count, total)
    return f"{share.value:.0f}%\n{share.low:.0f} to {share.high:.0f}"
