"""My water: each estimate as a table and a chart of data and fit."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from pike_app.charts.description import Chart, Reference, Series
from pike_app.charts.palette import INK, MARKERS, SERIES, TODAY, WARNING
from pike_app.tables import Table
from pike_app.words import NOTHING, Words, figure, percent, sentence_case
from pike_core.arrays import Array
from pike_core.survey.assessment import Assessment, known
from pike_core.survey.estimate import Estimate, means_by
from pike_core.survey.growth import Growth, growth_warnings
from pike_core.survey.maturity import Maturity
from pike_core.survey.mortality import gislason_mortality, pauly_mortality
from pike_core.survey.size_structure import SIZE_CLASSES

_MOST_DOTS = 2500
_HEADER = ["Estimate", "Value", "95% interval", "Fish"]


@dataclass
class Section:
    """One kind of estimate. With no rows, `notes` says why."""

    rows: list[list[str]] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    header: Sequence[str] = tuple(_HEADER)

    @property
    def table(self) -> Table:
        """The rows under their header."""
        return Table(self.header, self.rows)


class Estimates:
    """The sections of one assessment. Lengths are of the survey's own kind."""

    def __init__(self, assessment: Assessment, words: Words, source: str) -> None:
        self.found, self.words, self.fish = assessment, words, assessment.survey.fish
        self.length_axis = words.axis("Fork length" if assessment.survey.fork else "Total length", "cm")
        self.caption = f"{source} {self.fish['count'].sum():,.0f} fish."

    def growth(self, labels: np.ndarray | None = None) -> Section:
        """The growth curve, or one for each label with the test of a difference."""
        found, section = self.found, self._section("Growth")
        ages, lengths, _ = known(self.fish, "age", "length")
        curves = {
            name: each
            for name, each in (("Published", found.assumptions.growth), ("Fitted", found.fitted_growth))
            if each
        }
        dots = [self._dots("Fish", ages, self._cm(lengths))]
        if found.assumptions.growth and found.fitted_growth:
            section.notes += [
                f"The fit to this table is not used. {each}"
                for each in growth_warnings(found.fitted_growth, lengths.max())
            ]
        if labels is not None:
            grouped = found.growth_by(labels)
            curves = grouped.curves or curves
            section.notes += [f"{name}: no curve, because {reason}." for name, reason in grouped.reasons.items()]
            subsets = [known(self.fish[labels == name], "age", "length") for name in grouped.curves]
            dots = [
                self._dots("Fish", age, self._cm(length), SERIES[row], MARKERS[row])
                for row, (age, length, _) in enumerate(subsets)
            ] or dots
            if grouped.test:
                statistic, chance = grouped.test
                verdict = (
                    "differs between the groups" if chance < 0.05 else "shows no clear difference between the groups"
                )
                section.notes.append(
                    f"Growth {verdict} (F = {figure(statistic)}, p "
                    f"{'< 0.001' if chance < 0.001 else f'= {chance:.3f}'})."
                )
        span = np.linspace(ages.min(initial=1), ages.max(initial=10), 60)
        for row, (name, curve) in enumerate(curves.items()):
            section.rows += self._growth_rows(name, curve)
            dots.append(
                Series(name, span, self._cm(curve.length_at(span)), SERIES[row], dash="dash" if row % 2 else "solid")
            )
        section.charts += [self._chart("growth", "Growth", "Age (years)", self.length_axis, dots)] * bool(ages.size)
        return section

    def length_weight(self) -> Section:
        """The length-weight curve, with its flagged fish."""
        fit, section = self.found.length_weight, self._section("Length-weight")
        if fit:
            lengths, weights, _ = known(self.fish, "length", "weight")
            span = np.linspace(self.fish["length"].min(), self.fish["length"].max(), 60)
            kilograms = self.words.units.show(weights / 1000, "kg")
            series = [self._dots("Fish", self._cm(lengths), kilograms)] * bool(fit.count)
            series.append(
                Series(
                    "Fitted" if fit.count else "Published",
                    self._cm(span),
                    self.words.units.show(fit.weight_at(span) / 1000, "kg"),
                    SERIES[0],
                )
            )
            if fit.outliers.any():
                series.append(
                    Series(
                        "Flagged",
                        self._cm(lengths[fit.outliers])[:200],
                        kilograms[fit.outliers][:200],
                        WARNING,
                        "points",
                        marker="x",
                    )
                )
            section.rows += [
                self._row("a, for grams from cm", fit.scale, fit.count, digits=4),
                self._row("b", fit.power, fit.count),
            ]
            section.charts.append(
                self._chart(
                    "length-weight", "Weight at length", self.length_axis, self.words.axis("Weight", "kg"), series
                )
            )
        return section

    def maturity(self) -> Section:
        """Length and age at maturity, for all fish and for each sex."""
        section = self._section("Length at maturity", "Age at maturity")
        for size, pooled, unit, axis in (
            ("length", self.found.maturity, "cm", self.length_axis),
            ("age", self.found.maturity_age, "yr", "Age (years)"),
        ):
            sizes, mature, counts = known(self.fish, size, "mature")
            fits = {"all fish": pooled} | (self.found.maturity_by_sex(size) if sizes.size else {})
            section.notes += [
                f"{sentence_case(size)} at maturity, {name}: left out, because {fit}."
                for name, fit in fits.items()
                if isinstance(fit, str)
            ]
            curves = {name: fit for name, fit in fits.items() if isinstance(fit, Maturity)}
            section.rows += [
                self._row(f"{size[0].upper()}50, {name if fit.count else 'published'}", fit.half, fit.count, unit)
                for name, fit in curves.items()
            ]
            if sizes.size:
                step, span = (
                    np.ptp(sizes) / 20 if size == "length" and np.ptp(sizes) else 1.0,
                    np.linspace(sizes.min(), sizes.max(), 80),
                )
                classes, shares, _ = means_by(np.round(sizes / step) * step, mature, counts)
                series = [
                    Series(
                        "Share in each class",
                        self.words.units.show(classes, unit),
                        100 * shares,
                        TODAY,
                        "points",
                        marker="circle",
                    )
                ]
                series += [
                    Series(
                        sentence_case(name),
                        self.words.units.show(span, unit),
                        100 * fit.share_at(span),
                        SERIES[row % 8],
                        dash="dash" if row else "solid",
                    )
                    for row, (name, fit) in enumerate(curves.items())
                ]
                section.charts.append(
                    self._chart(f"maturity-by-{size}", f"Maturity by {size}", axis, "Mature (%)", series)
                )
        return section

    def key(self) -> Section:
        """The age-length key."""
        key, section = self.found.key, self._section("Age-length key")
        if key:
            rows, ages = np.flatnonzero(key.aged.any(axis=1) | (key.unaged > 0)), np.flatnonzero(key.aged.any(axis=0))
            names = [
                f"{self.words.tenths(start, 'cm'):g}–{self.words.setting(start + key.class_width, 'cm')}"
                for start in key.class_starts[rows]
            ]
            section.header = ["Length", "Aged", "Not aged", *(f"Age {age}" for age in ages)]
            section.rows = [
                [
                    name,
                    f"{key.aged[row].sum():g}",
                    f"{key.unaged[row]:g}",
                    *(percent(share) if share > 0 else "" for share in key.shares[row, ages]),
                ]
                for name, row in zip(names, rows, strict=True)
            ]
            middles = self._cm(key.class_starts + key.class_width / 2)
            series = [
                Series(
                    f"Age {age}",
                    middles,
                    100 * key.shares[:, age],
                    SERIES[row % 8],
                    marker=MARKERS[(row + row // 8) % 8],
                )
                for row, age in enumerate(ages)
            ]
            section.charts.append(
                self._chart(
                    "age-length-key",
                    "Ages within each length class",
                    self.length_axis,
                    "Share of the class (%)",
                    series,
                )
            )
        return section

    def mortality(self) -> Section:
        """The catch curve, natural mortality, and the fishing mortality that they leave."""
        found, section = self.found, self._section("Catch curve", "Natural mortality")
        curve, growth, methods = found.catch_curve, found.growth, found.assumptions.methods
        ages = np.flatnonzero(found.numbers_at_age > 0).astype(float)
        logs = np.log(found.numbers_at_age[found.numbers_at_age > 0])
        series = [Series("All ages", ages, logs, TODAY, "points", marker="square")]
        if curve:
            total, used = curve.regression, np.isin(ages, curve.ages)
            series += [Series("Ages in the fit", ages[used], logs[used], SERIES[0], "points", marker="circle")]
            series += [Series("Fitted", curve.ages, curve.intercept - total.value * curve.ages, SERIES[0])]
            yearly = Estimate(*(100 * -np.expm1(-np.array([total.value, np.nan, total.low, total.high]))))
            section.rows += [
                self._row(f"Total mortality Z, ages {curve.ages[0]:g}-{curve.ages[-1]:g}", total, curve.count, "1/yr"),
                self._row("Z by Chapman-Robson", curve.chapman_robson, curve.count, "1/yr"),
                self._row("Share that dies in a year", yearly, curve.count, "%"),
            ]
        section.charts += [
            self._chart("catch-curve", "Catch curve", "Age (years)", "ln of the number of fish", series)
        ] * bool(ages.size)
        if growth:
            pauly = pauly_mortality(growth, methods.temperature)
            section.rows.append(self._row(f"M by Pauly, at {methods.temperature:g} °C", Estimate(pauly), 0, "1/yr"))
            section.notes.append(
                "Pauly's and Gislason's M come from formulas across many species, so they have no interval from "
                "this survey."
            )
        if growth and found.key and ages.size:
            by_age = gislason_mortality(growth, found.mean_lengths(ages))
            lines = [
                Series("Gislason", ages, by_age, SERIES[2], marker="circle"),
                Series("Pauly", ages, pauly + 0 * ages, SERIES[1], dash="dash"),
            ]
            section.charts.append(
                self._chart("natural-mortality", "Natural mortality", "Age (years)", "M (1/yr)", lines)
            )
            if curve:
                section.rows.append(
                    self._row(
                        "M by Gislason, mean over the fitted ages",
                        Estimate(by_age[np.isin(ages, curve.ages)].mean()),
                        0,
                        "1/yr",
                    )
                )
        if curve and found.natural_mortality and found.fishing_mortality:
            totals = np.array([curve.regression.value, np.nan, curve.regression.low, curve.regression.high])
            fishing = np.maximum(totals - found.natural_mortality, 0.0)
            section.rows.append(self._row("Fishing mortality F = Z − M", Estimate(*fishing), curve.count, "1/yr"))
            section.rows.append(
                self._row(
                    "Exploitation E = F/Z", Estimate(*(fishing / (fishing + found.natural_mortality))), curve.count
                )
            )
            section.notes.append("The intervals of F and E take M as known, and stop at 0.")
        return section

    def sizes(self) -> Section:
        """The length distribution, and PSD."""
        found, section = self.found, self._section("PSD")
        starts = found.assumptions.size_classes
        if found.sizes:
            section.rows = [
                self._row(
                    f"PSD, {name} (from {self.words.setting(start, 'cm')})", estimate, found.sizes.stock_count, "%"
                )
                for (name, estimate), start in zip(found.sizes.psd.items(), starts[1:], strict=True)
            ]
        if found.total_lengths.size:
            width = 2.5 if found.total_lengths.max() > 50 else 1.0
            counts = np.bincount((found.total_lengths / width).astype(int), known(self.fish, "length")[1])
            steps = Series(
                "Fish",
                self._cm(np.repeat(np.arange(len(counts) + 1) * width, 2)[1:-1]),
                np.repeat(counts, 2).astype(float),
                SERIES[0],
                "area",
            )
            marks = [
                Reference("x", float(self._cm(np.array(start))), name)
                for name, start in zip(SIZE_CLASSES, starts, strict=True)
                if start < len(counts) * width
            ]
            axes = self.words.axis("Total length", "cm"), f"Fish in each {self.words.setting(width, 'cm')} class"
            section.charts.append(Chart("lengths", "Lengths in the sample", *axes, [steps], self.caption, marks))
        return section

    def precision(self) -> Section:
        """How well the readings of age agree."""
        found, section = self.found.precision, self._section("Ageing precision")
        if found:
            count, ends = len(found.readings), [0.0, found.readings.max()]
            section.rows = [
                self._row("Average per cent error (APE)", found.average_error, count, "%"),
                self._row("Coefficient of variation (CV)", found.variation, count, "%"),
                self._row("Fish on which all readings agree", Estimate(found.agreement), count, "%"),
            ]
            series = [
                self._dots(f"Reading {row + 2}", found.readings[:, 0], others, SERIES[row % 8], MARKERS[row % 8])
                for row, others in enumerate(found.readings.T[1:])
            ]
            series.append(Series("Agreement", ends, ends, INK, dash="dot"))
            section.charts.append(
                self._chart(
                    "ageing-precision",
                    "Readings of the same fish",
                    "First reading (years)",
                    "Other readings (years)",
                    series,
                )
            )
        return section

    def _section(self, *names: str) -> Section:
        return Section(
            notes=[
                f"{name} is not estimated: {self.found.reasons[name]}." for name in names if name in self.found.reasons
            ]
        )

    def _cm(self, lengths: Array) -> Array:
        return self.words.units.show(lengths, "cm")

    def _chart(self, key: str, title: str, x_label: str, y_label: str, series: list[Series]) -> Chart:
        return Chart(key, title, x_label, y_label, series, self.caption)

    def _dots(self, name: str, x: Array, y: Array, colour: str = TODAY, marker: str = "circle") -> Series:
        """Each distinct point once, and an even selection of them if there are very many."""
        points = np.unique(x + 1j * y)
        points = points[:: len(points) // _MOST_DOTS + 1]
        return Series(
            name, points.real, points.imag, colour, "dots", marker=marker, in_legend=name != "Fish" or colour == TODAY
        )

    def _growth_rows(self, name: str, curve: Growth) -> list[list[str]]:
        parts = (
            ("L∞", curve.asymptotic_length, "cm"),
            ("k", curve.rate, "1/yr"),
            ("t0", curve.age_at_zero_length, "yr"),
        )
        return [self._row(f"{name}: {symbol}", estimate, curve.count, unit) for symbol, estimate, unit in parts]

    def _row(self, label: str, estimate: Estimate, count: float, unit: str = "", digits: int = 3) -> list[str]:
        value, low, high = (
            figure(self.words.units.show(each, unit), digits) for each in (estimate.value, estimate.low, estimate.high)
        )
        return [
            self.words.axis(label, unit),
            value,
            NOTHING if low == NOTHING else f"{low} to {high}",
            f"{count:,.0f}" if count else NOTHING,
        ]
