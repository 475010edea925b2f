"""One published figure beside ours."""

from dataclasses import dataclass
from importlib.resources import files

import pandas as pd

ABOUT, BELOW, ABOVE = "", "below", "above"


@dataclass(frozen=True)
class Comparison:
    """A paper gives either a value, to be met `within` some distance, or a bound (`relation` is BELOW or ABOVE).

    A figure that cannot disagree is no evidence, and gets no Comparison: a zero that follows from no fishing, or a
    value that a constant is solved to give.
    """

    result: str
    published: float
    ours: float
    within: float = 0.0
    calibrated: bool = False
    """Whether this figure was used to set a constant, and so is no independent check."""
    known_difference: str = ""
    """Why ours differs, as far as that is known."""
    relation: str = ABOUT
    table: str = ""
    """The paper's table, for a figure that is one of many."""
    charted: bool = True
    """False for a figure of a table whose unit would dwarf the others on one chart."""

    @property
    def agrees(self) -> bool:
        """Whether ours meets the published figure."""
        if self.relation == ABOUT:
            return abs(self.ours - self.published) <= self.within
        return self.ours < self.published if self.relation == BELOW else self.ours > self.published


def published_table(name: str) -> pd.DataFrame:
    """One of the papers' tables that lie beside this module."""
    with (files("pike_core.evidence") / f"{name}.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file, comment="#")
