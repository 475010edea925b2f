"""The briefing as PowerPoint slides: at most eight, each titled with its finding, and then an appendix."""

import copy
import io
import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE
from pptx.oxml.ns import qn
from pptx.shapes.placeholder import PicturePlaceholder, TablePlaceholder
from pptx.util import Inches, Pt

from pike_app.briefing.content import Briefing
from pike_app.briefing.parts import VERSION, Part
from pike_app.briefing.slide_charts import insert_chart
from pike_app.briefing.slide_master import (
    FIRST,
    FOOTER,
    NOTE,
    NUMBER,
    PLACES,
    SECOND,
    TEXT,
    TITLE,
    Layout,
    Place,
    empty_deck,
)
from pike_app.charts.description import Chart, Frame
from pike_app.charts.drawing import picture
from pike_app.text.tables import LATER_LINES, Table

_POINTS_AN_INCH = 72
_LETTER_WIDTH = 0.55
_LINE_HEIGHT = 1.2
_PARAGRAPH_GAP = 0.35
"""All three are shares of the type size. They estimate what fits, since only PowerPoint lays text out."""
_BOLD_WIDTH = 1.18
"""A title's bold letters are this many times as wide."""
_TEXT_SCALES = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5)
_SMALLEST_FULL_SCALE = 0.8
"""In the appendix, text that needs smaller type goes on to another slide."""
_TABLE_SIZES = (16, 15, 14, 13, 12, 11, 10, 9)
_SMALLEST_FULL_SIZE = 11
"""Points. In the appendix, a table that needs smaller type goes on to another slide."""
_SMALLEST_WHOLE_SIZE = 12
_CELL_MARGIN = 0.025
"""Inches, above and below."""
_TALLEST_ROW = 0.8
_LONGEST_PARAGRAPH = 900


def write_slides(briefing: Briefing) -> bytes:
    """The file's bytes."""
    deck = empty_deck()
    properties = deck.core_properties
    properties.title = briefing.title
    properties.author = "PikeLab"
    properties.last_modified_by = ""
    properties.comments = ""
    case = briefing.case
    cover = [case.water, f"{case.gains_and_costs().finding}. {case.verdict()}"]
    _add_slide(deck, Layout.COVER, {TITLE: [case.recommendation], TEXT: cover})
    for part in briefing.findings:
        _add_part(deck, part)
    contents = "The rules one result at a time, their first years, and what a reviewer needs to repeat the work"
    _add_slide(deck, Layout.SECTION, {TITLE: ["Appendix"], TEXT: [contents]})
    tables = [replace(part, charts=()) for part in briefing.years_after()]
    for part in [*briefing.notes(), *briefing.options.overflow(), *briefing.leaders(), *tables, *briefing.appendix()]:
        for piece in _pieces(part):
            _add_part(deck, piece)
    file = io.BytesIO()
    deck.save(file)
    return file.getvalue()


def _layout_for(part: Part) -> Layout:
    if len(part.charts) > 1:
        return Layout.PAIR
    if not part.charts and not part.table:
        return Layout.BULLETS
    if not part.paragraphs:
        return Layout.WIDE
    return Layout.ABOVE if part.table else Layout.BESIDE


def _add_part(deck: Any, part: Part) -> None:
    layout = _layout_for(part)
    texts = {TITLE: [part.finding], TEXT: part.paragraphs, NOTE: [part.small_print]}
    slide = _add_slide(deck, layout, texts)
    if part.table:
        _insert_table(slide.placeholders[FIRST], part.table, PLACES[layout][FIRST])
    for index, chart in zip((FIRST, SECOND), part.charts, strict=False):
        placeholder = slide.placeholders[index]
        if chart.board:
            shape = _insert_picture(placeholder, chart, PLACES[layout][index])
        else:
            shape = insert_chart(placeholder, chart)
        shape.name = chart.title
        shape.element.xpath(".//p:cNvPr")[0].set("descr", f"{chart.title}. {chart.caption}")


def _add_slide(deck: Any, layout: Layout, texts: dict[int, Sequence[str]]) -> Any:
    """A slide with its text, its footer and its number. A placeholder for text that has none is taken out."""
    template = deck.slide_layouts.get_by_name(layout.value)
    slide = deck.slides.add_slide(template)
    for placeholder in list(slide.placeholders):
        index = placeholder.placeholder_format.idx
        if any(texts.get(index, ())):
            _write(placeholder.text_frame, texts[index], PLACES[layout][index])
        elif index in texts:
            slide.shapes.element.remove(placeholder.element)
    for placeholder in template.placeholders:
        index = placeholder.placeholder_format.idx
        if index == FOOTER:
            slide.shapes.clone_placeholder(placeholder)
            slide.shapes[-1].text_frame.text = VERSION
        elif index == NUMBER:
            slide.shapes.clone_placeholder(placeholder)
            number = copy.deepcopy(placeholder.element.xpath(".//a:fld")[0])
            number.find(qn("a:t")).text = str(len(deck.slides))
            slide.shapes[-1].text_frame.paragraphs[0]._p.append(number)
    return slide


def _write(frame: Any, paragraphs: Sequence[str], place: Place) -> None:
    """Long text is shrunk as PowerPoint itself would do it, which leaves its size to the layout."""
    frame.text = "\n".join(paragraphs)
    scale = next((scale for scale in _TEXT_SCALES if _fits(paragraphs, place, scale)), _TEXT_SCALES[-1])
    if scale < 1:
        frame.auto_size = MSO_AUTO_SIZE.TEXT_TO_FIT_SHAPE
        frame._txBody.bodyPr.find(qn("a:normAutofit")).set("fontScale", str(round(scale * 100_000)))


def _letters(width: float, size: float) -> int:
    """The letters that fit a line of `width` inches in type of `size` points."""
    return max(1, int(width * _POINTS_AN_INCH / (_LETTER_WIDTH * size)))


def _line_count(text: str, width: float, size: float) -> int:
    return sum(max(1, len(textwrap.wrap(line, _letters(width, size)))) for line in text.split("\n"))


def _fits(paragraphs: Sequence[str], place: Place, scale: float) -> bool:
    size = scale * place.size
    width = place.width / _BOLD_WIDTH if place.is_title else place.width - 0.3
    lines = sum(_line_count(paragraph, width, size) for paragraph in paragraphs)
    points = size * (_LINE_HEIGHT * lines + _PARAGRAPH_GAP * (len(paragraphs) - 1))
    return points / _POINTS_AN_INCH <= place.height - 0.1


def _pieces(part: Part) -> Iterator[Part]:
    """A part of the appendix, cut into as many slides as its text or its table needs."""
    pieces = [part]
    if part.table:
        place = PLACES[_layout_for(part)][FIRST]
        rows = part.table.rows
        for count in range(1, len(rows) + 1):
            each = math.ceil(len(rows) / count)
            tables = [replace(part.table, rows=rows[start : start + each]) for start in range(0, len(rows), each)]
            if all(sum(_row_heights(table, place, _SMALLEST_FULL_SIZE)) <= place.height for table in tables):
                break
        pieces = [replace(part, table=table) for table in tables]
    elif not part.charts:
        pieces = [replace(part, paragraphs=page) for page in _pages(part.paragraphs)]
    for number, piece in enumerate(pieces, 1):
        yield replace(piece, finding=f"{part.finding} ({number} of {len(pieces)})") if len(pieces) > 1 else piece


def _pages(paragraphs: Sequence[str]) -> list[list[str]]:
    pages: list[list[str]] = [[]]
    for paragraph in paragraphs:
        for piece in textwrap.wrap(paragraph, _LONGEST_PARAGRAPH):
            if not _fits([*pages[-1], piece], PLACES[Layout.BULLETS][TEXT], _SMALLEST_FULL_SCALE):
                pages.append([])
            pages[-1].append(piece)
    return pages


def _column_widths(table: Table, place: Place, size: int) -> list[float]:
    return [place.width * share for share in table.column_shares(_letters(place.width, size))]


def _row_heights(table: Table, place: Place, size: int) -> list[float]:
    """The least height of each row, the header included, in inches."""
    widths = _column_widths(table, place, size)
    heights = []
    for row in [table.header, *table.rows]:
        points = max(_cell_points(cell, width, size) for cell, width in zip(row, widths, strict=True))
        heights.append(points / _POINTS_AN_INCH + 2 * _CELL_MARGIN)
    return heights


def _line_size(position: int, size: int) -> int:
    """The type size of a cell's line, in points."""
    return round(LATER_LINES * size) if position else size


def _cell_points(cell: str, width: float, size: int) -> float:
    """The height of a cell's text in a column of `width` inches."""
    points = 0.0
    for position, line in enumerate(cell.split("\n")):
        own_size = _line_size(position, size)
        points += _line_count(line, width - 0.2, own_size) * _LINE_HEIGHT * own_size
    return points


def _figures_stay_whole(table: Table, place: Place, size: int) -> bool:
    """Whether no cell has to wrap, apart from the headings and the rows' names."""
    widths = _column_widths(table, place, size)
    return all(
        _cell_points(cell, width, size) == _cell_points(cell, place.width, size)
        for row in table.rows
        for cell, width in zip(row[1:], widths[1:], strict=True)
    )


def _table_size(table: Table, place: Place) -> int:
    """The largest type at which a table fits. Smaller type is taken where that keeps every range on one line."""
    fitting = [size for size in _TABLE_SIZES if sum(_row_heights(table, place, size)) <= place.height]
    whole = [size for size in fitting if size >= _SMALLEST_WHOLE_SIZE and _figures_stay_whole(table, place, size)]
    return max(whole or fitting or _TABLE_SIZES[-1:])


def _insert_table(placeholder: Any, table: Table, place: Place) -> None:
    size = _table_size(table, place)
    heights = _row_heights(table, place, size)
    spare = max(0.0, place.height - sum(heights)) / len(heights)
    target: Any = TablePlaceholder(placeholder.element, placeholder._parent)
    grid = target.insert_table(len(heights), len(table.header)).table
    for column, width in zip(grid.columns, _column_widths(table, place, size), strict=True):
        column.width = Inches(width)
    for row, cells, height in zip(grid.rows, [table.header, *table.rows], heights, strict=True):
        row.height = Inches(max(height, min(height + spare, _TALLEST_ROW)))
        for cell, text in zip(row.cells, cells, strict=True):
            cell.text = text
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            cell.margin_top = cell.margin_bottom = Inches(_CELL_MARGIN)
            for position, paragraph in enumerate(cell.text_frame.paragraphs):
                for run in paragraph.runs:
                    run.font.size = Pt(_line_size(position, size))


def _insert_picture(placeholder: Any, chart: Chart, place: Place) -> Any:
    """For the measuring board, of which PowerPoint has no kind."""
    frame = Frame(place.width, place.height, type_size=12, titled=False, captioned=False)
    target: Any = PicturePlaceholder(placeholder.element, placeholder._parent)
    return target.insert_picture(io.BytesIO(picture(chart, "png", frame, dpi=170)))
