"""Pieces that several views share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pike_app.charts.description import Reference, Series, Values
from pike_app.charts.palette import FAMILY, INK, WARNING, rule_colour
from pike_app.project.project import Project
from pike_app.text.words import Words, change
from pike_core.analysis.equilibria import Outcome
from pike_core.arrays import Array
from pike_core.engine.results import COLLAPSED, CYCLING, QUANTITIES, SPR_LIMIT
from pike_core.rules import Rule

LIMITS = {"spr": SPR_LIMIT, "rebuilding_rate": 1.0}
"""The results that must not fall below a level."""

_SLIGHT_CHANGE = 0.02


@dataclass(frozen=True)
class Metric:
    """A headline number."""

    label: str
    value: str
    help: str
    change: str = ""
    """From today's rule."""
    alarm: str = ""
    """A few words, such as "under 1", if the number is on the wrong side of its limit."""


def result_metric(words: Words, result: str, outcome: Outcome, today: Outcome) -> Metric:
    """One result beside today's."""
    alarm = f"under {LIMITS[result]:g}" if result in LIMITS and outcome[result] < LIMITS[result] else ""
    label = words.column(result)
    return Metric(
        label, words.result(outcome, result), QUANTITIES[result].meaning, change(outcome[result], today[result]), alarm
    )


def limit_line(result: str) -> list[Reference]:
    """The line that a result must stay above, if it has one, as `Words.charted` has it."""
    if result == "spr":
        return [Reference("y", 100 * SPR_LIMIT, f"{SPR_LIMIT:.0%} danger line", WARNING)]
    return [Reference("y", LIMITS[result], "shrinks below 1", WARNING)] if result in LIMITS else []


def status_warning(subject: str, outcome: Outcome) -> list[str]:
    """A sentence, if the stock collapses or cycles under the rule that `subject` names."""
    sentences = {
        COLLAPSED: f"Under {subject} the stock collapses: less than 0.1% of the unfished numbers is left.",
        CYCLING: (
            f"Under {subject} the stock never settles. Its numbers keep swinging, and the results are means "
            "over the cycle."
        ),
    }
    return [sentences[outcome.status]] if outcome.status in sentences else []


def bag_effect(harvest: float, harvest_without: float) -> str:
    """What a bag limit does to the long-run harvest."""
    if abs(harvest - harvest_without) <= _SLIGHT_CHANGE * harvest_without:
        return "The bag limit changes almost nothing: at these catch rates, few trips reach it."
    return f"The bag limit changes the long-run harvest by {change(harvest, harvest_without)}."


def bag_left_out(project: Project) -> list[str]:
    """A sentence for a model that cannot apply a bag, if either rule has one."""
    sentence = "This model has no fishing trips, so the bag limit is left out here."
    return [sentence] if project.rule.bag or project.today.bag else []


def rule_markers(project: Project, today: tuple[Values, Values], proposed: tuple[Values, Values]) -> list[Series]:
    """Today's rule and the proposed rule, as points."""
    name = Words.of(project).rule
    return [
        Series(f"Today: {name(project.today)}", *today, rule_colour(project, project.today), "points", marker="square"),
        Series(
            f"Proposed: {name(project.rule)}", *proposed, rule_colour(project, project.rule), "points", marker="circle"
        ),
    ]


def rule_lines(project: Project, x: Values, today: Values, proposed: Values) -> list[Series]:
    """Today's rule and the proposed rule, as lines."""
    name = Words.of(project).rule
    return [
        Series(f"Today: {name(project.today)}", x, today, rule_colour(project, project.today), dash="dash"),
        Series(f"Proposed: {name(project.rule)}", x, proposed, rule_colour(project, project.rule)),
    ]


def limit_curves(
    today: Rule, rule: Rule, limits: Sequence[float], words: Words
) -> tuple[list[Series], tuple[Rule, ...], list[float]]:
    """Two curves against a length limit: minimum lengths, and rules like `rule` with its highest limit moved.

    Returns the curves with their x values only (cm), the rule at each of their points, and the x of `today` and `rule`.
    """
    minimums = {limit: replace(Rule.between(limit), bag=rule.bag) for limit in limits}
    moved_name, moved = _with_top_moved(rule, today, limits, words)
    bag = f", bag of {rule.bag}" if rule.bag else ""
    curves = [Series(f"Minimum lengths{bag}", list(minimums), [], INK, dash="dash")]
    if moved:
        curves.append(Series(f"{moved_name}{bag}", list(moved), [], FAMILY))
    places = [_place_on_axis(today, limits), _place_on_axis(rule, limits)]
    return curves, (*minimums.values(), *moved.values()), places


def filled(curves: Sequence[Series], x: Array, y: Array) -> list[Series]:
    """The curves with their points, which `x` and `y` hold curve after curve."""
    ends = np.cumsum([len(curve.x) for curve in curves])[:-1]
    parts = zip(curves, np.split(x, ends), np.split(y, ends), strict=True)
    return [replace(curve, x=own_x, y=own_y) for curve, own_x, own_y in parts]


def _with_top_moved(rule: Rule, today: Rule, limits: Sequence[float], words: Words) -> tuple[str, dict[float, Rule]]:
    """A name for the rules like `rule` whose highest limit is each of `limits`, and those rules by that limit."""
    if rule.protected_slots and not rule.max_length:
        start = rule.protected_slots[-1][0]
        moved = {limit: Rule((*rule.ranges[:-1], (limit, np.inf)), rule.bag) for limit in limits if limit > start}
        return f"Protected from {words.setting(start, 'cm')} up to the limit", moved
    ranges = rule.ranges
    if not (rule.min_length or rule.max_length):
        ranges = Rule.between(today.min_length or limits[0]).ranges
    start = ranges[-1][0]
    moved = {limit: Rule((*ranges[:-1], (start, limit)), rule.bag) for limit in limits if limit > start}
    if start:
        return f"Slots from {words.setting(start, 'cm')} up to the limit", moved
    return "Maximum lengths", moved


def _place_on_axis(rule: Rule, limits: Sequence[float]) -> float:
    """A rule stands at its highest limit. No rule stands at the left end, and catch-and-release at the right."""
    if not rule.ranges:
        return limits[-1]
    return rule.max_length or rule.ranges[-1][0] or limits[0]
