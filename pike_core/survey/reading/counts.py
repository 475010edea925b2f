"""How many fish each row stands for. A count multiplies its row, so nothing else may pass for one."""

import numpy as np

from pike_core.arrays import Array
from pike_core.errors import quoted
from pike_core.survey.reading import vocabulary as words
from pike_core.survey.reading.cells import Column
from pike_core.survey.reading.clues import are_group_totals, are_serial_numbers, are_whole, number_the_rows
from pike_core.survey.reading.headers import Sureness
from pike_core.survey.reading.numbers import Form
from pike_core.survey.reading.record import NO_COLUMN, Choices, Record, listed
from pike_core.survey.reading.table import Table
from pike_core.survey.reading.values import read_values, without_values

LARGEST_COUNT = 1e7


def summarises_groups(columns: list[Column], lengths: Column) -> bool:
    """Whether each length is the mean of a group: its header says so, or it has a spread and a count beside it."""
    numeric = [column.heading for column in columns if column.heading.words and column.holds_numbers()]
    has_spread = any(meaning.has(words.SPREAD) for meaning in numeric)
    return lengths.heading.has(words.MEAN) or (has_spread and any(meaning.role == "count" for meaning in numeric))


def count_column(free: list[Column], measures: dict[str, Column], record: Record) -> Column | None:
    """The column of counts in a table that is not plainly a tally; None if each row is one fish."""
    named = [column for column in free if column.heading.role == "count" and column.holds_numbers()]
    named = [column for column in named if not number_the_rows(column.known_values())]
    if "length" in measures and summarises_groups(free, measures["length"]):
        return max(named, key=lambda column: column.heading.sureness, default=None)
    possible = [column for column in named if _could_be_counts(column)]
    sure = [column for column in possible if column.heading.sureness == Sureness.SURE or _mostly_single_fish(column)]
    if len(sure) == 1:
        return sure[0]
    doubtful = sure or [column for column in possible if "weight" not in measures]
    if doubtful:
        headers = [column.header for column in doubtful]
        question = f"Is each row one fish, or is the number of fish under {listed(headers)}?"
        record.ask(question, "count", [*headers, NO_COLUMN])
    elif named:
        headers = [column.header for column in named]
        record.notes.append(f"Each row counts as one fish: {listed(headers)} is not read as a number of fish.")
    return None


def _could_be_counts(column: Column) -> bool:
    """False for a serial number, a total that is repeated on each fish, a coordinate, or a count of something else."""
    values = column.known_values()
    meaning = column.heading
    if meaning.sureness == Sureness.POSSIBLE and not meaning.has(words.FISH | words.RATE):
        return False
    if are_group_totals(values) or (meaning.sureness < Sureness.SURE and are_serial_numbers(values)):
        return False
    barely_varies = values.size > 3 and values.min() > 20 and np.ptp(values) < 0.2 * values.min()
    return not barely_varies and (are_whole(values) or meaning.has(words.RATE) or len(meaning.words) > 1)


def _mostly_single_fish(column: Column) -> bool:
    """Whether many rows are blank or 1, as in a list of single fish with a few batches."""
    single = column.blank | (column.numbers.values == 1)
    return column.heading.sureness == Sureness.LIKELY and not column.heading.has(words.TOTAL) and single.mean() >= 0.4


def read_counts(table: Table, roles: dict[str, str], choices: Choices, record: Record) -> Array:
    """The fish that each row stands for; NaN where a row's count cannot be read."""
    if "count" not in roles:
        return np.ones(len(table.rows))
    column = table.columns[roles["count"]]
    counts = read_values(table, column, "count", record)
    wrong = (counts < 0) | (counts > LARGEST_COUNT)
    counts = without_values(counts, wrong, table, f"{column.header} is negative or absurdly large", record)
    if column.blank.any():
        is_one = _blank_is_one(table, roles) if choices.blank_is_one is None else choices.blank_is_one
        record.read_as["A blank count"] = "one fish" if is_one else "no fish"
        if is_one:
            counts[column.blank] = 1
            record.notes.append(
                f"{column.blank.sum():,} rows with nothing under {quoted(column.header)} count as one fish."
            )
    return counts


def _blank_is_one(table: Table, roles: dict[str, str]) -> bool:
    """A form that lists every class leaves the empty ones blank. Anywhere else, a row is there because a fish was."""
    role = "length" if "length" in roles else "age"
    numbers = table.columns[roles[role]].read_as(role)
    if (numbers.forms == Form.CLASS).any():
        return False
    values = numbers.values[numbers.known]
    distinct_steps = np.diff(np.unique(values))
    steps = np.abs(np.diff(values))
    if distinct_steps.size < 2:
        return True
    return bool(np.mean(np.isclose(steps, distinct_steps.min()) | (steps == 0)) < 0.75)


def are_rates(column: Column, counts: Array) -> bool:
    """Whether a column holds catch rates or shares, and not numbers of fish."""
    per_effort = "per" in column.heading.words and column.heading.has(words.GEAR | words.OUTING)
    return column.heading.has(words.RATE) or per_effort or not are_whole(counts[np.isfinite(counts)])
