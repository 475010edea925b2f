"""Compare: how the candidates rank in the long run.

On a water of one's own the numbers are the typical stock's, and the verdicts and ranges the plausible stocks'.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import MARKERS
from pike_app.project.project import Project
from pike_app.text import ranges
from pike_app.text.ranges import Ranged
from pike_app.text.tables import Table
from pike_app.text.words import Words, change, figure, percent, sentence_case
from pike_app.views.common import bag_effect, limit_line, status_warning
from pike_app.views.outlook import OutlookView
from pike_app.views.rivals import compared_rules, compares_options
from pike_app.views.solving import solved
from pike_core.advice.prospects import Prospect, prospects
from pike_core.analysis.equilibria import Outcome, second_equilibrium_spr
from pike_core.engine.results import QUANTITIES
from pike_core.own.steady import AMOUNTS
from pike_core.rules import Rule

RANGED_RESULTS = ("spr", "harvest", "yield_kg", "catch", "trophy_catch")
"""The results that the plausible stocks give."""
TYPICAL_ALONE = "From the typical stock alone, so the doubt about the stock is left out."

GOALS = {"harvest": "fish to keep", "trophy_catch": "trophies"}
"""The results on which a leader is named."""

_LESS_IS_BETTER = ("release_deaths", "illegal_harvest")
_LONGEST_LABEL = 62
"""Letters. A chart names an entry with a longer title by its name alone."""


@dataclass(frozen=True, eq=False)
class Entry:
    """Today's rule, the proposal or a candidate."""

    name: str
    outcome: Outcome
    """In the project's one stock, which on a water of one's own is the typical one."""
    prospect: Prospect
    colour: str
    marker: str

    @property
    def rule(self) -> Rule:
        """The entry's rule."""
        return self.outcome.rule


class Compare:
    """The rules side by side. The first entry is today's rule."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.words = Words.of(project)
        self.floor = project.settings.min_spr
        self.has_ranges = project.water.description is not None
        self.caption = self.words.scenario(project)
        named = compared_rules(project)
        self.equilibria = solved(project.stock, [each.rule for each in named], project.effort)
        self.entries = [
            Entry(each.name, outcome, prospect, each.colour, marker)
            for each, outcome, prospect, marker in zip(
                named, self.equilibria.outcomes(), self._prospects(), ("square", *MARKERS, "star"), strict=False
            )
        ]
        self.today = self.entries[0]
        self.proposal = next(entry for entry in self.entries if entry.rule == project.rule)
        self.proposal_has_own_name = not any(each.is_only_proposed for each in named)

    @property
    def main_results(self) -> tuple[str, ...]:
        """The results by which the rules can be ranked."""
        return RANGED_RESULTS if self.has_ranges else (*RANGED_RESULTS, "rebuilding_rate")

    def is_named_by_rule(self, entry: Entry) -> bool:
        """Whether an entry's name says its rule, which then need not be said again."""
        return entry.name.casefold() == self.words.rule(entry.rule).casefold()

    def title(self, entry: Entry, with_bag: bool = True) -> str:
        """An entry's name with its rule. Where the proposal goes by another name, it says so."""
        title = entry.name
        if not self.is_named_by_rule(entry):
            title += f" ({self.words.rule(entry.rule if with_bag else replace(entry.rule, bag=None))})"
        if entry is self.proposal and self.proposal_has_own_name:
            return f"{title}, the proposal"
        return title

    def label(self, entry: Entry) -> str:
        """An entry in a chart: its title without a bag that all the rules share, or its name if that is too long."""
        bags = {each.rule.bag for each in self.entries if each.rule.ranges}
        title = self.title(entry, with_bag=len(bags) > 1)
        return title if len(title) <= _LONGEST_LABEL else entry.name

    def beside_today(self, entry: Entry) -> list[Entry]:
        """Today's rule, and `entry` unless that is today's."""
        return [self.today] if entry is self.today else [self.today, entry]

    def amount(self, entry: Entry, result: str) -> Ranged:
        """One of RANGED_RESULTS as text, with its range if it has one."""
        if result == "spr":
            return ranges.spawning(entry.prospect.spr, self.floor)
        return ranges.amount(self.words, result, entry.prospect.amounts[result])

    def noted(self, note: str) -> str:
        """A note on figures from the project's one stock. On a water of one's own, it says that they are."""
        return f"{TYPICAL_ALONE} {note}".strip() if self.has_ranges else note

    def sentence(self) -> str:
        """The finding in plain words."""
        if len(self.entries) == 1:
            return "There are no candidates yet. Pin a rule to compare it with today's."
        if not self.project.effort:
            return "With no fishing, every rule does equally well."
        safe = [entry for entry in self.entries if entry.prospect.safe]
        if not safe:
            return f"{self.safety_sentence()} It takes a stricter rule, or less fishing."
        if safe == [self.today]:
            return self.safety_sentence()
        if len(safe) == 1:
            return f"{self.safety_sentence()} Under it, in the long run, {ranges.effect(self.words, safe[0].prospect)}."
        return f"{self.safety_sentence()} {self._leaders(safe)}"

    def safety_sentence(self, briefly: bool = False) -> str:
        """How many of the rules are safe."""
        safe = [entry for entry in self.entries if entry.prospect.safe]
        line = f"spawning above the {percent(self.floor)} danger line"
        line += " in enough of the plausible stocks" if self.has_ranges else " in an average year"
        if briefly:
            line = "enough spawning to count as safe"
        if not safe:
            return f"None of these rules, today's included, keeps {line}."
        if len(safe) == 1:
            return f"Only {self._called(safe[0])} keeps {line}."
        if len(safe) < len(self.entries):
            return f"{len(safe)} of the {len(self.entries)} rules keep {line}."
        return f"Both rules keep {line}." if len(safe) == 2 else f"All {len(safe)} rules keep {line}."

    def leader(self, result: str) -> str:
        """The top of the chart for one of GOALS, safe or not, as a sentence with no full stop."""
        best = max(self.entries, key=lambda entry: self._middle(entry, result))
        if self._gives_none(best, result):
            return f"None of these rules gives any {GOALS[result]}"
        if ranges.direction(best.prospect, result) <= 0:
            return f"None of the candidates gives clearly more {GOALS[result]} than today's rule"
        sentence = f"{sentence_case(self._called(best))} gives the most {GOALS[result]} ({self._change(best, result)})"
        return sentence if best.prospect.safe else f"{sentence}, but is not safe"

    def stand_in_note(self) -> str:
        """Where the candidates come from, while none is pinned."""
        if compares_options(self.project):
            return "Until you pin a rule, the candidates are the options of Best rule."
        return "Until you pin a rule, the candidates are examples." if self.project.examples else ""

    def warnings(self) -> list[str]:
        """What the numbers alone would hide."""
        lines = []
        where = " in the typical stock" if self.has_ranges else ""
        second_states = second_equilibrium_spr(self.project.stock, self.equilibria)
        for entry, second in zip(self.entries, second_states, strict=True):
            subject = self._called(entry) + where
            lines += status_warning(subject, entry.outcome)
            if np.isfinite(second):
                lines.append(
                    f"Under {subject} a stock that starts depleted stays so, with spawning at {percent(second)}."
                )
        return lines

    def bag_notes(self) -> list[str]:
        """What the bag limits do. Rules of which the same is true share a sentence."""
        project = self.project
        bagged = [entry for entry in self.entries if entry.rule.bag]
        if not bagged:
            return []
        without = solved(project.stock, [replace(entry.rule, bag=None) for entry in bagged], project.effort)
        names_by_effect: dict[str, list[str]] = {}
        for entry, harvest in zip(bagged, without["harvest"].tolist(), strict=True):
            names_by_effect.setdefault(bag_effect(entry.outcome["harvest"], harvest), []).append(f"“{entry.name}”")
        *exceptions, (usual, names) = sorted(names_by_effect.items(), key=lambda group: len(group[1]))
        notes = [f"{', '.join(names)}: {effect}" for effect, names in exceptions]
        if len(names) == 1:
            notes.append(f"{names[0]}: {usual}")
        else:
            notes.append(f"The other rules with a bag: {usual}" if exceptions else usual)
        return [f"{note} That is in the typical stock." for note in notes] if self.has_ranges else notes

    def ranks(self, result: str) -> list[int | None]:
        """Each entry's rank in the one stock, from 1. Results that agree to three digits share a rank."""
        values = np.array([float(f"{value:.3g}") for value in self.equilibria[result]])
        if result in _LESS_IS_BETTER:
            values = -values
        return [1 + int((values > value).sum()) if np.isfinite(value) else None for value in values]

    def scorecard(self) -> Table:
        """The main results: with ranges where the water has them, and otherwise with ranks."""
        if not self.has_ranges:
            return self.ranked_table(self.main_results)
        titles = [self.title(entry) for entry in self.entries]
        return OutlookView(self.project).range_table(titles, [entry.rule for entry in self.entries])

    def other_tables(self) -> list[Table]:
        """The results that are not among the main ones, in two tables."""
        others = [result for result in QUANTITIES if result not in self.main_results]
        half = len(others) // 2
        return [self.ranked_table(others[:half]), self.ranked_table(others[half:])]

    def ranked_table(self, results: Sequence[str]) -> Table:
        """A row for each rule: its value in the one stock, its change from today and its rank on each result."""
        rows = [[self.title(entry)] for entry in self.entries]
        for result in results:
            for row, entry, rank in zip(rows, self.entries, self.ranks(result), strict=True):
                row.append(self._ranked_cell(entry, result, rank))
        note = "Below each value: the change from today, and the rank (#1 is best)."
        if "spr" in results:
            note += f" ⚠ marks spawning under {percent(self.floor)} of unfished."
        if "rebuilding_rate" in results:
            note += " With a speed of recovery under 1 (⚠), a depleted stock goes on shrinking."
        return Table(["Rule", *map(self.words.column, results)], rows, self.noted(note))

    def score_chart(self, result: str) -> Chart:
        """One of the main results as bars, best first."""
        entries = sorted(self.entries, key=lambda entry: -self._middle(entry, result))
        bars = Series(
            self.words.label(result),
            [self.words.charted(result, self._middle(entry, result)) for entry in entries],
            np.arange(len(entries), dtype=float),
            kind="bars",
            labels=[self._bar_label(entry, result) for entry in entries],
            bar_colours=[entry.colour for entry in entries],
            in_legend=False,
        )
        return Chart(
            f"score-{result}",
            f"{self.words.label(result)}, in the long run",
            self.words.chart_axis(result),
            "",
            [bars],
            f"{self.bars_note()} {self.caption}".strip(),
            [replace(line, axis="x") for line in limit_line(self.words, result)],
            categories=[self.label(entry) for entry in entries],
        )

    def bars_note(self) -> str:
        """What a reader of `score_chart` needs to know, if anything."""
        notes = []
        if self.has_ranges:
            notes += ["Each bar is for the typical stock.", ranges.RANGE_NOTE]
        if not all(entry.prospect.safe for entry in self.entries):
            notes.append("⚠ marks a rule that is not safe for spawning.")
        return " ".join(notes)

    def _prospects(self) -> list[Prospect]:
        rules = self.equilibria.rules
        if self.has_ranges:
            return self.project.outlook().prospects(rules[1:])
        one_stock = {name: self.equilibria[name][:, np.newaxis] for name in ("spr", *AMOUNTS)}
        return prospects(rules, one_stock, self.floor)

    def _called(self, entry: Entry) -> str:
        if entry is self.today:
            return "today's rule"
        if entry is self.proposal and not self.proposal_has_own_name:
            return "the proposal"
        if compares_options(self.project) or self.is_named_by_rule(entry):
            return self.words.the_rule(entry.rule)
        return f"“{entry.name}”"

    def _middle(self, entry: Entry, result: str) -> float:
        if result == "spr":
            return entry.prospect.spr.middle
        return entry.prospect.amounts[result].middle if result in AMOUNTS else entry.outcome[result]

    def _gives_none(self, entry: Entry, result: str) -> bool:
        return figure(self.words.shown(result, self._middle(entry, result))) == "0"

    def _change(self, entry: Entry, result: str) -> str:
        if self.has_ranges:
            return ranges.change(self.words, entry.prospect, result).middle
        return change(entry.outcome[result], self.today.outcome[result])

    def _leaders(self, safe: Sequence[Entry]) -> str:
        """Which of the safe rules gives the most of each goal. A rule leads only with at least as much as today."""
        wins: dict[str, list[str]] = {}
        shortfalls = []
        for result, goal in GOALS.items():
            best = max(safe, key=lambda entry: self._middle(entry, result))
            way = ranges.direction(best.prospect, result)
            if self._gives_none(best, result):
                shortfalls.append(f"None of them gives any {goal}.")
            elif way > 0:
                gain = self._change(best, result)
                wins.setdefault(self._called(best), []).append(f"the most {goal} ({gain})")
            elif self.today in safe:
                shortfalls.append(f"None gives more {goal} than today's rule.")
            elif way == 0:
                shortfalls.append(f"None of them gives more {goal} than today.")
            else:
                least = f"{self._called(best)} loses the least ({self._change(best, result)})"
                shortfalls.append(f"Each of them gives fewer {goal} than today; {least}.")
        if not wins:
            return " ".join(shortfalls)
        winners = ", and ".join(f"{name} gives {' and '.join(goals)}" for name, goals in wins.items())
        return " ".join([f"Of those, in the long run, {winners}.", *shortfalls])

    def _ranked_cell(self, entry: Entry, result: str, rank: int | None) -> str:
        outcome = entry.outcome
        value = self.words.result(outcome, result)
        if outcome[result] < self.words.limit(result):
            value += " ⚠"
        if rank is None:
            return value
        if entry is self.today or result == "spr":
            return f"{value}\n#{rank}"
        return f"{value}\n{change(outcome[result], self.today.outcome[result])} · #{rank}"

    def _bar_label(self, entry: Entry, result: str) -> str:
        if self.has_ranges or result == "spr":
            label = str(self.amount(entry, result))
        else:
            label = self.words.result(entry.outcome, result)
            if entry is not self.today:
                label += f" ({self._change(entry, result)})"
        return label if entry.prospect.safe else f"{label} ⚠"
