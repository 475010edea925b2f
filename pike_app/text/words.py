"""Numbers, rules and scenarios in words, in the visitor's units."""

import math
import re
from dataclasses import dataclass

from pike_app.project.project import Project
from pike_app.text.rounding import percent_beside, true_to_limits
from pike_core.analysis.equilibria import Outcome
from pike_core.engine.results import COLLAPSED, CYCLING, QUANTITIES, SPR_LIMIT
from pike_core.general.stock import GeneralStock
from pike_core.rules import Rule
from pike_core.units import Number, Units
from pike_core.waters.names import LONGEST_NAME

NOTHING = "–"
CURVE_NAMES = {"pike": "Pike (the paper's)", "beverton-holt": "Beverton-Holt", "ricker": "Ricker"}

_NEXT_TO_NOTHING = 5e-6
_NO_CHANGE = 0.005
LARGE_GAIN = 2
"""From this many times the baseline, a change is given as a factor and not in per cent."""

_PLAIN_NAMES = {
    "spr": "Spawning",
    "harvest": "Fish kept",
    "yield_kg": "Weight kept",
    "catch": "Fish caught",
    "trophy_catch": "Trophies caught",
    "rebuilding_rate": "Speed of recovery",
    "abundance": "Fish in the water",
    "biomass": "Weight in the water",
    "effort": "Hours really fished",
    "spr_per_recruit": "Spawning per young fish",
    "recruits": "Young fish",
}
_PAPERS_TERMS = {"spr": "SPR", "rebuilding_rate": "λ"}
_SCALES = {"spr": "share of unfished", "rebuilding_rate": "per year"}
"""What an axis says of a result that has no unit."""
_TOTAL_UNITS = {
    "fish/ha": "pike",
    "fish/ha/yr": "pike a year",
    "kg/ha": "{weight}",
    "kg/ha/yr": "{weight} a year",
    "h/ha/yr": "hours a year",
}
"""The units of amounts for a whole water, by their units per hectare."""
_SAID_BY_NAME = {"recruitment", "maternal_effect", "voluntary_release", "illegal_harvest", "illegal_follows_catch_rate"}


def figure(value: float | None, digits: int = 3) -> str:
    """A model estimate: `digits` significant digits from 1 up, and one fewer below 1."""
    if value is None or not math.isfinite(value):
        return NOTHING
    if abs(value) < _NEXT_TO_NOTHING:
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
    if baseline < _NEXT_TO_NOTHING:
        return "0%" if value < _NEXT_TO_NOTHING else "up from 0"
    times = value / baseline
    if times >= LARGE_GAIN:
        return f"×{figure(times, 2)}"
    return "0%" if abs(times - 1) < _NO_CHANGE else f"{times - 1:+.0%}".replace("-", "−")


def direction(value: float, baseline: float) -> int:
    """1 for a gain on a baseline, −1 for a loss, and 0 for what `change` calls no change."""
    if baseline < _NEXT_TO_NOTHING:
        return int(value >= _NEXT_TO_NOTHING)
    if abs(value / baseline - 1) < _NO_CHANGE:
        return 0
    return 1 if value > baseline else -1


def compared(value: float, baseline: float, things: str) -> str:
    """A change inside a sentence: "12% more fish", "16 times as many fish"."""
    if value < _NEXT_TO_NOTHING:
        return f"no {things}"
    if not baseline >= _NEXT_TO_NOTHING:
        return f"some {things} again"
    times = value / baseline
    if times >= LARGE_GAIN:
        return f"{figure(times, 2)} times as many {things}"
    if abs(times - 1) < _NO_CHANGE:
        return f"as many {things}"
    if times < _NO_CHANGE:
        return f"almost no {things}"
    return f"{abs(times - 1):.0%} {'more' if times > 1 else 'fewer'} {things}"


def sentence_case(text: str) -> str:
    """The text with a capital first letter, and the rest as it was."""
    return text[:1].upper() + text[1:]


def file_name(text: str, extension: str) -> str:
    """A safe file name that recalls `text`."""
    stem = "-".join(re.findall(r"[^\W_]+", text.lower()))[:60]
    return f"pikelab-{stem or 'export'}.{extension}"


def _with_status(number: str, outcome: Outcome) -> str:
    """A collapsed or cycling stock never passes for an ordinary number."""
    return {COLLAPSED: "collapsed", CYCLING: f"{number} (cycling)"}.get(outcome.status, number)


@dataclass(frozen=True)
class Words:
    """Names things in plain words and in the visitor's units."""

    units: Units
    plain: bool = False
    """Whether to leave the papers' terms out, as in front of a room."""
    area: float | None = None
    """The water's area, ha. Where it is known, results are totals for the whole water."""
    spr_floor: float = SPR_LIMIT
    """The danger line: the least spawning to leave, as a share of the unfished level."""

    @classmethod
    def of(cls, project: Project) -> "Words":
        """The words that a project's settings ask for."""
        settings = project.settings
        return cls(Units(settings.units == "us"), settings.presenting, project.water.area, settings.min_spr)

    def label(self, result: str) -> str:
        """A result's name: plain words first, and the papers' term second."""
        return self._named(result, "")

    def unit(self, result: str) -> str:
        """A result's unit."""
        return self.total_unit(QUANTITIES[result].unit)

    def column(self, result: str) -> str:
        """A result's name with its unit, to stand over a number."""
        return self._named(result, self.unit(result))

    def heading(self, result: str) -> str:
        """A result's name with its unit or its scale, for an axis."""
        return self._named(result, _SCALES.get(result, self.unit(result)))

    def axis(self, label: str, unit: str) -> str:
        """A label with its unit, given the metric one. It is never a total for the water."""
        return f"{label} ({self.units.label(unit)})" if unit else label

    def total(self, value: Number, unit: str) -> Number:
        """An amount per hectare for the whole water, if its area is known; anything else just in the visitor's unit."""
        if self.area is None or unit not in _TOTAL_UNITS:
            return self.units.show(value, unit)
        return self.units.show(value * self.area, unit.partition("/")[0])

    def total_unit(self, unit: str) -> str:
        """The unit of what `total` gives."""
        if self.area is None or unit not in _TOTAL_UNITS:
            return self.units.label(unit)
        return _TOTAL_UNITS[unit].format(weight=self.units.label("kg"))

    def shown(self, result: str, value: Number) -> Number:
        """A result in the visitor's unit."""
        return self.total(value, QUANTITIES[result].unit)

    def charted(self, result: str, value: Number) -> Number:
        """A result as a chart has it. Spawning is in per cent, as in the sentences."""
        return 100 * value if result == "spr" else self.shown(result, value)

    def chart_axis(self, result: str) -> str:
        """The label that goes with `charted`."""
        return self._named(result, "% of unfished") if result == "spr" else self.heading(result)

    def number(self, result: str, value: float) -> str:
        """A result's value as text. A total for the whole water deserves only two digits, and none below a tenth."""
        shown = self.shown(result, value)
        if self.area is not None and QUANTITIES[result].unit in _TOTAL_UNITS:
            return "<0.1" if _NEXT_TO_NOTHING <= shown < 0.095 else figure(shown, 2)
        limit = self.limit(result)
        return true_to_limits(figure(shown), value, [limit] if limit else [])

    def limit(self, result: str) -> float:
        """The level that a result must not fall below. It is 0 for a result that has none."""
        return {"spr": self.spr_floor, "rebuilding_rate": 1.0}.get(result, 0.0)

    def result(self, outcome: Outcome, result: str) -> str:
        """One result as text. Spawning is in per cent, as in the sentences."""
        if result == "spr":
            return _with_status(percent_beside(outcome[result], self.spr_floor), outcome)
        return self.decimal_result(outcome, result)

    def decimal_result(self, outcome: Outcome, result: str) -> str:
        """The same with spawning as a share of 1, as the command line has it."""
        text = self.number(result, outcome[result])
        return text if result in ("rebuilding_rate", "effort") else _with_status(text, outcome)

    def amount(self, value: float, unit: str) -> str:
        """An estimate with its unit, given the metric one."""
        return f"{figure(self.units.show(value, unit))} {self.units.label(unit)}".strip()

    def setting(self, value: float, unit: str) -> str:
        """A chosen length, effort or area with its unit."""
        number = self.length(value) if unit == "cm" else self.tenths(value, unit)
        return f"{number:g} {self.units.label(unit)}"

    def whole_area(self) -> str:
        """The water's area with its unit. It is blank if the area is not known."""
        if self.area is None:
            return ""
        area = self.units.show(self.area, "ha")
        return f"{round(area, 0 if area >= 20 else 2):,.9g} {self.units.label('ha')}"

    def length(self, centimetres: float) -> float:
        """A limit in the visitor's unit: to a tenth of a cm, or to half an inch unless it was typed in inches."""
        if not self.units.us:
            return round(centimetres, 1)
        inches = self.units.show(centimetres, "cm")
        if math.isclose(inches, round(inches, 2), abs_tol=1e-6):
            return round(inches, 2)
        return round(2 * inches) / 2 or round(inches, 2)

    def read_length(self, shown: float, before: float | None = None) -> float:
        """A limit in cm, from the visitor's unit. One that still shows as `before` keeps that exact value."""
        if before is not None and shown == self.length(before):
            return before
        return round(self.units.read(shown, "cm"), 6)

    def read_effort(self, shown: float) -> float:
        """An effort in h/ha/yr, from the visitor's unit."""
        return round(self.units.read(shown, "h/ha/yr"), 3)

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
        name = " and ".join(parts) or "no length limit"
        return f"{name} with a bag of {rule.bag}" if rule.bag else name

    def pin_name(self, rule: Rule) -> str:
        """The name under which a rule is pinned, unless the visitor gives another."""
        return sentence_case(self.rule(rule))[:LONGEST_NAME]

    def the_rule(self, rule: Rule) -> str:
        """A rule's name inside a sentence, with an article where it takes one."""
        name = self.rule(rule)
        return f"the {name}" if rule.min_length or rule.max_length or rule.protected_slots else name

    def fishing_mortality(self, project: Project) -> str:
        """What the effort stands for on a general stock. Blank on the other stocks, and in front of a room."""
        if not isinstance(project.stock, GeneralStock) or self.plain:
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
        if len(edited) > 5:
            edits += f" and {len(edited) - 5} more"
        text = (
            f"{project.water.name}; effort {self.effort(project)}; today's rule: {self.rule(project.today)}. "
            f"{stock.recruitment.title()} recruitment, maternal effect {'on' if stock.maternal_effect else 'off'}, "
            f"hooking mortality {stock.hooking_mortality:.1%}, voluntary release {percent(stock.voluntary_release)}, "
            f"illegal harvest {illegal}, trophies from {self.setting(stock.trophy_length, 'cm')}."
        )
        return f"{text} Edited: {edits}." if edits else text

    def _named(self, result: str, unit: str) -> str:
        name = _PLAIN_NAMES.get(result, QUANTITIES[result].label)
        term = "" if self.plain else _PAPERS_TERMS.get(result, "")
        aside = ", ".join(part for part in (term, unit) if part)
        return f"{name} ({aside})" if aside else name

    def _span(self, lower: float, upper: float) -> str:
        return f"{self.length(lower):g}–{self.setting(upper, 'cm')}"
