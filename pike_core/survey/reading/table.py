"""Finding the table in a sheet: its header, and the rows that hold data."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from pike_core.arrays import Index, Mask
from pike_core.errors import InputError, quoted
from pike_core.survey.reading.cells import LENGTH_CLASS, MISSING, Column, looks_numeric
from pike_core.survey.reading.record import AmbiguityError, Choices, Record
from pike_core.survey.reading.sheets import HEADER_ROOM, Sheet, check_size, tidy
from pike_core.survey.reading.text_files import ALIGNED, SEPARATORS
from pike_core.survey.reading.vocabulary import TOTALS, UNIT_SIZES, header_role, header_unit, plain

MOST_COLUMNS = 1000


@dataclass(frozen=True, eq=False)
class Table:
    """Columns by header, and each row's number in the file."""

    columns: dict[str, Column]
    rows: Index

    def take(self, keep: Mask | Index) -> Self:
        """Some of the rows."""
        return type(self)({header: column.take(keep) for header, column in self.columns.items()}, self.rows[keep])

    def without(self, drop: Mask, reason: str, record: Record) -> Self:
        """The table less some rows, which go on record."""
        record.leave_out(self.rows[drop], reason)
        return self.take(~drop) if drop.any() else self

    def column(self, header: str) -> Column:
        """The column that a user names; letter case, accents and line breaks need not match."""
        exact = tidy(header)
        alike = [name for name in self.columns if plain(name) == plain(header.replace("\\n", " "))]
        if exact not in self.columns and len(alike) != 1:
            raise InputError(f"There is no column {quoted(header)}. The columns are {listed(list(self.columns), 25)}.")
        return self.columns[exact if exact in self.columns else alike[0]]


def listed(names: Sequence[str], most: int = 8) -> str:
    """Some names in quotes, for a message."""
    return ", ".join(quoted(name, 30) for name in names[:most]) + (
        f" and {len(names) - most} more" * (len(names) > most)
    )


def find_table(sheets: Sequence[Sheet], choices: Choices, record: Record) -> Table:
    """The data of the chosen sheet, or of the only one that holds a survey."""
    named = {plain(header) for _, header in choices.columns if header}
    sheet = _choose_sheet(sheets, choices.sheet, named)
    header_row = _header_row(sheet, named)[1]
    headers, first = _headers(sheet, header_row)
    check_size(len(sheet.codes) - first, 1, room=0)
    if sheet.name:
        record.read_as["Sheet"] = sheet.name
    else:
        record.read_as["Text"] = f"{sheet.encoding}, separated by {SEPARATORS[sheet.separator]}"
    record.read_as["Header"] = f"row {header_row + 1}"
    filled = np.count_nonzero(sheet.codes, axis=1) > 0
    record.leave_out(np.flatnonzero(filled[:header_row]) + 1, "above the header")
    rows = np.flatnonzero(filled[first:]) + first
    used = np.flatnonzero(sheet.codes[header_row:].any(axis=0))
    if len(used) > MOST_COLUMNS:
        raise InputError(f"The file has more than {MOST_COLUMNS} columns, which is the limit.")
    columns = {}
    for position in used:
        name = headers[position] or f"Column {position + 1}"
        name += f" (column {position + 1})" * (name in columns)
        columns[name] = Column(name, sheet.words, sheet.codes[rows, position]).take(np.arange(len(rows)))
    table = Table(columns, rows + 1)
    for reason, drop in (
        ("the header again", (sheet.codes[rows] == sheet.codes[header_row]).all(axis=1)),
        (
            "a comment",
            np.array([word.startswith("#") and word.lower() not in MISSING for word in sheet.words])[
                sheet.codes[rows, 0]
            ],
        ),
        ("a total or other summary", _summaries(table)),
        ("its cells do not line up with the header", _misaligned(sheet, header_row, rows)),
    ):
        table = table.without(drop[np.searchsorted(rows + 1, table.rows)], reason, record)
    return table


def _choose_sheet(sheets: Sequence[Sheet], wanted: str | None, named: set[str]) -> Sheet:
    names = [sheet.name for sheet in sheets]
    if wanted is not None and any(names):
        found = [sheet for sheet in sheets if sheet.name.strip().casefold() == wanted.strip().casefold()]
        if not found:
            raise InputError(f"There is no sheet {quoted(wanted)}. The sheets are {listed(names)}.")
        sheets = found
    scores = [_header_row(sheet, named)[0] for sheet in sheets]
    if not any(score >= 0 for score in scores):
        raise InputError("No table was found: the file needs a row of headers with numbers below it.")
    surveys = [sheet for sheet, score in zip(sheets, scores, strict=True) if score >= min(1, max(scores))]
    largest = max(len(sheet.codes) for sheet in surveys)
    surveys = [sheet for sheet in surveys if len(sheet.codes) > largest / 10]
    if len(surveys) > 1:
        options = [sheet.name for sheet in surveys]
        raise AmbiguityError(f"Which sheet holds the survey: {listed(options)}?", "sheet", options)
    return surveys[0]


def _header_row(sheet: Sheet, named: set[str]) -> tuple[int, int]:
    """The number of roles in the likeliest header row (-1 if there is none), and its position."""
    top = sheet.codes[: HEADER_ROOM + 30, :MOST_COLUMNS]
    used, codes = np.unique(top, return_inverse=True)
    numeric = np.array([looks_numeric(sheet.words[code]) for code in used], bool)[codes].reshape(top.shape)
    best, best_row = (-1, False, 0), 0
    for position in range(min(len(top) - 1, HEADER_ROOM)):
        cells = sheet.row(position)[:MOST_COLUMNS]
        below = numeric[position + 1 : position + 31].sum(axis=0) > 0
        roles = {
            place: "named" + cell if plain(cell) in named else header_role(cell)[0]
            for place, cell in enumerate(cells)
            if cell and not numeric[position, place]
        }
        measures = any(below[place] and role.startswith(("length", "age", "named")) for place, role in roles.items())
        if measures or (len(roles) > numeric[position].sum() and below[list(roles)].any()):
            count = len(set(roles.values()) - {""}) if measures else 0
            score = (count, bool(numeric[position + 1].any()), sum(map(bool, cells)))
            if score > best:
                best, best_row = score, position
    return best[0], best_row


def _headers(sheet: Sheet, header_row: int) -> tuple[list[str], int]:
    """The headers, joined with a row of units or of ages below them, and the position of the first row of data."""
    headers, below = sheet.row(header_row), sheet.row(header_row + 1)
    filled = [cell for cell in below if cell]
    units = any(header_unit(cell, role) for cell in filled for role in UNIT_SIZES if len(cell) < 14)
    if units and not any(map(looks_numeric, filled)):
        return [f"{header} {unit}".strip() for header, unit in zip(headers, below, strict=True)], header_row + 2
    ages = [cell for cell in below[1:] if re.fullmatch(r"\d\d?\+?", cell)]
    if len(ages) > 2 and not below[0] and sum(map(bool, headers)) < len(ages):
        return [
            headers[0],
            *(age or header for header, age in zip(headers[1:], below[1:], strict=True)),
        ], header_row + 2
    return headers, header_row + 1


def _summaries(table: Table) -> Mask:
    """Rows labelled "Total", "Mean" and the like, in the first column or among numbers."""
    found = np.zeros(len(table.rows), bool)
    for position, column in enumerate(table.columns.values()):
        words = [not text[:1].isdigit() and bool(TOTALS.fullmatch(plain(text))) for text in column.texts]
        marked = column.per_row(list(words))
        rare = 0 < marked.sum() <= max(3, len(marked) / 4)
        role = header_role(column.header)[0]
        if rare and (position == 0 or role or column.is_numeric or LENGTH_CLASS.fullmatch(column.texts[0])):
            found |= marked
    return found


def _misaligned(sheet: Sheet, header_row: int, rows: Index) -> Mask:
    """Lines that a stray separator, such as an unquoted decimal comma, has shifted. Spaces also hide blank cells."""
    if sheet.widths is None or not rows.size:
        return np.zeros(len(rows), bool)
    widths, expected = sheet.widths[rows], sheet.widths[header_row]
    usual = np.bincount(widths).argmax()
    if usual > expected and (sheet.codes[rows, expected:].any(axis=1) & (widths == usual)).sum() > len(rows) / 10:
        raise InputError(
            f"Most rows have {usual} cells, but the header has {expected}. Give every column a header; "
            "if decimals are written with commas, separate the cells with semicolons."
        )
    return widths != expected if sheet.separator in (" ", ALIGNED) else widths > max(expected, usual)
