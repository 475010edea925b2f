"""The briefing as a PDF for a board."""

import io
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from matplotlib import get_data_path
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import CondPageBreak, Image, Paragraph, SimpleDocTemplate, Spacer
from reportlab.platypus import Table as Grid

from pike_app.briefing.content import VERSION, Briefing
from pike_app.charts.description import Chart
from pike_app.charts.drawing import picture
from pike_app.text.tables import Table

_MARGIN = 46
_WIDTH = A4[0] - 2 * _MARGIN - 12
_REGULAR, _BOLD = "DejaVuSans", "DejaVuSans-Bold"


def write_pdf(briefing: Briefing) -> bytes:
    """The file's bytes."""
    story: list[Any] = [_text(briefing.title, "title")]
    for part in briefing.parts:
        story += [CondPageBreak(200 if part.table else 80), _text(part.heading, "heading")]
        story += [_text(paragraph, "body") for paragraph in part.paragraphs]
        story += [_text(line, "bullet", "•") for line in part.bullets]
        if part.table:
            story += [_table(part.table), Spacer(0, 4), _text(part.table.note, "small"), Spacer(0, 6)]
        images = [_image(chart) for chart in part.charts]
        story += [
            Grid([images[start : start + 2]], style=[("VALIGN", (0, 0), (-1, -1), "TOP")])
            for start in range(0, len(images), 2)
        ]
    file = io.BytesIO()
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), _MARGIN)
    SimpleDocTemplate(file, pagesize=A4, title=briefing.title, author="PikeLab", **margins).build(
        story, _footer, _footer
    )
    return file.getvalue()


@cache
def _styles() -> dict[str, Any]:
    """matplotlib's own font has the Greek, Nordic and Slavic letters that the standard PDF fonts lack."""
    for name in (_REGULAR, _BOLD):
        registerFont(TTFont(name, Path(get_data_path()) / "fonts" / "ttf" / f"{name}.ttf"))

    def style(size: float, font: str = _REGULAR, **options: object) -> Any:
        return ParagraphStyle("", fontName=font, fontSize=size, leading=1.35 * size, **options)

    return {
        "title": style(19, _BOLD),
        "heading": style(12.5, _BOLD, spaceBefore=12, spaceAfter=4, textColor="#0072B2"),
        "body": style(10, spaceAfter=4),
        "bullet": style(9.5, leftIndent=12, spaceAfter=2, bulletFontName=_REGULAR),
        "header": style(7.5, _BOLD),
        "cell": style(8),
        "small": style(7.5, textColor="#555555"),
    }


def _text(text: str, style: str, bullet: str | None = None) -> Any:
    return Paragraph(escape(text).replace("\n", "<br/>"), _styles()[style], bulletText=bullet)


def _table(table: Table) -> Any:
    cells = [
        [_text(cell, "header") for cell in table.header],
        *([_text(cell, "cell") for cell in row] for row in table.rows),
    ]
    others = len(table.header) - 1
    first = _WIDTH * (0.22 if others > 4 else 0.37)
    lines = [("LINEBELOW", (0, 0), (-1, -1), 0.4, "#BBBBBB"), ("BACKGROUND", (0, 0), (-1, 0), "#E8F1F7")]
    layout = [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LEFTPADDING", (0, 0), (-1, -1), 3),
        ("RIGHTPADDING", (0, 0), (-1, -1), 2),
    ]
    return Grid(cells, [first] + [(_WIDTH - first) / others] * others, repeatRows=1, style=lines + layout)


def _image(chart: Chart) -> Any:
    data = picture(chart, "png", dpi=170, captioned=False, width=5.4)
    width, height = ImageReader(io.BytesIO(data)).getSize()
    return Image(io.BytesIO(data), _WIDTH / 2 - 6, (_WIDTH / 2 - 6) * height / width)


def _footer(canvas: Any, document: Any) -> None:
    canvas.setFont(_REGULAR, 7.5)
    canvas.drawString(_MARGIN + 6, 26, VERSION)
    canvas.drawRightString(A4[0] - _MARGIN - 6, 26, str(document.page))
