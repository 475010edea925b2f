"""The controls that open a survey file and correct how it is read."""

from functools import partial

import numpy as np
import streamlit as st

from pike_app.text.tables import Table, csv_file
from pike_app.ui import display
from pike_app.ui.survey_state import SurveyWork, open_example, open_upload
from pike_app.ui.widgets import action, bound, choice, upload
from pike_core.errors import InputError
from pike_core.survey.reading.reader import Survey
from pike_core.survey.reading.record import AmbiguityError, Choices, row_list
from pike_core.survey.reading.sheets import LARGEST_FILE
from pike_core.survey.reading.vocabulary import ROLES, UNIT_SIZES

TEMPLATE: list[list[object]] = [
    ["# One row a fish. Only a length or an age is needed. Rows that start with # are passed over."],
    ["Fish ID", "Species", "Site", "Total length (cm)", "Weight (g)", "Age", "Sex", "Maturity"],
    ["# 1", "pike", "North bay", 62.5, 1480, 4, "female", "mature"],
]

_AUTOMATIC = "\0automatic"
_PREVIEW_ROWS = 8
_MOST_FILTER_VALUES = 500


def file_controls(work: SurveyWork) -> None:
    """Upload a survey, get the template, or go back to the example."""
    left, right = st.columns([3, 2], vertical_alignment="bottom")
    with left:
        help_text = "CSV, TSV, text, xlsx, xls or ods, up to 50 MB and 500,000 rows. No other visitor can see it."
        upload("Your own survey file", "survey-upload", open_upload, max_upload_size=LARGEST_FILE >> 20, help=help_text)
    with right, st.container(horizontal=True):
        display.download("Template", lambda: csv_file(TEMPLATE), "survey template", "csv")
        action("Back to the example", open_example, disabled=work.example)


def ask(work: SurveyWork, error: InputError) -> None:
    """Show why the file cannot be read yet; where that is a question, offer its answers."""
    if not isinstance(error, AmbiguityError):
        st.error(display.literal(str(error)))
        return
    st.warning(display.literal(str(error)))

    def answer(value: str) -> None:
        if error.topic in ROLES:
            _assign(work, error.topic, value)
        elif error.topic == "where":
            work.choose(where=(*work.choices.where, (error.header, value)))
        else:
            work.choose(**{error.topic: value})

    bound(st.selectbox, "Your answer", "survey-answer", None, answer, options=error.options, index=None, width=420)


def reading_controls(work: SurveyWork, survey: Survey | None) -> None:
    """What was read as what, the rows left out, and the corrections."""
    if survey:
        record = survey.record
        display.table(Table(list(record.read_as), [list(record.read_as.values())]))
        reasons = [("Row left out", record.left_out), ("Value not used", record.unused_cells)]
        rows = [
            [what, reason, f"{len(found):,}", row_list(found, 12)]
            for what, each in reasons
            for reason, found in each.items()
        ]
        if rows:
            display.table(Table(["What", "Why", "How many", "Where"], rows))
    if len(work.sheets) > 1:
        names = {_AUTOMATIC: "Automatic"} | {sheet.name: sheet.name for sheet in work.sheets}
        choice(
            st.selectbox, "Sheet", "survey-sheet", work.choices.sheet or _AUTOMATIC, names, partial(_choose_sheet, work)
        )
    if table := work.table():
        headers = list(table.columns)
        preview = [
            [
                str(table.rows[row]),
                *(column.texts[column.codes[row]][:40] for column in list(table.columns.values())[:40]),
            ]
            for row in range(min(_PREVIEW_ROWS, len(table.rows)))
        ]
        display.table(Table(["Row", *headers[:40]], preview, "The first rows of the file."))
        _columns(work, headers, survey)
        _units(work)
        _filters(
            work,
            {
                header: sorted(column.texts)
                for header, column in table.columns.items()
                if len(column.texts) <= _MOST_FILTER_VALUES
            },
        )
    if survey and survey.stages:
        _maturity(work, survey)
    action("Undo all corrections", lambda: setattr(work, "choices", Choices()), disabled=work.choices == Choices())


def _choose_sheet(work: SurveyWork, name: str) -> None:
    work.choices = Choices(None if name == _AUTOMATIC else name)


def _assign(work: SurveyWork, role: str, header: str) -> None:
    others = [pair for pair in work.choices.columns if pair[0] != role]
    work.choose(columns=tuple(others + [(role, header)] * (header != _AUTOMATIC)))


def _columns(work: SurveyWork, headers: list[str], survey: Survey | None) -> None:
    for column, role in zip([*st.columns(4), *st.columns(4)], ROLES, strict=True):
        names = {_AUTOMATIC: "Automatic", "": "Not in the file"} | {header: header for header in headers}
        found = f"Now read from: {display.literal(survey.roles.get(role, 'no column'))}." if survey else None
        with column:
            value = dict(work.choices.columns).get(role, _AUTOMATIC)
            choice(
                st.selectbox,
                f"{role.capitalize()} column",
                f"survey-role-{role}",
                value,
                names,
                partial(_assign, work, role),
                help=found,
            )


def _units(work: SurveyWork) -> None:
    offered: dict[str, tuple[str, dict[object, str]]] = {
        f"{role}_unit": (f"{role.capitalize()} unit", {unit: unit for unit in sizes})
        for role, sizes in UNIT_SIZES.items()
    }
    offered["fork"] = ("Lengths are", {False: "Total length", True: "Fork length"})
    for column, (name, (label, names)) in zip(st.columns(4), offered.items(), strict=False):
        value = getattr(work.choices, name)
        with column:
            choice(
                st.selectbox,
                label,
                f"survey-{name}",
                _AUTOMATIC if value is None else value,
                {_AUTOMATIC: "Automatic"} | names,
                partial(_choose, work, name),
            )


def _choose(work: SurveyWork, name: str, value: object) -> None:
    work.choose(**{name: None if value == _AUTOMATIC else value})


def _filters(work: SurveyWork, values: dict[str, list[str]]) -> None:
    where = work.choices.where

    def keep_only(header: str, chosen: list[str]) -> None:
        work.choose(
            where=(*(pair for pair in work.choices.where if pair[0] != header), *((header, value) for value in chosen))
        )

    added = st.selectbox(
        "Filter by a column",
        list(values),
        index=None,
        key="survey-filter",
        help="Species, site, sex, year or any other.",
        width=420,
    )
    for header in dict.fromkeys([*(header for header, _ in where), *[added] * bool(added)]):
        if header in values:
            chosen = [text for text in values[header] if (header, text) in where]
            bound(
                st.multiselect,
                f"Keep only these under {display.literal(header)}",
                f"survey-where-{header}",
                chosen,
                partial(keep_only, header),
                options=values[header],
            )


def _maturity(work: SurveyWork, survey: Survey) -> None:
    mature = [stage for stage, value in survey.stages.items() if value == 1]
    unknown = [stage for stage, value in survey.stages.items() if np.isnan(value)]
    help_text = (
        "The other known stages count as immature."
        + f" Not used unless chosen: {display.literal(', '.join(unknown[:12]))}." * bool(unknown)
    )
    bound(
        st.multiselect,
        "Stages that count as mature",
        "survey-mature",
        mature,
        lambda chosen: work.choose(mature_stages=tuple(chosen)),
        options=list(survey.stages),
        help=help_text,
    )
