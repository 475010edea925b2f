"""The files that a chart downloads as."""

import io
import zipfile
from collections.abc import Iterator, Sequence

import numpy as np

from pike_app.charts.description import Chart
from pike_app.tables import csv_file
from pike_app.words import file_name

FORMATS = {"png": "PNG (300 dpi)", "svg": "SVG", "pdf": "PDF", "csv": "Data (CSV)"}


def chart_file(chart: Chart, kind: str) -> bytes:
    """A chart in one of FORMATS."""
    if kind == "csv":
        return csv_file(_rows(chart))
    from pike_app.charts.drawing import picture  # matplotlib takes half a second to load, so it waits for a download.

    return picture(chart, kind)


def chart_archive(charts: Sequence[Chart]) -> bytes:
    """A zip of the charts, with a folder for each of FORMATS."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for chart in charts:
            for kind in FORMATS:
                archive.writestr(f"{kind}/{file_name(chart.key, kind)}", chart_file(chart, kind))
    return file.getvalue()


def _rows(chart: Chart) -> Iterator[list[object]]:
    """One row a value. A map's rows hold its value in a column of their own."""
    banded = any(series.band is not None for series in chart.series)
    extra = ["Band from", "Band to"] * banded + ([chart.map.label] if chart.map else [])
    yield ["Series", chart.x_label, chart.y_label or "Category", *extra]
    for series in chart.series:
        for place, (x, y) in enumerate(zip(series.x, series.y, strict=True)):
            if np.isfinite(x) and not (chart.map and series.kind == "line"):
                band = [float(edge[place]) for edge in series.band or ()]
                yield [series.name, float(x), chart.categories[int(y)] if chart.categories else _named(chart, y), *band]
    if grid := chart.map:
        cells = zip(*np.nonzero(np.isfinite(grid.values)), strict=True)
        named = {
            (float(grid.x[column]), _named(chart, grid.y[row])): (grid.dimmed[row, column], grid.values[row, column])
            for row, column in cells
        }
        for (x, level), (dimmed, value) in named.items():
            yield [grid.dimmed_label if dimmed else "Map", x, level, float(value)]


def _named(chart: Chart, y: float) -> float | str:
    """On a map, the rows above the last gap all stand for the top tick."""
    if chart.map and y > chart.map.y[~np.isfinite(chart.map.values).any(axis=1)].max(initial=-np.inf):
        return chart.y_ticks[-1][1]
    return float(y)
