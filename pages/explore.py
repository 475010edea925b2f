"""What does this rule do at this effort, next to today's rule?"""

import streamlit as st

from pike_app.ui import display
from pike_app.ui.files import need_stock
from pike_app.ui.state import current
from pike_app.ui.widgets import setting
from pike_app.views.explore import Explore

need_stock()
view = Explore(current())
sentence, axis = st.columns([5, 1], vertical_alignment="center")
with sentence:
    display.lead(view.sentence())
with axis:
    setting("against", "A rule with two limits is drawn at its upper one.", {"limit": "Limit", "effort": "Effort"})
display.metrics(view.metrics())
display.charts(view.headline_charts(), height=265)
display.notices(view.warnings())

st.subheader("Behind the numbers", anchor=False)
lengths, *others = view.detail_charts()
display.chart(lengths, height=300)
display.charts(others)
if not view.words.plain:
    display.table(view.table())
