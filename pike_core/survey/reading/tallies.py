"""Tallies: tables that list each length or age once, or once for each group, with the number of fish beside it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from pike_core.survey.reading import vocabulary as words
from pike_core.survey.reading.cells import Column
from pike_core.survey.reading.clues import are_whole, are_years, lie_on_a_grid, number_the_rows
from pike_core.survey.reading.headers import Sureness
from pike_core.survey.reading.numbers import MISSING
from pike_core.survey.reading.series import is_period, names_a_time
from pike_core.survey.reading.species import FISH_NAMES
from pike_core.survey.reading.table import Table

_KINDS_OF_FISH = words.FEMALE | words.MALE | words.UNKNOWN | words.FATES | FISH_NAMES
_KINDS_OF_FISH |= words.word_set("mature immature juvenile juveniles adult adults")
_NOT_FISH = words.TACKLE | words.PEOPLE | words.BODY_PARTS | words.STRUCTURE | words.ABOUT_A_COLUMN | words.MEAN
_NOT_FISH |= words.CUMULATIVE | words.word_set("effort hours depth temperature temp id")


@dataclass(frozen=True)
class Tally:
    """The columns that could hold a tally's numbers of fish."""

    counts: list[Column]
    certain: bool
    """False where the rows might also be single fish, sorted by size."""


def as_tally(table: Table, axes: dict[str, Column]) -> Tally | None:
    """The table as a tally over `axes`, which are its length and age columns by role; None if it is not one."""
    known = np.any([column.read_as(role).known for role, column in axes.items()], axis=0)
    if known.sum() < 2:
        return None
    keys = pd.DataFrame({role: column.codes[known] for role, column in axes.items()})
    others = [column for column in table.columns.values() if column not in axes.values()]
    repeats = keys.duplicated().any()
    groups = [column for column in others if repeats and _labels_groups(column)]
    if keys.assign(**{f"group {n}": each.codes[known] for n, each in enumerate(groups)}).duplicated().mean() > 0.05:
        return None
    if not any(_in_order(column.read_as(role).values[known]) for role, column in axes.items()):
        return None
    counts = [column for column in others if column not in groups and _could_count_fish(column)]
    on_a_grid = all(lie_on_a_grid(column, role) for role, column in axes.items())
    if not on_a_grid:
        counts = [column for column in counts if column.heading.role == "count" or heads_a_group_of_fish(column)]
    plain_counts = [column for column in counts if not column.heading.has(words.RATE)]
    whole_counts = [column for column in plain_counts if are_whole(column.known_values())]
    counts = _without_total(whole_counts or plain_counts or counts)
    return Tally(counts, on_a_grid) if counts else None


def heads_a_group_of_fish(column: Column) -> bool:
    """Whether a header names some of the fish: those of a date, a sex, a fate or a species."""
    meaning = column.heading
    return is_period(column.header) or names_a_time(" ".join(meaning.words)) or meaning.has(_KINDS_OF_FISH)


def _in_order(values: np.ndarray) -> bool:
    steps = np.diff(values)
    return bool(max((steps >= 0).mean(), (steps <= 0).mean()) >= 0.75)


def _labels_groups(column: Column) -> bool:
    """Whether a column tells groups of rows apart, as a gear, a year or a net's number does."""
    if len(column.texts) > len(column.codes) / 2:
        return False
    if not column.holds_numbers():
        return True
    values = column.known_values()
    if column.heading.role == "count" or heads_a_group_of_fish(column):
        return are_years(values)
    in_runs = values.min() > 0 and (np.diff(column.codes) == 0).mean() >= 0.6
    return bool(are_years(values) or in_runs or (column.heading.has(words.GEAR | words.OUTING) and values.min() > 0))


def _could_count_fish(column: Column) -> bool:
    meaning = column.heading
    if not column.holds_numbers() or meaning.has(_NOT_FISH):
        return False
    has_other_role = meaning.role in ("length", "weight", "age") and meaning.sureness >= Sureness.LIKELY
    if has_other_role or (meaning.sureness == Sureness.SURE and meaning.role in ("sex", "id")):
        return False
    if meaning.role == "maturity" and not heads_a_group_of_fish(column):
        return False
    values = column.known_values()
    same_on_every_row = values.size > 3 and not np.ptp(values) and not any(text in MISSING for text in column.texts)
    return bool(values.min() >= 0 and not (same_on_every_row or are_years(values) or number_the_rows(values)))


def _without_total(columns: list[Column]) -> list[Column]:
    """The columns, less one that is the sum of the others, and any that add up another one row by row."""
    values = {column: np.nan_to_num(column.numbers.values) for column in columns}
    running_totals = [np.cumsum(each) for each in values.values() if np.count_nonzero(each) > 2]
    kept = [column for column in columns if not any(np.array_equal(values[column], each) for each in running_totals)]
    whole = np.sum([values[column] for column in kept], axis=0)
    for column in reversed(kept):
        if len(kept) > 2 and np.isclose(2 * values[column], whole).mean() >= 0.9 and values[column].any():
            return [other for other in kept if other is not column]
    return kept
