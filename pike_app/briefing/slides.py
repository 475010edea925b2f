"""The briefing as PowerPoint slides."""

import io
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import PP_ALIGN
from pptx.util import Inches, Pt

from pike_app.briefing.content import VERSION, Briefing, Part
from pike_app.charts.description import Chart
from pike_app.charts.drawing import picture
from pike_app.text.tables import Table

_WIDTH, _HEIGHT, _MARGIN, _TOP = 13.333, 7.5, 0.6, 1.25
_INNER = _WIDTH - 2 * _MARGIN
_TITLE_LAYOUT, _TITLE_ONLY_LAYOUT = 0, 5
_BULLET = "•\t"
_LINES_A_SLIDE, _LETTERS_A_LINE, _ROWS_A_SLIDE = 12, 92, 6


def write_slides(briefing: Briefing) -> bytes:
    """The file's bytes."""
    deck = Presentation()
    deck.slide_width, deck.slide_height = Inches(_WIDTH), Inches(_HEIGHT)
    deck.core_properties.title, deck.core_properties.author = briefing.title, "PikeLab"
    deck.core_properties.last_modified_by = deck.core_properties.comments = ""
    cover = deck.slides.add_slide(deck.slide_layouts[_TITLE_LAYOUT])
    _place(cover.shapes.title, briefing.title, 2.2, 1.8, 40, heading=True)
    _place(cover.placeholders[1], VERSION, 4.1, 1.0, 20)
    for part in briefing.parts:
        for lines in _pages(part):
            _write_lines(_slide(deck, part.heading), lines)
        if table := part.table:
            for start in range(0, len(table.rows), _ROWS_A_SLIDE):
                _write_table(_slide(deck, part.heading), table, table.rows[start : start + _ROWS_A_SLIDE])
        across = 1 if any(chart.categories for chart in part.charts) else 2
        for start in range(0, len(part.charts), across):
            _write_charts(_slide(deck, part.heading), part.charts[start : start + across])
    file = io.BytesIO()
    deck.save(file)
    return file.getvalue()


def _slide(deck: Any, heading: str) -> Any:
    slide = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY_LAYOUT])
    _place(slide.shapes.title, heading, 0.3, 0.85, 32, heading=True)
    return slide


def _place(shape: Any, text: str, top: float, height: float, size: int, heading: bool = False) -> None:
    shape.left, shape.top, shape.width, shape.height = (Inches(each) for each in (_MARGIN, top, _INNER, height))
    shape.text_frame.word_wrap, shape.text_frame.text = True, text
    for paragraph in shape.text_frame.paragraphs:
        paragraph.alignment, paragraph.space_after = PP_ALIGN.LEFT, Pt(0 if heading else 8)
        if paragraph.text.startswith(_BULLET):
            # python-pptx has no setting for a hanging indent.
            paragraph._p.get_or_add_pPr().attrib.update({"marL": str(Inches(0.35)), "indent": str(-Inches(0.35))})
        for run in paragraph.runs:
            run.font.size, run.font.bold = Pt(size), heading
            run.font.color.rgb = RGBColor.from_string("0072B2" if heading else "22262E")


def _pages(part: Part) -> Iterator[list[str]]:
    """The part's text, cut into as many slides as it needs."""
    page: list[str] = []
    used = 0.0
    for text in [*part.paragraphs, *(_BULLET + line for line in part.bullets)]:
        for piece in textwrap.wrap(
            text, _LETTERS_A_LINE * (_LINES_A_SLIDE - 1), expand_tabs=False, replace_whitespace=False
        ):
            lines = len(textwrap.wrap(piece, _LETTERS_A_LINE)) + 0.3
            if page and used + lines > _LINES_A_SLIDE + 3:
                yield page
                page, used = [], 0
            page.append(piece)
            used += lines
    if page:
        yield page


def _write_lines(slide: Any, lines: list[str]) -> None:
    size = 26 if sum(len(line) + 30 for line in lines) < 500 else 20
    _place(slide.shapes.add_textbox(0, 0, 1, 1), "\n".join(lines), _TOP, _HEIGHT - _TOP - 0.4, size)


def _write_table(slide: Any, table: Table, rows: Sequence[Sequence[str]]) -> None:
    columns = len(table.header)
    frame = (Inches(each) for each in (_MARGIN, _TOP, _INNER, 0.68 * (len(rows) + 1)))
    grid = slide.shapes.add_table(len(rows) + 1, columns, *frame).table
    for position, column in enumerate(grid.columns):
        column.width = Inches(_INNER * (0.31 if position == 0 else 0.69 / (columns - 1)))
    for row, cells in zip(grid.rows, [table.header, *rows], strict=True):
        for cell, text in zip(row.cells, cells, strict=True):
            cell.text = text
            for paragraph in cell.text_frame.paragraphs:
                paragraph.font.size = Pt(13 if len(text) > 60 else 15)
    _place(slide.shapes.add_textbox(0, 0, 1, 1), table.note, _HEIGHT - 0.75, 0.5, 13)


def _write_charts(slide: Any, charts: Sequence[Chart]) -> None:
    for position, chart in enumerate(charts):
        image = io.BytesIO(picture(chart, "png", dpi=170, captioned=False, width=10.8 / len(charts)))
        shape = slide.shapes.add_picture(
            image, Inches(_MARGIN + position * _INNER / 2), Inches(_TOP), Inches(_INNER / len(charts) - 0.1)
        )
        shrink = min(1.0, Inches(_HEIGHT - _TOP - 0.9) / shape.height)
        shape.width, shape.height, shape.name = int(shape.width * shrink), int(shape.height * shrink), chart.title
    _place(slide.shapes.add_textbox(0, 0, 1, 1), charts[0].caption, _HEIGHT - 0.85, 0.7, 11)
