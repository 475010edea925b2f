"""A water as its plausible stocks show it: its state today, its fit, and any rule's ranges."""

from collections.abc import Sequence

import numpy as np

from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import INK, SERIES
from pike_app.project.project import Project
from pike_app.text import ranges
from pike_app.text.tables import Table
from pike_app.text.words import NOTHING, Words, figure, percent
from pike_app.views.common import Metric
from pike_core.advice.notes import basis_sentence, water_notes
from pike_core.advice.options import SAFE_SHARE, SAFE_SHARE_TODAY
from pike_core.advice.prospects import Prospect, Spread
from pike_core.own.description import CLASS_EDGES, CLASS_WIDTH
from pike_core.rules import Rule

SHOWN_AMOUNTS = ("harvest", "yield_kg", "trophy_catch")


class OutlookView:
    """It solves only the rules that it is asked about. On a published stock, the numbers have no ranges."""

    def __init__(self, project: Project, centred: bool = True) -> None:
        self.project = project
        self.words = Words.of(project)
        self.outlook = project.outlook(centred)
        self.floor = project.settings.min_spr
        self.today = self.outlook.prospects()[0]

    @property
    def has_ranges(self) -> bool:
        """Whether the water has plausible stocks."""
        return self.outlook.stocks is not None

    def state_sentence(self) -> str:
        """How the stock is doing. It is called overfished, or not, only if the whole range says so."""
        spr = self.today.spr
        level = f"spawning is about {ranges.spawning(spr, self.floor)} of what it would be with no fishing"
        line = f"the {percent(self.floor)} danger line"
        if spr.high < self.floor:
            return f"The pike are overfished: {level}, under {line}."
        if spr.low >= self.floor:
            return f"The pike are not overfished: {level}, above {line}."
        under = ranges.share_of_stocks(1 - self.today.safe_share)
        leaning = "may be overfished"
        if self.today.safe and spr.middle >= self.floor:
            leaning = "seem to be coping, but that is not certain"
        return f"The pike {leaning}: {level}. It is under {line} in {under} of the plausible stocks."

    def state_metrics(self) -> list[Metric]:
        """Today's spawning and catches, each with its range."""
        spawning = ranges.spawning(self.today.spr, self.floor)
        alarm = "too low" if self.today.spr.high < self.floor else ""
        metrics = [Metric(self.words.label("spr"), str(spawning), ranges.RANGE_NOTE, alarm=alarm)]
        for result in SHOWN_AMOUNTS:
            value = ranges.amount(self.words, result, self.today.amounts[result])
            metrics.append(Metric(self.words.column(result), str(value), ranges.RANGE_NOTE))
        return metrics

    def basis(self) -> str:
        """What the numbers rest on."""
        return basis_sentence(self.outlook)

    def notes(self) -> list[str]:
        """Cautions about the fit, and about an effort other than the water's own."""
        notes = water_notes(self.outlook)
        if abs(self.outlook.fishing - 1) > 0.02:
            notes.insert(
                0,
                f"The effort is set to {figure(self.outlook.fishing, 2)} times that which the water was fitted to. "
                "Today's rule and the others are all shown at that effort.",
            )
        return notes

    def fit_chart(self) -> Chart | None:
        """The measured lengths over those that the plausible stocks would give. None if there are no fish."""
        stocks = self.outlook.stocks
        fish = stocks.description.fish if stocks else None
        if stocks is None or fish is None or not fish.counts:
            return None
        counts = np.append(fish.counts, 0.0)
        lower = CLASS_EDGES[: len(counts)]
        edges = self.words.units.show(np.column_stack([lower, lower + CLASS_WIDTH]), "cm")
        series = [Series("Measured", edges.ravel(), np.repeat(counts, 2), SERIES[4], "area")]
        title = "Your pike, by length"
        if stocks.fitted_counts is not None:
            low, middle, high = np.percentile(stocks.fitted_counts, [5, 50, 95], axis=0)
            middles = edges.mean(axis=1)[stocks.sample.counted]
            series.append(Series("Expected", middles, middle, INK, band=(low, high)))
            title = "Your pike, and what the model expects"
        caption = f"{self.project.water.name}. A good fit proves little: slow growth looks like heavy fishing."
        x_label = self.words.axis("Total length", "cm")
        y_label = f"Pike in each {self.words.tenths(CLASS_WIDTH, 'cm'):g} {self.words.units.label('cm')} class"
        return Chart("length-fit", title, x_label, y_label, series, caption)

    def range_table(self, names: Sequence[str], rules: Sequence[Rule]) -> Table:
        """A row for each rule: its results with their ranges, how often it is safe, and how often it beats today's."""
        words = self.words
        rows = [
            [name, *self._range_cells(prospect)]
            for name, prospect in zip(names, self.outlook.prospects(rules)[1:], strict=True)
        ]
        header = ["Rule", words.label("spr"), "Safe in", *map(words.column, SHOWN_AMOUNTS)]
        note = (
            f"{ranges.PLAUSIBLE} The brackets hold 9 in 10 of them. “Safe in” is the share of them with spawning at "
            f"{percent(self.floor)} or more, which must reach {percent(SAFE_SHARE)} for a new rule. "
            f"Today's rule needs only {percent(SAFE_SHARE_TODAY)}, since any change has its costs."
        )
        if not words.plain:
            note += " “Beats today in” is the share with more than under today's rule. They are not probabilities."
        return Table(header, rows, note)

    def _range_cells(self, prospect: Prospect) -> list[str]:
        safe = ranges.safe_share(prospect)
        cells = [str(ranges.spawning(prospect.spr, self.floor)), safe if prospect.safe else f"{safe} ⚠"]
        for result in SHOWN_AMOUNTS:
            lines = [str(ranges.amount(self.words, result, prospect.amounts[result]))]
            if prospect.rule != self.today.rule:
                lines.append(str(ranges.change(self.words, prospect, result)))
                if not self.words.plain:
                    lines.append(f"beats today in {ranges.share_of_stocks(prospect.beats[result])}")
            cells.append("\n".join(lines))
        return cells

    def fishing_text(self) -> str:
        """Today's F with its range, for a biologist."""
        stocks = self.outlook.stocks
        if stocks is None:
            return NOTHING
        low, middle, high = Spread.of(stocks.scaled.fishing_mortality)
        return f"{figure(middle)} ({figure(low)}–{figure(high)})"
