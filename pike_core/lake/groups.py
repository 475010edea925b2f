"""Groups of fish as intervals of length, so that a limit splits a group instead of jumping over it."""

from statistics import NormalDist

import numpy as np

from pike_core.arrays import Array

WIDEST_SCORE = 3.2
"""The groups cover this many standard deviations each side of the mean."""

NARROWEST = 1e-3
"""cm. Every group is at least this wide, so that its width can be divided by."""

_STRETCH = 1.6
"""The standard deviation of the wider normal that places the groups' edges."""


def normal_groups(count: int) -> tuple[Array, Array]:
    """Standard scores and shares, each as (group, 1), of groups that make up a normal variable.

    The groups are narrow in the middle, where most fish are, yet still resolve the tails, where trophies and
    high limits lie: their edges are equal-share edges of a wider normal.
    """
    wider = NormalDist(0, _STRETCH)
    reach = wider.cdf(WIDEST_SCORE)
    edges = np.vectorize(wider.inv_cdf)(np.linspace(1 - reach, reach, count + 1))[:, None]
    shares = np.diff(np.vectorize(NormalDist().cdf)(edges), axis=0)
    means = -np.diff(np.exp(-0.5 * edges**2), axis=0) / (np.sqrt(2 * np.pi) * shares)
    return means, shares / shares.sum()


def widths_between(lengths: Array) -> Array:
    """Each group's width, cm, from the distance to its neighbours. Groups run along the last axis but one."""
    widths = np.empty(lengths.shape, lengths.dtype)
    np.subtract(lengths[..., 2:, :], lengths[..., :-2, :], out=widths[..., 1:-1, :])
    widths[..., 0, :] = widths[..., 1, :]
    widths[..., -1, :] = widths[..., -2, :]
    np.abs(widths, out=widths)
    widths *= 0.5
    widths += NARROWEST
    return widths


def share_longer(lengths: Array, widths: Array, limit: Array | float) -> Array:
    """Share of each group that is longer than `limit`, with its fish spread evenly over its width."""
    share = lengths - np.asarray(limit, lengths.dtype)
    share /= widths
    share += 0.5
    return share.clip(0.0, 1.0, out=share)
