"""Evolution: whether angling selects for a different kind of pike, and which rule eases it."""

from dataclasses import replace

import numpy as np

from pike_app.caching import remembered
from pike_app.charts.description import Chart, Reference, Series
from pike_app.charts.palette import INK, MARKERS, SERIES, TODAY, UNFISHED, rule_colour
from pike_app.project.project import Project
from pike_app.text.words import Words, figure, percent
from pike_app.views.common import (
    Metric,
    bag_left_out,
    filled,
    limit_curves,
    rule_lines,
    rule_markers,
    tornado_chart,
)
from pike_core.analysis.equilibria import Progress
from pike_core.engine.results import COLLAPSED, CYCLING
from pike_core.studies.selection import (
    ADULT_AGE,
    WITHOUT_DENSITY_DEPENDENCE,
    SelectionLake,
    selection,
    selection_responses,
    selection_through_time,
    stable_investment,
)

NOT_A_FORECAST = (
    "This is selection pressure, not a forecast of change. How fast pike would evolve depends on how far reproductive "
    "investment is inherited, which the model leaves out. The page always uses the 2009 paper's lake, whatever "
    "stock is chosen."
)

_selection = remembered(64)(selection)
_stable_investment = remembered(256)(stable_investment)
_responses = remembered(16)(selection_responses)
_through_time = remembered(16)(selection_through_time)

_LIMITS = np.arange(30.0, 101, 3.5).tolist()
_MEASURES = {"selection_per_year": "Selection per year", "selection_per_generation": "Selection per generation"}
_YEARS = 100


class Evolution:
    """The page's content."""

    def __init__(self, project: Project) -> None:
        self.project, self.words, stock = project, Words.of(project), project.stock
        self.lake = SelectionLake(
            length_spread=project.settings.length_spread,
            voluntary_release=stock.voluntary_release,
            illegal_harvest=stock.illegal_harvest,
        )
        self.rules = (replace(project.today, bag=None), replace(project.rule, bag=None))
        self.found = _selection(self.lake, self.rules, project.effort)
        self.efforts = np.linspace(0, max(150.0, project.effort), 16)
        self.caption = (
            "Selection on reproductive investment (standardised) in the lake of Arlinghaus et al. 2009, at "
            "an effort of "
            f"{self.words.setting(project.effort, 'h/ha/yr')}. Proposed rule: {self.words.rule(project.rule)}. "
            "Spread of length at age "
            f"{percent(self.lake.length_spread)}, voluntary release {percent(stock.voluntary_release)}, illegal "
            f"harvest {percent(stock.illegal_harvest)}."
        )

    def sentence(self) -> str:
        """The finding in plain words."""
        (today, proposed), rule = self.found.selection_per_year, self.words.the_rule(self.project.rule)
        if np.isnan(proposed):
            return f"Under {rule} this lake's stock collapses, so there is nothing left to select."
        if abs(proposed) < 0.01:
            return f"Under {rule}, angling puts next to no pressure on how much pike invest in eggs and milt."
        favoured = (
            "more into reproduction, and so stay smaller"
            if proposed > 0
            else "less into reproduction, and so grow larger"
        )
        beside = (
            "about as strong as"
            if abs(abs(proposed) - abs(today)) < 0.005
            else "weaker than"
            if abs(proposed) < abs(today)
            else "stronger than"
        )
        return (
            f"Under {rule}, angling favours pike that put {favoured}."
            + f" The pressure is {beside} under today's rule." * bool(np.isfinite(today))
        )

    def metrics(self) -> list[Metric]:
        """Selection under the proposed rule and today's."""
        meaning = (
            "The selection differential on reproductive investment, S·mean/SD². Above 0, more investment is favoured."
        )
        noun = "pressure" if self.words.plain else "selection"
        return [
            Metric(
                f"{whose}: {label.lower().replace('selection', noun)}",
                "collapsed" if self.found.status[row] == COLLAPSED else figure(getattr(self.found, name)[row]),
                meaning,
            )
            for name, label in _MEASURES.items()
            for row, whose in ((1, "Proposed"), (0, "Today"))
        ]

    def warnings(self) -> list[str]:
        """What this model leaves out of the shared scenario, and whether it settles."""
        stock = self.project.stock
        return (
            bag_left_out(self.project)
            + ["Illegal harvest that follows the catch rate is left out here."] * stock.model().compliance_varies
            + ["The stock cycles under one of the two rules; its results are means."]
            * bool((self.found.status == CYCLING).any())
        )

    def charts(self) -> list[Chart]:
        """Selection per year and per generation, against effort and against the limit."""
        project, words = self.project, self.words
        by_effort = _selection(
            self.lake, tuple(rule for rule in self.rules for _ in self.efforts), (*self.efforts, *self.efforts)
        )
        curves, rules, marked = limit_curves(self.rules[0], self.rules[1], _LIMITS, words)
        by_limit = _selection(self.lake, rules, project.effort)
        x = words.units.show(np.concatenate([curve.x for curve in curves]), "cm")
        marks = words.units.show(np.array(marked), "cm")
        charts = []
        for name, label in _MEASURES.items():
            lines = rule_lines(project, self._shown_efforts(), *np.split(getattr(by_effort, name), 2))
            charts.append(self._effort_chart(f"{name}-by-effort", f"{label}, against effort", label, lines))
            lines, own = filled(curves, x, getattr(by_limit, name)), getattr(self.found, name)
            lines += rule_markers(project, (marks[:1], own[:1]), (marks[1:], own[1:]))
            charts.append(
                Chart(
                    f"{name}-by-limit",
                    f"{label}, against the limit",
                    words.axis("Length limit", "cm"),
                    label,
                    lines,
                    self.caption,
                )
            )
        return charts

    def stable_charts(self, progress: Progress) -> list[Chart]:
        """The investment at which selection stops, and the adult size that goes with it."""
        efforts, stable = self.efforts[::3], np.empty((2, len(self.efforts[::3])))
        for done, (row, column) in enumerate(np.ndindex(stable.shape), 1):
            stable[row, column] = _stable_investment(self.lake, self.rules[row], float(efforts[column]))
            progress(done / stable.size)
        evolved = selection(
            self.lake, self.rules[1], efforts, np.nan_to_num(stable[1], nan=self.lake.mean_investment)
        ).adult_length
        x, unchanged = self._shown_efforts()[::3], selection(self.lake, self.rules[1], efforts).adult_length
        sizes = [
            Series("With today's investment", x, self.words.units.show(unchanged, "cm"), INK, dash="dash"),
            Series(
                "With the stable investment",
                x,
                self.words.units.show(np.where(np.isnan(stable[1]), np.nan, evolved), "cm"),
                rule_colour(self.project, self.project.rule),
            ),
        ]
        length = self.words.axis(f"Length at age {ADULT_AGE}", "cm")
        return [
            self._effort_chart(
                "stable-investment",
                "The investment at which selection stops",
                "Stable investment g",
                rule_lines(self.project, x, *stable),
            ),
            self._effort_chart("adult-size", "Adult size under the proposed rule", length, sizes),
        ]

    def density_charts(self, progress: Progress) -> list[Chart]:
        """Selection with each density dependence switched off in turn."""
        series = []
        variants: dict[str, dict[str, float]] = {"Everything depends on density": {}} | WITHOUT_DENSITY_DEPENDENCE
        for position, (name, changes) in enumerate(variants.items()):
            found = _selection(self.lake.changed(**changes), self.rules[1], tuple(self.efforts))
            series.append(
                Series(
                    name,
                    self._shown_efforts(),
                    found.selection_per_year,
                    SERIES[position + 2] if changes else INK,
                    marker=MARKERS[position],
                )
            )
            progress(len(series) / len(variants))
        return [
            self._effort_chart(
                "density-dependence", "With one density dependence switched off", "Selection per year", series
            )
        ]

    def time_charts(self, progress: Progress) -> list[Chart]:
        """Selection year by year, with good and bad year classes."""
        settings, series = self.project.settings, []
        for name, effort, colour in (
            ("Unfished", 0.0, UNFISHED),
            ("Under the proposed rule", self.project.effort, rule_colour(self.project, self.project.rule)),
        ):
            found = _through_time(self.lake, self.rules[1], effort, _YEARS, settings.noise, settings.seed)
            series.append(
                Series(
                    name,
                    np.arange(1.0, _YEARS + 1),
                    found.selection_per_year,
                    colour,
                    dash="solid" if effort else "dash",
                )
            )
            progress(len(series) / 2)
        caption = f"One simulated future, with noise of σ = {settings.noise:g} on the larvae. {self.caption}"
        return [
            Chart(
                "selection-through-time",
                "Selection through time, with good and bad years",
                "Years of fishing",
                "Selection per year",
                series,
                caption,
            )
        ]

    def sensitivity_charts(self, progress: Progress) -> list[Chart]:
        """The response of yearly selection to each parameter."""
        rows = _responses(self.lake, self.rules[1], self.project.effort, progress=progress)
        return [
            tornado_chart(
                "selection-sensitivity",
                "What moves selection per year",
                self.lake,
                rows,
                "selection_per_year",
                "5%",
                self.caption,
            )
        ]

    def _shown_efforts(self) -> np.ndarray:
        return self.words.units.show(self.efforts, "h/ha/yr")

    def _effort_chart(self, key: str, title: str, y_label: str, series: list[Series]) -> Chart:
        now = Reference("x", self.words.units.show(self.project.effort, "h/ha/yr"), "now", TODAY)
        return Chart(key, title, self.words.axis("Angling effort", "h/ha/yr"), y_label, series, self.caption, [now])
