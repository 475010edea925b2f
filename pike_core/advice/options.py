"""The rules worth trying, which of them are safe, and three that span the trade-off between food and big fish."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pike_core.arrays import Array, Mask, ratio
from pike_core.rules import RELEASE, Rule
from pike_core.units import CM_PER_INCH

TABLE, BALANCED, BIG_FISH = "table", "balanced", "big_fish"
OPTIONS = (TABLE, BALANCED, BIG_FISH)

SAFE_SHARE = 0.6
SAFE_SHARE_TODAY = 0.55
"""A rule is safe if SPR meets the floor in this share of the stocks. Today's needs less, as a change has its costs."""

USUAL_SHORTEST = 45.0
"""The shortest limit allowed, cm, where today's rule has no minimum."""

_LEAST_YIELD = {BALANCED: 0.8, BIG_FISH: 0.5}
"""The share of the best yield score that an option must keep."""
_TIE = 0.02
_LEAST_TROPHY_GAIN = 1.1
"""No club would give up weight, and change its rule, for less than this many times the big fish."""
_NO_TROPHIES = 5e-6
"""Per hectare and year."""
_HIGHEST_MINIMUM, _HIGHEST_SLOT_START, _NARROWEST_SLOT, _HIGHEST_SLOT_END = 80, 70, 15, 100


def shortest_allowed(today: Rule, shortest: float | None) -> float:
    """The shortest limit, cm, that a new rule may have: `shortest`, or else today's minimum, or else 45 cm."""
    if shortest is not None:
        return shortest
    return today.min_length or USUAL_SHORTEST


def rules_to_try(today: Rule, shortest: float, inches: bool = False) -> tuple[Rule, ...]:
    """Today's rule first, then catch-and-release, minimums and slots in steps of 5 cm or 2 in, with today's bag."""
    step = 2 * CM_PER_INCH if inches else 5.0
    first = max(1, math.ceil(shortest / step - 1e-6))
    limits = [round(count * step, 6) for count in range(first, int(_HIGHEST_SLOT_END / step) + 1)]
    ranges = [(lower, math.inf) for lower in limits if lower <= _HIGHEST_MINIMUM]
    ranges += [
        (lower, upper)
        for lower in limits
        for upper in limits
        if lower <= _HIGHEST_SLOT_START and upper - lower >= _NARROWEST_SLOT
    ]
    return tuple(dict.fromkeys([today, RELEASE, *(Rule((pair,), today.bag) for pair in ranges)]))


@dataclass(frozen=True, eq=False)
class Choice:
    """The options among some rules, of which the first is today's. Arrays have one value a rule."""

    positions: dict[str, int]
    """The position of each of OPTIONS."""
    safe: Mask
    effort_must_fall: bool
    """Whether no rule that lets fish be kept is safe. The safest of them then stands in."""
    has_big_fish: bool
    """Whether most stocks give any trophies. If not, all three options are the one for the table."""


def choose(rules: tuple[Rule, ...], results: Mapping[str, Array], min_spr: float) -> Choice:
    """The three options, from results as (rule, stock)."""
    safe_shares = (results["spr"] >= min_spr).mean(axis=1)
    safe = safe_shares >= SAFE_SHARE
    safe[0] = safe_shares[0] >= SAFE_SHARE_TODAY
    keeping = np.array([bool(rule.ranges) for rule in rules])
    effort_must_fall = bool(keeping.any() and not (safe & keeping).any())
    allowed = safe.copy()
    if effort_must_fall or not safe.any():
        safest = np.lexsort((np.median(results["spr"], axis=1), safe_shares, keeping))[-1]
        allowed[safest] = True

    yield_scores = _scores(results["yield_kg"], allowed)
    trophy_scores = _scores(results["trophy_catch"], allowed)
    positions = {TABLE: _winner(rules, yield_scores, allowed)}
    has_big_fish = bool(np.median(results["trophy_catch"].max(axis=0)) > _NO_TROPHIES)
    for option, least in _LEAST_YIELD.items():
        enough = yield_scores >= least * yield_scores[allowed].max()
        winner = _winner(rules, trophy_scores, allowed & enough)
        worthwhile = trophy_scores[winner] >= _LEAST_TROPHY_GAIN * trophy_scores[positions[TABLE]]
        positions[option] = winner if has_big_fish and (worthwhile or winner == 0) else positions[TABLE]
    return Choice(positions, safe, effort_must_fall, has_big_fish)


def _scores(amounts: Array, allowed: Mask) -> Array:
    """Each rule's share of a stock's best among the allowed rules, as a mean over the stocks."""
    return np.asarray(ratio(amounts, amounts[allowed].max(axis=0), 0.0).mean(axis=1))


def _winner(rules: tuple[Rule, ...], scores: Array, allowed: Mask) -> int:
    """Among rules within 2% of the highest score: today's, or else the best minimum, or else the best."""
    tied = allowed & (scores >= (1 - _TIE) * scores[allowed].max())
    if tied[0]:
        return 0
    minimums = tied & np.array([bool(rule.ranges) and rule.max_length is None for rule in rules])
    return int(np.where(minimums if minimums.any() else tied, scores, -1.0).argmax())
