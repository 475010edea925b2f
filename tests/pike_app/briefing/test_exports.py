import csv
import io
import json
import zipfile

import openpyxl
import pytest
from PIL import Image
from pptx import Presentation
from pypdf import PdfReader

from pike_app.briefing.files import briefing_file
from pike_app.charts.drawing import chart_figure
from pike_app.charts.export import chart_file
from pike_app.charts.screen import plotly_figure
from pike_app.project.project import Project
from pike_app.text.words import file_name
from pike_app.views.best_rule import BestRule
from pike_app.views.compare import Compare
from pike_app.views.explore import Explore
from pike_app.views.rule_map import RuleMap

HEADINGS = ["The question", "The finding", "Assumptions", "The model's limits", "Sources and version", "PikeLab 1."]


def pdf_text(data):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).split())


def rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def test_an_exported_chart_stands_alone():
    chart = Explore(Project()).headline_charts()[1]
    text = pdf_text(chart_file(chart, "pdf"))
    for words in (
        "Fish kept (fish/ha/yr)",
        "Length limit (cm)",
        "Today: 45 cm minimum",
        "Reference lake; effort 150 h/ha/yr",
    ):
        assert words in text
    assert Image.open(io.BytesIO(chart_file(chart, "png"))).info["dpi"] == pytest.approx((300, 300), abs=0.1)
    assert b"<svg" in chart_file(chart, "svg")
    assert ["Proposed: 45–70 cm slot", "70", f"{chart.series[-1].y[0]:.6g}"] in rows(chart_file(chart, "csv"))


def test_plot_legend_and_caption_never_overlap():
    project = Project()
    for chart in (
        *Explore(project).detail_charts(),
        RuleMap(BestRule(project)).chart(),
        Compare(project).path_charts()[0],
    ):
        figure = chart_figure(chart)
        figure.draw_without_rendering()
        plot, legend, caption = (each.get_tightbbox() for each in (figure.axes[0], figure.legends[0], figure.texts[-1]))
        assert plot.y0 >= legend.y1 > legend.y0 >= caption.y1


def test_the_maps_data_has_each_rule_once():
    view = BestRule(Project())
    cells = rows(chart_file(RuleMap(view).chart(), "csv"))[1:]
    assert len({(row[0], row[1]) for row in cells}) == len(cells) == len(view.found) - 1
    assert max(float(row[2]) for row in cells) == 100


def test_typed_names_stay_text_in_charts(project):
    name, chart = project.candidates[-1].name, Compare(project).path_charts()[0]
    assert name in pdf_text(chart_file(chart, "pdf"))
    assert rows(chart_file(chart, "csv"))[-1][0].startswith(f"'{name}")
    assert "<b>" not in json.dumps(plotly_figure(chart, 300)["data"])
    assert file_name("../<b>Å ł:*", "csv") == "pikelab-b-å-ł.csv"


def test_the_pdf_has_every_part_and_its_charts(project):
    data = briefing_file(project, "pdf")
    text = pdf_text(data)
    for words in (
        *HEADINGS,
        "Scorecard",
        "Risk",
        project.candidates[-1].name,
        "=SUM(A1) <b>w</b> $5 łódź",
        Compare(project).sentence(),
    ):
        assert words in text
    assert sum(len(page.images) for page in PdfReader(io.BytesIO(data)).pages) == 12


def test_the_slides_have_every_part_and_nothing_off_the_edge(project):
    deck = Presentation(io.BytesIO(briefing_file(project, "pptx")))
    shapes = [shape for slide in deck.slides for shape in slide.shapes]
    text = " ".join(shape.text_frame.text for shape in shapes if shape.has_text_frame)
    for words in (*HEADINGS, project.candidates[-1].name, "<b>w</b>"):
        assert words in text
    assert (sum(hasattr(shape, "image") for shape in shapes), sum(shape.has_table for shape in shapes)) == (12, 3)
    assert all(
        shape.left + shape.width <= deck.slide_width and shape.top + shape.height <= deck.slide_height
        for shape in shapes
    )


def test_the_workbook_has_numbers_and_no_formula(project):
    book = openpyxl.load_workbook(io.BytesIO(briefing_file(project, "xlsx")))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {project.candidates[-1].name, "=SUM(A1) <b>w</b> $5", *HEADINGS[:-1]} <= {cell.value for cell in cells}
    assert book["Scorecard"]["C2"].value == pytest.approx(Compare(project).today["spr"], rel=1e-3)
    assert book["Years"].max_row == 1 + 6 * 12


def test_the_zip_has_every_chart_in_every_format():
    names = zipfile.ZipFile(
        io.BytesIO(briefing_file(Project(candidates=()).with_settings(years=5, runs=50), "zip"))
    ).namelist()
    assert len(set(names)) == len(names) == 4 * (12 + 7)
