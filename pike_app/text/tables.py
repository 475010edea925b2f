"""A table of text, and its plain forms."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    """Rows of finished text under a header. Pages, the terminal, the PDF and the slides each draw it their own way."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""

    def as_text(self) -> str:
        """Aligned columns, for a terminal."""
        lines = [self.header, *self.rows]
        widths = [max(len(line[column]) for line in lines) for column in range(len(self.header))]
        aligned = ["  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)) for line in lines]
        text = "\n".join(line.rstrip() for line in aligned)
        return f"{text}\n{self.note}" if self.note else text


def csv_file(rows: Iterable[Sequence[object]]) -> bytes:
    """CSV that Excel opens with its letters intact, and in which no text runs as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    """A number to six digits, blank if undefined. Text that a spreadsheet would run gets an apostrophe in front."""
    if isinstance(cell, float):
        return "" if math.isnan(cell) else f"{cell:.6g}"
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell
