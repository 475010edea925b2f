"""Lengths, weights, ages and counts in known units, with every unusable value on record."""

import numpy as np
import pandas as pd

from pike_core.arrays import Array, Mask
from pike_core.errors import InputError, quoted
from pike_core.survey.reading.cells import Column
from pike_core.survey.reading.record import AmbiguityError, Choices, Record, row_list
from pike_core.survey.reading.roles import OLDEST_AGE
from pike_core.survey.reading.table import Table
from pike_core.survey.reading.vocabulary import UNIT_SIZES, header_unit

LONGEST_FISH = 300.0
"""cm."""
HEAVIEST_FISH = 300_000.0
"""g."""
LARGEST_COUNT = 1e7

_CONDITION = (0.3, 2.5)
"""100·W/L³ in g and cm, from a lean pike to a deep-bodied bream."""
_ALLOWED_SUFFIXES = {"length": ("class", *UNIT_SIZES["length"]), "weight": tuple(UNIT_SIZES["weight"]), "age": ("+",)}


def read_values(table: Table, header: str, role: str, record: Record) -> Array:
    """A column's numbers as written, NaN where missing or unusable."""
    column = table.columns[header]
    numbers = column.numbers
    values = np.where(np.isin(numbers.suffixes, ("", *_ALLOWED_SUFFIXES.get(role, ()))), numbers.values, np.nan)
    unreadable = np.isnan(values) & ~column.missing
    if unreadable.any():
        example = quoted(column.texts[column.codes[unreadable][0]], 20)
        record.skip_cells(table.rows[unreadable], f"{header} is not a number, such as {example}")
    if numbers.thousands_mark:
        record.notes.append(f"Under {quoted(header)}, 1{numbers.thousands_mark}234 is read as 1234.")
    if (numbers.suffixes == "+").any() and role == "age":
        record.notes.append("An age such as 3+ is read as 3.")
    if (numbers.suffixes == "class").any() and role == "length":
        record.notes.append("Each length class is read as its midpoint.")
    if role == "age":
        wrong, reason = (values < 0) | (values > OLDEST_AGE), f"is not from 0 to {OLDEST_AGE}"
    elif role == "count":
        wrong, reason = (values < 0) | (values > LARGEST_COUNT), "is negative or absurdly large"
    else:
        wrong, reason = values <= 0, "is zero or negative"
    return _dropped(values, wrong, table, f"{header} {reason}", record)


def lengths_and_weights(table: Table, roles: dict[str, str], choices: Choices, record: Record) -> dict[str, Array]:
    """Lengths in cm and weights in g, for those of the two roles that the table has."""
    written = {role: read_values(table, roles[role], role, record) for role in UNIT_SIZES if role in roles}
    written = {role: values for role, values in written.items() if np.isfinite(values).any()}
    for role, values in written.items():
        marker = _marks_missing(role, written)
        if (values == 999).any() and not marker.any():
            record.notes.append(f"999 under {quoted(roles[role])} fits the other values, so it is read as a {role}.")
        written[role] = _dropped(values, marker, table, f"{roles[role]} is 999, read as missing", record)
    written = {role: values for role, values in written.items() if np.isfinite(values).any()}
    if "length" not in written:
        return {}
    chosen = {"length": choices.length_unit, "weight": choices.weight_unit}
    stated = {role: _stated_unit(table.columns[roles[role]], role, chosen[role]) for role in written}
    for role, unit in stated.items():
        for own, size in UNIT_SIZES[role].items():
            if unit and own != unit:
                written[role][table.columns[roles[role]].numbers.suffixes == own] *= size / UNIT_SIZES[role][unit]
    units = _units(written, stated, chosen, roles)
    measured = {}
    for role, values in written.items():
        source = "as you chose" if chosen[role] else "as the file says" if stated[role] else "judged from the values"
        record.read_as[f"{role.capitalize()} unit"] = f"{units[role]}, {source}"
        if not stated[role]:
            record.notes.append(f"{quoted(roles[role])} names no unit; its values fit {units[role]}.")
        values = np.round(values * UNIT_SIZES[role][units[role]], 9)
        too_large = values > (LONGEST_FISH if role == "length" else HEAVIEST_FISH)
        measured[role] = _dropped(values, too_large, table, f"{roles[role]} is too large for a fish", record)
    return measured


def warn_of_mixed_units(fish: pd.DataFrame, record: Record) -> None:
    """Name the rows whose length is several times off for their age, or whose weight is far off for their length."""
    older = fish[fish["age"] >= 1]
    for_age = np.log(older["length"] / older.groupby(older["age"] // 1)["length"].transform("median")).abs() > np.log(
        3.5
    )
    condition = fish["weight"] / fish["length"] ** 3
    for_length = np.log(condition / (condition.median() if condition.notna().any() else 1)).abs() > np.log(100)
    rows = np.union1d(older["row"][for_age], fish["row"][for_length])
    if rows.size:
        record.notes.append(
            f"Some sizes look mistyped or in another unit ({row_list(rows)}). They are used as written; check them."
        )


def _dropped(values: Array, wrong: Mask, table: Table, reason: str, record: Record) -> Array:
    record.skip_cells(table.rows[wrong], reason)
    return np.where(wrong, np.nan, values)


def _marks_missing(role: str, written: dict[str, Array]) -> Mask:
    """999 usually marks a missing value, but a pike can be 999 mm or 999 g.

    It is real where the fish's other measure bears it out; with none, where its neighbours are as common as it is.
    """
    values = written[role]
    marked = values == 999
    near = values[(np.abs(values - 999) <= 25) & ~marked]
    common = np.unique(near, return_counts=True)[1].max(initial=0)
    real = np.full(len(values), near.size >= 3 and marked.sum() <= max(1, 1.5 * common))
    if len(written) == 2:
        condition = written["weight"] / written["length"] ** 3
        known = np.isfinite(condition)
        if (known & ~marked).any():
            fits = np.abs(np.log(condition / np.median(condition[known & ~marked]))) < 0.35
            real = np.where(known, fits & (marked.sum() <= max(2, 1.5 * common)), real)
    return marked & ~real


def _stated_unit(column: Column, role: str, chosen: str | None) -> str | None:
    if chosen and chosen not in UNIT_SIZES[role]:
        raise InputError(f"The {role} unit must be one of {', '.join(UNIT_SIZES[role])}, not {quoted(chosen)}.")
    in_cells = [unit for unit in UNIT_SIZES[role] if (column.numbers.suffixes == unit).any()]
    return chosen or header_unit(column.header, role) or next(iter(in_cells), None)


def _units(
    written: dict[str, Array], stated: dict[str, str | None], chosen: dict[str, str | None], roles: dict[str, str]
) -> dict[str, str]:
    """The only units in which these can be fish: by their size, and by their weight for their length."""
    middle, top = np.nanpercentile(written["length"], [50, 99])
    sizes = UNIT_SIZES["length"]
    lengths = [
        unit for unit, size in sizes.items() if middle * size >= 8 and middle * size <= 110 and top * size <= 150
    ]
    if unit := stated["length"]:
        lengths = [unit] if chosen["length"] or 1.5 <= middle * sizes[unit] <= 200 else []
    condition = 100 * written["weight"] / written["length"] ** 3 if "weight" in written else np.zeros(0)
    if not np.isfinite(condition).any():
        return {"length": _only(lengths, "length", roles), "weight": stated.get("weight") or "g"}
    typical = np.nanmedian(condition)
    pairs = [
        (length, weight)
        for length in lengths or ([] if stated["length"] else sizes)
        for weight in ([stated["weight"]] if stated["weight"] else UNIT_SIZES["weight"])
        if _CONDITION[0] <= typical * UNIT_SIZES["weight"][weight] / sizes[length] ** 3 <= _CONDITION[1]
    ]
    pairs = [pair for pair in pairs if (pair[0] == "in") == (pair[1] == "lb")] or pairs
    length = _only(sorted({pair[0] for pair in pairs}) or lengths, "length", roles)
    return {"length": length, "weight": chosen["weight"] or _only([pair[1] for pair in pairs], "weight", roles)}


def _only(units: list[str], role: str, roles: dict[str, str]) -> str:
    if len(units) == 1:
        return units[0]
    doubt = f"could be in {' or '.join(units)}" if units else "do not fit the file's stated units, or any usual fish"
    question = f"The values under {quoted(roles[role])} {doubt}. Which is their unit?"
    raise AmbiguityError(question, f"{role}_unit", list(UNIT_SIZES[role]))
