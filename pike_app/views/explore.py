"""Explore: what the proposed rule does at this effort, next to today's rule."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pike_app.charts.description import Chart, Reference, Series, Shade
from pike_app.charts.palette import SERIES, TODAY, UNFISHED, WARNING, rule_colour
from pike_app.project.project import Project
from pike_app.text.rounding import percent_beside
from pike_app.text.tables import Table
from pike_app.text.words import Words, change, compared, figure, percent, sentence_case
from pike_app.views.common import (
    Metric,
    bag_effect,
    filled,
    limit_curves,
    limit_line,
    result_metric,
    rule_lines,
    rule_markers,
    status_warning,
)
from pike_app.views.solving import Scenarios, solved_together
from pike_core.analysis.equilibria import second_equilibrium_spr
from pike_core.analysis.structure import length_structure, longest_reached
from pike_core.arrays import Array
from pike_core.engine.results import COLLAPSED, CYCLING, HEADLINE_RESULTS, QUANTITIES, SPR_LIMIT
from pike_core.rules import NO_RULE

_TODAY, _PROPOSED, _UNFISHED, _WITHOUT_BAG = range(4)
_CURVE_POINTS = 32
_FATES = {"harvest": "Kept", "released_alive": "Released alive", "release_deaths": "Died after release"}
_FATES |= {"illegal_harvest": "Taken illegally"}


class _Sweep(NamedTuple):
    """What the four headline charts are drawn against."""

    label: str
    unit: str
    curves: list[Series]
    """With their x values only."""
    scenarios: Scenarios
    """Those of every point, curve after curve."""
    marked: list[float]
    """The x values of today's rule and of the proposed one."""


class Explore:
    """The page's content for one project."""

    def __init__(self, project: Project) -> None:
        self.project, self.words = project, Words.of(project)
        self.longest = longest_reached(project.stock)
        self._sweep = self._effort_sweep() if project.settings.against == "effort" else self._limit_sweep()
        own = [(project.today, project.effort), (project.rule, project.effort), (NO_RULE, 0.0)]
        if project.rule.bag:
            own.append((replace(project.rule, bag=None), project.effort))
        self.found, self._swept = solved_together(project.stock, tuple(own), self._sweep.scenarios)
        self.today, self.proposed = self.found.outcome(_TODAY), self.found.outcome(_PROPOSED)
        self.caption = f"Proposed rule: {self.words.rule(project.rule)}. {self.words.scenario(project)}"

    def sentence(self) -> str:
        """The finding in plain words."""
        words, proposed, today = self.words, self.proposed, self.today
        rule = words.the_rule(proposed.rule)
        if proposed.status == COLLAPSED:
            return (
                f"Under {rule} the stock collapses at this effort"
                + ", as it does today" * (today.status == COLLAPSED)
                + "."
            )
        side = "below" if proposed["spr"] < SPR_LIMIT else "above"
        share = percent_beside(proposed["spr"], SPR_LIMIT)
        spawning = f"spawning is {share} of unfished, {side} the {percent(SPR_LIMIT)} danger line"
        if proposed.rule == today.rule:
            return f"The proposed rule is today's rule, {rule}: {spawning}."
        kept = compared(proposed["harvest"], today["harvest"], "fish")
        trophies = compared(proposed["trophy_catch"], today["trophy_catch"], "trophies")
        return f"Against today's rule, {rule} lets anglers keep {kept} and catch {trophies}; {spawning}."

    def metrics(self) -> list[Metric]:
        """The four headline numbers."""
        return [result_metric(self.words, result, self.proposed, self.today) for result in HEADLINE_RESULTS]

    def warnings(self) -> list[str]:
        """What the numbers alone would hide."""
        subjects = ("today's rule", "the proposed rule")
        lines = status_warning(subjects[_PROPOSED], self.proposed) + status_warning(subjects[_TODAY], self.today)
        second = second_equilibrium_spr(self.project.stock, self.found, np.array([_TODAY, _PROPOSED]))
        lines += [
            (
                f"Under {subject} the stock has two possible states. If it starts depleted, illegal harvest holds SPR "
                f"at {figure(spr)}."
            )
            for subject, spr in zip(subjects, second, strict=True)
            if np.isfinite(spr)
        ]
        if self.project.rule.bag:
            lines.append(bag_effect(self.proposed["harvest"], float(self.found["harvest"][_WITHOUT_BAG])))
        return lines

    def headline_charts(self) -> list[Chart]:
        """SPR, harvest, trophy catch and λ, against the limit or against effort."""
        (x_label, unit, curves, _, marked), found = self._sweep, self._swept
        x = self.words.units.show(np.concatenate([curve.x for curve in curves]), unit)
        marks = self.words.units.show(np.array(marked), unit)
        charts = []
        for result in HEADLINE_RESULTS:
            values, (today, proposed) = (
                self.words.shown(result, found[result]),
                self.words.shown(result, self.found[result][:2]),
            )
            series = filled(curves, x, values)
            for status, name, marker in ((CYCLING, "Cycling (mean)", "diamond"), (COLLAPSED, "Collapsed", "x")):
                if (odd := found.status == status).any():
                    series.append(Series(name, x[odd], values[odd], WARNING, "dots", marker=marker))
            series += rule_markers(self.project, (marks[:1], [today]), (marks[1:], [proposed]))
            references = limit_line(result) or [Reference("y", today, "today", TODAY)]
            title, axes = self.words.label(result), (self.words.axis(x_label, unit), self.words.heading(result))
            charts.append(
                Chart(result, title, *axes, series, self.caption, references, from_zero=result != "rebuilding_rate")
            )
        return charts

    def detail_charts(self) -> list[Chart]:
        """The length structure, the fates of caught fish, and the stock-recruit curve."""
        return [self._lengths(), self._fates(), self._recruitment()]

    def table(self) -> Table:
        """Every result."""
        words, outcomes = self.words, [self.found.outcome(each) for each in (_UNFISHED, _TODAY, _PROPOSED)]
        rows = [
            [
                words.column(result),
                *(words.result(outcome, result) for outcome in outcomes),
                change(self.proposed[result], self.today[result]),
                quantity.meaning,
            ]
            for result, quantity in QUANTITIES.items()
        ]
        return Table(["Result", "Unfished", "Today", "Proposed", "Change", "Meaning"], rows)

    def _limit_sweep(self) -> _Sweep:
        project = self.project
        shortest = project.stock.model().shortest_caught
        highest = max(min(self.longest, 1.3 * project.stock.trophy_length), 1.5 * shortest)
        limits = np.linspace(shortest, highest, _CURVE_POINTS).round(1).tolist()
        curves, rules, marked = limit_curves(project.today, project.rule, limits, self.words)
        scenarios = tuple((rule, project.effort) for rule in rules)
        return _Sweep("Length limit", "cm", curves, scenarios, marked)

    def _effort_sweep(self) -> _Sweep:
        project = self.project
        efforts = np.linspace(0, project.highest_effort, 26).tolist()
        curves = [replace(line, in_legend=False) for line in rule_lines(project, efforts, [], [])]
        scenarios = tuple((rule, effort) for rule in (project.today, project.rule) for effort in efforts)
        return _Sweep("Angling effort", "h/ha/yr", curves, scenarios, [project.effort] * 2)

    def _lengths(self) -> Chart:
        words, width = self.words, 2.54 if self.words.units.us else 2.0
        edges = np.arange(0.0, self.longest + width, width)
        numbers = words.units.show(length_structure(self.found, np.arange(3), edges), "fish/ha")
        shown = np.flatnonzero(numbers.max(axis=1) > 2e-4 * numbers.max())
        middles, numbers = words.units.show(edges[1:] - width / 2, "cm")[shown], numbers[shown]
        series = [Series("Unfished", middles, numbers[:, _UNFISHED], UNFISHED, "area")]
        series += rule_lines(self.project, middles, numbers[:, _TODAY], numbers[:, _PROPOSED])
        ranges = words.units.show(np.array(self.project.rule.ranges).reshape(-1, 2), "cm").clip(middles[0], middles[-1])
        shade = Shade(
            "May be kept under the proposed rule", ranges.tolist(), rule_colour(self.project, self.project.rule)
        )
        axes = (
            words.axis("Length", "cm"),
            f"{sentence_case(words.units.label('fish/ha'))} in each {words.setting(width, 'cm')} class",
        )
        return Chart(
            "length-structure",
            "Fish in the water, by length",
            *axes,
            series,
            self.caption,
            shade=shade if ranges.size else None,
        )

    def _fates(self) -> Chart:
        colours = (SERIES[5], SERIES[4], SERIES[1], SERIES[7])
        series = [
            Series(name, self.words.shown(result, self.found[result][:2]), [0, 1], colour, "bars")
            for (result, name), colour in zip(_FATES.items(), colours, strict=True)
        ]
        x_label = self.words.heading("catch")
        return Chart(
            "fates",
            "Where caught fish end up",
            x_label,
            "",
            series,
            self.caption,
            categories=["Today", "Proposed"],
            stacked=True,
        )

    def _recruitment(self) -> Chart:
        spr, recruits = self.found["spr"], self.words.shown("recruits", self.found["recruits"])
        shares: Array = np.linspace(0, max(1.0, spr.max()) ** 0.5, 60) ** 2
        curve = self.words.shown("recruits", self.project.stock.model().recruitment_curve(shares))
        series = [
            Series("Stock-recruit curve", shares, curve),
            *rule_markers(self.project, (spr[:1], recruits[:1]), (spr[1:2], recruits[1:2])),
        ]
        note = (
            " The curve is for the unfished age structure; a point lies off it where age structure affects recruitment."
        )
        axes = self.words.heading("spr"), self.words.heading("recruits")
        return Chart("stock-recruit", "Young fish from the spawning", *axes, series, self.caption + note)
