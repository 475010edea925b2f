"""The other options in a briefing: every rule's amounts and its change from today, in one small table."""

from collections.abc import Sequence

from pike_app.briefing.parts import Part
from pike_app.text import ranges
from pike_app.text.tables import Table
from pike_app.text.words import percent
from pike_app.views.advice import AdviceView
from pike_app.views.compare import Compare, Entry
from pike_app.views.outlook import SHOWN_AMOUNTS
from pike_app.views.rivals import compares_options
from pike_core.advice.options import SAFE_SHARE, SAFE_SHARE_TODAY

_TOPIC = "The other options"
_MOST_ON_A_SLIDE = 5


class Options:
    """The rules of a comparison. One that Best rule offers is named as that option too."""

    def __init__(self, compare: Compare, advice: AdviceView) -> None:
        self.compare = compare
        self.advice = advice
        self.words = compare.words

    def on_one_slide(self) -> Part:
        """Today's rule, the proposal and as many of the candidates as a room can read, the safe ones first."""
        compare = self.compare
        if len(compare.entries) == 1:
            return Part(_TOPIC, "No other rule was set beside today's", [self.search_sentence()])
        always = compare.beside_today(compare.proposal)
        chosen = [*always, *self._others()[: _MOST_ON_A_SLIDE - len(always)]]
        shown = [entry for entry in compare.entries if entry in chosen]
        note = f"The appendix has all {len(compare.entries)} rules." if len(shown) < len(compare.entries) else ""
        finding = compare.safety_sentence(briefly=True).removesuffix(".")
        return Part(_TOPIC, finding, table=self._table(shown), note=note)

    def overflow(self) -> list[Part]:
        """Every rule, if they are too many for one slide."""
        entries = self.compare.entries
        if len(entries) <= _MOST_ON_A_SLIDE:
            return []
        return [Part(_TOPIC, f"These are all {len(entries)} rules that were compared", table=self._table(entries))]

    def others(self, most: int) -> Part:
        """At most so many of the candidates that are not recommended, the safe ones first."""
        compare = self.compare
        others = self._others()
        if not others:
            finding = "Only today's rule was set beside it"
            if compare.proposal is compare.today:
                finding = "None was set beside today's rule"
            return Part(_TOPIC, finding, [self.search_sentence()])
        finding = "This was compared too" if len(others) == 1 else "These were compared too"
        if len(others) > most:
            finding = f"These are {most} of the {len(others)} other rules that were compared; the full briefing has all"
        return Part(_TOPIC, finding, table=self._table(others[:most]))

    def search_sentence(self) -> str:
        """The options of Best rule."""
        advice = self.advice.advice
        tried = f"Of {len(advice.rules)} usual rules"
        if advice.shortest:
            tried += f" with no limit under {self.words.setting(advice.shortest, 'cm')}"
        cards = self.advice.cards
        if advice.choice.effort_must_fall:
            return f"{tried}, none that lets pike be kept is safe. The safest is {self.words.the_rule(cards[0].rule)}."
        if len(cards) == 1:
            return f"{tried}, {self.words.the_rule(cards[0].rule)} does best for every aim."
        options = "; ".join(f"{card.name.lower()}, {self.words.the_rule(card.rule)}" for card in cards)
        return f"{tried}, these do best: {options}."

    def _others(self) -> list[Entry]:
        others = [entry for entry in self.compare.entries[1:] if entry is not self.compare.proposal]
        return sorted(others, key=lambda entry: not entry.prospect.safe)

    def _table(self, entries: Sequence[Entry]) -> Table:
        amounts = [f"{self.words.label(result)}\n{self.words.unit(result)}" for result in SHOWN_AMOUNTS]
        header = ["Rule", "Spawning\nof unfished", "Safe?", *amounts]
        note = "In the long run. In brackets: the change from today."
        if self.compare.has_ranges:
            note += (
                " The ranges hold 9 in 10 of the plausible stocks. A rule is safe if it leaves enough spawning in "
                f"{percent(SAFE_SHARE)} of them; today's rule needs {percent(SAFE_SHARE_TODAY)}, as any change has its "
                "costs."
            )
        if compares_options(self.compare.project):
            note += f" {self.advice.search_limit()}"
        return Table(header, [self._row(entry) for entry in entries], note.strip())

    def _row(self, entry: Entry) -> list[str]:
        prospect = entry.prospect
        verdict = "yes" if prospect.safe else "no"
        if self.compare.has_ranges:
            share = ranges.safe_share(prospect)
            verdict += f"\nin {share} of stocks" if prospect.safe else f"\nsafe in only {share}"
        spawning = self.compare.amount(entry, "spr")
        amounts = [self._amount_cell(entry, result) for result in SHOWN_AMOUNTS]
        return [self._name(entry), f"{spawning.middle}\n{spawning.span}".strip(), verdict, *amounts]

    def _amount_cell(self, entry: Entry, result: str) -> str:
        """Today's amount over its range; any other's with its change, over the range of that change."""
        amount = self.compare.amount(entry, result)
        if entry is self.compare.today:
            return f"{amount.middle}\n{amount.span}".strip()
        change = ranges.change(self.words, entry.prospect, result, with_unit=False)
        return f"{amount.middle} ({change.middle})\n{change.span}".strip()

    def _name(self, entry: Entry) -> str:
        """The entry's name and the parts that it plays, over its rule unless the name says the same."""
        roles = [card.name.lower() for card in self.advice.cards if card.rule == entry.rule and card.name != entry.name]
        if entry is self.compare.proposal and self.compare.proposal_has_own_name:
            roles.append("the proposal")
        first_line = " · ".join([entry.name, *roles])
        return first_line if self.compare.is_named_by_rule(entry) else f"{first_line}\n{self.words.rule(entry.rule)}"
