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


@dataclass(frozen=True)
class Metric:
    """A headline number."""

    label: str
    value: str
    help: str
    change: str = ""
    """From today's rule."""
    alarm: str = ""


def result_metric(words: Words, result: str, outcome: Outcome, today: Outcome) -> Metric:
    """One result beside today's."""
    alarm = f"under {LIMITS[result]:g}" if outcome[result] < LIMITS.get(result, -1) else ""
    label = words.column(result)
    return Metric(
        label, words.result(outcome, result), QUANTITIES[result].meaning, change(outcome[result], today[result]), alarm
    )


def limit_line(result: str) -> list[Reference]:
    """The line that a result must stay above, if it has one."""
    labels = {"spr": f"overfished below {SPR_LIMIT}", "rebuilding_rate": "shrinks below 1"}
    return [Reference("y", LIMITS[result], labels[result], WARNING)] if result in LIMITS else []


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
    if abs(harvest - harvest_without) <= 0.02 * harvest_without:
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
    """Curves against the limit with their x values only, the rule at each point, and the x of `today` and `rule`."""
    families = _limit_families(rule, today, limits, words)
    curves = [
        Series(name, list(rules), [], colour, dash="solid" if colour == FAMILY else "dash")
        for (name, rules), colour in zip(families.items(), (INK, FAMILY), strict=True)
        if rules
    ]
    points = tuple(each for rules in families.values() for each in rules.values())
    return curves, points, [_moving_limit(each, limits) for each in (today, rule)]


def filled(curves: Sequence[Series], x: Array, y: Array) -> list[Series]:
    """The curves with their points, which `x` and `y` hold curve after curve."""
    ends = np.cumsum([len(curve.x) for curve in curves])[:-1]
    parts = zip(curves, np.split(x, ends), np.split(y, ends), strict=True)
    return [replace(curve, x=own_x, y=own_y) for curve, own_x, own_y in parts]


def _limit_families(rule: Rule, today: Rule, limits: Sequence[float], words: Words) -> dict[str, dict[float, Rule]]:
    """Two named families of rules, by their moving limit: minimum lengths, and rules like `rule` with its top moved."""
    bagged = f", bag of {rule.bag}" * bool(rule.bag)
    minimums = {limit: Rule(Rule.between(limit).ranges, rule.bag) for limit in limits}
    if rule.protected_slots and not rule.max_length:
        start, name = rule.protected_slots[-1][0], "Protected from {} up to the limit"
        moved = {limit: Rule((*rule.ranges[:-1], (limit, np.inf)), rule.bag) for limit in limits if limit > start}
    else:
        ranges = (
            rule.ranges if rule.min_length or rule.max_length else Rule.between(today.min_length or limits[0]).ranges
        )
        start = ranges[-1][0]
        name = "Slots from {} up to the limit" if start else "Maximum lengths"
        moved = {limit: Rule((*ranges[:-1], (start, limit)), rule.bag) for limit in limits if limit > start}
    return {f"Minimum lengths{bagged}": minimums, name.format(words.setting(start, "cm")) + bagged: moved}


def _moving_limit(rule: Rule, limits: Sequence[float]) -> float:
    """Where a rule stands on an axis of limits: at its highest limit, or at an end if it has none."""
    return (rule.max_length or rule.ranges[-1][0] or limits[0]) if rule.ranges else limits[-1]
