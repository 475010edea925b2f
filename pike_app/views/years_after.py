"""Compare: the years after a change of rule, with average year classes and with good and bad ones."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pike_app.caching import remembered
from pike_app.charts.description import Chart, Series
from pike_app.text.tables import Table
from pike_app.text.words import NOTHING, change, direction, figure, percent
from pike_app.views.common import limit_line
from pike_app.views.compare import Compare, Entry
from pike_core.analysis.equilibria import Progress
from pike_core.analysis.transition import Paths, Risk, after_change, loss, recruitment_noise, risk, years_until_safe
from pike_core.arrays import Array
from pike_core.engine.results import COLLAPSED, STABLE
from pike_core.engine.stock import Stock
from pike_core.rules import Rule

CHARTED_RESULTS = ("harvest", "yield_kg", "trophy_catch", "spr")
MOST_LINES = 4
"""More rules than this would tangle in one chart."""

_NEARLY_SETTLED = 0.1
"""A share of the long-run value."""
Noise = tuple[int, int, float, int]
"""The arguments of `recruitment_noise`."""


@remembered(64)
def _steady_path(stock: Stock, today: Rule, rule: Rule, effort: float, years: int) -> Paths:
    return after_change(stock, today, rule, effort, np.ones((years, 1)))


@remembered(3)
def _noisy_paths(stock: Stock, today: Rule, rule: Rule, effort: float, noise: Noise) -> Paths:
    return after_change(stock, today, rule, effort, recruitment_noise(*noise))


@remembered(128)
def _risk(stock: Stock, today: Rule, rule: Rule, effort: float, noise: Noise, floor: float) -> Risk:
    todays = _noisy_paths(stock, today, today, effort, noise)
    return risk(_noisy_paths(stock, today, rule, effort, noise), todays, floor)


class YearsAfter:
    """It follows the project's one stock, which on a water of one's own is the typical one."""

    def __init__(self, compare: Compare) -> None:
        self.compare = compare
        self.project = compare.project
        self.words = compare.words
        self.years = np.arange(1.0, self.project.settings.years + 1)

    def path(self, entry: Entry, result: str) -> Array:
        """A result in each year under an entry's rule, with average year classes."""
        project = self.project
        return _steady_path(project.stock, project.today, entry.rule, project.effort, len(self.years))[result][:, 0]

    def path_chart(self, result: str, entries: Sequence[Entry]) -> Chart:
        """One result in the years after the change, for a few entries."""
        series = [self._line(entry, result, self.path(entry, result)) for entry in entries]
        return self._chart(f"years-{result}", "after the change", result, series, "With average year classes.")

    def course(self, entry: Entry, result: str) -> str:
        """How an amount moves, to follow its name: "falls by 12% in the first year, and is back ... from year 4"."""
        path = self.path(entry, result)
        today = self.compare.today.outcome[result]
        if figure(self.words.shown(result, today)) == "0":
            return "cannot fall, as it is nothing today"
        if not entry.rule.ranges:
            return "falls to nothing at once, and stays so"
        way = direction(path[0], today)
        first = {-1: "falls", 0: "holds", 1: "rises"}[way]
        if way:
            first += f" by {percent(abs(path[0] / today - 1))}"
        first += " in the first year"
        lost = loss(path, today)
        if lost is None:
            return f"{first}, and never falls below today's"
        if lost.ends_in is None:
            ending = f"{percent(1 - path[-1] / today)} below today's in year {len(path)}"
            if lost.starts_in == 1:
                return f"{first}, and is still {ending}"
            return f"{first}, but drops below today's in year {lost.starts_in}, and is {ending}"
        if lost.starts_in == 1:
            return f"{first}, and is back at today's level from year {lost.ends_in}"
        return f"{first}, dips below today's in year {lost.starts_in}, and is back from year {lost.ends_in}"

    def time_to_settle(self, entry: Entry) -> str:
        """A sentence on when the long run begins, judged by the trophies, which take longest."""
        trophies = self.path(entry, "trophy_catch")
        settled = entry.outcome["trophy_catch"]
        still_moving = np.flatnonzero(np.abs(trophies - settled) > _NEARLY_SETTLED * settled)
        if not still_moving.size:
            return "The catch of trophies is at its long-run level from the start."
        if still_moving[-1] == len(trophies) - 1:
            return f"The catch of trophies takes over {len(trophies)} years to reach its long-run level."
        return f"The catch of trophies nears its long-run level in year {still_moving[-1] + 2}."

    def finding(self) -> str:
        """How many of the new rules cost weight in the first year, as a sentence with no full stop."""
        new = self.compare.entries[1:]
        today = self.compare.today.outcome["yield_kg"]
        costly = sum(direction(self.path(entry, "yield_kg")[0], today) < 0 for entry in new)
        if len(new) == 1:
            return f"The weight kept {self.course(new[0], 'yield_kg')}"
        count = {0: "none", len(new): "each"}.get(costly, costly)
        return f"In the first year, anglers keep less weight under {count} of the {len(new)} new rules"

    def milestone_table(self) -> Table:
        """For each new rule: the first year's change, when the loss ends, and when spawning is safe."""
        header = ["Rule"]
        for result in ("harvest", "yield_kg"):
            header += [f"{self.words.label(result)} in the first year", "Back at today's level"]
        header.append(f"Spawning above {percent(self.compare.floor)}")
        rows = [
            [
                self.compare.title(entry),
                *self._loss_cells(entry, "harvest"),
                *self._loss_cells(entry, "yield_kg"),
                self._safe_from(entry),
            ]
            for entry in self.compare.entries[1:]
        ]
        return Table(header, rows, self.compare.noted(f"With average year classes. {self._start()}"))

    def risk(self, entry: Entry) -> Risk:
        """An entry's noisy runs. Every entry gets the same draws."""
        project = self.project
        settings = project.settings
        noise = (settings.years, settings.runs, settings.noise, settings.seed)
        return _risk(project.stock, project.today, entry.rule, project.effort, noise, self.compare.floor)

    def risk_table(self, progress: Progress | None = None) -> Table:
        """The shares of the futures in which things go well or badly, in the last year."""
        entries = self.compare.entries
        rows = []
        for entry in entries:
            chances = self.risk(entry)
            beats = [percent(chances.beats_harvest), percent(chances.beats_trophy_catch)]
            if entry is self.compare.today:
                beats = [NOTHING, NOTHING]
            rows.append([self.compare.title(entry), percent(chances.spr_too_low), *beats])
            if progress:
                progress(len(rows) / len(entries))
        header = [
            "Rule",
            f"Spawning under {percent(self.compare.floor)}",
            "More fish kept than under today's rule",
            "More trophies than under today's rule",
        ]
        return Table(header, rows, self.compare.noted(f"Chances in year {len(self.years)}. {self._noise_note()}"))

    def risk_chart(self, result: str, entries: Sequence[Entry]) -> Chart:
        """One result's median and 80% band, for one or two entries."""
        series = []
        for entry in entries:
            low, median, high = self.risk(entry).bands[result]
            band = (self.words.charted(result, low), self.words.charted(result, high))
            series.append(replace(self._line(entry, result, median), band=band))
        note = f"The band holds 8 in 10 futures. {self._noise_note()}"
        return self._chart(f"risk-{result}", "in good and bad years", result, series, note)

    def _loss_cells(self, entry: Entry, result: str) -> list[str]:
        path = self.path(entry, result)
        today = self.compare.today.outcome[result]
        lost = loss(path, today)
        if lost is None:
            ending = "never below it"
        elif lost.ends_in is None:
            ending = f"no: {change(path[-1], today)} in year {len(path)}"
        else:
            ending = f"from year {lost.ends_in}"
        return [change(path[0], today), ending]

    def _safe_from(self, entry: Entry) -> str:
        years = years_until_safe(self.path(entry, "spr"), self.compare.floor)
        if years is None:
            return f"not by year {len(self.years)}"
        return f"from year {years + 1}" if years else "in every year"

    def _start(self) -> str:
        status = self.compare.today.outcome.status
        if status == STABLE:
            return "The years start from the steady state under today's rule."
        if status == COLLAPSED:
            return "The years start from a remnant of the stock."
        return "The years start from an average year of today's cycle."

    def _noise_note(self) -> str:
        settings = self.project.settings
        return (
            f"From {settings.runs} simulated futures with good and bad year classes (σ = {settings.noise:g}), the "
            "same for every rule."
        )

    def _line(self, entry: Entry, result: str, values: Array) -> Series:
        return Series(
            self.compare.label(entry),
            self.years,
            self.words.charted(result, values),
            entry.colour,
            dash="dash" if entry is self.compare.today else "solid",
            marker=entry.marker,
        )

    def _chart(self, key: str, ending: str, result: str, series: list[Series], note: str) -> Chart:
        return Chart(
            key,
            f"{self.words.label(result)} {ending}",
            "Year under the new rule",
            self.words.chart_axis(result),
            series,
            f"{self.compare.noted(note)} {self.compare.caption}",
            limit_line(self.words, result),
        )
