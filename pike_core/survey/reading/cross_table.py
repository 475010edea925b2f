"""A length-by-age table, turned into one row for each length and age."""

import re
from dataclasses import replace

import numpy as np

from pike_core.survey.reading.cells import LENGTH_CLASS, Column
from pike_core.survey.reading.record import Record
from pike_core.survey.reading.table import Table
from pike_core.survey.reading.vocabulary import header_role, header_unit, plain

_AGE_HEADER = re.compile(
    r"(?:(?:ages?|a|alter|alder|ika|leeftijd)(?: group| class)? )?(\d\d?)(?: (?:y|yr|years?|ar|ans?))?"
)


def unfolded(table: Table, record: Record) -> Table:
    """Rows of length, age and count if `table` has ages across and lengths down, or the reverse; else `table`."""
    ages = {
        header: found[1] + "+" * header.endswith("+")
        for header in table.columns
        if (found := _AGE_HEADER.fullmatch(plain(header)))
    }
    classes = {header: header for header in table.columns if LENGTH_CLASS.fullmatch(header)}
    rest = [column for header, column in table.columns.items() if header not in ages | classes]
    lengths = next((column for column in rest if _holds_length_classes(column, len(ages))), None)
    age_column = next((column for column in rest if header_role(column.header)[0] == "age"), None)
    if len(ages) > 1 and lengths and not age_column:
        across, name, down = ages, "Age", lengths
    elif len(classes) > 1 and age_column:
        across, name, down = classes, f"Length {header_unit(next(iter(classes)), 'length') or ''}".strip(), age_column
    else:
        return table
    record.read_as["Layout"] = "a length-by-age table of counts"
    count = len(table.rows)
    labels = [column for column in rest if column is not down and not column.is_numeric]
    tiled = Table({column.header: column for column in (down, *labels)}, table.rows).take(
        np.tile(np.arange(count), len(across))
    )
    if down is lengths and header_role(down.header)[0] != "length":
        header = f"Length {down.header}"
        tiled.columns[header] = replace(tiled.columns.pop(down.header), header=header)
    offsets = np.cumsum([0, *(len(table.columns[header].texts) for header in across)])
    counts = Column(
        "Count",
        [text for header in across for text in table.columns[header].texts],
        np.concatenate([table.columns[header].codes + offset for header, offset in zip(across, offsets, strict=False)]),
    )
    extra = {name: Column(name, list(across.values()), np.repeat(np.arange(len(across)), count)), "Count": counts}
    return Table(tiled.columns | extra, tiled.rows).take(~counts.missing)


def _holds_length_classes(column: Column, age_count: int) -> bool:
    """Classes such as 14.1-16, or evenly rising lengths; not the lengths of single fish beside several readings."""
    if not column.is_numeric:
        return False
    if (column.numbers.suffixes == "class").mean() > 0.3:
        return True
    steps = np.diff(column.numbers.values[np.isfinite(column.numbers.values)])
    even = steps.size > 2 and steps.min() > 0 and np.isclose(steps, steps.min()).mean() > 0.7
    return bool(even and age_count > 2 and header_role(column.header)[0] == "length")
