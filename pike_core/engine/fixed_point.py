"""Broyden's method for the feedback at which a stock reproduces itself, for many scenarios at once."""

from typing import Any

import numpy as np

from pike_core.arrays import Array, Index, Mask
from pike_core.engine.fishing import Fishing
from pike_core.engine.model import ILLEGAL, KEPT, RECRUITS, Model

LEAST_RECRUITS = 1e-6
TOLERANCE = 1e-4
"""The iteration ends with a step this small, which leaves an error of about a tenth of it."""
CELLS_AT_ONCE = 130_000
"""Arrays of about this many numbers stay in the processor's cache."""

_NUDGE = 1e-3
_LONGEST_STEP = 1.0
_STEPS_BETWEEN_SLOPES = 7
_MOST_STEPS = 42


# glibc hands freed memory back to the system, and faults it in again for the next array, until it has seen one large
# block freed. Showing it one, never touched, saves about 40% of the time of a large batch on Linux.
np.empty(3_000_000)


def blocks(model: Model[Any], count: int) -> list[slice]:
    """Slices that cut `count` scenarios into blocks that fit the processor's cache."""
    parts = -(-count * model.stock.max_age * len(model.group_shares) // CELLS_AT_ONCE)
    size = -(-count // max(parts, 1))
    return [slice(start, start + size) for start in range(0, count, max(size, 1))]


def solve_feedback(
    model: Model[Any], guess: Array, fishing: Fishing, least_recruits: float, slopes_from: Model[Any]
) -> tuple[Array, Mask]:
    """The equilibrium feedback near `guess`, and where it was found.

    A stock that cannot replace itself comes to rest at `least_recruits` per ha. The first Jacobian comes from
    `slopes_from`, which may be a cheaper model; scenarios that converge slowly get the model's own.
    """
    fixed = {ILLEGAL: not model.compliance_varies, KEPT: not fishing.has_bag}
    rows = np.array([row for row in range(len(guess)) if not fixed.get(row)])
    floor = np.log(least_recruits)
    answer, solved = _bounded(guess.copy(), floor), np.zeros(len(fishing), bool)
    active, point = np.arange(len(fishing)), answer.copy()
    gap = _gap(model, point, fishing)[rows]
    slopes = _slopes(slopes_from, point, fishing, rows)
    for count in range(1, _MOST_STEPS + 1):
        dying = (point[RECRUITS] <= floor) & (gap[RECRUITS] < 0)
        step = _newton_step(slopes, gap, dying)
        size = np.abs(step).max(axis=0)
        moved = point.copy()
        moved[rows] += step * (_LONGEST_STEP / np.maximum(size, _LONGEST_STEP))
        answer[:, active] = moved = _bounded(moved, floor)
        done = size < TOLERANCE
        solved[active[done]] = True
        if done.all():
            break
        going = ~done
        active, fishing, slopes = active[going], fishing.take(going), slopes[going]
        step, old_gap, point = (moved - point)[rows][:, going], gap[:, going], moved[:, going]
        gap = _gap(model, point, fishing)[rows]
        if count % _STEPS_BETWEEN_SLOPES:
            surprise = (gap - old_gap).T - np.einsum("sij,js->si", slopes, step)
            slopes += surprise[:, :, None] * (step / ((step * step).sum(axis=0) + 1e-30)).T[:, None, :]
        else:
            slopes = _slopes(model, point, fishing, rows)
    return answer, solved


def _bounded(feedback: Array, floor: float) -> Array:
    np.maximum(feedback[RECRUITS], floor, out=feedback[RECRUITS])
    feedback[[ILLEGAL, KEPT]] = feedback[[ILLEGAL, KEPT]].clip(0.0, 1.0)
    return feedback


def _gap(model: Model[Any], feedback: Array, fishing: Fishing) -> Array:
    produced = np.empty(feedback.shape)
    for block in blocks(model, len(fishing)):
        part = fishing.take(block)
        produced[:, block] = model.feedback(model.steady_year(feedback[:, block], part), part)
    return produced - feedback


def _slopes(model: Model[Any], feedback: Array, fishing: Fishing, rows: Index) -> Array:
    """The Jacobian of the gap as (scenario, row, row), by backward differences."""
    count = len(fishing)
    nudged = np.repeat(feedback[:, None, :], len(rows) + 1, axis=1)
    nudges = np.where((rows[:, None] == ILLEGAL) | (rows[:, None] == KEPT), 0.5 - feedback[rows], 1.0)
    nudges = np.copysign(_NUDGE, nudges)
    nudged[rows, np.arange(1, len(rows) + 1)] += nudges
    copies = fishing.take(np.tile(np.arange(count), len(rows) + 1))
    gaps = _gap(model, nudged.reshape(len(feedback), -1), copies)[rows].reshape(len(rows), -1, count)
    return np.ascontiguousarray(((gaps[:, 1:] - gaps[:, :1]) / nudges).transpose(2, 0, 1))


def _newton_step(slopes: Array, gap: Array, dying: Mask) -> Array:
    """The step that closes the gap. A dying stock's recruits stay where they are while the rest settles."""
    # The shift keeps the matrix regular where recruitment no longer responds to density.
    slopes, gap = slopes - 1e-9 * np.eye(len(gap)), gap.copy()
    slopes[dying, RECRUITS] = -np.eye(len(gap))[RECRUITS]
    gap[RECRUITS, dying] = 0.0
    return np.asarray(-np.linalg.solve(slopes, gap.T[:, :, None])[:, :, 0].T, float)
