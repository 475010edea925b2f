"""The briefing as an Excel workbook of all inputs and results, with numbers as numbers."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from xlsxwriter import Workbook

from pike_app.briefing import appendix
from pike_app.briefing.content import Briefing
from pike_app.briefing.parts import VERSION
from pike_app.views.checking import CheckPlan
from pike_app.views.compare import RANGED_RESULTS, Compare
from pike_app.views.parameters import parameter_table
from pike_app.views.years_after import YearsAfter
from pike_core.advice.options import shortest_allowed
from pike_core.analysis.optimiser import GOALS
from pike_core.analysis.transition import PATH_RESULTS
from pike_core.engine.results import QUANTITIES

TEXT_STAYS_TEXT = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
"""xlsxwriter's options. Text that users typed must never become a formula or a link."""

_MOST_COLUMNS = 24

Row = Sequence[object]


def write_workbook(briefing: Briefing) -> bytes:
    """The file's bytes. A sheet that would have no rows is left out."""
    compare = briefing.compare
    milestones = briefing.years.milestone_table()
    sheets: dict[str, tuple[Iterable[Row], Sequence[int]]] = {
        "Briefing": (_text(briefing), (26, 120)),
        "Ranges": (_ranges(compare), (34, 30, 14)),
        "Scorecard": (_scorecard(compare), (34, 30, 14)),
        "Milestones": ([milestones.header, *milestones.rows, [milestones.note]], (44, 24)),
        "Years": (_years(briefing.years), (30, 8, 17)),
        "Risk": (_risk(briefing.years), (44, 26)),
        "Check": (_checks(briefing.case.plan), (17,)),
        "Inputs": (_inputs(compare), (38, 34, 14)),
        "Fish": (_fish(compare), (14,)),
        "Parameters": (_parameters(compare), (28, 56, 9, 13, 11, 20, 60)),
    }
    file = io.BytesIO()
    with Workbook(file, TEXT_STAYS_TEXT) as book:
        for name, (rows, widths) in sheets.items():
            if written := list(rows):
                _write_sheet(book, name, written, widths)
    return file.getvalue()


def _write_sheet(book: Any, name: str, rows: Sequence[Row], widths: Sequence[int]) -> None:
    """The last of `widths` holds for all further columns."""
    header = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8F1F7"})
    text = book.add_format({"text_wrap": True, "valign": "top"})
    number = book.add_format({"valign": "top"})
    sheet = book.add_worksheet(name)
    sheet.freeze_panes(1, 0)
    for column in range(_MOST_COLUMNS):
        sheet.set_column(column, column, widths[min(column, len(widths) - 1)])
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                sheet.write_string(row, column, cell, text if row else header)
            elif isinstance(cell, bool | int) or (isinstance(cell, float) and math.isfinite(cell)):
                sheet.write(row, column, cell, number)


def _four_digits(value: float) -> float:
    return float(f"{value:.4g}")


def _per_cent(share: float) -> float:
    return round(100 * share, 1)


def _text(briefing: Briefing) -> Iterator[Row]:
    yield ["Briefing", briefing.title]
    yield ["Recommendation", briefing.case.recommendation]
    for part in [*briefing.findings, briefing.ranking(), *briefing.notes(), *briefing.appendix()]:
        yield [part.topic, part.finding]
        yield from (["", line] for line in [*part.paragraphs, part.note] if line)
    if briefing.compare.has_ranges:
        yield ["The sheets", "Ranges has the plausible stocks. All other figures are the typical stock's."]
    yield ["Version", VERSION]


def _ranges(compare: Compare) -> Iterator[Row]:
    if not compare.has_ranges:
        return
    points = ("5% point", "typical stock", "95% point")
    yield [
        "Result",
        "Candidate",
        *(f"Value, {point}" for point in points),
        *(f"Change from today (%), {point}" for point in points),
        "Beats today's rule (% of stocks)",
        "Enough spawning (% of stocks)",
        "Safe",
    ]
    for result in RANGED_RESULTS:
        for entry in compare.entries:
            prospect = entry.prospect
            spread = prospect.spr if result == "spr" else prospect.amounts[result]
            changes = prospect.changes.get(result) or [math.nan] * len(points)
            yield [
                compare.words.heading(result),
                entry.name,
                *(_four_digits(compare.words.shown(result, value)) for value in spread),
                *(round(change, 1) for change in changes),
                _per_cent(prospect.beats.get(result, math.nan)),
                _per_cent(prospect.safe_share),
                prospect.safe,
            ]


def _scorecard(compare: Compare) -> Iterator[Row]:
    value_heading = "Value in the typical stock" if compare.has_ranges else "Value"
    yield ["Result", "Candidate", value_heading, "Change from today (%)", "Rank", "Status"]
    for result in QUANTITIES:
        today = compare.today.outcome[result]
        for entry, rank in zip(compare.entries, compare.ranks(result), strict=True):
            gain = _per_cent(entry.outcome[result] / today - 1) if today > 0 else None
            value = _four_digits(compare.words.shown(result, entry.outcome[result]))
            yield [compare.words.heading(result), entry.name, value, gain, rank, entry.outcome.status]


def _years(view: YearsAfter) -> Iterator[Row]:
    kinds = ("average year classes", "10th percentile", "median", "90th percentile")
    yield ["Candidate", "Year", *(f"{view.words.heading(result)}, {kind}" for result in PATH_RESULTS for kind in kinds)]
    for entry in view.compare.entries:
        columns = [
            view.words.shown(result, values)
            for result in PATH_RESULTS
            for values in (view.path(entry, result), *view.risk(entry).bands[result])
        ]
        for row, year in enumerate(view.years):
            yield [entry.name, int(year), *(_four_digits(column[row]) for column in columns)]


def _risk(view: YearsAfter) -> Iterator[Row]:
    table = view.risk_table()
    yield ["Candidate", *(f"{heading} (chance, %)" for heading in table.header[1:])]
    for entry in view.compare.entries:
        risk = view.risk(entry)
        chances = [risk.spr_too_low]
        if entry is not view.compare.today:
            chances += [risk.beats_harvest, risk.beats_trophy_catch]
        yield [entry.name, *map(_per_cent, chances)]
    yield [table.note]


def _checks(plan: CheckPlan) -> Iterator[Row]:
    if not plan.checks:
        return
    yield [
        plan.words.axis("Big fish are over", "cm"),
        "Years under the proposal",
        "Share of the catch today (%)",
        "Share then (%)",
        "Pike to measure each time",
        "Difference in big fish to look for",
        "Futures in which it shows (%)",
        "Enough",
    ]
    for check in plan.checks:
        yield [
            plan.words.length(check.length),
            check.years,
            _four_digits(100 * check.share_before),
            _four_digits(100 * check.share_after),
            check.sample,
            check.difference,
            _per_cent(check.power),
            check.shows_change,
        ]


def _inputs(compare: Compare) -> Iterator[Row]:
    project = compare.project
    yield ["Input", "Value"]
    yield ["Stock", project.water.name]
    yield ["Effort (h/ha/yr)", project.effort]
    yield ["Today's rule (cm)", str(project.today)]
    yield ["Proposed rule (cm)", str(project.rule)]
    yield ["Shortest limit allowed (cm)", shortest_allowed(project.today, project.shortest)]
    if description := project.water.description:
        yield from appendix.description_rows(description, compare.words)
        yield ["Seed of the plausible stocks", description.seed]
    yield from (["Candidate, with its rule (cm)", each.name, str(each.rule)] for each in project.pins)
    yield from ([f"Group, with weights on {', '.join(GOALS)}", each.name, *each.weights] for each in project.groups)
    yield from ([project.settings.specs()[name].label, value] for name, value in project.settings.values().items())


def _fish(compare: Compare) -> Iterator[Row]:
    description = compare.project.water.description
    if description is None or description.fish is None:
        return
    fish = description.fish
    words = compare.words
    edges = [_four_digits(edge) for edge in words.units.show(fish.edges, "cm").tolist()]
    yield [words.axis("From", "cm"), words.axis("To", "cm"), "Pike", "Aged", "Mean age (years)"]
    for lower, upper, count, aged, mean_age in zip(
        edges, edges[1:], fish.counts, fish.aged, fish.mean_ages, strict=False
    ):
        yield [lower, upper, count, aged, mean_age if aged else None]


def _parameters(compare: Compare) -> Iterator[Row]:
    table = parameter_table(compare.project.water)
    yield table.header
    yield from ([*row[:3], getattr(compare.project.stock, row[0]), *row[4:]] for row in table.rows)
