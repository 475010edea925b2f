"""The catch curve, natural mortality, and the fishing mortality that they leave."""

from collections.abc import Callable

import numpy as np

from pike_app.charts.description import Series
from pike_app.charts.palette import SERIES, TODAY
from pike_app.views.survey.section import AGE_AXIS, Section, SurveyView
from pike_core.survey.assessment import known
from pike_core.survey.estimate import Estimate
from pike_core.survey.growth import Growth
from pike_core.survey.mortality import gislason_estimate, gislason_mortality, pauly_estimate


def mortality_section(view: SurveyView) -> Section:
    """Z, M, F and E, as far as the survey supports them."""
    assessment = view.assessment
    section = view.section("Catch curve", "Natural mortality")
    if assessment.numbers_at_age.any():
        _add_total(view, section)
    if assessment.trusted_growth:
        _add_natural(view, section, assessment.trusted_growth)
    curve = assessment.catch_curve
    natural = assessment.natural_mortality
    if curve and natural and assessment.fishing_mortality:
        fishing = _mapped(curve.regression, lambda total: max(total - natural, 0.0))
        section.rows += [
            view.row("Fishing mortality F = Z − M", fishing, curve.count, "1/yr"),
            view.row("Exploitation E = F/Z", _mapped(fishing, lambda each: each / (each + natural)), curve.count),
        ]
        section.notes.append("The intervals of F and E take M as known, and stop at 0.")
    return section


def _add_total(view: SurveyView, section: Section) -> None:
    curve = view.assessment.catch_curve
    numbers = view.assessment.numbers_at_age
    ages = np.flatnonzero(numbers).astype(float)
    logs = np.log(numbers[numbers > 0])
    series = [Series("All ages", ages, logs, TODAY, "points", marker="square")]
    if curve:
        total = curve.regression
        used = np.isin(ages, curve.ages)
        series += [
            Series("Ages in the fit", ages[used], logs[used], SERIES[0], "points", marker="circle"),
            Series("Fitted", curve.ages, curve.intercept - total.value * curve.ages, SERIES[0]),
        ]
        section.rows += [
            view.row(f"Total mortality Z, ages {curve.ages[0]:g}-{curve.ages[-1]:g}", total, curve.count, "1/yr"),
            view.row("Z by Chapman-Robson", curve.chapman_robson, curve.count, "1/yr"),
            view.row("Share that dies in a year", _mapped(total, lambda z: -100 * np.expm1(-z)), curve.count, "%"),
        ]
    section.charts.append(view.chart("catch-curve", "Catch curve", (AGE_AXIS, "ln of the number of fish"), series))


def _add_natural(view: SurveyView, section: Section, growth: Growth) -> None:
    assessment = view.assessment
    temperature = assessment.assumptions.methods.temperature
    ages = np.flatnonzero(assessment.numbers_at_age).astype(float)
    pauly = pauly_estimate(growth, temperature)
    warmth = view.words.setting(temperature, "°C")
    section.rows.append(view.row(f"M by Pauly, at {warmth}", pauly, growth.count, "1/yr"))
    if growth.count:
        caveat = "Their intervals carry only the uncertainty of this growth curve; the formulas add much more."
    else:
        caveat = "The growth curve is a published one, so they have no interval from this survey."
    section.notes.append(f"Pauly's and Gislason's M come from formulas across many species. {caveat}")
    if not (ages.size and known(assessment.points, "age", "length")[0].size):
        return
    lines = [
        Series("Gislason", ages, gislason_mortality(growth, assessment.mean_lengths(ages)), SERIES[2], marker="circle"),
        Series("Pauly", ages, np.full(len(ages), pauly.value), SERIES[1], dash="dash"),
    ]
    section.charts.append(view.chart("natural-mortality", "Natural mortality", (AGE_AXIS, "M (1/yr)"), lines))
    if assessment.catch_curve:
        mean = gislason_estimate(growth, assessment.mean_lengths(assessment.catch_curve.ages))
        section.rows.append(view.row("M by Gislason, mean over the fitted ages", mean, growth.count, "1/yr"))


def _mapped(estimate: Estimate, rising: Callable[[float], float]) -> Estimate:
    return Estimate(rising(estimate.value), low=rising(estimate.low), high=rising(estimate.high))
