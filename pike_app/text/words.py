"""Numbers, rules and scenarios in words, in the visitor's units."""

import math
import re
from dataclasses import dataclass

from pike_app.project.project import Project
from pike_app.text.rounding import true_to_limits
from pike_core.analysis.equilibria import Outcome
from pike_core.engine.results import COLLAPSED, CYCLING, QUANTITIES, SPR_LIMIT
from pike_core.lake.stock import LakeStock
from pike_core.rules import Rule
from pike_core.units import Number, Units

NOTHING = "–"
CURVE_NAMES = {"pike": "Pike (the paper's)", "beverton-holt": "Beverton-Holt", "ricker": "Ricker"}

_PLAIN_LABELS = {
    "spr": "Spawning left",
    "harvest": "Fish kept",
    "yield_kg": "Weight kept",
    "catch": "Fish caught",
    "trophy_catch": "Trophies caught",
    "rebuilding_rate": "Speed of recovery",
    "abundance": "Fish in the water",
    "spr_per_recruit": "Spawning left per young fish",
    "recruits": "Young fish",
}
_SAID_BY_NAME = {"recruitment", "maternal_effect", "voluntary_release", "illegal_harvest", "illegal_follows_catch_rate"}


def figure(value: float | None, digits: int = 3) -> str:
    """A model estimate: `digits` significant digits from 1 up, and one fewer below 1."""
    if value is None or not math.isfinite(value):
        return NOTHING
    if abs(value) < 5e-6:
        return "0"
    rounded = float(f"{value:.{digits - (abs(value) < 1)}g}")
    places = digits - (abs(rounded) < 1) - 1 - math.floor(math.log10(abs(rounded)))
    return f"{rounded:,.{min(max(places, 0), 5)}f}".replace("-", "−")


def percent(share: float) -> str:
    """A share as a whole per cent. A small chance never reads as none."""
    if 0.0005 < share <= 0.005:
        return "<1%"
    return f"{share:.0%}".replace("-", "−") if math.isfinite(share) else NOTHING


def change(value: float, baseline: float) -> str:
    """The change from a baseline: "+12%", or "×16" where it is large."""
    if not (math.isfinite(value) and math.isfinite(baseline)):
        return NOTHING
    if baseline < 5e-6:
        return "0%" if value < 5e-6 else "up from 0"
    times = value / baseline
    if times >= 3:
        return f"×{figure(times, 2)}"
    return "0%" if abs(times - 1) < 0.005 else f"{times - 1:+.0%}".replace("-", "−")


def compared(value: float, baseline: float, things: str) -> str:
    """A change inside a sentence: "12% more fish", "16 times as many fish"."""
    text = change(value, baseline)
    if value < 5e-6:
        return f"no {things}"
    if text == "0%":
        return f"as many {things}"
    if text[0] == "×":
        return f"{text[1:]} times as many {things}"
    return f"{text[1:]} {'more' if text[0] == '+' else 'fewer'} {things}" if text[0] in "+−" else f"some {things} again"


def sentence_case(text: str) -> str:
    """The text with a capital first letter, and the rest as it was."""
    return text[:1].upper() + text[1:]


def file_name(text: str, extension: str) -> str:
    """A safe file name that recalls `text`."""
    stem = "-".join(re.findall(r"[^\W_]+", text.lower()))[:60]
    return f"pikelab-{stem or 'export'}.{extension}"


@dataclass(frozen=True)
class Words:
    """Names things in the visitor's units, and in plain words when presenting."""

    units: Units
    plain: bool = False
    spr_floor: float = SPR_LIMIT

    @classmethod
    def of(cls, project: Project) -> "Words":
        """The words that a project's settings ask for."""
        return cls(Units(project.settings.units == "us"), project.settings.presenting, project.settings.min_spr)

    def label(self, result: str) -> str:
        """A result's name."""
        return _PLAIN_LABELS.get(result, QUANTITIES[result].label) if self.plain else QUANTITIES[result].label

    def unit(self, result: str) -> str:
        """A result's unit."""
        return self.units.label(QUANTITIES[result].unit)

    def axis(self, label: str, unit: str) -> str:
        """A label with its unit, given the metric one."""
        return f"{label} ({self.units.label(unit)})" if unit else label

    def heading(self, result: str) -> str:
        """A result's name with its unit."""
        scale = {"spr": "share of unfished", "rebuilding_rate": "per year"}.get(result, QUANTITIES[result].unit)
        return self.axis(self.label(result), scale)

    def shown(self, result: str, value: Number) -> Number:
        """A result in the visitor's unit."""
        return self.units.show(value, QUANTITIES[result].unit)

    def result(self, outcome: Outcome, result: str) -> str:
        """One result as text. A collapsed or cycling stock never passes for an ordinary number."""
        text = figure(self.shown(result, outcome[result]))
        limits = {"spr": (SPR_LIMIT, self.spr_floor or SPR_LIMIT), "rebuilding_rate": (1.0,)}
        text = true_to_limits(text, outcome[result], limits.get(result, ()))
        if result in ("rebuilding_rate", "effort"):
            return text
        return {COLLAPSED: "collapsed", CYCLING: f"{text} (cycling)"}.get(outcome.status, text)

    def amount(self, value: float, unit: str) -> str:
        """An estimate with its unit, given the metric one."""
        return f"{figure(self.units.show(value, unit))} {self.units.label(unit)}".strip()

    def setting(self, value: float, unit: str) -> str:
        """A chosen length or effort with its unit, to a tenth at most."""
        return f"{self.tenths(value, unit):g} {self.units.label(unit)}"

    def tenths(self, value: float, unit: str) -> float:
        """A value in the visitor's unit, to a tenth."""
        return round(self.units.show(value, unit), 1)

    def rule(self, rule: Rule) -> str:
        """A rule's everyday name, such as "45–70 cm slot"."""
        if not rule.ranges:
            return "catch-and-release"
        parts = [f"{self._span(*slot)} protected slot" for slot in rule.protected_slots]
        if rule.min_length and rule.max_length:
            parts.insert(0, f"{self._span(rule.min_length, rule.max_length)} slot")
        elif limit := rule.min_length or rule.max_length:
            parts.insert(0, f"{self.setting(limit, 'cm')} {'minimum' if rule.min_length else 'maximum'}")
        return (" and ".join(parts) or "no length limit") + f" with a bag of {rule.bag}" * bool(rule.bag)

    def the_rule(self, rule: Rule) -> str:
        """A rule's name inside a sentence, with an article where it takes one."""
        name = self.rule(rule)
        return f"the {name}" if rule.min_length or rule.max_length or rule.protected_slots else name

    def fishing_mortality(self, project: Project) -> str:
        """What the effort stands for on a general stock. Blank on the lake, and in plain words."""
        if isinstance(project.stock, LakeStock) or self.plain:
            return ""
        rate = project.stock.catchability * project.effort
        return f"F = {figure(rate)}; yearly exploitation {percent(-math.expm1(-rate))}"

    def effort(self, project: Project) -> str:
        """The effort, with the fishing mortality that it stands for."""
        text, mortality = self.setting(project.effort, "h/ha/yr"), self.fishing_mortality(project)
        return f"{text} ({mortality})" if mortality else text

    def scenario(self, project: Project) -> str:
        """The stock, the effort and the assumptions, so that a chart can stand alone."""
        stock = project.stock
        illegal = "follows the catch rate" if stock.model().compliance_varies else percent(stock.illegal_harvest)
        edited = (
            stock.differences(project.water.baseline).keys() - _SAID_BY_NAME - {"hooking_mortality", "trophy_length"}
        )
        edits = ", ".join(f"{name} = {getattr(stock, name):g}" for name in sorted(edited)[:5])
        more = f" and {len(edited) - 5} more" * (len(edited) > 5)
        return (
            f"{project.water.name}; effort {self.effort(project)}; today's rule: {self.rule(project.today)}. "
            f"{stock.recruitment.title()} recruitment, maternal effect {'on' if stock.maternal_effect else 'off'}, "
            f"hooking mortality {stock.hooking_mortality:.1%}, voluntary release {percent(stock.voluntary_release)}, "
            f"illegal harvest {illegal}, trophies from {self.setting(stock.trophy_length, 'cm')}."
            f"{f' Edited: {edits}{more}.' * bool(edits)}"
        )

    def _span(self, lower: float, upper: float) -> str:
        return f"{self.tenths(lower, 'cm'):g}–{self.setting(upper, 'cm')}"
