"""Which column plays which role."""

import re

import numpy as np

from pike_core.arrays import Array
from pike_core.errors import InputError, quoted
from pike_core.survey.reading.cells import Column
from pike_core.survey.reading.record import AmbiguityError, Choices, Record
from pike_core.survey.reading.table import Table, listed
from pike_core.survey.reading.vocabulary import (
    PIKE,
    POSSIBLE,
    ROLES,
    SURE,
    UNIT_SIZES,
    header_role,
    header_unit,
    is_fork_length,
    is_standard_length,
    plain,
)

_NUMERIC_ROLES = ("length", "weight", "age", "count")
OLDEST_AGE = 80


def assign_roles(table: Table, choices: Choices, record: Record) -> dict[str, str]:
    """The header of each role that the table has. Raises AmbiguityError where several columns fit equally well."""
    roles: dict[str, str] = {}
    for role, header in choices.columns:
        if role not in ROLES:
            raise InputError(f"{quoted(role)} is not a role. The roles are {', '.join(ROLES)}.")
        if header:
            column = table.column(header)
            if column.header in roles.values():
                raise InputError(f"The column {quoted(header)} cannot have two roles.")
            if role in _NUMERIC_ROLES and not column.is_numeric and not column.missing.all():
                raise InputError(f"The column {quoted(header)} does not hold numbers, so it cannot be the {role}.")
            roles[role] = column.header
    for role in ROLES:
        if role not in dict(choices.columns):
            free = [column for header, column in table.columns.items() if header not in roles.values()]
            found = _count_columns(table, free, roles, record) if role == "count" else candidates(free, role)
            if role == "species" and not found:
                found = [
                    each
                    for each in free
                    if len(each.texts) < 100 and any(PIKE.fullmatch(plain(text)) for text in each.texts)
                ]
            if found:
                roles[role] = _one_of(found, role, record).header
    if not roles.keys() & {"length", "age"}:
        options = [header for header, column in table.columns.items() if column.is_numeric]
        question = (
            f"No column of lengths or ages was recognised among {listed(list(table.columns))}. Which has lengths?"
        )
        raise AmbiguityError(question, "length", options)
    if roles.keys() >= {"count", "length"} and "Layout" not in record.read_as:
        record.notes.append(f"Each row stands for as many fish as {quoted(roles['count'])} says.")
    record.notes += _doubts(table, roles, dict(choices.columns))
    return roles


def _doubts(table: Table, roles: dict[str, str], chosen: dict[str, str]) -> list[str]:
    notes = []
    for header, column in table.columns.items():
        role, sureness = header_role(header)
        if (
            role in _NUMERIC_ROLES
            and sureness == SURE
            and role not in roles | chosen
            and not column.missing.all()
            and not column.is_numeric
        ):
            notes.append(f"{quoted(header)} is not used as the {role}, because most of its values are not numbers.")
    if is_standard_length(roles.get("length", "")):
        notes.append("The lengths are standard lengths, used as they are; length rules count the tail too.")
    return notes


def candidates(columns: list[Column], role: str) -> list[Column]:
    """The columns whose header and content fit a role best."""
    fitting = {}
    for column in columns:
        named, sureness = header_role(column.header)
        if named != role or column.missing.all() or (role in _NUMERIC_ROLES and not column.is_numeric):
            continue
        if role == "age" and not (column.numbers.values <= OLDEST_AGE).any():
            continue
        fitting[column] = sureness
    return [column for column, sureness in fitting.items() if sureness == max(fitting.values())]


def other_readings(table: Table, age_header: str) -> list[str]:
    """Age columns whose headers differ from the chosen one's only in a number, as do "R1 age" and "R2 age".

    A reader who saw only some of the fish, usually the disputed ones, would bias the precision and is passed over.
    """
    stem, aged = re.sub(r"[\d\W_]", "", age_header), (~table.columns[age_header].missing).sum()
    columns = candidates(list(table.columns.values()), "age")
    others = [column.header for column in columns if (~column.missing).sum() >= 0.8 * aged]
    return [header for header in others if header != age_header and re.sub(r"[\d\W_]", "", header) == stem]


def _one_of(found: list[Column], role: str, record: Record) -> Column:
    if len(found) == 1 or role in ("id", "species"):
        return found[0]
    headers = [column.header for column in found]
    if role == "length" and len(total := [each for each in found if not is_fork_length(each.header)]) == 1:
        chosen = total[0]
    elif role in UNIT_SIZES and _same_in_other_units(found, role):
        chosen = min(found, key=lambda each: header_unit(each.header, role) in ("in", "lb"))
    elif len(final := [each for each in found if re.search("final|consensus|agreed", each.header.lower())]) == 1:
        chosen = final[0]
    else:
        raise AmbiguityError(f"Several columns could be the {role}: {listed(headers, 15)}. Which is it?", role, headers)
    record.notes.append(f"Of the columns {listed(headers)}, {quoted(chosen.header)} is used for {role}.")
    return chosen


def _same_in_other_units(found: list[Column], role: str) -> bool:
    units = [header_unit(column.header, role) or "" for column in found]
    if not all(units):
        return False
    values = np.array(
        [column.numbers.values * UNIT_SIZES[role][unit] for column, unit in zip(found, units, strict=True)]
    )
    values = values[:, (values > 0).all(axis=0)]
    return bool(values.size and np.median(values.max(axis=0) / values.min(axis=0)) < 1.05)


def _count_columns(table: Table, free: list[Column], roles: dict[str, str], record: Record) -> list[Column]:
    """A count multiplies its row, so a running number or a survey's total must never pass for one."""
    keys = [table.columns[roles[role]] for role in ("length", "age", "sex", "species") if role in roles]
    tallied = len(table.rows) == np.unique([column.codes for column in keys], axis=1).shape[1] if keys else False
    ages_only = "length" not in roles and tallied
    found, doubtful = {}, []
    for column in free:
        role, sureness = header_role(column.header)
        if (role == "count" or (ages_only and role in ("", "sex", "id"))) and column.is_numeric:
            values = column.numbers.values[np.isfinite(column.numbers.values)]
            running = _numbers_the_rows(values, in_order=ages_only)
            repeated = values.size > 3 and values.min() > 1 and (np.diff(values) == 0).mean() > 0.8
            if not (running or repeated) and (sureness == SURE or (tallied and "weight" not in roles)):
                found[column] = max(sureness, POSSIBLE)
            elif role == "count" and not running:
                doubtful.append(column.header)
    if doubtful and not found:
        record.notes.append(f"Each row counts as one fish: {listed(doubtful)} was not taken for a count of fish.")
    return [column for column, sureness in found.items() if sureness == max(found.values())]


def _numbers_the_rows(values: Array, in_order: bool) -> bool:
    """Whether values count up row by row or, unless they must be `in_order`, would nearly do so if sorted."""
    if values.size > 3 and (np.diff(values) == 1).mean() > 0.8:
        return True
    return not in_order and len(np.unique(values)) == values.size > max(12, np.ptp(values) / 2)
