"""Pieces that several views share."""

from dataclasses import dataclass

from pike_app.charts.description import Reference, Series, Values
from pike_app.charts.palette import WARNING, rule_colour
from pike_app.project.project import Project
from pike_app.text.words import Words, change, percent
from pike_core.analysis.equilibria import Outcome
from pike_core.engine.results import COLLAPSED, CYCLING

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


def limit_line(words: Words, result: str) -> list[Reference]:
    """The line that a result must stay above, if it has one, as `Words.charted` has it."""
    limit = words.limit(result)
    if not limit:
        return []
    label = f"{percent(limit)} danger line" if result == "spr" else "shrinks below 1"
    return [Reference("y", words.charted(result, limit), label, WARNING)]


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
