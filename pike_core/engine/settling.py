"""Where the yearly steps lead: to rest, or round a cycle. A fixed point alone cannot tell."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pike_core.arrays import TINY, Array, Mask
from pike_core.engine.fishing import Fishing
from pike_core.engine.model import Model, State, Totals

COLLAPSE_SHARE = 1e-3
"""A stock below this share of its unfished abundance has collapsed."""
CYCLE_SWING = 1e-3
"""A stock whose abundance keeps swinging by more than this share is cycling."""

_GONE = 1e-3 * COLLAPSE_SHARE
_SCOUTING_ROUNDS = 10
_WATCHED_YEARS = 100
_WATCHING_ROUNDS = 12
_AVERAGED_YEARS = 150


def starting_state(model: Model[Any], count: int, share: float) -> State:
    """The unfished stock scaled to `share`."""
    state = model.unfished_year.state.take(np.zeros(count, np.intp))
    state.numbers[...] *= share
    state.year_classes[...] *= share
    return state


def scout(model: Model[Any], fishing: Fishing, share: float) -> tuple[Array, Mask]:
    """Run a few generations. Returns each scenario's last feedback, and whether it is clearly coming to rest."""
    count = len(fishing)
    feedback, resting = model.unfished_feedback(count), np.zeros(count, bool)
    active, state = np.arange(count), starting_state(model, count, share)
    last_travel = np.zeros(count)
    for round_number in range(_SCOUTING_ROUNDS):
        path, state = _log_abundance(model, state, fishing, max(12, model.stock.max_age))
        travel = np.abs(np.diff(path, axis=0)).sum(axis=0)
        one_way = travel - np.abs(path[-1] - path[0]) < 0.02 * travel
        calm = (travel < 2 * CYCLE_SWING) & (travel <= last_travel)
        calm |= one_way & (travel < 0.5 * last_travel) & (travel < 0.2)
        if round_number > 1:
            calm |= (one_way & (travel <= 1.001 * last_travel)) | ((travel < 0.03) & (travel < 0.4 * last_travel))
        calm = (calm & (round_number > 0)) | (path.max(axis=0) < np.log(_GONE))
        if calm.any():
            part = fishing.take(calm)
            feedback[:, active[calm]] = model.feedback(model.year(state.take(calm), part), part)
            resting[active[calm]] = True
            if calm.all():
                break
        active, state, fishing, last_travel = active[~calm], state.take(~calm), fishing.take(~calm), travel[~calm]
    return feedback, resting


@dataclass(frozen=True)
class LongRun:
    """The end of a long projection: means over its last years."""

    cycling: Mask
    feedback: Array
    totals: Totals


def watch(model: Model[Any], fishing: Fishing, share: float) -> LongRun:
    """Run for centuries, until each scenario is at rest or its swings have stopped shrinking."""
    count = len(fishing)
    final = state = starting_state(model, count, share)
    active, part = np.arange(count), fishing
    cycling, last_swing = np.zeros(count, bool), np.full(count, np.inf)
    for _ in range(_WATCHING_ROUNDS):
        path, state = _log_abundance(model, state, part, _WATCHED_YEARS)
        path = path[_WATCHED_YEARS // 3 :]
        swing = np.ptp(path, axis=0)
        turning = np.abs(np.diff(path, axis=0)).sum(axis=0) > 1.5 * swing
        at_rest = (swing <= CYCLE_SWING) & (swing <= last_swing) | (path.max(axis=0) < np.log(_GONE))
        cycling[active] = turning & ~at_rest
        for whole, piece in zip(vars(final).values(), vars(state).values(), strict=True):
            whole[..., active] = piece
        going = ~at_rest & ~(turning & (swing > 0.98 * last_swing) & (swing > CYCLE_SWING))
        if not going.any():
            break
        active, state, part, last_swing = active[going], state.take(going), part.take(going), swing[going]
    return LongRun(cycling, *_means(model, final, fishing, _AVERAGED_YEARS if cycling.any() else 1))


def _log_abundance(model: Model[Any], state: State, fishing: Fishing, years: int) -> tuple[Array, State]:
    abundance = np.empty((years, len(fishing)))
    for row in range(years):
        state = model.next_state(model.year(state, fishing))
        abundance[row] = state.numbers.sum(axis=(0, 1))
    return np.log(abundance / model.unfished.abundance + TINY), state


def _means(model: Model[Any], state: State, fishing: Fishing, years: int) -> tuple[Array, Totals]:
    """Mean feedback and totals. Weights that taper to both ends keep a part cycle from biasing them."""
    weights = np.hanning(years + 2)[1:-1]
    feedback = np.zeros(model.unfished_feedback(len(fishing)).shape)
    totals: Totals = {}
    for weight in weights / weights.sum():
        year = model.year(state, fishing)
        feedback += weight * model.feedback(year, fishing)
        totals = {name: totals.get(name, 0.0) + weight * value for name, value in model.totals(year, fishing).items()}
        state = model.next_state(year)
    return feedback, totals
