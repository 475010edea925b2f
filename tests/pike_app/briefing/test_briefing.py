import io
import re
from dataclasses import replace
from functools import cache

import numpy as np
import openpyxl
import pytest
from pptx import Presentation
from pptx.enum.chart import XL_CHART_TYPE
from pypdf import PdfReader

from pike_app.briefing import appendix, files
from pike_app.briefing.case import in_practice
from pike_app.briefing.content import Briefing
from pike_app.briefing.files import briefing_file
from pike_app.briefing.survey import survey_parts
from pike_app.cli.main import main
from pike_app.project.file import write_project
from pike_app.project.project import Project
from pike_app.project.survey import SurveyWork
from pike_app.text.words import Words
from pike_app.views.advice import AdviceView
from pike_app.views.compare import Compare
from pike_app.views.headline import range_notes
from pike_core import __version__, parse_rule
from pike_core.own.description import Description
from pike_core.waters.water import PRESETS
from tests.support.candidates import LONG_NAMES, with_long_names
from tests.support.documents import pdf_pages
from tests.support.expected import FOLDER
from tests.support.own import club_project, lengths_file

A4_WIDTH = 595
LETTER_WIDTH = 612


def quick(project):
    return project.with_settings(years=12, runs=50)


@cache
def club():
    return quick(club_project())


@cache
def crowded():
    return with_long_names(quick(Project().on_water(PRESETS["general"]))).with_settings(units="us")


def paper_width(data):
    return round(PdfReader(io.BytesIO(data)).pages[0].mediabox.width)


def slides(project):
    deck = Presentation(io.BytesIO(briefing_file(project, "pptx")))
    titles = [slide.shapes.title.text for slide in deck.slides]
    return deck, titles


def test_the_first_page_stands_alone_and_agrees_with_best_rule():
    data = briefing_file(club(), "pdf")
    first, second, *later = pdf_pages(data)
    advice = AdviceView(club())
    proposal = advice.outlook.prospects([club().rule])[1]
    low, middle, high = (f"{100 * each:.0f}" for each in proposal.spr)
    assert first.startswith("Made with PikeLab")
    for words in (
        "Mill Lake · lowland lake · 40 ha",
        "The proposal: the 50–75 cm slot with a bag of 2",
        "would count as safe",
        "Pike from 50 to 75 cm may be kept, at most 2 a day",
        "Fish kept (pike a year) 90",
        "pike kept a year against 90 today",
        "Anglers are taken to keep every pike that the rule allows",
        f"{middle}% ({low}–{high}%)",
        f"{proposal.safe_share:.0%} of the plausible stocks",
        "The first years. The number of fish kept falls by",
        "a typical one",
        "How sure is this?",
        "How will we know?",
        "The other options.",
    ):
        assert words in first
    assert ("is not safe: it" in first) != proposal.safe
    assert "Example" not in first
    assert advice.words.rule(advice.cards[-1].rule) in first
    assert "The comparison" in second
    appendix = " ".join(later).partition("Appendix")[2]
    for words in ("lengths of 297 pike", "weighted by the measured fish", "Method", "Seed 1 gave", __version__):
        assert words in appendix
    assert not re.search(r"\de[-+]\d", appendix)
    assert paper_width(data) == A4_WIDTH


def test_nine_long_names_leave_the_first_page_whole_on_letter_paper():
    data = briefing_file(crowded(), "pdf")
    first, second, *_ = pdf_pages(data)
    assert "3 of the 8 other rules" in first
    assert "The comparison" not in first
    assert all(name in second for name in LONG_NAMES)
    assert " cm" not in first
    assert paper_width(data) == LETTER_WIDTH


def test_typed_text_stays_text_in_the_pdf(project):
    text = " ".join(pdf_pages(briefing_file(project, "pdf")))
    assert project.candidates[-1].name in text
    assert "=SUM(A1) <b>w</b> $5 łódź" in text


def test_the_command_recommends_the_saved_proposal(tmp_path):
    project = replace(crowded(), rule=parse_rule("65"))
    (tmp_path / "project.json").write_bytes(write_project(project))
    main(["report", str(tmp_path / "project.json"), "--out", str(tmp_path / "slides.pptx")])
    assert Presentation(tmp_path / "slides.pptx").slides[0].shapes.title.text == "We recommend the 25.5 in minimum"


def test_todays_rule_can_be_recommended():
    project = quick(Project(rule=Project().today))
    briefing = Briefing(project)
    assert briefing.case.recommendation == "We recommend keeping today's rule: the 45 cm minimum"
    assert briefing.case.check().finding == "There is no change to check"
    assert "The first years" not in [part.topic for part in briefing.findings]


@pytest.mark.parametrize(
    ("rule", "sentence"),
    [
        ("release", "Every pike goes back"),
        ("none", "Pike of any length may be kept"),
        ("max:70,bag:1", "Pike up to 70 cm may be kept, at most 1 a day; all others go back"),
        ("40,protect:60-80", "Pike from 40 to 60 cm or of 80 cm or more may be kept; all others go back"),
    ],
)
def test_a_rule_is_spelt_out_for_anglers(rule, sentence):
    assert in_practice(parse_rule(rule), Words.of(Project())) == sentence


@pytest.mark.parametrize("made", [club, crowded])
def test_eight_slides_with_findings_are_built_from_placeholders(made):
    deck, titles = slides(made())
    assert titles.index("Appendix") == 8
    assert len(set(titles)) == len(titles)
    assert all(len(title.split()) >= 5 for title in titles if title != "Appendix")
    for slide in deck.slides:
        for shape in slide.shapes:
            assert shape.is_placeholder
            assert not shape.has_text_frame or shape.text_frame.text
            if getattr(shape, "has_table", False):
                room = slide.slide_layout.placeholders.get(idx=shape.placeholder_format.idx)
                assert shape.height <= room.height + 100
    shapes = [shape for slide in deck.slides for shape in slide.shapes]
    assert sum(shape.element.tag.endswith("}pic") for shape in shapes) == 1
    kinds = {shape.chart.chart_type for shape in shapes if getattr(shape, "has_chart", False)}
    assert kinds == {XL_CHART_TYPE.BAR_CLUSTERED, XL_CHART_TYPE.XY_SCATTER_LINES_NO_MARKERS}


def test_a_slides_chart_holds_the_numbers_and_no_formula(project):
    project = replace(project, rule=project.candidates[-1].rule, notes="A long note. " * 700)
    deck, titles = slides(project)
    charts = [shape.chart for slide in deck.slides for shape in slide.shapes if getattr(shape, "has_chart", False)]
    bars = next(chart for chart in charts if chart.chart_title.text_frame.text == "Fish kept, in the long run")
    assert bars.series[0].values == pytest.approx(Compare(project).score_chart("harvest").series[0].x)
    books = [openpyxl.load_workbook(io.BytesIO(chart.part.chart_workbook.xlsx_part.blob)) for chart in charts]
    cells = [cell for book in books for row in book.active.iter_rows() for cell in row]
    assert any(str(cell.value).startswith("=1+1") for cell in cells)
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert sum(title.startswith("This was noted") for title in titles) > 3


def test_the_workbook_has_numbers_and_no_formula(project):
    book = openpyxl.load_workbook(io.BytesIO(briefing_file(project, "xlsx")))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {project.candidates[-1].name, "=SUM(A1) <b>w</b> $5", "Recommendation"} <= {cell.value for cell in cells}
    assert book["Scorecard"]["C2"].value == pytest.approx(Compare(project).today.outcome["spr"], rel=1e-3)
    assert book["Years"].max_row == 1 + 6 * 12
    assert "Ranges" not in book.sheetnames


def test_the_risk_of_the_typical_stock_stands_beside_the_share_of_unsafe_stocks():
    briefing = Briefing(club())
    unsafe = 1 - briefing.compare.proposal.prospect.safe_share
    stated = re.search(r"and in (\d+)% of the plausible stocks", briefing.years_after()[-1].finding)
    assert int(stated[1]) == pytest.approx(100 * unsafe, abs=0.5)


def test_the_workbook_has_the_ranges_the_check_and_the_fish():
    book = openpyxl.load_workbook(io.BytesIO(briefing_file(club(), "xlsx")))
    todays = [cell.value for cell in book["Ranges"][2]]
    assert todays[2:5] == pytest.approx(club().outlook().prospects()[0].spr, rel=1e-3)
    best = Briefing(club()).case.plan.best
    assert (best.length, best.years, best.sample) in [(row[0], row[1], row[4]) for row in book["Check"].values]
    assert sum(row[2] for row in list(book["Fish"].values)[1:]) == 297


def test_the_zip_has_each_chart_of_the_briefing_and_of_explore_once(monkeypatch):
    monkeypatch.setattr(files, "chart_archive", lambda charts: [chart.key for chart in charts])
    keys = briefing_file(quick(Project()), "zip")
    assert {"proposal", "score-spr", "years-harvest", "risk-spr", "board"} <= set(keys)
    assert len(set(keys)) == len(keys)


def test_the_options_slide_holds_five_rules_and_the_appendix_all():
    briefing = Briefing(with_long_names(club()))
    slide = briefing.options.on_one_slide()
    (overflow,) = briefing.options.overflow()
    assert [row[0].partition("\n")[0] for row in slide.table.rows[:2]] == ["Today", "The proposal"]
    safe = [row for row in overflow.table.rows if row[2].startswith("yes")]
    assert slide.table.rows[2:] == safe[:3]
    assert len(overflow.table.rows) == 10
    assert "60% of them; today's rule needs 55%" in slide.small_print
    assert Briefing(club()).options.overflow() == []


def standings(project):
    table = appendix.assumptions(AdviceView(project)).table
    return {name.partition(" (")[0]: standing for name, _, standing in table.rows}


def test_only_what_fish_can_show_is_said_to_be_weighted_by_them():
    with_fish = standings(club())
    assert with_fish["Growth rate"] == "Assumed, then weighted by the measured fish"
    assert with_fish["Gain in egg survival in an empty water"] == "Assumed: drawn for each plausible stock"
    assert with_fish["Age-1 fish, unfished"] == "Scaled to give the number of pike kept"
    no_fish = standings(Project().described("Tarn", Description(kind="average")))
    assert no_fish["Growth rate"] == no_fish["Age-1 fish, unfished"] == "Assumed: drawn for each plausible stock"


def test_the_appendix_names_the_survey_only_if_the_fish_are_from_it(tmp_path):
    diary = SurveyWork("Club diary", (FOLDER / "simulated_diary.csv").read_bytes())
    (tmp_path / "project.json").write_bytes(write_project(club(), diary))
    main(["report", str(tmp_path / "project.json"), "--out", str(tmp_path / "briefing.pdf")])
    text = " ".join(pdf_pages((tmp_path / "briefing.pdf").read_bytes()))
    assert "Survey: Club diary." in text
    assert "Shortest limit allowed 50 cm" in text
    for other in (SurveyWork("Another lake", lengths_file(range(30, 90))), SurveyWork("Unreadable", b"no table")):
        assert survey_parts(other, club()) == []


def test_an_aged_surveys_own_estimates_stand_beside_those_of_the_advice():
    aged = SurveyWork("Nets", (FOLDER / "simulated_aged.csv").read_bytes())
    project = Project().described("Tarn", Description(kind="average", fish=aged.summary()[0], sample="catch"))
    _, alone = survey_parts(aged, project)
    total = next(row for row in alone.table.rows if row[0].startswith("Total mortality Z"))
    assert float(total[1]) == pytest.approx(aged.assessment().catch_curve.regression.value, abs=0.005)
    assert f"to {project.stock.natural_mortality * 50 / 85:.2f} at 85 cm" in alone.table.note


def test_a_near_miss_is_called_one_on_explore_and_on_the_first_page():
    outlook = club().outlook()
    spawning = outlook.results([club().rule])["spr"][0]
    project = club().with_settings(min_spr=round(float(np.quantile(spawning, 0.42)), 3))
    case = Briefing(project).case
    assert "falls just short of counting as safe" in case.verdict()
    assert "a safe rule needs 60%" in range_notes(project, [project.rule])[0]
    assert "⚠" not in range_notes(club().with_settings(min_spr=0.1), [project.rule])[0]


@pytest.mark.parametrize(("proposal", "nearest"), [("55", "60 cm minimum"), ("35-80", "50–70 cm slot")])
def test_the_safe_rule_that_is_named_is_the_option_nearest_to_the_proposal(proposal, nearest):
    water = Description(kind="average", area=40, anglers=120, days=3)
    case = Briefing(Project(today=parse_rule("50"), rule=parse_rule(proposal)).described("Tarn", water)).case
    assert case.verdict().endswith(f"The {nearest} would count as safe.")


def test_no_rule_is_said_to_do_best_where_none_is_safe():
    briefing = Briefing(club().with_settings(min_spr=0.99))
    assert "none that lets pike be kept is safe" in briefing.options.search_sentence()
    assert briefing.advice.cards[0].meaning == "The safest rule that lets pike be kept"


def test_a_pinned_option_is_named_as_one_once():
    (card,) = AdviceView(club()).cards
    for name, first_line in (("Mine", "Mine · for every aim"), (card.name, "For every aim")):
        rows = Briefing(club().pinned(name, card.rule)).options.on_one_slide().table.rows
        assert rows[-1][0].partition("\n")[0] == first_line
