"""Best rule: the winner for each goal, and the compromise."""

import numpy as np

from pike_app.caching import remembered
from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import INK, MARKERS, SERIES, UNFISHED, rule_colour
from pike_app.project.project import Project
from pike_app.text.tables import Table
from pike_app.text.words import CURVE_NAMES, NOTHING, Words, change, figure, percent, sentence_case
from pike_app.views.common import LIMITS, Metric, result_metric, rule_markers, status_warning
from pike_app.views.solving import solved
from pike_core.analysis.equilibria import Progress
from pike_core.analysis.optimiser import COMPROMISE, GOALS, OBJECTIVES, FloorUnmetError, Search, robustness, rule_plane
from pike_core.analysis.structure import egg_shares_by_age
from pike_core.engine.stock import Stock
from pike_core.rules import NO_RULE, Rule

GOAL_NAMES = {
    COMPROMISE: "Compromise",
    "yield": "Yield",
    "harvest": "Numbers kept",
    "catch": "Catch",
    "trophy": "Trophy catch",
}

_plane = remembered(10)(rule_plane)
_robustness = remembered(16)(robustness)
_TREND_EFFORTS = 7


class BestRule:
    """The page's content. Raises FloorUnmetError if no rule keeps SPR at the floor."""

    def __init__(self, project: Project, progress: Progress | None = None) -> None:
        self.project, self.words, self.goal = project, Words.of(project), project.settings.goal
        self.search = Search(_plane(project.stock, project.effort, progress=progress), project.settings.min_spr)
        self.found = self.search.plane.equilibria
        self.winners = {objective: self.search.best(objective) for objective in OBJECTIVES}
        self.best = self.found.outcome(self.winners[self.goal])
        self.own = solved(project.stock, (project.today, project.rule), project.effort)
        self.caption = f"SPR floor {project.settings.min_spr:g}. {self.words.scenario(project)}"

    def sentence(self) -> str:
        """The finding in plain words."""
        rule, position = self.words.the_rule(self.best.rule), self.winners[self.goal]
        shares = np.array([self.search.shares(goal)[position] for goal in GOALS])
        if np.isnan(shares).all():
            return "With no fishing, every rule does equally well."
        if self.goal == COMPROMISE:
            return (
                f"The best compromise is {rule}: it keeps at least {percent(np.nanmin(shares))} of the best "
                "for every goal."
            )
        result = GOALS[self.goal]
        gain = change(self.best[result], float(self.own[result][0]))
        return f"For {GOAL_NAMES[self.goal].lower()}, the best rule is {rule} ({gain} against today's rule)."

    def metrics(self) -> list[Metric]:
        """The best rule's results beside today's."""
        return [result_metric(self.words, result, self.best, self.own.outcome()) for result in (*GOALS.values(), "spr")]

    def warnings(self) -> list[str]:
        """What the numbers alone would hide."""
        return status_warning("the best rule", self.best)

    def trade_off(self, first: str, second: str) -> Chart:
        """Two goals against each other, with the rules that no other beats on both."""
        words, results = self.words, (GOALS[first], GOALS[second])
        x, y = (words.shown(result, self.found[result]) for result in results)
        allowed, efficient = np.flatnonzero(self.search.allowed), self.search.efficient(first, second)
        # Of rules that would overlap on the chart, one is drawn.
        cells = [np.round(60 * values[allowed] / (values.max() + 1e-12)) for values in (x, y)]
        drawn = allowed[np.unique(cells[0] * 100 + cells[1], return_index=True)[1]]
        efficient, best = efficient[:: len(efficient) // 150 + 1], [self.winners[self.goal]]
        series = [
            Series(
                name,
                x[rows],
                y[rows],
                colour,
                "dots",
                marker=marker,
                labels=[words.rule(self.found.rules[row]) for row in rows],
            )
            for name, rows, colour, marker in (
                ("Allowed rules", drawn, UNFISHED, ""),
                ("Efficient rules", efficient, INK, "diamond"),
            )
        ]
        own_x, own_y = (words.shown(result, self.own[result]) for result in results)
        series += [
            *rule_markers(self.project, (own_x[:1], own_y[:1]), (own_x[1:], own_y[1:])),
            self.star(x[best], y[best]),
        ]
        title = f"{GOAL_NAMES[first]} against {GOAL_NAMES[second].lower()}"
        return Chart("trade-off", title, words.heading(results[0]), words.heading(results[1]), series, self.caption)

    def star(self, x: np.ndarray, y: np.ndarray) -> Series:
        """The marker of the best rule."""
        colour = rule_colour(self.project, self.best.rule, "#F0E442")
        return Series(f"Best: {self.words.rule(self.best.rule)}", x, y, colour, "points", marker="star")

    def winners_table(self) -> Table:
        """The share of each goal's best that each winning rule keeps."""
        chosen = [(f"Best for {GOAL_NAMES[goal].lower()}", self.found, self.winners[goal]) for goal in OBJECTIVES]
        rows = [
            [
                name,
                self.words.rule(found.rules[row]),
                *(percent(self.search.shares(goal, found)[row]) for goal in GOALS),
                figure(found["spr"][row]),
            ]
            for name, found, row in (*chosen, ("Today", self.own, 0), ("Proposed", self.own, 1))
        ]
        note = "Each per cent is a share of the best that any allowed rule gives for that goal."
        return Table(["", "Rule", *(GOAL_NAMES[goal] for goal in GOALS), self.words.label("spr")], rows, note)

    def groups(self) -> tuple[str, Table]:
        """The rule that leaves the worst-off group best off, and each group's favourite."""
        groups, search = self.project.groups, self.search
        scores, fairest = (
            [search.score(group.by_goal) for group in groups],
            search.fairest([group.by_goal for group in groups]),
        )
        rows = [
            [group.name, self.words.rule(self.found.rules[search.winner(score)]), percent(score[fairest])]
            for group, score in zip(groups, scores, strict=True)
        ]
        sentence = (
            f"The fairest rule is {self.words.the_rule(self.found.rules[fairest])}: the worst-off group gets "
            f"{percent(min(score[fairest] for score in scores))} of what its favourite rule would give it."
        )
        return sentence, Table(["Group", "Favourite rule", "Its score under the fairest rule"], rows)

    def eggs_by_age(self) -> Chart:
        """Which ages lay the eggs under each winning rule (Figure 6 of Ahrens et al. 2020)."""
        stock, ages = self.project.stock, np.arange(1.0, self.project.stock.max_age + 1)
        unfished = egg_shares_by_age(stock, solved(stock, (NO_RULE,), 0.0), np.zeros(1, np.intp))[:, 0]
        shares = egg_shares_by_age(stock, self.found, np.array(list(self.winners.values())))
        series = [Series("Unfished", ages, 100 * unfished, UNFISHED, "area")]
        for column, (goal, position) in enumerate(self.winners.items()):
            rule = self.found.rules[position]
            colour = rule_colour(self.project, rule, SERIES[-1 - column])
            series.append(
                Series(
                    f"{GOAL_NAMES[goal]}: {self.words.rule(rule)}",
                    ages,
                    100 * shares[:, column],
                    colour,
                    marker=MARKERS[column],
                )
            )
        return Chart(
            "eggs-by-age", "Which ages lay the eggs", "Age (years)", "Share of all eggs (%)", series, self.caption
        )

    def robustness(self, rule: Rule) -> Table:
        """A rule under each assumption about recruitment."""
        results = ("spr", *GOALS.values())
        rows = []
        for stock, outcomes in _robustness(self.project.stock, (rule, self.project.today), self.project.effort):
            cells = [NOTHING] * len(results) + ["cannot persist unfished"]
            if outcomes:
                own, today = outcomes
                cells = [f"{self.words.result(own, name)} ({change(own[name], today[name])})" for name in results]
                cells.append("yes" if own["spr"] >= (self.project.settings.min_spr or LIMITS["spr"]) else "⚠ no")
            rows.append([CURVE_NAMES[stock.recruitment], "on" if stock.maternal_effect else "off", *cells])
        header = ["Stock-recruit curve", "Maternal effect", *map(self.words.heading, results), "Enough spawning?"]
        note = (
            f"{sentence_case(self.words.the_rule(rule))}; in brackets, its change from today's rule under "
            "the same assumptions."
        )
        return Table(header, rows, note)

    def effort_trend(self, progress: Progress | None = None) -> Chart:
        """How the best limits for the chosen goal move with effort."""
        project, words = self.project, self.words
        efforts = np.linspace(0, project.highest_effort, _TREND_EFFORTS + 1)[1:]
        rules = []
        for done, effort in enumerate(efforts, 1):
            rules.append(_winning_rules(project.stock, float(effort), project.settings.min_spr).get(self.goal))
            if progress:
                progress(done / len(efforts))
        x = words.units.show(efforts, "h/ha/yr")
        labels = [words.rule(rule) if rule else "" for rule in rules]
        lower = words.units.show(
            np.array([rule.ranges[0][0] if rule and rule.ranges else np.nan for rule in rules]), "cm"
        )
        upper = words.units.show(np.array([(rule and rule.max_length) or np.nan for rule in rules]), "cm")
        series = [
            Series("Lower limit", x, lower, SERIES[0], marker="triangle-up", labels=labels),
            Series("Upper limit, if there is one", x, upper, SERIES[1], marker="triangle-down", labels=labels),
        ]
        for name, marker, where in (
            ("Catch-and-release is best", "circle", [bool(rule and not rule.ranges) for rule in rules]),
            ("No rule meets the floor", "x", [rule is None for rule in rules]),
        ):
            series += [Series(name, x[where], 0 * x[where], INK, "points", marker=marker)] * any(where)
        title = f"Best limits for {GOAL_NAMES[self.goal].lower()}, against effort"
        axes = words.axis("Angling effort", "h/ha/yr"), words.axis("Length limit", "cm")
        return Chart("best-limits-by-effort", title, *axes, series, self.caption)


@remembered(128)
def _winning_rules(stock: Stock, effort: float, min_spr: float) -> dict[str, Rule]:
    try:
        search = Search(_plane(stock, effort), min_spr)
    except FloorUnmetError:
        return {}
    return {objective: search.plane.equilibria.rules[search.best(objective)] for objective in OBJECTIVES}


def floor_sentence(project: Project, error: FloorUnmetError) -> str:
    """What to say when no rule meets the floor."""
    words = Words.of(project)
    return (
        f"No rule keeps a living stock with SPR at {project.settings.min_spr:g} or above at this effort, not even "
        f"catch-and-release. One does if effort falls to {words.setting(error.safe_effort, 'h/ha/yr')}."
    )
