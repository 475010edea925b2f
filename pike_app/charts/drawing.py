"""A chart as a PNG, SVG or PDF file that stands alone. matplotlib needs neither a browser nor a network."""

import io
import textwrap
import threading
import warnings
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from pike_app.charts.board_drawing import draw_board
from pike_app.charts.description import Chart, Map, Series
from pike_app.charts.palette import INK, MAP_SCALE
from pike_core import __version__

_INK, _DIMMED = "#22262E", (0.43, 0.43, 0.43, 0.6)
_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "triangle-up": "^", "triangle-down": "v", "cross": "P"}
_MARKERS |= {"x": "X", "pentagon": "p", "hexagon": "h", "star": "*"}
_DASHES = {"solid": "-", "dash": "--", "dot": ":"}
_STYLE: Any = {
    "text.parse_math": False,
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "pdf.fonttype": 42,
}
_LEGEND_LETTERS = 5.5
"""Letters in a line of a legend entry, for each inch of the chart's width."""
_DRAWING = threading.Lock()
"""matplotlib's settings are global, and visitors download at the same time."""


def picture(chart: Chart, kind: str, dpi: int = 300, captioned: bool = True, width: float = 8.0) -> bytes:
    """The file's bytes. `kind` is "png", "svg" or "pdf"; `width` is in inches, and a narrower chart has larger type."""
    with _DRAWING, rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        file = io.BytesIO()
        chart_figure(chart, captioned, width).savefig(file, format=kind, dpi=dpi)
    return file.getvalue()


def chart_figure(chart: Chart, captioned: bool = True, width: float = 8.0) -> Figure:
    """From the top: the title, the plot, the legend and the caption."""
    caption = textwrap.wrap(f"{chart.caption} PikeLab {__version__}.", int(width * 16)) if captioned else []
    footer = 0.15 * len(caption) + 0.12 * captioned
    height = _height(chart, width) + footer
    figure = Figure((width, height), layout="constrained")
    _draw(chart, figure, width)
    bottom = footer / height
    for legend in figure.legends:
        legend.set_bbox_to_anchor((0.5, bottom))
        bottom = legend.get_window_extent().y1 / figure.bbox.height + 0.03 / height
    figure.set_layout_engine("constrained", rect=(0.01, bottom, 0.975, 1 - bottom - 0.05 / height))
    figure.text(0.015, 0.08 / height, "\n".join(caption), fontsize=8, color="#555555", va="bottom")
    return figure


def _height(chart: Chart, width: float) -> float:
    """Inches: enough for the plot, every line of every category's name, and the legend."""
    if chart.board:
        return 1.3 + 0.5 * width
    lines = max((_category(chart, name, width).count("\n") + 1 for name in chart.categories), default=0)
    legend = sum(1 + len(each.name) // int(width * _LEGEND_LETTERS) for each in chart.series if each.in_legend)
    return max(5.6 if chart.map else 3.9, 1.3 + (0.14 + 0.17 * lines) * len(chart.categories)) + 0.1 * legend


def _category(chart: Chart, name: str, width: float) -> str:
    return textwrap.fill(name, int(width * (6.5 if len(chart.categories) > 9 else 4.5)))


def _colour(colour: str) -> str:
    return _INK if colour == INK else colour


def _draw(chart: Chart, figure: Figure, width: float) -> None:
    figure.suptitle(textwrap.fill(chart.title, int(width * 9)), x=0.015, ha="left", fontweight="bold")
    legend = draw_board(chart, chart.board, figure, _INK) if chart.board else _draw_plot(chart, figure, width)
    if legend:
        handles, names = zip(*legend, strict=True)
        names = tuple(textwrap.fill(name, int(width * _LEGEND_LETTERS)) for name in names)
        columns = max(2, min(4, int(width * 12 / (max(map(len, names)) + 7))))
        figure.legend(handles, names, loc="lower center", ncols=columns, frameon=False, fontsize=9)


def _draw_plot(chart: Chart, figure: Figure, width: float) -> list[tuple[Artist, str]]:
    axes = figure.add_subplot(xlabel=chart.x_label, ylabel=textwrap.fill(chart.y_label, 40))
    legend = _draw_map(chart.map, axes, figure) if chart.map else []
    if chart.shade:
        for lower, upper in chart.shade.ranges:
            axes.axvspan(lower, upper, color=chart.shade.colour, alpha=0.13, linewidth=0)
        legend.append((Patch(color=chart.shade.colour, alpha=0.25), chart.shade.label))
    for position, series in enumerate(chart.series):
        handle = _draw_bars(chart, position, axes) if series.kind == "bars" else _draw_series(series, axes)
        legend += [(handle, series.name)] * series.in_legend
    for position, mark in enumerate(chart.references):
        style: Any = {"color": _colour(mark.colour), "fontsize": 9}
        (axes.axvline if mark.axis == "x" else axes.axhline)(mark.value, color=style["color"], linestyle=":", lw=1.2)
        if mark.axis == "x":
            axes.text(
                mark.value, 1 - 0.07 * position, f" {mark.label}", style, transform=axes.get_xaxis_transform(), va="top"
            )
        else:
            axes.text(1, mark.value, mark.label, style, transform=axes.get_yaxis_transform(), ha="right", va="bottom")
    ticks = chart.y_ticks or list(enumerate(chart.categories))
    if ticks:
        axes.set_yticks([value for value, _ in ticks], [_category(chart, label, width) for _, label in ticks])
    if chart.categories:
        axes.set(ylim=(len(ticks) - 0.5, -0.5 - 0.4 * bool(chart.references)), xlim=chart.bar_range())
    elif not chart.map:
        axes.set(xlim=chart.x_range(), ylim=chart.y_range())
    axes.grid(axis="x" if chart.categories else "both", alpha=0.25)
    return legend


def _draw_series(series: Series, axes: Axes) -> Artist:
    colour, marker = _colour(series.colour), _MARKERS.get(series.marker)
    if series.kind == "points":
        size = 150 if marker == "*" else 70
        return axes.scatter(series.x, series.y, size, colour, marker=marker, edgecolors=_INK, zorder=5, clip_on=False)
    if series.kind == "dots":
        return axes.scatter(series.x, series.y, 14, colour, marker=marker, alpha=0.5, linewidths=0)
    if series.kind == "area":
        return axes.fill_between(series.x, series.y, color=colour, alpha=0.35)
    if series.band is not None:
        axes.fill_between(series.x, *series.band, color=colour, alpha=0.17, linewidth=0)
    spacing = max(1, len(series.x) // 8)
    return axes.plot(series.x, series.y, c=colour, ls=_DASHES[series.dash], lw=1.8, marker=marker, markevery=spacing)[0]


def _draw_bars(chart: Chart, position: int, axes: Axes) -> Artist:
    series, lengths = chart.series[position], np.nan_to_num([np.asarray(each.x, float) for each in chart.series])
    colours = [_colour(each) for each in series.bar_colours or [series.colour]]
    if chart.stacked:
        bars = axes.barh(series.y, lengths[position], left=lengths[:position].sum(axis=0), color=colours)
    else:
        thickness = 0.8 / len(lengths)
        places = np.asarray(series.y) - 0.4 + thickness * (position + 0.5)
        bars = axes.barh(places, lengths[position], thickness, color=colours)
    if series.labels:
        axes.bar_label(bars, list(series.labels), padding=4)
    return Patch(color=colours[0])


def _draw_map(grid: Map, axes: Axes, figure: Figure) -> list[tuple[Artist, str]]:
    scale = LinearSegmentedColormap.from_list("map", MAP_SCALE)
    cells = axes.pcolormesh(grid.x, grid.y, grid.values, cmap=scale, vmin=0, vmax=100, rasterized=True)
    figure.colorbar(cells, label=grid.label)
    axes.pcolormesh(grid.x, grid.y, np.where(grid.dimmed, 1.0, np.nan), cmap=ListedColormap([_DIMMED]), rasterized=True)
    return [(Patch(color=_DIMMED), grid.dimmed_label)] * bool(grid.dimmed.any())
