"""Does a size rule take mostly one sex, and what does that do to λ?"""

import streamlit as st

from pike_app.ui import display
from pike_app.ui.males_and_females import fishing_controls
from pike_app.ui.state import current
from pike_app.views.males_and_females import WHICH_WATER, WHY_LAMBDA_DIFFERS, MalesAndFemales

view = MalesAndFemales(current())
display.lead(view.sentence())
st.caption(WHICH_WATER)
display.metrics(view.metrics())
fishing_controls(view)
display.notices(view.warnings())
display.charts(view.charts())
st.info(WHY_LAMBDA_DIFFERS)
st.subheader("Vital rates", anchor=False)
display.charts(view.vital_charts())
