"""The length distribution, and PSD."""

import numpy as np

from pike_app.charts.description import Reference, Series
from pike_app.charts.palette import SERIES
from pike_app.views.survey.section import Section, SurveyView
from pike_core.survey.assessment import known
from pike_core.survey.size_structure import SIZE_CLASSES


def size_section(view: SurveyView) -> Section:
    """PSD for each class, and a histogram of total length with the classes marked."""
    assessment = view.assessment
    words = view.words
    section = view.section("PSD")
    starts = dict(zip(SIZE_CLASSES, assessment.assumptions.size_classes, strict=True))
    if assessment.sizes:
        section.rows = [
            view.row(f"PSD, {name} (from {words.setting(starts[name], 'cm')})", psd, assessment.sizes.stock_count, "%")
            for name, psd in assessment.sizes.psd.items()
        ]
    if assessment.total_lengths.size:
        width = 2.5 if assessment.total_lengths.max() > 50 else 1.0
        counts = np.bincount((assessment.total_lengths / width).astype(int), known(view.fish, "length")[1]).astype(
            float
        )
        edges = np.arange(len(counts) + 1.0) * width
        steps = Series("Fish", view.lengths(np.repeat(edges, 2)[1:-1]), np.repeat(counts, 2), SERIES[0], "area")
        marks = [
            Reference("x", words.units.show(start, "cm"), name) for name, start in starts.items() if start < edges[-1]
        ]
        axes = words.axis("Total length", "cm"), f"Fish in each {words.setting(width, 'cm')} class"
        section.charts.append(view.chart("lengths", "Lengths in the sample", axes, [steps], marks))
    return section
