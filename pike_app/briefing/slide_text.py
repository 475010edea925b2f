"""How much text fits on a slide. These are estimates, since only PowerPoint lays text out."""

import textwrap
from collections.abc import Sequence

from pike_app.briefing.slide_master import Place

POINTS_AN_INCH = 72
_LETTER_WIDTH = 0.55
LINE_HEIGHT = 1.2
_PARAGRAPH_GAP = 0.35
"""All three are shares of the type size."""
_BOLD_WIDTH = 1.18
"""A title's bold letters are this many times as wide."""


def letters_a_line(width: float, size: float) -> int:
    """The letters that fit a line of `width` inches in type of `size` points."""
    return max(1, int(width * POINTS_AN_INCH / (_LETTER_WIDTH * size)))


def line_count(text: str, width: float, size: float) -> int:
    """The lines that a text takes in `width` inches, in type of `size` points."""
    return sum(max(1, len(textwrap.wrap(line, letters_a_line(width, size)))) for line in text.split("\n"))


def text_fits(paragraphs: Sequence[str], place: Place, scale: float) -> bool:
    """Whether paragraphs fit a place, in type of `scale` times its usual size."""
    size = scale * place.size
    width = place.width / _BOLD_WIDTH if place.is_title else place.width - 0.3
    lines = sum(line_count(paragraph, width, size) for paragraph in paragraphs)
    points = size * (LINE_HEIGHT * lines + _PARAGRAPH_GAP * (len(paragraphs) - 1))
    return points / POINTS_AN_INCH <= place.height - 0.1
