"""The files that a chart downloads as."""

import io
import zipfile
from collections.abc import Iterator, Sequence

import numpy as np

from pike_app.charts.description import Chart
from pike_app.text.tables import csv_file
from pike_app.text.words import file_name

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
    """One row a value."""
    if grid := chart.map:
        yield [chart.x_label, chart.y_label, grid.label, grid.dimmed_label]
        places = zip(*np.nonzero(np.isfinite(grid.values)), strict=True)
        for (x, y), place in {(grid.x_names[place[1]], grid.y_names[place[0]]): place for place in places}.items():
            yield [x, y, float(grid.values[place]), "yes" if grid.dimmed[place] else "no"]
        return
    banded = any(series.band is not None for series in chart.series)
    yield ["Series", chart.x_label, chart.y_label or "Category", *["Band from", "Band to"] * banded]
    for series in chart.series:
        for row, (x, y) in enumerate(zip(series.x, series.y, strict=True)):
            band = [float(edge[row]) for edge in series.band or ()]
            yield [series.name, float(x), chart.categories[int(y)] if chart.categories else float(y), *band]
