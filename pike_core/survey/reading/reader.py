"""The steps from a file's bytes to its fish."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pike_core.arrays import Array
from pike_core.errors import InputError
from pike_core.survey.reading.cross_table import unfolded
from pike_core.survey.reading.labels import read_maturity, read_sex
from pike_core.survey.reading.measures import lengths_and_weights, read_values, warn_of_mixed_units
from pike_core.survey.reading.record import Choices, Record
from pike_core.survey.reading.roles import assign_roles, other_readings
from pike_core.survey.reading.sheets import LARGEST_FILE, Sheet
from pike_core.survey.reading.subsets import filtered, one_row_a_fish, one_species
from pike_core.survey.reading.table import Table, find_table
from pike_core.survey.reading.text_files import read_text
from pike_core.survey.reading.vocabulary import is_fork_length
from pike_core.survey.reading.workbooks import is_workbook, read_workbook


@dataclass(frozen=True, eq=False)
class Survey:
    """The fish in a file, and how they were read."""

    fish: pd.DataFrame
    """row, length (cm, as measured), weight (g), age, mature (1 or 0), sex and count. NaN where unknown."""
    table: Table
    """The file's own columns for the same rows."""
    roles: dict[str, str]
    fork: bool
    readings: Array | None
    """Ages as (fish, reading), where fish were aged more than once."""
    stages: dict[str, float]
    """Each maturity stage in the file: 1 mature, 0 immature, NaN unknown."""
    record: Record


def open_sheets(data: bytes) -> list[Sheet]:
    """A file's sheets; a text file has one. This is the slow step, and no choice of the user's changes it."""
    if len(data) > LARGEST_FILE:
        raise InputError(f"The file is larger than {LARGEST_FILE >> 20} MB, which is the limit.")
    if not data.strip():
        raise InputError("The file is empty.")
    return read_workbook(data) if is_workbook(data) else [read_text(data)]


def read_table(sheets: Sequence[Sheet], choices: Choices, record: Record) -> Table:
    """The survey's table, before any column has a role."""
    return unfolded(find_table(sheets, choices, record), record)


def read_survey(sheets: Sequence[Sheet], choices: Choices) -> Survey:
    """The fish in a file. Raises AmbiguityError where only the user can settle how to read it."""
    record = Record()
    table = filtered(read_table(sheets, choices, record), choices.where, record)
    roles = assign_roles(table, choices, record)
    record.read_as |= {role.capitalize(): header for role, header in roles.items()}
    blank = np.all([table.columns[roles[role]].missing for role in ("length", "age") if role in roles], axis=0)
    table = table.without(blank, "no length or age", record)
    if "species" in roles:
        chosen = any(table.column(header).header == roles["species"] for header, _ in choices.where)
        table = one_species(table, roles["species"], chosen, record)
    table, readings = one_row_a_fish(table, roles, record)
    fish = pd.DataFrame(
        {"row": table.rows, "count": 1.0, "sex": ""} | dict.fromkeys(("length", "weight", "age", "mature"), np.nan)
    )
    fish = fish.assign(**lengths_and_weights(table, roles, choices, record))
    fish = fish.assign(
        **{role: read_values(table, roles[role], role, record) for role in ("age", "count") if role in roles}
    )
    stages: dict[str, float] = {}
    if "maturity" in roles:
        fish["mature"], stages = read_maturity(table.columns[roles["maturity"]], choices, record)
    if "sex" in roles:
        fish["sex"] = read_sex(table.columns[roles["sex"]])
    if readings is None and "age" in roles and (others := other_readings(table, roles["age"])):
        readings = np.array([fish["age"], *(read_values(table, header, "age", record) for header in others)]).T
        record.read_as["Further age readings"] = ", ".join(others)
    unusable, uncounted = fish[["length", "age"]].isna().all(axis=1).to_numpy(), ~(fish["count"].to_numpy() > 0)
    record.leave_out(table.rows[unusable], "no length or age")
    if "Layout" not in record.read_as:
        record.leave_out(table.rows[uncounted & ~unusable], "a count of no fish")
    keep = ~unusable & ~uncounted
    if not keep.any():
        raise InputError("No row has a usable length or age. Check the columns, their units and any filter.")
    warn_of_mixed_units(fish[keep], record)
    fork = is_fork_length(roles.get("length", "")) if choices.fork is None else choices.fork
    if "length" in roles:
        record.read_as["Measured as"] = "fork length" if fork else "total length"
    return Survey(fish[keep].reset_index(drop=True), table.take(keep), roles, fork, readings, stages, record)
