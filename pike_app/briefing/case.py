"""The case for the proposal: what a board needs in order to decide."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pike_app.briefing.parts import Part
from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import SERIES
from pike_app.text import ranges
from pike_app.text.tables import Table
from pike_app.text.words import Words, percent, sentence_case
from pike_app.views.advice import AdviceView
from pike_app.views.board import board_chart
from pike_app.views.checking import CheckPlan
from pike_app.views.common import status_warning
from pike_app.views.compare import Compare, Entry
from pike_app.views.years_after import YearsAfter
from pike_core.advice.notes import has_rough_totals, sway_sentence
from pike_core.own.kinds import KINDS, UNKNOWN
from pike_core.rules import Rule

_AMOUNTS = ("harvest", "yield_kg", "catch", "trophy_catch")
_MORE = {"trophy_catch": "More trophies", "harvest": "More fish kept", "yield_kg": "More weight kept"}
_CLEAR_SPAWNING_GAIN = 0.02
_NO_MAXIMUM = 110.0
"""A maximum of this many cm spares next to no pike."""


class Case:
    """The rule that is recommended is the project's proposal. That may be today's rule."""

    def __init__(self, compare: Compare, advice: AdviceView) -> None:
        self.compare = compare
        self.advice = advice
        self.years = YearsAfter(compare)
        self.project = compare.project
        self.words = compare.words
        self.proposal = compare.proposal
        self.plan = CheckPlan(compare, self.proposal)
        self.is_change = self.proposal is not compare.today

    @property
    def recommendation(self) -> str:
        """The briefing's title."""
        if not self.proposal.prospect.safe:
            # Nobody should put their name to "we recommend" without having seen the verdict.
            proposal = self.words.the_rule(self.proposal.rule)
            return f"The proposal: {proposal}" if self.is_change else f"The proposal: keep today's rule, {proposal}"
        if self.is_change:
            return f"We recommend {self.words.the_rule(self.proposal.rule)}"
        return f"We recommend keeping today's rule: {self.words.the_rule(self.proposal.rule)}"

    @property
    def water(self) -> str:
        """The water's name, with its kind and its area where they are known."""
        water = self.project.water
        facts = [water.name]
        if water.description and water.description.kind != UNKNOWN:
            facts.append(KINDS[water.description.kind].label.lower())
        if water.area:
            facts.append(self.words.whole_area())
        return " · ".join(facts)

    def today(self) -> Part:
        """How the stock is doing, and what anglers take from it."""
        today = self.compare.today
        amounts = [f"{self._label(result)}: {self._with_unit(today, result)}" for result in _AMOUNTS]
        paragraphs = [f"Today: {self.words.rule(today.rule)}.", self.advice.state_sentence(), *amounts]
        fit = self.advice.fit_chart()
        charts = [replace(fit, title="The measured pike, by length") if fit else self._todays_catch()]
        note = ranges.RANGE_NOTE if self.compare.has_ranges else ""
        return Part("The water today", f"Today's rule {self._spawning_verdict(today)}", paragraphs, None, charts, note)

    def rule(self) -> Part:
        """The proposal on the measuring board, beside today's rule."""
        chart = board_chart(self.project, self.proposal.rule)
        todays = board_chart(self.project, self.project.today).board
        assert chart.board is not None
        assert todays is not None
        # The table gives the numbers, with their ranges. Those of one stock would only compete with them.
        zones = [replace(zone, catch="") for zone in chart.board.zones]
        board = replace(chart.board, zones=zones, today_zones=todays.zones if self.is_change else (), measured=None)
        chart = replace(chart, key="proposal", board=board, series=[board.kept, board.released, board.today])
        where = " in one typical stock" if self.compare.has_ranges else ""
        note = f"The bars are the pike that anglers would catch at each length{where}, in the long run."
        return Part("The rule", in_practice(self.proposal.rule, self.words), charts=[chart], note=note)

    def verdict(self) -> str:
        """Whether the proposal leaves enough spawning. It is said outright only if the whole range agrees."""
        prospect = self.proposal.prospect
        verdict = self._spawning_verdict(self.proposal)
        if prospect.safe:
            return f"The rule {verdict}."
        judgement = f"is not safe: it {verdict}"
        if prospect.nearly_safe:
            judgement = "falls just short of counting as safe"
        sentence = f"The rule {judgement}."
        if prospect.spr.middle - self.compare.today.prospect.spr.middle > _CLEAR_SPAWNING_GAIN:
            sentence = f"It is better for the stock than today's rule, but {judgement}."
        safe = [card.rule for card in self.advice.cards if card.prospect.safe]
        if safe:
            nearest = min(safe, key=lambda rule: _distance(rule, self.proposal.rule))
            sentence += f" {sentence_case(self.words.the_rule(nearest))} would count as safe."
        return sentence

    def in_pike_a_year(self) -> str:
        """The fish kept and the trophies, as a sentence. It is blank with no area, no change or no fish kept."""
        if not (self.words.area and self.is_change and self.proposal.outcome["harvest"]):
            return ""
        entries = self.compare.beside_today(self.proposal)
        kept_today, kept = (self.compare.amount(entry, "harvest").middle for entry in entries)
        trophies_today, trophies = (self.compare.amount(entry, "trophy_catch").middle for entry in entries)
        return (
            f"That is about {kept} pike kept a year against {kept_today} today, and {trophies} trophies against "
            f"{trophies_today}."
        )

    def gains_and_costs(self) -> Part:
        """The long run under the proposal and under today's rule."""
        compare = self.compare
        entries = compare.beside_today(self.proposal)
        rows = [
            [self._label(result, with_unit=True), *(str(compare.amount(entry, result)) for entry in entries)]
            for result in _AMOUNTS
        ]
        spawning = f"Spawning (danger line: {percent(compare.floor)} of unfished)"
        verdicts = [f"{compare.amount(entry, 'spr')}\n{self._safety(entry)}" for entry in entries]
        rows.append([spawning, *verdicts])
        note = ""
        if stocks := self.advice.outlook.stocks:
            note = (
                f"Nobody knows this water's pike exactly, so each rule was tried on {len(stocks)} simulated stocks "
                "that fit what is known: the plausible stocks. Each figure is that of a typical one, and the "
                "brackets hold 9 in 10 of them."
            )
        if not self.is_change:
            table = Table(["In the long run", "Today's rule"], rows, note)
            return Part("What it gives", "The catches and the spawning stay as they are today", table=table)
        prospect = self.proposal.prospect
        for row, result in zip(rows, _AMOUNTS, strict=False):
            if self.words.area:
                row.append(str(ranges.gain(self.words, prospect, result, compare.today.prospect)))
            else:
                row.append(str(ranges.change(self.words, prospect, result)))
        rows[-1].append("")
        if self.words.area:
            note = f"{note} Amounts are rounded; per cents come from the exact ones."
        table = Table(["In the long run", "Today", "Proposed", "Change"], rows, note.strip())
        return Part("What it gives and costs", f"In the long run, {ranges.effect(self.words, prospect)}", table=table)

    def first_years(self) -> Part:
        """What is lost at first, and when that ends."""
        if not self.is_change:
            return Part("The first years", "With no change of rule, nothing is lost in the first years")
        number = f"The number of fish kept {self.years.course(self.proposal, 'harvest')}"
        weight = f"The weight kept {self.years.course(self.proposal, 'yield_kg')}."
        entries = [self.compare.today, self.proposal]
        charts = [_with_short_legend(self.years.path_chart(result, entries)) for result in ("harvest", "trophy_catch")]
        note = "These years have average year classes."
        if self.compare.has_ranges:
            note = "That is in the typical stock, with average year classes."
        return Part(
            "The first years", number, [weight, self.years.time_to_settle(self.proposal)], charts=charts, note=note
        )

    def certainty(self) -> Part:
        """How sure the figures are, and why."""
        if not self.compare.has_ranges:
            return self._certainty_of_one_stock()
        prospect = self.proposal.prospect
        safe = ranges.safe_share(prospect)
        only = "" if prospect.safe or prospect.nearly_safe else "only "
        finding = f"Spawning stays above the danger line in {only}{safe} of the plausible stocks"
        paragraphs = [self.advice.basis(), sway_sentence(self.advice.advice)]
        if self.is_change:
            finding += f", against {ranges.safe_share(self.compare.today.prospect)} under today's rule"
            trophies, fish, weight = (ranges.share_of_stocks(prospect.beats[result]) for result in _MORE)
            beats = (
                f"The proposal gives more trophies than today in {trophies} of the stocks, more fish to keep in "
                f"{fish}, and more weight in {weight}."
            )
            paragraphs.insert(0, beats)
        paragraphs.insert(0, self._needed_share_sentence())
        charts = [self._shares_chart()] if self.is_change else []
        return Part("How sure is this?", finding, paragraphs, charts=charts, note=" ".join(self.cautions()))

    def certainty_in_brief(self) -> Part:
        """The same for the first page. The comparison has the cautions in full."""
        certainty = self.certainty()
        if not self.compare.has_ranges:
            return certainty
        paragraphs = [self._needed_share_sentence(), self.advice.basis(), sway_sentence(self.advice.advice)]
        note = " ".join(status_warning("the proposal in the typical stock", self.proposal.outcome))
        if has_rough_totals(self.advice.outlook):
            note += " The numbers of pike are rough; the per cent changes are surer."
        return replace(certainty, paragraphs=paragraphs, note=note.strip())

    def check(self) -> Part:
        """How anyone will know that the rule worked."""
        plan = self.plan
        return Part("How will we know?", plan.headline(), [plan.detail(), *plan.guidance()], plan.table())

    def check_in_brief(self) -> Part:
        """The same without its table and its guidance."""
        paragraphs = [self.plan.detail()]
        if self.plan.best and not self.plan.best.shows_change:
            paragraphs.append("Keep a record of lengths every year all the same.")
        return replace(self.check(), paragraphs=paragraphs, table=None)

    def cautions(self) -> list[str]:
        """What a reader must be told about the fit and about the proposal's stock."""
        subject = "the proposal in the typical stock" if self.compare.has_ranges else "the proposal"
        return [*self.advice.notes(), *status_warning(subject, self.proposal.outcome)]

    def _todays_catch(self) -> Chart:
        chart = board_chart(self.project, self.project.today)
        assert chart.board is not None
        steps = np.repeat(chart.board.edges, 2)[1:-1]
        caught = Series("Caught, kept or not", steps, np.repeat(chart.board.today.y, 2), SERIES[0], "area")
        return replace(chart, key="today", title="Today's catch in the model", series=[caught], board=None)

    def _spawning_verdict(self, entry: Entry) -> str:
        spr = entry.prospect.spr
        floor = self.compare.floor
        if entry.prospect.safe:
            return "leaves enough spawning" if spr.low >= floor else "probably leaves enough spawning"
        return "leaves too little spawning" if spr.high < floor else "may leave too little spawning"

    def _label(self, result: str, with_unit: bool = False) -> str:
        label = self.words.label(result)
        if result == "trophy_catch":
            label += f", from {self.words.setting(self.project.stock.trophy_length, 'cm')}"
        return f"{label} ({self.words.unit(result)})" if with_unit else label

    def _with_unit(self, entry: Entry, result: str) -> str:
        return f"{self.compare.amount(entry, result)} {self.words.unit(result)}"

    def _safety(self, entry: Entry) -> str:
        if not self.compare.has_ranges:
            return "safe" if entry.prospect.safe else "not safe"
        return f"safe in {'' if entry.prospect.safe else 'only '}{ranges.safe_share(entry.prospect)} of stocks"

    def _needed_share_sentence(self) -> str:
        prospect = self.proposal.prospect
        verb = "needs" if prospect.safe else "would need"
        return f"To count as safe, the rule {verb} {percent(prospect.needed_share)}."

    def _certainty_of_one_stock(self) -> Part:
        spawning = self.compare.amount(self.proposal, "spr")
        line = f"the {percent(self.compare.floor)} danger line"
        finding = f"Spawning settles at {spawning} of unfished, above {line}, if the model holds"
        if not self.proposal.prospect.safe:
            finding = f"Spawning settles at {spawning} of unfished, under {line}"
        chances = self.years.risk(self.proposal)
        settings = self.project.settings
        futures = (
            f"With good and bad year classes, spawning in year {settings.years} is under the line in "
            f"{percent(chances.spr_too_low)} of {settings.runs} simulated futures."
        )
        if self.is_change:
            futures += (
                f" The proposal then gives more trophies than today's rule in {percent(chances.beats_trophy_catch)} "
                f"of them, and more fish to keep in {percent(chances.beats_harvest)}."
            )
        doubt = f"{self.advice.basis()} A real water will differ: trust the order of the rules more than the amounts."
        entries = self.compare.beside_today(self.proposal)
        chart = _with_short_legend(self.years.risk_chart("spr", entries))
        return Part("How sure is this?", finding, [doubt, futures], charts=[chart], note=" ".join(self.cautions()))

    def _shares_chart(self) -> Chart:
        prospect = self.proposal.prospect
        shares = [prospect.safe_share, *(prospect.beats[result] for result in _MORE)]
        labels = [ranges.safe_share(prospect), *map(ranges.share_of_stocks, shares[1:])]
        places = np.arange(len(shares), dtype=float)
        bars = Series("The proposal", 100 * np.array(shares), places, self.proposal.colour, "bars", labels=labels)
        return Chart(
            "how-sure",
            "What the proposal gives, and in how many of the stocks",
            "Share of the plausible stocks (%)",
            "",
            [replace(bars, in_legend=False)],
            self.compare.caption,
            categories=["Enough spawning", *(f"{more} than today" for more in _MORE.values())],
        )


def _distance(rule: Rule, other: Rule) -> float:
    """How far apart two rules' outermost limits lie, cm."""
    lower = abs((rule.min_length or 0) - (other.min_length or 0))
    upper = abs((rule.max_length or _NO_MAXIMUM) - (other.max_length or _NO_MAXIMUM))
    return lower + upper if rule.ranges else math.inf


def _with_short_legend(chart: Chart) -> Chart:
    """The chart of today's rule and the proposal, which the case has named already."""
    series = [replace(each, name=name) for each, name in zip(chart.series, ("Today", "Proposed"), strict=False)]
    return replace(chart, series=series)


def in_practice(rule: Rule, words: Words) -> str:
    """A rule as an angler needs it: "Pike from 50 to 75 cm may be kept, at most 2 a day; all others go back"."""
    if not rule.ranges:
        return "Every pike goes back"
    sentence = f"pike {_listed([_lengths(lower, upper, words) for lower, upper in rule.ranges])} may be kept"
    if rule.bag:
        sentence += f", at most {rule.bag} a day"
    return sentence_case(f"{sentence}; all others go back" if rule.limits else sentence)


def _lengths(lower: float, upper: float, words: Words) -> str:
    if upper == math.inf:
        return f"of {words.setting(lower, 'cm')} or more" if lower else "of any length"
    if not lower:
        return f"up to {words.setting(upper, 'cm')}"
    return f"from {words.length(lower):g} to {words.setting(upper, 'cm')}"


def _listed(items: Sequence[str]) -> str:
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} or {items[-1]}"
