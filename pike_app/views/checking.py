"""Compare: how a club or an agency will know that a new rule worked."""

import math

from pike_app.caching import remembered
from pike_app.text.rounding import percent_beside
from pike_app.text.tables import Table
from pike_app.text.words import figure, percent
from pike_app.views.compare import Compare, Entry
from pike_core.analysis.checking import (
    FALSE_ALARMS,
    FUTURES,
    POWER,
    SAMPLE_SIZES,
    Check,
    big_fish_shares,
    checks,
    easiest,
)

_SHORTEST_BIG_FISH = 0.6
"""The shortest length that is tried as the mark of a big fish, as a share of the trophy length."""
_STEP_CM = 5.0
_STEP_INCHES = 2.0
_MOST_LENGTHS = 9

_shares = remembered(16)(big_fish_shares)


class CheckPlan:
    """The plan for one entry. A rule that is today's, or a water that nobody fishes, has nothing to check."""

    def __init__(self, compare: Compare, entry: Entry) -> None:
        self.compare = compare
        self.words = compare.words
        project = compare.project
        self._trophy = project.stock.trophy_length
        area = project.water.area
        self._yearly_catch = area * compare.today.prospect.amounts["catch"].middle if area else math.inf
        self.checks: list[Check] = []
        self._beyond_the_catch: dict[Check, Check] = {}
        """For a check that a year's catch is too small for, the one that would do."""
        if entry.rule != project.today and project.effort:
            settings = project.settings
            shares = _shares(
                project.stock, project.today, entry.rule, project.effort, self._lengths(), settings.noise, settings.seed
            )
            self.checks = checks(shares, self._yearly_catch)
            if self._yearly_catch < SAMPLE_SIZES[-1]:
                pairs = zip(self.checks, checks(shares), strict=True)
                self._beyond_the_catch = {
                    held: free for held, free in pairs if free.shows_change and not held.shows_change
                }
        self.best = easiest(self.checks) if self.checks else None

    def headline(self) -> str:
        """The plan in a line."""
        best = self.best
        if best is None:
            return "There is no change to check"
        if not best.shows_change:
            return "No practical sample of the catch is sure to show the change"
        return f"Measure {best.sample:,} pike before the change, and {best.sample:,} again after {best.years} years"

    def detail(self) -> str:
        """What to look for, or why it would not be seen."""
        best = self.best
        if best is None:
            return "Measure the pike that are caught all the same: a later change of rule can then be checked."
        share = f"The share of the catch over {self.words.setting(best.length, 'cm')}"
        before = _share(best.share_before)
        after = _share(best.share_after)
        if before == after and not best.shows_change:
            return f"{share} is {before} today, and should hardly move in {best.years} years."
        shift = f"{share} should go from {before} to roughly {after}"
        if best.shows_change:
            return f"{shift}. The rule has had its effect if the second sample holds {_target(best)} of them."
        chance = f"{percent_beside(best.power, POWER)} of simulated futures"
        sample = f"{best.sample:,} pike before and after"
        if SAMPLE_SIZES[0] <= self._yearly_catch < SAMPLE_SIZES[-1]:
            sample += ", which is most of a year's catch,"
        enough = self._beyond_the_catch.get(best)
        ending = f" It would take about {enough.sample:,} pike each time." if enough else ""
        return (
            f"{shift} in {best.years} years, but chance and uneven year classes can hide that: even {sample} would "
            f"show it in {chance}, where a fair check needs {percent(POWER)}.{ending}"
        )

    def guidance(self) -> list[str]:
        """How to sample, and what would help where one pair of samples is too little."""
        if self.best is None:
            return []
        method = (
            "every pike caught, kept or not, with the same gear and at the same time of year. Start in the last season "
            "under today's rule."
        )
        if self.best.shows_change:
            return [f"Measure {method}"]
        return [
            f"Keep a record every year all the same: measure {method}",
            "The same count on a similar water that keeps today's rule would help. A sample that shows nothing would "
            "not mean that the rule has failed.",
        ]

    def table(self) -> Table | None:
        """The shares and the samples, for trophies and for the length at which the change is easiest to see."""
        if self.best is None:
            return None
        rows = [
            self._row(check)
            for length in dict.fromkeys([self.best.length, self._trophy])
            for check in self.checks
            if check.length == length
        ]
        header = [
            "Big fish",
            "Second sample",
            "Share of the catch today",
            "Share then",
            "Pike to measure each time",
            "Chance of seeing the change",
        ]
        note = (
            f"A sample is enough if the new rule passes the check in {percent(POWER)} of {FUTURES} simulated futures "
            f"with good and bad year classes (σ = {self.compare.project.settings.noise:g}), while today's rule "
            f"passes it in at most {percent(FALSE_ALARMS)}."
        )
        catch = figure(self._yearly_catch, 2)
        if self._yearly_catch < SAMPLE_SIZES[0]:
            note += f" Anglers catch only about {catch} pike a year, so a sample would take nets or several seasons."
        elif self._yearly_catch < SAMPLE_SIZES[-1]:
            note += f" The sample is held to the year's catch, which is about {catch} pike."
        return Table(header, rows, self.compare.noted(note))

    def _row(self, check: Check) -> list[str]:
        size = f"over {self.words.setting(check.length, 'cm')}"
        if check.length == self._trophy:
            size += " (trophies)"
        shares = [size, f"after {check.years} years", _share(check.share_before), _share(check.share_after)]
        chance = percent_beside(check.power, POWER)
        if check.shows_change:
            return [*shares, f"{check.sample:,}\nlook for {_target(check)} big ones", chance]
        needed = "more than is practical"
        if enough := self._beyond_the_catch.get(check):
            needed = f"{enough.sample:,}\nmore than a year's catch"
        return [*shares, needed, f"only {chance} with {check.sample:,} pike"]

    def _lengths(self) -> tuple[float, ...]:
        """The trophy length, and the round lengths just below it, cm."""
        step = self.words.units.read(_STEP_INCHES, "cm") if self.words.units.us else _STEP_CM
        highest = math.ceil(self._trophy / step - 0.5) - 1
        lowest = max(math.ceil(_SHORTEST_BIG_FISH * self._trophy / step), highest + 2 - _MOST_LENGTHS)
        return (self._trophy, *(count * step for count in range(highest, lowest - 1, -1)))


def _share(share: float) -> str:
    """Per cent, with a decimal below 10%."""
    if share < 0.0005:
        return "under 0.1%"
    return f"{100 * share:.1f}%" if share < 0.0995 else percent(share)


def _target(check: Check) -> str:
    return f"at least {abs(check.difference)} {'more' if check.difference > 0 else 'fewer'}"
