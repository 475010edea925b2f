"""Stock-recruit curves through the unfished state, as survival relative to that state."""

import numpy as np

from pike_core.arrays import Array


def beverton_holt(relative_density: Array, compensation_ratio: float) -> Array:
    """CR / (1 + (CR − 1)·b), where b is egg or larval production as a share of unfished."""
    return compensation_ratio / (1 + (compensation_ratio - 1) * relative_density)


def ricker(relative_density: Array, compensation_ratio: float) -> Array:
    """CR^(1 − b), where b is the density that limits recruitment, as a share of unfished."""
    return np.power(compensation_ratio, 1 - relative_density)
