"""A file's cells as text, stored compactly, and the limits on their number."""

import itertools
import re
import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pike_core.errors import InputError

LARGEST_FILE = 50 * 2**20
MOST_ROWS = 500_000
MOST_CELLS = 25_000_000
HEADER_ROOM = 200
"""The rows, at the top of a sheet, in which its header is sought. They do not count towards MOST_ROWS."""

_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b-\u200f\u2060\ufeff]")

Codes = NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class Sheet:
    """A grid of text. Each distinct text is kept once in `words`, and `codes` points into that; 0 is blank."""

    name: str
    words: list[str]
    codes: Codes
    separator: str = ""
    """Of a text file. A workbook has none."""
    widths: Codes | None = None
    """Of a text file: the number of cells on each line."""
    encoding: str = ""

    def row(self, position: int) -> list[str]:
        """The texts in one row."""
        return [self.words[code] for code in self.codes[position]]


def make_sheet(name: str, rows: Iterable[Sequence[str]], separator: str = "", encoding: str = "") -> Sheet:
    """Collect rows of text, and refuse as soon as they pass a limit."""
    vocabulary: dict[str, int] = defaultdict(itertools.count(1).__next__, {"": 0})
    flat, lengths, widest = array("i"), array("i"), 1
    for row in rows:
        flat.extend(map(vocabulary.__getitem__, row))
        lengths.append(len(row))
        widest = max(widest, len(row))
        if len(lengths) > MOST_ROWS + HEADER_ROOM or len(lengths) * widest > MOST_CELLS:
            check_size(len(lengths), widest)
    widths = np.array(lengths, np.int32)
    codes = np.zeros((len(widths), widest), np.int32)
    codes[np.arange(widest) < widths[:, None]] = flat
    words = [tidy(word) for word in vocabulary]
    codes[np.array([not word for word in words])[codes]] = 0
    return Sheet(name, words, codes, separator, widths if separator else None, encoding)


def tidy(text: str) -> str:
    """Text with single spaces, no invisible characters, and one way to write each letter and digit."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def check_size(rows: int, columns: int, room: int = HEADER_ROOM) -> None:
    """Refuse a grid with too many rows or cells."""
    if rows > MOST_ROWS + room:
        raise InputError(f"The file has more than {MOST_ROWS:,} rows, which is the limit. Split it, or save a part.")
    if rows * columns > MOST_CELLS:
        raise InputError(f"The file spans more than {MOST_CELLS:,} cells, which is the limit. Delete unused columns.")
