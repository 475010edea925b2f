"""What does my survey say about growth, maturity, mortality and overfishing?"""

import streamlit as st

from pike_app.text.words import Words
from pike_app.ui import display
from pike_app.ui.state import current
from pike_app.ui.survey_reading import ask, file_controls, reading_controls, reading_summary
from pike_app.ui.survey_results import estimate_tabs, status_controls
from pike_app.ui.survey_state import survey_work
from pike_app.ui.widgets import remembered_choice
from pike_app.views.survey.status import Status
from pike_core.errors import InputError
from pike_core.survey import anzali

work, words = survey_work(), Words.of(current())
top = st.container()
file_controls(work)
try:
    assessment = work.assessment()
except InputError as error:
    with top:
        display.lead(f"“{work.name}” cannot be read yet.")
    ask(error, work.choices, work.correct)
    reading_controls(work.sheets, work.choices, None, work.correct)
    st.stop()

with st.container():
    if work.example:
        st.caption(
            f"Example: 872 pike from the {anzali.NAME}, Iran. {anzali.CREDIT} The table has whole ages only, and no "
            "weights or maturity, so growth, weight and maturity are the paper's published values."
        )
    else:
        reading_summary(assessment.survey, words)
    if lines := assessment.survey.record.summary() + assessment.warnings:
        st.info("\n".join(f"- {display.literal(line)}" for line in lines))
with st.expander("How the file was read, and corrections", key="survey-reading"):
    reading_controls(work.sheets, work.choices, assessment.survey, work.correct)

st.subheader("Status", anchor=False)
chart, controls = st.columns([3, 2], gap="medium")
with controls:
    status_controls(work, assessment, words)
    schedules = {False: "Yearly steps", True: "Continuous growth"}
    help_text = (
        "Yearly steps use each age's mean length (Thompson-Bell). Continuous growth follows the curve, as FAMS does."
    )
    status = Status(
        assessment,
        words,
        work.rules,
        remembered_choice(st.segmented_control, "Schedule", "schedule", schedules, help=help_text),
    )
with top:
    display.lead(f"{work.name}. {status.sentence()}")
    display.metrics(status.metrics())
with chart:
    if status.curves:
        display.chart(status.chart(work.source), height=320)
        display.table(status.table())
    else:
        st.info(status.reason)

st.subheader("Estimates", anchor=False)
estimate_tabs(work, assessment, words)
