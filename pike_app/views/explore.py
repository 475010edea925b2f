"""Explore: what the proposed rule does at this effort, next to today's rule."""

from dataclasses import replace

import numpy as np

from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import SERIES
from pike_app.charts.panel.data import Json, board_data, curve_data
from pike_app.project.project import Project
from pike_app.text.tables import Table
from pike_app.text.words import Words, change, percent
from pike_app.views.board import Boards
from pike_app.views.common import Metric, bag_effect, rule_markers, status_warning
from pike_app.views.headline import finding, headline_data, headline_numbers
from pike_app.views.solving import solved, solved_together
from pike_app.views.sweep import Sweep
from pike_core.analysis.equilibria import second_equilibrium_spr
from pike_core.arrays import Array
from pike_core.engine.results import QUANTITIES
from pike_core.own.stock import OwnStock
from pike_core.rules import NO_RULE

_FATES = {
    "harvest": "Kept",
    "released_alive": "Released alive",
    "release_deaths": "Died after release",
    "illegal_harvest": "Taken illegally",
}


class Explore:
    """The page's content for one project."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.words = Words.of(project)
        self._sweep = Sweep(project)
        # Separate questions, so that a drag solves only what it has changed.
        own = [((rule, project.effort),) for rule in (project.today, project.rule)]
        self._today, self._proposed, *self._swept = solved_together(project.stock, *own, *self._sweep.questions)
        self.today, self.proposed = self._today.outcome(), self._proposed.outcome()
        self.caption = f"Proposed rule: {self.words.rule(project.rule)}. {self.words.scenario(project)}"

    def sentence(self) -> str:
        """The finding in plain words."""
        return finding(self.words, self.proposed, self.today)

    def metrics(self) -> list[Metric]:
        """The four headline numbers."""
        return headline_numbers(self.words, self.proposed, self.today)

    def board(self) -> Chart:
        """The measuring board of the proposed rule."""
        boards = Boards(self.project, self._today)
        return boards.chart(boards.of(self._proposed)[0], self.project.rule)

    def headline_charts(self) -> list[Chart]:
        """SPR, harvest, trophy catch and λ, against one limit or against effort."""
        return self._sweep.charts(self._swept, self.proposed, self.today, self.caption)

    def frame(self) -> Json:
        """All that follows a drag. A run of the page and the live route both send this."""
        return headline_data(self.words, self.proposed, self.today) | {
            "board": board_data(self.board()),
            "curves": [curve_data(chart) for chart in self.headline_charts()],
            "axis": {"choices": list(self._sweep.choices.items()), "chosen": self._sweep.chosen},
            "effort": self.words.tenths(self.project.effort, "h/ha/yr"),
        }

    def warnings(self) -> list[str]:
        """What the numbers alone would hide."""
        project, lines = self.project, []
        for subject, equilibria in (("the proposed rule", self._proposed), ("today's rule", self._today)):
            lines += status_warning(subject, equilibria.outcome())
            (second,) = second_equilibrium_spr(project.stock, equilibria)
            if np.isfinite(second):
                lines.append(
                    f"Under {subject} the stock has two possible states. If it starts depleted, illegal harvest holds "
                    f"spawning at {percent(second)} of unfished."
                )
        if project.shortest and project.rule.ranges and project.rule.ranges[0][0] < project.shortest:
            shortest = self.words.setting(project.shortest, "cm")
            lines.append(f"The shortest limit allowed is {shortest}, but the proposal lets shorter pike be kept.")
        if project.rule.bag:
            without = solved(project.stock, [replace(project.rule, bag=None)], project.effort).outcome()
            lines.append(bag_effect(self.proposed["harvest"], without["harvest"]))
        return lines

    def board_note(self) -> str:
        """How to read the measured fish on the board. It is blank if there are none."""
        description = self.project.water.description
        if description is None or description.fish is None:
            return ""
        shortest = self.words.setting(round(self.project.stock.model().shortest_caught), "cm")
        return (
            f"The model's anglers catch all sizes from {shortest} alike. Real gear often misses small pike, so your "
            "yellow dots may lie further right. The fit on My water allows for that."
        )

    def detail_charts(self) -> list[Chart]:
        """The fates of caught fish, and the stock-recruit curve."""
        return [self._fates(), self._recruitment()]

    def table(self) -> Table:
        """Every result."""
        words = self.words
        outcomes = [solved(self.project.stock, [NO_RULE], 0.0).outcome(), self.today, self.proposed]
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

    def _both(self, result: str) -> Array:
        """A result under today's rule and under the proposed one, in the visitor's unit."""
        return self.words.shown(result, np.array([self.today[result], self.proposed[result]]))

    def _fates(self) -> Chart:
        colours = (SERIES[5], SERIES[4], SERIES[1], SERIES[7])
        series = [
            Series(name, self._both(result), [0, 1], colour, "bars")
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
        spr = self._both("spr")
        recruits = self._both("recruits")
        model = self.project.stock.model()
        if isinstance(self.project.stock, OwnStock):  # Its SPR is per recruit, and the curve is over all spawning.
            spr = spr * recruits / self.words.shown("recruits", model.unfished.recruits)
        shares: Array = np.linspace(0, max(1.0, spr.max()) ** 0.5, 60) ** 2
        curve = self.words.shown("recruits", model.recruitment_curve(shares))
        series = [
            Series("Stock-recruit curve", shares, curve),
            *rule_markers(self.project, (spr[:1], recruits[:1]), (spr[1:2], recruits[1:2])),
        ]
        note = (
            " The curve is for the unfished age structure; a point lies off it where age structure affects recruitment."
        )
        axes = "All spawning (share of unfished)", self.words.heading("recruits")
        return Chart("stock-recruit", "Young fish from the spawning", *axes, series, self.caption + note)
