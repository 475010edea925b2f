"""Compare: how the candidates rank, how long they take to work, and how sure that is."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pike_app.caching import remembered
from pike_app.charts.description import Chart, Dash, Reference, Series
from pike_app.charts.palette import MARKERS, rule_colour
from pike_app.project.project import Project
from pike_app.text.tables import Table
from pike_app.text.words import NOTHING, Words, change, percent, sentence_case
from pike_app.views.common import LIMITS, bag_effect, limit_line, status_warning
from pike_app.views.solving import solved
from pike_core.analysis.equilibria import Outcome, Progress, second_equilibrium_spr
from pike_core.analysis.transition import PATH_RESULTS, Paths, Risk, after_change, milestones, recruitment_noise, risk
from pike_core.engine.results import COLLAPSED, SPR_LIMIT, STABLE
from pike_core.engine.stock import Stock
from pike_core.rules import Rule

MAIN_RESULTS = ("spr", "harvest", "yield_kg", "catch", "trophy_catch", "rebuilding_rate")
_LESS_IS_BETTER = ("release_deaths", "illegal_harvest")


@dataclass(frozen=True)
class Entry:
    """Today's rule, the proposal or a candidate."""

    name: str
    outcome: Outcome
    colour: str
    marker: str


@remembered(64)
def _steady_path(stock: Stock, today: Rule, rule: Rule, effort: float, years: int) -> Paths:
    return after_change(stock, today, rule, effort, np.ones((years, 1)))


@remembered(3)
def _noisy_paths(stock: Stock, today: Rule, rule: Rule, effort: float, noise: tuple[int, int, float, int]) -> Paths:
    return after_change(stock, today, rule, effort, recruitment_noise(*noise))


@remembered(128)
def _risk(stock: Stock, today: Rule, rule: Rule, effort: float, noise: tuple[int, int, float, int]) -> Risk:
    todays = _noisy_paths(stock, today, today, effort, noise)
    return risk(_noisy_paths(stock, today, rule, effort, noise), todays)


class Compare:
    """The page's content, which is also the briefing's. The first entry is today's rule."""

    def __init__(self, project: Project) -> None:
        self.project, self.words = project, Words.of(project)
        rules = (project.today, *(each.rule for each in project.rivals))
        self.found = solved(project.stock, rules, project.effort)
        names = ["Today", *(each.name for each in project.rivals)]
        self.entries = [
            Entry(name, outcome, rule_colour(project, outcome.rule), marker)
            for name, outcome, marker in zip(names, self.found.outcomes(), ("square", *MARKERS, "star"), strict=False)
        ]
        self.today = self.entries[0].outcome
        self.proposal = next(entry for entry in self.entries if entry.outcome.rule == project.rule)
        self.years = np.arange(1.0, project.settings.years + 1)
        self.caption = self.words.scenario(project)

    def title(self, entry: Entry) -> str:
        """An entry's name with its rule. Where today's rule or a pinned one is the proposal, it says so."""
        rule = self.words.rule(entry.outcome.rule)
        title = entry.name if entry.name.casefold() == rule.casefold() else f"{entry.name} ({rule})"
        named_otherwise = (self.project.today, *(each.rule for each in self.project.pins))
        if entry is self.proposal and entry.outcome.rule in named_otherwise:
            return f"{title}, the proposal"
        return title

    def sentence(self) -> str:
        """The finding in plain words."""
        if len(self.entries) == 1:
            return "There are no candidates yet. Pin a rule to compare it with today's."
        safe = [entry for entry in self.entries if entry.outcome["spr"] >= SPR_LIMIT]
        line = f"spawning above the {percent(SPR_LIMIT)} danger line"
        if not safe:
            return f"None of these rules, today's included, keeps {line} at this effort."
        if not self.project.effort:
            return "With no fishing, every rule does equally well."
        leaders: dict[str, list[str]] = {}
        for result, what in (("harvest", "the most fish to keep"), ("trophy_catch", "the most trophies")):
            best = max(safe, key=lambda entry: entry.outcome[result])
            if best is self.entries[0]:
                leaders.setdefault("today's rule", []).append(what)
            else:
                gain = change(best.outcome[result], self.today[result])
                leaders.setdefault(f"“{best.name}”", []).append(f"{what} ({gain} on today)")
        count = "All" if len(safe) == len(self.entries) else f"{len(safe)} of the"
        winners = ", and ".join(f"{name} gives {' and '.join(wins)}" for name, wins in leaders.items())
        return f"{count} {len(self.entries)} rules keep{'s' * (len(safe) == 1)} {line}. Of those, {winners}."

    def warnings(self) -> list[str]:
        """What the numbers alone would hide."""
        project, lines = self.project, []
        for entry, second in zip(self.entries, second_equilibrium_spr(project.stock, self.found), strict=True):
            lines += status_warning(f"“{entry.name}”", entry.outcome)
            if np.isfinite(second):
                lines.append(f"Under “{entry.name}” a stock that starts depleted stays so, at an SPR of {second:.2f}.")
            if entry.outcome.rule.bag:
                without = solved(project.stock, (replace(entry.outcome.rule, bag=None),), project.effort)
                lines.append(f"“{entry.name}”: {bag_effect(entry.outcome['harvest'], float(without['harvest'][0]))}")
        if self.today.status != STABLE:
            start = "a remnant of the stock" if self.today.status == COLLAPSED else "an average year of today's cycle"
            lines.append(f"The years after a change start from {start}.")
        return lines

    def ranks(self, result: str) -> list[int | None]:
        """Each entry's rank, from 1. Results that agree to three digits share a rank."""
        values = np.array([float(f"{value:.3g}") for value in self.found[result]]) * (
            -1 if result in _LESS_IS_BETTER else 1
        )
        return [1 + int((values > value).sum()) if np.isfinite(value) else None for value in values]

    def scorecard(self, results: Sequence[str] = MAIN_RESULTS) -> Table:
        """A row for each rule: its value, its change from today and its rank on each result."""
        rows = [[self.title(entry)] for entry in self.entries]
        for result in results:
            for row, entry, rank in zip(rows, self.entries, self.ranks(result), strict=True):
                alarm = " ⚠" * (entry.outcome[result] < LIMITS.get(result, -1))
                gain = [change(entry.outcome[result], self.today[result])] * (entry is not self.entries[0])
                standing = " · ".join([*gain, f"#{rank}"]) if rank else ""
                row.append(f"{self.words.result(entry.outcome, result)}{alarm}\n{standing}")
        note = (
            "Below each value: the change from today, and the rank (#1 is highest; for deaths and illegal harvest, "
            f"lowest). ⚠ marks {self.words.label('spr')} under {SPR_LIMIT}, or a rate under 1."
        )
        return Table(["Rule", *map(self.words.column, results)], rows, note)

    def score_chart(self, result: str) -> Chart:
        """One result as bars, best first."""
        ranks = self.ranks(result)
        entries = [self.entries[row] for row in np.argsort([rank or 99 for rank in ranks], kind="stable")]
        labels = [
            self.words.result(entry.outcome, result)
            + f" ({change(entry.outcome[result], self.today[result])})" * (entry is not self.entries[0])
            for entry in entries
        ]
        values = [self.words.shown(result, entry.outcome[result]) for entry in entries]
        bars = Series(
            self.words.label(result), values, np.arange(len(entries), dtype=float), kind="bars", labels=labels
        )
        bars = replace(bars, bar_colours=[entry.colour for entry in entries], in_legend=False)
        references = [Reference("x", line.value, line.label, line.colour) for line in limit_line(result)]
        axis, names = self.words.heading(result), [self.title(entry) for entry in entries]
        return Chart(
            f"score-{result}",
            f"{self.words.label(result)}, in the long run",
            axis,
            "",
            [bars],
            self.caption,
            references,
            categories=names,
        )

    def paths(self) -> list[Paths]:
        """Each entry's years after the change, with average recruitment."""
        project = self.project
        return [
            _steady_path(project.stock, project.today, rule, project.effort, len(self.years))
            for rule in self.found.rules
        ]

    def path_charts(self) -> list[Chart]:
        """The years after the change, for each of PATH_RESULTS."""
        paths = self.paths()
        return [
            self._time_chart(
                "years",
                "after the change",
                result,
                [
                    self._line(entry, result, path[result][:, 0])
                    for entry, path in zip(self.entries, paths, strict=True)
                ],
                self.caption,
            )
            for result in PATH_RESULTS
        ]

    def milestone_table(self) -> Table:
        """How long the pain lasts."""
        rows, never = [], f"not within {len(self.years)} years"
        for entry, path in zip(self.entries[1:], self.paths()[1:], strict=True):
            found = milestones(path, self.today["harvest"])
            safe = {None: never, 0: "never under it"}.get(
                found.spr_safe_after, f"after {found.spr_safe_after} year{'s' * (found.spr_safe_after != 1)}"
            )
            passes = f"from year {found.harvest_passes_in}" if found.harvest_passes_in else never
            rows.append([self.title(entry), change(1 + found.first_harvest_change, 1), passes, safe])
        harvest, spr = self.words.label("harvest"), self.words.label("spr")
        return Table(
            ["Rule", f"{harvest} in the first year", f"{harvest} stays above today's", f"{spr} back over {SPR_LIMIT}"],
            rows,
        )

    def risks(self, progress: Progress | None = None) -> list[Risk]:
        """Each entry's noisy runs, all under the same draws."""
        project, settings, found = self.project, self.project.settings, []
        for rule in self.found.rules:
            noise = (settings.years, settings.runs, settings.noise, settings.seed)
            found.append(_risk(project.stock, project.today, rule, project.effort, noise))
            if progress:
                progress(len(found) / len(self.entries))
        return found

    def risk_table(self) -> Table:
        """The chances in the last year."""
        rows = [
            [
                self.title(entry),
                percent(each.spr_too_low),
                *(
                    NOTHING if entry is self.entries[0] else percent(chance)
                    for chance in (each.beats_harvest, each.beats_trophy_catch)
                ),
            ]
            for entry, each in zip(self.entries, self.risks(), strict=True)
        ]
        spr, harvest, trophies = (self.words.label(result) for result in PATH_RESULTS[:3])
        header = ["Rule", f"{spr} under {SPR_LIMIT}", f"{harvest} beats today's", f"{trophies} beats today's"]
        return Table(header, rows, f"Chances in year {len(self.years)}. {self._noise_note()}")

    def risk_charts(self, shown: Sequence[int]) -> list[Chart]:
        """The median and the 80% band of the entries at the positions `shown`."""
        risks, charts = self.risks(), []
        for result in PATH_RESULTS:
            series = []
            for position in shown:
                low, median, high = risks[position].bands[result]
                band = (self.words.shown(result, low), self.words.shown(result, high))
                series.append(replace(self._line(self.entries[position], result, median), band=band))
            charts.append(
                self._time_chart(
                    "risk",
                    "(median and 80% band)",
                    result,
                    series,
                    f"{self._noise_note()} {self.caption}",
                )
            )
        return charts

    def _noise_note(self) -> str:
        settings = self.project.settings
        return (
            f"From {settings.runs} simulated futures with good and bad year classes (σ = {settings.noise:g}), the "
            "same for every rule."
        )

    def _line(self, entry: Entry, result: str, values: np.ndarray) -> Series:
        dash: Dash = "dash" if entry is self.entries[0] else "solid"
        return Series(
            self.title(entry),
            self.years,
            self.words.shown(result, values),
            entry.colour,
            dash=dash,
            marker=entry.marker,
        )

    def _time_chart(self, key: str, title: str, result: str, series: list[Series], caption: str) -> Chart:
        title = sentence_case(f"{self.words.label(result)} {title}")
        return Chart(
            f"{key}-{result}",
            title,
            "Year under the new rule",
            self.words.heading(result),
            series,
            caption,
            limit_line(result),
        )
