"""Narrowing a table to one species and one row a fish. Pooling either gives wrong answers that look fine."""

from collections import defaultdict

import numpy as np
import pandas as pd

from pike_core.arrays import Array
from pike_core.errors import InputError, quoted
from pike_core.survey.reading.record import AmbiguityError, Record
from pike_core.survey.reading.sheets import tidy
from pike_core.survey.reading.table import Table, listed
from pike_core.survey.reading.vocabulary import PIKE, plain, tells_readings_apart

_MOST_READINGS = 12


def filtered(table: Table, where: tuple[tuple[str, str], ...], record: Record) -> Table:
    """The rows that pass the user's filters. Letter case is ignored."""
    wanted = defaultdict(list)
    for header, value in where:
        wanted[table.column(header).header].append(tidy(value))
    for header, values in wanted.items():
        column = table.columns[header]
        known = {text.casefold() for text in column.texts}
        for value in values:
            if value.casefold() not in known:
                raise InputError(f"No row has {quoted(value)} under {quoted(header)}. It has {listed(column.texts)}.")
        folded = {value.casefold() for value in values}
        keep = column.per_row([text.casefold() in folded for text in column.texts])
        table = table.without(~keep, f"{header} is not {' or '.join(values)}", record)
    return table


def one_species(table: Table, header: str, chosen_by_user: bool, record: Record) -> Table:
    """The pike, if the table has several species; a question, if none of them is pike."""
    labels = table.columns[header].labels()
    species = sorted(set(labels) - {""})
    pike = [name for name in species if PIKE.fullmatch(plain(name))]
    if len(species) < 2 or len(pike) == len(species):
        return table
    if chosen_by_user:
        record.notes.append(f"The filter pools several species ({listed(species)}), so the estimates mix them.")
        return table
    if not pike:
        raise AmbiguityError(f"The file holds several species: {listed(species)}. Which one?", "where", species, header)
    record.notes.append(f"The file holds several species ({listed(species)}); only {listed(pike)} is used.")
    return table.without(~np.isin(labels, pike), "another species", record)


def one_row_a_fish(table: Table, roles: dict[str, str], record: Record) -> tuple[Table, Array | None]:
    """The table without further rows of the same fish, and those rows' ages as (fish, reading) if they are readings."""
    if "length" not in roles or "count" in roles:
        return table, None
    fish = pd.DataFrame(
        {role: table.columns[roles[role]].numbers.values for role in ("length", "weight", "age") if role in roles}
    )
    body = [role for role in ("length", "weight") if role in fish]
    ids = table.columns[roles["id"]].labels() if "id" in roles else np.full(len(fish), "")
    fish["id"] = np.where(ids == "", -1, pd.factorize(ids)[0])
    for header, column in table.columns.items():
        if header not in roles.values() and 1 < len(column.texts) <= _MOST_READINGS:
            fish["level"] = column.codes
            if (readings := _repeated_in_each_level(fish, body)) is not None:
                first = column.texts[column.codes[0]]
                record.notes.append(
                    f"Each fish is on {len(column.texts)} rows, one for each {quoted(header)}. Only {quoted(first)} "
                    "is used for the estimates; filter on that column to use another."
                )
                again = column.codes != column.codes[0]
                return table.without(again, f"the same fish under another {header}", record), readings
    single, readings = _by_id(table, fish[fish["id"] >= 0], body, roles.get("id", ""), record)
    if single is table and "id" not in roles:
        _warn_of_repeats(table, fish[body], record)
    return single, readings


def _warn_of_repeats(table: Table, bodies: pd.DataFrame, record: Record) -> None:
    """With no id, repeats cannot be told from fish of the same size, so they stay in. The user must know."""
    readers = [
        header
        for header, column in table.columns.items()
        if tells_readings_apart(header) and len(set(column.labels()) - {""}) > 1
    ]
    twins = "weight" in bodies and len(bodies) > 9 and (bodies.value_counts() > 1).mean() > 0.9
    if readers or twins:
        sign = (
            f"The rows differ under {listed(readers)}"
            if readers
            else "Nearly every row has a twin of the same length and weight"
        )
        record.notes.append(
            f"{sign}, and no column identifies the fish. Each row counts as a fish; if some are the same fish, "
            "filter them out."
        )


def _repeated_in_each_level(fish: pd.DataFrame, body: list[str]) -> Array | None:
    """If every level of a column lists the same fish: their ages, as (fish, level). With no ages, no columns."""
    sizes = np.bincount(fish["level"])
    if sizes.min() != sizes.max() or fish["length"].nunique() < 5:
        return None
    ordered = fish.sort_values(["level", *body, "id"], kind="stable")
    bodies = ordered[body].fillna(-1).to_numpy().reshape(len(sizes), sizes[0], -1)
    if not (bodies == bodies[0]).all():
        return None
    return ordered["age"].to_numpy().reshape(len(sizes), -1).T if "age" in fish else np.zeros((0, 0))


def _by_id(
    table: Table, fish: pd.DataFrame, body: list[str], header: str, record: Record
) -> tuple[Table, Array | None]:
    shared = fish[fish.duplicated("id", keep=False)]
    if shared.empty:
        return table, None
    again, readings = np.zeros(len(table.rows), bool), None
    if (shared.groupby("id")["length"].nunique() <= 1).mean() >= 0.8:
        again[shared.index[shared.duplicated(["id", *body])]] = True
        reason, note = "the same fish again", "the first row of each is used"
        if "age" in fish:
            numbered = shared.assign(reading=shared.groupby("id").cumcount()).query(f"reading < {_MOST_READINGS}")
            ages = numbered.pivot(index="id", columns="reading", values="age")
            readings = ages.loc[:, ages.notna().mean() >= 0.5].to_numpy()
    elif "age" in fish and _back_calculated(ordered := shared.sort_values(["id", "age"], kind="stable")):
        again[ordered.index[ordered.duplicated("id", keep="last")]] = True
        reason, note = "an earlier year of the same fish", "only the oldest row of each, at capture, is used"
    if not again.any():
        record.notes.append(
            f"{len(shared):,} rows share their {quoted(header)} with a row that differs; each counts as a fish."
        )
        return table, None
    record.notes.append(f"Some fish are on several rows with the same {quoted(header)}; {note}.")
    return table.without(again, reason, record), readings


def _back_calculated(ordered: pd.DataFrame) -> bool:
    """Whether rows of one id are a year apart, and longer each year."""
    steps = ordered.groupby("id")[["age", "length"]].diff().dropna()
    return bool(len(steps) >= 3 and ((steps["age"] == 1) & (steps["length"] >= 0)).mean() >= 0.8)
