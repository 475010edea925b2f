"""What the user has settled about a file, what is asked of them, and the record of how it was read."""

from dataclasses import dataclass, field

import numpy as np

from pike_core.arrays import Index
from pike_core.errors import InputError


@dataclass(frozen=True)
class Choices:
    """The user's corrections. Whatever is left unset is worked out from the file."""

    sheet: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    """(role, header). A blank header means that the file has no such column."""
    where: tuple[tuple[str, str], ...] = ()
    """(header, value). A row is kept if, for each header named, it has one of the values."""
    length_unit: str | None = None
    weight_unit: str | None = None
    fork: bool | None = None
    mature_from: float = 2.0
    """The lowest numbered maturity stage that counts as mature."""
    mature_stages: tuple[str, ...] | None = None
    """The stages that count as mature, as the file writes them. This overrides `mature_from`."""


class AmbiguityError(InputError):
    """The file can be read in several ways. `topic` is a role, "sheet", "length_unit", "weight_unit" or "where"."""

    def __init__(self, question: str, topic: str, options: list[str], header: str = "") -> None:
        super().__init__(question)
        self.topic, self.options, self.header = topic, options, header


@dataclass
class Record:
    """Grows while a file is read. Rows are numbered as a spreadsheet shows them."""

    read_as: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    left_out: dict[str, Index] = field(default_factory=dict)
    """Whole rows, by reason."""
    unused_cells: dict[str, Index] = field(default_factory=dict)
    """Rows of which one value was not used, by reason."""

    def leave_out(self, rows: Index, reason: str) -> None:
        """Note rows that are not used."""
        if rows.size:
            self.left_out[reason] = np.union1d(self.left_out.get(reason, rows), rows)

    def skip_cells(self, rows: Index, reason: str) -> None:
        """Note rows that are used without one of their values."""
        if rows.size:
            self.unused_cells[reason] = rows

    def summary(self) -> list[str]:
        """The notes, then one line for each reason that rows or values were not used."""
        lines = list(self.notes)
        for what, reasons in (("Rows left out", self.left_out), ("Values not used", self.unused_cells)):
            lines += [f"{what}: {len(rows):,} ({reason}; {row_list(rows)})." for reason, rows in reasons.items()]
        return lines


def row_list(rows: Index, most: int = 6) -> str:
    """Row numbers in short, as "rows 3, 7-12 and more"."""
    rows = np.unique(rows)
    starts = np.flatnonzero(np.diff(rows, prepend=-1) != 1)
    ends = np.append(starts[1:], len(rows)) - 1
    runs = zip(rows[starts[:most]], rows[ends[:most]], strict=True)
    text = ", ".join(f"{first}" if first == last else f"{first}-{last}" for first, last in runs)
    return f"row{'s' * (len(rows) > 1)} {text}{' and more' * (len(starts) > most)}"
