"""Text files: their encoding and their separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from charset_normalizer import from_bytes

from pike_core.errors import InputError
from pike_core.survey.reading.sheets import HEADER_ROOM, Sheet, make_sheet
from pike_core.survey.reading.vocabulary import header_role

ALIGNED, ONE_COLUMN = "  ", "\x1f"
SEPARATORS = {
    "\t": "tabs",
    ";": "semicolons",
    ",": "commas",
    "|": "bars",
    ONE_COLUMN: "nothing (one column)",
    ALIGNED: "runs of spaces",
    " ": "spaces",
}

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY = ("cp1252", "mac_roman", "cp850", "cp1250", "cp1257", "cp1251")
_TELLTALES = re.compile(
    "länge|längd|ålder|kön|kjønn|ikä|âge|männ|mâle|gädda|größe|espèce|maturité|määrä|sjö|järvi|gewässer|fiskeår"
)
_SAMPLE = 200_000


def read_text(data: bytes) -> Sheet:
    """The cells of a CSV, TSV or other text file."""
    text, encoding = _decoded(data)
    if len(re.findall("[\x00-\x08\x0e-\x19]", text[:_SAMPLE])) > 1 + len(text[:_SAMPLE]) / 200:
        raise InputError("This is neither a text file nor a workbook. Save the survey as CSV or xlsx.")
    text = re.sub("\r+\n?", lambda found: "\n" if found[0][-1] == "\n" else "\n" * len(found[0]), text.rstrip("\x1a"))
    separator = max(SEPARATORS, key=lambda each: _fit(text[:_SAMPLE], each))
    return make_sheet("", _rows(text, separator), separator, encoding)


def _decoded(data: bytes) -> tuple[str, str]:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and data[:400].count(0) > len(data[:400]) / 3:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding).replace("\ufeff", ""), encoding.removesuffix("-sig")
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            raise InputError(f"The file is damaged: it starts as {encoding} text, but does not stay so.") from None
    encoding = _legacy_encoding(data)
    return data.removeprefix(codecs.BOM_UTF8).decode(encoding, "replace"), encoding


def _legacy_encoding(data: bytes) -> str:
    """Survey words tell the one-byte encodings apart best. Without any, Windows' own is likeliest if it reads well."""
    sample = b"\n".join(islice((line for line in data[: 20 * _SAMPLE].splitlines() if not line.isascii()), 200))
    known = {name: len(_TELLTALES.findall(sample.decode(name, "replace").lower())) for name in ("utf-8", *_LEGACY)}
    if any(known.values()):
        return max(known, key=known.__getitem__)
    guess = from_bytes(sample, cp_isolation=["cp1252"]).best() or from_bytes(sample, cp_isolation=list(_LEGACY)).best()
    return guess.encoding if guess else "cp1252"


def _fit(sample: str, separator: str) -> tuple[int, int, bool]:
    """How well a separator splits a file: headers recognised, then lines that agree in width with their header."""
    try:
        rows = [row for row in islice(_rows(sample, separator, whole=False), HEADER_ROOM + 50) if any(row)]
    except InputError:
        return -1, 0, False
    spaced = separator in (ALIGNED, " ", ONE_COLUMN)
    best = (0, 0, False)
    for position, row in enumerate(rows[:HEADER_ROOM]):
        below = [each for each in rows[position + 1 : position + 31] if re.search(r"\d", "".join(each))]
        if spaced:
            below = [each for each in below if not re.search(r"[;|\t]|,.*,|,\D", " " + each[0])]
        agreeing = sum(len(each) == len(row) for each in below)
        if (agreeing or not spaced) and below and (len(row) > 1 or separator == ONE_COLUMN):
            roles = {header_role(cell)[0] for cell in row if len(cell) < 80} - {""}
            best = max(best, (len(roles) if agreeing or len(roles) > 1 else 0, agreeing, len(row) > 1))
    return best


def _rows(text: str, separator: str, whole: bool = True) -> Iterator[list[str]]:
    if separator == ALIGNED:
        text, separator = re.sub(" {2,}", "\t", re.sub("(?m)^ +|(?<! ) +$", "", text)), "\t"
    elif separator == " ":
        text = re.sub(r"(?m)(?<! ) +$", "", text).replace(" (", "\xa0(").replace(" [", "\xa0[")
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    lines_read = 0
    try:
        for row in reader:
            if whole and reader.line_num > lines_read + 1 and _swallows_rows(row, separator):
                raise csv.Error
            lines_read = reader.line_num
            yield row
    except csv.Error:
        raise InputError(
            f'Line {lines_read + 1} opens a quotation mark (") and never closes it, or is far too long.'
        ) from None


def _swallows_rows(row: list[str], separator: str) -> bool:
    """Whether a cell on several lines holds what look like further rows of data."""
    lines = [line for cell in row for line in cell.split("\n")[1:]]
    least = max(len(row) - 1, 1) * (separator != ONE_COLUMN)
    return any(line.count(separator) >= least and re.search(r"\d", line) for line in lines)
