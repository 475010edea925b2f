"""Best rule's search on one stock: the winner for each goal, and the compromise."""

import numpy as np

from pike_app.caching import remembered
from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import INK, MARKERS, SERIES, UNFISHED, rule_colour
from pike_app.project.project import Project
from pike_app.text.tables import Table
from pike_app.text.words import CURVE_NAMES, NOTHING, Words, change, percent, sentence_case
from pike_app.views.common import status_warning
from pike_app.views.solving import solved
from pike_core.advice.options import shortest_allowed
from pike_core.analysis.equilibria import Equilibria, Outcome, Progress
from pike_core.analysis.optimiser import (
    COMPROMISE,
    GOALS,
    OBJECTIVES,
    FloorUnmetError,
    Search,
    nothing_to_gain,
    objective_weights,
    robustness,
    rule_plane,
)
from pike_core.analysis.structure import egg_shares_by_age
from pike_core.arrays import Array
from pike_core.engine.stock import Stock
from pike_core.rules import NO_RULE, Rule

GOAL_NAMES = {
    COMPROMISE: "Compromise",
    "yield": "Weight kept",
    "harvest": "Fish kept",
    "catch": "Fish caught",
    "trophy": "Trophies caught",
}

_plane = remembered(10)(rule_plane)
_robustness = remembered(16)(robustness)
_TREND_EFFORTS = 7
_STAR_COLOUR = "#F0E442"


class BestRule:
    """The search's content. Raises FloorUnmetError if no rule keeps SPR at the floor."""

    def __init__(self, project: Project, progress: Progress | None = None) -> None:
        self.project = project
        self.words = Words.of(project)
        self.goal = project.settings.goal
        self.shortest = shortest_allowed(project.today, project.shortest)
        plane = _plane(project.stock, project.effort, progress=progress)
        self.search = Search(plane, project.settings.min_spr, self.shortest)
        self.tried = plane.equilibria
        self.winners = {
            objective: self.search.best(objective)
            for objective in OBJECTIVES
            if self.search.can_judge(objective_weights(objective))
        }
        self.best: Outcome | None = self.tried.outcome(self.winners[self.goal]) if self.goal in self.winners else None
        self.own = solved(project.stock, (project.today, project.rule), project.effort)
        shortest = self.words.setting(self.shortest, "cm")
        limits = f"Spawning of {percent(project.settings.min_spr)} or more; no limit under {shortest}."
        self.caption = f"{limits} {self.words.scenario(project)}"

    def sentence(self) -> str:
        """The finding in plain words."""
        if not self.project.effort:
            return "With no fishing, every rule does equally well."
        if self.best is None:
            return nothing_to_gain(self.goal)
        rule = self.words.the_rule(self.best.rule)
        if self.goal != COMPROMISE:
            result = GOALS[self.goal]
            gain = change(self.best[result], float(self.own[result][0]))
            return f"For {GOAL_NAMES[self.goal].lower()}, the best rule is {rule} ({gain} against today's rule)."
        least = np.nanmin([self.search.shares(goal)[self.winners[COMPROMISE]] for goal in GOALS])
        sentence = f"The best compromise is {rule}: it keeps at least {percent(least)} of the best for every goal."
        if missing := [GOAL_NAMES[goal].lower() for goal in self.search.missing_goals()]:
            return f"{sentence} It leaves out {' and '.join(missing)}, of which no rule gives any."
        return sentence

    def warnings(self) -> list[str]:
        """What the numbers alone would hide."""
        return status_warning("the best rule", self.best) if self.best else []

    def star(self, rule: Rule, x: Array, y: Array) -> Series:
        """The marker of the best rule."""
        colour = rule_colour(self.project, rule, _STAR_COLOUR)
        return Series(f"Best: {self.words.rule(rule)}", x, y, colour, "points", marker="star")

    def winners_table(self) -> Table:
        """The share of each goal's best that each winning rule keeps."""

        def row(name: str, equilibria: Equilibria, position: int) -> list[str]:
            shares = [percent(self.search.shares(goal, equilibria)[position]) for goal in GOALS]
            outcome = equilibria.outcome(position)
            return [name, self.words.rule(outcome.rule), *shares, self.words.result(outcome, "spr")]

        rows = [row(f"Best for {GOAL_NAMES[goal].lower()}", self.tried, place) for goal, place in self.winners.items()]
        rows += [row("Today", self.own, 0), row("Proposed", self.own, 1)]
        note = "Each per cent is a share of the best that any allowed rule gives for that goal."
        return Table(["Aim", "Rule", *(GOAL_NAMES[goal] for goal in GOALS), self.words.label("spr")], rows, note)

    def groups(self) -> tuple[str, Table, Rule | None]:
        """A sentence, each group's favourite, and the rule that leaves the worst-off group best off."""
        search = self.search
        header = ["Group", "Favourite rule", "Its score under the fairest rule"]
        served = [group for group in self.project.groups if search.can_judge(group.by_goal)]
        unserved = [
            [group.name, "no rule gives what it wants", NOTHING] for group in self.project.groups if group not in served
        ]
        if not served:
            return "No rule gives any group what it wants.", Table(header, unserved), None
        fairest = search.fairest([group.by_goal for group in served])
        scores = [search.score(group.by_goal) for group in served]
        rows = [
            [group.name, self.words.rule(self.tried.rules[search.winner(score)]), percent(score[fairest])]
            for group, score in zip(served, scores, strict=True)
        ]
        sentence = (
            f"The fairest rule is {self.words.the_rule(self.tried.rules[fairest])}: the worst-off group gets "
            f"{percent(min(score[fairest] for score in scores))} of what its favourite rule would give it."
        )
        note = "A group is only its wishes. The model has one kind of fishing, so nets count as more angling."
        return sentence, Table(header, rows + unserved, note), self.tried.rules[fairest]

    def eggs_by_age(self) -> Chart:
        """Which ages lay the eggs under each winning rule (Figure 6 of Ahrens et al. 2020)."""
        stock = self.project.stock
        ages = np.arange(1.0, stock.max_age + 1)
        unfished = egg_shares_by_age(stock, solved(stock, (NO_RULE,), 0.0), np.zeros(1, np.intp))[:, 0]
        series = [Series("Unfished", ages, 100 * unfished, UNFISHED, "area")]
        for column, (goal, position) in enumerate(self.winners.items()):
            rule = self.tried.rules[position]
            shares = egg_shares_by_age(stock, self.tried, np.array([position]))[:, 0]
            colour = rule_colour(self.project, rule, SERIES[-1 - column])
            name = f"{GOAL_NAMES[goal]}: {self.words.rule(rule)}"
            series.append(Series(name, ages, 100 * shares, colour, marker=MARKERS[column]))
        axes = "Age (years)", "Share of all eggs (%)"
        return Chart("eggs-by-age", "Which ages lay the eggs", *axes, series, self.caption)

    def robustness(self, rule: Rule) -> Table:
        """A rule under each assumption about recruitment."""
        results = ("spr", *GOALS.values())
        rows = []
        for stock, outcomes in _robustness(self.project.stock, (rule, self.project.today), self.project.effort):
            cells = [NOTHING] * len(results) + ["cannot persist unfished"]
            if outcomes:
                own, today = outcomes
                cells = [self.words.result(own, "spr")]
                cells += [f"{self.words.result(own, name)} ({change(own[name], today[name])})" for name in results[1:]]
                cells.append("yes" if own["spr"] >= self.words.spr_floor else "⚠ no")
            rows.append([CURVE_NAMES[stock.recruitment], "on" if stock.maternal_effect else "off", *cells])
        header = ["Stock-recruit curve", "Maternal effect", *map(self.words.column, results), "Enough spawning?"]
        note = (
            f"{sentence_case(self.words.the_rule(rule))}; in brackets, its change from today's rule under "
            "the same assumptions."
        )
        return Table(header, rows, note)

    def effort_trend(self, progress: Progress | None = None) -> Chart:
        """How the best limits for the chosen goal move with effort."""
        project = self.project
        words = self.words
        efforts = np.linspace(0, project.highest_effort, _TREND_EFFORTS + 1)[1:]
        rules = []
        for effort in efforts.tolist():
            rules.append(_winning_rules(project.stock, effort, project.settings.min_spr, self.shortest).get(self.goal))
            if progress:
                progress(len(rules) / len(efforts))
        x = words.units.show(efforts, "h/ha/yr")
        labels = [words.rule(rule) if rule else "" for rule in rules]
        lower = np.array([rule.ranges[0][0] if rule and rule.ranges else np.nan for rule in rules])
        upper = np.array([rule.max_length if rule and rule.max_length else np.nan for rule in rules])
        series = [
            Series(name, x, words.units.show(limits, "cm"), colour, marker=marker, labels=labels)
            for name, limits, colour, marker in (
                ("Lower limit", lower, SERIES[0], "triangle-up"),
                ("Upper limit, if there is one", upper, SERIES[1], "triangle-down"),
            )
        ]
        for name, marker, where in (
            ("Catch-and-release is best", "circle", [bool(rule and not rule.ranges) for rule in rules]),
            ("No rule meets the floor and the goal", "x", [rule is None for rule in rules]),
        ):
            if any(where):
                series.append(Series(name, x[where], np.zeros(sum(where)), INK, "points", marker=marker))
        title = f"Best limits for {GOAL_NAMES[self.goal].lower()}, against effort"
        axes = words.axis("Angling effort", "h/ha/yr"), words.axis("Length limit", "cm")
        return Chart("best-limits-by-effort", title, *axes, series, self.caption)


@remembered(128)
def _winning_rules(stock: Stock, effort: float, min_spr: float, shortest: float) -> dict[str, Rule]:
    try:
        search = Search(_plane(stock, effort), min_spr, shortest)
    except FloorUnmetError:
        return {}
    judged = [objective for objective in OBJECTIVES if search.can_judge(objective_weights(objective))]
    return {objective: search.plane.equilibria.rules[search.best(objective)] for objective in judged}


def floor_sentence(project: Project, error: FloorUnmetError) -> str:
    """What to say when no rule meets the floor."""
    words = Words.of(project)
    return (
        f"No rule keeps a living stock with spawning at {percent(words.spr_floor)} or more at this effort, not even "
        f"catch-and-release. One does if effort falls to {words.setting(error.safe_effort, 'h/ha/yr')}."
    )
