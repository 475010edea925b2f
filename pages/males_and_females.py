"""Does a size rule take mostly one sex, and what does that do to λ?"""

import streamlit as st

from pike_app.ui import display
from pike_app.ui.sex_controls import sex_controls
from pike_app.ui.state import current
from pike_app.views.sexes import WHY_LAMBDA_DIFFERS, Sexes

view = Sexes(current())
display.lead(view.sentence())
display.metrics(view.metrics())
sex_controls(view)
display.notices(view.warnings())
display.charts(view.charts())
st.info(WHY_LAMBDA_DIFFERS)
st.subheader("Vital rates", anchor=False)
display.charts(view.vital_charts())
