"""Explore's four charts: the headline results as one limit of the proposal moves, or as the effort does."""

from dataclasses import dataclass, replace

import numpy as np

from pike_app.charts.description import Chart, Reference, Series
from pike_app.charts.palette import INK, TODAY, WARNING, rule_colour
from pike_app.project.project import Project
from pike_app.text.words import Words
from pike_app.views.board import limit_names, ruler_edges
from pike_app.views.common import limit_line, rule_markers
from pike_app.views.solving import Scenarios
from pike_core.analysis.equilibria import Equilibria, Outcome
from pike_core.engine.results import COLLAPSED, CYCLING, HEADLINE_RESULTS
from pike_core.rules import Rule

_EFFORT = "effort"
_LIMIT_POINTS, _EFFORT_POINTS = 30, 21
_ODD_STATES = ((CYCLING, "Cycling (mean)", "diamond"), (COLLAPSED, "Collapsed", "x"))


@dataclass(frozen=True)
class _Line:
    """A rule as it is moved along the axis."""

    own_place: float
    """Where the rule itself lies on the axis."""
    places: list[float]
    scenarios: Scenarios


class Sweep:
    """The axis of the four charts, and the scenarios along it. Places on it are in the core's units."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.words = Words.of(project)
        rule, today = project.rule, project.today
        positions = _limit_positions(rule)
        self.choices = {key: limit_names(rule)[position] for key, position in positions.items()}
        self.choices[_EFFORT] = "Angling effort"
        # A link may ask for a limit that this rule does not have.
        self.chosen = next(key for key in (project.settings.against, "limit", _EFFORT) if key in self.choices)
        if self.chosen == _EFFORT:
            self._unit = "h/ha/yr"
            self._places = np.linspace(0, project.highest_effort, _EFFORT_POINTS).tolist()
            self._lines = [self._along_effort(each) for each in (rule, today)]
            return
        self._unit = "cm"
        longest = self.words.units.read(float(ruler_edges(project)[-1]), "cm")
        shortest = min(project.stock.model().shortest_caught, longest / 2)
        self._places = np.linspace(shortest, longest, _LIMIT_POINTS).round().tolist()
        self._lines = [self._along_limit(rule, positions[self.chosen])]
        moves_minimum = positions[self.chosen] == 0 and rule.min_length and today.min_length
        if moves_minimum and (rule.limits[1:], rule.max_length, rule.bag) != (
            today.limits[1:],
            today.max_length,
            today.bag,
        ):
            self._lines.append(self._along_limit(today, 0))

    @property
    def questions(self) -> list[Scenarios]:
        """The scenarios of each line. They do not depend on where the rule itself lies, so a drag can reuse them."""
        return [line.scenarios for line in self._lines if line.scenarios]

    def charts(self, answers: list[Equilibria], proposed: Outcome, today: Outcome, caption: str) -> list[Chart]:
        """A chart for each headline result, from the answers to `questions`."""
        words, remaining = self.words, iter(answers)
        outcomes = []
        for line, own in zip(self._lines, (proposed, today), strict=False):
            swept = next(remaining).outcomes() if line.scenarios else []
            outcomes.append(dict(sorted((dict(zip(line.places, swept, strict=True)) | {line.own_place: own}).items())))
        charts = []
        for result in HEADLINE_RESULTS:
            references = limit_line(result)
            if len(self._lines) == 1:
                references = [*references, Reference("y", words.shown(result, today[result]), "today", TODAY)]
            chart = Chart(
                result,
                words.label(result),
                words.axis(self.choices[self.chosen], self._unit),
                words.heading(result),
                self._series(result, outcomes),
                caption,
                references,
                from_zero=result != "rebuilding_rate",
                x_span=[words.units.show(self._places[end], self._unit) for end in (0, -1)],
            )
            charts.append(chart)
        return charts

    def _series(self, result: str, lines: list[dict[float, Outcome]]) -> list[Series]:
        """`lines` holds the outcome at each place: the proposal's, and then today's if that has a line."""
        words, project = self.words, self.project

        def points(outcomes: list[tuple[float, Outcome]]) -> tuple[np.ndarray, np.ndarray]:
            x = words.units.show(np.array([place for place, _ in outcomes]), self._unit)
            return x, words.shown(result, np.array([outcome[result] for _, outcome in outcomes]))

        moved = f"another {self.choices[self.chosen].lower()}"
        looks = (
            Series(f"The proposal with {moved}", [], [], rule_colour(project, project.rule), tag="proposal"),
            Series(f"Today's rule with {moved}", [], [], INK, dash="dash", tag="today's rule"),
        )
        series = []
        for look, outcomes in zip(looks, lines, strict=False):
            x, y = points(list(outcomes.items()))
            series.append(replace(look, x=x, y=y))
        for status, name, marker in _ODD_STATES:
            if odd := [point for line in lines for point in line.items() if point[1].status == status]:
                series.append(Series(name, *points(odd), WARNING, "dots", marker=marker))
        own = [points([(line.own_place, at[line.own_place])]) for line, at in zip(self._lines, lines, strict=True)]
        today_marker, proposed_marker = rule_markers(project, own[-1], own[0])
        return [*series, today_marker, proposed_marker] if len(lines) > 1 else [*series, proposed_marker]

    def _along_effort(self, rule: Rule) -> _Line:
        return _Line(self.project.effort, self._places, tuple((rule, effort) for effort in self._places))

    def _along_limit(self, rule: Rule, position: int) -> _Line:
        below, above = rule.limits[:position], rule.limits[position + 1 :]
        places = [place for place in self._places if max(below, default=0) < place < min(above, default=np.inf)]
        scenarios = tuple((rule.with_limits([*below, place, *above]), self.project.effort) for place in places)
        return _Line(rule.limits[position], places, scenarios)


def _limit_positions(rule: Rule) -> dict[str, int]:
    """The limits that the axis can move, by the values of the setting `against`. "limit" is the highest."""
    highest = len(rule.limits) - 1
    lower = {key: position for position, key in enumerate(("lowest", "middle")) if position < highest}
    return lower | {"limit": highest} if rule.limits else {}
