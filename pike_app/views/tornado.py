"""The parameters that move a result most, as a sentence and a chart."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pike_app.charts.description import Chart, Series
from pike_app.charts.palette import SERIES
from pike_app.text.words import figure, percent
from pike_core.analysis.sensitivity import Response
from pike_core.parameters import ParameterSet

_MOST_ROWS = 15


@dataclass(frozen=True)
class Tornado:
    """How `result` responds when each of `parameters` is lowered and raised by the share `change`."""

    title: str
    parameters: ParameterSet
    responses: Sequence[Response]
    result: str
    change: float
    caption: str

    def sentence(self) -> str:
        """The strongest parameter, in plain words."""
        strongest = max(self.responses, key=self._strength)
        if self._strength(strongest) == 0:
            return "This result is zero here, or no parameter moves it."
        return (
            f"The parameter that matters most here is “{self._name(strongest)}”: it moves the result by up to "
            f"{figure(self._strength(strongest), 2)}%."
        )

    def chart(self) -> Chart:
        """The strongest parameters, each with a bar for either change."""
        shown = sorted(self.responses, key=self._strength, reverse=True)[:_MOST_ROWS]
        names = [f"{self._name(row)} *" if row.at_bound else self._name(row) for row in shown]
        places = np.arange(len(shown), dtype=float)
        size = percent(self.change)
        series = [
            Series(f"{size} lower", [row.lowered[self.result] for row in shown], places, SERIES[1], "bars"),
            Series(f"{size} higher", [row.raised[self.result] for row in shown], places, SERIES[0], "bars"),
        ]
        caption = f"{self.caption} The {len(shown)} strongest of {len(self.responses)} parameters."
        if any(row.at_bound for row in shown):
            caption += " * Held at the end of its range."
        return Chart(f"sensitivity-{self.result}", self.title, "Change (%)", "", series, caption, categories=names)

    def _strength(self, row: Response) -> float:
        """The larger of a parameter's two effects, in per cent."""
        return float(np.abs(np.nan_to_num([row.lowered[self.result], row.raised[self.result]])).max())

    def _name(self, row: Response) -> str:
        spec = self.parameters.specs()[row.parameter]
        return f"{spec.label} ({spec.symbol})" if spec.symbol else spec.label
