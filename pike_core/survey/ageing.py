"""The age-length key, and how well readings of age agree."""

from dataclasses import dataclass

import numpy as np

from pike_core.arrays import Array, ratio
from pike_core.survey.estimate import Estimate, UnsupportedError, per_cent_of, with_interval


@dataclass(frozen=True, eq=False)
class AgeLengthKey:
    """The aged fish of each length class, and what they imply for the whole sample."""

    class_starts: Array
    """cm."""
    class_width: float
    ages: Array
    aged: Array
    """Fish as (length class, age)."""
    unaged: Array
    """Fish in each length class that were measured but not aged."""

    @property
    def shares(self) -> Array:
        """The share of each age within each length class; NaN for a class with no aged fish."""
        return ratio(self.aged, self.aged.sum(axis=1, keepdims=True))

    @property
    def assigned(self) -> Array:
        """The unaged fish that the key puts at each age."""
        return np.asarray(self.unaged @ np.nan_to_num(self.shares))


def age_length_key(lengths: Array, ages: Array, counts: Array) -> AgeLengthKey:
    """`ages` is NaN for fish that were only measured. Classes are 5 cm wide, or 2 or 1 cm for small species."""
    aged = np.isfinite(ages)
    if not aged.any():
        raise UnsupportedError("no fish has both length and age")
    width = 5.0 if np.ptp(lengths) > 50 else 2.0 if np.ptp(lengths) > 20 else 1.0
    classes = np.floor(lengths / width + 1e-9).astype(int)
    first, years = classes.min(), ages[aged].astype(int)
    table = np.zeros((classes.max() - first + 1, years.max() + 1))
    np.add.at(table, (classes[aged] - first, years), counts[aged])
    unaged = np.bincount(classes[~aged] - first, counts[~aged], len(table)).astype(float)
    return AgeLengthKey((first + np.arange(len(table))) * width, width, np.arange(years.max() + 1.0), table, unaged)


@dataclass(frozen=True, eq=False)
class Precision:
    """Agreement between readings, in per cent, over the fish that have all of them."""

    agreement: Estimate
    average_error: Estimate
    """APE."""
    variation: Estimate
    """The mean CV."""
    readings: Array
    """(fish, reading)."""


def ageing_precision(readings: Array | None) -> Precision:
    """A fish that every reading puts at age 0 counts as having no error."""
    if readings is None or readings.shape[1] < 2 or np.isfinite(readings).all(axis=1).sum() < 2:
        raise UnsupportedError("it needs two or more readings of the same fish")
    readings = readings[np.isfinite(readings).all(axis=1)]
    means, count = readings.mean(axis=1), len(readings)
    spreads = np.abs(readings - means[:, None]).mean(axis=1), readings.std(axis=1, ddof=1)
    error, variation = (
        with_interval(each.mean(), each.std(ddof=1) / np.sqrt(count), count - 1)
        for each in (100 * ratio(spread, means, 0.0) for spread in spreads)
    )
    return Precision(per_cent_of(float(np.sum(np.ptp(readings, axis=1) == 0)), count), error, variation, readings)
