"""The briefing as an Excel workbook of all inputs and results, with numbers as numbers."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence

from xlsxwriter import Workbook

from pike_app.briefing.content import Briefing
from pike_app.views.compare import Compare
from pike_app.views.parameters import parameter_table
from pike_core.analysis.optimiser import GOALS
from pike_core.analysis.transition import PATH_RESULTS
from pike_core.engine.results import QUANTITIES

Row = Sequence[object]


def write_workbook(briefing: Briefing) -> bytes:
    """The file's bytes."""
    view, file = briefing.view, io.BytesIO()
    milestones = view.milestone_table()
    sheets: dict[str, tuple[Iterable[Row], Sequence[int]]] = {
        "Briefing": (_text(briefing), (26, 120)),
        "Scorecard": (_scorecard(view), (34, 30, 14)),
        "Milestones": ([milestones.header, *milestones.rows], (44, 26)),
        "Years": (_years(view), (30, 8, 17)),
        "Risk": (_risk(view), (30, 26)),
        "Inputs": (_inputs(view), (38, 34, 14)),
        "Parameters": (_parameters(view), (28, 56, 9, 13, 11, 20, 60)),
    }
    # Text that users typed must never become a formula or a link.
    with Workbook(file, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}) as book:
        header = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8F1F7"})
        text, number = book.add_format({"text_wrap": True, "valign": "top"}), book.add_format({"valign": "top"})
        for name, (rows, widths) in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for column in range(20):
                sheet.set_column(column, column, widths[min(column, len(widths) - 1)])
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str):
                        sheet.write_string(row, column, cell, text if row else header)
                    elif isinstance(cell, bool | int) or (isinstance(cell, float) and math.isfinite(cell)):
                        sheet.write(row, column, cell, number)
    return file.getvalue()


def _four_digits(value: float) -> float:
    return float(f"{value:.4g}")


def _text(briefing: Briefing) -> Iterator[Row]:
    yield ["Briefing", briefing.title]
    for part in briefing.parts:
        for position, line in enumerate([*part.paragraphs, *part.bullets]):
            yield ["" if position else part.heading, line]


def _scorecard(view: Compare) -> Iterator[Row]:
    yield ["Result", "Candidate", "Value", "Change from today (%)", "Rank", "Status"]
    for result in QUANTITIES:
        today = view.today[result]
        for entry, rank in zip(view.entries, view.ranks(result), strict=True):
            gain = round(100 * (entry.outcome[result] / today - 1), 1) if today > 0 else None
            value = _four_digits(view.words.shown(result, entry.outcome[result]))
            yield [view.words.heading(result), entry.name, value, gain, rank, entry.outcome.status]


def _years(view: Compare) -> Iterator[Row]:
    kinds = ("average year classes", "10th percentile", "median", "90th percentile")
    yield ["Candidate", "Year", *(f"{view.words.heading(result)}, {kind}" for result in PATH_RESULTS for kind in kinds)]
    for entry, path, risk in zip(view.entries, view.paths(), view.risks(), strict=True):
        columns = [
            view.words.shown(result, values)
            for result in PATH_RESULTS
            for values in (path[result][:, 0], *risk.bands[result])
        ]
        for row, year in enumerate(view.years):
            yield [entry.name, int(year), *(_four_digits(column[row]) for column in columns)]


def _risk(view: Compare) -> Iterator[Row]:
    table = view.risk_table()
    yield ["Candidate", *(f"{heading} (chance, %)" for heading in table.header[1:])]
    for entry, risk in zip(view.entries, view.risks(), strict=True):
        chances = (risk.spr_too_low, risk.beats_harvest, risk.beats_trophy_catch)[
            : 1 if entry is view.entries[0] else 3
        ]
        yield [entry.name, *(round(100 * chance, 1) for chance in chances)]
    yield [table.note]


def _inputs(view: Compare) -> Iterator[Row]:
    project = view.project
    yield ["Input", "Value"]
    yield from (["Stock", project.water.name], ["Effort (h/ha/yr)", project.effort])
    yield from (["Today's rule (cm)", str(project.today)], ["Proposed rule (cm)", str(project.rule)])
    yield from (["Candidate, with its rule (cm)", each.name, str(each.rule)] for each in project.pins)
    yield from ([f"Group, with weights on {', '.join(GOALS)}", each.name, *each.weights] for each in project.groups)
    yield from ([project.settings.specs()[name].label, value] for name, value in project.settings.values().items())


def _parameters(view: Compare) -> Iterator[Row]:
    table = parameter_table(view.project.water)
    yield table.header
    yield from ([*row[:3], getattr(view.project.stock, row[0]), *row[4:]] for row in table.rows)
