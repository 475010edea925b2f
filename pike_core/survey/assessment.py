"""Every estimate that a survey supports, with the reason for each that it does not."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
import pandas as pd

from pike_core.arrays import Array
from pike_core.parameters import Group, ParameterSet
from pike_core.rules import NO_RULE, Rule
from pike_core.survey.ageing import age_length_key, ageing_precision
from pike_core.survey.estimate import UnsupportedError, means_by
from pike_core.survey.growth import Growth, fit_growth, growth_difference, growth_warnings
from pike_core.survey.length_weight import LengthWeight, fit_length_weight
from pike_core.survey.maturity import Maturity, fit_maturity
from pike_core.survey.mortality import fit_catch_curve, gislason_mortality, pauly_mortality
from pike_core.survey.reading.reader import Survey
from pike_core.survey.reading.record import row_list
from pike_core.survey.size_structure import PIKE_CLASSES, size_structure
from pike_core.units import total_length

Fit = TypeVar("Fit")
MOST_GROUPS = 8

_METHODS = Group("Methods")


@dataclass(frozen=True, kw_only=True)
class Methods(ParameterSet):
    """The analyst's choices of method."""

    natural_method: str = _METHODS.choice(("pauly", "gislason", "typed"), "Natural mortality from")
    temperature: float = _METHODS.number(10.0, 1, 35, "°C", "T", "Mean water temperature over the year")
    natural_mortality: float = _METHODS.number(0.3, 0.02, 2, "1/yr", "M", "Natural mortality")
    use_key: bool = _METHODS.switch(True, "Give unaged fish an age through the age-length key")
    drop_outliers: bool = _METHODS.switch(False, "Leave flagged fish out of the length-weight fit")


@dataclass(frozen=True)
class Assumptions:
    """What the file cannot say. Lengths are of the survey's own kind, fork or total; PSD classes are total."""

    methods: Methods = field(default_factory=Methods)
    ages: tuple[int, int] | None = None
    """The catch curve's first and last age."""
    today: Rule = NO_RULE
    size_classes: tuple[float, ...] = PIKE_CLASSES
    growth: Growth | None = None
    """Published values, used in place of a fit."""
    length_weight: LengthWeight | None = None
    maturity: Maturity | None = None


@dataclass(frozen=True)
class GroupedGrowth:
    """A curve for each sex or site that supports one, and the test of a difference between those."""

    curves: dict[str, Growth]
    reasons: dict[str, str]
    test: tuple[float, float] | None
    """F and p."""


def known(fish: pd.DataFrame, *names: str) -> list[Array]:
    """The named columns and the counts, for the fish that have all of them."""
    rows = fish.dropna(subset=list(names))
    return [rows[name].to_numpy(float) for name in (*names, "count")]


class Assessment:
    """The estimates. One that the data cannot support is None, and `reasons` says why."""

    def __init__(self, survey: Survey, assumptions: Assumptions) -> None:
        self.survey, self.assumptions = survey, assumptions
        self.reasons: dict[str, str] = {}
        self.warnings: list[str] = []
        fish, methods = survey.fish, assumptions.methods
        lengths, counts = known(fish, "length")
        self.measured = float(counts.sum())
        self.total_lengths = total_length(lengths) if survey.fork else lengths
        self.fitted_growth = self._attempt("Growth", lambda: fit_growth(*known(fish, "age", "length")))
        self.growth = assumptions.growth or self.fitted_growth
        if self.growth:
            self.warnings += growth_warnings(self.growth, lengths.max(initial=1.0))
        self.length_weight = assumptions.length_weight or self._attempt(
            "Length-weight",
            lambda: fit_length_weight(*known(fish, "length", "weight"), drop_outliers=methods.drop_outliers),
        )
        self.maturity = assumptions.maturity or self._attempt(
            "Length at maturity", lambda: fit_maturity(*known(fish, "length", "mature"))
        )
        self.maturity_age = self._attempt("Age at maturity", lambda: fit_maturity(*known(fish, "age", "mature")))
        ages = fish.dropna(subset=["length"])["age"].to_numpy(float)
        self.key = self._attempt("Age-length key", lambda: age_length_key(lengths, ages, counts))
        self.numbers_at_age = self._numbers_at_age()
        self.catch_curve = self._attempt("Catch curve", lambda: fit_catch_curve(self._aged(), assumptions.ages))
        self.sizes = self._attempt("PSD", lambda: size_structure(self.total_lengths, counts, assumptions.size_classes))
        self.precision = self._attempt("Ageing precision", lambda: ageing_precision(survey.readings))
        self.natural_mortality = self._attempt("Natural mortality", self._natural_mortality)
        self._warn()

    @property
    def fishing_mortality(self) -> float | None:
        """F = Z − M, per year; None where either is unknown, or Z is not above M."""
        if not self.catch_curve or self.natural_mortality is None:
            return None
        fishing = self.catch_curve.regression.value - self.natural_mortality
        return fishing if fishing > 0 else None

    def mean_lengths(self, ages: Array) -> Array:
        """The observed mean length, cm, at each whole age. An age with no fish is interpolated."""
        aged, lengths, counts = known(self.survey.fish, "age", "length")
        if not aged.size:
            raise UnsupportedError("no fish has both length and age")
        return np.asarray(np.interp(ages, *means_by(np.floor(aged), lengths, counts)[:2]))

    def growth_by(self, labels: np.ndarray) -> GroupedGrowth:
        """Growth for each of the commonest labels, given one label for each fish. Blank labels are passed over."""
        fish = self.survey.fish.assign(label=labels).dropna(subset=["age", "length"])
        curves, reasons = {}, {}
        for label in sorted(fish.loc[fish["label"] != "", "label"].value_counts().index[:MOST_GROUPS]):
            try:
                curves[label] = fit_growth(*known(fish[fish["label"] == label], "age", "length"))
            except UnsupportedError as reason:
                reasons[label] = str(reason)
        test = None
        if len(curves) > 1:
            try:
                pooled = fit_growth(*known(fish[fish["label"].isin(curves)], "age", "length"))
                test = growth_difference(pooled, list(curves.values()))
            except UnsupportedError as reason:
                reasons["The groups together"] = str(reason)
        return GroupedGrowth(curves, reasons, test)

    def maturity_by_sex(self, size: str) -> dict[str, Maturity | str]:
        """For each sex, the ogive on "length" or "age", or the reason that there is none."""
        fish = self.survey.fish
        found: dict[str, Maturity | str] = {}
        for sex in sorted(fish.loc[fish["sex"] != "", "sex"].value_counts().index[:MOST_GROUPS]):
            try:
                found[sex] = fit_maturity(*known(fish[fish["sex"] == sex], size, "mature"))
            except UnsupportedError as reason:
                found[sex] = str(reason)
        return found

    def notes(self) -> list[str]:
        """All that a reader of the estimates should know: how the file was read, warnings, and what is missing."""
        return self.survey.record.summary() + self.warnings + self.missing(*self.reasons)

    def missing(self, *estimates: str) -> list[str]:
        """A sentence with the reason for each of the named estimates that the data cannot support."""
        return [f"{name} is not estimated: {self.reasons[name]}." for name in estimates if name in self.reasons]

    def _attempt(self, name: str, fit: Callable[[], Fit]) -> Fit | None:
        try:
            return fit()
        except UnsupportedError as reason:
            self.reasons[name] = str(reason)
            return None

    def _aged(self) -> Array:
        if not self.numbers_at_age.size:
            raise UnsupportedError("no fish has an age")
        return self.numbers_at_age

    def _numbers_at_age(self) -> Array:
        ages, counts = known(self.survey.fish, "age")
        numbers = np.bincount(ages.astype(int), counts).astype(float)
        if self.key and self.key.unaged.any() and self.assumptions.methods.use_key:
            assigned = self.key.assigned
            numbers[: len(assigned)] += assigned
            left = self.key.unaged.sum() - assigned.sum()
            rest = f"; {left:,.0f} more are in length classes with no aged fish, and are not counted" * bool(left > 0.5)
            self.warnings.append(
                f"The catch curve counts {assigned.sum():,.0f} unaged fish through the age-length key{rest}."
            )
        return numbers

    def _natural_mortality(self) -> float:
        methods = self.assumptions.methods
        if methods.natural_method == "typed":
            return methods.natural_mortality
        if not self.growth:
            raise UnsupportedError("it needs a growth curve, or a value typed in")
        if methods.natural_method == "pauly":
            return pauly_mortality(self.growth, methods.temperature)
        if not self.catch_curve:
            raise UnsupportedError("Gislason's M is averaged over the catch curve's ages, and there is no catch curve")
        return float(gislason_mortality(self.growth, self.mean_lengths(self.catch_curve.ages)).mean())

    def _warn(self) -> None:
        if self.survey.fork:
            self.warnings.append("The fits are in fork length, as measured. PSD and the fitted stock use total length.")
        if self.length_weight and self.length_weight.outliers.any():
            rows = known(self.survey.fish, "row", "length", "weight")[0][self.length_weight.outliers].astype(np.intp)
            fate = "left out of" if self.assumptions.methods.drop_outliers else "kept in"
            self.warnings.append(
                f"{len(rows)} fish have an odd weight for their length ({row_list(rows)}); {fate} the fit."
            )
        if self.catch_curve and self.natural_mortality is not None and self.fishing_mortality is None:
            self.warnings.append("Total mortality Z is not above natural mortality M, so no fishing mortality shows.")
