"""One column's cells as numbers, however they were written."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pike_core.arrays import Array, Index, Mask

MISSING = {"", ".", "..", "-", "--", "–", "—", "?", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "nd", "k.a."}
MISSING |= {"missing", "unknown", "-9", "-99", "-999", "-9999", "-9.0", "-9,0", "9999"}
LENGTH_CLASS = re.compile(r"(\d{1,5}(?:[.,]\d{1,5})?) ?(?:-|–|—|to) ?(\d{1,5}(?:[.,]\d{1,5})?) ?(?:cm|mm|in)?")

_NUMBER = re.compile(
    r"([-+]?(?:\d[\d.,' ]{0,24}|[.,]\d{1,20})(?:e[-+]?\d{1,2})?) ?(\+|mm|cm|in|\"|g|kg|lbs?)?", re.ASCII
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_SUFFIX_UNITS = {'"': "in", "lbs": "lb"}


@dataclass(frozen=True, eq=False)
class Column:
    """A header and its cells: `texts` holds each distinct text once, and `codes` points into it for each row."""

    header: str
    texts: list[str]
    codes: Index

    def take(self, rows: Mask | Index) -> "Column":
        """Some of the rows."""
        used, codes = np.unique(self.codes[rows], return_inverse=True)
        return Column(self.header, [self.texts[code] for code in used], codes)

    def per_row(self, per_text: list[object]) -> np.ndarray:
        """Spread one value for each distinct text over the rows."""
        return np.array(per_text)[self.codes] if per_text else np.zeros(0, bool)

    @cached_property
    def missing(self) -> Mask:
        """Rows that are blank or hold a marker for a missing value."""
        return self.per_row([text.lower() in MISSING for text in self.texts])

    @cached_property
    def numbers(self) -> "Numbers":
        """The cells read as numbers."""
        return _read_numbers(self)

    @property
    def is_numeric(self) -> bool:
        """Whether there are values, and most are numbers."""
        return bool(np.isfinite(self.numbers.values).sum() > (~self.missing).sum() / 2)

    def labels(self) -> np.ndarray:
        """Each row's text, blank where missing. Texts that differ only in letter case become the first of them."""
        first: dict[str, str] = {}
        spelled = ["" if text.lower() in MISSING else first.setdefault(text.casefold(), text) for text in self.texts]
        return np.array(spelled, object)[self.codes]


@dataclass(frozen=True, eq=False)
class Numbers:
    """A column as numbers, NaN where there is none."""

    values: Array
    suffixes: np.ndarray
    """What followed each number: a unit, "+", "class" for the midpoint of a range, or nothing."""
    thousands_mark: str
    """The mark that was taken to part thousands in cells such as 1,234, if any."""


def looks_numeric(text: str) -> bool:
    """Whether a cell holds a number or a length class."""
    return bool(_NUMBER.fullmatch(text.lower()) or LENGTH_CLASS.fullmatch(text.lower()))


def _read_numbers(column: Column) -> Numbers:
    values, suffixes = np.full(len(column.texts), np.nan), [""] * len(column.texts)
    doubtful: dict[str, list[int]] = {".": [], ",": []}
    decimal_marks = set()
    for position, text in enumerate(column.texts):
        text = text.lower().replace("−", "-").replace("’", "'")
        if text in MISSING:
            continue
        if bounds := LENGTH_CLASS.fullmatch(text):
            lower, upper = (float(bound.replace(",", ".")) for bound in bounds.groups())
            values[position], suffixes[position] = (lower + upper) / 2 if lower < upper else np.nan, "class"
        elif number := _NUMBER.fullmatch(text):
            digits, suffixes[position] = number[1].strip(), _SUFFIX_UNITS.get(number[2], number[2] or "")
            if either := _EITHER.fullmatch(digits):
                doubtful[either[1]].append(position)
            else:
                digits = digits.replace(grouped[1], "") if (grouped := _GROUPED.fullmatch(digits)) else digits
                decimal_marks |= set(digits) & {".", ","}
            values[position] = _float(digits.replace(",", "."))
    clear = np.delete(values, doubtful["."] + doubtful[","])
    clear, thousands_mark = clear[clear > 0], ""
    for mark, positions in doubtful.items():
        # 1,234 is 1234 only if no other cell uses that mark for decimals, and 1234 is nearer the other cells.
        if positions and mark not in decimal_marks and clear.size and clear.max() > 32 * np.median(values[positions]):
            values[positions] *= 1000
            thousands_mark = mark
    return Numbers(values[column.codes], np.array(suffixes, "<U5")[column.codes], thousands_mark)


def _float(digits: str) -> float:
    try:
        return float(digits)
    except ValueError:
        return np.nan
