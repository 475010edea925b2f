"""Does angling select for a different kind of pike, and which rule eases it?"""

from functools import partial

import streamlit as st

from pike_app.ui import display
from pike_app.ui.state import current, set_setting
from pike_app.ui.widgets import open_tab, percent_slider
from pike_app.views.evolution import NOT_A_FORECAST, WHICH_WATER, Evolution

project = current()
view = Evolution(project)
display.lead(view.sentence())
st.caption(WHICH_WATER)
display.metrics(view.metrics())
note, spread = st.columns([3, 1], gap="medium", vertical_alignment="center")
note.info(NOT_A_FORECAST)
with spread, st.container(key="expert-spread"):
    help_text = "At 0, as in the paper, an age class is nearly one length, and selection under slots jumps about."
    percent_slider(
        "Spread of length at age",
        "spread",
        project.settings.length_spread,
        partial(set_setting, "length_spread"),
        help_text,
        most=20.0,
    )
display.notices(view.warnings())

slower = {
    "Stable investment": view.stable_charts,
    "Density dependence": view.density_charts,
    "Through time": view.time_charts,
    "Sensitivity": view.sensitivity_charts,
}
with open_tab("evolution-tabs", ["Effort and limits", *slower]) as tab:
    with display.progress("Running the selection model…") as progress:
        charts = slower[tab](progress) if tab in slower else view.charts()
    display.charts(charts, height=360 if tab in slower else 250)
