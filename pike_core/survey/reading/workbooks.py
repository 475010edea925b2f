"""Workbooks: xlsx, xls and ods."""

import io
import re
import zipfile
from collections.abc import Iterator

from python_calamine import CalamineWorkbook

from pike_core.errors import InputError
from pike_core.survey.reading.sheets import MOST_CELLS, Sheet, check_size, make_sheet

LARGEST_UNPACKED = 300 * 2**20

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]{0,80}?\br="([A-Z]{1,9})(\d{1,12})"[^>]{0,200}(?<!/)>')
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^>]{0,2000})?>")
_ODS_REPEAT = re.compile(rb'number-(?:rows|columns)-repeated="(\d{1,12})')


def is_workbook(data: bytes) -> bool:
    """Whether a file starts as a workbook does, whatever its name."""
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes) -> list[Sheet]:
    """Every sheet of a workbook."""
    try:
        if data.startswith(_ZIP):
            _check_archive(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets: list[Sheet] = []
        for name in book.sheet_names:
            sheets.append(make_sheet(name, _rows(book, name)))
            check_size(1, sum(sheet.codes.size for sheet in sheets))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # The reader's own failures do not all derive from Exception.
        raise InputError("The workbook is damaged, locked with a password, or not xlsx, xls or ods.") from None
    return sheets


def _rows(book: CalamineWorkbook, name: str) -> Iterator[list[str]]:
    sheet = book.get_sheet_by_name(name)
    if sheet.end is not None:
        check_size(sheet.end[0] + 1, sheet.width)
        for row in sheet.iter_rows():
            yield [f"{cell:.15g}" if type(cell) is float else str(cell) for cell in row]


def _check_archive(data: bytes) -> None:
    """The reader lays a sheet out whole, so one far-off cell would fill the memory. Measure before it starts."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(f"The workbook unpacks to over {LARGEST_UNPACKED >> 20} MB, the limit. Save it as CSV.")
        for name in archive.namelist():
            if name == "content.xml":
                _check_ods(archive.read(name))
            elif name.endswith(".xml"):
                _check_xlsx(archive, name)


def _check_xlsx(archive: zipfile.ZipFile, name: str) -> None:
    rows, columns, tail = 0, 0, b""
    with archive.open(name) as member:
        while chunk := member.read(2**22):
            if cells := _FILLED_CELL.findall(tail + chunk):
                letters = max({cell[0] for cell in cells}, key=lambda each: (len(each), each))
                columns = max(columns, sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1])))
                rows = max(rows, *map(int, {cell[1] for cell in cells}))
                check_size(rows, columns)
            tail = chunk[-400:]


def _check_ods(content: bytes) -> None:
    row = column = widest = earlier_cells = cells = 0
    for part in _ODS_PART.finditer(content):
        attributes = part[2] or b""
        repeat = int(found[1]) if (found := _ODS_REPEAT.search(attributes)) else 1
        if part[1] == b"table":
            row, widest, earlier_cells = 0, 0, earlier_cells + cells
        elif part[1] == b"table-row":
            row, column = row + repeat, 0
        else:
            column += repeat
            if b"value" in attributes:
                widest = max(widest, column)
                cells = row * widest
                check_size(row, widest if earlier_cells + cells <= MOST_CELLS else MOST_CELLS + 1)
