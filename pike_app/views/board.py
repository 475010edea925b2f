"""The measuring board: the fish that anglers catch at each length, under a rule and today, over a ruler."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from pike_app.charts.description import Board, Chart, Series, Zone
from pike_app.charts.palette import INK, MEASURED, rule_colour
from pike_app.charts.panel.data import Json
from pike_app.project.project import Project
from pike_app.text.words import Words, sentence_case
from pike_app.views.solving import solved
from pike_core.analysis.catch_lengths import catch_longer
from pike_core.analysis.equilibria import Equilibria
from pike_core.analysis.structure import longest_reached
from pike_core.arrays import Array
from pike_core.own.description import CLASS_EDGES
from pike_core.rules import Rule

CatchLonger = Callable[[Array], Array]
"""The fish per ha and year that are longer than each of some lengths, cm."""

_CATCH_UNIT = "fish/ha/yr"
_FEWEST_SHOWN = 0.005
_CLASS_CM = 5.0
_CLASS_INCHES = 2.0
_SHORTEST_LIMIT = 5.0
_LEAST_PAST_TROPHY = 1.1
_MOST_PAST_TROPHY = 1.35
_USUAL_RULER = 110.0
"""The ruler ends with the longest fish, within these multiples of the trophy length, or else by this many cm."""
_RULES_AT_ONCE = 12
"""With more, the arrays over lengths, ages and groups outgrow the processor's cache."""


def board_chart(project: Project, rule: Rule) -> Chart:
    """The board of any rule on the project's water, beside today's rule."""
    today, outcome = (solved(project.stock, [each], project.effort) for each in (project.today, rule))
    boards = Boards(project, today)
    return boards.chart(boards.of(outcome)[0], rule)


class Boards:
    """Boards that share a water, an effort and today's rule. `today` holds that rule's equilibrium, first."""

    def __init__(self, project: Project, today: Equilibria) -> None:
        self.project = project
        self.words = Words.of(project)
        self.edges = ruler_edges(project)
        self._today = today
        self._middles = (self.edges[:-1] + self.edges[1:]) / 2
        # The last class holds the odd fish that is longer than the ruler.
        self._cuts = np.append(self.words.units.read(self.edges[:-1], "cm"), np.inf)

    def of(self, equilibria: Equilibria) -> list[Board]:
        """The board of each scenario. Their rules have equally many limits."""
        zone_ends = np.array([[0.0, *rule.limits, np.inf] for rule in equilibria.rules])
        today_longer = self._todays_catch_longer(np.concatenate([self._cuts, CLASS_EDGES]))
        today_name = f"Today: {self.words.rule(self.project.today)}"
        today = Series(today_name, self._middles, self._by_class(today_longer(self._cuts)), INK, dash="dash")
        measured = self._measured_fish(today_longer)
        classes = len(self._cuts)
        boards = []
        for first in range(0, len(equilibria), _RULES_AT_ONCE):
            positions = np.arange(first, min(first + _RULES_AT_ONCE, len(equilibria)))
            cuts = np.vstack([np.repeat(self._cuts[:, None], len(positions), axis=1), zone_ends[positions].T])
            caught, kept = catch_longer(self.project.stock, equilibria, positions, cuts)
            for column, position in enumerate(positions):
                rule = equilibria.rules[position]
                bars = self._bars(rule, caught[:classes, column], kept[:classes, column])
                zones = self._zones(rule, -np.diff(caught[classes:, column]))
                trophy = self.words.length(self.project.stock.trophy_length)
                boards.append(Board(self.edges, *bars, today, zones, self._pike(rule), trophy, measured))
        return boards

    def chart(self, board: Board, rule: Rule) -> Chart:
        """A board as a chart that can stand alone."""
        words = self.words
        series = [board.kept, board.released, board.today]
        if board.measured:
            series.append(board.measured)
        return Chart(
            "board",
            f"The catch by length: {words.rule(rule)}",
            words.axis("Length", "cm"),
            f"{sentence_case(words.total_unit(_CATCH_UNIT))} in each {self.edges[1]:g} {words.units.label('cm')}",
            series,
            f"In the long run. {words.scenario(self.project)}",
            board=board,
        )

    def _todays_catch_longer(self, lengths: Array) -> CatchLonger:
        """Today's catch above any of `lengths`, cm, all worked out in one go."""
        known = np.unique(lengths)
        caught, _ = catch_longer(self.project.stock, self._today, np.zeros(1, np.intp), known[:, None])
        return lambda asked: caught[np.searchsorted(known, asked), 0]

    def _by_class(self, longer: Array) -> Array:
        return self.words.total(np.maximum(longer[:-1] - longer[1:], 0.0), _CATCH_UNIT)

    def _bars(self, rule: Rule, caught_longer: Array, kept_longer: Array) -> tuple[Series, Series]:
        colour = rule_colour(self.project, rule)
        return (
            Series("Kept", self._middles, self._by_class(kept_longer), colour),
            Series("Caught, not kept", self._middles, self._by_class(caught_longer - kept_longer), colour),
        )

    def _pike(self, rule: Rule) -> list[tuple[float, str]]:
        if not rule.limits:
            trophy = self.project.stock.trophy_length
            return [(self.words.length(trophy), f"{self.words.setting(trophy, 'cm')} trophy")]
        outermost = sorted({rule.limits[0], rule.limits[-1]})
        return [(self.words.length(limit), self.words.setting(limit, "cm")) for limit in outermost]

    def _zones(self, rule: Rule, caught: Array) -> list[Zone]:
        ends = [0.0, *map(self.words.length, rule.limits), math.inf]
        keep = bool(rule.ranges) and rule.min_length is None
        zones = []
        for position, (start, end) in enumerate(pairwise(ends)):
            shown = self.words.shown("catch", float(caught[position]))
            catch = f"{self.words.number('catch', float(caught[position]))} caught" if shown >= _FEWEST_SHOWN else ""
            zones.append(Zone(start, end, keep, "Keep" if keep else "Put back", catch))
            keep = not keep
        return zones

    def _measured_fish(self, today_longer: CatchLonger) -> Series | None:
        """The user's lengths, scaled so that they add up to today's catch over the lengths that they span."""
        description = self.project.water.description
        if description is None or description.fish is None or not any(description.fish.counts):
            return None
        first, last = np.flatnonzero(description.fish.counts)[[0, -1]]
        counts = np.array(description.fish.counts[first : last + 1])
        edges = CLASS_EDGES[first : last + 2]
        from_first, from_last = today_longer(edges[[0, -1]])
        heights = counts / counts.sum() * (from_first - from_last) * self._cuts[1] / np.diff(edges)
        middles = self.words.units.show((edges[:-1] + edges[1:]) / 2, "cm")
        name = f"Your {counts.sum():,.0f} measured pike, scaled to today's catch"
        return Series(name, middles, self.words.total(heights, _CATCH_UNIT), MEASURED, "points")


def ruler_edges(project: Project) -> Array:
    """The edges of the board's length classes, in the visitor's unit. No rule changes them."""
    units = Words.of(project).units
    width = _CLASS_INCHES if units.us else _CLASS_CM
    trophy = project.stock.trophy_length
    least = _LEAST_PAST_TROPHY * trophy
    most = max(_MOST_PAST_TROPHY * trophy, _USUAL_RULER)
    longest = units.show(min(max(longest_reached(project.stock), least), most), "cm")
    return width * np.arange(2 * math.ceil(longest / (2 * width)) + 1.0)


def limit_names(rule: Rule) -> list[str]:
    """What each of a rule's limits is called, in rising order."""
    names = ["Minimum length"] if rule.min_length else []
    for _ in rule.protected_slots:
        names += ["Start of protection", "End of protection"]
    return [*names, "Maximum length"] if rule.max_length else names


def ruler(project: Project, rule: Rule) -> Json:
    """For board.js: the unit, the names of a rule's limits, and the lengths to which they can be dragged."""
    units = Words.of(project).units
    step = 0.5 if units.us else 1.0
    stops = np.arange(round(units.show(_SHORTEST_LIMIT, "cm")), ruler_edges(project)[-1] + step / 2, step)
    return {"unit": units.label("cm"), "names": limit_names(rule), "stops": stops.tolist()}
