"""The three options: what each gives and costs against today's rule, and the trade-off between them."""

from dataclasses import dataclass

import numpy as np

from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import INK, SERIES, UNFISHED, rule_colour
from pike_app.project.project import Project
from pike_app.text import ranges
from pike_app.text.ranges import Ranged
from pike_app.text.tables import Table
from pike_app.text.words import sentence_case
from pike_app.views.common import rule_markers
from pike_app.views.outlook import SHOWN_AMOUNTS, OutlookView
from pike_core.advice.advice import Advice
from pike_core.advice.notes import OPTION_NAMES, option_notes, sway_sentence
from pike_core.advice.options import BALANCED, BIG_FISH, OPTIONS, TABLE
from pike_core.advice.prospects import Prospect
from pike_core.analysis.equilibria import Progress
from pike_core.rules import Rule

_PURPOSES = {TABLE: "the table", BALANCED: "a balance", BIG_FISH: "big fish"}
_MEANINGS = {
    TABLE: "The most weight that is safe to take",
    BALANCED: "More trophies, at some cost in weight",
    BIG_FISH: "The most trophies, at a greater cost in weight",
}
_COLOURS = {TABLE: SERIES[1], BALANCED: SERIES[2], BIG_FISH: SERIES[0]}
_MARKERS = {TABLE: "diamond", BALANCED: "star", BIG_FISH: "triangle-up"}


@dataclass(frozen=True)
class Line:
    """One result on a card."""

    label: str
    headline: Ranged
    """The change from today; on the card of today's rule, the amount."""
    detail: str


@dataclass(frozen=True)
class Card:
    """A rule, under the names of all the options that it is."""

    options: tuple[str, ...]
    name: str
    prospect: Prospect
    title: str
    colour: str
    lines: list[Line]
    safety: str
    is_todays: bool

    @property
    def rule(self) -> Rule:
        """The card's rule."""
        return self.prospect.rule

    @property
    def aim(self) -> str:
        """The card's first line."""
        return f"{self.name}: keep today's rule" if self.is_todays else self.name

    @property
    def meaning(self) -> str:
        """What the rule is best at, among the safe ones."""
        if not self.prospect.safe:
            return "The safest rule that lets pike be kept"
        if self.options == OPTIONS:
            return "No other safe rule gives much more weight, or many more trophies"
        return _MEANINGS[self.options[0]]


class AdviceView(OutlookView):
    """It solves every usual rule in every plausible stock."""

    def __init__(self, project: Project, progress: Progress | None = None, centred: bool = True) -> None:
        super().__init__(project, centred)
        self.advice = Advice(self.outlook, project.shortest, self.words.units.us, progress)
        by_rule: dict[Rule, list[str]] = {}
        for option, prospect in self.advice.options.items():
            by_rule.setdefault(prospect.rule, []).append(option)
        self.cards = [self._card(tuple(options)) for options in by_rule.values()]

    @property
    def new_cards(self) -> list[Card]:
        """The options that would change today's rule."""
        return [card for card in self.cards if not card.is_todays]

    def sentence(self) -> str:
        """The verdict on today's rule, and the gain and the cost of the nearest change worth making."""
        if not self.project.effort:
            return "With no fishing, every rule does equally well."
        changes = [
            option for option in (BALANCED, BIG_FISH, TABLE) if self.advice.options[option].rule != self.today.rule
        ]
        if not changes and self.today.safe:
            return "Keep today's rule: no safe rule does clearly better, for the table or for big fish."
        if not changes:
            return (
                "No rule that lets pike be kept is safer than today's, which is not safe. The fishing effort must fall."
            )
        prospect = self.advice.options[changes[0]]
        rule = self.words.the_rule(prospect.rule)
        effect = f"in the long run, {ranges.effect(self.words, prospect)}"
        if self.advice.choice.effort_must_fall:
            return f"No rule that lets pike be kept is safe, so effort must fall too. The safest is {rule}: {effect}."
        purpose = "the table and for big fish alike" if len(self.cards) == 1 else _PURPOSES[changes[0]]
        return f"{self._verdict()} For {purpose}, choose {rule}: {effect}."

    def grounds(self) -> str:
        """What the advice rests on, and which unknown sways it most."""
        sentences = [self.basis(), sway_sentence(self.advice)]
        if sway := self.advice.sway:
            for option in (BALANCED, TABLE, BIG_FISH):
                if sway.if_lower[option] != sway.if_higher[option]:
                    lower, higher = (self.words.the_rule(half[option]) for half in (sway.if_lower, sway.if_higher))
                    sentences.append(
                        f"If that were known, the rule for {_PURPOSES[option]} could be {lower} or {higher}."
                    )
                    break
        return " ".join(filter(None, sentences))

    def search_limit(self) -> str:
        """A sentence on the rules that were not tried. It is blank if there is no shortest limit."""
        if not self.advice.shortest:
            return ""
        return f"No limit under {self.words.setting(self.advice.shortest, 'cm')} was tried."

    def warnings(self) -> list[str]:
        """Cautions about the options."""
        return option_notes(self.advice)

    def table(self) -> Table:
        """Today's rule and the options, a row each."""
        cards = self.new_cards
        todays = [f"Today; {card.name.lower()}" for card in self.cards if card.rule == self.today.rule] or ["Today"]
        rules = [self.today.rule, *(card.rule for card in cards)]
        names = [*todays, *(card.name for card in cards)]
        return self.range_table(
            [f"{name}\n{self.words.rule(rule)}" for name, rule in zip(names, rules, strict=True)], rules
        )

    def trade_off(self) -> Chart:
        """Weight kept against trophies caught, for every rule that was tried."""
        words = self.words
        rules = self.advice.rules
        results = self.outlook.typical_results((*rules, self.project.rule))
        x, y = (words.shown(name, results[name][:, 0]) for name in ("yield_kg", "trophy_catch"))
        series = []
        for name, chosen, colour, marker in (
            ("Safe rules", self.advice.choice.safe, INK, "circle"),
            ("Rules that leave too little spawning", ~self.advice.choice.safe, UNFISHED, "x"),
        ):
            if (rows := np.flatnonzero(chosen)).size:
                labels = [words.rule(rules[row]) for row in rows]
                series.append(Series(name, x[rows], y[rows], colour, "dots", marker=marker, labels=labels))
        today, proposed = rule_markers(self.project, (x[:1], y[:1]), (x[-1:], y[-1:]))
        series.append(today)
        if self.project.rule not in (self.today.rule, *(card.rule for card in self.cards)):
            series.append(proposed)
        for card in self.cards:
            row = [rules.index(card.rule)]
            name = f"{card.name}: {words.rule(card.rule)}"
            series.append(Series(name, x[row], y[row], card.colour, "points", marker=_MARKERS[card.options[0]]))
        middle = (
            "Each point is a rule in the typical stock; safety is judged on all the plausible stocks. "
            if self.has_ranges
            else ""
        )
        axes = words.heading("yield_kg"), words.heading("trophy_catch")
        title = "The trade-off: weight kept against big fish"
        return Chart("options", title, *axes, series, middle + words.scenario(self.project))

    def _verdict(self) -> str:
        if self.today.safe:
            safe = "Today's rule is probably safe" if self.today.spr.low < self.floor else "Today's rule is safe"
            for option in (TABLE, BIG_FISH):
                if self.advice.options[option].rule == self.today.rule:
                    return f"{safe}, and is the best for {_PURPOSES[option]}."
            return f"{safe}." if self.today.rule.ranges else f"{safe}, but lets no pike be kept."
        if self.today.spr.high < self.floor:
            return "Today's rule leaves too little spawning."
        under = ranges.share_of_stocks(1 - self.today.safe_share)
        return f"Today's rule leaves too little spawning in {under} of the plausible stocks."

    def _card(self, options: tuple[str, ...]) -> Card:
        prospect = self.advice.options[options[0]]
        rule = self.words.rule(prospect.rule)
        is_todays = prospect.rule == self.today.rule
        names = [OPTION_NAMES[option].lower() for option in options]
        name = "For every aim" if options == OPTIONS else sentence_case(" and ".join(names))
        lines = [self._line(prospect, result, is_todays) for result in SHOWN_AMOUNTS]
        colour = rule_colour(self.project, prospect.rule, _COLOURS[options[0]])
        return Card(options, name, prospect, sentence_case(rule), colour, lines, self._safety(prospect), is_todays)

    def _line(self, prospect: Prospect, result: str, is_todays: bool) -> Line:
        words = self.words
        new, old = (ranges.amount(words, result, each.amounts[result]) for each in (prospect, self.today))
        if is_todays:
            return Line(words.label(result), new, words.unit(result))
        detail = f"{new.middle} {words.unit(result)}, against {old.middle} today"
        beats = prospect.beats[result]
        # The middle is the typical stock's, and most of the plausible stocks can still go the other way.
        if self.has_ranges and ranges.direction(prospect, result) * (beats - 0.5) < 0:
            detail += f"; but more in {'' if beats > 0.5 else 'only '}{ranges.share_of_stocks(beats)} of the stocks"
        return Line(words.label(result), ranges.change(words, prospect, result), detail)

    def _safety(self, prospect: Prospect) -> str:
        spawning = f"{self.words.label('spr')} {ranges.spawning(prospect.spr, self.floor)}"
        if not self.has_ranges:
            return f"{spawning}: {'safe' if prospect.safe else '⚠ not safe'}."
        share = ranges.safe_share(prospect)
        if not prospect.safe:
            return f"{spawning}: ⚠ safe in only {share} of the plausible stocks."
        return f"{spawning}: safe in {share} of the plausible stocks."
