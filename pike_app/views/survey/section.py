"""What the estimates' sections are made of."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from pike_app.charts.description import Chart, Reference, Series
from pike_app.charts.palette import TODAY
from pike_app.text.tables import Table
from pike_app.text.words import NOTHING, Words, figure
from pike_core.arrays import Array
from pike_core.survey.assessment import Assessment
from pike_core.survey.estimate import Estimate

AGE_AXIS = "Age (years)"

_MOST_DOTS = 2500


@dataclass
class Section:
    """One kind of estimate. With no rows, `notes` says why."""

    rows: list[list[str]] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    header: Sequence[str] = ("Estimate", "Value", "95% interval", "Fish")
    footnote: str = ""

    @property
    def table(self) -> Table:
        """The rows under their header."""
        return Table(self.header, self.rows, self.footnote)


class SurveyView:
    """One assessment in a visitor's units. Lengths are of the survey's own kind, fork or total."""

    def __init__(self, assessment: Assessment, words: Words, source: str = "") -> None:
        self.assessment = assessment
        self.words = words
        self.fish = assessment.survey.fish
        self.length_axis = words.axis("Fork length" if assessment.survey.fork else "Total length", "cm")
        self._caption = f"{source} {self.fish['count'].sum():,.0f} fish."

    def section(self, *estimates: str) -> Section:
        """An empty section, with the reason for each of the named estimates that is missing."""
        return Section(notes=self.assessment.missing(*estimates))

    def lengths(self, centimetres: Array) -> Array:
        """Lengths in the visitor's unit."""
        return self.words.units.show(centimetres, "cm")

    def chart(
        self, key: str, title: str, axes: tuple[str, str], series: list[Series], marks: Sequence[Reference] = ()
    ) -> Chart:
        """A chart that credits the survey."""
        return Chart(key, title, *axes, series, self._caption, marks)

    def row(self, label: str, estimate: Estimate, count: float, unit: str = "", digits: int = 3) -> list[str]:
        """A row of a section's table. `count` is the number of fish, or 0 for a value that was given."""
        value, low, high = (
            figure(self.words.units.show(each, unit), digits) for each in (estimate.value, estimate.low, estimate.high)
        )
        interval = NOTHING if low == NOTHING else f"{low} to {high}"
        return [self.words.axis(label, unit), value, interval, f"{count:,.0f}" if count else NOTHING]


def dots(name: str, x: Array, y: Array, colour: str = TODAY, marker: str = "circle", in_legend: bool = True) -> Series:
    """Single fish: each distinct point once, and an even selection of them if there are very many."""
    points = np.unique(x + 1j * y)
    points = points[:: len(points) // _MOST_DOTS + 1]
    return Series(name, points.real, points.imag, colour, "dots", marker=marker, in_legend=in_legend)
