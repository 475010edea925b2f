"""What a rule would do, as ranges over the plausible stocks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pike_core.advice.options import SAFE_SHARE, SAFE_SHARE_TODAY
from pike_core.arrays import Array
from pike_core.own.steady import AMOUNTS
from pike_core.rules import Rule

_NOTHING = 1e-9
"""Per hectare and year."""
_SAME = 1e-3
"""Amounts within this share of each other count as equal."""
_BORDERLINE = 0.05
"""About two standard errors of a share of 400 stocks."""


class Spread(NamedTuple):
    """The values that 5%, 50% and 95% of the stocks lie below."""

    low: float
    middle: float
    high: float

    @classmethod
    def of(cls, values: Array) -> "Spread":
        """The spread of one value a stock."""
        return cls(*np.percentile(values, [5, 50, 95]).tolist())

    def around(self, middle: float) -> "Spread":
        """The same range with another middle. It is widened in the rare case that the middle lies outside it."""
        if self.high - self.low <= _SAME * abs(self.middle):
            return Spread(middle, middle, middle)
        return Spread(min(self.low, middle), middle, max(self.high, middle))


@dataclass(frozen=True)
class Prospect:
    """One rule beside today's. The dictionaries have an entry for each of AMOUNTS."""

    rule: Rule
    spr: Spread
    safe_share: float
    """The share of the stocks in which SPR meets the floor."""
    needed_share: float
    amounts: dict[str, Spread]
    """Per hectare and year."""
    gains: dict[str, Spread]
    """The amount less today's, per hectare and year."""
    changes: dict[str, Spread | None]
    """Per cent, over the stocks in which today's amount is not 0. None if there is no such stock."""
    beats: dict[str, float]
    """The share of the stocks in which the amount is above today's."""

    @property
    def safe(self) -> bool:
        """Whether SPR meets the floor in enough of the stocks."""
        return self.safe_share >= self.needed_share

    @property
    def only_just_safe(self) -> bool:
        """Whether other random draws could well make the rule unsafe."""
        return 0 <= self.safe_share - self.needed_share < _BORDERLINE

    @property
    def nearly_safe(self) -> bool:
        """Whether the rule is not safe, but other random draws could well make it so."""
        return 0 < self.needed_share - self.safe_share < _BORDERLINE

    def centred_on(self, typical: "Prospect") -> "Prospect":
        """This prospect with the middle values of the same rule in one stock.

        Medians do not add up: the median change is not the change between the medians. One stock's values do.
        """
        changes = {}
        for name, change in self.changes.items():
            middle = typical.changes[name]
            changes[name] = change.around(middle.middle) if change and middle else None
        return replace(
            self,
            spr=self.spr.around(typical.spr.middle),
            amounts={name: spread.around(typical.amounts[name].middle) for name, spread in self.amounts.items()},
            gains={name: spread.around(typical.gains[name].middle) for name, spread in self.gains.items()},
            changes=changes,
        )


def prospects(rules: Sequence[Rule], results: Mapping[str, Array], min_spr: float) -> list[Prospect]:
    """Each rule's prospect, from results as (rule, stock). The first rule is today's."""
    return [_prospect(rules, results, min_spr, position) for position in range(len(rules))]


def _prospect(rules: Sequence[Rule], results: Mapping[str, Array], min_spr: float, position: int) -> Prospect:
    """The prospect of the rule at `position`."""
    spr = results["spr"][position]
    pairs = {name: (results[name][position], results[name][0]) for name in AMOUNTS}
    return Prospect(
        rules[position],
        Spread.of(spr),
        float(np.mean(spr >= min_spr)),
        SAFE_SHARE_TODAY if rules[position] == rules[0] else SAFE_SHARE,
        amounts={name: Spread.of(new) for name, (new, _) in pairs.items()},
        gains={name: Spread.of(new - old) for name, (new, old) in pairs.items()},
        changes={name: _change(new, old) for name, (new, old) in pairs.items()},
        beats={name: float(np.mean(new > old * (1 + _SAME) + _NOTHING)) for name, (new, old) in pairs.items()},
    )


def _change(new: Array, old: Array) -> Spread | None:
    some = old > _NOTHING
    return Spread.of(100 * (new[some] / old[some] - 1)) if some.any() else None
