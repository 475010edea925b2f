"""The appendix on the survey: how its file was read, and what the classical methods make of it alone."""

import textwrap

from pike_app.briefing.parts import Part
from pike_app.project.project import Project
from pike_app.project.survey import SurveyWork
from pike_app.text.tables import Table
from pike_app.text.words import Words, figure
from pike_app.views.survey.growth import growth_section
from pike_app.views.survey.mortality import mortality_section
from pike_app.views.survey.reading import what_was_read
from pike_app.views.survey.section import SurveyView
from pike_core.errors import InputError
from pike_core.own.parameters import MORTALITY_LENGTH
from pike_core.own.stock import OwnStock

_LONGEST_LINE = 400
"""Letters. A filter may name hundreds of values."""


def survey_parts(work: SurveyWork, project: Project) -> list[Part]:
    """Empty unless the water's fish are those of this survey."""
    description = project.water.description
    if description is None:
        return []
    try:
        fish, left_out = work.summary()
    except InputError:
        return []
    if description.fish != fish:
        return []
    words = Words.of(project)
    return [_reading(work, left_out, words), *_estimates(work, project, words)]


def _reading(work: SurveyWork, left_out: list[str], words: Words) -> Part:
    lines = [work.source]
    if work.choices.sheet:
        lines.append(f"Sheet: {work.choices.sheet}.")
    if work.choices.where:
        lines.append(f"Rows used: {'; '.join(f'{header} is {value}' for header, value in work.choices.where)}.")
    lines += [*work.survey().record.summary(), *left_out]
    finding = f"The survey was read as {what_was_read(work.survey(), words)}"
    return Part("The survey", finding, [textwrap.shorten(line, _LONGEST_LINE) for line in lines])


def _estimates(work: SurveyWork, project: Project, words: Words) -> list[Part]:
    """Growth and mortality, if the survey gives any, and why those of the advice are not the same."""
    view = SurveyView(work.assessment(), words)
    growth = growth_section(view)
    rows = mortality_section(view).rows
    if view.assessment.trusted_growth:
        rows = [*growth.rows, *rows]
    stock = project.stock
    if not rows or not isinstance(stock, OwnStock):
        return []
    at_trophy = stock.natural_mortality * MORTALITY_LENGTH / stock.trophy_length
    note = (
        "The advice allows for the gear, and draws M from what is usual for pike. Its M falls as a pike grows, from "
        f"{figure(stock.natural_mortality)} at {words.setting(MORTALITY_LENGTH, 'cm')} to {figure(at_trophy)} at "
        f"{words.setting(stock.trophy_length, 'cm')}, and its F holds only for pike that may be kept."
    )
    if view.assessment.survey.fork:
        note += " L∞ here is a fork length."
    finding = "The classical methods give these from the survey alone; the advice does not use them"
    return [Part("The survey alone", finding, table=Table(growth.header, rows, note))]
