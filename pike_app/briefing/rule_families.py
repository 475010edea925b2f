"""The rules to which the handout's limits can be dragged: as many as its size and the time to make it allow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from pike_app.project.project import Project
from pike_app.text.words import Words
from pike_app.views.board import ruler_edges
from pike_app.views.solving import solved
from pike_core.analysis.equilibria import Equilibria
from pike_core.engine.results import CYCLING
from pike_core.rules import NO_RULE, RELEASE, Rule

MOST_RULES = 6000
"""Their frames take about 1 MB, and a few seconds to solve and to put into words."""

_STEPS = {"cm": (1, 2, 5, 10, 20, 50, math.inf), "in": (0.5, 1, 2, 4, 8, 20, math.inf)}
_SLOWNESS_OF_CYCLES = 20
_SLOWNESS_OF_COMPLIANCE = 4
"""About how many ordinary rules take as long as one on a stock that cycles, or under catch-rate compliance."""
_OTHERS_WEIGHT = 4
"""The proposal's family may hold this many times the rules of another before it is the one to be thinned."""


@dataclass(frozen=True)
class Family:
    """The rules of one shape and bag, with their limits at any of some stops."""

    example: Rule
    stops: dict[float, float]
    """Lengths in cm, by their value in the visitor's unit, in rising order."""

    def holds(self, rule: Rule) -> bool:
        """Whether a rule has this family's shape and bag."""
        return _shape(rule) == _shape(self.example)

    def size(self) -> int:
        """The number of its rules."""
        return math.comb(len(self.stops), len(self.example.limits))

    def rules(self) -> list[Rule]:
        """All of them."""
        choices = combinations(self.stops.values(), len(self.example.limits))
        return [self.example.with_limits(limits) for limits in choices]


def rule_families(project: Project, rules: Sequence[Rule], answers: Sequence[Equilibria]) -> list[Family]:
    """A family for each shape among `rules`, whose equilibria are `answers`. The largest get wider steps first."""
    words = Words.of(project)
    steps = _STEPS[words.units.label("cm")]
    shortest = words.units.show(project.stock.model().shortest_caught, "cm")
    longest = float(ruler_edges(project)[-1])

    def family(shape: Rule, coarseness: int) -> Family:
        step = steps[coarseness]
        even = step * np.arange(max(1, shortest // step), longest // step + 1)
        stops = {length: words.read_length(length) for length in even.tolist()}
        own = [rule for rule in rules if _shape(rule) == shape]
        stops |= {words.length(limit): limit for rule in own for limit in rule.limits}
        return Family(own[0], dict(sorted(stops.items())))

    room = _room(project, answers)
    coarseness = {_shape(rule): 0 for rule in rules}
    while True:
        families = {shape: family(shape, level) for shape, level in coarseness.items()}
        weights = {
            shape: each.size() * (1 if each.holds(project.rule) else _OTHERS_WEIGHT)
            for shape, each in families.items()
            if coarseness[shape] < len(steps) - 1
        }
        if not weights or sum(each.size() for each in families.values()) <= room:
            return list(families.values())
        coarseness[max(weights, key=weights.__getitem__)] += 1


def _shape(rule: Rule) -> Rule:
    """The same for all rules that differ only in where their limits lie."""
    return rule.with_limits(range(1, len(rule.limits) + 1))


def _room(project: Project, answers: Sequence[Equilibria]) -> int:
    """The number of rules that can be solved in the time."""
    extremes = solved(project.stock, [NO_RULE, RELEASE], project.effort)
    if any((each.status == CYCLING).any() for each in (extremes, *answers)):
        return MOST_RULES // _SLOWNESS_OF_CYCLES
    return MOST_RULES // _SLOWNESS_OF_COMPLIANCE if project.stock.model().compliance_varies else MOST_RULES
